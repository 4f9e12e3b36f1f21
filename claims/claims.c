#include "claims/check.h"

#include "text/number.h"
#include <stdlib.h>
#include <string.h>

const char *mb_agreement_name(mb_agreement agreement) {
    static const char *const names[] = {"exact", "holds", "explained", "differs", "quoted"};
    return names[agreement];
}

/* The figure's text, up to its closing brace. */
static const char *figure(const mb_check *check, size_t index) {
    for (const char *at = check->claim->printed; (at = strchr(at, '{')); at++)
        if (index-- == 0)
            return at + 1;
    return "nan}";
}

double mb_printed_figure(const mb_check *check, size_t index) {
    return mb_strtod(figure(check, index), NULL);
}

bool mb_as_printed(const mb_check *check, size_t index, double value) {
    const char *text = figure(check, index);
    double scale = 1;
    for (size_t digits = strcspn(text + strcspn(text, ".}"), "}"); digits > 1; digits--)
        scale *= 10;
    double printed = round(mb_printed_figure(check, index) * scale);
    return round(value * scale) == printed || trunc(value * scale) == printed;
}

bool mb_all_as_printed(const mb_check *check, size_t first, size_t count, const double *values) {
    for (size_t i = 0; i < count; i++)
        if (!mb_as_printed(check, first + i, values[i]))
            return false;
    return true;
}

void mb_confirm(mb_check *check, bool holds) {
    check->finding->changed |= !holds;
}

bool mb_claim_check(const mb_claim *claim, mb_finding *finding, mb_error *error) {
    *finding = (mb_finding){0};
    for (const char *c = claim->printed; *c; c++)
        if (*c != '{' && *c != '}')
            mb_put_char(&finding->printed, *c);
    mb_check check = {.claim = claim, .finding = finding, .error = error};
    finding->outcome = claim->measure(&check);
    mb_confirm(&check, finding->outcome == claim->recorded);
    mb_replay_release(&check);
    if (check.failed)
        return MB_FAIL_AT(error, "claim '%s': ", claim->id);
    return mb_buffer_check(&finding->printed, error) && mb_buffer_check(&finding->measured, error);
}

void mb_finding_free(mb_finding *finding) {
    mb_buffer_free(&finding->printed);
    mb_buffer_free(&finding->measured);
    for (size_t i = 0; i < MB_CLAIM_SERIES; i++) {
        free(finding->points[i].x);
        free(finding->points[i].y);
    }
}
