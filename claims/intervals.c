/* How fast the interval methods shrink their intervals. */
#include "claims/check.h"

#include "numerics/elementary.h"

static const double section = 0.6180339887498949;

static const mb_recording *shrink(mb_check *check, const char *solver, const char *settings,
                                  double tol) {
    return mb_replay(check, (mb_request){"(100 - x)^2", solver, .settings = settings, .tol = tol,
                                         .interval = (double[]){60, 150}});
}

/* The first interval is the given one. */
static double length_at(const mb_recording *recording, size_t k) {
    mb_event interval = mb_event_at(&recording->shapes, k);
    return interval.x[1] - interval.x[0];
}

static double length_after(const mb_recording *recording, double evaluations) {
    size_t k = 0;
    while (mb_event_at(&recording->shapes, k + 1).cost <= evaluations)
        k++;
    return length_at(recording, k);
}

static double mean_rate(const mb_recording *recording, size_t from, size_t to) {
    return mb_pow(length_at(recording, to) / length_at(recording, from), 1 / (double)(to - from));
}

/* Runs golden section and its rival, and gives their lengths after `early` and `late` values. */
static void race(mb_check *check, const char *title, const char *rival, const double evaluations[2],
                 double lengths[2][2]) {
    mb_figure_begin(check, (mb_figure){.title = title,
                                       .x.label = "evaluations of f",
                                       .y.label = "length of the interval",
                                       .y.log = true,
                                       MB_SERIES({"golden", .kind = MB_LINES_POINTS},
                                                 {rival, .kind = MB_LINES_POINTS})});
    for (size_t s = 0; s < 2; s++) {
        const mb_recording *recording = shrink(check, s ? rival : "golden", NULL, 1e-10);
        for (size_t k = 0; mb_event_at(&recording->shapes, k).cost <= evaluations[1]; k++)
            mb_figure_add(check, s, recording->shapes.items[k].cost, length_at(recording, k));
        for (size_t e = 0; e < 2; e++)
            lengths[s][e] = length_after(recording, evaluations[e]);
    }
}

static mb_agreement against_dichotomy(mb_check *check) {
    double lengths[2][2];
    race(check, "Interval reduction by golden section and dichotomy on (100 − x)²", "dichotomy",
         (double[]){10, 40}, lengths);
    double early = lengths[0][0] / lengths[1][0], late = lengths[0][1] / lengths[1][1];
    double rate = mb_pow(late / early, 1.0 / 30);
    double law = mb_pow(sqrt(2) * section, 10), excess = early / law;
    MB_REPORT(check,
              "%.3f at k = 10, where the law gives %.3f, and %.5f at k = 40: a factor of %.4f an "
              "evaluation, and %.3f times the law",
              early, law, late, rate, excess);
    bool same_rate = mb_as_printed(check, 0, rate);
    return mb_agreement_of(same_rate && mb_near(excess, 1, 0.05),
                           same_rate && mb_near(excess, 1 / section, 0.01));
}

static mb_agreement against_halving(mb_check *check) {
    double lengths[2][2];
    race(check, "Interval reduction by golden section and halving on (100 − x)²", "halving",
         (double[]){6, 16}, lengths);
    double found[] = {lengths[0][0], lengths[1][0]};
    mb_figure_series(check, (mb_series){"printed", .kind = MB_POINTS});
    for (size_t s = 0; s < 2; s++)
        mb_figure_add(check, 2, 6, mb_printed_figure(check, s));
    MB_REPORT(check, "%.4g against %.4g", found[0], found[1]);
    return mb_agreement_of(mb_all_as_printed(check, 0, 2, found), false);
}

static bool report_rate(mb_check *check, const mb_recording *recording, size_t figure,
                        double predicted) {
    double rate = mean_rate(recording, 2, 12), iterations = (double)recording->result.iterations;
    MB_REPORT(check, "%.4f in %.0f iterations (formula %.0f); ", rate, iterations, predicted);
    return mb_near(rate, mb_printed_figure(check, figure), 1e-3) && iterations == predicted;
}

static mb_agreement rates(mb_check *check) {
    const double tol = 1e-6, length = 90;
    bool holds = report_rate(check, shrink(check, "dichotomy", "delta=1e-6", tol), 0,
                             ceil(mb_log2((length - tol) / tol)));
    holds = report_rate(check, shrink(check, "golden", NULL, tol), 1,
                        ceil(mb_log(tol / length) / mb_log(section))) &&
            holds;
    double tangent = mean_rate(mb_replay(check, (mb_request){"2x^2 + 16/x", "tangent", .tol = tol,
                                                             .interval = (double[]){1, 5}}),
                               5, 15);
    MB_REPORT(check, "%.4f", tangent);
    return mb_agreement_of(holds && mb_near(tangent, mb_printed_figure(check, 2), 0.01), false);
}

/* The first step whose length is 10% off the law, or 0. */
static size_t step_astray(const mb_recording *recording) {
    for (size_t k = 0; k < recording->shapes.count; k++)
        if (fabs(length_at(recording, k) / mb_pow(section, (double)k) - 1) > 0.1)
            return k;
    return 0;
}

static mb_agreement mirror(mb_check *check) {
    mb_request request = {"(x - 0.3)^2", "golden", .tol = 1e-13, .interval = (double[]){0, 1}};
    size_t stable = step_astray(mb_replay(check, request));
    request.settings = "update=mirror";
    const mb_recording *recording = mb_replay(check, request);
    size_t astray = step_astray(recording);
    double early = length_at(recording, 20) - mb_pow(section, 20);
    double late = length_at(recording, 30) - mb_pow(section, 30);
    double growth = mb_pow(fabs(late / early), 0.1);
    MB_REPORT(check, "%.3f; on [0, 1] the length is 10%% off at step %zu, where the usual form %s",
              growth, astray, stable ? "strays too" : "keeps to the law");
    mb_confirm(check, !stable && astray > 0 && astray <= 42);
    return mb_agreement_of(mb_near(growth, mb_printed_figure(check, 0), 0.01), false);
}

const mb_claim mb_claims_intervals[] = {
    {"golden-vs-dichotomy", "practicum 3.2.3",
     "after k evaluations the ratio of their errors is about {0.87}^k", MB_CLAIM_COUNT,
     MB_EXPLAINED,
     "Only the rate matches. The first section takes two evaluations, which the law leaves out: "
     "hence a constant 1.618.",
     against_dichotomy},
    {"golden-vs-halving", "Danilin, examples 4, 5",
     "after 6 evaluations on [60, 150] the length is {8.1} against {11.25}", MB_CLAIM_COUNT,
     MB_EXACT, "Example 5 misprints the second as 11.5.", against_halving},
    {"interval-rates", "practicum 3.2, 3.3.1",
     "dichotomy {0.5} a pair of values, golden section {0.618} a value, tangents about {0.5}; "
     "formulas give the first two's iterations",
     MB_CLAIM_LAW, MB_EXACT, NULL, rates},
    {"golden-mirror-instability", "practicum 3.4",
     "mirroring the kept point multiplies the rounding error by {1.618} a step", MB_CLAIM_LAW,
     MB_EXACT, NULL, mirror},
    {0},
};
