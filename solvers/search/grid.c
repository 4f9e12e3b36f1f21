/* Passive search: the least of the values on a uniform grid (practicum 3.2.1). */
#include "solvers/interval.h"
#include <stdio.h>

enum { POINTS };
static const mb_param params[] = {{"points", MB_PARAM_INTEGER, "100", "[1, 1e9]",
                                   "as a step rule: the values inside the bracket"},
                                  {0}};

static void scan(mb_line *line, mb_interval *interval, int64_t parts, bool with_ends) {
    double a = interval->a.alpha;
    double b = interval->b.alpha;
    double step = (b - a) / (double)parts;
    mb_sample least = {a, INFINITY, NAN};
    for (int64_t j = !with_ends; j < parts + with_ends; j++) {
        mb_sample node = mb_sample_at(line, j < parts ? mb_min(a + (double)j * step, b) : b);
        if (node.f < least.f)
            least = node;
    }
    interval->a = mb_unsampled(mb_max(least.alpha - step, a));
    interval->b = mb_unsampled(mb_min(least.alpha + step, b));
    mb_narrowed(line, interval, least);
}

/* A grid that the budget cannot pay for gives way to the finest one it can. */
static mb_status solve_on_grid(mb_line *line, mb_interval *interval) {
    mb_run *run = line->run;
    double spacing = mb_allowance(&interval->stop, fabs(mb_middle(interval)));
    double parts = mb_max(ceil(mb_length(interval) / spacing), 1);
    int64_t left = run->evaluator.budget - run->evaluator.cost;
    if (parts + 1 <= (double)left) {
        scan(line, interval, (int64_t)parts, true);
        return MB_CONVERGED;
    }
    if (snprintf(run->note_text, sizeof run->note_text,
                 "a grid for this tolerance needs %.15g values, more than the budget",
                 parts + 1) > 0)
        run->note = run->note_text;
    scan(line, interval, left > 2 ? left - 1 : 1, true);
    return MB_BUDGET;
}

static mb_status search(mb_line *line, const mb_value *values, mb_interval *interval) {
    if (mb_is_standalone(interval))
        return solve_on_grid(line, interval);
    scan(line, interval, (int64_t)values[POINTS].number + 1, false);
    return MB_CONVERGED;
}

const mb_method mb_method_grid = {
    .name = "grid",
    .summary = "the least value on a uniform grid",
    .source = "practicum 3.2.1",
    .params = params,
    .search = search,
};
