/* The figures, each with a caption of its own. */
#include "plots/writeup/page.h"

#include "text/array.h"
#include "text/variables.h"
#include <string.h>

/* In the order of the report. A plane's caption goes on with its equation. */
static const struct {
    const char *name;
    mb_phrase caption;
} figures[] = {
    {"path",
     {"Contours of f and the path of the iterates", "Линии уровня функции и траектория поиска"}},
    {"bracket",
     {"The graph of f and the course of the search", "График функции и ход одномерного поиска"}},
    {"sections",
     {"Sections of f parallel to the axes, through ",
      "Сечения функции вдоль координатных осей, проходящие через "}},
    {"plane",
     {"Contours of f and the projected path of the iterates in the plane ",
      "Линии уровня функции и проекция траектории поиска в плоскости "}},
    {"curve",
     {"The function along the curve x(t) from the analysis above",
      "Значения функции вдоль кривой x(t) из пункта «Исследование функции»"}},
    {"convergence",
     {"The course of the iterations, on a logarithmic scale that leaves out zeros",
      "Ход итераций в логарифмическом масштабе; нулевые значения не показаны"}},
    {"progress",
     {"How the best value of f changes as the cost grows",
      "Изменение лучшего значения функции с ростом трудоёмкости"}}};

static void put_centre(mb_buffer *out, const mb_page *page) {
    const mb_writeup *run = page->run;
    if (run->centre == run->result->x)
        mb_put(out, MB_SAY(page, "the point at which the run ended", "последнюю точку расчёта"));
    else if (run->centre == run->problem->start)
        mb_put(out, MB_SAY(page, "the start", "начальную точку"));
    else
        for (size_t i = 0; i < run->problem->n; i++)
            mb_putf(out, "%s%.4g%s",
                    i ? ", " : MB_SAY(page, "the stationary point (", "стационарную точку ("),
                    run->centre[i], i + 1 == run->problem->n ? ")" : "");
}

/* "plane-1-3" keeps variable 2 fixed. */
static void put_plane(mb_buffer *out, const mb_writeup *run, const char *name) {
    size_t fixed = !strchr(name, '1') ? 0 : !strchr(name, '2') ? 1 : 2;
    mb_digits room;
    mb_putf(out, "%s = %.4g", mb_variable_name(run->problem->variables, fixed, &room),
            run->centre[fixed] + 0.0);
}

static bool put_figure(mb_page *page, size_t kind, const char *name, mb_error *error) {
    mb_buffer caption = {0};
    mb_put(&caption, MB_PHRASE(page, figures[kind].caption));
    if (strcmp(figures[kind].name, "sections") == 0)
        put_centre(&caption, page);
    if (strcmp(figures[kind].name, "plane") == 0)
        put_plane(&caption, page->run, name);
    bool ok = mb_buffer_check(&caption, error) &&
              mb_document_figure(&page->document, name, caption.data, error);
    mb_buffer_free(&caption);
    return ok;
}

bool mb_put_figures(mb_page *page, mb_error *error) {
    const mb_list *names = &page->run->figures->names;
    mb_page_heading(page, 2, MB_SAY(page, "Figures", "Графики"));
    for (size_t kind = 0; kind < MB_COUNT(figures); kind++)
        for (size_t i = 0; i < names->count; i++)
            if (strncmp(names->items[i], figures[kind].name, strlen(figures[kind].name)) == 0 &&
                !put_figure(page, kind, names->items[i], error))
                return false;
    return true;
}
