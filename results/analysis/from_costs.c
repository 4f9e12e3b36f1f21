/* A study from a table of costs: a CSV with a row for each problem and solver, or with a row for
   each problem and a column for each solver. */
#include "results/analysis/from_costs.h"

#include "results/analysis/agree.h"
#include "results/analysis/cost_labels.h"
#include "results/analysis/from_results.h"
#include "text/csv.h"
#include "text/names.h"
#include "text/number.h"
#include <math.h>
#include <sys/stat.h>

typedef struct sheet {
    mb_csv *csv;
    size_t problem, solver, cost, n, uses; /* columns */
    mb_index pairings;
    mb_list solvers, left_out, totals, bare; /* headings and labels, for the notes */
} sheet;

static bool is_among(const char *cell, const char *words) {
    size_t which = 0;
    return mb_parse_choice(cell, words, "", &which, NULL);
}

/* What R, pandas, spreadsheets and printed tables put for a missing number. */
static bool marks_failure(const char *cell) {
    return is_among(cell, "NA|n/a|#N/A|<NA>|-|--|–|—|−");
}

static bool read_row(sheet *in, size_t column, mb_row *row, double *cost, mb_error *error) {
    *row = (mb_row){.problem = mb_csv_text(in->csv, in->problem),
                    .transform = "none",
                    .solver = in->solver == MB_CSV_ABSENT ? mb_csv_heading(in->csv, column)
                                                          : mb_csv_text(in->csv, in->solver),
                    .step = "none",
                    .params = "",
                    .minimum = MB_MINIMUM_GLOBAL,
                    .f_star = NAN};
    const char *size = mb_csv_text(in->csv, in->n);
    bool sized = *size && !marks_failure(size) && !mb_same_name(size, "nan");
    if (!(marks_failure(mb_csv_text(in->csv, column)) ||
          mb_csv_number(in->csv, column, cost, error)) ||
        (sized && !mb_csv_integer(in->csv, in->n, &row->n, error)))
        return false;
    row->n_free = row->n;
    bool ok = mb_check_name(row->problem, "problem", error) &&
              mb_check_name(row->solver, "solver", error);
    if (ok && *cost < 0)
        ok = MB_BAD_INPUT(error, "the cost %g is negative; a failure is empty, NA, -, inf or nan",
                          *cost);
    if (ok && sized && row->n < 1)
        ok = MB_BAD_INPUT(error, "n must be at least 1");
    return ok || mb_csv_blame(in->csv, error);
}

/* A word that is none of ours leaves it unknown: the column may mean something else. */
static void read_uses(const sheet *in, mb_study_solver *solver) {
    mb_uses uses = mb_uses_named(mb_csv_text(in->csv, in->uses));
    if (uses != MB_USES_UNKNOWN)
        solver->uses = uses;
}

static bool add_row(mb_gather *gather, sheet *in, const mb_row *row, double cost, mb_error *error) {
    mb_score *score = mb_gather_cost(gather, row, cost);
    mb_index_entry *seen =
        score ? mb_index_at(&in->pairings, (uint32_t[]){score->problem, score->solver},
                            sizeof(uint32_t[2]), 0)
              : NULL;
    if (!seen)
        return MB_NO_MEMORY(error);
    if (seen->value++ > 0)
        return MB_BAD_INPUT(error, "a second cost for solver '%s' on problem '%s'", row->solver,
                            row->problem);
    mb_study_problem *problem = &gather->study->problems[score->problem];
    if (!mb_take_size(problem, row))
        return MB_BAD_INPUT(error, "problem '%s' has n = %lld here and %lld %s", row->problem,
                            (long long)row->n, (long long)problem->n,
                            gather->current > 0 ? "above or in an earlier file" : "above");
    read_uses(in, &gather->study->solvers[score->solver]);
    return mb_row_agrees(gather, row, error);
}

/* Beside a results file, --tolerances chooses among that file's runs alone. */
static bool take_cell(mb_gather *gather, sheet *in, size_t column, mb_error *error) {
    mb_filter *filter = gather->options->filter;
    mb_row row;
    double cost = NAN;
    if (!read_row(in, column, &row, &cost, error))
        return false;
    bool chosen = !filter || (gather->study->sources > 1 ? mb_filter_accepts_names(filter, &row)
                                                         : mb_filter_accepts(filter, &row));
    return !chosen || add_row(gather, in, &row, cost, error) || mb_csv_blame(in->csv, error);
}

/* A column with no heading is the numbering of rows that R and pandas write. */
static bool names_solver(const sheet *in, size_t column) {
    const char *heading = mb_csv_heading(in->csv, column);
    return *heading && column != in->problem && !mb_describes_problem(heading) &&
           !mb_names_total(heading);
}

static bool leave_out(sheet *in, size_t column, mb_error *error) {
    const char *heading = mb_csv_heading(in->csv, column);
    char place[32];
    mb_format(place, sizeof place, "column %zu", column + 1);
    return !*mb_csv_text(in->csv, column) ||
           mb_list_add_once(&in->left_out, *heading ? heading : place, error);
}

