/* The figures of one problem: convergence, and sensitivity to the start. */
#include "plots/study/chart_writer.h"

#include "plots/study/wording.h"
#include "results/analysis/range.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SAMPLES = 120, MOST_STARTS = 500 };

typedef struct band {
    double x[SAMPLES], median[SAMPLES], low[SAMPLES], high[SAMPLES];
    bool failed[SAMPLES];
} band;

/* The finest target hit by that count. Short of every target, a run stands where it began. */
static double accuracy_at(const mb_first_hits *hits, double count) {
    size_t k = MB_TARGETS - 1;
    while (k > 0 && !(hits->at[k] <= count))
        k--;
    return mb_target_tau[k];
}

static size_t traced_runs(mb_runs runs) {
    size_t count = 0;
    while (count < runs.count && count < MB_TRACED_STARTS && runs.at[count].trace != 0)
        count++;
    return count;
}

/* From the first hit of any target to the last, or to the stop of a run that failed. */
static mb_range active_range(const mb_study *study, mb_runs runs) {
    mb_range range = {.log = true};
    for (size_t i = 0; i < traced_runs(runs); i++) {
        for (size_t k = 0; k < MB_TARGETS; k++)
            mb_range_add(&range, fmax(study->traces[runs.at[i].trace - 1].at[k], 1));
        mb_range_add(&range, runs.at[i].reached ? NAN : runs.at[i].spent);
    }
    return range;
}

static size_t fill_band(const mb_study *study, mb_runs runs, band *out) {
    mb_range range = active_range(study, runs);
    size_t count = traced_runs(runs);
    for (size_t s = 0; range.filled && s < SAMPLES; s++) {
        double accuracies[MB_TRACED_STARTS];
        out->x[s] = s + 1 < SAMPLES ? mb_range_at(&range, (double)s / (SAMPLES - 1)) : range.high;
        for (size_t i = 0; i < count; i++)
            accuracies[i] = accuracy_at(&study->traces[runs.at[i].trace - 1], out->x[s]);
        out->median[s] = mb_median(accuracies, count);
        out->low[s] = mb_quantile(accuracies, count, 0.25);
        out->high[s] = mb_quantile(accuracies, count, 0.75);
        out->failed[s] = s + 1 == SAMPLES && out->median[s] > study->tau;
    }
    return range.filled ? SAMPLES : 0;
}

/* The problem's label names its noise. */
static void end_title(mb_chart_writer *writer) {
    const mb_study *study = writer->study;
    mb_putf(&writer->title, " (tolerance %s, τ = %s)",
            mb_small_text(study->tolerances[mb_finest(study)]).text,
            mb_small_text(study->tau).text);
}

static bool chart_convergence(mb_chart_writer *writer, size_t problem, const mb_ranking *ranking) {
    const mb_study *study = writer->study;
    size_t count = mb_converging(study, problem, ranking);
    band *bands = malloc(MB_LEADERS * sizeof *bands);
    if (!bands)
        return MB_NO_MEMORY(writer->error);
    mb_series series[MB_LEADERS];
    for (size_t i = 0; i < count; i++) {
        size_t solver = ranking->leaders[i];
        mb_runs runs = mb_study_runs(study, problem, solver, mb_finest(study));
        series[i] = mb_chart_series(writer, solver, MB_LINES);
        series[i].count = fill_band(study, runs, &bands[i]);
        series[i].x = bands[i].x, series[i].y = bands[i].median;
        series[i].low = bands[i].low, series[i].high = bands[i].high;
        series[i].failed = bands[i].failed;
    }
    const char *label = study->problems[problem].label;
    mb_putf(&writer->name, "convergence-%s", label);
    mb_putf(&writer->title, "Convergence on %s", label);
    end_title(writer);
    const mb_study_problem *of = &study->problems[problem];
    mb_putf(&writer->caption, "The best value so far on %s", label);
    if (of->starts > 1 || of->repeats > 1)
        mb_putf(&writer->caption, ": the median over the %s, with its interquartile range",
                of->repeats < 2  ? "starts"
                : of->starts < 2 ? "repeats"
                                 : "starts and repeats");
    mb_put_char(&writer->caption, '.');
    mb_chart_omission(writer, count, ranking->count);
    mb_figure figure = {
        .x = {.label = mb_metric_axis(study), .log = true},
        .y = {"(f − f*) / (f₀ − f*)", true, false, 5e-13, 2, &(mb_mark){"target τ", study->tau}, 1},
        .series = series,
        .series_count = count,
        .failed_label = "target not reached"};
    bool ok = mb_chart_plot(writer, &figure, MB_TOPIC_PROBLEM, problem);
    free(bands);
    return ok;
}

typedef struct swarm {
    double x[MOST_STARTS], y[MOST_STARTS];
    bool failed[MOST_STARTS];
} swarm;

