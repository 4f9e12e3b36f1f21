/* Parameters as axes of a sweep, parameters of commands, and making one solver's runs again. */
#include "tests/harness/sweep/sweeps.h"
#include "text/array.h"
#include <string.h>

SCRATCH_SUITE(vary);

static const char *column(const char *file, const char *fields) {
    return shell("minbench export %s | tail -n +2 | cut -d, -f%s", file, fields).out;
}

Test(vary, axes_multiply_and_each_setting_is_the_run_that_set_gives) {
    minbench_ok("run --problems rosenbrock --solvers nelder-mead,cg -o v.h5 "
                "--vary expansion=2.5,3 --vary contraction=0.4,0.6");
    cr_expect_str_eq(
        column("v.h5", "3"),
        "nelder-mead:expansion=2.5:contraction=0.4\nnelder-mead:expansion=2.5:contraction=0.6\n"
        "nelder-mead:expansion=3:contraction=0.4\nnelder-mead:expansion=3:contraction=0.6\ncg\n");
    minbench_ok("run --problems rosenbrock --solvers nelder-mead -o s.h5 --set expansion=3 --set "
                "contraction=0.4");
    expect_contains(column("v.h5", "4-"), column("s.h5", "4-"));
}

static const char SECTIONS[] = "[sweep]\nproblems = rosenbrock\nbudget = 500\n"
                               "solvers = gradient/constant, gradient/wolfe, wide\n"
                               "[solver gradient]\nstep.alpha = 0.001\nstep.c1 = 0.01\n"
                               "[step wolfe]\nvary.c2 = 0.1, 0.5\n"
                               "[solver wide]\nmethod = nelder-mead\nvary.expansion = 2,5; 3\n";

Test(vary, sections_vary_their_own_solver_and_the_stored_text_repeats_it) {
    write_text("e.ini", SECTIONS);
    minbench_ok("run e.ini -o v.h5");
    cr_expect_str_eq(
        shell("minbench profile v.h5 --tau 1 | tail -n +2 | sed 's/,[^,]*,[^,]*$//' | uniq").out,
        "gradient/constant\ngradient:step.c2=0.1/wolfe\ngradient:step.c2=0.5/wolfe\n"
        "\"wide:expansion=2,5\"\nwide:expansion=3\n");
    minbench_ok("report v.h5 -o out");
    minbench_ok("run out/report.ini -o again.h5");
    expect_same_file("v.h5", "again.h5");
    expect_contains(minbench_ok("run e.ini --vary 'expansion=2,5; 3; 4' --resume -o v.h5"),
                    "6 runs (5 reused)");
    minbench_ok("run e.ini --solvers wide --set expansion=4 -o s.h5");
    cr_expect_str_eq(column("s.h5", "3,8"), "wide,expansion=4\n");
}

Test(vary, a_flag_outranks_the_solver_then_its_rule_then_the_sweep) {
    write_text("e.ini", "[sweep]\nproblems = rosenbrock\nbudget = 50\nvary.step.c2 = 0.3\n"
                        "solvers = bfgs/wolfe, cg/wolfe, lbfgs/weak-wolfe\n"
                        "[solver bfgs]\nvary.step.c2 = 0.5\n"
                        "[step wolfe]\nvary.c2 = 0.4\n"
                        "[solver lbfgs]\nstep.c2 = 0.2\n");
    minbench_ok("run e.ini -o file.h5");
    cr_expect_str_eq(column("file.h5", "8"), "step.c2=0.5\nstep.c2=0.4\nstep.c2=0.3\n");
    minbench_ok("run e.ini --vary step.c2=0.6 -o flag.h5");
    cr_expect_str_eq(column("flag.h5", "8"), "step.c2=0.6\nstep.c2=0.6\nstep.c2=0.6\n");
}

Test(vary, mistakes_name_their_place) {
    static const char *const cases[][2] = {
        {"--vary expanson=2,3",
         "--vary expanson: no solver takes it: unknown key 'expanson'; the nearest is 'expansion'"},
        {"--vary expansion=2,0.5", "nelder-mead:expansion=0.5: "},
        {"--vary expansion=2,2", "the value '2' is repeated"},
        {"--vary expansion=", "--vary expansion: "},
        {"--vary expansion", "KEY=A,B,C"},
        {"--vary expansion=2 --vary expansion=3", "given twice"},
        {"--vary expansion=2,3 --set expansion=4", "--set gives it too"},
        {"--vary expansion=$(seq -s, 2 41) --vary contraction=$(seq -s, 40)",
         "over 1000 settings"}};
    for (size_t i = 0; i < MB_COUNT(cases); i++) {
        outcome run =
            shell("minbench run --problems rosenbrock --solvers nelder-mead %s", cases[i][0]);
        cr_expect_eq(run.status, 2, "%s", cases[i][0]);
        expect_contains(run.err, cases[i][1]);
    }
    write_text("e.ini", "[solver nelder-mead]\nvary.expanson = 2, 3\n");
    minbench_refuses("run e.ini", "e.ini:2: vary.expanson: ");
}

/* The command logs the parameters of each run, and gives up. */
static void write_command(const char *keys) {
    write_text("mine.sh", "while read -r run n tol budget seed x rest; do\n"
                          "echo \"$rest\" >>log; echo done stalled; done\n");
    shell("printf '[sweep]\\nproblems = rosenbrock\\nsolvers = mine, nelder-mead\\n"
          "[solver mine]\\ncommand = sh mine.sh\\n%s' >e.ini; rm -f log",
          keys);
}

Test(vary, a_command_gets_its_own_parameters_and_those_that_no_solver_knows) {
    write_command("step = 0.5\\nweights = 1, 2\\nvary.mode = fast, slow\\n");
    expect_contains(
        minbench_ok("run e.ini --jobs 1 --set expansion=3 --set step=2 --vary depth=7 -o r.h5"),
        "no solver declares the parameter 'depth'");
    cr_expect_str_eq(
        read_text("log"),
        "weights=1,2 depth=7 mode=fast step=2\nweights=1,2 depth=7 mode=slow step=2\n");
    write_command("");
    minbench_ok("run e.ini --set depth=1 -o s.h5");
    expect_contains(minbench_ok("run e.ini --set depth=2 --resume -o s.h5"), "(1 reused)");
    cr_expect_str_eq(read_text("log"), "depth=1\ndepth=2\n");
    minbench_refuses("run e.ini --set tol=1", "gets 'tol' from the sweep");
    minbench_refuses("run e.ini --set 'words=a b'", "must be one word");
    write_command("timout = 5\\n");
    minbench_refuses("run e.ini", "the nearest is 'timeout'");
}

Test(vary, reused_runs_of_outside_code_are_counted_and_can_be_made_again) {
    write_command("vary.mode = fast, slow\\n");
    minbench_ok("run e.ini --starts 3 -o r.h5");
    expect_contains(minbench_ok("run e.ini --starts 4 --resume -o r.h5"),
                    "6 runs of external code were reused");
    const char *said = minbench_ok("run e.ini --starts 4 --redo mine -o r.h5");
    expect_contains(said, "12 runs (4 reused)");
    cr_expect(!strstr(said, "external code"));
    cr_expect_str_eq(shell("wc -l <log").out, "16\n");
    expect_contains(minbench_ok("run e.ini --starts 4 --redo '*=slow' -o r.h5"),
                    "4 runs of external");
    minbench_refuses("run e.ini --starts 4 --redo mien -o r.h5", "the nearest is 'mine'");
}
