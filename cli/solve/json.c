/* What `solve --json` prints. */
#include "text/json.h"
#include "cli/bounds.h"
#include "cli/solve/job.h"
#include "cli/verdict.h"
#include <math.h>

static void put_count_members(mb_json *json, mb_stage s) {
    mb_json_integer(json, "iterations", s.iterations);
    mb_json_integer(json, "f_evals", s.f_evals);
    mb_json_integer(json, "g_evals", s.g_evals);
    mb_json_integer(json, "h_evals", s.h_evals);
    mb_json_integer(json, "cost", s.cost);
}

static void put_stages_member(mb_json *json, const cli_job *job) {
    mb_json_open(json, "stages", '[');
    for (int k = 0; k < 2; k++) {
        mb_stage s = cli_stage(job, k);
        mb_json_open(json, NULL, '{');
        mb_json_text(json, "step", s.step);
        put_count_members(json, s);
        mb_json_vector(json, "x", k ? job->result->x : job->log.stage1_x, job->result->n);
        mb_json_number(json, "f",
                       k ? cli_user_value(job, job->result->f) : job->log.stage1_f + 0.0);
        mb_json_close(json, '}');
    }
    mb_json_close(json, ']');
}

static void put_actions_member(mb_json *json, const cli_job *job) {
    mb_json_open(json, "actions", '[');
    for (size_t k = 0; k < job->result->action_count; k++) {
        const mb_action *action = &job->result->actions[k];
        mb_json_open(json, NULL, '{');
        mb_json_text(json, "what", cli_action_words(job, action));
        mb_json_text(json, "solver", action->method);
        mb_json_text(json, "step", action->step);
        mb_json_integer(json, "iterations", action->iterations);
        mb_json_integer(json, "cost", action->cost);
        mb_json_number(json, "f", cli_user_value(job, action->f));
        mb_json_close(json, '}');
    }
    mb_json_close(json, ']');
}

void cli_put_summary_json(mb_buffer *out, const cli_job *job) {
    const mb_result *result = job->result;
    mb_convergence law;
    bool observed = cli_convergence(job, &law);
    mb_json *json = &(mb_json){.out = out};
    mb_json_open(json, NULL, '{');
    mb_json_text(json, "problem", job->title);
    mb_json_text(json, "solver", cli_first_method(job).method);
    mb_json_text(json, "step", cli_first_method(job).step ? cli_first_method(job).step : "none");
    mb_json_number(json, "tol", job->options.tol);
    mb_json_text(json, "status", mb_status_name(result->status));
    mb_json_text(json, "verdict", mb_verdict_name(cli_judgement(job).verdict));
    mb_json_vector(json, "x", result->x, result->n);
    mb_json_number(json, "f", cli_user_value(job, result->f));
    put_count_members(json, cli_whole_run(job));
    mb_json_number(json, "order", observed ? law.order : NAN);
    mb_json_number(json, "rate", observed ? law.rate : NAN);
    mb_judgement judgement = cli_judgement(job);
    cli_put_evidence_members(json, &judgement, job->given);
    cli_put_bounds_members(json, &job->posed.problem, result->active);
    mb_json_flag(json, "start_moved", job->start_moved);
    mb_json_integer(json, "outside_evals", result->outside_evals);
    if (result->stage1_cost >= 0)
        put_stages_member(json, job);
    if (result->action_count)
        put_actions_member(json, job);
    if (result->error_matrix) {
        mb_json_matrix(json, "directions", result->directions, result->n, result->n);
        mb_json_matrix(json, "error_matrix", result->error_matrix, result->n, result->n);
    }
    if (result->note[0])
        mb_json_text(json, "note", result->note);
    mb_buffer advice = {0};
    cli_put_advice(&advice, job);
    if (advice.length > 0)
        mb_json_text(json, "advice", advice.data);
    out->failed |= advice.failed;
    mb_buffer_free(&advice);
    mb_json_close(json, '}');
}
