/* Starting a method, and the place that a halted run returns to. */
#include "solvers/run.h"
#include "solvers/scalar.h"

/* With every variable fixed there is one point, and nothing for a method to do. */
static mb_status evaluate_only(mb_run *run, const double *x) {
    mb_f(run, x);
    return MB_CONVERGED;
}

void mb_run_execute(mb_run *run, double *x) {
    if (setjmp(run->end) == 0) {
        if (run->setup->common[MB_DERIVATIVES].number == MB_SCALED) {
            run->start = mb_vector(run, run->n);
            mb_copy(run->n, x, run->start);
        }
        mb_status status = run->n > 0 ? mb_solve(run, x) : evaluate_only(run, x);
        if (!run->ended)
            run->status = status;
    }
    if (run->setup->solver.method->staged && run->stage1_iterations < 0)
        mb_end_first_stage(run);
}
