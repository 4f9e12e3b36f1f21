/* Transformations that spoil the values. They offer no derivatives and no structure, which would
   give the clean function away; a solver that needs a gradient takes differences. */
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
} spoiler;

static void reseed(void *data, uint64_t seed) {
    spoiler *s = data;
    s->pcg = mb_pcg_seed(seed, NOISE_STREAM);
    s->called = false;
}

static double noisy_value(void *data, const double *x) {
    spoiler *s = data;
    double f = s->inner->value(s->inner->data, x);
    double z = mb_pcg_normal(&s->pcg);
    return isfinite(f) ? f + s->level * mb_max(fabs(f), 1) * z : f;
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
    mb_problem *p = mb_wrapper_new(inner, sizeof(spoiler), NULL, error);
    if (!p)
        return NULL;
    *(spoiler *)p->data = (spoiler){.inner = inner, .level = level};
    reseed(p->data, seed);
    p->traits &= MB_NONSMOOTH | MB_ON_INTERVAL;
    p->value = value;
    p->truth = inner;
    p->reseed = reseed;
    return p;
}

mb_problem *mb_wrap_noise(const mb_problem *inner, double level, uint64_t seed, mb_error *error) {
    return spoil(inner, noisy_value, level, seed, error);
}

mb_problem *mb_wrap_digits(const mb_problem *inner, double level, uint64_t seed, mb_error *error) {
    return spoil(inner, rounded_value, level, seed, error);
}

mb_problem *mb_wrap_nan(const mb_problem *inner, double level, uint64_t seed, mb_error *error) {
    return spoil(inner, failing_value, level, seed, error);
}
