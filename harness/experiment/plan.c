/* Reading a plan. */
#include "harness/experiment/planning.h"

#include "harness/experiment/uses.h"
#include "minimize/minimize.h"
#include "numerics/pcg.h"
#include "problems/transform.h"
#include "text/array.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

bool mb_plan_check_size(const mb_plan *plan, mb_error *error) {
    const size_t axes[] = {plan->problem_count, plan->transforms.count, plan->solver_count,
                           plan->tolerance_count};
    double runs = (double)plan->starts * (double)plan->repeats;
    for (size_t i = 0; i < MB_COUNT(axes); i++)
        runs *= axes[i] ? (double)axes[i] : 1;
    return runs <= (double)MB_MAX_RUNS ||
           MB_BAD_INPUT(error, "the sweep has more runs than the limit of 100 million");
}

const mb_problem *mb_plan_open(const mb_plan *plan, const mb_pairing *pairing, mb_problem **wrapper,
                               mb_error *error) {
    const mb_plan_problem *problem = &plan->problems[pairing->problem];
    const char *transform = plan->transforms.items[pairing->transform];
    *wrapper = NULL;
    if (strcmp(transform, "none") == 0)
        return &problem->posed.problem;
    uint64_t seed = mb_hash_text((uint64_t)plan->seed, problem->origin.name);
    *wrapper = mb_transform(&problem->posed.problem, transform, seed, error);
    return *wrapper;
}

static void free_methods(mb_plan_methods *methods) {
    for (size_t i = 0; i < methods->count; i++) {
        mb_outside_close(methods->items[i]->loaded);
        free(methods->items[i]->origin.name);
        free(methods->items[i]);
    }
    free(methods->items);
    mb_index_free(&methods->names);
}

void mb_plan_problem_free(mb_plan_problem *problem) {
    mb_problem_close(problem->opened);
    free(problem->start);
    free(problem->bounds);
    free(problem->origin.name);
    *problem = (mb_plan_problem){0};
}

void mb_plan_free(mb_plan *plan) {
    for (size_t i = 0; plan->problems && i < plan->problem_count; i++)
        mb_plan_problem_free(&plan->problems[i]);
    for (size_t i = 0; i < plan->solver_count; i++) {
        mb_solver_free(plan->solvers[i].solver);
        free(plan->solvers[i].params);
    }
    free_methods(&plan->methods);
    free_methods(&plan->rules);
    free(plan->problems);
    free(plan->solvers);
    free(plan->tolerances);
    free(plan->pairings.items);
    free(plan->skipped.items);
    mb_list_free(&plan->unwanted);
    mb_list_free(&plan->transforms);
    mb_list_free(&plan->reasons);
    mb_list_free(&plan->notes);
    mb_buffer_free(&plan->text);
    *plan = (mb_plan){0};
}

const mb_pairing *mb_plan_pairing(const mb_plan *plan, int64_t run) {
    return &plan->pairings
                .items[(size_t)(run / plan->starts / plan->repeats) / plan->tolerance_count];
}

static mb_row solver_key(const mb_plan_solver *solver) {
    return (mb_row){.solver = solver->method->origin.name,
                    .step = solver->rule ? solver->rule->origin.name : "none"};
}

mb_label mb_plan_label(const mb_plan_solver *solver) {
    mb_row key = solver_key(solver);
    return mb_solver_label(&key);
}

mb_row mb_plan_key(const mb_plan *plan, const mb_pairing *pairing) {
    mb_row row = solver_key(&plan->solvers[pairing->solver]);
    row.problem = plan->problems[pairing->problem].origin.name;
    row.transform = plan->transforms.items[pairing->transform];
    return row;
}

mb_skip mb_plan_skip(const mb_plan *plan, size_t index) {
    const mb_pairing *pairing = &plan->skipped.items[index];
    mb_row key = mb_plan_key(plan, pairing);
    return (mb_skip){key.problem, key.transform, key.solver, key.step, plan->reasons.items[index]};
}

/* A cap that the default stays within is none, so that such runs compare with those of any other.
 */
static int64_t verdict_budget(const mb_plan *plan, const mb_plan_problem *problem, int64_t budget) {
    bool capped = plan->caps_verdict && problem->origin.outside &&
                  mb_verdict_budget_within(mb_truth_of(&problem->posed.problem), budget) == budget;
    return capped ? budget : plan->verdict_budget;
}

mb_row mb_plan_row(const mb_plan *plan, int64_t run) {
    const mb_pairing *pairing = mb_plan_pairing(plan, run);
    const mb_plan_problem *problem = &plan->problems[pairing->problem];
    mb_row row = mb_plan_key(plan, pairing);
    row.tol =
        plan->tolerances[(size_t)(run / plan->starts / plan->repeats) % plan->tolerance_count];
    row.repeat = run / plan->starts % plan->repeats;
    row.start = run % plan->starts;
    row.n = (int64_t)problem->posed.problem.n;
    row.n_free = problem->n_free;
    row.identity.bounds_hash = problem->bounds_hash;
    row.params = plan->solvers[pairing->solver].params;
    row.seed = plan->seed;
    row.jitter = plan->relative_jitter ? plan->jitter / 100 : plan->jitter;
    row.relative_jitter = plan->relative_jitter;
    row.budget = mb_budget_for(plan->budget, (size_t)problem->n_free);
    row.verdict_budget = verdict_budget(plan, problem, row.budget);
    row.tau = plan->tau;
    row.wrong_derivative = "";
    row.judge = MB_JUDGE_VERSION;
    row.uses = mb_uses_name(mb_setup_uses(&plan->solvers[pairing->solver].solver->setup));
    return row;
}

double mb_plan_timeout(const mb_plan *plan, const mb_pairing *pairing) {
    const mb_plan_solver *solver = &plan->solvers[pairing->solver];
    const mb_origin *parts[] = {&plan->problems[pairing->problem].origin, &solver->method->origin,
                                solver->rule ? &solver->rule->origin : NULL};
    bool outside = false;
    double least = INFINITY;
    for (size_t i = 0; i < MB_COUNT(parts) && parts[i]; i++) {
        outside |= parts[i]->outside;
        least = fmin(least, parts[i]->timeout);
    }
    return !outside ? 0 : isfinite(least) ? least : plan->timeout;
}
