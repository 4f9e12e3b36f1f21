#include "plots/gallery.h"

#include "text/output.h"
#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* Starting gnuplot costs more than most figures, so each process draws many. */
enum { MOST_PROCESSES = 4, LEAST_SHARE = 4 };

typedef struct painter {
    pid_t pid;
    FILE *messages;
} painter;

bool mb_gallery_open(mb_gallery *gallery, const char *folder, mb_image format, mb_error *error) {
    *gallery = (mb_gallery){.folder = folder, .format = format};
    return mb_make_folder(folder, error);
}

/* Returns 0 or an errno. */
static int spawn_in(const char *folder, char *const *words, painter *child) {
    posix_spawn_file_actions_t actions;
    int cause = posix_spawn_file_actions_init(&actions);
    if (cause != 0)
        return cause;
    cause = posix_spawn_file_actions_addchdir_np(&actions, folder);
    if (cause == 0)
        cause = posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    if (cause == 0)
        cause = posix_spawn_file_actions_adddup2(&actions, fileno(child->messages), STDERR_FILENO);
    if (cause == 0)
        cause = posix_spawnp(&child->pid, words[0], &actions, NULL, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    return cause;
}

/* Starts gnuplot on every `stride`th script. A missing gnuplot leaves the pid 0. */
static bool start(const mb_gallery *gallery, size_t first, size_t stride, painter *child,
                  mb_error *error) {
    static char *const choices[] = {"format='svg'", "format='png'", "format='pdf'",
                                    "format='latex'"};
    char *head[] = {"gnuplot", "--default-settings", "-e", choices[gallery->format]};
    size_t count = sizeof head / sizeof *head;
    char **words = calloc(count + gallery->names.count + 1, sizeof *words);
    mb_buffer files = {0};
    for (size_t i = first; i < gallery->names.count; i += stride)
        mb_putf(&files, "./%s.gp%c", gallery->names.items[i], '\0');
    child->messages = tmpfile();
    int cause = !child->messages ? errno : !words || files.failed ? ENOMEM : 0;
    if (words && child->messages && !files.failed) {
        memcpy(words, head, sizeof head);
        for (size_t at = 0; at < files.length; at += strlen(files.data + at) + 1)
            words[count++] = files.data + at;
        cause = spawn_in(gallery->folder, words, child);
    }
    free(words);
    mb_buffer_free(&files);
    if (cause != 0)
        child->pid = 0;
    errno = cause;
    return cause == 0 || cause == ENOENT || MB_FAIL_SYSTEM(error, "run", "gnuplot");
}

/* gnuplot echoes the line it stopped at, and names the cause last. */
static bool complain(const mb_gallery *gallery, FILE *messages, mb_error *error) {
    char line[512];
    char last[sizeof line] = "it gave no reason";
    rewind(messages);
    while (fgets(line, sizeof line, messages)) {
        line[strcspn(line, "\r\n")] = '\0';
        if (line[strspn(line, " \t^")] != '\0')
            memcpy(last, line, sizeof last);
    }
    return MB_FAIL(error, MB_ERR_IO, "gnuplot failed in '%s': %s", gallery->folder, last);
}

static bool finish(const mb_gallery *gallery, painter *child, bool ok, mb_error *error) {
    int status = 0;
    while (child->pid > 0 && waitpid(child->pid, &status, 0) < 0 && errno == EINTR)
        continue;
    if (ok && status != 0)
        ok = complain(gallery, child->messages, error);
    if (child->messages)
        (void)fclose(child->messages); /* only read here */
    return ok;
}

bool mb_gallery_draw(mb_gallery *gallery, mb_error *error) {
    painter children[MOST_PROCESSES] = {0};
    size_t count = (gallery->names.count + LEAST_SHARE - 1) / LEAST_SHARE;
    count = count < MOST_PROCESSES ? count : MOST_PROCESSES;
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = start(gallery, i, count, &children[i], error);
    gallery->drawn = count == 0 || children[0].pid > 0;
    for (size_t i = 0; i < count; i++)
        ok = finish(gallery, &children[i], ok, error);
    return ok;
}

void mb_gallery_free(mb_gallery *gallery) {
    mb_list_free(&gallery->names);
}
