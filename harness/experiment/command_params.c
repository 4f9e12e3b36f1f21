/* The parameters of a solver that is a command. */
#include "harness/experiment/planning.h"

#include "harness/experiment/keys.h"
#include "minimize/settings.h"
#include "text/number.h"
#include <string.h>

bool mb_is_command(const mb_plan_solver *pair) {
    return mb_entry_find(pair->method->origin.section, "command") != NULL;
}

static bool declares(const mb_plan_solver *pair, const char *key) {
    if (!mb_is_command(pair))
        return mb_solver_has(pair->solver, key, NULL);
    mb_label varied;
    mb_format(varied.text, sizeof varied.text, MB_VARY "%s", key);
    const mb_section *section = pair->method->origin.section;
    return mb_entry_find(section, key) || mb_entry_find(section, varied.text);
}

static bool some_declare(const mb_plan *plan, const char *key, bool commands) {
    for (size_t i = 0; i < plan->solver_count; i++)
        if (mb_is_command(&plan->solvers[i]) == commands && declares(&plan->solvers[i], key))
            return true;
    return false;
}

bool mb_pair_takes(const mb_plan *plan, const mb_plan_solver *pair, const char *key) {
    if (!mb_is_command(pair))
        return declares(pair, key);
    return !mb_key_find(MB_SECTION_SOLVER, key) &&
           (declares(pair, key) || !some_declare(plan, key, false));
}

static bool note_if_unclaimed(mb_plan *plan, const char *key, mb_error *error) {
    if (!key || some_declare(plan, key, false) || some_declare(plan, key, true))
        return true;
    mb_label note;
    mb_format(note.text, sizeof note.text,
              "no solver declares the parameter '%.60s', so it goes to the commands", key);
    return mb_list_add_once(&plan->notes, note.text, error);
}

bool mb_note_unclaimed_keys(mb_plan *plan, mb_error *error) {
    const mb_experiment *experiment = plan->experiment;
    size_t commands = 0;
    for (size_t i = 0; i < plan->solver_count; i++)
        commands += mb_is_command(&plan->solvers[i]);
    if (commands == 0 || commands == plan->solver_count)
        return true;
    bool ok = true;
    for (size_t i = 0; ok && i < experiment->set.count; i++)
        ok = note_if_unclaimed(plan, experiment->set.entries[i].key, error);
    for (size_t i = 0; ok && i < experiment->sweep.count; i++)
        ok = note_if_unclaimed(plan, mb_after_prefix(experiment->sweep.entries[i].key, MB_VARY),
                               error);
    return ok;
}

/* One slip from a long key of the section is a mistake; `step` and `seeds` may well be meant. */
static bool check_spelling(const char *key, mb_error *error) {
    enum { ONE_SLIP = 2, LONG = 6 };
    mb_nearest nearest = {.typed = key};
    mb_keys_offer(MB_SECTION_SOLVER, &nearest);
    return nearest.distance > ONE_SLIP || strlen(nearest.best) < LONG ||
           MB_UNKNOWN(error, "key", &nearest);
}

bool mb_put_command_param(mb_buffer *out, const mb_plan_solver *pair, const char *key,
                          const char *value, mb_error *error) {
    size_t which = 0;
    if (mb_parse_choice(key, "n|m|tol|budget|seed|x", "", &which, NULL) ||
        (pair->method->method->keeps_bounds &&
         mb_parse_choice(key, "lower|upper", "", &which, NULL)))
        return MB_BAD_INPUT(
            error, "a command gets '%s' from the sweep, so no parameter can have that name", key);
    if (strpbrk(key, " \t"))
        return MB_BAD_INPUT(error, "the name of a command's parameter must be one word");
    if (!check_spelling(key, error))
        return false;
    mb_putf(out, " %s=", key);
    for (const char *c = value; *c; c++) {
        if (!strchr(" \t\n", *c))
            mb_put_char(out, *c);
        else if (c > value && !strchr(", \t\n", c[-1]))
            return MB_BAD_INPUT(error,
                                "the value of a command's parameter must be one word, or a "
                                "list with commas, not '%.60s'",
                                value);
    }
    return true;
}
