/* A comparison as text and as Markdown. */
#include "plots/comparison/report.h"

#include "plots/table.h"
#include "text/array.h"
#include "text/escape.h"
#include <inttypes.h>
#include <math.h>

static const char *const HEADINGS[MB_CHANGE_GROUPS] = {"Regressions, the worst first",
                                                       "More expensive, within the threshold",
                                                       "Improvements", "New runs"};

/* GitHub cuts a comment at 65,536 characters. */
enum { MARKDOWN_ROWS = 40 };

static void put_cost(mb_buffer *out, const char *name, int64_t base, int64_t next) {
    if (base == next)
        return;
    mb_put(out, name);
    if (base < 0 || next < 0) {
        mb_putf(out, base < 0 ? " none to %" PRId64 : " %" PRId64 " to none",
                base < 0 ? next : base);
        return;
    }
    mb_putf(out, " %" PRId64 " to %" PRId64, base, next);
    double percent = 100 * (double)(next - base) / (double)base;
    if (base > 0)
        mb_putf(out, fabs(percent) < 1 ? " (%+.2g%%)" : " (%+.1f%%)", percent);
}

void mb_put_change(mb_buffer *out, const mb_change *change) {
    static const char *const LEADS[] = {[MB_LOST_SOLVE] = "no longer solved",
                                        [MB_NOW_FAILS] = "now fails",
                                        [MB_WORSE_VERDICT] = "worse verdict",
                                        [MB_HIGHER_F] = "higher f",
                                        [MB_VANISHED] = "missing",
                                        [MB_DEARER] = "more expensive",
                                        [MB_OTHER_CHANGE] = "changed",
                                        [MB_TOLERATED] = "more expensive",
                                        [MB_NOW_SOLVED] = "now solved",
                                        [MB_RECOVERED] = "no longer fails",
                                        [MB_BETTER_VERDICT] = "better verdict",
                                        [MB_CHEAPER] = "cheaper",
                                        [MB_NEW_RUN] = "new",
                                        [MB_UNCHANGED] = "unchanged"};
    const mb_keyed_run *base = change->base;
    const mb_keyed_run *next = change->next;
    mb_put(out, LEADS[change->kind]);
    if (!base || !next) {
        const mb_keyed_run *run = mb_changed_run(change);
        mb_putf(out, "; %s at cost %" PRId64, mb_status_name(run->outcome.status),
                run->outcome.cost);
        return;
    }
    const mb_column *column = NULL;
    for (size_t at = 0, told = 0;
         change->kind == MB_OTHER_CHANGE && (column = mb_next_difference(change, &at)); told++)
        mb_putf(out, "%s %s", told ? "," : " in", column->name);
    if (change->kind == MB_HIGHER_F)
        mb_putf(out, ", %.10g to %.10g", base->outcome.f, next->outcome.f);
    if (base->outcome.status != next->outcome.status)
        mb_putf(out, "; status %s to %s", mb_status_name(base->outcome.status),
                mb_status_name(next->outcome.status));
    if (base->outcome.verdict != next->outcome.verdict)
        mb_putf(out, "; verdict %s to %s", mb_verdict_name(base->outcome.verdict),
                mb_verdict_name(next->outcome.verdict));
    put_cost(out, "; cost", base->outcome.cost, next->outcome.cost);
    if (!change->other_target)
        put_cost(out, "; cost to target", base->outcome.cost_to_target,
                 next->outcome.cost_to_target);
}

static void put_count(mb_buffer *out, size_t count, const char *noun) {
    mb_putf(out, "%zu %s%s", count, noun, count == 1 ? "" : "s");
}

static void put_judge_note(mb_buffer *out, const mb_comparison *comparison, const char *after) {
    if (!comparison->other_judge && !comparison->other_verdict_budget)
        return;
    mb_put(out, comparison->other_judge
                    ? "The verdict's rules have changed between the two versions of minbench"
                    : "The verdict's budget differs between the two sides");
    mb_put(out, ", so verdicts are not compared: ");
    put_count(out, comparison->rejudged, "run");
    mb_putf(out, " got a different verdict. Renew the baseline to gate on verdicts again.%s",
            after);
}

