/* Danilin 4.1: Hooke and Jeeves's method, and coordinate descent. */
#include "claims/check.h"

#include "claims/printed.h"
#include "results/analysis/sample.h"

const mb_printed mb_printed_counts[] = {
    {"rosenbrock", "hooke-jeeves", 1e-4, 166, "Danilin"},
    {"eason-fenton", "hooke-jeeves", 1e-4, 55, "Danilin"},
    {0},
};

enum { NEARBY = 1000 };

static const char evaluations[] = "evaluations of f";

static mb_request his_run(const char *problem, const char *settings) {
    return (mb_request){problem, "hooke-jeeves", .settings = settings, .tol = 1e-4};
}

/* The cost from each nearby start goes into the series. Returns the median. */
static double nearby_costs(mb_check *check, const char *settings, size_t series, double *costs) {
    mb_request request = his_run("rosenbrock", settings);
    for (size_t k = 0; k < NEARBY; k++) {
        request.nearby = (int64_t)k + 1;
        costs[k] = mb_cost_to_converge(check, request);
        mb_figure_add(check, series, 0, costs[k]);
    }
    return mb_median(costs, NEARBY);
}

static void chart_run(mb_check *check, const char *title, const char *mark) {
    mb_figure_begin(check, (mb_figure){.title = title,
                                       .x.label = evaluations,
                                       .y.label = "best f − f* so far",
                                       .y.log = true,
                                       MB_SERIES({"hooke-jeeves", .kind = MB_STEPS})});
    mb_figure_mark(check, mark, mb_printed_figure(check, 0));
    if (check->recording.problem)
        mb_figure_progress(check, 0, check->recording.problem->f_star);
}

static mb_agreement rosenbrock(mb_check *check) {
    const mb_result *r = &mb_replay(check, his_run("rosenbrock", NULL))->result;
    MB_REPORT(check, "%.0f, ending at (%.4g, %.4g)", (double)r->cost, r->x[0], r->x[1]);
    mb_confirm(check, r->status == MB_CONVERGED && r->verdict == MB_VERDICT_MINIMUM);
    chart_run(check, "Convergence of Hooke-Jeeves on Rosenbrock's function", "printed count");
    return mb_agreement_of(mb_as_printed(check, 0, (double)r->cost), false);
}

/* His debugging line shows the base point and the count once all four neighbours have been tried.
 */
static double count_shown_with(const mb_recording *recording, mb_event base) {
    size_t neighbours = 0;
    for (size_t i = 0; i < recording->calls.count; i++) {
        const mb_event *call = recording->calls.items + i;
        bool beside = mb_near(call->x[0], base.x[0], 1e-9) != mb_near(call->x[1], base.x[1], 1e-9);
        neighbours = beside && call->cost > base.cost ? neighbours + 1 : 0;
        if (neighbours == 4)
            return call->cost;
    }
    return NAN;
}

static mb_agreement eason_fenton(mb_check *check) {
    const mb_recording *recording = mb_replay(check, his_run("eason-fenton", NULL));
    size_t k = 0;
    while (mb_event_at(&recording->iterates, k).f > recording->result.f + 5e-4)
        k++;
    mb_event base = mb_event_at(&recording->iterates, k);
    double shown = count_shown_with(recording, base);
    MB_REPORT(check, "%.0f at the stop; %.0f on exploring around (%.4g, %.4g), f = %.5f",
              (double)recording->result.cost, shown, base.x[0], base.x[1], base.f);
    mb_confirm(check, recording->result.cost == 138);
    chart_run(check, "Convergence of Hooke-Jeeves on Eason and Fenton's function", "printed count");
    return mb_agreement_of(mb_as_printed(check, 0, (double)recording->result.cost),
                           mb_as_printed(check, 0, shown));
}

static mb_agreement best_known(mb_check *check) {
    static const char *const names[] = {"rosenbrock", "eason-fenton"};
    mb_figure_begin(check,
                    (mb_figure){.title = "Evaluations of Hooke-Jeeves, measured and printed",
                                .y.label = evaluations,
                                .categories = names,
                                .category_count = 2,
                                MB_SERIES({"measured", .kind = MB_BARS},
                                          {"printed by Danilin", .kind = MB_BARS},
                                          {"best known, quoted by Danilin", .kind = MB_BARS})});
    double cost[2];
    for (size_t i = 0; i < 2; i++) {
        cost[i] = mb_cost_to_converge(check, his_run(names[i], NULL));
        mb_figure_add(check, 0, (double)i, cost[i]);
        mb_figure_add(check, 1, (double)i, mb_printed_figure(check, 2 + i));
        mb_figure_add(check, 2, (double)i, mb_printed_figure(check, i));
    }
    MB_REPORT(check, "Hooke-Jeeves takes %.0f and %.0f", cost[0], cost[1]);
    return MB_QUOTED;
}

