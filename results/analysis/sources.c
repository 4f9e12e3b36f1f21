#include "results/analysis/sources.h"

#include "results/analysis/agree.h"
#include "results/analysis/from_costs.h"
#include "results/analysis/from_reference.h"
#include "results/analysis/from_results.h"
#include "results/analysis/from_traces.h"
#include "results/analysis/guess_uses.h"
#include "results/analysis/join.h"
#include "results/analysis/minima.h"
#include "results/store.h"
#include <math.h>
#include <string.h>

static void add_source(mb_gather *gather, const char *path, bool stored) {
    gather->sources[gather->study->sources++] = (mb_source){
        .path = path, .kind = stored ? MB_SOURCE_STORED : MB_SOURCE_RESULTS, .finest = INFINITY};
}

/* The stored costs come last, since the other files choose among them. */
static bool list_sources(mb_gather *gather, const char *path, mb_error *error) {
    const mb_study_options *options = gather->options;
    if (options->with_count >= MB_MOST_SOURCES)
        return MB_BAD_INPUT(error, "at most %d files can be compared", MB_MOST_SOURCES);
    bool reference = false;
    add_source(gather, path, false);
    for (size_t i = 0; i < options->with_count; i++) {
        if (strcmp(options->with[i], MB_REFERENCE) == 0)
            reference = true;
        else
            add_source(gather, options->with[i], false);
    }
    if (reference)
        add_source(gather, MB_REFERENCE, true);
    return true;
}

static bool read_rows(mb_gather *gather, mb_error *error) {
    mb_study *study = gather->study;
    mb_source *source = &gather->sources[gather->current];
    const char *extension = strrchr(source->path, '.');
    bool results = mb_is_hdf5(source->path) || (extension && strcmp(extension, ".h5") == 0);
    size_t known_solvers = study->solver_count;
    source->first = study->score_count;
    bool ok = source->kind == MB_SOURCE_STORED ? mb_gather_reference(gather, error)
              : results                        ? mb_gather_results(gather, error)
                                               : mb_gather_csv(gather, error);
    source->count = study->score_count - source->first;
    study->costs_only |= mb_has_only_costs(source);
    study->traced &= source->kind == MB_SOURCE_RESULTS;
    study->tables += source->kind == MB_SOURCE_TABLE;
    return ok &&
           (mb_guess_uses(study, known_solvers, source->experiment, !mb_has_only_costs(source)) ||
            MB_NO_MEMORY(error));
}

/* The stored costs were then never read, so a filter cannot tell their names from misspelt ones. */
static bool check_hosts_stored(const mb_gather *gather, mb_error *error) {
    const mb_study *study = gather->study;
    const mb_filter *filter = gather->options->filter;
    const char *nearest = filter ? mb_filter_nearest_miss(filter, MB_AXIS_SOLVER) : NULL;
    return !nearest || gather->sources[study->sources - 1].kind != MB_SOURCE_STORED ||
           MB_BAD_INPUT(error,
                        "stored solvers are shown beside those of '%s', so --solvers must "
                        "name one of these too; the nearest is '%s'",
                        gather->sources[0].path, nearest);
}

/* A misspelt name in a filter is the likelier cause, and the better message. */
static bool check_each_has_runs(const mb_gather *gather, mb_error *error) {
    const mb_filter *filter = gather->options->filter;
    for (size_t i = 0; i < gather->study->sources; i++)
        if (gather->sources[i].count == 0)
            return (!filter || mb_filter_check(filter, error)) &&
                   MB_BAD_INPUT(
                       error, "'%s' has no runs%s", gather->sources[i].path,
                       !filter || mb_filter_is_empty(filter) ? "" : " that match all the filters");
    return true;
}

static bool check_options(const mb_gather *gather, mb_error *error) {
    const mb_study_options *options = gather->options;
    for (size_t i = 0; options->scoring == MB_SCORE_RETURNED && i < gather->study->sources; i++)
        if (mb_has_only_costs(&gather->sources[i]))
            return MB_BAD_INPUT(error,
                                "'%s' holds costs to the target and no returned points, so it "
                                "cannot take --score returned",
                                gather->sources[i].path);
    return gather->study->tables < gather->study->sources ||
           (isnan(options->tau) && options->metric == MB_METRIC_COST) ||
           MB_BAD_INPUT(error, "'%s' holds one cost a run; --tau and --metric need a results file",
                        gather->sources[0].path);
}

bool mb_gather_sources(mb_gather *gather, const char *path, mb_error *error) {
    mb_study *study = gather->study;
    bool ok = list_sources(gather, path, error);
    bool several = study->sources > 1;
    bool sized = gather->options->filter && gather->options->filter->axes[MB_AXIS_DIMENSION];
    study->traced = true;
    for (gather->current = 0; ok && gather->current < study->sources; gather->current++) {
        bool idle = gather->current > 0 && study->score_count == 0 &&
                    gather->sources[gather->current].kind == MB_SOURCE_STORED;
        ok = idle || read_rows(gather, error);
    }
    ok = ok && check_options(gather, error) && mb_settle_minima(gather, error);
    if (ok && several)
        ok = check_hosts_stored(gather, error) && check_each_has_runs(gather, error) &&
             mb_sources_agree(gather, error) && mb_choose_shared_runs(gather, error);
    for (gather->current = 0; ok && gather->current < study->sources; gather->current++)
        if (gather->sources[gather->current].kind == MB_SOURCE_RESULTS)
            ok = mb_gather_traces(gather, error);
    return ok && (several ? mb_keep_shared_runs(gather) || MB_NO_MEMORY(error)
                          : !sized || mb_keep_skips(study) || MB_NO_MEMORY(error));
}
