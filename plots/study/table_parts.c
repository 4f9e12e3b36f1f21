#include "plots/study/table_parts.h"

#include <math.h>

void mb_table_columns(mb_table *table, const mb_heading *headings, size_t count) {
    for (size_t j = 0; j < count; j++) {
        mb_table_column(table, headings[j].name, MB_RIGHT);
        mb_table_head(table, headings[j].above, headings[j].below);
    }
}

void mb_table_solver(const mb_tabulation *job, size_t solver) {
    mb_table_text(job->table, job->study->solvers[solver].label);
    mb_table_mark(job->table, job->study->solvers[solver].label_is_latex ? MB_CELL_LATEX : 0);
}

void mb_table_solver_column(const mb_tabulation *job, size_t solver) {
    mb_table_fallible_column(job->table, job->study->solvers[solver].label);
    mb_table_mark(job->table, job->study->solvers[solver].label_is_latex ? MB_CELL_LATEX : 0);
}

void mb_table_returned(mb_table *table, const mb_outcomes *of, size_t count) {
    if (of->cost_only)
        mb_table_number(table, NAN, "%s", "");
    else
        mb_table_count(table, count);
}

void mb_table_count(mb_table *table, size_t count) {
    mb_table_number(table, (double)count, "%zu", count);
}

const char *mb_table_subject(const mb_tabulation *job) {
    return job->brief && job->shown_count < job->ranking->count ? "The leaders" : "Solvers";
}

void mb_table_omission(const mb_tabulation *job) {
    if (!job->brief && job->shown_count < job->ranking->count)
        mb_putf(
            &job->table->caption,
            " Shown are %zu of %zu solvers: the best methods, each with its best step rule first.",
            job->shown_count, job->ranking->count);
}

void mb_table_uses_column(const mb_tabulation *job, const char *name, const char *heading) {
    if (!job->uses_differ)
        return;
    mb_table_column(job->table, name, MB_LEFT);
    mb_table_head(job->table, "", heading);
    mb_table_last_in_csv(job->table);
}

void mb_table_uses(const mb_tabulation *job, size_t solver) {
    if (job->uses_differ)
        mb_table_text(job->table, mb_uses_name(job->study->solvers[solver].uses));
}

void mb_table_left_column(const mb_tabulation *job) {
    if (!job->any_left)
        return;
    mb_table_columns(job->table, &(mb_heading){"left", "left", "basin"}, 1);
    mb_table_last_in_csv(job->table);
}

void mb_table_left(const mb_tabulation *job, size_t count) {
    if (job->any_left)
        mb_table_count(job->table, count);
}

unsigned mb_failure_marks(size_t failed, size_t left) {
    return MB_CELL_FAILED | (mb_mostly_left(failed, left) ? MB_CELL_APART : 0U);
}
