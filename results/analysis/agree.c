#include "results/analysis/agree.h"

#include "results/analysis/minima.h"
#include "results/same_problem.h"
#include "text/array.h"
#include "text/hash.h"
#include "text/number.h"
#include <inttypes.h>
#include <math.h>
#include <string.h>

mb_instance *mb_instance_of(mb_gather *gather, const mb_score *score) {
    const int64_t key[] = {score->problem, score->start, score->repeat};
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

/* The seed and the jitter matter only where they shape the start or the problem. A stored cost
   cannot be scored again, so it needs its own f*. */
static bool same_instance(const mb_instance *known, const mb_study_problem *problem,
                          const mb_row *row, bool cost_only, mb_error *error) {
    mb_label label = mb_problem_label(row);
    if ((row->start > 0 || strcmp(row->transform, "none") != 0) && known->seed != row->seed)
        return MB_BAD_INPUT(error,
                            "their seeds are %" PRId64 " and %" PRId64 ", so %s from start %" PRId64
                            " is not the same in both",
                            known->seed, row->seed, label.text, row->start);
    if (row->start > 0 && known->jitter != row->jitter)
        return MB_BAD_INPUT(error, "their jitters are %g and %g, so their starts differ",
                            known->jitter, row->jitter);
    if (row->start > 0 && known->relative_jitter != (row->relative_jitter != 0))
        return MB_BAD_INPUT(error, "only one has its jitter in per cent, so their starts differ");
    mb_row earlier = problem->witness;
    earlier.outcome.f0 = known->f0;
    earlier.from_csv |= known->from_csv;
    return mb_same_problem(&earlier, row, error) &&
           (!cost_only || mb_same_value(problem->f_star, row->f_star, earlier.from_csv) ||
            MB_BAD_INPUT(error, "the minimum of %s is %.10g in one and %.10g in the other",
                         label.text, problem->f_star, row->f_star));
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

bool mb_take_size(mb_study_problem *problem, const mb_row *row) {
    if (row->n == 0 || (row->n == row->n_free && row->n == problem->n_free))
        return true;
    if (problem->n != 0 && problem->n != row->n && problem->n != row->n_free)
        return false;
    if (problem->n == 0 || row->n_free < row->n) {
        problem->n = row->n;
        problem->n_free = row->n_free;
    }
    return true;
}

static bool same_size(mb_study_problem *problem, const mb_row *row, const char *path,
                      mb_error *error) {
    return mb_take_size(problem, row) ||
           MB_BAD_INPUT(error,
                        "problem '%s' has n = %" PRId64 " in '%s', and %" PRId64
                        " in an earlier file",
                        problem->label, row->n, path, problem->n);
}

/* Of a run that two files may hold. */
static bool keep_ending(mb_gather *gather, const mb_row *row) {
    size_t count = gather->study->score_count;
    if (!MB_RESERVE(gather->endings, gather->ending_room, count))
        return false;
    const mb_outcome *run = &row->outcome;
    const int64_t counts[] = {run->iterations, run->f_evals, run->g_evals, run->h_evals};
    gather->endings[count - 1] = (mb_ending){row->seed,
                                             row->tau,
                                             run->f0,
                                             run->f,
                                             run->f_best,
                                             row->f_star,
                                             row->minimum,
                                             run->cost_to_target,
                                             mb_digest(0, counts, sizeof counts)};
    return true;
}

/* Only the plain problem's own start is the same whatever the seed. */
static mb_row as_witness(const mb_row *row) {
    bool plain = row->start == 0 && strcmp(row->transform, "none") == 0;
    return (mb_row){.n = row->n,
                    .n_free = row->n_free,
                    .identity = row->identity,
                    .from_csv = row->from_csv,
                    .outcome.f0 = plain ? row->outcome.f0 : NAN};
}

static int fields_known(const mb_problem_id *identity) {
    return !isnan(identity->lower) + (identity->x0_hash >= 0) + 2 * !isnan(identity->f1) +
           !isnan(identity->f2);
}

bool mb_problem_agrees(const mb_study_problem *problem, const mb_row *witness, const char *path,
                       mb_error *error) {
    mb_row named = *witness;
    named.problem = problem->label;
    named.transform = "none";
    return !problem->witness_path || !path || path == problem->witness_path ||
           mb_same_problem(&problem->witness, &named, error) ||
           MB_FAIL_AT(error, "'%s' and '%s' cannot be compared: ", problem->witness_path, path);
}

static bool same_problem(mb_study_problem *problem, const mb_row *row, const char *path,
                         mb_error *error) {
    mb_row witness = as_witness(row);
    if (!mb_problem_agrees(problem, &witness, path, error))
        return false;
    if (!problem->witness_path ||
        fields_known(&row->identity) > fields_known(&problem->witness.identity)) {
        problem->witness = witness;
        problem->witness_path = path;
    }
    return true;
}

bool mb_row_agrees(mb_gather *gather, const mb_row *row, mb_error *error) {
    mb_study *study = gather->study;
    const mb_source *source = &gather->sources[gather->current];
    const mb_score *score = &study->scores[study->score_count - 1];
    mb_study_problem *problem = &study->problems[score->problem];
    bool described = source->kind != MB_SOURCE_TABLE;
    if (study->sources > 1 && !same_size(problem, row, source->path, error))
        return false;
    if (described && !same_problem(problem, row, source->path, error))
        return false;
    if (study->sources == 1)
        return true;
    mb_instance *known = mb_instance_of(gather, score);
    if (!known || !keep_ending(gather, row))
        return MB_NO_MEMORY(error);
    known->sources |= UINT64_C(1) << gather->current;
    if (!same_solver(gather, score, row, error))
        return false;
    if (!described)
        return true;
    bool second = known->described && known->described_by != gather->current;
    if (second && !same_instance(known, problem, row, score->cost_only, error))
        return refuse(gather, known->described_by, gather->current, error);
    if (!second && (!known->described || isnan(known->f0)))
        *known = (mb_instance){.sources = known->sources,
                               .described = true,
                               .from_csv = row->from_csv,
                               .relative_jitter = row->relative_jitter != 0,
                               .described_by = gather->current,
                               .seed = row->seed,
                               .jitter = row->jitter,
                               .f0 = row->outcome.f0};
    mb_take_minimum(problem, row);
    return true;
}

bool mb_budget_agrees(mb_gather *gather, const mb_row *row, mb_error *error) {
    const mb_study *study = gather->study;
    uint32_t place = study->scores[study->score_count - 1].problem;
    mb_study_problem *problem = &study->problems[place];
    if (problem->budget == 0 || problem->budget == row->budget) {
        problem->budget = row->budget;
        return true;
    }
    const mb_score *earlier = study->scores;
    while (earlier->problem != place || earlier->cost_only)
        earlier++;
    if (earlier->source == gather->current)
        return true;
    MB_BAD_INPUT(error, "their budgets are %" PRId64 " and %" PRId64 " on %s", problem->budget,
                 row->budget, problem->label);
    return refuse(gather, earlier->source, gather->current, error);
}

static bool same_settings(const mb_source *a, const mb_source *b, mb_error *error) {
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
            return MB_BAD_INPUT(
                error,
                "a value below the local minimum of %s is a success in one file and "
                "a failure in another, as it was in release 0.1; run the older "
                "sweep again, or leave the problem out with --problems",
                problem->label);
    }
    return true;
}
