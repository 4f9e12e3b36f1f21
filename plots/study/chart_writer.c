#include "plots/study/chart_writer.h"

#include "plots/words.h"
#include "text/array.h"
#include "text/escape.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char *text_or_null(const mb_buffer *text) {
    return text->length > 0 ? text->data : NULL;
}

static void each_word(mb_chart_writer *writer, void (*action)(mb_buffer *)) {
    mb_buffer *words[] = {&writer->name,  &writer->title,   &writer->note,
                          &writer->label, &writer->caption, &writer->conditions};
    for (size_t i = 0; i < MB_COUNT(words); i++)
        action(words[i]);
}

/* In LaTeX beside the formats that go into a paper. */
static bool write_caption(const mb_chart_writer *writer) {
    mb_image format = writer->figures->format;
    void (*put)(mb_buffer *, const char *) =
        format == MB_PDF || format == MB_LATEX ? mb_put_latex_caption : mb_put_plain;
    mb_buffer text = {0};
    put(&text, mb_buffer_text(&writer->caption));
    put(&text, mb_buffer_text(&writer->conditions));
    mb_put_char(&text, '\n');
    bool ok = mb_figure_folder_write(writer->figures, "caption", &text, writer->error);
    mb_buffer_free(&text);
    return ok;
}

bool mb_chart_list(mb_chart_writer *writer, mb_topic topic, size_t problem) {
    mb_charts *charts = writer->charts;
    const mb_list *names = &writer->figures->names;
    if (mb_uses_differ(writer->study))
        mb_put_uses(&writer->conditions, writer->study, " ", "");
    if (writer->name.failed || writer->title.failed || writer->note.failed ||
        writer->label.failed || writer->caption.failed || writer->conditions.failed ||
        !MB_RESERVE(charts->at, charts->capacity, charts->count + 1))
        return MB_NO_MEMORY(writer->error);
    if (!write_caption(writer))
        return false;
    char *caption = strdup(mb_buffer_text(&writer->caption));
    charts->at[charts->count++] =
        (mb_charted){topic, problem, names->items[names->count - 1], caption};
    each_word(writer, mb_buffer_clear);
    return caption || MB_NO_MEMORY(writer->error);
}

bool mb_chart_plot(mb_chart_writer *writer, mb_figure *figure, mb_topic topic, size_t problem) {
    figure->name = mb_buffer_text(&writer->name);
    figure->title = text_or_null(&writer->title);
    figure->note = text_or_null(&writer->note);
    return mb_plot_figure(writer->figures, figure, writer->error) &&
           mb_chart_list(writer, topic, problem);
}

mb_chart_panels mb_panels_of(const mb_chart_writer *writer) {
    if (writer->options.tau_count > 1)
        return (mb_chart_panels){writer->options.by_tau, writer->options.tau_count};
    return (mb_chart_panels){writer->study, 1};
}

static void finish_title(mb_chart_writer *writer, mb_chart_panels panels) {
    mb_buffer *title = &writer->title;
    mb_put_on_problems(title, writer->study, writer->options.problems);
    if (panels.count > 1 || isnan(writer->study->tau)) {
        mb_put_noise(title, writer->study, " (", ")");
    } else if (mb_for_print(writer->figures)) {
        mb_putf(title, " (τ = %s", mb_tau_text(writer->study->tau).text);
        mb_put_noise(title, writer->study, ", ", "");
        mb_put(title, ")");
    } else {
        mb_put_setting(title, writer->study, " (", ")");
    }
}

bool mb_chart_plot_profile(mb_chart_writer *writer, mb_chart_panels panels, const mb_figure *figure,
                           mb_topic topic) {
    mb_list titles = {0};
    bool ok = true;
    for (size_t i = 0; ok && panels.count > 1 && i < panels.count; i++) {
        char title[48];
        mb_format(title, sizeof title, "τ = %s", mb_tau_text(panels.studies[i].tau).text);
        ok = mb_list_add(&titles, title, writer->error);
    }
    finish_title(writer, panels);
    mb_figure whole = *figure;
    whole.panels = (const char *const *)titles.items;
    whole.panel_count = titles.count;
    whole.with_json = true;
    ok = ok && mb_chart_plot(writer, &whole, topic, 0);
    mb_list_free(&titles);
    return ok;
}

bool mb_chart_label(mb_chart_writer *writer, size_t solver, const char *text, mb_full_label *out) {
    mb_format(out->text, sizeof out->text, "%s", text);
    return !writer->study->solvers[solver].label_is_latex ||
           mb_list_add(&writer->figures->latex, out->text, writer->error);
}

void mb_chart_omission(mb_chart_writer *writer, size_t shown, size_t all) {
    if (shown < all)
        mb_putf(&writer->note,
                "%zu of %zu solvers: the best methods, each with its best step rule first", shown,
                all);
}

mb_series mb_chart_series(const mb_chart_writer *writer, size_t solver, mb_series_kind kind) {
    return (mb_series){
        .label = writer->labels[solver].text, .kind = kind, .style = writer->styles[solver]};
}

void mb_chart_writer_free(mb_chart_writer *writer) {
    each_word(writer, mb_buffer_free);
    free(writer->labels);
}
