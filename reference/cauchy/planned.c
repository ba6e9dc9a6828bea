#include "reference/cauchy/planned.h"

#include "src/formula/problem.h"

sew_status sew_prove_planned(sew_proof **proof, const sew_problem *problem, sew_shape shape,
                             long order, const sew_limits *limits, sew_error *error) {
    sew_options options = {.shape = shape, .limits = limits ? *limits : (sew_limits){0}};
    sew_contour contour;
    *proof = NULL;
    /* Along the bank of a callback's cut, balls have to be as small as the gap. A circle costs
     * only working precision. */
    options.shape = problem->callback.cut_count > 0 ? SEW_SHAPE_BEST_CIRCLE : shape;
    sew_status status = sew_plan(&contour, problem, order, &options, error);
    if (status == SEW_OK) {
        status = sew_prove_contour(proof, problem, &contour, limits, error);
        sew_contour_clear(&contour);
    }
    if (status == SEW_REFUTED) {
        status = SEW_UNDECIDED;
        if (error) {
            error->status = status;
        }
    }
    return status;
}
