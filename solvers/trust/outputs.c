#include "solvers/trust/outputs.h"

#include "numerics/matrix.h"
#include "solvers/trust/bounds.h"
#include "solvers/trust/driver.h"

const mb_param mb_trust_outputs_params[] = {
    {"radius", MB_PARAM_REAL, "0.4", "(0, inf)",
     "the first steps, as a fraction of each variable's start"},
    {"restarts", MB_PARAM_INTEGER, "3", "[0, 1000]",
     "how often to begin afresh where f stays steep, as at the edge of its domain"},
    {0}};

typedef struct outputs {
    const mb_outer_function *outer;
    mb_trust_search *search;
    size_t n, count;
    double unit;          /* of the modelled outputs, so that nothing overflows */
    double bend;          /* the size of their second derivatives, in the region's axes */
    mb_rows coefficients; /* a row for each sample's kernel, then for each variable */
    double *centre, *rise;
    mb_linearisation at;
    double *change, *u, *offset, *move, *first, *basis, *slopes; /* work space */
} outputs;

static void fill_sides(outputs *o) {
    const mb_trust_search *search = o->search;
    const mb_kernel *kernel = &search->model.kernel;
    o->unit = mb_max(kernel->unit, mb_max_norm(o->count, search->at_centre));
    o->coefficients = mb_model_sides(&search->model);
    for (size_t k = 0; k < kernel->count; k++) {
        const double *sample = mb_row_of(search->samples.outputs, kernel->chosen[k]);
        double *side = mb_row_of(o->coefficients, k);
        mb_move(o->count, sample, -1, search->at_centre, side);
        mb_scale(o->count, 1 / o->unit, side, side);
    }
}

/* The likeliest size of the random terms: what the slopes leave of the whitened rises. */
static void estimate_bend(outputs *o) {
    const mb_kernel *kernel = &o->search->model.kernel;
    double sum = 0;
    if (kernel->count <= o->n)
        return;
    for (size_t k = 0; k < kernel->count + o->n; k++) {
        const double *side = mb_row_of(o->coefficients, k);
        sum += (k < kernel->count ? 1 : -1) * mb_dot(o->count, side, side);
    }
    o->bend = o->unit * sqrt(mb_max(sum, 0) / (double)(kernel->count - o->n)) /
              mb_square(kernel->spread * o->search->region.radius);
}

/* Under noise the outputs at the centre are estimates too. */
static bool smooth_centre(const outputs *o) {
    mb_trust_search *search = o->search;
    const mb_kernel *kernel = &search->model.kernel;
    mb_fill(o->count, 0, o->rise);
    for (size_t k = 0; k < kernel->count; k++)
        mb_move(o->count, o->rise, 1, mb_row_of(o->coefficients, k), o->rise);
    mb_move(o->count, search->at_centre, o->unit * mb_kernel_level_variance(kernel), o->rise,
            o->rise);
    if (!mb_all_finite(o->count, o->rise))
        return false;
    mb_copy(o->count, o->rise, search->at_centre);
    search->f = o->outer->value(o->count, search->at_centre);
    return true;
}

static bool fit(void *data, mb_trust_search *search) {
    outputs *o = data;
    mb_model *model = &search->model;
    for (size_t k = 0; k < search->samples.count; k++)
        o->change[k] =
            mb_distance(o->count, mb_row_of(search->samples.outputs, k), search->at_centre);
    mb_kernel_choose_for_outputs(&model->kernel, &search->samples, &search->region, o->change,
                                 o->bend);
    size_t m = model->kernel.count;
    fill_sides(o);
    mb_model_factor(model, o->count);
    estimate_bend(o);
    mb_back_substitute_all(m + o->n, o->count, model->system, o->coefficients);
    for (size_t k = 0; k < m; k++)
        mb_scale(o->count, model->weight[k], mb_row_of(o->coefficients, k),
                 mb_row_of(o->coefficients, k));
    if (!smooth_centre(o))
        return false;
    mb_scale(o->count, 1 / o->unit, search->at_centre, o->centre);
    return true;
}

/* Sets the rises to those at z, and returns the fall of f. */
static double predict(const outputs *o, const double *z) {
    const mb_kernel *kernel = &o->search->model.kernel;
    double *u = o->basis + kernel->count;
    mb_scale(o->n, 1 / kernel->spread, z, u);
    mb_kernel_values(kernel, &o->search->region, u, o->basis);
    mb_product(kernel->count + o->n, 1, o->count, (mb_rows){o->basis, 1}, o->coefficients,
               (mb_rows){o->rise, o->count});
    return o->outer->fall(o->count, o->centre, o->rise);
}

static void find_jacobian(const outputs *o, bool at_centre) {
    const mb_kernel *kernel = &o->search->model.kernel;
    size_t n = o->n, skipped = at_centre ? kernel->count : 0;
    mb_rows slopes = {o->slopes, n};
    if (!at_centre)
        mb_kernel_gradients(kernel, &o->search->region, o->u, slopes);
    mb_identity(n, mb_row_of(slopes, kernel->count));
    mb_scale((kernel->count + n) * n, 1 / kernel->spread, o->slopes, o->slopes);
    mb_product(kernel->count + n - skipped, n, o->count, mb_rows_from(slopes, skipped, 0),
               mb_rows_from(o->coefficients, skipped, 0), o->at.jacobian);
}

