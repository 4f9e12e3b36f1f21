#include "results/filter.h"

#include "text/array.h"
#include "text/names.h"
#include "text/number.h"
#include "text/span.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct item {
    mb_list patterns; /* the first is what was typed */
    double tol;
    int64_t sizes[2];
    bool matched;
    mb_nearest nearest;
} item;

/* The items of one axis. Neighbouring rows mostly agree, so it remembers its last answer. */
typedef struct mb_choice {
    item *items;
    size_t count, capacity;
    mb_label last_name;
    double last_tol;
    bool asked, answer;
} choice;

static const char *const AXIS_NAMES[MB_AXES] = {"problem",   "transformation", "solver",
                                                "step rule", "tolerance",      "problem with n in"};

bool mb_filter_add(mb_filter *filter, mb_axis axis, const char *typed, const mb_list *members,
                   mb_error *error) {
    if (!filter->axes[axis])
        filter->axes[axis] = calloc(1, sizeof(choice));
    choice *chosen = filter->axes[axis];
    if (!chosen || !MB_RESERVE(chosen->items, chosen->capacity, chosen->count + 1))
        return MB_NO_MEMORY(error);
    item *added = &chosen->items[chosen->count++];
    *added = (item){.tol = NAN};
    const char *pattern = mb_same_name(typed, "all") ? "*" : typed;
    if (!mb_list_add(&added->patterns, pattern, error))
        return false;
    added->nearest.typed = added->patterns.items[0];
    for (size_t i = 0; members && i < members->count; i++)
        if (!mb_list_add(&added->patterns, members->items[i], error))
            return false;
    if (axis == MB_AXIS_DIMENSION)
        return mb_parse_span(typed, added->sizes, error);
    return axis != MB_AXIS_TOLERANCE || strcmp(pattern, "*") == 0 ||
           mb_parse_real(typed, 0, INFINITY, &added->tol, error);
}

bool mb_filter_is_empty(const mb_filter *filter) {
    for (size_t axis = 0; axis < MB_AXES; axis++)
        if (filter->axes[axis])
            return false;
    return true;
}

static bool item_matches(const item *asked, const char *name, const char *label, double tol) {
    if (!isnan(asked->tol))
        return asked->tol == tol;
    for (size_t i = 0; i < asked->patterns.count; i++)
        if (mb_name_matches(asked->patterns.items[i], name) ||
            mb_name_matches(asked->patterns.items[i], label))
            return true;
    return false;
}

static bool ask(choice *chosen, const char *name, const char *label, double tol) {
    chosen->asked = true;
    chosen->answer = false;
    for (item *asked = chosen->items; asked < chosen->items + chosen->count; asked++) {
        if (item_matches(asked, name, label, tol))
            asked->matched = chosen->answer = true;
        else if (!asked->matched)
            mb_nearest_offer(&asked->nearest, strchr(asked->nearest.typed, '/') ? label : name);
    }
    return chosen->answer;
}

static bool accepts_name(choice *chosen, const char *name, const char *label) {
    if (!chosen)
        return true;
    if (chosen->asked && strcmp(chosen->last_name.text, label) == 0)
        return chosen->answer;
    mb_format(chosen->last_name.text, sizeof chosen->last_name.text, "%s", label);
    return ask(chosen, name, label, NAN);
}

static bool accepts_tolerance(choice *chosen, double tol) {
    if (!chosen)
        return true;
    if (chosen->asked && chosen->last_tol == tol)
        return chosen->answer;
    chosen->last_tol = tol;
    mb_digits digits = mb_number_text(tol);
    return ask(chosen, digits.text, digits.text, tol);
}

static void number_solver(mb_filter *filter, const mb_row *row) {
    const char *key[] = {mb_intern(&filter->names, row->solver, strlen(row->solver)),
                         mb_intern(&filter->names, row->step, strlen(row->step))};
    const mb_index_entry *entry = mb_index_at(&filter->solvers, key, sizeof key, 0);
    filter->short_of_memory |= !key[0] || !key[1] || !entry;
    filter->last_solver = entry ? entry->number : 0;
}

static bool accepts_size(choice *chosen, const mb_row *row) {
    bool accepted = !chosen || row->n == 0;
    for (size_t i = 0; chosen && row->n > 0 && i < chosen->count; i++)
        if (chosen->items[i].sizes[0] <= row->n_free && row->n_free <= chosen->items[i].sizes[1])
            accepted = chosen->items[i].matched = true;
    return accepted;
}

/* Every axis is asked, so that an item counts as matched whatever the other axes say. */
bool mb_filter_accepts_names(mb_filter *filter, const mb_row *row) {
    choice **axes = filter->axes;
    number_solver(filter, row);
    bool problem = accepts_name(axes[MB_AXIS_PROBLEM], row->problem, row->problem);
    bool transform = accepts_name(axes[MB_AXIS_TRANSFORM], row->transform, row->transform);
    bool step = accepts_name(axes[MB_AXIS_STEP], row->step, row->step);
    bool solver = !axes[MB_AXIS_SOLVER] ||
                  accepts_name(axes[MB_AXIS_SOLVER], row->solver, mb_solver_label(row).text);
    return accepts_size(axes[MB_AXIS_DIMENSION], row) && problem && transform && step && solver;
}

bool mb_filter_accepts(mb_filter *filter, const mb_row *row) {
    bool tolerance = accepts_tolerance(filter->axes[MB_AXIS_TOLERANCE], row->tol);
    return mb_filter_accepts_names(filter, row) && tolerance;
}

bool mb_filter_accepts_skip(mb_filter *filter, const mb_skip *skip) {
    return mb_filter_accepts_names(filter, &(mb_row){.problem = skip->problem,
                                                     .transform = skip->transform,
                                                     .solver = skip->solver,
                                                     .step = skip->step});
}

const char *mb_filter_nearest_miss(const mb_filter *filter, mb_axis axis) {
    const choice *chosen = filter->axes[axis];
    for (size_t i = 0; chosen && i < chosen->count; i++)
        if (chosen->items[i].matched)
            return NULL;
    return chosen && chosen->asked ? chosen->items[0].nearest.best : NULL;
}

bool mb_filter_check(const mb_filter *filter, mb_error *error) {
    if (filter->short_of_memory)
        return MB_NO_MEMORY(error);
    for (size_t axis = 0; axis < MB_AXES; axis++) {
        const choice *chosen = filter->axes[axis];
        for (size_t i = 0; chosen && i < chosen->count; i++) {
            const mb_nearest *nearest = &chosen->items[i].nearest;
            if (chosen->items[i].matched)
                continue;
            if (!nearest->best[0])
                return MB_BAD_INPUT(error, "the results have no %s '%.200s'", AXIS_NAMES[axis],
                                    nearest->typed);
            return MB_BAD_INPUT(error, "the results have no %s '%.200s'; the nearest is '%s'",
                                AXIS_NAMES[axis], nearest->typed, nearest->best);
        }
    }
    return true;
}

void mb_filter_free(mb_filter *filter) {
    for (size_t axis = 0; axis < MB_AXES; axis++) {
        choice *chosen = filter->axes[axis];
        if (!chosen)
            continue;
        for (size_t i = 0; i < chosen->count; i++)
            mb_list_free(&chosen->items[i].patterns);
        free(chosen->items);
        free(chosen);
    }
    mb_index_free(&filter->names);
    mb_index_free(&filter->solvers);
    *filter = (mb_filter){0};
}
