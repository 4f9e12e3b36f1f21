/* Signs of constraints in a file's text, for a file that cannot be read or need not be. */
#ifndef MB_PROBLEMS_SIF_CONSTRAINTS_H
#define MB_PROBLEMS_SIF_CONSTRAINTS_H

#include <stdbool.h>

/* The first line in fixed format that declares an inequality, or makes an objective and an
   equation meet; 0 if there is none. Its loop may have no pass, so this alone is no proof. */
int mb_sif_constraint_line(const char *text);

/* Whether the classification in the comments names an objective and constraints beyond bounds. */
bool mb_sif_is_classed_as_constrained(const char *text);

static inline bool mb_sif_is_surely_constrained(const char *text) {
    return mb_sif_is_classed_as_constrained(text) && mb_sif_constraint_line(text) > 0;
}

#endif
