/* Setting up the solvers of a plan. A key goes to the solvers that know it, and is an error when
   none does. */
#include "harness/experiment/planning.h"

#include "harness/experiment/keys.h"
#include "minimize/settings.h"
#include "text/number.h"
#include <stdlib.h>
#include <string.h>

typedef struct full_key {
    char text[MB_NAME_LIMIT + 1];
} full_key;

/* A key of a [step] section is a key of the rule. */
static full_key spell(const mb_section *section, const mb_entry *entry) {
    full_key key;
    bool prefixed = section->kind == MB_SECTION_STEP && !mb_after_prefix(entry->key, "step.");
    mb_format(key.text, sizeof key.text, "%s%s", prefixed ? "step." : "", entry->key);
    return key;
}

/* The parameters on offer to one solver: its rule's section, its own, and --set, which wins. */
typedef struct offer {
    mb_setting settings[3 * MB_MAX_SECTION_KEYS];
    full_key keys[3 * MB_MAX_SECTION_KEYS];
    mb_entry *entries[3 * MB_MAX_SECTION_KEYS];
    size_t count;
} offer;

static void offer_section(offer *all, mb_section *section, mb_section_kind kind,
                          const mb_section *overriding) {
    for (size_t i = 0; section && i < section->count; i++) {
        mb_entry *entry = &section->entries[i];
        if (mb_key_find(kind, entry->key) || mb_after_prefix(entry->key, MB_VARY) ||
            mb_entry_find(overriding, entry->key))
            continue;
        all->keys[all->count] = spell(section, entry);
        all->settings[all->count] = (mb_setting){all->keys[all->count].text, entry->value};
        all->entries[all->count++] = entry;
    }
}

static bool blame(const mb_plan *plan, const mb_plan_solver *pair, const mb_entry *entry,
                  mb_error *error) {
    mb_error_prefix(error, "%s: ", pair->method->origin.name);
    return entry->line > 0 ? MB_FAIL_AT(error, "%s:%d: ", plan->experiment->path, entry->line)
                           : mb_fail_at_entry(plan->experiment, entry, error);
}

/* --set is written into the solver's section, which the resolved text then shows. */
static bool record_assignment(mb_plan *plan, mb_origin *origin, const mb_entry *entry,
                              mb_error *error) {
    if (!origin->section)
        origin->section =
            mb_section_add(plan->experiment, MB_SECTION_SOLVER, origin->name, MB_FROM_SET, error);
    if (!origin->section ||
        !mb_entry_put(origin->section, entry->key, entry->value, MB_FROM_SET, error))
        return false;
    ((mb_entry *)mb_entry_find(origin->section, entry->key))->used = true;
    return true;
}

/* `text` has a command's parameters, each after a space; a method's are its solver's. */
static bool keep_params(mb_plan_solver *pair, mb_buffer *text, mb_error *error) {
    bool command = mb_is_command(pair);
    if (!command)
        mb_solver_put_params(pair->solver, text);
    const char *params = mb_buffer_text(text) + (command && text->length > 0);
    bool ok = mb_buffer_check(text, error) && mb_check_params(params, error) &&
              ((pair->params = strdup(params)) || MB_NO_MEMORY(error));
    if (ok && command)
        mb_command_set_params(pair->method->loaded, pair->params);
    return ok || MB_FAIL_AT(error, "%s: ", pair->method->origin.name);
}

static bool set_up(mb_plan *plan, mb_plan_solver *pair, offer *all, mb_error *error) {
    mb_section *set = &plan->experiment->set;
    all->count = 0;
    offer_section(all, pair->rule ? pair->rule->origin.section : NULL, MB_SECTION_STEP, NULL);
    offer_section(all, pair->method->origin.section, MB_SECTION_SOLVER, set);
    size_t first_assigned = all->count;
    offer_section(all, set, MB_SECTION_SOLVER, NULL);
    pair->solver =
        mb_solver_from(pair->method->method, pair->rule ? pair->rule->method : NULL, error);
    size_t wrong = 0;
    mb_buffer text = {0};
    bool ok =
        pair->solver && (mb_solver_apply(pair->solver, all->settings, all->count, &wrong, error) ||
                         blame(plan, pair, all->entries[wrong], error));
    for (size_t i = 0; ok && i < all->count; i++) {
        const mb_setting *setting = &all->settings[i];
        if (!mb_pair_takes(plan, pair, setting->key))
            continue;
        all->entries[i]->used = true;
        ok = (!mb_is_command(pair) ||
              mb_put_command_param(&text, pair, setting->key, setting->value, error) ||
              blame(plan, pair, all->entries[i], error)) &&
             (i < first_assigned ||
              record_assignment(plan, &pair->method->origin, all->entries[i], error));
    }
    ok = ok && keep_params(pair, &text, error);
    mb_buffer_free(&text);
    return ok;
}

