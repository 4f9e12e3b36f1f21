/* The inside of an mb_solver, for the sweep and the command. */
#ifndef MB_MINIMIZE_SOLVER_H
#define MB_MINIMIZE_SOLVER_H

#include "solvers/method.h"
#include "solvers/trace.h"
#include "text/buffer.h"
#include "text/names.h"
#include <math.h>
#include <minbench/solver.h>

struct mb_solver {
    mb_setup setup;
    const mb_method *rule; /* the one it was made with, which a stage may override */
};

/* Built-in methods by name, with the nearest name in the error. */
const mb_method *mb_find_solver(const char *name, mb_error *error);
const mb_method *mb_find_step_rule(const char *name, mb_error *error);

/* Also for methods from outside, which must outlive the solver. A NULL rule is the default. */
mb_solver *mb_solver_from(const mb_method *method, const mb_method *rule, mb_error *error);

/* Whether mb_solver_set knows the key. If not, every key it does know is offered to `nearest`,
   which may be NULL. Set stage1.step and stage2.step before the keys of their rules. */
bool mb_solver_has(const mb_solver *solver, const char *key, mb_nearest *nearest);

/* The name of the step rule, or "none". */
const char *mb_solver_step(const mb_solver *solver);

/* The parameters that differ from their defaults, as "key=value" split by spaces. */
void mb_solver_put_params(const mb_solver *solver, mb_buffer *out);

/* The problem that scores and judges a run: the clean one, if this one is noisy. */
static inline const mb_problem *mb_truth_of(const mb_problem *problem) {
    return problem->truth ? problem->truth : problem;
}

/* Its f*, or NaN where there is none or it is not known. */
static inline double mb_known_minimum(const mb_problem *problem) {
    const mb_problem *truth = mb_truth_of(problem);
    bool known = truth->minimum == MB_MINIMUM_GLOBAL || truth->minimum == MB_MINIMUM_LOCAL;
    return known ? truth->f_star : NAN;
}

/* From a result's counts and f: closes the trace, and fills in f0, f_best, the trace, `solved` and
   cost_to_target. */
void mb_score_result(mb_trace *trace, mb_minimum minimum, double tau, mb_result *result);

/* The local searches that the judge is handed. */
bool mb_search_for_judge(const char *method, const mb_problem *problem, int64_t budget,
                         mb_status *status);

/* The greatest budget: beyond it a cost would not be exact as a double. */
#define MB_MAX_BUDGET INT64_C(1000000000000000)

/* Start `index` of a sweep. Start 0 is the problem's own; the others add jitter * U(-1, 1) to each
   coordinate, from a stream that depends on the seed, the name and the index alone. Returns the
   seed for that run's mb_options. */
uint64_t mb_sweep_start(const mb_problem *problem, const char *name, uint64_t seed, int64_t index,
                        double jitter, double *x0);

#endif
