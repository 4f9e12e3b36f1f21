#include "plots/report/headlines.h"

#include "plots/report/findings.h"
#include "plots/study/wording.h"
#include "results/analysis/pairs.h"
#include "results/analysis/robustness.h"
#include <math.h>

typedef struct subject {
    const mb_study *study;
    const mb_ranking *ranking;
    mb_pairs pairs;
    mb_headline *next;
} subject;

static mb_buffer *begin(subject *s, const char *topic) {
    s->next->topic = topic;
    return &s->next++->text;
}

static const char *name(const subject *s, size_t solver) {
    return mb_plain_label(s->study, solver);
}

/* Whom a solver is significantly better than. */
typedef struct victories {
    size_t solver, count;
    bool partial; /* against one of them, only on some of the problems */
} victories;

static victories victories_of(const subject *s, size_t solver) {
    victories of = {.solver = solver};
    for (const mb_pair *pair = s->pairs.at; pair < s->pairs.at + s->pairs.count; pair++)
        if (pair->a == solver && pair->adjusted < MB_SIGNIFICANCE) {
            of.count++;
            of.partial |= pair->problems < mb_ranked_problems(s->study);
        }
    return of;
}

static void put_best(mb_buffer *out, const subject *s, victories best, const char *noun) {
    size_t rivals = s->ranking->leader_count - 1, equals = 0;
    for (size_t i = 0; i <= rivals; i++)
        equals += victories_of(s, s->ranking->leaders[i]).count == best.count;
    if (best.count < rivals)
        mb_putf(out, "No %s is significantly better than all the others. ", noun);
    mb_put(out, name(s, best.solver));
    if (rivals == 1)
        mb_putf(out, " is significantly better than %s", name(s, s->pairs.at->b));
    else if (best.count == rivals)
        mb_putf(out, " is significantly better than each of the other %zu %ss", rivals, noun);
    else
        mb_putf(out, " is better than %zu of the other %zu, %s", best.count, rivals,
                equals > 1 ? "as many as any" : "the most of any");
    mb_put(out, best.partial ? ", on the problems that both ran" : "");
}

static void put_overall(subject *s) {
    mb_buffer *out = begin(s, "Overall");
    const mb_ranking *ranking = s->ranking;
    const char *noun = ranking->leader_count < ranking->count ? "leading solver" : "solver";
    size_t shared = 0;
    for (size_t i = 0; i < s->pairs.count; i++)
        shared = s->pairs.at[i].problems > shared ? s->pairs.at[i].problems : shared;
    if (shared == 0) {
        mb_putf(out, "No two %ss ran on the same problem, so none can be called better.", noun);
        return;
    }
    /* The least p of the test is 2 / 2^problems, and Holm multiplies it by the number of pairs. */
    if (ldexp((double)s->pairs.count, 1 - (int)fmin((double)shared, 64)) >= MB_SIGNIFICANCE) {
        mb_putf(out,
                "No solver can be called better: %zu problem%s too few for a test of "
                "significance between %zu solvers.",
                shared, shared == 1 ? " is" : "s are", ranking->leader_count);
        return;
    }
    victories best = {0};
    for (size_t i = 0; i < ranking->leader_count; i++) {
        victories one = victories_of(s, ranking->leaders[i]);
        best = one.count > best.count ? one : best;
    }
    if (best.count > 0)
        put_best(out, s, best, noun);
    else
        mb_putf(out, "No %s is significantly better than another", noun);
    mb_putf(out, " (Wilcoxon test of %s and failures, 5%% level).", mb_metric_words(s->study));
}

static void put_runner_up(mb_buffer *out, const subject *s) {
    const mb_standing *first = s->ranking->standings, *second = first + 1;
    mb_signed_ranks test = {0};
    out->failed |= !mb_compare_successes(s->study, first->solver, second->solver, &test);
    bool significant = test.p < MB_SIGNIFICANCE && test.positive > test.negative;
    mb_putf(out, "%s %s, with %zu",
            significant ? ", significantly more than the next," : ". The next is",
            name(s, second->solver), second->of.successes);
    if (second->of.runs < s->study->instances)
        mb_putf(out, " of the %zu that it ran", second->of.runs);
    mb_put(out, significant ? "" : "; the difference is not significant");
}

static void put_robustness(subject *s) {
    mb_buffer *out = begin(s, "Robustness");
    const mb_standing *first = s->ranking->standings;
    size_t equals = 0;
    for (size_t i = 1; i < s->ranking->count; i++)
        equals += first[i].of.successes == first->of.successes;
    mb_put(out, name(s, first->solver));
    if (equals == 1)
        mb_putf(out, " and %s each", name(s, first[1].solver));
    else if (equals > 1)
        mb_putf(out, " and %zu other solvers each", equals);
    mb_putf(out, " %s ", mb_success_verb(s->study));
    mb_put_fraction(out, s->study, first->of.successes);
    if (equals == 0 && s->ranking->count > 1)
        put_runner_up(out, s);
    mb_put_char(out, '.');
}

/* The first-ranked solver and, of the other leaders, the one with the lowest mean ratio; NULL if
   their costs cannot be compared. A solver with few successes has only the easy ones, so it is
   chosen only if no other can be. */
