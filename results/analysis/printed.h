/* A count that a publication prints, for figures to mark beside the measured ones. */
#ifndef MB_RESULTS_ANALYSIS_PRINTED_H
#define MB_RESULTS_ANALYSIS_PRINTED_H

/* The cost at the stop, from the problem's own start and with the solver's defaults. A table of
   these ends with a row whose problem is NULL. */
typedef struct mb_printed {
    const char *problem, *solver; /* as labelled in results */
    double tol, cost;
    const char *source; /* short, as in "Danilin" */
} mb_printed;

#endif
