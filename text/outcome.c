/* The names of statuses and verdicts, as every output spells them. */
#include "text/array.h"
#include <minbench/outcome.h>

const char *mb_status_name(mb_status status) {
    static const char *const names[] = {"converged", "budget",   "stalled",
                                        "unbounded", "diverged", "no-minimum",
                                        "bad-start", "failed",   "timeout"};
    return (size_t)status < MB_COUNT(names) ? names[status] : NULL;
}

const char *mb_verdict_name(mb_verdict verdict) {
    static const char *const names[] = {"minimum",        "saddle",    "maximum",
                                        "not-stationary", "unbounded", "inconclusive"};
    return (size_t)verdict < MB_COUNT(names) ? names[verdict] : NULL;
}
