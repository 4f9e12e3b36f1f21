/* Bounds on the variables as people write them: "0<=x<=1, y>=2, z=4". Where `variables` is NULL the
   names are x1, x2, ... */
#ifndef MB_TEXT_BOUNDS_H
#define MB_TEXT_BOUNDS_H

#include "text/buffer.h"
#include <stdint.h>

/* `bounds` holds n lower and then n upper bounds. The sides that the text names are changed, and
   the box that results is checked. */
bool mb_parse_bounds(const char *text, size_t n, const char *const *variables, double *bounds,
                     mb_error *error);

/* The finite sides, as a text that reads back. Neighbours with the same bounds make one item, and
   "..." stands for the items beyond the first `most`. */
void mb_put_bounds(mb_buffer *out, size_t n, const char *const *variables, const double *lower,
                   const double *upper, size_t most);

#endif
