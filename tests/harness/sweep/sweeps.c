#include "tests/harness/sweep/sweeps.h"

#include "text/number.h"
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

const char *minbench_ok(const char *words) {
    outcome ran = shell("minbench %s", words);
    cr_assert_eq(ran.status, 0, "minbench %s: %d: %s", words, ran.status, ran.err);
    return ran.err;
}

void minbench_refuses(const char *words, const char *part) {
    outcome ran = shell("minbench %s", words);
    cr_expect_eq(ran.status, 2, "minbench %s: %d: %s", words, ran.status, ran.err);
    cr_expect(*ran.err && strchr(ran.err, '\n') == ran.err + strlen(ran.err) - 1, "%s", ran.err);
    expect_contains(ran.err, part);
}

void expect_same_file(const char *path, const char *other) {
    outcome compared = shell("cmp %s %s", path, other);
    cr_expect_eq(compared.status, 0, "%s%s", compared.out, compared.err);
}

pid_t minbench_start(const char *words) {
    char line[1024];
    cr_assert(mb_format(line, sizeof line, "exec '%s' %s 2>log", MINBENCH, words));
    pid_t pid = fork();
    cr_assert_geq(pid, 0);
    if (pid == 0) {
        (void)signal(SIGINT, SIG_DFL);
        execl("/bin/sh", "sh", "-c", line, NULL);
        _exit(127);
    }
    return pid;
}

int signal_and_wait(pid_t pid, int number) {
    int status = 0;
    cr_assert(kill(pid, number) == 0 && waitpid(pid, &status, 0) == pid);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

void await_file(const char *path, long size) {
    struct stat status;
    for (int waited = 0; stat(path, &status) != 0 || status.st_size < size; waited++) {
        cr_assert_lt(waited, 60000, "%s never reached %ld bytes", path, size);
        usleep(1000);
    }
}

stored stored_run(const char *path, const char *label, int64_t start) {
    mb_error error = {0};
    mb_reader *reader = mb_reader_open(path, MB_READ_ALL, &error);
    cr_assert(reader, "%s", error.message);
    const mb_record *record = NULL;
    while (mb_reader_next(reader, &record, &error) && record)
        if (strcmp(mb_solver_label(&record->row).text, label) == 0 && record->row.start == start)
            break;
    stored found = {0};
    cr_assert(record, "no %s in %s: %s", label, path, error.message);
    if (record) {
        found = (stored){.row = record->row, .seconds = record->seconds};
        mb_format(found.cause, sizeof found.cause, "%s", record->cause);
    }
    mb_reader_close(reader);
    return found;
}
