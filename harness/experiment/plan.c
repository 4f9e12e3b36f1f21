#include "harness/experiment/planning.h"

#include "numerics/pcg.h"
#include "problems/transform.h"
#include "text/array.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

bool mb_plan_check_size(const mb_plan *plan, mb_error *error) {
    const size_t axes[] = {plan->problem_count, plan->transforms.count, plan->solver_count,
                           plan->tolerance_count};
    double runs = (double)plan->starts;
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
        return &problem->view;
    uint64_t seed = mb_hash_text((uint64_t)plan->seed, problem->origin.name);
    *wrapper = mb_transform(&problem->view, transform, seed, error);
    return *wrapper;
}

static bool append(mb_pairings *list, mb_pairing pairing, mb_error *error) {
    if (!MB_RESERVE(list->items, list->capacity, list->count + 1))
        return MB_NO_MEMORY(error);
    list->items[list->count++] = pairing;
    return true;
}

/* Any refusal other than "unsupported" is a fault of the experiment. */
static bool skip(mb_plan *plan, mb_pairing pairing, const mb_error *refusal, mb_error *error) {
    if (refusal->code != MB_ERR_UNSUPPORTED)
        return MB_FAIL(error, refusal->code, "%s", refusal->message);
    return mb_list_add(&plan->reasons, refusal->message, error) &&
           append(&plan->skipped, pairing, error);
}

static bool pair_with_solvers(mb_plan *plan, mb_pairing pairing, mb_error *error) {
    mb_error refusal = {0};
    const char *name = plan->problems[pairing.problem].origin.name;
    mb_problem *wrapper = NULL;
    const mb_problem *problem = mb_plan_open(plan, &pairing, &wrapper, &refusal);
    bool ok = true;
    for (; ok && pairing.solver < plan->solver_count; pairing.solver++)
        ok = problem && mb_solver_accepts(plan->solvers[pairing.solver].solver, problem, &refusal)
                 ? append(&plan->pairings, pairing, error)
                 : skip(plan, pairing, &refusal, error);
    mb_problem_close(wrapper);
    return ok || MB_FAIL_AT(error, "%s: ", name);
}

static bool pair_all(mb_plan *plan, mb_error *error) {
    for (uint32_t p = 0; p < plan->problem_count; p++)
        for (uint32_t t = 0; t < plan->transforms.count; t++)
            if (!pair_with_solvers(plan, (mb_pairing){.problem = p, .transform = t}, error))
                return false;
    plan->runs = (int64_t)(plan->pairings.count * plan->tolerance_count) * plan->starts;
    return true;
}

bool mb_plan_make(mb_plan *plan, mb_experiment *experiment, bool inert, mb_error *error) {
    *plan = (mb_plan){.experiment = experiment, .inert = inert};
    if (!mb_experiment_complete(experiment, error) || !mb_plan_settings(plan, error))
        return false;
    const mb_entry *problems = mb_entry_find(&experiment->sweep, "problems");
    mb_list names = {0};
    bool ok = mb_select_list(experiment, MB_SECTION_PROBLEM, problems->value, &names, error) ||
              mb_fail_at_entry(experiment, problems, error);
    plan->problem_count = names.count;
    ok = ok && mb_plan_solvers(plan, error) && mb_plan_params(plan, error) &&
         mb_plan_problems(plan, &names, error) && pair_all(plan, error) &&
         mb_plan_describe(plan, error);
    mb_list_free(&names);
    return ok;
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

void mb_plan_free(mb_plan *plan) {
    for (size_t i = 0; plan->problems && i < plan->problem_count; i++) {
        mb_problem_close(plan->problems[i].opened);
        free(plan->problems[i].start);
        free(plan->problems[i].origin.name);
    }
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
    mb_list_free(&plan->transforms);
    mb_list_free(&plan->reasons);
    mb_buffer_free(&plan->text);
    *plan = (mb_plan){0};
}

const mb_pairing *mb_plan_pairing(const mb_plan *plan, int64_t run) {
    return &plan->pairings.items[(size_t)(run / plan->starts) / plan->tolerance_count];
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

mb_row mb_plan_row(const mb_plan *plan, int64_t run) {
    const mb_pairing *pairing = mb_plan_pairing(plan, run);
    const mb_problem *problem = &plan->problems[pairing->problem].view;
    mb_row row = mb_plan_key(plan, pairing);
    row.tol = plan->tolerances[(size_t)(run / plan->starts) % plan->tolerance_count];
    row.start = run % plan->starts;
    row.n = (int64_t)problem->n;
    row.params = plan->solvers[pairing->solver].params;
    row.seed = plan->seed;
    row.jitter = plan->jitter;
    row.budget = plan->budget;
    row.tau = plan->tau;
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
