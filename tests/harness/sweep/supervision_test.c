#include "tests/harness/sweep/sweeps.h"
#include <signal.h>
#include <string.h>
#include <unistd.h>

SCRATCH_SUITE(supervision);

#define PLUGIN "plugin = " BUILD_DIR "/tests/unruly.so\n"
#define UNRULY(does) "[solver " does "]\n" PLUGIN "does = " does "\n"

/* A process that nobody has reaped yet is no longer running. */
static bool any_alive(void) {
    cr_assert(*read_text("pids"));
    return shell("for p in $(cat pids); do grep -s '^State:' /proc/$p/status; done | grep -v Z")
               .status == 0;
}

static void expect_lost(const char *label, mb_status status, const char *cause) {
    for (int64_t start = 0; start < 2; start++) {
        stored run = stored_run("results.h5", label, start);
        cr_expect_eq(run.row.outcome.status, status, "%s", label);
        cr_expect(run.row.outcome.solved <= 0 && run.row.outcome.cost_to_target == -1, "%s", label);
        expect_contains(run.cause, cause);
    }
}

Test(supervision, a_plug_in_that_misbehaves_costs_its_own_runs) {
    write_text("a.ini", "problems = rosenbrock\nstarts = 2\nbudget = 500\n"
                        "solvers = crash, exit, hang, spawn, print, overspend, gradient/bad, bfgs\n"
                        "[step bad]\n" PLUGIN UNRULY("crash") UNRULY("exit") UNRULY("spawn")
                            UNRULY("print") UNRULY("overspend") UNRULY("hang") "timeout = 0.5\n");
    outcome ran = shell("minbench run a.ini --jobs 3");
    cr_assert_eq(ran.status, 0, "%s", ran.err);
    cr_expect_str_eq(ran.out, "");
    expect_contains(ran.err, "10 failed or timed out");
    expect_lost("crash", MB_FAILED, "signal 6");
    expect_lost("exit", MB_FAILED, "status 7");
    expect_lost("hang", MB_TIMEOUT, "0.5 s");
    expect_lost("spawn", MB_FAILED, "signal 6");
    expect_lost("gradient/bad", MB_FAILED, "signal 6");
    cr_expect_not(any_alive());

    mb_row crashed = stored_run("results.h5", "crash", 0).row;
    cr_expect(crashed.outcome.f_evals == 3 && crashed.outcome.cost == 3);
    expect_near(crashed.outcome.f0, 24.2, 1e-12);
    mb_row overspent = stored_run("results.h5", "overspend", 0).row;
    cr_expect(overspent.outcome.status == MB_BUDGET && overspent.outcome.cost == 500);
    cr_expect_eq(stored_run("results.h5", "bfgs/wolfe", 1).row.outcome.solved, 1);

    minbench_ok("run a.ini --jobs 2 -o again.h5");
    expect_same_file("results.h5", "again.h5");
}

/* The plug-in tries x1 = -1.2, -1 and 3 with x2 = 1, where Rosenbrock's function is 24.2, 4 and
   6404. An accuracy of 0.5 puts the target at 12.1. */
Test(supervision, a_lost_run_returns_the_best_point_that_it_saw) {
    write_text("a.ini", "problems = rosenbrock\ntransforms = none, noise\ntau = 0.5\n" UNRULY(
                            "crash") UNRULY("hang") "timeout = 0.5\n");
    minbench_ok("run a.ini --jobs 2");
    mb_reader *reader = mb_reader_open("results.h5", MB_READ_ALL, NULL);
    cr_assert(reader && mb_reader_runs(reader) == 4);
    for (const mb_record *run; mb_reader_next(reader, &run, NULL) && run;) {
        cr_expect(mb_outside_failed(run->row.outcome.status));
        cr_expect(run->x[0] == -1 && run->x[1] == 1 && run->row.outcome.f == 4 &&
                  run->row.outcome.f_best == 4);
        cr_expect(run->row.outcome.solved == 1 && run->row.outcome.cost_to_target == 2 &&
                  run->row.outcome.cost == 3);
        cr_assert_eq(run->trace_length, 3);
        cr_expect(run->trace[1].f_evals == 2 && run->trace[1].f == 4 && run->trace[2].f_evals == 3);
    }
    mb_reader_close(reader);
}

Test(supervision, built_in_runs_do_not_pay_for_what_a_plug_in_left_behind) {
    write_text(
        "a.ini",
        "problems = rosenbrock\nsolvers = poison, gradient/constant\n"
        "budget = 3e6\ntolerances = 0\n[solver gradient]\nstep.alpha = 1e-9\n" UNRULY("poison"));
    minbench_ok("run a.ini --jobs 1");
    cr_expect_eq(stored_run("results.h5", "gradient/constant", 0).row.outcome.status, MB_BUDGET);
}

