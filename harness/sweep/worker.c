#include "harness/sweep/worker.h"

#include "harness/clock.h"
#include "text/array.h"
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

/* A reply bounds what a kill can lose. It ends after this time or once it is this long. */
static const double SLICE = 0.02;
enum { FULL_REPLY = 160 << 10, LONGEST_REPLY = 16 << 20 };

static bool send_all(int socket, const void *bytes, size_t count) {
    for (const char *at = bytes; count > 0;) {
        ssize_t sent = send(socket, at, count, MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR)
            return false;
        at += sent > 0 ? sent : 0;
        count -= sent > 0 ? (size_t)sent : 0;
    }
    return true;
}

/* The worker's side. */

/* A process that outside code forks has this handler too, and may be ended without the worker. */
static void end_group(int signal_number) {
    (void)signal_number;
    kill(getpid() == getpgrp() ? 0 : getpid(), SIGKILL);
}

/* A plug-in that calls exit must not run the sweep's handlers: HDF5's would write to its file. */
static void leave_at_once(int status, void *unused) {
    (void)unused;
    _exit(status);
}

static bool become_worker(pid_t sweep) {
    struct sigaction action = {.sa_handler = end_group};
    sigset_t none;
    int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
    return setpgid(0, 0) == 0 && sigaction(SIGTERM, &action, NULL) == 0 &&
           sigaction(SIGHUP, &action, NULL) == 0 && signal(SIGINT, SIG_DFL) != SIG_ERR &&
           sigemptyset(&none) == 0 && sigprocmask(SIG_SETMASK, &none, NULL) == 0 &&
           prctl(PR_SET_PDEATHSIG, SIGTERM) == 0 && getppid() == sweep &&
           on_exit(leave_at_once, NULL) == 0 && dup2(nothing, STDIN_FILENO) >= 0 &&
           (dup2(STDERR_FILENO, STDOUT_FILENO) >= 0 || errno == EBADF);
}

static bool make_runs(mb_worker *worker, mb_span span, mb_packer *packer, mb_error *error) {
    mb_runner *runner = &worker->runner;
    double began = mb_clock();
    for (int64_t position = span.first; position < span.end; position++) {
        int64_t run = mb_shard_run(worker->shard, position);
        const mb_pairing *pairing = mb_plan_pairing(runner->plan, run);
        if (position > span.first &&
            (runner->outside || packer->bytes.length > FULL_REPLY || mb_clock() - began > SLICE ||
             (pairing != runner->pairing && mb_plan_timeout(runner->plan, pairing) > 0)))
            break;
        if (!mb_runner_run(runner, run, packer, error))
            return false;
    }
    if (runner->outside)
        (void)fflush(NULL); /* what a plug-in printed is its own affair */
    mb_pack_end(packer);
    return mb_buffer_check(&packer->bytes, error);
}

static bool receive_span(int socket, mb_span *span) {
    ssize_t got = 0;
    do
        got = recv(socket, span, sizeof *span, MSG_WAITALL);
    while (got < 0 && errno == EINTR);
    return got == sizeof *span;
}

static void serve(mb_worker *worker, int socket) {
    mb_packer packer = {.stride = mb_shard_stride(worker->shard)};
    mb_error error = {0};
    mb_span span;
    for (bool ok = true; ok && receive_span(socket, &span); mb_buffer_clear(&packer.bytes)) {
        ok = make_runs(worker, span, &packer, &error);
        size_t length = ok ? packer.bytes.length : sizeof error;
        int64_t announced = ok ? (int64_t)length : -(int64_t)length;
        if (!send_all(socket, &announced, sizeof announced) ||
            !send_all(socket, ok ? (void *)packer.bytes.data : &error, length))
            break;
    }
}

/* This is the worker's own copy of the plan, and closing it ends its commands in good order. */
static _Noreturn void finish(mb_worker *worker) {
    mb_runner_free(&worker->runner);
    mb_plan_free((mb_plan *)worker->runner.plan);
    (void)fflush(NULL);
    end_group(SIGKILL);
    _exit(EXIT_SUCCESS);
}

/* The sweep's side. */

