#include "cli/verdict.h"

#include "cli/lines.h"
#include "numerics/interval.h"
#include "text/number.h"

enum { MOST_SHOWN = 12 };

void cli_put_verdict(mb_buffer *out, const char *label, const mb_judgement *judgement) {
    cli_put_label(out, label);
    mb_putf(out, "%s%s\n", mb_verdict_name(judgement->verdict),
            judgement->proved ? ", proved" : "");
}

/* Text that reads back as the same double may be half a unit from it, so each end first moves out.
 */
static mb_interval for_printing(mb_interval range) {
    bool whole = range.low == range.high && range.low == round(range.low) && fabs(range.low) < 1e15;
    return whole ? mb_exactly(range.low + 0.0) : mb_iv_widen(range, 1);
}

void cli_put_accuracy(mb_buffer *out, const mb_judgement *judgement, const mb_interval *enclosure,
                      size_t n) {
    if (isnan(judgement->distance))
        return;
    const char *kind = judgement->verdict == MB_VERDICT_MAXIMUM   ? "maximum"
                       : judgement->verdict == MB_VERDICT_MINIMUM ? "minimum"
                                                                  : "optimum";
    cli_put_label(out, "distance");
    mb_putf(out, "%s%.2g from x to the %s\n", judgement->proved ? "" : "about ",
            judgement->distance, kind);
    for (size_t i = 0; judgement->proved && i < n && i <= MOST_SHOWN; i++) {
        mb_interval range = for_printing(enclosure[i]);
        cli_put_label(out, i ? "" : "proved in");
        if (i < MOST_SHOWN)
            mb_putf(out, "[%s, %s]\n", mb_number_text(range.low).text,
                    mb_number_text(range.high).text);
        else
            mb_put(out, "... (--json has all)\n");
    }
}

void cli_put_proof_members(mb_json *json, const mb_judgement *judgement,
                           const mb_interval *enclosure, size_t n) {
    mb_json_number(json, "distance", judgement->distance);
    mb_json_flag(json, "proved", judgement->proved);
    if (!judgement->proved) {
        mb_json_text(json, "enclosure", NULL);
        return;
    }
    mb_json_open(json, "enclosure", '[');
    for (size_t i = 0; i < n; i++) {
        mb_interval range = for_printing(enclosure[i]);
        mb_json_vector(json, NULL, (double[]){range.low, range.high}, 2);
    }
    mb_json_close(json, ']');
}
