#include "claims/check.h"

#include "text/number.h"
#include <stdlib.h>
#include <string.h>

const char *mb_agreement_name(mb_agreement agreement) {
    static const char *const names[] = {"exact", "explained", "differs", "quoted"};
    return names[agreement];
}

const mb_claim *mb_claim_at(size_t index) {
    static const mb_claim *const tables[] = {
        mb_claims_hooke_jeeves, mb_claims_simplex, mb_claims_polyakova, mb_claims_silin,
        mb_claims_scalar,       mb_claims_descent, mb_claims_intervals};
    for (unsigned kind = 0; kind < MB_CLAIM_KINDS; kind++)
        for (size_t t = 0; t < MB_COUNT(tables); t++)
            for (const mb_claim *claim = tables[t]; claim->id; claim++)
                if (claim->kind == kind && index-- == 0)
                    return claim;
    return NULL;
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

void mb_chart_begin(mb_check *check, mb_chart chart) {
    check->finding->chart = chart;
}

void mb_chart_add(mb_check *check, size_t series, double x, double y) {
    mb_chart_series *s = check->finding->chart.series + series;
    if (!MB_RESERVE(s->x, s->x_capacity, s->count + 1) ||
        !MB_RESERVE(s->y, s->y_capacity, s->count + 1)) {
        check->failed = !MB_NO_MEMORY(check->error);
        return;
    }
    s->x[s->count] = x;
    s->y[s->count++] = y;
}

void mb_chart_progress(mb_check *check, size_t series, double f_star) {
    const mb_events *calls = &check->recording.calls;
    double best = INFINITY;
    for (size_t i = 0; i < calls->count; i++)
        if (calls->items[i].f < best || i + 1 == calls->count) {
            best = mb_min(calls->items[i].f, best);
            mb_chart_add(check, series, calls->items[i].cost, best - f_star);
        }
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
    for (size_t i = 0; i < MB_CHART_SERIES; i++) {
        free(finding->chart.series[i].x);
        free(finding->chart.series[i].y);
    }
}
