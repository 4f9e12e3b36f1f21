#include "harness/sweep/batch.h"

#include "text/array.h"
#include "text/hash.h"
#include <stdlib.h>
#include <string.h>

/* A longer batch would keep the sweep from its workers while it is written. */
enum { FULL_BATCH = 32 << 10, LONGEST_COUNT = 10 };

/* Seeds the checksum, so that a batch of another layout is not read. Raise it with any change. */
enum { LAYOUT = 3 };

/* After the head stand these, then the six strings, then the runs. Neither struct has padding. */
typedef struct settings {
    int64_t start, repeat, n, n_free, seed, relative_jitter, budget, verdict_budget, minimum, judge;
    double tol, jitter, tau, f_star;
    mb_problem_id identity;
} settings;

/* A run is this, its point, its trace, its cause and its wrong derivative. */
typedef struct run_head {
    mb_outcome outcome;
    uint64_t trace_length;
    double seconds;
} run_head;

static void put_string(mb_buffer *out, const char *text) {
    mb_put_bytes(out, text ? text : "", (text ? strlen(text) : 0) + 1);
}

static const char *take_string(const char **at) {
    const char *text = *at;
    *at += strlen(text) + 1;
    return text;
}

static void take_bytes(const char **at, void *to, size_t count) {
    memcpy(to, *at, count);
    *at += count;
}

/* Traces are most of the bytes, and their counts grow by little: seven bits to a byte. */
static unsigned char *put_growth(unsigned char *out, int64_t from, int64_t to) {
    uint64_t growth = (uint64_t)to - (uint64_t)from;
    for (; growth >= 0x80U; growth >>= 7U)
        *out++ = (unsigned char)(growth | 0x80U);
    *out++ = (unsigned char)growth;
    return out;
}

static int64_t take_growth(const char **at, int64_t from) {
    uint64_t growth = 0;
    for (unsigned shift = 0, byte = 0x80U; byte >= 0x80U; shift += 7) {
        byte = (unsigned char)*(*at)++;
        growth |= (uint64_t)(byte & 0x7FU) << shift;
    }
    return (int64_t)((uint64_t)from + growth);
}

static void put_trace(mb_buffer *out, const mb_trace_point *trace, size_t length) {
    enum { LONGEST_POINT = sizeof(double) + (size_t)3 * LONGEST_COUNT };
    unsigned char block[64 * LONGEST_POINT];
    unsigned char *at = block;
    mb_trace_point last = {0};
    for (size_t i = 0; i < length; last = trace[i++]) {
        at = put_growth(at, last.f_evals, trace[i].f_evals);
        at = put_growth(at, last.g_evals, trace[i].g_evals);
        at = put_growth(at, last.h_evals, trace[i].h_evals);
        at = mempcpy(at, &trace[i].f, sizeof(double));
        if (i + 1 == length || at + LONGEST_POINT > block + sizeof block) {
            mb_put_bytes(out, block, (size_t)(at - block));
            at = block;
        }
    }
}

static const char *take_trace(const char *at, mb_trace_point *trace, size_t length) {
    mb_trace_point point = {0};
    for (size_t i = 0; i < length; i++) {
        point.f_evals = take_growth(&at, point.f_evals);
        point.g_evals = take_growth(&at, point.g_evals);
        point.h_evals = take_growth(&at, point.h_evals);
        take_bytes(&at, &point.f, sizeof(double));
        trace[i] = point;
    }
    return at;
}

/* A failed run stands alone, so that a resumed sweep can try it again. */
static bool continues(const mb_packer *packer, const mb_row *row) {
    const mb_row *last = &packer->last;
    return packer->head.count > 0 && packer->bytes.length - packer->opened_at < FULL_BATCH &&
           row->start == last->start + packer->stride && row->repeat == last->repeat &&
           row->tol == last->tol && row->problem == last->problem &&
           row->transform == last->transform && row->solver == last->solver &&
           row->step == last->step && !mb_outside_failed(row->outcome.status) &&
           !mb_outside_failed(last->outcome.status);
}

static void begin_batch(mb_packer *packer, const mb_row *row, uint64_t digest) {
    mb_buffer *out = &packer->bytes;
    mb_pack_end(packer);
    packer->opened_at = out->length;
    packer->head = (mb_batch_head){.digest = digest, .stride = packer->stride};
    settings shared = {row->start,   row->repeat,          row->n,       row->n_free,
                       row->seed,    row->relative_jitter, row->budget,  row->verdict_budget,
                       row->minimum, row->judge,           row->tol,     row->jitter,
                       row->tau,     row->f_star,          row->identity};
    mb_put_bytes(out, &packer->head, sizeof packer->head);
    mb_put_bytes(out, &shared, sizeof shared);
    const char *const names[] = {row->problem, row->transform, row->solver,
                                 row->step,    row->params,    row->uses};
    for (size_t i = 0; i < MB_COUNT(names); i++)
        put_string(out, names[i]);
}

