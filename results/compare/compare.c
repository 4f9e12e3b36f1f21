#include "results/compare/compare.h"

#include "numerics/elementary.h"
#include "numerics/targets.h"
#include "results/compare/digests.h"
#include "results/compare/minima.h"
#include "results/same_problem.h"
#include "text/array.h"
#include "text/number.h"
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

mb_change_group mb_group_of(mb_change_kind kind) {
    if (kind < MB_TOLERATED)
        return MB_REGRESSIONS;
    if (kind == MB_TOLERATED)
        return MB_WITHIN_THRESHOLD;
    return kind < MB_NEW_RUN ? MB_IMPROVEMENTS : MB_NEW_RUNS;
}

/* Lower is better. Where there is no minimum, to notice it is best and to claim one is worst. */
static int verdict_rank(mb_verdict verdict, mb_minimum minimum) {
    if (minimum == MB_MINIMUM_NONE)
        return verdict == MB_VERDICT_UNBOUNDED ? 0 : verdict == MB_VERDICT_MINIMUM ? 2 : 1;
    return verdict == MB_VERDICT_MINIMUM ? 0 : verdict == MB_VERDICT_INCONCLUSIVE ? 1 : 2;
}

static bool same_judge(const mb_keyed_run *base, const mb_keyed_run *next) {
    return base->cohort->judge == next->cohort->judge &&
           base->cohort->verdict_budget == next->cohort->verdict_budget;
}

static bool both_reach(const mb_keyed_run *base, const mb_keyed_run *next) {
    return base->outcome.cost_to_target >= 0 && next->outcome.cost_to_target >= 0;
}

static bool rises(int64_t base, int64_t next, double percent) {
    return next > base && 100 * ((double)next - (double)base) > percent * (double)base;
}

static bool is_dearer(const mb_keyed_run *base, const mb_keyed_run *next, double percent) {
    return rises(base->outcome.cost, next->outcome.cost, percent) ||
           (both_reach(base, next) &&
            rises(base->outcome.cost_to_target, next->outcome.cost_to_target, percent));
}

/* With no f*, the old answer stands in for it; else a run that gave up would count as cheaper. */
static bool ends_higher(const mb_keyed_run *base, const mb_keyed_run *next) {
    const mb_cohort *a = base->cohort, *b = next->cohort;
    const mb_outcome *old = &base->outcome;
    if (b->minimum != MB_MINIMUM_UNKNOWN || old->status == MB_UNBOUNDED || !(old->f < old->f0))
        return false;
    return !mb_solves(next->outcome.f, old->f0, old->f, b->tau, false) &&
           !mb_same_value(old->f, next->outcome.f, a->from_csv || b->from_csv);
}

static mb_change_kind classify(const mb_keyed_run *base, const mb_keyed_run *next, double percent) {
    mb_minimum minimum =
        next->cohort->minimum != MB_MINIMUM_UNKNOWN ? next->cohort->minimum : base->cohort->minimum;
    int verdict = same_judge(base, next) ? verdict_rank(next->outcome.verdict, minimum) -
                                               verdict_rank(base->outcome.verdict, minimum)
                                         : 0;
    if (base->outcome.solved == 1 && next->outcome.solved != 1)
        return MB_LOST_SOLVE;
    if (mb_outside_failed(next->outcome.status) && !mb_outside_failed(base->outcome.status))
        return MB_NOW_FAILS;
    if (verdict > 0)
        return MB_WORSE_VERDICT;
    if (ends_higher(base, next))
        return MB_HIGHER_F;
    /* The cost of a run that gave up is nothing to hold one that succeeds to. */
    if (base->outcome.solved == 0 && next->outcome.solved == 1)
        return MB_NOW_SOLVED;
    if (mb_outside_failed(base->outcome.status) && !mb_outside_failed(next->outcome.status))
        return MB_RECOVERED;
    if (is_dearer(base, next, percent) ||
        (base->outcome.cost_to_target >= 0 && next->outcome.cost_to_target < 0))
        return MB_DEARER;
    if (verdict < 0)
        return MB_BETTER_VERDICT;
    if (is_dearer(base, next, 0))
        return MB_TOLERATED;
    bool same = base->outcome.cost == next->outcome.cost &&
                base->outcome.cost_to_target == next->outcome.cost_to_target;
    return same ? MB_UNCHANGED : MB_CHEAPER;
}

static bool same_cell(const mb_column *column, const mb_row *a, const mb_row *b) {
    if (column->type == MB_COLUMN_WORD)
        return mb_column_text(column, a) == mb_column_text(column, b);
    if (column->type == MB_COLUMN_COUNT)
        return mb_column_count(column, a) == mb_column_count(column, b);
    return mb_same_number(mb_column_real(column, a), mb_column_real(column, b));
}

