/* Descent on a maximum of smooth pieces with the constant step 1 / M (Polyakova, section 4).

   The direction w minimises (13), the maximum of the linearised pieces plus |w|^2 / 2, whose least
   value is p. If M bounds the curvature of every piece, each step lowers f by at least -p / M. */
#include "numerics/matrix.h"
#include "numerics/simplex_qp.h"
#include "solvers/run.h"

enum { BOUND, ADAPT };
enum { ADAPT_AUTO, ADAPT_NO, ADAPT_YES };

static const mb_param params[] = {
    {"M", MB_PARAM_REAL, "auto", "(0, inf)",
     "the bound on curvature; auto takes the greatest eigenvalue of quadratic pieces"},
    {"adapt", MB_PARAM_CHOICE, "auto", "auto|no|yes",
     "fit M to the curvature met; auto does so when M is neither given nor an eigenvalue"},
    {0},
};

/* So many steps with no new low in f or in |w| end the run. */
enum { PATIENCE = 50 };

/* Beyond this many pieces times n^3 the eigenvalues take too long, and M is adapted instead. */
static const double MOST_EIGENVALUE_WORK = 2e8;

typedef struct descent {
    mb_run *run;
    size_t n, count;
    double M, f, p;
    bool adaptive;
    double *values, *gradients; /* of the pieces at x */
    double *q, *lambda, *w;
    double *trial, *former; /* the next point, and each piece's slope along w before the step */
    void *work;
} descent;

static descent prepare(mb_run *run) {
    size_t n = run->n, count = run->problem->pieces;
    descent s = {.run = run, .n = n, .count = count};
    s.gradients = mb_vector(run, count * n);
    s.values = mb_vector(run, 4 * count);
    s.q = s.values + count;
    s.lambda = s.q + count;
    s.former = s.lambda + count;
    s.w = mb_vector(run, 2 * n);
    s.trial = s.w + n;
    s.work = mb_scratch(run, mb_simplex_qp_space(count, n), 1);
    return s;
}

static double greatest_eigenvalue(const descent *s, const double *x) {
    size_t n = s->n;
    double *a = mb_vector(s->run, s->count * n * n), *values = mb_vector(s->run, 2 * n), most = 0;
    mb_piece_hessians(s->run, x, a);
    for (size_t i = 0; i < s->count; i++)
        if (mb_eigen(n, a + i * n * n, values, values + n))
            most = mb_max(values[n - 1], most);
    return most;
}

/* The M whose step along the highest piece's gradient is as long as x. */
static double guess_bound(const descent *s) {
    size_t top = 0;
    for (size_t i = 1; i < s->count; i++)
        if (s->values[i] > s->values[top])
            top = i;
    double bound = mb_norm(s->n, s->gradients + top * s->n) / s->run->scale;
    return bound > 0 ? bound : 1;
}

static void choose_bound(descent *s, const double *x) {
    const mb_problem *problem = s->run->problem;
    int adapt = (int)s->run->params[ADAPT].number;
    double eigenvalue_work = (double)s->count * (double)s->n * mb_square((double)s->n);
    s->M = s->run->params[BOUND].number;
    if (isnan(s->M) && adapt != ADAPT_YES && (problem->traits & MB_MAX_OF_QUADRATICS) &&
        (problem->piece_hessians || s->run->differences) && eigenvalue_work <= MOST_EIGENVALUE_WORK)
        s->M = greatest_eigenvalue(s, x);
    s->adaptive = adapt == ADAPT_YES || (adapt == ADAPT_AUTO && !(s->M > 0));
    if (!(s->M > 0))
        s->M = guess_bound(s);
}

/* Solves (13) through its dual: the least of |sum lambda_i f_i'|^2 / 2 + M <q, lambda>. */
static bool find_direction(descent *s, double M) {
    double *scaled = s->former;
    mb_scale(s->count, M, s->q, scaled);
    if (!mb_simplex_qp(s->count, s->n, s->gradients, scaled, s->work, s->lambda, s->w))
        return false;
    mb_scale(s->n, -1, s->w, s->w);
    s->p = -mb_dot(s->count, s->lambda, scaled) - mb_dot(s->n, s->w, s->w) / 2;
    return true;
}

/* Her test is |w| < tol. Those on the step and the value bind only where M is small. */
static bool is_solved(const descent *s, const double *x) {
    const mb_stop *stop = &s->run->stop;
    double length = mb_norm(s->n, s->w);
    return length < mb_allowance(stop, length) &&
           mb_settled(stop, length / s->M, mb_norm(s->n, x)) &&
           mb_settled(stop, -s->p / s->M, fabs(s->f));
}

/* What rounding x and f can do to f. */
static double rounding(const descent *s, const double *x) {
    double slope = 0;
    for (size_t i = 0; i < s->count; i++)
        if (s->lambda[i] > 0)
            slope = mb_max(slope, mb_norm(s->n, s->gradients + i * s->n));
    return 8 * DBL_EPSILON * (fabs(s->f) + slope * mb_norm(s->n, x));
}

/* Goes to x + w / M. M doubles while f is not finite there or, when adapting, while the step gains
   less than half of what (14) promises. Returns the M taken, or 0 when x can move no more. */
