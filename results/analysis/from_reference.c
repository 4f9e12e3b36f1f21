/* Which stored runs join a study, and what they cost to its target. */
#include "results/analysis/from_reference.h"

#include "results/analysis/agree.h"
#include "results/analysis/stored_runs.h"
#include "text/names.h"
#include "text/number.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool has(unsigned rivals, size_t k) {
    return rivals >> k & 1U;
}

/* Whether some solver of the study uses as much. */
static bool is_at_hand(const mb_study *study, mb_uses uses) {
    bool found = uses == MB_USES_VALUES;
    for (size_t i = 0; i < study->solver_count; i++)
        found |= study->solvers[i].uses == uses ||
                 study->solvers[i].uses == mb_with_derivatives(uses) ||
                 (uses == MB_USES_DERIVATIVES && study->solvers[i].differentiates);
    return found;
}

/* Only a cost is stored, and it is a count of values only if the rival uses no derivatives. */
static bool has_metric(const mb_study *study, size_t k) {
    return study->metric == MB_METRIC_COST || mb_rivals[k].uses != MB_USES_DERIVATIVES;
}

static mb_row row_of(const mb_stored *runs, size_t k) {
    mb_row row = runs->falls[k] ? runs->of_falls : runs->of_costs;
    row.solver = mb_rivals[k].name;
    return row;
}

static bool names_solvers(const mb_filter *filter) {
    return filter && filter->axes[MB_AXIS_SOLVER];
}

/* Strikes out the runs that are not wanted, and returns the rivals that have some left. */
static unsigned wanted_rivals(const mb_gather *gather, mb_stored *all) {
    const mb_study *study = gather->study;
    mb_filter *filter = gather->options->filter;
    unsigned wanted = 0;
    for (mb_stored *runs = all; runs < all + study->problem_count; runs++) {
        for (size_t k = 0; k < MB_RIVALS; k++) {
            mb_row row = row_of(runs, k);
            if (has(runs->rivals, k) &&
                ((filter && !mb_filter_accepts_names(filter, &row)) ||
                 !(names_solvers(filter) ||
                   (is_at_hand(study, mb_rivals[k].uses) && has_metric(study, k)))))
                runs->rivals &= ~(1U << k);
        }
        wanted |= runs->rivals;
    }
    return wanted;
}

/* Leaves each problem with all the rivals that come, or with none, since a missing run would count
   as a failure. Returns those rivals: all that are not optional, if some problem has them all. */
static unsigned choose_rivals(const mb_gather *gather, mb_stored *all, unsigned wanted) {
    mb_stored *end = all + gather->study->problem_count;
    unsigned required = wanted;
    for (size_t k = 0; k < MB_RIVALS && !names_solvers(gather->options->filter); k++)
        required &= ~((unsigned)mb_rivals[k].optional << k);
    bool met = names_solvers(gather->options->filter);
    for (const mb_stored *runs = all; runs < end; runs++)
        met |= (runs->rivals & required) == required;
    required = met ? required : 0;
    unsigned common = wanted;
    unsigned chosen = 0;
    for (mb_stored *runs = all; runs < end; runs++) {
        runs->rivals = (runs->rivals & required) == required ? runs->rivals : 0;
        common &= runs->rivals ? runs->rivals : wanted;
    }
    for (mb_stored *runs = all; runs < end; runs++)
        chosen |= runs->rivals &= common;
    return chosen;
}

/* What is past the study's budget did not happen, as it would not have in the study's own sweep. */
static bool affords(const mb_study_problem *problem, double cost) {
    return problem->budget == 0 || cost <= (double)problem->budget;
}

typedef struct fall {
    double cost, f;
} fall;

/* The first fall to the level; failing that, the last within the budget. */
static fall fall_to(double level, const mb_stored *runs, size_t k,
                    const mb_study_problem *problem) {
    fall last = {INFINITY, INFINITY};
    char *end = NULL;
    for (const char *text = runs->falls[k]; *text && !(last.f <= level); text = end) {
        double cost = mb_strtod(text, &end);
        if (!affords(problem, cost))
            break;
        last = (fall){cost, runs->base + mb_strtod(end + 1, &end)};
    }
    return last;
}

/* Where f* is not known it is the best value found, which may be a rival's. */
static bool settle_best(mb_gather *gather, const mb_study_problem *problem, const mb_stored *runs,
                        double *f_star) {
    size_t length = strlen(problem->label);
    mb_index_entry *best = mb_index_at(&gather->best, problem->label, length, INFINITY);
    mb_index_entry *verdict =
        mb_index_at(&gather->best_verdicts, problem->label, length, MB_VERDICT_INCONCLUSIVE);
    if (!best || !verdict)
        return false;
    for (size_t k = 0; k < MB_RIVALS; k++) {
        if (!has(runs->rivals, k) || !runs->falls[k])
            continue;
        double least = fall_to(-INFINITY, runs, k, problem).f;
        if (least < best->value) {
            best->value = least;
            verdict->value = MB_VERDICT_INCONCLUSIVE;
        }
    }
    *f_star = best->value;
    return true;
}

