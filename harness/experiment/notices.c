/* What a user should hear about a plan before it runs. */
#include "harness/experiment/planning.h"

#include "harness/experiment/uses.h"
#include "numerics/box.h"
#include <inttypes.h>

static bool add_note(mb_plan *plan, mb_buffer *line, mb_error *error) {
    bool ok = mb_buffer_check(line, error) &&
              (line->length == 0 || mb_list_add(&plan->notes, line->data, error));
    mb_buffer_free(line);
    return ok;
}

static bool note_moved_starts(mb_plan *plan, mb_error *error) {
    mb_buffer line = {0};
    for (size_t i = 0; i < plan->problem_count; i++) {
        const mb_problem *problem = &plan->problems[i].posed.problem;
        if (!mb_box_holds(mb_box_of(problem), problem->start))
            mb_putf(&line, "%s%s",
                    line.length > 0 ? ", " : "the start is moved into the bounds on ",
                    problem->name);
    }
    return add_note(plan, &line, error);
}

/* By differences too, which cost as much. */
static bool takes_gradients(const mb_plan_solver *solver, const mb_problem *problem) {
    const mb_method *method = solver->method->method;
    return mb_needs_derivatives(method) || (method->chooses && problem->gradient) ||
           (solver->rule && mb_needs_derivatives(solver->rule->method));
}

static int64_t affordable_gradients(const mb_plan *plan, const mb_plan_problem *problem) {
    return mb_budget_for(plan->budget, (size_t)problem->n_free) / (problem->n_free + 1);
}

static bool note_short_budget(mb_plan *plan, mb_error *error) {
    enum { FEW_GRADIENTS = 100 };
    const mb_plan_problem *last = NULL, *largest = NULL;
    size_t count = 0;
    if (mb_entry_find(&plan->experiment->sweep, "budget"))
        return true;
    for (size_t i = 0; i < plan->pairings.count; i++) {
        const mb_pairing *pairing = &plan->pairings.items[i];
        const mb_plan_problem *problem = &plan->problems[pairing->problem];
        if (problem == last || affordable_gradients(plan, problem) >= FEW_GRADIENTS ||
            !takes_gradients(&plan->solvers[pairing->solver], &problem->posed.problem))
            continue;
        count++;
        last = problem;
        largest = largest && largest->n_free >= problem->n_free ? largest : problem;
    }
    mb_buffer line = {0};
    if (largest)
        mb_putf(&line,
                "warning: the default budget of %s allows fewer than %d gradients on %zu "
                "problem%s, and %" PRId64 " on %s; for 1000 on each, add --budget '1000(n+1)'",
                mb_budget_text(plan->budget).text, FEW_GRADIENTS, count, count == 1 ? "" : "s",
                affordable_gradients(plan, largest), largest->origin.name);
    return add_note(plan, &line, error);
}

bool mb_plan_notices(mb_plan *plan, mb_error *error) {
    return note_moved_starts(plan, error) && note_short_budget(plan, error);
}
