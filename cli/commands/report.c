#include "plots/report/report.h"
#include "cli/drawing.h"
#include "cli/study.h"
#include "text/escape.h"

static const cli_option options[] = {
    {"output", "DIR", "the folder for the report", false},
    {"title", "TEXT", "of the report (default: Benchmark report)", false},
    CLI_FIGURE_OPTIONS,
    CLI_STUDY_OPTIONS,
    {0}};

/* The options that shaped the study, for the command that repeats the report. */
static void put_options(mb_buffer *out, const cli_args *args) {
    for (const cli_option *option = options + 1; option->name; option++)
        for (size_t i = 0; cli_nth(args, option->name, i); i++) {
            mb_putf(out, " --%s%s", option->name, option->argument ? " " : "");
            if (option->argument)
                mb_put_shell(out, cli_nth(args, option->name, i));
        }
}

static int run(const cli_args *args, mb_error *error) {
    mb_study studies[CLI_MOST_TAUS] = {0};
    size_t count = 0;
    mb_buffer text = {0};
    put_options(&text, args);
    mb_report report = {.folder = cli_folder(args, error),
                        .source = cli_operand(args, 0),
                        .options = mb_buffer_text(&text),
                        .title = cli_text(args, "title")};
    bool ok = report.folder && cli_width(args, &report.width, error) &&
              mb_buffer_check(&text, error) &&
              cli_studies_by_tau(args, (mb_study_options){.hits = true, .traces = true}, studies,
                                 &count, error);
    report.charts = cli_chart_options(args, studies, count);
    ok = ok && mb_write_report(&report, mb_strictest(studies, count), error);
    for (size_t i = 0; i < count; i++)
        mb_study_free(&studies[i]);
    mb_buffer_free(&text);
    if (!ok)
        return CLI_ERROR;
    if (!report.drawn)
        cli_note(CLI_NO_GNUPLOT ", so the report has the figures' scripts but no pictures");
    mb_putf(&text, "%s/index.html\n", report.folder);
    return cli_print(&text, CLI_SUCCESS, error);
}

const cli_command cli_report = {
    .name = "report",
    .operands = "RESULTS.h5|COSTS.csv -o DIR",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Write a report with findings, figures and tables in HTML, Markdown and LaTeX",
    .details = "Writes index.html, which works offline and alone; report.md and report.tex; "
               "summary.md, the short form; report.ini, the experiment; and the folders figures "
               "and tables. Prints the path of the page.",
    .example = "minbench report results.h5 -o report\n"
               "minbench report results.h5 --problems more-wild --tau 1e-3 -o report",
    .options = options,
    .run = run};
