/* Danilin 4.2: the regular simplex, and Nelder and Mead's method as his program has it. */
#include "claims/check.h"

#include "results/analysis/sample.h"
#include "text/number.h"

static const mb_request example_9 = {"4(x - 5)^2 + (y - 6)^2", "nelder-mead",
                                     .settings = "variant=danilin simplex=8,9/10,11/8,11",
                                     .tol = 1e-6};

/* The evaluations until f is at most 1e-6; infinity if it never is. */
static double cost_to_reach(const mb_recording *recording) {
    for (size_t i = 0; i < recording->calls.count; i++)
        if (recording->calls.items[i].f <= 1e-6)
            return recording->calls.items[i].cost;
    return INFINITY;
}

static mb_agreement example_count(mb_check *check) {
    const mb_recording *recording = mb_replay(check, example_9);
    double reached = cost_to_reach(recording), cost = (double)recording->result.cost;
    MB_REPORT(check, "%.0f to reach it; test (30) stops after %.0f, in %.0f iterations", reached,
              cost, (double)recording->result.iterations);
    mb_confirm(check, reached == 77 && cost == 86 && recording->result.iterations == 28);
    mb_figure_begin(check,
                    (mb_figure){.title = "Nelder-Mead on 4(x - 5)^2 + (y - 6)^2",
                                .x.label = "evaluations of f",
                                .y.label = "best f",
                                .y.log = true,
                                MB_SERIES({"nelder-mead, variant=danilin", .kind = MB_STEPS})});
    mb_figure_mark(check, "printed count to 1e-6", mb_printed_figure(check, 0));
    mb_figure_progress(check, 0, 0);
    return mb_agreement_of(mb_as_printed(check, 0, reached) || mb_as_printed(check, 0, cost),
                           false);
}

/* The median over his start and a hundred near it; *own is the count from his. */
static double rosenbrock_median(mb_check *check, const char *setting, double *own) {
    double costs[101];
    char settings[64];
    mb_format(settings, sizeof settings, "variant=danilin %s", setting);
    mb_request request = {"rosenbrock", "nelder-mead", .settings = settings, .tol = 1e-10,
                          .budget = 3000};
    for (; request.nearby < (int64_t)MB_COUNT(costs); request.nearby++)
        costs[request.nearby] = cost_to_reach(mb_replay(check, request));
    *own = costs[0];
    return mb_median(costs, MB_COUNT(costs));
}

/* The advice holds if no setting that it warns against, and that includes the usual expansion 2
   where it advises 2.9, is more than 5% cheaper than what it advises. */
static mb_agreement coefficients(mb_check *check) {
    static const char *const settings[] = {"reflection=1",   "reflection=0.5",   "reflection=0.75",
                                           "reflection=1.5", "contraction=0.25", "contraction=0.75",
                                           "expansion=2.9"};
    enum { COUNT = MB_COUNT(settings) };
    mb_figure_begin(check,
                    (mb_figure){.title = "Nelder-Mead's coefficients on Rosenbrock's function",
                                .x.label = "change from reflection 1, contraction 0.5, expansion 2",
                                .y.label = "evaluations to f = 1e-6",
                                .categories = settings,
                                .category_count = COUNT,
                                MB_SERIES({"from (-1.2, 1)", .kind = MB_BARS},
                                          {"median of 101 starts", .kind = MB_BARS})});
    double own[COUNT], median[COUNT];
    bool holds = true;
    for (size_t i = 0; i < COUNT; i++) {
        median[i] = rosenbrock_median(check, settings[i], own + i);
        mb_figure_add(check, 0, (double)i, own[i]);
        mb_figure_add(check, 1, (double)i, median[i]);
        holds = holds &&
                (i + 1 < COUNT ? median[0] <= 1.05 * median[i] : median[i] <= 1.05 * median[0]);
    }
    MB_REPORT(
        check,
        "his Rosenbrock run reaches f = 1e-6 in %.0f evaluations; medians of 101 starts:", own[0]);
    for (size_t i = 0; i < COUNT; i++)
        if (isfinite(median[i]))
            MB_REPORT(check, "%s %.0f at %s", i ? "," : "", median[i], settings[i]);
        else
            MB_REPORT(check, "%s never at %s", i ? "," : "", settings[i]);
    mb_confirm(check, isfinite(median[0]));
    return mb_agreement_of(holds, false);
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
     MB_CLAIM_COUNT, MB_EXACT, NULL, coefficients},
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
