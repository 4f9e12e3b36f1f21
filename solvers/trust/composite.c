/* The step minimises the outer function of the models, by sequential quadratic programming. */
#include "solvers/trust/composite.h"

#include "numerics/matrix.h"
#include "solvers/trust/bounds.h"

enum { RADIUS, RESTARTS };
const mb_param mb_composite_params[] = {
    {"radius", MB_PARAM_REAL, "0.2", "(0, inf)",
     "the first steps, as a fraction of each variable's start"},
    {"restarts", MB_PARAM_INTEGER, "3", "[0, 1000]",
     "how often to begin afresh where f stays steep, as at the edge of its domain"},
    {0}};

enum { MOST_SUBPROBLEMS = 6 }; /* for one step */

typedef struct composite {
    const mb_outer_function *outer;
    mb_outputs outputs;
    double *weight;
    double *offset, *move, *first; /* the iterate, its last change, and the first iterate */
    double *step, fall;            /* the best offset so far, and how far the model falls there */
} composite;

static bool fit(void *data, mb_trust_search *search) {
    composite *c = data;
    if (!mb_outputs_fit(&c->outputs))
        return false;
    search->f = c->outer->value(c->outputs.count, search->at_centre);
    return true;
}

static void try_offset(composite *c) {
    mb_outputs_move(&c->outputs, c->offset);
    double fall = c->outer->fall(&c->outputs);
    if (fall > c->fall) {
        c->fall = fall;
        mb_copy(c->outputs.n, c->offset, c->step);
    }
}

/* Returns the fall that the subproblem predicted. */
static double iterate(composite *c) {
    mb_trust_search *search = c->outputs.search;
    mb_ball_qp *qp = &search->subproblem;
    mb_outputs_differentiate(&c->outputs, c->weight, qp->hessian);
    c->outer->pose(&c->outputs, qp);
    mb_bounds_pose(&search->region, c->offset, qp);
    mb_copy(qp->n, c->offset, c->move);
    double fall = mb_ball_qp_solve(qp, c->offset);
    mb_move(qp->n, c->offset, -1, c->move, c->move);
    c->outer->weigh(&c->outputs, qp, c->move, c->weight);
    try_offset(c);
    return fall;
}

/* Full steps follow a curved valley or ridge best, though they may rise on the way. Should they
   find little, the first is cut back. */
static void minimise_model(composite *c) {
    size_t n = c->outputs.n;
    c->fall = 0;
    mb_fill(n, 0, c->step);
    mb_fill(n, 0, c->offset);
    mb_outputs_move(&c->outputs, c->offset);
    if (c->outer->gauss_newton)
        mb_fill(c->outputs.count, 0, c->weight);
    double first_fall = iterate(c);
    mb_copy(n, c->offset, c->first);
    for (int k = 1; k < MOST_SUBPROBLEMS; k++) {
        double fall = iterate(c);
        if (fall <= 0.01 * c->fall)
            break;
    }
    for (int parts = 2; parts < 1000 && c->fall < first_fall / parts / 2; parts *= 2) {
        mb_scale(n, 1.0 / parts, c->first, c->offset);
        try_offset(c);
    }
}

/* For the region, the noise and the ending, the last subproblem's Lagrangian is the model of f. */
static void describe_step(const composite *c, mb_model *model, const mb_ball_qp *qp) {
    size_t n = qp->n;
    mb_copy(n * n, qp->hessian, model->vectors);
    if (!mb_eigen(n, model->vectors, model->values, model->work)) {
        mb_identity(n, model->vectors);
        mb_fill(n, 0, model->values);
    }
    mb_multiply(n, qp->count, qp->a.at, qp->multiplier, model->gradient);
    mb_model_note_step(model, qp, c->fall, mb_max_norm(n, model->values));
    for (int k = 0; k < c->outer->degree; k++) {
        model->fall *= c->outputs.unit;
        model->variation *= c->outputs.unit;
        model->normal_slope *= c->outputs.unit;
        model->steepest *= c->outputs.unit;
    }
}

static void step(void *data, mb_trust_search *search, double *z) {
    composite *c = data;
    c->step = z;
    minimise_model(c);
    describe_step(c, &search->model, &search->subproblem);
}

/* The constants were chosen on the suites more-wild and minimax. */
mb_status mb_composite_solve(mb_run *run, double *x, const mb_outer_function *outer) {
    mb_trust_rules rules = {
        outer->output, .prior = {.cubic = 0.012, .quartic = 0.1, .diagonal = 1.3}, .adaptation = 2};
    mb_trust_search search = mb_trust_new(run, x, rules);
    composite c = {outer, .outputs = mb_outputs_new(&search)};
    c.weight = mb_vector(run, c.outputs.count);
    c.offset = mb_vector(run, run->n);
    c.move = mb_vector(run, run->n);
    c.first = mb_vector(run, run->n);
    mb_trust_method method = {fit, step, &c, run->params[RADIUS].number,
                              run->params[RESTARTS].number};
    return mb_trust_solve(&search, &method);
}
