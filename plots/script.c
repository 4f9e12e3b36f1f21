#include "plots/script.h"

#include "plots/tics.h"
#include "plots/words.h"
#include "text/escape.h"
#include "text/names.h"
#include <math.h>
#include <string.h>

enum { TIC_BYTES = 49, MOST_CHARACTERS = 240 };
enum { LEGEND_ROW = 18, LEGEND_SAMPLE = 56, EDGE = 6 }; /* in pixels */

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

/* `dot` evens out the terminals' sizes of points. For print, SVG has its 96 pixels an inch and PNG
   has 300. */
static void put_terminal(mb_script *script) {
    static const char *const formats[] = {"svg", "png", "pdf"};
    mb_buffer *out = &script->text;
    const char *name = script->name;
    double width = script->width, height = script->height;
    bool print = mb_for_print(script->figures);
    if (script->figures->format == MB_LATEX) {
        mb_putf(out,
                "# LaTeX takes the result by \\input{%s}, with the packages graphicx and color.\n"
                "set terminal cairolatex pdf color size %.3fin,%.3fin font ',9' "
                "%s header '%s'\ndot = 0.6\nset output '%s.tex'\n",
                name, width / MB_INCH, height / MB_INCH,
                print ? "linewidth 2" : "linewidth 1.6 dashlength 1.6",
                print ? "\\fontsize{8}{9.5}\\selectfont" : "\\footnotesize", name);
        return;
    }
    double svg = print ? 96.0 / MB_INCH : 1, png = print ? 300.0 / MB_INCH : 2;
    mb_putf(out, "# For another format: gnuplot -e \"format='pdf'\" %s.gp\n", name);
    mb_putf(out, "if (!exists('format')) { format = '%s' }\n", formats[script->figures->format]);
    mb_putf(out,
            "if (format eq 'svg') { set terminal svg size %.0f,%.0f font 'sans-serif,%s' "
            "background 'white'%s }\n",
            svg * width, svg * height, print ? "10.7" : "13",
            print ? " linewidth 0.7 dashlength 0.7; dot = 0.7" : "; dot = 1");
    mb_putf(out,
            "if (format eq 'png') { set terminal pngcairo size %.0f,%.0f font 'sans,10' "
            "fontscale %g linewidth 2 dashlength 2; dot = 2.6 }\n",
            png * width, png * height, png);
    mb_putf(out,
            "if (format eq 'pdf') { set terminal pdfcairo size %.3fin,%.3fin font 'sans,12' "
            "%s }\n",
            width / MB_INCH, height / MB_INCH,
            print ? "linewidth 1; dot = 0.6" : "linewidth 0.8 dashlength 1.4; dot = 0.7");
    mb_putf(out, "set output '%s.'.format\n", name);
}

static bool is_typeset(const mb_figure_folder *figures, const char *text) {
    return figures->format == MB_LATEX && mb_is_latex(figures, text);
}

/* What gnuplot must be given to draw the text. The label of a tic is a format. And the SVG terminal
   passes "&#x" on as markup, which a space of no width prevents. */
