#include "plots/study/chart_parts.h"

#include "plots/study/wording.h"
#include "text/array.h"
#include <stdlib.h>
#include <string.h>

static const char *text_or_null(const mb_buffer *text) {
    return text->length > 0 ? text->data : NULL;
}

static void each_word(mb_easel *easel, void (*action)(mb_buffer *)) {
    mb_buffer *words[] = {&easel->name, &easel->title, &easel->note, &easel->label,
                          &easel->caption};
    for (size_t i = 0; i < MB_COUNT(words); i++)
        action(words[i]);
}

bool mb_easel_list(mb_easel *easel, mb_topic topic, size_t problem) {
    mb_charts *charts = easel->charts;
    const mb_list *names = &easel->gallery->names;
    if (easel->name.failed || easel->title.failed || easel->note.failed || easel->label.failed ||
        easel->caption.failed || !MB_RESERVE(charts->at, charts->capacity, charts->count + 1))
        return MB_NO_MEMORY(easel->error);
    char *caption = strdup(mb_buffer_text(&easel->caption));
    charts->at[charts->count++] =
        (mb_charted){topic, problem, names->items[names->count - 1], caption};
    each_word(easel, mb_buffer_clear);
    return caption || MB_NO_MEMORY(easel->error);
}

bool mb_easel_plot(mb_easel *easel, mb_figure *figure, mb_topic topic, size_t problem) {
    figure->name = mb_buffer_text(&easel->name);
    figure->title = text_or_null(&easel->title);
    figure->note = text_or_null(&easel->note);
    return mb_plot_figure(easel->gallery, figure, easel->error) &&
           mb_easel_list(easel, topic, problem);
}

void mb_easel_omission(mb_easel *easel, size_t shown, size_t all) {
    if (shown < all)
        mb_putf(&easel->note,
                "%zu of %zu solvers: the best methods, each with its best step rule first", shown,
                all);
}

mb_series mb_easel_series(const mb_easel *easel, size_t solver, mb_series_kind kind) {
    return (mb_series){
        .label = easel->study->solvers[solver].label, .kind = kind, .style = easel->styles[solver]};
}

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

static bool plot_tolerances(mb_easel *easel, const mb_series *series, const char **names) {
    const mb_study *study = easel->study;
    mb_put(&easel->name, "cost-by-tolerance");
    mb_putf(&easel->title, "The %s at the stop against the tolerance", mb_metric_words(study));
    mb_putf(&easel->label, "median %s", mb_metric_words(study));
    mb_putf(&easel->caption,
            "The median %s at the stop, over the problems that each solver ran on and their "
            "starts. A cross marks where fewer than half of the runs came within τ = %s.",
            mb_metric_words(study), mb_small_text(study->tau).text);
    mb_easel_omission(easel, easel->ranking->leader_count, study->solver_count);
    mb_figure figure = {.x.label = "tolerance",
                        .y = {.label = mb_buffer_text(&easel->label), .log = true},
                        .categories = names,
                        .category_count = study->tolerance_count,
                        .series = series,
                        .series_count = easel->ranking->leader_count,
                        .failed_label = "under half solved"};
    return mb_easel_plot(easel, &figure, MB_TOPIC_TOLERANCE, 0);
}

/* The tolerances stand as categories, since one of them may be 0. */
static bool chart_tolerances(mb_easel *easel) {
    const mb_study *study = easel->study;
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
    for (size_t i = 0; ok && i < easel->ranking->leader_count; i++) {
        size_t solver = easel->ranking->leaders[i];
        series[i] = mb_easel_series(easel, solver, MB_LINES_POINTS);
        series[i].count = count;
        series[i].y = medians + i * count;
        series[i].failed = failed + i * count;
        ok = trace_tolerances(study, solver, medians + i * count, failed + i * count);
    }
    ok = ok ? plot_tolerances(easel, series, names) : MB_NO_MEMORY(easel->error);
    free(medians);
    free(failed);
    free(digits);
    free(names);
    return ok;
}

static bool chart_all(mb_easel *easel) {
    const mb_study *study = easel->study;
    if (!mb_assign_styles(easel))
        return false;
    if (!mb_chart_profiles(easel))
        return false;
    if (study->costs_only)
        return true;
    bool ok = (!mb_has_step_rules(study) || mb_chart_heat(easel)) &&
              (study->tolerance_count < 2 || chart_tolerances(easel));
    for (size_t i = 0; ok && i < study->problem_count && i < MB_CHARTED_PROBLEMS; i++)
        ok = !mb_has_minimum(study, i) || mb_chart_problem(easel, i);
    return ok;
}

bool mb_plot_study(mb_gallery *gallery, const mb_study *study, const mb_ranking *ranking,
                   mb_chart_options options, mb_charts *charts, mb_error *error) {
    if (study->instances == 0)
        return true;
    mb_easel easel = {.gallery = gallery,
                      .study = study,
                      .ranking = ranking,
                      .options = options,
                      .styles = calloc(study->solver_count, sizeof(size_t)),
                      .charts = charts,
                      .error = error};
    bool ok = easel.styles ? chart_all(&easel) : MB_NO_MEMORY(error);
    each_word(&easel, mb_buffer_free);
    free(easel.styles);
    return ok;
}

void mb_charts_free(mb_charts *charts) {
    for (size_t i = 0; i < charts->count; i++)
        free(charts->at[i].caption);
    free(charts->at);
    *charts = (mb_charts){0};
}
