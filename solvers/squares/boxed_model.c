#include "solvers/squares/boxed_model.h"

#include "numerics/matrix.h"

enum { MOST_FACES = 50, MOST_HALVINGS = 10 };

void mb_boxed_model_open(mb_boxed_model *boxed, mb_run *run, const mb_linear_model *model) {
    size_t n = run->n;
    *boxed = (mb_boxed_model){.model = model, .box = run->box};
    if (run->box.count == 0)
        return;
    double **vectors[] = {&boxed->low,    &boxed->high,      &boxed->norms, &boxed->r,
                          &boxed->target, &boxed->candidate, &boxed->work};
    for (size_t k = 0; k < sizeof vectors / sizeof *vectors; k++)
        *vectors[k] = mb_vector(run, n);
    boxed->rows = mb_vector(run, n * n);
    boxed->held = mb_scratch(run, n, sizeof(bool));
    boxed->stopped = mb_scratch(run, n, sizeof(int));
    mb_linear_model_open(&boxed->face, run, n);
}

static double share_allowed(const mb_boxed_model *boxed, size_t j, int way) {
    return boxed->last || way == boxed->stopped[j] ? 1 : 0.5;
}

static int way_stopped(const mb_boxed_model *boxed, const double *p, size_t k) {
    return !mb_box_blocks(mb_boxed_model_steps(boxed), k, p[k], p[k]) ? 0 : p[k] < 0 ? -1 : 1;
}

void mb_boxed_model_note_step(mb_boxed_model *boxed, const double *p) {
    for (size_t k = 0; k < boxed->box.count; k++)
        boxed->stopped[boxed->model->order[k]] = way_stopped(boxed, p, k);
}

void mb_boxed_model_fit(mb_boxed_model *boxed, const double *x, bool last) {
    const mb_linear_model *model = boxed->model;
    size_t n = boxed->box.count;
    boxed->last = last;
    for (size_t k = 0; k < n; k++) {
        size_t j = model->order[k];
        double scale = model->scale[j];
        boxed->low[k] =
            scale > 0 ? (boxed->box.lower[j] - x[j]) * scale * share_allowed(boxed, j, -1) : 0;
        boxed->high[k] =
            scale > 0 ? (boxed->box.upper[j] - x[j]) * scale * share_allowed(boxed, j, 1) : 0;
        for (size_t i = 0; i < n; i++)
            boxed->rows[i * n + k] = i >= model->qr.rank || i > k ? 0
                                     : i == k                     ? model->qr.diagonal[k]
                                                                  : mb_qr_column(&model->qr, k)[i];
    }
}

/* boxed->r = q + R p */
static void predict(const mb_boxed_model *boxed, const double *q, const double *p) {
    const mb_linear_model *model = boxed->model;
    mb_multiply(model->n, model->n, boxed->rows, p, boxed->r);
    mb_move(model->qr.rank, boxed->r, 1, q, boxed->r);
}

static double predicted_fall(const mb_boxed_model *boxed, const double *p) {
    const mb_linear_model *model = boxed->model;
    double *change = boxed->work;
    mb_linear_model_change(model, p, change);
    return -2 * mb_dot(model->qr.rank, model->q, change) - mb_dot(model->qr.rank, change, change);
}

/* Leaves in boxed->r the residuals after the held part of p, and returns the length of that. */
static double take_held_part(const mb_boxed_model *boxed, const double *q, const double *p) {
    size_t n = boxed->model->n;
    for (size_t k = 0; k < n; k++)
        boxed->work[k] = boxed->held[k] ? p[k] : 0;
    predict(boxed, q, boxed->work);
    return mb_norm(n, boxed->work);
}

/* The face's step, which is in boxed->candidate, in the place of the free part of p. */
static void put_free_part(const mb_boxed_model *boxed, double *p) {
    mb_linear_model_unscale(&boxed->face, boxed->candidate, boxed->work);
    for (size_t k = 0; k < boxed->model->n; k++)
        p[k] = boxed->held[k] ? p[k] : boxed->work[k];
}

