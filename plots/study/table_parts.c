#include "plots/study/table_parts.h"

void mb_table_count(mb_table *table, size_t count) {
    mb_table_number(table, (double)count, "%zu", count);
}

void mb_table_omission(const mb_tabulation *job) {
    if (job->shown_count < job->ranking->count)
        mb_putf(
            &job->table->caption,
            " Shown are %zu of %zu solvers: the best methods, each with its best step rule first.",
            job->shown_count, job->ranking->count);
}
