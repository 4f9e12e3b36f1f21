#include "harness/sweep/runner.h"

#include "harness/experiment/digest.h"
#include "harness/outside/outside.h"
#include "harness/sweep/sweep.h"
#include <math.h>
#include <minbench/minbench.h>
#include <stdlib.h>

static double known_minimum(const mb_problem *problem) {
    bool known = problem->minimum == MB_MINIMUM_GLOBAL || problem->minimum == MB_MINIMUM_LOCAL;
    return known ? problem->f_star : NAN;
}

static const mb_problem *truth_of(const mb_problem *problem) {
    return problem->truth ? problem->truth : problem;
}

static mb_witness witness_of(const mb_problem *problem) {
    const mb_problem *truth = truth_of(problem);
    return (mb_witness){.f0 = NAN,
                        .f_best = NAN,
                        .f_star = known_minimum(truth),
                        .minimum = truth->minimum,
                        .noisy = truth != problem};
}

mb_witness mb_witness_blank(const mb_plan *plan, int64_t run) {
    return witness_of(&plan->problems[mb_plan_pairing(plan, run)->problem].view);
}

static void witness_call(void *observer, char kind, int64_t cost, const double *x, double f) {
    (void)cost, (void)x;
    mb_witness *witness = observer;
    witness->f_evals += kind == 'f';
    witness->g_evals += kind == 'g';
    witness->h_evals += kind == 'h';
    if (isfinite(f) && !witness->noisy)
        witness->f_best = fmin(witness->f_best, f);
}

static bool turn_to(mb_runner *runner, const mb_pairing *pairing, mb_error *error) {
    const mb_plan *plan = runner->plan;
    const mb_pairing *last = runner->pairing;
    if (!last) {
        runner->result = mb_result_new();
        runner->x0 = calloc(MB_MAX_VARIABLES, sizeof *runner->x0);
        if (!runner->result || !runner->x0)
            return MB_NO_MEMORY(error);
    }
    if (!last || last->problem != pairing->problem || last->transform != pairing->transform) {
        mb_problem_close(runner->wrapper);
        runner->problem = mb_plan_open(plan, pairing, &runner->wrapper, error);
    }
    mb_row key = mb_plan_key(plan, pairing);
    runner->pairing = pairing;
    runner->outside = mb_plan_timeout(plan, pairing) > 0;
    runner->digest = mb_digest_run(plan->experiment, &key, MB_VERSION, runner->timed);
    return runner->problem != NULL;
}

static void take_result(mb_record *record, const mb_result *result, const mb_problem *problem) {
    mb_row *row = &record->row;
    row->minimum = truth_of(problem)->minimum;
    row->f_star = known_minimum(truth_of(problem));
    row->status = result->status;
    row->verdict = result->verdict;
    row->solved = result->solved;
    row->f0 = result->f0;
    row->f = result->f;
    row->f_best = result->f_best;
    row->iterations = result->iterations;
    row->f_evals = result->f_evals;
    row->g_evals = result->g_evals;
    row->h_evals = result->h_evals;
    row->cost = result->cost;
    row->cost_to_target = result->cost_to_target;
    row->stage1_cost = result->stage1_cost;
    record->x = result->x;
    record->trace = result->trace;
    record->trace_length = result->trace_length;
}

static void watch_outside_code(mb_runner *runner, mb_options *options) {
    const mb_problem *truth = truth_of(runner->problem);
    *runner->witness = witness_of(runner->problem);
    if (!runner->plan->problems[runner->pairing->problem].origin.outside)
        runner->witness->f0 = truth->value(truth->data, runner->x0);
    options->observer = runner->witness;
    options->on_call = witness_call;
}

/* An objective that broke down gave NaN from then on, so nothing is to be said of the answer. */
static void note_outside_failure(const mb_runner *runner, mb_record *record) {
    mb_row *row = &record->row;
    const char *cause = mb_outside_failure(runner->plan->problems[runner->pairing->problem].opened);
    if (cause) {
        row->status = MB_FAILED;
        row->verdict = MB_VERDICT_INCONCLUSIVE;
        row->solved = row->solved < 0 ? -1 : 0;
        row->cost_to_target = -1;
    }
    if (row->status == MB_FAILED)
        record->cause = cause ? cause : runner->result->note;
}

bool mb_runner_run(mb_runner *runner, int64_t run, mb_packer *packer, mb_error *error) {
    const mb_plan *plan = runner->plan;
    const mb_pairing *pairing = mb_plan_pairing(plan, run);
    if (pairing != runner->pairing && !turn_to(runner, pairing, error))
        return false;
    mb_record record = {.row = mb_plan_row(plan, run), .cause = "", .seconds = NAN};
    mb_options options = MB_OPTIONS_INIT;
    options.tol = record.row.tol;
    options.tau = plan->tau;
    options.budget = plan->budget;
    options.trace = true;
    options.x0 = runner->x0;
    options.seed = mb_sweep_start(runner->problem, record.row.problem, (uint64_t)plan->seed,
                                  record.row.start, plan->jitter, runner->x0);
    if (runner->outside)
        watch_outside_code(runner, &options);
    double began = runner->timed ? mb_clock() : 0;
    if (!mb_minimize(plan->solvers[pairing->solver].solver, runner->problem, &options,
                     runner->result, error))
        return MB_FAIL_AT(error, "%s on %s: ", mb_solver_label(&record.row).text,
                          mb_problem_label(&record.row).text);
    if (runner->timed)
        record.seconds = mb_clock() - began;
    take_result(&record, runner->result, runner->problem);
    if (runner->outside)
        note_outside_failure(runner, &record);
    mb_pack(packer, &record, runner->digest);
    return true;
}

void mb_runner_free(mb_runner *runner) {
    mb_problem_close(runner->wrapper);
    mb_result_free(runner->result);
    free(runner->x0);
}

bool mb_pack_lost_run(const mb_runner *runner, int64_t run, mb_status status, const char *cause,
                      double seconds, mb_packer *packer, mb_error *error) {
    const mb_witness *seen = runner->witness;
    mb_record record = {.row = mb_plan_row(runner->plan, run), .cause = cause};
    mb_row *row = &record.row;
    row->minimum = seen->minimum;
    row->f_star = seen->f_star;
    row->status = status;
    row->verdict = MB_VERDICT_INCONCLUSIVE;
    row->solved = isnan(seen->f_star) ? -1 : 0;
    row->f0 = seen->f0;
    row->f = NAN;
    row->f_best = seen->f_best;
    row->f_evals = seen->f_evals;
    row->g_evals = seen->g_evals;
    row->h_evals = seen->h_evals;
    row->cost = mb_cost(row->n, seen->f_evals, seen->g_evals, seen->h_evals);
    row->iterations = row->cost_to_target = row->stage1_cost = -1;
    record.seconds = runner->timed ? seconds : NAN;

    double *nowhere = calloc((size_t)row->n, sizeof *nowhere);
    if (!nowhere)
        return MB_NO_MEMORY(error);
    for (int64_t i = 0; i < row->n; i++)
        nowhere[i] = NAN;
    record.x = nowhere;
    mb_pack(packer, &record,
            mb_digest_run(runner->plan->experiment, row, MB_VERSION, runner->timed));
    mb_pack_end(packer);
    free(nowhere);
    return true;
}
