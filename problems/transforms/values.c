/* Transformations that spoil the values. They offer no derivatives and no clean structure, which
   would give the function away; a solver that needs a gradient takes differences. */
#include "numerics/box.h"
#include "numerics/elementary.h"
#include "numerics/pcg.h"
#include "numerics/vector.h"
#include "problems/transforms/wrapper.h"
#include "text/number.h"

#define NOISE_STREAM UINT64_C(0x6e6f697365) /* apart from the streams of starts and solvers */

typedef struct spoiler {
    const mb_problem *inner;
    double level;
    mb_pcg pcg;
    bool called;
    double scratch[]; /* a point, or the residuals */
} spoiler;

/* Noise under this one gets another seed, or the two would draw the same numbers. */
static void reseed(void *data, uint64_t seed) {
    spoiler *s = data;
    s->pcg = mb_pcg_seed(seed, NOISE_STREAM);
    s->called = false;
    if (s->inner->reseed)
        s->inner->reseed(s->inner->data, mb_hash_number(seed, 1));
}

static double noisy_value(void *data, const double *x) {
    spoiler *s = data;
    double f = s->inner->value(s->inner->data, x);
    double z = mb_pcg_normal(&s->pcg);
    return isfinite(f) ? f + s->level * mb_max(fabs(f), 1) * z : f;
}

static double absolutely_noisy_value(void *data, const double *x) {
    spoiler *s = data;
    return s->inner->value(s->inner->data, x) + s->level * mb_pcg_normal(&s->pcg);
}

/* An infinite f keeps its sign, so that a wall does not become a pit. */
static double perturbed(double f, double relative_error) {
    return isfinite(f) ? f * (1 + relative_error) : f;
}

static double relatively_noisy_value(void *data, const double *x) {
    spoiler *s = data;
    return perturbed(s->inner->value(s->inner->data, x), s->level * mb_pcg_normal(&s->pcg));
}

static void noisy_residuals(void *data, const double *x, double *r) {
    spoiler *s = data;
    s->inner->residual_values(s->inner->data, x, r);
    for (size_t i = 0; i < s->inner->residuals; i++)
        r[i] += s->level * mb_pcg_normal(&s->pcg);
}

static double noisy_sum_of_squares(void *data, const double *x) {
    spoiler *s = data;
    noisy_residuals(s, x, s->scratch);
    return mb_dot(s->inner->residuals, s->scratch, s->scratch);
}

/* Moré and Wild's "wild3": the cubic Chebyshev polynomial of a fast oscillation in x. */
static double wild_value(void *data, const double *x) {
    const spoiler *s = data;
    size_t n = s->inner->n;
    double sum = 0;
    for (size_t i = 0; i < n; i++)
        sum += fabs(x[i]);
    double phi =
        0.9 * mb_sin(100 * sum) * mb_cos(100 * mb_max_norm(n, x)) + 0.1 * mb_cos(mb_norm(n, x));
    return perturbed(s->inner->value(s->inner->data, x), s->level * phi * (4 * phi * phi - 3));
}

/* Where x / h overflows, the grid is finer than the doubles. */
static double value_on_grid(void *data, const double *x) {
    spoiler *s = data;
    for (size_t i = 0; i < s->inner->n; i++) {
        double node = s->level * rint(x[i] / s->level);
        mb_interval side = mb_box_side(mb_box_of(s->inner), i);
        s->scratch[i] = isfinite(node) ? mb_clamp(node, side.low, side.high) : x[i];
    }
    return s->inner->value(s->inner->data, s->scratch);
}

/* Through decimal text, which rounds correctly at every magnitude. */
static double rounded_value(void *data, const double *x) {
    const spoiler *s = data;
    char text[32];
    mb_format(text, sizeof text, "%.*e", (int)s->level - 1, s->inner->value(s->inner->data, x));
    return mb_strtod(text, NULL);
}

/* The first call is spared, or that share of the runs would end at the start for every solver. */
static double failing_value(void *data, const double *x) {
    spoiler *s = data;
    bool fails = s->called && mb_pcg_uniform(&s->pcg, 0, 1) < s->level;
    s->called = true;
    return fails ? NAN : s->inner->value(s->inner->data, x);
}

static mb_problem *spoil(const mb_problem *inner, double (*value)(void *, const double *),
                         double level, uint64_t seed, mb_error *error) {
    size_t scratch = inner->n > inner->residuals ? inner->n : inner->residuals;
    mb_problem *p = mb_wrapper_new(inner, sizeof(spoiler) + scratch * sizeof(double), NULL, error);
    if (!p)
        return NULL;
    *(spoiler *)p->data = (spoiler){.inner = inner, .level = level};
    p->traits &= MB_NONSMOOTH | MB_ON_INTERVAL | MB_BOUNDED;
    p->value = value;
    p->reseed = reseed;
    reseed(p->data, seed);
    return p;
}

mb_problem *mb_wrap_noise(const mb_problem *inner, double level, uint64_t seed, mb_error *error) {
    return spoil(inner, noisy_value, level, seed, error);
}

mb_problem *mb_wrap_absolute_noise(const mb_problem *inner, double level, uint64_t seed,
                                   mb_error *error) {
    return spoil(inner, absolutely_noisy_value, level, seed, error);
}

mb_problem *mb_wrap_relative_noise(const mb_problem *inner, double level, uint64_t seed,
                                   mb_error *error) {
    return spoil(inner, relatively_noisy_value, level, seed, error);
}

mb_problem *mb_wrap_residual_noise(const mb_problem *inner, double level, uint64_t seed,
                                   mb_error *error) {
    if (!inner->residuals || !inner->residual_values)
        return mb_unsuited("residual-noise needs a problem that offers residuals", error);
    mb_problem *p = spoil(inner, noisy_sum_of_squares, level, seed, error);
    if (p) {
        p->residuals = inner->residuals;
        p->residual_values = noisy_residuals;
    }
    return p;
}

mb_problem *mb_wrap_wild_noise(const mb_problem *inner, double level, uint64_t seed,
                               mb_error *error) {
    return spoil(inner, wild_value, level, seed, error);
}

mb_problem *mb_wrap_grid(const mb_problem *inner, double level, uint64_t seed, mb_error *error) {
    return spoil(inner, value_on_grid, level, seed, error);
}

mb_problem *mb_wrap_digits(const mb_problem *inner, double level, uint64_t seed, mb_error *error) {
    return spoil(inner, rounded_value, level, seed, error);
}

mb_problem *mb_wrap_nan(const mb_problem *inner, double level, uint64_t seed, mb_error *error) {
    return spoil(inner, failing_value, level, seed, error);
}
