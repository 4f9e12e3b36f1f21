#include "cli/findings.h"

#include "cli/claim_figure.h"
#include "cli/drawing.h"
#include "plots/table.h"
#include "plots/words.h"
#include "text/json.h"
#include <stdlib.h>

typedef struct findings {
    const mb_claim *claim;
    mb_finding *found;
    size_t count;
} findings;

static const char *const headings[MB_CLAIM_KINDS] = {"Evaluation counts", "Worked examples",
                                                     "Convergence laws"};

static void put_outcome(mb_buffer *out, const mb_claim *claim, const mb_finding *found) {
    mb_put(out, mb_agreement_name(found->outcome));
    if (found->outcome != claim->recorded)
        mb_putf(out, ", CHANGED from %s", mb_agreement_name(claim->recorded));
    else if (found->changed)
        mb_put(out, ", but a measured figure has CHANGED");
}

static void put_summary(mb_buffer *out, const findings *all) {
    size_t tally[MB_QUOTED + 1] = {0};
    for (size_t i = 0; i < all->count; i++)
        tally[all->found[i].outcome]++;
    mb_putf(out, "%zu claim%s", all->count, all->count == 1 ? "" : "s");
    const char *separator = ":";
    for (mb_agreement a = MB_EXACT; a <= MB_QUOTED; a++)
        if (tally[a]) {
            mb_putf(out, "%s %zu %s", separator, tally[a],
                    a == MB_DIFFERS && tally[a] > 1 ? "differ" : mb_agreement_name(a));
            separator = ",";
        }
    separator = ". Changed:";
    for (size_t i = 0; i < all->count; i++)
        if (all->found[i].changed) {
            mb_putf(out, "%s %s", separator, all->claim[i].id);
            separator = ",";
        }
    mb_put(out, ".\n");
}

static void put_field(mb_buffer *out, const char *name, const char *text) {
    if (!text)
        return;
    mb_putf(out, "  %-10s", name);
    mb_put_wrapped(out, text, 12);
}

static void put_text(mb_buffer *out, const findings *all) {
    for (size_t i = 0; i < all->count; i++) {
        const mb_claim *claim = all->claim + i;
        mb_putf(out, "%s (%s): ", claim->id, claim->source);
        put_outcome(out, claim, all->found + i);
        mb_put_char(out, '\n');
        put_field(out, "printed", mb_buffer_text(&all->found[i].printed));
        put_field(out, "measured", mb_buffer_text(&all->found[i].measured));
        put_field(out, "note", claim->note);
        mb_put_char(out, '\n');
    }
    put_summary(out, all);
}

/* To stay compact, a row has its note only where the outcome needs one. */
static void add_row(mb_table *table, const mb_claim *claim, const mb_finding *found, bool *failed) {
    mb_buffer outcome = {0};
    put_outcome(&outcome, claim, found);
    if (claim->note && found->outcome != MB_EXACT)
        mb_putf(&outcome, ". %s", claim->note);
    mb_table_textf(table, "%s (%s)", claim->id, claim->source);
    mb_table_text(table, mb_buffer_text(&found->printed));
    mb_table_text(table, mb_buffer_text(&found->measured));
    mb_table_text(table, mb_buffer_text(&outcome));
    *failed |= outcome.failed;
    mb_buffer_free(&outcome);
}

static void put_markdown(mb_buffer *out, const findings *all) {
    static const char *const columns[] = {"Claim", "Printed", "Measured", "Outcome"};
    put_summary(out, all);
    for (size_t i = 0; i < all->count;) {
        mb_claim_kind kind = all->claim[i].kind;
        mb_table table = {0};
        for (size_t c = 0; c < sizeof columns / sizeof *columns; c++)
            mb_table_column(&table, columns[c], MB_PROSE);
        for (; i < all->count && all->claim[i].kind == kind; i++)
            add_row(&table, all->claim + i, all->found + i, &out->failed);
        mb_putf(out, "\n### %s\n\n", headings[kind]);
        mb_table_write(&table, MB_AS_MARKDOWN, out);
        mb_table_free(&table);
    }
}

static void put_json(mb_buffer *out, const findings *all) {
    for (size_t i = 0; i < all->count; i++) {
        const mb_claim *claim = all->claim + i;
        const mb_finding *found = all->found + i;
        const char *const members[][2] = {{"id", claim->id},
                                          {"source", claim->source},
                                          {"printed", mb_buffer_text(&found->printed)},
                                          {"measured", mb_buffer_text(&found->measured)},
                                          {"outcome", mb_agreement_name(found->outcome)},
                                          {"note", claim->note ? claim->note : ""},
                                          {"recorded", mb_agreement_name(claim->recorded)}};
        mb_put(out, i ? ",\n {" : "[{");
        for (size_t m = 0; m < sizeof members / sizeof *members; m++) {
            mb_json_text_member(out, members[m][0], members[m][1]);
        }
        mb_json_key(out, "changed");
        mb_put(out, found->changed ? "true}" : "false}");
    }
    mb_put(out, "]\n");
}

static bool plot(const findings *all, const char *folder, mb_error *error) {
    mb_figure_folder figures;
    bool ok = mb_figure_folder_open(&figures, folder, MB_SVG, error);
    for (size_t i = 0; ok && i < all->count; i++)
        if (all->found[i].chart.title)
            ok = cli_plot_claim(&figures, all->claim[i].id, &all->found[i].chart, error);
    if (ok && figures.names.count == 0)
        cli_note("only claims about evaluation counts have a figure");
    else
        ok = ok && cli_draw(&figures, error);
    mb_figure_folder_free(&figures);
    return ok;
}

int cli_check_claims(const mb_claim *claims, size_t count, size_t format, const char *folder,
                     mb_error *error) {
    static void (*const writers[])(mb_buffer *, const findings *) = {put_text, put_markdown,
                                                                     put_json};
    findings all = {claims, calloc(count + 1, sizeof(mb_finding)), 0};
    bool ok = all.found || MB_NO_MEMORY(error), changed = false;
    for (; ok && all.count < count; all.count++) {
        ok = mb_claim_check(claims + all.count, all.found + all.count, error);
        changed |= all.found[all.count].changed;
    }
    int status = CLI_ERROR;
    if (ok && (!folder || plot(&all, folder, error))) {
        mb_buffer out = {0};
        writers[format](&out, &all);
        status = cli_print(&out, changed ? CLI_NEGATIVE : CLI_SUCCESS, error);
    }
    for (size_t i = 0; i < all.count; i++)
        mb_finding_free(all.found + i);
    free(all.found);
    return status;
}
