/* High differences of f along a short line are noise and nothing else (More and Wild 2011). */
#include "verdict/noise.h"

enum { SAMPLES = 10, ORDER = 5 };

/* In scales. The spacing grows while f is constant, and shrinks within a narrow feature. */
static const double FIRST_SPACING = 1e-6, WIDEST_SPACING = 1e-2, NARROWEST_SPACING = 1e-13,
                    SPACING_FACTOR = 30;

/* A fifth difference has 16 times the deviation of the values, and the greatest of five is 1.5
   deviations or so. */
static const double AMPLIFICATION = 8;

/* Noise within this factor of the rounding of f and x, or of other noise, counts as the same. */
static const double ALIKE = 300;

typedef struct estimate {
    double noise, rounding, size;
    bool constant; /* most of the samples repeat the one before */
} estimate;

/* The samples lie on one side of the point, since it may be on a kink or an edge. */
static estimate sample_line(mb_neighbourhood *near, const double *point, double offset,
                            double spacing) {
    double *direction = mb_take_vector(near), *sample = mb_take_vector(near), f[SAMPLES];
    for (size_t i = 0; i < near->n; i++)
        direction[i] = mb_scale_at(near, point, i) * mb_pcg_uniform(&near->pcg, 0.3, 1) *
                       (mb_pcg_below(&near->pcg, 2) ? 1 : -1);
    size_t repeats = 0;
    for (size_t k = 0; k < SAMPLES; k++) {
        f[k] = mb_value_on_ray(near, point, offset + (double)(k + 1) * spacing, direction, sample);
        repeats += k > 0 && f[k] == f[k - 1];
    }
    near->unused = direction;
    if (!mb_all_finite(SAMPLES, f))
        return (estimate){0};
    double last_digit = DBL_EPSILON * mb_max_norm(SAMPLES, f);
    double slope = fabs(f[SAMPLES - 1] - f[0]) / (SAMPLES * spacing);
    for (size_t order = 1; order <= ORDER; order++)
        for (size_t k = 0; k + order < SAMPLES; k++)
            f[k] = f[k + 1] - f[k];
    return (estimate){mb_max(mb_max_norm(SAMPLES - ORDER, f) / AMPLIFICATION, 2 * last_digit),
                      last_digit + DBL_EPSILON * slope, last_digit / DBL_EPSILON,
                      2 * repeats >= SAMPLES};
}

double mb_noise_at(mb_neighbourhood *near, const double *point, double spacing) {
    return sample_line(near, point, 0, spacing).noise;
}

double mb_noise_right_at(mb_neighbourhood *near, const double *point) {
    return mb_noise_at(near, point, near->noisy ? near->spacing : NARROWEST_SPACING);
}

/* A narrow well or a pole looks like noise too, but noise is the same a radius away. */
static bool is_everywhere(mb_neighbourhood *near) {
    double there = sample_line(near, near->y, MB_FINEST_RADIUS, near->spacing).noise;
    bool alike = there <= ALIKE * near->noise && near->noise <= ALIKE * there;
    near->noise = alike ? mb_max(there, near->noise) : near->noise;
    return alike;
}

void mb_measure_noise(mb_neighbourhood *near) {
    estimate here = sample_line(near, near->y, 0, near->spacing = FIRST_SPACING);
    while (here.constant && near->spacing * SPACING_FACTOR <= WIDEST_SPACING)
        here = sample_line(near, near->y, 0, near->spacing *= SPACING_FACTOR);
    near->constant = here.constant;
    /* Samples far greater than the run's values have left the scale of f. */
    double run_size = near->answer->x0 ? mb_max(fabs(near->answer->f0), fabs(near->fy)) : INFINITY;
    double last_digit = 2 * DBL_EPSILON * fabs(near->fy);
    near->noise = mb_max(here.noise, last_digit);
    near->noisy = here.noise > ALIKE * here.rounding && is_everywhere(near);
    while (!near->noisy && (here.noise > ALIKE * here.rounding || here.size > ALIKE * run_size) &&
           near->spacing > NARROWEST_SPACING) {
        here = sample_line(near, near->y, 0, near->spacing / SPACING_FACTOR);
        near->noisy = here.constant;
        near->spacing /= near->noisy ? 1 : SPACING_FACTOR;
        near->noise = near->noisy ? near->noise : mb_max(here.noise, last_digit);
    }
}
