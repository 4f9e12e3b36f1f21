/* The jittered starts of a sweep, and the seeds of its runs. */
#include "minimize/solver.h"
#include "numerics/box.h"
#include "numerics/pcg.h"

/* The least magnitude of a coordinate that is not 0; 1 at the origin. */
static double least_magnitude(size_t n, const double *x) {
    double least = INFINITY;
    for (size_t i = 0; i < n; i++)
        if (x[i] != 0)
            least = fmin(least, fabs(x[i]));
    return isfinite(least) ? least : 1;
}

/* Uniform on the part of [x - reach, x + reach] that lies within the side. */
static double draw(mb_pcg *pcg, double x, double reach, mb_interval side) {
    return mb_pcg_uniform(pcg, mb_max(x - reach, side.low), mb_min(x + reach, side.high));
}

uint64_t mb_jittered_start(const mb_problem *problem, const char *name, uint64_t seed,
                           int64_t index, double jitter, bool relative, double *x0) {
    uint64_t stream = mb_hash_number(mb_hash_text(seed, name), (uint64_t)index);
    mb_pcg pcg = mb_pcg_seed(seed, stream);
    mb_copy(problem->n, problem->start, x0);
    mb_box box = mb_box_of(problem);
    if (mb_is_boxed(problem))
        mb_box_project(box, x0);
    double least = least_magnitude(problem->n, x0);
    for (size_t i = 0; i < problem->n && index > 0; i++) {
        double unit = relative ? fmax(fabs(x0[i]), least) : 1;
        x0[i] = mb_is_boxed(problem) ? draw(&pcg, x0[i], jitter * unit, mb_box_side(box, i))
                                     : x0[i] + jitter * mb_pcg_uniform(&pcg, -1, 1) * unit;
    }
    mb_box_project(box, x0);
    return mb_hash_number(stream, 1);
}

uint64_t mb_sweep_start(const mb_problem *problem, const char *name, uint64_t seed, int64_t index,
                        double jitter, double *x0) {
    return mb_jittered_start(problem, name, seed, index, jitter, false, x0);
}

uint64_t mb_repeat_seed(uint64_t seed, int64_t repeat) {
    return repeat == 0 ? seed : mb_hash_number(seed, (uint64_t)repeat);
}
