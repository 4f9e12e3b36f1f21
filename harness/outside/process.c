#include "harness/outside/process.h"

#include "harness/outside/words.h"
#include "text/array.h"
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

enum { GRACE_MILLISECONDS = 500 };

struct mb_process {
    mb_list words; /* with a NULL after the last */
    char *folder;
    pid_t pid, owner;
    int input, output;
    int unread; /* the program's end of `input`, held open so that writing never raises SIGPIPE */
    mb_buffer received;
    size_t consumed;
};

mb_process *mb_process_new(const char *command, const char *folder, mb_error *error) {
    mb_process *process = calloc(1, sizeof *process);
    if (!process) {
        MB_NO_MEMORY(error);
        return NULL;
    }
    mb_list *words = &process->words;
    process->folder = strdup(folder && *folder ? folder : ".");
    if ((process->folder || MB_NO_MEMORY(error)) && mb_split_words(command, words, error) &&
        mb_check_program(words->items[0], process->folder, error) &&
        (MB_RESERVE(words->items, words->capacity, words->count + 1) || MB_NO_MEMORY(error))) {
        words->items[words->count] = NULL;
        return process;
    }
    mb_process_free(process);
    return NULL;
}

bool mb_process_is_running(const mb_process *process) {
    return process->pid > 0 && process->owner == getpid();
}

/* Returns the status for waitpid's macros, or -1 if the program had to be killed. */
static int finish(mb_process *process, int grace) {
    int status = -1;
    if (process->pid <= 0)
        return status;
    close(process->input);
    close(process->unread);
    if (mb_process_is_running(process)) {
        pid_t ended = 0;
        while ((ended = waitpid(process->pid, &status, WNOHANG)) == 0 && grace-- > 0)
            poll(NULL, 0, 1);
        if (ended == 0 && kill(process->pid, SIGKILL) == 0)
            while (waitpid(process->pid, NULL, 0) < 0 && errno == EINTR)
                continue;
    }
    close(process->output);
    process->pid = 0;
    process->consumed = 0;
    mb_buffer_free(&process->received);
    return status;
}

void mb_process_stop(mb_process *process) {
    finish(process, 0);
}

void mb_process_free(void *thing) {
    mb_process *process = thing;
    finish(process, GRACE_MILLISECONDS);
    mb_list_free(&process->words);
    free(process->folder);
    free(process);
}

_Noreturn static void become_program(const mb_process *process, int input, int output) {
    enum { CANNOT_RUN = 127 };
    sigset_t none;
    sigemptyset(&none);
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != process->owner ||
        sigprocmask(SIG_SETMASK, &none, NULL) != 0 || signal(SIGPIPE, SIG_DFL) == SIG_ERR ||
        dup2(input, STDIN_FILENO) < 0 || dup2(output, STDOUT_FILENO) < 0 ||
        chdir(process->folder) != 0)
        _exit(CANNOT_RUN);
#ifdef SYS_close_range
    syscall(SYS_close_range, STDERR_FILENO + 1, ~0U, 0); /* HDF5's are not closed on exec */
#endif
    execvp(process->words.items[0], process->words.items);
    _exit(CANNOT_RUN);
}

static bool start(mb_process *process, mb_error *error) {
    int pipes[4] = {-1, -1, -1, -1}; /* the program's input, then its output */
    mb_process_stop(process);        /* lets go of a parent's, after a fork */
    process->owner = getpid();
    bool ready = pipe2(pipes, O_CLOEXEC) == 0 && pipe2(pipes + 2, O_CLOEXEC) == 0 &&
                 fcntl(pipes[1], F_SETFL, O_NONBLOCK) == 0;
    process->pid = ready ? fork() : -1;
    if (process->pid == 0)
        become_program(process, pipes[0], pipes[3]);
    if (process->pid < 0) {
        mb_error_system(error, "run", process->words.items[0]);
        for (size_t i = 0; i < MB_COUNT(pipes) && pipes[i] >= 0; i++)
            close(pipes[i]);
        return false;
    }
    close(pipes[3]);
    process->unread = pipes[0];
    process->input = pipes[1];
    process->output = pipes[2];
    return true;
}

