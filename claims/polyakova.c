/* Polyakova's two examples and her theorem 2. */
#include "claims/check.h"

#include "numerics/matrix.h"
#include "text/number.h"

enum { N = 10, PIECES = 5 };

static const char maxquad[] = "maxquad-polyakova";

static const mb_recording *descend(mb_check *check, double M, double tol, int64_t nearby) {
    char settings[64];
    mb_format(settings, sizeof settings, "M=%.17g", M);
    return mb_replay(check, (mb_request){maxquad, "polyakova", .settings = settings, .tol = tol,
                                         .nearby = nearby});
}

/* Reports the steps at her four values of M, and tells whether they are hers. */
static bool count_steps(mb_check *check, double tol, size_t series, const double *recomputed) {
    bool agree = true;
    for (size_t i = 0; i < 4; i++) {
        double M = mb_printed_figure(check, 4 + i);
        const mb_result *r = &descend(check, M, tol, 0)->result;
        double steps = r->status == MB_CONVERGED ? (double)r->iterations : INFINITY;
        MB_REPORT(check, "%s%.0f", i ? ", " : "", steps);
        mb_figure_add(check, series, M, steps);
        mb_confirm(check, steps == recomputed[i]);
        agree = agree && mb_as_printed(check, i, steps);
    }
    return agree;
}

static mb_agreement steps(mb_check *check) {
    mb_figure_begin(
        check, (mb_figure){.title = "Steps of Polyakova's method on maxquad against its constant M",
                           .x.label = "M (the step length is 1/M)",
                           .y.label = "steps to convergence",
                           MB_SERIES({"measured, |w| < 1e-4", .kind = MB_LINES_POINTS},
                                     {"measured, |w| < 1e-3", .kind = MB_LINES_POINTS},
                                     {"printed, |w| < 1e-4", .kind = MB_POINTS})});
    for (size_t i = 0; i < 4; i++)
        mb_figure_add(check, 2, mb_printed_figure(check, 4 + i), mb_printed_figure(check, i));
    bool exact = count_steps(check, 1e-4, 0, (double[]){102, 49, 24, 15});
    MB_REPORT(check, " from (1, ..., 1); to |w| < 1e-3: ");
    bool explained = count_steps(check, 1e-3, 1, (double[]){80, 38, 19, 11});
    return mb_agreement_of(exact, explained);
}

static void chart_iterates(mb_check *check, size_t series) {
    const mb_recording *recording = &check->recording;
    for (size_t k = 0; recording->problem && k < recording->iterates.count && k < 40; k++)
        mb_figure_add(check, series, (double)k + 1,
                      recording->iterates.items[k].f - recording->problem->f_star);
}

static mb_agreement divergence(mb_check *check) {
    enum { STARTS = 21 };
    mb_figure_begin(
        check,
        (mb_figure){
            .title =
                "Convergence of Polyakova's method on maxquad, and its failure when M is too small",
            .x.label = "step",
            .y.label = "f − f*",
            .y.log = true,
            MB_SERIES({"M = 9", .kind = MB_LINES_POINTS}, {"M = 18.16", .kind = MB_LINES_POINTS})});
    int converged = 0;
    for (int64_t start = STARTS; start-- > 0;)
        converged +=
            descend(check, mb_printed_figure(check, 0), 1e-4, start)->result.status == MB_CONVERGED;
    chart_iterates(check, 0);
    descend(check, 18.16, 1e-4, 0);
    chart_iterates(check, 1);
    MB_REPORT(check, "%d of %d starts converge", converged, STARTS);
    return mb_agreement_of(converged == 0, false);
}

