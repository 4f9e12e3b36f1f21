#include "plots/script.h"

#include "plots/words.h"
#include "results/analysis/range.h"
#include "text/array.h"
#include "text/escape.h"
#include "text/names.h"
#include "text/number.h"
#include "text/output.h"
#include <math.h>
#include <string.h>

enum { TIC_BYTES = 49, MOST_CHARACTERS = 90 /* across a figure */ };

mb_pen mb_pen_of(size_t style) {
    /* Okabe and Ito's colours less their yellow, then three of Tol's muted ones. */
    static const char *const colours[MB_STYLES] = {"#0072B2", "#D55E00", "#009E73", "#CC79A7",
                                                   "#000000", "#E69F00", "#56B4E9", "#882255",
                                                   "#999933", "#332288"};
    static const char *const dashes[] = {"solid",  "(8,4)",         "(2,3)", "(10,3,2,3)",
                                         "(16,4)", "(8,3,2,3,2,3)", "(4,6)"};
    static const int symbols[] = {7, 5, 9, 13, 11, 6, 4, 8, 12};
    size_t i = style - 1;
    mb_pen pen = {.colour = colours[i % MB_STYLES], .dash = dashes[i % MB_COUNT(dashes)]};
    mb_format(pen.line, sizeof pen.line, "lc rgb '%s' lw 2 dt %s", pen.colour, pen.dash);
    mb_format(pen.point, sizeof pen.point, "pt %d ps 0.8*dot", symbols[i % MB_COUNT(symbols)]);
    return pen;
}

static void choose_name(mb_script *script, const char *wanted) {
    char stem[72];
    size_t length = 0;
    for (; *wanted && length + 1 < sizeof stem; wanted++) {
        char c = mb_lower(*wanted);
        if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9'))
            stem[length++] = c;
        else if (length > 0 && stem[length - 1] != '-')
            stem[length++] = '-';
    }
    length -= length > 0 && stem[length - 1] == '-';
    stem[length] = '\0';
    const char *base = length > 0 ? stem : "figure";
    mb_format(script->name, sizeof script->name, "%s", base);
    for (size_t copy = 2; mb_list_has(&script->figures->names, script->name); copy++)
        mb_format(script->name, sizeof script->name, "%s-%zu", base, copy);
}

/* `dot` evens out the terminals' sizes of points. */
static void put_terminal(mb_script *script, size_t height) {
    static const char *const formats[] = {"svg", "png", "pdf"};
    const double inch = 120;
    mb_buffer *out = &script->text;
    const char *name = script->name;
    if (script->figures->format == MB_LATEX) {
        mb_putf(out,
                "# LaTeX takes the result by \\input{%s}, with the packages graphicx and color.\n"
                "set terminal cairolatex pdf color size %.2fin,%.2fin font ',9' "
                "linewidth 1.6 dashlength 1.6 header '\\footnotesize'\ndot = 0.6\nset output "
                "'%s.tex'\n",
                name, MB_FIGURE_WIDTH / inch, (double)height / inch, name);
        return;
    }
    mb_putf(out, "# For another format: gnuplot -e \"format='pdf'\" %s.gp\n", name);
    mb_putf(out, "if (!exists('format')) { format = '%s' }\n", formats[script->figures->format]);
    mb_putf(out,
            "if (format eq 'svg') { set terminal svg size %d,%zu font 'sans-serif,13' "
            "background 'white'; dot = 1 }\n",
            MB_FIGURE_WIDTH, height);
    mb_putf(out,
            "if (format eq 'png') { set terminal pngcairo size %d,%zu font 'sans,10' "
            "fontscale 2 linewidth 2 dashlength 2; dot = 2.6 }\n",
            2 * MB_FIGURE_WIDTH, 2 * height);
    mb_putf(out,
            "if (format eq 'pdf') { set terminal pdfcairo size %.2fin,%.2fin font 'sans,12' "
            "linewidth 0.8 dashlength 1.4; dot = 0.7 }\n",
            MB_FIGURE_WIDTH / inch, (double)height / inch);
    mb_putf(out, "set output '%s.'.format\n", name);
}