static void spell(const mb_script *script, const char *text, bool tic, mb_buffer *out) {
    mb_buffer typeset = {0};
    if (script->figures->format == MB_LATEX && !is_typeset(script->figures, text))
        (script->naming_axis ? mb_put_latex_caption : mb_put_latex)(&typeset, text);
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

static size_t break_lines(mb_buffer *out, const char *text, double room) {
    mb_buffer shortened = {0};
    mb_put_shortened(&shortened, text ? text : "", MOST_CHARACTERS);
    size_t lines = mb_put_drawn_lines(out, mb_buffer_text(&shortened), room / MB_FONT_SIZE);
    if (out)
        out->failed |= shortened.failed;
    mb_buffer_free(&shortened);
    return lines;
}

size_t mb_script_lines(const char *text, double room) {
    return break_lines(NULL, text, room);
}

static void put_lines(mb_script *script, const char *text, double room) {
    mb_buffer lines = {0};
    break_lines(&lines, text, room);
    mb_put(&script->text, lines.length > 0 ? "" : "''");
    for (char *rest = lines.data; rest && *rest;) {
        put_string(script, strsep(&rest, "\n"), false);
        mb_put(&script->text, rest && *rest ? ".\"\\n\"." : "");
    }
    script->text.failed |= lines.failed;
    mb_buffer_free(&lines);
}

void mb_script_set(mb_script *script, const char *what, const char *text, double room) {
    if (!text)
        return;
    mb_putf(&script->text, "set %s ", what);
    put_lines(script, text, room);
    mb_put(&script->text, " noenhanced\n");
}

void mb_script_label(mb_script *script, const char *text, double room, const char *format, ...) {
    if (!text)
        return;
    char place[160];
    va_list values;
    va_start(values, format);
    mb_vformat(place, sizeof place, format, values);
    va_end(values);
    mb_put(&script->text, "set label ");
    put_lines(script, text, room);
    mb_putf(&script->text, " at screen %s noenhanced\n", place);
}

mb_digits mb_small_font(const mb_script *script, int size) {
    mb_digits option = {""};
    if (!mb_for_print(script->figures))
        mb_format(option.text, sizeof option.text, " font ',%d'", size);
    return option;
}

void mb_count_label(const mb_figure_folder *figures, mb_labels *labels, const char *text) {
    if (!text)
        return;
    labels->count++;
    labels->widest =
        fmax(labels->widest, MB_FONT_SIZE * mb_drawn_width(text, is_typeset(figures, text)));
}

double mb_canvas_width(const mb_figure_folder *figures) {
    return mb_for_print(figures) ? figures->options.width * MB_INCH : MB_FIGURE_WIDTH;
}

/* The fewest rows that hold the labels, filled evenly. Returns their height. */
static double lay_out_legend(mb_script *script, mb_labels labels) {
    if (labels.count == 0)
        return 0;
    double column_width = fmin(labels.widest + LEGEND_SAMPLE, script->width);
    size_t across = (size_t)(script->width / column_width);
    size_t rows = (labels.count + across - 1) / across;
    script->legend.columns = (labels.count + rows - 1) / rows;
    script->legend.column_width = column_width;
    return (double)rows * LEGEND_ROW + 2 * EDGE;
}

/* In its column, if the legend was laid out. LaTeX cannot be cut. */
static void put_entry(mb_script *script, const char *label) {
    double room = script->width - LEGEND_SAMPLE;
    double width = MB_FONT_SIZE * mb_drawn_width(label, false);
    mb_buffer shortened = {0};
    mb_put_shortened(&shortened, label,
                     width <= room || is_typeset(script->figures, label)
                         ? SIZE_MAX
                         : (size_t)fmax((double)mb_text_width(label) * room / width, 4));
    put_string(script, mb_buffer_text(&shortened), false);
    script->text.failed |= shortened.failed;
    mb_buffer_free(&shortened);
    size_t columns = script->legend.columns;
    if (columns == 0)
        return;
    size_t row = script->legend.entries / columns, column = script->legend.entries % columns;
    double x = ((double)column - (double)columns / 2) * script->legend.column_width + LEGEND_SAMPLE;
    mb_putf(&script->text, " at screen %.4f,%.4f", 0.5 + (x - EDGE) / script->width,
            script->bottom - (((double)row + 0.5) * LEGEND_ROW + EDGE) / script->height);
    script->legend.entries++;
}

mb_script mb_script_begin(mb_figure_folder *figures, const mb_canvas *canvas) {
    mb_script script = {.figures = figures, .digits = 6, .width = mb_canvas_width(figures)};
    double room = script.width - 2 * EDGE;
    double note = MB_LINE_HEIGHT * (double)mb_script_lines(canvas->note, room);
    double heading = MB_LINE_HEIGHT * (double)mb_script_lines(canvas->heading, room);
    double legend = lay_out_legend(&script, canvas->legend);
    double height = script.height = note + heading + canvas->height + legend;
    script.bottom = legend / height, script.top = 1 - (note + heading) / height;
    script.panel_width = script.width, script.panel_height = canvas->height;
    choose_name(&script, canvas->name ? canvas->name : "");
    mb_putf(&script.text, "# Run in this folder: gnuplot %s.gp\nreset\nset encoding utf8\n",
            script.name);
    put_terminal(&script);
    /* Outside a multiplot, LaTeX's terminal would apply `set size` to the curves twice. */
    mb_putf(&script.text,
            "data = '%s.dat'\nset border 3 lc rgb '#444444'\nset tics nomirror out scale 0.5\n"
            "set key below Left reverse samplen 3 spacing 1.1 height 1 noenhanced\n"
            "set xlabel offset 0,0.4\nset clip two\nset multiplot\nset origin 0,%.4f\nset size "
            "1,%.4f\n",
            script.name, script.bottom, script.top - script.bottom);
    if (legend > 0)
        mb_put(&script.text, "set key at screen 0,0 # each entry has a place of its own\n");
    mb_script_label(&script, canvas->note, room, "0.99,%.4f right%s textcolor rgb '#555555'",
                    1 - 0.6 * MB_LINE_HEIGHT / height, mb_small_font(&script, 10).text);
    mb_script_label(&script, canvas->heading, room, "0.5,%.4f center",
                    1 - (note + 0.6 * MB_LINE_HEIGHT) / height);
    return script;
}

bool mb_script_end(mb_script *script, mb_error *error) {
    mb_put(&script->text, "unset multiplot\nunset output\n");
    bool ok = mb_list_add(&script->figures->names, script->name, error) &&
              mb_figure_folder_write(script->figures, "dat", &script->data, error) &&
              mb_figure_folder_write(script->figures, "gp", &script->text, error);
    mb_buffer_free(&script->text);
    mb_buffer_free(&script->data);
    return ok;
}

void mb_script_axis(mb_script *script, const char *name, const mb_figure_axis *axis) {
    char label[16];
    mb_format(label, sizeof label, "%slabel", name);
    script->naming_axis = true;
    mb_script_set(script, label, axis->label,
                  0.85 * (name[0] == 'x' ? script->panel_width : script->panel_height));
    script->naming_axis = false;
    mb_putf(&script->text, "set %srange [%.12g:%.12g]\n", name,
            axis->reversed ? axis->high : axis->low, axis->reversed ? axis->low : axis->high);
    mb_put_tics(script, name, axis);
}

int mb_slant(const mb_figure_folder *figures, const char *const *names, size_t count, double room) {
    mb_labels labels = {0};
    for (size_t i = 0; i < count; i++)
        mb_count_label(figures, &labels, names[i]);
    if ((double)count * (labels.widest + EDGE) <= room)
        return 0;
    return (double)count * 2.4 * MB_FONT_SIZE <= room - labels.widest / 2 ? 35 : 90;
}

double mb_names_height(const mb_figure_folder *figures, const char *const *names, size_t count,
                       int slant) {
    mb_labels labels = {0};
    for (size_t i = 0; i < count; i++)
        mb_count_label(figures, &labels, names[i]);
    return (slant == 90 ? 1 : slant > 0 ? 0.6 : 0) * fmin(labels.widest, 400);
}

void mb_script_foot(mb_script *script, double height, const char *label) {
    mb_putf(&script->text, "set bmargin at screen %.4f\n",
            script->bottom + height / script->height);
    mb_script_label(script, label, script->width, "0.5,%.4f center",
                    script->bottom + 0.6 * MB_LINE_HEIGHT / script->height);
}

void mb_script_categories(mb_script *script, char name, const char *const *labels, size_t count,
                          int slant) {
    mb_putf(&script->text, "set %ctics noenhanced", name);
    if (slant > 0)
        mb_putf(&script->text, " rotate by %d right", slant);
    mb_put(&script->text, " (");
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
        put_entry(script, label);
}

void mb_script_plotted(mb_script *script) {
    mb_put(&script->text, script->curves ? "\n" : "plot NaN notitle\n");
    script->curves = 0;
}
