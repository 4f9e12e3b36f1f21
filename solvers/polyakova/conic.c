/* Eliminating v leaves a quartic in u. Its roots are refined by Newton's method on the conics. */
#include "solvers/polyakova/conic.h"

#include "numerics/vector.h"

double mb_conic_value(const mb_conic *p, mb_point at) {
    return (p->uu * at.u + p->uv * at.v + p->u) * at.u + (p->vv * at.v + p->v) * at.v + p->c;
}

static mb_point gradient(const mb_conic *p, mb_point at) {
    return (mb_point){2 * p->uu * at.u + p->uv * at.v + p->u,
                      p->uv * at.u + 2 * p->vv * at.v + p->v};
}

mb_conic mb_conic_difference(const mb_conic *p, const mb_conic *q) {
    return (mb_conic){p->uu - q->uu, p->uv - q->uv, p->vv - q->vv,
                      p->u - q->u,   p->v - q->v,   p->c - q->c};
}

/* dp/du times dq/dv */
static mb_conic product_of_slopes(const mb_conic *p, const mb_conic *q) {
    return (mb_conic){.uu = 2 * p->uu * q->uv,
                      .uv = 4 * p->uu * q->vv + p->uv * q->uv,
                      .vv = 2 * p->uv * q->vv,
                      .u = 2 * p->uu * q->v + p->u * q->uv,
                      .v = p->uv * q->v + 2 * p->u * q->vv,
                      .c = p->u * q->v};
}

mb_conic mb_conic_cross(const mb_conic *p, const mb_conic *q) {
    mb_conic left = product_of_slopes(p, q), right = product_of_slopes(q, p);
    return mb_conic_difference(&left, &right);
}

/* The d with <a, d> = s and <b, d> = t. */
static mb_point cramer(mb_point a, double s, mb_point b, double t) {
    double determinant = a.u * b.v - a.v * b.u;
    return (mb_point){(s * b.v - t * a.v) / determinant, (t * a.u - s * b.u) / determinant};
}

mb_point mb_conic_centre(const mb_conic *p) {
    return cramer((mb_point){2 * p->uu, p->uv}, -p->u, (mb_point){p->uv, 2 * p->vv}, -p->v);
}

enum { DEGREE = 4 };

typedef struct polynomial {
    double c[DEGREE + 1]; /* from the constant up */
} polynomial;

/* a b - c d */
static polynomial determinant(polynomial a, polynomial b, polynomial c, polynomial d) {
    polynomial result = {{0}};
    for (size_t i = 0; i <= DEGREE; i++)
        for (size_t j = 0; i + j <= DEGREE; j++)
            result.c[i + j] += a.c[i] * b.c[j] - c.c[i] * d.c[j];
    return result;
}

/* Vanishes at the u of every common zero. */
static polynomial resultant(const mb_conic *p, const mb_conic *q) {
    polynomial p0 = {{p->c, p->u, p->uu}}, p1 = {{p->v, p->uv}}, p2 = {{p->vv}};
    polynomial q0 = {{q->c, q->u, q->uu}}, q1 = {{q->v, q->uv}}, q2 = {{q->vv}};
    polynomial low = determinant(p1, q0, p0, q1), outer = determinant(p2, q0, p0, q2);
    if (p->vv == 0 && q->vv == 0)
        return low;
    return determinant(outer, outer, determinant(p2, q1, p1, q2), low);
}

static bool is_negative(const polynomial *p, double u) {
    double sum = 0;
    for (size_t i = DEGREE + 1; i-- > 0;)
        sum = sum * u + p->c[i];
    return sum < 0;
}

static double bisect(const polynomial *p, double a, double b) {
    bool rising = is_negative(p, a);
    for (int halving = 0; halving < 400; halving++) {
        double middle = a + (b - a) / 2;
        if (middle == a || middle == b)
            break;
        *(is_negative(p, middle) == rising ? &a : &b) = middle;
    }
    return a;
}

static polynomial derivative(polynomial p, size_t order) {
    for (; order > 0; order--) {
        for (size_t i = 1; i <= DEGREE; i++)
            p.c[i - 1] = (double)i * p.c[i];
        p.c[DEGREE] = 0;
    }
    return p;
}

/* The real roots of p and of its derivatives, at most 10. Each derivative's roots separate those of
   the one before, and a multiple root, where p may keep its sign, is among them. */
static size_t roots(polynomial p, double *found) {
    const double far = 1e60;
    size_t count = 0, separators = 0;
    for (size_t order = DEGREE; order-- > 0;) {
        polynomial d = derivative(p, order);
        size_t end = count;
        for (size_t k = separators; k <= end; k++) {
            double a = k == separators ? -far : found[k - 1], b = k == end ? far : found[k];
            if (is_negative(&d, a) != is_negative(&d, b))
                found[count++] = bisect(&d, a, b);
        }
        separators = end;
    }
    return count;
}

static mb_point refine(const mb_conic *p, const mb_conic *q, mb_point at) {
    double last = INFINITY;
    for (int step = 0; step < 60; step++) {
        mb_point d =
            cramer(gradient(p, at), mb_conic_value(p, at), gradient(q, at), mb_conic_value(q, at));
        double length = fabs(d.u) + fabs(d.v);
        if (!(length < last))
            break;
        at = (mb_point){at.u - d.u, at.v - d.v};
        last = length;
    }
    return at;
}

/* The two zeros of p at this u, or where it comes nearest to having them. */
static void cut(const mb_conic *p, double u, mb_point *points) {
    double b = p->uv * u + p->v, c = (p->uu * u + p->u) * u + p->c;
    double half = -(b + copysign(sqrt(mb_max(b * b - 4 * p->vv * c, 0)), b)) / 2;
    points[0] = (mb_point){u, half / p->vv};
    points[1] = (mb_point){u, c / half};
}

/* The same curve, with coefficients whose fourth powers do not overflow. */
static mb_conic normalised(mb_conic p) {
    double size = mb_max_norm(6, (double[]){p.uu, p.uv, p.vv, p.u, p.v, p.c});
    return size > 0 ? (mb_conic){p.uu / size, p.uv / size, p.vv / size,
                                 p.u / size,  p.v / size,  p.c / size}
                    : p;
}

size_t mb_conics_meet(mb_conic p, mb_conic q, double u, mb_point *points) {
    p = normalised(p);
    q = normalised(q);
    double abscissas[MB_MOST_MEETINGS / 4] = {u};
    size_t cuts = 1 + roots(resultant(&p, &q), abscissas + 1), count = 0;
    for (size_t i = 0; i < cuts; i++) {
        mb_point guesses[4];
        cut(&p, abscissas[i], guesses);
        cut(&q, abscissas[i], guesses + 2);
        for (size_t k = 0; k < 4; k++)
            if (isfinite(guesses[k].v))
                points[count++] = refine(&p, &q, guesses[k]);
    }
    return count;
}
