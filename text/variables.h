/* The variables that a typed word stands for. Where `names` is NULL they are x1, x2, ... */
#ifndef MB_TEXT_VARIABLES_H
#define MB_TEXT_VARIABLES_H

#include "text/index.h"
#include "text/number.h"

/* A numbered name is written into `room`. */
const char *mb_variable_name(const char *const *names, size_t i, mb_digits *room);

typedef struct mb_variables {
    size_t n;
    const char *const *names; /* borrowed */
    mb_index index;
} mb_variables;

/* Close it also after a failure. */
bool mb_variables_open(mb_variables *variables, size_t n, const char *const *names,
                       mb_error *error);
void mb_variables_close(mb_variables *variables);

/* One variable: by its name, perhaps in quotes; x1 also as x_1, x[1], x(1) or with a subscript. */
bool mb_find_variable(const mb_variables *variables, const char *word, size_t *i);

/* Those from `first` to before `end` whose names begin with `stem`, and if `numbered` go on with a
   number. */
typedef struct mb_selection {
    size_t first, end;
    char stem[64];
    bool numbered;
} mb_selection;

/* One variable, "x3..x7", "all", "x*", or "x" or "x_i" for x1, x2, ... False if there is none. */
bool mb_select_variables(const mb_variables *variables, const char *word, mb_selection *selection);
bool mb_is_selected(const mb_variables *variables, const mb_selection *selection, size_t i);

/* Fails, naming the nearest variable. */
bool mb_unknown_variable(const mb_variables *variables, const char *word, mb_error *error);

#endif
