/* Putting a solver together from a method, its step rules and their parameters. */
#include "minimize/solver.h"

#include "minimize/params.h"
#include "text/number.h"
#include <stdlib.h>
#include <string.h>

static const char *const STAGE_KEYS[] = {"stage1.step", "stage2.step"};
static const char *const STAGE_PREFIXES[] = {"stage1.step.", "stage2.step."};

static const mb_method *find_method(const char *name, bool (*suits)(const mb_method *),
                                    const char *what, mb_error *error) {
    mb_nearest nearest = {.typed = name};
    const mb_method *method = NULL;
    for (size_t i = 0; (method = mb_method_at(i)); i++)
        if (suits(method) && mb_same_name(method->name, name))
            return method;
    for (size_t i = 0; error && (method = mb_method_at(i)); i++)
        if (suits(method))
            mb_nearest_offer(&nearest, method->name);
    mb_error_unknown(error, what, &nearest);
    return NULL;
}

const mb_method *mb_find_solver(const char *name, mb_error *error) {
    return find_method(name, mb_is_solver, "solver", error);
}

const mb_method *mb_find_step_rule(const char *name, mb_error *error) {
    return find_method(name, mb_is_step_rule, "step rule", error);
}

static void unbind(mb_configured *part) {
    if (part->method)
        mb_params_free(part->method->params, part->values);
    mb_params_free(part->role_params, part->role);
    *part = (mb_configured){0};
}

/* Leaves what was part before in place on failure. */
static bool bind(mb_configured *part, const mb_method *method, const mb_param *role,
                 mb_error *error) {
    mb_configured fresh = {.method = method, .role_params = method->search ? role : NULL};
    bool ok = mb_params_new(method->params, &fresh.values, error) &&
              mb_params_new(fresh.role_params, &fresh.role, error);
    unbind(ok ? part : &fresh);
    if (ok)
        *part = fresh;
    return ok;
}

static size_t rule_count(const mb_solver *solver) {
    const mb_method *method = solver->setup.solver.method;
    return !method->default_step ? 0 : method->staged ? 2 : 1;
}

mb_solver *mb_solver_from(const mb_method *method, const mb_method *rule, mb_error *error) {
    if (rule && !method->default_step) {
        MB_BAD_INPUT(error, "%s takes no step rule", method->name);
        return NULL;
    }
    if (!rule && method->default_step) {
        rule = mb_find_step_rule(method->default_step, error);
        if (!rule)
            return NULL;
    }
    mb_solver *solver = calloc(1, sizeof *solver);
    bool ok = (solver || MB_NO_MEMORY(error)) &&
              mb_params_new(mb_common_params, &solver->setup.common, error) &&
              bind(&solver->setup.solver, method, mb_search_solver_params, error);
    for (size_t k = 0; ok && rule && k < rule_count(solver); k++)
        ok = bind(&solver->setup.rule[k], rule, mb_search_rule_params, error);
    if (!ok) {
        mb_solver_free(solver);
        return NULL;
    }
    solver->rule = rule;
    return solver;
}

mb_solver *mb_solver_new(const char *method, const char *step, mb_error *error) {
    const mb_method *found = mb_find_solver(method, error);
    const mb_method *rule = found && step ? mb_find_step_rule(step, error) : NULL;
    return found && (rule || !step) ? mb_solver_from(found, rule, error) : NULL;
}

void mb_solver_free(mb_solver *solver) {
    if (!solver)
        return;
    unbind(&solver->setup.solver);
    unbind(&solver->setup.rule[0]);
    unbind(&solver->setup.rule[1]);
    mb_params_free(mb_common_params, solver->setup.common);
    free(solver);
}

/* One table of the solver, under the prefix of its keys. */
typedef struct scope {
    const char *prefix;
    const mb_param *table;
    mb_value *values;
} scope;

enum { MOST_SCOPES = 11 };

static size_t add_scopes(scope *scopes, const char *prefix, const mb_configured *part) {
    scopes[0] = (scope){prefix, part->method->params, part->values};
    scopes[1] = (scope){prefix, part->role_params, part->role};
    return 2;
}

static size_t list_scopes(const mb_solver *solver, scope scopes[MOST_SCOPES]) {
    const mb_setup *setup = &solver->setup;
    size_t count = add_scopes(scopes, "", &setup->solver);
    scopes[count++] = (scope){"", mb_common_params, setup->common};
    for (size_t k = 0; k < rule_count(solver); k++) {
        count += add_scopes(scopes + count, "step.", &setup->rule[k]);
        if (setup->solver.method->staged)
            count += add_scopes(scopes + count, STAGE_PREFIXES[k], &setup->rule[k]);
    }
    return count;
}

