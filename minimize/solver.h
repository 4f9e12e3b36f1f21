/* The inside of an mb_solver, for the sweep and the command. */
#ifndef MB_MINIMIZE_SOLVER_H
#define MB_MINIMIZE_SOLVER_H

#include "solvers/method.h"
#include "solvers/trace.h"
#include "text/buffer.h"
#include "text/list.h"
#include "text/names.h"
#include <math.h>
#include <minbench/solver.h>

struct mb_solver {
    mb_setup setup;
    const mb_method *rule; /* the one it was made with, which a stage may override */
    mb_list keys, values;  /* all that mb_solver_set has accepted */
    mb_error pending;      /* one of them waits for a step rule that takes it; or MB_OK */
};

/* As mb_method_at, with `auto` first. */
const mb_method *mb_named_method_at(size_t index);

/* Built-in methods by name, with the nearest name in the error. */
const mb_method *mb_find_method(const char *name, const mb_method *(*method_at)(size_t index),
                                bool (*suits)(const mb_method *), const char *what,
                                mb_error *error);
const mb_method *mb_find_solver(const char *name, mb_error *error);
const mb_method *mb_find_step_rule(const char *name, mb_error *error);

/* Also for methods from outside, which must outlive the solver. A NULL rule is the default. */
mb_solver *mb_solver_from(const mb_method *method, const mb_method *rule, mb_error *error);

static inline size_t mb_rule_count(const mb_solver *solver) {
    const mb_method *method = solver->setup.solver.method;
    return !method->default_step ? 0 : method->staged ? 2 : 1;
}

/* Gives a stage a rule with its default parameters. */
bool mb_solver_set_rule(mb_solver *solver, size_t stage, const mb_method *rule, mb_error *error);

/* mb_solver_accepts, for a problem of today's size. */
bool mb_can_pair(const mb_solver *solver, const mb_problem *problem, mb_error *error);

/* The name of the step rule, or "none". */
const char *mb_solver_step(const mb_solver *solver);

/* The problem that scores and judges a run: the clean one, if this one is noisy. */
static inline const mb_problem *mb_truth_of(const mb_problem *problem) {
    return problem->truth ? problem->truth : problem;
}

/* Its f*, or NaN where there is none or it is not known. */
static inline double mb_known_minimum(const mb_problem *problem) {
    const mb_problem *truth = mb_truth_of(problem);
    bool known = truth->minimum != MB_MINIMUM_UNKNOWN && truth->minimum != MB_MINIMUM_NONE;
    return known ? truth->f_star : NAN;
}

/* From a result's counts and f: closes the trace, and fills in f0, f_best, the trace, `solved` and
   cost_to_target. */
void mb_score_result(mb_trace *trace, mb_minimum minimum, double tau, mb_result *result);

/* The greatest budget: beyond it a cost would not be exact as a double. */
#define MB_MAX_BUDGET INT64_C(1000000000000000)

/* Start `index` of a sweep. Start 0 is the problem's own; the others add jitter * U(-1, 1) to each
   coordinate, or as much of that range as a box allows, from a stream that depends on the seed, the
   name and the index alone. Returns the seed for that run's mb_options. */
uint64_t mb_sweep_start(const mb_problem *problem, const char *name, uint64_t seed, int64_t index,
                        double jitter, double *x0);

/* The same; if `relative`, each coordinate moves in proportion to its magnitude, and one that is 0
   as the least of the others does. */
uint64_t mb_jittered_start(const mb_problem *problem, const char *name, uint64_t seed,
                           int64_t index, double jitter, bool relative, double *x0);

/* The seed of a repeat of the run that has this one. Repeat 0 is that run. */
uint64_t mb_repeat_seed(uint64_t seed, int64_t repeat);

#endif
