/* Trying a statement that has no printed figure: several problems, and a median over starts. */
#include "claims/check.h"

#include "results/analysis/sample.h"

const char *const mb_valleys[MB_VALLEYS] = {"rosenbrock", "mgh-05", "mgh-07", "mgh-13", "mgh-14"};
const char *const mb_valley_names[MB_VALLEYS] = {"Rosenbrock", "Beale", "helical valley",
                                                 "Powell singular", "Wood"};

double mb_median_over_starts(mb_check *check, mb_request request, mb_reading *reading) {
    double values[MB_STARTS];
    for (size_t k = 0; k < MB_STARTS; k++) {
        request.nearby = (int64_t)k + 1;
        values[k] = reading(mb_replay(check, request));
    }
    return mb_median(values, MB_STARTS);
}

double mb_cost_to_reach(const mb_recording *recording) {
    for (size_t i = 0; i < recording->calls.count; i++)
        if (recording->calls.items[i].f <= 1e-6)
            return recording->calls.items[i].cost;
    return INFINITY;
}

void mb_report_cost(mb_check *check, const char *before, double cost) {
    if (isfinite(cost))
        MB_REPORT(check, "%s%.0f", before, cost);
    else
        MB_REPORT(check, "%snever", before);
}

mb_agreement mb_holds_on_most(mb_check *check, size_t borne_out, size_t problems) {
    MB_REPORT(check, ". Borne out on %zu of %zu problems", borne_out, problems);
    return 2 * borne_out > problems ? MB_HOLDS : MB_DIFFERS;
}
