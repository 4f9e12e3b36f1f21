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

static double unit(mb_profile_kind kind, const mb_study_problem *problem) {
    return kind == MB_DATA ? (double)problem->n_free + 1 : 1;
}

mb_bounds mb_profile_budgets(const mb_study *study, mb_profile_kind kind) {
    mb_bounds budgets = {INFINITY, 0};
    if (kind == MB_PERFORMANCE || study->metric == MB_METRIC_ITERATIONS)
        return (mb_bounds){INFINITY, INFINITY};
    for (size_t i = 0; i < study->problem_count; i++) {
        const mb_study_problem *problem = &study->problems[i];
        double budget =
            problem->budget > 0 ? (double)problem->budget / unit(kind, problem) : INFINITY;
        if (mb_has_minimum(study, i))
            budgets = (mb_bounds){fmin(budgets.low, budget), fmax(budgets.high, budget)};
    }
    return budgets;
}

static bool tally_runs(const mb_study *study, mb_profile_kind kind, size_t solver,
                       mb_index *tally) {
    for (size_t problem = 0; problem < study->problem_count; problem++) {
        mb_runs runs = mb_study_runs(study, problem, solver, mb_finest(study));
        for (size_t i = 0; mb_has_minimum(study, problem) && i < runs.count; i++) {
            const mb_score *run = &runs.at[i];
            double x = kind == MB_PERFORMANCE
                           ? run->ratio
                           : run->to_target / unit(kind, &study->problems[problem]);
            if (!mb_tally(tally, x, run))
                return false;
        }
    }
    return true;
}

static mb_hit hit_of(const mb_index_entry *entry) {
    mb_hit hit;
    memcpy(&hit, entry->key, sizeof hit);
    return hit;
}

static int by_abscissa(const void *left, const void *right) {
    double a = hit_of(*(mb_index_entry *const *)left).x;
    double b = hit_of(*(mb_index_entry *const *)right).x;
    return (a > b) - (a < b);
}

/* Adds a step to the sum of its repeat, and returns the least and greatest share of any. */
static mb_bounds band_after(const mb_index_entry *step, const mb_index *repeats, double targets,
                            double *sums) {
    mb_bounds band = {1, 0};
    for (size_t k = 0; k < repeats->count; k++) {
        if (mb_index_real(repeats->entries[k]) == (double)hit_of(step).repeat)
            sums[k] += step->value;
        double share = sums[k] / (repeats->entries[k]->value * targets);
        band = (mb_bounds){fmin(band.low, share), fmax(band.high, share)};
    }
    return band;
}

static void climb(const mb_study *study, mb_index_entry *const *steps, size_t count, double targets,
                  double *sums, mb_profile *profile) {
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        double x = hit_of(steps[i]).x;
        profile->count += i == 0 || x != hit_of(steps[i - 1]).x;
        size_t last = profile->count - 1;
        sum += steps[i]->value;
        profile->x[last] = x;
        profile->fraction[last] = sum / ((double)study->instances * targets);
        profile->end = fmax(profile->end, x); /* a table of costs knows no budget */
        if (profile->low) {
            mb_bounds band = band_after(steps[i], &study->repeats, targets, sums);
            profile->low[last] = band.low;
            profile->high[last] = band.high;
        }
    }
}

static bool accumulate(const mb_study *study, const mb_index *tally, size_t targets,
                       mb_profile *profile) {
    size_t count = tally->count;
    if (count == 0)
        return true;
    mb_index_entry **steps = malloc(count * sizeof(mb_index_entry *));
    double *sums = calloc(study->repeats.count + 1, sizeof *sums);
    profile->x = malloc(4 * count * sizeof *profile->x);
    bool ok = steps && sums && profile->x;
    if (ok) {
        memcpy(steps, tally->entries, count * sizeof(mb_index_entry *));
        qsort(steps, count, sizeof(mb_index_entry *), by_abscissa);
        profile->fraction = profile->x + count;
        profile->low = mb_has_repeats(study) ? profile->x + 2 * count : NULL;
        profile->high = mb_has_repeats(study) ? profile->x + 3 * count : NULL;
        climb(study, steps, count, (double)targets, sums, profile);
    }
    free(steps);
    free(sums);
    return ok;
}

bool mb_profile_of(const mb_study *study, mb_profile_kind kind, size_t solver, mb_profile *profile,
                   mb_error *error) {
    *profile = (mb_profile){.end = mb_profile_budgets(study, kind).high};
    mb_index tally = {0};
    bool ok =
        kind == MB_ECDF && study->traced
            ? accumulate(study, &study->solvers[solver].hits, study->targets, profile)
            : tally_runs(study, kind, solver, &tally) && accumulate(study, &tally, 1, profile);
    mb_index_free(&tally);
    return ok || MB_NO_MEMORY(error);
}

void mb_profile_free(mb_profile *profile) {
    free(profile->x);
    *profile = (mb_profile){0};
}
