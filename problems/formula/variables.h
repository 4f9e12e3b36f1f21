/* A formula's variables: those that its heading declares, or x, y and z, or x1, x2, ..., or one
   other letter, with or without numbers. */
#ifndef MB_PROBLEMS_FORMULA_VARIABLES_H
#define MB_PROBLEMS_FORMULA_VARIABLES_H

#include "problems/formula/spelling.h"
#include "text/list.h"
#include "text/names.h"

typedef struct mb_declared {
    const char *name; /* in the plain text */
    size_t length;
    uint32_t place;
} mb_declared;

/* Start from {.spelling = ...}. */
typedef struct mb_variables {
    const mb_spelling *spelling;
    mb_declared *declared; /* sorted by name */
    size_t declared_count, capacity, longest;
    const char *stem; /* the only name of a heading, or the lone letter: it may stand by itself or
                         with numbers, as x does where this is NULL */
    size_t stem_length;
    bool lone;       /* no heading declared the stem */
    bool zero_based; /* the notation counts from 0, so x0 exists even if it is not met */
    char defined;    /* the y of a heading "y =" */

    bool letters[3];  /* which of x, y and z were met */
    bool from_zero;   /* x0 was met */
    size_t index_end; /* one past the greatest index met */
} mb_variables;

/* Reads a heading such as "f(a, b) =", if there is one, and says where the formula proper is. */
bool mb_variables_read_heading(mb_variables *variables, const char **body);

/* The length of the longest variable's name that the text begins with, or 0. */
size_t mb_variables_match(const mb_variables *variables, const char *text);

/* Makes the letter here the stem, if no variable was met yet and it stands alone somewhere. */
bool mb_variables_take_lone_letter(mb_variables *variables, const char *text);

/* Notes the use of a name that matched, and gives the variable a provisional number. */
bool mb_variables_use(mb_variables *variables, const char *name, size_t length, uint32_t *number);

/* The same for a name whose number was computed. */
bool mb_variables_use_element(mb_variables *variables, const char *name, size_t length,
                              double subscript, uint32_t *number);

/* Once the whole formula is read: n, and the place in x of a provisional number. */
size_t mb_variables_count(const mb_variables *variables);
uint32_t mb_variables_place(const mb_variables *variables, uint32_t number);

/* Leaves the list empty for x1, x2, ... */
bool mb_variables_names(const mb_variables *variables, mb_list *names);

void mb_variables_offer(const mb_variables *variables, mb_nearest *nearest);
void mb_variables_free(mb_variables *variables);

/* The length of the run of letters, digits and underscores that opens with a letter. */
size_t mb_word_length(const char *text);

#endif