/* The run must fall to target.high, and end no lower than target.low. */
static double cost_to(mb_interval target, const mb_stored *runs, size_t k,
                      const mb_study_problem *problem) {
    if (!runs->falls[k])
        return affords(problem, runs->cost[k]) ? runs->cost[k] : INFINITY;
    fall hit = fall_to(target.high, runs, k, problem), last = fall_to(-INFINITY, runs, k, problem);
    return hit.f <= target.high && last.f >= target.low ? hit.cost : INFINITY;
}

static enum mb_stored_budget own_budget(const mb_stored *runs, size_t k) {
    if (!runs->falls[k])
        return mb_rivals[k].budget;
    bool bounded = runs->of_falls.identity.bounds_hash != 0;
    return mb_rivals[k].uses == MB_USES_DERIVATIVES && !bounded ? MB_COST_5000 : MB_500_SIMPLICES;
}

static bool add_run(mb_gather *gather, const mb_stored *runs, size_t k, double cost,
                    mb_error *error) {
    mb_study *study = gather->study;
    if (!has_metric(study, k))
        return MB_BAD_INPUT(error, "only the cost of %s is stored, so --metric must be cost",
                            mb_rivals[k].name);
    mb_row row = row_of(runs, k);
    if (gather->options->filter) /* which numbers the solver that it saw last */
        mb_filter_accepts_names(gather->options->filter, &row);
    mb_label name;
    mb_format(name.text, sizeof name.text, "%s" MB_STORED_MARK, mb_rivals[k].name);
    row.solver = name.text;
    const mb_score *score = mb_gather_cost(gather, &row, cost);
    if (!score)
        return MB_NO_MEMORY(error);
    study->solvers[score->solver].uses = mb_rivals[k].uses;
    study->solvers[score->solver].budgets |= 1U << own_budget(runs, k);
    int64_t budget = mb_budget_for(mb_stored_budgets[own_budget(runs, k)], (size_t)row.n_free);
    study->outspent += !isfinite(cost) && budget < study->problems[score->problem].budget;
    return mb_row_agrees(gather, &row, error);
}

/* A fall past a local f* is a success only where f is known to be bounded below: from the study's
   own runs, or since the problems of more-wild are sums of squares. */
static bool add_runs(mb_gather *gather, size_t place, mb_stored *runs, mb_error *error) {
    const mb_study_problem problem = gather->study->problems[place];
    double f_star = runs->of_falls.f_star;
    runs->of_costs.minimum = runs->of_falls.minimum = problem.minimum;
    const mb_index_entry *falls = mb_falls_of(gather, problem.label);
    if (!falls ||
        (mb_after_prefix(problem.label, "mw-") &&
         !mb_note_fall(gather, problem.label, MB_FALL_SOLVED)) ||
        (problem.minimum == MB_MINIMUM_UNKNOWN && !settle_best(gather, &problem, runs, &f_star)))
        return MB_NO_MEMORY(error);
    bool unbounded =
        problem.minimum == MB_MINIMUM_LOCAL && !((unsigned)falls->value & MB_FALL_SOLVED);
    double margin = gather->study->tau * (runs->of_falls.outcome.f0 - f_star);
    mb_interval target = {unbounded ? f_star - margin : -INFINITY, f_star + margin};
    bool ok = true;
    for (size_t k = 0; ok && k < MB_RIVALS; k++)
        ok = !has(runs->rivals, k) ||
             add_run(gather, runs, k, cost_to(target, runs, k, &problem), error);
    return ok;
}

static bool add_rivals(mb_gather *gather, mb_stored *all, mb_error *error) {
    const mb_study *study = gather->study;
    unsigned present = 0;
    for (size_t i = 0; i < study->problem_count; i++)
        present |= all[i].rivals;
    unsigned wanted = wanted_rivals(gather, all);
    if (!wanted && !(present && names_solvers(gather->options->filter)))
        return MB_BAD_INPUT(
            error,
            "no stored cost is for these problems and solvers at tau %g: they cover "
            "cutest and cutest-bounded for n = 2 to 50 down to --tau 1e-12; more-wild at 1e-1, "
            "1e-3, "
            "1e-5 and 1e-7, under noise:1e-3 at 1e-1 and 1e-3, and under residual-noise:1e-3 at "
            "1e-3; and the nonsmooth suites at 1e-3 and 1e-6 with derivatives, and lv-minimax at "
            "1e-5 with pieces",
            study->tau);
    if (wanted && !choose_rivals(gather, all, wanted))
        return MB_BAD_INPUT(error, "no problem has a stored run of each of these solvers; name "
                                   "fewer with --solvers");
    bool ok = true;
    for (size_t i = 0; ok && i < study->problem_count; i++)
        ok = !all[i].rivals || add_runs(gather, i, &all[i], error);
    return ok;
}

bool mb_gather_reference(mb_gather *gather, mb_error *error) {
    mb_study *study = gather->study;
    if (study->metric != MB_METRIC_COST && study->metric != MB_METRIC_F_EVALS)
        return MB_BAD_INPUT(
            error, "the stored costs count values of f, so --metric must be cost or f_evals");
    if (isnan(study->tau))
        return MB_BAD_INPUT(error, "the stored costs depend on tau; say with --tau which one your "
                                   "table was measured at");
    mb_stored *all = calloc(study->problem_count + 1, sizeof *all);
    bool ok = (all || MB_NO_MEMORY(error)) && mb_read_stored(study, all, error) &&
              add_rivals(gather, all, error);
    free(all);
    return ok;
}
