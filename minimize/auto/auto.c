/* Runs a method that suits the problem, checks where it stopped, and goes on from there until that
   is a minimum or no method gets any further. */
#include "minimize/auto/auto.h"

#include "minimize/auto/search.h"
#include "minimize/choice.h"
#include "solvers/scalar.h"

enum {
    MOST_ROUNDS = 16,
    FIRST_ROUNDS = 2,       /* in which a method may go on after an escape */
    MOST_FUTILE_ESCAPES = 3 /* in a row */
};

typedef struct driver {
    mb_search search;
    mb_choices choices;
    bool has_gradient; /* and may use it */
    size_t turn;       /* counts the changes of method */
    bool jammed;       /* x is on a kink, where no line search can start */
    mb_auto_action *actions;
    int64_t cost_before, iterations_before; /* the action under way */
    double *from;                           /* where the round began */
    mb_status status;
} driver;

/* A round is one method's run, and the check of its point. */
typedef struct outcome {
    mb_finding found;
    bool converged; /* the method did, and the check found nothing lower */
    bool crawled;   /* the method used up its share of the budget */
    bool advanced;  /* x has moved downhill by more than the tolerance */
    bool futile;    /* an escape that gained next to nothing, as one along a set of minima does */
} outcome;

static void end_action(driver *d, double f) {
    mb_run *run = d->search.run;
    mb_action *action = &d->actions[run->action_count].facts;
    if (run->evaluator.cost == d->cost_before && run->action_count > 0)
        return;
    d->actions[run->action_count].kind = d->search.doing;
    action->cost = run->evaluator.cost - d->cost_before;
    action->iterations = run->iterations - d->iterations_before;
    action->f = f;
    d->cost_before = run->evaluator.cost;
    d->iterations_before = run->iterations;
    run->action_count++;
}

/* The methods' tolerances are absolute. So they shrink with x, and after the first round with the
   fall in f. */
static void scale_tolerance(mb_search *s) {
    mb_run *run = s->run;
    const mb_problem *problem = run->problem;
    double unit = mb_on_interval(problem) ? problem->upper - problem->lower : run->scale;
    if (run->action_count > 0) {
        double fall = run->evaluator.f_first - s->f;
        run->scale = 0;
        for (size_t i = 0; i < s->n; i++)
            run->scale = mb_max(mb_search_scale(s, i), run->scale);
        unit = mb_min(fall > 0 ? fall : 0, run->scale);
    }
    run->stop.tol = s->tol * mb_min(unit, 1);
}

static void run_method(void *context) {
    driver *d = context;
    d->status = mb_solve(d->search.run, d->search.x);
}

/* Ends a method that crawls at `cost`, and takes back any halt that another method might mend. */
static void run_within(driver *d, int64_t cost) {
    mb_run *run = d->search.run;
    int64_t budget = run->evaluator.budget;
    bool limited = cost < budget - run->evaluator.cost;
    run->evaluator.budget = limited ? run->evaluator.cost + cost : budget;
    if (!mb_try(run, run_method, d)) {
        d->status = run->status;
        bool spent = d->status == MB_BUDGET && (!limited || run->keeps_point);
        if (run->out_of_memory || d->status == MB_BAD_START || spent)
            mb_halt(run, d->status);
        run->ended = false;
    }
    run->gradient = NULL; /* x moves on without it */
    run->evaluator.budget = budget;
}

/* Without noise, a converged method's own point must be as low as the best that has been seen. */
static void take_answer(driver *d) {
    mb_search *s = &d->search;
    const mb_evaluator *counter = &s->run->evaluator;
    if (d->status == MB_CONVERGED && !mb_equal(s->n, s->x, counter->x_best)) {
        s->f = mb_f(s->run, s->x);
        if (isfinite(s->f) && s->f <= counter->f_best + 1e3 * mb_search_rounding(s))
            return;
    }
    mb_copy(s->n, counter->x_best, s->x);
    s->f = counter->f_best;
}

static void attempt(driver *d, const mb_solver *solver, int64_t cost) {
    mb_run *run = d->search.run;
    mb_action *action = &d->actions[run->action_count].facts;
    action->method = solver->setup.solver.method->name;
    action->step = solver->rule ? solver->rule->name : NULL;
    d->search.doing = MB_RAN_METHOD;
    run->note = NULL;
    run->units = NULL;
    mb_run_adopt(run, &solver->setup);
    scale_tolerance(&d->search);
    run_within(d, cost);
}

/* Such a method is not held up by a kink. */
static bool models_pieces(const mb_method *method) {
    return (method->needs & (MB_NEEDS_PIECES | MB_NEEDS_GRADIENT)) == MB_NEEDS_PIECES;
}

static mb_finding check(driver *d) {
    mb_search *s = &d->search;
    const mb_problem *problem = s->run->problem;
    bool smooth = !(problem->traits & MB_NONSMOOTH);
    d->actions[s->run->action_count] = (mb_auto_action){0};
    s->doing = MB_CHECKED_POINT;
    if (problem->residuals && s->f == 0)
        return MB_SETTLED;
    if (smooth && d->has_gradient && s->n <= MB_AUTO_DENSE) {
        mb_finding found = mb_settle(s);
        /* A function may have kinks without saying so. */
        bool suspect = d->jammed || found != MB_SETTLED || d->status != MB_CONVERGED;
        d->jammed = suspect && mb_is_at_kink(s);
        return d->jammed ? MB_UNSURE : found;
    }
    if (mb_poll_around(s)) {
        s->doing = MB_WENT_LOWER;
        return MB_ESCAPED;
    }
    /* trust-model says that it has stalled when rounding keeps it from a fine tolerance. */
    bool ended = d->status == MB_CONVERGED || (d->status == MB_STALLED && !d->has_gradient);
    bool trusted = ended && (models_pieces(s->run->setup->solver.method) ||
                             (smooth && (d->has_gradient || !mb_is_at_kink(s))));
    return trusted ? MB_SETTLED : MB_UNSURE;
}

