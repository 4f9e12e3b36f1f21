/* `solve --report`: gathers what the write-up says, and draws its figures. */
#include "cli/drawing.h"
#include "cli/solve/job.h"

#include "minimize/minimize.h"
#include "minimize/settings.h"
#include "numerics/matrix.h"
#include "numerics/vector.h"
#include "text/array.h"
#include <string.h>

static void add_method(mb_writeup *run, const mb_method *method) {
    if (!method || run->used_count == MB_MOST_USED)
        return;
    for (size_t i = 0; i < run->used_count; i++)
        if (strcmp(run->used[i].name, method->name) == 0)
            return;
    run->used[run->used_count++] =
        (mb_method_used){.name = method->name,
                         .summary = method->summary,
                         .source = method->source,
                         .params = {method->params, method->search ? mb_search_rule_params : NULL},
                         .description = method->description,
                         .outside = method->data != NULL};
    for (size_t i = 0; i < MB_COUNT(method->parts); i++)
        add_method(run, method->parts[i]);
}

static void list_methods(mb_writeup *run, const cli_job *job) {
    const mb_setup *setup = &job->solver->setup;
    add_method(run, setup->solver.method);
    for (size_t k = 0; k < mb_rule_count(job->solver); k++)
        add_method(run, setup->rule[k].method);
    for (size_t k = 0; k < job->result->action_count; k++) {
        const mb_action *action = &job->result->actions[k];
        add_method(run, action->method ? mb_find_solver(action->method, NULL) : NULL);
        add_method(run, action->step ? mb_find_step_rule(action->step, NULL) : NULL);
    }
}

/* Of the first m of the `chosen` rows and columns, as the product of their eigenvalues. One that is
   only rounding counts as 0, or a singular matrix could pass for definite. */
static double leading_minor(size_t n, const double *matrix, const size_t *chosen, size_t m) {
    double block[MB_SHOWN_VARIABLES * MB_SHOWN_VARIABLES];
    double values[MB_SHOWN_VARIABLES], work[MB_SHOWN_VARIABLES];
    for (size_t k = 0; k < m * m; k++)
        block[k] = matrix[chosen[k / m] * n + chosen[k % m]];
    if (!mb_eigen(m, block, values, work))
        return NAN;
    double product = 1;
    for (size_t i = 0; i < m; i++)
        product *= fabs(values[i]) > 1e-14 * mb_max_norm(m, values) ? values[i] : 0;
    return product;
}

static void differentiate(mb_writeup *run, const mb_problem *given) {
    size_t n = given->n;
    if (n > MB_SHOWN_VARIABLES || !given->gradient || !given->hessian ||
        (given->traits & MB_NONSMOOTH))
        return;
    given->gradient(given->data, run->result->x, run->gradient);
    given->hessian(given->data, run->result->x, run->hessian);
    run->has_derivatives = mb_all_finite(n, run->gradient) && mb_all_finite(n * n, run->hessian);
    size_t chosen[MB_SHOWN_VARIABLES], m = 0;
    for (size_t i = 0; i < n; i++)
        if (!mb_is_boxed(run->problem) || run->result->active[i] == MB_INACTIVE) {
            chosen[m++] = i;
            run->minors[m - 1] = leading_minor(n, run->hessian, chosen, m);
        }
    run->minor_count = m;
}

/* A record may be left over from an earlier round: of a method that restarted and then failed, or
   of one of those that `auto` ran. */
static void take_stopping(mb_writeup *run, const mb_result *result) {
    if (result->action_count > 0 && !mb_on_interval(run->problem))
        return;
    memcpy(run->stopping, mb_stopping_of(result), sizeof run->stopping);
    run->reached_stage2 = run->stages[0].step &&
                          (run->stopping[0].cause != MB_CAUSE_UNTOLD || run->stages[1].cost > 0);
    mb_stopping *last = &run->stopping[run->reached_stage2];
    if (result->status != MB_CONVERGED &&
        (result->status != MB_STALLED || last->cause == MB_CAUSE_TESTS))
        *last = (mb_stopping){0};
}

static mb_writeup gather(const cli_job *job) {
    mb_convergence law;
    bool observed = cli_convergence(job, &law) && !cli_ran_away(job);
    mb_writeup run = {.russian = job->russian,
                      .maximize = job->maximize,
                      .start_moved = job->start_moved,
                      .title = job->title,
                      .problem = &job->posed.problem,
                      .options = &job->options,
                      .result = job->result,
                      .verdict = cli_judgement(job).verdict,
                      .f = cli_user_value(job, job->result->f),
                      .succeeded = cli_succeeded(job),
                      .ran_away = cli_ran_away(job),
                      .whole = cli_whole_run(job),
                      .stage1_x = job->log.stage1_x,
                      .stage1_f = job->log.stage1_f,
                      .order = observed ? law.order : NAN,
                      .rate = observed ? law.rate : NAN,
                      .iterates = &job->log.table,
                      .survey = &job->survey,
                      .f_with_shorter_steps =
                          job->remedy.shortens ? cli_user_value(job, job->remedy.f) : NAN,
                      .centre = cli_centre(job)};
    for (int k = 0; k < 2 && job->result->stage1_cost >= 0; k++)
        run.stages[k] = cli_stage(job, k);
    take_stopping(&run, job->result);
    list_methods(&run, job);
    differentiate(&run, job->given);
    return run;
}

/* The captions say what titles would. HTML takes the SVG, and LaTeX the PDF. */
static bool draw(mb_figure_folder *figures, cli_job *job, const char *path, mb_error *error) {
    mb_run_heading heading = {.failed = !cli_succeeded(job), .russian = job->russian};
    if (!mb_figure_folder_open(figures, path, MB_SVG, error) ||
        !cli_plot_figures(figures, job, heading, error) ||
        (job->log.table.count > 2 &&
         !mb_plot_iterates(figures, &job->log.table, &heading, error)) ||
        !mb_figure_folder_draw(figures, error))
        return false;
    figures->format = MB_PDF;
    return mb_figure_folder_draw(figures, error);
}

bool cli_report_run(cli_job *job, const char *command, const char *folder, mb_error *error) {
    enum { PATH, FORMULA, PARAMS, TEXTS };
    mb_buffer texts[TEXTS] = {{0}};
    mb_figure_folder figures = {0};
    if (!cli_survey(job, error))
        return false;
    mb_putf(&texts[PATH], "%s/figures", folder);
    cli_typeset(&texts[FORMULA], job->given, job->result->x);
    mb_solver_put_params(job->solver, &texts[PARAMS]);
    mb_writeup run = gather(job);
    run.command = command;
    run.formula = mb_buffer_text(&texts[FORMULA]);
    run.params = mb_buffer_text(&texts[PARAMS]);
    run.figures = &figures;
    bool ok = true;
    for (size_t i = 0; i < TEXTS; i++)
        ok = ok && mb_buffer_check(&texts[i], error);
    ok = ok && cli_run_examples(job, run.examples, error) &&
         draw(&figures, job, texts[PATH].data, error) && mb_writeup_save(&run, folder, error);
    if (ok)
        cli_note("wrote %s/index.html; for a PDF, run `pdflatex report.tex` in that folder",
                 folder);
    if (ok && !figures.drawn)
        cli_note(CLI_NO_GNUPLOT ", so the report has no figures");
    mb_figure_folder_free(&figures);
    for (size_t i = 0; i < TEXTS; i++)
        mb_buffer_free(&texts[i]);
    return ok;
}