void mb_pack(mb_packer *packer, const mb_record *record, uint64_t digest) {
    const mb_row *row = &record->row;
    if (!continues(packer, row))
        begin_batch(packer, row, digest);
    run_head own = {row->outcome, record->trace_length, record->seconds};
    mb_put_bytes(&packer->bytes, &own, sizeof own);
    mb_put_bytes(&packer->bytes, record->x, (size_t)row->n * sizeof(double));
    put_trace(&packer->bytes, record->trace, record->trace_length);
    put_string(&packer->bytes, record->cause);
    put_string(&packer->bytes, row->wrong_derivative);
    packer->head.count++;
    packer->last = *row;
}

static uint64_t checksum_of(const char *batch, size_t size) {
    return mb_digest(LAYOUT, batch + sizeof(uint64_t), size - sizeof(uint64_t));
}

void mb_pack_end(mb_packer *packer) {
    mb_batch_head *head = &packer->head;
    if (head->count > 0 && !packer->bytes.failed) {
        char *batch = packer->bytes.data + packer->opened_at;
        head->size = (uint32_t)(packer->bytes.length - packer->opened_at);
        memcpy(batch, head, sizeof *head);
        head->checksum = checksum_of(batch, head->size);
        memcpy(batch, head, sizeof *head);
    }
    head->count = 0;
}

bool mb_batch_check(const char *bytes, size_t available, mb_batch_head *head) {
    if (available < sizeof *head)
        return false;
    memcpy(head, bytes, sizeof *head);
    return head->size > sizeof *head && head->size <= available && head->count > 0 &&
           head->checksum == checksum_of(bytes, head->size);
}

void mb_unpack_begin(mb_unpacker *unpacker, const char *bytes) {
    settings shared;
    take_bytes(&bytes, &unpacker->head, sizeof unpacker->head);
    take_bytes(&bytes, &shared, sizeof shared);
    mb_row *row = &unpacker->record.row;
    *row = (mb_row){.start = shared.start,
                    .repeat = shared.repeat,
                    .n = shared.n,
                    .n_free = shared.n_free,
                    .seed = shared.seed,
                    .relative_jitter = shared.relative_jitter,
                    .budget = shared.budget,
                    .verdict_budget = shared.verdict_budget,
                    .minimum = (mb_minimum)shared.minimum,
                    .judge = shared.judge,
                    .tol = shared.tol,
                    .jitter = shared.jitter,
                    .tau = shared.tau,
                    .f_star = shared.f_star,
                    .identity = shared.identity};
    const char **names[] = {&row->problem, &row->transform, &row->solver,
                            &row->step,    &row->params,    &row->uses};
    for (size_t i = 0; i < MB_COUNT(names); i++)
        *names[i] = take_string(&bytes);
    unpacker->at = bytes;
    unpacker->taken = 0;
}

bool mb_unpack_next(mb_unpacker *unpacker, mb_error *error) {
    mb_record *record = &unpacker->record;
    mb_row *row = &record->row;
    run_head own;
    take_bytes(&unpacker->at, &own, sizeof own);
    if (!MB_RESERVE(unpacker->x, unpacker->x_capacity, (size_t)row->n) ||
        !MB_RESERVE(unpacker->trace, unpacker->trace_capacity, own.trace_length + (size_t)1))
        return MB_NO_MEMORY(error);
    take_bytes(&unpacker->at, unpacker->x, (size_t)row->n * sizeof(double));
    unpacker->at = take_trace(unpacker->at, unpacker->trace, own.trace_length);
    record->cause = take_string(&unpacker->at);
    row->wrong_derivative = take_string(&unpacker->at);
    record->x = unpacker->x;
    record->trace = unpacker->trace;
    record->trace_length = own.trace_length;
    record->seconds = own.seconds;
    row->start += unpacker->taken++ > 0 ? unpacker->head.stride : 0;
    row->outcome = own.outcome;
    return true;
}

void mb_unpacker_free(mb_unpacker *unpacker) {
    free(unpacker->x);
    free(unpacker->trace);
    *unpacker = (mb_unpacker){0};
}
