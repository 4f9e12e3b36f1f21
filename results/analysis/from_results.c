#include "results/analysis/from_results.h"

#include "numerics/elementary.h"
#include "results/analysis/agree.h"
#include "results/below.h"
#include "results/rows.h"
#include "results/stated.h"
#include "text/array.h"
#include <math.h>
#include <string.h>

/* The verdict is on the returned point, so it speaks of the best only if that is about as low. */
static mb_verdict verdict_on_best(const mb_row *row) {
    const mb_outcome *run = &row->outcome;
    return mb_solves(run->f, run->f0, run->f_best, row->tau, false) ? run->verdict
                                                                    : MB_VERDICT_INCONCLUSIVE;
}

static bool note_value(mb_gather *gather, const mb_row *row) {
    double f = row->outcome.f_best;
    if (row->minimum != MB_MINIMUM_UNKNOWN || !isfinite(f))
        return true;
    mb_label label = mb_problem_label(row);
    size_t length = strlen(label.text);
    mb_index_entry *best = mb_index_at(&gather->best, label.text, length, INFINITY);
    mb_index_entry *verdict = mb_index_at(&gather->best_verdicts, label.text, length, 0);
    if (!best || !verdict)
        return false;
    if (f < best->value || (f == best->value && verdict->value == MB_VERDICT_INCONCLUSIVE)) {
        best->value = f;
        verdict->value = verdict_on_best(row);
    }
    return true;
}

/* A row does not say whether f is bounded below, but its score does if it fell past a local f*. */
static bool note_fall(mb_gather *gather, const mb_row *row) {
    const mb_outcome *run = &row->outcome;
    bool fell = run->solved ? mb_well_below(row, run->f) : run->f < row->f_star;
    if (row->minimum != MB_MINIMUM_LOCAL || run->solved < 0 || !fell ||
        mb_outside_failed(run->status))
        return true;
    return mb_note_fall(gather, mb_problem_label(row).text,
                        run->solved ? MB_FALL_SOLVED : MB_FALL_FAILED);
}

/* Traces are exact on the grid, whose points may be typed to two digits. */
static bool settle_tau(mb_gather *gather, double stored, mb_error *error) {
    mb_study *study = gather->study;
    if (isnan(study->tau) || study->tau == stored) {
        study->tau = stored;
        return true;
    }
    double k = fmin(fmax(round(-5 * mb_log10(study->tau)), 0), MB_TARGETS - 1);
    double nearest = mb_target_tau[(size_t)k];
    if (fabs(study->tau - nearest) > 0.011 * nearest)
        return MB_BAD_INPUT(error,
                            "tau %g is not on the stored grid 10^(-k/5), k = 0 to 60; "
                            "the nearest is %.3g",
                            study->tau, nearest);
    if (gather->settled_tau && study->tau != nearest)
        return MB_BAD_INPUT(
            error,
            "the files were scored at tau %g and %g; choose one of the grid 10^(-k/5) with --tau",
            study->tau, stored);
    study->tau = nearest;
    return true;
}

static void score_row(mb_study *study, const mb_row *row, mb_score *score) {
    const mb_outcome *run = &row->outcome;
    mb_trace_point stop = {run->f_evals, run->g_evals, run->h_evals, run->f};
    score->spent = mb_count_at(study->metric, row, &stop);
    score->solved = run->solved == 1;
    score->reached = run->cost_to_target >= 0;
    score->cut_off = run->cut_off > 0;
    score->outside_evals = run->outside_evals;
    score->under = run->f < row->f_star;
    score->to_target = run->cost_to_target < 0 ? INFINITY : (double)run->cost_to_target;
    mb_count_undercut(&study->problems[score->problem], row);
}

static bool note_doubts(mb_study *study, const mb_row *row, mb_study_problem *problem) {
    problem->noisy_scores |= row->identity.f_noise > 0;
    if (problem->wrong_derivative || !row->wrong_derivative || !*row->wrong_derivative)
        return true;
    problem->wrong_derivative = mb_study_string(study, row->wrong_derivative);
    return problem->wrong_derivative != NULL;
}