bool mb_process_send(mb_process *process, mb_buffer *line, mb_error *error) {
    mb_put_char(line, '\n');
    if (!mb_buffer_check(line, error) ||
        (!mb_process_is_running(process) && !start(process, error)))
        return false;
    for (size_t sent = 0; sent < line->length;) {
        ssize_t count = write(process->input, line->data + sent, line->length - sent);
        sent += count > 0 ? (size_t)count : 0;
        if (count >= 0 || errno == EINTR)
            continue;
        /* The pipe is full. A program that prints instead of reading would leave both waiting. */
        struct pollfd ends[] = {{process->input, POLLOUT, 0}, {process->output, POLLIN, 0}};
        if (errno == EAGAIN && (poll(ends, 2, -1) < 0 || ends[0].revents))
            continue;
        if (ends[1].revents & POLLHUP)
            return true;
        mb_process_stop(process);
        return MB_BAD_INPUT(error, "the command prints without reading its input");
    }
    return true;
}

static void report_end(mb_process *process, mb_error *error) {
    int status = finish(process, GRACE_MILLISECONDS);
    if (status == -1)
        MB_FAIL(error, MB_ERR_IO, "the command closed its output without an answer");
    else if (WIFSIGNALED(status))
        MB_FAIL(error, MB_ERR_IO, "the command was killed by signal %d (%s)", WTERMSIG(status),
                strsignal(WTERMSIG(status)));
    else
        MB_FAIL(error, MB_ERR_IO, "the command exited with status %d without an answer",
                WEXITSTATUS(status));
}

/* Waits for output or its end. False once the program has ended with nothing more to read: its
   children may keep the pipe open for ever. */
static bool await_output(const mb_process *process) {
    enum { LOOK_MILLISECONDS = 100 };
    struct pollfd output = {process->output, POLLIN, 0};
    while (poll(&output, 1, LOOK_MILLISECONDS) == 0) {
        siginfo_t ended = {0};
        if (waitid(P_PID, (id_t)process->pid, &ended, WEXITED | WNOHANG | WNOWAIT) == 0 &&
            ended.si_pid != 0)
            return poll(&output, 1, 0) > 0;
    }
    return true;
}

/* Reads until the buffer holds a whole line, and returns its end. */
static char *await_line(mb_process *process, size_t longest, mb_error *error) {
    mb_buffer *received = &process->received;
    for (size_t searched = 0;;) {
        char *end = received->length > searched
                        ? memchr(received->data + searched, '\n', received->length - searched)
                        : NULL;
        if (end)
            return end;
        searched = received->length;
        char block[1 << 14];
        ssize_t count = searched > longest || !await_output(process)
                            ? 0
                            : read(process->output, block, sizeof block);
        if (count < 0 && errno == EINTR)
            continue;
        mb_put_bytes(received, block, count > 0 ? (size_t)count : 0);
        if (count > 0 && !received->failed)
            continue;
        if (searched > longest)
            MB_BAD_INPUT(error, "the command printed a line of more than %zu bytes", longest);
        else if (mb_buffer_check(received, error))
            report_end(process, error);
        mb_process_stop(process);
        return NULL;
    }
}

char *mb_process_receive(mb_process *process, size_t longest, mb_error *error) {
    mb_buffer *received = &process->received;
    if (process->consumed > 0) {
        received->length -= process->consumed;
        memmove(received->data, received->data + process->consumed, received->length + 1);
        process->consumed = 0;
    }
    char *end = await_line(process, longest, error);
    if (!end)
        return NULL;
    process->consumed = (size_t)(end - received->data) + 1;
    for (char *at = received->data; at < end; at++)
        if (*at == '\0') /* or the line would seem to end there */
            *at = '?';
    end[end > received->data && end[-1] == '\r' ? -1 : 0] = '\0';
    return received->data;
}
