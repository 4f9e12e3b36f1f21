#include "results/analysis/gather.h"

#include "results/below.h"
#include "results/setting.h"
#include "text/array.h"
#include <string.h>

const char *mb_study_string(mb_study *study, const char *text) {
    return mb_intern(&study->strings, text, strlen(text));
}

mb_index_entry *mb_falls_of(mb_gather *gather, const char *label) {
    return mb_index_at(&gather->falls, label, strlen(label), 0);
}

bool mb_note_fall(mb_gather *gather, const char *label, enum mb_fall fall) {
    mb_index_entry *falls = mb_falls_of(gather, label);
    if (falls)
        falls->value = (unsigned)falls->value | fall;
    return falls != NULL;
}

static bool place_of(const mb_index_entry *entry, uint32_t *place) {
    if (entry)
        *place = (uint32_t)entry->number;
    return entry != NULL;
}

static bool place_problem(mb_gather *gather, const mb_row *row, uint32_t *place) {
    mb_study *study = gather->study;
    mb_label name = mb_problem_label(row);
    const char *label = mb_study_string(study, name.text);
    if (!label || !place_of(mb_index_at(&gather->problems, label, strlen(label), 0), place) ||
        !MB_RESERVE(study->problems, gather->problem_room, study->problem_count + 1))
        return false;
    if (*place < study->problem_count)
        return true;
    const char *transform = mb_study_string(study, row->transform);
    study->problems[study->problem_count++] = (mb_study_problem){.label = label,
                                                                 .transform = transform,
                                                                 .n = row->n,
                                                                 .n_free = row->n_free,
                                                                 .minimum = row->minimum,
                                                                 .f_star = row->f_star};
    return transform != NULL;
}

static bool place_solver(mb_gather *gather, const mb_row *row, uint32_t *place) {
    mb_study *study = gather->study;
    mb_label name = mb_solver_label(row);
    mb_study_solver solver = {.label = mb_study_string(study, name.text),
                              .uses = mb_uses_named(row->uses)};
    if (!solver.label ||
        !place_of(mb_index_at(&gather->solvers, solver.label, strlen(solver.label), 0), place) ||
        !MB_RESERVE(study->solvers, gather->solver_room, study->solver_count + 1))
        return false;
    if (*place < study->solver_count)
        return true;
    solver.name = solver.label;
    solver.method = mb_study_string(study, row->solver);
    solver.family = mb_intern(&study->strings, row->solver, mb_unvaried_length(row->solver));
    solver.step = mb_study_string(study, row->step);
    solver.params = mb_study_string(study, row->params);
    solver.stored = gather->sources[gather->current].kind == MB_SOURCE_STORED;
    solver.number = gather->options->filter ? gather->options->filter->last_solver : *place;
    solver.tuned = row->params[0] != '\0';
    study->solvers[study->solver_count++] = solver;
    return solver.method && solver.family && solver.step && solver.params;
}

/* Outside code may call for derivatives that it did not declare, and `auto` if they suit it. */
static void note_derivatives(mb_study_solver *solver, const mb_outcome *run) {
    if (run->g_evals <= 0 && run->h_evals <= 0)
        return;
    solver->differentiates = true;
    solver->uses = mb_with_derivatives(solver->uses);
}

mb_score *mb_gather_row(mb_gather *gather, const mb_row *row, const mb_row *previous) {
    mb_study *study = gather->study;
    if (!MB_RESERVE(study->scores, gather->score_room, study->score_count + 1))
        return NULL;
    mb_score *score = &study->scores[study->score_count];
    *score = (mb_score){.start = row->start,
                        .repeat = row->repeat,
                        .ratio = INFINITY,
                        .source = (uint8_t)gather->current,
                        .status = (uint8_t)row->outcome.status,
                        .verdict = (uint8_t)row->outcome.verdict};
    if (previous && previous->problem == row->problem && previous->transform == row->transform)
        score->problem = score[-1].problem;
    else if (!place_problem(gather, row, &score->problem))
        return NULL;
    if (previous && previous->solver == row->solver && previous->step == row->step)
        score->solver = score[-1].solver;
    else if (!place_solver(gather, row, &score->solver))
        return NULL;
    if (!place_of(mb_index_at_real(&gather->tolerances, row->tol, 0), &score->tol))
        return NULL;
    note_derivatives(&study->solvers[score->solver], &row->outcome);
    study->score_count++;
    return score;
}

mb_score *mb_gather_cost(mb_gather *gather, const mb_row *row, double cost) {
    mb_score *score = mb_gather_row(gather, row, NULL);
    if (score) {
        score->cost_only = true;
        score->verdict = MB_VERDICT_INCONCLUSIVE;
        score->reached = isfinite(cost);
        score->spent = score->to_target = score->reached ? cost + 0.0 : INFINITY;
    }
    return score;
}

void mb_count_undercut(mb_study_problem *problem, const mb_row *row) {
    double f = row->outcome.f_best;
    if (mb_below_stated_minimum(row))
        problem->least = problem->undercuts++ ? fmin(problem->least, f) : f;
}

double mb_count_at(mb_metric metric, const mb_row *row, const mb_trace_point *point) {
    const int64_t counts[] = {mb_cost(row->n_free, point->f_evals, point->g_evals, point->h_evals),
                              point->f_evals, point->g_evals, point->h_evals,
                              row->outcome.iterations};
    return counts[metric] < 0 ? INFINITY : (double)counts[metric];
}

bool mb_row_suffices(const mb_study *study, const mb_row *row) {
    return row->minimum == MB_MINIMUM_NONE ||
           (row->outcome.solved >= 0 && row->tau == study->tau && study->metric == MB_METRIC_COST);
}
