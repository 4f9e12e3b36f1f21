#include "claims/findings.h"

#include "plots/table.h"
#include "plots/words.h"
#include "text/json.h"
#include <stdlib.h>

static const char *const headings[MB_CLAIM_KINDS] = {"Evaluation counts", "Worked examples",
                                                     "Convergence laws"};

static void put_outcome(mb_buffer *out, const mb_claim *claim, const mb_finding *found) {
    mb_put(out, mb_agreement_name(found->outcome));
    if (found->outcome != claim->recorded)
        mb_putf(out, ", CHANGED from %s", mb_agreement_name(claim->recorded));
    else if (found->changed)
        mb_put(out, ", but a measured figure has CHANGED");
}

static void put_summary(mb_buffer *out, const mb_findings *all) {
    static const char *const plural[MB_QUOTED + 1] = {[MB_HOLDS] = "hold", [MB_DIFFERS] = "differ"};
    size_t tally[MB_QUOTED + 1] = {0};
    for (size_t i = 0; i < all->count; i++)
        tally[all->found[i].outcome]++;
    mb_putf(out, "%zu claim%s", all->count, all->count == 1 ? "" : "s");
    const char *separator = ":";
    for (mb_agreement a = MB_EXACT; a <= MB_QUOTED; a++)
        if (tally[a]) {
            mb_putf(out, "%s %zu %s", separator, tally[a],
                    tally[a] > 1 && plural[a] ? plural[a] : mb_agreement_name(a));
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

static void put_text(mb_buffer *out, const mb_findings *all) {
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

static void put_markdown(mb_buffer *out, const mb_findings *all) {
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

static void put_json(mb_buffer *out, const mb_findings *all) {
    mb_json *json = &(mb_json){.out = out};
    mb_json_open(json, NULL, '[');
    for (size_t i = 0; i < all->count; i++) {
        const mb_claim *claim = all->claim + i;
        const mb_finding *found = all->found + i;
        json->new_line = i > 0;
        mb_json_open(json, NULL, '{');
        mb_json_text(json, "id", claim->id);
        mb_json_text(json, "source", claim->source);
        mb_json_text(json, "printed", mb_buffer_text(&found->printed));
        mb_json_text(json, "measured", mb_buffer_text(&found->measured));
        mb_json_text(json, "outcome", mb_agreement_name(found->outcome));
        mb_json_text(json, "note", claim->note ? claim->note : "");
        mb_json_text(json, "recorded", mb_agreement_name(claim->recorded));
        mb_json_flag(json, "changed", found->changed);
        mb_json_close(json, '}');
    }
    mb_json_close(json, ']');
}

void mb_put_claims(mb_buffer *out, const mb_findings *all, mb_findings_format format) {
    static void (*const writers[])(mb_buffer *, const mb_findings *) = {put_text, put_markdown,
                                                                        put_json};
    writers[format](out, all);
}

bool mb_plot_findings(mb_figure_folder *figures, const mb_findings *all, mb_error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < all->count; i++)
        ok = !all->found[i].figure.title || mb_plot_figure(figures, &all->found[i].figure, error);
    return ok;
}

bool mb_check_claims(mb_findings *all, const mb_claim *claims, size_t count, mb_error *error) {
    *all = (mb_findings){.claim = claims, .found = calloc(count + 1, sizeof(mb_finding))};
    bool ok = all->found || MB_NO_MEMORY(error);
    for (; ok && all->count < count; all->count++) {
        ok = mb_claim_check(claims + all->count, all->found + all->count, error);
        all->changed |= all->found[all->count].changed;
    }
    return ok;
}

void mb_findings_free(mb_findings *all) {
    for (size_t i = 0; i < all->count; i++)
        mb_finding_free(all->found + i);
    free(all->found);
}
