/* Runs a solver on a wrapped objective that counts and records the calls by itself. */
#ifndef MB_TESTS_WATCH_H
#define MB_TESTS_WATCH_H

#include "minimize/solver.h"
#include "tests/support/support.h"

enum { WATCHED = 400, WATCHED_N = 4 };

/* The first WATCHED values and iterates of a run, in their first WATCHED_N coordinates. */
typedef struct watched {
    mb_result result; /* its arrays are gone; see x */
    double x[WATCHED_N];
    int64_t f_calls, g_calls, h_calls;
    double least_x, greatest_x; /* of the first coordinate, over all calls */
    double at[WATCHED][WATCHED_N], value[WATCHED];
    size_t iterates, shapes;
    double iterate[WATCHED][WATCHED_N];
    double length[WATCHED]; /* of each bracket */
} watched;

/* What is left out is the default: tol 1e-8, a budget of a million, the problem's own start. */
typedef struct trial {
    const char *problem; /* a name or a formula */
    const char *solver, *step;
    const char *settings; /* "key=value key=value" */
    const double *x0;
    const double *interval;
    double tol; /* negative for 0 */
    int64_t budget;
    bool judge; /* the wrapper then counts the uncounted calls too */
} trial;

/* The result lasts until the next call. NULL when the pairing cannot run. */
const watched *watch(trial t);

/* The same for a pairing that must run. */
const watched *watch_run(trial t);

/* Fails the test, naming the trial, unless the condition holds. Quicker than cr_expect in loops. */
#define expect_of(t, condition) expect_of_at(&(t), condition, #condition, __LINE__)
void expect_of_at(const trial *t, bool holds, const char *condition, int line);

/* Each built-in solver with its default rule, or with each rule. False past the last. */
bool pairing_at(size_t index, bool every_rule, trial *t);

#define POINT(...) ((const double[]){__VA_ARGS__})

#endif
