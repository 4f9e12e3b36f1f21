/* One run: the solver under the counter, then the harness's own look at what it returned. */
#include "minimize/minimize.h"

#include "minimize/bounds.h"
#include "minimize/estimates.h"
#include "minimize/reduced.h"
#include "minimize/score.h"
#include "minimize/sized.h"
#include "minimize/solver.h"
#include "solvers/run.h"
#include "text/array.h"
#include "text/number.h"
#include "verdict/verdict.h"
#include <stdlib.h>
#include <string.h>

/* A result with the memory behind its arrays, which later runs use again. */
typedef struct holder {
    mb_result result;
    double *points, *matrices;
    size_t points_capacity, matrices_capacity;
    mb_estimates estimates;
    mb_interval *enclosure;
    bool *undetermined;
    mb_active *active;
    size_t enclosure_capacity, undetermined_capacity, active_capacity;
    mb_judgement judgement;
    mb_action *actions;
    mb_action_kind *kinds;
    size_t actions_capacity, kinds_capacity;
    mb_trace_point *trace;
    mb_buffer note;
    mb_stopping stopping[2];
} holder;

mb_result *mb_result_new(void) {
    holder *held = calloc(1, sizeof *held);
    return held ? &held->result : NULL;
}

void mb_result_free(mb_result *result) {
    holder *held = (holder *)result;
    if (!held)
        return;
    free(held->points);
    free(held->matrices);
    free(held->estimates.memory);
    free(held->trace);
    free(held->enclosure);
    free(held->undetermined);
    free(held->active);
    free(held->actions);
    free(held->kinds);
    mb_buffer_free(&held->note);
    free(held);
}

static bool check_input(const mb_problem *problem, const mb_options *options, mb_error *error) {
    const double *x0 = options->x0 ? options->x0 : problem->start;
    if (problem->n == 0 || !problem->value || !x0)
        return MB_BAD_INPUT(error, "a problem needs at least one variable, a value and a start");
    if (!mb_all_finite(problem->n, x0))
        return MB_BAD_INPUT(error, "the start is not finite");
    if (!(options->tol >= 0) || !(options->tau >= 0))
        return MB_BAD_INPUT(error, "tol and tau cannot be negative");
    if (!(options->least_step >= 0 && options->least_step < INFINITY))
        return MB_BAD_INPUT(error, "the least step of differences is negative or not finite");
    if (options->verdict_budget < -1)
        return MB_BAD_INPUT(error, "the verdict's budget is negative");
    return (options->budget >= 0 && options->budget <= MB_MAX_BUDGET) ||
           MB_BAD_INPUT(error, "the budget is not between 0 and 1e15");
}

static bool make_room(holder *held, const mb_problem *problem, bool traced, mb_error *error) {
    if (traced && !held->trace)
        held->trace = malloc(MB_TRACE_CAPACITY * sizeof *held->trace);
    return ((held->trace || !traced) &&
            MB_RESERVE(held->points, held->points_capacity, 5 * problem->n) &&
            (!mb_has_bounds(problem) ||
             MB_RESERVE(held->active, held->active_capacity, problem->n))) ||
           MB_NO_MEMORY(error);
}

static bool keep_actions(holder *held, const mb_run *run) {
    if (!MB_RESERVE(held->actions, held->actions_capacity, run->action_count) ||
        !MB_RESERVE(held->kinds, held->kinds_capacity, run->action_count))
        return false;
    for (size_t k = 0; k < run->action_count; k++) {
        held->kinds[k] = run->actions[k].kind;
        held->actions[k] = run->actions[k].facts;
        held->actions[k].what = mb_action_words(held->kinds[k], false);
    }
    held->result.actions = held->actions;
    held->result.action_count = run->action_count;
    return true;
}

int64_t mb_verdict_budget_within(const mb_problem *problem, int64_t budget) {
    int64_t most = mb_default_verdict_budget(problem);
    return budget < most ? budget : most;
}

mb_action_kind mb_kind_of_action(const mb_result *result, const mb_action *action) {
    return ((const holder *)result)->kinds[action - result->actions];
}

const mb_stopping *mb_stopping_of(const mb_result *result) {
    return ((const holder *)result)->stopping;
}

