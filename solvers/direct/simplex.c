/* The rigid regular simplex of Spendley, Hext and Himsworth (Danilin 4.2): reflect the worst
   vertex through the others. Two rules stop it from cycling: the newest vertex is never reflected
   back, and the simplex is halved once it has circled one vertex for too long. */
#include "solvers/direct/polytope.h"

enum { SIZE };
static const mb_param params[] = {{"size", MB_PARAM_REAL, "auto", "(0, inf)",
                                   "the first edge; auto is a quarter of the start's scale"},
                                  {0}};

/* Reflects until the best vertex has stood for 1.65 n + 0.05 n^2 steps, their empirical limit. */
static void roll(mb_polytope *p) {
    size_t n = p->n;
    size_t patience = (165 * n + 5 * n * n + 99) / 100;
    size_t newest = 0;
    for (size_t age = 0; age <= patience; age++) {
        size_t rank = newest == n ? n - 1 : n;
        if (rank == 0)
            return;
        mb_polytope_centre(p, rank);
        mb_polytope_try(p, p->vertex[rank].x, -1, &p->trial[0]);
        newest = mb_polytope_replace(p, rank, &p->trial[0]);
        mb_polytope_report(p, "reflect");
        if (newest == 0)
            age = 0;
    }
}

static mb_status solve(mb_run *run, double *x) {
    double edge = isnan(run->params[SIZE].number) ? run->scale / 4 : run->params[SIZE].number;
    mb_polytope p;
    mb_polytope_open(&p, run);
    mb_copy(run->n, x, p.vertex[0].x);
    p.vertex[0].f = mb_f(run, x);
    for (;;) {
        mb_polytope_make_regular(&p, edge);
        mb_polytope_show(&p);
        roll(&p);
        mb_copy(run->n, p.vertex[0].x, x);
        double size = mb_norm(run->n, x);
        double spread = p.vertex[run->n].f - p.vertex[0].f;
        if (mb_settled(&run->stop, edge, size) &&
            mb_settled(&run->stop, spread, fabs(p.vertex[0].f)))
            return MB_PASSED(run, mb_tested(&run->stop, MB_TEST_SIMPLEX, edge, size),
                             mb_tested(&run->stop, MB_TEST_SPREAD, spread, fabs(p.vertex[0].f)));
        if (edge <= DBL_EPSILON * size || edge < DBL_MIN)
            return MB_EXHAUSTED(&run->stop);
        edge /= 2;
    }
}

static const mb_description description = {
    .title = {"The regular simplex", "Поиск по регулярному симплексу"},
    .text = {"The worst of the $n + 1$ vertices of a regular simplex is reflected through the "
             "centre of the others. The newest vertex is never reflected back, and the edge is "
             "halved when the best vertex has stood for too long. The run stops when the edge and "
             "the spread of the values are within $\\varepsilon$.",
             "Худшая из $n + 1$ вершин правильного симплекса отражается через центр тяжести "
             "остальных. Только что полученная вершина обратно не отражается, а если лучшая "
             "вершина долго не меняется, ребро уменьшается вдвое. Счёт заканчивается, когда ребро "
             "и разброс значений не больше $\\varepsilon$."},
    .quantities = mb_polytope_quantities,
    .moves = mb_polytope_moves,
};

const mb_method mb_method_simplex = {
    .name = "simplex",
    .summary = "a rigid regular simplex (Spendley, Hext, Himsworth)",
    .source = "Danilin 4.2",
    .params = params,
    .needs = MB_NEEDS_MATRIX,
    .solve = solve,
    .description = &description,
    .first_step = "size",
};