static const mb_pair *efficient_pair(const subject *s) {
    const mb_standing *first = s->ranking->standings, *rival = NULL;
    const mb_pair *chosen = NULL;
    for (const mb_standing *one = first + 1; one < first + s->ranking->count; one++) {
        if (rival && (one->ratio >= rival->ratio || 2 * one->of.successes < first->of.successes))
            continue;
        for (const mb_pair *pair = s->pairs.at; pair < s->pairs.at + s->pairs.count; pair++)
            if (isfinite(pair->ratio) && ((pair->a == first->solver && pair->b == one->solver) ||
                                          (pair->b == first->solver && pair->a == one->solver)))
                rival = one, chosen = pair;
    }
    return chosen;
}

static void put_efficiency(subject *s) {
    mb_buffer *out = begin(s, "Efficiency");
    const mb_pair *pair = efficient_pair(s);
    const char *metric = mb_metric_words(s->study);
    if (!pair) {
        mb_putf(out, "There is no problem on which the %s of %s can be compared with another's.",
                metric, name(s, s->ranking->standings->solver));
        return;
    }
    bool turn = pair->ratio > 1, interval = pair->both >= MB_FEWEST_FOR_INTERVAL;
    const char *a = name(s, turn ? pair->b : pair->a), *b = name(s, turn ? pair->a : pair->b);
    double ratio = turn ? 1 / pair->ratio : pair->ratio;
    double low = turn ? 1 / pair->confidence.high : pair->confidence.low;
    double high = turn ? 1 / pair->confidence.low : pair->confidence.high;
    if (ratio == 1 && !interval)
        mb_putf(out, "%s and %s needed the same %s", a, b, metric);
    else if (interval && high >= 1)
        mb_putf(out, "%s and %s do not differ clearly in %s: the ratio is %s", a, b, metric,
                mb_factor_text(ratio).text);
    else
        mb_putf(out, "%s needed %s times the %s of %s", a, mb_factor_text(ratio).text, metric, b);
    mb_putf(out, " on the %zu problem%s where both succeed", pair->both, mb_plural(pair->both));
    if (interval)
        mb_putf(out, " (geometric mean; 95%% confidence interval %s to %s)",
                mb_factor_text(low).text, mb_factor_text(high).text);
    else if (pair->both > 1)
        mb_put(out, " (geometric mean; too few for a confidence interval)");
    mb_put_char(out, '.');
}

static bool is_ranked(const mb_study *study, const mb_score *run) {
    return run->tol == mb_finest(study) && mb_has_minimum(study, run->problem);
}

/* Of the only solver, which has some success. */
static void put_range(subject *s) {
    const mb_study *study = s->study;
    const mb_score *least = NULL, *most = NULL;
    for (const mb_score *run = study->scores; run < study->scores + study->score_count; run++)
        if (is_ranked(study, run) && isfinite(run->to_target)) {
            least = least && least->to_target <= run->to_target ? least : run;
            most = most && most->to_target >= run->to_target ? most : run;
        }
    if (!least || !most)
        return;
    mb_buffer *out = begin(s, "Efficiency");
    mb_putf(out, "Its %s %s ", mb_metric_words(study), mb_count_words(study));
    if (least->to_target == most->to_target)
        mb_putf(out, "was %s.", mb_count_text(least->to_target).text);
    else
        mb_putf(out, "ranged from %s, on %s, to %s, on %s.", mb_count_text(least->to_target).text,
                study->problems[least->problem].label, mb_count_text(most->to_target).text,
                study->problems[most->problem].label);
}

/* A table of costs does not say why a run failed. */
static void put_failures(subject *s) {
    const mb_study *study = s->study;
    size_t failed = 0, exhausted = 0;
    for (const mb_score *run = study->scores; run < study->scores + study->score_count; run++)
        if (is_ranked(study, run) && !run->cost_only && !mb_succeeded(study, run)) {
            failed++;
            exhausted += run->cut_off || mb_met_limit((mb_status)run->status);
        }
    if (failed == 0)
        return;
    mb_buffer *out = begin(s, "Failures");
    if (exhausted == 0 || exhausted == failed)
        mb_putf(out, "%s failed run ran out of budget or time.", exhausted ? "Every" : "No");
    else
        mb_putf(out, "Of the %zu failed runs, %zu ran out of budget or time.", failed, exhausted);
}

static void put_no_success(subject *s) {
    const mb_study *study = s->study;
    mb_buffer *out = begin(s, "Overall");
    mb_putf(out, "No solver %s ", mb_success_verb(study));
    if (study->instances == 1)
        mb_put(out, "the one problem.");
    else
        mb_putf(out, "%s of the %zu %s.", study->instances == 2 ? "either" : "any",
                study->instances, mb_instance_words(study));
    put_failures(s);
    if (!isnan(study->tau))
        mb_putf(
            begin(s, "What to try"),
            "A looser τ than %s, a finer tolerance or a larger budget may let some runs succeed.",
            mb_tau_text(study->tau).text);
}

void mb_write_headlines(const mb_study *study, const mb_ranking *ranking,
                        mb_headline headlines[MB_HEADLINES]) {
    subject s = {.study = study, .ranking = ranking, .next = headlines};
    if (study->instances == 0) {
        mb_put(begin(&s, "Overall"),
               "None of these problems has a minimum, so no solver is ranked.");
    } else if (ranking->standings->of.successes == 0) {
        put_no_success(&s);
    } else if (ranking->count == 1) {
        put_robustness(&s);
        put_range(&s);
        put_failures(&s);
    } else {
        headlines->text.failed |= !mb_compare_leaders(study, ranking, &s.pairs);
        put_overall(&s);
        put_robustness(&s);
        put_efficiency(&s);
    }
}
