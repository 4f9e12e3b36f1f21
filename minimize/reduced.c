#include "minimize/reduced.h"

#include "text/array.h"
#include "text/fail.h"
#include <stdlib.h>

static bool lift(mb_reduced *r, const double *points, size_t count) {
    size_t n = r->face.whole.n;
    r->out_of_memory |= !MB_RESERVE(r->points, r->capacity, count * n);
    for (size_t k = 0; k < count && !r->out_of_memory; k++)
        mb_face_lift(&r->face, points + k * r->face.problem.n, r->points + k * n);
    return !r->out_of_memory;
}

static void on_call(void *observer, char kind, int64_t cost, const double *x, double f) {
    mb_reduced *r = observer;
    if (lift(r, x, 1))
        r->given->on_call(r->given->observer, kind, cost, r->points, f);
}

static void on_iterate(void *observer, const double *x, double f) {
    mb_reduced *r = observer;
    if (lift(r, x, 1))
        r->given->on_iterate(r->given->observer, r->points, f);
}

static void on_shape(void *observer, const double *points, size_t count) {
    mb_reduced *r = observer;
    if (lift(r, points, count))
        r->given->on_shape(r->given->observer, r->points, count);
}

static void on_quantity(void *observer, const char *name, double value, const char *word) {
    const mb_reduced *r = observer;
    r->given->on_quantity(r->given->observer, name, value, word);
}

static bool interrupted(void *observer) {
    const mb_reduced *r = observer;
    return r->given->interrupted(r->given->observer);
}

static void relay_observers(mb_reduced *r) {
    r->options.observer = r;
    r->options.on_call = r->given->on_call ? on_call : NULL;
    r->options.on_iterate = r->given->on_iterate ? on_iterate : NULL;
    r->options.on_shape = r->given->on_shape ? on_shape : NULL;
    r->options.on_quantity = r->given->on_quantity ? on_quantity : NULL;
    r->options.interrupted = r->given->interrupted ? interrupted : NULL;
}

static void make_interval(mb_problem *p) {
    if (!mb_is_boxed(p) || p->n != 1 || !isfinite(*p->upper_bounds - *p->lower_bounds))
        return;
    p->traits ^= MB_BOUNDED | MB_ON_INTERVAL;
    p->lower = *p->lower_bounds;
    p->upper = *p->upper_bounds;
    p->lower_bounds = p->upper_bounds = NULL;
}

bool mb_reduce(mb_reduced *reduced, const mb_problem *problem, const mb_method *method,
               const mb_options *options, mb_error *error) {
    *reduced = (mb_reduced){.given = options};
    if (!mb_face_open(&reduced->face, problem) ||
        (problem->truth && !mb_face_open(&reduced->truth, problem->truth)))
        return MB_NO_MEMORY(error);
    reduced->face.problem.truth = problem->truth ? &reduced->truth.problem : NULL;
    if (method->search)
        make_interval(&reduced->face.problem);
    if (options)
        reduced->options = *options;
    if (options && reduced->face.index)
        relay_observers(reduced);
    return true;
}

void mb_reduced_close(mb_reduced *reduced) {
    mb_face_close(&reduced->face);
    mb_face_close(&reduced->truth);
    free(reduced->points);
}
