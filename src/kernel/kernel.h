/* The catalogue's functions in hardware arithmetic. */
#ifndef SEW_KERNEL_KERNEL_H
#define SEW_KERNEL_KERNEL_H

#include "src/formula/branch.h"
#include "src/number/types.h"

typedef struct {
    sew_function function;
    sew_fine parameters[SEW_MAX_PARAMETERS];
    /* Read for multivalued calls only. The side is that of the argument's midpoint, and decides
     * when it lies on the axis; an error disc may reach across, as the branch continues there. */
    sew_branch branch;
} sew_call;

/* The error of the result covers the kernel's own, and what the errors of the argument and the
 * parameters can cause. A disc that holds a singular point gives an invalid value, unless the
 * function stays bounded there (as sqrt, asin and ellipe do). `*hardware` is cleared if multiple
 * precision was used, and is never set. */
sew_rough sew_kernel_rough(const sew_call *call, sew_rough argument, bool *hardware);
sew_fine sew_kernel_fine(const sew_call *call, sew_fine argument, bool *hardware);

bool sew_kernel_is_hardware(sew_function function);

#endif
