/* The laws of the gradient method and Newton's, and the examples of stationary points. */
#include "claims/check.h"

#include "numerics/elementary.h"
#include "numerics/matrix.h"
#include "text/number.h"
#include <string.h>

static const mb_recording *constant_step(mb_check *check, const char *problem, const double *x0,
                                         double alpha) {
    char settings[64];
    mb_format(settings, sizeof settings, "step.alpha=%.17g", alpha);
    return mb_replay(check, (mb_request){problem, "gradient", "constant", settings, .tol = 1e-12,
                                         .budget = 2000, .x0 = x0});
}

/* The distance of an iterate from a point. */
static double error_at(const mb_recording *recording, size_t k, const double *point) {
    mb_event iterate = mb_event_at(&recording->iterates, k);
    return k < recording->iterates.count ? mb_distance(recording->result.n, iterate.x, point) : NAN;
}

/* The factor by which a step shrinks that distance, over two steps since paths zigzag. */
static double rate_at(const mb_recording *recording, size_t k, const double *point) {
    return sqrt(error_at(recording, k + 2, point) / error_at(recording, k, point));
}

static const double origin[2] = {0, 0}, ones[2] = {1, 1};

static mb_agreement square(mb_check *check) {
    static const double alphas[] = {0.1, 0.4, 0.9, 1, 1.1};
    bool holds = true;
    for (size_t i = 0; i < MB_COUNT(alphas); i++) {
        const mb_recording *recording = constant_step(check, "x^2", ones, alphas[i]);
        double rate = rate_at(recording, 0, origin);
        bool converged = recording->result.status == MB_CONVERGED;
        MB_REPORT(check, "%s%.4g at a = %g%s", i ? ", " : "", rate, alphas[i],
                  converged ? "" : " (no convergence)");
        holds =
            holds && mb_near(rate, fabs(1 - 2 * alphas[i]), 1e-12) && converged == (alphas[i] < 1);
    }
    return mb_agreement_of(holds, false);
}

static mb_agreement power(mb_check *check) {
    static const double alphas[] = {0.1, 0.01};
    bool holds = true;
    for (size_t i = 0; i < MB_COUNT(alphas); i++) {
        const mb_recording *recording = constant_step(check, "(x^2)^0.75", ones, alphas[i]);
        size_t count = recording->iterates.count;
        double last = mb_event_at(&recording->iterates, count - 1).x[0];
        double before = mb_event_at(&recording->iterates, count - 2).x[0];
        double law = mb_square(alphas[i] * 1.5 / 2);
        MB_REPORT(check, "%s+-%.4g at a = %g (law %.4g)", i ? ", " : "p = 1.5: ", fabs(last),
                  alphas[i], law);
        holds = holds && recording->result.status != MB_CONVERGED && last * before < 0 &&
                mb_near(fabs(last), law, 1e-5 * law);
    }
    return mb_agreement_of(holds, false);
}

/* The gradient of this function has the Lipschitz constant 1. A step's length is a |f'|. */
static mb_agreement gain(mb_check *check) {
    static const double alphas[] = {0.5, 1, 1.9};
    double least = INFINITY;
    size_t steps = 0;
    for (size_t i = 0; i < MB_COUNT(alphas); i++) {
        const mb_recording *recording =
            constant_step(check, "sqrt(1 + x^2) + sin(y)", (double[]){5, 1}, alphas[i]);
        mb_event before = mb_event_at(&recording->calls, 0);
        for (size_t k = 0; k < recording->iterates.count; k++, steps++) {
            mb_event after = recording->iterates.items[k];
            double bound = (1 / alphas[i] - 0.5) * mb_square(mb_distance(2, after.x, before.x));
            if (bound < 1e-8)
                break; /* rounding would decide */
            least = mb_min((before.f - after.f) / bound, least);
            before = after;
        }
    }
    MB_REPORT(check, "at least %.6f times that, over %zu steps on sqrt(1 + x^2) + sin y", least,
              steps);
    return mb_agreement_of(steps > 0 && least >= 1 - 1e-7, false);
}

