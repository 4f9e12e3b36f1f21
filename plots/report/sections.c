#include "plots/report/sections.h"

#include "plots/report/caveats.h"
#include "plots/report/chooser.h"
#include "plots/report/details.h"
#include "plots/report/findings.h"
#include "plots/report/headlines.h"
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

static void say(author *a, const char *paragraph) {
    mb_put(&a->text, paragraph);
    mb_document_paragraph(a->document, &a->text);
}

/* The tables of single problems have no caption, since one paragraph explains them all. */
static void put_chosen_table(author *a, const mb_ranking *ranking, mb_table_choice choice) {
    mb_table table = {0};
    if (a->ok && possible(a, choice.kind)) {
        a->ok = mb_study_table(a->study, ranking, choice, &table, a->error);
        if (choice.problem != MB_ALL_PROBLEMS) {
            mb_buffer_clear(&table.caption);
            table.best_means = table.failed_means = table.apart_means = NULL;
        }
        if (a->ok && table.count > table.columns)
            mb_document_table(a->document, &table);
    }
    mb_table_free(&table);
}

static void put_table(author *a, mb_table_kind kind, bool leaders_only) {
    put_chosen_table(a, &a->material->ranking,
                     (mb_table_choice){kind, leaders_only, MB_ALL_PROBLEMS, true});
}

/* The first figure on the topic, or NULL. */
static const mb_charted *chart_of(const author *a, mb_topic topic) {
    const mb_charts *charts = &a->material->charts;
    for (size_t i = 0; i < charts->count; i++)
        if (charts->at[i].topic == topic)
            return &charts->at[i];
    return NULL;
}

/* Likewise the figures of which each method or problem has one. */
static void put_figures(author *a, mb_topic topic, size_t problem) {
    const mb_charts *charts = &a->material->charts;
    bool explained = topic == MB_TOPIC_STEPS || topic == MB_TOPIC_PROBLEM;
    for (size_t i = 0; a->ok && i < charts->count; i++)
        if (charts->at[i].topic == topic && charts->at[i].problem == problem)
            a->ok = mb_document_figure(a->document, charts->at[i].name,
                                       explained ? "" : charts->at[i].caption, a->error);
}

static const mb_topic PROFILES[] = {MB_TOPIC_PERFORMANCE, MB_TOPIC_DATA, MB_TOPIC_ECDF};

/* A performance profile is level for one solver, and only the ECDF shows progress short of the
   target. */
static mb_profile_kind opening_profile(const author *a) {
    const mb_ranking *ranking = &a->material->ranking;
    mb_profile_kind kind = ranking->standings->of.successes == 0 ? MB_ECDF
                           : ranking->count == 1                 ? MB_DATA
                                                                 : MB_PERFORMANCE;
    return chart_of(a, PROFILES[kind]) ? kind : MB_PERFORMANCE;
}

/* The page lets its reader choose the solvers; on paper the leaders must do. */
static void put_profile(author *a, mb_profile_kind kind) {
    const mb_material *m = a->material;
    const mb_charted *chart = chart_of(a, PROFILES[kind]);
    if (a->document->markup != MB_AS_HTML)
        put_figures(a, PROFILES[kind], 0);
    else if (a->ok && chart)
        a->ok = mb_put_chooser(
            &a->document->body,
            &(mb_chooser){a->study, &m->ranking, m->charts.styles, kind, chart->name,
                          chart->caption, m->report->charts.problems, kind == opening_profile(a)},
            a->error);
}

/* The text in hand as a paragraph in a style of the page. */
static void put_styled(author *a, const char *style) {
    mb_document_block(a->document, style);
    mb_document_paragraph(a->document, &a->text);
    mb_document_end_block(a->document);
}

/* What puts the results in doubt comes before them. */
static void put_headlines(author *a) {
    const mb_material *m = a->material;
    mb_headline headlines[MB_HEADLINES] = {0};
    mb_put_warnings(&a->text, a->study);
    put_styled(a, "warning");
    mb_write_headlines(a->study, &m->ranking, headlines);
    mb_document_block(a->document, "findings");
    for (mb_headline *one = headlines; one < headlines + MB_HEADLINES; one++) {
        if (one->topic)
            mb_document_finding(a->document, one->topic, &one->text);
        mb_buffer_free(&one->text);
    }
    mb_document_end_block(a->document);
    mb_put_caveats(&a->text, a->study, &m->ranking, &m->report->charts);
    put_styled(a, "caveats");
}

static void put_overview(author *a) {
    mb_table table = {0};
    mb_document_block(a->document, "overview");
    mb_leaders_table(a->study, &a->material->ranking, &table);
    mb_document_table(a->document, &table);
    mb_table_free(&table);
    put_profile(a, opening_profile(a));
    mb_document_end_block(a->document);
}