static bool has_moved(driver *d, double f_before) {
    mb_search *s = &d->search;
    mb_move(s->n, s->x, -1, d->from, s->direction);
    return s->f < f_before - mb_search_rounding(s) &&
           mb_relative_length(s, s->direction) > 100 * s->tol;
}

static const mb_solver *method_in_turn(const driver *d) {
    return d->choices.solvers[d->turn % d->choices.count];
}

static bool has_run_away(const driver *d) {
    const mb_evaluator *counter = &d->search.run->evaluator;
    return d->status == MB_UNBOUNDED || mb_max_norm(d->search.n, counter->x_best) > counter->reach;
}

/* If f is bounded below, a method that runs away may only have taken a wild step. The next one
   then tries from the same point, and the run goes on if it finds a lower f within reach. */
static void descend(driver *d, int64_t patience) {
    mb_search *s = &d->search;
    const mb_problem *problem = s->run->problem;
    if (d->jammed)
        mb_step_off_kinks(s);
    attempt(d, method_in_turn(d), patience);
    if (has_run_away(d) && (problem->bounded_below || problem->residuals)) {
        end_action(d, s->run->evaluator.f_best);
        mb_copy(s->n, d->from, s->x);
        d->turn++;
        attempt(d, method_in_turn(d), patience);
    }
    if (has_run_away(d))
        mb_halt(s->run, MB_UNBOUNDED);
    take_answer(d);
    end_action(d, s->f);
}

static outcome play_round(driver *d, int64_t patience) {
    mb_search *s = &d->search;
    double f_before = s->f;
    mb_copy(s->n, s->x, d->from);
    descend(d, patience);
    bool method_moved = has_moved(d, f_before);
    mb_finding found = check(d);
    end_action(d, s->f);
    bool escaped = found == MB_ESCAPED;
    return (outcome){.found = found,
                     .converged = d->status == MB_CONVERGED && !escaped,
                     .crawled = d->status == MB_BUDGET,
                     .advanced = escaped || isinf(f_before) || has_moved(d, f_before),
                     .futile =
                         escaped && !method_moved && f_before - s->f <= mb_negligible_fall(s)};
}

/* Plays rounds until the point is a minimum, or the other methods have all failed to move it. */
static mb_status go_round(driver *d) {
    mb_run *run = d->search.run;
    size_t others = d->choices.count > 1 ? d->choices.count - 1 : 1;
    size_t idle_rounds = 0, futile_escapes = 0;
    bool converged_here = false;
    int64_t patience = 1000 * (int64_t)(run->n + 1);
    for (int round = 0; round < MOST_ROUNDS; round++, patience += patience / 2) {
        outcome last = play_round(d, patience);
        run->note = NULL;
        futile_escapes = last.futile ? futile_escapes + 1 : 0;
        if (last.found == MB_SETTLED || futile_escapes == MOST_FUTILE_ESCAPES)
            return MB_CONVERGED;

        idle_rounds = last.advanced ? 0 : idle_rounds + 1;
        converged_here = last.converged || (converged_here && !last.advanced);
        if (idle_rounds == others)
            return converged_here ? MB_CONVERGED : MB_STALLED;

        bool goes_on = last.found == MB_ESCAPED && !last.crawled && round < FIRST_ROUNDS;
        if (!goes_on)
            d->turn++;
    }
    run->note = "f was still decreasing after every method had been tried";
    return MB_STALLED;
}

/* On an interval there is one method, and under noise a lower value means nothing. */
static void drive(void *context) {
    driver *d = context;
    mb_run *run = d->search.run;
    if (mb_on_interval(run->problem) || run->problem->truth)
        attempt(d, method_in_turn(d), MB_MAX_BUDGET);
    else
        d->status = go_round(d);
}

static mb_status solve(mb_run *run, double *x) {
    size_t n = run->n;
    const mb_setup *own = run->setup;
    driver d = {.search = {.run = run, .n = n, .tol = run->options->tol, .x = x, .f = INFINITY},
                .has_gradient = run->problem->gradient && !run->differences};
    double **vectors[] = {&d.search.least_scale, &d.search.direction, &d.search.trial, &d.from};
    for (size_t k = 0; k < sizeof vectors / sizeof *vectors; k++)
        *vectors[k] = mb_vector(run, n);
    for (size_t i = 0; i < n; i++) {
        mb_interval side = mb_box_side(run->box, i);
        d.search.least_scale[i] =
            mb_min(x[i] != 0 ? fabs(x[i]) : run->scale, mb_min(side.high - side.low, 1));
    }
    d.search.pcg = mb_pcg_seed(run->options->seed, 0);
    run->actions = d.actions = mb_scratch(run, 3 * MOST_ROUNDS + 1, sizeof *d.actions);
    run->out_of_memory = !mb_choose(run->problem, !d.has_gradient, &d.choices);
    if (!run->out_of_memory) {
        bool fell = !mb_try(run, drive, &d) && run->status == MB_UNBOUNDED;
        /* The best value is never -inf, so it is still +inf if that came first. */
        double best = run->evaluator.f_best;
        end_action(&d, fell && isinf(best) ? -INFINITY : best);
    }
    mb_run_adopt(run, own);
    mb_choices_free(&d.choices);
    return d.status;
}

const mb_method mb_method_auto = {
    .name = "auto",
    .summary = "chooses methods to suit the problem, and goes on until it has a minimum",
    .source = "minbench",
    .chooses = true,
    .description = &mb_auto_description,
    .keeps_bounds = true,
    .solve = solve,
};
