/* The peers that take bounds. */
#include "harness/outside/outside.h"
#include "minimize/solver.h"
#include "numerics/vector.h"
#include "tests/support/box_quadratic.h"
#include "tests/support/support.h"

SCRATCH_SUITE(peers);

static void check_in_box(const mb_method *peer) {
    mb_solver *solver = mb_solver_from(peer, NULL, NULL);
    mb_result *result = mb_result_new();
    mb_options options = MB_OPTIONS_INIT;
    options.budget = 2000;
    options.judge = false;
    bool takes_bounds = strstr(peer->name, "nlopt-") || strcmp(peer->name, "lbfgsb") == 0;
    /* NLopt's direct searches can stick on a face. */
    bool sticks = strstr("nlopt-neldermead nlopt-sbplx nlopt-praxis", peer->name);
    double accuracy = sticks ? INFINITY : 1e-3;
    for (uint64_t seed = 0; seed < 8; seed++) {
        box_quadratic q;
        make_box_quadratic(&q, 2, seed);
        bool ran = mb_minimize(solver, &q.problem, &options, result, NULL);
        cr_expect_eq(ran, takes_bounds, "%s", peer->name);
        cr_expect(!ran || mb_distance(2, result->x, q.solution) < accuracy, "%s, seed %d",
                  peer->name, (int)seed);
    }
    mb_result_free(result);
    mb_solver_free(solver);
}

Test(peers, get_the_bounds_or_are_refused) {
    mb_list names = {0};
    cr_assert(mb_peers_list(&names, NULL));
    for (size_t i = 0; i < names.count; i++) {
        mb_method *peer = mb_peer_open(names.items[i], NULL);
        check_in_box(peer);
        mb_outside_close(peer);
    }
    mb_list_free(&names);
}

/* On this problem the Fortran warns of an ascent direction. */
Test(peers, lbfgsb_prints_nothing) {
    if (shell("minbench show lbfgsb").status != 0)
        cr_skip_test("L-BFGS-B is not installed");
    expect_contains(shell("minbench show lbfgsb").out, "ignores stop and rtol");
    outcome run = shell("minbench solve mgh-34 --solver lbfgsb --tol 0");
    expect_contains(run.out, "stalled");
    cr_expect(!strstr(run.out, "ascent") && !strstr(run.err, "ascent"), "%s", run.out);
}
