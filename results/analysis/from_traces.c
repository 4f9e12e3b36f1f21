/* The second pass over a results file. Its rows answer the sweep's own question; any other accuracy
   or count, and any problem with no known minimum, needs the traces. */
#include "results/analysis/from_traces.h"

#include "results/store.h"
#include "text/array.h"
#include <math.h>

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
static bool reaches(descent *run, double tau) {
    const mb_record *record = run->record;
    if (!isfinite(record->row.outcome.f0) || (run->unbounded && !returned_within(run, tau)))
        return false;
    double level = mb_target_level(record->row.outcome.f0, run->f_star, tau);
    while (run->at < record->trace_length && !(record->trace[run->at].f <= level))
        run->at++;
    return run->at < record->trace_length;
}

static double first_hit(descent *run, double tau) {
    const mb_record *record = run->record;
    return reaches(run, tau) ? mb_count_at(run->metric, &record->row, &record->trace[run->at])
                             : INFINITY;
}

static double count_to(descent *run, double tau, mb_scoring scoring, const mb_score *score) {
    if (scoring == MB_SCORE_RETURNED)
        return returned_within(run, tau) ? score->spent : INFINITY;
    return first_hit(run, tau);
}

/* The targets are those of the grid between 1 and tau, and tau itself. */
static bool tally_hits(mb_study *study, descent run, const mb_score *score) {
    mb_index *hits = &study->solvers[score->solver].hits;
    for (size_t k = 1; k < study->targets; k++)
        if (!mb_tally(hits, count_to(&run, mb_target_tau[k], study->scoring, score), score))
            return false;
    return mb_tally(hits, mb_count_to_target(study, score), score);
}

static bool keep_trace(mb_gather *gather, descent run, mb_score *score) {
    if (!MB_RESERVE(gather->study->traces, gather->trace_room, gather->trace_count + 1))
        return false;
    for (size_t k = 0; k < MB_TARGETS; k++)
        gather->study->traces[gather->trace_count].at[k] = (float)first_hit(&run, mb_target_tau[k]);
    score->trace = (uint32_t)++gather->trace_count;
    return true;
}

static bool score_trace(mb_gather *gather, const mb_record *record, mb_score *score) {
    const mb_study *study = gather->study;
    const mb_study_options *options = gather->options;
    const mb_study_problem *problem = &study->problems[score->problem];
    const descent run = {record, study->metric, problem->f_star, problem->unbounded, 0};
    if (score->rescored || !mb_row_suffices(study, &record->row)) {
        descent copy = run;
        score->solved = returned_within(&run, study->tau);
        score->reached = reaches(&copy, study->tau);
        score->to_target = first_hit(&copy, study->tau);
    }
    if (record->row.tol != gather->sources[gather->current].finest ||
        !mb_has_minimum(study, score->problem))
        return true;
    return (!options->hits || tally_hits(gather->study, run, score)) &&
           (!options->traces || score->start >= MB_TRACED_STARTS || keep_trace(gather, run, score));
}

bool mb_gather_traces(mb_gather *gather, mb_error *error) {
    mb_study *study = gather->study;
    const mb_source *source = &gather->sources[gather->current];
    const mb_study_options *options = gather->options;
    if (!source->unscored && !(study->traced && (options->hits || options->traces)))
        return true;
    while (study->targets < MB_TARGETS && mb_target_tau[study->targets] > study->tau)
        study->targets++;
    mb_reader *reader = mb_reader_open(source->path, MB_READ_TRACES, error);
    const mb_record *record = NULL;
    bool ok = reader != NULL;
    for (size_t i = source->first; ok && i < source->first + source->count &&
                                   (ok = mb_reader_next(reader, &record, error)) && record;) {
        if (options->filter && !mb_filter_accepts(options->filter, &record->row))
            continue;
        if (!gather->dropped || !gather->dropped[i])
            ok = score_trace(gather, record, &study->scores[i]) || MB_NO_MEMORY(error);
        i++;
    }
    mb_reader_close(reader);
    return ok;
}
