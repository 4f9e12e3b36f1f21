/* What a write-up says of each method, in its own markup; see page.h. */
#ifndef MB_PLOTS_WRITEUP_DESCRIPTIONS_H
#define MB_PLOTS_WRITEUP_DESCRIPTIONS_H

#include "plots/run/language.h"

typedef struct mb_description {
    const char *name;
    mb_phrase title, text;
    const char *before;   /* the name of a description that this one rests on, or NULL */
    const char *after[2]; /* and of the methods that it is made of */
} mb_description;

/* Each ends with a row whose name is NULL. */
extern const mb_description mb_descent_descriptions[], mb_step_descriptions[],
    mb_search_descriptions[], mb_other_descriptions[];

#define MB_X "\\mathbf{x}"
#define MB_XK "\\mathbf{x}^k"
#define MB_HK "\\mathbf{h}^k"

#endif
