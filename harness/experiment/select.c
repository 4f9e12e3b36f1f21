/* From lists as people type them to names. A section hides a built-in of the same name. */
#include "harness/experiment/planning.h"

#include "problems/registry.h"
#include "problems/sif/suite.h"
#include "text/blanks.h"
#include <stdlib.h>
#include <string.h>

static bool add_distinct(const mb_list *found, mb_index *seen, mb_list *names, mb_error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < found->count; i++) {
        bool added = false;
        ok = mb_index_add(seen, found->items[i], &added, error) &&
             (!added || mb_list_add(names, found->items[i], error));
    }
    return ok;
}

bool mb_split_names(const mb_experiment *experiment, mb_section_kind kind, const char *list,
                    mb_list *items, mb_error *error) {
    mb_list outer = {0};
    bool ok = mb_list_split(&outer, list, error);
    bool whole = ok && outer.count == 1 && list[strlen(list) - 1] != ',';
    if (whole && (kind == MB_SECTION_SWEEP || !mb_section_find(experiment, kind, outer.items[0])))
        list = outer.items[0];
    mb_list typed = {0};
    mb_index seen = {0};
    ok = ok && mb_list_split(&typed, list, error) &&
         (typed.count > 0 || MB_BAD_INPUT(error, "the list is empty"));
    for (size_t i = 0; i < typed.count; i++)
        mb_trim(typed.items[i]); /* inside its quotes too, as in a heading */
    ok = ok && add_distinct(&typed, &seen, items, error);
    mb_list_free(&outer);
    mb_list_free(&typed);
    mb_index_free(&seen);
    return ok;
}

/* Gathers the names that match, and the nearest of those that do not. */
typedef struct search {
    const char *pattern;
    mb_list *names;
    mb_plan *plan; /* may be NULL */
    mb_nearest nearest;
    mb_error *error;
    bool ok;
} search;

static void consider(search *s, const char *name) {
    if (s->ok && mb_name_matches(s->pattern, name))
        s->ok = mb_list_add(s->names, name, s->error);
}

static void offer(search *s, const char *name) {
    mb_nearest_offer(&s->nearest, name);
}

static void visit_sections(search *s, const mb_sections *sections,
                           void (*visit)(search *, const char *)) {
    for (size_t i = 0; i < sections->count; i++)
        visit(s, sections->items[i]->name);
}

static void visit_methods(search *s, mb_section_kind kind, void (*visit)(search *, const char *)) {
    const mb_method *method = NULL;
    for (size_t i = 0; (method = mb_method_at(i)); i++)
        if (kind == MB_SECTION_STEP ? mb_is_step_rule(method) : mb_is_solver(method))
            visit(s, method->name);
}

static void visit_peers(search *s, void (*visit)(search *, const char *)) {
    mb_list peers = {0};
    s->ok = s->ok && mb_peers_list(&peers, s->error);
    for (size_t i = 0; i < peers.count; i++)
        visit(s, peers.items[i]);
    mb_list_free(&peers);
}

static bool select_problems(search *s, const mb_sections *own) {
    size_t before = s->names->count;
    mb_list built_in = {0};
    mb_error refusal = {0};
    bool known = s->plan && mb_is_sif_selection(s->pattern)
                     ? mb_select_sif_files(s->plan, s->pattern, &built_in, &refusal)
                     : mb_problems_select(s->pattern, &built_in, &refusal);
    for (size_t i = 0; known && s->ok && i < built_in.count; i++)
        s->ok = mb_list_add(s->names, built_in.items[i], s->error);
    mb_list_free(&built_in);
    if (strchr(s->pattern, '*'))
        visit_sections(s, own, consider);
    if (!s->ok || s->names->count > before)
        return s->ok;
    if (strpbrk(s->pattern, "^(") && !strchr(s->pattern, ':'))
        return MB_BAD_INPUT(s->error,
                            "'%.60s' is not a problem name; a formula goes in a [problem NAME] "
                            "section of an experiment file",
                            s->pattern);
    if (own->count == 0 || strpbrk(s->pattern, ":*") || mb_is_sif_suite(s->pattern))
        return MB_FAIL(s->error, refusal.code, "%s", refusal.message);
    visit_sections(s, own, offer);
    mb_problems_offer(&s->nearest);
    return MB_UNKNOWN(s->error, "problem", &s->nearest);
}

