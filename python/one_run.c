/* The C half of minbench.minimize. */
#include "harness/clock.h"
#include "harness/outside/outside.h"
#include "minimize/minimize.h"
#include "minimize/request.h"
#include "minimize/settings.h"
#include "numerics/box.h"
#include "python/bridge.h"
#include "text/budget.h"
#include "text/number.h"

static const double SECONDS_ASLEEP = 0.02;

static void on_call(void *observer, char kind, int64_t cost, const double *x, double f) {
    (void)cost, (void)x, (void)f;
    ((mb_python_watch *)observer)->values -= kind == 'f';
}

static void on_iterate(void *observer, const double *x, double f) {
    mb_python_watch *watch = observer;
    if (watch->iterations-- > 0 && watch->on_iterate && !watch->stop)
        watch->on_iterate(x, f);
}

static bool interrupted(void *observer) {
    mb_python_watch *watch = observer;
    if (watch->wake && mb_clock() > watch->next_wake) {
        watch->wake();
        watch->next_wake = mb_clock() + SECONDS_ASLEEP;
    }
    return watch->stop || (!watch->judging && (watch->iterations <= 0 || watch->values <= 0));
}

static bool on_score(void *observer, const mb_result *scored) {
    (void)scored;
    mb_python_watch *watch = observer;
    watch->judging = true;
    return !watch->stop;
}

mb_options mb_python_options(void) {
    mb_options options = MB_OPTIONS_INIT;
    options.on_call = on_call;
    options.on_iterate = on_iterate;
    options.interrupted = interrupted;
    options.on_score = on_score;
    return options;
}

/* A Hessian comes from the gradient if there is one, and otherwise both come from values. */
static bool run_solver(mb_solver *solver, mb_posed *posed, const char *differences,
                       const mb_options *options, mb_result *result, mb_error *error) {
    solver->setup.differences_gradient = true;
    if (!mb_solver_accepts(solver, &posed->problem, NULL)) /* mb_minimize tells any other cause */
        mb_solver_set(solver, "derivatives", differences, NULL);
    return mb_minimize(solver, &posed->problem, options, result, error);
}

bool mb_python_minimize(mb_python_choice *choice, const mb_problem *problem,
                        const mb_options *options, mb_result *result, mb_error *error) {
    mb_request request = {.start = choice->start,
                          .interval = choice->interval,
                          .bounds = choice->bounds,
                          .label = choice->method,
                          .settings = choice->settings,
                          .setting_count = choice->setting_count,
                          .open_method = mb_open_solver};
    mb_budget_rule budget = {.constant = options->budget};
    if (choice->budget && !mb_parse_budget(choice->budget, MB_MAX_BUDGET, &budget, error))
        return MB_FAIL_AT(error, "budget: ");
    mb_posed posed;
    mb_method *peer = NULL;
    mb_solver *solver = mb_set_up_run(&request, problem, &posed, &peer, error);
    mb_options capped = *options;
    if (solver) {
        const mb_method *method = solver->setup.solver.method;
        mb_format(choice->label, sizeof choice->label, method->default_step ? "%s/%s" : "%s%.0s",
                  method->name, mb_solver_step(solver));
        capped.budget = mb_budget_for(budget, mb_free_count(&posed.problem));
        capped.estimates = method->chooses || (method->needs & MB_NEEDS_GRADIENT);
    }
    if (solver && choice->caps_verdict)
        capped.verdict_budget = mb_verdict_budget_within(&posed.problem, capped.budget);
    const char *differences = choice->scales_differences ? "scaled" : "fd";
    bool ok = solver && run_solver(solver, &posed, differences, &capped, result, error);
    mb_solver_free(solver);
    mb_outside_close(peer);
    return ok;
}

bool mb_python_has_parameter(const char *method, const mb_problem *problem, const char *key,
                             mb_error *error) {
    mb_request request = {.label = method, .open_method = mb_open_solver};
    mb_posed posed;
    mb_method *peer = NULL;
    mb_solver *solver = mb_set_up_run(&request, problem, &posed, &peer, NULL);
    bool has = !solver || mb_check_known(solver, key, error);
    mb_solver_free(solver);
    mb_outside_close(peer);
    return has;
}