/* What gnuplot must be given to draw the text. The label of a tic is a format. And the SVG terminal
   passes "&#x" on as markup, which a space of no width prevents. */
static void spell(const mb_script *script, const char *text, bool tic, mb_buffer *out) {
    mb_buffer typeset = {0};
    if (script->figures->format == MB_LATEX)
        mb_put_latex(&typeset, text);
    else
        mb_put_plain(&typeset, text);
    mb_buffer_clear(out);
    for (const char *c = mb_buffer_text(&typeset); *c; c++) {
        mb_put_char(out, *c);
        if (tic && *c == '%')
            mb_put_char(out, '%');
        if (c[0] == '&' && c[1] == '#')
            mb_put(out, "\u200B");
    }
    out->failed |= typeset.failed;
    mb_buffer_free(&typeset);
}

/* A quoted string that is drawn as it stands, but shortened to fit. gnuplot would cut a long tic
 * anywhere, also inside a character or a LaTeX command. */
static void put_string(mb_script *script, const char *text, bool tic) {
    mb_buffer spelt = {0};
    mb_buffer shortened = {0};
    size_t most = tic ? TIC_BYTES : MOST_CHARACTERS;
    do {
        mb_buffer_clear(&shortened);
        mb_put_shortened(&shortened, text, most);
        spell(script, mb_buffer_text(&shortened), tic, &spelt);
    } while (tic && spelt.length > TIC_BYTES && --most > 3);
    mb_put_gnuplot(&script->text, mb_buffer_text(&spelt));
    script->text.failed |= spelt.failed || shortened.failed;
    mb_buffer_free(&shortened);
    mb_buffer_free(&spelt);
}

/* A legend below the plot keeps to the foot of the canvas, so the note goes above the title. */
static void put_note(mb_script *script, const char *note, double height) {
    mb_putf(&script->text, "set size 1,%.3f\nset label ", 1 - MB_LINE_HEIGHT / height);
    put_string(script, note, false);
    mb_putf(&script->text,
            " at screen 0.99,%.3f right noenhanced font ',10' textcolor rgb '#555555'\n",
            1 - 0.6 * MB_LINE_HEIGHT / height);
}

mb_script mb_script_begin(mb_figure_folder *figures, const char *name, size_t height,
                          const char *note) {
    height += note ? MB_LINE_HEIGHT : 0;
    mb_script script = {.figures = figures, .digits = 6};
    choose_name(&script, name ? name : "");
    mb_putf(&script.text, "# Run in this folder: gnuplot %s.gp\nreset\nset encoding utf8\n",
            script.name);
    put_terminal(&script, height);
    mb_putf(&script.text, "data = '%s.dat'\n", script.name);
    mb_put(&script.text, "set border 3 lc rgb '#444444'\nset tics nomirror out scale 0.5\n"
                         "set key below Left reverse samplen 3 spacing 1.1 height 1 noenhanced\n"
                         "set xlabel offset 0,0.4\nset clip two\n");
    if (note)
        put_note(&script, note, (double)height);
    return script;
}

static bool write_part(const mb_script *script, const char *extension, const mb_buffer *text,
                       mb_error *error) {
    mb_buffer path = {0};
    mb_putf(&path, "%s/%s.%s", script->figures->path, script->name, extension);
    bool ok = mb_buffer_check(&path, error) && mb_write_file(path.data, text, error);
    mb_buffer_free(&path);
    return ok;
}

bool mb_script_end(mb_script *script, mb_error *error) {
    mb_put(&script->text, "unset output\n");
    bool ok = write_part(script, "dat", &script->data, error) &&
              write_part(script, "gp", &script->text, error) &&
              mb_list_add(&script->figures->names, script->name, error);
    mb_buffer_free(&script->text);
    mb_buffer_free(&script->data);
    return ok;
}

