#include "harness/sweep/identify.h"

#include "harness/clock.h"
#include "harness/outside/outside.h"
#include "harness/sweep/worker.h"
#include "numerics/box.h"
#include "numerics/pcg.h"
#include <poll.h>
#include <sys/mman.h>

/* It lies in shared memory. */
typedef struct probe {
    const mb_plan_problem *problem;
    double f[2][2]; /* twice at each point; NaN until it is known */
    bool over;
    double x[];
} probe;

static double between(mb_interval side, double share) {
    return (1 - share) * side.low + share * side.high;
}

/* Away from 0, or else the other way; in a side too narrow for both, anywhere. */
static double near_start(double start, mb_interval side, double share) {
    double from = mb_clamp(start, side.low, side.high);
    double step = (from < 0 ? -share : share) * fmax(fabs(from), 1) / 8;
    if (side.low <= from + step && from + step <= side.high)
        return from + step;
    return side.low <= from - step && from - step <= side.high ? from - step : between(side, share);
}

/* Baselines hold f at these points, so they never change. They lie near the start and further from
   0, where f is likeliest to be defined. */
static void next_point(const mb_problem *problem, mb_pcg *pcg, bool second, double *x) {
    for (size_t i = 0; i < problem->n; i++) {
        double share = mb_pcg_uniform(pcg, 0.1, 0.5) + (second ? 0.4 : 0);
        mb_interval side = mb_box_side(mb_box_of(problem), i);
        x[i] = mb_on_interval(problem) ? between(side, share)
                                       : near_start(problem->start[i], side, share);
    }
    mb_box_project(mb_box_of(problem), x);
}

static void evaluate(void *context) {
    probe *p = context;
    const mb_problem *posed = &p->problem->posed.problem, *truth = mb_truth_of(posed);
    mb_pcg pcg = mb_pcg_seed(1, 1);
    if (truth->reseed)
        truth->reseed(truth->data, 1);
    for (size_t k = 0; k < 4; k++) {
        if (k % 2 == 0)
            next_point(posed, &pcg, k > 0, p->x);
        double f = truth->value(truth->data, p->x);
        if (!mb_outside_failure(p->problem->opened))
            p->f[k / 2][k % 2] = isfinite(f) ? f : INFINITY;
    }
    p->over = true;
}

static mb_problem_id identity_of(const probe *p) {
    const mb_problem *problem = &p->problem->posed.problem;
    double change[2];
    for (size_t k = 0; k < 2; k++)
        change[k] = p->f[k][0] == p->f[k][1] ? 0 : fabs(p->f[k][0] - p->f[k][1]);
    double noise = fmax(change[0], change[1]);
    return (mb_problem_id){.lower = mb_on_interval(problem) ? problem->lower : -INFINITY,
                           .upper = mb_on_interval(problem) ? problem->upper : INFINITY,
                           .bounds_hash = p->problem->bounds_hash,
                           .x0_hash = mb_start_hash(problem->n, problem->start),
                           .f1 = isfinite(change[0]) ? p->f[0][0] : NAN,
                           .f2 = isfinite(change[1]) ? p->f[1][0] : NAN,
                           .f_noise = isfinite(noise) ? noise : NAN};
}

/* It has the time of one run, and then a moment for its command to end. */
static bool evaluate_apart(const mb_plan *plan, const mb_sweep_options *options, probe *p,
                           double timeout, mb_error *error) {
    mb_worker worker = {.runner.plan = plan};
    double deadline = mb_clock() + timeout;
    bool ok = mb_worker_start(&worker, evaluate, p, error);
    while (ok && !mb_worker_has_ended(&worker) && mb_clock() < deadline) {
        if (p->over)
            deadline = fmin(deadline, mb_clock() + MB_GRACE);
        if (options->watch &&
            !options->watch(options->watcher, 0, mb_shard_size(options->shard, plan->runs)))
            ok = MB_FAIL(error, MB_ERR_IO, "interrupted");
        poll(NULL, 0, 1);
    }
    mb_worker_free(&worker);
    return ok;
}

static bool identify(const mb_plan *plan, const mb_sweep_options *options,
                     const mb_pairing *pairing, mb_problem_id *identity, mb_error *error) {
    size_t size = sizeof(probe) + plan->problems[pairing->problem].posed.problem.n * sizeof(double);
    probe *p = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (p == MAP_FAILED)
        return MB_NO_MEMORY(error);
    p->problem = &plan->problems[pairing->problem];
    p->f[0][0] = p->f[0][1] = p->f[1][0] = p->f[1][1] = NAN;
    bool ok = true;
    if (p->problem->origin.outside)
        ok = evaluate_apart(plan, options, p, mb_plan_timeout(plan, pairing), error);
    else
        evaluate(p);
    p->problem = &plan->problems[pairing->problem]; /* code that crashed may have written here */
    *identity = identity_of(p);
    munmap(p, size);
    return ok;
}

bool mb_identify_problems(const mb_plan *plan, const mb_sweep_options *options,
                          const mb_spans *missing, mb_problem_id *identities, mb_error *error) {
    for (size_t i = 0; i < plan->problem_count; i++)
        identities[i] = MB_UNKNOWN_IDENTITY;
    for (size_t i = 0; i < missing->count; i++)
        for (int64_t at = missing->items[i].first; at < missing->items[i].end; at++) {
            const mb_pairing *pairing = mb_plan_pairing(plan, mb_shard_run(options->shard, at));
            mb_problem_id *identity = &identities[pairing->problem];
            if (identity->x0_hash < 0 && !identify(plan, options, pairing, identity, error))
                return false;
        }
    return true;
}
