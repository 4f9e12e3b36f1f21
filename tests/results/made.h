/* Results files made up for a test, with no solver run. */
#ifndef MB_TESTS_RESULTS_MADE_H
#define MB_TESTS_RESULTS_MADE_H

#include "results/store.h"

/* A solved run on a problem in two variables, at tol 1e-6 from start 0. It reaches the target at
   half its cost. */
mb_record made_run(const char *problem, const char *solver, int64_t cost);

void write_runs(const char *path, const mb_record *records, size_t count);

#endif
