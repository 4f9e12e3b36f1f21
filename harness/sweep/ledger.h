/* Finished runs on their way to the results file. They enter the journal in any order, and leave
   it for the file in the order of the plan. */
#ifndef MB_HARNESS_SWEEP_LEDGER_H
#define MB_HARNESS_SWEEP_LEDGER_H

#include "harness/sweep/journal.h"
#include "harness/sweep/spans.h"
#include "harness/sweep/sweep.h"
#include "results/store.h"

typedef struct mb_ledger {
    mb_journal journal;
    mb_spans finished; /* in the journal and not yet in the file */
    int64_t written;
    mb_writer *writer;
    mb_sweep_summary *summary;
    mb_journal_window window;
    mb_unpacker unpacker;
} mb_ledger;

/* How many runs the bytes hold; 0 unless they are whole batches. */
int64_t mb_count_runs(const mb_buffer *batches);

/* Takes whole batches that hold the rows from `first` on. */
bool mb_ledger_enter(mb_ledger *ledger, int64_t first, const mb_buffer *batches, mb_error *error);

/* Whether the next row of the file is finished. */
bool mb_ledger_ready(const mb_ledger *ledger);

/* Writes some of the rows that are ready: about a millisecond's worth. */
bool mb_ledger_write(mb_ledger *ledger, mb_error *error);

#endif
