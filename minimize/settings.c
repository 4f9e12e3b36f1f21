#include "minimize/settings.h"

#include "text/number.h"
#include "text/params.h"
#include <string.h>

static const char *const STAGE_KEYS[] = {"stage1.step", "stage2.step"};
static const char *const STAGE_PREFIXES[] = {"stage1.step.", "stage2.step."};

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
    for (size_t k = 0; k < mb_rule_count(solver); k++) {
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

bool mb_check_known(const mb_solver *solver, const char *key, mb_error *error) {
    mb_nearest nearest = {.typed = key};
    if (mb_solver_has(solver, key, &nearest))
        return true;
    mb_error_unknown(error, "parameter", &nearest);
    return MB_FAIL_AT(error, "%s: ", solver->setup.solver.method->name);
}

/* A stage's rule decides which keys exist, and a stage's own key overrides that of both. */
enum { RULE_OF_STAGE, GENERAL_KEY, KEY_OF_STAGE, RANKS };

static int rank_of(const mb_solver *solver, const char *key) {
    if (stage_of(solver, key) >= 0)
        return RULE_OF_STAGE;
    return mb_name_matches("stage*.step.*", key) ? KEY_OF_STAGE : GENERAL_KEY;
}

static bool apply(mb_solver *solver, mb_setting setting, mb_error *error) {
    int stage = stage_of(solver, setting.key);
    if (stage >= 0) {
        const mb_method *rule = mb_find_step_rule(setting.value, error);
        return rule && mb_solver_set_rule(solver, (size_t)stage, rule, error);
    }
    scope scopes[MOST_SCOPES];
    for (size_t i = 0, count = list_scopes(solver, scopes); i < count; i++) {
        const mb_param *param = find_param(&scopes[i], setting.key);
        if (param &&
            !mb_param_set(param, setting.value, &scopes[i].values[param - scopes[i].table], error))
            return false;
    }
    return true;
}

bool mb_solver_apply(mb_solver *solver, const mb_setting *settings, size_t count, size_t *wrong,
                     mb_error *error) {
    for (int rank = 0; rank < RANKS; rank++)
        for (*wrong = 0; *wrong < count; ++*wrong)
            if (rank_of(solver, settings[*wrong].key) == rank &&
                !apply(solver, settings[*wrong], error))
                return MB_FAIL_AT(error, "%s: ", settings[*wrong].key);
    return true;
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
    bool apart = mb_rule_count(solver) == 2 && !stages_agree(solver);
    if (mb_rule_count(solver) > 0 && !apart)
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
