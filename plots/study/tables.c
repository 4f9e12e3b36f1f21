/* Choosing a table, and those that show the count at termination. */
#include "plots/study/table_parts.h"

#include "plots/study/wording.h"
#include "results/analysis/grid.h"
#include <math.h>
#include <stdlib.h>

static const char mostly_failed[] = "fewer than half of these runs solved their problem";

/* A median over a few problems is no rival to one over most of them. */
static bool competes(const mb_spending *cell, size_t most_runs) {
    return cell->runs > 0 && 2 * cell->runs >= most_runs && !mb_mostly_failed(cell);
}

static double least_median(const mb_spending *cells, size_t count, size_t stride, size_t runs) {
    double least = NAN;
    size_t ran = 0;
    for (size_t i = 0; i < count; i++) {
        ran += cells[i * stride].runs > 0;
        if (competes(&cells[i * stride], runs))
            least = fmin(least, cells[i * stride].median);
    }
    return ran > 1 ? least : NAN;
}

static void put_spending(mb_table *table, const mb_spending *cell, double least, size_t runs) {
    if (cell->runs == 0) {
        mb_table_number(table, NAN, "%s", "");
        return;
    }
    mb_table_number(table, cell->median, "%s", mb_count_text(cell->median).text);
    if (mb_mostly_failed(cell))
        mb_table_mark(table, mb_failure_marks(cell->failed, cell->left));
    if (competes(cell, runs) && cell->median == least)
        mb_table_mark(table, MB_CELL_BEST);
}

static void head_tolerance(const mb_tabulation *job, size_t tol) {
    static const char *const medians[] = {"median cost", "median f evals", "median g evals",
                                          "median H evals", "median iterations"};
    mb_digits value = mb_small_text(job->study->tolerances[tol]);
    char below[sizeof value + 8];
    mb_format(below, sizeof below, "at tol %s", value.text);
    mb_table_fallible_column(job->table, value.text);
    mb_table_head(job->table, medians[job->study->metric], below);
}

static bool any_calls_outside(const mb_tabulation *job) {
    for (size_t i = 0; i < job->shown_count; i++)
        if (job->shown[i].outside_evals > 0)
            return true;
    return false;
}

static void head_solvers(const mb_tabulation *job, size_t tolerances) {
    static const mb_heading merits[] = {
        {"cheapest", "", "wins"}, {"ratio", "mean", "ratio"}, {"false", "false", "conv."}};
    mb_table *table = job->table;
    mb_table_column(table, "solver", MB_LEFT);
    mb_table_column(table, "runs", MB_RIGHT);
    mb_table_column(table, "reached", MB_RIGHT);
    mb_table_last_in_csv(table);
    mb_table_column(table, "solved", MB_RIGHT);
    mb_table_columns(table, &(mb_heading){"cut_off", "cut", "off"}, 1);
    mb_table_last_in_csv(table);
    mb_table_columns(table, merits, job->study->costs_only ? 2 : 3);
    for (size_t t = 0; t < tolerances; t++)
        head_tolerance(job, t);
    mb_table_left_column(job);
    if (any_calls_outside(job))
        mb_table_columns(table, &(mb_heading){"outside", "calls", "outside"}, 1);
    mb_table_uses_column(job, "sees", "uses");
}

static void caption_solvers(const mb_tabulation *job) {
    const mb_study *study = job->study;
    mb_buffer *caption = &job->table->caption;
    mb_putf(caption, "%s on ", mb_table_subject(job));
    mb_put_instances(caption, study);
    mb_put_setting(caption, study, ", at ", "");
    if (study->budget > 0) {
        mb_put(caption, ", with ");
        mb_put_budget(caption, study);
    }
    mb_putf(caption, ", ranked by the runs that %s.",
            study->scoring == MB_SCORE_RETURNED ? "solved their problem" : "reached the target");
    if (!job->brief)
        mb_putf(caption,
                " Reached: runs in which some value met the target%s. Solved: runs whose returned "
                "point meets it.",
                isnan(study->tau) ? "" : ", f ≤ f* + τ(f₀ − f*)");
    mb_putf(caption,
            " Cut off: runs stopped by the budget or the timeout, which keep their best point.%s "
            "Wins: runs with the lowest %s %s, ties included. Mean ratio: the geometric mean ratio "
            "to that lowest, over the successes.",
            study->costs_only ? " Solved and cut off are blank where only costs are known." : "",
            mb_metric_words(study), mb_count_words(study));
    if (!study->costs_only)
        mb_put(caption, " False conv.: runs that reported convergence at a point shown not to be a "
                        "minimum. Medians are at termination, over all runs.");
    if (any_calls_outside(job))
        mb_put(caption, " Calls outside: evaluations outside the bounds, in all these runs; they "
                        "add to the cost, and their values are ignored.");
    if (!job->brief)
        mb_put_breakdowns(caption, study, " ", "");
    mb_table_omission(job);
    job->table->best_means = "the lowest among solvers that ran on at least half of the problems";
}

