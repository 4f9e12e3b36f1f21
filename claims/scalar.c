/* Danilin's examples and exercises in one variable. */
#include "claims/check.h"

static const char square[] = "(100 - x)^2", hyperbola[] = "2x^2 + 16/x";

static bool report_interval(mb_check *check, mb_event interval) {
    MB_REPORT(check, "[%.5g, %.5g] after %.0f evaluations", interval.x[0], interval.x[1],
              interval.cost);
    return mb_all_as_printed(check, 0, 2, interval.x);
}

static mb_agreement swann(mb_check *check) {
    const mb_recording *recording = mb_replay(
        check, (mb_request){square, "golden", .settings = "first=5", .x0 = (double[]){30}});
    return mb_agreement_of(report_interval(check, mb_event_at(&recording->shapes, 0)), false);
}

/* The first shape is the given interval. */
static mb_agreement third_iteration(mb_check *check, const char *solver) {
    const mb_recording *recording =
        mb_replay(check, (mb_request){square, solver, .interval = (double[]){60, 150}});
    mb_event interval = mb_event_at(&recording->shapes, 3);
    return mb_agreement_of(
        report_interval(check, interval) && mb_as_printed(check, 2, interval.cost), false);
}

static mb_agreement halving(mb_check *check) {
    return third_iteration(check, "halving");
}

static mb_agreement golden(mb_check *check) {
    return third_iteration(check, "golden");
}

static mb_agreement parabola(mb_check *check) {
    const mb_recording *recording =
        mb_replay(check, (mb_request){hyperbola, "parabolic", .interval = (double[]){1, 5}});
    double found[] = {mb_event_at(&recording->calls, 3).x[0], recording->result.x[0]};
    MB_REPORT(check, "%.4f; the minimum is at %.7f", found[0], found[1]);
    mb_confirm(check, mb_near(found[1], 1.5874010519682, 1e-7));
    return mb_agreement_of(mb_all_as_printed(check, 0, 2, found), false);
}

static mb_agreement powell(mb_check *check) {
    const mb_recording *recording = mb_replay(
        check, (mb_request){hyperbola, "parabolic", .settings = "first=1", .x0 = (double[]){1}});
    double x[3];
    for (size_t k = 0; k < 3; k++)
        x[k] = mb_event_at(&recording->calls, 3 + k).x[0];
    MB_REPORT(check, "%.4f, %.4f, %.4f, as evaluations 4, 5 and 6", x[0], x[1], x[2]);
    return mb_agreement_of(mb_all_as_printed(check, 0, 2, x),
                           mb_as_printed(check, 0, x[0]) &&
                               mb_near(x[2], mb_printed_figure(check, 1), 5e-4));
}

/* His program for Powell's method leaves the left end of the interval in steps of 0.05. */
static mb_agreement exercises(mb_check *check) {
    static const char bowl[] = "2x^2 + 3exp(-x)";
    const struct {
        mb_request request;
        double minimum, accuracy;
    } tasks[] = {
        {{bowl, "halving", .budget = 10, .interval = (double[]){0, 1}}, 0.469150210695, 1.0 / 32},
        {{"x^4 - 14x^3 + 60x^2 - 70x", "parabolic", .settings = "first=0.05", .tol = 0.01,
          .x0 = (double[]){5}},
         5.957194684958,
         0.01},
        {{bowl, "golden", .tol = 0.01, .interval = (double[]){0, 1}}, 0.469150210695, 0.005},
        {{"-exp(-x)*ln(x)", "parabolic", .settings = "first=0.05", .tol = 0.001,
          .x0 = (double[]){1}},
         1.763222834352,
         0.001},
    };
    bool holds = true;
    for (size_t i = 0; i < MB_COUNT(tasks); i++) {
        const mb_result *r = &mb_replay(check, tasks[i].request)->result;
        MB_REPORT(check, "%s%.4f in %.0f", i ? ", " : "", r->x[0], (double)r->cost);
        holds = holds && mb_near(r->x[0], tasks[i].minimum, tasks[i].accuracy);
    }
    const mb_result *r =
        &mb_replay(check, (mb_request){"danilin-exercise-3.4", "parabolic", .tol = 0.001})->result;
    double miss = fabs(r->x[0] - tasks[3].minimum);
    MB_REPORT(check,
              " evaluations. From the ends and the middle of its interval, exercise 4 ends at "
              "%.4f, which is %.4f off",
              r->x[0], miss);
    mb_confirm(check, miss > tasks[3].accuracy);
    return holds ? MB_HOLDS : MB_DIFFERS;
}

const mb_claim mb_claims_scalar[] = {
    {"swann", "Danilin, example 3", "(100 - x)^2 from 30 with the step 5: [{65}, {185}]",
     MB_CLAIM_EXAMPLE, MB_EXACT,
     "He also evaluates f(25), which is not needed once f(35) has fallen.", swann},
    {"halving", "Danilin, example 4", "[{93.75}, {105}] after three iterations, {6} evaluations",
     MB_CLAIM_EXAMPLE, MB_EXACT, NULL, halving},
    {"golden", "Danilin, example 5", "[{94.4}, {115.6}] after {4} evaluations", MB_CLAIM_EXAMPLE,
     MB_EXACT, NULL, golden},
    {"parabola", "Danilin, example 6",
     "2x^2 + 16/x through 1, 3, 5: {1.565}; the minimum is at {1.5874}", MB_CLAIM_EXAMPLE, MB_EXACT,
     NULL, parabola},
    {"powell", "Danilin, example 7", "estimates {1.714}, then {1.6125}", MB_CLAIM_EXAMPLE,
     MB_EXPLAINED, "The text skips the middle iteration, and rounds on the way to the third.",
     powell},
    {"exercises", "Danilin 3.3",
     "exercises 1 to 4 set a method and an accuracy, ask for counts and print none",
     MB_CLAIM_EXAMPLE, MB_HOLDS,
     "Each answer has the accuracy asked for. Exercises 1 and 3 start from their interval; 2 and 4 "
     "start, as his program does, at its left end, 5 and 1, with the step 0.05. The built-in "
     "danilin-exercise-3.4 starts from the whole interval, and there parabolic with the tolerance "
     "0.001 misses that accuracy.",
     exercises},
    {0},
};