/* Of the weighted sum of the outputs. */
static void find_hessian(const outputs *o, const double *weight, double *hessian) {
    const mb_model *model = &o->search->model;
    for (size_t k = 0; k < model->kernel.count; k++)
        model->multiplier[k] = mb_dot(o->count, mb_row_of(o->coefficients, k), weight) /
                               mb_square(model->kernel.spread);
    mb_kernel_hessian(&model->kernel, &o->search->region, model->multiplier, o->u, hessian);
}

/* One step of sequential quadratic programming from the offset, where the rises are known. */
static double advance(const outputs *o, bool at_centre) {
    mb_ball_qp *qp = &o->search->subproblem;
    mb_scale(o->n, 1 / o->search->model.kernel.spread, o->offset, o->u);
    find_jacobian(o, at_centre);
    find_hessian(o, o->at.weight, qp->hessian);
    o->outer->pose(&o->at, qp);
    mb_bounds_pose(&o->search->region, o->offset, qp);
    mb_copy(o->n, o->offset, o->move);
    double fall = mb_ball_qp_solve(qp, o->offset);
    mb_move(o->n, o->offset, -1, o->move, o->move);
    o->outer->weigh(&o->at, qp, o->move);
    return fall;
}

/* Makes z the offset if the model falls more there. */
static void offer(const outputs *o, double *z, double *best) {
    double fall = predict(o, o->offset);
    if (fall > *best) {
        *best = fall;
        mb_copy(o->n, o->offset, z);
    }
}

/* Full steps follow a curved valley or ridge best, though they may rise on the way. Should they
   find little, the first is cut back. */
static double minimise_model(const outputs *o, double *z) {
    double best = 0;
    mb_fill(o->n, 0, z);
    mb_fill(o->n, 0, o->offset);
    mb_fill(o->count, 0, o->rise);
    if (o->outer->degree == 2)
        mb_fill(o->count, 0, o->at.weight);
    double first_fall = advance(o, true);
    mb_copy(o->n, o->offset, o->first);
    offer(o, z, &best);
    for (int round = 1; round < 6; round++) {
        double fall = advance(o, false);
        offer(o, z, &best);
        if (fall <= 0.01 * best)
            break;
    }
    for (double share = 0.5; share > 1e-3 && best < share * first_fall / 2; share /= 2) {
        mb_scale(o->n, share, o->first, o->offset);
        offer(o, z, &best);
    }
    return best;
}

static void step(void *data, mb_trust_search *search, double *z) {
    outputs *o = data;
    mb_model *model = &search->model;
    mb_ball_qp *qp = &search->subproblem;
    size_t n = o->n;
    double fall = minimise_model(o, z);
    mb_copy(n * n, qp->hessian, model->vectors);
    if (!mb_eigen(n, model->vectors, model->values, model->work)) {
        mb_identity(n, model->vectors);
        mb_fill(n, 0, model->values);
    }
    mb_multiply(n, qp->count, qp->a.at, qp->multiplier, model->gradient);
    mb_model_note_step(model, qp, fall, mb_max_norm(n, model->values));
    for (int k = 0; k < o->outer->degree; k++) {
        model->fall *= o->unit;
        model->variation *= o->unit;
        model->normal_slope *= o->unit;
        mb_scale(qp->count - qp->pieces, o->unit, qp->multiplier + qp->pieces,
                 qp->multiplier + qp->pieces);
    }
}

static size_t most_samples(size_t n) {
    size_t wanted = (size_t)(0.75 * (double)((n + 1) * (n + 2)) + 2);
    size_t affordable = (size_t)80 + 4 * n;
    wanted = wanted < 2 * n + 2 ? 2 * n + 2 : wanted;
    return wanted < affordable ? wanted : affordable;
}

mb_status mb_trust_outputs_solve(mb_run *run, double *x, const mb_outer_function *outer) {
    size_t n = run->n, count = mb_output_count(run->problem, outer->output), most = most_samples(n);
    mb_prior prior = {0.01, 0.01, 0.3};
    mb_trust_search search = mb_trust_new(run, x, outer->output, most, prior);
    outputs o = {outer, &search, .n = n, .count = count};
    o.centre = mb_vector(run, count);
    o.rise = mb_vector(run, count);
    o.at = (mb_linearisation){n, count, o.centre, o.rise, .weight = mb_vector(run, count)};
    o.at.jacobian = (mb_rows){mb_vector(run, n * count), count};
    o.change = mb_vector(run, search.samples.capacity);
    o.u = mb_vector(run, 4 * n);
    o.offset = o.u + n, o.move = o.offset + n, o.first = o.move + n;
    o.basis = mb_vector(run, most + n);
    o.slopes = mb_vector(run, (most + n) * n);
    return mb_trust_solve(&search, &(mb_trust_method){fit, step, &o});
}
