/* The last step of every command that makes figures. */
#ifndef MB_CLI_DRAWING_H
#define MB_CLI_DRAWING_H

#include "plots/figure_folder.h"

/* Draws the figures, and says on standard error where they are or that gnuplot is missing. */
bool cli_draw(mb_figure_folder *figures, mb_error *error);

#endif
