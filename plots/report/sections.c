#include "plots/report/sections.h"

#include "plots/report/chooser.h"
#include "plots/report/details.h"
#include "plots/report/findings.h"
#include "plots/study/tables.h"
#include "plots/study/wording.h"
#include "results/analysis/pairs.h"
#include "text/escape.h"
#include <stdlib.h>
#include <string.h>

/* After a failure the remaining steps do nothing, so sections read as plain lists. */
typedef struct author {
    const mb_material *material;
    const mb_study *study;
    mb_document *document;
    mb_buffer text;
    bool ok;
    mb_error *error;
} author;

static bool possible(const author *a, mb_table_kind kind) {
    mb_error reason;
    return mb_table_possible(a->study, kind, &reason);
}

static void put_chosen_table(author *a, const mb_ranking *ranking, mb_table_choice choice) {
    mb_table table = {0};
    if (a->ok && possible(a, choice.kind)) {
        a->ok = mb_study_table(a->study, ranking, choice, &table, a->error);
        if (a->ok && table.count > table.columns)
            mb_document_table(a->document, &table);
    }
    mb_table_free(&table);
}

static void put_table(author *a, mb_table_kind kind, bool leaders_only) {
    put_chosen_table(a, &a->material->ranking,
                     (mb_table_choice){kind, leaders_only, MB_ALL_PROBLEMS});
}

static void put_figures(author *a, mb_topic topic, size_t problem) {
    const mb_charts *charts = &a->material->charts;
    for (size_t i = 0; a->ok && i < charts->count; i++)
        if (charts->at[i].topic == topic && charts->at[i].problem == problem)
            a->ok = mb_document_figure(a->document, charts->at[i].name, charts->at[i].caption,
                                       a->error);
}

/* The page lets its reader choose the solvers; on paper and in panels the leaders must do. */
static void put_profile(author *a, mb_topic topic, mb_profile_kind kind) {
    const mb_charts *charts = &a->material->charts;
    if (a->document->markup != MB_AS_HTML ||
        (kind != MB_ECDF && a->material->report->charts.tau_count > 1)) {
        put_figures(a, topic, 0);
        return;
    }
    for (const mb_charted *chart = charts->at; a->ok && chart < charts->at + charts->count; chart++)
        if (chart->topic == topic)
            a->ok = mb_put_chooser(&a->document->body,
                                   &(mb_chooser){a->study, &a->material->ranking, charts->styles,
                                                 kind, chart->name, chart->caption},
                                   a->error);
}

static void put_findings(author *a) {
    mb_put_findings(&a->text, a->study, &a->material->ranking);
    mb_document_paragraph(a->document, &a->text);
    mb_put_scope(&a->text, a->study);
    mb_document_paragraph(a->document, &a->text);
    mb_put_details(&a->text, a->study, &a->material->ranking);
    mb_document_list(a->document, &a->text);
}

static void put_parameters(author *a) {
    const mb_charts *charts = &a->material->charts;
    bool any = false;
    for (size_t i = 0; i < charts->count; i++)
        any |= charts->at[i].topic == MB_TOPIC_PARAMETER;
    if (any)
        mb_document_heading(a->document, 1, "Parameters");
    put_figures(a, MB_TOPIC_PARAMETER, 0);
}

static void put_comparison(author *a) {
    mb_document_heading(a->document, 1, "Profiles");
    put_profile(a, MB_TOPIC_PERFORMANCE, MB_PERFORMANCE);
    put_profile(a, MB_TOPIC_DATA, MB_DATA);
    put_profile(a, MB_TOPIC_ECDF, MB_ECDF);
    put_figures(a, MB_TOPIC_LOG_RATIO, 0);
    mb_document_heading(a->document, 1, "Solvers");
    put_table(a, MB_TABLE_SOLVERS, false);
    put_figures(a, MB_TOPIC_TOLERANCE, 0);
    put_parameters(a);
    if (possible(a, MB_TABLE_PAIRS) && mb_pairs_can_differ(a->study)) {
        mb_document_heading(a->document, 1, "Solvers in pairs");
        put_table(a, MB_TABLE_PAIRS, true);
    }
    if (mb_has_step_rules(a->study)) {
        mb_document_heading(a->document, 1, "Step rules");
        put_figures(a, MB_TOPIC_HEAT, 0);
        put_figures(a, MB_TOPIC_STEPS, 0);
    }
}

static void describe_problem(author *a, const mb_study_problem *problem) {
    mb_putf(&a->text, "n = %lld", (long long)problem->n);
    if (problem->n_free < problem->n)
        mb_putf(&a->text, ", with %lld free", (long long)problem->n_free);
    mb_put(&a->text, problem->witness.identity.bounds_hash ? ", within bounds. " : ". ");
    if (problem->minimum == MB_MINIMUM_UNKNOWN)
        mb_putf(&a->text, "No minimum is known; the best value in the file is %.10g.",
                problem->f_star);
    else
        mb_putf(&a->text, "The %s is %.10g.",
                problem->minimum == MB_MINIMUM_LOCAL        ? "local minimum"
                : problem->minimum == MB_MINIMUM_BEST_KNOWN ? "best known value"
                                                            : "minimum",
                problem->f_star);
    if (problem->unbounded)
        mb_put(&a->text,
               " A run that leaves its basin and falls below it has not solved the problem.");
    mb_document_paragraph(a->document, &a->text);
}

