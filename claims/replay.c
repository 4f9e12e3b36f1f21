/* Runs through the ordinary solvers and counter, with all that the observers saw. */
#include "claims/check.h"

#include "minimize/pose.h"
#include "minimize/solver.h"
#include "problems/registry.h"
#include "problems/transform.h"
#include <stdlib.h>
#include <string.h>

static mb_event blank_event(void) {
    mb_event event = {.cost = NAN, .f = NAN};
    mb_fill(MB_CLAIM_VARIABLES, NAN, event.x);
    return event;
}

mb_event mb_event_at(const mb_events *events, size_t index) {
    return index < events->count ? events->items[index] : blank_event();
}

static void remember(mb_check *check, mb_events *events, double cost, double f, const double *x,
                     size_t points) {
    if (!MB_RESERVE(events->items, events->capacity, events->count + 1)) {
        check->failed = !MB_NO_MEMORY(check->error);
        return;
    }
    mb_event *event = events->items + events->count++;
    size_t numbers = points * check->recording.problem->n;
    *event = (mb_event){.cost = cost, .f = f};
    mb_copy(numbers < MB_CLAIM_VARIABLES ? numbers : MB_CLAIM_VARIABLES, x, event->x);
}

static double cost_so_far(const mb_check *check) {
    const mb_events *calls = &check->recording.calls;
    return calls->count ? calls->items[calls->count - 1].cost : 0;
}

static void on_call(void *observer, char kind, int64_t cost, const double *x, double f) {
    mb_check *check = observer;
    (void)kind;
    remember(check, &check->recording.calls, (double)cost, f, x, 1);
}

static void on_iterate(void *observer, const double *x, double f) {
    mb_check *check = observer;
    remember(check, &check->recording.iterates, cost_so_far(check), f, x, 1);
}

static void on_shape(void *observer, const double *points, size_t count) {
    mb_check *check = observer;
    remember(check, &check->recording.shapes, cost_so_far(check), NAN, points, count);
}

static bool apply_settings(mb_solver *solver, const char *settings, mb_error *error) {
    mb_buffer copy = {0};
    mb_put(&copy, settings ? settings : " ");
    bool ok = mb_buffer_check(&copy, error);
    char *rest = NULL;
    for (char *key = ok ? strtok_r(copy.data, "= ", &rest) : NULL; ok && key;
         key = strtok_r(NULL, "= ", &rest))
        ok = mb_solver_set(solver, key, strtok_r(NULL, " ", &rest), error);
    mb_buffer_free(&copy);
    return ok;
}

static bool minimize(mb_check *check, const mb_solver *solver, const mb_request *request) {
    mb_posed posed;
    const mb_problem *problem = &posed.problem;
    mb_posing posing = {.start = request->interval, .interval = request->interval};
    if (!mb_pose(&posed, check->recording.problem, posing, check->error))
        return false;
    double x0[MB_CLAIM_VARIABLES];
    mb_options options = MB_OPTIONS_INIT;
    options.tol = request->tol > 0 ? request->tol : options.tol;
    options.budget = request->budget ? request->budget : 20000;
    options.x0 = request->x0;
    options.prove = false;
    options.observer = check;
    options.on_call = on_call;
    options.on_iterate = on_iterate;
    options.on_shape = on_shape;
    if (request->nearby) {
        mb_sweep_start(problem, request->problem, 1, request->nearby, 0.1, x0);
        options.x0 = x0;
        options.judge = false;
    }
    mb_problem *negated = request->maximize ? mb_negate(problem, check->error) : NULL;
    bool ok = (negated || !request->maximize) && mb_minimize(solver, negated ? negated : problem,
                                                             &options, check->result, check->error);
    mb_problem_close(negated);
    return ok;
}

static bool perform(mb_check *check, const mb_request *request) {
    if (!check->result && !(check->result = mb_result_new()))
        return MB_NO_MEMORY(check->error);
    check->recording.problem = mb_problem_from_text(request->problem, check->error);
    if (!check->recording.problem)
        return false;
    mb_solver *solver = mb_solver_new(request->solver, request->step, check->error);
    bool ok = solver && apply_settings(solver, request->settings, check->error) &&
              minimize(check, solver, request);
    mb_solver_free(solver);
    return ok;
}

static void forget(mb_recording *recording) {
    static const double nowhere[MB_CLAIM_VARIABLES];
    mb_problem_close(recording->problem);
    recording->problem = NULL;
    recording->calls.count = recording->iterates.count = recording->shapes.count = 0;
    recording->result = (mb_result){.status = MB_FAILED, .x = nowhere, .f = NAN};
}

const mb_recording *mb_replay(mb_check *check, mb_request request) {
    forget(&check->recording);
    if (check->failed || !perform(check, &request)) {
        check->failed = true;
        forget(&check->recording);
    } else {
        check->recording.result = *check->result;
    }
    return &check->recording;
}

void mb_replay_release(mb_check *check) {
    forget(&check->recording);
    free(check->recording.calls.items);
    free(check->recording.iterates.items);
    free(check->recording.shapes.items);
    mb_result_free(check->result);
}

double mb_cost_to_converge(mb_check *check, mb_request request) {
    const mb_result *result = &mb_replay(check, request)->result;
    return result->status == MB_CONVERGED ? (double)result->cost : INFINITY;
}
