/* A primal active-set method (Nocedal and Wright, Numerical Optimization, 16.5). The active pieces
   are equal and the active constraints are 0 on a face, whose least point in the ball is that of a
   smaller ball. The method moves towards it until something blocks the way and becomes active, or
   arrives and releases what has a negative multiplier. */
#include "numerics/ball_qp.h"

#include "numerics/ball.h"
#include "numerics/matrix.h"
#include "numerics/vector.h"

/* Relative to the gradients: what rounding can do to a value, and to a slope within a face. */
static const double ROUNDING = 1e-14, FLAT = 1e-11;

typedef struct walk {
    mb_ball_qp *qp;
    size_t n, base, rank;      /* the active piece that the others equal; the face's codimension */
    double *origin, *s, top;   /* s0; the present point, and a level that no piece is above there */
    double *value, *size;      /* of each piece or constraint at s, and of its gradient */
    double *aim, *move, *rate; /* the face's least point, the way there, and each value's change */
    double *basis;             /* orthonormal rows: `rank` across the face, then those along it */
    double *triangle;          /* row k is the k-th normal in that basis */
    double *place;             /* the face's coordinates along the first `rank` rows */
    double *vectors, *curvature, *slope; /* the quadratic within the face, in its eigenvectors */
    double *gradient, *spare, *matrix;
} walk;

size_t mb_ball_qp_space(size_t n, size_t count) {
    return ((n + 5) * count + 5 * n * n + 8 * n) * sizeof(double) + (n + 2) * sizeof(size_t);
}

static double *take(double **next, size_t count) {
    *next += count;
    return *next - count;
}

mb_ball_qp mb_ball_qp_new(size_t n, size_t pieces, size_t count, void *space) {
    double *next = space;
    mb_ball_qp qp = {.n = n, .pieces = pieces, .count = count};
    qp.a = (mb_rows){take(&next, n * count), count};
    qp.value = take(&next, count);
    qp.hessian = take(&next, n * n);
    qp.multiplier = take(&next, count);
    qp.work = take(&next, 3 * count + 4 * n * n + 8 * n);
    qp.active = (void *)next;
    return qp;
}

static walk lay_out(mb_ball_qp *qp) {
    size_t n = qp->n;
    double *next = qp->work;
    walk w = {.qp = qp, .n = n};
    w.value = take(&next, qp->count), w.size = take(&next, qp->count);
    w.rate = take(&next, qp->count);
    w.basis = take(&next, n * n), w.triangle = take(&next, n * n);
    w.vectors = take(&next, n * n), w.matrix = take(&next, n * n);
    w.origin = take(&next, n), w.aim = take(&next, n), w.move = take(&next, n);
    w.place = take(&next, n), w.curvature = take(&next, n), w.slope = take(&next, n);
    w.gradient = take(&next, n), w.spare = take(&next, n);
    return w;
}

static size_t greatest_piece(const walk *w) {
    size_t greatest = 0;
    for (size_t j = 1; j < w->qp->pieces; j++)
        greatest = w->value[j] > w->value[greatest] ? j : greatest;
    return greatest;
}

static void release(mb_ball_qp *qp, size_t k) {
    memmove(qp->active + k, qp->active + k + 1, (--qp->active_count - k) * sizeof *qp->active);
}

/* Householder's reflection of the rows along the face, after which only the first of them has a
   part in the normal. v holds the normal's parts, and `part` is what that one is to be. */
static void reflect(const walk *w, double *v, double part) {
    size_t n = w->n, rows = n - w->rank;
    double *along = w->basis + w->rank * n;
    for (size_t i = 0; i < rows; i++)
        v[i] /= part;
    v[0] -= 1;
    mb_multiply_transposed(rows, n, along, v, w->spare);
    for (size_t i = 0; i < rows; i++) {
        double *restrict row = along + i * n, multiple = v[i] / v[0];
        for (size_t j = 0; j < n; j++)
            row[j] += multiple * w->spare[j];
    }
}

/* Narrows the face to where j is active too. False if that is implied or misses the ball. */
static bool narrow(walk *w, size_t j) {
    size_t n = w->n, k = w->rank;
    if (k == n)
        return false;
    double piece = j < w->qp->pieces ? 1 : 0;
    double *normal = w->gradient, *parts = w->triangle + k * n;
    for (size_t i = 0; i < n; i++)
        normal[i] = mb_row_of(w->qp->a, i)[j] - piece * mb_row_of(w->qp->a, i)[w->base];
    mb_multiply(n, n, w->basis, normal, parts);
    double part = -copysign(mb_norm(n - k, parts + k), parts[k]);
    double level = mb_dot(n, normal, w->s) - (w->value[j] - piece * w->value[w->base]);
    w->place[k] = (level - mb_dot(k, parts, w->place)) / part;
    if (!(fabs(part) > ROUNDING * (w->size[j] + piece * w->size[w->base])) ||
        !(mb_dot(k + 1, w->place, w->place) <= 1 + 1e-9))
        return false;
    reflect(w, parts + k, part);
    parts[k] = part;
    w->rank++;
    return true;
}

