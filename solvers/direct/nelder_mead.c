/* Nelder and Mead's deformable simplex (Danilin 4.2): reflect the worst vertex, expand after a new
   best, contract after a poor reflection, shrink when that fails too.

   The default accepts points as Lagarias, Reeds, Wright and Wright (1998) do, takes Gao and Han's
   (2012) coefficients, tests both size and values (Danilin 5), and restarts a simplex that has
   collapsed. variant=danilin has the branches of his program and his test (30).

   With bounds the simplex moves freely in a space that is folded onto the box. Points that were
   clipped to the box would flatten it, and it would crawl or stop on the wrong face. */
#include "numerics/elementary.h"
#include "solvers/direct/polytope.h"

enum { REFLECTION, EXPANSION, CONTRACTION, SHRINK, SIZE, SIMPLEX, VARIANT };
static const mb_param params[] = {
    {"reflection", MB_PARAM_REAL, "1", "(0, inf)", "alpha"},
    {"expansion", MB_PARAM_REAL, "auto", "(1, inf)",
     "gamma; auto is 1 + 2/n, and 2 for n = 1 and in Danilin's variant"},
    {"contraction", MB_PARAM_REAL, "auto", "(0, 1)",
     "beta; auto is 3/4 - 1/(2n), and 1/2 likewise"},
    {"shrink", MB_PARAM_REAL, "auto", "(0, 1)", "auto is 1 - 1/n, and 1/2 likewise"},
    {"size", MB_PARAM_REAL, "auto", "(0, inf)",
     "the first edge; auto is a quarter of the start's scale, and 1 in Danilin's variant"},
    {"simplex", MB_PARAM_LIST, "auto", "(-inf, inf)",
     "the first vertices, as in 0,0/1,0/0,1; auto is regular, at the start"},
    {"variant", MB_PARAM_CHOICE, "default", "default|danilin",
     "danilin: the rules of Danilin's program, which stops on the spread of f"},
    {0}};

/* A simplex has collapsed when a cube of its volume has an edge this small beside its size. */
static const double FLAT = 0.02;
static const double PROBE = 1e-3; /* of the first edge (O'Neill 1971) */

typedef struct method {
    mb_polytope p;
    double alpha, gamma, beta, sigma, edge;
    bool danilin;
    int64_t reflections, expansions, contractions, shrinks; /* since the last start */
} method;

/* Returns whether the expanded point was kept. */
static bool expand(method *m) {
    mb_polytope *p = &m->p;
    mb_vertex *reflected = &p->trial[0];
    mb_vertex *expanded = &p->trial[1];
    mb_polytope_try(p, reflected->x, m->gamma, expanded);
    bool better = expanded->f < (m->danilin ? p->vertex[0].f : reflected->f);
    mb_polytope_replace(p, p->n, better ? expanded : reflected);
    m->expansions += better;
    return better;
}

/* From the better of the reflected and the worst point. Returns whether it gained. */
static bool contract(method *m) {
    mb_polytope *p = &m->p;
    mb_vertex *reflected = &p->trial[0];
    mb_vertex *contracted = &p->trial[1];
    double worst = p->vertex[p->n].f;
    bool outside = m->danilin ? reflected->f <= worst : reflected->f < worst;
    mb_polytope_try(p, outside ? reflected->x : p->vertex[p->n].x, m->beta, contracted);
    bool gained = outside && !m->danilin ? contracted->f <= reflected->f : contracted->f < worst;
    if (gained)
        mb_polytope_replace(p, p->n, contracted);
    else if (outside && m->danilin)
        mb_polytope_replace(p, p->n, reflected);
    m->contractions += gained;
    m->reflections -= !(gained && outside);
    return gained;
}

/* Returns false when the simplex is too small to shrink. Seen from a new best vertex it may also
   seem no smaller; that is common at a fold, where f is level, and there it does not end the run.
 */
static bool shrink(method *m) {
    double before = mb_polytope_size(&m->p), best = m->p.vertex[0].f;
    mb_polytope_shrink(&m->p, m->sigma);
    m->shrinks++;
    return mb_polytope_size(&m->p) < before || (m->p.fold.box.count > 0 && m->p.vertex[0].f < best);
}

