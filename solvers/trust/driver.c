/* The trust-region loop: fit the model, then take its step or, if the samples are to blame for a
   failure, a geometry step; then adapt the region. */
#include "solvers/trust/driver.h"

#include "solvers/trust/bounds.h"
#include "solvers/trust/ending.h"
#include "solvers/trust/noise.h"

/* A step of less than this part of the radius says that the region is far too wide. */
static const double SHORT = 0.025;

typedef struct state {
    mb_trust_search *search;
    const mb_trust_method *method;
    mb_noise_monitor noise;
    mb_ending ending;
    double *step, length, predicted; /* the model's step, and the fall that it predicts */
    double *geometry;                /* a geometry step, along which the slope is least known */
    bool last;                       /* the region need not become smaller */
    bool failed;                     /* the last step fell by much less than it predicted */
    bool finished;
    int64_t began;   /* the count of values before this descent */
    size_t explored; /* geometry steps since the radius was last judged */
    int undefined;   /* points in a row at which f was undefined */
} state;

static bool is_negligible(const state *s) {
    const mb_trust_search *search = s->search;
    double reach = s->length * mb_region_reach(&search->region);
    return !(s->predicted > DBL_EPSILON * fabs(search->f)) || s->length <= 1e-6 ||
           (s->length < SHORT && reach < mb_ending_allowance(search) / 10);
}

/* After an undefined value the next geometry step goes the other way. */
static double geometry_length(const state *s) {
    return s->undefined % 2 ? -0.6 : 0.6;
}

/* Whether the samples leave the slope open along some direction. More is asked before a stop. Where
   rounding keeps new points from helping, exploring must still end. */
static bool needs_geometry_step(const state *s) {
    size_t n = s->search->run->n;
    double limit = (s->last ? 5 : 40) * (double)n;
    return s->explored <= 2 * n &&
           mb_bounds_geometry_step(s->search, geometry_length(s), s->geometry) > limit;
}

/* This and the other moves return the factor of the radius. */
static double retreat(state *s) {
    return 1.0 / (1 + ++s->undefined);
}

static double explore(state *s) {
    s->failed = false;
    s->explored++;
    if (isinf(mb_trust_visit(s->search, s->geometry)))
        return retreat(s);
    s->undefined = 0;
    return 1;
}

/* `ratio` is the actual fall over the predicted one. */
static double radius_factor(const state *s, double ratio) {
    double length = s->length;
    if (s->failed)
        return 0.7 * mb_max(length, 0.7);
    if (length < SHORT && fabs(ratio - 1) < 0.5)
        return 0.1;
    if (!s->search->rules.basic && length > 0.9 && fabs(ratio - 1) < 0.02)
        return 10;
    return mb_max(ratio > 0.65 ? 2.5 * length : length, 0.55);
}

static double take_step(state *s) {
    double fall = mb_trust_visit(s->search, s->step);
    double ratio = fall / s->predicted;
    s->failed = ratio < 0.1;
    if (isinf(fall))
        return retreat(s);
    s->undefined = 0;
    double error = mb_min(fabs(fall), fabs(fall - s->predicted));
    mb_noise_estimate(&s->noise, s->search, s->step, error, s->failed);
    bool uncertain = (s->failed || s->last) && needs_geometry_step(s);
    s->finished = s->last && !uncertain && (s->failed || s->length < 0.5);
    /* Unless the failure is gross, it may be the samples' fault and not the radius's. */
    if (s->failed && uncertain && ratio > -100 && s->search->samples.noise == 0)
        return 1;
    s->explored = 0;
    return radius_factor(s, ratio);
}

static double move(state *s) {
    s->method->step(s->method->data, s->search, s->step);
    s->predicted = s->search->model.fall;
    s->length = mb_norm(s->search->run->n, s->step);
    s->last = mb_ending_is_near(&s->ending, s->search);
    bool negligible = is_negligible(s);
    double noise = s->search->samples.noise;
    /* Under noise the steps crowd together and teach little, so every other point is far out. */
    if (noise > 0 && (negligible || s->predicted < 3 * noise) && s->explored == 0) {
        mb_bounds_geometry_step(s->search, s->undefined % 2 ? -1 : 1, s->geometry);
        return explore(s);
    }
    /* At a wrong face or vertex the step is negligible, and the region would collapse there. */
    bool stationary = negligible && (s->last || !s->search->rules.basic);
    if ((s->failed || stationary) && needs_geometry_step(s))
        return explore(s);
    if (!negligible)
        return take_step(s);
    s->finished = s->last;
    s->explored = 0;
    return 0.1;
}

/* A value tells about 1/n of what a gradient would, and the first 2n hardly anything of H. A
   model that has no new value has nothing to add. */
static double adaptation_rate(const state *s, bool sampled) {
    if (!sampled && !s->search->rules.basic)
        return 0;
    const mb_run *run = s->search->run;
    double n = (double)run->n;
    return (double)(run->evaluator.f_evals - s->began) >= 2 * n
               ? s->search->rules.adaptation / (n + 3)
               : 0;
}

/* False when the estimate overflowed. Then the Hessian is forgotten, and the region shrinks away
   from the values that did it. */
static bool estimate(const state *s) {
    mb_trust_search *search = s->search;
    mb_region *region = &search->region;
    mb_samples_sort(&search->samples, region);
    if (s->method->fit(s->method->data, search))
        return true;
    mb_fill(region->n, 0, region->curvature);
    region->radius /= 10;
    return false;
}

/* Each round pays for a value or cuts the radius to a tenth, so the budget bounds the time. Under
   noise, where the radius may not fall, every other round pays. */
static mb_status descend(state *s) {
    mb_trust_search *search = s->search;
    mb_run *run = search->run;
    mb_trust_open(search, s->method->radius);
    while (isfinite(search->region.radius) && !mb_region_vanished(&search->region, run->stop.tol)) {
        if (!estimate(s))
            continue;
        if (mb_noise_dominates(&s->noise, search, s->step)) {
            run->note = "noise in the values hides any further decrease";
            return MB_STALLED;
        }
        int64_t paid = run->evaluator.f_evals;
        double factor = move(s);
        if (s->finished)
            return mb_ending_status(search);
        if (s->undefined == 0)
            factor = mb_noise_limit(search, factor);
        mb_region_adapt(&search->region, search->model.vectors, search->model.values,
                        adaptation_rate(s, run->evaluator.f_evals > paid));
        search->region.radius *= factor;
    }
    return MB_EXHAUSTED(&run->stop);
}

/* A region that has collapsed at a kink or an edge says little; a new one often gets further. */
mb_status mb_trust_solve(mb_trust_search *search, const mb_trust_method *method) {
    mb_run *run = search->run;
    double *step = mb_vector(run, 2 * run->n);
    for (int restarts = 0;; restarts++) {
        state s = {search, method, .step = step, .geometry = step + run->n,
                   .began = run->evaluator.f_evals};
        double before = search->f;
        run->note = NULL;
        mb_status status = descend(&s);
        if (search->samples.noise > 0 || !mb_ending_is_steep(&s.ending, run->n))
            return status;
        run->note = "f stays steep around this point, as at a kink or at the edge of its domain";
        if (mb_trust_is_rounding(search, before - search->f) || restarts >= method->restarts)
            return MB_STALLED;
    }
}

const char *mb_trust_refuses(const mb_problem *problem, const mb_value *values) {
    (void)values;
    return mb_free_count(problem) <= 100
               ? NULL
               : "takes at most 100 variables: it needs O(n^3) time per evaluation";
}
