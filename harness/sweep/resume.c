#include "harness/sweep/resume.h"

#include "harness/experiment/digest.h"
#include "results/setting.h"
#include "text/array.h"
#include "text/names.h"
#include "text/number.h"
#include <inttypes.h>
#include <minbench/minbench.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { SPOOL_BYTES = 256 << 10 };

typedef struct matcher {
    const mb_plan *plan;
    const mb_sweep_options *options;
    mb_write_queue *queue;
    mb_error *error;
    mb_index pairings; /* by key */
    bool *redone;      /* by pairing */
    mb_buffer key;
    size_t tolerance; /* the last one found: the next is most often the same or its neighbour */
} matcher;

/* No name holds a control character. */
static const char *key_text(matcher *m, const mb_row *row) {
    const char *const names[] = {row->problem, row->transform, row->solver, row->step};
    mb_buffer_clear(&m->key);
    for (size_t i = 0; i < MB_COUNT(names); i++) {
        mb_put(&m->key, names[i]);
        mb_put_char(&m->key, '\n');
    }
    return mb_buffer_text(&m->key);
}

static bool index_pairings(matcher *m) {
    bool ok = true;
    for (size_t i = 0; ok && i < m->plan->pairings.count; i++) {
        mb_row row = mb_plan_key(m->plan, &m->plan->pairings.items[i]);
        bool added = false;
        ok = mb_index_add(&m->pairings, key_text(m, &row), &added, m->error) &&
             mb_buffer_check(&m->key, m->error);
    }
    return ok;
}

/* A solver's name also stands for all its settings under --vary. */
static bool is_named(const mb_row *key, mb_nearest *item) {
    mb_label unvaried;
    mb_format(unvaried.text, sizeof unvaried.text, "%.*s", (int)mb_unvaried_length(key->solver),
              key->solver);
    mb_label label = mb_solver_label(key);
    const char *const names[] = {unvaried.text, key->solver, label.text, key->problem, key->step};
    for (size_t i = 0; i < MB_COUNT(names); i++) {
        if (mb_name_matches(item->typed, names[i]))
            return true;
        mb_nearest_offer(item, names[i]);
    }
    return false;
}

static bool choose_redone(matcher *m) {
    const mb_pairings *pairings = &m->plan->pairings;
    mb_list items = {0};
    m->redone = calloc(pairings->count + 1, sizeof *m->redone);
    if (!m->redone)
        return MB_NO_MEMORY(m->error);
    bool ok =
        !m->options->redo || (mb_list_split(&items, m->options->redo, m->error) &&
                              (items.count > 0 || MB_BAD_INPUT(m->error, "the list is empty")));
    for (size_t k = 0; ok && k < items.count; k++) {
        mb_nearest item = {.typed = items.items[k]};
        bool found = false;
        for (size_t i = 0; i < pairings->count; i++) {
            mb_row key = mb_plan_key(m->plan, &pairings->items[i]);
            if (is_named(&key, &item))
                found = m->redone[i] = true;
        }
        ok = found || MB_UNKNOWN(m->error, "name", &item);
    }
    mb_list_free(&items);
    return ok || MB_FAIL_AT(m->error, "--redo: ");
}

/* The shard's run with the row's key, or -1. */
static int64_t find_run(matcher *m, const mb_row *row) {
    const mb_plan *plan = m->plan;
    size_t pairing = 0;
    if (row->start < 0 || row->start >= plan->starts || row->repeat >= plan->repeats ||
        !mb_index_find(&m->pairings, key_text(m, row), &pairing))
        return -1;
    for (size_t tried = 0; tried < plan->tolerance_count; tried++) {
        int64_t cohort = (int64_t)(pairing * plan->tolerance_count + m->tolerance);
        int64_t run = (cohort * plan->repeats + row->repeat) * plan->starts + row->start;
        if (plan->tolerances[m->tolerance] == row->tol)
            return run % mb_shard_stride(m->options->shard) == m->options->shard.index ? run : -1;
        m->tolerance = (m->tolerance + 1) % plan->tolerance_count;
    }
    return -1;
}

/* Starts come from the problem's name, so even the case of a name must be the same. */
static bool is_reusable(const matcher *m, const mb_row *old, uint64_t digest, int64_t run) {
    mb_row row = mb_plan_row(m->plan, run);
    return !m->redone[mb_plan_pairing(m->plan, run) - m->plan->pairings.items] &&
           !mb_outside_failed(old->outcome.status) && strcmp(old->problem, row.problem) == 0 &&
           strcmp(old->transform, row.transform) == 0 && strcmp(old->solver, row.solver) == 0 &&
           strcmp(old->step, row.step) == 0 && strcmp(old->params, row.params) == 0 &&
           old->n == row.n && old->identity.bounds_hash == row.identity.bounds_hash &&
           old->seed == row.seed && old->jitter == row.jitter &&
           old->relative_jitter == row.relative_jitter && old->budget == row.budget &&
           old->verdict_budget == row.verdict_budget && old->tau == row.tau &&
           old->judge == row.judge &&
           digest == mb_digest_run(m->plan->experiment, &row, MB_VERSION, m->options->timed);
}

