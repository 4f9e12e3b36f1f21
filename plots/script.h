/* Writing one gnuplot script and its data file. */
#ifndef MB_PLOTS_SCRIPT_H
#define MB_PLOTS_SCRIPT_H

#include "plots/figure.h"
#include "text/number.h"

/* In pixels, of which an inch has 120. The font has 8 points. */
enum { MB_FIGURE_WIDTH = 760, MB_FIGURE_HEIGHT = 430, MB_LINE_HEIGHT = 20, MB_INCH = 120 };
#define MB_FONT_SIZE (8.0 / 72 * MB_INCH)

/* Labels that stand side by side. */
typedef struct mb_labels {
    size_t count;
    double widest; /* in pixels */
} mb_labels;

/* NULL is no label. */
void mb_count_label(const mb_figure_folder *figures, mb_labels *labels, const char *text);

/* From top to bottom: the note, the heading, the plot and the legend. */
typedef struct mb_canvas {
    const char *name;           /* it is made safe, and unlike the folder's others */
    const char *note, *heading; /* may be NULL */
    double height;              /* of the plot */
    mb_labels legend;           /* if there are none, gnuplot takes room from the plot for it */
} mb_canvas;

typedef struct mb_script {
    mb_figure_folder *figures;
    char name[96];
    mb_buffer text, data;
    double width, height;             /* of the canvas */
    double bottom, top;               /* of the plot, as fractions of the height */
    double panel_width, panel_height; /* what the tics and the words of the axes must fit */
    struct {
        size_t columns, entries; /* the entries so far */
        double column_width;
    } legend;
    size_t blocks;    /* in the data so far */
    size_t curves;    /* in the current plot command */
    bool naming_axis; /* the words in hand are our own, so LaTeX sets their formulas */
    int digits;       /* of the numbers in the data */
} mb_script;

double mb_canvas_width(const mb_figure_folder *figures);

mb_script mb_script_begin(mb_figure_folder *figures, const mb_canvas *canvas);

/* Writes both files, and frees the script. */
bool mb_script_end(mb_script *script, mb_error *error);

/* `set WHAT "text"`, unless the text is NULL, in lines that fit so many pixels. */
void mb_script_set(mb_script *script, const char *what, const char *text, double room);
size_t mb_script_lines(const char *text, double room);

/* Likewise a label, at the place that the format gives. */
MB_PRINTF(4, 5)
void mb_script_label(mb_script *script, const char *text, double room, const char *format, ...);

/* The option for small print, which a figure for print does without. */
mb_digits mb_small_font(const mb_script *script, int size);

/* The label, scale, range and tics of axis "x", "y" or "cb", whose range must not be empty. */
void mb_script_axis(mb_script *script, const char *name, const mb_figure_axis *axis);

/* The degrees by which names must turn to stand side by side in so many pixels. */
int mb_slant(const mb_figure_folder *figures, const char *const *names, size_t count, double room);

/* The pixels that names take below an axis, beyond one line, when they are turned so. */
double mb_names_height(const mb_figure_folder *figures, const char *const *names, size_t count,
                       int slant);

/* Keeps so many pixels below the plot, with the axis's label, if any, at their foot. gnuplot's own
   margin is far too wide for turned names. */
void mb_script_foot(mb_script *script, double height, const char *label);

/* Names for the places 0, 1, 2, ... of an axis, turned by so many degrees. */
void mb_script_categories(mb_script *script, char name, const char *const *labels, size_t count,
                          int slant);

/* Opens a block of the data file under a comment, and returns its index. */
size_t mb_script_block(mb_script *script, const char *label, const char *columns);
void mb_script_row(mb_script *script, const double *values, size_t count);
#define MB_SCRIPT_ROW(script, ...)                                                                 \
    mb_script_row(script, (double[]){__VA_ARGS__}, sizeof((double[]){__VA_ARGS__}) / sizeof(double))

/* Adds to the plot command a block of the data, or with MB_NO_BLOCK only a line of the legend.
   The format gives its `using` and `with`. */
#define MB_NO_BLOCK ((size_t)-1)
MB_PRINTF(4, 5)
void mb_script_curve(mb_script *script, size_t block, const char *label, const char *format, ...);

/* Ends the plot command. */
void mb_script_plotted(mb_script *script);

#endif
