/* Opening and evaluating the SIF files in $MASTSIF. */
#include "problems/sif/sif.h"
#include "numerics/elementary.h"
#include "perf/perf.h"
#include "problems/sif/files.h"
#include "text/array.h"
#include "text/csv.h"
#include "text/number.h"
#include <malloc.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { ROUNDS = 21, CALLS = 50 };

static double seconds_since(clock_t start) {
    return (double)(clock() - start) / CLOCKS_PER_SEC;
}

static bool open_usual(mb_csv *table, const mb_list *present, size_t *opened, mb_error *error) {
    char name[256];
    const char *settings = mb_csv_text(table, mb_csv_column(table, "usual_parameters"));
    double n = mb_strtod(mb_csv_text(table, mb_csv_column(table, "usual_n")), NULL);
    mb_format(name, sizeof name, "sif:%s", mb_csv_text(table, mb_csv_column(table, "name")));
    if (n == 0 || !mb_list_has(present, name))
        return true;
    mb_format(name + strlen(name), sizeof name - strlen(name), "%s%s", *settings ? ":" : "",
              settings);
    for (char *blank; (blank = strchr(name, ' '));)
        *blank = ':';
    mb_problem *problem = mb_problem_open(name, error);
    bool ok = problem && ((double)problem->n == n || MB_BAD_INPUT(error, "%s has another n", name));
    mb_problem_close(problem);
    *opened += ok;
    return ok;
}

static bool open_all(mb_error *error) {
    static const char *const columns[] = {"name", "usual_n", "usual_parameters", NULL};
    mb_list present = {0};
    mb_csv *table = mb_csv_open(SOURCE_DIR "/results/cutest-values.csv", columns, error);
    bool ok = table && mb_sif_list_folder(&present, error), more = false;
    size_t opened = 0;
    clock_t start = clock();
    while (ok && (ok = mb_csv_next(table, &more, error)) && more)
        ok = open_usual(table, &present, &opened, error);
    if (ok)
        perf_report("SIF: seconds to open all at their usual size", seconds_since(start),
                    PERF_AT_MOST, 20, "%zu problems", opened);
    mb_csv_close(table);
    mb_list_free(&present);
    return ok;
}

static double seconds_per_call(const mb_problem *p, double *g) {
    clock_t start = clock();
    for (int k = 0; k < CALLS; k++) {
        p->value(p->data, p->start);
        p->gradient(p->data, p->start, g);
    }
    return seconds_since(start) / CALLS;
}

static double bytes_in_use(void) {
    struct mallinfo2 heap = mallinfo2();
    return (double)(heap.uordblks + heap.hblkhd);
}

enum { OPENING, EVALUATING, MEMORY, MEASURES };

static bool measure(const char *name, double *g, double figures[MEASURES], mb_error *error) {
    double before = bytes_in_use();
    clock_t start = clock();
    mb_problem *problem = mb_problem_open(name, error);
    figures[OPENING] = seconds_since(start);
    figures[MEMORY] = bytes_in_use() - before;
    figures[EVALUATING] = problem ? seconds_per_call(problem, g) : NAN;
    mb_problem_close(problem);
    return problem != NULL;
}

/* Ten times the size should cost about ten times as much; the square would cost 100. */
static bool grow(double *g, mb_error *error) {
    static const char *const names[] = {"SIF: opening, n = 10,000 over 1,000",
                                        "SIF: value and gradient, n = 10,000 over 1,000",
                                        "SIF: memory, n = 10,000 over 1,000"};
    double small[MEASURES], large[MEASURES], ratios[MEASURES][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
        if (!measure("sif:BDQRTIC:N=1000", g, small, error) ||
            !measure("sif:BDQRTIC:N=10000", g, large, error))
            return false;
        for (int m = 0; m < MEASURES; m++)
            ratios[m][round] = large[m] / small[m];
    }
    for (int m = 0; m < MEASURES; m++)
        perf_report(names[m], mb_median(ratios[m], ROUNDS), PERF_AT_MOST, 15, "BDQRTIC: %.3g %s",
                    m == MEMORY ? large[m] / 1e6 : large[m] * 1e3, m == MEMORY ? "MB" : "ms");
    return true;
}

