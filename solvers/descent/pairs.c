#include "solvers/descent/pairs.h"

typedef struct pair {
    double *s, *y;
    double rho, weight;
} pair;

mb_pairs mb_pairs_open(mb_run *run, size_t capacity) {
    size_t n = run->n;
    mb_pairs m = {.n = n, .capacity = capacity, .kept = mb_scratch(run, capacity, sizeof(pair))};
    double *memory = mb_vector(run, 2 * capacity * n);
    for (size_t k = 0; k < capacity; k++)
        m.kept[k] = (pair){.s = memory + 2 * k * n, .y = memory + (2 * k + 1) * n};
    if (mb_is_boxed(run->problem)) {
        m.scales = mb_vector(run, n);
        m.zeroed = mb_scratch(run, n, sizeof(bool));
    }
    return m;
}

/* The diagonal of the BFGS update of a diagonal Hessian, first scaled to the curvature just seen
   (Gilbert and Lemarechal's update). Unlike the pairs, it outlasts a change of face. */
static void rescale(const mb_pairs *m, const double *s, const double *y, double sy) {
    double *scales = m->scales, yhy = 0, sbs = 0;
    if (m->count == 1)
        mb_fill(m->n, m->gamma, scales);
    for (size_t i = 0; i < m->n; i++) {
        yhy += scales[i] * y[i] * y[i];
        sbs += s[i] * s[i] / scales[i];
    }
    for (size_t i = 0; i < m->n; i++) {
        double old = scales[i], kept = 1 - s[i] * s[i] / (old * sbs);
        double scale = sy * old / (yhy * kept + old * y[i] * y[i]);
        scales[i] = scale > 0 && isfinite(scale) ? scale : old;
    }
}

void mb_pairs_add(mb_pairs *m, const double *s, const double *y) {
    double sy = mb_dot(m->n, s, y);
    if (!(sy > 0) || m->capacity == 0)
        return;
    m->count += m->count < m->capacity;
    pair slot = m->kept[m->count - 1];
    for (size_t k = m->count - 1; k > 0; k--)
        m->kept[k] = m->kept[k - 1];
    mb_copy(m->n, s, slot.s);
    mb_copy(m->n, y, slot.y);
    slot.rho = 1 / sy;
    m->kept[0] = slot;
    m->gamma = sy / mb_dot(m->n, y, y);
    if (m->scales)
        rescale(m, s, y, sy);
}

/* After variables were taken out. A pair whose curvature went with them is dropped. */
static void reweigh(mb_pairs *m) {
    size_t count = 0;
    for (size_t k = 0; k < m->count; k++) {
        pair p = m->kept[k];
        double sy = mb_dot(m->n, p.s, p.y);
        if (!(sy * p.rho > DBL_EPSILON))
            continue;
        p.rho = 1 / sy;
        m->kept[k] = m->kept[count];
        m->kept[count++] = p;
    }
    m->count = count;
}

void mb_pairs_hold(mb_pairs *m, const bool *held) {
    if (!held || memcmp(held, m->zeroed, m->n * sizeof *held) == 0)
        return;
    for (size_t i = 0; i < m->n; i++) {
        for (size_t k = 0; held[i] && !m->zeroed[i] && k < m->count; k++)
            m->kept[k].s[i] = m->kept[k].y[i] = 0;
        m->zeroed[i] = held[i];
    }
    reweigh(m);
}

/* The two-loop recursion. */
void mb_pairs_apply(const mb_pairs *m, double *v) {
    size_t n = m->n;
    if (m->count == 0)
        return;
    for (size_t k = 0; k < m->count; k++) {
        pair *p = &m->kept[k];
        p->weight = p->rho * mb_dot(n, p->s, v);
        mb_move(n, v, -p->weight, p->y, v);
    }
    if (m->scales)
        for (size_t i = 0; i < n; i++)
            v[i] *= m->scales[i];
    else
        mb_scale(n, m->gamma, v, v);
    for (size_t k = m->count; k-- > 0;) {
        const pair *p = &m->kept[k];
        mb_move(n, v, p->weight - p->rho * mb_dot(n, p->y, v), p->s, v);
    }
}
