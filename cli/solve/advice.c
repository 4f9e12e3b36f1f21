/* What to try when a run finds no minimum. Where runs are cheap, a change is tried before it is
   advised. */
#include "cli/solve/job.h"

#include "text/array.h"
#include "text/number.h"
#include <inttypes.h>
#include <string.h>

enum { MOST_VARIABLES = 100, TRIAL_BUDGET = 50000 };

typedef enum failure { NONE, UNDEFINED, FELL, DIVERGED, SPENT, WRONG_KIND, SHORT } failure;

static bool fell_below_local_minimum(const cli_job *job) {
    const mb_problem *problem = &job->posed.problem;
    return problem->minimum == MB_MINIMUM_LOCAL && job->result->solved == 0 &&
           job->result->f < problem->f_star;
}

static failure failure_of(const cli_job *job) {
    const mb_result *result = job->result;
    if (cli_succeeded(job) || result->status == MB_FAILED)
        return NONE;
    if (result->status == MB_BAD_START)
        return UNDEFINED;
    if (result->status == MB_UNBOUNDED || result->verdict == MB_VERDICT_UNBOUNDED ||
        fell_below_local_minimum(job))
        return FELL;
    if (result->status == MB_DIVERGED)
        return DIVERGED;
    if (result->verdict == MB_VERDICT_SADDLE || result->verdict == MB_VERDICT_MAXIMUM)
        return WRONG_KIND;
    return result->status == MB_BUDGET ? SPENT : SHORT;
}

typedef struct trial {
    cli_job *job;
    mb_options options;
    mb_result *result;
} trial;

static bool finds_minimum(trial *t, const mb_solver *solver) {
    bool found = solver &&
                 mb_minimize(solver, &t->job->posed.problem, &t->options, t->result, NULL) &&
                 t->result->verdict == MB_VERDICT_MINIMUM;
    t->job->remedy.f = t->result->f;
    return found;
}

/* The prefix is that of the solver's keys or of its step rule's. The name may be NULL. */
static bool setting_helps(trial *t, const char *prefix, const char *name, const char *value) {
    const mb_solver *given = t->job->solver;
    char key[sizeof t->job->remedy.option];
    if (!name || !mb_format(key, sizeof key, "%s%s", prefix, name))
        return false;
    mb_solver *solver = mb_solver_from(given->setup.solver.method, given->rule, NULL);
    bool set = solver != NULL;
    for (size_t i = 0; set && i < given->keys.count; i++)
        set = mb_solver_set(solver, given->keys.items[i], given->values.items[i], NULL);
    bool helps = set && mb_solver_set(solver, key, value, NULL) && finds_minimum(t, solver);
    mb_solver_free(solver);
    return helps && mb_format(t->job->remedy.option, sizeof t->job->remedy.option, "--set %s=%s",
                              key, value);
}

static bool shortening_helps(trial *t, const char *prefix, const char *name) {
    static const char *const values[] = {"0.1", "0.01", "0.001", "1e-4"};
    for (size_t v = 0; v < MB_COUNT(values); v++)
        if (setting_helps(t, prefix, name, values[v]))
            return true;
    return false;
}

static bool shorter_steps_help(trial *t) {
    const mb_setup *setup = &t->job->solver->setup;
    const mb_method *method = setup->solver.method;
    for (size_t k = 0; k < mb_rule_count(t->job->solver); k++)
        if ((k == 0 || setup->rule[k].method != setup->rule[0].method) &&
            shortening_helps(t, "step.", setup->rule[k].method->first_step))
            return true;
    return shortening_helps(t, "", method->first_step) ||
           (method->search && shortening_helps(t, "", mb_search_solver_params[MB_ROLE_FIRST].name));
}

static bool own_remedy_helps(trial *t, failure cause) {
    const mb_remedy *remedy = &t->job->solver->setup.solver.method->remedy;
    return (cause == DIVERGED || !remedy->for_divergence) &&
           setting_helps(t, "", remedy->key, remedy->value);
}

static bool finer_tolerance_helps(trial *t) {
    double tol = t->options.tol;
    t->options.tol = tol / 1e4;
    bool helps =
        tol > 0 && finds_minimum(t, t->job->solver) &&
        mb_format(t->job->remedy.option, sizeof t->job->remedy.option, "--tol %g", t->options.tol);
    t->options.tol = tol;
    return helps;
}