static mb_agreement pair(mb_check *check) {
    const mb_recording *recording =
        mb_replay(check, (mb_request){.problem = "max((x^2 + y^2)/2, 2x^2 + 3y^2 - 3x - 4y + 2.5)",
                                      .solver = "polyakova-pair"});
    const double *x = recording->result.x;
    double found[] = {-(4 * x[0] - 3) / x[0], x[0], x[1]}; /* mu, by (7) */
    MB_REPORT(check, "mu = %.6g, x = (%.6g, %.6g)", found[0], found[1], found[2]);
    x = mb_replay(check, (mb_request){.problem = "2x^2 + 3y^2 - 3x - 4y + 2.5", .solver = "newton"})
            ->result.x;
    double values[] = {288 * mb_dot(2, x, x) / 2, 24 * check->recording.result.f};
    MB_REPORT(check,
              "; the second piece alone is least at (%.4f, %.4f), where the pieces are %.6g/288 "
              "and %.6g/24",
              x[0], x[1], values[0], values[1]);
    bool rest = mb_all_as_printed(check, 0, 3, found) && mb_as_printed(check, 3, x[0]) &&
                mb_all_as_printed(check, 5, 2, values);
    return mb_agreement_of(rest && mb_as_printed(check, 4, x[1]),
                           rest && mb_as_printed(check, 4, x[0]));
}

/* The pieces at the minimum that her method finds. */
typedef struct optimum {
    double f, x[N];
    double value[PIECES], slope[PIECES], least[PIECES], greatest[PIECES]; /* eigenvalues of 2A */
    double m, M;
} optimum;

static optimum find_optimum(mb_check *check) {
    const mb_recording *recording =
        mb_replay(check, (mb_request){maxquad, "polyakova", .tol = 1e-10});
    const mb_problem *p = recording->problem;
    optimum o = {.f = recording->result.f, .m = INFINITY};
    if (!p)
        return o;
    double g[PIECES * N], h[PIECES * N * N], values[2 * N];
    mb_copy(N, recording->result.x, o.x);
    p->piece_values(p->data, o.x, o.value);
    p->piece_gradients(p->data, o.x, g);
    p->piece_hessians(p->data, o.x, h);
    for (size_t i = 0; i < PIECES; i++) {
        mb_confirm(check, mb_eigen(N, h + i * N * N, values, values + N));
        o.slope[i] = mb_norm(N, g + i * N);
        o.least[i] = values[0];
        o.greatest[i] = values[N - 1];
        o.m = mb_min(o.m, values[0] / 2);
        o.M = mb_max(o.M, values[N - 1]);
    }
    return o;
}

static mb_agreement minimum(mb_check *check) {
    optimum o = find_optimum(check);
    double active[PIECES] = {0}, miss = 0, mirrored_miss = 0;
    size_t count = 0;
    MB_REPORT(check, "f = %.7f, active", o.f);
    for (size_t i = 0; i < PIECES; i++)
        if (o.value[i] > o.f - 1e-8) {
            MB_REPORT(check, " %zu,", i + 1);
            active[count++] = (double)i + 1;
        }
    for (size_t j = 0; j < N; j++) {
        miss = mb_max(miss, fabs(o.x[j] - mb_printed_figure(check, 5 + j)));
        mirrored_miss = mb_max(mirrored_miss, fabs(o.x[j] + mb_printed_figure(check, 5 + j)));
    }
    MB_REPORT(check, " x = (%.4f, %.4f, ...), within %.0e of the printed point's negative", o.x[0],
              o.x[1], mirrored_miss);
    bool rest =
        mb_as_printed(check, 0, o.f) && count == 4 && mb_all_as_printed(check, 1, 4, active);
    return mb_agreement_of(rest && miss < 1e-4, rest && mirrored_miss < 1e-4);
}

/* The worst relative gap between printed figures and the values times a factor. */
static double gap(const mb_check *check, size_t first, size_t count, const double *values,
                  double factor) {
    double worst = 0;
    for (size_t i = 0; i < count; i++)
        worst = mb_max(worst, fabs(factor * values[i] / mb_printed_figure(check, first + i) - 1));
    return worst;
}

static void report_row(mb_check *check, const char *name, const double *values) {
    MB_REPORT(check, "%s", name);
    for (size_t i = 0; i < PIECES; i++)
        MB_REPORT(check, " %.3f%s", values[i], i + 1 < PIECES ? "," : "; ");
}

