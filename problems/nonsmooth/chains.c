/* Sums over the pairs (a, b) of neighbouring variables. Each link of the chain has a few smooth
   branches, and f is either the sum of their maxima or the maximum of their sums. */
#include "numerics/elementary.h"
#include "numerics/vector.h"
#include "problems/nonsmooth/families.h"
#include "problems/nonsmooth/maximum.h"

/* A value with its first and second derivatives. */
typedef struct jet {
    double f, a, b, aa, ab, bb;
} jet;

typedef struct mb_chain {
    jet (*branch)(size_t k, double a, double b);
    size_t branches;
    bool maximum_of_sums;
    unsigned traits;
    double start[2];           /* repeated */
    double (*least)(size_t n); /* NULL for 0 */
} mb_chain;

/* The link at x, in piece k. */
static jet link(const mb_chain *chain, size_t k, const double *x) {
    jet best = chain->branch(k, x[0], x[1]);
    for (size_t other = 1; !chain->maximum_of_sums && other < chain->branches; other++) {
        jet next = chain->branch(other, x[0], x[1]);
        if (next.f > best.f || isnan(next.f))
            best = next;
    }
    return best;
}

static void values(const mb_maximum *m, const double *x, double *f) {
    for (size_t k = 0; k < m->count; k++) {
        f[k] = 0;
        for (size_t i = 0; i + 1 < m->n; i++)
            f[k] += link(m->form, k, x + i).f;
    }
}

static void gradient(const mb_maximum *m, size_t k, const double *x, double *g) {
    for (size_t i = 0; i + 1 < m->n; i++) {
        jet d = link(m->form, k, x + i);
        g[i] += d.a;
        g[i + 1] += d.b;
    }
}

static void product(const mb_maximum *m, size_t k, const double *x, const double *v, double *hv) {
    for (size_t i = 0; i + 1 < m->n; i++) {
        if (v[i] == 0 && v[i + 1] == 0) /* as most are for a row of the Hessian */
            continue;
        jet d = link(m->form, k, x + i);
        hv[i] += d.aa * v[i] + d.ab * v[i + 1];
        hv[i + 1] += d.ab * v[i] + d.bb * v[i + 1];
    }
}

mb_problem *mb_open_chain(const mb_suite_entry *entry, const double *arguments, mb_error *error) {
    const mb_chain *chain = entry->data;
    size_t n = (size_t)arguments[0], count = chain->maximum_of_sums ? chain->branches : 1;
    mb_maximum m = {n, count, chain, .values = values, gradient, product};
    double *start = NULL;
    mb_problem *problem = mb_maximum_new(m, chain->traits, &start, error);
    if (!problem)
        return NULL;
    for (size_t i = 0; i < n; i++)
        start[i] = chain->start[i % 2];
    problem->minimum = MB_MINIMUM_GLOBAL;
    problem->f_star = chain->least ? chain->least(n) : 0;
    return problem;
}

/* w (a^2 + b^2 - 1) + p a + q b */
static jet circle(double w, double p, double q, double a, double b) {
    return (jet){
        w * (a * a + b * b - 1) + (p * a + q * b), 2 * w * a + p, 2 * w * b + q, 2 * w, 0, 2 * w};
}

static jet lq(size_t k, double a, double b) {
    return circle((double)k, -1, -1, a, b);
}

static double lq_least(size_t n) {
    return -(double)(n - 1) * sqrt(2);
}

const mb_chain mb_chained_lq = {lq, 2, .start = {-0.5, -0.5}, lq_least};

static jet cb3(size_t k, double a, double b) {
    if (k == 0)
        return (jet){mb_square(a * a) + b * b, 4 * a * a * a, 2 * b, 12 * a * a, 0, 2};
    if (k == 1)
        return (jet){mb_square(2 - a) + mb_square(2 - b), 2 * (a - 2), 2 * (b - 2), 2, 0, 2};
    double e = 2 * mb_exp(b - a);
    return (jet){e, -e, e, e, -e, e};
}

static double cb3_least(size_t n) {
    return 2 * (double)(n - 1);
}

const mb_chain mb_chained_cb3_1 = {cb3, 3, .start = {2, 2}, cb3_least};
const mb_chain mb_chained_cb3_2 = {cb3, 3, true, .start = {2, 2}, cb3_least};

/* |a|^(b^2 + 1). At a = 0 its derivatives are taken as 0. */
static jet brown_term(double a, double b) {
    double size = fabs(a), log_size = a == 0 ? 0 : mb_log(size), p = b * b + 1;
    double ratio = a == 0 ? 0 : mb_exp(b * b * log_size); /* f / |a| */
    double f = size * ratio, slope = a < 0 ? -ratio : ratio;
    return (jet){f,
                 p * slope,
                 2 * b * f * log_size,
                 a == 0 ? 0 : p * b * b * ratio / size,
                 2 * b * slope * (1 + p * log_size),
                 f * log_size * (2 + 4 * b * b * log_size)};
}

static jet brown(size_t k, double a, double b) {
    (void)k;
    jet s = brown_term(a, b), t = brown_term(b, a);
    return (jet){s.f + t.f, s.a + t.b, s.b + t.a, s.aa + t.bb, s.ab + t.ab, s.bb + t.aa};
}

const mb_chain mb_brown_2 = {brown, 1, .start = {-1, 1}};

static jet mifflin(size_t k, double a, double b) {
    return circle(k == 0 ? 3.75 : 0.25, -1, 0, a, b);
}

/* The least of w a^2 - p a - q b on the unit circle, for |w| well below p. There (a, b) is parallel
   to (p - 2 w a, q), and repeating that converges. */
static double least_on_circle(double w, double p, double q) {
    double a = 1, b = 0;
    for (int k = 0; k < 40; k++) {
        double along = p - 2 * w * a, length = sqrt(along * along + q * q);
        a = along / length, b = q / length;
    }
    return w * a * a - p * a - q * b;
}

/* f is convex, and at its minimum the last variable is 0. The last link is inside the unit circle,
   and from n = 5 so is the second. All others are on it, which leaves two runs of variables that
   alternate between two values each: the first two variables, and the rest. */
static double mifflin_least(size_t n) {
    if (n == 2 || n == 4)
        return n == 2 ? -1 : least_on_circle(0.25, 2, 1) - 0.25;
    double head = least_on_circle(-0.25, 1, 1), half = floor((double)(n - 3) / 2);
    return head + (n % 2 ? -half * sqrt(2) : least_on_circle(0.5, half + 1, half) - 0.25);
}

const mb_chain mb_chained_mifflin_2 = {mifflin, 2, .start = {-1, -1}, mifflin_least};

/* b + (a^2 + (b - 1)^2 - 1) or b - (...), multiplied out so that nothing cancels at the minimum. */
static jet crescent(size_t k, double a, double b) {
    double w = k == 0 ? 1 : -1, q = 1 - 2 * w;
    return (jet){w * (a * a + b * b) + q * b, 2 * w * a, 2 * w * b + q, 2 * w, 0, 2 * w};
}

const mb_chain mb_chained_crescent_1 = {crescent, 2, true, MB_MAX_OF_QUADRATICS,
                                        .start = {-1.5, 2}};
const mb_chain mb_chained_crescent_2 = {crescent, 2, .start = {-1.5, 2}};
