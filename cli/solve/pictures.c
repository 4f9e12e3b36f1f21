/* Samples f around a run, uncounted, and hands it with the run's points to the plots. */
#include "cli/drawing.h"
#include "cli/solve/job.h"
#include "numerics/vector.h"
#include "plots/run/run.h"
#include <stdlib.h>

enum { GRID_SIDE = 101, CURVE_POINTS = 400 };

static double user_value(const cli_job *job, const double *x) {
    return job->given->value(job->given->data, x);
}

static const char *variable(const cli_job *job, size_t i) {
    return job->given->variables ? job->given->variables[i] : i ? "x2" : "x1";
}

static double between(double low, double high, size_t step, size_t count) {
    return mb_min(low + (high - low) * (double)step / (double)(count - 1), high);
}

static size_t handover(const mb_result *result) {
    bool staged = result->stage1_cost >= 0 && result->stage1_cost < result->cost;
    return staged ? (size_t)result->stage1_iterations : 0;
}

static bool plot_path(mb_figure_folder *figures, cli_job *job, mb_run_heading heading,
                      mb_error *error) {
    cli_log *log = &job->log;
    cli_numbers all = {0};
    double *grid = malloc(sizeof(double[GRID_SIDE][GRID_SIDE]));
    bool ok = (grid && cli_numbers_add(&log->iterates, job->result->x, 2) &&
               cli_numbers_add(&all, log->iterates.items, log->iterates.count) &&
               cli_numbers_add(&all, log->shapes.items, log->shapes.count)) ||
              MB_NO_MEMORY(error);
    if (ok) {
        mb_window window = mb_window_around(all.items, all.count / 2);
        for (size_t j = 0; j < GRID_SIDE; j++)
            for (size_t i = 0; i < GRID_SIDE; i++)
                grid[j * GRID_SIDE + i] = user_value(
                    job, (double[]){between(window.low[0], window.high[0], i, GRID_SIDE),
                                    between(window.low[1], window.high[1], j, GRID_SIDE)});
        mb_path path = {heading,
                        {variable(job, 0), variable(job, 1)},
                        window,
                        GRID_SIDE,
                        grid,
                        log->iterates.items,
                        log->iterates.count / 2,
                        handover(job->result),
                        log->shapes.items,
                        log->shapes.count / 6};
        ok = mb_plot_path(figures, &path, error);
    }
    free(all.items);
    free(grid);
    return ok;
}

static void span_of_search(const cli_job *job, double *low, double *high) {
    const cli_numbers *trials = &job->log.trials;
    *low = job->posed.problem.lower;
    *high = job->posed.problem.upper;
    if (job->posed.problem.traits & MB_ON_INTERVAL)
        return;
    *low = *high = job->result->x[0];
    for (size_t k = 0; k < trials->count; k += 2) {
        *low = mb_min(trials->items[k], *low);
        *high = mb_max(trials->items[k], *high);
    }
    double margin = *high > *low ? (*high - *low) / 10 : mb_max(fabs(*low), 1);
    *low -= margin;
    *high += margin;
}

static bool plot_search(mb_figure_folder *figures, const cli_job *job, mb_run_heading heading,
                        mb_error *error) {
    const cli_log *log = &job->log;
    double curve[2 * CURVE_POINTS];
    double low;
    double high;
    span_of_search(job, &low, &high);
    for (size_t k = 0; k < CURVE_POINTS; k++) {
        curve[2 * k] = between(low, high, k, CURVE_POINTS);
        curve[2 * k + 1] = user_value(job, &curve[2 * k]);
    }
    mb_search search = {heading,
                        variable(job, 0),
                        curve,
                        CURVE_POINTS,
                        log->trials.items,
                        log->trials.count / 2,
                        log->shapes.items,
                        log->shapes.count / 2,
                        job->result->x[0],
                        log->sign * job->result->f};
    return mb_plot_search(figures, &search, error);
}

static bool plot_progress(mb_figure_folder *figures, cli_job *job, mb_run_heading heading,
                          mb_error *error) {
    cli_log *log = &job->log;
    const mb_result *result = job->result;
    bool known = result->solved >= 0 && !job->maximize;
    if (!cli_numbers_add(&log->calls, (double[]){(double)result->cost, log->sign * result->f}, 2))
        return MB_NO_MEMORY(error);
    mb_progress progress = {heading, log->calls.items, log->calls.count / 2,
                            known ? job->posed.problem.f_star : NAN, job->maximize};
    return mb_plot_progress(figures, &progress, error);
}

bool cli_plot_run(cli_job *job, const char *folder, size_t format, mb_error *error) {
    mb_figure_folder figures;
    mb_buffer outcome = {0};
    cli_put_outcome(&outcome, job);
    mb_run_heading heading = {job->title, mb_buffer_text(&outcome),
                              job->result->verdict != MB_VERDICT_MINIMUM};
    bool ok = mb_figure_folder_open(&figures, folder, (mb_image)format, error) &&
              mb_buffer_check(&outcome, error) &&
              (job->posed.problem.n != 1 || plot_search(&figures, job, heading, error)) &&
              (job->posed.problem.n != 2 || plot_path(&figures, job, heading, error)) &&
              plot_progress(&figures, job, heading, error) && cli_draw(&figures, error);
    mb_figure_folder_free(&figures);
    mb_buffer_free(&outcome);
    return ok;
}