void mb_script_set(mb_script *script, const char *what, const char *text) {
    if (!text)
        return;
    mb_putf(&script->text, "set %s ", what);
    put_string(script, text, false);
    mb_put(&script->text, " noenhanced\n");
}

/* Powers of ten over a wide range, and their round multiples over a narrower one. They are listed,
   since gnuplot 5.4 draws no series of tics on a reversed logarithmic axis. */
static void put_log_tics(mb_script *script, const char *name, const mb_figure_axis *axis) {
    mb_buffer *out = &script->text;
    double decades = mb_decades(axis->high) - mb_decades(axis->low);
    const char *power = script->figures->format == MB_LATEX ? "$10^{%T}$" : "10^{%T}";
    const char *multiples = decades > 3     ? "1 "
                            : decades > 1   ? "1 2 5 "
                            : decades > 0.4 ? "1 1.5 2 3 5 7 "
                                            : "1 1.1 1.2 1.4 1.6 1.8 2 2.5 3 3.5 4 5 6 7 8 9 ";
    int stride = (int)ceil(decades / 10);
    int first = stride * (int)floor(mb_decades(axis->low) / stride);
    mb_putf(out, "set logscale %s\nset format %s '%s'\nset %stics (", name, name,
            decades > 3 ? power : "%g", name);
    const char *separator = "";
    for (int decade = first; decade <= mb_decades(axis->high); decade += stride)
        for (const char *m = multiples; *m; m += strcspn(m, " ") + 1, separator = ", ")
            mb_putf(out, "%s%.*se%d", separator, (int)strcspn(m, " "), m, decade);
    mb_put(out, ")\n");
}

void mb_script_axis(mb_script *script, const char *name, const mb_figure_axis *axis) {
    char label[16];
    mb_format(label, sizeof label, "%slabel", name);
    mb_script_set(script, label, axis->label);
    mb_putf(&script->text, "set %srange [%.12g:%.12g]\n", name,
            axis->reversed ? axis->high : axis->low, axis->reversed ? axis->low : axis->high);
    if (axis->log)
        put_log_tics(script, name, axis);
}

void mb_script_categories(mb_script *script, char name, const char *const *labels, size_t count,
                          bool slanted) {
    mb_putf(&script->text, "set %ctics noenhanced%s (", name, slanted ? " rotate by 35 right" : "");
    for (size_t i = 0; i < count; i++) {
        mb_put(&script->text, i ? ", " : "");
        put_string(script, labels[i], true);
        mb_putf(&script->text, " %zu", i);
    }
    mb_put(&script->text, ")\n");
}

size_t mb_script_block(mb_script *script, const char *label, const char *columns) {
    mb_put(&script->data, script->blocks ? "\n\n# " : "# ");
    mb_put_plain(&script->data, label ? label : "unnamed");
    mb_putf(&script->data, ": %s\n", columns);
    return script->blocks++;
}

void mb_script_row(mb_script *script, const double *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (isfinite(values[i]))
            mb_putf(&script->data, "%.*g", script->digits, values[i]);
        else
            mb_put(&script->data, "NaN");
        mb_put_char(&script->data, i + 1 < count ? ' ' : '\n');
    }
}

void mb_script_curve(mb_script *script, size_t block, const char *label, const char *format, ...) {
    mb_buffer *out = &script->text;
    mb_put(out, script->curves++ ? ", \\\n     " : "plot ");
    if (block == MB_NO_BLOCK)
        mb_put(out, "NaN ");
    else
        mb_putf(out, "data index %zu ", block);
    char way[512];
    va_list values;
    va_start(values, format);
    mb_vformat(way, sizeof way, format, values);
    va_end(values);
    mb_put(out, way);
    mb_put(out, label ? " title " : " notitle");
    if (label)
        put_string(script, label, false);
}

void mb_script_plotted(mb_script *script) {
    mb_put(&script->text, script->curves ? "\n" : "plot NaN notitle\n");
    script->curves = 0;
}
