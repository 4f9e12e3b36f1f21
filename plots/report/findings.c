#include "plots/report/findings.h"

#include "plots/study/wording.h"
#include "results/analysis/pairs.h"
#include <math.h>

enum { MOST_NAMES = 3 };

/* What the sentences share. Each of them ends with a space. */
typedef struct subject {
    mb_buffer *out;
    const mb_study *study;
    const mb_ranking *ranking;
    const char *verb; /* what a success on some instances is called */
} subject;

static const char *name(const subject *s, size_t solver) {
    return mb_plain_label(s->study, solver);
}

static void put_first(const subject *s) {
    const mb_ranking *ranking = s->ranking;
    const mb_standing *first = ranking->standings;
    size_t equals = 0;
    for (size_t i = 1; i < ranking->count; i++)
        equals += ranking->standings[i].of.successes == first->of.successes;
    if (ranking->count > 1)
        mb_putf(s->out, "Of the %zu solvers, %s ranked first: it %s ", ranking->count,
                name(s, first->solver), s->verb);
    else
        mb_putf(s->out, "The only solver, %s, %s ", name(s, first->solver), s->verb);
    mb_put_fraction(s->out, s->study, first->of.successes);
    if (equals == 1)
        mb_putf(s->out, ", as did %s with %s mean %s ratio", name(s, first[1].solver),
                first[1].ratio > first->ratio ? "a higher" : "the same", mb_metric_words(s->study));
    else if (equals > 1)
        mb_putf(s->out, ", as did %zu others, none of them with a lower mean %s ratio", equals,
                mb_metric_words(s->study));
    else if (ranking->count > 1)
        mb_putf(s->out, ", followed by %s with %zu", name(s, first[1].solver),
                first[1].of.successes);
    mb_put(s->out, ". ");
}

/* Runs that passed the target and did not return a point that meets it. */
static void put_returns(const subject *s) {
    const mb_standing *worst = NULL;
    size_t lost = 0;
    for (const mb_standing *one = s->ranking->standings;
         one < s->ranking->standings + s->ranking->count; one++)
        if (!one->of.cost_only && one->of.reached > one->of.solved + lost) {
            worst = one;
            lost = one->of.reached - one->of.solved;
        }
    if (worst)
        mb_putf(s->out,
                "A returned point can miss a target that its run had reached: %s reached it "
                "on %zu and solved %zu. ",
                name(s, worst->solver), worst->of.reached, worst->of.solved);
}

/* The pair is as the test has it: `a` is the solver that the ranks favour. */
static void put_ratio(const subject *s, const mb_pair *pair) {
    if (isnan(pair->ratio)) {
        mb_putf(s->out, "%s and %s %s no problem in common", name(s, pair->a), name(s, pair->b),
                s->verb);
        return;
    }
    bool medians = mb_has_several_runs(s->study);
    mb_putf(s->out, "On the %zu problem%s %s%s, %s needed %s times the %s of %s", pair->both,
            mb_plural(pair->both),
            s->study->scoring == MB_SCORE_RETURNED ? "that both solved"
                                                   : "where both reached the target",
            medians ? " in most of their runs" : "", name(s, pair->a),
            mb_factor_text(pair->ratio).text, mb_metric_words(s->study), name(s, pair->b));
    if (pair->both >= MB_FEWEST_FOR_INTERVAL)
        mb_putf(s->out, " (geometric mean; 95%% confidence interval %s to %s)",
                mb_factor_text(pair->confidence.low).text,
                mb_factor_text(pair->confidence.high).text);
    else if (pair->both > 1)
        mb_put(s->out, " (geometric mean)");
}

static void put_test(const subject *s, const mb_pair *pair, size_t pairs) {
    if (!mb_pairs_can_differ(s->study)) {
        mb_put(s->out, "; a test of significance would need six problems. ");
        return;
    }
    mb_putf(s->out, "; over all %zu problem%s", pair->problems, mb_plural(pair->problems));
    if (pair->adjusted < MB_SIGNIFICANCE)
        mb_putf(s->out, " %s did significantly better", name(s, pair->a));
    else
        mb_put(s->out, " the difference is not significant");
    mb_putf(s->out, " (Wilcoxon signed-rank test, %sp = %.2g). ", pairs > 1 ? "Holm-adjusted " : "",
            pair->adjusted);
}

