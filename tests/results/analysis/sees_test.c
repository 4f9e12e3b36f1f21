#include "results/analysis/sees.h"

#include "solvers/method.h"
#include "tests/support/support.h"
#include <string.h>

SCRATCH_SUITE(sees);

Test(sees, every_built_in_solver_is_listed_as_its_table_has_it) {
    const mb_method *method = NULL;
    for (size_t i = 0; (method = mb_method_at(i)); i++) {
        mb_sees expected = method->needs & MB_NEEDS_RESIDUALS           ? MB_SEES_RESIDUALS
                           : strncmp(method->name, "polyakova", 9) == 0 ? MB_SEES_PIECES
                           : method->needs & (MB_NEEDS_GRADIENT | MB_NEEDS_HESSIAN)
                               ? MB_SEES_DERIVATIVES
                               : MB_SEES_VALUES;
        cr_expect(!mb_is_solver(method) || mb_sees_of_method(method->name) == expected,
                  "list %s under %s in results/analysis/sees.c", method->name,
                  mb_sees_name(expected));
    }
}

static const char *kinds_in(const char *file) {
    return shell(
               "minbench table %s --format csv | awk -F, 'NR > 1 {print $1, $NF}' | LC_ALL=C sort",
               file)
        .out;
}

static void run_mixed_sweep(void) {
    write_text("e.ini", "[sweep]\nproblems = rosenbrock, lq\ntolerances = 1e-8\nstarts = 1\n"
                        "solvers = nelder-mead, bfgs, lbfgs, coordinate/cubic, polyakova, fit\n"
                        "[solver fit]\nmethod = levenberg-marquardt\n"
                        "[solver lbfgs]\nderivatives = forward\n");
    cr_assert_eq(shell("minbench run e.ini -o r.h5 && minbench export r.h5 -o r.csv").status, 0);
}

Test(sees, it_follows_parameters_step_rules_and_new_names) {
    run_mixed_sweep();
    cr_expect_str_eq(kinds_in("r.h5"),
                     "bfgs/wolfe derivatives\ncoordinate/cubic derivatives\nfit residuals\n"
                     "lbfgs/wolfe values\nnelder-mead values\npolyakova pieces\n");
    expect_contains(kinds_in("r.csv"), "\nfit derivatives or more\nlbfgs/wolfe values\n");
}

Test(sees, whatever_ranks_across_kinds_says_so) {
    run_mixed_sweep();
    const char *const kinds[] = {"solvers", "problems", "steps", "starts", "pairs"};
    for (size_t k = 0; k < 5; k++) {
        const char *table = shell("minbench table r.h5 --kind %s --format markdown", kinds[k]).out;
        expect_contains(table, "do not all see the same");
        expect_contains(table, "residuals");
    }
    expect_contains(shell("minbench table r.h5 --solvers nelder-mead,lbfgs --format markdown").out,
                    "Each solver sees values.");
    shell("minbench report r.h5 --problems rosenbrock -o report");
    expect_contains(read_text("report/summary.md"), "Seeing residuals: fit.");
    expect_contains(read_text("report/figures/data-profile.gp"), "fit (residuals)");
}

Test(sees, a_table_of_costs_may_say) {
    write_text("c.csv", "problem,solver,cost,sees\np,a,1,Residuals\np,b,2,\np,nelder-mead,3,\n");
    cr_expect_str_eq(kinds_in("c.csv"), "a residuals\nb not known\nnelder-mead values\n");
}
