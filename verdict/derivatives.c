/* A supplied derivative must lie between the slopes on the two sides of a point. That point is a
   little off x, since at x a wrong gradient may vanish as the right one does. */
#include "numerics/matrix.h"
#include "text/number.h"
#include "verdict/evidence.h"

/* In widths: where the point lies, and the step to each side. */
static const double OFFSET = 0.5, STEP = 1.0 / 64, OTHER_STEP = 0.37;

/* What is forgiven: a share of the slope, and a multiple of the noise. */
static const double SHARE = 1e-2, NOISES = 16;

enum { MOST_BLOCKS = 100 };

typedef enum kind { JACOBIAN, GRADIENT, HESSIAN, PRODUCTS } kind;

typedef struct check {
    mb_neighbourhood *near;
    kind kind;
    size_t n, m;
    double noise;                    /* of each output, beyond its rounding */
    double *point, *step, *moved;    /* n numbers each */
    double *given;                   /* m by n */
    double *centre, *ahead, *behind; /* m outputs each */
    size_t row, column;              /* of the mismatch */
    double measured;                 /* the slope there */
} check;

static void evaluate(const check *c, const double *point, double *out) {
    const mb_problem *problem = &c->near->problem;
    if (c->kind == GRADIENT) {
        *out = mb_value_at(c->near, point);
    } else if (c->kind >= HESSIAN) {
        mb_gradient_at(c->near, point, NAN, out);
    } else {
        mb_pay(c->near, 1, 0, 0);
        problem->residual_values(problem->data, point, out);
    }
}

static void evaluate_both_sides(const check *c, size_t first, size_t end, double steps) {
    for (int side = -1; side <= 1; side += 2) {
        mb_copy(c->n, c->point, c->moved);
        mb_move(end - first, c->point + first, side * steps, c->step + first, c->moved + first);
        evaluate(c, c->moved, side > 0 ? c->ahead : c->behind);
    }
}

/* A difference can be believed only if one over another step is much the same. */
static bool is_repeated(const check *c) {
    evaluate_both_sides(c, c->column, c->column + 1, OTHER_STEP);
    double again = (c->ahead[c->row] - c->behind[c->row]) / (2 * OTHER_STEP * c->step[c->column]);
    return fabs(again - c->measured) <
           fabs(c->given[c->row * c->n + c->column] - c->measured) / NOISES;
}

/* Moves the variables from `first` to before `end` at once, and halves a block that disagrees. */
static bool block_disagrees(check *c, size_t first, size_t end) {
    evaluate_both_sides(c, first, end, 1);
    for (size_t k = 0; k < c->m; k++) {
        const double *row = c->given + k * c->n;
        double change = (c->ahead[k] - c->behind[k]) / 2;
        /* Values that do not change at all may have lost their digits to a 1, as log(1 + t) does.
         */
        double size = fabs(c->centre[k]) + (change == 0);
        double bend = (c->ahead[k] - c->centre[k]) + (c->behind[k] - c->centre[k]);
        for (size_t i = 0; i < c->n; i++)
            size += fabs(row[i] * c->point[i]);
        double margin =
            fabs(bend) + SHARE * fabs(change) + NOISES * (c->noise + DBL_EPSILON * size);
        if (!(fabs(mb_dot(end - first, row + first, c->step + first) - change) > margin) ||
            (c->near->noisy && fabs(change) <= NOISES * c->noise))
            continue;
        size_t middle = (first + end) / 2;
        c->row = k, c->column = first, c->measured = change / c->step[first];
        return middle == first
                   ? is_repeated(c)
                   : block_disagrees(c, first, middle) || block_disagrees(c, middle, end);
    }
    return false;
}

static void take_given(const check *c) {
    const mb_problem *problem = &c->near->problem;
    if (c->kind != PRODUCTS) {
        mb_pay(c->near, 0, c->kind != HESSIAN, c->kind == HESSIAN);
        (c->kind == JACOBIAN   ? problem->jacobian
         : c->kind == GRADIENT ? problem->gradient
                               : problem->hessian)(problem->data, c->point, c->given);
    }
    for (size_t i = 0; i < c->n && c->kind == PRODUCTS; i++) {
        mb_fill(c->n, 0, c->moved);
        c->moved[i] = 1;
        mb_pay(c->near, 0, 1, 0);
        problem->hessian_product(problem->data, c->point, c->moved, c->given + i * c->n);
    }
}