/* Commands come last, since they take what the others leave. */
bool mb_set_up_solvers(mb_plan *plan, mb_error *error) {
    offer *all = malloc(sizeof *all);
    bool ok = all || MB_NO_MEMORY(error);
    for (size_t i = 0; ok && i < plan->solver_count; i++)
        ok = mb_is_command(&plan->solvers[i]) || set_up(plan, &plan->solvers[i], all, error);
    ok = ok && mb_note_unclaimed_keys(plan, error);
    for (size_t i = 0; ok && i < plan->solver_count; i++)
        ok = !mb_is_command(&plan->solvers[i]) || set_up(plan, &plan->solvers[i], all, error);
    free(all);
    return ok;
}

static bool refuse_unused(const mb_plan *plan, const mb_section *section, const mb_entry *entry,
                          mb_error *error) {
    bool assigned = section == &plan->experiment->set;
    full_key key = spell(section, entry);
    mb_nearest nearest = {.typed = key.text};
    for (size_t i = 0; i < plan->solver_count; i++) {
        const mb_plan_solver *pair = &plan->solvers[i];
        if (assigned || pair->method->origin.section == section ||
            (pair->rule && pair->rule->origin.section == section))
            mb_solver_has(pair->solver, key.text, &nearest);
    }
    if (!assigned)
        mb_keys_offer(section->kind, &nearest);
    mb_error_unknown(error, "key", &nearest);
    return assigned ? MB_FAIL_AT(error, "--set: no solver of the sweep takes it: ")
                    : MB_FAIL_AT(error, "%s:%d: ", plan->experiment->path, entry->line);
}

static bool from_flag(const mb_plan *plan, const char *key) {
    const mb_entry *entry = mb_entry_find(&plan->experiment->sweep, key);
    return entry && entry->line == MB_FROM_FLAG;
}

static bool check_used(const mb_plan *plan, const mb_section *section, mb_error *error) {
    bool assigned = section == &plan->experiment->set;
    /* Flags may have taken away the rule that a file's key was meant for. */
    bool narrowed = !assigned && (from_flag(plan, "steps") || from_flag(plan, "solvers"));
    for (size_t i = 0; section && i < section->count; i++) {
        const mb_entry *entry = &section->entries[i];
        bool own = mb_key_find(section->kind, entry->key) || mb_after_prefix(entry->key, MB_VARY);
        if (!entry->used && (assigned || !own) && !(narrowed && strstr(entry->key, "step.")))
            return refuse_unused(plan, section, entry, error);
    }
    return true;
}

/* The keys of a solver that no list names. Outside code is not loaded for this, and the keys of a
   step rule depend on a rule that is not chosen. */
static bool check_left_out(const mb_plan *plan, const mb_section *section, mb_error *error) {
    const mb_entry *named = mb_entry_find(section, "method");
    const char *name = named ? named->value : section->name;
    size_t number = 0;
    if (mb_index_find(&plan->methods.names, section->name, &number) ||
        mb_names_outside_code(section) || mb_is_peer(name))
        return true;
    mb_solver *solver = mb_solver_new(name, NULL, error);
    bool ok = solver || mb_fail_at_section(plan->experiment, section, error);
    for (size_t i = 0; ok && i < section->count; i++) {
        const mb_entry *entry = &section->entries[i];
        const char *varied = mb_after_prefix(entry->key, MB_VARY);
        mb_nearest nearest = {.typed = varied ? varied : entry->key};
        mb_keys_offer(section->kind, &nearest);
        if (mb_key_find(section->kind, entry->key) || strstr(entry->key, "step.") ||
            mb_solver_has(solver, nearest.typed, &nearest))
            continue;
        mb_error_unknown(error, "key", &nearest);
        ok = MB_FAIL_AT(error, "%s:%d: ", plan->experiment->path, entry->line);
    }
    mb_solver_free(solver);
    return ok;
}

bool mb_plan_params(mb_plan *plan, mb_error *error) {
    bool ok = mb_set_up_solvers(plan, error);
    for (size_t i = 0; ok && i < plan->methods.count; i++)
        ok = check_used(plan, plan->methods.items[i]->origin.section, error);
    for (size_t i = 0; ok && i < plan->rules.count; i++)
        ok = check_used(plan, plan->rules.items[i]->origin.section, error);
    const mb_sections *sections = &plan->experiment->named[MB_SECTION_SOLVER];
    for (size_t i = 0; ok && i < sections->count; i++)
        ok = check_left_out(plan, sections->items[i], error);
    return ok && check_used(plan, &plan->experiment->set, error);
}
