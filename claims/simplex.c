/* Danilin 4.2: the regular simplex, and Nelder and Mead's method as his program has it. */
#include "claims/check.h"

#include "text/number.h"

static const mb_request example_9 = {"4(x - 5)^2 + (y - 6)^2", "nelder-mead",
                                     .settings = "variant=danilin simplex=8,9/10,11/8,11",
                                     .tol = 1e-6};

static mb_agreement example_count(mb_check *check) {
    const mb_recording *recording = mb_replay(check, example_9);
    double reached = mb_cost_to_reach(recording), cost = (double)recording->result.cost;
    MB_REPORT(check, "%.0f to reach it; test (30) stops after %.0f, in %.0f iterations", reached,
              cost, (double)recording->result.iterations);
    mb_confirm(check, reached == 77 && cost == 86 && recording->result.iterations == 28);
    mb_figure_begin(check,
                    (mb_figure){.title = "Convergence of Nelder-Mead on 4(x − 5)² + (y − 6)²",
                                .x.label = "evaluations of f",
                                .y.label = "best f so far",
                                .y.log = true,
                                MB_SERIES({"nelder-mead, variant=danilin", .kind = MB_STEPS})});
    mb_figure_mark(check, "printed count to 1e-6", mb_printed_figure(check, 0));
    mb_figure_progress(check, 0, 0);
    return mb_agreement_of(mb_as_printed(check, 0, reached) || mb_as_printed(check, 0, cost),
                           false);
}

static mb_request with_coefficient(const char *problem, const char *settings) {
    return (mb_request){problem, "nelder-mead", .settings = settings, .tol = 1e-10, .budget = 3000};
}

/* Nelder and Mead's own choice, then what the advice warns against, then the advised expansion. */
enum {
    USUAL,
    SHORT_REFLECTION,
    LONG_REFLECTION,
    STRONG_CONTRACTION,
    WEAK_CONTRACTION,
    EXPANDED,
    SETTINGS
};
static const char *const coefficient_settings[SETTINGS] = {"reflection=1",     "reflection=0.75",
                                                           "reflection=1.5",   "contraction=0.25",
                                                           "contraction=0.75", "expansion=2.9"};

static void measure_settings(mb_check *check, size_t problem, double median[SETTINGS]) {
    MB_REPORT(check, "%s %s", problem ? ";" : ":", mb_valley_names[problem]);
    for (size_t i = 0; i < SETTINGS; i++) {
        char settings[64];
        mb_format(settings, sizeof settings, "variant=danilin %s", coefficient_settings[i]);
        median[i] = mb_median_over_starts(check, with_coefficient(mb_valleys[problem], settings),
                                          mb_cost_to_reach);
        mb_report_cost(check, i ? ", " : " ", median[i]);
    }
}

/* Each of the three pieces of advice is borne out on a problem if no rival is over 5% cheaper. */
static mb_agreement weigh_advice(mb_check *check) {
    size_t borne_out[3] = {0}, all = 0;
    for (size_t i = 0; i < MB_VALLEYS; i++) {
        double m[SETTINGS];
        measure_settings(check, i, m);
        const double advised[] = {m[USUAL], m[USUAL], m[EXPANDED]};
        const double rival[] = {mb_min(m[SHORT_REFLECTION], m[LONG_REFLECTION]),
                                mb_min(m[STRONG_CONTRACTION], m[WEAK_CONTRACTION]), m[USUAL]};
        size_t pieces = 0;
        for (size_t k = 0; k < 3; k++) {
            bool good = isfinite(advised[k]) && advised[k] <= 1.05 * rival[k];
            borne_out[k] += good;
            pieces += good;
        }
        all += pieces == 3;
        mb_figure_add(check, 0, (double)i, m[USUAL]);
        mb_figure_add(check, 1, (double)i, m[EXPANDED]);
        mb_figure_add(check, 2, (double)i, mb_min(rival[0], rival[1]));
        mb_confirm(check,
                   m[EXPANDED] > (i + 1 < MB_VALLEYS ? 0.9 : 3) * m[USUAL]); /* Wood is last */
    }
    MB_REPORT(check,
              ". Of %d problems, the advice on reflection is borne out on %zu, on contraction on "
              "%zu, on expansion on %zu, and all three on %zu",
              MB_VALLEYS, borne_out[0], borne_out[1], borne_out[2], all);
    for (size_t k = 0; k < 3; k++)
        if (2 * borne_out[k] <= MB_VALLEYS)
            return MB_DIFFERS;
    return MB_HOLDS;
}

