/* Wall time, for timeouts and progress. */
#ifndef MB_HARNESS_CLOCK_H
#define MB_HARNESS_CLOCK_H

/* Seconds on a steady clock. */
double mb_clock(void);

#endif
