#include "results/analysis/study.h"

#include "results/analysis/gather.h"
#include "results/analysis/sample.h"
#include "results/store.h"
#include "text/array.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *mb_study_string(mb_study *study, const char *text) {
    return mb_pool_add(&study->strings, text, strlen(text));
}

static bool place_of(mb_tally *places, uint64_t key, uint32_t *place) {
    const mb_tally_entry *entry = mb_tally_at(places, key, 0);
    if (entry)
        *place = (uint32_t)(entry - places->entries);
    return entry != NULL;
}

static bool place_problem(mb_gather *gather, const mb_row *row, uint32_t *place) {
    mb_study *study = gather->study;
    mb_label name = mb_problem_label(row);
    const char *label = mb_study_string(study, name.text);
    if (!label || !place_of(&gather->problems, (uintptr_t)label, place) ||
        !MB_RESERVE(study->problems, gather->problem_room, study->problem_count + 1))
        return false;
    if (*place == study->problem_count)
        study->problems[study->problem_count++] =
            (mb_study_problem){label, row->n, row->minimum, row->f_star, 0};
    return true;
}

static bool place_solver(mb_gather *gather, const mb_row *row, uint32_t *place) {
    mb_study *study = gather->study;
    mb_label name = mb_solver_label(row);
    mb_study_solver solver = {.label = mb_study_string(study, name.text)};
    if (!solver.label || !place_of(&gather->solvers, (uintptr_t)solver.label, place) ||
        !MB_RESERVE(study->solvers, gather->solver_room, study->solver_count + 1))
        return false;
    if (*place < study->solver_count)
        return true;
    solver.method = mb_study_string(study, row->solver);
    solver.step = mb_study_string(study, row->step);
    solver.tuned = row->params[0] != '\0';
    study->solvers[study->solver_count++] = solver;
    return solver.method && solver.step;
}

mb_score *mb_gather_row(mb_gather *gather, const mb_row *row, const mb_row *previous) {
    mb_study *study = gather->study;
    if (!MB_RESERVE(study->scores, gather->score_room, study->score_count + 1))
        return NULL;
    mb_score *score = &study->scores[study->score_count];
    *score = (mb_score){.start = row->start,
                        .ratio = INFINITY,
                        .status = (uint8_t)row->status,
                        .verdict = (uint8_t)row->verdict};
    if (previous && previous->problem == row->problem && previous->transform == row->transform)
        score->problem = score[-1].problem;
    else if (!place_problem(gather, row, &score->problem))
        return NULL;
    if (previous && previous->solver == row->solver && previous->step == row->step)
        score->solver = score[-1].solver;
    else if (!place_solver(gather, row, &score->solver))
        return NULL;
    if (!place_of(&gather->tolerances, mb_key_of(row->tol), &score->tol))
        return NULL;
    study->score_count++;
    return score;
}

static bool order_tolerances(mb_gather *gather) {
    mb_study *study = gather->study;
    mb_tally *seen = &gather->tolerances;
    study->tolerances = calloc(seen->count + 1, sizeof *study->tolerances);
    if (!study->tolerances)
        return false;
    study->tolerance_count = seen->count;
    for (size_t i = 0; i < seen->count; i++)
        study->tolerances[i] = -mb_key_number(seen->entries[i].key);
    mb_sort(study->tolerances, seen->count);
    for (size_t i = 0; i < study->tolerance_count; i++) {
        study->tolerances[i] = -study->tolerances[i];
        mb_tally_entry *entry = mb_tally_at(seen, mb_key_of(study->tolerances[i]), 0);
        if (!entry)
            return false;
        entry->value = (double)i;
    }
    for (size_t i = 0; i < study->score_count; i++)
        study->scores[i].tol = (uint32_t)seen->entries[study->scores[i].tol].value;
    return true;
}

static int by_key(const void *left, const void *right) {
    const mb_score *a = left;
    const mb_score *b = right;
    if (a->problem != b->problem)
        return a->problem < b->problem ? -1 : 1;
    if (a->solver != b->solver)
        return a->solver < b->solver ? -1 : 1;
    if (a->tol != b->tol)
        return a->tol < b->tol ? -1 : 1;
    return (a->start > b->start) - (a->start < b->start);
}

/* The performance ratios of the scores of one problem. Two zero costs tie. */
static bool rate_problem(mb_study *study, mb_score *scores, size_t count) {
    mb_tally least = {0};
    bool ok = true;
    for (int pass = 0; pass < 2; pass++)
        for (mb_score *score = scores; ok && score < scores + count; score++) {
            if (score->tol != mb_finest(study))
                continue;
            mb_tally_entry *best = mb_tally_at(&least, (uint64_t)score->start, INFINITY);
            ok = best != NULL;
            if (ok && pass == 0)
                best->value = fmin(best->value, score->to_target);
            else if (ok && isfinite(score->to_target))
                score->ratio = score->to_target == best->value ? 1 : score->to_target / best->value;
        }
    study->problems[scores->problem].starts = least.count;
    study->instances += mb_has_minimum(study, scores->problem) ? least.count : 0;
    mb_tally_free(&least);
    return ok;
}

static bool settle(mb_gather *gather) {
    mb_study *study = gather->study;
    if (!order_tolerances(gather))
        return false;
    if (study->score_count > 0)
        qsort(study->scores, study->score_count, sizeof *study->scores, by_key);
    for (size_t first = 0, end = 0; first < study->score_count; first = end) {
        while (end < study->score_count &&
               study->scores[end].problem == study->scores[first].problem)
            end++;
        if (!rate_problem(study, study->scores + first, end - first))
            return false;
    }
    return true;
}

bool mb_study_read(mb_study *study, const char *path, const mb_study_options *options,
                   mb_error *error) {
    *study = (mb_study){.metric = options->metric, .tau = options->tau, .targets = 1};
    mb_gather gather = {.study = study, .options = options};
    const char *extension = strrchr(path, '.');
    bool results = mb_is_hdf5(path) || (extension && strcmp(extension, ".h5") == 0);
    bool ok =
        results ? mb_gather_results(&gather, path, error) : mb_gather_costs(&gather, path, error);
    ok = ok && (settle(&gather) || MB_NO_MEMORY(error));
    mb_tally_free(&gather.problems);
    mb_tally_free(&gather.solvers);
    mb_tally_free(&gather.tolerances);
    return ok;
}

void mb_study_free(mb_study *study) {
    for (size_t i = 0; i < study->solver_count; i++)
        mb_tally_free(&study->solvers[i].hits);
    free(study->scores);
    free(study->problems);
    free(study->solvers);
    free(study->tolerances);
    free(study->traces);
    free(study->skips);
    mb_pool_free(&study->strings);
    *study = (mb_study){0};
}

bool mb_has_step_rules(const mb_study *study) {
    for (size_t i = 0; i < study->solver_count; i++)
        if (strcmp(study->solvers[i].step, "none") != 0)
            return true;
    return false;
}

/* How many scores sort before the key. */
static size_t count_before(const mb_study *study, size_t problem, size_t solver, size_t tol) {
    mb_score key = {.problem = (uint32_t)problem,
                    .solver = (uint32_t)solver,
                    .tol = (uint32_t)tol,
                    .start = INT64_MIN};
    size_t low = 0;
    size_t high = study->score_count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (by_key(&study->scores[middle], &key) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

mb_runs mb_study_runs(const mb_study *study, size_t problem, size_t solver, size_t tol) {
    size_t first = count_before(study, problem, solver, tol);
    return (mb_runs){study->scores + first, count_before(study, problem, solver, tol + 1) - first};
}
