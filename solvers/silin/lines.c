/* Silin, section 3. He defines the quasi-quadratic radius but gives no procedure for it, no test of
   degeneracy and no stopping rule: those here are ours. */
#include "solvers/silin/lines.h"

#include "numerics/matrix.h"
#include "solvers/silin/directions.h"

enum { FIRST_STEP, ACCURACY, RESTART };
enum { RESTART_DEGENERATE, RESTART_ALWAYS };

const mb_param mb_lines_params[] = {
    {"h", MB_PARAM_REAL, "auto", "(0, inf)",
     "the first forced steps along the axes; auto is a tenth of the size of the start"},
    {"accuracy", MB_PARAM_REAL, "0.02", "[0.001, 1)",
     "the fraction of a forced step by which a parabola may miss a line's minimum"},
    {"restart", MB_PARAM_CHOICE, "degenerate", "degenerate|always",
     "when to repeat the start-up from the axes"},
    {0},
};

static const double line_accuracy = 1e-4; /* of a line's minimum, as a share of the step */
static const double fine = 1.0 / 64;      /* the closing pass's share of the radius */
static const double fine_miss = 3e-3;     /* the most that its parabolas may miss by */
static const double independence = 1e-10; /* the least pivot of R^T R, against its diagonal */
enum { CLOSING_PASSES = 3 };

static double size_of_x(const mb_lines *s) {
    return mb_max(mb_max_norm(s->n, s->x), s->run->scale);
}

/* Within this distance of a minimum, along a normalised direction, rounding hides the rise of f. */
static double resolution(double f) {
    return sqrt(DBL_EPSILON * fabs(f));
}

double mb_lines_radius(const mb_lines *s) {
    double h = 0;
    for (size_t k = 0; k < s->known; k++)
        if (s->radius[k] > 0 && (h == 0 || s->radius[k] < h))
            h = s->radius[k];
    return h;
}

static mb_sample search(mb_lines *s, const double *point, double f, const double *direction,
                        double first, double tolerance) {
    mb_line_aim(&s->line, point, direction, f, NAN);
    s->line.first = first;
    mb_sample least = mb_line_minimum(&s->line, s->algorithm->search, NULL, tolerance);
    return least.f < f ? least : (mb_sample){0, f, NAN};
}

double mb_lines_auxiliary(mb_lines *s, size_t k, double *point, double f) {
    const double *r = s->r + k * s->n;
    mb_sample least =
        search(s, point, f, r, mb_lines_multiple(s, k, mb_lines_radius(s)), line_accuracy);
    mb_move(s->n, point, least.alpha, r, point);
    return least.f;
}

/* A main approximation must resolve the moves that x still makes, however short against h. */
static double main_tolerance(const mb_lines *s, const double *direction) {
    double length = mb_norm(s->n, direction), h = mb_lines_radius(s);
    double needed = mb_max(s->last_move / 100, mb_allowance(&s->run->stop, mb_norm(s->n, s->x)));
    return mb_min(mb_max(needed / length, h > 0 ? resolution(s->f) / h : 0) / 4 + DBL_EPSILON,
                  line_accuracy);
}

typedef struct parabola {
    double t;         /* how far its points lie from the line's minimum */
    double curvature; /* half the second derivative; 0 where none could be measured */
    double miss;      /* the distance from its vertex to the minimum, over t */
} parabola;

/* The parabola through the line's minimum and a point to each side. They stand unevenly, so that a
   quartic term shows in the miss as well as a cubic one. */
static parabola fit_parabola(mb_lines *s, mb_sample least) {
    double t = 1, longest = size_of_x(s) / mb_max_norm(s->n, s->line.h);
    for (int attempt = 0; attempt < 12; attempt++) {
        double ahead = mb_phi(&s->line, least.alpha + t) - least.f;
        double behind = mb_phi(&s->line, least.alpha - t / 2) - least.f;
        double rise = (ahead + 2 * behind) / 1.5, noise = mb_square(100 * resolution(least.f));
        if (!isfinite(rise))
            t = longest = t / 8;
        else if (rise > noise)
            return (parabola){t, rise / (t * t), fabs(ahead - rise) / (2 * rise)};
        else if (rise < -noise || t >= longest)
            break;
        else
            t = mb_min(64 * t, longest);
    }
    return (parabola){1, 0, INFINITY};
}

/* Normalises the direction by (2). Its radius shrinks where the parabola missed, and grows where it
   did not, but stays above rounding and within the size of x. */
static void add_direction(mb_lines *s, const double *direction, parabola p) {
    double *r = s->r + s->known * s->n, radius = 0;
    mb_scale(s->n, p.curvature > 0 ? 1 / sqrt(p.curvature) : 1, direction, r);
    if (p.curvature > 0) {
        double change = mb_clamp(s->run->params[ACCURACY].number / p.miss, 1.0 / 16, 4);
        radius = mb_min(change * p.t * sqrt(p.curvature), size_of_x(s) / mb_max_norm(s->n, r));
        radius = mb_max(radius, 1000 * resolution(s->f));
    }
    s->radius[s->known++] = radius;
    s->worst_miss = mb_max(s->worst_miss, p.miss);
}

/* The error that the last line left in x grows with the length of that move, and passes into the
   new direction divided by the forced step. So the step is at least half that move, and it never
   vanishes in the rounding of x. */