static bool race(double *g, mb_error *error) {
    mb_problem *read = mb_problem_open("sif:POWELLSG:N=10000", error);
    mb_problem *written = read ? mb_problem_open("mgh-22:10000", error) : NULL;
    double ours[ROUNDS], theirs[ROUNDS], ratios[ROUNDS];
    for (int round = 0; written && round < ROUNDS; round++) {
        ours[round] = seconds_per_call(read, g);
        theirs[round] = seconds_per_call(written, g);
        ratios[round] = ours[round] / theirs[round];
    }
    if (written)
        perf_report("SIF: POWELLSG over mgh-22, value and gradient", mb_median(ratios, ROUNDS),
                    PERF_AT_MOST, 5, "%.1f us; written in C %.1f", 1e6 * mb_median(ours, ROUNDS),
                    1e6 * mb_median(theirs, ROUNDS));
    mb_problem_close(read);
    mb_problem_close(written);
    return written != NULL;
}

static double seconds_per_product(const mb_problem *p, double *g) {
    clock_t start = clock();
    for (int k = 0; k < CALLS; k++)
        p->hessian_product(p->data, p->start, p->start, g);
    return seconds_since(start) / CALLS;
}

/* A yardstick that needs no older release. */
static double seconds_per_sines(const mb_problem *p, double *g) {
    clock_t start = clock();
    for (int k = 0; k < CALLS; k++)
        for (size_t i = 0; i < p->n; i++)
            g[i] = mb_sin(p->start[i]);
    return seconds_since(start) / CALLS;
}

typedef double timer(const mb_problem *p, double *g);

static bool compare(const char *name, const char *what, timer *timed, timer *against, double limit,
                    double *g, mb_error *error) {
    mb_problem *p = mb_problem_open(name, error);
    if (!p)
        return false;
    double seconds[ROUNDS], ratios[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
        seconds[round] = timed(p, g);
        ratios[round] = seconds[round] / against(p, g);
    }
    char title[80];
    mb_format(title, sizeof title, "SIF: %s, %s", mb_sif_header_of(p)->name, what);
    perf_report(title, mb_median(ratios, ROUNDS), PERF_AT_MOST, limit, "%.0f us",
                1e6 * mb_median(seconds, ROUNDS));
    mb_problem_close(p);
    return true;
}

/* With one sine at a time, a value with its gradient takes 5.2 times as long as n sines on both.
   The limits are 0.5 and 0.7 of that. */
static bool derivatives(double *g, mb_error *error) {
    static const char *const names[] = {"sif:NONCVXU2:N=5000", "sif:SPARSINE:N=5000",
                                        "sif:ARWHEAD:N=5000", "sif:CURLY20:N=10000"};
    static const double most_sines[] = {0.5 * 5.2, 0.7 * 5.2};
    bool ok = true;
    for (size_t k = 0; ok && k < MB_COUNT(most_sines); k++)
        ok = compare(names[k], "value and gradient over n sines", seconds_per_call,
                     seconds_per_sines, most_sines[k], g, error);
    for (size_t k = 0; ok && k < MB_COUNT(names); k++)
        ok = compare(names[k], "product over value and gradient", seconds_per_product,
                     seconds_per_call, 3, g, error);
    return ok;
}

static bool open_large(double *g, mb_error *error) {
    double figures[MEASURES];
    if (!measure("sif:INDEFM:N=100000", g, figures, error))
        return false;
    perf_report("SIF: seconds to open INDEFM, n = 100,000", figures[OPENING], PERF_AT_MOST, 2,
                "it keeps %.0f MB", figures[MEMORY] / 1e6);
    return true;
}

bool perf_sif(mb_error *error) {
    if (!getenv("MASTSIF"))
        return puts("SIF: not measured, as MASTSIF is not set") >= 0;
    double *g = calloc(MB_MAX_VARIABLES, sizeof *g);
    bool ok = g ? open_all(error) && grow(g, error) && race(g, error) && derivatives(g, error) &&
                      open_large(g, error)
                : MB_NO_MEMORY(error);
    free(g);
    return ok;
}
