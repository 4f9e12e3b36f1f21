/* The leaders' three profiles, and the performance profile of each method's step rules. */
#include "plots/study/chart_writer.h"

#include "plots/study/curve.h"
#include <stdlib.h>

/* A curve for each solver in each panel. Only the first panel's stand in the legend. */
static bool plot_curves(mb_chart_writer *writer, mb_chart_panels panels, mb_profile_kind kind,
                        const mb_profile *profiles, mb_series *series, size_t count,
                        mb_topic topic) {
    mb_curve *curves = calloc(count + 1, sizeof *curves);
    if (!curves)
        return MB_NO_MEMORY(writer->error);
    mb_range range = mb_profile_span(profiles, count, kind);
    for (size_t i = 0; i < count; i++) {
        series[i].count = mb_thin_profile(&profiles[i], &range, &curves[i]);
        series[i].x = curves[i].x, series[i].y = curves[i].y;
        if (profiles[i].low)
            series[i].low = curves[i].low, series[i].high = curves[i].high;
        if (series[i].panel > 0)
            series[i].label = NULL;
    }
    mb_put_abscissa(&writer->label, writer->study, kind);
    mb_figure figure = {
        .x = {mb_buffer_text(&writer->label), .log = true, .low = range.low, .high = range.high},
        .y = {mb_ordinate(writer->study, kind), .low = -0.02, .high = 1.02},
        .series = series,
        .series_count = count};
    bool ok = mb_chart_plot_profile(writer, panels, &figure, topic);
    free(curves);
    return ok;
}

static bool plot_profiles(mb_chart_writer *writer, mb_chart_panels panels, mb_profile_kind kind,
                          const size_t *solvers, size_t count, mb_topic topic) {
    size_t total = panels.count * count;
    mb_profile *profiles = calloc(total + 1, sizeof *profiles);
    mb_series *series = calloc(total + 1, sizeof *series);
    bool ok = profiles && series;
    if (!ok)
        MB_NO_MEMORY(writer->error);
    for (size_t i = 0; ok && i < total; i++) {
        series[i] = mb_chart_series(writer, solvers[i % count], MB_STEPS);
        series[i].panel = (unsigned)(i / count);
        ok = mb_profile_of(&panels.studies[i / count], kind, solvers[i % count], &profiles[i],
                           writer->error);
    }
    ok = ok && plot_curves(writer, panels, kind, profiles, series, total, topic);
    for (size_t i = 0; profiles && i < total; i++)
        mb_profile_free(&profiles[i]);
    free(profiles);
    free(series);
    return ok;
}

/* The ECDF takes in every target down to the strictest tau, so it needs no panels. */
static bool chart_leaders(mb_chart_writer *writer, mb_profile_kind kind) {
    static const char *const names[] = {"performance-profile", "data-profile", "ecdf"};
    static const mb_topic topics[] = {MB_TOPIC_PERFORMANCE, MB_TOPIC_DATA, MB_TOPIC_ECDF};
    const mb_ranking *ranking = writer->ranking;
    mb_chart_panels panels =
        kind == MB_ECDF ? (mb_chart_panels){writer->study, 1} : mb_panels_of(writer);
    mb_put(&writer->name, names[kind]);
    mb_put(&writer->title, mb_profile_title(kind));
    mb_chart_omission(writer, ranking->leader_count, writer->study->solver_count);
    mb_put_profile_caption(&writer->caption, panels.studies, kind);
    mb_put_profile_conditions(&writer->conditions, panels.studies, panels.count, true);
    return plot_profiles(writer, panels, kind, ranking->leaders, ranking->leader_count,
                         topics[kind]);
}

/* `place` is in the ranking. A method is drawn once, at its best rule. */
static bool chart_rules(mb_chart_writer *writer, size_t place) {
    const mb_ranking *ranking = writer->ranking;
    const mb_study_solver *solvers = writer->study->solvers;
    const char *method = solvers[ranking->standings[place].solver].method;
    size_t rules[MB_LEADERS];
    size_t count = mb_rules_of(writer->study, ranking, place, rules);
    if (count < 2)
        return true;
    mb_putf(&writer->name, "steps-%s", method);
    mb_putf(&writer->title, "Performance profile of %s by step rule", method);
    mb_putf(&writer->caption,
            "Performance profile of %s with each step rule, against the lowest %s "
            "of any solver.",
            method, mb_metric_words(writer->study));
    mb_put_profile_conditions(&writer->conditions, writer->study, 1, true);
    if (count > MB_LEADERS)
        mb_putf(&writer->note, "The best %d of %zu step rules", MB_LEADERS, count);
    return plot_profiles(writer, (mb_chart_panels){writer->study, 1}, MB_PERFORMANCE, rules,
                         count < MB_LEADERS ? count : MB_LEADERS, MB_TOPIC_STEPS);
}

bool mb_chart_profiles(mb_chart_writer *writer) {
    const mb_ranking *ranking = writer->ranking;
    mb_error reason;
    bool ok = true;
    for (mb_profile_kind kind = MB_PERFORMANCE; ok && kind <= MB_ECDF; kind++)
        ok = !mb_profile_possible(writer->study, kind, &reason) || chart_leaders(writer, kind);
    for (size_t i = 0; ok && ranking->leader_count < ranking->count && i < ranking->count; i++)
        ok = chart_rules(writer, i);
    return ok;
}
