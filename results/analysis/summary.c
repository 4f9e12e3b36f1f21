#include "results/analysis/summary.h"

#include "numerics/elementary.h"
#include "numerics/pcg.h"
#include "text/array.h"
#include <math.h>
#include <stdlib.h>

/* Steps through the runs of the problems that `problem` stands for. Start with *next = 0. */
static bool next_runs(const mb_study *study, size_t problem, size_t solver, size_t tol,
                      size_t *next, mb_runs *runs) {
    bool all = problem == MB_ALL_PROBLEMS;
    while (all && *next < study->problem_count && !mb_has_minimum(study, *next))
        ++*next;
    if (*next >= (all ? study->problem_count : 1))
        return false;
    *runs = mb_study_runs(study, all ? *next : problem, solver, tol);
    ++*next;
    return true;
}

bool mb_spending_of(const mb_study *study, size_t problem, size_t solver, size_t tol,
                    mb_spending *spending) {
    *spending = (mb_spending){0};
    double *values = NULL;
    size_t room = 0;
    bool ok = true;
    mb_runs runs;
    for (size_t next = 0; ok && next_runs(study, problem, solver, tol, &next, &runs);) {
        ok = MB_RESERVE(values, room, spending->runs + runs.count + 1);
        for (size_t i = 0; ok && i < runs.count; i++) {
            values[spending->runs++] = runs.at[i].spent;
            spending->solved += runs.at[i].solved;
            spending->failed += mb_spent_in_vain(study, &runs.at[i]);
            spending->left += mb_left_basin(study, &runs.at[i]);
        }
    }
    spending->median = mb_median(values, spending->runs);
    free(values);
    return ok;
}

bool mb_any_left_basin(const mb_study *study, size_t problem) {
    mb_runs runs;
    for (size_t solver = 0; solver < study->solver_count; solver++)
        for (size_t next = 0; next_runs(study, problem, solver, mb_finest(study), &next, &runs);)
            for (size_t i = 0; i < runs.count; i++)
                if (mb_left_basin(study, &runs.at[i]))
                    return true;
    return false;
}

static void count_outcome(const mb_study *study, const mb_score *score, mb_outcomes *of) {
    of->runs++;
    of->reached += score->reached;
    of->solved += score->solved;
    of->cut_off += score->cut_off;
    of->successes += mb_succeeded(study, score);
    of->left += mb_left_basin(study, score);
    of->cost_only |= score->cost_only;
}

/* Replaces the runs' values by the median of each start, if there are several. Returns how many. */
static size_t pool_repeats(mb_runs runs, double *values) {
    if (runs.count == 0 || runs.at[0].start == runs.at[runs.count - 1].start)
        return runs.count;
    size_t count = 0;
    for (size_t first = 0, end = 0; first < runs.count; first = end) {
        while (end < runs.count && runs.at[end].start == runs.at[first].start)
            end++;
        values[count++] = mb_median(values + first, end - first);
    }
    return count;
}

bool mb_spread_of(const mb_study *study, size_t problem, size_t solver, bool bootstrap,
                  mb_spread *spread) {
    mb_runs runs = mb_study_runs(study, problem, solver, mb_finest(study));
    *spread = (mb_spread){0};
    double *values = malloc((runs.count + 1) * sizeof *values);
    if (!values)
        return false;
    double total = 0;
    double hits = 0;
    for (size_t i = 0; i < runs.count; i++) {
        values[i] = runs.at[i].to_target;
        count_outcome(study, &runs.at[i], &spread->of);
        hits += isfinite(values[i]) != 0;
        total += isfinite(values[i]) ? values[i] : runs.at[i].spent;
    }
    spread->ert = hits > 0 ? total / hits : INFINITY;
    size_t count = pool_repeats(runs, values);
    spread->median = mb_median(values, count);
    spread->quartiles =
        (mb_bounds){mb_quantile(values, count, 0.25), mb_quantile(values, count, 0.75)};
    /* Seeded by the names, so that a filter changes no interval. */
    uint64_t seed = mb_hash_text(0, study->problems[problem].label);
    if (bootstrap)
        spread->confidence =
            mb_bootstrap_median(values, count, mb_hash_text(seed, study->solvers[solver].name));
    free(values);
    return true;
}

