/* Any text is either refused with a message or becomes a problem that keeps its promises. */
#include "numerics/vector.h"
#include "problems/registry.h"
#include <stdlib.h>
#include <string.h>

enum { MOST = 12 }; /* variables, and pieces, for which derivatives are taken */

static void require(bool promise) {
    if (!promise)
        abort();
}

static bool same(double a, double b) {
    return a == b || (isnan(a) && isnan(b));
}

static void check_pieces(const mb_problem *p, const double *x, double f) {
    double out[MOST * MOST * MOST], greatest = -INFINITY;
    p->piece_values(p->data, x, out);
    for (size_t k = 0; k < p->pieces; k++)
        greatest = mb_max(out[k], greatest);
    require(greatest == f || !isfinite(f) || !mb_all_finite(p->pieces, out));
    p->piece_gradients(p->data, x, out);
    p->piece_hessians(p->data, x, out);
}

static void check_at(const mb_problem *p, const double *x) {
    size_t n = p->n;
    double f = p->value(p->data, x), g[MOST], again[MOST], h[MOST * MOST];
    p->gradient(p->data, x, g);
    p->hessian(p->data, x, h);
    if (p->pieces > 0 && p->pieces <= MOST)
        check_pieces(p, x, f);
    p->gradient(p->data, x, again); /* no call may leave anything behind in the scratch space */
    for (size_t i = 0; i < n; i++) {
        require(same(g[i], again[i]));
        for (size_t j = 0; j < i; j++)
            require(same(h[i * n + j], h[j * n + i]));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = strndup((const char *)data, size);
    mb_error error = {0};
    mb_problem *p = text ? mb_problem_from_text(text, &error) : NULL;
    require(p || !text || error.message[0]);
    if (p && p->n <= MOST) {
        check_at(p, p->start);
        check_at(p, (const double[MOST]){0.5, -2, 3, 1e-200, 1e200, 1, 1, 1, 1, 1, 1, 1});
    }
    mb_problem_close(p);
    free(text);
    return 0;
}
