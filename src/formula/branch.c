#include "src/formula/branch.h"

/* Across an interval, the limit from above is (flips ? -1 : 1) * (the limit from below) + turns,
 * in the unit of the function's sheets. */
typedef struct {
    bool flips;
    int64_t turns;
} jump;

bool sew_branch_is_cut(sew_function function, int64_t interval) {
    const sew_function_info *info = sew_function_lookup(function);
    if (info->sheets == SEW_SINGLE_VALUED) {
        return false;
    }
    if (function == SEW_ACOT || function == SEW_ACOTH) {
        return interval == 0;
    }
    if (function == SEW_ACOSH) {
        return interval <= 0;
    }
    if (info->singular.kind == SEW_SET_PLUS_MINUS_ONE) {
        return interval != 0;
    }
    return info->singular.kind == SEW_SET_ONE ? interval > 0 : interval < 0;
}

static jump jump_across(sew_function function, int64_t interval) {
    switch (function) {
    case SEW_SQRT:
        return (jump){true, 0};
    case SEW_ASIN:
    case SEW_ASINH:
        return (jump){true, interval > 0 ? 1 : -1};
    case SEW_ACOS:
        return (jump){true, interval > 0 ? 0 : 2};
    case SEW_ACOSH:
        return interval == 0 ? (jump){true, 0} : (jump){false, 2};
    case SEW_ATANH:
        return (jump){false, 1};
    case SEW_ATAN:
    case SEW_ACOT:
    case SEW_ACOTH:
        return (jump){false, -1};
    case SEW_LGAMMA: /* each pole of gamma to the right adds the jump of -log */
        return (jump){false, interval - 1};
    default: /* log, or log plus an entire function */
        return (jump){false, 2};
    }
}

sew_branch sew_branch_on_axis(sew_function function, int64_t interval, int sign) {
    sew_branch branch = {0, false, 1};
    if (!sew_branch_is_cut(function, interval)) {
        return branch;
    }
    if (function == SEW_EI) {
        branch.turns = -1; /* real: the mean of the two sides */
    } else if (function == SEW_ACOT || function == SEW_ACOTH) {
        branch.side = sign > 0 ? 1 : -1;
    } else if (interval > 0) {
        branch.side = -1; /* a cut belongs to the side that reaches it anticlockwise */
    }
    return branch;
}

bool sew_branch_cross(sew_branch *branch, sew_function function, int64_t interval) {
    bool cut = sew_branch_is_cut(function, interval);
    if (sew_function_lookup(function)->sheets == SEW_SHEETS_ADJACENT) {
        if (branch->turns != 0 && !(cut && branch->turns == -branch->side)) {
            return false;
        }
        branch->turns += cut ? branch->side : 0;
    } else if (sew_function_lookup(function)->sheets == SEW_SHEETS_SPIRAL) {
        branch->turns += cut ? branch->side : 0;
    } else if (cut) {
        jump across = jump_across(function, interval);
        int64_t turns = branch->side > 0 || across.flips ? across.turns : -across.turns;
        branch->turns += branch->flipped ? -turns : turns;
        branch->flipped = branch->flipped != across.flips;
    }
    branch->side = -branch->side;
    return true;
}
