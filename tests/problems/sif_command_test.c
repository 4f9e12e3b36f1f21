/* SIF files through the command, as a user has them. */
#include "tests/support/support.h"
#include <stdlib.h>
#include <string.h>

static void make_folder(void) {
    enter_scratch();
    cr_assert_eq(shell("mkdir sif && cp '" SOURCE_DIR
                       "'/tests/problems/sif/MBVALLEY.SIF '" SOURCE_DIR
                       "'/tests/problems/sif/MBQUAD.SIF sif && chmod u+w sif/*")
                     .status,
                 0);
    cr_assert_eq(setenv("MASTSIF", "sif", 1), 0);
}

TestSuite(sif_command, .init = make_folder, .fini = leave_scratch, .timeout = TEST_SECONDS);

#define RUN "minbench run --solvers bfgs --jobs 1 "
#define CHANGE_FILE "sed -i 's/4\\.0/5.0/' sif/MBVALLEY.SIF"

Test(sif_command, solves_a_path_or_a_name_in_any_case_and_encoding) {
    shell("{ printf '* M\\351 \\201\\t\\r\\n'; sed 's/$/\\r/' sif/MBVALLEY.SIF; } >dos.sif");
    const char *const names[] = {"sif/MBVALLEY.SIF", "dos.sif", "SIF:mbvalley:n=5"};
    for (size_t k = 0; k < 3; k++) {
        outcome o = shell("minbench solve %s --json", names[k]);
        cr_expect_eq(o.status, 0, "%s", o.err);
        expect_near(json_number(o.out, "f"), 0, 1e-12);
    }
}

Test(sif_command, shows_the_class_and_the_sizes) {
    outcome o = shell("minbench show sif:MBVALLEY:N=4");
    expect_contains(o.out, "SUR2-AN-V-0: sum of squares, unconstrained");
    expect_contains(o.out, "N=4; the file suggests 100, 3");
    expect_contains(o.out, "A chain of curved valleys");
    shell("sed -i 's/$-PARAMETER//' sif/MBVALLEY.SIF");
    expect_near(json_number(shell("minbench show sif:MBVALLEY:N=7 --json").out, "n"), 7, 0);
}

Test(sif_command, says_where_the_collection_is) {
    expect_contains(shell("MASTSIF= minbench solve sif:MBQUAD").err, "published at https://");
    expect_contains(shell("MASTSIF=none " RUN "--problems cutest").err, "Set MASTSIF to");
    expect_contains(shell("minbench solve sif:MBQAUD").err, "the nearest is 'sif:MBQUAD'");
}

Test(sif_command, the_suite_counts_what_it_leaves_out_and_is_no_part_of_all) {
    shell("sed 's/^ FR/ LO/' sif/MBQUAD.SIF >sif/BOUND.SIF; sed 's/^ N / E /' sif/MBQUAD.SIF "
          ">sif/EQUAL.sif; head -n 5 sif/MBQUAD.SIF >sif/CUT.SIF; echo >sif/notes.txt");
    outcome o = shell(RUN "--problems cutest --dry-run");
    expect_contains(o.out, "2 runs");
    expect_contains(o.err, "left out 3 of 5 files: 1 with bounds, 1 with constraints, 1 damaged");
    expect_contains(o.err, "CUT.SIF:5: the file ends before ENDATA");
    expect_contains(shell(RUN "--problems 'sif:MBV*' --dry-run").out, "1 run:");
    expect_contains(shell(RUN "--problems 'cutest,-*quad,-absent' --dry-run").out, "1 run:");
    expect_contains(shell(RUN "--problems 'cutest,-*' --dry-run").err, "leaves nothing");
    cr_expect_null(strstr(shell("minbench list problems").out, "sif:"));
}

#define BOXED "NAME\nFREE FORMAT\nVARIABLES;_X;_Y;_Z\nGROUPS;N G X 1\nBOUNDS;FX B Y 2\nENDATA\n"