static void lengthen(const mb_lines *s, double *step, double h) {
    double lag = h > 0 ? sqrt(s->gain) / h : s->stride / mb_norm(s->n, step);
    if (lag > 2 && isfinite(lag))
        mb_scale(s->n, lag / 2, step, step);
    double share = 0;
    for (size_t i = 0; i < s->n; i++)
        share = mb_max(fabs(step[i] / s->x[i]), share);
    if (share > 0 && share < 1e-11)
        mb_scale(s->n, 1e-11 / share, step, step);
}

void mb_lines_advance(mb_lines *s, double *step, double h) {
    lengthen(s, step, h);
    /* Out of the domain: try the other side, nearer. */
    for (int attempt = 0; attempt < 30 && !s->algorithm->conjugate(s, step); attempt++)
        mb_scale(s->n, -0.25, step, step);
    if (!mb_all_finite(s->n, step) || mb_max_norm(s->n, step) == 0)
        mb_halt(s->run, MB_STALLED);
    mb_sample least = search(s, s->x, s->f, step, 1, main_tolerance(s, step));
    parabola p = fit_parabola(s, least);
    mb_move(s->n, s->x, least.alpha, step, s->x);
    s->gain = s->f - least.f;
    s->stride = fabs(least.alpha) * mb_norm(s->n, step);
    s->f = least.f;
    add_direction(s, step, p);
    mb_iterate(s->run, s->x, s->f);
}

/* Builds all the directions from forced steps along the axes. Once directions are known, each step
   is that share of the quasi-quadratic region's extent along its axis. */
static void start_up(mb_lines *s, double share) {
    size_t n = s->n;
    double first = s->run->params[FIRST_STEP].number, *extent = s->aside;
    mb_fill(n, s->known ? DBL_MIN : isnan(first) ? s->run->scale / 10 : first, extent);
    double h = mb_lines_radius(s);
    if (h > 0)
        h = mb_max(share * h, 1000 * resolution(s->f));
    for (size_t k = 0; k < s->known; k++)
        for (size_t j = 0; j < n; j++)
            extent[j] = mb_max(mb_lines_multiple(s, k, h) * fabs(s->r[k * n + j]), extent[j]);
    mb_fill(n * n, 0, s->steps);
    for (size_t j = 0; j < n; j++)
        s->steps[j * n + j] = extent[j];
    for (s->known = 0; s->known < n;)
        mb_lines_advance(s, s->steps + s->known * n, h);
}

static bool must_restart(mb_lines *s) {
    if (s->known == 0 || s->run->params[RESTART].number == RESTART_ALWAYS)
        return true;
    mb_error_matrix(s->n, s->r, s->steps);
    return !mb_cholesky(s->n, s->steps, independence);
}

static mb_status finish(mb_lines *s) {
    if (s->worst_miss <= fine_miss)
        mb_report_directions(s->run, s->r);
    else
        s->run->note = "no error matrix: f is not close to a strictly convex quadratic here";
    /* Values alone cannot show that x is right to its last digit. */
    double size = mb_norm(s->n, s->x);
    bool attainable = mb_allowance(&s->run->stop, size) > DBL_EPSILON * size;
    return attainable ? MB_CONVERGED : MB_EXHAUSTED(&s->run->stop);
}

/* A cycle that leaves x and f where they were may have searched degenerate directions. So the run
   ends only if a closing pass, a start-up with small steps, does the same; it also gives the error
   matrix. */
mb_status mb_lines_solve(mb_run *run, double *x, const mb_lines_algorithm *algorithm) {
    size_t n = run->n;
    mb_lines s = {.run = run, .n = n, .algorithm = algorithm, .x = x, .last_move = INFINITY};
    s.r = mb_vector(run, n * n);
    s.steps = mb_vector(run, n * n);
    s.radius = mb_vector(run, 4 * n);
    s.aside = s.radius + n;
    double *former = s.aside + 2 * n;
    mb_line_open(&s.line, run);
    s.f = mb_f(run, x);
    if (!isfinite(s.f))
        return MB_BAD_START;

    for (int settled = 0;;) {
        double former_f = s.f;
        mb_copy(n, x, former);
        s.worst_miss = 0;
        if (settled || must_restart(&s))
            start_up(&s, settled ? fine : 1);
        else
            algorithm->cycle(&s);
        s.last_move = mb_distance(n, x, former);
        bool still = mb_settled(&run->stop, s.last_move, mb_norm(n, x)) &&
                     mb_settled(&run->stop, former_f - s.f, fabs(s.f));
        if (still && settled && (s.worst_miss <= fine_miss || settled == CLOSING_PASSES))
            return finish(&s);
        settled = still ? settled + 1 : 0;
    }
}

const mb_description mb_silin_description = {
    .title = {"Conjugate lines", "Метод сопряжённых прямых"},
    .text = {"If a quadratic is minimised on two parallel lines, the line through the two minima "
             "is conjugate to them. Minimising along $n$ mutually conjugate directions in turn "
             "gives the quadratic's minimum. Silin's algorithms build such directions, and with "
             "them the inverse of the Hessian.",
             "Если найти минимумы квадратичной функции на двух параллельных прямых, то прямая, "
             "соединяющая эти точки, сопряжена с ними. Поочерёдная минимизация вдоль $n$ взаимно "
             "сопряжённых направлений даёт минимум такой функции. Алгоритмы Силина строят эти "
             "направления, а вместе с ними и матрицу, обратную к матрице Гессе."},
};