static mb_agreement coefficients(mb_check *check) {
    mb_figure_begin(
        check,
        (mb_figure){.title = "Evaluations of Nelder-Mead with different coefficients",
                    .y.label = "median evaluations to f = 1e-6",
                    .categories = mb_valley_names,
                    .category_count = MB_VALLEYS,
                    MB_SERIES({"reflection 1, contraction 0.5, expansion 2", .kind = MB_BARS},
                              {"expansion 2.9", .kind = MB_BARS},
                              {"best other reflection or contraction", .kind = MB_BARS})});
    double his =
        mb_cost_to_reach(mb_replay(check, with_coefficient("rosenbrock", "variant=danilin")));
    MB_REPORT(check,
              "his Rosenbrock run reaches f = 1e-6 in %.0f evaluations. Medians with reflection 1, "
              "contraction 0.5 and expansion 2, and then with",
              his);
    for (size_t i = USUAL + 1; i <= EXPANDED; i++)
        MB_REPORT(check, "%s %s", i > USUAL + 1 ? "," : "", coefficient_settings[i]);
    return weigh_advice(check);
}

/* Formula (30). */
static double spread(double a, double b, double c, double centre) {
    return sqrt((mb_square(a - centre) + mb_square(b - centre) + mb_square(c - centre)) / 3);
}

static mb_agreement first_step(mb_check *check) {
    const mb_events *calls = &mb_replay(check, example_9)->calls;
    mb_event reflected = mb_event_at(calls, 3), expanded = mb_event_at(calls, 4);
    double first = mb_event_at(calls, 0).f, third = mb_event_at(calls, 2).f;
    double centre = mb_event_at(calls, 5).f, test = spread(first, expanded.f, third, centre);
    double with_slip = spread(first, expanded.f, mb_printed_figure(check, 5), centre);
    MB_REPORT(check, "(%g, %g), (%g, %g), %.2f, with f(8, 11) = %g; his value of f gives %.2f",
              reflected.x[0], reflected.x[1], expanded.x[0], expanded.x[1], test, third, with_slip);
    bool points =
        mb_all_as_printed(check, 0, 2, reflected.x) && mb_all_as_printed(check, 2, 2, expanded.x);
    return mb_agreement_of(points && mb_as_printed(check, 4, test),
                           points && mb_as_printed(check, 4, with_slip));
}

static mb_agreement regular(mb_check *check) {
    const mb_recording *recording =
        mb_replay(check, (mb_request){"x^2 + y^2", "simplex", .settings = "size=1", .budget = 3});
    mb_event second = mb_event_at(&recording->calls, 1), third = mb_event_at(&recording->calls, 2);
    MB_REPORT(check, "(%.4f, %.4f) and (%.4f, %.4f)", second.x[0], second.x[1], third.x[0],
              third.x[1]);
    return mb_agreement_of(
        mb_all_as_printed(check, 0, 2, second.x) && mb_all_as_printed(check, 2, 2, third.x), false);
}

const mb_claim mb_claims_simplex[] = {
    {"nm-coefficients", "Danilin 4.2",
     "reflection 1 is best; contraction 0.4 to 0.6 and expansion 2.8 to 3.0 are advised",
     MB_CLAIM_COUNT, MB_HOLDS,
     "Only narrowly. The expansion 2.9 saves less than a tenth at best, and on Wood's function it "
     "more than triples the cost.",
     coefficients},
    {"nm-example", "Danilin, example 9", "{32} evaluations to f = 1e-6 on 4(x - 5)^2 + (y - 6)^2",
     MB_CLAIM_COUNT, MB_DIFFERS, "The printed figure is probably a count of iterations.",
     example_count},
    {"nm-first-step", "Danilin, example 9",
     "reflection ({6}, {9}), expansion ({4}, {8}), test value {26.8}, with f(8, 11) = {65}",
     MB_CLAIM_EXAMPLE, MB_EXPLAINED, "The test value follows from the miscalculated f(8, 11).",
     first_step},
    {"regular-simplex", "Danilin, table 1", "vertices ({0.965}, {0.259}) and ({0.259}, {0.965})",
     MB_CLAIM_EXAMPLE, MB_EXACT, "The greater coordinate is cut off, not rounded.", regular},
    {0},
};
