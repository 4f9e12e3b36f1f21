#include "cli/solve/job.h"
#include "cli/subject.h"
#include "harness/outside/outside.h"
#include "minimize/minimize.h"
#include "plots/figure_folder.h"
#include "text/budget.h"
#include "text/escape.h"
#include "text/names.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const cli_option options[] = {
    {"solver", "NAME[/RULE]", "see `minbench list solvers`; by default auto, which chooses", false},
    {"step", "RULE", "see `minbench list steps`; by default the solver's own", false},
    {"tol", "T", "the tolerance (1e-8)", false},
    {"x0", "X", "the start, as in -1.2,1; by default the problem's own, or 0 for a formula", false},
    CLI_BOUNDS_OPTION,
    {"interval", "A,B", "for one variable: no evaluation leaves it", false},
    {"budget", "N", "the greatest cost: 1000000 (default), 500n or 500(n+1)", false},
    {"verdict-budget", "N",
     "the greatest cost of the verdict; 0 leaves it out (by default 3000(n+20))", false},
    {"set", "KEY=VALUE", "a parameter, any number of times; see `minbench show SOLVER`", true},
    {"maximize", NULL, "look for a maximum", false},
    {"experiment", "FILE", "take the problem, the solver or the step rule from its sections",
     false},
    {"trace", "FILE.csv", "write every call", false},
    {"iterations", "FILE.csv", "write every iterate; - prints them as a table", false},
    {"report", "DIR", "write the run up for the practicum, as HTML and LaTeX", false},
    {"lang", MB_LANGUAGES, "of the report and the figures (en)", false},
    {"plot", "DIR", "draw the run", false},
    {"format", MB_IMAGE_FORMATS, "of the figures of --plot (svg)", false},
    {"json", NULL, "print one JSON object", false},
    {0}};

/* The command that repeats the run, without the options that only say what to write. */
static void put_command(mb_buffer *out, const cli_args *args) {
    mb_put(out, "minbench solve ");
    mb_put_shell(out, cli_operand(args, 0));
    for (const cli_option *option = options; strcmp(option->name, "trace") != 0; option++) {
        if (!option->argument && cli_given(args, option->name))
            mb_putf(out, " --%s", option->name);
        for (size_t i = 0; option->argument && cli_nth(args, option->name, i); i++) {
            mb_putf(out, " --%s ", option->name);
            mb_put_shell(out, cli_nth(args, option->name, i));
        }
    }
}

static bool read_outputs(cli_job *job, const cli_args *args, size_t *format, mb_error *error) {
    const char *table = cli_text(args, "iterations");
    size_t language = 0;
    if (table && strcmp(table, "-") == 0 && cli_given(args, "json"))
        return MB_BAD_INPUT(error, "--json prints nothing else, so give --iterations a file");
    if (!cli_choice(args, "format", format, error) || !cli_choice(args, "lang", &language, error))
        return false;
    job->russian = language == 1;
    return !cli_given(args, "lang") || cli_given(args, "report") || cli_given(args, "plot") ||
           MB_BAD_INPUT(error, "--lang is the language of --report and --plot; give one of them");
}

static bool read_budgets(cli_job *job, const cli_args *args, mb_error *error) {
    enum { FEWEST_GRADIENTS = 100 };
    size_t n = mb_free_count(&job->posed.problem);
    const char *text = cli_text(args, "budget");
    mb_budget_rule rule = {.constant = job->options.budget};
    if (text && !mb_parse_budget(text, MB_MAX_BUDGET, &rule, error))
        return MB_FAIL_AT(error, "--budget: ");
    job->options.budget = mb_budget_for(rule, n);
    if (!text && n > 0 && job->options.budget / (int64_t)n < FEWEST_GRADIENTS)
        cli_note("the default budget pays for only %d gradients of %zu variables; give a larger "
                 "one, such as --budget \"1000(n+1)\"",
                 (int)(job->options.budget / (int64_t)n), n);
    const char *limit = cli_text(args, "verdict-budget");
    if (limit)
        return mb_same_name(limit, "default") ||
               cli_integer(args, "verdict-budget", 0, MB_MAX_BUDGET, &job->options.verdict_budget,
                           error);
    if (text && cli_has_outside_problem(job))
        job->options.verdict_budget =
            mb_verdict_budget_within(&job->posed.problem, job->options.budget);
    return true;
}

