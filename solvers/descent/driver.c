#include "solvers/descent/driver.h"

#include "solvers/differences.h"

enum { MOST_IDLE_STEPS = 10 };

/* Holds the variables that the gradient presses against their bounds, and frees all others. */
static void project_gradient(mb_descent *d) {
    mb_box box = d->run->box;
    for (size_t i = 0; i < box.count; i++) {
        double x = d->x[i], slope = d->whole_g[i];
        /* A root falls infinitely steeply from its bound, and only the sign is of use. */
        if (isinf(slope) && mb_box_blocks(box, i, x, slope))
            slope = d->whole_g[i] = copysign(mb_max(d->g_norm, 1), slope);
        bool held = mb_box_blocks(box, i, x, -slope);
        if (held && d->held[i])
            d->y[i] = 0;
        d->held[i] = held;
        d->g[i] = held ? 0 : slope;
    }
    d->g_norm = mb_norm(d->n, d->g);
}

bool mb_hold_blocked(mb_descent *d) {
    mb_box box = d->run->box;
    bool any = false;
    for (size_t i = 0; i < box.count; i++) {
        if (mb_box_blocks(box, i, d->x[i], d->h[i])) {
            any = d->held[i] = true;
            d->g[i] = d->h[i] = 0;
        }
    }
    return any;
}

void mb_descent_open(mb_descent *descent, mb_run *run, double *x) {
    size_t n = run->n;
    double *memory = mb_vector(run, 4 * n);
    *descent = (mb_descent){.run = run,
                            .n = n,
                            .x = x,
                            .g = memory,
                            .h = memory + n,
                            .s = memory + 2 * n,
                            .y = memory + 3 * n};
    descent->whole_g = descent->g;
    if (mb_is_boxed(run->problem)) {
        descent->whole_g = mb_vector(run, n);
        descent->held = mb_scratch(run, n, sizeof(bool));
    }
    mb_line_open(&descent->line, run);
    descent->f = descent->f_start = mb_f(run, x);
    mb_gradient(run, x, descent->whole_g);
    run->gradient = descent->whole_g;
    project_gradient(descent);
}

bool mb_antigradient(mb_descent *descent, void *state) {
    (void)state;
    mb_scale(descent->n, -1, descent->g, descent->h);
    return false;
}

/* The last accepted step, or at first a tenth of x; but long enough to show in f. A box that is not
   far wider than x gives the scale better, and the first trial crosses it. */
static double first_step(const mb_descent *d, double last_step) {
    double step = last_step;
    if (d->fresh) {
        double size = mb_max_norm(d->n, d->x);
        step = (size > 0 ? size : d->run->scale) / 10 / mb_max_norm(d->n, d->h);
        step = d->line.end < 100 * step ? d->line.end : step;
    }
    double visible = 64 * DBL_EPSILON * fabs(d->f / d->line.origin.slope);
    return mb_min(isfinite(visible) ? mb_max(step, visible) : step, DBL_MAX / 4);
}

/* Close to a minimum, rounding hides the fall of f while the gradient can still be brought down.
   There the full Newton step is judged by the gradient. */
static bool full_step_helps(mb_descent *d) {
    double ceiling = mb_min(d->f + 8 * DBL_EPSILON * fabs(d->f), d->f_start);
    if (!(mb_phi(&d->line, 1) <= ceiling))
        return false;
    mb_phi_slope(&d->line, 1);
    const double *point = mb_line_point(&d->line, 1), *g = d->line.gradient;
    double *projected = d->y; /* the direction is done with it */
    for (size_t i = 0; i < d->n; i++)
        projected[i] = mb_box_blocks(d->run->box, i, point[i], -g[i]) ? 0 : g[i];
    return mb_norm(d->n, projected) < d->g_norm / 2;
}

/* A rule that backs away from a bound, or narrows in on it, would come ever closer to it and never
   land. Where it has paid for the gradient its step stands. */
static double land_on_bound(mb_line *line, double alpha) {
    if (!(alpha < line->bend && line->bend <= line->farthest) || alpha == line->gradient_at)
        return alpha;
    double f = alpha == 0 ? line->origin.f : mb_phi(line, alpha);
    return mb_phi(line, line->bend) <= f ? line->bend : alpha;
}

