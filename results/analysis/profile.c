#include "results/analysis/profile.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

bool mb_profile_possible(const mb_study *study, mb_profile_kind kind, mb_error *error) {
    if (study->instances == 0)
        return MB_BAD_INPUT(error, "none of these problems has a minimum, so there is no profile; "
                                   "see `minbench table --kind no-minimum`");
    if (kind == MB_ECDF && study->metric == MB_METRIC_ITERATIONS)
        return MB_BAD_INPUT(error, "traces hold no iterations, so the ECDF needs another metric");
    for (size_t i = 0; kind == MB_DATA && i < study->problem_count; i++)
        if (study->problems[i].n == 0)
            return MB_BAD_INPUT(error, "a data profile needs a column n, and problem '%s' has none",
                                study->problems[i].label);
    return true;
}

static double abscissa(const mb_study *study, mb_profile_kind kind, const mb_score *score) {
    if (kind == MB_DATA)
        return score->to_target / ((double)study->problems[score->problem].n + 1);
    return kind == MB_PERFORMANCE ? score->ratio : score->to_target;
}

static bool tally_runs(const mb_study *study, mb_profile_kind kind, size_t solver,
                       mb_index *tally) {
    for (size_t problem = 0; problem < study->problem_count; problem++) {
        mb_runs runs = mb_study_runs(study, problem, solver, mb_finest(study));
        for (size_t i = 0; mb_has_minimum(study, problem) && i < runs.count; i++) {
            double x = abscissa(study, kind, &runs.at[i]);
            if (!isfinite(x))
                continue;
            mb_index_entry *entry = mb_index_at_real(tally, x, 0);
            if (!entry)
                return false;
            entry->value++;
        }
    }
    return true;
}

static int by_key(const void *left, const void *right) {
    double a = mb_index_real(*(mb_index_entry *const *)left);
    double b = mb_index_real(*(mb_index_entry *const *)right);
    return (a > b) - (a < b);
}

static bool accumulate(const mb_index *tally, double total, mb_profile *profile) {
    size_t count = tally->count;
    if (count == 0)
        return true;
    mb_index_entry **steps = malloc(count * sizeof(mb_index_entry *));
    profile->x = malloc(2 * count * sizeof *profile->x);
    bool ok = steps && profile->x;
    if (ok) {
        memcpy(steps, tally->entries, count * sizeof(mb_index_entry *));
        qsort(steps, count, sizeof(mb_index_entry *), by_key);
        profile->fraction = profile->x + count;
        profile->count = count;
        double sum = 0;
        for (size_t i = 0; i < count; i++) {
            sum += steps[i]->value;
            profile->x[i] = mb_index_real(steps[i]);
            profile->fraction[i] = sum / total;
        }
    }
    free(steps);
    return ok;
}

bool mb_profile_of(const mb_study *study, mb_profile_kind kind, size_t solver, mb_profile *profile,
                   mb_error *error) {
    *profile = (mb_profile){0};
    double total = (double)study->instances;
    mb_index tally = {0};
    bool ok =
        kind == MB_ECDF && study->traced
            ? accumulate(&study->solvers[solver].hits, total * (double)study->targets, profile)
            : tally_runs(study, kind, solver, &tally) && accumulate(&tally, total, profile);
    mb_index_free(&tally);
    return ok || MB_NO_MEMORY(error);
}

void mb_profile_free(mb_profile *profile) {
    free(profile->x);
    *profile = (mb_profile){0};
}
