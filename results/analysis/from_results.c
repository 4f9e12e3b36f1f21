/* A study from a results file. The rows alone answer the sweep's own question; any other accuracy
   or count, and any problem with no known minimum, takes a second pass over the traces. */
#include "results/analysis/gather.h"

#include "numerics/elementary.h"
#include "results/rows.h"
#include "results/store.h"
#include "text/array.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct reading {
    mb_gather *gather;
    mb_study *study;
    mb_reader *reader;
    mb_index best;      /* the least f by label, also of the rows that the filter leaves out */
    mb_index unbounded; /* likewise, the labels where a fall past a local f* counted as a failure */
    double finest;
    size_t trace_count, trace_room;
    mb_row previous; /* the last one that the filter let through */
    bool unscored;
} reading;

static double count_at(mb_metric metric, const mb_row *row, const mb_trace_point *point) {
    const int64_t counts[] = {mb_cost(row->n, point->f_evals, point->g_evals, point->h_evals),
                              point->f_evals, point->g_evals, point->h_evals,
                              row->outcome.iterations};
    return counts[metric] < 0 ? INFINITY : (double)counts[metric];
}

static bool accepts(const reading *in, const mb_row *row) {
    return !in->gather->options->filter || mb_filter_accepts(in->gather->options->filter, row);
}

static bool row_suffices(const mb_study *study, const mb_row *row) {
    return row->minimum == MB_MINIMUM_NONE ||
           (row->outcome.solved >= 0 && row->tau == study->tau && study->metric == MB_METRIC_COST);
}

static mb_index_entry *best_value(reading *in, const char *label) {
    return mb_index_at(&in->best, label, strlen(label), NAN);
}

static bool note_value(reading *in, const mb_row *row) {
    if (row->minimum != MB_MINIMUM_UNKNOWN || !isfinite(row->outcome.f_best))
        return true;
    mb_label label = mb_problem_label(row);
    mb_index_entry *best = best_value(in, label.text);
    if (best)
        best->value = fmin(best->value, row->outcome.f_best);
    return best != NULL;
}

/* A row does not say whether f is bounded below, but its score does if it fell past a local f*. */
static bool note_fall(reading *in, const mb_row *row) {
    const mb_outcome *run = &row->outcome;
    if (row->minimum != MB_MINIMUM_LOCAL || run->solved != 0 || !(run->f < row->f_star))
        return true;
    mb_label label = mb_problem_label(row);
    return mb_index_at(&in->unbounded, label.text, strlen(label.text), 1) != NULL;
}

/* Traces are exact on the grid, whose points may be typed to two digits. */
static bool settle_tau(mb_study *study, double stored, mb_error *error) {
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
    study->tau = nearest;
    return true;
}

static bool take_row(reading *in, const mb_row *row, mb_error *error) {
    mb_study *study = in->study;
    const mb_row *previous = study->score_count > 0 ? &in->previous : NULL;
    if (!note_value(in, row) || !note_fall(in, row))
        return MB_NO_MEMORY(error);
    if (!accepts(in, row))
        return true;
    if (!previous && !settle_tau(study, row->tau, error))
        return false;
    mb_score *score = mb_gather_row(in->gather, row, previous);
    if (!score)
        return MB_NO_MEMORY(error);
    mb_trace_point stop = {row->outcome.f_evals, row->outcome.g_evals, row->outcome.h_evals,
                           row->outcome.f};
    score->spent = count_at(study->metric, row, &stop);
    score->solved = row->outcome.solved == 1;
    score->to_target =
        row->outcome.cost_to_target < 0 ? INFINITY : (double)row->outcome.cost_to_target;
    in->previous = *row;
    in->unscored |= !row_suffices(study, row) && !in->gather->options->stops_only;
    in->finest = fmin(in->finest, row->tol);
    study->budget = row->budget;
    return true;
}

static bool read_rows(reading *in, mb_error *error) {
    const mb_record *record = NULL;
    bool ok = true;
    while (ok && (ok = mb_reader_next(in->reader, &record, error)) && record)
        ok = take_row(in, &record->row, error);
    for (size_t i = 0; ok && i < in->study->problem_count; i++) {
        mb_study_problem *problem = &in->study->problems[i];
        const mb_index_entry *best = best_value(in, problem->label);
        const mb_index_entry *fall =
            mb_index_at(&in->unbounded, problem->label, strlen(problem->label), 0);
        ok = (best && fall) || MB_NO_MEMORY(error);
        problem->unbounded = ok && fall->value > 0;
        if (best && problem->minimum == MB_MINIMUM_UNKNOWN)
            problem->f_star = best->value;
    }
    return ok;
}

/* A run's trace, read from loose targets to fine ones. */
typedef struct descent {
    const mb_record *record;
    mb_metric metric;
    double f_star;
    bool unbounded;
    size_t at;
} descent;

static bool returned_within(const descent *run, double tau) {
    const mb_row *row = &run->record->row;
    return mb_solves(row->outcome.f, row->outcome.f0, run->f_star, tau, run->unbounded);
}