static double step(descent *s, double *x) {
    for (double M = s->M; isfinite(M);) {
        mb_move(s->n, x, 1 / M, s->w, s->trial);
        if (mb_equal(s->n, x, s->trial))
            break;
        double f = mb_pieces(s->run, s->trial, s->values);
        if (isfinite(f) && (!s->adaptive || f <= s->f + s->p / (2 * M) + rounding(s, x))) {
            mb_copy(s->n, s->trial, x);
            s->f = f;
            return M;
        }
        M *= 2;
        if (!find_direction(s, M))
            break;
    }
    return 0;
}

/* Takes the gradients at the new x. An adapted M becomes the greatest curvature that an active
   piece showed along the step, but falls by half at most. */
static void renew(descent *s, const double *x, double M) {
    mb_multiply(s->count, s->n, s->gradients, s->w, s->former);
    mb_piece_gradients(s->run, x, s->gradients);
    if (!s->adaptive)
        return;
    double ratio = 0.5, square = mb_dot(s->n, s->w, s->w);
    for (size_t i = 0; i < s->count; i++)
        if (s->lambda[i] > 0 && square > 0)
            ratio = mb_max((mb_dot(s->n, s->gradients + i * s->n, s->w) - s->former[i]) / square,
                           ratio);
    s->M = M * ratio;
}

/* Steps that are far above rounding and lead nowhere mean that M is too small. */
static mb_status give_up(const descent *s, const double *x) {
    double size = mb_max(mb_norm(s->n, x), s->run->scale);
    if (s->adaptive || mb_norm(s->n, s->w) / s->M <= 1e-7 * size)
        return MB_EXHAUSTED(&s->run->stop);
    s->run->note = "the step 1/M is too long; raise M or set adapt=yes";
    return MB_DIVERGED;
}

static mb_status solve(mb_run *run, double *x) {
    descent s = prepare(run);
    run->differences |= !run->problem->piece_gradients;
    s.f = mb_pieces(run, x, s.values);
    if (!isfinite(s.f))
        return MB_BAD_START;
    mb_piece_gradients(run, x, s.gradients);
    choose_bound(&s, x);
    double least_f = INFINITY, least_w = INFINITY;
    for (int idle = 0;;) {
        for (size_t i = 0; i < s.count; i++)
            s.q[i] = s.f - s.values[i];
        if (!find_direction(&s, s.M))
            return run->iterations ? MB_STALLED : MB_BAD_START;
        double length = mb_norm(s.n, s.w);
        mb_show_number(run, "w_norm", length);
        if (is_solved(&s, x))
            return MB_CONVERGED;
        idle = s.f < least_f || length < least_w ? 0 : idle + 1;
        least_f = mb_min(s.f, least_f);
        least_w = mb_min(length, least_w);
        if (idle == PATIENCE)
            return give_up(&s, x);
        double M = step(&s, x);
        if (M == 0)
            return MB_EXHAUSTED(&run->stop);
        mb_iterate(run, x, s.f);
        mb_show_number(run, "M", M);
        renew(&s, x, M);
    }
}

static const char *refuses(const mb_problem *problem, const mb_value *values) {
    (void)values;
    if (problem->pieces * problem->n > (size_t)MB_MAX_MATRIX_VARIABLES * MB_MAX_MATRIX_VARIABLES)
        return "holds every piece's gradient, so its limit is 2000 by 2000 numbers";
    return NULL;
}

static const mb_quantity quantities[] = {
    {"w_norm", "\\|\\mathbf{w}\\|",
     .meaning = {"the length of the direction", "длина направления спуска"}},
    {"M", "M", .meaning = {"the bound on curvature", "оценка кривизны"}},
    {0},
};

#define POLYAKOVA "$$\\max_i \\{M(f_i - f) + (f'_i, \\mathbf{w})\\} + \\|\\mathbf{w}\\|^2/2,$$"

static const mb_description description = {
    .title = {"Polyakova's method with a constant step", "Метод Поляковой с постоянным шагом"},
    .text = {"The function is the greatest of several smooth ones, $f = \\max_i f_i$. The "
             "direction $\\mathbf{w}$ minimises" POLYAKOVA "where $M$ bounds their curvature, and "
             "the next point is $" MB_XK " + \\mathbf{w}/M$. The run stops when $\\|\\mathbf{w}\\| "
             "< \\varepsilon$ and the step is as small.",
             "Функция есть максимум нескольких гладких: $f = \\max_i f_i$. Направление "
             "$\\mathbf{w}$ минимизирует выражение" POLYAKOVA "где $M$ — верхняя оценка их "
             "кривизны; новая точка равна $" MB_XK " + \\mathbf{w}/M$. Счёт заканчивается, когда "
             "$\\|\\mathbf{w}\\| < \\varepsilon$ и столь же мало смещение."},
    .quantities = quantities,
};

const mb_method mb_method_polyakova = {
    .name = "polyakova",
    .summary = "descent on a maximum of smooth pieces with the step 1/M",
    .source = "Polyakova 4",
    .params = params,
    .needs = MB_NEEDS_GRADIENT | MB_NEEDS_PIECES,
    .solve = solve,
    .refuses = refuses,
    .description = &description,
    .remedy = {.key = "adapt", .value = "yes", .for_divergence = true},
};
