#include "plots/report/caveats.h"

#include "plots/study/wording.h"
#include <stdlib.h>

void mb_put_warnings(mb_buffer *out, const mb_study *study) {
    mb_put_doubts(out, study);
    mb_put_breakdowns(out, study, " ", "");
    if (study->shard_count > 1 && study->sources == 1)
        mb_putf(out, " This file is only one of %lld shards.", (long long)study->shard_count);
}

/* It may be none of the leaders. With two solvers, the table shows it. */
static void put_derivative_free(mb_buffer *out, const mb_study *study, const mb_ranking *ranking) {
    for (size_t i = 0; ranking->count > 2 && i < ranking->count; i++) {
        const mb_standing *one = &ranking->standings[i];
        if (study->solvers[one->solver].uses != MB_USES_VALUES)
            continue;
        if (one->of.successes > 0)
            mb_putf(out, " Of those that use only values of f, %s ranks first (%zu %s).",
                    mb_plain_label(study, one->solver), one->of.successes, mb_success_word(study));
        return;
    }
}

static void put_other_taus(mb_buffer *out, const mb_study *study, const mb_ranking *ranking,
                           const mb_chart_options *options) {
    mb_putf(out, " The findings and tables are for τ = %s.", mb_tau_text(study->tau).text);
    size_t told = 0;
    for (const mb_study *at = options->by_tau; at < options->by_tau + options->tau_count; at++) {
        mb_ranking other;
        if (!mb_rank(at, MB_ALL_PROBLEMS, &other))
            out->failed = true;
        else if (other.standings->of.successes > 0 &&
                 (other.standings->solver != ranking->standings->solver ||
                  ranking->standings->of.successes == 0))
            mb_putf(out, "%s %s at τ = %s", told++ ? "," : " The ranking begins instead with",
                    mb_plain_label(at, other.standings->solver), mb_tau_text(at->tau).text);
        free(other.standings);
    }
    mb_put(out, told ? "." : "");
}

void mb_put_caveats(mb_buffer *out, const mb_study *study, const mb_ranking *ranking,
                    const mb_chart_options *options) {
    if (study->instances == 0)
        return;
    if (mb_uses_differ(study)) {
        mb_put_uses(out, study, " ", "");
        put_derivative_free(out, study, ranking);
    }
    if (options->tau_count > 1)
        put_other_taus(out, study, ranking, options);
}
