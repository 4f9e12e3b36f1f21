/* The tables of statistics: over the starts, between solvers, and where there is no minimum. */
#include "plots/study/table_parts.h"

#include "plots/study/wording.h"
#include "text/array.h"
#include <math.h>
#include <stdlib.h>

static void put_count(mb_table *table, double count) {
    mb_table_number(table, count, "%s", mb_count_text(count).text);
}

/* A problem's own table leaves out the statistics of a single run. */
static bool has_statistics(const mb_tabulation *job) {
    return job->problem == MB_ALL_PROBLEMS || job->study->problems[job->problem].starts > 1 ||
           job->study->problems[job->problem].repeats > 1;
}

static void put_spread(const mb_tabulation *job, const mb_spread *spread, bool best) {
    mb_table *table = job->table;
    if (has_statistics(job)) {
        mb_table_count(table, spread->of.runs);
        mb_table_count(table, spread->of.reached);
        mb_table_returned(table, &spread->of, spread->of.solved);
    }
    put_count(table, spread->median);
    mb_table_mark(table,
                  !isfinite(spread->median)
                      ? mb_failure_marks(spread->of.runs - spread->of.successes, spread->of.left)
                  : best ? MB_CELL_BEST
                         : 0);
    if (!has_statistics(job))
        return;
    put_count(table, spread->quartiles.low);
    put_count(table, spread->quartiles.high);
    put_count(table, spread->confidence.low);
    put_count(table, spread->confidence.high);
    put_count(table, spread->ert);
}

static bool put_problem(const mb_tabulation *job, size_t problem, mb_spread *spreads) {
    const mb_study *study = job->study;
    double least = INFINITY;
    for (size_t i = 0; i < job->shown_count; i++) {
        if (!mb_spread_of(study, problem, job->shown[i].solver, true, &spreads[i]))
            return false;
        least = fmin(least, spreads[i].median);
    }
    for (size_t i = 0; i < job->shown_count; i++) {
        if (spreads[i].of.runs == 0)
            continue;
        if (job->problem == MB_ALL_PROBLEMS) {
            int64_t n = study->problems[problem].n;
            mb_table_text(job->table, study->problems[problem].label);
            put_count(job->table, n > 0 ? (double)n : NAN);
        }
        mb_table_solver(job, job->shown[i].solver);
        put_spread(job, &spreads[i], job->shown_count > 1 && spreads[i].median == least);
        mb_table_left(job, spreads[i].of.left);
        mb_table_uses(job, job->shown[i].solver);
    }
    return true;
}

static void caption_count(const mb_tabulation *job) {
    const mb_study *study = job->study;
    mb_putf(&job->table->caption, "The %s %s%s", mb_metric_words(study), mb_count_words(study),
            study->scoring == MB_SCORE_RETURNED ? " of runs that solved the problem" : "");
    mb_put_setting(&job->table->caption, study, " (", ")");
}

static void head_statistics(const mb_tabulation *job) {
    static const mb_heading counts[] = {
        {"starts", "", "runs"}, {"reached", "", "reached"}, {"solved", "", "solved"}};
    static const mb_heading headings[] = {{"median", "", "median"},    {"q1", "lower", "quartile"},
                                          {"q3", "upper", "quartile"}, {"low", "95% CI", "from"},
                                          {"high", "95% CI", "to"},    {"ERT", "", "ERT"}};
    mb_table *table = job->table;
    caption_count(job);
    mb_put(&table->caption, ": its median over the starts, its quartiles, the median's bootstrap "
                            "confidence interval (CI), and the expected running time (ERT). A dash "
                            "is a value that failures make infinite.");
    if (mb_has_repeats(job->study))
        mb_put(&table->caption, " With one start the sample is its repeats; with several, each "
                                "contributes the median of its repeats.");
    table->failed_means = "half of the sample or more failed";
    mb_table_columns(table, counts, MB_COUNT(counts));
    mb_table_last_in_csv(table);
    mb_table_columns(table, headings, MB_COUNT(headings));
}

static void head_single_start(const mb_tabulation *job) {
    mb_table *table = job->table;
    caption_count(job);
    mb_put_char(&table->caption, '.');
    table->failed_means = job->study->scoring == MB_SCORE_RETURNED ? "not solved" : "not reached";
    mb_table_column(table, mb_count_words(job->study), MB_RIGHT);
}

bool mb_tabulate_starts(const mb_tabulation *job) {
    const mb_study *study = job->study;
    mb_table *table = job->table;
    bool all = job->problem == MB_ALL_PROBLEMS;
    if (all) {
        mb_table_column(table, "problem", MB_LEFT);
        mb_table_column(table, "n", MB_RIGHT);
        table->fold = 3;
    }
    mb_table_column(table, "solver", MB_LEFT);
    (has_statistics(job) ? head_statistics : head_single_start)(job);
    mb_table_left_column(job);
    mb_table_uses_column(job, "sees", "uses");
    mb_table_omission(job);
    table->best_means = "the lowest for its problem";
    mb_spread *spreads = calloc(job->shown_count + 1, sizeof *spreads);
    bool ok = spreads != NULL;
    for (size_t problem = 0; ok && problem < study->problem_count; problem++)
        if (all ? mb_has_minimum(study, problem) : problem == job->problem)
            ok = put_problem(job, problem, spreads);
    free(spreads);
    return ok;
}

