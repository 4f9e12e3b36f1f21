/* Coordinate descent: minimise along each variable in turn (Danilin 4.1). */
#include "solvers/bracket.h"

/* A coordinate that did not move is looked at this much more closely in the next cycle. */
static const double CLOSER = 0.01;

typedef struct cycle {
    mb_line line;
    double *x, f;
    double *axis, *stride; /* stride: the length of each coordinate's next first step */
    double longest;        /* of those, when the cycle began */
} cycle;

/* The way into the box from a bound, 1 or -1; 0 for a variable that is on none. */
static double way_in(const cycle *c, size_t i) {
    mb_box box = c->line.run->box;
    return mb_box_blocks(box, i, c->x[i], -1) - mb_box_blocks(box, i, c->x[i], 1);
}

/* A one-dimensional method looks both ways. A bare step rule has to be told which way is down.
   A variable on a bound may rest there for many cycles, in which its own stride dwindles to
   nothing. So it takes that of the others, and one value tells whether to search at all. */
static double step_along(cycle *c, size_t i, const mb_configured *rule) {
    mb_line *line = &c->line;
    double way = way_in(c, i);
    c->axis[i] = 1;
    mb_line_aim(line, c->x, c->axis, c->f, NAN);
    line->first = way != 0 ? c->longest : c->stride[i];
    if (rule->method->step) {
        double slope = mb_phi_slope(line, 0);
        if (!isnormal(slope * slope) || way * slope > 0)
            return 0;
        c->axis[i] = -slope;
        mb_line_aim(line, c->x, c->axis, c->f, -slope * slope);
        mb_line_meet_box(line);
        line->first /= fabs(slope);
    } else if (way != 0 && !(mb_phi(line, way * line->first) < c->f)) {
        return 0;
    }
    return mb_line_step(line, rule);
}

static void minimise_along(cycle *c, size_t i, const mb_configured *rule) {
    double before = c->x[i];
    double alpha = step_along(c, i, rule);
    if (alpha != 0) {
        c->f = mb_phi(&c->line, alpha);
        c->x[i] = mb_line_point(&c->line, alpha)[i];
    }
    c->axis[i] = 0;
    double finest = mb_max(DBL_EPSILON * fabs(c->x[i]) / 4, DBL_MIN);
    c->stride[i] = mb_max(mb_max(fabs(c->x[i] - before), CLOSER * c->stride[i]), finest);
}

static mb_status solve(mb_run *run, double *x) {
    size_t n = run->n;
    cycle c = {.x = x, .axis = mb_vector(run, n)};
    c.stride = mb_vector(run, n);
    mb_fill(n, run->scale / 10, c.stride);
    mb_line_open(&c.line, run);
    c.f = mb_f(run, x);
    for (;;) {
        double before = c.f;
        c.longest = mb_max_norm(n, c.stride);
        for (size_t i = 0; i < n; i++)
            minimise_along(&c, i, &run->setup->rule[0]);
        mb_iterate(run, x, c.f);
        double moved = mb_norm(n, c.stride);
        double size = mb_norm(n, x);
        if (mb_settled(&run->stop, moved, size) &&
            mb_settled(&run->stop, fabs(before - c.f), fabs(c.f)))
            return MB_PASSED(run, mb_tested(&run->stop, MB_TEST_STEP, moved, size),
                             mb_tested(&run->stop, MB_TEST_CHANGE, fabs(before - c.f), fabs(c.f)));
        if (c.f == before && moved <= 4 * DBL_EPSILON * mb_max(size, DBL_EPSILON * run->scale))
            return MB_EXHAUSTED(&run->stop);
        if (size > run->evaluator.reach && c.f > before)
            return MB_DIVERGED;
    }
}

static const mb_description description = {
    .title = {"Coordinate descent", "Покоординатный спуск"},
    .text = {"An iteration takes a step along each axis $" MB_HK "$ in turn, with the other "
             "variables fixed. The run stops when a whole cycle changes the point and $f$ by at "
             "most $\\varepsilon$.",
             "Итерация состоит из шагов вдоль каждой координатной оси $" MB_HK "$ по очереди при "
             "неизменных остальных переменных. Счёт заканчивается, когда за полный цикл точка и "
             "значение $f$ меняются не более чем на $\\varepsilon$."},
};

const mb_method mb_method_coordinate = {
    .name = "coordinate",
    .summary = "minimises along one variable at a time",
    .source = "Danilin 4.1",
    .default_step = "golden",
    .keeps_bounds = true,
    .solve = solve,
    .description = &description,
};
