/* A comparison as text and as Markdown. */
#include "results/compare/report.h"

#include "text/escape.h"
#include <inttypes.h>
#include <math.h>

static const char *const HEADINGS[MB_CHANGE_GROUPS] = {
    "Regressions, the worst first", "Dearer, within the threshold", "Improvements", "New runs"};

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
                                        [MB_VANISHED] = "vanished",
                                        [MB_DEARER] = "dearer",
                                        [MB_TOLERATED] = "dearer",
                                        [MB_NOW_SOLVED] = "now solved",
                                        [MB_RECOVERED] = "no longer fails",
                                        [MB_BETTER_VERDICT] = "better verdict",
                                        [MB_CHEAPER] = "cheaper",
                                        [MB_NEW_RUN] = "new",
                                        [MB_UNCHANGED] = "unchanged"};
    const mb_outcome *base = change->base;
    const mb_outcome *next = change->next;
    mb_put(out, LEADS[change->kind]);
    if (!base || !next) {
        const mb_outcome *run = mb_changed_run(change);
        mb_putf(out, "; %s at cost %" PRId64, mb_status_name(run->status), run->cost);
        return;
    }
    if (base->status != next->status)
        mb_putf(out, "; status %s to %s", mb_status_name(base->status),
                mb_status_name(next->status));
    if (base->verdict != next->verdict)
        mb_putf(out, "; verdict %s to %s", mb_verdict_name(base->verdict),
                mb_verdict_name(next->verdict));
    put_cost(out, "; cost", base->cost, next->cost);
    put_cost(out, "; cost to target", base->cost_to_target, next->cost_to_target);
}

static void put_count(mb_buffer *out, size_t count, const char *noun) {
    mb_putf(out, "%zu %s%s", count, noun, count == 1 ? "" : "s");
}

static void put_conclusion(mb_buffer *out, const mb_comparison *comparison) {
    const size_t *counts = comparison->counts;
    mb_put(out, counts[MB_REGRESSIONS] ? "FAILED: " : "Passed: ");
    put_count(out, counts[MB_REGRESSIONS], "regression");
    if (counts[MB_WITHIN_THRESHOLD])
        mb_putf(out, ", %zu dearer within the threshold", counts[MB_WITHIN_THRESHOLD]);
    mb_put(out, ", ");
    put_count(out, counts[MB_IMPROVEMENTS], "improvement");
    mb_put(out, ", ");
    put_count(out, counts[MB_NEW_RUNS], "new run");
    mb_put(out, "; ");
    put_count(out, comparison->matched, "run");
    mb_put(out, " matched");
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

static void put_ratio(mb_buffer *out, int width, double ratio) {
    if (isnan(ratio))
        mb_putf(out, "%*s", width, "-");
    else
        mb_putf(out, "%*.4f", width, ratio);
}

static void put_padded(mb_buffer *out, const char *text, size_t width) {
    mb_put_plain(out, text);
    mb_putf(out, "%*s", (int)(width - mb_text_width(text)), "");
}

static void put_hidden(mb_buffer *out, size_t hidden) {
    if (hidden > 0)
        mb_putf(out, "No run of the other %zu solver%s has changed.\n\n", hidden,
                hidden == 1 ? "" : "s");
}

static void put_text_solvers(mb_buffer *out, const mb_comparison *comparison) {
    const mb_solver_change *end = comparison->solvers + comparison->solver_count;
    size_t width = sizeof "solver" - 1;
    size_t shown = 0;
    for (const mb_solver_change *solver = comparison->solvers; solver < end; solver++) {
        shown += is_shown(comparison, solver);
        if (is_shown(comparison, solver) && mb_text_width(solver->label) > width)
            width = mb_text_width(solver->label);
    }
    if (shown == 0)
        return;
    mb_put(out, "Geometric mean of new over base\n  ");
    put_padded(out, "solver", width);
    mb_put(out, "     runs      cost  to target  regressed  improved\n");
    for (const mb_solver_change *solver = comparison->solvers; solver < end; solver++) {
        if (!is_shown(comparison, solver))
            continue;
        mb_put(out, "  ");
        put_padded(out, solver->label, width);
        mb_putf(out, " %8zu ", solver->matched);
        put_ratio(out, 9, solver->cost_ratio);
        put_ratio(out, 11, solver->target_ratio);
        mb_putf(out, " %10zu %9zu\n", solver->counts[MB_REGRESSIONS],
                solver->counts[MB_IMPROVEMENTS]);
    }
    mb_put_char(out, '\n');
    put_hidden(out, comparison->solver_count - shown);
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
            mb_row key = mb_outcome_key(mb_changed_run(change));
            mb_put(out, "  ");
            mb_put_plain(out, mb_changed_run(change)->cohort->label);
            mb_put(out, " on ");
            mb_put_plain(out, mb_problem_label(&key).text);
            mb_putf(out, ", tol %g, start %" PRId64 ": ", key.tol, key.start);
            mb_put_change(out, change);
            mb_put_char(out, '\n');
            if (!mb_output_write(report->output, out, error))
                return false;
        }
        mb_put_char(out, '\n');
    }
    put_text_solvers(out, comparison);
    put_conclusion(out, comparison);
    mb_put(out, ".\n");
    return true;
}

