/* The stages that turn an experiment into a plan, and the pairing of problems with solvers. */
#include "harness/experiment/planning.h"

#include "text/array.h"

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
    plan->runs =
        (int64_t)(plan->pairings.count * plan->tolerance_count) * plan->repeats * plan->starts;
    return true;
}

bool mb_plan_make(mb_plan *plan, mb_experiment *experiment, bool inert, mb_error *error) {
    *plan = (mb_plan){.experiment = experiment, .inert = inert};
    if (!mb_experiment_complete(experiment, error) || !mb_plan_settings(plan, error))
        return false;
    const mb_entry *problems = mb_entry_find(&experiment->sweep, "problems");
    mb_list names = {0};
    bool ok = mb_select_problems(plan, problems->value, &names, error) ||
              mb_fail_at_entry(experiment, problems, error);
    plan->problem_count = names.count;
    /* The first description refuses a text that is too long before the pairings take memory. */
    ok = ok && mb_plan_solvers(plan, error) && mb_plan_params(plan, error) &&
         mb_plan_variants(plan, error) && mb_plan_problems(plan, &names, error) &&
         mb_plan_describe(plan, error) && pair_all(plan, error) && mb_plan_describe(plan, error) &&
         mb_plan_notices(plan, error);
    mb_list_free(&names);
    return ok;
}
