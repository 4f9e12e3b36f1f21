/* Checking claims, and showing what was found. */
#ifndef MB_CLAIMS_FINDINGS_H
#define MB_CLAIMS_FINDINGS_H

#include "claims/claims.h"

typedef struct mb_findings {
    const mb_claim *claim;
    mb_finding *found; /* one for each claim */
    size_t count;
    bool changed; /* some finding has */
} mb_findings;

/* Borrows the claims. Free the findings whatever this returns. */
bool mb_check_claims(mb_findings *all, const mb_claim *claims, size_t count, mb_error *error);
void mb_findings_free(mb_findings *all);

typedef enum mb_findings_format {
    MB_FINDINGS_TEXT,
    MB_FINDINGS_MARKDOWN,
    MB_FINDINGS_JSON
} mb_findings_format;

void mb_put_claims(mb_buffer *out, const mb_findings *all, mb_findings_format format);
bool mb_plot_findings(mb_figure_folder *figures, const mb_findings *all, mb_error *error);

#endif
