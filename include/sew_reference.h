/* The reference path: everything that these headers return is proved in ball arithmetic.
 * The conventions are those of sew.h. A thread that used them calls flint_cleanup as it ends. */
#ifndef SEW_REFERENCE_H
#define SEW_REFERENCE_H

#include "sew/proof.h"
#include "sew/series.h"
#include "sew/weight.h"

#endif
