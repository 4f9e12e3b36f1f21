#include "python/bridge.h"

#include "cli/command.h"
#include "harness/outside/outside.h"
#include "harness/sweep/shard.h"
#include "minimize/bounds.h"
#include "minimize/pose.h"
#include "numerics/vector.h"
#include "problems/registry.h"
#include "text/number.h"
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>

mb_problem *mb_python_problem(const char *text, mb_error *error) {
    return mb_problem_from_text(text, error);
}

bool mb_python_read_bounds(const char *text, const mb_problem *problem, double *bounds,
                           mb_error *error) {
    double *read = NULL;
    bool ok = mb_read_bounds(text, problem, &read, error) || MB_FAIL_AT(error, "bounds: ");
    if (ok)
        mb_copy(2 * problem->n, read, bounds);
    free(read);
    return ok;
}

bool mb_python_check_bounds(const mb_problem *problem, const double *bounds, mb_error *error) {
    mb_problem posed[2];
    mb_python_confine(problem, bounds, posed);
    return mb_check_bounds(posed, error);
}

void mb_python_confine(const mb_problem *problem, const double *bounds, mb_problem posed[2]) {
    mb_posed made = {0};
    mb_pose(&made, problem, (mb_posing){.bounds = bounds}, NULL);
    posed[0] = made.problem;
    posed[1] = made.truth;
    posed[0].truth = problem->truth ? &posed[1] : NULL;
}

const mb_plugin_solver *mb_python_solvers[MB_PYTHON_ENTRIES + 1];
const mb_problem *mb_python_problems[MB_PYTHON_ENTRIES + 1];
const char *(*minbench_failure)(void *data);
void (*minbench_begin_run)(void *data, uint64_t seed);
void (*minbench_begin_verdict)(void *data);

const mb_plugin minbench_plugin = {MB_PLUGIN_HEAD, .solvers = mb_python_solvers,
                                   .problems = mb_python_problems};

extern const cli_command cli_run;

bool mb_python_run(int count, char **words, mb_error *error) {
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    bool ok = cli_dispatch(&cli_run, count, words, error) == CLI_SUCCESS;
    (void)fflush(NULL); /* the process ends with _exit */
    return ok;
}

bool mb_python_shard_path(const char *shard, const char *pattern, char *path, size_t size,
                          mb_error *error) {
    mb_shard parsed = {0};
    mb_buffer text = {0};
    bool ok = mb_shard_parse(shard, &parsed, error) &&
              mb_shard_path(parsed, pattern, &text, error) &&
              (mb_format(path, size, "%s", mb_buffer_text(&text)) ||
               MB_BAD_INPUT(error, "the output's path is too long"));
    mb_buffer_free(&text);
    return ok;
}

void mb_python_abandon(mb_task *task) {
    mb_abandon_task(task);
}