static void put_findings(author *a) {
    mb_put_study_findings(&a->text, a->study, &a->material->ranking);
    if (a->text.length > 0)
        mb_document_label(a->document, "Summary for quoting");
    mb_document_paragraph(a->document, &a->text);
    mb_document_label(a->document, "Setup and notes");
    mb_put_scope(&a->text, a->study);
    mb_document_paragraph(a->document, &a->text);
    mb_put_details(&a->text, a->study, &a->material->ranking);
    mb_document_list(a->document, &a->text);
}

static void put_parameters(author *a) {
    say(a, MB_CHARGED_MEAN_WORDS);
    put_figures(a, MB_TOPIC_PARAMETER, 0);
}

/* A profile to choose from has one tau, so with several the page has the drawn panels. */
static void put_other_profiles(author *a) {
    bool panels = a->document->markup == MB_AS_HTML && a->material->report->charts.tau_count > 1;
    for (mb_profile_kind kind = MB_PERFORMANCE; a->ok && kind <= MB_ECDF; kind++) {
        const mb_charted *chart = chart_of(a, PROFILES[kind]);
        bool shown = kind == opening_profile(a);
        if (chart && panels && kind != MB_ECDF)
            a->ok =
                mb_document_figure(a->document, chart->name, shown ? "" : chart->caption, a->error);
        else if (!shown)
            put_profile(a, kind);
    }
}

static void put_step_rules(author *a) {
    mb_document_heading(a->document, 1, "Step rules");
    put_figures(a, MB_TOPIC_HEAT, 0);
    if (!chart_of(a, MB_TOPIC_STEPS))
        return;
    mb_document_fold(a->document, "Each method's profile by step rule", NULL);
    say(a, "In each method's performance profile, the ratios are to the best of all solvers.");
    put_figures(a, MB_TOPIC_STEPS, 0);
    mb_document_end_fold(a->document);
}

static void put_comparison(author *a) {
    mb_document_heading(a->document, 1, "Profiles");
    put_other_profiles(a);
    put_figures(a, MB_TOPIC_LOG_RATIO, 0);
    mb_document_heading(a->document, 1, "Solvers");
    put_table(a, MB_TABLE_SOLVERS, false);
    put_figures(a, MB_TOPIC_TOLERANCE, 0);
    if (chart_of(a, MB_TOPIC_PARAMETER)) {
        mb_document_heading(a->document, 1, "Parameters");
        put_parameters(a);
    }
    if (possible(a, MB_TABLE_PAIRS) && mb_pairs_can_differ(a->study)) {
        mb_document_heading(a->document, 1, "Solvers in pairs");
        put_table(a, MB_TABLE_PAIRS, true);
    }
    if (mb_has_step_rules(a->study))
        put_step_rules(a);
}

/* The page can scroll and sort a long table; on paper the leaders must do. */
static void put_problem(author *a, size_t problem) {
    mb_ranking ranking;
    mb_put_problem_facts(&a->text, &a->study->problems[problem]);
    mb_document_fold(a->document, a->study->problems[problem].label, mb_buffer_text(&a->text));
    mb_buffer_clear(&a->text);
    put_figures(a, MB_TOPIC_PROBLEM, problem);
    if (!mb_rank(a->study, problem, &ranking))
        a->ok = MB_NO_MEMORY(a->error);
    put_chosen_table(
        a, &ranking,
        (mb_table_choice){MB_TABLE_STARTS, a->document->markup != MB_AS_HTML, problem, true});
    free(ranking.standings);
    mb_document_end_fold(a->document);
}

static void put_problems(author *a) {
    const mb_study *study = a->study;
    mb_document_heading(a->document, 1, "Problems");
    if (study->solver_count > MB_LEADERS)
        say(a, "This table has the leaders, and tables/problems.csv has every solver.");
    put_table(a, MB_TABLE_PROBLEMS, true);
    if (study->costs_only)
        return;
    mb_put_problem_key(&a->text, study, a->document->markup != MB_AS_HTML);
    mb_document_paragraph(a->document, &a->text);
    for (size_t i = 0; a->ok && i < study->problem_count && i < MB_CHARTED_PROBLEMS; i++)
        if (mb_has_minimum(study, i))
            put_problem(a, i);
}

static void put_no_minimum(author *a) {
    mb_document_heading(a->document, 1, "Problems with no minimum");
    for (size_t i = 0; i < a->study->problem_count; i++)
        if (!mb_has_minimum(a->study, i))
            mb_putf(&a->text, "%s%s",
                    a->text.length ? ", " : "These are excluded from the profiles: ",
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
    say(a, experiment ? "These commands reproduce the runs and the report."
                      : "This command reproduces the report.");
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
    put_headlines(&a);
    if (a.study->instances > 0)
        put_overview(&a);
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
    put_headlines(&a);
    put_table(&a, MB_TABLE_SOLVERS, true);
    put_figures(&a, MB_TOPIC_PERFORMANCE, 0);
    put_findings(&a);
    if (chart_of(&a, MB_TOPIC_PARAMETER))
        put_parameters(&a);
    put_figures(&a, MB_TOPIC_HEAT, 0);
    put_figures(&a, MB_TOPIC_TOLERANCE, 0);
    return finish(&a);
}
