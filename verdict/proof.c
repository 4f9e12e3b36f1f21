/* Krawczyk's test, in the frame W of the Hessian at z. Let the interval matrix W H W^T enclose the
   Hessian over a box, and differ from the identity by less than 1 in each row's sum. Then H is
   positive definite all over the box (Gershgorin), so the box holds one stationary point at most.
   And the map u -> u - W g(z + W^T u) contracts, so it holds one if the image fits in the box. */
#include "numerics/interval.h"
#include "verdict/evidence.h"
#include "verdict/hessian.h"

enum { NEWTON_STEPS = 4, MOST_BOXES = 4 };

typedef struct proof {
    size_t n;
    const double *frame, *z;
    mb_interval *box, *g, *centre, *u, *row, *h;
} proof;

static mb_interval dot(size_t n, const double *w, size_t w_stride, const mb_interval *a,
                       size_t stride) {
    mb_interval sum = mb_exactly(0);
    for (size_t i = 0; i < n; i++)
        if (w[i * w_stride] != 0 && !mb_iv_is_zero(a[i * stride]))
            sum = mb_iv_add(sum, mb_iv_scale(w[i * w_stride], a[i * stride]));
    return sum;
}

/* Encloses the sum of the magnitudes in row k of W H W^T - I. */
static mb_interval row_defect(const proof *p, size_t k) {
    size_t n = p->n;
    mb_interval sum = mb_exactly(0);
    for (size_t j = 0; j < n; j++)
        p->row[j] = dot(n, p->frame + k * n, 1, p->h + j, n);
    for (size_t l = 0; l < n; l++)
        sum = mb_iv_add(sum, mb_iv_abs(mb_iv_subtract(dot(n, p->frame + l * n, 1, p->row, 1),
                                                      mb_exactly(k == l))));
    return sum;
}

/* Each u lies within its row's defect, times the greatest u, of Newton's step. */
static bool bound_solution(const proof *p) {
    double defect = 0, step = 0;
    for (size_t k = 0; k < p->n; k++) {
        p->u[k] = row_defect(p, k);
        if (!(p->u[k].high < 1) || !mb_iv_valid(p->centre[k]))
            return false;
        defect = mb_max(p->u[k].high, defect);
        step = mb_max(mb_iv_magnitude(p->centre[k]), step);
    }
    double greatest =
        mb_iv_divide(mb_exactly(step), mb_iv_subtract(mb_exactly(1), mb_exactly(defect))).high;
    for (size_t k = 0; k < p->n; k++)
        p->u[k] = mb_iv_add(p->centre[k], mb_iv_around(0, mb_iv_scale(greatest, p->u[k]).high));
    return true;
}

/* z + W^T u. Returns whether that lies in the box. */
static bool map_back(const proof *p, const mb_interval *u, mb_interval *x) {
    bool inside = true;
    for (size_t i = 0; i < p->n; i++) {
        x[i] = mb_iv_add(mb_exactly(p->z[i]), dot(p->n, p->frame + i, p->n, u, 1));
        inside &= p->box[i].low <= x[i].low && x[i].high <= p->box[i].high;
    }
    return inside;
}

/* Encloses Newton's step from z, -W g(z), in `centre`. */
static bool enclose_step(const mb_problem *problem, const proof *p) {
    size_t n = p->n;
    for (size_t i = 0; i < n; i++)
        p->box[i] = mb_exactly(p->z[i]);
    bool direct = problem->enclose_slopes != NULL;
    if (direct ? !problem->enclose_slopes(problem->data, p->box, p->frame, p->centre)
               : !problem->enclose(problem->data, p->box, p->g, NULL))
        return false;
    for (size_t k = 0; k < n; k++)
        p->centre[k] = mb_iv_negate(direct ? p->centre[k] : dot(n, p->frame + k * n, 1, p->g, 1));
    return true;
}

static bool krawczyk(const mb_problem *problem, const proof *p, mb_interval *enclosure) {
    size_t n = p->n;
    if (!enclose_step(problem, p))
        return false;
    map_back(p, p->centre, enclosure);
    for (int tries = 0; tries < MOST_BOXES; tries++) {
        for (size_t i = 0; i < n; i++)
            p->box[i] = mb_iv_around(
                p->z[i], 2 * mb_iv_magnitude(mb_iv_subtract(enclosure[i], mb_exactly(p->z[i]))));
        if (!problem->enclose(problem->data, p->box, p->g, p->h) || !bound_solution(p))
            return false;
        if (map_back(p, p->u, enclosure))
            return true;
    }
    return false;
}

/* Newton's method, to where rounding is all that is left. It leaves the frame of the last point. */
static bool refine(mb_neighbourhood *near, double *z) {
    double *g = mb_take_vector(near), *u = mb_take_vector(near), *step = mb_take_vector(near);
    bool definite = true;
    for (int k = 0; definite && k < NEWTON_STEPS; k++) {
        definite =
            mb_frame_at(near, z, NAN, g) && near->frame.negatives == 0 && !near->frame.singular;
        mb_newton_step(&near->frame, g, u, step);
        mb_move(near->n, z, 1, step, z);
    }
    near->unused = g;
    return definite;
}

/* The whole box must lie within the bounds, and within the radius of x. */
static bool is_near(const mb_neighbourhood *near, const mb_interval *enclosure) {
    const double *x = near->answer->x;
    for (size_t i = 0; i < near->n; i++) {
        mb_interval side = mb_box_side(near->box, i);
        double reach = near->radius * mb_scale_at(near, x, i);
        if (enclosure[i].low < mb_max(side.low, x[i] - reach) ||
            enclosure[i].high > mb_min(side.high, x[i] + reach))
            return false;
    }
    return true;
}

bool mb_prove_minimum(mb_neighbourhood *near, mb_interval *enclosure) {
    size_t n = near->n;
    if (!near->problem.enclose || !near->problem.gradient || n > MB_JUDGE_DENSE)
        return false;
    double *z = mb_take_vector(near);
    mb_copy(n, near->y, z);
    if (!refine(near, z))
        return false;
    mb_interval *memory = mb_take_scratch(near, (5 + n) * n * sizeof *memory);
    proof p = {n,
               near->frame.rows,
               z,
               memory,
               memory + n,
               memory + 2 * n,
               memory + 3 * n,
               memory + 4 * n,
               memory + 5 * n};
    return krawczyk(&near->problem, &p, enclosure) && is_near(near, enclosure);
}

bool mb_prove_multipliers(mb_neighbourhood *near, const double *bound,
                          const mb_interval *enclosure) {
    mb_interval *g = mb_take_scratch(near, near->n * sizeof *g);
    bool rises = near->problem.enclose(near->problem.data, enclosure, g, NULL);
    for (size_t i = 0; rises && i < near->n; i++)
        rises = isnan(bound[i]) || (bound[i] == near->box.lower[i] ? g[i].low > 0 : g[i].high < 0);
    return rises;
}
