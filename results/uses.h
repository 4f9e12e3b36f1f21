/* What a solver uses of a problem. */
#ifndef MB_RESULTS_USES_H
#define MB_RESULTS_USES_H

/* Residuals and pieces come with their derivatives, unless the name says values. The last three
   leave it open. */
typedef enum mb_uses {
    MB_USES_VALUES,
    MB_USES_DERIVATIVES,
    MB_USES_RESIDUALS,
    MB_USES_PIECES,
    MB_USES_RESIDUAL_VALUES,
    MB_USES_PIECE_VALUES,
    MB_USES_VALUES_OR_MORE,
    MB_USES_DERIVATIVES_OR_MORE,
    MB_USES_UNKNOWN
} mb_uses;

/* The same outputs of the problem, with their derivatives or without. */
mb_uses mb_with_derivatives(mb_uses uses);
mb_uses mb_without_derivatives(mb_uses uses);

/* "values", "derivatives", "residuals", "pieces", "residual values", ... */
const char *mb_uses_name(mb_uses uses);

/* MB_USES_UNKNOWN for any other text, and for NULL. */
mb_uses mb_uses_named(const char *name);

#endif
