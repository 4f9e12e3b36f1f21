/* Plug-ins, commands and peers, called directly. The sweep's supervision is tested with it. */
#include "harness/outside/outside.h"
#include "minimize/solver.h"
#include "tests/support/support.h"
#include "text/array.h"
#include <errno.h>
#include <float.h>
#include <string.h>
#include <sys/wait.h>

#define ENTRIES BUILD_DIR "/tests/entries.so"

static mb_error error;
static mb_problem *problem;
static mb_method *method;
static mb_solver *solver;
static mb_result *result;

static void begin(void) {
    enter_scratch();
    problem = mb_problem_parse("(x-3)^2 + (y+1)^2", NULL);
    result = mb_result_new();
}

static void drop_solver(void) {
    mb_solver_free(solver);
    mb_outside_close(method);
    solver = NULL;
    method = NULL;
}

static void end(void) {
    drop_solver();
    mb_problem_close(problem);
    mb_result_free(result);
    leave_scratch();
}

TestSuite(adapters, .init = begin, .fini = end, .timeout = TEST_SECONDS);

static void use_solver(mb_outside outside) {
    drop_solver();
    method = mb_outside_solver(&outside, &error);
    solver = method ? mb_solver_from(method, NULL, &error) : NULL;
    cr_assert(solver, "%s", error.message);
}

static void use_problem(mb_outside outside) {
    mb_problem_close(problem);
    problem = mb_outside_problem(&outside, &error);
    cr_assert(problem, "%s", error.message);
}

static void use_script(const char *script) {
    write_text("a script.sh", script);
    use_solver((mb_outside){.name = "script", .command = "sh 'a script.sh'"});
}

static mb_status run(int64_t budget) {
    mb_options options = MB_OPTIONS_INIT;
    options.budget = budget;
    cr_assert(mb_minimize(solver, problem, &options, result, &error), "%s", error.message);
    return result->status;
}

static void expect_failure(const char *cause) {
    cr_expect_eq(run(100), MB_FAILED, "%s", cause);
    expect_contains(result->note, cause);
}

Test(adapters, the_harness_counts_for_a_plugin_and_keeps_its_budget) {
    use_solver((mb_outside){.name = "diagonal", .plugin = ENTRIES});
    cr_expect_not(mb_solver_set(solver, "count", "10", NULL));
    cr_assert(mb_solver_set(solver, "count", "2", NULL));
    cr_expect_eq(run(18), MB_CONVERGED);
    cr_expect(run(17) == MB_BUDGET && !result->cut_off); /* an iteration costs 6 */
    cr_expect(result->f_evals == 2 && result->g_evals == 2 && result->h_evals == 2);
    cr_expect(result->cost == 12 && result->iterations == 2);
    cr_expect(result->x[0] == 3 && result->x[1] == -1);
    for (int64_t budget = 1; budget < 12; budget++)
        cr_expect(run(budget) == MB_BUDGET && result->cost <= budget);
}

Test(adapters, a_plugin_that_breaks_the_rules_costs_its_run) {
    use_solver((mb_outside){.name = "deaf", .plugin = ENTRIES});
    cr_expect(run(50) == MB_BUDGET && result->cost == 50);
    use_solver((mb_outside){.name = "mine", .plugin = ENTRIES, .entry = "complains"});
    expect_failure("no licence");
    use_solver((mb_outside){.name = "older", .plugin = ENTRIES});
    expect_failure("no licence");
    use_solver((mb_outside){.name = "returns-nan", .plugin = ENTRIES});
    expect_failure("not finite");
    use_solver((mb_outside){.name = "diagonal", .plugin = ENTRIES});
    use_problem((mb_outside){.name = "bowl", .plugin = ENTRIES});
    expect_failure("asked for a gradient");
}