static void put_markdown_changes(mb_buffer *out, const mb_change *changes, size_t count) {
    mb_put(out, "| Solver | Problem | Tolerance | Start | Change |\n|---|---|--:|--:|---|\n");
    for (size_t i = 0; i < count && i < MARKDOWN_ROWS; i++) {
        mb_row key = mb_outcome_key(mb_changed_run(&changes[i]));
        mb_put(out, "| ");
        mb_put_markdown(out, mb_solver_label(&key).text);
        mb_put(out, " | ");
        mb_put_markdown(out, mb_problem_label(&key).text);
        mb_putf(out, " | %g | %" PRId64 " | ", key.tol, key.start);
        mb_put_change(out, &changes[i]);
        mb_put(out, " |\n");
    }
    mb_put_char(out, '\n');
    if (count > MARKDOWN_ROWS)
        mb_putf(out, "And %zu more, which `--format text` lists.\n\n", count - MARKDOWN_ROWS);
}

static void put_markdown_solvers(mb_buffer *out, const mb_comparison *comparison) {
    size_t shown = 0;
    for (size_t i = 0; i < comparison->solver_count; i++) {
        const mb_solver_change *solver = &comparison->solvers[i];
        if (!is_shown(comparison, solver))
            continue;
        if (shown++ == 0)
            mb_put(out, "### Geometric mean of new over base\n\n"
                        "| Solver | Runs | Cost | Cost to target | Regressed | Improved |\n"
                        "|---|--:|--:|--:|--:|--:|\n");
        mb_put(out, "| ");
        mb_put_markdown(out, solver->label);
        mb_putf(out, " | %zu | ", solver->matched);
        put_ratio(out, 0, solver->cost_ratio);
        mb_put(out, " | ");
        put_ratio(out, 0, solver->target_ratio);
        mb_putf(out, " | %zu | %zu |\n", solver->counts[MB_REGRESSIONS],
                solver->counts[MB_IMPROVEMENTS]);
    }
    if (shown > 0) {
        mb_put_char(out, '\n');
        put_hidden(out, comparison->solver_count - shown);
    }
}

bool mb_compare_as_markdown(mb_compare_report *report, mb_error *error) {
    const mb_comparison *comparison = report->comparison;
    mb_buffer *out = &report->text;
    mb_put(out, "## Evaluation counts\n\n**");
    put_conclusion(out, comparison);
    mb_put(out, ".**\n\n");
    for (size_t group = 0, first = 0; group < MB_CHANGE_GROUPS;
         first += comparison->counts[group++]) {
        if (comparison->counts[group] == 0)
            continue;
        mb_putf(out, "### %s\n\n", HEADINGS[group]);
        put_markdown_changes(out, comparison->changes + first, comparison->counts[group]);
    }
    put_markdown_solvers(out, comparison);
    return mb_buffer_check(out, error);
}
