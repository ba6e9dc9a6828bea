/* Whether Cauchy's formula holds on a contour that did not come from the domain's own search. */
#ifndef SEW_CONTOUR_AUDIT_H
#define SEW_CONTOUR_AUDIT_H

#include "src/domain/domain.h"

/* SEW_BAD_INPUT names the place where it does not. `*strays` tells that the contour crosses the
 * domain's radial cuts, so that f has to be followed along it. */
sew_status sew_contour_audit(bool *strays, sew_domain *domain, const sew_contour *contour,
                             sew_error *error);

/* Sets a cursor on the first vertex of a loop, coming from the point. */
bool sew_loop_enter(sew_cursor *cursor, sew_domain *domain, const sew_loop *loop);

/* Lists in the contour the removable points that it encloses. */
bool sew_contour_note_removable(sew_contour *contour, const sew_domain *domain);

#endif