Test(sif_command, each_kind_has_its_suite_in_any_of_the_folders) {
    shell("mkdir more; sed 's/^ *X*N / XE /; s/^ XE  *\\(.\\)/ XE \\1/' sif/MBVALLEY.SIF "
          ">more/ROOTS.sif");
    write_text("more/BOXED.SIF", BOXED);
    cr_assert_eq(setenv("MASTSIF", "sif:more", 1), 0);
    outcome o = shell("minbench list cutest-bounded");
    expect_contains(o.out, "sif:BOXED                n = 3 ");
    expect_contains(o.err, "left out 3 of 4 files: 2 unconstrained, 1 of equations");
    expect_contains(shell("minbench list cutest-equations").out, "sif:ROOTS");
    cr_expect_eq(shell("minbench show sif:boxed").status, 0);
    expect_contains(shell("minbench solve cutest-bounded").err, "is a suite");
}

/* BROKEN shows its damage only when it is opened. */
Test(sif_command, dimensions_count_free_variables_and_open_no_other_file) {
    write_text("sif/BOXED.SIF", BOXED);
    write_text("sif/BROKEN.SIF", "NAME\nFREE FORMAT\nVARIABLES;_X\nGROUPS;N G Y 1\nENDATA\n");
    write_text("e.ini", "problems = cutest-bounded\nsolvers = bfgs\ndimensions = 3\n"
                        "[problem sif:BOXED]\nbounds = 0<=Y<=3\n");
    outcome o = shell(RUN "--problems cutest-bounded --dimensions 2 --dry-run");
    expect_contains(o.err, "dimensions 2: left out 1 of 2 problems");
    cr_expect_null(strstr(o.err, "damaged"));
    o = shell(RUN "--problems cutest-bounded --dimensions 1..2 --dry-run");
    cr_expect_eq(o.status, 0);
    expect_contains(o.err, "1 damaged");
    cr_expect_eq(shell("minbench run e.ini --dry-run").status, 0);
}

Test(sif_command, list_opens_no_large_file) {
    shell("sed 's/^\\( IE N  *\\)3   /\\19000/; s/^NAME .*/NAME ARWHEAD/' sif/MBVALLEY.SIF "
          ">sif/BIG.SIF;"
          "sed 's/9000/5000/' sif/BIG.SIF >sif/LISTED.SIF");
    outcome o = shell("minbench list cutest");
    expect_contains(o.out, "n = 9000 f* not known       A chain");
    expect_contains(o.out, "n = 5000 f*: see show");
}

Test(sif_command, resume_merge_and_compare_notice_a_changed_file) {
    cr_assert_eq(shell(RUN "--problems cutest -o a.h5 && cp a.h5 b.h5 && " RUN
                           "--problems cutest --shard 0/2 -o s0.h5 && minbench compare a.h5 b.h5")
                     .status,
                 0);
    expect_contains(shell(RUN "--problems cutest --resume -o b.h5").err, "(2 reused)");
    shell(CHANGE_FILE);
    expect_contains(shell(RUN "--problems cutest --resume -o b.h5").err, "(1 reused)");
    outcome o = shell("minbench compare a.h5 b.h5");
    cr_expect_eq(o.status, 2);
    expect_contains(o.err, "the SIF file of 'sif:MBVALLEY' was not the same");
    o = shell(RUN "--problems cutest --shard 1/2 -o s1.h5; minbench merge s0.h5 s1.h5 -o m.h5");
    cr_expect_eq(o.status, 2);
    expect_contains(o.err, "digest");
}

Test(sif_command, a_path_in_an_experiment_starts_from_its_folder) {
    write_text("sif/e.ini", "problems = MBQUAD.SIF, mine\nsolvers = bfgs\n"
                            "[problem mine]\nformula = MBVALLEY.SIF:N=2\nminimum = 0\n");
    expect_contains(shell("minbench run sif/e.ini -o e.h5").err, "1 solved of the 1");
    shell(CHANGE_FILE);
    expect_contains(shell("cd sif && minbench run e.ini --resume -o ../e.h5").err, "(1 reused)");
}
