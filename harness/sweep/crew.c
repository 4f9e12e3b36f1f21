#include "harness/sweep/crew.h"

#include "harness/sweep/worker.h"
#include "text/number.h"
#include <errno.h>
#include <math.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>

static const double TICK = 0.1;  /* seconds between looks at workers that are silent */
static const double GRACE = 2.0; /* for commands to end by themselves after the last run */

typedef struct hand {
    mb_worker worker;
    mb_span task;             /* empty while idle */
    int64_t grain;            /* how many runs to ask for next */
    double asked_at, timeout; /* the timeout is 0 for built-in code */
    bool tainted;             /* outside code has run in this process */
} hand;

typedef struct crew {
    const mb_plan *plan;
    const mb_sweep_options *options;
    mb_spans *missing;
    mb_ledger *ledger;
    mb_error *error;
    hand *hands;
    struct pollfd *sockets;
    int64_t size, busy;
    int64_t unassigned, done;
    double looked_at;
} crew;

static bool is_busy(const hand *h) {
    return h->task.first < h->task.end;
}

static int64_t least(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static bool give_back(crew *c, int64_t first, int64_t end) {
    c->unassigned += end - first;
    return first == end || mb_spans_push(c->missing, (mb_span){first, end, 0}, c->error);
}

/* Tasks shrink towards the end, so that no worker is left alone with many long runs. */
static bool assign(crew *c, hand *h) {
    mb_span span = mb_spans_pop(c->missing);
    int64_t run = mb_shard_run(c->options->shard, span.first);
    h->timeout = mb_plan_timeout(c->plan, mb_plan_pairing(c->plan, run));
    int64_t count = h->timeout > 0 ? 1 : least(h->grain, 1 + c->unassigned / (4 * c->size));
    h->task = (mb_span){span.first, least(span.end, span.first + count), 0};
    h->tainted |= h->timeout > 0;
    h->asked_at = mb_clock();
    c->unassigned -= span.end - span.first;
    c->busy++;
    return give_back(c, h->task.end, span.end) && mb_worker_ask(&h->worker, h->task, c->error);
}

/* Writing takes a core like any job, so while there is some to do one worker rests. */
static bool assign_all(crew *c) {
    int64_t allowed = c->size - mb_ledger_ready(c->ledger);
    for (hand *h = c->hands; c->busy < allowed && c->missing->count > 0; h++)
        if (!is_busy(h) && !assign(c, h))
            return false;
    return true;
}

static bool close_task(crew *c, hand *h, const mb_buffer *batches, int64_t runs) {
    mb_span task = h->task;
    h->task = (mb_span){0};
    h->grain = task.first + runs < task.end ? 1 + runs : 2 * runs;
    c->busy--;
    c->done += runs;
    return mb_ledger_enter(c->ledger, task.first, batches, c->error) &&
           give_back(c, task.first + runs, task.end);
}

static void describe_death(int status, char *cause, size_t size) {
    if (WIFSIGNALED(status))
        mb_format(cause, size, "ended by signal %d (%s)", WTERMSIG(status),
                  strsignal(WTERMSIG(status)));
    else
        mb_format(cause, size, "exited with status %d", WEXITSTATUS(status));
}

/* Outside code pays with its run. Built-in code is not to blame in a process where outside code
   has been, so it gets a fresh one; otherwise the fault is ours or the machine's. */
static bool bury(crew *c, hand *h, mb_status status) {
    char cause[128];
    bool tainted = h->tainted;
    double seconds = mb_clock() - h->asked_at;
    describe_death(mb_worker_kill(&h->worker), cause, sizeof cause);
    h->tainted = false;
    if (status == MB_TIMEOUT)
        mb_format(cause, sizeof cause, "still running after the timeout of %g s", h->timeout);
    if (!tainted)
        return MB_FAIL(c->error, MB_ERR_IO, "a worker %s", cause);
    mb_packer packer = {.stride = mb_shard_stride(c->options->shard)};
    int64_t run = mb_shard_run(c->options->shard, h->task.first);
    bool lost = h->timeout > 0;
    if (lost)
        mb_pack_lost_run(&h->worker.runner, run, status, cause, seconds, &packer);
    bool ok = close_task(c, h, &packer.bytes, lost);
    mb_buffer_free(&packer.bytes);
    return ok;
}

static bool is_overdue(const hand *h, double now) {
    return h->timeout > 0 && now - h->asked_at > h->timeout;
}

static bool hear(crew *c, hand *h, double now) {
    mb_news news = mb_worker_listen(&h->worker, c->error);
    if (news == MB_GAVE_UP)
        return false;
    /* A reply that has begun belongs to a run that has ended. */
    if (news == MB_NO_NEWS)
        return !is_overdue(h, now - (h->worker.announced ? GRACE : 0)) || bury(c, h, MB_TIMEOUT);
    int64_t runs = news == MB_REPLIED ? mb_count_runs(&h->worker.reply) : 0;
    return runs > 0 && runs <= h->task.end - h->task.first
               ? close_task(c, h, &h->worker.reply, runs)
               : bury(c, h, MB_FAILED);
}

static bool hear_all(crew *c) {
    double wait = c->busy == 0 || mb_ledger_ready(c->ledger) ? 0 : TICK;
    double now = mb_clock();
    for (int64_t i = 0; i < c->size; i++) {
        const hand *h = &c->hands[i];
        c->sockets[i] = (struct pollfd){is_busy(h) ? h->worker.socket : -1, POLLIN, 0};
        if (is_busy(h) && h->timeout > 0)
            wait = fmin(wait, fmax(0, h->asked_at + h->timeout - now));
    }
    if (poll(c->sockets, (nfds_t)c->size, (int)ceil(1000 * wait)) < 0 && errno != EINTR)
        return MB_FAIL_SYSTEM(c->error, "wait for", "workers");
    now = mb_clock();
    bool look_at_all = now - c->looked_at > TICK;
    if (look_at_all)
        c->looked_at = now;
    for (int64_t i = 0; i < c->size; i++) {
        hand *h = &c->hands[i];
        bool due = c->sockets[i].revents || look_at_all || is_overdue(h, now);
        if (is_busy(h) && due && !hear(c, h, now))
            return false;
    }
    return true;
}

static bool work(crew *c, int64_t total) {
    const mb_sweep_options *options = c->options;
    for (size_t i = 0; i < c->missing->count; i++)
        c->unassigned += c->missing->items[i].end - c->missing->items[i].first;
    c->done = c->ledger->summary->reused = total - c->unassigned;
    for (;;) {
        if (options->watch && !options->watch(options->watcher, c->done, total))
            return MB_FAIL(c->error, MB_ERR_IO, "interrupted");
        if (c->ledger->written == total)
            return true;
        if (!assign_all(c) || !hear_all(c) || !assign_all(c) ||
            !mb_ledger_write(c->ledger, c->error))
            return false;
    }
}

static void dismiss_all(const crew *c) {
    double deadline = mb_clock() + GRACE;
    for (int64_t i = 0; i < c->size; i++)
        if (c->hands[i].tainted)
            mb_worker_dismiss(&c->hands[i].worker);
    for (int64_t i = 0; i < c->size; i++)
        while (c->hands[i].tainted && !mb_worker_has_ended(&c->hands[i].worker) &&
               mb_clock() < deadline)
            poll(NULL, 0, 1);
}

bool mb_crew_work(const mb_plan *plan, const mb_sweep_options *options, mb_spans *missing,
                  mb_ledger *ledger, mb_error *error) {
    crew c = {
        .plan = plan, .options = options, .missing = missing, .ledger = ledger, .error = error};
    c.size = least(options->jobs ? options->jobs : mb_available_cores(false), MB_MAX_JOBS);
    c.hands = calloc((size_t)c.size, sizeof *c.hands);
    c.sockets = calloc((size_t)c.size, sizeof *c.sockets);
    bool ok = (c.hands && c.sockets) || MB_NO_MEMORY(error);
    for (int64_t i = 0; ok && i < c.size; i++)
        c.hands[i] = (hand){
            .worker = {.runner = {.plan = plan, .timed = options->timed}, .shard = options->shard},
            .grain = 1};

    /* The commands of a dead worker fall to this process, which can then wait for them. */
    int was_reaper = 0;
    prctl(PR_GET_CHILD_SUBREAPER, &was_reaper);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    ok = ok && work(&c, ledger->summary->runs);
    if (ok)
        dismiss_all(&c);
    for (int64_t i = 0; c.hands && i < c.size; i++)
        mb_worker_free(&c.hands[i].worker);
    prctl(PR_SET_CHILD_SUBREAPER, was_reaper);
    free(c.hands);
    free(c.sockets);
    return ok;
}
