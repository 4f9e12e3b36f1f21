#include "tests/support/watch.h"

#include "numerics/vector.h"
#include "problems/registry.h"
#include "text/number.h"
#include <string.h>

static watched seen;
static mb_problem *inner;

static size_t kept(void) {
    return inner->n < WATCHED_N ? inner->n : WATCHED_N;
}

static void note(int64_t *calls, const double *x) {
    ++*calls;
    seen.least_x = mb_min(x[0], seen.least_x);
    seen.greatest_x = mb_max(x[0], seen.greatest_x);
}

static double value(void *data, const double *x) {
    double f = inner->value(data, x);
    if (seen.f_calls < WATCHED) {
        mb_copy(kept(), x, seen.at[seen.f_calls]);
        seen.value[seen.f_calls] = f;
    }
    note(&seen.f_calls, x);
    return f;
}

#define WRAP(name, calls)                                                                          \
    static void name(void *data, const double *x, double *out) {                                   \
        note(&seen.calls, x);                                                                      \
        inner->name(data, x, out);                                                                 \
    }
WRAP(gradient, g_calls)
WRAP(hessian, h_calls)
WRAP(piece_values, f_calls)
WRAP(piece_gradients, g_calls)
WRAP(piece_hessians, h_calls)
WRAP(residual_values, f_calls)
WRAP(jacobian, g_calls)

static void hessian_product(void *data, const double *x, const double *v, double *hv) {
    note(&seen.g_calls, x);
    inner->hessian_product(data, x, v, hv);
}

static void on_iterate(void *observer, const double *x, double f) {
    (void)observer, (void)f;
    if (seen.iterates < WATCHED)
        mb_copy(kept(), x, seen.iterate[seen.iterates++]);
}

static void on_shape(void *observer, const double *points, size_t count) {
    (void)observer, (void)count;
    if (seen.shapes < WATCHED)
        seen.length[seen.shapes++] = points[1] - points[0];
}

static mb_problem wrapped(const trial *t) {
    mb_problem outer = *inner;
    outer.value = value;
    outer.gradient = inner->gradient ? gradient : NULL;
    outer.hessian = inner->hessian ? hessian : NULL;
    outer.hessian_product = inner->hessian_product ? hessian_product : NULL;
    outer.piece_values = inner->piece_values ? piece_values : NULL;
    outer.piece_gradients = inner->piece_gradients ? piece_gradients : NULL;
    outer.piece_hessians = inner->piece_hessians ? piece_hessians : NULL;
    outer.residual_values = inner->residual_values ? residual_values : NULL;
    outer.jacobian = inner->jacobian ? jacobian : NULL;
    if (t->interval) {
        outer.traits |= MB_ON_INTERVAL;
        outer.lower = t->interval[0];
        outer.upper = t->interval[1];
    }
    return outer;
}

static mb_solver *solver_of(const trial *t) {
    mb_error error;
    char settings[256];
    mb_solver *solver = mb_solver_new(t->solver, t->step, &error);
    if (!solver)
        cr_assert_fail("%s", error.message);
    mb_format(settings, sizeof settings, "%s", t->settings ? t->settings : "");
    for (char *rest = settings; rest && *rest;) {
        char *key = strsep(&rest, "=");
        if (!mb_solver_set(solver, key, strsep(&rest, " "), &error))
            cr_assert_fail("%s", error.message);
    }
    return solver;
}

const watched *watch(trial t) {
    mb_error error;
    inner = mb_problem_from_text(t.problem, &error);
    mb_result *result = mb_result_new();
    if (!inner || !result) {
        cr_assert_fail("%s", error.message);
        return NULL;
    }
    mb_problem outer = wrapped(&t);
    mb_solver *solver = solver_of(&t);
    mb_options options = MB_OPTIONS_INIT;
    double middle = t.interval ? (t.interval[0] + t.interval[1]) / 2 : 0;
    options.tol = t.tol == 0 ? options.tol : mb_max(t.tol, 0);
    options.budget = t.budget ? t.budget : options.budget;
    options.x0 = t.interval && !t.x0 ? &middle : t.x0;
    options.judge = t.judge;
    options.on_iterate = on_iterate;
    options.on_shape = on_shape;
    seen = (watched){.least_x = INFINITY, .greatest_x = -INFINITY};
    bool ran = mb_minimize(solver, &outer, &options, result, &error);
    if (ran) {
        seen.result = *result;
        mb_copy(kept(), result->x, seen.x);
    } else if (error.code != MB_ERR_UNSUPPORTED) {
        cr_assert_fail("%s", error.message);
    }
    mb_result_free(result);
    mb_solver_free(solver);
    mb_problem_close(inner);
    return ran ? &seen : NULL;
}

const watched *watch_run(trial t) {
    cr_assert(watch(t), "%s cannot run on %s", t.solver, t.problem);
    return &seen;
}

void expect_of_at(const trial *t, bool holds, const char *condition, int line) {
    if (!holds)
        cr_expect_fail(
            "line %d: not %s, for %s/%s %s on %s: %s, %s, x = %.12g %.12g, f = %g, cost %lld", line,
            condition, t->solver, t->step ? t->step : "", t->settings ? t->settings : "",
            t->problem, mb_status_name(seen.result.status), mb_verdict_name(seen.result.verdict),
            seen.x[0], seen.x[1], seen.result.f, (long long)seen.result.cost);
}

bool pairing_at(size_t index, bool every_rule, trial *t) {
    const mb_method *method = NULL;
    for (size_t i = 0; (method = mb_method_at(i)); i++) {
        t->solver = method->name;
        t->step = NULL;
        bool by_rule = every_rule && method->default_step;
        if (mb_is_solver(method) && !by_rule && index-- == 0)
            return true;
        const mb_method *rule = NULL;
        for (size_t k = 0; by_rule && (rule = mb_method_at(k)); k++) {
            t->step = rule->name;
            if (mb_is_step_rule(rule) && index-- == 0)
                return true;
        }
    }
    return false;
}
