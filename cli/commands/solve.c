#include "cli/solve/job.h"
#include "cli/subject.h"
#include "harness/outside/outside.h"
#include "plots/figure_folder.h"
#include "problems/registry.h"
#include "problems/transform.h"
#include "text/number.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const cli_option options[] = {
    {"solver", "NAME[/RULE]", "see `minbench list solvers`; by default auto, which chooses", false},
    {"step", "RULE", "see `minbench list steps`; by default the solver's own", false},
    {"tol", "T", "the tolerance (1e-8)", false},
    {"x0", "X", "the start, as in -1.2,1; by default the problem's own, or 0 for a formula", false},
    {"interval", "A,B", "for one variable: no evaluation leaves it", false},
    {"budget", "N", "the greatest cost (1000000)", false},
    {"set", "KEY=VALUE", "a parameter, any number of times; see `minbench show SOLVER`", true},
    {"maximize", NULL, "look for a maximum", false},
    {"trace", "FILE.csv", "write every call", false},
    {"plot", "DIR", "draw the run", false},
    {"format", MB_IMAGE_FORMATS, "of the figures (svg)", false},
    {"json", NULL, "print one JSON object", false},
    {0}};

/* A built-in problem's own interval gives way to a start. */
static bool place_start(cli_job *job, const cli_args *args, mb_error *error) {
    const mb_problem *minimised = job->maximize ? job->negated : job->given;
    const char *interval = cli_text(args, "interval");
    double ends[2];
    if (interval && cli_given(args, "x0"))
        return MB_BAD_INPUT(error, "give --x0 or --interval, not both");
    if (interval && !mb_parse_interval(interval, minimised->n, ends, error))
        return MB_FAIL_AT(error, "--interval: ");
    if (!cli_point(args, "x0", minimised, &job->x0, error))
        return false;
    mb_posing posing = {job->x0, interval ? ends : NULL, job->x0 != NULL};
    return mb_pose(&job->posed, minimised, posing, error);
}

static bool open_problem(cli_job *job, const cli_args *args, mb_error *error) {
    job->title = cli_operand(args, 0);
    job->maximize = cli_given(args, "maximize");
    job->given = mb_problem_from_text(job->title, error);
    if (job->given && job->maximize)
        job->negated = mb_negate(job->given, error);
    return job->maximize ? job->negated : job->given;
}

static bool apply_settings(cli_job *job, const cli_args *args, mb_error *error) {
    const char *setting = NULL;
    for (size_t i = 0; (setting = cli_nth(args, "set", i)); i++) {
        const char *equals = strchr(setting, '=');
        char key[128];
        if (!equals)
            return MB_BAD_INPUT(error, "--set takes KEY=VALUE, not '%.100s'", setting);
        mb_format(key, sizeof key, "%.*s", (int)(equals - setting), setting);
        if (!mb_solver_set(job->solver, key, equals + 1, error))
            return MB_FAIL_AT(error, "--set: ");
    }
    return job->solver->pending.code == MB_OK ||
           MB_BAD_INPUT(error, "--set: %s", job->solver->pending.message);
}

/* The solver may be a label, as the tables print it: bfgs/armijo. */
static bool make_solver(cli_job *job, const cli_args *args, mb_error *error) {
    const char *given = cli_text(args, "solver");
    bool tuned = cli_given(args, "step") || cli_given(args, "set");
    const char *label = given ? given : tuned ? mb_solver_suggest(&job->posed.problem) : "auto";
    const char *slash = strchr(label, '/');
    if (slash && cli_given(args, "step"))
        return MB_BAD_INPUT(error, "give the step rule in --solver or in --step, not both");
    if (strchr(label, ','))
        return MB_BAD_INPUT(error, "--solver takes one name; `minbench run` compares several");
    char name[128];
    mb_format(name, sizeof name, "%.*s", (int)strcspn(label, "/"), label);
    const char *step = slash ? slash + 1 : cli_text(args, "step");
    const mb_method *method = mb_open_solver(name, &job->peer, error);
    const mb_method *rule = method && step ? mb_find_step_rule(step, error) : NULL;
    if (!method || (step && !rule))
        return false;
    /* It also gives way to a method that cannot keep to it, which a sweep would skip. */
    if (!method->search && !method->chooses && !cli_given(args, "interval") &&
        !mb_pose(&job->posed, &job->posed.problem, (mb_posing){.drop_interval = true}, error))
        return false;
    job->solver = mb_solver_from(method, rule, error);
    return job->solver && apply_settings(job, args, error);
}

static bool solve(cli_job *job, const cli_args *args, mb_error *error) {
    const char *folder = cli_text(args, "plot");
    size_t format = MB_SVG;
    job->result = mb_result_new();
    bool ok = (job->result || MB_NO_MEMORY(error)) &&
              cli_real(args, "tol", 0, INFINITY, &job->options.tol, error) &&
              cli_integer(args, "budget", 1, MB_MAX_BUDGET, &job->options.budget, error) &&
              cli_choice(args, "format", &format, error) && open_problem(job, args, error) &&
              place_start(job, args, error) && make_solver(job, args, error) &&
              (!folder || mb_make_folder(folder, error)) &&
              cli_log_open(job, cli_text(args, "trace"), folder != NULL, error) &&
              mb_minimize(job->solver, &job->posed.problem, &job->options, job->result, error);
    return cli_log_close(&job->log, ok, error) &&
           (!folder || cli_plot_run(job, folder, format, error));
}

static int run(const cli_args *args, mb_error *error) {
    cli_job job = {.options = MB_OPTIONS_INIT};
    int status = CLI_ERROR;
    if (solve(&job, args, error)) {
        mb_buffer out = {0};
        (cli_given(args, "json") ? cli_put_summary_json : cli_put_summary)(&out, &job);
        status = cli_print(
            &out, job.result->verdict == MB_VERDICT_MINIMUM ? CLI_SUCCESS : CLI_NEGATIVE, error);
    }
    cli_log_free(&job.log);
    mb_result_free(job.result);
    mb_solver_free(job.solver);
    mb_outside_close(job.peer);
    mb_problem_close(job.negated);
    mb_problem_close(job.given);
    free(job.x0);
    return status;
}

const cli_command cli_solve = {
    .name = "solve",
    .operands = "NAME|FORMULA",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Minimise one function, count the evaluations and check the answer",
    .details = "The status says why the solver stopped. The verdict is an independent check of the "
               "point it returned; the exit status is 0 only when that confirms a minimum (with "
               "--maximize, a maximum). The cost is f_evals + n g_evals + n(n+1)/2 h_evals.",
    .example =
        "minbench solve rosenbrock --solver hooke-jeeves --tol 1e-4\n"
        "minbench solve \"(x-1)^2 + 10(y-x^2)^2\" --x0 -1.2,1 --plot figures\n"
        "minbench solve \"2x^2 + 16/x\" --interval 1,5 --solver golden\n"
        "minbench solve practicum-08 --solver two-stage --step golden --set stage2.step=splitting",
    .options = options,
    .run = run,
};