static void put_sleef_note(mb_buffer *out, const mb_comparison *comparison, const char *after) {
    if (mb_sleef_changed(comparison))
        mb_putf(out,
                "The two sides took their elementary functions from different versions of SLEEF, "
                "%s and %s, which alone can change counts.%s",
                comparison->sleefs[0].text, comparison->sleefs[1].text, after);
}

static void put_minimum(mb_buffer *out, const mb_cohort *cohort) {
    mb_put(out, mb_minimum_word((int)cohort->minimum));
    if (!isnan(cohort->f_star))
        mb_putf(out, " %.10g", cohort->f_star);
}

void mb_put_notes(mb_buffer *out, const mb_comparison *comparison,
                  void (*escape)(mb_buffer *out, const char *text), const char *after) {
    enum { MOST_NAMES = 5 };
    size_t count = comparison->changed_minima.count;
    put_judge_note(out, comparison, after);
    for (size_t i = 0; i < count && i < MOST_NAMES; i++) {
        mb_put(out, i > 0 ? ", on " : "The known minimum has changed on ");
        escape(out, comparison->changed_minima.entries[i]->key);
        mb_put(out, " from ");
        put_minimum(out, comparison->minima[i].base->cohort);
        mb_put(out, " to ");
        put_minimum(out, comparison->minima[i].next->cohort);
    }
    if (count > MOST_NAMES)
        mb_putf(out, ", and on %zu more", count - MOST_NAMES);
    if (count > 0)
        mb_putf(out,
                ". Where that moves the target, costs to it are not compared until the baseline is "
                "renewed.%s",
                after);
    put_sleef_note(out, comparison, after);
}

static void put_conclusion(mb_buffer *out, const mb_comparison *comparison) {
    const size_t *counts = comparison->counts;
    mb_put(out, mb_comparison_passes(comparison) ? "Passed: " : "FAILED: ");
    put_count(out, counts[MB_REGRESSIONS], "regression");
    if (counts[MB_WITHIN_THRESHOLD])
        mb_putf(out, ", %zu more expensive within the threshold", counts[MB_WITHIN_THRESHOLD]);
    mb_put(out, ", ");
    put_count(out, counts[MB_IMPROVEMENTS], "improvement");
    mb_put(out, ", ");
    put_count(out, counts[MB_NEW_RUNS], "new run");
    mb_put(out, "; ");
    put_count(out, comparison->matched, "run");
    mb_put(out, " matched");
    if (comparison->exact)
        mb_put(out, comparison->change_count ? ", and --exact allows no difference" : " exactly");
}

static bool has_changed(const mb_solver_change *solver) {
    for (size_t group = 0; group < MB_CHANGE_GROUPS; group++)
        if (solver->counts[group] > 0)
            return true;
    return false;
}

/* The solvers that a report shows: all of a few, and those that changed of many. */
static bool is_shown(const mb_comparison *comparison, const mb_solver_change *solver) {
    enum { FEW = 20 };
    return comparison->solver_count <= FEW || has_changed(solver);
}

static void add_ratio(mb_table *table, double ratio) {
    if (isnan(ratio))
        mb_table_text(table, "-");
    else
        mb_table_textf(table, "%.4f", ratio);
}

static void put_solvers(mb_buffer *out, const mb_comparison *comparison, mb_markup markup) {
    static const char *const columns[][6] = {
        [MB_AS_TEXT] = {"solver", "runs", "cost", "to target", "regressed", "improved"},
        [MB_AS_MARKDOWN] = {"Solver", "Runs", "Cost", "Cost to target", "Regressed", "Improved"}};
    mb_table table = {0};
    size_t hidden = 0;
    for (size_t i = 0; i < MB_COUNT(columns[0]); i++)
        mb_table_column(&table, columns[markup][i], i ? MB_RIGHT : MB_LEFT);
    for (size_t i = 0; i < comparison->solver_count; i++) {
        const mb_solver_change *solver = &comparison->solvers[i];
        if (!is_shown(comparison, solver)) {
            hidden++;
            continue;
        }
        mb_table_text(&table, solver->label);
        mb_table_textf(&table, "%zu", solver->matched);
        add_ratio(&table, solver->cost_ratio);
        add_ratio(&table, solver->target_ratio);
        mb_table_textf(&table, "%zu", solver->counts[MB_REGRESSIONS]);
        mb_table_textf(&table, "%zu", solver->counts[MB_IMPROVEMENTS]);
    }
    if (hidden < comparison->solver_count) {
        mb_putf(out, markup == MB_AS_TEXT ? "%s\n" : "### %s\n\n",
                "Geometric mean ratio of new to base");
        mb_table_write(&table, markup, out);
        mb_put_char(out, '\n');
        if (hidden > 0)
            mb_putf(out, "No run of the other %zu solver%s has changed.\n\n", hidden,
                    hidden == 1 ? "" : "s");
    }
    mb_table_free(&table);
}

