/* The first steps go along the axes, and settle each variable's scale. */
#include "solvers/trust/search.h"

/* Of what is modelled, at the centre. */
static double magnitude(const mb_trust_search *search) {
    size_t outputs = search->samples.outputs.stride;
    return outputs > 0 ? mb_norm(outputs, search->at_centre) : fabs(search->f);
}

/* The greatest scale of a variable for which its first step suits the box. */
static double widest_unit(const mb_region *region, size_t i) {
    mb_interval side = mb_box_side(region->box, i);
    return 0.5 * (side.high - side.low) / region->radius;
}

/* The offset of the first step along a variable. It goes upwards, or for a rule that spans the box
   towards 0, unless the box has too little room that way. */
static double first_offset(const mb_trust_search *search, size_t i) {
    const mb_region *region = &search->region;
    double x = region->centre[i], step = region->radius * region->unit[i];
    double up = (mb_box_side(region->box, i).high - x) / step;
    double down = (x - mb_box_side(region->box, i).low) / step;
    bool spans = search->rules.spans_box;
    bool downwards = up < mb_min(down, 1) || (spans && x > 0 && down >= 0.3);
    double room = downwards ? down : up;
    return (downwards ? -1 : 1) * (spans && room < 2 ? room : 1);
}

/* How much what is modelled changes along one variable. Where f is undefined, the step shrinks, and
   turns back unless it begins on a bound. */
static double change_along(mb_trust_search *search, size_t i) {
    size_t outputs = search->samples.outputs.stride;
    mb_region *region = &search->region;
    double *z = search->z;
    mb_copy(outputs, search->at_centre, search->earlier);
    mb_fill(region->n, 0, z);
    z[i] = first_offset(search, i);
    double fall = mb_trust_visit(search, z);
    for (int tries = 1; isinf(fall) && tries < MB_TRUST_TRIES; tries++) {
        bool blocked = mb_box_blocks(region->box, i, region->centre[i], -z[i]);
        z[i] = blocked ? z[i] : -z[i];
        region->unit[i] /= tries % 2 && !blocked ? 1 : 10;
        fall = mb_trust_visit(search, z);
    }
    if (outputs == 0 || isinf(fall))
        return fabs(fall);
    return mb_trust_distance(search, search->at_trial, search->earlier);
}

/* A variable's scale is its size at the start. But 1e-9 may be a size or a way to write 0, and the
   change of f tells which. */
static void widen(mb_trust_search *search, size_t i, double change, double usual) {
    double *unit = &search->region.unit[i];
    double factor = 1;
    for (;;) {
        bool unseen = change <= 1e-8 * magnitude(search);
        double limit =
            mb_min(mb_max(search->run->scale, unseen ? 1 : 0), widest_unit(&search->region, i));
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

/* A change far beyond the usual may come from outside the range in which f is anything like a
   polynomial. The step shrinks until the change is usual, or has fallen as a parabola's would. */
static void narrow(mb_trust_search *search, size_t i, double usual) {
    double *change = &search->change[i];
    for (double before = INFINITY; *change > 100 * usual && *change < before / 200;) {
        before = *change;
        search->region.unit[i] /= 10;
        *change = change_along(search, i);
    }
}

/* The usual change is the least one, but not far beyond the size of what is modelled. */
static void narrow_all(mb_trust_search *search, double first_magnitude) {
    size_t n = search->run->n;
    double least = 1e3 * first_magnitude;
    for (size_t i = 0; i < n; i++)
        least = search->change[i] > 0 ? mb_min(search->change[i], least) : least;
    for (size_t i = 0; i < n && least > 0; i++)
        narrow(search, i, first_magnitude + least);
}

/* Bounds that are far apart say nothing of a variable's scale. */
static double first_unit(const mb_trust_search *search, size_t i) {
    mb_interval side = mb_box_side(search->region.box, i);
    double size = fabs(search->region.centre[i]), scale = search->run->scale;
    if (search->rules.spans_box && side.high - side.low <= 200 * scale)
        size = mb_max(size, 0.15 * (side.high - side.low));
    return mb_min(size > 0 ? size : scale, widest_unit(&search->region, i));
}

void mb_trust_open(mb_trust_search *search, double radius) {
    size_t n = search->run->n;
    double *change = search->change;
    double f = search->f, first_magnitude = magnitude(search);
    mb_region_reset(&search->region, radius);
    search->samples.count = 0;
    mb_samples_add(&search->samples, search->region.centre, f, search->at_centre);
    for (size_t i = 0; i < n; i++)
        search->region.unit[i] = first_unit(search, i);
    for (size_t i = 0; i < n; i++)
        change[i] = change_along(search, i);
    if (!search->rules.basic)
        narrow_all(search, first_magnitude);
    double greatest = 0;
    for (size_t i = 0; i < n; i++)
        greatest = isinf(change[i]) ? greatest : mb_max(change[i], greatest);
    /* A change far beyond f's own size is more likely an exponential's than the usual one. */
    double usual = mb_clamp(first_magnitude, 1e-6 * greatest, greatest);
    for (size_t i = 0; i < n; i++)
        widen(search, i, change[i], usual);
    /* A product of variables is flat along every axis through the origin. */
    if (greatest == 0 && search->f == f) {
        for (size_t i = 0; i < n; i++)
            search->z[i] = first_offset(search, i) / sqrt((double)n);
        mb_trust_visit(search, search->z);
    }
}
