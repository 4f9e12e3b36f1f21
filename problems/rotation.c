#include "problems/rotation.h"

#include "numerics/vector.h"

static void normalise(size_t n, double *v) {
    double length = mb_norm(n, v);
    if (length > 0)
        mb_scale(n, 1 / length, v, v);
}

void mb_rotation_draw(const mb_rotation *q, mb_pcg *pcg) {
    for (size_t k = 0; k < q->count; k++) {
        size_t length = q->n - k;
        double *v = q->normals + k * q->n + k;
        if (length == 1) { /* a last reflection or none, to make their number even */
            v[0] = q->n % 2 == 0;
            continue;
        }
        /* The reflection that takes the k-th axis to a uniformly random direction. */
        for (size_t i = 0; i < length; i++)
            v[i] = mb_pcg_normal(pcg);
        normalise(length, v);
        v[0] -= 1;
        normalise(length, v);
    }
}

static void reflect(const mb_rotation *q, size_t k, double *x) {
    size_t length = q->n - k;
    const double *v = q->normals + k * q->n + k;
    mb_move(length, x + k, -2 * mb_dot(length, v, x + k), v, x + k);
}

void mb_rotate(const mb_rotation *q, double *x) {
    for (size_t k = q->count; k-- > 0;)
        reflect(q, k, x);
}

void mb_rotate_back(const mb_rotation *q, double *x) {
    for (size_t k = 0; k < q->count; k++)
        reflect(q, k, x);
}
