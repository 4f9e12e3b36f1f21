#include "plots/report/sections.h"

#include "plots/study/tables.h"
#include "text/array.h"
#include "text/number.h"
#include "text/output.h"
#include <stdlib.h>
#include <string.h>

/* Empties the text. */
static bool save(const mb_report *report, const char *name, mb_buffer *text, mb_error *error) {
    mb_buffer path = {0};
    mb_putf(&path, "%s/%s", report->folder, name);
    bool ok = mb_buffer_check(&path, error) && mb_write_file(path.data, text, error);
    mb_buffer_free(&path);
    mb_buffer_free(text);
    return ok;
}

static bool save_table(const mb_material *material, mb_table_kind kind, const char *name,
                       mb_error *error) {
    static const struct {
        mb_markup markup;
        const char *extension;
    } forms[] = {{MB_AS_CSV, "csv"}, {MB_AS_LATEX, "tex"}};
    mb_error reason;
    if (!mb_table_possible(material->study, kind, &reason))
        return true;
    mb_table table = {0};
    bool ok = mb_study_table(material->study, &material->ranking,
                             (mb_table_choice){kind, false, MB_ALL_PROBLEMS, false}, &table, error);
    for (size_t i = 0; ok && i < MB_COUNT(forms); i++) {
        char file[64];
        mb_format(file, sizeof file, "tables/%.*s.%s", (int)strcspn(name, "|"), name,
                  forms[i].extension);
        mb_buffer text = {0};
        mb_table_write(&table, forms[i].markup, &text);
        ok = save(material->report, file, &text, error);
    }
    mb_table_free(&table);
    return ok;
}

static bool save_tables(const mb_material *material, mb_error *error) {
    mb_buffer folder = {0};
    mb_putf(&folder, "%s/tables", material->report->folder);
    bool ok = mb_buffer_check(&folder, error) && mb_make_folder(folder.data, error);
    mb_buffer_free(&folder);
    const char *name = MB_TABLE_KINDS;
    for (mb_table_kind kind = MB_TABLE_SOLVERS; ok && kind <= MB_TABLE_NO_MINIMUM; kind++) {
        ok = save_table(material, kind, name, error);
        name += strcspn(name, "|") + 1;
    }
    return ok;
}

static bool save_documents(const mb_material *material, const mb_figure_folder *figures,
                           mb_error *error) {
    static const struct {
        const char *name;
        mb_markup markup;
        bool (*compose)(const mb_material *, mb_document *, mb_error *);
    } forms[] = {{"index.html", MB_AS_HTML, mb_compose_report},
                 {"report.md", MB_AS_MARKDOWN, mb_compose_report},
                 {"report.tex", MB_AS_LATEX, mb_compose_report},
                 {"summary.md", MB_AS_MARKDOWN, mb_compose_summary}};
    const char *title = material->report->title;
    bool ok = true;
    for (size_t i = 0; ok && i < MB_COUNT(forms); i++) {
        mb_document document = {.markup = forms[i].markup, .figures = figures};
        ok = forms[i].compose(material, &document, error);
        if (ok) {
            mb_buffer text = {0};
            mb_document_write(&document, title ? title : "Benchmark report", &text);
            ok = save(material->report, forms[i].name, &text, error);
        }
        mb_document_free(&document);
    }
    return ok;
}

static bool save_experiment(const mb_material *material, mb_error *error) {
    if (!material->study->experiment)
        return true;
    mb_buffer text = {0};
    mb_put(&text, material->study->experiment);
    return save(material->report, "report.ini", &text, error);
}

static bool draw_figures(mb_material *material, mb_figure_folder *figures, mb_error *error) {
    figures->options.width = material->report->width;
    if (!mb_plot_study(figures, material->study, &material->ranking, material->report->charts,
                       &material->charts, error) ||
        !mb_figure_folder_draw(figures, error))
        return false;
    figures->format = MB_PDF;
    return mb_figure_folder_draw(figures, error);
}

bool mb_write_report(mb_report *report, const mb_study *study, mb_error *error) {
    mb_material material = {.report = report, .study = study};
    mb_figure_folder figures = {0};
    mb_buffer path = {0};
    mb_putf(&path, "%s/figures", report->folder);
    bool ok = mb_buffer_check(&path, error) && mb_make_folder(report->folder, error) &&
              mb_figure_folder_open(&figures, path.data, MB_SVG, error) &&
              (mb_rank(study, MB_ALL_PROBLEMS, &material.ranking) || MB_NO_MEMORY(error)) &&
              draw_figures(&material, &figures, error) && save_tables(&material, error) &&
              save_experiment(&material, error) && save_documents(&material, &figures, error);
    report->drawn = figures.drawn;
    mb_charts_free(&material.charts);
    free(material.ranking.standings);
    mb_figure_folder_free(&figures);
    mb_buffer_free(&path);
    return ok;
}
