#include "plots/study/wording.h"

#include "plots/words.h"
#include "results/analysis/range.h"
#include "results/analysis/stored_runs.h"
#include "text/array.h"
#include <math.h>
#include <string.h>

static mb_digits rounded_text(double value, int digits) {
    mb_digits out = {"–"};
    if (value >= 999.5 && value < 1e9)
        mb_format(out.text, sizeof out.text, "%.0f", value);
    else if (isfinite(value))
        mb_format(out.text, sizeof out.text, "%.*g", digits, value);
    return out;
}

mb_digits mb_count_text(double count) {
    return rounded_text(count, 4);
}

mb_digits mb_ratio_text(double ratio) {
    return rounded_text(ratio, 3);
}

mb_digits mb_factor_text(double ratio) {
    mb_digits out;
    mb_format(out.text, sizeof out.text, "%.*f", ratio >= 0.1 ? 2 : ratio >= 0.001 ? 4 : 8, ratio);
    return out;
}

mb_digits mb_small_text(double value) {
    mb_digits out = rounded_text(value, 3);
    if (!(value > 0 && value < 0.1))
        return out;
    char full[16];
    mb_format(full, sizeof full, "%.2e", value);
    int digits = full[3] != '0' ? 4 : full[2] != '0' ? 3 : 1;
    const char *exponent = strchr(full, '-') + 1;
    mb_format(out.text, sizeof out.text, "%.*se-%s", digits, full, exponent + (*exponent == '0'));
    return out;
}

mb_digits mb_tau_text(double tau) {
    mb_digits out = mb_small_text(tau);
    if (tau > 0 && tau < 1 && (strncmp(out.text, "1e", 2) == 0 || strcmp(out.text, "0.1") == 0))
        return mb_power_text((int)round(mb_decades(tau)));
    return out;
}

const char *mb_metric_words(const mb_study *study) {
    static const char *const words[] = {"cost", "number of function evaluations",
                                        "number of gradient evaluations",
                                        "number of Hessian evaluations", "number of iterations"};
    return words[study->metric];
}

const char *mb_metric_axis(const mb_study *study) {
    return study->metric == MB_METRIC_COST && study->tables < study->sources
               ? "cost in evaluations"
               : mb_metric_words(study);
}

const char *mb_success_word(const mb_study *study) {
    return study->scoring == MB_SCORE_RETURNED ? "solved" : "reached";
}

const char *mb_success_verb(const mb_study *study) {
    return study->scoring == MB_SCORE_RETURNED ? "solved" : "reached the target on";
}

const char *mb_count_words(const mb_study *study) {
    return study->scoring == MB_SCORE_RETURNED ? "at termination" : "to the target";
}

const char *mb_plain_label(const mb_study *study, size_t solver) {
    const mb_study_solver *one = &study->solvers[solver];
    return one->label_is_latex ? one->name : one->label;
}

/* The k for which every budget is k(slope n + offset); 0 if there is none. */
static int64_t budget_factor(const mb_study *study, int64_t slope, int64_t offset) {
    int64_t factor = 0;
    for (size_t i = 0; i < study->problem_count; i++) {
        const mb_study_problem *problem = &study->problems[i];
        int64_t unit = slope * problem->n_free + offset;
        if (problem->budget == 0 || unit == 0)
            continue;
        factor = factor > 0 ? factor : problem->budget / unit;
        if (problem->budget % unit != 0 || problem->budget / unit != factor)
            return 0;
    }
    return factor;
}

void mb_put_budget(mb_buffer *out, const mb_study *study) {
    static const struct {
        int64_t slope, offset;
        const char *unit;
    } forms[] = {{0, 1, ""}, {1, 1, "(n + 1)"}, {1, 0, "n"}};
    for (size_t i = 0; i < MB_COUNT(forms); i++) {
        int64_t factor = budget_factor(study, forms[i].slope, forms[i].offset);
        if (factor > 0) {
            mb_putf(out, "a budget of %lld%s", (long long)factor, forms[i].unit);
            return;
        }
    }
    mb_putf(out, "budgets of up to %lld", (long long)study->budget);
}

/* Where they differ, each is followed by the solvers that had it. */
static void put_stored_budgets(mb_buffer *out, const mb_study *study, unsigned budgets) {
    for (size_t k = 0, told = 0; k < MB_STORED_BUDGETS; k++) {
        if (!(budgets >> k & 1U))
            continue;
        mb_putf(out, "%s%lld%s", told++ > 0 ? ", or " : "",
                (long long)mb_stored_budgets[k].constant,
                mb_stored_budgets[k].per_variable > 0 ? "(n + 1)" : "");
        for (size_t i = 0, named = 0; budgets != 1U << k && i < study->solver_count; i++)
            if (study->solvers[i].budgets >> k & 1U)
                mb_putf(out, "%s%s", named++ > 0 ? ", " : " for ",
                        mb_bare_method(&study->solvers[i]).text);
    }
    mb_put_char(out, '.');
}

static void put_stored(mb_buffer *out, const mb_study *study, unsigned budgets) {
    mb_put(out, " Stored");
    size_t renamed = 0; /* so that the mark is gone */
    for (size_t i = 0; i < study->solver_count; i++)
        if (study->solvers[i].stored && study->solvers[i].label != study->solvers[i].name)
            mb_putf(out, "%s%s", renamed++ > 0 ? ", " : " (", mb_plain_label(study, i));
    mb_putf(out,
            "%s: costs that come with minbench, measured from the same starts with a budget of ",
            renamed > 0 ? ")" : "");
    put_stored_budgets(out, study, budgets);
    bool same_budget = budgets == 1U << MB_500_SIMPLICES &&
                       budget_factor(study, 1, 1) == mb_stored_budgets[MB_500_SIMPLICES].constant;
    if (study->budget == 0 || same_budget)
        return;
    mb_put(out, " The other solvers had ");
    mb_put_budget(out, study);
    mb_put(out, ", and a stored cost above that counts as a failure.");
    if (study->outspent > 0)
        mb_putf(out, " %zu stored run%s failed within a smaller budget.", study->outspent,
                mb_plural(study->outspent));
}

