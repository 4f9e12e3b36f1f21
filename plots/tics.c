#include "plots/tics.h"

#include "plots/words.h"
#include "results/analysis/range.h"
#include <math.h>
#include <string.h>

/* Powers of ten over a wide range, and their round multiples over a narrower one. They are listed,
   since gnuplot 5.4 draws no series of tics on a reversed logarithmic axis. */
static void put_log_tics(mb_script *script, const char *name, const mb_figure_axis *axis,
                         double length) {
    mb_buffer *out = &script->text;
    bool latex = script->figures->format == MB_LATEX;
    double decades = mb_decades(axis->high) - mb_decades(axis->low);
    double crowding = decades / length;
    bool powers = decades > 3;
    const char *multiples = powers || (decades > 1 && crowding > 5) ? "1 "
                            : crowding > 1 && decades > 0.4         ? "1 2 5 "
                            : crowding > 0.4                        ? "1 1.5 2 3 5 7 "
                                             : "1 1.1 1.2 1.4 1.6 1.8 2 2.5 3 3.5 4 5 6 7 8 9 ";
    int stride = (int)ceil(fmax(decades / 10, crowding / 20));
    int first = stride * (int)floor(mb_decades(axis->low) / stride);
    mb_putf(out, "set logscale %s\nset format %s '%s'\nset %stics (", name, name,
            !powers ? "%g"
            : latex ? "$10^{%T}$"
                    : "10^{%T}",
            name);
    const char *separator = "";
    for (int decade = first; decade <= mb_decades(axis->high); decade += stride)
        for (const char *m = multiples; *m; m += strcspn(m, " ") + 1, separator = ", ") {
            mb_put(out, separator);
            if (powers && !latex && mb_for_print(script->figures))
                mb_putf(out, "'%s' ", mb_power_text(decade).text);
            mb_putf(out, "%.*se%d", (int)strcspn(m, " "), m, decade);
        }
    mb_put(out, ")\n");
}

/* The least of 1, 2 and 5 times a power of ten that gives at most so many steps. */
static void put_linear_tics(mb_script *script, const char *name, const mb_figure_axis *axis,
                            double most) {
    double least = mb_decades((axis->high - axis->low) / most);
    double rest = least - floor(least);
    if (isfinite(least))
        mb_putf(&script->text, "set %stics %de%.0f\n", name,
                rest <= mb_decades(2)   ? 2
                : rest <= mb_decades(5) ? 5
                                        : 10,
                floor(least));
}

void mb_put_tics(mb_script *script, const char *name, const mb_figure_axis *axis) {
    double length = fmin(1, name[0] == 'x' ? script->panel_width / MB_FIGURE_WIDTH
                                           : script->panel_height / MB_FIGURE_HEIGHT);
    /* A logarithmic axis this short is nearly linear, and might hold a single round number. */
    if (axis->log && axis->high > 1.5 * axis->low)
        put_log_tics(script, name, axis, length);
    else if (length < 1)
        put_linear_tics(script, name, axis, fmax(12 * length, 5));
}
