#include "results/analysis/pairs.h"

#include "numerics/elementary.h"
#include "results/analysis/significance.h"
#include "text/array.h"
#include <math.h>
#include <stdlib.h>

/* The greater is always divided by the less, so that ratios r and 1/r tie exactly. */
static double log_ratio(double a, double b) {
    if (a == b)
        return 0;
    return a > b ? mb_log(a / b) : -mb_log(b / a);
}

/* The medians are NaN where a solver did not run. `scratch` takes 2 * count numbers. */
static mb_signed_ranks compare(const double *a, const double *b, size_t count, double *scratch,
                               mb_pair *pair) {
    double *differences = scratch;
    double *finite = scratch + count;
    size_t rated = 0;
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        if (isnan(a[i]) || isnan(b[i]))
            continue;
        double difference = differences[pair->problems++] = log_ratio(a[i], b[i]);
        pair->only_a += isfinite(a[i]) && !isfinite(b[i]);
        pair->only_b += isfinite(b[i]) && !isfinite(a[i]);
        pair->both += isfinite(a[i]) && isfinite(b[i]);
        if (isfinite(a[i]) && isfinite(difference))
            sum += finite[rated++] = difference;
    }
    mb_bounds mean = mb_bootstrap_mean(finite, rated, 1);
    pair->ratio = rated > 0 ? mb_exp(sum / (double)rated) : NAN;
    pair->confidence = (mb_bounds){mb_exp(mean.low), mb_exp(mean.high)};
    return mb_wilcoxon(differences, pair->problems);
}

static mb_pair reversed(mb_pair pair) {
    mb_pair other = pair;
    other.a = pair.b, other.b = pair.a;
    other.only_a = pair.only_b, other.only_b = pair.only_a;
    other.ratio = 1 / pair.ratio;
    other.confidence = (mb_bounds){1 / pair.confidence.high, 1 / pair.confidence.low};
    return other;
}

static bool fill_medians(const mb_study *study, const mb_ranking *ranking, double *medians) {
    for (size_t i = 0; i < ranking->leader_count; i++)
        for (size_t problem = 0; problem < study->problem_count; problem++) {
            mb_spread spread;
            if (!mb_spread_of(study, problem, ranking->leaders[i], false, &spread))
                return false;
            *medians++ = mb_has_minimum(study, problem) ? spread.median : NAN;
        }
    return true;
}

bool mb_compare_leaders(const mb_study *study, const mb_ranking *ranking, mb_pairs *pairs) {
    size_t count = study->problem_count;
    double *medians = calloc((ranking->leader_count + 2) * count + 1, sizeof *medians);
    bool ok = medians && fill_medians(study, ranking, medians);
    double p[MB_COUNT(pairs->at)] = {0};
    double adjusted[MB_COUNT(pairs->at)];
    pairs->count = 0;
    for (size_t i = 0; ok && i < ranking->leader_count; i++)
        for (size_t j = i + 1; j < ranking->leader_count; j++) {
            mb_pair pair = {.a = ranking->leaders[i], .b = ranking->leaders[j]};
            mb_signed_ranks test = compare(medians + i * count, medians + j * count, count,
                                           medians + ranking->leader_count * count, &pair);
            p[pairs->count] = pair.p = test.p;
            if (pair.problems > 0)
                pairs->at[pairs->count++] = test.positive > test.negative ? reversed(pair) : pair;
        }
    mb_holm(p, pairs->count, adjusted);
    for (size_t i = 0; i < pairs->count; i++)
        pairs->at[i].adjusted = adjusted[i];
    free(medians);
    return ok;
}