void mb_put_sources(mb_buffer *out, const mb_study *study) {
    unsigned budgets = 0;
    for (size_t i = 0; i < study->solver_count; i++)
        budgets |= study->solvers[i].budgets;
    if (budgets != 0)
        put_stored(out, study, budgets);
    if (study->tables > 0 && study->tables < study->sources)
        mb_put(out, " Costs from a table are taken to be to the same target, from start 0.");
    if (study->costs_only && mb_has_repeats(study))
        mb_put(out, " Each such cost is compared with every repeat.");
    if (study->left_out > 0)
        mb_putf(out, " Instances that are missing for some solver are left out (%zu).",
                study->left_out);
}

void mb_put_breakdowns(mb_buffer *out, const mb_study *study, const char *before,
                       const char *after) {
    const mb_score *first = NULL;
    size_t count = 0;
    for (const mb_score *run = study->scores; run < study->scores + study->score_count; run++)
        if ((run->status == MB_FAILED || run->status == MB_TIMEOUT) && count++ == 0)
            first = run;
    if (first)
        mb_putf(out, "%sA solver or objective failed or timed out in %zu run%s, first %s on %s.%s",
                before, count, mb_plural(count), mb_plain_label(study, first->solver),
                study->problems[first->problem].label, after);
}

/* Whether some solver uses this, with its derivatives or without. */
static bool any_uses(const mb_study *study, mb_uses uses) {
    for (size_t i = 0; i < study->solver_count; i++)
        if (mb_without_derivatives(study->solvers[i].uses) == uses)
            return true;
    return false;
}

static void put_difference(mb_buffer *out, const mb_study *study) {
    bool with = false, without = false;
    for (size_t i = 0; i < study->solver_count; i++) {
        mb_uses uses = study->solvers[i].uses;
        with |= mb_without_derivatives(uses) != uses;
        without |= mb_derivative_free(uses);
    }
    bool residuals = any_uses(study, MB_USES_RESIDUAL_VALUES);
    bool pieces = any_uses(study, MB_USES_PIECE_VALUES);
    bool plain = any_uses(study, MB_USES_VALUES);
    const char *parts = !pieces ? "residuals" : !residuals ? "pieces" : "residuals or pieces";
    bool structure = plain && (residuals || pieces);
    if (with && without && structure)
        mb_putf(out, "Some solvers use derivatives and others do not, and some use the %s of f.",
                parts);
    else if (with && without)
        mb_put(out, "Some solvers use derivatives and others do not.");
    else if (structure)
        mb_putf(out, "Some solvers use the %s of f and others do not.", parts);
    else
        mb_put(out, "The solvers may differ in the information that they use.");
}

void mb_put_uses(mb_buffer *out, const mb_study *study, const char *before, const char *after) {
    if (study->solver_count == 0)
        return;
    mb_uses first = study->solvers[0].uses;
    mb_put(out, before);
    if (mb_uses_differ(study))
        put_difference(out, study);
    else if (first == MB_USES_UNKNOWN)
        mb_put(out, "The file does not say which solvers use derivatives.");
    else if (first == MB_USES_VALUES)
        mb_put(out, "Each solver is derivative-free.");
    else
        mb_putf(out, "Each solver uses %s%s.", mb_uses_name(first),
                first >= MB_USES_VALUES_OR_MORE ? "; the file does not say which" : "");
    mb_put(out, after);
}

mb_full_label mb_label_with_uses(const mb_study *study, size_t solver) {
    mb_full_label out;
    const mb_study_solver *one = &study->solvers[solver];
    if (mb_uses_differ(study) && one->stored && one->label == one->name)
        mb_format(out.text, sizeof out.text, "%.*s; %s)", (int)strlen(one->label) - 1, one->label,
                  mb_uses_name(one->uses));
    else if (mb_uses_differ(study))
        mb_format(out.text, sizeof out.text, "%s (%s)", one->label, mb_uses_name(one->uses));
    else
        mb_format(out.text, sizeof out.text, "%s", one->label);
    return out;
}

void mb_put_solvers_that_use(mb_buffer *out, const mb_study *study, mb_uses uses,
                             const char *before, const char *after) {
    enum { MOST_NAMES = 12 };
    mb_index methods = {0};
    for (size_t i = 0; i < study->solver_count; i++) {
        const mb_study_solver *one = &study->solvers[i];
        bool whole_method = true;
        for (size_t k = 0; one->uses == uses && k < study->solver_count; k++)
            whole_method &=
                study->solvers[k].method != one->method || study->solvers[k].uses == uses;
        const char *name =
            whole_method && one->label == one->name ? one->method : mb_plain_label(study, i);
        out->failed |= one->uses == uses && !mb_intern(&methods, name, strlen(name));
    }
    if (methods.count > 0)
        mb_putf(out, "%s%s%s: ", before,
                uses == MB_USES_UNKNOWN ? "Information used is " : "Using ", mb_uses_name(uses));
    for (size_t i = 0; i < methods.count && i < MOST_NAMES; i++)
        mb_putf(out, "%s%s", i > 0 ? ", " : "", methods.entries[i]->key);
    if (methods.count > MOST_NAMES)
        mb_putf(out, " and %zu more", methods.count - MOST_NAMES);
    if (methods.count > 0)
        mb_putf(out, ".%s", after);
    mb_index_free(&methods);
}
