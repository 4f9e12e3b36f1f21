#include "plots/report/findings.h"

#include "plots/study/wording.h"
#include "results/analysis/pairs.h"
#include <math.h>

enum { MOST_NAMES = 8, MOST_RIVALS = 2, MOST_DIFFERENCES = 3 };

static const char *label_of(const mb_study *study, size_t solver) {
    return study->solvers[solver].label;
}

static const char *unit(const mb_study *study) {
    return study->costs_only ? "problems" : "runs";
}

void mb_put_scope(mb_buffer *out, const mb_study *study) {
    size_t starts = 0;
    size_t unknown = 0;
    for (size_t i = 0; i < study->problem_count; i++) {
        starts = study->problems[i].starts > starts ? study->problems[i].starts : starts;
        unknown += study->problems[i].minimum == MB_MINIMUM_UNKNOWN;
    }
    mb_putf(out, "%zu run%s of %zu solver%s on %zu problem%s", study->score_count,
            mb_plural(study->score_count), study->solver_count, mb_plural(study->solver_count),
            study->problem_count, mb_plural(study->problem_count));
    if (study->costs_only) {
        mb_put(out, ", from a table of costs.");
        return;
    }
    mb_putf(out, ", from %zu start%s at %zu tolerance%s, with a budget of %lld.", starts,
            mb_plural(starts), study->tolerance_count, mb_plural(study->tolerance_count),
            (long long)study->budget);
    mb_putf(out,
            " Cost counts a value as 1, a gradient as n and a Hessian as n(n+1)/2. A run solves "
            "its problem when f comes within τ(f₀ − f*) of the minimum f*, with τ = %s. Solvers "
            "are compared at tolerance %s.",
            mb_small_text(study->tau).text,
            mb_small_text(study->tolerances[mb_finest(study)]).text);
    if (unknown > 0)
        mb_putf(out, " On %zu problem%s with no known minimum, f* is the best value in the file.",
                unknown, mb_plural(unknown));
    if (study->skip_count > 0)
        mb_putf(out, " Pairings that cannot run (%zu) count as unsolved in the profiles.",
                study->skip_count);
    if (study->shard_count > 1)
        mb_putf(out, " This file is only one of %lld shards.", (long long)study->shard_count);
}

static void put_most_solved(mb_buffer *out, const mb_study *study, const mb_ranking *ranking) {
    const mb_standing *first = ranking->standings;
    size_t equals = 0;
    for (size_t i = 1; i < ranking->count; i++)
        equals += ranking->standings[i].solved == first->solved;
    mb_putf(out, "%s solves %s%zu of %zu %s", mb_label_with_sees(study, first->solver).text,
            ranking->count > 1 ? "the most: " : "", first->solved, study->instances, unit(study));
    if (equals > 0)
        mb_putf(out, ". So do%s %zu other%s, at no lower mean ratio to the cheapest",
                equals == 1 ? "es" : "", equals, mb_plural(equals));
    mb_put(out, ranking->count > 1 ? ".\n" : ". There is no other solver to compare it with.\n");
}

/* The fair comparison is within a kind, so each kind's first is named. */
static void put_kinds(mb_buffer *out, const mb_study *study, const mb_ranking *ranking) {
    mb_put_sees(out, study, "",
                mb_sees_differ(study) ? " The rankings below are across these kinds.\n" : "\n");
    for (mb_sees sees = MB_SEES_VALUES; mb_sees_differ(study) && sees <= MB_SEES_UNKNOWN; sees++) {
        const mb_standing *first = NULL;
        size_t count = 0;
        for (size_t i = 0; i < ranking->count; i++)
            if (study->solvers[ranking->standings[i].solver].sees == sees && count++ == 0)
                first = &ranking->standings[i];
        mb_put_solvers_that_see(out, study, sees, "", count > 1 ? "" : "\n");
        if (count > 1)
            mb_putf(out, " Of these, %s ranks first, and solves %zu.\n",
                    label_of(study, first->solver), first->solved);
    }
}

static void put_cheapest(mb_buffer *out, const mb_study *study, const mb_ranking *ranking) {
    const mb_standing *best = ranking->standings;
    for (size_t i = 1; i < ranking->count; i++)
        best = ranking->standings[i].cheapest > best->cheapest ? &ranking->standings[i] : best;
    if (ranking->count > 1 && best->cheapest > 0)
        mb_putf(out,
                "%s most often has the least %s to the target, ties included: in %zu of %zu "
                "%s. It solves %zu.\n",
                mb_label_with_sees(study, best->solver).text, mb_metric_words(study),
                best->cheapest, study->instances, unit(study), best->solved);
}

