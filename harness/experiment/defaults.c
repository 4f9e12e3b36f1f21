/* What an experiment takes when it names no problems or no solvers. */
#include "harness/experiment/experiment.h"

#include "text/ini_value.h"

static const unsigned char BENCH[] = {
#include "bench.ini.inc"
};

/* A file that defines problems or solvers and lists none means those it defines. */
static bool list_own(mb_experiment *experiment, mb_section_kind kind, const char *key,
                     mb_error *error) {
    const mb_sections *own = &experiment->named[kind];
    if (own->count == 0 || mb_entry_find(&experiment->sweep, key))
        return true;
    mb_buffer list = {0};
    for (size_t i = 0; i < own->count; i++) {
        mb_put_name(&list, own->items[i]->name);
        mb_put_char(&list, ',');
    }
    bool ok = mb_buffer_check(&list, error) &&
              mb_entry_put(&experiment->sweep, key, list.data, own->items[0]->line, error);
    mb_buffer_free(&list);
    return ok;
}

static bool borrow(mb_section *sweep, const mb_entry *entry, mb_error *error) {
    return !entry || mb_entry_find(sweep, entry->key) ||
           mb_entry_put(sweep, entry->key, entry->value, MB_FROM_DEFAULT, error);
}

/* The list of solvers may name these. One of the user's own with the same name stands. */
static bool borrow_solvers(mb_experiment *experiment, const mb_sections *sections,
                           mb_error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < sections->count; i++) {
        const mb_section *from = sections->items[i];
        if (mb_section_find(experiment, MB_SECTION_SOLVER, from->name))
            continue;
        mb_section *to =
            mb_section_add(experiment, MB_SECTION_SOLVER, from->name, MB_FROM_DEFAULT, error);
        ok = to != NULL;
        for (size_t k = 0; ok && k < from->count; k++)
            ok = borrow(to, &from->entries[k], error);
    }
    return ok;
}

bool mb_experiment_complete(mb_experiment *experiment, mb_error *error) {
    mb_section *sweep = &experiment->sweep;
    mb_experiment bench = {0};
    bool ok = list_own(experiment, MB_SECTION_PROBLEM, "problems", error) &&
              list_own(experiment, MB_SECTION_SOLVER, "solvers", error) &&
              mb_experiment_parse(&bench, (const char *)BENCH, "bench.ini", error);
    bool has_solvers = mb_entry_find(sweep, "solvers") != NULL;
    bool whole = !experiment->path && !has_solvers && !mb_entry_find(sweep, "problems");
    for (size_t i = 0; ok && whole && i < bench.sweep.count; i++)
        ok = borrow(sweep, &bench.sweep.entries[i], error);
    ok = ok && borrow(sweep, mb_entry_find(&bench.sweep, "problems"), error) &&
         borrow(sweep, mb_entry_find(&bench.sweep, "solvers"), error) &&
         (has_solvers || borrow_solvers(experiment, &bench.named[MB_SECTION_SOLVER], error)) &&
         (has_solvers || borrow(sweep, mb_entry_find(&bench.sweep, "steps"), error));
    mb_experiment_free(&bench);
    return ok;
}
