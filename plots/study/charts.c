#include "plots/study/chart_writer.h"

#include "plots/study/wording.h"
#include <stdlib.h>

static bool trace_tolerances(const mb_study *study, size_t solver, double *medians, bool *failed) {
    for (size_t t = 0; t < study->tolerance_count; t++) {
        mb_spending spending;
        if (!mb_spending_of(study, MB_ALL_PROBLEMS, solver, t, &spending))
            return false;
        medians[t] = spending.median;
        failed[t] = mb_mostly_failed(&spending);
    }
    return true;
}

static bool plot_tolerances(mb_chart_writer *writer, const mb_series *series, const char **names) {
    const mb_study *study = writer->study;
    mb_put(&writer->name, "cost-by-tolerance");
    mb_putf(&writer->title, "Median %s at termination by tolerance,", mb_metric_words(study));
    mb_put_on_problems(&writer->title, study, writer->options.problems);
    mb_putf(&writer->label, "median %s", mb_metric_axis(study));
    mb_putf(
        &writer->caption,
        "The median %s at termination, over the problems that each solver ran on and their "
        "starts. A cross marks where fewer than half of the runs solved their problem, at τ = %s.",
        mb_metric_words(study), mb_small_text(study->tau).text);
    mb_put_conditions(&writer->conditions, study, false);
    mb_chart_omission(writer, writer->ranking->leader_count, study->solver_count);
    mb_figure figure = {.x.label = "stopping tolerance",
                        .y = {.label = mb_buffer_text(&writer->label), .log = true},
                        .categories = names,
                        .category_count = study->tolerance_count,
                        .series = series,
                        .series_count = writer->ranking->leader_count,
                        .failed_label = "fewer than half solved"};
    return mb_chart_plot(writer, &figure, MB_TOPIC_TOLERANCE, 0);
}

/* The tolerances stand as categories, since one of them may be 0. */
static bool chart_tolerances(mb_chart_writer *writer) {
    const mb_study *study = writer->study;
    size_t count = study->tolerance_count;
    double *medians = calloc(MB_LEADERS * count, sizeof *medians);
    bool *failed = calloc(MB_LEADERS * count, sizeof *failed);
    mb_digits *digits = calloc(count, sizeof *digits);
    const char **names = calloc(count, sizeof *names);
    bool ok = medians && failed && digits && names;
    for (size_t t = 0; ok && t < count; t++) {
        digits[t] = mb_small_text(study->tolerances[t]);
        names[t] = digits[t].text;
    }
    mb_series series[MB_LEADERS];
    for (size_t i = 0; ok && i < writer->ranking->leader_count; i++) {
        size_t solver = writer->ranking->leaders[i];
        series[i] = mb_chart_series(writer, solver, MB_LINES_POINTS);
        series[i].count = count;
        series[i].y = medians + i * count;
        series[i].failed = failed + i * count;
        ok = trace_tolerances(study, solver, medians + i * count, failed + i * count);
    }
    ok = ok ? plot_tolerances(writer, series, names) : MB_NO_MEMORY(writer->error);
    free(medians);
    free(failed);
    free(digits);
    free(names);
    return ok;
}

static bool chart_all(mb_chart_writer *writer) {
    const mb_study *study = writer->study;
    for (size_t i = 0; i < study->solver_count; i++)
        if (!mb_chart_label(writer, i, mb_label_with_uses(study, i).text, &writer->labels[i]))
            return false;
    if (!mb_assign_styles(writer))
        return false;
    if (!mb_chart_profiles(writer) || !mb_chart_log_ratios(writer) || !mb_chart_parameters(writer))
        return false;
    if (study->costs_only)
        return true;
    bool ok = (!mb_has_step_rules(study) || mb_chart_heat(writer)) &&
              (study->tolerance_count < 2 || chart_tolerances(writer));
    for (size_t i = 0; ok && i < study->problem_count && i < MB_CHARTED_PROBLEMS; i++)
        ok = !mb_has_minimum(study, i) || mb_chart_problem(writer, i);
    return ok;
}

bool mb_plot_study(mb_figure_folder *figures, const mb_study *study, const mb_ranking *ranking,
                   mb_chart_options options, mb_charts *charts, mb_error *error) {
    if (study->instances == 0)
        return true;
    charts->styles = calloc(study->solver_count, sizeof(size_t));
    mb_chart_writer writer = {.figures = figures,
                              .study = study,
                              .ranking = ranking,
                              .options = options,
                              .styles = charts->styles,
                              .labels = calloc(study->solver_count, sizeof(mb_full_label)),
                              .charts = charts,
                              .error = error};
    bool ok = writer.styles && writer.labels ? chart_all(&writer) : MB_NO_MEMORY(error);
    mb_chart_writer_free(&writer);
    return ok;
}

void mb_charts_free(mb_charts *charts) {
    for (size_t i = 0; i < charts->count; i++)
        free(charts->at[i].caption);
    free(charts->at);
    free(charts->styles);
    *charts = (mb_charts){0};
}
