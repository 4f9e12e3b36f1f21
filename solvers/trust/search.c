#include "solvers/trust/search.h"

#include "numerics/matrix.h"

/* A few more than a quadratic has coefficients, until the cube of that costs too much time. */
static size_t most_samples(size_t n) {
    size_t wanted = (n + 1) * (n + 2) / 2 + 15;
    size_t affordable = 100 + 4 * n;
    return wanted < affordable ? wanted : affordable;
}

static mb_ball_qp new_subproblem(mb_run *run, size_t pieces) {
    size_t count = pieces + 2 * run->box.count;
    void *space = mb_scratch(run, mb_ball_qp_space(run->n, count), 1);
    return mb_ball_qp_new(run->n, pieces, count, space);
}

mb_trust_search mb_trust_new(mb_run *run, double *x, mb_trust_rules rules) {
    size_t functions = mb_output_count(run->problem, rules.output);
    size_t outputs = rules.output == MB_OF_VALUE ? 0 : functions;
    mb_trust_search search = {.run = run, .rules = rules};
    search.region = mb_region_new(run, x);
    search.samples = mb_samples_new(run, 2 * most_samples(run->n), outputs);
    search.model = mb_model_new(run, most_samples(run->n), functions, rules.prior);
    if (rules.basic)
        search.model.eigen = mb_eigen_strictly;
    search.subproblem = new_subproblem(run, rules.output == MB_OF_PIECES ? outputs : 1);
    search.projection = new_subproblem(run, 1);
    search.at_centre = mb_vector(run, outputs);
    search.at_trial = mb_vector(run, outputs);
    search.earlier = mb_vector(run, outputs);
    search.difference = mb_vector(run, outputs);
    search.trial = mb_vector(run, run->n);
    search.z = mb_vector(run, run->n);
    search.change = mb_vector(run, run->n);
    search.f = mb_trust_evaluate(&search, x);
    /* The run would have ended if f were undefined here, so the value was only lost. */
    for (int tries = 1; isinf(search.f) && !rules.basic && tries < MB_TRUST_TRIES; tries++)
        search.f = mb_trust_evaluate(&search, x);
    search.first_f = search.f;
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
    if (search->rules.output == MB_OF_PIECES)
        return evaluate_pieces(search->run, x, search->at_trial);
    if (search->rules.output == MB_OF_RESIDUALS)
        return mb_residual_values(search->run, x, search->at_trial);
    return mb_f(search->run, x);
}

double mb_trust_distance(const mb_trust_search *search, const double *a, const double *b) {
    size_t outputs = search->samples.outputs.stride;
    mb_move(outputs, a, -1, b, search->difference);
    return mb_norm(outputs, search->difference);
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