/* The label of a row of totals may stand in the column that numbers the problems. */
static const char *row_label(const sheet *in) {
    const char *label = mb_csv_text(in->csv, in->problem);
    return *label ? label : mb_csv_text(in->csv, 0);
}

/* A footnote looks just like a problem that no solver solved. */
static bool is_bare(const sheet *in) {
    for (size_t i = 0; mb_csv_heading(in->csv, i); i++)
        if (i != in->problem && *mb_csv_text(in->csv, i))
            return false;
    return true;
}

static bool take_line(mb_gather *gather, sheet *in, mb_error *error) {
    if (mb_names_total(row_label(in)))
        return mb_list_add_once(&in->totals, row_label(in), error);
    if (in->cost != MB_CSV_ABSENT)
        return take_cell(gather, in, in->cost, error);
    bool ok = !is_bare(in) || mb_list_add(&in->bare, row_label(in), error);
    bool first = in->solvers.count == 0;
    const char *heading = NULL;
    for (size_t i = 0; ok && (heading = mb_csv_heading(in->csv, i)); i++)
        if (names_solver(in, i))
            ok = take_cell(gather, in, i, error) &&
                 (!first || mb_list_add(&in->solvers, heading, error));
        else if (i != in->problem && i != in->n)
            ok = leave_out(in, i, error);
    return ok;
}

static bool note(const mb_gather *gather, const char *what, const mb_list *names, mb_error *error) {
    if (names->count == 0 || !gather->options->notes)
        return true;
    mb_buffer text = {0};
    mb_putf(&text, "%s: %s:", gather->sources[gather->current].path, what);
    for (size_t i = 0; i < names->count; i++)
        mb_putf(&text, "%s '%s'", i > 0 ? "," : "", names->items[i]);
    bool ok =
        mb_buffer_check(&text, error) && mb_list_add(gather->options->notes, text.data, error);
    mb_buffer_free(&text);
    return ok;
}

static size_t first_column(const mb_csv *csv, const char *const *names) {
    while (names[1] && mb_csv_column(csv, *names) == MB_CSV_ABSENT)
        names++;
    return mb_csv_column(csv, *names);
}

/* The fuller header is sought first, so that a title above it is not taken for one; but a pipe can
   be read only once. */
static mb_csv *open_table(const char *path, mb_error *error) {
    struct stat status;
    mb_csv *csv = NULL;
    if (stat(path, &status) == 0 && S_ISREG(status.st_mode))
        csv = mb_csv_open(path, (const char *const[]){"problem", "solver", "cost", NULL}, error);
    return csv ? csv : mb_csv_open(path, (const char *const[]){"problem", NULL}, error);
}

static bool check_header(const sheet *in, mb_error *error) {
    const char *heading = NULL;
    for (size_t i = 0; (heading = mb_csv_heading(in->csv, i)); i++) {
        size_t first = mb_csv_column(in->csv, heading);
        bool read = in->cost == MB_CSV_ABSENT || first == in->solver || first == in->cost;
        if (*heading && read && first != i)
            return MB_BAD_INPUT(error, "two columns are named '%s'", heading);
    }
    return (in->solver == MB_CSV_ABSENT) == (in->cost == MB_CSV_ABSENT) ||
           MB_BAD_INPUT(error, "the header has no column '%s'",
                        in->cost == MB_CSV_ABSENT ? "cost" : "solver");
}

bool mb_gather_csv(mb_gather *gather, mb_error *error) {
    mb_source *source = &gather->sources[gather->current];
    mb_csv *csv = open_table(source->path, error);
    if (!csv)
        return false;
    if (mb_csv_column(csv, "cost_to_target") != MB_CSV_ABSENT) {
        mb_csv_close(csv);
        source->kind = MB_SOURCE_EXPORT;
        return mb_gather_export(gather, error);
    }
    source->kind = MB_SOURCE_TABLE;
    sheet in = {.csv = csv,
                .problem = mb_csv_column(csv, "problem"),
                .solver = mb_csv_column(csv, "solver"),
                .cost = mb_csv_column(csv, "cost"),
                .n = first_column(csv, (const char *const[]){"n", "dim", "dimension", NULL}),
                .uses = first_column(csv, (const char *const[]){"sees", "uses", NULL})};
    bool ok = check_header(&in, error) || mb_csv_blame(csv, error);
    for (bool more = false; ok && (ok = mb_csv_next(csv, &more, error)) && more;)
        ok = take_line(gather, &in, error);
    ok = ok && note(gather, "columns read as solvers", &in.solvers, error) &&
         note(gather, "columns left out", &in.left_out, error) &&
         note(gather, "rows left out as totals", &in.totals, error) &&
         note(gather, "rows with a name alone, read as problems on which all failed", &in.bare,
              error);
    mb_list_free(&in.solvers);
    mb_list_free(&in.left_out);
    mb_list_free(&in.totals);
    mb_list_free(&in.bare);
    mb_index_free(&in.pairings);
    mb_csv_close(csv);
    return ok;
}
