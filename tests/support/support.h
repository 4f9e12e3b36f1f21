/* What the tests share: scratch files, and running the command as a user does. */
#ifndef MB_TESTS_SUPPORT_H
#define MB_TESTS_SUPPORT_H

#include "text/buffer.h"
#include <criterion/criterion.h>
#include <math.h>

#define MINBENCH BUILD_DIR "/minbench"

/* One limit for every suite: Criterion leaks, and so fails under the sanitizers, when a test starts
   whose limit ends before that of a running one. */
#define TEST_SECONDS 300

#define expect_near(actual, expected, tolerance)                                                   \
    expect_near_at(actual, expected, tolerance, #actual, __FILE__, __LINE__)
#define expect_contains(text, part) expect_contains_at(text, part, __FILE__, __LINE__)

void expect_near_at(double actual, double expected, double tolerance, const char *what,
                    const char *file, int line);
void expect_contains_at(const char *text, const char *part, const char *file, int line);

/* Makes a new empty folder the current one; it is removed when the test ends. As a suite's or a
   test's .init and .fini, or see SCRATCH_SUITE. */
void enter_scratch(void);
void leave_scratch(void);
#define SCRATCH_SUITE(name)                                                                        \
    TestSuite(name, .init = enter_scratch, .fini = leave_scratch, .timeout = TEST_SECONDS)

void write_bytes(const char *path, const void *bytes, size_t count);
void write_text(const char *path, const char *text);

/* What this and `shell` return lasts until leave_scratch. */
const char *read_text(const char *path);

typedef struct outcome {
    int status; /* the exit status, or 128 and the signal */
    const char *out, *err;
} outcome;

/* Runs a line of sh in the scratch folder, with the built `minbench` on the PATH. */
MB_PRINTF(1, 2) outcome shell(const char *format, ...);

/* The number after "key": in JSON text. */
double json_number(const char *json, const char *key);

#endif
