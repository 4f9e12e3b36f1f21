#include "cli/subject.h"

#include "minimize/pose.h"
#include "numerics/box.h"
#include "text/list.h"
#include "text/variables.h"
#include <stdlib.h>

bool cli_point(const cli_args *args, const char *option, const mb_problem *problem, double **x,
               mb_error *error) {
    const char *text = cli_text(args, option);
    size_t count = 0;
    if (!text)
        return true;
    if (!mb_parse_numbers(text, x, &count, error))
        return MB_FAIL_AT(error, "--%s: ", option);
    if (count == 1) {
        double *all = realloc(*x, problem->n * sizeof *all);
        if (!all)
            return MB_NO_MEMORY(error);
        mb_fill(problem->n, all[0], all);
        *x = all;
        return true;
    }
    return count == problem->n ||
           MB_BAD_INPUT(error, "--%s has %zu numbers, but the problem has %zu variable%s", option,
                        count, problem->n, problem->n == 1 ? "" : "s");
}

bool cli_bounds(const cli_args *args, const mb_problem *problem, double **bounds, mb_error *error) {
    const char *text = cli_text(args, "bounds");
    return !text || mb_read_bounds(text, problem, bounds, error) || MB_FAIL_AT(error, "--bounds: ");
}

bool cli_move_start(mb_problem *problem, double **x, bool *moved, mb_error *error) {
    mb_box box = mb_box_of(problem);
    *moved = mb_is_boxed(problem) && !mb_box_holds(box, problem->start);
    if (!*moved)
        return true;
    if (!*x)
        *x = malloc(problem->n * sizeof **x);
    if (!*x)
        return MB_NO_MEMORY(error);
    size_t first = 0, count = 0;
    for (size_t i = 0; i < problem->n; i++)
        if ((problem->start[i] < box.lower[i] || problem->start[i] > box.upper[i]) && count++ == 0)
            first = i;
    double before = problem->start[first];
    mb_copy(problem->n, problem->start, *x);
    mb_box_project(box, *x);
    problem->start = *x;
    mb_digits room, others = {""};
    if (count > 1)
        mb_format(others.text, sizeof others.text, ", and %zu more", count - 1);
    cli_note("the start was outside the bounds, and is moved onto them: %s from %s to %s%s",
             mb_variable_name(problem->variables, first, &room), mb_number_text(before).text,
             mb_number_text((*x)[first]).text, others.text);
    return true;
}
