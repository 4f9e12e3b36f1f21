#include "harness/sweep/runner.h"

#include "harness/clock.h"
#include "harness/experiment/digest.h"
#include "harness/outside/outside.h"
#include "numerics/box.h"
#include <math.h>
#include <minbench/minbench.h>
#include <stdlib.h>

static mb_row row_of(const mb_runner *runner, int64_t run) {
    mb_row row = mb_plan_row(runner->plan, run);
    row.identity = runner->identities[mb_plan_pairing(runner->plan, run)->problem];
    return row;
}

static bool turn_to(mb_runner *runner, const mb_pairing *pairing, const mb_row *row,
                    mb_error *error) {
    const mb_plan *plan = runner->plan;
    const mb_pairing *last = runner->pairing;
    if (!last) {
        runner->result = mb_result_new();
        runner->x0 = calloc(plan->largest_n, sizeof *runner->x0);
        if (!runner->result || !runner->x0)
            return MB_NO_MEMORY(error);
    }
    if (!last || last->problem != pairing->problem || last->transform != pairing->transform) {
        mb_problem_close(runner->wrapper);
        runner->problem = mb_plan_open(plan, pairing, &runner->wrapper, error);
    }
    runner->pairing = pairing;
    runner->outside = mb_plan_timeout(plan, pairing) > 0;
    runner->digest = mb_digest_run(plan->experiment, row, MB_VERSION, runner->timed);
    return runner->problem != NULL;
}

static void take_result(mb_record *record, const mb_result *result, const mb_problem *problem) {
    mb_row *row = &record->row;
    row->minimum = mb_truth_of(problem)->minimum;
    row->f_star = mb_known_minimum(problem);
    row->outcome = (mb_outcome){.status = result->status,
                                .verdict = result->verdict,
                                .solved = result->solved,
                                .f0 = result->f0,
                                .f = result->f,
                                .f_best = result->f_best,
                                .iterations = result->iterations,
                                .f_evals = result->f_evals,
                                .g_evals = result->g_evals,
                                .h_evals = result->h_evals,
                                .cost = result->cost,
                                .cost_to_target = result->cost_to_target,
                                .stage1_cost = result->stage1_cost,
                                .outside_evals = result->outside_evals,
                                .cut_off = result->cut_off};
    row->wrong_derivative = result->wrong_derivative;
    record->x = result->x;
    record->trace = result->trace;
    record->trace_length = result->trace_length;
}

/* Outside code broke down, and the partial run knows how far it came. Once the solver has stopped,
   that costs only the verdict. */
static void take_partial_run(const mb_runner *runner, const mb_problem *problem, mb_status status,
                             const char *cause, mb_record *record, mb_error *text) {
    mb_result result = mb_partial_run_result(runner->partial, problem, runner->plan->tau);
    bool stopped = mb_partial_run_stopped(runner->partial);
    if (!stopped) {
        result.status = status;
        result.cut_off = mb_met_limit(status);
    }
    take_result(record, &result, problem);
    mb_error_set(text, MB_OK, "%s%s", stopped ? "after the solver had stopped: " : "", cause);
    record->cause = text->message;
}

bool mb_runner_run(mb_runner *runner, int64_t run, mb_packer *packer, mb_error *error) {
    const mb_plan *plan = runner->plan;
    const mb_pairing *pairing = mb_plan_pairing(plan, run);
    mb_record record = {.row = row_of(runner, run), .cause = "", .seconds = NAN};
    if (pairing != runner->pairing && !turn_to(runner, pairing, &record.row, error))
        return false;
    mb_options options = MB_OPTIONS_INIT;
    options.tol = record.row.tol;
    options.tau = plan->tau;
    options.budget = record.row.budget;
    options.verdict_budget = record.row.verdict_budget;
    options.trace = true;
    options.prove = false;
    options.x0 = runner->x0;
    uint64_t seed =
        mb_jittered_start(runner->problem, record.row.problem, (uint64_t)plan->seed,
                          record.row.start, record.row.jitter, plan->relative_jitter, runner->x0);
    mb_box_project(mb_box_of(runner->problem), runner->x0);
    options.seed = mb_repeat_seed(seed, record.row.repeat);
    if (runner->outside)
        mb_partial_run_observe(runner->partial, runner->problem,
                               plan->problems[pairing->problem].opened, &options);
    double began = runner->timed ? mb_clock() : 0;
    if (!mb_minimize(plan->solvers[pairing->solver].solver, runner->problem, &options,
                     runner->result, error))
        return MB_FAIL_AT(error, "%s on %s: ", mb_solver_label(&record.row).text,
                          mb_problem_label(&record.row).text);
    if (runner->timed)
        record.seconds = mb_clock() - began;
    take_result(&record, runner->result, runner->problem);
    const char *cause = runner->outside ? mb_partial_run_failure(runner->partial) : NULL;
    mb_error text;
    if (cause)
        take_partial_run(runner, runner->problem, MB_FAILED, cause, &record, &text);
    else if (record.row.outcome.status == MB_FAILED)
        record.cause = runner->result->note;
    mb_pack(packer, &record, runner->digest);
    return true;
}

void mb_runner_free(mb_runner *runner) {
    mb_problem_close(runner->wrapper);
    mb_result_free(runner->result);
    free(runner->x0);
}

void mb_pack_lost_run(const mb_runner *runner, int64_t run, mb_status status, const char *cause,
                      double seconds, mb_packer *packer) {
    const mb_plan *plan = runner->plan;
    const mb_problem *problem = &plan->problems[mb_plan_pairing(plan, run)->problem].posed.problem;
    mb_record record = {.row = row_of(runner, run), .seconds = runner->timed ? seconds : NAN};
    mb_error text;
    take_partial_run(runner, problem, status, cause, &record, &text);
    mb_pack(packer, &record,
            mb_digest_run(plan->experiment, &record.row, MB_VERSION, runner->timed));
    mb_pack_end(packer);
}
