#include "plots/report/details.h"

#include "plots/study/charts.h"
#include "plots/study/wording.h"
#include <math.h>

enum { MOST_NAMES = 8 };

static void put_sweep(mb_buffer *out, const mb_study *study) {
    size_t starts = 0;
    for (size_t i = 0; i < study->problem_count; i++)
        starts = study->problems[i].starts > starts ? study->problems[i].starts : starts;
    mb_putf(out, ", from %zu start%s at %zu tolerance%s, ", starts, mb_plural(starts),
            study->tolerance_count, mb_plural(study->tolerance_count));
    if (mb_has_repeats(study))
        mb_putf(out, "repeated %zu times, ", study->repeats.count);
    mb_put(out, "with ");
    mb_put_budget(out, study);
    mb_putf(out, ". Solvers are compared at tolerance %s.",
            mb_small_text(study->tolerances[mb_finest(study)]).text);
}

void mb_put_scope(mb_buffer *out, const mb_study *study) {
    mb_putf(out, "The comparison has %zu run%s of %zu solver%s on %zu problem%s",
            study->score_count, mb_plural(study->score_count), study->solver_count,
            mb_plural(study->solver_count), study->problem_count, mb_plural(study->problem_count));
    if (study->budget > 0)
        put_sweep(out, study);
    else
        mb_put(out, ", from a table of costs.");
    if (!isnan(study->tau))
        mb_put(out, " Cost counts a value as 1, a gradient or a product of the Hessian and a "
                    "vector as n, and a Hessian as n(n+1)/2, for n free variables.");
    mb_put_target(out, study, 1);
    if (!isnan(study->tau))
        mb_put(out,
               " A run has reached it if any of its values meets it, and has solved its problem if "
               "the returned point does.");
    if (mb_has_several_runs(study))
        mb_putf(out, " An instance is a problem with one start%s.",
                mb_has_repeats(study) ? " and one repeat" : "");
    if (study->instances > 0 && study->solver_count > MB_LEADERS)
        mb_putf(out,
                " The leaders are the best solver of each of the %d best methods and, where "
                "there are fewer methods, the next best solvers.",
                MB_LEADERS);
    if (study->instances > 0 && study->skip_count > 0)
        mb_putf(out,
                " Where a solver cannot run on a problem (%zu pairing%s), it has failed in the "
                "profiles.",
                study->skip_count, mb_plural(study->skip_count));
    mb_put_randomness(out, study, true);
    mb_put_sources(out, study);
}

static void put_kinds(mb_buffer *out, const mb_study *study) {
    if (!mb_uses_differ(study))
        mb_put_uses(out, study, "", "\n");
    for (mb_uses uses = MB_USES_VALUES; mb_uses_differ(study) && uses <= MB_USES_UNKNOWN; uses++)
        mb_put_solvers_that_use(out, study, uses, "", "\n");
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

static void put_too_hard(mb_buffer *out, const mb_study *study) {
    size_t count = 0;
    for (size_t problem = 0; problem < study->problem_count; problem++) {
        bool done = !mb_has_minimum(study, problem);
        for (size_t solver = 0; !done && solver < study->solver_count; solver++) {
            mb_runs runs = mb_study_runs(study, problem, solver, mb_finest(study));
            for (size_t i = 0; i < runs.count; i++)
                done |= mb_succeeded(study, &runs.at[i]);
        }
        if (!done && count++ == 0)
            mb_putf(out, "No solver %s %s", mb_success_verb(study), study->problems[problem].label);
        else if (!done && count <= MOST_NAMES)
            mb_putf(out, ", %s", study->problems[problem].label);
    }
    if (count > MOST_NAMES)
        mb_putf(out, " or %zu more", count - MOST_NAMES);
    mb_put(out, count > 0 ? ".\n" : "");
}

static void put_false_convergence(mb_buffer *out, const mb_study *study,
                                  const mb_ranking *ranking) {
    const mb_standing *worst = ranking->standings;
    size_t total = 0;
    size_t runs = 0;
    for (const mb_standing *one = worst; one < ranking->standings + ranking->count; one++) {
        worst = one->false_stops > worst->false_stops ? one : worst;
        total += one->false_stops;
        runs += one->of.runs;
    }
    if (total > 0 && !study->costs_only)
        mb_putf(out,
                "On problems with a minimum, %zu of %zu runs reported convergence at a point "
                "shown not to be one; %s did so most often (%zu).\n",
                total, runs, mb_plain_label(study, worst->solver), worst->false_stops);
}

static void put_no_minimum(mb_buffer *out, const mb_study *study) {
    mb_no_minimum_counts all = {0};
    for (size_t solver = 0; solver < study->solver_count; solver++)
        mb_count_no_minimum(study, solver, &all);
    if (all.runs == 0)
        return;
    mb_putf(
        out,
        "On problems with no minimum, %zu of %zu runs detected that, and %zu reported convergence",
        all.noticed, all.runs, all.claimed);
    if (all.claimed > 0)
        mb_putf(out, "; the verdict refutes %zu of those", all.caught);
    mb_put(out, ".\n");
}

void mb_put_details(mb_buffer *out, const mb_study *study, const mb_ranking *ranking) {
    if (study->instances > 0 && ranking->standings[0].of.successes > 0) {
        put_kinds(out, study);
        put_step_rules(out, study, ranking);
        put_too_hard(out, study);
    }
    put_false_convergence(out, study, ranking);
    put_no_minimum(out, study);
}

void mb_put_problem_facts(mb_buffer *out, const mb_study_problem *problem) {
    mb_putf(out, "n = %lld", (long long)problem->n);
    if (problem->n_free < problem->n)
        mb_putf(out, ", %lld free", (long long)problem->n_free);
    mb_putf(out, "%s; %s %.10g%s", problem->witness.identity.bounds_hash ? ", with bounds" : "",
            problem->minimum == MB_MINIMUM_UNKNOWN      ? "best value found"
            : problem->minimum == MB_MINIMUM_LOCAL      ? "local minimum"
            : problem->minimum == MB_MINIMUM_BEST_KNOWN ? "best known value"
                                                        : "minimum",
            problem->f_star, problem->unbounded ? "; unbounded below" : "");
}

static void put_statistics_key(mb_buffer *out, const mb_study *study) {
    mb_put(out, " Over several runs, a curve is their median with its interquartile range, and the "
                "table has the median, the quartiles, the median's bootstrap confidence interval "
                "(CI) and the expected running time (ERT).");
    if (mb_has_repeats(study))
        mb_put(out, " With several starts, each contributes the median of its repeats.");
}

void mb_put_problem_key(mb_buffer *out, const mb_study *study, bool leaders_only) {
    mb_putf(out, "Each problem's section has its figures, and a table of the %s %s%s.",
            mb_metric_words(study), mb_count_words(study),
            leaders_only && study->solver_count > MB_LEADERS ? " of its leaders" : "");
    if (mb_has_several_runs(study))
        put_statistics_key(out, study);
    mb_put(out, " The lowest is bold, a dash is a value that failures make infinite, and † marks "
                "a solver that failed in half of its runs or more.");
    if (mb_any_left_basin(study, MB_ALL_PROBLEMS))
        mb_put(out, " Where f is unbounded below, ‡ marks one whose failed runs mostly left the "
                    "basin of the local minimum.");
    if (study->problem_count > MB_CHARTED_PROBLEMS)
        mb_putf(out, " Only the first %d problems have sections; tables/starts.csv has all.",
                MB_CHARTED_PROBLEMS);
}
