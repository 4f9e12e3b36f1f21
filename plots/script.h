/* Writing one gnuplot script and its data file. */
#ifndef MB_PLOTS_SCRIPT_H
#define MB_PLOTS_SCRIPT_H

#include "plots/figure.h"
#include "text/buffer.h"

enum { MB_FIGURE_WIDTH = 760, MB_FIGURE_HEIGHT = 430, MB_LINE_HEIGHT = 20 }; /* in pixels */

typedef struct mb_script {
    mb_figure_folder *figures;
    char name[96];
    mb_buffer text, data;
    size_t blocks; /* in the data so far */
    size_t curves; /* in the current plot command */
    int digits;    /* of the numbers in the data */
} mb_script;

/* The name is made safe, and unlike the folder's others. The note may be NULL. */
mb_script mb_script_begin(mb_figure_folder *figures, const char *name, size_t height,
                          const char *note);

/* Writes both files, and frees the script. */
bool mb_script_end(mb_script *script, mb_error *error);

/* `set WHAT "text"`, unless the text is NULL. */
void mb_script_set(mb_script *script, const char *what, const char *text);

/* The label, scale, range and tics of axis "x", "y" or "cb", whose range must not be empty. */
void mb_script_axis(mb_script *script, const char *name, const mb_figure_axis *axis);

/* Names for the places 0, 1, 2, ... of an axis. */
void mb_script_categories(mb_script *script, char name, const char *const *labels, size_t count,
                          bool slanted);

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

/* How a style, counted from 1, is drawn. Styles MB_STYLES apart share a colour. */
typedef struct mb_pen {
    const char *colour;
    const char *dash;         /* "solid", or lengths as in "(8,4)" */
    char line[64], point[32]; /* the options of lines, and those that points add */
} mb_pen;

mb_pen mb_pen_of(size_t style);

#endif