/* The target is the best step that agrees with p where that is held. */
static void find_target(mb_boxed_model *boxed, double radius, const double *p) {
    size_t n = boxed->model->n;
    for (size_t k = 0; k < n; k++) {
        for (size_t i = 0; i <= k; i++)
            boxed->work[i] = boxed->rows[i * n + k];
        boxed->norms[k] = boxed->held[k] ? 0 : mb_norm(k + 1, boxed->work);
    }
    double share = take_held_part(boxed, boxed->model->q, p) / radius;
    mb_fill(n, 1, boxed->face.scale);
    mb_linear_model_fit(&boxed->face, boxed->r, boxed->rows, boxed->norms);
    mb_linear_model_step(&boxed->face, radius * sqrt(mb_max(1 - share * share, 0.01)),
                         boxed->candidate);
    mb_copy(n, p, boxed->target);
    put_free_part(boxed, boxed->target);
}

/* The candidate is p + t way, bent at the bounds. Returns its fall. */
static double try_towards(const mb_boxed_model *boxed, const double *p, const double *way,
                          double t) {
    for (size_t k = 0; k < boxed->model->n; k++) {
        double bound = way[k] < 0 ? boxed->low[k] : boxed->high[k];
        boxed->candidate[k] =
            way[k] != 0 && t >= (bound - p[k]) / way[k] ? bound : p[k] + t * way[k];
    }
    return predicted_fall(boxed, boxed->candidate);
}

/* Goes towards a target outside the box: to the first bound, or past many at once if that is
   better. The variables that were stopped are held. */
static void advance(const mb_boxed_model *boxed, double *p) {
    size_t n = boxed->model->n;
    mb_box steps = mb_boxed_model_steps(boxed);
    double *way = boxed->target;
    mb_move(n, boxed->target, -1, p, way);
    double first = mb_box_longest_step(steps, p, way), t = 1;
    double at_first = try_towards(boxed, p, way, first);
    for (int k = 0; t > first && !(try_towards(boxed, p, way, t) > at_first); k++)
        t = k < MOST_HALVINGS ? t / 2 : 0;
    try_towards(boxed, p, way, mb_max(t, first));
    mb_copy(n, boxed->candidate, p);
    mb_box_project(steps, p);
    for (size_t k = 0; k < n; k++)
        boxed->held[k] |= mb_box_blocks(steps, k, p[k], way[k]);
}

/* Holds just those variables that the damped model presses against a bound at p. Returns whether
   any was released. */
static bool hold_pressed(const mb_boxed_model *boxed, const double *p) {
    size_t n = boxed->model->n;
    bool released = false;
    predict(boxed, boxed->model->q, p);
    mb_multiply_transposed(n, n, boxed->rows, boxed->r, boxed->work);
    for (size_t k = 0; k < n; k++) {
        double slope = boxed->work[k] + boxed->face.lambda * p[k];
        bool pressed = mb_box_blocks(mb_boxed_model_steps(boxed), k, p[k], -slope);
        released |= boxed->held[k] && !pressed;
        boxed->held[k] = pressed;
    }
    return released;
}

double mb_boxed_model_step(mb_boxed_model *boxed, double radius, double *p) {
    size_t n = boxed->model->n;
    double fall = 0;
    mb_fill(n, 0, p);
    boxed->face.lambda = 0;
    hold_pressed(boxed, p);
    for (int faces = 1;; faces++) {
        find_target(boxed, radius, p);
        if (faces == MOST_FACES || !mb_all_finite(n, boxed->target))
            break;
        if (!mb_box_holds(mb_boxed_model_steps(boxed), boxed->target)) {
            advance(boxed, p);
            continue;
        }
        double before = fall;
        fall = predicted_fall(boxed, boxed->target);
        if (fall >= predicted_fall(boxed, p))
            mb_copy(n, boxed->target, p);
        if (!(fall > before) || !hold_pressed(boxed, p))
            break;
    }
    return predicted_fall(boxed, p);
}

void mb_boxed_model_solve(const mb_boxed_model *boxed, const double *q, double *p) {
    take_held_part(boxed, q, p);
    mb_qr_reflect(&boxed->face.qr, boxed->r);
    mb_linear_model_solve(&boxed->face, boxed->r, boxed->candidate);
    put_free_part(boxed, p);
}

void mb_boxed_model_land(const mb_boxed_model *boxed, const double *p, double *end) {
    for (size_t k = 0; k < boxed->box.count; k++) {
        size_t j = boxed->model->order[k];
        int way = way_stopped(boxed, p, k);
        if (way != 0 && share_allowed(boxed, j, way) == 1)
            end[j] = way < 0 ? boxed->box.lower[j] : boxed->box.upper[j];
    }
    mb_box_project(boxed->box, end);
}