static bool select_methods(search *s, mb_section_kind kind, const mb_sections *own) {
    size_t before = s->names->count;
    bool solvers = kind == MB_SECTION_SOLVER;
    bool pattern = strchr(s->pattern, '*') != NULL;
    if (solvers && !pattern && mb_is_peer(s->pattern))
        return mb_list_add(s->names, s->pattern, s->error);
    /* Its counts may change between releases, so no pattern takes it in. */
    if (solvers && mb_same_name(s->pattern, "auto"))
        return mb_list_add(s->names, "auto", s->error);
    if (mb_same_name(s->pattern, "all"))
        s->pattern = "*";
    visit_methods(s, kind, consider);
    if (pattern)
        visit_sections(s, own, consider);
    if (pattern && solvers)
        visit_peers(s, consider);
    if (!s->ok || s->names->count > before)
        return s->ok;
    if (solvers && !pattern && mb_find_step_rule(s->pattern, NULL))
        return MB_BAD_INPUT(s->error, "'%s' is a step rule; give it a solver, as in gradient/%s",
                            s->pattern, s->pattern);
    if (!solvers && !pattern && mb_find_solver(s->pattern, NULL))
        return MB_BAD_INPUT(s->error, "'%s' is a solver, not a step rule", s->pattern);
    visit_methods(s, kind, offer);
    visit_sections(s, own, offer);
    if (solvers)
        visit_peers(s, offer);
    return MB_UNKNOWN(s->error, solvers ? "solver" : "step rule", &s->nearest);
}

static bool select_item(const mb_experiment *experiment, mb_section_kind kind, const char *item,
                        mb_list *names, mb_plan *plan, mb_error *error) {
    if (mb_section_find(experiment, kind, item))
        return mb_list_add(names, item, error);
    search s = {item, names, plan, {.typed = item}, error, true};
    const mb_sections *own = &experiment->named[kind];
    return kind == MB_SECTION_PROBLEM ? select_problems(&s, own) : select_methods(&s, kind, own);
}

bool mb_select_item(const mb_experiment *experiment, mb_section_kind kind, const char *item,
                    mb_list *names, mb_error *error) {
    return select_item(experiment, kind, item, names, NULL, error);
}

static void drop_matching(mb_list *names, const char *pattern) {
    size_t kept = 0;
    for (size_t i = 0; i < names->count; i++)
        if (mb_name_matches(pattern, names->items[i]))
            free(names->items[i]);
        else
            names->items[kept++] = names->items[i];
    names->count = kept;
}

/* An item such as -NAME takes out problems that the items before it have selected. */
static bool excludes(const mb_experiment *experiment, mb_section_kind kind, const char *item) {
    return kind == MB_SECTION_PROBLEM && *item == '-' && !mb_section_find(experiment, kind, item);
}

static bool select_list(const mb_experiment *experiment, mb_section_kind kind, const char *list,
                        mb_list *names, mb_plan *plan, mb_error *error) {
    mb_list items = {0};
    mb_index seen = {0};
    bool ok = mb_split_names(experiment, kind, list, &items, error);
    for (size_t i = 0; ok && i < items.count; i++) {
        mb_list found = {0};
        if (excludes(experiment, kind, items.items[i]))
            drop_matching(names, items.items[i] + 1);
        else
            ok = select_item(experiment, kind, items.items[i], &found, plan, error) &&
                 add_distinct(&found, &seen, names, error);
        mb_list_free(&found);
    }
    ok = ok && (names->count > 0 || MB_BAD_INPUT(error, "the list leaves nothing"));
    mb_list_free(&items);
    mb_index_free(&seen);
    return ok;
}

bool mb_select_list(const mb_experiment *experiment, mb_section_kind kind, const char *list,
                    mb_list *names, mb_error *error) {
    return select_list(experiment, kind, list, names, NULL, error);
}

bool mb_select_problems(mb_plan *plan, const char *list, mb_list *names, mb_error *error) {
    return select_list(plan->experiment, MB_SECTION_PROBLEM, list, names, plan, error);
}
