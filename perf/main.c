#include "perf/perf.h"
#include "text/array.h"
#include "text/names.h"
#include <stdarg.h>
#include <stdio.h>

#define PARTS                                                                                      \
    "nelder-mead|bfgs|bounds|least-squares|trust-model|formula|proof|sif|sweep|python|scale"
static bool (*const parts[])(mb_error *) = {
    perf_nelder_mead, perf_bfgs, perf_bounds, perf_least_squares, perf_trust, perf_formula,
    perf_proof,       perf_sif,  perf_sweep,  perf_python,        perf_scale};

void perf_report(const char *measure, double figure, perf_sense sense, double target,
                 const char *detail, ...) {
    bool met = sense == PERF_AT_MOST ? figure <= target : figure >= target;
    printf("%-46s %7.2f  %s %-5g %-7s", measure, figure,
           sense == PERF_AT_MOST ? "<=" : ">=", target, met ? "met" : "MISSED");
    va_list args;
    va_start(args, detail);
    vprintf(detail, args);
    va_end(args);
    putchar('\n');
    (void)fflush(stdout); /* main checks the stream */
}

int main(int argc, char **argv) {
    mb_error error;
    bool ok = true;
    size_t count = argc > 1 ? (size_t)argc - 1 : MB_COUNT(parts);
    printf("%-46s %7s  %-15s %s\n", "Measure", "Figure", "Target", "Medians");
    for (size_t i = 0; ok && i < count; i++) {
        size_t part = i;
        ok = (argc == 1 || mb_parse_choice(argv[i + 1], PARTS, "part", &part, &error)) &&
             parts[part](&error);
    }
    if (!ok)
        (void)fprintf(stderr, "minbench_perf: %s\n", error.message);
    return ok && !ferror(stdout) ? 0 : 2;
}
