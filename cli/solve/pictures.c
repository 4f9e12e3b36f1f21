/* Samples f around a run, uncounted, and hands it with the run's points to the plots. */
#include "cli/drawing.h"
#include "cli/solve/job.h"
#include "plots/run/run.h"
#include "text/variables.h"
#include <stdlib.h>

enum { GRID_SIDE = 101, CURVE_POINTS = 400, NEARBY = 20 };

static double user_value(const cli_job *job, const double *x) {
    return mb_box_holds(job->log.box, x) ? job->given->value(job->given->data, x) : NAN;
}

static const char *variable(const cli_job *job, size_t i, mb_digits *room) {
    return mb_variable_name(job->given->variables, i, room);
}

static double between(double low, double high, size_t step, size_t count) {
    return mb_min(low + (high - low) * (double)step / (double)(count - 1), high);
}

static size_t handover(const mb_result *result) {
    bool staged = result->stage1_cost >= 0 && result->stage1_cost < result->cost;
    return staged ? (size_t)result->stage1_iterations : 0;
}

/* How far from the start the pictures of a run that ran away reach: to the stationary points,
   unless they are far out themselves. */
static double view_radius(const cli_job *job) {
    const double *start = job->posed.problem.start;
    double scale = cli_start_size(job), radius = scale;
    for (size_t k = 0; k < job->survey.count; k++) {
        double distance = mb_distance(job->log.n, start, job->survey.points[k].x);
        radius = distance < NEARBY * scale ? mb_max(distance, radius) : radius;
    }
    return radius;
}

static bool add_pair(cli_numbers *pairs, const size_t axes[2], const double *x) {
    return cli_numbers_add(pairs, (double[]){x[axes[0]], x[axes[1]]}, 2);
}

/* Two coordinates of every iterate, and of the returned point. If the run ran away, the list ends
   with a short piece of the step that leaves the view. */
static bool project(const cli_job *job, const size_t axes[2], cli_numbers *pairs) {
    const cli_numbers *iterates = &job->log.iterates;
    size_t n = job->log.n;
    double radius = cli_ran_away(job) ? view_radius(job) : INFINITY;
    for (size_t at = 0; at <= iterates->count; at += n) {
        const double *x = at < iterates->count ? iterates->items + at : job->result->x;
        if (at > 0 && mb_distance(n, iterates->items, x) > 2 * radius) {
            const double *from = iterates->items + at - n;
            double to[3];
            mb_move(n, x, -1, from, to);
            mb_move(n, from, radius / mb_norm(n, to), to, to);
            return add_pair(pairs, axes, to);
        }
        if (!add_pair(pairs, axes, x))
            return false;
    }
    return true;
}

/* The points beside the iterates that the window must hold. */
static bool add_landmarks(const cli_job *job, const size_t axes[2], cli_numbers *pairs) {
    const mb_survey *survey = &job->survey;
    bool ok = !survey->left_basin || add_pair(pairs, axes, survey->basin.x);
    if (!cli_ran_away(job))
        return ok && cli_numbers_add(pairs, job->log.shapes.items, job->log.shapes.count);
    for (const mb_stationary *p = survey->points; ok && p < survey->points + survey->count; p++)
        if (mb_distance(job->log.n, job->posed.problem.start, p->x) <= view_radius(job))
            ok = add_pair(pairs, axes, p->x);
    return ok;
}

static void sample_plane(const cli_job *job, const size_t axes[2], mb_window window, double *grid) {
    double x[3];
    mb_copy(job->log.n, cli_centre(job), x);
    for (size_t j = 0; j < GRID_SIDE; j++)
        for (size_t i = 0; i < GRID_SIDE; i++) {
            x[axes[0]] = between(window.low[0], window.high[0], i, GRID_SIDE);
            x[axes[1]] = between(window.low[1], window.high[1], j, GRID_SIDE);
            grid[j * GRID_SIDE + i] = user_value(job, x);
        }
}

/* Of three variables, it keeps the stationary points that lie in the plane. */
static mb_survey survey_in_plane(const cli_job *job, const size_t axes[2]) {
    if (job->log.n == 2)
        return job->survey;
    mb_survey plane = {0};
    size_t fixed = 3 - axes[0] - axes[1];
    for (const mb_stationary *p = job->survey.points; p < job->survey.points + job->survey.count;
         p++)
        if (fabs(p->x[fixed] - cli_centre(job)[fixed]) <= 1e-6 * (1 + fabs(p->x[fixed])))
            plane.points[plane.count++] =
                (mb_stationary){{p->x[axes[0]], p->x[axes[1]]}, .kind = p->kind};
    return plane;
}

