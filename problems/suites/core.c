/* The practicum's eighteen functions, Danilin's two test functions, and the two maxquads. The
   practicum gives no starts, so those are ours. */
#include "numerics/elementary.h"
#include "numerics/vector.h"
#include "problems/pieces.h"
#include "problems/suites/rosenbrock.h"
#include "problems/suites/sources.h"

enum { MAXQUAD_N = 10, MAXQUAD_PIECES = 5, PRACTICUM_FUNCTIONS = 18 };

/* Piece i of a maxquad, counted from 1. The two forms differ in the diagonal and the sign of b. */
static void fill_maxquad_piece(bool polyakova, double i, double *a, double *b) {
    const size_t n = MAXQUAD_N;
    double sine = mb_sin(i);
    for (size_t row = 0; row < n; row++) {
        double j = (double)row + 1;
        for (size_t column = row + 1; column < n; column++) {
            double k = (double)column + 1;
            a[row * n + column] = a[column * n + row] = mb_exp(j / k) * mb_cos(j * k) * sine;
        }
        double diagonal = polyakova ? 2 * fabs(sine) * i / j : fabs(sine) * j / 10;
        for (size_t column = 0; column < n; column++)
            diagonal += fabs(a[row * n + column]);
        a[row * n + row] = diagonal;
        b[row] = (polyakova ? 1 : -1) * mb_exp(j / i) * mb_sin(i * j);
    }
}

static mb_problem *open_maxquad(const mb_suite_entry *entry, const double *arguments,
                                mb_error *error) {
    const size_t n = MAXQUAD_N;
    (void)arguments;
    double *start = NULL;
    mb_problem *problem = mb_pieces_new(n, MAXQUAD_PIECES, &start, error);
    if (!problem)
        return NULL;
    const mb_dense_pieces *p = problem->data;
    const bool *polyakova = entry->data;
    for (size_t k = 0; k < p->count; k++)
        fill_maxquad_piece(*polyakova, (double)k + 1, p->a + k * n * n, p->b + k * n);
    mb_fill(n, 1, start);
    return problem;
}

