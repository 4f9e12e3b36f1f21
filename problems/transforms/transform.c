#include "problems/transform.h"

#include "numerics/pcg.h"
#include "problems/argument.h"
#include "problems/transforms/wrapper.h"
#include "text/array.h"
#include "text/names.h"
#include "text/number.h"
#include <stdlib.h>
#include <string.h>

enum { MOST_STAGES = 6 }; /* so that the name of any combination fits a results file */

typedef struct transform {
    const char *name, *summary;
    mb_wrap *wrap;
    mb_param arguments[MB_MOST_ARGUMENTS];
    bool spoils; /* the values; otherwise it changes the coordinates */
} transform;

static mb_problem *wrap_none(const mb_problem *inner, double level, uint64_t seed,
                             mb_error *error) {
    (void)level, (void)seed;
    mb_problem *p = mb_wrapper_new(inner, 0, NULL, error);
    if (!p)
        return NULL;
    mb_wrapper_adopt(p, inner, inner);
    p->data = inner->data;
    p->reseed = inner->reseed;
    return p;
}

#define LEVEL                                                                                      \
    { "level", MB_PARAM_REAL, "1e-3", "[0, 1e6]", NULL }

static const transform TRANSFORMS[] = {
    {"none", "The problem as it is", .wrap = wrap_none},
    {"noise",
     "Adds LEVEL max(1, |f|) N(0, 1) to each value; noise:LEVEL, 1e-3 by default",
     mb_wrap_noise,
     {LEVEL},
     true},
    {"digits",
     "Rounds each value to D significant digits; digits:D, 6 by default",
     mb_wrap_digits,
     {{"number of digits", MB_PARAM_INTEGER, "6", "[1, 17]", NULL}},
     true},
    {"nan",
     "Returns NaN from a fraction P of the calls; nan:P, 0.05 by default",
     mb_wrap_nan,
     {{"share", MB_PARAM_REAL, "0.05", "[0, 1]", NULL}},
     true},
    {"rotation", "Rotates the coordinates at random", .wrap = mb_wrap_rotation},
    {"permutation", "Puts the variables in another order", .wrap = mb_wrap_permutation},
    {"scaling",
     "Scales each variable by a power of 2 from 1/C to C; scaling:C, 128 by default",
     mb_wrap_scaling,
     {{"greatest factor", MB_PARAM_REAL, "128", "[2, 1e100]", NULL}},
     false},
    {"absolute-noise",
     "Adds LEVEL N(0, 1) to each value; absolute-noise:LEVEL, 1e-3 by default",
     mb_wrap_absolute_noise,
     {LEVEL},
     true},
    {"relative-noise",
     "Adds LEVEL f N(0, 1) to each value; relative-noise:LEVEL, 1e-3 by default",
     mb_wrap_relative_noise,
     {LEVEL},
     true},
    {"residual-noise",
     "Adds LEVEL N(0, 1) to each residual; residual-noise:LEVEL, 1e-3 by default",
     mb_wrap_residual_noise,
     {LEVEL},
     true},
    {"wild-noise",
     "Moré and Wild's deterministic relative noise; wild-noise:LEVEL, 1e-3 by default",
     mb_wrap_wild_noise,
     {LEVEL},
     true},
    {"grid",
     "Rounds each variable to a multiple of H; grid:H, 1e-3 by default",
     mb_wrap_grid,
     {{"spacing", MB_PARAM_REAL, "1e-3", "(0, 1e100]", NULL}},
     true},
};

bool mb_transform_at(size_t index, const char **name, const char **summary) {
    if (index >= MB_COUNT(TRANSFORMS))
        return false;
    *name = TRANSFORMS[index].name;
    *summary = TRANSFORMS[index].summary;
    return true;
}

static const transform *find(const char *name, mb_full_name *full, mb_error *error) {
    mb_nearest nearest = {.typed = name};
    for (const transform *t = TRANSFORMS; t < TRANSFORMS + MB_COUNT(TRANSFORMS); t++) {
        if (mb_is_named(name, t->name))
            return mb_read_full_name(name, t->name, t->arguments, full, error) ? t : NULL;
        mb_nearest_offer(&nearest, t->name);
    }
    mb_error_unknown(error, "transformation", &nearest);
    return NULL;
}

