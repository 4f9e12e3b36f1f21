/* The n + 1 vertices that the simplex methods move, kept in the order of their values. */
#ifndef MB_SOLVERS_DIRECT_POLYTOPE_H
#define MB_SOLVERS_DIRECT_POLYTOPE_H

#include "solvers/direct/fold.h"
#include "solvers/run.h"

typedef struct mb_vertex {
    double *x, f;
} mb_vertex;

typedef struct mb_polytope {
    mb_run *run;
    size_t n;
    mb_vertex *vertex;     /* the best first; among equals, the oldest first */
    mb_vertex trial[2];    /* room for the points being tried */
    double *sum, *centre;  /* of all vertices; of all but the one that moves */
    size_t until_resummed; /* a running sum gathers rounding, so it is redone now and then */
    double *shown;
    mb_fold fold; /* with bounds: from the vertices to the points that they stand for */
    double *point;
} mb_polytope;

void mb_polytope_open(mb_polytope *p, mb_run *run);

/* The point that a vertex stands for, until the next call. */
static inline const double *mb_polytope_point(mb_polytope *p, const double *x) {
    if (p->fold.box.count == 0)
        return x;
    mb_fold_into_box(&p->fold, x, p->point);
    return p->point;
}

static inline double mb_polytope_value(mb_polytope *p, const double *x) {
    return mb_f(p->run, mb_polytope_point(p, x));
}

/* Builds the regular simplex of this edge on the first vertex, whose value is known. It is squeezed
   where the box is narrow. */
void mb_polytope_make_regular(mb_polytope *p, double edge);

/* Evaluates all vertices but the first, and sorts them. */
void mb_polytope_evaluate(mb_polytope *p);

/* Draws every vertex towards the best. */
void mb_polytope_shrink(mb_polytope *p, double factor);

/* The greatest distance in any coordinate from the best vertex to another. */
double mb_polytope_size(const mb_polytope *p);

void mb_polytope_resum(mb_polytope *p);
void mb_polytope_show(mb_polytope *p);

/* The centroid of all vertices but one: Danilin's (25). */
static inline void mb_polytope_centre(mb_polytope *p, size_t without) {
    const double *restrict left_out = p->vertex[without].x;
    const double *restrict sum = p->sum;
    double *restrict centre = p->centre;
    double share = 1 / (double)p->n;
    for (size_t i = 0; i < p->n; i++)
        centre[i] = (sum[i] - left_out[i]) * share;
}

/* Evaluates centre + t (x - centre). */
static inline void mb_polytope_try(mb_polytope *p, const double *x, double t, mb_vertex *trial) {
    const double *restrict centre = p->centre;
    double *restrict out = trial->x;
    for (size_t i = 0; i < p->n; i++)
        out[i] = centre[i] + t * (x[i] - centre[i]);
    trial->f = mb_polytope_value(p, trial->x);
}

/* Puts the trial in the place of the vertex of this rank, and returns its own rank. */
static inline size_t mb_polytope_replace(mb_polytope *p, size_t rank, mb_vertex *trial) {
    mb_vertex *v = p->vertex;
    mb_vertex fresh = *trial;
    const double *restrict old = trial->x = v[rank].x;
    double *restrict sum = p->sum;
    for (size_t i = 0; i < p->n; i++)
        sum[i] += fresh.x[i] - old[i];
    for (; rank < p->n && v[rank + 1].f <= fresh.f; rank++)
        v[rank] = v[rank + 1];
    for (; rank > 0 && v[rank - 1].f > fresh.f; rank--)
        v[rank] = v[rank - 1];
    v[rank] = fresh;
    if (--p->until_resummed == 0)
        mb_polytope_resum(p);
    return rank;
}

/* Ends an iteration. */
static inline void mb_polytope_report(mb_polytope *p, const char *move) {
    mb_iterate(p->run, mb_polytope_point(p, p->vertex[0].x), p->vertex[0].f);
    mb_show_word(p->run, "move", move);
    mb_show_number(p->run, "f_worst", p->vertex[p->n].f);
    if (p->shown)
        mb_polytope_show(p);
}

extern const mb_quantity mb_polytope_quantities[];
extern const mb_move_name mb_polytope_moves[];

#endif
