#include "cli/command.h"
#include "cli/destination.h"
#include "cli/input.h"
#include "cli/progress.h"
#include "harness/clock.h"
#include "harness/experiment/keys.h"
#include "harness/sweep/sweep.h"
#include "text/array.h"
#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

static const cli_option flags[] = {
    {"output", "RESULTS.h5", "the file to write (default results.h5); %s stands for the shard",
     false},
    {"problems", "LIST", "problems, suites, patterns with * or all (default core)", false},
    {"dimensions", "RANGE", "only the problems with so many variables, as in 2..100", false},
    {"solvers", "LIST", "solvers, labels such as bfgs/armijo, patterns or all", false},
    {"steps", "LIST", "step rules for the solvers that take one (default: each one's own)", false},
    {"tolerances", "LIST", "stopping tolerances (default 1e-8)", false},
    {"transforms", "LIST", "transformations of each problem, such as none,rotation+noise:1e-3",
     false},
    {"starts", "N", "starts for each pairing; the first is the problem's own (default 1)", false},
    {"jitter", "R", "how far the others lie from it in each coordinate: 0.1 (default), or 10%",
     false},
    {"repeats", "N", "runs from each start, with other seeds for solvers and noise (default 1)",
     false},
    {"seed", "N", "seed of the starts and the noise (default 1)", false},
    {"budget", "N", "greatest cost of a run: 100000 (default), 500n or 500(n+1)", false},
    {"verdict-budget", "N", "greatest cost of a verdict; 0 leaves it out (default: by n)", false},
    {"tau", "T", "accuracy that counts as solved (default 1e-7)", false},
    {"set", "KEY=VALUE", "a parameter for every solver that has it; may be repeated", true},
    {"vary", "KEY=A,B,C", "a solver for each value of a parameter; several multiply", true},
    {"jobs", "N", "processes at work at once (default: all cores)", false},
    {"shard", "I/N|auto", "only shard I of N, from 0; auto asks Slurm or MPI", false},
    {"resume", NULL, "reuse the runs of a broken or earlier sweep that are still the same", false},
    {"redo", "LIST", "as --resume, but make the runs of these solvers or problems again", false},
    {"time", NULL, "record each run's wall time, and the host", false},
    {"compress", NULL, "write a file of about a third of the size, which takes longer", false},
    {"dry-run", NULL, "print the number of runs and the skipped pairings; run nothing", false},
    {"force", NULL, "replace an existing file", false},
    {0},
};

static volatile sig_atomic_t caught;

static void catch_signal(int number) {
    caught = number;
}