static bool take_batch(matcher *m, int64_t offset) {
    mb_unpacker *batch = &m->queue->unpacker;
    const mb_row *row = &batch->record.row;
    int64_t stride = mb_shard_stride(m->options->shard);
    if (!mb_unpack_next(batch, m->error))
        return false;
    int64_t run = batch->head.stride == stride ? find_run(m, row) : -1;
    if (run < 0 || !is_reusable(m, row, batch->head.digest, run))
        return true;
    int64_t wanted = (m->plan->starts - row->start + stride - 1) / stride;
    int64_t count = batch->head.count < wanted ? batch->head.count : wanted;
    return mb_spans_push(&m->queue->finished, (mb_span){run / stride, run / stride + count, offset},
                         m->error);
}

/* Whatever follows the last whole batch is cut off. */
static bool scan_journal(matcher *m) {
    int64_t offset = MB_JOURNAL_BEGIN;
    mb_write_queue *queue = m->queue;
    for (;; offset += queue->unpacker.head.size) {
        const char *batch = NULL;
        if (!mb_journal_read(&queue->journal, &queue->window, offset, &batch, m->error))
            return false;
        if (!batch)
            break;
        mb_unpack_begin(&queue->unpacker, batch);
        if (!take_batch(m, offset))
            return false;
    }
    queue->window.length = 0;
    return mb_journal_cut(&queue->journal, offset, m->error);
}

static bool spool(matcher *m, mb_packer *packer) {
    mb_pack_end(packer);
    bool ok = mb_journal_append(&m->queue->journal, &packer->bytes, m->error);
    mb_buffer_clear(&packer->bytes);
    return ok;
}

/* The old experiment is only parsed: nothing that it names is loaded or run. */
static bool copy_reusable(matcher *m, mb_reader *reader) {
    const mb_file_info *info = mb_reader_info(reader);
    if (info->lost_checksum || strcmp(info->sleef, mb_own_sleef().text) != 0)
        return true;
    mb_experiment old = {0};
    mb_packer packer = {.stride = mb_shard_stride(m->options->shard)};
    const mb_record *record = NULL;
    bool ok = mb_experiment_parse(&old, info->experiment, m->options->output, m->error);
    while (ok && (ok = mb_reader_next(reader, &record, m->error)) && record) {
        int64_t run = find_run(m, &record->row);
        uint64_t digest = mb_digest_run(&old, &record->row, info->version, info->host != NULL);
        if (run >= 0 && record->x && is_reusable(m, &record->row, digest, run))
            mb_pack(&packer, record, digest);
        ok = packer.bytes.length < SPOOL_BYTES || spool(m, &packer);
    }
    ok = ok && spool(m, &packer);
    mb_buffer_free(&packer.bytes);
    mb_experiment_free(&old);
    return ok;
}

static bool check_nothing_is_lost(matcher *m, mb_reader *reader) {
    const mb_record *record = NULL;
    int64_t lost = 0;
    bool ok = true;
    while ((ok = mb_reader_next(reader, &record, m->error)) && record)
        lost += find_run(m, &record->row) < 0;
    return ok && (lost == 0 ||
                  MB_BAD_INPUT(m->error,
                               "'%s' holds %" PRId64 " run%s not in this sweep; add --force to "
                               "drop them, or choose another file with -o",
                               m->options->output, lost, lost == 1 ? " that is" : "s that are"));
}

static bool import_results(matcher *m) {
    if (access(m->options->output, F_OK) != 0)
        return true;
    mb_reader *reader = mb_reader_open(m->options->output, MB_READ_ROWS, m->error);
    if (!reader)
        return m->options->force;
    bool ok = m->options->force || check_nothing_is_lost(m, reader);
    mb_reader_rewind(reader, MB_READ_ALL);
    ok = ok && copy_reusable(m, reader);
    mb_reader_close(reader);
    if (!ok)
        mb_journal_cut(&m->queue->journal, MB_JOURNAL_BEGIN, NULL);
    return ok;
}

/* The finished spans may overlap, so they are read as what lies between their gaps. */
static bool count_outside(matcher *m) {
    mb_shard shard = m->options->shard;
    int64_t end = mb_shard_size(shard, m->plan->runs);
    mb_spans gaps = {0};
    bool ok = mb_spans_gaps(&m->queue->finished, end, &gaps, m->error);
    for (int64_t position = 0; ok && position < end;) {
        mb_span gap = gaps.count > 0 ? mb_spans_pop(&gaps) : (mb_span){end, end, 0};
        for (; position < gap.first; position++) {
            int64_t run = position * mb_shard_stride(shard) + shard.index;
            m->queue->summary->reused_outside +=
                mb_plan_timeout(m->plan, mb_plan_pairing(m->plan, run)) > 0;
        }
        position = gap.end;
    }
    free(gaps.items);
    return ok;
}

/* A journal that holds work is newer than the file: it began from it, or was forced over it. */
bool mb_resume(const mb_plan *plan, const mb_sweep_options *options, mb_write_queue *queue,
               mb_error *error) {
    matcher m = {.plan = plan, .options = options, .queue = queue, .error = error};
    bool ok = index_pairings(&m) && choose_redone(&m) &&
              (queue->journal.size > MB_JOURNAL_BEGIN || import_results(&m)) && scan_journal(&m) &&
              count_outside(&m);
    free(m.redone);
    mb_index_free(&m.pairings);
    mb_buffer_free(&m.key);
    return ok;
}