/* A run that falls without bound crosses the level of a local minimum without finding it. */
static double first_hit(descent *run, double tau) {
    const mb_record *record = run->record;
    if (!isfinite(record->row.outcome.f0) || (run->unbounded && !returned_within(run, tau)))
        return INFINITY;
    double level = mb_target_level(record->row.outcome.f0, run->f_star, tau);
    while (run->at < record->trace_length && !(record->trace[run->at].f <= level))
        run->at++;
    return run->at < record->trace_length
               ? count_at(run->metric, &record->row, &record->trace[run->at])
               : INFINITY;
}

/* The targets are those of the grid between 1 and tau, and tau itself. */
static bool tally_hits(reading *in, descent run, const mb_score *score) {
    mb_study *study = in->study;
    for (size_t k = 1; k <= study->targets; k++) {
        double hit = k < study->targets ? first_hit(&run, mb_target_tau[k]) : score->to_target;
        if (!isfinite(hit))
            continue;
        mb_index_entry *entry = mb_index_at_real(&study->solvers[score->solver].hits, hit, 0);
        if (!entry)
            return false;
        entry->value++;
    }
    return true;
}

static bool keep_trace(reading *in, descent run, mb_score *score) {
    if (!MB_RESERVE(in->study->traces, in->trace_room, in->trace_count + 1))
        return false;
    for (size_t k = 0; k < MB_TARGETS; k++)
        in->study->traces[in->trace_count].at[k] = (float)first_hit(&run, mb_target_tau[k]);
    score->trace = (uint32_t)++in->trace_count;
    return true;
}

static bool score_trace(reading *in, const mb_record *record, mb_score *score) {
    const mb_study *study = in->study;
    const mb_study_options *options = in->gather->options;
    const mb_study_problem *problem = &study->problems[score->problem];
    const descent run = {record, study->metric, problem->f_star, problem->unbounded, 0};
    if (!row_suffices(study, &record->row)) {
        descent copy = run;
        score->solved = returned_within(&run, study->tau);
        score->to_target = first_hit(&copy, study->tau);
    }
    if (record->row.tol != in->finest || !mb_has_minimum(study, score->problem))
        return true;
    return (!options->hits || tally_hits(in, run, score)) &&
           (!options->traces || score->start >= MB_TRACED_STARTS || keep_trace(in, run, score));
}

static bool read_traces(reading *in, mb_error *error) {
    mb_study *study = in->study;
    while (study->targets < MB_TARGETS && mb_target_tau[study->targets] > study->tau)
        study->targets++;
    mb_reader_rewind(in->reader, MB_READ_TRACES);
    const mb_record *record = NULL;
    bool ok = true;
    for (size_t i = 0; ok && i < study->score_count &&
                       (ok = mb_reader_next(in->reader, &record, error)) && record;)
        if (accepts(in, &record->row))
            ok = score_trace(in, record, &study->scores[i++]) || MB_NO_MEMORY(error);
    return ok;
}

static bool copy_string(mb_study *study, const char **text) {
    *text = mb_study_string(study, *text ? *text : "");
    return *text != NULL;
}

static bool copy_info(reading *in) {
    mb_study *study = in->study;
    mb_filter *filter = in->gather->options->filter;
    const mb_file_info *info = mb_reader_info(in->reader);
    size_t count = 0;
    const mb_skip *skips = mb_reader_skips(in->reader, &count);
    study->experiment = info->experiment;
    study->version = info->version;
    study->traced = true;
    study->shard_count = info->shard_count;
    study->skips = calloc(count + 1, sizeof *skips);
    bool ok = study->skips && copy_string(study, &study->experiment) &&
              copy_string(study, &study->version);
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

bool mb_gather_results(mb_gather *gather, const char *path, mb_error *error) {
    reading in = {.gather = gather, .study = gather->study, .finest = INFINITY};
    in.reader = mb_reader_open(path, MB_READ_ROWS, error);
    bool ok = in.reader && read_rows(&in, error) && (copy_info(&in) || MB_NO_MEMORY(error));
    if (ok && (in.unscored || gather->options->hits || gather->options->traces))
        ok = read_traces(&in, error);
    mb_reader_close(in.reader);
    mb_index_free(&in.best);
    mb_index_free(&in.unbounded);
    return ok;
}

bool mb_gather_export(mb_gather *gather, const char *path, mb_error *error) {
    reading in = {.gather = gather, .study = gather->study};
    mb_rows *rows = mb_rows_open(path, error);
    const mb_row *row = NULL;
    bool ok = rows != NULL;
    while (ok && (ok = mb_rows_next(rows, &row, error)) && row)
        ok = take_row(&in, row, error);
    if (ok && in.unscored)
        ok = MB_BAD_INPUT(error,
                          "'%s' is an export, without the traces that another tau, another "
                          "metric or an unknown minimum needs; give the results file",
                          path);
    mb_rows_close(rows);
    mb_index_free(&in.best);
    mb_index_free(&in.unbounded);
    return ok;
}
