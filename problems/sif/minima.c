#include "problems/sif/minima.h"

#include "numerics/box.h"
#include "numerics/elementary.h"
#include "text/fail.h"
#include "text/names.h"
#include <math.h>
#include <stdlib.h>

typedef struct known_minimum {
    const char *name;
    size_t n;
    double f_start, f_second, box, f_least;
    const char *minimum, *verdict;
} known_minimum;

/* The build makes these rows from cutest-minima.csv. */
static const known_minimum TABLE[] = {
#include "problems/sif/minima.inc"
    {0}};

/* Leaves room for a copy of the file that sums in another order. */
static bool agree(double a, double b) {
    return fabs(a - b) <= 1e-13 * fabs(b);
}

/* A number that any change of a bound changes; 0 without bounds. */
static double box_sum(mb_box box) {
    double sum = 0;
    for (size_t i = 0; i < box.count; i++)
        sum += (2 + mb_sin((double)(i + 1))) * (2 + mb_atan(box.lower[i])) +
               (2 + mb_cos((double)(i + 1))) * (2 + mb_atan(box.upper[i]));
    return sum;
}

static bool is_about(const known_minimum *row, const char *name, size_t n) {
    return row->n == n && mb_same_name(row->name, name);
}

/* The second value tells apart problems that differ in a term which vanishes at the start. */
static bool is_row_of(const known_minimum *row, const mb_problem *problem, double *x) {
    mb_copy(problem->n, problem->start, x);
    mb_box_project(mb_box_of(problem), x);
    if (!agree(box_sum(mb_box_of(problem)), row->box) ||
        !agree(problem->value(problem->data, x), row->f_start))
        return false;
    for (size_t i = 0; i < problem->n; i++)
        x[i] += 0.1 * mb_sin((double)(i + 1));
    mb_box_project(mb_box_of(problem), x);
    return agree(problem->value(problem->data, x), row->f_second);
}

bool mb_sif_apply_minimum(mb_problem *problem, const char *name, const char **verdict,
                          mb_error *error) {
    double *x = calloc(problem->n, sizeof *x);
    if (!x)
        return MB_NO_MEMORY(error);
    for (const known_minimum *row = TABLE; row->name; row++)
        if (is_about(row, name, problem->n) && is_row_of(row, problem, x)) {
            problem->minimum = mb_same_name(row->minimum, "global")  ? MB_MINIMUM_GLOBAL
                               : mb_same_name(row->minimum, "local") ? MB_MINIMUM_LOCAL
                                                                     : MB_MINIMUM_BEST_KNOWN;
            problem->f_star = row->f_least;
            *verdict = *row->verdict ? row->verdict : NULL;
            break;
        }
    free(x);
    return true;
}

bool mb_sif_may_have_minimum(const char *name, size_t n) {
    const known_minimum *row = TABLE;
    while (row->name && !is_about(row, name, n))
        row++;
    return row->name != NULL;
}