bool mb_compare_as_text(mb_compare_report *report, mb_error *error) {
    const mb_comparison *comparison = report->comparison;
    const mb_change *change = comparison->changes;
    mb_buffer *out = &report->text;
    for (size_t group = 0; group < MB_CHANGE_GROUPS; group++) {
        if (comparison->counts[group] == 0)
            continue;
        mb_putf(out, "%s\n", HEADINGS[group]);
        for (size_t i = 0; i < comparison->counts[group]; i++, change++) {
            mb_row key = mb_run_key(mb_changed_run(change));
            mb_put(out, "  ");
            mb_put_plain(out, mb_changed_run(change)->cohort->label);
            mb_put(out, " on ");
            mb_put_plain(out, mb_problem_label(&key).text);
            mb_putf(out, ", tol %g, %s: ", key.tol, mb_start_of(mb_changed_run(change)).text);
            mb_put_change(out, change);
            mb_put_char(out, '\n');
            if (!mb_output_write(report->output, out, error))
                return false;
        }
        mb_put_char(out, '\n');
    }
    put_solvers(out, comparison, MB_AS_TEXT);
    mb_put_notes(out, comparison, mb_put_plain, "\n");
    put_conclusion(out, comparison);
    mb_put(out, ".\n");
    return true;
}

static void put_markdown_changes(mb_buffer *out, const mb_change *changes, size_t count) {
    static const char *const columns[] = {"Solver", "Problem", "Tolerance", "Start", "Change"};
    mb_table table = {0};
    mb_buffer words = {0};
    for (size_t i = 0; i < MB_COUNT(columns); i++)
        mb_table_column(&table, columns[i], i == 2 || i == 3 ? MB_RIGHT : MB_LEFT);
    for (size_t i = 0; i < count && i < MARKDOWN_ROWS; i++) {
        mb_row key = mb_run_key(mb_changed_run(&changes[i]));
        mb_table_text(&table, mb_solver_label(&key).text);
        mb_table_text(&table, mb_problem_label(&key).text);
        mb_table_textf(&table, "%g", key.tol);
        mb_table_text(&table, mb_start_of(mb_changed_run(&changes[i])).text + strlen("start "));
        mb_buffer_clear(&words);
        mb_put_change(&words, &changes[i]);
        mb_table_text(&table, mb_buffer_text(&words));
    }
    out->failed |= words.failed;
    mb_table_write(&table, MB_AS_MARKDOWN, out);
    mb_buffer_free(&words);
    mb_table_free(&table);
    mb_put_char(out, '\n');
    if (count > MARKDOWN_ROWS)
        mb_putf(out, "And %zu more, which `--format text` lists.\n\n", count - MARKDOWN_ROWS);
}

bool mb_compare_as_markdown(mb_compare_report *report, mb_error *error) {
    const mb_comparison *comparison = report->comparison;
    mb_buffer *out = &report->text;
    mb_put(out, "## Evaluation counts\n\n**");
    put_conclusion(out, comparison);
    mb_put(out, ".**\n\n");
    mb_put_notes(out, comparison, mb_put_markdown, "\n\n");
    for (size_t group = 0, first = 0; group < MB_CHANGE_GROUPS;
         first += comparison->counts[group++]) {
        if (comparison->counts[group] == 0)
            continue;
        mb_putf(out, "### %s\n\n", HEADINGS[group]);
        put_markdown_changes(out, comparison->changes + first, comparison->counts[group]);
    }
    put_solvers(out, comparison, MB_AS_MARKDOWN);
    return mb_buffer_check(out, error);
}
