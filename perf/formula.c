/* The time of a typed Rosenbrock, as ratios to muparser's time for its value in the same round. */
#include "numerics/pcg.h"
#include "perf/perf.h"
#include <math.h>
#include <muParserDLL.h>

#include <time.h>

#define ROSENBROCK "100*(x2-x1^2)^2+(1-x1)^2"

enum { POINTS = 1024, CALLS = 100 * POINTS, ROUNDS = 51 };
enum { MUPARSER, VALUE, VALUE_THEN_GRADIENT, MEASURES };

typedef struct contest {
    mb_problem *ours;
    muParserHandle_t theirs;
    double x[2], points[POINTS][2];
} contest;

static double call(contest *c, int measure) {
    const mb_problem *p = c->ours;
    if (measure == MUPARSER)
        return mupEval(c->theirs);
    double f = p->value(p->data, c->x), g[2] = {0};
    if (measure != VALUE)
        p->gradient(p->data, c->x, g);
    return f + g[0];
}

static double nanoseconds_per_call(contest *c, int measure, double *sum) {
    clock_t start = clock();
    double total = 0;
    for (int k = 0; k < CALLS; k++) {
        c->x[0] = c->points[k % POINTS][0];
        c->x[1] = c->points[k % POINTS][1];
        total += call(c, measure);
    }
    *sum = total;
    return 1e9 * (double)(clock() - start) / CLOCKS_PER_SEC / CALLS;
}

static bool race(contest *c, mb_error *error) {
    double times[MEASURES][ROUNDS], ratios[MEASURES][ROUNDS], sums[MEASURES];
    for (int round = 0; round < ROUNDS; round++)
        for (int m = 0; m < MEASURES; m++) {
            times[m][round] = nanoseconds_per_call(c, m, &sums[m]);
            ratios[m][round] = times[m][round] / times[MUPARSER][round];
        }
    if (!(fabs(sums[VALUE] - sums[MUPARSER]) <= 1e-12 * sums[VALUE]))
        return MB_BAD_INPUT(error, "muparser and the typed formula disagree");
    double theirs = mb_median(times[MUPARSER], ROUNDS);
    perf_report("typed Rosenbrock, value", mb_median(ratios[VALUE], ROUNDS), PERF_AT_MOST, 0.5,
                "%.1f ns; muparser %.1f", mb_median(times[VALUE], ROUNDS), theirs);
    perf_report("typed Rosenbrock, value and gradient",
                mb_median(ratios[VALUE_THEN_GRADIENT], ROUNDS), PERF_AT_MOST, 1.25,
                "%.1f ns; muparser's value %.1f", mb_median(times[VALUE_THEN_GRADIENT], ROUNDS),
                theirs);
    return true;
}

bool perf_formula(mb_error *error) {
    contest c = {.ours = mb_problem_parse(ROSENBROCK, error),
                 .theirs = mupCreate(muBASETYPE_FLOAT)};
    mb_pcg pcg = mb_pcg_seed(1, 1);
    for (int k = 0; k < 2 * POINTS; k++)
        c.points[k / 2][k % 2] = mb_pcg_uniform(&pcg, -2, 2);
    mupDefineVar(c.theirs, "x1", &c.x[0]);
    mupDefineVar(c.theirs, "x2", &c.x[1]);
    mupSetExpr(c.theirs, ROSENBROCK);
    bool agreed = c.ours && race(&c, error);
    mupRelease(c.theirs);
    mb_problem_close(c.ours);
    return agreed;
}
