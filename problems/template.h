/* Formulas that are repeated for each row of some data, and joined into one. */
#ifndef MB_PROBLEMS_TEMPLATE_H
#define MB_PROBLEMS_TEMPLATE_H

#include "problems/entry.h"
#include "text/buffer.h"

typedef struct mb_template {
    const char *formulas; /* split by semicolons */
    size_t rows;          /* they are repeated for $i = 1 ... rows */
    const double *y, *u;  /* the data that $y and $u stand for, by row */
    const char *where;    /* what other letters stand for, as in "$t = $i/10; $s = sin($t)" */
} mb_template;

/* The text before, between and after the formulas. */
typedef struct mb_joined {
    const mb_template *terms;
    const char *head, *joint, *tail;
} mb_joined;

mb_problem *mb_open_joined(const mb_suite_entry *entry, const double *arguments, mb_error *error);

/* Opens the formula, and frees the buffer. */
mb_problem *mb_open_written(mb_buffer *text, mb_error *error);

#define MB_JOINED(terms, head, joint, tail)                                                        \
    .open = mb_open_joined, .data = &(const mb_joined) {                                           \
        &(terms), head, joint, tail                                                                \
    }
#define MB_RESIDUALS(terms) MB_JOINED(terms, "(", ")^2 + (", ")^2")
#define MB_GREATEST(terms) MB_JOINED(terms, "max(", ", ", ")")
#define MB_GREATEST_ABS(terms) MB_JOINED(terms, "max(abs(", "), abs(", "))")
#define MB_SUM_OF_ABS(terms) MB_JOINED(terms, "abs(", ") + abs(", ")")

/* One formula, for an entry whose description is a title. */
#define MB_FORMULA(...) MB_JOINED(((const mb_template){__VA_ARGS__, .rows = 1}), "", "", "")

#endif