Test(supervision, objectives_that_break_cost_their_own_runs) {
    write_text("a.ini", "solvers = simplex\nstarts = 2\n[problem trap]\n" PLUGIN);
    minbench_ok("run a.ini");
    expect_lost("simplex", MB_FAILED, "signal 6");
    write_text("a.ini", "solvers = simplex\nstarts = 2\n[problem p]\nstart = 1, 2\nminimum = 0\n"
                        "command = sh -c 'while read x; do echo garbage; done'\n");
    minbench_ok("run a.ini --force");
    expect_lost("simplex", MB_FAILED, "garbage");
}

/* The objective is 9 at the start and 4 at the next point, where it is asked no more. */
Test(supervision, an_objective_that_ends_leaves_its_best_value) {
    write_text("o.sh", "while read kind x; do test \"$x\" = 3 && echo 9 && continue\n"
                       "test -n \"$moved\" && exit 5; moved=1; echo 4; done\n");
    write_text("a.ini", "solvers = hooke-jeeves\n[problem p]\nstart = 3\ncommand = sh o.sh\n");
    minbench_ok("run a.ini");
    stored run = stored_run("results.h5", "hooke-jeeves", 0);
    cr_expect(run.row.outcome.status == MB_FAILED && run.row.outcome.f0 == 9 &&
              run.row.outcome.f == 4);
    expect_contains(run.cause, "status 5");
}

Test(supervision, a_command_that_ends_is_not_waited_for_through_its_children) {
    write_text("s.sh", "sleep 100 & echo $! >>pids; exit 3\n");
    write_text("a.ini",
               "problems = rosenbrock\nstarts = 2\ntimeout = 20\n[solver s]\ncommand = sh s.sh\n");
    minbench_ok("run a.ini");
    expect_lost("s", MB_FAILED, "status 3");
    cr_expect_not(any_alive());
}

static const char SLEEPER[] = "sleep 100 & echo $! $$ >>../pids; wait\n";

Test(supervision, a_command_that_hangs_goes_with_its_children) {
    shell("mkdir sub");
    write_text("sub/sleeper.sh", SLEEPER);
    write_text("sub/a.ini", "problems = rosenbrock\nstarts = 2\ntimeout = 0.5\n"
                            "[solver s]\ncommand = sh sleeper.sh\n");
    minbench_ok("run sub/a.ini --jobs 2");
    expect_lost("s", MB_TIMEOUT, "timeout");
    cr_expect_not(any_alive());
}

Test(supervision, nothing_outlives_a_killed_sweep) {
    shell("mkdir sub");
    write_text("sub/sleeper.sh", SLEEPER);
    write_text("sub/a.ini", "problems = rosenbrock\n[solver s]\ncommand = sh sleeper.sh\n");
    pid_t pid = minbench_start("run sub/a.ini");
    await_file("pids", 4);
    cr_expect(any_alive());
    signal_and_wait(pid, SIGKILL);
    for (int waited = 0; waited < 500 && any_alive(); waited++)
        usleep(10000);
    cr_expect_not(any_alive());
}

Test(supervision, resume_notices_an_edited_script_and_tries_failures_again) {
    write_text("s.sh", "while read line; do test -e ready || exit 1; echo done stalled; done\n");
    write_text("a.ini",
               "problems = rosenbrock\nsolvers = s, bfgs\n[solver s]\ncommand = sh s.sh\n");
    expect_contains(minbench_ok("run a.ini"), "1 failed");
    write_text("ready", "");
    expect_contains(minbench_ok("run a.ini --resume"), "1 reused");
    cr_expect_eq(stored_run("results.h5", "s", 0).row.outcome.status, MB_STALLED);
    expect_contains(minbench_ok("run a.ini --resume"), "2 reused");
    write_text("s.sh", "while read line; do echo done diverged; done\n");
    expect_contains(minbench_ok("run a.ini --resume"), "1 reused");
    cr_expect_eq(stored_run("results.h5", "s", 0).row.outcome.status, MB_DIVERGED);
}

Test(supervision, a_command_has_one_thread_unless_the_user_chose) {
    write_text("s.sh",
               "read -r run; echo $OMP_NUM_THREADS >>log; echo done stalled; read -r run\n");
    write_text("a.ini", "problems = rosenbrock\nsolvers = s\n[solver s]\ncommand = sh s.sh\n");
    shell("unset OMP_NUM_THREADS OPENBLAS_NUM_THREADS; for choice in '' OMP_NUM_THREADS=3 "
          "OPENBLAS_NUM_THREADS=2; do env $choice " MINBENCH " run a.ini --force; done");
    cr_expect_str_eq(read_text("log"), "1\n3\n2\n");
}
