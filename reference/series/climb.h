/* Runs the series at rising precisions until a queue is empty. */
#ifndef SEW_SERIES_CLIMB_H
#define SEW_SERIES_CLIMB_H

#include "reference/series/queue.h"

/* `scale` is as in sew_series_coefficient, and `seconds` as in sew_series_coefficient_within.
 * After a failure the queue holds what is left. */
sew_status sew_series_climb(sew_queue *queue, const mag_t scale, double seconds,
                            const sew_limits *limits, sew_error *error);

#endif