static void put_pair(mb_buffer *out, const mb_study *study, const mb_pair *pair) {
    mb_full_label labels[] = {mb_label_with_sees(study, pair->a),
                              mb_label_with_sees(study, pair->b)};
    const char *a = labels[0].text, *b = labels[1].text;
    if (pair->adjusted >= MB_SIGNIFICANCE) {
        mb_putf(out, "%s and %s: no difference shown on %zu problem%s", a, b, pair->problems,
                mb_plural(pair->problems));
    } else if (isnan(pair->ratio)) {
        mb_putf(out, "%s does better than %s", a, b);
    } else {
        mb_putf(out,
                "%s needs %s of the %s of %s (95%% interval %s to %s) on the %zu problem%s "
                "that both solve",
                a, mb_ratio_text(pair->ratio).text, mb_metric_words(study), b,
                mb_ratio_text(pair->confidence.low).text, mb_ratio_text(pair->confidence.high).text,
                pair->both, mb_plural(pair->both));
    }
    if (pair->adjusted < MB_SIGNIFICANCE && pair->only_a + pair->only_b > 0)
        mb_putf(out, ", and solves %zu that the other does not, against %zu", pair->only_a,
                pair->only_b);
    mb_putf(out, " (Holm's p = %.2g).\n", pair->adjusted);
}

/* Pairs come in the order of the ranking: the first are told, and the first that differ. */
static void put_rivals(mb_buffer *out, const mb_study *study, const mb_ranking *ranking) {
    if (!mb_pairs_can_differ(study)) {
        mb_put(out, ranking->count > 1 ? "A test of significance would need six problems.\n" : "");
        return;
    }
    mb_pairs pairs;
    out->failed |= !mb_compare_leaders(study, ranking, &pairs);
    size_t significant = 0;
    for (size_t i = 0; i < pairs.count; i++) {
        bool differs = pairs.at[i].adjusted < MB_SIGNIFICANCE;
        if (i < MOST_RIVALS || (differs && significant < MOST_DIFFERENCES))
            put_pair(out, study, &pairs.at[i]);
        significant += differs;
    }
    if (pairs.count > MOST_RIVALS)
        mb_putf(out,
                "Of the %zu pairs among the %zu leading solvers, %zu differ at the 5%% level.\n",
                pairs.count, ranking->leader_count, significant);
}

static void put_step_rules(mb_buffer *out, const mb_study *study, const mb_ranking *ranking) {
    size_t count = 0;
    for (size_t i = 0; i < ranking->count && count < MOST_NAMES; i++) {
        const mb_study_solver *best = &study->solvers[ranking->standings[i].solver];
        if (mb_rules_of(study, ranking, i, NULL) > 1)
            mb_putf(out, "%s%s for %s", count++ ? ", " : "The step rule that ranks first is ",
                    best->step, best->method);
    }
    mb_put(out, count > 0 ? ".\n" : "");
}

static void put_unsolved(mb_buffer *out, const mb_study *study) {
    size_t count = 0;
    for (size_t problem = 0; problem < study->problem_count; problem++) {
        bool solved = !mb_has_minimum(study, problem);
        for (size_t solver = 0; !solved && solver < study->solver_count; solver++) {
            mb_runs runs = mb_study_runs(study, problem, solver, mb_finest(study));
            for (size_t i = 0; i < runs.count; i++)
                solved |= runs.at[i].solved;
        }
        if (!solved && count++ < MOST_NAMES)
            mb_putf(out, "%s%s", count == 1 ? "No solver solves " : ", ",
                    study->problems[problem].label);
    }
    if (count > MOST_NAMES)
        mb_putf(out, " or %zu more", count - MOST_NAMES);
    mb_put(out, count > 0 ? ".\n" : "");
}

static void put_false_stops(mb_buffer *out, const mb_study *study, const mb_ranking *ranking) {
    const mb_standing *worst = ranking->standings;
    size_t total = 0;
    size_t runs = 0;
    for (const mb_standing *one = worst; one < ranking->standings + ranking->count; one++) {
        worst = one->false_stops > worst->false_stops ? one : worst;
        total += one->false_stops;
        runs += one->runs;
    }
    if (total > 0)
        mb_putf(out,
                "Where there is a minimum, %zu of %zu runs stop as converged at a point that "
                "the verdict shows to be none; most often %s (%zu).\n",
                total, runs, label_of(study, worst->solver), worst->false_stops);
}

static void put_vigilance(mb_buffer *out, const mb_study *study) {
    mb_no_minimum_counts all = {0};
    for (size_t solver = 0; solver < study->solver_count; solver++)
        mb_count_no_minimum(study, solver, &all);
    if (all.runs == 0)
        return;
    mb_putf(out, "Where there is no minimum, %zu of %zu runs notice it and %zu claim success",
            all.noticed, all.runs, all.claimed);
    if (all.claimed > 0)
        mb_putf(out, "; the verdict refutes %zu of those claims", all.caught);
    mb_put(out, ".\n");
}

void mb_put_findings(mb_buffer *out, const mb_study *study, const mb_ranking *ranking) {
    mb_put_breakdowns(out, study, "", "\n");
    if (study->instances == 0) {
        mb_put(out, "None of these problems has a minimum, so no solver is ranked.\n");
    } else if (ranking->standings[0].solved == 0) {
        mb_putf(out, "No solver solves any of the %zu %s.%s\n", study->instances, unit(study),
                study->costs_only ? ""
                                  : " A looser τ, a finer tolerance or a larger budget may tell "
                                    "them apart.");
    } else {
        put_kinds(out, study, ranking);
        put_most_solved(out, study, ranking);
        put_cheapest(out, study, ranking);
        put_rivals(out, study, ranking);
        put_step_rules(out, study, ranking);
        put_unsolved(out, study);
    }
    put_false_stops(out, study, ranking);
    put_vigilance(out, study);
}
