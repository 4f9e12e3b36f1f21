#include "problems/transform.h"

#include "problems/argument.h"
#include "problems/transforms/wrapper.h"
#include "text/array.h"
#include "text/names.h"

typedef struct transform {
    const char *name, *summary;
    mb_wrap *wrap;
    mb_param arguments[MB_MOST_ARGUMENTS];
} transform;

static mb_problem *wrap_none(const mb_problem *inner, double level, uint64_t seed,
                             mb_error *error) {
    (void)level, (void)seed;
    mb_problem *p = mb_wrapper_new(inner, 0, NULL, error);
    if (!p)
        return NULL;
    mb_wrapper_adopt(p, inner, inner);
    p->data = inner->data;
    p->truth = inner->truth;
    p->reseed = inner->reseed;
    return p;
}

static const transform TRANSFORMS[] = {
    {"none", "The problem as it is", .wrap = wrap_none},
    {"noise",
     "Adds LEVEL max(1, |f|) N(0, 1) to each value; noise:LEVEL, 1e-3 by default",
     mb_wrap_noise,
     {{"level", MB_PARAM_REAL, "1e-3", "[0, 1e6]", NULL}}},
    {"digits",
     "Rounds each value to D significant digits; digits:D, 6 by default",
     mb_wrap_digits,
     {{"number of digits", MB_PARAM_INTEGER, "6", "[1, 17]", NULL}}},
    {"nan",
     "Returns NaN from a share P of the calls; nan:P, 0.05 by default",
     mb_wrap_nan,
     {{"share", MB_PARAM_REAL, "0.05", "[0, 1]", NULL}}},
    {"rotation", "Rotates the coordinates at random", .wrap = mb_wrap_rotation},
    {"permutation", "Puts the variables in another order", .wrap = mb_wrap_permutation},
    {"scaling",
     "Scales each variable by a power of 2 from 1/C to C; scaling:C, 128 by default",
     mb_wrap_scaling,
     {{"greatest factor", MB_PARAM_REAL, "128", "[2, 1e100]", NULL}}},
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

bool mb_transforms_select(const char *item, mb_list *names, mb_error *error) {
    const char *pattern = mb_same_name(item, "all") ? "*" : item;
    bool found = false;
    for (size_t k = 0; k < MB_COUNT(TRANSFORMS); k++)
        if (mb_name_matches(pattern, TRANSFORMS[k].name)) {
            found = true;
            if (!mb_list_add_once(names, TRANSFORMS[k].name, error))
                return false;
        }
    mb_full_name full;
    return found || (find(item, &full, error) && mb_list_add_once(names, full.text, error));
}

mb_problem *mb_transform(const mb_problem *inner, const char *name, uint64_t seed,
                         mb_error *error) {
    mb_full_name full = {0};
    const transform *t = find(name, &full, error);
    if (!t)
        return NULL;
    if (t->wrap != wrap_none && (inner->truth || inner->reseed)) {
        MB_FAIL(error, MB_ERR_UNSUPPORTED, "%s cannot wrap a problem that is already noisy",
                t->name);
        return NULL;
    }
    return t->wrap(inner, full.arguments[0], seed, error);
}
