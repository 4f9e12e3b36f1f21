/* What a claim's measurement is written with. An error sticks, and from then on every run is empty
   and every reading NaN, so a measurement needs no error handling of its own. */
#ifndef MB_CLAIMS_CHECK_H
#define MB_CLAIMS_CHECK_H

#include "claims/claims.h"
#include "numerics/vector.h"
#include "text/array.h"
#include <minbench/solver.h>

enum { MB_CLAIM_VARIABLES = 30 };

/* A run, as `solve` would be asked for it. Zero is the default of every field. */
typedef struct mb_request {
    const char *problem; /* a name or a formula */
    const char *solver, *step;
    const char *settings; /* "key=value", split by spaces */
    double tol;
    int64_t budget;
    const double *x0;
    const double *interval;
    int64_t nearby; /* the index of a sweep's start, within 0.1 of the problem's own; such
 a run gets no verdict */
    bool maximize;
} mb_request;

/* Something an observer saw: a call, an iterate, or a shape with its points end to end. */
typedef struct mb_event {
    double cost; /* by then */
    double f;
    double x[MB_CLAIM_VARIABLES];
} mb_event;

typedef struct mb_events {
    mb_event *items;
    size_t count, capacity;
} mb_events;

/* Lasts until the next run. */
typedef struct mb_recording {
    mb_result result;
    mb_events calls, iterates, shapes;
    mb_problem *problem; /* NULL after an error */
} mb_recording;

struct mb_check {
    const mb_claim *claim;
    mb_finding *finding;
    mb_recording recording;
    mb_result *result;
    mb_error *error;
    bool failed;
};

const mb_recording *mb_replay(mb_check *check, mb_request request);
void mb_replay_release(mb_check *check);

/* All NaN past the last. */
mb_event mb_event_at(const mb_events *events, size_t index);

/* The cost of a run that converged; otherwise infinity. */
double mb_cost_to_converge(mb_check *check, mb_request request);

enum { MB_STARTS = 51, MB_VALLEYS = 5 };

/* Classical problems with curved or narrow valleys and f* = 0, and their usual names. */
extern const char *const mb_valleys[MB_VALLEYS], *const mb_valley_names[MB_VALLEYS];

/* A number read from a run: infinity for a failure, and never NaN. */
typedef double mb_reading(const mb_recording *recording);
mb_reading mb_cost_to_reach; /* f <= 1e-6 */

double mb_median_over_starts(mb_check *check, mb_request request, mb_reading *reading);

/* Reports the text, and then the cost or "never". */
void mb_report_cost(mb_check *check, const char *before, double cost);

/* Ends the report with the tally, and gives the outcome. */
mb_agreement mb_holds_on_most(mb_check *check, size_t borne_out, size_t problems);

/* The printed figure of this index, and whether the value rounds or truncates to its digits. */
double mb_printed_figure(const mb_check *check, size_t index);
bool mb_as_printed(const mb_check *check, size_t index, double value);
bool mb_all_as_printed(const mb_check *check, size_t first, size_t count, const double *values);

/* Adds to the text of what was measured. */
#define MB_REPORT(check, ...) mb_putf(&(check)->finding->measured, __VA_ARGS__)

/* For what the outcome alone does not guard: a figure known from mathematics or from a separate
   implementation, or a fact that the note relies on. */
void mb_confirm(mb_check *check, bool holds);

static inline bool mb_near(double value, double expected, double tolerance) {
    return fabs(value - expected) <= tolerance;
}

static inline mb_agreement mb_agreement_of(bool exact, bool explained) {
    return exact ? MB_EXACT : explained ? MB_EXPLAINED : MB_DIFFERS;
}

/* The series are still empty, and end with the first that has no label. All text is static. */
void mb_figure_begin(mb_check *check, mb_figure figure);
#define MB_SERIES(...)                                                                             \
    .series = (mb_series[]){__VA_ARGS__}, .series_count = MB_COUNT(((mb_series[]){__VA_ARGS__}))

void mb_figure_series(mb_check *check, mb_series series);
void mb_figure_mark(mb_check *check, const char *label, double x);
void mb_figure_add(mb_check *check, size_t series, double x, double y);

/* Adds the last run's best f so far, less f*, against the cost. */
void mb_figure_progress(mb_check *check, size_t series, double f_star);

/* Each table ends with a row whose id is NULL. */
extern const mb_claim mb_claims_hooke_jeeves[], mb_claims_simplex[], mb_claims_polyakova[],
    mb_claims_silin[], mb_claims_intervals[], mb_claims_scalar[], mb_claims_descent[];

#endif