Test(adapters, a_step_rule_and_a_problem_from_a_plugin) {
    mb_outside outside = {.name = "mine", .plugin = "entries.so", .folder = BUILD_DIR "/tests"};
    method = mb_outside_step_rule(&outside, &error);
    cr_assert(method, "%s", error.message);
    solver = mb_solver_from(mb_find_solver("gradient", NULL), method, NULL);
    cr_expect(run(100) == MB_CONVERGED && result->h_evals == 1 && result->x[0] == 3);
    cr_expect(run(4) == MB_BUDGET && result->h_evals == 0);

    drop_solver();
    use_problem(outside);
    solver = mb_solver_new("hooke-jeeves", NULL, NULL);
    cr_expect(run(1000) == MB_CONVERGED && result->solved == 1 && result->f0 == 10);
}

static void expect_unusable(mb_outside outside, const char *cause) {
    outside.name = "diagnoal";
    cr_expect_null(mb_outside_solver(&outside, &error));
    expect_contains(error.message, cause);
}

Test(adapters, what_cannot_be_opened_says_why) {
    write_text("text.so", "text");
    expect_unusable((mb_outside){.plugin = BUILD_DIR "/tests/future.so"}, "built for version 2");
    expect_unusable((mb_outside){.plugin = ENTRIES}, "the nearest is 'diagonal'");
    expect_unusable((mb_outside){.plugin = "text.so"}, "cannot load the plug-in ./text.so");
    expect_unusable((mb_outside){.plugin = "libm.so.6"}, "No such file");
    expect_unusable((mb_outside){.command = "no-such-program"}, "not on the PATH");
    expect_unusable((mb_outside){.command = "./text.so"}, "Permission denied");
    expect_unusable((mb_outside){.command = "sh 'open"}, "never closed");
}

Test(adapters, a_command_speaks_the_protocol_and_serves_many_runs) {
    use_script(
        "echo started >>log\n"
        "while read -r run; do\n"
        "  echo \"$run\" >>log\n"
        "  for kind in f g h; do echo $kind 0.1 0; read -r answer; echo $answer >>log; done\n"
        "  echo iterate 3 -1; printf 'done converged 3 -1\\r\\n'\n"
        "done\n");
    cr_expect(run(100) == MB_CONVERGED && result->cost == 6 && result->iterations == 1);
    cr_expect(result->x[0] == 3 && result->f == 0);
    cr_expect(run(2) == MB_BUDGET && result->cost == 1);
    double f = (0.1 - 3) * (0.1 - 3) + 1;
    mb_buffer expected = {0};
    mb_putf(&expected,
            "started\nrun n=2 tol=1e-08 budget=100 seed=1 x=0,0\n%.17g\n%.17g 2\n2 0 0 2\n"
            "run n=2 tol=1e-08 budget=2 seed=1 x=0,0\n%.17g\nstop\nstop\n",
            f, 2 * (0.1 - 3), f);
    cr_expect_str_eq(read_text("log"), expected.data);
    mb_buffer_free(&expected);
}

Test(adapters, a_command_may_serve_one_run_and_end) {
    use_script("read -r run; echo done stalled");
    cr_expect(run(9) == MB_STALLED && run(9) == MB_STALLED && run(9) == MB_STALLED);
}

Test(adapters, a_command_that_breaks_the_rules_costs_its_run) {
    static const char *const cases[][2] = {
        {"exit 3", "exited with status 3"},
        {"kill -KILL $$", "killed by signal 9"},
        {"echo hello; exec sleep 100", "printed 'hello'"},
        {"echo f 1 2 3", "not a line of the protocol for n = 2"},
        {"echo done converged", "not a line of the protocol"},
        {"echo failed no licence", "no licence"},
        {"exec cat /dev/zero", "a line of more than"},
        {"exec sleep 100 >&-", "closed its output"},
    };
    for (size_t i = 0; i < MB_COUNT(cases); i++) {
        use_script(cases[i][0]);
        expect_failure(cases[i][1]);
    }
    use_script("exec yes f 0.1 0.1");
    cr_expect(run(20) == MB_BUDGET && result->cost == 20);
    cr_expect_eq(run(1000000), MB_FAILED);
    expect_contains(result->note, "without reading");
    drop_solver();
    cr_expect(waitpid(-1, NULL, WNOHANG) == -1 && errno == ECHILD, "a process was left behind");
}

