#include "results/analysis/agree.h"

#include "text/array.h"
#include "text/number.h"
#include <inttypes.h>
#include <math.h>
#include <string.h>

mb_instance *mb_instance_of(mb_gather *gather, const mb_score *score) {
    const int64_t key[] = {score->problem, score->start};
    size_t known = gather->instances.count;
    if (!MB_RESERVE(gather->instance, gather->instance_room, known + 1))
        return NULL;
    const mb_index_entry *entry = mb_index_at(&gather->instances, key, sizeof key, 0);
    if (entry && entry->number == known)
        gather->instance[known] = (mb_instance){0};
    return entry ? &gather->instance[entry->number] : NULL;
}

static bool refuse(const mb_gather *gather, size_t a, size_t b, mb_error *error) {
    return MB_FAIL_AT(error, "'%s' and '%s' cannot be compared: ", gather->sources[a].path,
                      gather->sources[b].path);
}

/* To nine digits, since a spreadsheet may have rounded an export. */
static bool same_value(double a, double b) {
    return a == b || (isnan(a) && isnan(b)) || fabs(a - b) <= 1e-9 * fmin(fabs(a), fabs(b));
}

/* The seed and the jitter matter only where they shape the start or the problem. */
static bool same_instance(const mb_instance *known, const mb_row *row, mb_error *error) {
    mb_label label = mb_problem_label(row);
    if ((row->start > 0 || strcmp(row->transform, "none") != 0) && known->seed != row->seed)
        return MB_BAD_INPUT(error,
                            "their seeds are %" PRId64 " and %" PRId64 ", so %s from start %" PRId64
                            " is not the same in both",
                            known->seed, row->seed, label.text, row->start);
    if (row->start > 0 && known->jitter != row->jitter)
        return MB_BAD_INPUT(error, "their jitters are %g and %g, so their starts differ",
                            known->jitter, row->jitter);
    if (!same_value(known->f_star, row->f_star))
        return MB_BAD_INPUT(error, "the minimum of %s is %.10g in one and %.10g in the other",
                            label.text, known->f_star, row->f_star);
    /* Outside code that crashed may have left no f0. */
    return isnan(known->f0) || isnan(row->outcome.f0) || same_value(known->f0, row->outcome.f0) ||
           MB_BAD_INPUT(error,
                        "%s has f = %.10g at start %" PRId64 " in one and %.10g in the other, so "
                        "the problems or their starts differ",
                        label.text, known->f0, row->start, row->outcome.f0);
}

static size_t first_source(const mb_study *study, size_t solver) {
    const mb_score *score = study->scores;
    while (score->solver != solver)
        score++;
    return score->source;
}

static bool same_solver(const mb_gather *gather, const mb_score *score, const mb_row *row,
                        mb_error *error) {
    const mb_study_solver *solver = &gather->study->solvers[score->solver];
    if (strcmp(solver->params, row->params) == 0 ||
        mb_has_only_costs(&gather->sources[gather->current]))
        return true;
    MB_BAD_INPUT(error,
                 "%s has the parameters '%.100s' in one and '%.100s' in the other; give one "
                 "of them another name",
                 solver->label, solver->params, row->params);
    return refuse(gather, first_source(gather->study, score->solver), gather->current, error);
}

static bool same_size(mb_study_problem *problem, const mb_row *row, const char *path,
                      mb_error *error) {
    if (problem->n != 0 && row->n != 0 && problem->n != row->n)
        return MB_BAD_INPUT(
            error, "problem '%s' has n = %" PRId64 " in '%s', and %" PRId64 " in an earlier file",
            problem->label, row->n, path, problem->n);
    problem->n = row->n != 0 ? row->n : problem->n;
    return true;
}

bool mb_row_agrees(mb_gather *gather, const mb_row *row, mb_error *error) {
    mb_study *study = gather->study;
    const mb_source *source = &gather->sources[gather->current];
    const mb_score *score = &study->scores[study->score_count - 1];
    mb_study_problem *problem = &study->problems[score->problem];
    if (study->sources == 1)
        return true;
    mb_instance *known = mb_instance_of(gather, score);
    if (!known)
        return MB_NO_MEMORY(error);
    known->sources |= UINT64_C(1) << gather->current;
    if (!same_size(problem, row, source->path, error) || !same_solver(gather, score, row, error))
        return false;
    if (source->kind == MB_SOURCE_TABLE)
        return true;
    if (known->described && known->described_by != gather->current)
        return same_instance(known, row, error) ||
               refuse(gather, known->described_by, gather->current, error);
    if (!known->described || isnan(known->f0))
        *known = (mb_instance){known->sources,  true,       gather->current, row->seed, row->jitter,
                               row->outcome.f0, row->f_star};
    problem->minimum = row->minimum;
    problem->f_star = row->f_star;
    return true;
}

static bool same_settings(const mb_source *a, const mb_source *b, mb_error *error) {
    if (a->budget != b->budget)
        return MB_BAD_INPUT(error, "their budgets are %" PRId64 " and %" PRId64, a->budget,
                            b->budget);
    return a->finest == b->finest ||
           MB_BAD_INPUT(error,
                        "their finest tolerances are %g and %g; --tolerances can pick one that "
                        "both have",
                        a->finest, b->finest);
}

bool mb_sources_agree(mb_gather *gather, mb_error *error) {
    size_t first = SIZE_MAX;
    for (size_t i = 0; i < gather->study->sources; i++) {
        if (mb_has_only_costs(&gather->sources[i]))
            continue;
        first = first == SIZE_MAX ? i : first;
        if (!same_settings(&gather->sources[first], &gather->sources[i], error))
            return refuse(gather, first, i, error);
    }
    for (size_t i = 0; i < gather->study->problem_count; i++) {
        const mb_study_problem *problem = &gather->study->problems[i];
        const mb_index_entry *falls = mb_falls_of(gather, problem->label);
        if (!falls)
            return MB_NO_MEMORY(error);
        if ((unsigned)falls->value == (MB_FALL_FAILED | MB_FALL_SOLVED))
            return MB_BAD_INPUT(error,
                                "a fall below the local minimum of %s is a success in one file and "
                                "a failure in another, as it was in release 0.1; run the older "
                                "sweep again, or leave the problem out with --problems",
                                problem->label);
    }
    return true;
}
