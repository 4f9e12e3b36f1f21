/* The captions of profiles. */
#include "plots/study/wording.h"

#include <math.h>

void mb_put_target(mb_buffer *out, const mb_study *studies, size_t count) {
    if (isnan(studies->tau))
        return;
    mb_put(out, " The target is f ≤ f* + τ(f₀ − f*), with τ = ");
    for (size_t i = 0; i < count; i++)
        mb_putf(out, "%s%s", mb_joint(i, count), mb_tau_text(studies[i].tau).text);
    mb_put_char(out, '.');
}

void mb_put_profile_caption(mb_buffer *out, const mb_study *study, mb_profile_kind kind) {
    static const char *const names[] = {"Performance profiles", "Data profiles",
                                        "Empirical distribution of run lengths"};
    const char *metric = mb_metric_words(study);
    mb_putf(out, "%s: the fraction of the ", names[kind]);
    mb_put_instances(out, study);
    mb_put(out, study->scoring == MB_SCORE_RETURNED ? " solved by the returned point"
                                                    : " on which the target is reached");
    if (kind == MB_PERFORMANCE)
        mb_putf(out, " within a given factor of the lowest %s of any solver.", metric);
    else
        mb_putf(out, " within a given %s%s.", metric, kind == MB_DATA ? ", in units of n + 1" : "");
    if (kind == MB_ECDF && study->traced && study->targets > 1)
        mb_put(out,
               " The fraction is a mean over the target and the looser ones, five to a decade.");
    mb_bounds budgets = mb_profile_budgets(study, kind);
    if (study->budget > 0 && budgets.low < budgets.high && study->metric == MB_METRIC_COST)
        mb_putf(out, " Beyond %s, the budget of some problems is exhausted.",
                mb_count_text(budgets.low).text);
}

void mb_put_log_ratio_caption(mb_buffer *out, const mb_study *study, size_t a, size_t b) {
    const char *first = mb_plain_label(study, a);
    mb_putf(out, "Log-ratio profile: log₂ of the %s %s of %s over that of %s, for the ",
            mb_metric_words(study), mb_count_words(study), first, mb_plain_label(study, b));
    mb_put_instances(out, study);
    mb_putf(
        out,
        ". Bars below zero favour %s. A bar of full height means that only one solver succeeds; "
        "where both fail, there is a pale bar at each end.",
        first);
}

void mb_put_profile_conditions(mb_buffer *out, const mb_study *studies, size_t count, bool band) {
    mb_put_target(out, studies, count);
    if (studies->budget > 0) {
        mb_put(out, " Runs had ");
        mb_put_budget(out, studies);
        mb_put_char(out, '.');
    }
    mb_put_conditions(out, mb_strictest(studies, count), band);
    mb_put_sources(out, studies);
}
