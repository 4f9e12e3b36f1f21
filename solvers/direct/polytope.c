#include "solvers/direct/polytope.h"

void mb_polytope_open(mb_polytope *p, mb_run *run) {
    size_t n = run->n;
    double *memory = mb_vector(run, (n + 6) * n);
    *p = (mb_polytope){.run = run,
                       .n = n,
                       .sum = memory,
                       .fold.box = run->box,
                       .point = memory + (n + 5) * n,
                       .centre = memory + n,
                       .trial = {{memory + 2 * n, 0}, {memory + 3 * n, 0}}};
    p->vertex = mb_scratch(run, n + 1, sizeof(mb_vertex));
    for (size_t k = 0; k <= n; k++)
        p->vertex[k].x = memory + (4 + k) * n;
    if (run->options->on_shape)
        p->shown = mb_vector(run, (n + 1) * n);
}

void mb_polytope_resum(mb_polytope *p) {
    mb_copy(p->n, p->vertex[0].x, p->sum);
    for (size_t k = 1; k <= p->n; k++)
        mb_move(p->n, p->sum, 1, p->vertex[k].x, p->sum);
    p->until_resummed = 8 * (p->n + 1);
}

void mb_polytope_show(mb_polytope *p) {
    if (!p->shown)
        return;
    for (size_t k = 0; k <= p->n; k++)
        mb_copy(p->n, mb_polytope_point(p, p->vertex[k].x), p->shown + k * p->n);
    mb_show_shape(p->run, p->shown, p->n + 1);
}

void mb_polytope_evaluate(mb_polytope *p) {
    mb_vertex *v = p->vertex;
    for (size_t k = 1; k <= p->n; k++) {
        mb_vertex fresh = {v[k].x, mb_polytope_value(p, v[k].x)};
        size_t rank = k;
        for (; rank > 0 && v[rank - 1].f > fresh.f; rank--)
            v[rank] = v[rank - 1];
        v[rank] = fresh;
    }
    mb_polytope_resum(p);
}

/* The columns of Danilin's matrix D, with d1 = d2 + edge / sqrt 2. */
void mb_polytope_make_regular(mb_polytope *p, double edge) {
    double n = (double)p->n;
    double d2 = edge / (n * sqrt(2)) * (sqrt(n + 1) - 1);
    double d1 = d2 + edge / sqrt(2);
    for (size_t i = 0; i < p->n; i++) {
        mb_interval side = mb_box_side(p->fold.box, i);
        double share = mb_min((side.high - side.low) / 2 / edge, 1);
        for (size_t k = 1; k <= p->n; k++)
            p->vertex[k].x[i] = p->vertex[0].x[i] + share * (i + 1 == k ? d1 : d2);
    }
    mb_polytope_evaluate(p);
}

void mb_polytope_shrink(mb_polytope *p, double factor) {
    const double *best = p->vertex[0].x;
    for (size_t k = 1; k <= p->n; k++)
        for (size_t i = 0; i < p->n; i++)
            p->vertex[k].x[i] = best[i] + factor * (p->vertex[k].x[i] - best[i]);
    mb_polytope_evaluate(p);
}

double mb_polytope_size(const mb_polytope *p) {
    double size = 0;
    for (size_t k = 1; k <= p->n; k++)
        for (size_t i = 0; i < p->n; i++)
            size = mb_max(fabs(p->vertex[k].x[i] - p->vertex[0].x[i]), size);
    return size;
}

const mb_quantity mb_polytope_quantities[] = {
    {"f_worst", "f_{\\max}", {"the value at the worst vertex", "значение в худшей вершине"}, true},
    {0}};

const mb_move_name mb_polytope_moves[] = {{"reflect", {"reflection", "отражение"}},
                                          {"expand", {"expansion", "растяжение"}},
                                          {"contract", {"contraction", "сжатие"}},
                                          {"shrink", {"shrinking", "редукция"}},
                                          {0}};
