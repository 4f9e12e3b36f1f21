#include "results/analysis/guess_uses.h"

#include "text/ini.h"
#include "text/names.h"
#include <string.h>

/* The solvers and peers of 0.2, in the order of mb_uses. The list is closed. */
static mb_uses guess_by_name(const char *name) {
    static const char *const methods[] = {
        ("coordinate|hooke-jeeves|simplex|nelder-mead|trust-model|silin-1|silin-2|grid|dichotomy|"
         "halving|golden|newton-1d-fd|parabolic|brent|nlopt-neldermead|nlopt-sbplx|nlopt-praxis|"
         "nlopt-newuoa|nlopt-bobyqa|gsl-nmsimplex2"),
        ("gradient|newton|newton-fd|two-stage|two-stage-fd|bfgs|lbfgs|cg|silin-3|tangent|newton-1d|"
         "cubic|nlopt-lbfgs|gsl-bfgs2|gsl-conjugate-pr"),
        "levenberg-marquardt|minpack-lm", "polyakova|polyakova-pair|polyakova-plane"};
    size_t place = 0;
    for (mb_uses uses = MB_USES_VALUES; uses <= MB_USES_PIECES; uses++)
        if (mb_parse_choice(name, methods[uses], "", &place, NULL))
            return uses;
    return MB_USES_UNKNOWN;
}

/* The [solver] sections of an experiment. */
typedef struct sections {
    mb_index names; /* the value of each is its mb_uses, as far as the section tells */
    mb_index_entry *current;
    bool outside, needs_residuals;
    mb_uses method;
} sections;

static bool begin_section(void *context, const char *word, const char *name, int line,
                          mb_error *error) {
    sections *in = context;
    (void)line;
    in->current = NULL;
    in->outside = in->needs_residuals = false;
    in->method = guess_by_name(name);
    if (!mb_same_name(word, "solver"))
        return true;
    in->current = mb_index_at(&in->names, name, strlen(name), in->method);
    return in->current || MB_NO_MEMORY(error);
}

/* Outside code is offered residuals only if it needs them, and never pieces. */
static bool read_entry(void *context, const char *key, char *value, int line, mb_error *error) {
    sections *in = context;
    (void)line, (void)error;
    in->outside |= mb_same_name(key, "plugin") || mb_same_name(key, "command");
    if (mb_same_name(key, "needs"))
        in->needs_residuals = mb_same_name(value, "residuals") || mb_same_name(value, "jacobian");
    if (mb_same_name(key, "method"))
        in->method = guess_by_name(value);
    if (in->current)
        in->current->value = in->needs_residuals ? MB_USES_RESIDUALS
                             : in->outside       ? MB_USES_VALUES
                                                 : in->method;
    return true;
}

static bool choose_form(void *context, const char *key, mb_value_form *form, mb_error *error) {
    (void)context, (void)error;
    *form =
        mb_same_name(key, "method") || mb_same_name(key, "needs") ? MB_FORM_TEXT : MB_FORM_COMMAND;
    return true;
}

/* The counts say whether it took derivatives, since a step rule or a parameter can change that. */
static mb_uses with_counts(mb_uses uses, const mb_study_solver *solver) {
    if (uses == MB_USES_UNKNOWN)
        uses = MB_USES_VALUES_OR_MORE;
    return solver->differentiates ? mb_with_derivatives(uses) : mb_without_derivatives(uses);
}

/* An experiment that cannot be read leaves the later solvers to their names. */
bool mb_guess_uses(mb_study *study, size_t first, const char *experiment, bool counted) {
    static const mb_ini_format format = {begin_section, choose_form, read_entry, false};
    sections in = {0};
    mb_error error;
    bool ok = !experiment || mb_ini_read(experiment, "", &format, &in, &error) ||
              error.code != MB_ERR_MEMORY;
    for (size_t i = first; ok && i < study->solver_count; i++) {
        mb_study_solver *solver = &study->solvers[i];
        const mb_index_entry *entry = mb_index_at(&in.names, solver->method, strlen(solver->method),
                                                  guess_by_name(solver->method));
        ok = entry != NULL;
        if (ok && solver->uses == MB_USES_UNKNOWN)
            solver->uses =
                counted ? with_counts((mb_uses)entry->value, solver) : (mb_uses)entry->value;
    }
    mb_index_free(&in.names);
    return ok;
}
