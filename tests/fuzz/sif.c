/* Any text is either refused with a message or becomes a problem that keeps its promises. */
#include "problems/sif/sif.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST = 12 }; /* variables, and residuals, for which derivatives are taken */

static void check(const mb_problem *p) {
    double g[MOST], again[MOST], matrix[MOST * MOST];
    mb_interval box[MOST], slopes[MOST], curvatures[MOST * MOST];
    p->gradient(p->data, p->start, g);
    p->hessian(p->data, p->start, matrix);
    p->hessian_product(p->data, p->start, p->start, again);
    p->levels_off(p->data, p->start);
    if (p->residuals > 0 && p->residuals <= MOST) {
        p->residual_values(p->data, p->start, again);
        p->jacobian(p->data, p->start, matrix);
    }
    for (size_t i = 0; i < p->n; i++)
        box[i] = (mb_interval){p->start[i], p->start[i]};
    bool smooth = p->enclose(p->data, box, slopes, curvatures);
    p->gradient(p->data, p->start, again);
    for (size_t i = 0; i < p->n; i++) {
        /* No call may leave anything behind in the scratch space. */
        if (g[i] != again[i] && !(isnan(g[i]) && isnan(again[i])))
            abort();
        if (smooth && !(slopes[i].low <= slopes[i].high))
            abort();
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = strndup((const char *)data, size);
    mb_error error = {0};
    mb_problem *p = text ? mb_sif_parse(text, "fuzz", &(mb_list){0}, &error) : NULL;
    if (text && !p && error.code == MB_OK)
        abort();
    if (p && p->n <= MOST)
        check(p);
    mb_problem_close(p);
    free(text);
    return 0;
}