/* In the plane of two variables; a third keeps its value at the centre. */
static bool plot_path(mb_figure_folder *figures, const cli_job *job, mb_run_heading heading,
                      const size_t axes[2], const char *name, mb_error *error) {
    const cli_numbers *shapes = &job->log.shapes;
    cli_numbers all = {0};
    double *grid = malloc(sizeof(double[GRID_SIDE][GRID_SIDE]));
    bool away = cli_ran_away(job), ok = grid && project(job, axes, &all);
    size_t count = all.count / 2;
    ok = (ok && add_landmarks(job, axes, &all)) || MB_NO_MEMORY(error);
    if (ok) {
        mb_interval sides[] = {mb_box_side(job->log.box, axes[0]),
                               mb_box_side(job->log.box, axes[1])};
        mb_window box = {{sides[0].low, sides[1].low}, {sides[0].high, sides[1].high}, false};
        mb_window window = mb_window_around(all.items, all.count / 2);
        mb_survey survey = survey_in_plane(job, axes);
        mb_digits names[2];
        mb_window_meet_box(&window, &box);
        sample_plane(job, axes, mb_window_within(&window, &box), grid);
        mb_path path = {
            heading,       {variable(job, axes[0], &names[0]), variable(job, axes[1], &names[1])},
            window,        GRID_SIDE,
            grid,          all.items,
            count,         handover(job->result),
            shapes->items, away ? 0 : shapes->count / 6,
            name,          &box,
            away,          &survey};
        ok = mb_plot_path(figures, &path, error);
    }
    free(all.items);
    free(grid);
    return ok;
}

/* They reach a quarter as far as the run went, or across the view if it ran away. */
static bool plot_sections(mb_figure_folder *figures, const cli_job *job, mb_run_heading heading,
                          mb_error *error) {
    size_t n = job->log.n;
    const double *answer = cli_centre(job);
    mb_run_sections sections = {.heading = heading};
    mb_digits names[MB_MOST_SECTIONS];
    double *x = malloc(n * sizeof *x);
    if (!x)
        return MB_NO_MEMORY(error);
    mb_move(n, answer, -1, job->posed.problem.start, x);
    double reach = mb_max(mb_max_norm(n, x) / 4, mb_max_norm(n, answer) / 100);
    reach = cli_ran_away(job) ? view_radius(job) : reach > 0 ? reach : 1;
    mb_copy(n, answer, x);
    for (size_t i = 0; i < n && sections.count < MB_MOST_SECTIONS; i++) {
        if (mb_box_fixes(job->log.box, i))
            continue;
        size_t row = sections.count++;
        sections.variables[row] = variable(job, i, &names[row]);
        for (size_t k = 0; k < MB_SECTION_POINTS; k++) {
            sections.offsets[k] = between(-reach, reach, k, MB_SECTION_POINTS);
            x[i] = answer[i] + sections.offsets[k];
            sections.f[row][k] = user_value(job, x);
        }
        x[i] = answer[i];
    }
    free(x);
    return mb_plot_sections(figures, &sections, error);
}

static void span_of_search(const cli_job *job, double *low, double *high) {
    const cli_numbers *trials = &job->log.trials;
    *low = job->posed.problem.lower;
    *high = job->posed.problem.upper;
    if (mb_on_interval(&job->posed.problem))
        return;
    bool away = cli_ran_away(job);
    double reach = away ? view_radius(job) / 2 : 0, start = job->posed.problem.start[0];
    double middle =
        away ? mb_clamp(cli_centre(job)[0], start - reach, start + reach) : job->result->x[0];
    *low = middle - 2 * reach;
    *high = middle + 2 * reach;
    for (size_t k = 0; k < trials->count && !away; k += 2) {
        *low = mb_min(trials->items[k], *low);
        *high = mb_max(trials->items[k], *high);
    }
    double margin = *high > *low ? (*high - *low) / 10 : mb_max(fabs(*low), 1);
    *low = mb_max(*low - margin, mb_box_side(job->log.box, 0).low);
    *high = mb_min(*high + margin, mb_box_side(job->log.box, 0).high);
}