static inline bool iterate(method *m) {
    mb_polytope *p = &m->p;
    mb_vertex *reflected = &p->trial[0];
    double second_worst = p->vertex[p->n - 1].f;
    bool alive = true;
    const char *move = "reflect";
    mb_polytope_centre(p, p->n);
    mb_polytope_try(p, p->vertex[p->n].x, -m->alpha, reflected);
    m->reflections++;
    if (reflected->f < p->vertex[0].f)
        move = expand(m) ? "expand" : move;
    else if (reflected->f < second_worst || (m->danilin && reflected->f == second_worst))
        mb_polytope_replace(p, p->n, reflected);
    else if (contract(m))
        move = "contract";
    else {
        alive = shrink(m);
        move = "shrink";
    }
    mb_polytope_report(p, move);
    return alive;
}

/* Test (30): the spread of the values about that at the centroid, which costs one more. */
static bool passes_test_30(mb_polytope *p) {
    double at_centre = mb_polytope_value(p, p->centre);
    double sum = 0;
    for (size_t k = 0; k <= p->n; k++)
        sum += mb_square(p->vertex[k].f - at_centre);
    mb_stop_test test =
        mb_tested(&p->run->stop, MB_TEST_SPREAD, sqrt(sum / (double)(p->n + 1)), fabs(at_centre));
    mb_record_stop(p->run, (mb_stopping){MB_CAUSE_TESTS, .tests = {test}});
    return test.value <= test.limit;
}

/* The cheap tests come first: the values, then one vertex, then all. */
static inline bool small_and_level(const mb_polytope *p) {
    const mb_stop *stop = &p->run->stop;
    const mb_vertex *best = &p->vertex[0];
    const mb_vertex *worst = &p->vertex[p->n];
    if (!mb_settled(stop, worst->f - best->f, fabs(best->f)))
        return false;
    double allowed =
        mb_allowance(stop, stop->rule == MB_STOP_ABSOLUTE ? 0 : mb_max_norm(p->n, best->x));
    double size = 0;
    for (size_t k = p->n; k > 0; k--)
        for (size_t i = 0; i < p->n; i++) {
            size = mb_max(size, fabs(p->vertex[k].x[i] - best->x[i]));
            if (!(size < allowed))
                return false;
        }
    mb_record_stop(p->run, (mb_stopping){MB_CAUSE_TESTS,
                                         .tests = {{MB_TEST_SIMPLEX, size, allowed},
                                                   mb_tested(stop, MB_TEST_SPREAD,
                                                             worst->f - best->f, fabs(best->f))}});
    return true;
}

static mb_status descend(method *m) {
    for (;;) {
        bool alive = iterate(m);
        if (m->danilin ? passes_test_30(&m->p) : small_and_level(&m->p))
            return MB_CONVERGED;
        if (!alive)
            return MB_EXHAUSTED(&m->p.run->stop);
    }
}

/* Each move scales the volume by its coefficient, so counting the moves measures it. */
static bool collapsed(const method *m, double first_size) {
    double volume = (double)m->reflections * mb_log(m->alpha) +
                    (double)m->expansions * mb_log(m->gamma) +
                    (double)m->contractions * mb_log(m->beta);
    double edge = mb_exp(volume / (double)m->p.n + (double)m->shrinks * mb_log(m->sigma));
    return edge * first_size < FLAT * mb_polytope_size(&m->p);
}

/* Looks along each axis from the best vertex, and moves it to the first lower point. */
static bool probe_finds_lower(mb_polytope *p, double distance) {
    mb_vertex *best = &p->vertex[0];
    for (size_t k = 0; k < 2 * p->n; k++) {
        double kept = best->x[k / 2];
        best->x[k / 2] += k % 2 ? -distance : distance;
        double f = mb_polytope_value(p, best->x);
        if (f < best->f - 4 * DBL_EPSILON * fabs(f)) {
            best->f = f;
            return true;
        }
        best->x[k / 2] = kept;
    }
    return false;
}

static mb_status descend_with_restarts(method *m) {
    mb_polytope *p = &m->p;
    const mb_stop *stop = &p->run->stop;
    for (;;) {
        double first_size = mb_polytope_size(p);
        double first_f = p->vertex[0].f;
        m->reflections = m->expansions = m->contractions = m->shrinks = 0;
        mb_status status = descend(m);
        double f = p->vertex[0].f;
        double distance =
            mb_max(PROBE * m->edge, 2 * mb_allowance(stop, mb_max_norm(p->n, p->vertex[0].x)));
        bool gained = !mb_settled(stop, first_f - f, fabs(f));
        if (!(gained && collapsed(m, first_size)) && !probe_finds_lower(p, distance))
            return status;
        mb_polytope_make_regular(p, mb_max(m->edge, distance));
    }
}