static void chart_starts(mb_check *check, const char *title, const char *his, const char *other) {
    mb_figure_begin(
        check, (mb_figure){.title = title,
                           .x.label = "evaluations of f on Rosenbrock's function",
                           .y.label = "number of starts within 0.1 of (−1.2, 1)",
                           .x.log = true,
                           MB_SERIES({his, .kind = MB_HISTOGRAM}, {other, .kind = MB_HISTOGRAM})});
}

/* His form wins if it saves a tenth, both from his start and at the median of nearby ones. */
static mb_agreement modification(mb_check *check) {
    static const char fixed[] = "pattern=fixed-base";
    chart_starts(check, "Evaluations of Hooke-Jeeves with a moving and a fixed base point",
                 "moving base", "fixed base");
    double costs[NEARBY];
    double his = mb_cost_to_converge(check, his_run("rosenbrock", NULL));
    double other = mb_cost_to_converge(check, his_run("rosenbrock", fixed));
    double his_median = nearby_costs(check, NULL, 0, costs);
    double other_median = nearby_costs(check, fixed, 1, costs);
    MB_REPORT(check,
              "%.0f against %.0f from his start; medians %.0f and %.0f from %d nearby starts", his,
              other, his_median, other_median, NEARBY);
    mb_confirm(check, other == 303);
    return his < 0.9 * other && his_median < 0.9 * other_median ? MB_HOLDS : MB_DIFFERS;
}

static mb_agreement single_step(mb_check *check) {
    static const char *const settings[] = {"explore=single", "explore=repeat"};
    mb_figure_begin(
        check,
        (mb_figure){.title = "Evaluations of Hooke-Jeeves with single and repeated trial steps",
                    .y.label = "median evaluations to f = 1e-6",
                    .categories = mb_valley_names,
                    .category_count = MB_VALLEYS,
                    MB_SERIES({"single", .kind = MB_BARS}, {"repeated", .kind = MB_BARS})});
    double his = mb_cost_to_converge(check, his_run("rosenbrock", settings[0]));
    double other = mb_cost_to_converge(check, his_run("rosenbrock", settings[1]));
    MB_REPORT(check, "%.0f against %.0f in his run. Median evaluations to f = 1e-6:", his, other);
    mb_confirm(check, other == 225);
    size_t cheaper = 0;
    for (size_t i = 0; i < MB_VALLEYS; i++) {
        double median[2];
        MB_REPORT(check, "%s %s", i ? "," : "", mb_valley_names[i]);
        for (size_t s = 0; s < 2; s++) {
            mb_request request = {mb_valleys[i], "hooke-jeeves", .settings = settings[s],
                                  .tol = 1e-6, .budget = 5000};
            median[s] = mb_median_over_starts(check, request, mb_cost_to_reach);
            mb_figure_add(check, s, (double)i, median[s]);
            mb_report_cost(check, s ? " against " : " ", median[s]);
        }
        cheaper += median[0] < median[1];
    }
    return mb_holds_on_most(check, cheaper, MB_VALLEYS);
}

static mb_agreement sensitivity(mb_check *check) {
    double costs[NEARBY], best = mb_printed_figure(check, 1);
    chart_starts(check, "Evaluations of Hooke-Jeeves from perturbed starts", "hooke-jeeves", NULL);
    mb_figure_mark(check, "printed count", mb_printed_figure(check, 0));
    mb_figure_mark(check, "best known count", best);
    double median = nearby_costs(check, NULL, 0, costs);
    size_t fast = 0;
    while (fast < NEARBY && costs[fast] <= best)
        fast++;
    MB_REPORT(check,
              "from %d starts within 0.1 of his, the median is %.0f; %.1f%% need %.0f or fewer",
              NEARBY, median, 100.0 * (double)fast / NEARBY, best);
    mb_confirm(check, mb_near(median, 300, 30));
    return median <= best ? MB_HOLDS : MB_DIFFERS;
}

/* Writes out a function of u and v, with these in their place. */
static void substitute(mb_buffer *formula, const char *function, const char *u, const char *v) {
    mb_buffer_clear(formula);
    for (const char *c = function; *c; c++)
        if (*c == 'u' || *c == 'v')
            mb_putf(formula, "(%s)", *c == 'u' ? u : v);
        else
            mb_put_char(formula, *c);
}

