#include "cli/drawing.h"
#include "cli/study.h"
#include "plots/study/charts.h"
#include "results/analysis/profile.h"
#include <stdlib.h>
#include <string.h>

/* The studies differ in tau. */
static bool plot_one(mb_figure_folder *figures, const cli_args *args, const mb_study *studies,
                     size_t count, mb_error *error) {
    const mb_study *study = mb_strictest(studies, count);
    mb_ranking ranking;
    mb_charts charts = {0};
    bool ok = (mb_rank(study, MB_ALL_PROBLEMS, &ranking) || MB_NO_MEMORY(error)) &&
              mb_plot_study(figures, study, &ranking, cli_chart_options(args, studies, count),
                            &charts, error);
    if (ok && !study->costs_only && study->problem_count > MB_CHARTED_PROBLEMS)
        cli_note("only the first %d problems have figures of their own; --problems picks others",
                 MB_CHARTED_PROBLEMS);
    if (ok)
        cli_note_doubts(study, false);
    mb_charts_free(&charts);
    free(ranking.standings);
    return ok;
}

/* The length of the folder that all the files share. */
static size_t common_folder(const cli_args *args, size_t count) {
    const char *first = cli_operand(args, 0);
    size_t length = strlen(first);
    for (size_t i = 1; i < count; i++)
        while (length > 0 &&
               (first[length - 1] != '/' || strncmp(first, cli_operand(args, i), length) != 0))
            length--;
    return length;
}

static bool plot_several(mb_figure_folder *figures, const cli_args *args, const mb_study *studies,
                         size_t count, mb_error *error) {
    const char **names = calloc(count, sizeof *names);
    if (!names)
        return MB_NO_MEMORY(error);
    size_t shared = common_folder(args, count);
    for (size_t i = 0; i < count; i++)
        names[i] = cli_operand(args, i) + shared;
    bool ok = mb_plot_history(figures, studies, names, count, error);
    free(names);
    return ok;
}

static int run(const cli_args *args, mb_error *error) {
    size_t count = cli_operand_count(args);
    bool history = count > 1;
    size_t format = MB_SVG;
    mb_figure_folder figures = {0};
    mb_study_options wanted = {.hits = !history, .traces = !history, .stops_only = history};
    mb_figure_options asked = {.title = cli_text(args, "title"), .only = cli_text(args, "figure")};
    const char *folder = cli_folder(args, error);
    mb_study *studies = calloc(count + CLI_MOST_TAUS, sizeof *studies);
    bool ok = folder && (studies || MB_NO_MEMORY(error)) &&
              cli_choice(args, "format", &format, error) && cli_width(args, &asked.width, error) &&
              (history ? cli_studies(args, wanted, studies, error)
                       : cli_studies_by_tau(args, wanted, studies, &count, error) &&
                             mb_profile_possible(studies, MB_PERFORMANCE, error)) &&
              mb_figure_folder_open(&figures, folder, (mb_image)format, error);
    figures.options = asked;
    ok = ok && (history ? plot_several : plot_one)(&figures, args, studies, count, error) &&
         cli_draw(&figures, error);
    for (size_t i = 0; studies && i < count; i++)
        mb_study_free(&studies[i]);
    free(studies);
    mb_figure_folder_free(&figures);
    return ok ? CLI_SUCCESS : CLI_ERROR;
}

static const cli_option options[] = {
    {"output", "DIR", "the folder for the figures, their scripts and their data", false},
    {"format", MB_IMAGE_FORMATS, "default svg", false},
    {"figure", "NAME", "only this figure, such as data-profile", false},
    {"title", "TEXT", "in place of each figure's own title; '' for none", false},
    CLI_FIGURE_OPTIONS,
    CLI_STUDY_OPTIONS,
    {0}};

const cli_command cli_plot = {
    .name = "plot",
    .operands = "RESULTS.h5|COSTS.csv... -o DIR",
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .summary = "Draw profiles and costs, or the history of several results",
    .details = "Of one file: the profiles, with a panel for each value of --tau, cost by solver "
               "and step rule, cost against tolerance, "
               "and each problem's convergence and sensitivity to the start. Of several files, "
               "oldest first: the history of each solver's cost.\nEach figure is a gnuplot script "
               "NAME.gp that runs by itself in the folder, with its data in NAME.dat and its "
               "caption in NAME.caption.",
    .example =
        "minbench plot results.h5 -o figures --format pdf\n"
        "minbench plot results.h5 -o paper --format latex --width 17cm --tau 1e-1,1e-3,1e-5\n"
        "minbench plot v1.h5 v2.h5 v3.h5 -o history",
    .options = options,
    .run = run};