static void put_ratio(mb_table *table, double ratio) {
    mb_table_number(table, ratio, "%s", mb_ratio_text(ratio).text);
}

static void head_pairs(const mb_tabulation *job) {
    const mb_study *study = job->study;
    const char *success = mb_success_word(study);
    const mb_heading headings[] = {{"both", success, "by both"},
                                   {"A only", "by A", "only"},
                                   {"B only", "by B", "only"},
                                   {"A/B", "ratio", "A/B"},
                                   {"low", "95% CI", "from"},
                                   {"high", "95% CI", "to"},
                                   {"p", "", "p"},
                                   {"Holm", "Holm", "p"}};
    mb_table *table = job->table;
    mb_putf(&table->caption, "%s in pairs, on each problem's median %s %s", mb_table_subject(job),
            mb_metric_words(study), mb_count_words(study));
    mb_put_setting(&table->caption, study, " (", ")");
    mb_putf(&table->caption,
            ": the problems %s; the geometric mean of A/B where both succeed, with its bootstrap "
            "confidence interval (CI); and the p-value of Wilcoxon's signed-rank test, before and "
            "after Holm's correction. A is the solver that the test favours.%s",
            study->scoring == MB_SCORE_RETURNED ? "solved" : "on which the target was reached",
            mb_has_repeats(study) ? " A problem counts once, with the median of its repeats." : "");
    mb_table_omission(job);
    table->best_means = "significant at the 5% level";
    mb_table_column(table, "A", MB_LEFT);
    mb_table_column(table, "B", MB_LEFT);
    mb_table_columns(table, headings, MB_COUNT(headings));
    mb_table_uses_column(job, "A sees", "A uses");
    mb_table_uses_column(job, "B sees", "B uses");
}

bool mb_tabulate_pairs(const mb_tabulation *job) {
    mb_table *table = job->table;
    mb_pairs pairs;
    if (!mb_compare_leaders(job->study, job->ranking, &pairs))
        return false;
    head_pairs(job);
    for (const mb_pair *pair = pairs.at; pair < pairs.at + pairs.count; pair++) {
        mb_table_solver(job, pair->a);
        mb_table_solver(job, pair->b);
        mb_table_count(table, pair->both);
        mb_table_count(table, pair->only_a);
        mb_table_count(table, pair->only_b);
        put_ratio(table, pair->ratio);
        put_ratio(table, pair->confidence.low);
        put_ratio(table, pair->confidence.high);
        mb_table_number(table, pair->p, "%.2g", pair->p);
        mb_table_number(table, pair->adjusted, "%.2g", pair->adjusted);
        mb_table_mark(table, pair->adjusted < MB_SIGNIFICANCE ? MB_CELL_BEST : 0);
        mb_table_uses(job, pair->a);
        mb_table_uses(job, pair->b);
    }
    return true;
}

bool mb_tabulate_no_minimum(const mb_tabulation *job) {
    static const mb_heading headings[] = {{"runs", "", "runs"},
                                          {"noticed", "", "detected"},
                                          {"gave up", "", "gave up"},
                                          {"claimed", "reported", "convergence"},
                                          {"caught", "", "refuted"}};
    const mb_study *study = job->study;
    mb_table *table = job->table;
    mb_putf(
        &table->caption,
        "Runs on problems with no minimum, at tolerance %s. Detected: stopped as unbounded, "
        "diverged or no-minimum. Gave up: out of budget, stalled or failed. Refuted: reports of "
        "convergence at a point shown not to be a minimum.",
        mb_small_text(study->tolerances[mb_finest(study)]).text);
    mb_table_omission(job);
    table->failed_means = "reported convergence";
    mb_table_column(table, "solver", MB_LEFT);
    mb_table_columns(table, headings, MB_COUNT(headings));
    for (size_t i = 0; i < job->shown_count; i++) {
        mb_no_minimum_counts record = {0};
        mb_count_no_minimum(study, job->shown[i].solver, &record);
        if (record.runs == 0)
            continue;
        mb_table_solver(job, job->shown[i].solver);
        mb_table_count(table, record.runs);
        mb_table_count(table, record.noticed);
        mb_table_count(table, record.runs - record.noticed - record.claimed);
        mb_table_count(table, record.claimed);
        mb_table_mark(table, record.claimed > 0 ? MB_CELL_FAILED : 0);
        mb_table_count(table, record.caught);
    }
    return true;
}
