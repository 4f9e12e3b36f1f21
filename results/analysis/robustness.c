#include "results/analysis/robustness.h"

#include <stdlib.h>

static double successes(const mb_study *study, size_t problem, size_t solver) {
    mb_runs runs = mb_study_runs(study, problem, solver, mb_finest(study));
    double count = 0;
    for (size_t i = 0; mb_has_minimum(study, problem) && i < runs.count; i++)
        count += mb_succeeded(study, &runs.at[i]);
    return count;
}

bool mb_compare_successes(const mb_study *study, size_t a, size_t b, mb_signed_ranks *test) {
    double *differences = calloc(study->problem_count + 1, sizeof *differences);
    if (!differences)
        return false;
    for (size_t i = 0; i < study->problem_count; i++)
        differences[i] = successes(study, i, a) - successes(study, i, b);
    *test = mb_wilcoxon(differences, study->problem_count);
    free(differences);
    return true;
}
