/* Problems of any size, two of them drawn from a seed. The least value of each is 0. */
#include "numerics/elementary.h"
#include "numerics/matrix.h"
#include "numerics/vector.h"
#include "problems/pieces.h"
#include "problems/rotation.h"
#include "problems/suites/rosenbrock.h"

enum { MOST_REFLECTIONS = 100 }; /* keeps time and memory linear in n */

/* f = z^T D z / 2, where z = Q^T (x - centre) and D is diagonal. */
typedef struct quadratic {
    mb_rotation q;
    double *centre, *eigenvalues, *z;
} quadratic;

static void to_axes(const quadratic *p, const double *x, double *z) {
    mb_move(p->q.n, x, -1, p->centre, z);
    mb_rotate_back(&p->q, z);
}

static void stretch_and_return(const quadratic *p, double *z) {
    for (size_t i = 0; i < p->q.n; i++)
        z[i] *= p->eigenvalues[i];
    mb_rotate(&p->q, z);
}

static double quadratic_value(void *data, const double *x) {
    const quadratic *p = data;
    to_axes(p, x, p->z);
    double f = 0;
    for (size_t i = 0; i < p->q.n; i++)
        f += p->eigenvalues[i] * mb_square(p->z[i]);
    return f / 2;
}

static void quadratic_gradient(void *data, const double *x, double *g) {
    to_axes(data, x, g);
    stretch_and_return(data, g);
}

static void quadratic_product(void *data, const double *x, const double *v, double *hv) {
    const quadratic *p = data;
    (void)x;
    mb_copy(p->q.n, v, hv);
    mb_rotate_back(&p->q, hv);
    stretch_and_return(p, hv);
}

static void quadratic_hessian(void *data, const double *x, double *h) {
    const quadratic *p = data;
    size_t n = p->q.n;
    mb_identity(n, h);
    for (size_t i = 0; i < n; i++) {
        quadratic_product(data, x, h + i * n, h + i * n);
        for (size_t j = 0; j < i; j++)
            h[j * n + i] = h[i * n + j];
    }
}

static void draw_uniform(mb_pcg *pcg, size_t n, double *x) {
    for (size_t i = 0; i < n; i++)
        x[i] = mb_pcg_uniform(pcg, -1, 1);
}

static mb_problem *open_quadratic(const mb_suite_entry *entry, const double *arguments,
                                  mb_error *error) {
    size_t n = (size_t)arguments[0], reflections = n < MOST_REFLECTIONS ? n : MOST_REFLECTIONS;
    (void)entry;
    size_t size = sizeof(quadratic) + (3 + reflections) * n * sizeof(double);
    mb_problem *problem = mb_problem_new(n, size, NULL, error);
    if (!problem)
        return NULL;
    quadratic *p = problem->data;
    p->centre = (double *)(p + 1);
    p->eigenvalues = p->centre + n;
    p->z = p->eigenvalues + n;
    p->q = (mb_rotation){n, reflections, p->z + n};
    mb_pcg pcg = mb_pcg_seed((uint64_t)arguments[2], n);
    draw_uniform(&pcg, n, p->centre);
    mb_rotation_draw(&p->q, &pcg);
    for (size_t i = 0; i < n; i++)
        p->eigenvalues[i] = i == 0 ? 1 : mb_pow(arguments[1], (double)i / (double)(n - 1));
    problem->traits = MB_QUADRATIC;
    problem->value = quadratic_value;
    problem->gradient = quadratic_gradient;
    problem->hessian = quadratic_hessian;
    problem->hessian_product = quadratic_product;
    return problem;
}

/* Positive definite, because its diagonal dominates. */
static void draw_definite(mb_pcg *pcg, size_t n, double *a) {
    for (size_t i = 0; i < n; i++) {
        for (size_t j = i + 1; j < n; j++)
            a[i * n + j] = a[j * n + i] = mb_pcg_uniform(pcg, -1, 1) / (double)n;
        a[i * n + i] = mb_pcg_uniform(pcg, 1, 3);
    }
}

/* Draws each piece about the origin. The first few are 0 there, with gradients that hold 0 inside
   their hull, and the rest are lower: so the origin is the one minimum, and a kink. */
static void draw_pieces(mb_pcg *pcg, const mb_dense_pieces *p) {
    size_t n = p->n, active = (n + 3) / 2 < p->count ? (n + 3) / 2 : p->count;
    for (size_t k = 0; k < p->count; k++) {
        draw_definite(pcg, n, p->a + k * n * n);
        if (k > 0)
            draw_uniform(pcg, n, p->b + k * n);
        if (k > 0 && k < active)
            mb_move(n, p->b, -mb_pcg_uniform(pcg, 0.2, 1), p->b + k * n, p->b);
        if (k >= active)
            p->c[k] = -mb_pcg_uniform(pcg, 0.1, 1);
    }
}

static void move_origin_to(const mb_dense_pieces *p, const double *centre) {
    size_t n = p->n;
    for (size_t k = 0; k < p->count; k++) {
        double *a = p->a + k * n * n, *b = p->b + k * n;
        p->c[k] += mb_quadratic_form(n, a, centre) - mb_dot(n, b, centre);
        for (size_t i = 0; i < n; i++)
            b[i] -= 2 * mb_dot(n, a + i * n, centre);
    }
}

/* The solution is x[i] = (-1)^i / (i + 1), counting from 0, whatever the seed. */
static mb_problem *open_maximum(const mb_suite_entry *entry, const double *arguments,
                                mb_error *error) {
    size_t n = (size_t)arguments[0];
    (void)entry;
    double *point = NULL;
    mb_problem *problem = mb_pieces_new(n, (size_t)arguments[1], &point, error);
    if (!problem)
        return NULL;
    mb_pcg pcg = mb_pcg_seed((uint64_t)arguments[2], n);
    draw_pieces(&pcg, problem->data);
    for (size_t i = 0; i < n; i++)
        point[i] = (i % 2 ? -1 : 1) / (double)(i + 1);
    move_origin_to(problem->data, point);
    mb_fill(n, 2, point); /* from here on it is the start */
    return problem;
}

static const mb_suite_entry ENTRIES[] = {
    {"chained-rosenbrock", "Rosenbrock's function summed over neighbouring pairs", "minbench",
     MB_GLOBAL(0), .open = mb_open_rosenbrock, .arguments = {MB_SIZE(10, "[2, 250000]")}},
    {"quadratic", "A random positive definite quadratic", "minbench", MB_GLOBAL(0),
     .open = open_quadratic,
     .arguments = {MB_SIZE(10, "[1, 250000]"),
                   {"condition number", MB_PARAM_REAL, "100", "[1, 1e16]", NULL},
                   {"seed", MB_PARAM_INTEGER, "1", "[0, 4294967295]", NULL}}},
    {"max-quadratic", "A random maximum of convex quadratics", "minbench", MB_GLOBAL(0),
     .open = open_maximum,
     .arguments = {MB_SIZE(10, "[1, 100]"),
                   {"number of pieces", MB_PARAM_INTEGER, "10", "[2, 1000]", NULL},
                   {"seed", MB_PARAM_INTEGER, "1", "[0, 4294967295]", NULL}}},
};

const mb_suite mb_generated_suite = {
    {"generated",
     "Chained Rosenbrock, and seeded quadratics and maxima of quadratics, of any size"},
    ENTRIES,
    MB_COUNT(ENTRIES)};