/* Narrows the face by the active ones from this place on, and drops those that cannot narrow it. */
static void narrow_from(walk *w, size_t first) {
    mb_ball_qp *qp = w->qp;
    w->rank = first - 1;
    for (size_t k = first; k < qp->active_count;)
        if (narrow(w, qp->active[k]))
            k++;
        else
            release(qp, k);
}

static void move_to_front(size_t *active, size_t k) {
    size_t moved = active[k];
    memmove(active + 1, active, k * sizeof *active);
    active[0] = moved;
}

/* The first piece becomes the base, and takes the first place. */
static void find_face(walk *w) {
    mb_ball_qp *qp = w->qp;
    size_t first = 0;
    while (qp->active[first] >= qp->pieces)
        first++;
    move_to_front(qp->active, first);
    w->base = qp->active[0];
    mb_identity(w->n, w->basis);
    narrow_from(w, 1);
}

/* What blocks is active at s. Those of the first guess need not be, and give way to it. */
static void activate(walk *w, size_t j) {
    mb_ball_qp *qp = w->qp;
    qp->active[qp->active_count++] = j;
    if (narrow(w, j))
        return;
    move_to_front(qp->active, qp->active_count - 1);
    find_face(w);
}

/* Of the base piece with the quadratic term. */
static void find_gradient(const walk *w, const double *s) {
    mb_move(w->n, s, -1, w->origin, w->spare);
    mb_multiply(w->n, w->n, w->qp->hessian, w->spare, w->gradient);
    for (size_t i = 0; i < w->n; i++)
        w->gradient[i] += mb_row_of(w->qp->a, i)[w->base];
}

/* Leaves the eigenvectors in terms of s, and the slopes at the face's point nearest to 0. */
static bool reduce(const walk *w) {
    size_t n = w->n, rows = n - w->rank;
    const double *along = w->basis + w->rank * n;
    if (rows == 0)
        return true;
    for (size_t i = 0; i < rows; i++) {
        mb_multiply(n, n, w->qp->hessian, along + i * n, w->spare);
        for (size_t j = 0; j <= i; j++)
            w->matrix[i * rows + j] = w->matrix[j * rows + i] = mb_dot(n, w->spare, along + j * n);
    }
    if (!mb_eigen(rows, w->matrix, w->curvature, w->spare))
        return false;
    mb_multiply_transposed(w->rank, n, w->basis, w->place, w->aim);
    find_gradient(w, w->aim);
    for (size_t i = 0; i < rows; i++) {
        mb_multiply_transposed(rows, n, along, w->matrix + i * rows, w->vectors + i * n);
        w->slope[i] = mb_dot(n, w->vectors + i * n, w->gradient);
        w->curvature[i] += FLAT * w->size[w->base];
    }
    return true;
}

/* The convex quadratic that touches the true one at s and is nowhere below it. */
static void convexify(const walk *w) {
    for (size_t i = 0; i < w->n - w->rank && w->curvature[i] < 0; i++) {
        w->slope[i] += w->curvature[i] * mb_dot(w->n, w->vectors + i * w->n, w->s);
        w->curvature[i] = 0;
    }
}

static void take_aim(const walk *w) {
    size_t n = w->n, rows = n - w->rank;
    double radius = sqrt(mb_max(1 - mb_dot(w->rank, w->place, w->place), 1e-18));
    double *step = w->spare, *scaled = w->move;
    mb_scale(rows, radius, w->curvature, scaled);
    mb_least_in_ball(rows, w->slope, scaled, step);
    double length = mb_norm(rows, step);
    double outward = mb_dot(rows, w->slope, step);
    mb_multiply_transposed(w->rank, n, w->basis, w->place, w->aim);
    for (size_t i = 0; i < rows; i++) {
        outward += scaled[i] * step[i] * step[i];
        mb_move(n, w->aim, radius * step[i] / mb_max(length, 1), w->vectors + i * n, w->aim);
    }
    w->qp->ball_multiplier = length < 0.999 ? 0 : mb_max(-outward / length / length / radius, 0);
    mb_move(n, w->aim, -1, w->s, w->move);
    mb_product(n, 1, w->qp->count, (mb_rows){w->move, 1}, w->qp->a, (mb_rows){w->rate, 0});
}

static double change_of_top(const walk *w) {
    return w->value[w->base] + w->rate[w->base] - w->top;
}

static bool is_active(const mb_ball_qp *qp, size_t j) {
    for (size_t k = 0; k < qp->active_count; k++)
        if (qp->active[k] == j)
            return true;
    return false;
}

