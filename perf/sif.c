/* Opening and evaluating the SIF files in $MASTSIF. */
#include "perf/perf.h"
#include "problems/sif/files.h"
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
    if (n > MB_MAX_VARIABLES || !mb_list_has(present, name))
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

bool perf_sif(mb_error *error) {
    if (!getenv("MASTSIF"))
        return puts("SIF: not measured, as MASTSIF is not set") >= 0;
    double *g = calloc(MB_MAX_VARIABLES, sizeof *g);
    bool ok = g ? open_all(error) && grow(g, error) && race(g, error) : MB_NO_MEMORY(error);
    free(g);
    return ok;
}