/* Transformations joined by "+", in the order in which they are applied. */
typedef struct combination {
    size_t count;
    const transform *stages[MOST_STAGES];
    double levels[MOST_STAGES];
    char name[MOST_STAGES * sizeof(mb_full_name)];
} combination;

/* The "+" of a number, as in 1e+3, joins nothing. */
static size_t stage_length(const char *text) {
    size_t length = strcspn(text, "+");
    while (text[length] && strspn(text + length + 1, "0123456789.") > 0)
        length += 1 + strcspn(text + length + 1, "+");
    return length;
}

static bool add_stage(combination *c, const char *text, size_t length, mb_error *error) {
    while (length > 0 && *text == ' ')
        text++, length--;
    while (length > 0 && text[length - 1] == ' ')
        length--;
    if (length == 0)
        return MB_BAD_INPUT(error, "a '+' needs a transformation on each side");
    if (c->count == MOST_STAGES)
        return MB_BAD_INPUT(error, "at most %d transformations combine", MOST_STAGES);
    char typed[MB_LONGEST_FULL_NAME + 1];
    if (length >= sizeof typed)
        return MB_BAD_INPUT(error, "the name of a transformation is too long");
    mb_format(typed, sizeof typed, "%.*s", (int)length, text);
    mb_full_name full = {0};
    if (!(c->stages[c->count] = find(typed, &full, error)))
        return false;
    size_t used = strlen(c->name);
    mb_format(c->name + used, sizeof c->name - used, "%s%s", used ? "+" : "", full.text);
    c->levels[c->count++] = full.arguments[0];
    return true;
}

static bool read_combination(const char *text, combination *c, mb_error *error) {
    *c = (combination){0};
    for (;; text++) {
        size_t length = stage_length(text);
        if (!add_stage(c, text, length, error))
            return false;
        text += length;
        if (!*text)
            return true;
    }
}

bool mb_transforms_select(const char *item, mb_list *names, mb_error *error) {
    const char *pattern = mb_same_name(item, "all") ? "*" : item;
    bool found = false;
    for (size_t k = 0; k < MB_COUNT(TRANSFORMS); k++)
        if (mb_name_matches(pattern, TRANSFORMS[k].name)) {
            found = true;
            if (!mb_list_add_once(names, TRANSFORMS[k].name, error))
                return false;
        }
    combination c;
    return found || (read_combination(item, &c, error) && mb_list_add_once(names, c.name, error));
}

/* The last stage, owning all that it rests on. */
typedef struct chain {
    mb_problem problem;
    size_t count;
    mb_problem *links[2 * MOST_STAGES];
} chain;

static void close_chain(mb_problem *problem) {
    chain *owner = (chain *)problem;
    while (owner->count > 0)
        mb_problem_close(owner->links[--owner->count]);
    free(owner);
}

static const mb_problem *own(chain *owner, mb_problem *link) {
    return owner->links[owner->count++] = link;
}

/* `seen` goes through every stage, and `clean` through the changes of coordinates alone. */
static bool build_chain(chain *owner, const mb_problem *inner, const combination *c, uint64_t seed,
                        mb_error *error) {
    const mb_problem *seen = inner, *clean = inner;
    for (size_t k = 0; k < c->count; k++) {
        const transform *t = c->stages[k];
        bool spoilt = seen != clean;
        if (t->wrap != wrap_none && (inner->truth || inner->reseed))
            return MB_FAIL(error, MB_ERR_UNSUPPORTED,
                           "%s cannot wrap a problem that is already noisy", t->name);
        if (!(seen = own(owner, t->wrap(seen, c->levels[k], seed, error))))
            return false;
        if (t->spoils)
            continue;
        if (!(clean = spoilt ? own(owner, t->wrap(clean, c->levels[k], seed, error)) : seen))
            return false;
        seed = mb_hash_number(seed, 1);
    }
    owner->problem = *seen;
    owner->problem.truth = seen != clean ? clean : inner->truth;
    owner->problem.close = close_chain;
    return true;
}

mb_problem *mb_transform(const mb_problem *inner, const char *name, uint64_t seed,
                         mb_error *error) {
    combination c;
    if (!read_combination(name, &c, error))
        return NULL;
    chain *owner = calloc(1, sizeof *owner);
    if (!owner) {
        MB_NO_MEMORY(error);
        return NULL;
    }
    if (build_chain(owner, inner, &c, seed, error))
        return &owner->problem;
    close_chain(&owner->problem);
    return NULL;
}
