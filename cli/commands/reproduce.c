#include "claims/findings.h"
#include "cli/command.h"
#include "cli/drawing.h"
#include "text/array.h"
#include "text/names.h"
#include <stdlib.h>

/* Marks the claims that a name or a pattern selects. */
static bool select_claims(const char *pattern, bool *chosen, mb_error *error) {
    mb_nearest nearest = {.typed = pattern};
    bool found = false;
    for (size_t i = 0; mb_claim_at(i); i++) {
        mb_nearest_offer(&nearest, mb_claim_at(i)->id);
        if (mb_same_name(pattern, "all") || mb_name_matches(pattern, mb_claim_at(i)->id))
            found = chosen[i] = true;
    }
    return found || MB_UNKNOWN(error, "claim", &nearest);
}

static bool select_operands(const cli_args *args, bool *chosen, mb_error *error) {
    mb_list names = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < cli_operand_count(args); i++)
        ok = mb_list_split(&names, cli_operand(args, i), error);
    for (size_t i = 0; ok && i < names.count; i++)
        ok = select_claims(names.items[i], chosen, error);
    ok = ok && (names.count > 0 || select_claims("all", chosen, error));
    mb_list_free(&names);
    return ok;
}

static bool plot(const mb_findings *all, const char *folder, mb_error *error) {
    mb_figure_folder figures;
    bool ok = mb_figure_folder_open(&figures, folder, MB_SVG, error) &&
              mb_plot_findings(&figures, all, error);
    if (ok && figures.names.count == 0)
        cli_note("only claims about evaluation counts have a figure");
    else
        ok = ok && cli_draw(&figures, error);
    mb_figure_folder_free(&figures);
    return ok;
}

static int check(const mb_claim *claims, size_t count, size_t format, const char *folder,
                 mb_error *error) {
    mb_findings all;
    int status = CLI_ERROR;
    if (mb_check_claims(&all, claims, count, error) && (!folder || plot(&all, folder, error))) {
        mb_buffer out = {0};
        mb_put_claims(&out, &all, (mb_findings_format)format);
        status = cli_print(&out, all.changed ? CLI_NEGATIVE : CLI_SUCCESS, error);
    }
    mb_findings_free(&all);
    return status;
}

static int run(const cli_args *args, mb_error *error) {
    size_t format = MB_FINDINGS_TEXT, total = 1, count = 0;
    if (!cli_choice(args, "format", &format, error))
        return CLI_ERROR;
    if (cli_given(args, "json") && cli_given(args, "format")) {
        mb_error_set(error, MB_ERR_INPUT, "--json and --format exclude each other");
        return CLI_ERROR;
    }
    if (cli_given(args, "json"))
        format = MB_FINDINGS_JSON;
    while (mb_claim_at(total))
        total++;
    bool *chosen = calloc(total, sizeof *chosen);
    mb_claim *claims = calloc(total, sizeof *claims);
    int status = CLI_ERROR;
    if (!chosen || !claims) {
        (void)MB_NO_MEMORY(error);
    } else if (select_operands(args, chosen, error)) {
        for (size_t i = 0; i < total; i++)
            if (chosen[i])
                claims[count++] = *mb_claim_at(i);
        status = check(claims, count, format, cli_text(args, "plot"), error);
    }
    free(chosen);
    free(claims);
    return status;
}

static const cli_option options[] = {
    {"format", "text|markdown", "how to print the findings (default text)", false},
    {"json", NULL, "print them as a JSON array", false},
    {"plot", "DIR", "draw each comparison of evaluation counts into this folder", false},
    {0},
};

const cli_command cli_reproduce = {
    .name = "reproduce",
    .operands = "[CLAIM]...",
    .most_operands = SIZE_MAX,
    .summary = "Check the figures that the five source documents print",
    .details =
        "Runs each claim through the ordinary solvers and counter, and prints the printed "
        "figure, the measured one and the outcome: exact, holds, explained, differs or quoted. A "
        "claim is named by its id or by a pattern with *; with none, all are run. Exits 1 "
        "when a measured figure has left its recorded outcome.",
    .example = "minbench reproduce\n"
               "minbench reproduce 'hj-*' maxquad-steps --plot figures",
    .options = options,
    .run = run,
};