bool mb_worker_start(mb_worker *worker, void (*job)(void *context), void *context,
                     mb_error *error) {
    mb_runner *runner = &worker->runner;
    if (!runner->partial && !(runner->partial = mb_partial_run_new(runner->plan->largest_n)))
        return MB_NO_MEMORY(error);
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return MB_FAIL_SYSTEM(error, "start", "worker");
    (void)fflush(NULL); /* or the worker would print it all again */
    pid_t sweep = getpid();
    pid_t pid = fork();
    if (pid == 0) {
        close(ends[0]);
        if (!become_worker(sweep))
            _exit(EXIT_FAILURE);
        if (job)
            job(context);
        else
            serve(worker, ends[1]);
        finish(worker);
    }
    bool ok = pid > 0 || MB_FAIL_SYSTEM(error, "start", "worker");
    close(ends[1]);
    if (!ok) {
        close(ends[0]);
        return false;
    }
    setpgid(pid, pid); /* here too, so that the group exists before anything is sent to it */
    worker->pid = pid;
    worker->socket = ends[0];
    return true;
}

bool mb_worker_ask(mb_worker *worker, mb_span span, mb_error *error) {
    if (worker->pid && mb_worker_has_ended(worker))
        mb_worker_kill(worker);
    if (!worker->pid && !mb_worker_start(worker, NULL, NULL, error))
        return false;
    mb_partial_run_clear(worker->runner.partial);
    mb_buffer_clear(&worker->reply);
    worker->announced = 0;
    send_all(worker->socket, &span, sizeof span); /* a dead worker shows when it is listened to */
    return true;
}

/* Reads until the reply has `length` bytes, or there is nothing more for now. */
static mb_news fill_reply(mb_worker *worker, size_t length, mb_error *error) {
    mb_buffer *reply = &worker->reply;
    if (!MB_RESERVE(reply->data, reply->capacity, length + 1)) {
        MB_NO_MEMORY(error);
        return MB_GAVE_UP;
    }
    while (reply->length < length) {
        ssize_t got =
            recv(worker->socket, reply->data + reply->length, length - reply->length, MSG_DONTWAIT);
        if (got <= 0)
            return got < 0 && (errno == EAGAIN || errno == EINTR) ? MB_NO_NEWS : MB_DIED;
        reply->length += (size_t)got;
    }
    return MB_REPLIED;
}

static mb_news read_reply(mb_worker *worker, mb_error *error) {
    if (worker->announced == 0) {
        mb_news news = fill_reply(worker, sizeof worker->announced, error);
        if (news != MB_REPLIED)
            return news;
        memcpy(&worker->announced, worker->reply.data, sizeof worker->announced);
        mb_buffer_clear(&worker->reply);
    }
    bool gave_up = worker->announced == -(int64_t)sizeof *error;
    if (!gave_up && (worker->announced <= 0 || worker->announced > LONGEST_REPLY))
        return MB_DIED;
    mb_news news = fill_reply(worker, (size_t)llabs(worker->announced), error);
    if (news != MB_REPLIED || !gave_up)
        return news;
    memcpy(error, worker->reply.data, sizeof *error);
    return MB_GAVE_UP;
}

/* A child of a plug-in may hold the socket open after the worker has died. */
mb_news mb_worker_listen(mb_worker *worker, mb_error *error) {
    bool ended = mb_worker_has_ended(worker);
    mb_news news = read_reply(worker, error);
    return news == MB_NO_NEWS && ended ? MB_DIED : news;
}

void mb_worker_dismiss(const mb_worker *worker) {
    if (worker->pid)
        shutdown(worker->socket, SHUT_WR);
}

/* The worker is left unreaped, so that no other group can take its number. */
bool mb_worker_has_ended(const mb_worker *worker) {
    siginfo_t info = {0};
    return !worker->pid ||
           waitid(P_PID, (id_t)worker->pid, &info, WEXITED | WNOHANG | WNOWAIT) != 0 ||
           info.si_pid != 0;
}

int mb_worker_kill(mb_worker *worker) {
    int own = 0;
    if (!worker->pid)
        return own;
    kill(-worker->pid, SIGKILL);
    int status = 0;
    for (pid_t ended = 0; (ended = waitpid(-worker->pid, &status, 0)) > 0 || errno == EINTR;)
        if (ended == worker->pid)
            own = status;
    close(worker->socket);
    worker->pid = 0;
    return own;
}

void mb_worker_free(mb_worker *worker) {
    mb_worker_kill(worker);
    if (worker->runner.partial)
        mb_partial_run_free(worker->runner.partial, worker->runner.plan->largest_n);
    mb_buffer_free(&worker->reply);
}