static bool write_outputs(cli_job *job, const cli_args *args, size_t format, mb_error *error) {
    const char *table = cli_text(args, "iterations");
    const char *figures = cli_text(args, "plot");
    const char *report = cli_text(args, "report");
    mb_buffer command = {0};
    put_command(&command, args);
    if (job->log.table.cut)
        cli_note("the table has only the first %zu iterates", job->log.table.count);
    if (job->log.tabulated && job->result->iterations == 0 &&
        job->solver->setup.solver.method->data)
        cli_note("the solver reported no iterates; --trace writes every call");
    bool ok = mb_buffer_check(&command, error) &&
              (!table || mb_iterates_write(&job->log.table, table, error)) &&
              (!figures || cli_plot_run(job, figures, format, error)) &&
              (!report || cli_report_run(job, command.data, report, error));
    mb_buffer_free(&command);
    return ok;
}

static bool solve(cli_job *job, const cli_args *args, mb_error *error) {
    const char *figures = cli_text(args, "plot");
    const char *report = cli_text(args, "report");
    size_t format = MB_SVG;
    job->result = mb_result_new();
    bool ok = (job->result || MB_NO_MEMORY(error)) &&
              cli_real(args, "tol", 0, INFINITY, &job->options.tol, error) &&
              read_outputs(job, args, &format, error) && cli_set_up(job, args, error) &&
              read_budgets(job, args, error) && (!figures || mb_make_folder(figures, error)) &&
              (!report || mb_make_folder(report, error)) &&
              cli_log_open(job, cli_text(args, "trace"), figures || report,
                           report || cli_given(args, "iterations"), error) &&
              cli_minimize(job, error);
    return cli_log_close(&job->log, ok, error) && cli_log_complete(job, error) &&
           cli_seek_remedy(job, error) && write_outputs(job, args, format, error);
}

static int run(const cli_args *args, mb_error *error) {
    cli_job job = {.options = MB_OPTIONS_INIT};
    int status = CLI_ERROR;
    if (solve(&job, args, error)) {
        mb_buffer out = {0};
        (cli_given(args, "json") ? cli_put_summary_json : cli_put_summary)(&out, &job);
        status = cli_print(&out, cli_succeeded(&job) ? CLI_SUCCESS : CLI_NEGATIVE, error);
    }
    cli_log_free(&job.log);
    mb_result_free(job.result);
    mb_solver_free(job.own_solver);
    mb_outside_close(job.peer);
    mb_problem_close(job.negated);
    mb_problem_close(job.opened);
    mb_plan_free(&job.plan);
    mb_experiment_free(&job.experiment);
    mb_buffer_free(&job.failure);
    mb_buffer_free(&job.lost_verdict);
    free(job.x0);
    free(job.bounds);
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
               "--maximize, a maximum). The cost is f_evals + n g_evals + n(n+1)/2 h_evals, where "
               "n leaves out fixed variables.",
    .example =
        "minbench solve rosenbrock --solver hooke-jeeves --tol 1e-4\n"
        "minbench solve \"(x-1)^2 + 10(y-x^2)^2\" --x0 -1.2,1 --plot figures\n"
        "minbench solve \"x^2 + x*y + y^2\" --bounds \"1<=x<=2, y>=0\"\n"
        "minbench solve \"2x^2 + 16/x\" --interval 1,5 --solver golden --iterations -\n"
        "minbench solve practicum-08 --solver two-stage --step golden --set stage2.step=splitting\n"
        "minbench solve practicum-09 --solver two-stage --report variant --lang ru",
    .options = options,
    .run = run,
};