const mb_column *mb_next_difference(const mb_change *change, size_t *index) {
    mb_row base = {.outcome = change->base->outcome};
    mb_row next = {.outcome = change->next->outcome};
    if (change->other_target) {
        base.outcome.solved = next.outcome.solved;
        base.outcome.cost_to_target = next.outcome.cost_to_target;
    }
    while (*index < MB_COLUMNS) {
        const mb_column *column = &mb_columns[(*index)++];
        if (column->offset >= offsetof(mb_row, outcome) && !same_cell(column, &base, &next))
            return column;
    }
    return NULL;
}

static double log_ratio(int64_t base, int64_t next) {
    return base == next ? 0 : mb_log(fmax((double)next, 1) / fmax((double)base, 1));
}

static bool differ(const mb_comparison *comparison, const char *setting, const char *base,
                   const char *next, mb_error *error) {
    return MB_BAD_INPUT(error, "the runs cannot be compared: the %s is %s in '%s' and %s in '%s'",
                        setting, base, comparison->base.path, next, comparison->next.path);
}

static mb_digits whole_text(int64_t value) {
    mb_digits digits;
    mb_format(digits.text, sizeof digits.text, "%" PRId64, value);
    return digits;
}

static mb_digits jitter_text(const mb_cohort *cohort) {
    mb_digits digits = mb_number_text(cohort->jitter);
    if (cohort->relative_jitter)
        mb_format(digits.text, sizeof digits.text, "%.15g%%", 100 * cohort->jitter);
    return digits;
}

static bool check_settings(const mb_comparison *c, const mb_cohort *a, const mb_cohort *b,
                           mb_error *error) {
    if (a->seed != b->seed)
        return differ(c, "seed", whole_text(a->seed).text, whole_text(b->seed).text, error);
    if (a->budget != b->budget)
        return differ(c, "budget", whole_text(a->budget).text, whole_text(b->budget).text, error);
    if (a->jitter != b->jitter || a->relative_jitter != b->relative_jitter)
        return differ(c, "jitter", jitter_text(a).text, jitter_text(b).text, error);
    return a->tau == b->tau ||
           differ(c, "tau", mb_number_text(a->tau).text, mb_number_text(b->tau).text, error);
}

static bool check_problem(const mb_comparison *c, const mb_change *change, mb_error *error) {
    mb_row base = mb_run_key(change->base), next = mb_run_key(change->next);
    return mb_same_problem(&base, &next, error) ||
           MB_FAIL_AT(error, "'%s' and '%s' cannot be compared: ", c->base.path, c->next.path);
}

/* Until the end, a solver's ratios hold the sums of their logarithms. */
static void measure(mb_change *change, mb_solver_change *solver) {
    mb_keyed_run runs[] = {*change->base, *change->next};
    const mb_keyed_run *base = &runs[0], *next = &runs[1];
    if (change->other_target)
        mb_score_alike(&runs[0], &runs[1]);
    double cost = log_ratio(base->outcome.cost, next->outcome.cost);
    double target = both_reach(base, next)
                        ? log_ratio(base->outcome.cost_to_target, next->outcome.cost_to_target)
                        : cost;
    solver->matched++;
    solver->cost_ratio += cost;
    solver->reached += both_reach(base, next);
    solver->target_ratio += both_reach(base, next) ? target : 0;
    change->kind = classify(base, next, solver->threshold);
    change->size = (float)(change->kind <= MB_TOLERATED ? fmax(cost, target) : -fmin(cost, target));
}

static bool add_run(mb_comparison *comparison, mb_change change, mb_thresholds *thresholds,
                    mb_error *error) {
    const mb_keyed_run *run = mb_changed_run(&change);
    mb_solver_change *solver = &comparison->solvers[mb_interned_number(run->cohort->label)];
    if (!solver->label) {
        mb_row key = mb_run_key(run);
        solver->label = run->cohort->label;
        solver->threshold = mb_threshold_of(thresholds, &key);
    }
    if (change.base && change.next) {
        if (!check_settings(comparison, change.base->cohort, change.next->cohort, error) ||
            !check_problem(comparison, &change, error))
            return false;
        comparison->matched++;
        comparison->other_judge |= change.base->cohort->judge != change.next->cohort->judge;
        comparison->other_verdict_budget |=
            change.base->cohort->verdict_budget != change.next->cohort->verdict_budget;
        comparison->rejudged += !same_judge(change.base, change.next) &&
                                change.base->outcome.verdict != change.next->outcome.verdict;
        if (!mb_note_minimum(comparison, &change))
            return MB_NO_MEMORY(error);
        measure(&change, solver);
        if (comparison->exact && change.kind == MB_UNCHANGED &&
            mb_next_difference(&change, &(size_t){0}))
            change.kind = MB_OTHER_CHANGE;
    }
    if (change.kind == MB_UNCHANGED)
        return true;
    if (!MB_RESERVE(comparison->changes, comparison->change_capacity, comparison->change_count + 1))
        return MB_NO_MEMORY(error);
    comparison->changes[comparison->change_count++] = change;
    comparison->counts[mb_group_of(change.kind)]++;
    solver->counts[mb_group_of(change.kind)]++;
    return true;
}

