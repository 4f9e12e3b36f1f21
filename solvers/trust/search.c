#include "solvers/trust/search.h"

static mb_ball_qp new_subproblem(mb_run *run, size_t pieces) {
    size_t count = pieces + 2 * run->box.count;
    void *space = mb_scratch(run, mb_ball_qp_space(run->n, count), 1);
    return mb_ball_qp_new(run->n, pieces, count, space);
}

mb_trust_search mb_trust_new(mb_run *run, double *x, mb_output output, size_t most,
                             mb_prior prior) {
    size_t functions = mb_output_count(run->problem, output);
    size_t outputs = output == MB_OF_VALUE ? 0 : functions;
    mb_trust_search search = {.run = run, .output = output};
    search.region = mb_region_new(run, x);
    search.samples = mb_samples_new(run, 2 * most, outputs);
    search.model = mb_model_new(run, most, functions, prior);
    search.subproblem = new_subproblem(run, output == MB_OF_PIECES ? outputs : 1);
    search.projection = new_subproblem(run, 1);
    search.at_centre = mb_vector(run, outputs);
    search.at_trial = mb_vector(run, outputs);
    search.earlier = mb_vector(run, outputs);
    search.trial = mb_vector(run, run->n);
    search.z = mb_vector(run, run->n);
    search.change = mb_vector(run, run->n);
    search.first_f = search.f = mb_trust_evaluate(&search, x);
    mb_copy(outputs, search.at_trial, search.at_centre);
    return search;
}

/* A piece of -infinity does no harm to the maximum, and no model could follow it. */
static double evaluate_pieces(mb_run *run, const double *x, double *pieces) {
    double f = mb_pieces(run, x, pieces);
    for (size_t j = 0; j < run->problem->pieces; j++)
        pieces[j] = pieces[j] == -INFINITY ? f - fabs(f) : pieces[j];
    return f;
}

double mb_trust_evaluate(const mb_trust_search *search, const double *x) {
    if (search->output == MB_OF_PIECES)
        return evaluate_pieces(search->run, x, search->at_trial);
    if (search->output == MB_OF_RESIDUALS)
        return mb_residual_values(search->run, x, search->at_trial);
    return mb_f(search->run, x);
}

double mb_trust_visit(mb_trust_search *search, const double *z) {
    mb_region_point(&search->region, z, search->trial);
    double f = mb_trust_evaluate(search, search->trial);
    if (isinf(f))
        return -INFINITY;
    mb_samples_add(&search->samples, search->trial, f, search->at_trial);
    double fall = search->f - f;
    if (fall > 0) {
        search->f = f;
        mb_copy(search->run->n, search->trial, search->region.centre);
        mb_copy(search->samples.outputs.stride, search->at_trial, search->at_centre);
        mb_iterate(search->run, search->trial, f);
    }
    return fall;
}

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

/* 1, unless the box has no room for that step along the variable and more for the opposite. */
static double roomy_side(const mb_region *region, size_t i) {
    mb_interval side = mb_box_side(region->box, i);
    double room = side.high - region->centre[i];
    return room < region->radius * region->unit[i] && room < region->centre[i] - side.low ? -1 : 1;
}

/* How much what is modelled changes along one variable. Where f is undefined, the step shrinks, and
   turns back unless it begins on a bound. */
static double change_along(mb_trust_search *search, size_t i) {
    size_t outputs = search->samples.outputs.stride;
    mb_region *region = &search->region;
    double *z = search->z;
    mb_copy(outputs, search->at_centre, search->earlier);
    mb_fill(region->n, 0, z);
    z[i] = roomy_side(region, i);
    double fall = mb_trust_visit(search, z);
    for (int tries = 1; isinf(fall) && tries < 12; tries++) {
        bool blocked = mb_box_blocks(region->box, i, region->centre[i], -z[i]);
        z[i] = blocked ? z[i] : -z[i];
        region->unit[i] /= tries % 2 && !blocked ? 1 : 10;
        fall = mb_trust_visit(search, z);
    }
    if (outputs == 0 || isinf(fall))
        return fabs(fall);
    return mb_distance(outputs, search->at_trial, search->earlier);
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

void mb_trust_open(mb_trust_search *search, double radius) {
    mb_run *run = search->run;
    double *change = search->change;
    double f = search->f;
    double first_magnitude = magnitude(search);
    mb_region_reset(&search->region, radius);
    search->samples.count = 0;
    mb_samples_add(&search->samples, search->region.centre, f, search->at_centre);
    for (size_t i = 0; i < run->n; i++) {
        double size = fabs(search->region.centre[i]);
        search->region.unit[i] =
            mb_min(size > 0 ? size : run->scale, widest_unit(&search->region, i));
    }
    double greatest = 0;
    for (size_t i = 0; i < run->n; i++) {
        change[i] = change_along(search, i);
        greatest = isinf(change[i]) ? greatest : mb_max(change[i], greatest);
    }
    /* A change far beyond f's own size is more likely an exponential's than the usual one. */
    double usual = mb_clamp(first_magnitude, 1e-6 * greatest, greatest);
    for (size_t i = 0; i < run->n; i++)
        widen(search, i, change[i], usual);
    /* A product of variables is flat along every axis through the origin. */
    if (greatest == 0 && search->f == f) {
        for (size_t i = 0; i < run->n; i++)
            search->z[i] = roomy_side(&search->region, i) / sqrt((double)run->n);
        mb_trust_visit(search, search->z);
    }
}