static bool longer_verdict_helps(trial *t) {
    int64_t given = t->options.verdict_budget;
    bool helps = false;
    while (!helps && given > 0 && t->options.verdict_budget < TRIAL_BUDGET) {
        t->options.verdict_budget *= 10;
        helps = finds_minimum(t, t->job->solver) &&
                mb_format(t->job->remedy.option, sizeof t->job->remedy.option,
                          "--verdict-budget %" PRId64, t->options.verdict_budget);
    }
    t->options.verdict_budget = given;
    return helps;
}

static bool solver_helps(trial *t, const char *name) {
    mb_solver *solver = mb_solver_new(name, NULL, NULL);
    bool helps = finds_minimum(t, solver);
    mb_solver_free(solver);
    return helps &&
           mb_format(t->job->remedy.option, sizeof t->job->remedy.option, "--solver %s", name);
}

/* Outside code may be slow or have effects of its own, so it is never run unasked. */
static bool is_cheap(const cli_job *job) {
    const mb_setup *setup = &job->solver->setup;
    bool outside = setup->solver.method->data || cli_has_outside_problem(job);
    for (size_t k = 0; k < 2; k++)
        outside |= setup->rule[k].method && setup->rule[k].method->data;
    return !outside && job->log.n <= MOST_VARIABLES;
}

bool cli_seek_remedy(cli_job *job, mb_error *error) {
    failure cause = failure_of(job);
    if (cause == NONE || cause == UNDEFINED || !is_cheap(job))
        return true;
    trial t = {job, MB_OPTIONS_INIT, mb_result_new()};
    if (!t.result)
        return MB_NO_MEMORY(error);
    t.options.tol = job->options.tol;
    t.options.budget = job->options.budget < TRIAL_BUDGET ? job->options.budget : TRIAL_BUDGET;
    t.options.prove = false;
    if (job->options.verdict_budget > 0)
        t.options.verdict_budget = job->options.verdict_budget;
    cli_remedy *remedy = &job->remedy;
    remedy->shortens =
        (cause == FELL || cause == DIVERGED || cause == SPENT) && shorter_steps_help(&t);
    bool found =
        remedy->shortens || (cause == SHORT && longer_verdict_helps(&t)) ||
        own_remedy_helps(&t, cause) ||
        (cause == SHORT && job->result->status == MB_CONVERGED && finer_tolerance_helps(&t));
    if (!found && !job->solver->setup.solver.method->chooses)
        solver_helps(&t, "auto");
    mb_result_free(t.result);
    return true;
}

/* What happened, and what to try when no change is known to help. */
static const char *const words[][2] = {
    [UNDEFINED] = {"The run could not begin.", "Try an --x0 or an --interval where f is defined."},
    [FELL] = {"f improved without limit, or the iterates diverged.",
              "There may be no optimum: check the signs of f and --maximize, or try an --x0 near "
              "a local one."},
    [DIVERGED] = {"The steps overshot.", "Try shorter steps, or an --x0 nearer the optimum."},
    [SPENT] = {"The run needs a larger --budget or a faster method.",
               "A coarser --tol may also do."},
    [WRONG_KIND] = {"The run stopped at a stationary point of another kind.",
                    "Try an --x0 a little to one side."},
    [SHORT] = {"The run stopped where no optimum could be confirmed.",
               "Try a finer --tol, another --solver or another --x0."}};

static const char *const left_basin[] = {"The run left the basin of a local optimum.",
                                         "Try shorter first steps, or an --x0 nearer to it."};

static const char *const undefined_in_box[] = {
    "The run could not begin.", "Try an --x0 strictly inside the bounds, where f is defined."};

void cli_put_advice(mb_buffer *out, const cli_job *job) {
    const cli_remedy *remedy = &job->remedy;
    failure cause = failure_of(job);
    if (cause == NONE)
        return;
    bool left = cause == FELL && (remedy->shortens || fell_below_local_minimum(job));
    const char *const *said = left ? left_basin
                              : cause == UNDEFINED && mb_is_boxed(&job->posed.problem)
                                  ? undefined_in_box
                                  : words[cause];
    mb_putf(out, "%s ", said[0]);
    if (!remedy->option[0]) {
        mb_put(out, said[1]);
        return;
    }
    bool replaces = strncmp(remedy->option, "--solver", strlen("--solver")) == 0 && job->tuned;
    mb_putf(out, "Try %s%s: that finds a %s, with f = %.10g.", remedy->option,
            replaces ? ", with no --step or --set" : "", job->maximize ? "maximum" : "minimum",
            cli_user_value(job, remedy->f));
}
