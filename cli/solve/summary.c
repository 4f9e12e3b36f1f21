/* What `solve` prints for people. */
#include "cli/bounds.h"
#include "cli/lines.h"
#include "cli/solve/job.h"
#include "cli/verdict.h"
#include "minimize/settings.h"
#include <inttypes.h>
#include <math.h>

static void put_counts(mb_buffer *out, mb_stage s) {
    mb_putf(out, "%" PRId64 " of f, %" PRId64 " of the gradient, %" PRId64 " of the Hessian",
            s.f_evals, s.g_evals, s.h_evals);
}

static void put_method(mb_buffer *out, mb_action action) {
    mb_putf(out, "%s%s%s", action.method, action.step ? "/" : "", action.step ? action.step : "");
}

static void put_solver_label(mb_buffer *out, const cli_job *job) {
    if (job->result->action_count)
        mb_put(out, "auto, beginning with ");
    put_method(out, cli_first_method(job));
}

void cli_put_outcome(mb_buffer *out, const cli_job *job) {
    put_solver_label(out, job);
    mb_putf(out, ": %s, verdict %s", mb_status_name(job->result->status),
            mb_verdict_name(cli_judgement(job).verdict));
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
        [MB_DIVERGED] = "the iterates diverged",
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

static void put_actions(mb_buffer *out, const cli_job *job) {
    for (size_t k = 0; k < job->result->action_count; k++) {
        const mb_action *action = &job->result->actions[k];
        cli_put_label(out, k ? "" : "actions");
        mb_putf(out, "%s%s", cli_action_words(job, action), action->method ? " " : "");
        if (action->method)
            put_method(out, *action);
        mb_putf(out, ": cost %" PRId64 ", f %.10g\n", action->cost, cli_user_value(job, action->f));
    }
}

static void put_advice(mb_buffer *out, const cli_job *job) {
    mb_buffer advice = {0};
    cli_put_advice(&advice, job);
    if (advice.length > 0) {
        cli_put_label(out, "advice");
        mb_putf(out, "%s\n", advice.data);
    }
    out->failed |= advice.failed;
    mb_buffer_free(&advice);
}

void cli_put_summary(mb_buffer *out, const cli_job *job) {
    const mb_result *result = job->result;
    mb_convergence law;
    cli_put_label(out, "problem");
    mb_putf(out, "%s%s\n", job->maximize ? "maximise " : "", job->title);
    cli_put_bounds(out, &job->posed.problem);
    put_solver(out, job);
    put_status(out, result);
    mb_judgement judgement = cli_judgement(job);
    cli_put_verdict(out, "verdict", &judgement);
    cli_put_variables(out, job->given);
    cli_put_vector(out, "x", result->x, result->n);
    cli_put_vector(out, "f", (double[]){cli_user_value(job, result->f)}, 1);
    cli_put_active(out, &job->posed.problem, result->active);
    cli_put_evidence(out, &judgement, job->given, job->maximize);
    cli_put_label(out, "iterations");
    mb_putf(out, "%" PRId64 "\n", result->iterations);
    cli_put_label(out, "evaluations");
    put_counts(out, cli_whole_run(job));
    mb_put_char(out, '\n');
    if (result->outside_evals > 0) {
        cli_put_label(out, "outside");
        mb_putf(out, "%" PRId64 " of them, beyond the bounds; none can be the answer\n",
                result->outside_evals);
    }
    cli_put_label(out, "cost");
    mb_putf(out, "%" PRId64 "\n", result->cost);
    cli_put_label(out, "verdict cost");
    mb_putf(out, "%" PRId64 "\n", result->verdict_cost);
    for (int k = 0; k < 2 && result->stage1_cost >= 0; k++) {
        mb_stage s = cli_stage(job, k);
        cli_put_label(out, k ? "stage 2" : "stage 1");
        mb_putf(out, "%s: %" PRId64 " iteration%s; ", s.step, s.iterations,
                s.iterations == 1 ? "" : "s");
        put_counts(out, s);
        mb_putf(out, "; cost %" PRId64 "\n", s.cost);
        if (k == 0) {
            cli_put_vector(out, "  ended at x", job->log.stage1_x, result->n);
            cli_put_vector(out, "  with f", &job->log.stage1_f, 1);
        }
    }
    put_actions(out, job);
    if (cli_convergence(job, &law)) {
        cli_put_label(out, "convergence");
        if (law.order == 1)
            mb_putf(out, "order 1 (linear), rate %.*f a step\n", law.rate > 0.99 ? 6 : 3, law.rate);
        else
            mb_putf(out, "order %.2f, rate %.3g, over the last four steps\n", law.order, law.rate);
    }
    if (result->error_matrix)
        put_error_matrix(out, result);
    put_advice(out, job);
}