/* Turning a function by 45 degrees makes its variables interact, and changes nothing else. */
static mb_agreement coupling(mb_check *check) {
    static const char *const functions[] = {"u^2 + 4v^2", "u^2 + 30v^2", "cosh(u) - 1 + 5v^2",
                                            "u^2 + exp(4v) - 4v - 1"};
    static const char *const axes[2][2] = {{"x - 2", "y - 1"},
                                           {"(x + y)/sqrt(2) - 2", "(x - y)/sqrt(2) - 1"}};
    enum { COUNT = MB_COUNT(functions) };
    mb_figure_begin(
        check,
        (mb_figure){.title = "Evaluations of coordinate descent on separable and rotated functions",
                    .y.label = "median evaluations to f = 1e-6",
                    .categories = functions,
                    .category_count = COUNT,
                    MB_SERIES({"u and v along the axes", .kind = MB_BARS},
                              {"rotated by 45 degrees", .kind = MB_BARS})});
    MB_REPORT(check, "median evaluations to f = 1e-6, with u and v along the axes and then turned "
                     "by 45 degrees:");
    mb_buffer formula = {0};
    size_t dearer = 0;
    for (size_t i = 0; i < COUNT; i++) {
        double median[2];
        for (size_t s = 0; s < 2; s++) {
            substitute(&formula, functions[i], axes[s][0], axes[s][1]);
            check->failed = check->failed || !mb_buffer_check(&formula, check->error);
            mb_request request = {mb_buffer_text(&formula), "coordinate", .tol = 1e-5};
            median[s] = mb_median_over_starts(check, request, mb_cost_to_reach);
            mb_figure_add(check, s, (double)i, median[s]);
            mb_report_cost(check, s ? " and " : i ? ", " : " ", median[s]);
        }
        MB_REPORT(check, " on %s", functions[i]);
        dearer += median[1] > 2 * median[0];
    }
    mb_buffer_free(&formula);
    return mb_holds_on_most(check, dearer, COUNT);
}

static mb_agreement trace(mb_check *check) {
    static const double printed[][2] = {
        {2, 2.8},     {2.6, 2.8},  {1.4, 2.8},   {1.4, 3.64},  {1.4, 1.96},  {0.8, 1.12},
        {1.4, 1.12},  {0.2, 1.12}, {0.2, 1.96},  {0.2, 0.28},  {-1, -1.4},   {-0.4, -1.4},
        {-1.6, -1.4}, {-1, -0.56}, {-2.2, -1.4}, {-1.6, -1.4}, {-1.6, -0.56}};
    const mb_recording *recording = mb_replay(
        check, (mb_request){"1/((x + 1)^2 + y^2)", "hooke-jeeves", .settings = "delta=0.6,0.84",
                            .budget = MB_COUNT(printed), .x0 = printed[0], .maximize = true});
    size_t same = 0;
    for (size_t i = 0; i < MB_COUNT(printed); i++) {
        mb_event call = mb_event_at(&recording->calls, i);
        same += mb_distance(2, call.x, printed[i]) < 1e-12;
    }
    bool agree = mb_as_printed(check, 6, (double)same);
    for (size_t k = 0; k < 3; k++) {
        mb_event base = mb_event_at(&recording->iterates, k);
        MB_REPORT(check, "(%.4g, %.4g)%s ", base.x[0], base.x[1], k < 2 ? "," : ";");
        agree = agree && mb_all_as_printed(check, 2 * k, 2, base.x);
    }
    MB_REPORT(check, "%zu trial points agree", same);
    return mb_agreement_of(agree, false);
}

const mb_claim mb_claims_hooke_jeeves[] = {
    {"hj-rosenbrock", "Danilin 4.1",
     "{166} evaluations on Rosenbrock from (-1.2, 1), steps 0.8, tolerance 1e-4", MB_CLAIM_COUNT,
     MB_EXACT, NULL, rosenbrock},
    {"hj-eason-fenton", "Danilin 4.1", "{55} evaluations on Eason-Fenton from (0.5, 0.5)",
     MB_CLAIM_COUNT, MB_EXPLAINED,
     "His debugging line shows it beside the first base point whose f is right to four digits.",
     eason_fenton},
    {"best-known-counts", "Danilin 4.1",
     "the best methods take {204} and {92} on these two, against his {166} and {55}",
     MB_CLAIM_COUNT, MB_QUOTED, "From Reklaitis, Ravindran and Ragsdell.", best_known},
    {"hj-modification", "Danilin 4.1", "the moving base beats the fixed one in a ravine",
     MB_CLAIM_COUNT, MB_DIFFERS, "The gain belongs to his start.", modification},
    {"hj-single-step", "Danilin 4.1",
     "one trial step a coordinate beats repeated steps in a ravine", MB_CLAIM_COUNT, MB_HOLDS, NULL,
     single_step},
    {"hj-sensitivity", "Danilin 4.1", "{166} shows the method faster than the best known, {204}",
     MB_CLAIM_COUNT, MB_DIFFERS, "The minimum (1, 1) lies on the search lattice of his start.",
     sensitivity},
    {"coordinate-coupling", "Danilin 4.1", "coordinate descent is poor when variables interact",
     MB_CLAIM_COUNT, MB_HOLDS, NULL, coupling},
    {"hj-trace", "Danilin, example 8",
     "base points ({1.40}, {1.96}), ({0.20}, {0.28}), ({-1.00}, {-0.56}); {17} trial points",
     MB_CLAIM_EXAMPLE, MB_EXACT, "The printed values of f are loosely rounded.", trace},
    {0},
};
