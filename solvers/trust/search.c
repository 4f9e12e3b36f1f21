#include "solvers/trust/search.h"

/* A few more than a quadratic has coefficients, until the cube of that costs too much time. */
static size_t most_samples(size_t n) {
    size_t wanted = (n + 1) * (n + 2) / 2 + 15;
    size_t affordable = 100 + 4 * n;
    return wanted < affordable ? wanted : affordable;
}

mb_trust_search mb_trust_new(mb_run *run, double *x) {
    mb_trust_search search = {.run = run, .f = mb_f(run, x)};
    search.first_f = search.f;
    search.region = mb_region_new(run, x);
    search.samples = mb_samples_new(run, 2 * most_samples(run->n));
    search.model = mb_model_new(run, most_samples(run->n));
    search.trial = mb_vector(run, run->n);
    search.z = mb_vector(run, run->n);
    search.change = mb_vector(run, run->n);
    return search;
}

double mb_trust_visit(mb_trust_search *search, const double *z) {
    mb_region_point(&search->region, z, search->trial);
    double f = mb_f(search->run, search->trial);
    if (isinf(f))
        return -INFINITY;
    mb_samples_add(&search->samples, search->trial, f);
    double fall = search->f - f;
    if (fall > 0) {
        search->f = f;
        mb_copy(search->run->n, search->trial, search->region.centre);
        mb_iterate(search->run, search->trial, f);
    }
    return fall;
}

/* How much f changes along one variable. Where it is undefined, the step turns back and shrinks. */
static double change_along(mb_trust_search *search, size_t i) {
    double *z = search->z;
    mb_fill(search->run->n, 0, z);
    z[i] = 1;
    double fall = mb_trust_visit(search, z);
    for (int tries = 1; isinf(fall) && tries < 12; tries++) {
        z[i] = -z[i];
        search->region.unit[i] /= tries % 2 ? 1 : 10;
        fall = mb_trust_visit(search, z);
    }
    return fabs(fall);
}

/* A variable's scale is its size at the start. But 1e-9 may be a size or a way to write 0, and the
   change of f tells which. */
static void widen(mb_trust_search *search, size_t i, double change, double usual) {
    double *unit = &search->region.unit[i];
    double factor = 1;
    for (;;) {
        bool unseen = change <= 1e-8 * fabs(search->f);
        double limit = mb_max(search->run->scale, unseen ? 1 : 0);
        if (!(unseen || change < 3e-3 * usual) || *unit > limit / 10)
            return;
        factor *= 30;
        double wider = mb_min(limit, *unit * factor);
        *unit = wider;
        change = change_along(search, i);
        if (*unit < wider)
            return; /* f is undefined there */
    }
}

void mb_trust_open(mb_trust_search *search, double radius) {
    mb_run *run = search->run;
    double *change = search->change;
    double f = search->f;
    mb_region_reset(&search->region, radius);
    search->samples.count = 0;
    mb_samples_add(&search->samples, search->region.centre, f);
    for (size_t i = 0; i < run->n; i++) {
        double size = fabs(search->region.centre[i]);
        search->region.unit[i] = size > 0 ? size : run->scale;
    }
    double greatest = 0;
    for (size_t i = 0; i < run->n; i++) {
        change[i] = change_along(search, i);
        greatest = isinf(change[i]) ? greatest : mb_max(change[i], greatest);
    }
    /* A change far beyond f's own size is more likely an exponential's than the usual one. */
    double usual = mb_clamp(fabs(f), 1e-6 * greatest, greatest);
    for (size_t i = 0; i < run->n; i++)
        widen(search, i, change[i], usual);
    /* A product of variables is flat along every axis through the origin. */
    if (greatest == 0 && search->f == f) {
        mb_fill(run->n, 1 / sqrt((double)run->n), search->z);
        mb_trust_visit(search, search->z);
    }
}
