/* Replacing a solver by one for each setting of its varied parameters. Each gets a section of its
   own, so that the resolved text, --resume and merge see nothing but ordinary solvers. */
#include "harness/experiment/axes.h"
#include "harness/experiment/planning.h"

#include "text/array.h"
#include "text/ini_value.h"
#include <stdlib.h>

enum { MOST_SOLVERS = 10000 };

typedef struct pair_list {
    mb_plan_solver *items;
    size_t count, capacity;
} pair_list;

/* The last axis changes fastest. */
static const char *value_at(const mb_axes *axes, size_t axis, size_t setting) {
    for (size_t later = axis + 1; later < axes->count; later++)
        setting /= axes->at[later].values.count;
    return axes->at[axis].values.items[setting % axes->at[axis].values.count];
}

/* Without `method`, a section's name chooses the method, unless it is a command or a plug-in that
   has no solver of that name. */
static bool name_chooses_method(const mb_origin *base) {
    if (mb_entry_find(base->section, "method") || mb_entry_find(base->section, "command"))
        return false;
    mb_outside probe = {.name = base->name,
                        .entry = base->name,
                        .plugin = mb_entry_text(base->section, "plugin"),
                        .folder = mb_entry_text(base->section, "directory")};
    mb_method *found = probe.plugin ? mb_outside_solver(&probe, NULL) : NULL;
    bool chooses = !probe.plugin || found;
    mb_outside_close(found);
    return chooses;
}

static bool fill_section(mb_section *section, const mb_origin *base, const mb_axes *axes,
                         size_t setting, mb_error *error) {
    bool ok = !name_chooses_method(base) ||
              mb_entry_put(section, "method", base->name, section->line, error);
    for (size_t i = 0; ok && base->section && i < base->section->count; i++) {
        const mb_entry *entry = &base->section->entries[i];
        ok = mb_entry_put(section, entry->key, entry->value, entry->line, error);
    }
    /* A wrong value is then blamed on its line, or on the name, which holds it. */
    for (size_t i = 0; ok && i < axes->count; i++) {
        int line = axes->at[i].entry->line;
        ok = mb_entry_put(section, axes->at[i].key.text, value_at(axes, i, setting),
                          line > 0 ? line : MB_FROM_DEFAULT, error);
    }
    return ok;
}

/* Pairs that differ only in their step rule share it. */
static mb_plan_method *variant(mb_plan *plan, const mb_origin *base, const mb_axes *axes,
                               size_t setting, mb_error *error) {
    mb_buffer name = {0};
    mb_put(&name, base->name);
    for (size_t i = 0; i < axes->count; i++)
        mb_putf(&name, ":%s=%s", axes->at[i].key.text, value_at(axes, i, setting));
    bool ok = mb_buffer_check(&name, error) && mb_check_name(name.data, "solver", error) &&
              (mb_value_quotable(name.data) ||
               MB_BAD_INPUT(error, "'%s' holds both kinds of quotes", name.data));
    mb_section *section =
        ok ? mb_section_find(plan->experiment, MB_SECTION_SOLVER, name.data) : NULL;
    if (section && section->line > 0)
        ok =
            MB_BAD_INPUT(error, "a varied solver would be named '%s', as the section on line %d is",
                         name.data, section->line);
    if (ok && !section) {
        section =
            mb_section_add(plan->experiment, MB_SECTION_SOLVER, name.data, MB_FROM_DEFAULT, error);
        ok = section && fill_section(section, base, axes, setting, error);
    }
    mb_plan_method *method =
        ok ? mb_plan_method_named(plan, MB_SECTION_SOLVER, name.data, error) : NULL;
    mb_buffer_free(&name);
    return method;
}

static bool add_settings(mb_plan *plan, const mb_plan_solver *pair, pair_list *pairs,
                         mb_error *error) {
    mb_axes axes = {0};
    bool ok = mb_axes_of(plan, pair, &axes, error);
    if (ok && axes.count > 0 && pairs->count + axes.settings > MOST_SOLVERS)
        ok = MB_BAD_INPUT(error, "the varied parameters make more than %d solvers", MOST_SOLVERS);
    ok = ok && (MB_RESERVE(pairs->items, pairs->capacity, pairs->count + axes.settings) ||
                MB_NO_MEMORY(error));
    for (size_t setting = 0; ok && setting < axes.settings; setting++) {
        mb_plan_method *method = axes.count > 0
                                     ? variant(plan, &pair->method->origin, &axes, setting, error)
                                     : pair->method;
        pairs->items[pairs->count++] = (mb_plan_solver){.method = method, .rule = pair->rule};
        ok = method != NULL;
    }
    mb_axes_free(&axes);
    return ok;
}

/* The resolved text shows the methods and the keys that the new pairs use, and no others. */
static void replace_pairs(mb_plan *plan, pair_list pairs) {
    for (size_t i = 0; i < plan->solver_count; i++) {
        mb_section *section = plan->solvers[i].method->origin.section;
        for (size_t k = 0; section && k < section->count; k++)
            section->entries[k].used = false;
        plan->solvers[i].method->replaced = true;
        mb_solver_free(plan->solvers[i].solver);
        free(plan->solvers[i].params);
    }
    free(plan->solvers);
    plan->solvers = pairs.items;
    plan->solver_count = pairs.count;
    plan->solver_capacity = pairs.capacity;
    for (size_t i = 0; i < pairs.count; i++)
        pairs.items[i].method->replaced = false;
}

bool mb_plan_variants(mb_plan *plan, mb_error *error) {
    bool any = false;
    bool ok = mb_check_axes(plan, &any, error);
    if (!ok || !any)
        return ok;
    pair_list pairs = {0};
    for (size_t i = 0; ok && i < plan->solver_count; i++)
        ok = add_settings(plan, &plan->solvers[i], &pairs, error);
    if (!ok) {
        free(pairs.items);
        return false;
    }
    replace_pairs(plan, pairs);
    return mb_plan_check_size(plan, error) && mb_set_up_solvers(plan, error);
}
