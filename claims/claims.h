/* What the five documents print, and the runs that check it. */
#ifndef MB_CLAIMS_CLAIMS_H
#define MB_CLAIMS_CLAIMS_H

#include "plots/figure.h"
#include "text/buffer.h"

typedef enum mb_claim_kind { MB_CLAIM_COUNT, MB_CLAIM_EXAMPLE, MB_CLAIM_LAW } mb_claim_kind;
enum { MB_CLAIM_KINDS = 3 };

typedef enum mb_agreement {
    MB_EXACT,     /* to the printed digits, or to a printed formula */
    MB_HOLDS,     /* a statement with no figure is borne out */
    MB_EXPLAINED, /* under the other reading that the note gives */
    MB_DIFFERS,
    MB_QUOTED /* the document takes it from elsewhere */
} mb_agreement;

const char *mb_agreement_name(mb_agreement agreement);

typedef struct mb_check mb_check;

typedef struct mb_claim {
    const char *id;
    const char *source;
    const char *printed; /* the figures to compare stand in braces: "{166} evaluations" */
    mb_claim_kind kind;
    mb_agreement recorded;
    const char *note; /* may be NULL */
    mb_agreement (*measure)(mb_check *check);
} mb_claim;

/* Counts, then examples, then laws; NULL past the last. */
const mb_claim *mb_claim_at(size_t index);

enum { MB_CLAIM_SERIES = 4, MB_CLAIM_MARKS = 3 };

typedef struct mb_claim_points {
    double *x, *y;
    size_t x_capacity, y_capacity;
} mb_claim_points;

typedef struct mb_finding {
    mb_buffer printed, measured;
    mb_agreement outcome;
    bool changed; /* the outcome is not the recorded one, or what the note says no longer holds */
    mb_figure figure; /* its title is NULL where there is none; it points into what follows */
    mb_series series[MB_CLAIM_SERIES];
    mb_claim_points points[MB_CLAIM_SERIES];
    mb_mark marks[MB_CLAIM_MARKS];
} mb_finding;

/* Free the finding whether or not this succeeds. */
bool mb_claim_check(const mb_claim *claim, mb_finding *finding, mb_error *error);
void mb_finding_free(mb_finding *finding);

#endif