static bool plot_search(mb_figure_folder *figures, const cli_job *job, mb_run_heading heading,
                        mb_error *error) {
    const cli_log *log = &job->log;
    double curve[2 * CURVE_POINTS];
    double low;
    double high;
    mb_digits name;
    span_of_search(job, &low, &high);
    for (size_t k = 0; k < CURVE_POINTS; k++) {
        curve[2 * k] = between(low, high, k, CURVE_POINTS);
        curve[2 * k + 1] = job->given->value(job->given->data, &curve[2 * k]);
    }
    mb_search search = {heading,
                        variable(job, 0, &name),
                        curve,
                        CURVE_POINTS,
                        log->trials.items,
                        log->trials.count / 2,
                        log->shapes.items,
                        cli_ran_away(job) ? 0 : log->shapes.count / 2,
                        cli_ran_away(job) ? NAN : job->result->x[0],
                        log->sign * job->result->f};
    return mb_plot_search(figures, &search, error);
}

static double value_on_curve(const cli_job *job, double t) {
    double x[MB_SURVEYED_VARIABLES];
    mb_curve_at(&job->survey.curve, job->log.n, t, x);
    return job->given->value(job->given->data, x);
}

/* It goes on until the fall has set in. */
static bool plot_curve(mb_figure_folder *figures, const cli_job *job, mb_run_heading heading,
                       mb_error *error) {
    mb_run_curve curve = {.heading = heading};
    double sign = job->log.sign, end = 10;
    while (end < 1e15 && sign * value_on_curve(job, end / 2) >= sign * value_on_curve(job, 1))
        end *= 2;
    for (size_t k = 0; k < MB_SECTION_POINTS; k++) {
        curve.t[k] = between(1, end, k, MB_SECTION_POINTS);
        curve.f[k] = value_on_curve(job, curve.t[k]);
    }
    return mb_plot_curve(figures, &curve, error);
}

static bool plot_progress(mb_figure_folder *figures, cli_job *job, mb_run_heading heading,
                          mb_error *error) {
    cli_log *log = &job->log;
    const mb_result *result = job->result;
    bool known = result->solved >= 0 && !job->maximize;
    if (!cli_numbers_add(&log->calls, (double[]){(double)result->cost, log->sign * result->f}, 2))
        return MB_NO_MEMORY(error);
    mb_progress progress = {heading,
                            log->calls.items,
                            log->calls.count / 2,
                            known ? job->posed.problem.f_star : NAN,
                            job->maximize,
                            cli_ran_away(job)};
    return mb_plot_progress(figures, &progress, error);
}

bool cli_plot_figures(mb_figure_folder *figures, cli_job *job, mb_run_heading heading,
                      mb_error *error) {
    static const size_t axes[][2] = {{0, 1}, {0, 2}, {1, 2}};
    static const char *const planes[] = {"plane-1-2", "plane-1-3", "plane-2-3"};
    size_t n = job->log.n, n_free = job->result->n_free;
    bool ok = n_free == 0 ||
              (n == 1                  ? plot_search(figures, job, heading, error)
               : n == 2 && n_free == 2 ? plot_path(figures, job, heading, axes[0], "path", error)
                                       : plot_sections(figures, job, heading, error));
    for (size_t k = 0; ok && n == 3 && k < 3; k++)
        if (!mb_box_fixes(job->log.box, axes[k][0]) && !mb_box_fixes(job->log.box, axes[k][1]))
            ok = plot_path(figures, job, heading, axes[k], planes[k], error);
    if (job->survey.trend != MB_NO_TREND && heading.failed)
        ok = ok && plot_curve(figures, job, heading, error);
    return ok && plot_progress(figures, job, heading, error);
}

bool cli_plot_run(cli_job *job, const char *folder, size_t format, mb_error *error) {
    mb_figure_folder figures;
    mb_buffer outcome = {0};
    cli_put_outcome(&outcome, job);
    mb_run_heading heading = {job->title, mb_buffer_text(&outcome),
                              job->result->verdict != MB_VERDICT_MINIMUM, job->russian};
    bool ok = mb_figure_folder_open(&figures, folder, (mb_image)format, error) &&
              mb_buffer_check(&outcome, error) && cli_plot_figures(&figures, job, heading, error) &&
              cli_draw(&figures, error);
    mb_figure_folder_free(&figures);
    mb_buffer_free(&outcome);
    return ok;
}
