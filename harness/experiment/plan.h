/* An experiment made ready to run: names resolved, problems open, solvers set up, and the pairings
   that can run told from those that cannot. */
#ifndef MB_HARNESS_EXPERIMENT_PLAN_H
#define MB_HARNESS_EXPERIMENT_PLAN_H

#include "harness/experiment/experiment.h"
#include "minimize/pose.h"
#include "minimize/solver.h"
#include "results/record.h"
#include "text/budget.h"
#include "text/list.h"

#define MB_MAX_RUNS INT64_C(100000000)

/* What a problem, a solver and a step rule have in common. */
typedef struct mb_origin {
    char *name;
    mb_section *section; /* NULL without one */
    bool outside;        /* a plug-in, a command or a peer */
    double timeout;      /* the section's own; infinity without one */
} mb_origin;

typedef struct mb_plan_problem {
    mb_origin origin;
    mb_problem *opened;
    mb_posed posed; /* `opened` with the section's start, minimum, interval and bounds */
    double *start, *bounds;
    int64_t n_free, bounds_hash;
} mb_plan_problem;

typedef struct mb_plan_method {
    mb_origin origin;
    const mb_method *method;
    mb_method *loaded; /* the same, where it must be closed */
    bool replaced;     /* by its settings under --vary, so that no pair has it */
} mb_plan_method;

typedef struct mb_plan_methods {
    mb_plan_method **items;
    size_t count, capacity;
    mb_index names;
} mb_plan_methods;

/* A method with one step rule and its parameters. */
typedef struct mb_plan_solver {
    mb_plan_method *method, *rule; /* the rule is NULL for a method that takes none */
    mb_solver *solver;
    char *params;
} mb_plan_solver;

typedef struct mb_pairing {
    uint32_t problem, transform, solver;
} mb_pairing;

typedef struct mb_pairings {
    mb_pairing *items;
    size_t count, capacity;
} mb_pairings;

/* Runs are numbered in the order of /runs: by pairing, then tolerance, then repeat, then start. */
typedef struct mb_plan {
    mb_experiment *experiment;
    bool inert;

    double *tolerances;
    size_t tolerance_count;
    int64_t repeats, starts, seed;
    mb_budget_rule budget;
    int64_t verdict_budget; /* -1 for the judge's default */
    bool caps_verdict;      /* on an outside problem, at the run's own budget */
    double jitter, tau, timeout;
    bool relative_jitter; /* `jitter` is then in per cent */

    mb_plan_problem *problems;
    size_t problem_count, largest_n;
    mb_list unwanted; /* problems that are known without opening to lie outside `dimensions` */
    mb_list transforms;
    mb_plan_methods methods, rules;
    mb_plan_solver *solvers;
    size_t solver_count, solver_capacity;

    mb_pairings pairings, skipped;
    mb_list reasons; /* one for each skipped pairing */
    mb_list notes;   /* lines for the user about problems that were left out, and the like */
    int64_t runs;
    mb_buffer text; /* the resolved experiment */
} mb_plan;

/* Completes the experiment, which must outlive the plan. An inert plan refuses outside code where
   another would load it. Free the plan whatever this returns. */
bool mb_plan_make(mb_plan *plan, mb_experiment *experiment, bool inert, mb_error *error);
void mb_plan_free(mb_plan *plan);

const mb_pairing *mb_plan_pairing(const mb_plan *plan, int64_t run);
mb_label mb_plan_label(const mb_plan_solver *solver);
mb_row mb_plan_key(const mb_plan *plan, const mb_pairing *pairing); /* only the four names */
mb_skip mb_plan_skip(const mb_plan *plan, size_t index);

/* The seconds that one run may take if it uses outside code; otherwise 0. */
double mb_plan_timeout(const mb_plan *plan, const mb_pairing *pairing);

/* The key and the settings of a run, except the problem's minimum and the most of its identity. */
mb_row mb_plan_row(const mb_plan *plan, int64_t run);

/* The pairing's problem under its transformation. Close *wrapper afterwards; it may be NULL. */
const mb_problem *mb_plan_open(const mb_plan *plan, const mb_pairing *pairing, mb_problem **wrapper,
                               mb_error *error);

#endif
