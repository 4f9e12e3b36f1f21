/* Files that were made with another SLEEF. */
#include "results/store.h"
#include "tests/support/support.h"

SCRATCH_SUITE(sleef);

#define SWEEP "minbench run --problems rosenbrock --solvers bfgs --starts 2 "

static void copy_with_sleef(const char *from, const char *to, const char *sleef) {
    mb_reader *reader = mb_reader_open(from, MB_READ_ALL, NULL);
    cr_assert(reader);
    mb_file_info info = *mb_reader_info(reader);
    cr_expect_str_eq(info.sleef, mb_own_sleef().text);
    info.sleef = sleef;
    mb_writer *writer = mb_writer_open(to, &info, false, NULL);
    cr_assert(writer);
    for (const mb_record *record = NULL; mb_reader_next(reader, &record, NULL) && record;)
        cr_assert(mb_writer_add(writer, record, NULL));
    cr_assert(mb_writer_close(writer, true, NULL));
    mb_reader_close(reader);
}

Test(sleef, compare_tells_of_a_difference_and_of_nothing_else) {
    cr_assert_eq(shell(SWEEP "-o a.h5").status, 0);
    copy_with_sleef("a.h5", "other.h5", "3.9.0 (<b>)");
    copy_with_sleef("a.h5", "unknown.h5", "");
    outcome result = shell("minbench compare a.h5 other.h5");
    cr_expect_eq(result.status, 0);
    expect_contains(result.out, "and 3.9.0 (?b?)");
    expect_contains(shell("minbench compare a.h5 other.h5 --format markdown").out, "SLEEF");
    expect_contains(shell("minbench compare a.h5 other.h5 --format junit").out, "<system-out>The");
    expect_contains(shell("minbench compare a.h5 other.h5 --format json").out,
                    "\"sleef_changed\": true");
    cr_expect_str_eq(
        shell("for f in a unknown; do minbench compare a.h5 $f.h5; done | grep -o 'SLEEF\\|Passed'")
            .out,
        "Passed\nPassed\n");
}

Test(sleef, runs_of_two_versions_are_not_mixed_in_one_file) {
    cr_assert_eq(shell(SWEEP "--shard 0/2 -o 0.h5 && " SWEEP "--shard 1/2 -o 1.h5").status, 0);
    copy_with_sleef("1.h5", "other.h5", "3.9.0 (0)");
    outcome result = shell("minbench merge 0.h5 other.h5");
    cr_expect_eq(result.status, 2);
    expect_contains(result.err, "it was made with SLEEF");
    expect_contains(shell(SWEEP "--shard 1/2 --resume -o 1.h5").err, "1 reused");
    expect_contains(shell(SWEEP "--shard 1/2 --resume -o other.h5 2>&1 | grep -c '1 reused'").out,
                    "0");
}
