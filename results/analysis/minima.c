#include "results/analysis/minima.h"

#include "results/below.h"
#include "results/same_problem.h"
#include "text/number.h"
#include <string.h>

static bool replaces(const mb_row *row, const mb_study_problem *problem) {
    if (problem->minimum == MB_MINIMUM_NONE || row->minimum == MB_MINIMUM_NONE)
        return row->minimum == MB_MINIMUM_NONE;
    if (isnan(problem->f_star) || isnan(row->f_star))
        return isnan(problem->f_star);
    if (mb_same_value(problem->f_star, row->f_star, row->from_csv || problem->witness.from_csv))
        return problem->minimum != row->minimum &&
               (problem->minimum == MB_MINIMUM_GLOBAL || row->minimum == MB_MINIMUM_LOCAL);
    return row->f_star < problem->f_star;
}

void mb_take_minimum(mb_study_problem *problem, const mb_row *row) {
    if (replaces(row, problem)) {
        problem->minimum = row->minimum;
        problem->f_star = row->f_star;
    }
}

static bool has_other_target(const mb_gather *gather, size_t place) {
    const mb_score *score = &gather->study->scores[place];
    const mb_study_problem *problem = &gather->study->problems[score->problem];
    const mb_ending *ending = &gather->endings[place];
    if (score->cost_only || problem->minimum == MB_MINIMUM_UNKNOWN ||
        problem->minimum == MB_MINIMUM_NONE)
        return false;
    bool from_csv = gather->sources[score->source].kind == MB_SOURCE_EXPORT;
    return !mb_same_value(ending->f_star, problem->f_star, from_csv) ||
           (ending->minimum == MB_MINIMUM_LOCAL) != (problem->minimum == MB_MINIMUM_LOCAL);
}

static mb_row against(const mb_study_problem *problem, const mb_ending *ending) {
    return (mb_row){.tau = ending->tau,
                    .minimum = problem->minimum,
                    .f_star = problem->f_star,
                    .outcome = {.f0 = ending->f0, .f = ending->f, .f_best = ending->f_best}};
}

/* A run that fell past what is now a local f* has failed, unless f is known to be bounded below. */
static bool mark_rescored(mb_gather *gather, size_t place) {
    mb_score *score = &gather->study->scores[place];
    const mb_study_problem *problem = &gather->study->problems[score->problem];
    mb_row row = against(problem, &gather->endings[place]);
    score->rescored = true;
    if (problem->minimum != MB_MINIMUM_LOCAL || !mb_well_below(&row, row.outcome.f))
        return true;
    mb_index_entry *falls = mb_falls_of(gather, problem->label);
    if (falls && falls->value == 0)
        falls->value = MB_FALL_FAILED;
    return falls != NULL;
}

static bool settle_problems(mb_gather *gather) {
    for (size_t i = 0; i < gather->study->problem_count; i++) {
        mb_study_problem *problem = &gather->study->problems[i];
        const mb_index_entry *best =
            mb_index_at(&gather->best, problem->label, strlen(problem->label), NAN);
        const mb_index_entry *falls = mb_falls_of(gather, problem->label);
        const mb_index_entry *verdict =
            mb_index_at(&gather->best_verdicts, problem->label, strlen(problem->label),
                        MB_VERDICT_INCONCLUSIVE);
        if (!best || !falls || !verdict)
            return false;
        problem->unbounded = (unsigned)falls->value & MB_FALL_FAILED;
        problem->best_verdict = (mb_verdict)verdict->value;
        if (problem->minimum == MB_MINIMUM_UNKNOWN)
            problem->f_star = best->value;
    }
    return true;
}

/* Without the trace, a first hit is known to be no later than the stop. The old count stands if the
   target has moved by less than a hundredth of its distance from f*. */
static void rescore(mb_score *score, const mb_ending *ending, const mb_study_problem *problem) {
    double f_star = problem->f_star, tau = ending->tau;
    double level = mb_target_level(ending->f0, f_star, tau);
    bool near = fabs(ending->f_star - f_star) <= (level - f_star) / 100;
    score->solved = mb_solves(ending->f, ending->f0, f_star, tau, problem->unbounded);
    score->reached =
        problem->unbounded ? score->solved : isfinite(level) && ending->f_best <= level;
    score->under = ending->f < f_star;
    if (!score->reached)
        score->to_target = INFINITY;
    else if (!near || isinf(score->to_target))
        score->to_target = score->spent;
}

static void recount_undercuts(mb_gather *gather) {
    mb_study *study = gather->study;
    for (size_t i = 0; i < study->problem_count; i++)
        study->problems[i].undercuts = 0;
    for (size_t i = 0; i < study->score_count; i++) {
        mb_study_problem *problem = &study->problems[study->scores[i].problem];
        mb_row row = against(problem, &gather->endings[i]);
        if (!study->scores[i].cost_only)
            mb_count_undercut(problem, &row);
    }
}

static bool note_rescored(const mb_gather *gather, const mb_score *first, size_t count,
                          mb_error *error) {
    const mb_study_problem *problem = &gather->study->problems[first->problem];
    char note[2048];
    mb_format(note, sizeof note,
              "the files differ in f*, so runs are scored again on the lower (%zu); the first is "
              "of '%.1000s' on %s, with %.10g",
              count, gather->sources[first->source].path, problem->label, problem->f_star);
    return !gather->options->notes || mb_list_add(gather->options->notes, note, error);
}

bool mb_settle_minima(mb_gather *gather, mb_error *error) {
    mb_study *study = gather->study;
    for (size_t i = 0; study->sources > 1 && i < study->score_count; i++)
        if (has_other_target(gather, i) && !mark_rescored(gather, i))
            return MB_NO_MEMORY(error);
    if (!settle_problems(gather))
        return MB_NO_MEMORY(error);
    const mb_score *first = NULL;
    size_t count = 0;
    for (size_t i = 0; i < study->score_count; i++) {
        mb_score *score = &study->scores[i];
        if (!score->rescored)
            continue;
        rescore(score, &gather->endings[i], &study->problems[score->problem]);
        gather->sources[score->source].unscored |= !gather->options->stops_only;
        first = count++ == 0 ? score : first;
    }
    if (first)
        recount_undercuts(gather);
    return !first || note_rescored(gather, first, count, error);
}
