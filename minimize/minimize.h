/* Of mb_minimize, what the public headers leave out. */
#ifndef MB_MINIMIZE_MINIMIZE_H
#define MB_MINIMIZE_MINIMIZE_H

#include "minimize/action.h"
#include <internal/stopping.h>

/* Of one of the result's `actions`. */
mb_action_kind mb_kind_of_action(const mb_result *result, const mb_action *action);

/* Why each of two stages ended. A method without stages fills the first. */
const mb_stopping *mb_stopping_of(const mb_result *result);

/* The verdict's budget where a user has set the run's, for code of their own. */
int64_t mb_verdict_budget_within(const mb_problem *problem, int64_t budget);

#endif