static bool tabulate_solvers(const mb_tabulation *job) {
    const mb_study *study = job->study;
    mb_table *table = job->table;
    size_t tolerances = study->costs_only ? 0 : study->tolerance_count;
    mb_spending *cells = calloc(job->shown_count * tolerances + 1, sizeof *cells);
    bool ok = cells != NULL;
    for (size_t i = 0; ok && i < job->shown_count * tolerances; i++)
        ok = mb_spending_of(study, MB_ALL_PROBLEMS, job->shown[i / tolerances].solver,
                            i % tolerances, &cells[i]);
    bool outside = any_calls_outside(job);
    head_solvers(job, tolerances);
    caption_solvers(job);
    for (size_t i = 0; ok && i < job->shown_count; i++) {
        const mb_standing *standing = &job->shown[i];
        mb_table_solver(job, standing->solver);
        mb_table_count(table, standing->of.runs);
        mb_table_count(table, standing->of.reached);
        mb_table_returned(table, &standing->of, standing->of.solved);
        mb_table_returned(table, &standing->of, standing->of.cut_off);
        mb_table_count(table, standing->cheapest);
        mb_table_number(table, standing->ratio, "%s", mb_ratio_text(standing->ratio).text);
        if (!study->costs_only)
            mb_table_count(table, standing->false_stops);
        for (size_t t = 0; t < tolerances; t++)
            put_spending(table, &cells[i * tolerances + t],
                         least_median(cells + t, job->shown_count, tolerances, study->instances),
                         study->instances);
        mb_table_left(job, standing->of.left);
        if (outside)
            mb_table_returned(table, &standing->of, (size_t)standing->outside_evals);
        mb_table_uses(job, standing->solver);
    }
    free(cells);
    return ok;
}

static void put_row(mb_table *table, const char *label, const mb_spending *cells, size_t count) {
    size_t most_runs = 0;
    for (size_t j = 0; j < count; j++)
        most_runs = cells[j].runs > most_runs ? cells[j].runs : most_runs;
    double least = least_median(cells, count, 1, most_runs);
    mb_table_text(table, label);
    for (size_t j = 0; j < count; j++)
        put_spending(table, &cells[j], least, most_runs);
}

static void caption_grid(const mb_tabulation *job, const char *over) {
    mb_buffer *caption = &job->table->caption;
    if (job->study->tables == job->study->sources)
        mb_put(caption, "The costs as given");
    else if (job->study->costs_only)
        mb_putf(caption, "The %s%s to the target", mb_has_repeats(job->study) ? "median " : "",
                mb_metric_words(job->study));
    else
        mb_putf(caption, "The median %s at termination, over %s", mb_metric_words(job->study),
                over);
    mb_put_setting(caption, job->study, " (", ")");
    mb_put(caption, ". A blank means that the solver did not run.");
    job->table->best_means = "the lowest in its row";
}

static bool tabulate_problems(const mb_tabulation *job) {
    const mb_study *study = job->study;
    mb_spending *cells = calloc(job->shown_count + 1, sizeof *cells);
    bool ok = cells != NULL;
    caption_grid(job, mb_has_repeats(study) ? "the starts and repeats" : "the starts");
    mb_table_omission(job);
    if (!study->costs_only)
        job->table->failed_means = "fewer than half of the runs solved this problem";
    mb_table_column(job->table, "problem", MB_LEFT);
    for (size_t j = 0; j < job->shown_count; j++)
        mb_table_solver_column(job, job->shown[j].solver);
    for (size_t problem = 0; ok && problem < study->problem_count; problem++) {
        for (size_t j = 0; ok && j < job->shown_count; j++)
            ok = mb_spending_of(study, problem, job->shown[j].solver, mb_finest(study), &cells[j]);
        if (mb_has_minimum(study, problem))
            put_row(job->table, study->problems[problem].label, cells, job->shown_count);
    }
    free(cells);
    return ok;
}