/* One stiff variable would mask the others in a single value, so a gradient goes by components. */
static bool disagrees(check *c) {
    const mb_problem *problem = &c->near->problem;
    c->m = c->kind == JACOBIAN ? problem->residuals : c->kind == GRADIENT ? 1 : c->n;
    c->given = mb_take_scratch(c->near, (c->n + 3) * c->m * sizeof *c->given);
    c->centre = c->given + c->m * c->n, c->ahead = c->centre + c->m, c->behind = c->ahead + c->m;
    take_given(c);
    evaluate(c, c->point, c->centre);
    c->noise = c->kind >= HESSIAN    ? c->near->noise / mb_max_norm(c->n, c->step)
               : c->kind == GRADIENT ? c->near->noise
                                     : c->near->noise / mb_norm(c->m, c->centre);
    size_t block = c->kind == GRADIENT ? 1 + c->n / MOST_BLOCKS : c->n;
    for (size_t first = 0; first < c->n; first += block)
        if (block_disagrees(c, first, first + block < c->n ? first + block : c->n))
            return true;
    return false;
}

static void describe(const check *c, char *note, size_t size) {
    const size_t *index = c->near->index;
    size_t row = index && c->kind >= HESSIAN ? index[c->row] : c->row;
    size_t column = index ? index[c->column] : c->column;
    char entry[64];
    mb_format(entry, sizeof entry, c->kind == GRADIENT ? "component %zu" : "row %zu, column %zu",
              1 + (c->kind == GRADIENT ? column : row), 1 + column);
    mb_format(
        note, size,
        "The %s disagrees with the %s, and was not used for the verdict: close to x, its %s "
        "(counting from 1) is %.4g where differences give %.4g.",
        (const char *[]){"Jacobian", "gradient", "Hessian", "Hessian of the products"}[c->kind],
        (const char *[]){"residuals", "values", "gradient", "gradient"}[c->kind], entry,
        c->given[c->row * c->n + c->column], c->measured);
}

void mb_check_derivatives(mb_neighbourhood *near, char *note, size_t size) {
    mb_problem *problem = &near->problem;
    check c = {.near = near, .n = near->n, .point = mb_take_vector(near)};
    c.step = mb_take_vector(near), c.moved = mb_take_vector(near);
    for (size_t i = 0; i < c.n; i++) {
        double way = near->width[i] * mb_pcg_uniform(&near->pcg, 0.5, 1);
        way = mb_pcg_below(&near->pcg, 2) ? way : -way;
        way = near->y[i] + way < mb_box_side(near->box, i).low ? -way : way;
        way = near->y[i] + way > mb_box_side(near->box, i).high ? -way : way;
        c.point[i] = near->y[i] + OFFSET * way;
        c.step[i] = STEP * way;
    }
    if (c.n > MB_JUDGE_DENSE || !problem->residual_values)
        problem->jacobian = NULL;
    if (c.n > MB_JUDGE_DENSE)
        problem->hessian = NULL;
    void (**given[])(void *, const double *, double *) = {&problem->jacobian, &problem->gradient,
                                                          &problem->hessian};
    for (c.kind = JACOBIAN; c.kind <= HESSIAN; c.kind++) {
        if (!*given[c.kind] || (c.kind == HESSIAN && !problem->gradient) || !disagrees(&c))
            continue;
        if (!note[0])
            describe(&c, note, size);
        *given[c.kind] = NULL;
    }
    /* Here a product serves only the solver; krylov.c checks those that the judge uses. */
    c.kind = PRODUCTS;
    if (c.n <= MB_JUDGE_DENSE && problem->hessian_product && problem->gradient && !note[0] &&
        disagrees(&c))
        describe(&c, note, size);
    near->unused = c.point;
}