static void put_lead(const subject *s, const mb_pairs *pairs) {
    size_t first = s->ranking->leaders[0];
    size_t rivals = 0;
    size_t beaten = 0;
    size_t ahead = 0;
    for (const mb_pair *pair = pairs->at; pair < pairs->at + pairs->count; pair++) {
        rivals += pair->a == first || pair->b == first;
        beaten += pair->a == first && pair->adjusted < MB_SIGNIFICANCE;
        ahead += pair->b == first && pair->adjusted < MB_SIGNIFICANCE;
    }
    if (rivals < 2 || beaten + ahead == 0)
        return;
    mb_putf(s->out,
            "By the same test at the 5%% level, %s did better than %zu of the %zu other %ssolvers",
            name(s, first), beaten, rivals,
            s->ranking->leader_count < s->ranking->count ? "leading " : "");
    if (ahead > 0)
        mb_putf(s->out, ", and worse than %zu", ahead);
    mb_put(s->out, ". ");
}

/* Pairs come in the order of the ranking, so the first is the leader and its nearest rival. */
static void put_rivals(const subject *s) {
    mb_pairs pairs;
    s->out->failed |= !mb_compare_leaders(s->study, s->ranking, &pairs);
    if (pairs.count == 0)
        return;
    put_ratio(s, pairs.at);
    put_test(s, pairs.at, pairs.count);
    put_lead(s, &pairs);
}

static void put_cheapest(const subject *s) {
    const mb_ranking *ranking = s->ranking;
    const mb_standing *best = ranking->standings;
    for (size_t i = 1; i < ranking->count; i++)
        best = ranking->standings[i].cheapest > best->cheapest ? &ranking->standings[i] : best;
    if (ranking->count < 2 || best->cheapest == 0 || s->study->instances == 1)
        return;
    size_t equals = 0;
    for (size_t i = 0; i < ranking->count; i++)
        equals += ranking->standings[i].cheapest == best->cheapest;
    mb_putf(s->out, "%s had the lowest %s, alone or tied, %s: on ", name(s, best->solver),
            mb_metric_words(s->study), equals > 1 ? "as often as any solver" : "most often");
    mb_put_fraction(s->out, s->study, best->cheapest);
    if (best->of.successes < ranking->standings->of.successes)
        mb_putf(s->out, ", though it %s only %zu", s->verb, best->of.successes);
    mb_put(s->out, ". ");
}

/* The fair comparison is within a kind, so the first of each kind with a rival is named. */
static void put_kinds(const subject *s) {
    const mb_standing *firsts[MB_USES_UNKNOWN];
    size_t kinds = 0;
    if (!mb_uses_differ(s->study))
        return;
    for (mb_uses uses = MB_USES_VALUES; uses < MB_USES_UNKNOWN; uses++) {
        size_t count = 0;
        for (size_t i = 0; i < s->ranking->count; i++)
            if (s->study->solvers[s->ranking->standings[i].solver].uses == uses && count++ == 0)
                firsts[kinds] = &s->ranking->standings[i];
        kinds += count > 1 && firsts[kinds]->of.successes > 0;
    }
    for (size_t i = 0; i < kinds; i++)
        mb_putf(s->out, "%s%s%s that use %s (%zu %s)", mb_joint(i, kinds),
                name(s, firsts[i]->solver), i ? " among those" : " ranked first among the solvers",
                mb_uses_name(s->study->solvers[firsts[i]->solver].uses), firsts[i]->of.successes,
                mb_success_word(s->study));
    mb_put(s->out, kinds > 0 ? ". " : "");
}

static void put_basins(const subject *s) {
    size_t left = 0;
    size_t failed = 0;
    for (size_t i = 0; i < s->ranking->count; i++) {
        left += s->ranking->standings[i].of.left;
        failed += s->ranking->standings[i].of.runs - s->ranking->standings[i].of.successes;
    }
    if (left == 0)
        return;
    const char *names[MOST_NAMES];
    size_t count = 0;
    for (size_t i = 0; i < s->study->problem_count; i++)
        if (mb_any_left_basin(s->study, i) && count++ < MOST_NAMES)
            names[count - 1] = s->study->problems[i].label;
    mb_putf(s->out,
            "Of the %zu failed run%s, %zu left the basin of a local minimum and fell below it (on ",
            failed, mb_plural(failed), left);
    for (size_t i = 0; i < count && i < MOST_NAMES; i++)
        mb_putf(s->out, "%s%s", mb_joint(i, count), names[i]);
    if (count > MOST_NAMES)
        mb_putf(s->out, " and %zu more", count - MOST_NAMES);
    if (failed > left)
        mb_putf(s->out, "), and %zu ended above the target. ", failed - left);
    else
        mb_put(s->out, "). ");
}

void mb_put_study_findings(mb_buffer *out, const mb_study *study, const mb_ranking *ranking) {
    subject s = {out, study, ranking, mb_success_verb(study)};
    if (study->instances > 0 && ranking->standings->of.successes > 0) {
        put_first(&s);
        put_rivals(&s);
        put_cheapest(&s);
        put_kinds(&s);
    }
    put_returns(&s);
    put_basins(&s);
    if (out->length > 0)
        out->data[--out->length] = '\0';
    mb_put_best_found(out, study);
}
