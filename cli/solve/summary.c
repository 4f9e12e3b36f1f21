/* What `solve` prints, for people and as JSON. Values and the verdict are of the user's f. */
#include "cli/lines.h"
#include "cli/solve/job.h"
#include "cli/verdict.h"
#include "minimize/convergence.h"
#include "minimize/settings.h"
#include "text/json.h"
#include <inttypes.h>
#include <math.h>
#include <string.h>

typedef struct stage {
    const char *step;
    int64_t iterations, f_evals, g_evals, h_evals, cost;
} stage;

static stage whole_run(const cli_job *job) {
    const mb_result *r = job->result;
    return (stage){
        mb_solver_step(job->solver), r->iterations, r->f_evals, r->g_evals, r->h_evals, r->cost};
}

static stage stage_of(const cli_job *job, int index) {
    const mb_result *r = job->result;
    const char *step = job->solver->setup.rule[index].method->name;
    if (index == 0)
        return (stage){step,
                       r->stage1_iterations,
                       r->stage1_f_evals,
                       r->stage1_g_evals,
                       r->stage1_h_evals,
                       r->stage1_cost};
    return (stage){step,
                   r->iterations - r->stage1_iterations,
                   r->f_evals - r->stage1_f_evals,
                   r->g_evals - r->stage1_g_evals,
                   r->h_evals - r->stage1_h_evals,
                   r->cost - r->stage1_cost};
}

static mb_verdict verdict_of(const cli_job *job) {
    mb_verdict verdict = job->result->verdict;
    if (job->maximize && verdict == MB_VERDICT_MINIMUM)
        return MB_VERDICT_MAXIMUM;
    return job->maximize && verdict == MB_VERDICT_MAXIMUM ? MB_VERDICT_MINIMUM : verdict;
}

static mb_judgement judgement_of(const cli_job *job) {
    return (mb_judgement){verdict_of(job), job->result->distance, job->result->proved};
}

static double value_of(const cli_job *job) {
    return job->log.sign * job->result->f + 0.0;
}

/* Of the last stage or the last method alone, since each obeys its own law. */
static bool convergence_of(const cli_job *job, mb_convergence *law) {
    const mb_result *result = job->result;
    const cli_numbers *steps = &job->log.steps;
    int64_t earlier = result->stage1_iterations;
    size_t first = earlier > 0 && earlier < result->iterations ? (size_t)earlier : 0;
    size_t end = steps->count;
    for (size_t k = 0, done = 0; k < result->action_count; k++) {
        const mb_action *action = &result->actions[k];
        if (action->method && action->iterations > 0) {
            first = done;
            end = done + (size_t)action->iterations;
        }
        done += (size_t)action->iterations;
    }
    return first < end && end <= steps->count &&
           mb_observe_convergence(steps->items + first, end - first, law);
}

static void put_counts(mb_buffer *out, stage s) {
    mb_putf(out, "%" PRId64 " of f, %" PRId64 " of the gradient, %" PRId64 " of the Hessian",
            s.f_evals, s.g_evals, s.h_evals);
}

/* For `auto`, the method that it chose first. */
static mb_action chosen(const cli_job *job) {
    const mb_solver *solver = job->solver;
    return job->result->action_count
               ? job->result->actions[0]
               : (mb_action){.method = solver->setup.solver.method->name,
                             .step = solver->rule ? solver->rule->name : NULL};
}

static void put_method(mb_buffer *out, mb_action action) {
    mb_putf(out, "%s%s%s", action.method, action.step ? "/" : "", action.step ? action.step : "");
}

static void put_solver_label(mb_buffer *out, const cli_job *job) {
    if (job->result->action_count)
        mb_put(out, "auto, beginning with ");
    put_method(out, chosen(job));
}

void cli_put_outcome(mb_buffer *out, const cli_job *job) {
    put_solver_label(out, job);
    mb_putf(out, ": %s, verdict %s", mb_status_name(job->result->status),
            mb_verdict_name(verdict_of(job)));
}

static void put_solver(mb_buffer *out, const cli_job *job) {
    const mb_solver *solver = job->solver;
    mb_buffer params = {0};
    mb_solver_put_params(solver, &params);
    cli_put_label(out, "solver");
    put_solver_label(out, job);
    mb_putf(out, ", tol %g%s%s\n", job->options.tol, params.length ? ", " : "",
            mb_buffer_text(&params));
    out->failed |= params.failed;
    mb_buffer_free(&params);
}

static void put_status(mb_buffer *out, const mb_result *result) {
    static const char *const meanings[] = {
        [MB_BUDGET] = "the budget ran out; see --budget",
        [MB_STALLED] = "no more progress is possible in double precision",
        [MB_UNBOUNDED] = "f keeps improving without limit, or far beyond the start's scale",
        [MB_DIVERGED] = "the iterates ran away",
        [MB_NO_MINIMUM] = "the method met curvature that is not positive",
        [MB_BAD_START] = "f is not finite at the start; see --x0",
        [MB_TIMEOUT] = NULL,
    };
    const char *meaning = result->note[0] ? result->note : meanings[result->status];
    cli_put_label(out, "status");
    mb_putf(out, meaning ? "%s (%s)\n" : "%s%s\n", mb_status_name(result->status),
            meaning ? meaning : "");
}

