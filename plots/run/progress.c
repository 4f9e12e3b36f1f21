/* The best value of a run against its cost. */
#include "plots/run/run.h"

#include "plots/figure.h"
#include "results/analysis/range.h"
#include <math.h>
#include <stdlib.h>

/* Keeps the improvements, at most one for each 0.1% of the cost, and the last call. */
static size_t best_so_far(const mb_progress *progress, double *cost, double *best) {
    double sign = progress->maximize ? -1 : 1;
    double opened = 0;
    size_t count = 0;
    for (size_t i = 0; i < progress->call_count; i++) {
        double at = progress->calls[2 * i];
        double f = progress->calls[2 * i + 1];
        bool better = isfinite(f) && (count == 0 || sign * f < sign * best[count - 1]);
        if (!better && (count == 0 || i + 1 < progress->call_count))
            continue;
        double value = better ? f : best[count - 1];
        if (count < 2 || !better || at > 1.001 * opened) {
            opened = at;
            count++;
        }
        cost[count - 1] = at;
        best[count - 1] = value;
    }
    return count;
}

/* Turns values into their distances from the goal, for a logarithmic axis. Returns whether the last
   is zero, which is drawn a decade below the others. */
static bool measure_from(double goal, double sign, double *values, size_t count) {
    mb_range positive = {.log = true};
    for (size_t i = 0; i < count; i++) {
        values[i] = sign * (values[i] - goal);
        mb_range_add(&positive, values[i]);
    }
    bool floored = values[count - 1] <= 0;
    for (size_t i = 0; floored && i < count; i++)
        values[i] = fmax(values[i], positive.low / 10);
    return floored;
}

/* The distance from f*, or else from the end of a good run, or from the start of one that ran away.
   Failing these, the values stand. */
static mb_figure_axis fit_values(const mb_progress *progress, double *best, size_t count,
                                 mb_mark *zero) {
    const mb_run_heading *heading = &progress->heading;
    double sign = progress->maximize ? -1 : 1;
    double last = count > 0 ? best[count - 1] : NAN;
    if (progress->runs_away && count > 0 && sign * last < sign * best[0]) {
        measure_from(best[0], -sign, best, count);
        return (mb_figure_axis){.label = progress->maximize
                                             ? MB_SAY(heading, "increase in f since the start",
                                                      "увеличение f с начала счёта")
                                             : MB_SAY(heading, "decrease in f since the start",
                                                      "уменьшение f с начала счёта"),
                                .log = true};
    }
    /* A run can fall past a local minimum; rounding alone takes it just below a global one. */
    bool known = sign * (progress->f_star - last) <= 1e-9 * fabs(progress->f_star);
    double goal = known ? progress->f_star : heading->failed ? NAN : last;
    if (count == 0 || !(sign * (best[0] - goal) > 0))
        return (mb_figure_axis){.label = MB_SAY(heading, "best value of f", "лучшее значение f"),
                                .log = count > 0 && last > 0 && best[0] > 100 * last};
    bool floored = measure_from(goal, sign, best, count);
    *zero = (mb_mark){MB_SAY(heading, "zero is drawn here", "здесь показан нуль"), best[count - 1]};
    return (mb_figure_axis){.label = known ? MB_SAY(heading, "error in f", "погрешность значения f")
                                           : MB_SAY(heading, "distance of f from its final value",
                                                    "отклонение f от итогового значения"),
                            .log = true,
                            .marks = zero,
                            .mark_count = floored};
}

bool mb_plot_progress(mb_figure_folder *figures, const mb_progress *progress, mb_error *error) {
    size_t room = progress->call_count + 1;
    double *cost = malloc(2 * room * sizeof *cost);
    bool *failed = calloc(room, sizeof *failed);
    bool ok = (cost && failed) || MB_NO_MEMORY(error);
    if (ok) {
        double *best = cost + room;
        size_t count = best_so_far(progress, cost, best);
        bool crossed = progress->heading.failed && !progress->runs_away;
        failed[count > 0 ? count - 1 : 0] = crossed;
        mb_series series = {.kind = MB_STEPS,
                            .count = count,
                            .x = cost,
                            .y = best,
                            .failed = crossed ? failed : NULL};
        mb_mark zero;
        mb_figure figure = {
            .name = "progress",
            .title = progress->heading.title,
            .note = progress->heading.outcome,
            .x = {.label = MB_SAY(&progress->heading, "cost N, in evaluations", "трудоёмкость N"),
                  .log = count > 0 && cost[count - 1] > 1000 && !progress->runs_away},
            .y = fit_values(progress, best, count, &zero),
            .series = &series,
            .series_count = 1,
            .failed_label = progress->heading.russian && crossed ? "неудача" : NULL};
        ok = mb_plot_figure(figures, &figure, error);
    }
    free(cost);
    free(failed);
    return ok;
}
