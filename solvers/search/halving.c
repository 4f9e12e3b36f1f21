/* Three-point search: the quarter points and the middle discard exactly half of the interval, at
   no more than two values (Danilin 3.2.1). */
#include "solvers/interval.h"

/* Returns the new middle. The right quarter is not evaluated once the left one wins. */
static mb_sample halve(mb_line *line, mb_interval *interval, mb_sample left, mb_sample right) {
    mb_sample middle = interval->inner;
    if (mb_value_of(line, &left) < middle.f) {
        interval->b = middle;
        return left;
    }
    if (mb_value_of(line, &right) < middle.f) {
        interval->a = middle;
        return right;
    }
    interval->a = left;
    interval->b = right;
    return middle;
}

static mb_status search(mb_line *line, const mb_value *values, mb_interval *interval) {
    (void)values;
    interval->inner = mb_sample_at(line, mb_middle(interval));
    while (!mb_within(interval, mb_length(interval))) {
        double middle = interval->inner.alpha;
        double left = mb_midpoint(interval->a.alpha, middle);
        double right = mb_midpoint(middle, interval->b.alpha);
        if (!mb_inside(interval, left) || !mb_inside(interval, right) || left == middle ||
            right == middle)
            return MB_EXHAUSTED(&interval->stop);
        mb_narrowed(line, interval, halve(line, interval, mb_unsampled(left), mb_unsampled(right)));
    }
    return MB_CONVERGED;
}

const mb_method mb_method_halving = {
    .name = "halving",
    .summary = "halves the bracket by its quarter points",
    .source = "Danilin 3.2.1",
    .search = search,
};
