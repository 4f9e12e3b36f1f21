#include "python/bridge.h"

#include "cli/command.h"
#include "harness/outside/outside.h"
#include "harness/sweep/shard.h"
#include "minimize/bounds.h"
#include "minimize/minimize.h"
#include "minimize/request.h"
#include "numerics/box.h"
#include "problems/registry.h"
#include "text/bounds.h"
#include "text/budget.h"
#include "text/number.h"
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>

mb_problem *mb_python_problem(const char *text, mb_error *error) {
    return mb_problem_from_text(text, error);
}

bool mb_python_parse_bounds(const char *text, const mb_problem *problem, double *bounds,
                            mb_error *error) {
    return mb_parse_bounds(text, problem->n, problem->variables, bounds, error) ||
           MB_FAIL_AT(error, "bounds: ");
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

mb_options mb_python_options(void) {
    return (mb_options)MB_OPTIONS_INIT;
}

static bool run_solver(mb_solver *solver, mb_posed *posed, const mb_options *options,
                       mb_result *result, mb_error *error) {
    if (!mb_solver_accepts(solver, &posed->problem, NULL))
        mb_solver_set(solver, "derivatives", "fd", NULL); /* mb_minimize tells any other cause */
    return mb_minimize(solver, &posed->problem, options, result, error);
}

bool mb_python_minimize(mb_python_choice *choice, const mb_problem *problem,
                        const mb_options *options, mb_result *result, mb_error *error) {
    mb_request request = {.start = choice->start,
                          .interval = choice->interval,
                          .bounds = choice->bounds,
                          .label = choice->method,
                          .settings = choice->settings,
                          .setting_count = choice->setting_count,
                          .open_method = mb_open_solver};
    mb_budget_rule budget = {.constant = options->budget};
    if (choice->budget && !mb_parse_budget(choice->budget, MB_MAX_BUDGET, &budget, error))
        return MB_FAIL_AT(error, "budget: ");
    mb_posed posed;
    mb_method *peer = NULL;
    mb_solver *solver = mb_set_up_run(&request, problem, &posed, &peer, error);
    if (solver) {
        const mb_method *method = solver->setup.solver.method;
        mb_format(choice->label, sizeof choice->label, method->default_step ? "%s/%s" : "%s%.0s",
                  method->name, mb_solver_step(solver));
    }
    mb_options capped = *options;
    if (solver)
        capped.budget = mb_budget_for(budget, mb_free_count(&posed.problem));
    if (solver && choice->caps_verdict)
        capped.verdict_budget = mb_verdict_budget_within(&posed.problem, capped.budget);
    bool ok = solver && run_solver(solver, &posed, &capped, result, error);
    mb_solver_free(solver);
    mb_outside_close(peer);
    return ok;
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