double mb_charged_mean(const mb_study *study, size_t solver, size_t *successes) {
    double logarithms = 0;
    size_t count = 0;
    mb_runs runs;
    *successes = 0;
    for (size_t next = 0;
         next_runs(study, MB_ALL_PROBLEMS, solver, mb_finest(study), &next, &runs);)
        for (size_t i = 0; i < runs.count; i++, count++) {
            bool hit = isfinite(runs.at[i].to_target);
            double budget = (double)study->problems[runs.at[i].problem].budget;
            logarithms += mb_log(fmax(hit ? runs.at[i].to_target : budget, 1));
            *successes += hit;
        }
    return count > 0 ? mb_exp(logarithms / (double)count) : NAN;
}

static bool false_stop(const mb_score *score) {
    return score->status == MB_CONVERGED && mb_refutes((mb_verdict)score->verdict);
}

void mb_count_no_minimum(const mb_study *study, size_t solver, mb_no_minimum_counts *sum) {
    for (size_t problem = 0; problem < study->problem_count; problem++) {
        mb_runs runs = mb_study_runs(study, problem, solver, mb_finest(study));
        for (size_t i = 0; !mb_has_minimum(study, problem) && i < runs.count; i++) {
            mb_status status = (mb_status)runs.at[i].status;
            sum->runs++;
            sum->noticed +=
                status == MB_UNBOUNDED || status == MB_DIVERGED || status == MB_NO_MINIMUM;
            sum->claimed += status == MB_CONVERGED;
            sum->caught += false_stop(&runs.at[i]);
        }
    }
}

static mb_standing standing_of(const mb_study *study, size_t problem, size_t solver) {
    mb_standing standing = {.solver = solver};
    double logarithms = 0;
    double rated = 0;
    mb_runs runs;
    for (size_t next = 0; next_runs(study, problem, solver, mb_finest(study), &next, &runs);)
        for (const mb_score *score = runs.at; score < runs.at + runs.count; score++) {
            count_outcome(study, score, &standing.of);
            standing.cheapest += score->ratio == 1;
            standing.outside_evals += score->outside_evals;
            standing.false_stops += false_stop(score);
            if (isfinite(score->ratio)) {
                logarithms += mb_log(score->ratio);
                rated++;
            }
        }
    standing.ratio = rated > 0 ? mb_exp(logarithms / rated) : INFINITY;
    return standing;
}

static int by_merit(const void *left, const void *right) {
    const mb_standing *a = left;
    const mb_standing *b = right;
    if (a->of.successes != b->of.successes)
        return a->of.successes > b->of.successes ? -1 : 1;
    if (a->ratio != b->ratio)
        return a->ratio < b->ratio ? -1 : 1;
    return (a->solver > b->solver) - (a->solver < b->solver);
}

size_t mb_rules_of(const mb_study *study, const mb_ranking *ranking, size_t place, size_t *rules) {
    const char *method = study->solvers[ranking->standings[place].solver].method;
    size_t count = 0;
    for (size_t i = 0; i < ranking->count; i++) {
        if (study->solvers[ranking->standings[i].solver].method != method)
            continue;
        if (i < place)
            return 0;
        if (rules && count < MB_LEADERS)
            rules[count] = ranking->standings[i].solver;
        count++;
    }
    return count;
}

static bool leads_family(const mb_study *study, const mb_ranking *ranking, size_t place) {
    const char *family = study->solvers[ranking->standings[place].solver].family;
    for (size_t i = 0; i < place; i++)
        if (study->solvers[ranking->standings[i].solver].family == family)
            return false;
    return true;
}

static void choose_leaders(const mb_study *study, mb_ranking *ranking) {
    size_t spare = MB_LEADERS;
    for (size_t i = 0; spare > 0 && i < ranking->count; i++)
        spare -= leads_family(study, ranking, i);
    for (size_t i = 0; ranking->leader_count < MB_LEADERS && i < ranking->count; i++) {
        bool first = leads_family(study, ranking, i);
        if (!first && spare == 0)
            continue;
        spare -= !first;
        ranking->leaders[ranking->leader_count++] = ranking->standings[i].solver;
    }
}

bool mb_rank(const mb_study *study, size_t problem, mb_ranking *ranking) {
    *ranking = (mb_ranking){.standings = calloc(study->solver_count + 1, sizeof(mb_standing))};
    if (!ranking->standings)
        return false;
    for (size_t solver = 0; solver < study->solver_count; solver++) {
        ranking->standings[ranking->count] = standing_of(study, problem, solver);
        ranking->count +=
            problem == MB_ALL_PROBLEMS || ranking->standings[ranking->count].of.runs > 0;
    }
    qsort(ranking->standings, ranking->count, sizeof(mb_standing), by_merit);
    choose_leaders(study, ranking);
    return true;
}