static void put_error_matrix(mb_buffer *out, const mb_result *result) {
    size_t n = result->n;
    cli_put_matrix(out, "directions", result->directions, n);
    cli_put_matrix(out, "error matrix", result->error_matrix, n);
    cli_put_label(out, "errors");
    for (size_t i = 0; i < n; i++)
        mb_putf(out, "%s%.6g", i ? ", " : "", sqrt(result->error_matrix[i * n + i]));
    mb_put(out, " (standard, if f is -2 ln L)\n");
}

static const char *words_of(const cli_job *job, const mb_action *action) {
    bool turned = job->maximize && strcmp(action->what, "left a maximum") == 0;
    return turned ? "left a minimum" : action->what;
}

static void put_actions(mb_buffer *out, const cli_job *job) {
    for (size_t k = 0; k < job->result->action_count; k++) {
        const mb_action *action = &job->result->actions[k];
        cli_put_label(out, k ? "" : "actions");
        mb_putf(out, "%s%s", words_of(job, action), action->method ? " " : "");
        if (action->method)
            put_method(out, *action);
        mb_putf(out, ": cost %" PRId64 ", f %.10g\n", action->cost,
                job->log.sign * action->f + 0.0);
    }
}

void cli_put_summary(mb_buffer *out, const cli_job *job) {
    const mb_result *result = job->result;
    mb_convergence law;
    cli_put_label(out, "problem");
    mb_putf(out, "%s%s\n", job->maximize ? "maximise " : "", job->title);
    put_solver(out, job);
    put_status(out, result);
    mb_judgement judgement = judgement_of(job);
    cli_put_verdict(out, "verdict", &judgement);
    cli_put_variables(out, job->given);
    cli_put_vector(out, "x", result->x, result->n);
    cli_put_vector(out, "f", (double[]){value_of(job)}, 1);
    cli_put_accuracy(out, &judgement, result->enclosure, result->n);
    cli_put_label(out, "iterations");
    mb_putf(out, "%" PRId64 "\n", result->iterations);
    cli_put_label(out, "evaluations");
    put_counts(out, whole_run(job));
    mb_put_char(out, '\n');
    cli_put_label(out, "cost");
    mb_putf(out, "%" PRId64 "\n", result->cost);
    for (int k = 0; k < 2 && result->stage1_cost >= 0; k++) {
        stage s = stage_of(job, k);
        cli_put_label(out, k ? "stage 2" : "stage 1");
        mb_putf(out, "%s: %" PRId64 " iteration%s; ", s.step, s.iterations,
                s.iterations == 1 ? "" : "s");
        put_counts(out, s);
        mb_putf(out, "; cost %" PRId64 "\n", s.cost);
    }
    put_actions(out, job);
    if (convergence_of(job, &law)) {
        cli_put_label(out, "convergence");
        if (law.order == 1)
            mb_putf(out, "order 1 (linear), rate %.*f a step\n", law.rate > 0.99 ? 6 : 3, law.rate);
        else
            mb_putf(out, "order %.2f, rate %.3g, over the last four steps\n", law.order, law.rate);
    }
    if (result->error_matrix)
        put_error_matrix(out, result);
}

static void put_count_members(mb_json *json, stage s) {
    mb_json_integer(json, "iterations", s.iterations);
    mb_json_integer(json, "f_evals", s.f_evals);
    mb_json_integer(json, "g_evals", s.g_evals);
    mb_json_integer(json, "h_evals", s.h_evals);
    mb_json_integer(json, "cost", s.cost);
}

static void put_stages_member(mb_json *json, const cli_job *job) {
    mb_json_open(json, "stages", '[');
    for (int k = 0; k < 2; k++) {
        stage s = stage_of(job, k);
        mb_json_open(json, NULL, '{');
        mb_json_text(json, "step", s.step);
        put_count_members(json, s);
        mb_json_close(json, '}');
    }
    mb_json_close(json, ']');
}

static void put_actions_member(mb_json *json, const cli_job *job) {
    mb_json_open(json, "actions", '[');
    for (size_t k = 0; k < job->result->action_count; k++) {
        const mb_action *action = &job->result->actions[k];
        mb_json_open(json, NULL, '{');
        mb_json_text(json, "what", words_of(job, action));
        mb_json_text(json, "solver", action->method);
        mb_json_text(json, "step", action->step);
        mb_json_integer(json, "iterations", action->iterations);
        mb_json_integer(json, "cost", action->cost);
        mb_json_number(json, "f", job->log.sign * action->f + 0.0);
        mb_json_close(json, '}');
    }
    mb_json_close(json, ']');
}

void cli_put_summary_json(mb_buffer *out, const cli_job *job) {
    const mb_result *result = job->result;
    mb_convergence law;
    bool observed = convergence_of(job, &law);
    mb_json *json = &(mb_json){.out = out};
    mb_json_open(json, NULL, '{');
    mb_json_text(json, "problem", job->title);
    mb_json_text(json, "solver", chosen(job).method);
    mb_json_text(json, "step", chosen(job).step ? chosen(job).step : "none");
    mb_json_number(json, "tol", job->options.tol);
    mb_json_text(json, "status", mb_status_name(result->status));
    mb_json_text(json, "verdict", mb_verdict_name(verdict_of(job)));
    mb_json_vector(json, "x", result->x, result->n);
    mb_json_number(json, "f", value_of(job));
    put_count_members(json, whole_run(job));
    mb_json_number(json, "order", observed ? law.order : NAN);
    mb_json_number(json, "rate", observed ? law.rate : NAN);
    mb_judgement judgement = judgement_of(job);
    cli_put_proof_members(json, &judgement, result->enclosure, result->n);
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
    mb_json_close(json, '}');
}
