#include "problems/registry.h"

#include "numerics/vector.h"
#include "problems/entry.h"
#include "problems/formula/formula.h"
#include "problems/sif/files.h"
#include "problems/sif/sif.h"
#include "problems/sif/suite.h"
#include <string.h>

static const mb_suite *const SUITES[] = {
    &mb_core_suite,       &mb_practicum_suite,    &mb_scalar_suite,  &mb_examples_suite,
    &mb_mgh_suite,        &mb_more_wild_suite,    &mb_minimax_suite, &mb_generated_suite,
    &mb_lv_minimax_suite, &mb_lv_nonsmooth_suite, &mb_haarala_suite,
};

const mb_suite_info *mb_suite_at(size_t index) {
    return index < MB_COUNT(SUITES) ? &SUITES[index]->info
                                    : mb_sif_suite_at(index - MB_COUNT(SUITES));
}

/* The entries of all suites in a row; NULL past the last. */
static const mb_suite_entry *entry_at(size_t index) {
    for (size_t k = 0; k < MB_COUNT(SUITES); index -= SUITES[k++]->count)
        if (index < SUITES[k]->count)
            return &SUITES[k]->entries[index];
    return NULL;
}

static const mb_suite_entry *find_entry(const char *name) {
    const mb_suite_entry *entry = NULL;
    for (size_t k = 0; (entry = entry_at(k)) && !mb_is_named(name, entry->name); k++)
        continue;
    return entry;
}

const mb_param *mb_problem_argument(const char *name, size_t index) {
    const mb_suite_entry *entry = index < MB_MOST_ARGUMENTS ? find_entry(name) : NULL;
    return entry && entry->arguments[index].name ? &entry->arguments[index] : NULL;
}

static const mb_suite *find_suite(const char *name) {
    for (size_t k = 0; k < MB_COUNT(SUITES); k++)
        if (mb_same_name(name, SUITES[k]->info.name))
            return SUITES[k];
    return NULL;
}

static void offer_problems(mb_nearest *nearest) {
    for (size_t k = 0; entry_at(k); k++)
        mb_nearest_offer(nearest, entry_at(k)->name);
    mb_sif_suggest(nearest);
}

void mb_problems_offer(mb_nearest *nearest) {
    offer_problems(nearest);
    for (size_t k = 0; mb_suite_at(k); k++)
        mb_nearest_offer(nearest, mb_suite_at(k)->name);
}

static bool unknown_problem(const char *name, mb_error *error) {
    const mb_suite *suite = find_suite(name);
    if (suite || mb_is_sif_suite(name))
        return MB_BAD_INPUT(error, "'%s' is a suite; name one of its problems, such as '%s'", name,
                            suite ? suite->entries->name : MB_SIF_PREFIX "ROSENBR");
    mb_nearest nearest = {.typed = name};
    offer_problems(&nearest);
    return MB_UNKNOWN(error, "problem", &nearest);
}

static bool select_suite(const mb_suite *suite, mb_list *names, mb_error *error) {
    for (size_t k = 0; k < suite->count; k++)
        if (!mb_list_add_once(names, suite->entries[k].name, error))
            return false;
    return true;
}

bool mb_problems_select(const char *item, mb_list *names, mb_error *error) {
    if (mb_is_sif_suite(item) || mb_is_sif_name(item))
        return mb_sif_select(item, names, error);
    mb_full_name full;
    const mb_suite_entry *entry = find_entry(item);
    if (entry)
        return mb_read_full_name(item, entry->name, entry->arguments, &full, error) &&
               mb_list_add_once(names, full.text, error);
    const mb_suite *suite = find_suite(item);
    if (suite)
        return select_suite(suite, names, error);
    const char *pattern = mb_same_name(item, "all") ? "*" : item;
    bool found = false;
    for (size_t k = 0; (entry = entry_at(k)); k++)
        if (mb_name_matches(pattern, entry->name)) {
            found = true;
            if (!mb_list_add_once(names, entry->name, error))
                return false;
        }
    if (found)
        return true;
    mb_nearest nearest = {.typed = item};
    mb_problems_offer(&nearest);
    return MB_UNKNOWN(error, "problem", &nearest);
}

mb_problem *mb_named_problem_open(const char *name, mb_error *error) {
    if (mb_is_sif_name(name))
        return mb_sif_open(name, error);
    mb_full_name full;
    const mb_suite_entry *entry = find_entry(name);
    if (!entry)
        unknown_problem(name, error);
    if (!entry || !mb_read_full_name(name, entry->name, entry->arguments, &full, error))
        return NULL;
    mb_problem *p = entry->same_as ? mb_named_problem_open(entry->same_as, error)
                    : entry->open  ? entry->open(entry, full.arguments, error)
                                   : mb_formula_open(entry->description, error);
    if (!p)
        return NULL;
    p->name = entry->name;
    if (entry->arguments[0].name)
        mb_problem_rename(p, full.text);
    if (entry->minimum != MB_MINIMUM_UNKNOWN) {
        p->minimum = entry->minimum;
        p->f_star = entry->minimum == MB_MINIMUM_NONE ? NAN : entry->f_star;
    }
    p->description = entry->description;
    p->source = entry->source;
    if (entry->start)
        p->start = entry->start;
    if (entry->lower < entry->upper) {
        p->traits |= MB_ON_INTERVAL;
        p->lower = entry->lower;
        p->upper = entry->upper;
    }
    return p;
}

static bool is_lone_word(const char *text) {
    size_t letters = 0;
    for (const char *c = text; *c; c++) {
        bool letter = mb_lower(*c) >= 'a' && mb_lower(*c) <= 'z';
        if (!letter && (c == text || !strchr("0123456789-_:.", *c)))
            return false;
        letters += letter && !strchr("xyzXYZ", *c);
    }
    return letters >= 2;
}

mb_problem *mb_problem_from_text(const char *text, mb_error *error) {
    if (find_entry(text) || mb_is_sif_name(text))
        return mb_named_problem_open(text, error);
    mb_problem *problem = mb_formula_open(text, error);
    if (!problem && is_lone_word(text))
        unknown_problem(text, error);
    return problem;
}

bool mb_problem_stationary(const mb_problem *problem, size_t index, double *x, double *f,
                           const char **kind) {
    /* The address tells a built-in problem from another that bears its name. */
    const mb_suite_entry *entry = problem->name ? find_entry(problem->name) : NULL;
    if (!entry || entry->name != problem->name || !entry->stationary)
        return false;
    const mb_stationary *point = entry->stationary;
    for (; point->kind && index > 0; index--)
        point++;
    if (!point->kind)
        return false;
    mb_copy(problem->n, point->x, x);
    *f = point->f;
    *kind = point->kind;
    return true;
}
