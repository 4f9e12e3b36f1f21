/* Silin's theorems, and his comparison of algorithms 2 and 3. */
#include "claims/check.h"

#include "numerics/matrix.h"

/* Every variable is tied to the next, and the minimum is at (1, ..., 1). */
static const mb_recording *solve_chain(mb_check *check, size_t m) {
    mb_buffer formula = {0};
    mb_put(&formula, "(x1 - 1)^2");
    for (size_t i = 2; i <= m; i++)
        mb_putf(&formula, " + (x%zu - 1)^2 + (x%zu - x%zu)^2", i, i, i - 1);
    check->failed = check->failed || !mb_buffer_check(&formula, check->error);
    const mb_recording *recording =
        mb_replay(check, (mb_request){.problem = mb_buffer_text(&formula), .solver = "silin-1"});
    mb_buffer_free(&formula);
    return recording;
}

static mb_agreement count(mb_check *check) {
    mb_figure_begin(
        check,
        (mb_figure){.title = "Evaluations of Silin's algorithm 1 on quadratics, by dimension",
                    .x.label = "number of variables, m",
                    .y.label = "evaluations of f",
                    MB_SERIES({"(m + 1)(m + 2)/2", .kind = MB_LINES_POINTS},
                              {"measured", .kind = MB_POINTS})});
    size_t right = 0;
    for (size_t m = 1; m <= MB_CLAIM_VARIABLES; m++) {
        const mb_result *r = &solve_chain(check, m)->result;
        double law = (double)((m + 1) * (m + 2)) / 2, miss = 0;
        for (size_t j = 0; j < m; j++)
            miss = mb_max(miss, fabs(r->x[j] - 1));
        right += (double)r->cost == law && miss < 1e-5;
        mb_figure_add(check, 0, (double)m, law);
        mb_figure_add(check, 1, (double)m, (double)r->cost);
        if (m == 2 || m == 3 || m == 4 || m == 10 || m == 30)
            MB_REPORT(check, "%s%.0f", m == 2 ? "" : ", ", (double)r->cost);
    }
    MB_REPORT(check, " for m = 2, 3, 4, 10, 30; the law holds, with x to 1e-5, at %zu sizes of %d",
              right, MB_CLAIM_VARIABLES);
    return mb_agreement_of(right == MB_CLAIM_VARIABLES, false);
}

/* He assumes that the gradient comes free with the value, so that only the points count. */
static double count_points(const mb_recording *recording) {
    double points = recording->result.status == MB_CONVERGED ? 0 : INFINITY;
    for (size_t i = 0; i < recording->calls.count; i++) {
        bool seen = false;
        for (size_t k = i > 8 ? i - 8 : 0; k < i; k++)
            seen = seen || mb_equal(recording->result.n, recording->calls.items[k].x,
                                    recording->calls.items[i].x);
        points += !seen;
    }
    return points;
}

static double converged_cost(const mb_recording *recording) {
    return recording->result.status == MB_CONVERGED ? (double)recording->result.cost : INFINITY;
}

static mb_agreement gradient_saving(mb_check *check) {
    static const char *const names[] = {"practicum-09", "practicum-17", "eason-fenton",
                                        "rosenbrock", "mgh-14"};
    mb_figure_begin(check,
                    (mb_figure){.title = "Points evaluated and cost of Silin's algorithms 2 and 3",
                                .y.label = "median points or cost to convergence",
                                .categories = names,
                                .category_count = MB_COUNT(names),
                                MB_SERIES({"silin-2: points = cost", .kind = MB_BARS},
                                          {"silin-3: points", .kind = MB_BARS},
                                          {"silin-3: cost with gradients", .kind = MB_BARS})});
    MB_REPORT(check, "medians of algorithm 2's values, algorithm 3's points, and its cost:");
    size_t cheaper = 0;
    for (size_t i = 0; i < MB_COUNT(names); i++) {
        double median[3];
        MB_REPORT(check, "%s %s", i ? ";" : "", names[i]);
        for (size_t k = 0; k < 3; k++) {
            mb_request request = {names[i], k ? "silin-3" : "silin-2", .tol = 1e-6};
            median[k] =
                mb_median_over_starts(check, request, k == 1 ? count_points : converged_cost);
            mb_figure_add(check, k, (double)i, median[k]);
            mb_report_cost(check, k ? ", " : " ", median[k]);
        }
        cheaper += median[1] < median[0];
    }
    return mb_holds_on_most(check, cheaper, MB_COUNT(names));
}

static double determinant(const double *a) {
    return a[0] * (a[4] * a[8] - a[5] * a[7]) - a[1] * (a[3] * a[8] - a[5] * a[6]) +
           a[2] * (a[3] * a[7] - a[4] * a[6]);
}

static mb_agreement error_matrix(mb_check *check) {
    static const char *const solvers[] = {"silin-1", "silin-2", "silin-3"};
    double worst = 0, volume = 0;
    for (size_t s = 0; s < MB_COUNT(solvers); s++) {
        const mb_recording *recording =
            mb_replay(check, (mb_request){.problem = "practicum-17", .solver = solvers[s]});
        const mb_result *r = &recording->result;
        if (!r->error_matrix) {
            MB_REPORT(check, "%s gives no matrix", solvers[s]);
            return MB_DIFFERS;
        }
        double g[9], row[3];
        recording->problem->hessian(recording->problem->data, r->x, g);
        mb_scale(9, 0.5, g, g);
        for (size_t i = 0; i < 3; i++) {
            mb_multiply(3, 3, g, r->error_matrix + 3 * i, row);
            row[i] -= 1;
            worst = mb_max(worst, mb_max_norm(3, row));
        }
        volume = mb_max(volume, fabs(fabs(determinant(r->directions)) * sqrt(determinant(g)) - 1));
    }
    MB_REPORT(check, "on a quadratic, by all three algorithms: to %.0e and %.0e", worst, volume);
    return mb_agreement_of(worst < 1e-4 && volume < 1e-4, false);
}

static mb_agreement saddle(mb_check *check) {
    static const char *const problems[] = {"practicum-01", "practicum-06", "practicum-11",
                                           "practicum-14", "(x - 2y)^2",   "x^2 + y"};
    size_t noticed = 0;
    for (size_t i = 0; i < MB_COUNT(problems); i++)
        noticed += mb_replay(check, (mb_request){.problem = problems[i], .solver = "silin-1"})
                       ->result.status == MB_NO_MINIMUM;
    MB_REPORT(check, "found on %zu of %zu: three saddles, a maximum, a level and a sloping trough",
              noticed, MB_COUNT(problems));
    return mb_agreement_of(noticed == MB_COUNT(problems), false);
}

const mb_claim mb_claims_silin[] = {
    {"silin-count", "Silin, theorem 1", "(m + 1)(m + 2)/2 evaluations minimise a quadratic",
     MB_CLAIM_COUNT, MB_EXACT, NULL, count},
    {"silin-gradient-saving", "Silin 3",
     "algorithm 3 is cheaper than algorithm 2 in easy cases, if the gradient comes free",
     MB_CLAIM_COUNT, MB_HOLDS, "The cost charges n for a gradient.", gradient_saving},
    {"silin-error-matrix", "Silin (7), theorem 4",
     "R'R is the inverse of G, half the Hessian, and |det R| = 1/sqrt(det G)", MB_CLAIM_LAW,
     MB_EXACT, NULL, error_matrix},
    {"silin-saddle", "Silin, theorem 3",
     "on a quadratic with no strict minimum, some direction has curvature <= 0", MB_CLAIM_LAW,
     MB_EXACT, NULL, saddle},
    {0},
};