static double find_step(mb_descent *d, mb_direction direction, const mb_configured *rule,
                        double last_step, bool level) {
    mb_line *line = &d->line;
    line->newton_like = direction.choose(d, direction.state);
    mb_hold_blocked(d);
    double slope = mb_dot(d->n, d->g, d->h);
    if (!isfinite(slope))
        return 0;
    mb_line_aim(line, d->x, d->h, d->f, slope);
    mb_line_meet_box(line);
    line->first = mb_min(line->end, line->newton_like ? 1 : first_step(d, last_step));
    line->curvature = line->newton_like ? MB_NEWTON_LIKE_C2 : MB_OTHER_C2;
    double alpha = land_on_bound(line, mb_line_step(line, rule));
    if (alpha == 0 && !level && line->newton_like && full_step_helps(d))
        return 1;
    return isfinite(alpha) && !mb_equal(d->n, d->x, mb_line_point(line, alpha)) ? alpha : 0;
}

/* The line remembers the value and the gradient if the rule has paid for them. */
static void advance(mb_descent *d, double alpha) {
    mb_line *line = &d->line;
    d->f = mb_phi(line, alpha);
    const double *point = mb_line_point(line, alpha);
    if (line->gradient_at != alpha)
        mb_gradient(d->run, point, line->gradient);
    mb_move(d->n, point, -1, d->x, d->s);
    mb_move(d->n, line->gradient, -1, d->whole_g, d->y);
    mb_copy(d->n, point, d->x);
    mb_copy(d->n, line->gradient, d->whole_g);
    project_gradient(d);
    d->fresh = false;
    mb_iterate(d->run, d->x, d->f);
    mb_show_number(d->run, "alpha", alpha);
}

/* Tells steps that only shuffle the last bits, which a rule that never refuses takes for ever. */
typedef struct records {
    double f, g_norm;
    int idle_steps, creeping_steps;
} records;

static bool stagnates(records *lowest, const mb_descent *d) {
    bool gained = d->f < lowest->f || d->g_norm < lowest->g_norm;
    lowest->f = mb_min(d->f, lowest->f);
    lowest->g_norm = mb_min(d->g_norm, lowest->g_norm);
    if (gained || mb_norm(d->n, d->s) > 1e-7 * mb_max(mb_norm(d->n, d->x), d->run->scale))
        lowest->idle_steps = 0;
    return ++lowest->idle_steps > MOST_IDLE_STEPS;
}

/* The error of differences can lead x on by a last bit at a time, each with a gain. Only
   derivatives=scaled stops there: the other kinds keep the counts that they were released with. */
static bool creeps(records *lowest, const mb_descent *d) {
    bool last_bits = d->run->start != NULL;
    for (size_t i = 0; last_bits && i < d->n; i++)
        last_bits = fabs(d->s[i]) <= 4 * DBL_EPSILON * fabs(d->x[i]);
    lowest->creeping_steps = last_bits ? lowest->creeping_steps + 1 : 0;
    return lowest->creeping_steps > MOST_IDLE_STEPS;
}

static bool level(const mb_descent *d, const mb_stop *stop) {
    return mb_settled(stop, d->g_norm, d->g_norm);
}

static bool settled(const mb_descent *d, const mb_stop *stop, double previous_f) {
    return level(d, stop) && mb_settled(stop, fabs(d->f - previous_f), fabs(d->f)) &&
           mb_settled(stop, mb_norm(d->n, d->s), mb_norm(d->n, d->x));
}

/* Whether the last step was shorter than those of the forward differences that chose it. */
static bool is_below_differences(const mb_descent *d) {
    for (size_t i = 0; d->run->forward && i < d->n; i++)
        if (fabs(d->s[i]) > 1e-8 * mb_difference_unit(d->run, d->x[i]))
            return false;
    return d->run->forward;
}

/* Before a descent by forward differences ends: whether central ones show that it must go on. */
static bool refine_gradient(mb_descent *d, const mb_stop *stop) {
    if (!mb_switch_to_central(d->run))
        return false;
    mb_gradient(d->run, d->x, d->whole_g);
    project_gradient(d);
    d->fresh = true;
    return !level(d, stop);
}

/* A line search that found no step has changed neither x nor f. Before any search previous_f
   is NaN, and only the gradient has been tested. */
