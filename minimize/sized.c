#include "minimize/sized.h"

#include "minimize/published.h"
#include "text/fail.h"
#include <minbench/param.h>
#include <string.h>

/* These have no size field, and stand in arrays or in the caller's memory: they can never grow. */
_Static_assert(sizeof(mb_error) == sizeof(mb_code) + 1024, "mb_error is fixed");
_Static_assert(sizeof(mb_interval) == 16, "mb_interval is fixed");
_Static_assert(sizeof(mb_trace_point) == 32, "mb_trace_point is fixed");
_Static_assert(sizeof(mb_param) == 5 * sizeof(void *), "mb_param is fixed");
_Static_assert(sizeof(mb_value) <= sizeof(double) + 3 * sizeof(void *) + 4, "mb_value is fixed");

void mb_copy_sized(void *ours, size_t our_size, const void *theirs, size_t their_size) {
    memcpy(ours, theirs, their_size < our_size ? their_size : our_size);
}

static bool read_one(mb_problem *ours, const mb_problem *theirs, mb_error *error) {
    *ours = (mb_problem){0};
    if (theirs->size < offsetof(mb_problem, gradient))
        return MB_BAD_INPUT(error, "the size field of the problem is not set");
    mb_copy_sized(ours, sizeof *ours, theirs, mb_readable_size(theirs));
    ours->size = sizeof *ours;
    return true;
}

bool mb_read_problem(mb_sized_problem *ours, const mb_problem *theirs, mb_error *error) {
    if (!read_one(&ours->problem, theirs, error))
        return false;
    const mb_problem *truth = ours->problem.truth;
    if (!truth)
        return true;
    ours->problem.truth = &ours->truth;
    if (!read_one(&ours->truth, truth, error))
        return false;
    /* The problem's bounds are those of the run, whatever its truth says. */
    ours->truth.traits &= ~(unsigned)MB_BOUNDED;
    ours->truth.traits |= ours->problem.traits & MB_BOUNDED;
    ours->truth.lower_bounds = ours->problem.lower_bounds;
    ours->truth.upper_bounds = ours->problem.upper_bounds;
    return true;
}

bool mb_read_options(mb_options *ours, const mb_options *theirs, mb_error *error) {
    *ours = (mb_options)MB_OPTIONS_INIT;
    if (theirs->size < offsetof(mb_options, tau))
        return MB_BAD_INPUT(error, "the size field of the options is not set");
    mb_copy_sized(ours, sizeof *ours, theirs, theirs->size);
    ours->size = sizeof *ours;
    return true;
}
