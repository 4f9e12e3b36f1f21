#include "problems/formula/description.h"

#include "problems/formula/parser.h"
#include <math.h>

enum { MOST_INSTRUCTIONS = 200 };

static bool agrees(const mb_tape *tape, const mb_problem *problem, const double *x) {
    double f = problem->value(problem->data, x), set = mb_tape_value(tape, x);
    return f == set || fabs(f - set) <= 1e-9 * fabs(f) || (isnan(f) && isnan(set));
}

/* A description may be a title that happens to read as a formula; its values tell. */
bool mb_compile_description(const mb_problem *problem, const double *x, mb_tape *tape) {
    mb_list names = {0};
    mb_error ignored = {0};
    bool is_formula = problem->description &&
                      mb_compile(problem->description, tape, &names, &ignored) &&
                      tape->n == problem->n && tape->slots - tape->results <= MOST_INSTRUCTIONS &&
                      agrees(tape, problem, problem->start) && agrees(tape, problem, x);
    mb_list_free(&names);
    return is_formula;
}
