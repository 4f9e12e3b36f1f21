/* The simplest curve along which f has no minimum. Each coordinate takes one of a few forms, such
   as 0, t or -t^2; failing those, the curve is a ray in a direction that the run suggests. */
#include "minimize/survey/parts.h"
#include "problems/formula/growth.h"
#include "text/array.h"
#include "text/fail.h"
#include <stdlib.h>

enum { MOST_CURVES = 21000, RAY_COMPLEXITY = 100 };

/* In sizes of the start. A run that ended farther out gives no base for a curve. */
static const double FAR = 1e3;

typedef struct form {
    double base, factor; /* a base of NaN stands for the coordinate at which the run ended */
    int power, complexity;
} form;

/* With many variables only the first few are tried. */
static const form forms[] = {{0, 0, 1, 0}, {0, 1, 1, 3},  {0, -1, 1, 3}, {NAN, 0, 1, 6},
                             {1, 0, 1, 2}, {-1, 0, 1, 2}, {0, 2, 1, 5},  {0, -2, 1, 5},
                             {0, 1, 2, 7}, {0, -1, 2, 7}, {0, 1, -1, 8}, {0, -1, -1, 8}};

typedef struct search {
    const mb_surveyed *run;
    const mb_tape *tape;
    mb_growth *slots;
    mb_survey *best;
    int complexity; /* of the best */
} search;

/* Each coordinate is monotone, so its two ends decide. */
static bool keeps_bounds(const mb_surveyed *run, const mb_curve *curve) {
    double first[MB_SURVEYED_VARIABLES] = {0}, last[MB_SURVEYED_VARIABLES] = {0};
    mb_curve_at(curve, run->problem->n, 1, first);
    mb_curve_at(curve, run->problem->n, INFINITY, last);
    return mb_box_holds(run->box, first) && mb_box_holds(run->box, last);
}

/* The values at t = 1, 10, ..., up to an overflow. Returns 0 unless they never get worse. */
static size_t sample(const mb_surveyed *run, const mb_curve *curve, double *values) {
    double t = 1, x[MB_SURVEYED_VARIABLES];
    for (size_t k = 0; k < MB_DECADES; k++) {
        mb_curve_at(curve, run->problem->n, t, x);
        values[k] = run->problem->value(run->problem->data, x);
        if (run->sign * values[k] == -INFINITY)
            return k;
        if (!isfinite(values[k]) || (k > 0 && run->sign * (values[k] - values[k - 1]) > 0))
            return 0;
        t *= 10;
    }
    return MB_DECADES;
}

/* Whether the curve goes to infinity, and f there beats the run and every stationary point. */
static bool beats_all(const search *s, const mb_curve *curve, double limit, double slack) {
    const mb_surveyed *run = s->run;
    double end[MB_SURVEYED_VARIABLES];
    mb_curve_at(curve, run->problem->n, INFINITY, end);
    return !run->succeeded && s->best->starts > 0 && !mb_all_finite(run->problem->n, end) &&
           run->sign * (limit - run->f) <= slack &&
           (s->best->count == 0 || run->sign * (s->best->points[0].f - limit) > slack);
}

/* A logarithm falls by the same amount in every decade, and a bounded function by ever less. */
static mb_trend trend_of_values(const search *s, const mb_curve *curve, const double *values,
                                size_t count) {
    if (count < 3)
        return MB_NO_TREND;
    const double *last = values + count - 1;
    double fall = fabs(*last - last[-1]), before = fabs(last[-1] - last[-2]);
    double whole = fabs(*last - values[0]);
    if (fall > 1e-3 * whole && fall >= 0.99 * before)
        return MB_SEEMS_UNBOUNDED;
    bool level = fall < 1e-4 * whole && beats_all(s, curve, *last, 1e-6 * whole);
    return level ? MB_SEEMS_TO_LEVEL_OFF : MB_NO_TREND;
}

