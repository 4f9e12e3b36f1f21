#include "minimize/pose.h"

#include "numerics/box.h"
#include "text/bounds.h"
#include "text/list.h"
#include "text/number.h"
#include <stdlib.h>

bool mb_parse_interval(const char *text, size_t n, double ends[2], mb_error *error) {
    double *numbers = NULL;
    size_t count = 0;
    if (n != 1)
        return MB_BAD_INPUT(error, "an interval needs one variable, not %zu", n);
    bool ok = mb_parse_numbers(text, &numbers, &count, error) &&
              (count == 2 || MB_BAD_INPUT(error, "'%.60s' is not two numbers, as in 0,1", text)) &&
              (numbers[0] <= numbers[1] ||
               MB_BAD_INPUT(error, "it is reversed: %.15g is above %.15g", numbers[0], numbers[1]));
    if (ok) {
        ends[0] = numbers[0];
        ends[1] = numbers[1];
    }
    free(numbers);
    return ok;
}

bool mb_read_bounds(const char *text, const mb_problem *problem, double **bounds, mb_error *error) {
    size_t n = problem->n;
    *bounds = malloc(2 * n * sizeof **bounds);
    if (!*bounds)
        return MB_NO_MEMORY(error);
    for (size_t i = 0; i < n; i++) {
        mb_interval side = mb_box_side(mb_box_of(problem), i);
        (*bounds)[i] = side.low;
        (*bounds)[n + i] = side.high;
    }
    return mb_parse_bounds(text, n, problem->variables, *bounds, error);
}

static void copy_with_interval(mb_problem *problem, const mb_problem *original, mb_posing posing) {
    *problem = *original;
    problem->close = NULL;
    if (posing.drop_interval || posing.bounds)
        problem->traits &= ~(unsigned)MB_ON_INTERVAL;
    if (posing.bounds) {
        problem->traits |= MB_BOUNDED;
        problem->lower_bounds = posing.bounds;
        problem->upper_bounds = posing.bounds + problem->n;
        problem->minimum = MB_MINIMUM_UNKNOWN;
    }
    if (posing.interval) {
        problem->traits |= MB_ON_INTERVAL;
        problem->lower = posing.interval[0];
        problem->upper = posing.interval[1];
        problem->minimum = MB_MINIMUM_UNKNOWN;
    }
}

bool mb_pose(mb_posed *posed, const mb_problem *original, mb_posing posing, mb_error *error) {
    mb_problem *problem = &posed->problem;
    copy_with_interval(problem, original, posing);
    if (original->truth) {
        copy_with_interval(&posed->truth, original->truth, posing);
        problem->truth = &posed->truth;
    }
    if (posing.interval) {
        posed->middle = problem->lower / 2 + problem->upper / 2;
        problem->start = &posed->middle;
    }
    if (!posing.start)
        return true;
    problem->start = posing.start;
    return !mb_on_interval(problem) || mb_box_holds(mb_box_of(problem), posing.start) ||
           MB_BAD_INPUT(error, "%s lies outside the interval",
                        mb_number_text(posing.start[0]).text);
}