static const mb_param *find_param(const scope *in, const char *key) {
    const char *name = mb_after_prefix(key, in->prefix);
    for (const mb_param *param = in->table; name && param && param->name; param++)
        if (mb_same_name(param->name, name))
            return param;
    return NULL;
}

/* The stage whose rule the key chooses, or -1. */
static int stage_of(const mb_solver *solver, const char *key) {
    for (int k = 0; k < 2 && solver->setup.solver.method->staged; k++)
        if (mb_same_name(key, STAGE_KEYS[k]))
            return k;
    return -1;
}

static void offer_keys(const scope *in, mb_nearest *nearest) {
    char key[sizeof nearest->best];
    for (const mb_param *param = in->table; param && param->name; param++)
        if (mb_format(key, sizeof key, "%s%s", in->prefix, param->name))
            mb_nearest_offer(nearest, key);
}

bool mb_solver_has(const mb_solver *solver, const char *key, mb_nearest *nearest) {
    scope scopes[MOST_SCOPES];
    size_t count = list_scopes(solver, scopes);
    bool known = stage_of(solver, key) >= 0;
    for (size_t i = 0; i < count && !known; i++)
        known = find_param(&scopes[i], key);
    for (size_t i = 0; i < count && !known && nearest; i++)
        offer_keys(&scopes[i], nearest);
    for (size_t k = 0; k < 2 && !known && nearest && solver->setup.solver.method->staged; k++)
        mb_nearest_offer(nearest, STAGE_KEYS[k]);
    return known;
}

bool mb_solver_set(mb_solver *solver, const char *key, const char *value, mb_error *error) {
    mb_nearest nearest = {.typed = key};
    if (!mb_solver_has(solver, key, &nearest)) {
        mb_error_unknown(error, "parameter", &nearest);
        return MB_FAIL_AT(error, "%s: ", solver->setup.solver.method->name);
    }
    int stage = stage_of(solver, key);
    if (stage >= 0) {
        const mb_method *rule = mb_find_step_rule(value, error);
        return (rule && bind(&solver->setup.rule[stage], rule, mb_search_rule_params, error)) ||
               MB_FAIL_AT(error, "%s: ", key);
    }
    scope scopes[MOST_SCOPES];
    for (size_t i = 0, count = list_scopes(solver, scopes); i < count; i++) {
        const mb_param *param = find_param(&scopes[i], key);
        if (param && !mb_param_set(param, value, &scopes[i].values[param - scopes[i].table], error))
            return MB_FAIL_AT(error, "%s: ", key);
    }
    return true;
}

const char *mb_solver_step(const mb_solver *solver) {
    return solver->rule ? solver->rule->name : "none";
}

static void put_part(const mb_configured *part, const char *prefix, mb_buffer *out) {
    mb_params_put(part->method->params, part->values, prefix, out);
    mb_params_put(part->role_params, part->role, prefix, out);
}

static bool stages_agree(const mb_solver *solver) {
    const mb_configured *rule = solver->setup.rule;
    mb_buffer texts[2] = {{0}};
    put_part(&rule[0], "", &texts[0]);
    put_part(&rule[1], "", &texts[1]);
    bool same = rule[0].method == solver->rule && rule[1].method == solver->rule &&
                strcmp(mb_buffer_text(&texts[0]), mb_buffer_text(&texts[1])) == 0;
    mb_buffer_free(&texts[0]);
    mb_buffer_free(&texts[1]);
    return same;
}

void mb_solver_put_params(const mb_solver *solver, mb_buffer *out) {
    const mb_setup *setup = &solver->setup;
    mb_buffer text = {0};
    put_part(&setup->solver, "", &text);
    mb_params_put(mb_common_params, setup->common, "", &text);
    bool apart = rule_count(solver) == 2 && !stages_agree(solver);
    if (rule_count(solver) > 0 && !apart)
        put_part(&setup->rule[0], "step.", &text);
    for (size_t k = 0; k < 2 && apart; k++) {
        if (setup->rule[k].method != solver->rule)
            mb_putf(&text, " %s=%s", STAGE_KEYS[k], setup->rule[k].method->name);
        put_part(&setup->rule[k], STAGE_PREFIXES[k], &text);
    }
    mb_put(out, mb_buffer_text(&text) + (text.length > 0));
    out->failed |= text.failed;
    mb_buffer_free(&text);
}
