#include "harness/sweep/sweep.h"

#include "harness/sweep/resume.h"
#include "harness/sweep/scheduler.h"
#include "text/number.h"
#include <stdlib.h>
#include <sys/utsname.h>
#include <unistd.h>

static bool open_file(const mb_plan *plan, const mb_sweep_options *options, mb_write_queue *queue,
                      mb_error *error) {
    struct utsname system = {0};
    char host[sizeof system];
    uname(&system);
    mb_format(host, sizeof host, "%s (%s %s, %s)", system.nodename, system.sysname, system.release,
              system.machine);
    mb_file_info info = {.experiment = plan->text.data,
                         .shard_index = options->shard.index,
                         .shard_count = options->shard.count,
                         .host = options->timed ? host : NULL,
                         .compressed = options->compress,
                         .long_counts = mb_budget_for(plan->budget, plan->largest_n) > INT32_MAX};
    queue->writer =
        mb_writer_open(options->output, &info, options->force || options->resume, error);
    bool ok = queue->writer != NULL;
    for (size_t i = 0; ok && i < plan->skipped.count; i++) {
        mb_skip skip = mb_plan_skip(plan, i);
        ok = mb_writer_skip(queue->writer, &skip, error);
    }
    return ok;
}

static bool reuse_or_refuse(const mb_plan *plan, const mb_sweep_options *options,
                            mb_write_queue *queue, mb_error *error) {
    if (options->resume)
        return mb_resume(plan, options, queue, error);
    if (options->force)
        return mb_journal_cut(&queue->journal, MB_JOURNAL_BEGIN, error);
    if (queue->journal.size > MB_JOURNAL_BEGIN)
        return MB_BAD_INPUT(error,
                            "'%s' holds an unfinished sweep; add --resume to go on with it, or "
                            "--force to start again",
                            queue->journal.path.data);
    return true;
}

static bool refuse_empty(const mb_plan *plan, mb_error *error) {
    mb_skip skip = mb_plan_skip(plan, 0);
    mb_row key = mb_plan_key(plan, &plan->skipped.items[0]);
    return MB_FAIL(error, MB_ERR_UNSUPPORTED,
                   "nothing to run: every pairing is skipped, as %s on %s: %s",
                   mb_solver_label(&key).text, mb_problem_label(&key).text, skip.reason);
}

bool mb_sweep_run(const mb_plan *plan, const mb_sweep_options *options, mb_sweep_summary *summary,
                  mb_error *error) {
    *summary = (mb_sweep_summary){.runs = mb_shard_size(options->shard, plan->runs)};
    if (plan->runs == 0)
        return refuse_empty(plan, error);
    mb_write_queue queue = {
        .summary = summary, .warner.lines = options->warnings, .window = {.reach = 32 << 10}};
    mb_spans missing = {0};
    bool begun = mb_journal_open(&queue.journal, options->output, error) &&
                 reuse_or_refuse(plan, options, &queue, error) &&
                 mb_spans_gaps(&queue.finished, summary->runs, &missing, error);
    bool ok = begun && open_file(plan, options, &queue, error) &&
              mb_schedule_runs(plan, options, &missing, &queue, error);
    ok = mb_writer_close(queue.writer, ok, error);
    summary->resumable = !ok && begun && queue.journal.size > MB_JOURNAL_BEGIN;
    mb_journal_close(&queue.journal, !ok);
    mb_unpacker_free(&queue.unpacker);
    free(queue.window.bytes);
    free(queue.finished.items);
    free(missing.items);
    return ok;
}

bool mb_sweep_text(const char *experiment, const mb_sweep_options *options,
                   mb_sweep_summary *summary, mb_error *error) {
    mb_experiment parsed = {0};
    mb_plan plan = {0};
    bool ok = mb_experiment_parse(&parsed, experiment, "experiment", error) &&
              mb_plan_make(&plan, &parsed, false, error) &&
              mb_sweep_run(&plan, options, summary, error);
    mb_plan_free(&plan);
    mb_experiment_free(&parsed);
    return ok;
}