/* The starts in their order, across `width` around `place`. */
static mb_series spread_runs(const mb_chart_writer *writer, size_t solver, mb_runs runs,
                             double place, double width, swarm *out) {
    mb_series series = mb_chart_series(writer, solver, MB_POINTS);
    series.count = runs.count < MOST_STARTS ? runs.count : MOST_STARTS;
    for (size_t i = 0; i < series.count; i++) {
        out->x[i] = place + width * (((double)i + 0.5) / (double)series.count - 0.5);
        out->y[i] = runs.at[i].spent;
        out->failed[i] = !runs.at[i].solved;
    }
    series.x = out->x, series.y = out->y, series.failed = out->failed;
    return series;
}

static bool chart_starts(mb_chart_writer *writer, size_t problem, const mb_ranking *ranking,
                         swarm *swarms) {
    const mb_study *study = writer->study;
    mb_series series[MB_LEADERS];
    const char *names[MB_LEADERS];
    for (size_t i = 0; i < ranking->leader_count; i++) {
        size_t solver = ranking->leaders[i];
        mb_runs runs = mb_study_runs(study, problem, solver, mb_finest(study));
        series[i] = spread_runs(writer, solver, runs, (double)i, 0.7, &swarms[i]);
        names[i] = series[i].label;
        series[i].label = NULL;
    }
    const char *label = study->problems[problem].label;
    mb_putf(&writer->name, "starts-%s", label);
    mb_putf(&writer->title, "Sensitivity to the start on %s", label);
    end_title(writer);
    mb_putf(&writer->label, "%s at termination", mb_metric_words(study));
    mb_putf(&writer->caption,
            "The %s at termination on %s from each start%s, the standard start first",
            mb_metric_words(study), label, mb_has_repeats(study) ? " and in each repeat" : "");
    mb_put_setting(&writer->caption, study, " (", ").");
    mb_chart_omission(writer, ranking->leader_count, ranking->count);
    mb_figure figure = {.y = {.label = mb_buffer_text(&writer->label), .log = true},
                        .categories = names,
                        .category_count = ranking->leader_count,
                        .series = series,
                        .series_count = ranking->leader_count,
                        .failed_label = "not solved"};
    return mb_chart_plot(writer, &figure, MB_TOPIC_PROBLEM, problem);
}

/* Only where the study holds the very run that was printed. */
static bool chart_printed(mb_chart_writer *writer, size_t problem, const mb_printed *printed,
                          swarm *room) {
    const mb_study *study = writer->study;
    size_t solver = 0;
    size_t tol = 0;
    while (solver < study->solver_count &&
           strcmp(study->solvers[solver].name, printed->solver) != 0)
        solver++;
    while (tol < study->tolerance_count && study->tolerances[tol] != printed->tol)
        tol++;
    mb_runs runs = mb_study_runs(study, problem, solver, tol);
    if (runs.count == 0 || study->solvers[solver].tuned || study->metric != MB_METRIC_COST)
        return true;
    mb_series series = spread_runs(writer, solver, runs, 0, 0, room);
    for (size_t i = 0; i < series.count; i++)
        room->x[i] = (double)runs.at[i].start;
    mb_putf(&writer->name, "printed-%s-%s", printed->problem, printed->solver);
    mb_putf(&writer->title, "Sensitivity of %s to the start on %s (tolerance %s)", printed->solver,
            printed->problem, mb_small_text(printed->tol).text);
    mb_putf(&writer->label, "printed by %s: %g", printed->source, printed->cost);
    mb_putf(&writer->caption,
            "The cost of %s from each start, beside the count that %s prints for "
            "start 0.",
            printed->solver, printed->source);
    mb_figure figure = {.x.label = "start (0 is the standard start)",
                        .y = {.label = "cost at termination",
                              .marks = &(mb_mark){mb_buffer_text(&writer->label), printed->cost},
                              .mark_count = 1},
                        .series = &series,
                        .series_count = 1,
                        .failed_label = "not solved"};
    return mb_chart_plot(writer, &figure, MB_TOPIC_PROBLEM, problem);
}

bool mb_chart_problem(mb_chart_writer *writer, size_t problem) {
    const mb_study *study = writer->study;
    const mb_printed *printed = writer->options.printed;
    mb_ranking ranking = {0};
    swarm *swarms = malloc(MB_LEADERS * sizeof *swarms);
    bool ok = (swarms && mb_rank(study, problem, &ranking)) || MB_NO_MEMORY(writer->error);
    if (ok && study->traced && study->metric != MB_METRIC_ITERATIONS)
        ok = chart_convergence(writer, problem, &ranking);
    if (ok && study->problems[problem].starts > 1)
        ok = chart_starts(writer, problem, &ranking, swarms);
    for (; ok && printed && printed->problem; printed++)
        if (strcmp(printed->problem, study->problems[problem].label) == 0)
            ok = chart_printed(writer, problem, printed, swarms);
    free(ranking.standings);
    free(swarms);
    return ok;
}