/* The share of the move that can be made, and what blocks the rest: the worst of any that tie. */
static double ratio_test(const walk *w, size_t *blocker) {
    const mb_ball_qp *qp = w->qp;
    double share = 1, worst = 0, change = change_of_top(w);
    *blocker = qp->count;
    for (size_t j = 0; j < qp->count; j++) {
        double piece = j < qp->pieces ? 1 : 0;
        double slack = mb_max(piece * w->top - w->value[j], 0);
        double rate = w->rate[j] - piece * change;
        double size = w->size[j] + piece * w->size[w->base];
        if (!(rate - slack > ROUNDING * size) || slack / rate > share || is_active(qp, j))
            continue;
        if (slack / rate < share || rate / size > worst) {
            share = slack / rate;
            worst = rate / size;
            *blocker = j;
        }
    }
    return share;
}

/* With negative curvature the way to the face's least point can lead uphill at first. */
static bool ends_uphill(const walk *w, double share) {
    if (share == 1 || w->rank == w->n || w->curvature[0] >= 0)
        return false;
    find_gradient(w, w->s);
    return mb_dot(w->n, w->gradient, w->move) +
               share * mb_quadratic_form(w->n, w->qp->hessian, w->move) / 2 >=
           0;
}

static void advance(walk *w, double share) {
    w->top += share * change_of_top(w);
    mb_move(w->n, w->s, share, w->move, w->s);
    mb_move(w->qp->count, w->value, share, w->rate, w->value);
}

static void find_multipliers(const walk *w) {
    mb_ball_qp *qp = w->qp;
    size_t n = w->n;
    find_gradient(w, w->s);
    mb_move(n, w->gradient, qp->ball_multiplier, w->s, w->gradient);
    mb_multiply(w->rank, n, w->basis, w->gradient, w->spare);
    mb_fill(qp->count, 0, qp->multiplier);
    qp->multiplier[w->base] = 1;
    for (size_t row = w->rank; row-- > 0;) {
        size_t j = qp->active[row + 1];
        qp->multiplier[j] = -w->spare[row] / w->triangle[row * n + row];
        mb_move(row, w->spare, qp->multiplier[j], w->triangle + row * n, w->spare);
        qp->multiplier[w->base] -= j < qp->pieces ? qp->multiplier[j] : 0;
    }
}

/* Releases what holds the objective back most, and returns it; or else the count. */
static size_t release_worst(walk *w) {
    mb_ball_qp *qp = w->qp;
    size_t worst = qp->active_count;
    double least = -FLAT * w->size[w->base], steepest = 0;
    for (size_t k = 0; k < qp->active_count; k++)
        steepest = qp->active[k] < qp->pieces ? mb_max(w->size[qp->active[k]], steepest) : steepest;
    for (size_t k = 0; k < qp->active_count; k++) {
        size_t j = qp->active[k];
        double pull = qp->multiplier[j] * (j < qp->pieces ? steepest : w->size[j]);
        if (pull < least) {
            least = pull;
            worst = k;
        }
    }
    if (worst == qp->active_count)
        return qp->count;
    size_t released = qp->active[worst];
    release(qp, worst);
    if (worst == 0)
        find_face(w);
    else
        narrow_from(w, worst);
    return released;
}

/* What is released and at once blocks again would cycle. The limit is for longer cycles. */
static void descend(walk *w) {
    mb_ball_qp *qp = w->qp;
    size_t released = qp->count, blocker = 0;
    find_face(w);
    for (size_t round = 0; round < 50 + 10 * w->n && reduce(w); round++) {
        take_aim(w);
        double share = ratio_test(w, &blocker);
        if (ends_uphill(w, share)) {
            convexify(w);
            take_aim(w);
            share = ratio_test(w, &blocker);
        }
        advance(w, share);
        if (blocker < qp->count) {
            activate(w, blocker);
            if (blocker == released && share < 1e-9)
                return;
            released = qp->count;
            continue;
        }
        find_multipliers(w);
        released = release_worst(w);
        if (released == qp->count)
            return;
    }
}

static double fall_from_origin(walk *w) {
    mb_ball_qp *qp = w->qp;
    mb_copy(w->n, w->origin, w->s);
    mb_copy(qp->count, qp->value, w->value);
    double first = w->top = w->value[greatest_piece(w)];
    if (qp->active_count == 0)
        qp->active[qp->active_count++] = greatest_piece(w);
    descend(w);
    mb_move(w->n, w->s, -1, w->origin, w->move);
    return first - w->value[greatest_piece(w)] - mb_quadratic_form(w->n, qp->hessian, w->move) / 2;
}

double mb_ball_qp_solve(mb_ball_qp *qp, double *s) {
    walk w = lay_out(qp);
    w.s = s;
    mb_copy(qp->n, s, w.origin);
    mb_fill(qp->count, 0, w.size);
    for (size_t i = 0; i < qp->n; i++)
        for (size_t j = 0; j < qp->count; j++)
            w.size[j] += fabs(mb_row_of(qp->a, i)[j]);
    bool guessed = qp->active_count > 1;
    double fall = fall_from_origin(&w);
    /* A wrong guess can lead to a local minimum above s0. */
    if (guessed && !(fall >= -ROUNDING * w.size[w.base])) {
        qp->active_count = 0;
        fall = fall_from_origin(&w);
    }
    if (fall > 0)
        return fall;
    mb_copy(qp->n, w.origin, s);
    return 0;
}
