/* mb_solver_set. Each call builds the solver anew from all its settings, so that their order does
   not matter. A rule's parameter may even come before the rule, and then waits for it. */
#include "minimize/settings.h"

#include <stdlib.h>

static bool has_key(const mb_setting *settings, size_t count, const char *key) {
    for (size_t i = 0; i < count; i++)
        if (mb_same_name(settings[i].key, key))
            return true;
    return false;
}

/* NULL with *wrong set to the culprit, or to `count` when memory is short. */
static mb_solver *build(const mb_method *method, const mb_method *rule, const mb_setting *settings,
                        size_t count, size_t *wrong, mb_error *error) {
    *wrong = count;
    mb_solver *solver = mb_solver_from(method, rule, error);
    bool ok = solver && mb_solver_apply(solver, settings, count, wrong, error);
    for (size_t i = 0; ok && i < count; i++)
        ok = mb_check_known(solver, settings[ *wrong = i].key, error);
    if (!ok)
        mb_solver_free(solver);
    return ok ? solver : NULL;
}

/* Whether the setting concerns a stage that has not been given a rule, and some rule takes it. */
static bool may_wait(const mb_method *method, const mb_setting *settings, size_t count,
                     size_t index) {
    const char *key = settings[index].key;
    bool both = mb_after_prefix(key, "step.");
    bool open = (!has_key(settings, count, "stage1.step") &&
                 (both || mb_after_prefix(key, "stage1.step."))) ||
                (!has_key(settings, count, "stage2.step") &&
                 (both || mb_after_prefix(key, "stage2.step.")));
    bool taken = false;
    const mb_method *rule = NULL;
    for (size_t i = 0, wrong; method->staged && open && !taken && (rule = mb_method_at(i)); i++) {
        mb_solver *trial =
            mb_is_step_rule(rule) ? build(method, rule, settings + index, 1, &wrong, NULL) : NULL;
        taken = trial != NULL;
        mb_solver_free(trial);
    }
    return taken;
}

/* Leaves out the settings that wait, and tells of the last in `pending`. */
static mb_solver *build_without_waiting(const mb_solver *old, mb_setting *settings, size_t count,
                                        mb_error *error) {
    const mb_method *method = old->setup.solver.method;
    mb_error pending = {0}, fault = {0};
    mb_solver *solver = NULL;
    for (size_t wrong; !(solver = build(method, old->rule, settings, count, &wrong, &fault));) {
        if (wrong == count || !may_wait(method, settings, count, wrong)) {
            mb_error_set(error, fault.code, "%s", fault.message);
            return NULL;
        }
        pending = fault;
        settings[wrong] = settings[--count];
    }
    solver->pending = pending;
    return solver;
}

static bool remember(mb_solver *solver, const mb_setting *settings, size_t count, mb_error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = mb_list_add(&solver->keys, settings[i].key, error) &&
             mb_list_add(&solver->values, settings[i].value, error);
    return ok;
}

bool mb_solver_set(mb_solver *solver, const char *key, const char *value, mb_error *error) {
    size_t count = 0, room = solver->keys.count + 1;
    mb_setting *settings = calloc(2 * room, sizeof *settings);
    if (!settings)
        return MB_NO_MEMORY(error);
    for (size_t i = 0; i < solver->keys.count; i++)
        if (!mb_same_name(solver->keys.items[i], key))
            settings[count++] = (mb_setting){solver->keys.items[i], solver->values.items[i]};
    settings[count++] = (mb_setting){key, value};
    for (size_t i = 0; i < count; i++)
        settings[room + i] = settings[i];
    mb_solver *fresh = build_without_waiting(solver, settings + room, count, error);
    bool ok = fresh && remember(fresh, settings, count, error);
    if (ok) {
        mb_solver old = *solver;
        *solver = *fresh;
        *fresh = old;
    }
    mb_solver_free(fresh);
    free(settings);
    return ok;
}