static bool match(mb_comparison *comparison, mb_thresholds *thresholds, mb_error *error) {
    const mb_keyed_run *base = comparison->base.runs;
    const mb_keyed_run *next = comparison->next.runs;
    const mb_keyed_run *base_end = base + comparison->base.count;
    const mb_keyed_run *next_end = next + comparison->next.count;
    while (base < base_end || next < next_end) {
        int order = base == base_end ? 1 : next == next_end ? -1 : mb_run_order(base, next);
        mb_change change = {.kind = order < 0 ? MB_VANISHED : MB_NEW_RUN};
        if (order <= 0)
            change.base = base++;
        if (order >= 0)
            change.next = next++;
        if (!add_run(comparison, change, thresholds, error))
            return false;
    }
    return comparison->matched > 0 ||
           MB_BAD_INPUT(error,
                        "'%s' and '%s' have no run in common: none has the same problem, "
                        "transform, solver, step, tol, start and repeat",
                        comparison->base.path, comparison->next.path);
}

static int worst_change_first(const void *left, const void *right) {
    const mb_change *a = left;
    const mb_change *b = right;
    if (a->kind != b->kind)
        return a->kind < b->kind ? -1 : 1;
    if (a->size != b->size)
        return a->size > b->size ? -1 : 1;
    return mb_run_order(mb_changed_run(a), mb_changed_run(b));
}

static int worst_solver_first(const void *left, const void *right) {
    const mb_solver_change *a = left;
    const mb_solver_change *b = right;
    bool regressed = a->counts[MB_REGRESSIONS] > 0;
    if (regressed != (b->counts[MB_REGRESSIONS] > 0))
        return regressed ? -1 : 1;
    double a_ratio = a->matched ? a->cost_ratio : 1;
    double b_ratio = b->matched ? b->cost_ratio : 1;
    if (a_ratio != b_ratio)
        return a_ratio > b_ratio ? -1 : 1;
    return strcmp(a->label, b->label);
}

static void rank(mb_comparison *comparison) {
    for (size_t i = 0; i < comparison->solver_count; i++) {
        mb_solver_change *solver = &comparison->solvers[i];
        solver->cost_ratio = mb_exp(solver->cost_ratio / (double)solver->matched);
        solver->target_ratio = mb_exp(solver->target_ratio / (double)solver->reached);
    }
    qsort(comparison->solvers, comparison->solver_count, sizeof *comparison->solvers,
          worst_solver_first);
    if (comparison->change_count > 0)
        qsort(comparison->changes, comparison->change_count, sizeof *comparison->changes,
              worst_change_first);
}

bool mb_compare(mb_comparison *comparison, const char *base, const char *next, bool exact,
                mb_thresholds *thresholds, mb_error *error) {
    *comparison = (mb_comparison){.exact = exact};
    if (!mb_side_read(&comparison->base, base, &comparison->cohorts, error) ||
        !mb_side_read(&comparison->next, next, &comparison->cohorts, error) ||
        !mb_check_digests(base, next, comparison->sleefs, error))
        return false;
    mb_cohorts_rank(&comparison->cohorts);
    if (!mb_side_sort(&comparison->base, error) || !mb_side_sort(&comparison->next, error))
        return false;
    comparison->solver_count = comparison->cohorts.labels.count;
    comparison->solvers = calloc(comparison->solver_count, sizeof *comparison->solvers);
    if (!comparison->solvers)
        return MB_NO_MEMORY(error);
    if (!match(comparison, thresholds, error) || !mb_thresholds_check(thresholds, error))
        return false;
    rank(comparison);
    return true;
}

void mb_comparison_free(mb_comparison *comparison) {
    free(comparison->base.runs);
    free(comparison->next.runs);
    free(comparison->changes);
    free(comparison->solvers);
    free(comparison->minima);
    mb_index_free(&comparison->changed_minima);
    mb_cohorts_free(&comparison->cohorts);
}
