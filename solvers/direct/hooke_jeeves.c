/* Hooke and Jeeves's direct search (Danilin 4.1): explore each coordinate around a base point, and
   while that gains, leap along the line of the last two bases. */
#include "numerics/elementary.h"
#include "solvers/run.h"

enum { DELTA, PATTERN, REDUCTION, EXPLORE };
static const mb_param params[] = {
    {"delta", MB_PARAM_LIST, "0.8", "(0, inf)",
     "the first step: one value, or one for each variable"},
    {"pattern", MB_PARAM_CHOICE, "moving-base", "moving-base|fixed-base",
     "fixed-base: pattern moves keep their first base, which Danilin calls the original"},
    {"reduction", MB_PARAM_CHOICE, "halve", "halve|exponential",
     "how a failed step shrinks; exponential is Danilin's formula (24)"},
    {"explore", MB_PARAM_CHOICE, "single", "single|repeat",
     "repeat: keep stepping along a coordinate while f decreases"},
    {0}};

typedef struct point {
    double *x, f;
} point;

typedef struct search {
    mb_run *run;
    double *step;
    point base, best, trial;
} search;

static void assign(size_t n, point *to, const point *from) {
    mb_copy(n, from->x, to->x);
    to->f = from->f;
}

static bool try_step(mb_run *run, point *p, size_t i, double step) {
    double kept = p->x[i];
    if (mb_box_blocks(run->box, i, kept, step))
        return false;
    p->x[i] = kept + step;
    mb_box_project(run->box, p->x);
    double f = mb_f(run, p->x);
    if (f < p->f) {
        p->f = f;
        return true;
    }
    p->x[i] = kept;
    return false;
}

static void explore(const search *s, point *p) {
    bool repeat = s->run->params[EXPLORE].number != 0;
    for (size_t i = 0; i < s->run->n; i++) {
        double step = s->step[i];
        bool gained = try_step(s->run, p, i, step);
        if (!gained) {
            step = -step;
            gained = try_step(s->run, p, i, step);
        }
        while (gained && repeat)
            gained = try_step(s->run, p, i, step);
    }
}

/* All points lie on a lattice of steps, so a shorter move is rounding. As printed, the method
   takes a gain of one ulp for a success and can repeat it for ever. */
static bool really_moved(const search *s) {
    for (size_t i = 0; i < s->run->n; i++)
        if (fabs(s->trial.x[i] - s->best.x[i]) >= s->step[i] / 2)
            return true;
    return false;
}

static bool pattern_move(search *s) {
    size_t n = s->run->n;
    for (size_t i = 0; i < n; i++)
        s->trial.x[i] = 2 * s->best.x[i] - s->base.x[i];
    mb_box_project(s->run->box, s->trial.x);
    s->trial.f = mb_f(s->run, s->trial.x);
    explore(s, &s->trial);
    if (!(s->trial.f < s->best.f) || !really_moved(s))
        return false;
    if (s->run->params[PATTERN].number == 0)
        assign(n, &s->base, &s->best);
    assign(n, &s->best, &s->trial);
    return true;
}

static void report(const search *s, const char *move) {
    mb_iterate(s->run, s->best.x, s->best.f);
    mb_show_word(s->run, "move", move);
    mb_show_number(s->run, "delta", mb_max_norm(s->run->n, s->step));
}

static double first_step(const mb_run *run, size_t i) {
    const mb_value *delta = &run->params[DELTA];
    return delta->list[delta->count == 1 ? 0 : i];
}

/* Returns whether any step can still move the base. */
static bool reduce(const search *s, int failures) {
    bool exponential = s->run->params[REDUCTION].number != 0;
    bool moves = false;
    for (size_t i = 0; i < s->run->n; i++) {
        s->step[i] *= exponential ? first_step(s->run, i) / mb_exp(failures) : 0.5;
        moves |= s->base.x[i] + s->step[i] != s->base.x[i] && isfinite(s->step[i]);
    }
    return moves;
}

static mb_status solve(mb_run *run, double *x) {
    size_t n = run->n;
    double *memory = mb_vector(run, 3 * n);
    search s = {run, memory, {x, mb_f(run, x)}, {memory + n, 0}, {memory + 2 * n, 0}};
    for (size_t i = 0; i < n; i++) {
        mb_interval side = mb_box_side(run->box, i);
        s.step[i] = mb_min(first_step(run, i), side.high - side.low);
    }
    for (int failures = 0;;) {
        assign(n, &s.best, &s.base);
        explore(&s, &s.best);
        if (s.best.f < s.base.f) {
            failures = 0;
            report(&s, "explore");
            while (pattern_move(&s))
                report(&s, "pattern");
            assign(n, &s.base, &s.best);
            continue;
        }
        bool moves = reduce(&s, ++failures);
        if (mb_settled(&run->stop, mb_norm(n, s.step), mb_norm(n, x)) &&
            run->stop.tol + run->stop.rtol > 0)
            return MB_PASSED(
                run, mb_tested(&run->stop, MB_TEST_PROBE, mb_norm(n, s.step), mb_norm(n, x)));
        if (!moves)
            return MB_EXHAUSTED(&run->stop);
    }
}

static const char *refuses(const mb_problem *problem, const mb_value *values) {
    size_t count = values[DELTA].count;
    return count == 1 || count == problem->n ? NULL : "needs one delta, or one for each variable";
}

static const mb_quantity quantities[] = {
    {"delta", "\\Delta x", .meaning = {"the probing step", "шаг исследующего поиска"}},
    {0},
};

static const mb_move_name moves[] = {
    {"explore", {"exploration", "исследование"}}, {"pattern", {"pattern", "по образцу"}}, {0}};

static const mb_description description = {
    .title = {"The method of Hooke and Jeeves", "Метод Хука — Дживса"},
    .text = {"An exploration changes each variable by $\\pm\\Delta x$ and keeps what lowers $f$. "
             "After a success a pattern move leaps to $2" MB_XK " - " MB_X "^{k-1}$ and explores "
             "there, for as long as that gains. When an exploration fails, $\\Delta x$ is reduced, "
             "until $\\|\\Delta x\\| \\le \\varepsilon$. By default it starts at $@delta@$ and is "
             "halved.",
             "Исследующий поиск меняет каждую переменную на $\\pm\\Delta x$ и сохраняет изменения, "
             "уменьшающие $f$. После успеха делается шаг по образцу в точку $2" MB_XK " - " MB_X
             "^{k-1}$ с новым исследованием, и так, пока функция убывает. После неудачного "
             "исследования $\\Delta x$ уменьшается; счёт идёт, пока $\\|\\Delta x\\| > "
             "\\varepsilon$. По умолчанию вначале $\\Delta x = @delta@$, и шаг делится пополам."},
    .quantities = quantities,
    .moves = moves,
};

const mb_method mb_method_hooke_jeeves = {
    .name = "hooke-jeeves",
    .summary = "coordinate probes and pattern moves",
    .source = "Danilin 4.1",
    .params = params,
    .keeps_bounds = true,
    .solve = solve,
    .refuses = refuses,
    .description = &description,
    .first_step = "delta",
};
