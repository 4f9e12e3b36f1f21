#include "plots/study/wording.h"

#include <math.h>
#include <string.h>

static mb_digits rounded_text(double value, int digits) {
    mb_digits out = {"–"};
    if (value >= 999.5 && value < 1e9)
        mb_format(out.text, sizeof out.text, "%.0f", value);
    else if (isfinite(value))
        mb_format(out.text, sizeof out.text, "%.*g", digits, value);
    return out;
}

mb_digits mb_count_text(double count) {
    return rounded_text(count, 4);
}

mb_digits mb_ratio_text(double ratio) {
    return rounded_text(ratio, 3);
}

mb_digits mb_small_text(double value) {
    mb_digits out = rounded_text(value, 3);
    if (!(value > 0 && value < 0.1))
        return out;
    char full[16];
    mb_format(full, sizeof full, "%.2e", value);
    int digits = full[3] != '0' ? 4 : full[2] != '0' ? 3 : 1;
    const char *exponent = strchr(full, '-') + 1;
    mb_format(out.text, sizeof out.text, "%.*se-%s", digits, full, exponent + (*exponent == '0'));
    return out;
}

const char *mb_metric_words(const mb_study *study) {
    static const char *const words[] = {"cost", "count of f calls", "count of gradient calls",
                                        "count of Hessian calls", "count of iterations"};
    return words[study->metric];
}

void mb_put_setting(mb_buffer *out, const mb_study *study, const char *before, const char *after) {
    if (!study->costs_only)
        mb_putf(out, "%stolerance %s, τ = %s%s", before,
                mb_small_text(study->tolerances[mb_finest(study)]).text,
                mb_small_text(study->tau).text, after);
}

void mb_put_breakdowns(mb_buffer *out, const mb_study *study, const char *before,
                       const char *after) {
    const mb_score *first = NULL;
    size_t count = 0;
    for (const mb_score *run = study->scores; run < study->scores + study->score_count; run++)
        if ((run->status == MB_FAILED || run->status == MB_TIMEOUT) && count++ == 0)
            first = run;
    if (first)
        mb_putf(out, "%sOutside code failed or timed out in %zu run%s, first %s on %s.%s", before,
                count, mb_plural(count), study->solvers[first->solver].label,
                study->problems[first->problem].label, after);
}