static mb_agreement table(mb_check *check) {
    optimum o = find_optimum(check);
    report_row(check, "norms", o.slope);
    report_row(check, "greatest", o.greatest);
    report_row(check, "least", o.least);
    MB_REPORT(check, "M = %.3f, m = %.3f, f1 = %.3f", o.M, o.m, o.value[0]);
    bool rest = gap(check, 0, PIECES, o.slope, 1) < 2e-4 && mb_as_printed(check, 15, o.M) &&
                gap(check, 16, 1, &o.m, 1) < 0.03 && gap(check, 17, 1, o.value, 1) < 1e-4;
    bool within[2];
    for (size_t k = 0; k < 2; k++)
        within[k] = gap(check, 5, PIECES, o.greatest, (double)k + 1) < 0.005 &&
                    gap(check, 10, PIECES, o.least, (double)k + 1) < 0.005;
    return mb_agreement_of(rest && within[0], rest && within[1]);
}

static mb_agreement rate(mb_check *check) {
    optimum o = find_optimum(check);
    const mb_recording *recording = descend(check, o.M, 1e-4, 0);
    double before = mb_event_at(&recording->calls, 0).f - o.f, worst = 0;
    for (size_t k = 0; k < recording->iterates.count; k++) {
        double after = recording->iterates.items[k].f - o.f;
        worst = mb_max(worst, after / before);
        before = after;
    }
    MB_REPORT(check, "at most %.3f over %zu steps, where 1 - m/M = %.3f", worst,
              recording->iterates.count, 1 - o.m / o.M);
    return mb_agreement_of(recording->iterates.count > 0 && worst <= 1 - o.m / o.M, false);
}

const mb_claim mb_claims_polyakova[] = {
    {"maxquad-steps", "Polyakova, example 2",
     "{85}, {38}, {19}, {11} steps at M = {145.28}, {72.64}, {36.32}, {18.16}, to |w| < 1e-4",
     MB_CLAIM_COUNT, MB_DIFFERS,
     "She gives no start. A test at 1e-3 gives three of the four, but her last |w| of 0.000092 "
     "speaks for 1e-4; the cause is open.",
     steps},
    {"maxquad-divergence", "Polyakova, example 2", "no convergence at M = {9}", MB_CLAIM_COUNT,
     MB_EXACT, NULL, divergence},
    {"pair-example", "Polyakova, example 1",
     "mu = {2}, x = ({0.5}, {0.5}); the second piece alone is least at ({0.75}, {0.75}), where the "
     "pieces are {145}/288 and {1}/24",
     MB_CLAIM_EXAMPLE, MB_EXPLAINED,
     "The printed point repeats its first coordinate; her values belong to (3/4, 2/3).", pair},
    {"maxquad-optimum", "Polyakova, example 2",
     "f = {-0.72576}, active {2}, {3}, {4}, {5}, x = ({-0.0546}, {-0.0241}, {-0.0057}, {0.0231}, "
     "{0.0558}, {-0.2434}, {0.0685}, {0.1321}, {0.0772}, {0.0336})",
     MB_CLAIM_EXAMPLE, MB_EXPLAINED,
     "The printed point belongs to the problem with -b in place of b.", minimum},
    {"maxquad-table", "Polyakova, table 1",
     "gradient norms {12805.888}, {155.679}, {37.765}, {14.479}, {5.934}; greatest eigenvalues of "
     "2A {53.947}, {59.585}, {9.470}, {55.017}, {72.613}; least {14.301}, {16.661}, {2.754}, "
     "{19.337}, {25.919}; M = {36.32}, m = {0.67}, f1 = {-311.1975}",
     MB_CLAIM_EXAMPLE, MB_EXPLAINED,
     "The eigenvalues are within 0.5% of those of 4A, not 2A. Her m is up to 3% off, and the "
     "norms and f1 up to 0.02%.",
     table},
    {"maxquad-rate", "Polyakova, theorem 2", "each step multiplies f - f* by at most 1 - m/M",
     MB_CLAIM_LAW, MB_EXACT, NULL, rate},
    {0},
};