/* The factor by which a step shrinks sqrt(f), over the second half of a run towards f* = 0. */
static double late_rate(const mb_recording *recording) {
    size_t last = recording->iterates.count - 1, steps = last / 4 * 2;
    if (recording->iterates.count < 5)
        return recording->result.status == MB_CONVERGED ? 0 : INFINITY;
    const mb_event *iterates = recording->iterates.items;
    return mb_pow(iterates[last].f / iterates[last - steps].f, 0.5 / (double)steps);
}

/* At the minimum, 0, each function's Hessian has eigenvalues in the ratio 1 : k. The starts lie all
   around it. */
static mb_agreement conditioning(mb_check *check) {
    static const struct {
        const char *name, *before_k, *after_k, *step;
    } problems[] = {{"a quadratic in 2 variables", "x^2 + ", "y^2", "exact"},
                    {"in 5", "sum(", "^(i/4)*x[i]^2, i=0..4)", "exact"},
                    {"in 10", "sum(", "^(i/9)*x[i]^2, i=0..9)", "exact"},
                    {"a quartic in 4", "sum(", "^(i/3)*(x[i]^2 + x[i]^4), i=0..3)", "parabolic"}};
    static const double spreads[] = {2, 10, 100};
    MB_REPORT(check, "median rates at spreads of 2, 10 and 100:");
    size_t slowing = 0;
    for (size_t p = 0; p < MB_COUNT(problems); p++) {
        MB_REPORT(check, "%s %s:", p ? ";" : "", problems[p].name);
        double before = 0;
        bool slows = true;
        for (size_t i = 0; i < MB_COUNT(spreads); i++) {
            char formula[64];
            mb_format(formula, sizeof formula, "%s%g%s", problems[p].before_k, spreads[i],
                      problems[p].after_k);
            mb_request request = {formula, "gradient", problems[p].step, .budget = 500};
            double rate = mb_median_over_starts(check, request, late_rate);
            MB_REPORT(check, "%s %.2f", i ? "," : "", rate);
            slows = slows && rate > before && rate < 1;
            before = rate;
            /* Kantorovich's bound, for exact steps on a quadratic */
            mb_confirm(check, strcmp(problems[p].step, "exact") != 0 ||
                                  rate <= (spreads[i] - 1) / (spreads[i] + 1) + 1e-9);
        }
        slowing += slows;
        mb_confirm(check, p > 0 || !slows);
    }
    return mb_holds_on_most(check, slowing, MB_COUNT(problems));
}

static const mb_recording *classical_newton(mb_check *check, const char *problem,
                                            const double *x0) {
    return mb_replay(check, (mb_request){problem, "newton", "constant",
                                         "safeguard=none step.alpha=1", .x0 = x0});
}

static mb_agreement newton_order(mb_check *check) {
    double miss =
        error_at(classical_newton(check, "practicum-05", (double[]){7, -3}), 0, (double[]){1, 0});
    const mb_recording *recording = classical_newton(check, "practicum-16", (double[]){2, 1.5});
    size_t k = 0;
    while (error_at(recording, k + 3, ones) > 1e-14)
        k++;
    double order = mb_log(error_at(recording, k + 2, ones) / error_at(recording, k + 1, ones)) /
                   mb_log(error_at(recording, k + 1, ones) / error_at(recording, k, ones));
    MB_REPORT(check, "one step ends %.1g from a quadratic's minimum; order %.2f on a quartic", miss,
              order);
    return mb_agreement_of(miss < 1e-13 && mb_near(order, mb_printed_figure(check, 0), 0.1), false);
}

static mb_agreement multiple_root(mb_check *check) {
    const mb_recording *recording =
        mb_replay(check, (mb_request){"(x - 1)^6", "newton-1d", .x0 = (double[]){3.3}});
    double rate = rate_at(recording, 10, ones);
    MB_REPORT(check, "%.6f", rate);
    return mb_agreement_of(mb_near(rate, mb_printed_figure(check, 0), 1e-6), false);
}

