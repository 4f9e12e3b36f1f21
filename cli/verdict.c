#include "cli/verdict.h"

#include "cli/lines.h"
#include "numerics/interval.h"
#include "text/variables.h"

enum { MOST_SHOWN = 12, MOST_NAMED = 50 };

void cli_put_verdict(mb_buffer *out, const char *label, const mb_judgement *judgement) {
    cli_put_label(out, label);
    mb_putf(out, "%s%s\n", mb_verdict_name(judgement->verdict),
            judgement->proved ? ", proved" : "");
    if (judgement->note[0]) {
        cli_put_label(out, "");
        mb_putf(out, "%s\n", judgement->note);
    }
}

/* Text that reads back as the same double may be half a unit from it, so each end first moves out.
 */
static mb_interval for_printing(mb_interval range) {
    bool whole = range.low == range.high && range.low == round(range.low) && fabs(range.low) < 1e15;
    return whole ? mb_exactly(range.low + 0.0) : mb_iv_widen(range, 1);
}

static void put_accuracy(mb_buffer *out, const mb_judgement *judgement, size_t n) {
    if (isnan(judgement->distance))
        return;
    const char *kind = judgement->verdict == MB_VERDICT_MAXIMUM   ? "maximum"
                       : judgement->verdict == MB_VERDICT_MINIMUM ? "minimum"
                                                                  : "optimum";
    cli_put_label(out, "distance");
    mb_putf(out, "%s%.2g from x to the %s\n", judgement->proved ? "" : "about ",
            judgement->distance, kind);
    for (size_t i = 0; judgement->proved && i < n && i <= MOST_SHOWN; i++) {
        mb_interval range = for_printing(judgement->enclosure[i]);
        cli_put_label(out, i ? "" : "proved in");
        if (i < MOST_SHOWN)
            mb_putf(out, "[%s, %s]\n", mb_number_text(range.low).text,
                    mb_number_text(range.high).text);
        else
            mb_put(out, "... (--json has all)\n");
    }
}

static void put_flat_directions(mb_buffer *out, const mb_judgement *judgement,
                                const mb_problem *problem) {
    mb_digits room;
    size_t count = 0;
    cli_put_label(out, "flat");
    mb_putf(out, "in %zu direction%s, so f does not determine", judgement->flat_directions,
            judgement->flat_directions == 1 ? "" : "s");
    for (size_t i = 0; i < problem->n; i++)
        if (judgement->undetermined[i] && count++ < MOST_NAMED)
            mb_putf(out, "%s %s", count > 1 ? "," : "",
                    mb_variable_name(problem->variables, i, &room));
    mb_put(out, count > MOST_NAMED ? ", ... (--json has all)\n" : "\n");
}

void cli_put_evidence(mb_buffer *out, const mb_judgement *judgement, const mb_problem *problem,
                      bool maximised) {
    put_accuracy(out, judgement, problem->n);
    if (judgement->undetermined)
        put_flat_directions(out, judgement, problem);
    if (judgement->lower_x) {
        cli_put_vector(out, maximised ? "higher at" : "lower at", judgement->lower_x, problem->n);
        cli_put_vector(out, "  with f", &judgement->lower_f, 1);
    }
}

void cli_put_evidence_members(mb_json *json, const mb_judgement *judgement,
                              const mb_problem *problem) {
    size_t n = problem->n;
    mb_digits room;
    mb_json_integer(json, "verdict_cost", judgement->cost);
    mb_json_text(json, "verdict_note", judgement->note);
    mb_json_integer(json, "flat_directions", (int64_t)judgement->flat_directions);
    mb_json_open(json, "undetermined", '[');
    for (size_t i = 0; judgement->undetermined && i < n; i++)
        if (judgement->undetermined[i])
            mb_json_text(json, NULL, mb_variable_name(problem->variables, i, &room));
    mb_json_close(json, ']');
    if (judgement->lower_x) {
        mb_json_open(json, "lower_point", '{');
        mb_json_vector(json, "x", judgement->lower_x, n);
        mb_json_number(json, "f", judgement->lower_f);
        mb_json_close(json, '}');
    } else {
        mb_json_text(json, "lower_point", NULL);
    }
    mb_json_number(json, "distance", judgement->distance);
    mb_json_flag(json, "proved", judgement->proved);
    if (!judgement->proved) {
        mb_json_text(json, "enclosure", NULL);
        return;
    }
    mb_json_open(json, "enclosure", '[');
    for (size_t i = 0; i < n; i++) {
        mb_interval range = for_printing(judgement->enclosure[i]);
        mb_json_vector(json, NULL, (double[]){range.low, range.high}, 2);
    }
    mb_json_close(json, ']');
}
