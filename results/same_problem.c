#include "results/same_problem.h"

#include "text/fail.h"
#include "text/number.h"
#include <inttypes.h>

/* Excel keeps at least six digits, but only three of a number that it read with an exponent. */
static bool is_rounding_of(double rounded, double value) {
    for (int digits = fabs(value) < 1e-4 || fabs(value) >= 1e15 ? 3 : 6; digits <= 9; digits++) {
        char text[32];
        mb_format(text, sizeof text, "%.*e", digits - 1, value);
        if (mb_strtod(text, NULL) == rounded)
            return true;
    }
    return false;
}

bool mb_same_value(double a, double b, bool from_csv) {
    return mb_same_number(a, b) ||
           (isfinite(a - b) && fabs(a - b) <= 1e-9 * fmin(fabs(a), fabs(b))) ||
           (from_csv && (is_rounding_of(a, b) || is_rounding_of(b, a)));
}

static double finite_size(double value) {
    return isfinite(value) ? fabs(value) : 0;
}

/* How far values of f may differ by chance. Rounding is relative to the size of f nearby, since
   one value may be small by cancellation; and two repeats may understate the noise by far. */
static double allowance(const mb_problem_id *identity) {
    double size = fmax(finite_size(identity->f1), finite_size(identity->f2));
    return (mb_is_single_precision(identity) ? 1e-5 : 1e-13) * size +
           100 * finite_size(identity->f_noise);
}

static bool differ(double a, double b, double allowed, bool from_csv) {
    return !isnan(a) && !isnan(b) && !(fabs(a - b) <= allowed) && !mb_same_value(a, b, from_csv);
}

static bool same_domain(const mb_row *a, const mb_row *b, mb_error *error) {
    const mb_problem_id *p = &a->identity, *q = &b->identity;
    bool from_csv = a->from_csv || b->from_csv;
    if (a->n != b->n)
        return MB_BAD_INPUT(error, "%s has n = %" PRId64 " in one and %" PRId64 " in the other",
                            b->problem, a->n, b->n);
    if (differ(p->lower, q->lower, 0, from_csv) || differ(p->upper, q->upper, 0, from_csv))
        return MB_BAD_INPUT(error, "%s is on [%.10g, %.10g] in one and [%.10g, %.10g] in the other",
                            b->problem, p->lower, p->upper, q->lower, q->upper);
    if (p->bounds_hash != q->bounds_hash || a->n_free != b->n_free)
        return MB_BAD_INPUT(error, "%s has other bounds in one than in the other", b->problem);
    return p->x0_hash < 0 || q->x0_hash < 0 || p->x0_hash == q->x0_hash ||
           MB_BAD_INPUT(error, "%s has another start in one than in the other", b->problem);
}

static bool same_function(const mb_row *a, const mb_row *b, mb_error *error) {
    const mb_problem_id *p = &a->identity, *q = &b->identity;
    bool from_csv = a->from_csv || b->from_csv;
    double allowed = fmax(allowance(p), allowance(q));
    if (differ(a->outcome.f0, b->outcome.f0, allowed, from_csv))
        return MB_BAD_INPUT(error,
                            "%s has f = %.10g at start %" PRId64 " in one and %.10g in the other, "
                            "so the problems or their starts differ",
                            mb_problem_label(b).text, a->outcome.f0, b->start, b->outcome.f0);
    bool first = differ(p->f1, q->f1, allowed, from_csv);
    return !(first || differ(p->f2, q->f2, allowed, from_csv)) ||
           MB_BAD_INPUT(error,
                        "%s is not the same function: at a fixed point, f is %.10g in one and "
                        "%.10g in the other",
                        b->problem, first ? p->f1 : p->f2, first ? q->f1 : q->f2);
}

bool mb_same_problem(const mb_row *a, const mb_row *b, mb_error *error) {
    return same_domain(a, b, error) && same_function(a, b, error);
}
