/* Pairing each method of a plan with its step rules. */
#include "harness/experiment/planning.h"

#include "text/array.h"
#include <stdlib.h>
#include <string.h>

typedef struct builder {
    mb_plan *plan;
    mb_error *error;
    const mb_entry *solvers;
    mb_list steps;   /* of [sweep]; empty when it has none */
    bool steps_rule; /* they come from a later source than the solvers, and replace their own */
    mb_index labels;
} builder;

static bool load(const mb_plan *plan, mb_section_kind kind, mb_plan_method *m, mb_error *error) {
    const mb_section *section = m->origin.section;
    bool solver = kind == MB_SECTION_SOLVER;
    if (mb_names_outside_code(section)) {
        mb_outside outside;
        if (mb_origin_outside(plan, &m->origin, &outside, error))
            m->loaded = (solver ? mb_outside_solver : mb_outside_step_rule)(&outside, error);
        m->method = m->loaded;
        return m->method || mb_fail_at_section(plan->experiment, section, error);
    }
    const mb_entry *named = mb_entry_find(section, "method");
    const char *name = named ? named->value : m->origin.name;
    m->origin.outside = solver && mb_is_peer(name);
    if (m->origin.outside && plan->inert)
        MB_BAD_INPUT(error, "external code is not loaded here");
    else
        m->method =
            solver ? mb_open_solver(name, &m->loaded, error) : mb_find_step_rule(name, error);
    if (!m->method)
        return named ? mb_fail_at_entry(plan->experiment, named, error)
                     : mb_fail_at_section(plan->experiment, section, error);
    /* The two names differ in case at most. */
    if (!named && strlen(m->method->name) == strlen(name))
        memcpy(m->origin.name, m->method->name, strlen(name));
    return mb_origin_check(plan, &m->origin, error);
}

/* Each method is loaded once, however many pairs it is in. */
mb_plan_method *mb_plan_method_named(mb_plan *plan, mb_section_kind kind, const char *name,
                                     mb_error *error) {
    mb_plan_methods *known = kind == MB_SECTION_SOLVER ? &plan->methods : &plan->rules;
    size_t number = 0;
    if (mb_index_find(&known->names, name, &number))
        return known->items[number];
    mb_plan_method *m = NULL;
    if (MB_RESERVE(known->items, known->capacity, known->count + 1))
        m = calloc(1, sizeof *m);
    if (!m) {
        MB_NO_MEMORY(error);
        return NULL;
    }
    known->items[known->count++] = m;
    bool added = false;
    bool ok = mb_index_add(&known->names, name, &added, error) &&
              mb_origin_begin(plan, &m->origin, kind, name, error) && load(plan, kind, m, error);
    return ok ? m : NULL;
}

static bool add_pair(builder *b, mb_plan_method *method, const char *step) {
    mb_plan *plan = b->plan;
    mb_plan_solver pair = {.method = method};
    if (step && !(pair.rule = mb_plan_method_named(b->plan, MB_SECTION_STEP, step, b->error)))
        return false;
    mb_label label = mb_plan_label(&pair);
    bool added = false;
    if (!mb_index_add(&b->labels, label.text, &added, b->error))
        return false;
    if (!added)
        return true;
    if (!MB_RESERVE(plan->solvers, plan->solver_capacity, plan->solver_count + 1))
        return MB_NO_MEMORY(b->error);
    plan->solvers[plan->solver_count++] = pair;
    return mb_plan_check_size(plan, b->error);
}

static bool add_pairs(builder *b, mb_plan_method *method, const mb_list *steps) {
    bool ok = true;
    for (size_t i = 0; ok && i < steps->count; i++)
        ok = add_pair(b, method, steps->items[i]);
    return ok;
}

static bool read_steps(builder *b, const mb_entry *entry, mb_list *steps) {
    const mb_experiment *experiment = b->plan->experiment;
    return !entry || mb_select_list(experiment, MB_SECTION_STEP, entry->value, steps, b->error) ||
           mb_fail_at_entry(experiment, entry, b->error);
}

