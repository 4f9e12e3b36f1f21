/* What the tests of the sweep share. */
#ifndef MB_TESTS_HARNESS_SWEEPS_H
#define MB_TESTS_HARNESS_SWEEPS_H

#include "results/store.h"
#include "tests/support/support.h"
#include <sys/types.h>

/* Runs `minbench` with these words, which must succeed. Returns its standard error. */
const char *minbench_ok(const char *words);

/* The same for words that must be refused in one line, which holds `part`. */
void minbench_refuses(const char *words, const char *part);

void expect_same_file(const char *path, const char *other);

/* Starts `minbench` and does not wait. Its standard error goes to the file "log". */
pid_t minbench_start(const char *words);

/* Sends the signal, and returns the status as a shell would give it. */
int signal_and_wait(pid_t pid, int number);

/* Waits until the file has at least so many bytes. */
void await_file(const char *path, long size);

typedef struct stored {
    mb_row row;
    char cause[256];
    double seconds;
} stored;

/* The first run with this solver's label and this start; its strings are not kept. */
stored stored_run(const char *path, const char *label, int64_t start);

#endif
