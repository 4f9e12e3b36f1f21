/* Fitting words to a width, on a terminal or in a figure. */
#ifndef MB_PLOTS_WORDS_H
#define MB_PLOTS_WORDS_H

#include "text/buffer.h"

/* Breaks lines at spaces and at line feeds, and ends the last. The cursor stands at `indent`, where
   later lines begin too. */
void mb_put_wrapped(mb_buffer *out, const char *text, size_t indent);

/* The text in at most `most` characters, the last three of which are dots if it had to be cut. */
void mb_put_shortened(mb_buffer *out, const char *text, size_t most);

#endif
