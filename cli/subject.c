#include "cli/subject.h"

#include "numerics/vector.h"
#include "text/list.h"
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
