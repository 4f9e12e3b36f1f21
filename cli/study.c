#include "cli/study.h"

#include "claims/printed.h"
#include "cli/input.h"
#include "plots/study/wording.h"
#include "results/analysis/labels.h"
#include "text/names.h"
#include <math.h>
#include <string.h>

/* In a typed table, a missing row is often a misspelt name. */
static void note_gaps(const mb_study *study) {
    size_t gaps = 0;
    size_t first = 0;
    for (size_t i = 0; i < study->problem_count * study->solver_count; i++)
        if (mb_study_runs(study, i / study->solver_count, i % study->solver_count, 0).count == 0 &&
            gaps++ == 0)
            first = i;
    if (gaps > 0)
        cli_note("problem-solver pairs with no row count as failures in profiles: %zu, such as "
                 "'%s' on '%s'",
                 gaps, study->solvers[first % study->solver_count].label,
                 study->problems[first / study->solver_count].label);
}

/* `aloud` is false when the same files were read before, at another tau. */
static bool read_study(mb_study *study, const char *path, const mb_study_options *wanted,
                       bool aloud, mb_error *error) {
    for (size_t i = 0; aloud && i <= wanted->with_count; i++) {
        const char *file = i > 0 ? wanted->with[i - 1] : path;
        if (mb_name_matches("*.ini", file))
            return MB_BAD_INPUT(
                error, "'%s' is an experiment; `minbench run` makes its results file", file);
        cli_note_input(file);
    }
    if (!mb_study_read(study, path, wanted, error))
        return false;
    if (aloud && study->left_out > 0)
        cli_note("instances that are missing for some solver are left out: %zu", study->left_out);
    if (aloud && study->shard_count > 1 && study->sources == 1)
        cli_note("'%s' is only one of %lld shards; `minbench merge` joins them", path,
                 (long long)study->shard_count);
    return true;
}

/* One list of labels should serve every choice of solvers, so a filter excuses a stray one. */
static bool relabel(const cli_args *args, mb_study *studies, size_t count, mb_error *error) {
    const char *change = NULL;
    for (size_t k = 0; (change = cli_nth(args, "label", k)); k++) {
        bool found = false;
        if (!strchr(change, '='))
            return MB_BAD_INPUT(error, "'%.200s' is not of the form OLD=NEW", change);
        for (size_t i = 0; i < count; i++)
            if (!mb_relabel(&studies[i], change, cli_given(args, "latex-labels"), &found, error))
                return false;
        if (!found && !cli_given(args, "solvers") && !cli_given(args, "steps"))
            return MB_BAD_INPUT(error, "'%.200s' names no solver; the first is '%s'", change,
                                studies->solvers[0].name);
    }
    for (size_t i = 0; i < count; i++)
        if (!mb_labels_differ(&studies[i], error))
            return false;
    return true;
}

static bool read_options(const cli_args *args, mb_study_options *wanted, const char **with,
                         mb_error *error) {
    size_t metric = MB_METRIC_COST;
    size_t scoring = MB_SCORE_REACHED;
    wanted->with = with;
    wanted->with_count = 0;
    for (; wanted->with_count < MB_MOST_SOURCES && cli_nth(args, "with", wanted->with_count);
         wanted->with_count++)
        with[wanted->with_count] = cli_nth(args, "with", wanted->with_count);
    if (wanted->with_count > 0 && cli_operand_count(args) > 1)
        return MB_BAD_INPUT(
            error,
            "--with compares solvers, and several operands draw a history; give one or the other");
    bool ok = cli_choice(args, "metric", &metric, error) &&
              cli_choice(args, "score", &scoring, error) && cli_filter(args, wanted->filter, error);
    wanted->metric = (mb_metric)metric;
    wanted->scoring = (mb_scoring)scoring;
    return ok;
}

static bool read_studies(const cli_args *args, mb_study_options wanted, bool aloud,
                         mb_study *studies, mb_error *error) {
    mb_filter filter = {0};
    mb_list notes = {0};
    const char *with[MB_MOST_SOURCES] = {0};
    wanted.filter = &filter;
    wanted.notes = aloud ? &notes : NULL;
    bool ok = read_options(args, &wanted, with, error);
    size_t count = cli_operand_count(args);
    for (size_t i = 0; ok && i < count; i++)
        ok = read_study(&studies[i], cli_operand(args, i), &wanted, aloud, error);
    for (size_t i = 0; i < notes.count; i++)
        cli_note("%s", notes.items[i]);
    mb_list_free(&notes);
    ok = ok && mb_filter_check(&filter, error);
    for (size_t i = 0; ok && i < count; i++)
        if (studies[i].score_count == 0)
            ok = MB_BAD_INPUT(error, "'%s' has no runs%s", cli_operand(args, i),
                              mb_filter_is_empty(&filter) ? "" : " that match all the filters");
    if (ok && aloud && count == 1 && studies->tables > 0)
        note_gaps(studies);
    mb_filter_free(&filter);
    return ok && (relabel(args, studies, count, error) || MB_FAIL_AT(error, "--label: "));
}

/* One number comes first, since its comma may be decimal. Without the option, one NaN. */
static bool read_taus(const char *text, double *taus, size_t *count, mb_error *error) {
    *count = 1;
    taus[0] = NAN;
    if (!text || mb_parse_real(text, 0, 1, taus, NULL))
        return true;
    mb_list items = {0};
    bool ok = mb_list_split(&items, text, error) &&
              ((items.count > 0 && items.count <= CLI_MOST_TAUS) ||
               MB_BAD_INPUT(error, "give from 1 to %d values", CLI_MOST_TAUS));
    for (size_t i = 0; ok && i < items.count; i++)
        ok = mb_parse_real(items.items[i], 0, 1, &taus[i], error);
    *count = ok ? items.count : 0;
    mb_list_free(&items);
    return ok || MB_FAIL_AT(error, "--tau: ");
}

bool cli_studies(const cli_args *args, mb_study_options wanted, mb_study *studies,
                 mb_error *error) {
    double taus[CLI_MOST_TAUS];
    size_t count = 0;
    if (!read_taus(cli_text(args, "tau"), taus, &count, error))
        return false;
    wanted.tau = taus[0];
    return (count == 1 || MB_BAD_INPUT(error, "--tau: only one value can be shown here")) &&
           read_studies(args, wanted, true, studies, error);
}

bool cli_studies_by_tau(const cli_args *args, mb_study_options wanted,
                        mb_study studies[CLI_MOST_TAUS], size_t *count, mb_error *error) {
    double taus[CLI_MOST_TAUS];
    bool ok = read_taus(cli_text(args, "tau"), taus, count, error);
    for (size_t i = 0; ok && i < *count; i++) {
        wanted.tau = taus[i];
        ok = read_studies(args, wanted, i == 0, &studies[i], error);
    }
    return ok;
}

void cli_note_doubts(const mb_study *study, bool captioned) {
    mb_buffer text = {0};
    (captioned ? mb_put_undercuts : mb_put_doubts)(&text, study);
    if (text.length > 0)
        cli_note("%s", mb_buffer_text(&text) + 1);
    mb_buffer_free(&text);
}

mb_chart_options cli_chart_options(const cli_args *args, const mb_study *by_tau, size_t count) {
    return (mb_chart_options){mb_printed_counts, cli_text(args, "problems"),
                              cli_text(args, "styles"), by_tau, count};
}

const char *cli_folder(const cli_args *args, mb_error *error) {
    const char *folder = cli_text(args, "output");
    if (folder && *folder)
        return folder;
    MB_BAD_INPUT(error, "name the folder to write with -o DIR");
    return NULL;
}