/* The run's own copies go with its memory. */
static bool keep_extras(holder *held, const mb_run *run, mb_error *error) {
    size_t size = run->n * run->n;
    if (run->directions && run->error_matrix) {
        if (!MB_RESERVE(held->matrices, held->matrices_capacity, 2 * size))
            return MB_NO_MEMORY(error);
        held->result.directions = memcpy(held->matrices, run->directions, size * sizeof(double));
        held->result.error_matrix =
            memcpy(held->matrices + size, run->error_matrix, size * sizeof(double));
    }
    if (run->action_count && !keep_actions(held, run))
        return MB_NO_MEMORY(error);
    memcpy(held->stopping, run->stopping, sizeof held->stopping);
    mb_buffer_clear(&held->note);
    if (run->note)
        mb_put(&held->note, run->note);
    held->result.note = mb_buffer_text(&held->note);
    return mb_buffer_check(&held->note, error);
}

static mb_result counts_of(const mb_run *run, size_t n) {
    const mb_evaluator *counter = &run->evaluator;
    mb_trace_point stage =
        run->stage1_iterations < 0 ? (mb_trace_point){-1, -1, -1, NAN} : run->stage1;
    return (mb_result){
        .status = run->status,
        .verdict = MB_VERDICT_INCONCLUSIVE,
        .solved = -1,
        .n = n,
        .iterations = run->iterations,
        .f_evals = counter->f_evals,
        .g_evals = counter->g_evals,
        .h_evals = counter->h_evals,
        .cost = counter->cost,
        .cost_to_target = -1,
        .distance = NAN,
        .verdict_note = "The verdict was left out.",
        .wrong_derivative = "",
        .lower_f = NAN,
        .n_free = run->n,
        .outside_evals = counter->outside_evals,
        .cut_off = run->status == MB_BUDGET && !run->keeps_point,
        .stage1_iterations = run->stage1_iterations,
        .stage1_f_evals = stage.f_evals,
        .stage1_g_evals = stage.g_evals,
        .stage1_h_evals = stage.h_evals,
        .stage1_cost = stage.f_evals < 0
                           ? -1
                           : mb_cost((int64_t)run->n, stage.f_evals, stage.g_evals, stage.h_evals),
    };
}

static bool admissible(const mb_problem *problem, const double *x) {
    return mb_box_holds(mb_box_of(problem), x) && mb_all_finite(problem->n, x);
}

/* A solver that returned its own point keeps it, if f is defined there; any other run has the best
   seen. So has a run that may not learn its own point's value. Returns how many values it took. */
static int64_t choose_answer(const mb_run *run, const mb_problem *problem,
                             const mb_options *options, const double *x, mb_result *result) {
    const mb_evaluator *counter = &run->evaluator;
    const mb_problem *truth = mb_truth_of(problem);
    bool judge = options->judge,
         own = (run->status == MB_CONVERGED || run->keeps_point) && admissible(problem, x);
    if (own) {
        result->x = x;
        result->f = judge                                      ? truth->value(truth->data, x)
                    : mb_equal(problem->n, x, counter->x_best) ? counter->f_best
                                                               : NAN;
        if (isfinite(result->f) || (!judge && options->verdict_budget != 0))
            return 1;
    }
    result->x = counter->x_best;
    result->f = judge ? truth->value(truth->data, result->x) : counter->f_best;
    if (!isfinite(result->f) && truth == problem && isfinite(counter->f_best))
        result->f = counter->f_best; /* f has broken down since the run */
    if (run->status == MB_CONVERGED && !isfinite(result->f))
        result->status = MB_BAD_START;
    return 1 + own;
}

static bool judge_result(holder *held, const mb_problem *truth, const mb_options *options,
                         const double *x0, int64_t spent, mb_error *error) {
    mb_result *result = &held->result;
    bool prove = options->prove;
    if ((prove && !MB_RESERVE(held->enclosure, held->enclosure_capacity, truth->n)) ||
        !MB_RESERVE(held->undetermined, held->undetermined_capacity, truth->n))
        return MB_NO_MEMORY(error);
    mb_answer answer = {.x = result->x,
                        .f = result->f,
                        .tol = options->tol,
                        .x0 = x0,
                        .f0 = result->f0,
                        .ran_away = result->status == MB_UNBOUNDED,
                        .budget = options->verdict_budget < 0 ? 0 : options->verdict_budget,
                        .spent = spent,
                        .interrupted = options->interrupted,
                        .observer = options->observer,
                        .gradient = result->gradient ? NULL : held->estimates.gradient,
                        .inverse_hessian = held->estimates.measured_inverse,
                        .enclosure = prove ? held->enclosure : NULL,
                        .lower_x = held->points + 3 * truth->n,
                        .minimum = held->points + 4 * truth->n,
                        .undetermined = held->undetermined};
    mb_judgement *found = &held->judgement;
    if (!mb_judge(truth, &answer, found, error))
        return false;
    result->verdict = found->verdict;
    result->distance = found->distance;
    result->proved = found->proved;
    result->enclosure = found->enclosure;
    result->verdict_cost = found->cost;
    result->verdict_note = found->note;
    result->wrong_derivative = found->wrong_derivative;
    result->flat_directions = found->flat_directions;
    result->undetermined = found->undetermined;
    result->lower_x = found->lower_x;
    result->lower_f = found->lower_f;
    if (found->gradient)
        result->gradient = found->gradient;
    if (found->inverse_hessian)
        result->inverse_hessian = found->inverse_hessian;
    /* Some methods stop just short of a bound that the minimum lies on. */
    for (size_t i = 0; result->active && found->verdict == MB_VERDICT_MINIMUM && i < truth->n; i++)
        if (held->active[i] == MB_INACTIVE)
            held->active[i] = mb_active_bound(truth, answer.minimum, i);
    return true;
}