Test(adapters, no_shell_reads_the_command) {
    use_solver((mb_outside){.name = "echo", .command = "echo failed \"a  b\" $HOME; `id` >x"});
    expect_failure("a  b $HOME; `id` >x");
}

Test(adapters, an_objective_s_numbers_come_back_exactly_and_its_failure_once) {
    write_text("first.sh", "while read -r kind x y; do [ $y = 1 ] && echo oops || echo $x; done");
    use_problem(
        (mb_outside){.name = "first", .command = "sh first.sh", .start = (double[]){0, 0}, .n = 2});
    const double values[] = {0.1 + 0.2, -DBL_MAX, DBL_TRUE_MIN, INFINITY};
    for (size_t i = 0; i < MB_COUNT(values); i++)
        cr_expect_eq(problem->value(problem->data, (double[]){values[i], 0}), values[i]);
    cr_expect(!mb_outside_failure(problem) && !problem->gradient);
    cr_expect(isnan(problem->value(problem->data, (double[]){5, 1})));
    cr_expect(isnan(problem->value(problem->data, (double[]){5, 0})));
    expect_contains(mb_outside_failure(problem), "answered 'oops' where 1 number was due");
    cr_expect_eq(problem->value(problem->data, (double[]){5, 0}), 5);
    cr_expect_null(mb_outside_failure(problem));
}

/* The problem answers a product with its vector. Unlike `read`, head takes a line in blocks. */
Test(adapters, lines_hold_the_greatest_number_of_variables) {
    static const double origin[MB_MAX_VARIABLES];
    write_text("s.sh", "head -n 1 | tr -cd , | wc -c >log; seq -s ' ' 250000 >x\n"
                       "echo v $(cat x x); head -n 1 | cmp - x >>log 2>&1; echo done stalled");
    use_solver((mb_outside){.name = "s", .command = "sh s.sh", .products = true});
    use_problem((mb_outside){.name = "p",
                             .command = "sh -c 'head -n 1 >v; cut -d \" \" -f 250002- v'",
                             .start = origin,
                             .n = MB_COUNT(origin),
                             .products = true});
    mb_options options = MB_OPTIONS_INIT;
    options.judge = false;
    cr_assert(mb_minimize(solver, problem, &options, result, &error), "%s", error.message);
    cr_expect_eq(result->status, MB_STALLED, "%s", result->note);
    cr_expect_str_eq(read_text("log"), "249999\n");
}

Test(adapters, every_peer_solves_rosenbrock_repeatably_within_any_budget) {
    mb_list names = {0};
    cr_assert(mb_peers_list(&names, NULL));
    if (names.count == 0)
        cr_skip_test("no library of a peer is installed");
    mb_problem_close(problem);
    problem = mb_problem_open("rosenbrock", NULL);
    for (size_t i = 0; i < names.count; i++) {
        drop_solver();
        method = mb_peer_open(names.items[i], &error);
        cr_assert(method && mb_is_peer(method->name), "%s", error.message);
        solver = mb_solver_from(method, NULL, NULL);
        run(100000);
        int64_t cost = result->cost;
        cr_expect(fabs(result->x[0] - 1) < 1e-4 && result->status != MB_BUDGET, "%s", method->name);
        for (int64_t budget = 1; budget <= 60 && budget < cost; budget++)
            cr_expect(run(budget) == MB_BUDGET && result->cost <= budget, "%s", method->name);
        run(100000);
        cr_expect_eq(result->cost, cost, "%s", method->name);
    }
    mb_list_free(&names);
}
