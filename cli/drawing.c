#include "cli/drawing.h"

#include "text/array.h"
#include "text/names.h"
#include "text/number.h"
#include <string.h>

/* A point is TeX's, as \the\columnwidth prints it. */
bool cli_width(const cli_args *args, double *inches, mb_error *error) {
    static const struct {
        const char *name;
        double in_an_inch;
    } units[] = {{"cm", 2.54}, {"mm", 25.4}, {"in", 1}, {"pt", 72.27}};
    const char *text = cli_text(args, "width");
    if (!text)
        return true;
    size_t length = strlen(text) > 2 ? strlen(text) - 2 : 0;
    char digits[64];
    double number = 0;
    bool read = mb_format(digits, sizeof digits, "%.*s", (int)length, text) &&
                mb_parse_number(digits, &number, NULL);
    for (size_t i = 0; read && i < MB_COUNT(units); i++)
        if (mb_same_name(text + length, units[i].name)) {
            *inches = number / units[i].in_an_inch;
            return (*inches * 2.54 > 4.999 && *inches * 2.54 < 100.001) ||
                   MB_BAD_INPUT(error, "--width: %s is not between 5cm and 100cm", text);
        }
    return MB_BAD_INPUT(
        error, "--width: '%.60s' is not a length such as 8.5cm, 85mm, 3.3in or 240pt", text);
}

static bool refuse_name(const mb_figure_folder *figures, mb_error *error) {
    enum { MOST_NAMES = 20 };
    const char *only = figures->options.only;
    mb_buffer names = {0};
    for (size_t i = 0; i < figures->names.count && i <= MOST_NAMES; i++)
        mb_putf(&names, "%s%s", i > 0 ? ", " : "",
                i < MOST_NAMES ? figures->names.items[i] : "...");
    MB_BAD_INPUT(error, "no figure is named '%.100s'%s; there are %s", only,
                 strstr(only, "log-ratio") ? " (log-ratio-profile needs exactly two solvers)" : "",
                 mb_buffer_text(&names));
    mb_buffer_free(&names);
    return false;
}

bool cli_draw(mb_figure_folder *figures, mb_error *error) {
    if (figures->options.only && !mb_list_has(&figures->names, figures->options.only))
        return refuse_name(figures, error);
    if (!mb_figure_folder_draw(figures, error))
        return false;
    size_t count = figures->options.only ? 1 : figures->names.count;
    if (figures->drawn)
        cli_note("drew %zu figure%s in %s", count, count == 1 ? "" : "s", figures->path);
    else
        cli_note(CLI_NO_GNUPLOT ", so only the scripts and their data were written; "
                                "to draw them, run `gnuplot *.gp` in %s",
                 figures->path);
    return true;
}