static const mb_suite_entry ENTRIES[] = {
    {"practicum-01", "x1^2 - x2^2", PRACTICUM ", section 5", MB_POINT(3, 1.5), MB_WITHOUT_MINIMUM,
     MB_STATIONARY({"saddle", 0, MB_POINT(0, 0)})},
    {"practicum-02", "x1^2 + x2^4", PRACTICUM ", section 5", MB_POINT(3, 1.5), MB_GLOBAL(0),
     MB_STATIONARY({"minimum", 0, MB_POINT(0, 0)})},
    {"practicum-03", "(x1 - 1)^2 + (x2 + 1)^2", PRACTICUM ", section 5", MB_POINT(3, 1.5),
     MB_GLOBAL(0), MB_STATIONARY({"minimum", 0, MB_POINT(1, -1)})},
    {"practicum-04", "x1^3 + x2^3 - 3*x1*x2", PRACTICUM ", section 5", MB_POINT(2, 1.5),
     MB_LOCAL(-1), MB_STATIONARY({"saddle", 0, MB_POINT(0, 0)}, {"minimum", -1, MB_POINT(1, 1)})},
    {"practicum-05", "x1^2 - x1*x2 + x2^2 - 2*x1 + x2", PRACTICUM ", section 5", MB_POINT(3, 1.5),
     MB_GLOBAL(-1), MB_STATIONARY({"minimum", -1, MB_POINT(1, 0)})},
    {"practicum-06", "x1^2 - x2^2 - 4*x1 + 6*x2", PRACTICUM ", section 5", MB_POINT(3, 1.5),
     MB_WITHOUT_MINIMUM, MB_STATIONARY({"saddle", 5, MB_POINT(2, 3)})},
    {"practicum-07", "2*x1^2 + x1*x2 + x2^2", PRACTICUM ", section 5", MB_POINT(3, 1.5),
     MB_GLOBAL(0), MB_STATIONARY({"minimum", 0, MB_POINT(0, 0)})},
    {"practicum-08", "(1 - x1)^2 + 10*(x2 - x1^2)^2", PRACTICUM ", section 5", MB_POINT(-1.2, 1),
     MB_GLOBAL(0), MB_STATIONARY({"minimum", 0, MB_POINT(1, 1)})},
    {"practicum-09", "(x2 - x1^2)^2 + (1 - x1)^2", PRACTICUM ", section 5", MB_POINT(-1.2, 1),
     MB_GLOBAL(0), MB_STATIONARY({"minimum", 0, MB_POINT(1, 1)})},
    {"practicum-10", "3*x1*x2 - x1*x2^2 - x1^2*x2", PRACTICUM ", section 5", MB_POINT(1.5, 0.7),
     MB_WITHOUT_MINIMUM,
     MB_STATIONARY({"saddle", 0, MB_POINT(0, 0)}, {"saddle", 0, MB_POINT(0, 3)},
                   {"maximum", 1, MB_POINT(1, 1)}, {"saddle", 0, MB_POINT(3, 0)})},
    {"practicum-11", "3*x1^2 + 4*x1*x2 + x2^2 - 8*x1 - 12*x2", PRACTICUM ", section 5",
     MB_POINT(3, 1.5), MB_WITHOUT_MINIMUM, MB_STATIONARY({"saddle", 28, MB_POINT(8, -10)})},
    {"practicum-12", "x1^2 + 5*x2^2 + 3*x3^2 + 4*x1*x2 - 2*x2*x3 - 2*x1*x3",
     PRACTICUM ", section 5", MB_POINT(3, 1.5, 1), MB_GLOBAL(0),
     MB_STATIONARY({"minimum", 0, MB_POINT(0, 0, 0)})},
    {"practicum-13", "x1^3 - x1*x2 + x2^2 - 2*x1 + 3*x2 - 4", PRACTICUM ", section 5",
     MB_POINT(1, -2), MB_LOCAL(-6.4375),
     MB_STATIONARY({"saddle", -166.0 / 27, MB_POINT(-1.0 / 3, -5.0 / 3)},
                   {"minimum", -6.4375, MB_POINT(0.5, -1.25)})},
    {"practicum-14", "-x1^2 - x2^2 - x3^2 - x1 + x1*x2 + 2*x3", PRACTICUM ", section 5",
     MB_POINT(3, 1.5, 1), MB_WITHOUT_MINIMUM,
     MB_STATIONARY({"maximum", 4.0 / 3, MB_POINT(-2.0 / 3, -1.0 / 3, 1)})},
    {"practicum-15", "x1^3 + x2^2 + x3^2 + x2*x3 - 3*x1 + 6*x2 + 2", PRACTICUM ", section 5",
     MB_POINT(2, -1, 1), MB_LOCAL(-12),
     MB_STATIONARY({"saddle", -8, MB_POINT(-1, -4, 2)}, {"minimum", -12, MB_POINT(1, -4, 2)})},
    {"practicum-16", "x1^4 + x2^4 - (x1 + x2)^2", PRACTICUM ", section 5", MB_POINT(2, 0.5),
     MB_GLOBAL(-2),
     MB_STATIONARY({"minimum", -2, MB_POINT(-1, -1)}, {"saddle", 0, MB_POINT(0, 0)},
                   {"minimum", -2, MB_POINT(1, 1)})},
    {"practicum-17", "x1^2 + 2*x1*x2 + 3*x2^2 + 4*x3^2 - 3*x2*x3 + 16", PRACTICUM ", section 5",
     MB_POINT(3, 1.5, 1), MB_GLOBAL(16), MB_STATIONARY({"minimum", 16, MB_POINT(0, 0, 0)})},
    /* Stationary on the line x1 = x2 = x3 = t: minima for t > 0 and maxima for t < 0. */
    {"practicum-18", "x1^3 + x2^3 + x3^3 - 3*x1*x2*x3", PRACTICUM ", section 5",
     MB_POINT(2, 1, 1.5), MB_LOCAL(0)},
    {"rosenbrock", "100*(x2 - x1^2)^2 + (1 - x1)^2", DANILIN ", section 4.1",
     .open = mb_open_rosenbrock, MB_GLOBAL(0), MB_STATIONARY({"minimum", 0, MB_POINT(1, 1)})},
    {"eason-fenton", "(12 + x1^2 + (1 + x2^2)/x1^2 + (x1^2*x2^2 + 100)/(x1*x2)^4)/10",
     DANILIN ", section 4.1", MB_POINT(0.5, 0.5), MB_GLOBAL(1.7441520055877386),
     MB_STATIONARY(
         {"minimum", 1.7441520055877386, MB_POINT(1.7434520869414165, 2.0296947100006877)},
         {"minimum", 1.7441520055877386, MB_POINT(1.7434520869414165, -2.0296947100006877)},
         {"minimum", 1.7441520055877386, MB_POINT(-1.7434520869414165, 2.0296947100006877)},
         {"minimum", 1.7441520055877386, MB_POINT(-1.7434520869414165, -2.0296947100006877)})},
    {"maxquad", "The greatest of five convex quadratics in ten variables", LUKSAN_VLCEK,
     .open = open_maxquad, .data = &(const bool){false}, MB_GLOBAL(-0.8414083345964),
     MB_STATIONARY({"minimum", -0.8414083345964,
                    MB_POINT(-0.126256581, -0.034378303, -0.006857198, 0.026360658, 0.067294923,
                             -0.278399501, 0.074218665, 0.138524048, 0.084031223, 0.03858031)})},
    {"maxquad-polyakova", "maxquad with the diagonal and the sign that Polyakova prints",
     POLYAKOVA ", example 2", .open = open_maxquad, .data = &(const bool){true},
     MB_GLOBAL(-0.7257566245503),
     MB_STATIONARY(
         {"minimum", -0.7257566245503,
          MB_POINT(0.054655687, 0.024125271, 0.005760684, -0.023088535, -0.055791244, 0.243363536,
                   -0.068559182, -0.132104276, -0.077224196, -0.033618997)})},
};

const mb_suite mb_core_suite = {
    {"core", "The practicum's functions, Rosenbrock, Eason-Fenton and both maxquads"},
    ENTRIES,
    MB_COUNT(ENTRIES)};

const mb_suite mb_practicum_suite = {
    {"practicum", "The practicum's eighteen test functions, five of them with no minimum"},
    ENTRIES,
    PRACTICUM_FUNCTIONS};
