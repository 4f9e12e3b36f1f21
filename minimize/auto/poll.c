/* Looking for a way down by values alone. */
#include "minimize/auto/search.h"

enum { MOST_AXES = 20 };

double mb_relative_length(const mb_search *s, const double *direction) {
    double length = 0;
    for (size_t i = 0; i < s->n; i++)
        length = mb_max(fabs(direction[i]) / mb_search_scale(s, i), length);
    return length;
}

static void move(const mb_search *s, const double *direction, double t, double *to) {
    mb_move(s->n, s->x, t, direction, to);
    mb_box_project(s->run->box, to);
}

double mb_value_towards(mb_search *s, const double *direction, double t) {
    move(s, direction, t, s->trial);
    bool blocked = s->run->box.count > 0 && mb_equal(s->n, s->x, s->trial);
    return blocked ? s->f : mb_f(s->run, s->trial);
}

void mb_go_to(mb_search *s, const double *direction, double t, double f) {
    move(s, direction, t, s->x);
    s->f = f;
    mb_iterate(s->run, s->x, f);
}

void mb_go_along(mb_search *s, const double *direction, double t, double f) {
    double further = 0;
    while ((further = mb_value_towards(s, direction, 2 * t)) < f) {
        f = further;
        t *= 2;
    }
    mb_go_to(s, direction, t, f);
}

bool mb_poll_along(mb_search *s, const double *direction, double share) {
    double t = share / mb_relative_length(s, direction);
    for (int side = 1; side >= -1 && isfinite(t); side -= 2) {
        double f = mb_value_towards(s, direction, side * t);
        if (f < s->f - mb_search_rounding(s)) {
            mb_go_along(s, direction, side * t, f);
            return true;
        }
    }
    return false;
}

static void draw_direction(mb_search *s) {
    for (size_t i = 0; i < s->n; i++)
        s->direction[i] = mb_search_scale(s, i) * mb_pcg_uniform(&s->pcg, -1, 1);
}

/* Any move off a bound may cost more than is to be gained within the face. */
static void keep_to_face(mb_search *s) {
    mb_box box = s->run->box;
    for (size_t i = 0; i < box.count; i++)
        if (s->x[i] == box.lower[i] || s->x[i] == box.upper[i])
            s->direction[i] = 0;
}

static bool poll_at(mb_search *s, double share) {
    size_t axes = s->n <= MOST_AXES ? s->n : 0;
    for (size_t k = 0; k < axes + (s->n > 1 ? MB_RANDOM_DIRECTIONS : 0); k++) {
        draw_direction(s);
        if (k % 2)
            keep_to_face(s);
        for (size_t i = 0; i < s->n && k < axes; i++)
            s->direction[i] = i == k;
        if (mb_poll_along(s, s->direction, share))
            return true;
    }
    return false;
}

bool mb_poll_around(mb_search *s) {
    return poll_at(s, 1e-3) || poll_at(s, 0.1) || poll_at(s, 1e-7);
}

/* Over an eighth of the distance a kink rises an eighth as much, a parabola a 64th, and noise as
   much. A bound is no kink, so variables that are near one stay as they are. */
bool mb_is_at_kink(mb_search *s) {
    double rises[2];
    draw_direction(s);
    for (size_t i = 0; i < s->n; i++) {
        mb_interval side = mb_box_side(s->run->box, i);
        if (mb_min(s->x[i] - side.low, side.high - s->x[i]) < 1e-4 * fabs(s->direction[i]))
            s->direction[i] = 0;
    }
    for (int k = 0; k < 2; k++) {
        double t = k ? 1e-4 / 8 : 1e-4;
        rises[k] = mb_value_towards(s, s->direction, t) - s->f;
        rises[k] += mb_value_towards(s, s->direction, -t) - s->f;
    }
    return isinf(rises[0]) || (rises[1] > rises[0] / 30 && rises[1] < rises[0] / 2);
}

void mb_step_off_kinks(mb_search *s) {
    draw_direction(s);
    move(s, s->direction, 1e-3, s->x);
}