static void record_stop(const mb_descent *d, const mb_stop *stop, mb_stop_cause cause,
                        double previous_f) {
    double step = cause == MB_CAUSE_NO_STEP ? 0 : mb_norm(d->n, d->s);
    bool searched = !isnan(previous_f);
    mb_record_stop(d->run, (mb_stopping){cause,
                                         {mb_tested(stop, searched ? MB_TEST_STEP : MB_NOT_TESTED,
                                                    step, mb_norm(d->n, d->x)),
                                          mb_tested(stop, searched ? MB_TEST_CHANGE : MB_NOT_TESTED,
                                                    fabs(d->f - previous_f), fabs(d->f)),
                                          mb_tested(stop, MB_TEST_GRADIENT, d->g_norm, d->g_norm)},
                                         d->run->differences});
}

mb_status mb_descend(mb_descent *d, mb_direction direction, const mb_configured *rule,
                     mb_stop stop) {
    records lowest = {d->f, d->g_norm, 0, 0};
    double first_g_norm = d->g_norm;
    double alpha = 0, previous_f = NAN;
    d->fresh = true;
    while (d->g_norm > 0 && isfinite(d->g_norm)) {
        previous_f = d->f;
        alpha = find_step(d, direction, rule, alpha, level(d, &stop));
        if (alpha == 0) {
            if (refine_gradient(d, &stop))
                continue;
            if (d->fresh || !direction.learns || level(d, &stop))
                break;
            d->fresh = true;
            project_gradient(d);
            continue;
        }
        advance(d, alpha);
        if (settled(d, &stop, previous_f) && !refine_gradient(d, &stop)) {
            record_stop(d, &stop, MB_CAUSE_TESTS, previous_f);
            return MB_CONVERGED;
        }
        if (!(d->f < lowest.f) && mb_max_norm(d->n, d->x) > d->run->evaluator.reach)
            return MB_DIVERGED;
        if ((stagnates(&lowest, d) || creeps(&lowest, d) || is_below_differences(d)) &&
            !refine_gradient(d, &stop))
            break;
    }
    if (d->f > d->f_start && !(d->g_norm <= first_g_norm))
        return MB_DIVERGED;
    if (!isfinite(d->g_norm)) {
        d->run->note = "the gradient is not finite";
        return MB_STALLED;
    }
    mb_stop_cause cause = alpha == 0 ? MB_CAUSE_NO_STEP : MB_CAUSE_ROUNDING;
    record_stop(d, &stop, d->g_norm == 0 ? MB_CAUSE_ZERO_GRADIENT : cause, previous_f);
    return level(d, &stop) ? MB_CONVERGED : MB_EXHAUSTED(&stop);
}

mb_status mb_descend_from(mb_run *run, double *x, mb_direction direction) {
    mb_descent descent;
    mb_descent_open(&descent, run, x);
    return mb_descend(&descent, direction, &run->setup->rule[0], run->stop);
}

static const mb_quantity quantities[] = {
    {"alpha", "\\alpha",
     .meaning = {"the multiple of the direction that led to the point",
                 "шаг по направлению, приведший в эту точку"}},
    {0},
};

#define SCHEME "$$" MB_X "^{k+1} = " MB_XK " + \\alpha_k " MB_HK ", \\quad k = 0, 1, \\dots$$"
#define TESTS                                                                                      \
    "$$\\|" MB_X "^{k+1} - " MB_XK "\\| \\le \\delta, \\quad |f(" MB_X "^{k+1}) - f(" MB_XK        \
    ")| \\le \\delta, \\quad \\|f'(" MB_X "^{k+1})\\| \\le \\delta.$$"

const mb_description mb_descent_description = {
    .title = {"Descent methods", "Методы спуска"},
    .text = {"A descent method chooses a direction $" MB_HK "$ in which $f$ decreases and a step "
             "$\\alpha_k$ along it:" SCHEME "It stops when three inequalities hold together:" TESTS
             "Unless another value is named, $\\delta = \\varepsilon$. It also stops when it "
             "cannot move: when the gradient is zero, or no step lowers $f$.",
             "На каждой итерации метода спуска выбираются направление убывания $" MB_HK
             "$ и шаг $\\alpha_k$ вдоль него:" SCHEME "Счёт заканчивается, когда одновременно "
             "выполнены три неравенства:" TESTS "Если не оговорено иное, $\\delta = "
             "\\varepsilon$. Счёт прекращается и тогда, когда сделать шаг невозможно: градиент "
             "равен нулю или ни один шаг не уменьшает $f$."},
    .quantities = quantities,
};