/* The page can scroll and sort a long table; on paper the leaders must do. */
static void put_problem(author *a, size_t problem) {
    mb_ranking ranking;
    mb_document_heading(a->document, 2, a->study->problems[problem].label);
    describe_problem(a, &a->study->problems[problem]);
    put_figures(a, MB_TOPIC_PROBLEM, problem);
    if (!mb_rank(a->study, problem, &ranking))
        a->ok = MB_NO_MEMORY(a->error);
    put_chosen_table(
        a, &ranking,
        (mb_table_choice){MB_TABLE_STARTS, a->document->markup != MB_AS_HTML, problem});
    free(ranking.standings);
}

static void put_problems(author *a) {
    const mb_study *study = a->study;
    mb_document_heading(a->document, 1, "Problems");
    put_table(a, MB_TABLE_PROBLEMS, true);
    if (study->costs_only)
        return;
    if (study->problem_count > MB_CHARTED_PROBLEMS) {
        mb_putf(&a->text, "Only the first %d problems have sections; tables/starts.csv has all.",
                MB_CHARTED_PROBLEMS);
        mb_document_paragraph(a->document, &a->text);
    }
    for (size_t i = 0; a->ok && i < study->problem_count && i < MB_CHARTED_PROBLEMS; i++)
        if (mb_has_minimum(study, i))
            put_problem(a, i);
}

static void put_no_minimum(author *a) {
    mb_document_heading(a->document, 1, "Problems with no minimum");
    for (size_t i = 0; i < a->study->problem_count; i++)
        if (!mb_has_minimum(a->study, i))
            mb_putf(&a->text, "%s%s", a->text.length ? ", " : "These stay out of the profiles: ",
                    a->study->problems[i].label);
    mb_put(&a->text, ".");
    mb_document_paragraph(a->document, &a->text);
    put_table(a, MB_TABLE_NO_MINIMUM, false);
}

/* A line for each reason. */
static void put_skips(author *a) {
    const mb_skip *skips = a->study->skips;
    mb_index reasons = {0};
    for (size_t i = 0; a->ok && i < a->study->skip_count; i++) {
        mb_index_entry *entry = mb_index_at(&reasons, skips[i].reason, strlen(skips[i].reason), 0);
        a->ok = entry || MB_NO_MEMORY(a->error);
        if (entry)
            entry->value++;
    }
    for (size_t i = 0; i < reasons.count; i++) {
        size_t count = (size_t)reasons.entries[i]->value;
        mb_put_plain(&a->text, reasons.entries[i]->key);
        mb_putf(&a->text, " (%zu pairing%s)\n", count, mb_plural(count));
    }
    mb_document_heading(a->document, 1, "Pairings that cannot run");
    mb_document_list(a->document, &a->text);
    mb_index_free(&reasons);
}

static void put_experiment(author *a) {
    const mb_report *report = a->material->report;
    const char *experiment = a->study->experiment;
    mb_document_heading(a->document, 1, "Repeating this");
    if (experiment) {
        mb_putf(&a->text,
                "The runs were made by minbench %s from this experiment, which is saved "
                "beside the report as report.ini.",
                a->study->version);
        mb_document_paragraph(a->document, &a->text);
        mb_document_code(a->document, experiment);
    }
    mb_put(&a->text, experiment ? "These commands make the runs and the report again."
                                : "This command makes the report again.");
    mb_document_paragraph(a->document, &a->text);
    mb_put(&a->text, experiment ? "minbench run report.ini -o results.h5\n" : "");
    mb_put(&a->text, "minbench report ");
    mb_put_shell(&a->text, experiment ? "results.h5" : report->source);
    mb_putf(&a->text, "%s -o report\n", report->options);
    mb_document_code(a->document, mb_buffer_text(&a->text));
}

static bool finish(author *a) {
    bool ok = a->ok && mb_buffer_check(&a->text, a->error);
    mb_buffer_free(&a->text);
    return ok;
}

bool mb_compose_report(const mb_material *material, mb_document *document, mb_error *error) {
    author a = {material, material->study, document, {0}, true, error};
    mb_document_heading(document, 1, "Findings");
    put_findings(&a);
    if (a.study->instances > 0) {
        put_comparison(&a);
        put_problems(&a);
    }
    if (possible(&a, MB_TABLE_NO_MINIMUM))
        put_no_minimum(&a);
    if (a.study->skip_count > 0)
        put_skips(&a);
    put_experiment(&a);
    return finish(&a);
}

bool mb_compose_summary(const mb_material *material, mb_document *document, mb_error *error) {
    author a = {material, material->study, document, {0}, true, error};
    put_findings(&a);
    put_table(&a, MB_TABLE_SOLVERS, true);
    put_figures(&a, MB_TOPIC_PERFORMANCE, 0);
    put_figures(&a, MB_TOPIC_PARAMETER, 0);
    put_figures(&a, MB_TOPIC_HEAT, 0);
    put_figures(&a, MB_TOPIC_TOLERANCE, 0);
    return finish(&a);
}