/* The method runs on the free variables. x is the start, and the best point follows it; both are
   whole points again afterwards. */
static bool run_method(holder *held, mb_run *run, const mb_solver *solver,
                       const mb_problem *problem, const mb_options *options, double *x,
                       mb_error *error) {
    const mb_problem *truth = mb_truth_of(problem);
    double f_star = options->judge ? mb_known_minimum(problem) : NAN;
    double f0 = options->judge ? truth->value(truth->data, x) : NAN;
    double *x_best = x + problem->n;
    mb_reduced reduced;
    bool ok = mb_reduce(&reduced, problem, solver->setup.solver.method, options, error);
    if (ok) {
        mb_face_restrict(&reduced.face, x, x);
        mb_run_prepare(run, &solver->setup, &reduced.face.problem, &reduced.options, x, x_best);
        mb_trace_begin(&run->evaluator.trace, options->trace ? held->trace : NULL, f0, f_star,
                       options->tau);
        mb_run_execute(run, x);
        mb_face_lift(&reduced.face, x, x);
        mb_face_lift(&reduced.face, x_best, x_best);
        held->result = counts_of(run, problem->n);
        ok = run->out_of_memory || reduced.out_of_memory ? MB_NO_MEMORY(error)
                                                         : keep_extras(held, run, error);
        if (ok && options->estimates)
            mb_keep_estimates(&held->estimates, run, &reduced.face, &held->result);
        mb_run_release(run);
    }
    mb_reduced_close(&reduced);
    return ok;
}

static void find_active(holder *held, const mb_problem *problem) {
    for (size_t i = 0; i < problem->n; i++)
        held->active[i] = mb_active_bound(problem, held->result.x, i);
    held->result.active = held->active;
}

static bool run_once(const mb_solver *solver, const mb_problem *problem, mb_options *options,
                     mb_result *result, mb_error *error) {
    holder *held = (holder *)result;
    size_t n = problem->n;
    if (!check_input(problem, options, error) || !mb_can_pair(solver, problem, error) ||
        !make_room(held, problem, options->trace, error) ||
        !mb_estimates_reserve(&held->estimates, options->estimates ? n : 0, error))
        return false;
    const mb_problem *truth = mb_truth_of(problem);
    double *x0 = held->points;
    double *x = x0 + n;
    memmove(x0, options->x0 ? options->x0 : problem->start, n * sizeof *x0);
    bool start_moved = !mb_box_holds(mb_box_of(problem), x0);
    mb_box_project(mb_box_of(problem), x0);
    mb_copy(n, x0, x);
    if (problem->reseed)
        problem->reseed(problem->data, options->seed);

    mb_run run;
    if (!run_method(held, &run, solver, problem, options, x, error))
        return false;
    result->start_moved = start_moved;
    if (options->on_stop && !options->on_stop(options->observer, result)) {
        options->judge = false;
        options->verdict_budget = 0;
    }
    int64_t spent = 1 + choose_answer(&run, problem, options, x, result);
    if (result->gradient && !mb_equal(n, result->x, x))
        result->gradient = NULL;
    if (mb_has_bounds(problem))
        find_active(held, problem);
    mb_score_result(&run.evaluator.trace, mb_scored_minimum(truth), options->tau, result);
    if (options->on_score && !options->on_score(options->observer, result)) {
        result->verdict_cost = options->judge ? spent : 0;
        return true;
    }
    return !options->judge || options->verdict_budget == 0 ||
           judge_result(held, truth, options, x0, spent, error);
}

bool mb_minimize(const mb_solver *solver, const mb_problem *problem, const mb_options *options,
                 mb_result *result, mb_error *error) {
    mb_sized_problem sized;
    mb_options settings;
    return mb_read_problem(&sized, problem, error) && mb_read_options(&settings, options, error) &&
           run_once(solver, &sized.problem, &settings, result, error);
}
