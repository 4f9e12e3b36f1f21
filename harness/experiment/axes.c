#include "harness/experiment/axes.h"

#include "harness/experiment/keys.h"
#include "harness/experiment/planning.h"
#include "minimize/settings.h"
#include "text/number.h"
#include <string.h>

/* False unless the entry varies a parameter. One of a [step] section is the rule's. */
static bool varied_key(const mb_section *section, const mb_entry *entry, mb_label *key) {
    const char *name = mb_after_prefix(entry->key, MB_VARY);
    if (!name)
        return false;
    bool prefixed = section->kind == MB_SECTION_STEP && !mb_after_prefix(name, "step.");
    mb_format(key->text, sizeof key->text, "%s%s", prefixed ? "step." : "", name);
    return true;
}

/* A value becomes part of a solver's name. */
static bool read_values(mb_parameter_axis *axis, mb_error *error) {
    mb_list *values = &axis->values;
    if (!mb_list_split(values, axis->entry->value, error))
        return false;
    if (values->count == 0 || values->count > MB_MAX_SETTINGS)
        return MB_BAD_INPUT(error, "give from 1 to %d values, as in 1, 2, 4", MB_MAX_SETTINGS);
    for (size_t i = 0; i < values->count; i++) {
        if (strpbrk(values->items[i], "/:=*") || strpbrk(axis->key.text, "/:=*"))
            return MB_BAD_INPUT(error,
                                "'%.60s=%.60s' would be part of a solver's name, so neither side "
                                "may hold / : = or *",
                                axis->key.text, values->items[i]);
        for (size_t k = 0; k < i; k++)
            if (mb_same_name(values->items[k], values->items[i]))
                return MB_BAD_INPUT(error, "the value '%.60s' is repeated", values->items[i]);
    }
    return true;
}

static bool has_axis(const mb_axes *axes, const char *key) {
    for (size_t i = 0; i < axes->count; i++)
        if (strcmp(axes->at[i].key.text, key) == 0)
            return true;
    return false;
}

static bool add_axis(mb_axes *axes, const mb_label *key, const mb_entry *entry, mb_error *error) {
    if (axes->count == MB_MAX_AXES)
        return MB_BAD_INPUT(error, "at most %d parameters of a solver can be varied", MB_MAX_AXES);
    if (mb_key_find(MB_SECTION_SOLVER, key->text))
        return MB_BAD_INPUT(
            error, "'%s' is a key of [solver] sections, so no parameter of that name can be varied",
            key->text);
    mb_parameter_axis *axis = &axes->at[axes->count++];
    *axis = (mb_parameter_axis){.key = *key, .entry = entry};
    if (!read_values(axis, error))
        return false;
    axes->settings *= axis->values.count;
    return axes->settings <= MB_MAX_SETTINGS ||
           MB_BAD_INPUT(error, "the varied parameters multiply to over %d settings of one solver",
                        MB_MAX_SETTINGS);
}

/* The first source of a key wins: the flags, the solver's section, its rule's, then [sweep]. */
bool mb_axes_of(const mb_plan *plan, const mb_plan_solver *pair, mb_axes *axes, mb_error *error) {
    const mb_experiment *experiment = plan->experiment;
    const mb_section *sources[] = {&experiment->sweep, pair->method->origin.section,
                                   pair->rule ? pair->rule->origin.section : NULL,
                                   &experiment->sweep};
    axes->settings = 1;
    for (size_t s = 0; s < sizeof sources / sizeof(mb_section *); s++)
        for (size_t i = 0; sources[s] && i < sources[s]->count; i++) {
            const mb_entry *entry = &sources[s]->entries[i];
            mb_label key;
            if ((s > 0 || entry->line == MB_FROM_FLAG) && varied_key(sources[s], entry, &key) &&
                !has_axis(axes, key.text) && !mb_entry_find(&experiment->set, key.text) &&
                mb_pair_takes(plan, pair, key.text) && !add_axis(axes, &key, entry, error))
                return mb_fail_at_entry(experiment, entry, error);
        }
    return true;
}

void mb_axes_free(mb_axes *axes) {
    for (size_t i = 0; i < axes->count; i++)
        mb_list_free(&axes->at[i].values);
}

static bool check_taken(const mb_plan *plan, const mb_section *section, const char *key,
                        mb_error *error) {
    mb_nearest nearest = {.typed = key};
    for (const mb_plan_solver *pair = plan->solvers; pair < plan->solvers + plan->solver_count;
         pair++) {
        bool meant = section == &plan->experiment->sweep ||
                     pair->method->origin.section == section ||
                     (pair->rule && pair->rule->origin.section == section);
        if (meant && (mb_solver_has(pair->solver, key, &nearest) || mb_pair_takes(plan, pair, key)))
            return true;
    }
    mb_error_unknown(error, "key", &nearest);
    return MB_FAIL_AT(error, "no solver takes it: ");
}

/* Flags may have taken away the solver or the rule that a file's key was meant for. */
static bool may_be_unused(const mb_plan *plan, const mb_section *section, const mb_entry *entry) {
    const mb_entry *solvers = mb_entry_find(&plan->experiment->sweep, "solvers");
    const mb_entry *steps = mb_entry_find(&plan->experiment->sweep, "steps");
    bool narrowed = solvers->line == MB_FROM_FLAG || (steps && steps->line == MB_FROM_FLAG);
    return narrowed && entry->line > 0 &&
           (section == &plan->experiment->sweep || strstr(entry->key, "step."));
}

static bool check_section(const mb_plan *plan, const mb_section *section, bool *any,
                          mb_error *error) {
    for (size_t i = 0; section && i < section->count; i++) {
        const mb_entry *entry = &section->entries[i];
        mb_label key;
        if (!varied_key(section, entry, &key))
            continue;
        *any = true;
        bool ok = entry->line == MB_FROM_FLAG && mb_entry_find(&plan->experiment->set, key.text)
                      ? MB_BAD_INPUT(error, "--set gives it too")
                      : may_be_unused(plan, section, entry) ||
                            check_taken(plan, section, key.text, error);
        if (!ok)
            return mb_fail_at_entry(plan->experiment, entry, error);
    }
    return true;
}

bool mb_check_axes(const mb_plan *plan, bool *any, mb_error *error) {
    bool ok = check_section(plan, &plan->experiment->sweep, any, error);
    for (size_t i = 0; ok && i < plan->methods.count; i++)
        ok = check_section(plan, plan->methods.items[i]->origin.section, any, error);
    for (size_t i = 0; ok && i < plan->rules.count; i++)
        ok = check_section(plan, plan->rules.items[i]->origin.section, any, error);
    return ok;
}
