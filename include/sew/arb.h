/* Arb's headers, wherever this system keeps them: FLINT 3 took them into its own folder. */
#ifndef SEW_ARB_H
#define SEW_ARB_H

#include <stdio.h>

#include <mpfr.h>

#include <flint/flint.h>

#if __FLINT_RELEASE >= 30000
#include <flint/acb.h>
#include <flint/acb_calc.h>
#include <flint/acb_elliptic.h>
#include <flint/acb_hypgeom.h>
#include <flint/acb_poly.h>
#include <flint/arb_hypgeom.h>
#include <flint/fmpq.h>
#else
#include <acb.h>
#include <acb_calc.h>
#include <acb_elliptic.h>
#include <acb_hypgeom.h>
#include <acb_poly.h>
#include <arb_hypgeom.h>
#endif

#endif