static double given_or(const mb_run *run, int index, double fallback) {
    return isnan(run->params[index].number) ? fallback : run->params[index].number;
}

static void first_simplex(method *m, const double *x) {
    mb_polytope *p = &m->p;
    const mb_value *given = &p->run->params[SIMPLEX];
    for (size_t k = 0; k < given->rows; k++)
        mb_copy(p->n, given->list + k * p->n, p->vertex[k].x);
    if (given->rows == 0)
        mb_copy(p->n, x, p->vertex[0].x);
    mb_box_project(p->run->box, p->vertex[0].x);
    p->vertex[0].f = mb_f(p->run, p->vertex[0].x);
    p->fold.margin = m->edge;
    for (size_t k = 0; k == 0 || k < given->rows; k++)
        mb_unfold(&p->fold, p->vertex[k].x);
    if (given->rows == 0)
        mb_polytope_make_regular(p, m->edge);
    else
        mb_polytope_evaluate(p);
    mb_polytope_show(p);
}

/* The simplex only comes ever closer to a bound. */
static void land_on_bounds(const method *m, double *x, double f) {
    mb_box box = m->p.run->box;
    for (size_t i = 0; i < box.count; i++) {
        double kept = x[i];
        x[i] = kept - box.lower[i] < box.upper[i] - kept ? box.lower[i] : box.upper[i];
        double there =
            x[i] != kept && fabs(x[i] - kept) < PROBE * m->edge ? mb_f(m->p.run, x) : INFINITY;
        if (there <= f + 4 * DBL_EPSILON * fabs(f))
            f = there;
        else
            x[i] = kept;
    }
}

static mb_status solve(mb_run *run, double *x) {
    bool danilin = run->params[VARIANT].number != 0;
    double n = danilin ? 2 : mb_max((double)run->n, 2);
    method m = {
        .alpha = run->params[REFLECTION].number,
        .gamma = given_or(run, EXPANSION, 1 + 2 / n),
        .beta = given_or(run, CONTRACTION, 0.75 - 0.5 / n),
        .sigma = given_or(run, SHRINK, 1 - 1 / n),
        .edge = given_or(run, SIZE, danilin ? 1 : run->scale / 4),
        .danilin = danilin,
    };
    mb_polytope_open(&m.p, run);
    first_simplex(&m, x);
    mb_status status = danilin && run->box.count == 0 ? descend(&m) : descend_with_restarts(&m);
    mb_copy(run->n, mb_polytope_point(&m.p, m.p.vertex[0].x), x);
    land_on_bounds(&m, x, m.p.vertex[0].f);
    return status;
}

static const char *refuses(const mb_problem *problem, const mb_value *values) {
    const mb_value *given = &values[SIMPLEX];
    bool fits = given->rows == problem->n + 1 && given->count == given->rows * problem->n;
    return given->rows == 0 || fits ? NULL
                                    : "needs a simplex of n + 1 vertices with n numbers each";
}

static const mb_description description = {
    .title = {"The method of Nelder and Mead", "Метод Нелдера — Мида"},
    .text = {"The worst of the $n + 1$ vertices of a simplex is reflected through the centre of "
             "the others. After a new best value the simplex tries to expand in that direction, "
             "and after a poor one it contracts; if that fails too, it shrinks towards its best "
             "vertex. The run stops when its size and the spread of its values are within "
             "$\\varepsilon$ and a probe along the axes finds nothing lower. Danilin's variant "
             "tests the values alone.",
             "Худшая из $n + 1$ вершин многогранника отражается через центр тяжести остальных. "
             "Если получено новое лучшее значение, пробуется растяжение, если плохое — сжатие; "
             "когда не помогает и оно, многогранник стягивается к лучшей вершине (редукция). Счёт "
             "заканчивается, когда его размер и разброс значений не больше $\\varepsilon$, а пробы "
             "вдоль осей не дают улучшения. В варианте Данилина проверяются только значения."},
    .quantities = mb_polytope_quantities,
    .moves = mb_polytope_moves,
};

const mb_method mb_method_nelder_mead = {
    .name = "nelder-mead",
    .summary = "the simplex method of Nelder and Mead",
    .source = "Danilin 4.2",
    .params = params,
    .needs = MB_NEEDS_MATRIX,
    .keeps_bounds = true,
    .solve = solve,
    .refuses = refuses,
    .description = &description,
    .first_step = "size",
};