/* A second Ctrl-C ends the process at once, and a signal that nohup turned off stays off. */
static void catch_signals(void) {
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    struct sigaction action = {.sa_handler = catch_signal,
                               .sa_flags = (int)SA_RESETHAND | SA_RESTART};
    struct sigaction before;
    for (size_t i = 0; i < MB_COUNT(numbers); i++)
        if (sigaction(numbers[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            sigaction(numbers[i], &action, NULL);
    (void)signal(SIGCHLD, SIG_DFL); /* left ignored by a parent, it would hide how workers end */
}

static bool watch(void *progress, int64_t done, int64_t total) {
    cli_progress_update(progress, done, total);
    return !caught;
}

static bool read_experiment(const cli_args *args, mb_experiment *experiment, mb_error *error) {
    const char *path = cli_operand(args, 0);
    cli_note_input(path);
    bool ok = !path || mb_experiment_read(experiment, path, error);
    for (const mb_key *key = mb_section_keys(MB_SECTION_SWEEP); ok && key->name; key++)
        ok = !cli_given(args, key->name) ||
             mb_experiment_override(experiment, key->name, cli_text(args, key->name), error);
    for (size_t i = 0; ok && cli_nth(args, "set", i); i++)
        ok = mb_experiment_set(experiment, cli_nth(args, "set", i), error);
    for (size_t i = 0; ok && cli_nth(args, "vary", i); i++)
        ok = mb_experiment_vary(experiment, cli_nth(args, "vary", i), error);
    return ok;
}

static bool read_options(const cli_args *args, mb_sweep_options *options, mb_buffer *path,
                         mb_error *error) {
    const char *shard = cli_text(args, "shard");
    const char *pattern = cli_text(args, "output");
    bool automatic = shard && mb_same_name(shard, "auto");
    if (!pattern)
        pattern = shard ? "results-%s.h5" : "results.h5";
    if (shard && !mb_shard_parse(shard, &options->shard, error))
        return MB_FAIL_AT(error, "--shard: ");
    if (automatic && options->shard.count > 1 && !strstr(pattern, "%s"))
        return MB_BAD_INPUT(error, "every shard would write '%s'; put %%s in the name", pattern);
    options->jobs = mb_available_cores(automatic);
    options->redo = cli_text(args, "redo");
    options->resume = cli_given(args, "resume") || options->redo;
    options->compress = cli_given(args, "compress");
    options->force = cli_given(args, "force");
    options->timed = cli_given(args, "time");
    bool ok = cli_integer(args, "jobs", 1, MB_MAX_JOBS, &options->jobs, error) &&
              mb_shard_path(options->shard, pattern, path, error);
    options->output = path->data;
    return ok;
}

static void put_count(mb_buffer *out, const char *before, int64_t count, const char *noun) {
    mb_putf(out, "%s%" PRId64 " %s%s", before, count, noun, count == 1 ? "" : "s");
}

static int print_plan(const mb_plan *plan, mb_shard shard, mb_error *error) {
    mb_buffer out = {0};
    put_count(&out, "", mb_shard_size(shard, plan->runs), "run");
    if (shard.count)
        mb_putf(&out, " in shard %" PRId64 "/%" PRId64 ", of %" PRId64, shard.index, shard.count,
                plan->runs);
    put_count(&out, ": ", (int64_t)plan->problem_count, "problem");
    if (plan->transforms.count > 1)
        put_count(&out, " x ", (int64_t)plan->transforms.count, "transformation");
    put_count(&out, " x ", (int64_t)plan->solver_count, "solver");
    put_count(&out, " x ", (int64_t)plan->tolerance_count, "tolerance");
    put_count(&out, " x ", plan->starts, "start");
    if (plan->repeats > 1)
        put_count(&out, " x ", plan->repeats, "repeat");
    if (plan->skipped.count > 0)
        put_count(&out, ", less ", (int64_t)plan->skipped.count, "skipped pairing");
    mb_put_char(&out, '\n');
    for (size_t i = 0; i < plan->skipped.count; i++) {
        mb_row key = mb_plan_key(plan, &plan->skipped.items[i]);
        mb_putf(&out, "skipped %s on %s: %s\n", mb_solver_label(&key).text,
                mb_problem_label(&key).text, plan->reasons.items[i]);
    }
    return cli_print(&out, CLI_SUCCESS, error);
}

static void print_summary(const mb_plan *plan, const char *output, const mb_sweep_summary *summary,
                          double seconds) {
    mb_buffer line = {0};
    put_count(&line, "", summary->runs, "run");
    if (summary->reused > 0)
        mb_putf(&line, " (%" PRId64 " reused)", summary->reused);
    mb_putf(&line, " in %s", cli_duration_text(seconds).text);
    if (summary->scored > 0)
        mb_putf(&line, "; %" PRId64 " solved of the %" PRId64 " with a known minimum",
                summary->solved, summary->scored);
    if (plan->skipped.count > 0) {
        put_count(&line, "; ", (int64_t)plan->skipped.count, "pairing");
        mb_put(&line, " skipped (--dry-run says why)");
    }
    cli_note("wrote %s: %s", output, mb_buffer_text(&line));
    if (summary->failed > 0)
        cli_note("%" PRId64 " failed or timed out; the first was %s", summary->failed,
                 summary->first_failure.message);
    if (summary->reused_outside > 0)
        cli_note("%" PRId64
                 " run%s of external code %s reused; if a file that it imports or reads has "
                 "changed, add --redo NAME",
                 summary->reused_outside, summary->reused_outside == 1 ? "" : "s",
                 summary->reused_outside == 1 ? "was" : "were");
    if (summary->undercuts > 0)
        cli_note("%" PRId64 " run%s went below the stated minimum, so the target there is too "
                 "easy; the first was %s",
                 summary->undercuts, summary->undercuts == 1 ? "" : "s",
                 summary->first_undercut.message);
    mb_buffer_free(&line);
}

static int sweep(const mb_plan *plan, mb_sweep_options options, mb_error *error) {
    if (!cli_prepare_destination(options.output, error))
        return CLI_ERROR;
    if (options.resume)
        cli_note_input(options.output);
    double began = mb_clock();
    cli_progress progress = cli_progress_begin();
    mb_sweep_summary summary;
    mb_list warnings = {0};
    options.warnings = &warnings;
    options.watch = watch;
    options.watcher = &progress;
    catch_signals();
    bool ok = mb_sweep_run(plan, &options, &summary, error);
    cli_progress_end(&progress);
    if (ok)
        print_summary(plan, options.output, &summary, mb_clock() - began);
    for (size_t i = 0; ok && i < warnings.count; i++)
        cli_note("warning: %s", warnings.items[i]);
    mb_list_free(&warnings);
    if (ok)
        return CLI_SUCCESS;
    mb_error cause = *error;
    mb_error_set(error, cause.code, "%s%s", caught ? "interrupted" : cause.message,
                 summary.resumable ? "; the finished runs are kept, and --resume goes on" : "");
    /* A shell stops its script only for a child that died of the signal. */
    if (caught) {
        cli_note("%s", error->message);
        (void)raise(caught);
    }
    return CLI_ERROR;
}

/* The workers fill the cores, so plug-ins and programs get one thread unless the user has chosen.
   OpenBLAS and MKL fall back on this variable, and OpenMP's build of OpenBLAS reads no other. */
static bool limit_threads(mb_error *error) {
    const char *chosen = getenv("OMP_NUM_THREADS"), *blas = getenv("OPENBLAS_NUM_THREADS");
    return (chosen && *chosen) || setenv("OMP_NUM_THREADS", blas && *blas ? blas : "1", 1) == 0 ||
           MB_NO_MEMORY(error);
}

static int run(const cli_args *args, mb_error *error) {
    mb_experiment experiment = {0};
    mb_plan plan = {0};
    mb_sweep_options options = {0};
    mb_buffer path = {0};
    int status = CLI_ERROR;
    if (read_options(args, &options, &path, error) && read_experiment(args, &experiment, error) &&
        limit_threads(error) && mb_plan_make(&plan, &experiment, false, error)) {
        for (size_t i = 0; i < plan.notes.count; i++)
            cli_note("%s", plan.notes.items[i]);
        status = cli_given(args, "dry-run") ? print_plan(&plan, options.shard, error)
                                            : sweep(&plan, options, error);
    }
    mb_plan_free(&plan);
    mb_experiment_free(&experiment);
    mb_buffer_free(&path);
    return status;
}

const cli_command cli_run = {
    .name = "run",
    .operands = "[EXPERIMENT.ini]",
    .most_operands = 1,
    .summary = "Sweep solvers over problems, into a results file",
    .details = "Runs every problem x transformation x solver x step rule x tolerance x start x "
               "repeat. Flags "
               "override the experiment file. With no file, no --problems and no --solvers it runs "
               "the default sweep: the core problems, four tolerances and 11 starts. An experiment "
               "file can load plug-ins and run commands, so treat it as you would a script.",
    .example = "minbench run --problems rosenbrock,eason-fenton --solvers nelder-mead,bfgs "
               "--starts 11 -o two.h5\n"
               "minbench run --problems practicum --solvers gradient --steps golden,splitting "
               "--dry-run\n"
               "minbench run sweep.ini --resume -o results.h5",
    .options = flags,
    .run = run,
};