/* Where the growth is known, rounding in the values must not overrule it. */
static void try_curve(search *s, const mb_curve *curve, int complexity) {
    const mb_surveyed *run = s->run;
    mb_survey *best = s->best;
    if ((best->trend == MB_IS_UNBOUNDED && complexity >= s->complexity) ||
        !keeps_bounds(run, curve))
        return;
    const mb_growth *growth = mb_tape_growth(s->tape, curve, s->slots);
    double values[MB_DECADES];
    size_t count = growth->degree > 0 ? 0 : sample(run, curve, values);
    mb_trend trend = run->sign * mb_growth_sign(growth) < 0
                         ? MB_IS_UNBOUNDED
                         : trend_of_values(s, curve, values, count);
    bool has_bound = growth->degree == 0 || (run->sign > 0 && run->problem->bounded_below);
    if (trend == MB_NO_TREND || (trend == MB_SEEMS_UNBOUNDED && has_bound))
        return;
    if (best->trend != MB_NO_TREND &&
        (trend == best->trend ? complexity >= s->complexity : trend > best->trend))
        return;
    s->complexity = complexity;
    best->trend = trend;
    best->curve = *curve;
    best->growth = *growth;
    best->value_count = count;
    mb_copy(count, values, best->values);
}

/* Curve number `index` of those whose coordinates have one of the first so many forms. */
static void try_forms(search *s, size_t index, size_t choices) {
    const mb_surveyed *run = s->run;
    mb_curve curve = {0};
    int complexity = 0;
    for (size_t i = 0; i < run->problem->n; i++, index /= choices) {
        form f = forms[index % choices];
        mb_interval side = mb_box_side(run->box, i);
        curve.base[i] =
            mb_clamp(isnan(f.base) ? round(run->x[i] * 1e4) / 1e4 : f.base, side.low, side.high);
        curve.factor[i] = f.factor;
        curve.power[i] = f.power;
        complexity += f.complexity;
    }
    if (mb_max_norm(run->problem->n, curve.base) < FAR * mb_survey_scale(run))
        try_curve(s, &curve, complexity);
}

/* The direction is rounded to whole numbers, ever larger. */
static void try_rays(search *s, const double *direction) {
    static const int sizes[] = {1, 2, 3, 4, 5, 10, 100, 1000, 100000};
    size_t n = s->run->problem->n;
    double unit = mb_max_norm(n, direction);
    for (size_t k = 0; unit > 0 && k < MB_COUNT(sizes); k++) {
        mb_curve ray = {0};
        for (size_t i = 0; i < n; i++) {
            ray.factor[i] = round(direction[i] / unit * sizes[k]);
            ray.power[i] = 1;
        }
        mb_box_project(s->run->box, ray.base);
        try_curve(s, &ray, RAY_COMPLEXITY + (int)k);
    }
}

static size_t curve_count(size_t n, size_t choices) {
    size_t count = 1;
    for (size_t i = 0; i < n; i++)
        count *= choices;
    return count;
}

bool mb_find_curve(const mb_surveyed *run, const mb_tape *tape, mb_survey *survey,
                   mb_error *error) {
    size_t n = run->problem->n, choices = MB_COUNT(forms);
    search s = {run, tape, malloc(tape->slots * sizeof *s.slots), survey, 0};
    if (!s.slots)
        return MB_NO_MEMORY(error);
    while (curve_count(n, choices) > MOST_CURVES)
        choices--;
    for (size_t index = 1; index < curve_count(n, choices); index++)
        try_forms(&s, index, choices);
    double way[MB_SURVEYED_VARIABLES];
    mb_move(n, run->x, -1, run->iterates, way);
    try_rays(&s, way);
    mb_taylor at;
    if (survey->starts > 0 && mb_taylor_at(run, run->iterates, &at))
        try_rays(&s, at.vectors); /* of the least curvature */
    free(s.slots);
    return true;
}
