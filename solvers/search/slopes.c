/* Two methods that keep a bracket on which the slope changes sign, and cut it at an estimate made
   from the values and slopes at its ends: where the tangents cross (practicum 3.3.1), or at the
   minimum of the cubic (Silin, section 3). */
#include "solvers/bracket.h"
#include "solvers/interpolation.h"

static double tangents_crossing(mb_sample a, mb_sample b) {
    return a.alpha + (a.f - b.f + b.slope * (b.alpha - a.alpha)) / (b.slope - a.slope);
}

static mb_sample with_slope(mb_line *line, mb_sample sample) {
    if (isfinite(mb_value_of(line, &sample)) && isnan(sample.slope))
        sample.slope = mb_phi_slope(line, sample.alpha);
    return sample;
}

/* How far the slope's zero lies from c, by the less hopeful of the secants to the two ends. */
static double distance_to_zero(const mb_bracket *bracket, mb_sample c) {
    double by_a = (c.alpha - bracket->a.alpha) / (c.slope - bracket->a.slope);
    double by_b = (c.alpha - bracket->b.alpha) / (c.slope - bracket->b.slope);
    return by_a > 0 && by_b > 0 ? fabs(c.slope) * mb_max(by_a, by_b) : INFINITY;
}

/* The practicum tests the slope alone, which a small enough f passes anywhere. */
static bool stationary(const mb_bracket *bracket, mb_sample c) {
    bool level = !mb_is_standalone(bracket) || mb_settled(&bracket->stop, fabs(c.slope), 0);
    return level && mb_within(bracket, distance_to_zero(bracket, c));
}

/* A point above the best one closes the bracket whatever its slope: it lies in another valley. */
static void cut(mb_bracket *bracket, mb_sample c) {
    mb_sample best = bracket->inner;
    if (c.f > best.f + 1e3 * DBL_EPSILON * fabs(best.f)) {
        *(c.alpha < best.alpha ? &bracket->a : &bracket->b) = c;
        return;
    }
    mb_cut_by_slope(bracket, c);
    if (isfinite(c.f))
        bracket->inner = c;
}

/* Gives both ends their slopes. Returns false when the best point known is already the answer: an
   end from which phi rises into the bracket, or a stationary point inside. */
static bool open_bracket(mb_line *line, mb_bracket *bracket) {
    if (!isnan(bracket->inner.f)) {
        mb_sample inner = with_slope(line, bracket->inner);
        if (inner.slope == 0)
            return false;
        cut(bracket, inner);
    }
    mb_sample a = bracket->a = with_slope(line, bracket->a);
    mb_sample b = bracket->b = with_slope(line, bracket->b);
    if (!isnan(bracket->inner.f))
        return true;
    bracket->inner = a.f < b.f ? a : b;
    return !(a.f < b.f ? a.slope > 0 : b.slope < 0);
}

static mb_status narrow(mb_line *line, mb_bracket *bracket,
                        double (*estimate)(mb_sample, mb_sample)) {
    if (!open_bracket(line, bracket))
        return MB_CONVERGED;
    double earlier[3] = {INFINITY, INFINITY, INFINITY}; /* the last lengths */
    for (size_t k = 0; !mb_within(bracket, mb_length(bracket)); k++) {
        double alpha = estimate(bracket->a, bracket->b);
        /* A huge value at one end would make the estimates creep. */
        if (!mb_inside(bracket, alpha) || mb_length(bracket) > earlier[k % 3] / 2)
            alpha = mb_middle(bracket);
        if (!mb_inside(bracket, alpha))
            return MB_EXHAUSTED(&bracket->stop);
        earlier[k % 3] = mb_length(bracket);
        mb_sample c = with_slope(line, mb_unsampled(alpha));
        bool level = stationary(bracket, c);
        mb_stop_test near =
            mb_distance_tested(bracket, MB_TEST_DISTANCE, distance_to_zero(bracket, c));
        cut(bracket, c);
        mb_narrowed(line, bracket, bracket->inner);
        mb_show_trial(line, bracket, "c", alpha);
        if (level && bracket->inner.alpha == alpha)
            return MB_SEARCH_PASSED(
                line, bracket, mb_tested(&bracket->stop, MB_TEST_GRADIENT, fabs(c.slope), 0), near);
    }
    return MB_CONVERGED;
}

static mb_status tangent(mb_line *line, const mb_value *values, mb_bracket *bracket) {
    (void)values;
    return narrow(line, bracket, tangents_crossing);
}

static mb_status cubic(mb_line *line, const mb_value *values, mb_bracket *bracket) {
    (void)values;
    return narrow(line, bracket, mb_cubic_minimum);
}

#define TANGENT                                                                                    \
    "$$c = \\frac{\\varphi(a) - \\varphi(b) + b\\varphi'(b) - a\\varphi'(a)}{\\varphi'(b) - "      \
    "\\varphi'(a)}.$$"

static const mb_description tangent_description = {
    .title = {"The method of tangents", "Метод касательных"},
    .text = {"Where $\\varphi'(a) < 0 < \\varphi'(b)$, the tangents at the ends cross at" TANGENT
             "This point replaces $a$ if $\\varphi'(c) < 0$, and otherwise $b$. If it lies "
             "outside, or three cuts have not halved the bracket, the middle is taken. The search "
             "stops when the bracket, or the distance to the minimum that the slope implies, is "
             "within $\\varepsilon_1$.",
             "При $\\varphi'(a) < 0 < \\varphi'(b)$ касательные, проведённые в концах отрезка, "
             "пересекаются в точке" TANGENT "Она заменяет $a$, если $\\varphi'(c) < 0$, и $b$ в "
             "противном случае. Если она вне отрезка или за три итерации он не сократился вдвое, "
             "берётся середина. Счёт заканчивается, когда длина отрезка или оценённое по "
             "производной расстояние до минимума не больше $\\varepsilon_1$."},
    .family = &mb_search_description,
};

const mb_method mb_method_tangent = {
    .name = "tangent",
    .summary = "cuts the bracket where the tangents at its ends cross",
    .source = "practicum 3.3.1",
    .needs = MB_NEEDS_GRADIENT,
    .search = tangent,
    .description = &tangent_description,
};

static const mb_description cubic_description = {
    .title = {"Cubic interpolation", "Кубическая интерполяция"},
    .text = {"A cubic is fitted to the values and slopes at both ends. Its minimum replaces the "
             "end whose slope has the same sign; bisection takes over when that gains too little. "
             "It stops when the bracket, or the distance that the slope implies, is within "
             "$\\varepsilon_1$.",
             "По значениям и производным в концах отрезка строится кубический многочлен. Его точка "
             "минимума заменяет конец, где производная имеет тот же знак; если отрезок сокращается "
             "медленно, он делится пополам. Счёт заканчивается, когда длина отрезка или оценённое "
             "по производной расстояние до минимума не больше $\\varepsilon_1$."},
    .family = &mb_search_description,
};

const mb_method mb_method_cubic = {
    .name = "cubic",
    .summary = "cubic interpolation from two values and two slopes",
    .source = "Silin, section 3",
    .needs = MB_NEEDS_GRADIENT,
    .search = cubic,
    .description = &cubic_description,
};