/* Classical Newton stays at a stationary point, so that the verdict is about that point. */
static bool is_minimum(mb_check *check, const char *problem, const double *x) {
    const mb_result *r = &classical_newton(check, problem, x)->result;
    mb_confirm(check, mb_distance(r->n, r->x, x) == 0);
    MB_REPORT(check, "%s", mb_verdict_name(r->verdict));
    return r->verdict == MB_VERDICT_MINIMUM;
}

static mb_agreement stationary(mb_check *check) {
    static const char *const problems[] = {"practicum-04", "practicum-16"};
    bool holds = true;
    for (size_t i = 0; i < 2; i++) {
        holds = is_minimum(check, problems[i], ones) && holds;
        MB_REPORT(check, " and ");
        holds = !is_minimum(check, problems[i], origin) && holds;
        MB_REPORT(check, "; ");
    }
    double hessian[4] = {0}, values[4] = {0};
    const mb_problem *quartic = check->recording.problem;
    if (quartic)
        quartic->hessian(quartic->data, origin, hessian);
    holds = holds && mb_all_as_printed(check, 3, 4, hessian);
    mb_confirm(check, mb_eigen(2, hessian, values, values + 2));
    const mb_result *r =
        &classical_newton(check, "x^2 + y^2 + z^2 - 4x - 8y - 12z + 100", NULL)->result;
    MB_REPORT(check, "%s at (%g, %g, %g). The quartic's Hessian at 0 has eigenvalues %.3f, %.3f",
              mb_verdict_name(r->verdict), r->x[0], r->x[1], r->x[2], values[0], fabs(values[1]));
    holds = holds && r->verdict == MB_VERDICT_MINIMUM && mb_all_as_printed(check, 0, 3, r->x);
    return mb_agreement_of(holds && values[0] >= 0, holds && mb_near(values[1], 0, 1e-12));
}

const mb_claim mb_claims_descent[] = {
    {"stationary-points", "practicum 2.1, 4; Danilin, example 2",
     "(1, 1) is a minimum and the origin is not, for x^3 + y^3 - 3xy and for x^4 + y^4 - (x + "
     "y)^2; Danilin's quadratic is least at ({2}, {4}, {6}); the quartic's Hessian at 0, with rows "
     "({-2}, {-2}) and ({-2}, {-2}), is non-negative definite",
     MB_CLAIM_EXAMPLE, MB_EXPLAINED,
     "That Hessian is non-positive definite. The conclusions stand.", stationary},
    {"constant-step-square", "lecture notes 2",
     "on x^2 the step a gives the rate |1 - 2a|, and no convergence for a >= 1", MB_CLAIM_LAW,
     MB_EXACT, NULL, square},
    {"constant-step-power", "lecture notes 2", "on |x|^p with 1 < p < 2 no constant step converges",
     MB_CLAIM_LAW, MB_EXACT, "By their (6) the iterates settle on +-(ap/2)^(1/(2 - p)).", power},
    {"constant-step-descent", "lecture notes 3",
     "with an L-Lipschitz gradient and a < 2/L, each step gains at least a(1 - aL/2)|f'|^2",
     MB_CLAIM_LAW, MB_EXACT, NULL, gain},
    {"gradient-conditioning", "practicum 2.6",
     "steepest descent is linear, and slows as the Hessian's eigenvalues spread", MB_CLAIM_LAW,
     MB_HOLDS,
     "Two variables are the exception: there the slow zigzag needs a special start, and from most "
     "starts a greater spread is faster.",
     conditioning},
    {"newton-quadratic", "practicum 2.7",
     "one step on a quadratic; order {2} near a regular minimum", MB_CLAIM_LAW, MB_EXACT, NULL,
     newton_order},
    {"newton-multiple-root", "practicum 3.3.2",
     "rate (p - 1)/p at a root of f' of multiplicity p: {0.8} on (x - 1)^6", MB_CLAIM_LAW, MB_EXACT,
     NULL, multiple_root},
    {0},
};