/* `previous` is the last row that the filter let through. */
static bool take_row(mb_gather *gather, const mb_row *row, mb_row *previous, mb_error *error) {
    mb_study *study = gather->study;
    mb_source *source = &gather->sources[gather->current];
    bool first = study->score_count == source->first;
    if (!note_value(gather, row) || !note_fall(gather, row))
        return MB_NO_MEMORY(error);
    if (gather->options->filter && !mb_filter_accepts(gather->options->filter, row))
        return true;
    if (first && !settle_tau(gather, row->tau, error))
        return false;
    mb_score *score = mb_gather_row(gather, row, first ? NULL : previous);
    if (!score || !note_doubts(study, row, &study->problems[score->problem]))
        return MB_NO_MEMORY(error);
    score_row(study, row, score);
    *previous = *row;
    gather->settled_tau = true;
    source->unscored |= !mb_row_suffices(study, row) && !gather->options->stops_only;
    source->finest = fmin(source->finest, row->tol);
    study->budget = row->budget > study->budget ? row->budget : study->budget;
    return mb_row_agrees(gather, row, error) && mb_budget_agrees(gather, row, error);
}

static bool copy_string(mb_study *study, const char **text) {
    *text = mb_study_string(study, *text ? *text : "");
    return *text != NULL;
}

static bool copy_skips(mb_gather *gather, const mb_reader *reader) {
    mb_study *study = gather->study;
    mb_filter *filter = gather->options->filter;
    size_t count = 0;
    const mb_skip *skips = mb_reader_skips(reader, &count);
    bool ok = MB_RESERVE(study->skips, gather->skip_room, study->skip_count + count + 1);
    for (size_t i = 0; ok && i < count; i++) {
        if (filter && !mb_filter_accepts_skip(filter, &skips[i]))
            continue;
        mb_skip *skip = &study->skips[study->skip_count++];
        *skip = skips[i];
        ok = copy_string(study, &skip->problem) && copy_string(study, &skip->transform) &&
             copy_string(study, &skip->solver) && copy_string(study, &skip->step) &&
             copy_string(study, &skip->reason);
    }
    return ok;
}

static bool copy_info(mb_gather *gather, const mb_reader *reader) {
    mb_study *study = gather->study;
    mb_source *source = &gather->sources[gather->current];
    const mb_file_info *info = mb_reader_info(reader);
    source->experiment = info->experiment;
    if (!copy_string(study, &source->experiment) || !copy_skips(gather, reader))
        return false;
    if (gather->current > 0)
        return true;
    study->experiment = source->experiment;
    study->version = info->version;
    study->shard_count = info->shard_count;
    return copy_string(study, &study->version);
}

bool mb_gather_results(mb_gather *gather, mb_error *error) {
    mb_reader *reader = mb_reader_open(gather->sources[gather->current].path, MB_READ_ROWS, error);
    const mb_record *record = NULL;
    mb_row previous = {0};
    mb_stated stated = {0};
    bool ok = reader && mb_stated_read(&stated, reader, error);
    while (ok && (ok = mb_reader_next(reader, &record, error)) && record) {
        mb_row row = mb_stated_row(&stated, &record->row);
        ok = take_row(gather, &row, &previous, error);
    }
    mb_stated_free(&stated);
    ok = ok && (copy_info(gather, reader) || MB_NO_MEMORY(error));
    mb_reader_close(reader);
    return ok;
}

bool mb_gather_export(mb_gather *gather, mb_error *error) {
    const mb_source *source = &gather->sources[gather->current];
    mb_rows *rows = mb_rows_open(source->path, error);
    const mb_row *row = NULL;
    mb_row previous = {0};
    bool ok = rows != NULL;
    while (ok && (ok = mb_rows_next(rows, &row, error)) && row)
        ok = take_row(gather, row, &previous, error);
    mb_rows_close(rows);
    return ok && (!source->unscored ||
                  MB_BAD_INPUT(error,
                               "'%s' is an export, without the traces that another tau, another "
                               "metric or an unknown minimum needs; give the results file",
                               source->path));
}
