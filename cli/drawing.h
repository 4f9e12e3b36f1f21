/* The options of figures, and the last step of every command that makes them. */
#ifndef MB_CLI_DRAWING_H
#define MB_CLI_DRAWING_H

#include "cli/command.h"
#include "plots/figure_folder.h"

// clang-format off
#define CLI_FIGURE_OPTIONS                                                                         \
    {"width", "LENGTH", "the width of the figures in print, in cm, mm, in or pt, as in 8.5cm; "    \
                        "their text then has 8 points", false},                                    \
    {"styles", "LIST", "solvers, in the order in which they take their colours and dashes "        \
                       "(default: the order of the files)", false}
// clang-format on

/* --width in inches; it is left alone when the option is absent. */
bool cli_width(const cli_args *args, double *inches, mb_error *error);

#define CLI_NO_GNUPLOT "gnuplot is not installed (on Debian or Ubuntu, install gnuplot-nox)"

/* Draws the figures, and says on standard error where they are or that gnuplot is missing. */
bool cli_draw(mb_figure_folder *figures, mb_error *error);

#endif