/* The rules are the first there is of: the label's, the section's, the sweep's, the default. */
static bool add_method(builder *b, const char *name, const mb_list *labelled) {
    const mb_experiment *experiment = b->plan->experiment;
    mb_plan_method *method = mb_plan_method_named(b->plan, MB_SECTION_SOLVER, name, b->error);
    if (!method)
        return false;
    const char *fallback = method->method->default_step;
    const mb_entry *own = mb_entry_find(method->origin.section, "steps");
    if (!fallback && own) {
        MB_BAD_INPUT(b->error, "%s takes no step rule", name);
        return mb_fail_at_entry(experiment, own, b->error);
    }
    if (!fallback)
        return add_pair(b, method, NULL);
    if (labelled->count > 0 && !b->steps_rule)
        return add_pairs(b, method, labelled);
    const mb_entry *shared = mb_entry_find(&experiment->sweep, "steps");
    if (!own || (shared && shared->line == MB_FROM_FLAG))
        return shared ? add_pairs(b, method, &b->steps) : add_pair(b, method, fallback);
    mb_list steps = {0};
    bool ok = read_steps(b, own, &steps) && add_pairs(b, method, &steps);
    mb_list_free(&steps);
    return ok;
}

/* A pattern may take in methods with no rule, but a rule for one method must be able to apply. */
static bool check_label(builder *b, const mb_list *methods, const mb_list *steps) {
    if (methods->count > 1 || steps->count == 0)
        return true;
    const mb_plan_method *method =
        mb_plan_method_named(b->plan, MB_SECTION_SOLVER, methods->items[0], b->error);
    if (!method || method->method->default_step)
        return method != NULL;
    MB_BAD_INPUT(b->error, "%s takes no step rule", method->origin.name);
    return mb_fail_at_entry(b->plan->experiment, b->solvers, b->error);
}

/* "solver" or "solver/step", where each part may be a pattern. */
static bool add_item(builder *b, char *item) {
    const mb_experiment *experiment = b->plan->experiment;
    char *step = strchr(item, '/');
    if (step)
        *step++ = '\0';
    mb_list methods = {0};
    mb_list steps = {0};
    bool ok = (mb_select_item(experiment, MB_SECTION_SOLVER, item, &methods, b->error) &&
               (!step || mb_same_name(step, "none") ||
                mb_select_item(experiment, MB_SECTION_STEP, step, &steps, b->error))) ||
              mb_fail_at_entry(experiment, b->solvers, b->error);
    ok = ok && check_label(b, &methods, &steps);
    for (size_t i = 0; ok && i < methods.count; i++)
        ok = add_method(b, methods.items[i], &steps);
    mb_list_free(&methods);
    mb_list_free(&steps);
    return ok;
}

/* A misspelt heading would otherwise leave the built-in method unchanged, in silence. */
static bool check_adjustments(const mb_experiment *experiment, mb_section_kind kind,
                              mb_error *error) {
    const mb_sections *sections = &experiment->named[kind];
    bool solver = kind == MB_SECTION_SOLVER;
    for (size_t i = 0; i < sections->count; i++) {
        const mb_section *section = sections->items[i];
        if (mb_entry_find(section, "method") || mb_names_outside_code(section) ||
            (solver && mb_is_peer(section->name)) ||
            (solver ? mb_find_solver : mb_find_step_rule)(section->name, error))
            continue;
        mb_error_prefix(error, solver ? "no method, plugin or command; " : "no method or plugin; ");
        return mb_fail_at_section(experiment, section, error);
    }
    return true;
}

bool mb_plan_solvers(mb_plan *plan, mb_error *error) {
    const mb_experiment *experiment = plan->experiment;
    const mb_entry *solvers = mb_entry_find(&experiment->sweep, "solvers");
    const mb_entry *steps = mb_entry_find(&experiment->sweep, "steps");
    builder b = {.plan = plan, .error = error, .solvers = solvers};
    b.steps_rule = steps && steps->line != solvers->line &&
                   (steps->line == MB_FROM_FLAG || solvers->line == MB_FROM_DEFAULT);
    mb_list items = {0};
    bool ok = check_adjustments(experiment, MB_SECTION_SOLVER, error) &&
              check_adjustments(experiment, MB_SECTION_STEP, error) &&
              read_steps(&b, steps, &b.steps) &&
              (mb_split_names(experiment, MB_SECTION_SOLVER, solvers->value, &items, error) ||
               mb_fail_at_entry(experiment, solvers, error));
    for (size_t i = 0; ok && i < items.count; i++)
        ok = add_item(&b, items.items[i]);
    mb_list_free(&items);
    mb_list_free(&b.steps);
    mb_index_free(&b.labels);
    return ok;
}