static bool tabulate_steps(const mb_tabulation *job) {
    mb_step_grid grid;
    mb_error ignored;
    bool ok = mb_step_grid_of(job->study, &grid, &ignored);
    caption_grid(job, mb_has_repeats(job->study) ? "problems, starts and repeats"
                                                 : "problems and starts");
    job->table->best_means =
        "the lowest in its row, among solvers with at least half as many runs as any";
    mb_table_column(job->table, "method", MB_LEFT);
    for (size_t j = 0; j < grid.steps.count; j++)
        mb_table_fallible_column(job->table, grid.steps.items[j]);
    for (size_t i = 0; ok && i < grid.methods.count; i++)
        put_row(job->table, grid.methods.items[i], grid.cells + i * grid.steps.count,
                grid.steps.count);
    mb_step_grid_free(&grid);
    return ok;
}

bool mb_table_possible(const mb_study *study, mb_table_kind kind, mb_error *error) {
    if (kind == MB_TABLE_NO_MINIMUM) {
        for (size_t problem = 0; problem < study->problem_count; problem++)
            if (!mb_has_minimum(study, problem))
                return true;
        return MB_BAD_INPUT(error, "none of these problems is known to have no minimum");
    }
    if (study->instances == 0)
        return MB_BAD_INPUT(error, "none of these problems has a minimum; see --kind no-minimum");
    if (kind == MB_TABLE_PAIRS && study->solver_count < 2)
        return MB_BAD_INPUT(error, "a comparison of pairs needs two solvers");
    return kind != MB_TABLE_STEPS || !study->costs_only ||
           MB_BAD_INPUT(error, "a table of costs has no step rules");
}

/* The two grids have no column for it, so their captions name the solvers. */
static void put_uses(const mb_tabulation *job, mb_table_kind kind) {
    mb_buffer *caption = &job->table->caption;
    bool grid = kind == MB_TABLE_PROBLEMS || kind == MB_TABLE_STEPS;
    if (kind != MB_TABLE_NO_MINIMUM)
        mb_put_uses(caption, job->study, " ", "");
    for (mb_uses uses = MB_USES_VALUES; grid && job->uses_differ && uses <= MB_USES_UNKNOWN; uses++)
        mb_put_solvers_that_use(caption, job->study, uses, " ", "");
}

bool mb_study_table(const mb_study *study, const mb_ranking *ranking, mb_table_choice choice,
                    mb_table *table, mb_error *error) {
    static bool (*const makers[])(const mb_tabulation *) = {
        tabulate_solvers,   tabulate_problems, tabulate_steps,
        mb_tabulate_starts, mb_tabulate_pairs, mb_tabulate_no_minimum};
    mb_tabulation job = {study,
                         ranking,
                         calloc(ranking->count + 1, sizeof(mb_standing)),
                         0,
                         choice.problem,
                         table,
                         choice.brief,
                         mb_uses_differ(study),
                         mb_any_left_basin(study, choice.problem)};
    bool all = !choice.leaders_only && choice.kind != MB_TABLE_PAIRS;
    for (size_t i = 0; job.shown && i < ranking->count; i++)
        if (all || (job.shown_count < ranking->leader_count &&
                    ranking->standings[i].solver == ranking->leaders[job.shown_count]))
            job.shown[job.shown_count++] = ranking->standings[i];
    table->failed_means = study->costs_only ? "the target was not reached" : mostly_failed;
    table->apart_means = "mostly failed, because the runs left the basin of a local minimum";
    table->fold = choice.kind == MB_TABLE_PAIRS ? 2 : 1;
    table->wide = choice.kind != MB_TABLE_PROBLEMS && choice.kind != MB_TABLE_STEPS;
    bool ok = job.shown && makers[choice.kind](&job);
    if (job.any_left && (choice.kind == MB_TABLE_SOLVERS || choice.kind == MB_TABLE_STARTS))
        mb_put(
            &table->caption,
            " Left basin: failed runs that left the basin of a local minimum and fell below it.");
    if (!choice.brief) {
        put_uses(&job, choice.kind);
        mb_put_conditions(&table->caption, study, false);
        mb_put_sources(&table->caption, study);
    }
    free(job.shown);
    return ok || MB_NO_MEMORY(error);
}
