#include "text/output.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool mb_output_open(mb_output *output, const char *path, mb_error *error) {
    *output = (mb_output){.stream = stdout, .path = "standard output"};
    if (!path || strcmp(path, "-") == 0)
        return true;
    output->path = path;
    /* A rename would replace a link, a pipe or a device instead of writing to it. */
    struct stat status;
    bool in_place = lstat(path, &status) == 0 && !S_ISREG(status.st_mode);
    if (!in_place)
        mb_putf(&output->temporary, "%s.%ld.tmp", path, (long)getpid());
    if (mb_buffer_check(&output->temporary, error)) {
        output->stream = fopen(in_place ? path : output->temporary.data, "we");
        if (output->stream)
            return true;
        mb_error_system(error, "write", path);
    }
    mb_buffer_free(&output->temporary);
    return false;
}

static bool write_text(mb_output *output, const mb_buffer *text, mb_error *error) {
    return mb_buffer_check(text, error) &&
           (fwrite(mb_buffer_text(text), 1, text->length, output->stream) == text->length ||
            MB_FAIL_SYSTEM(error, "write", output->path));
}

bool mb_output_write(mb_output *output, mb_buffer *text, mb_error *error) {
    bool ok = write_text(output, text, error);
    mb_buffer_clear(text);
    return ok;
}

bool mb_output_close(mb_output *output, bool keep, mb_error *error) {
    const char *temporary = output->temporary.data;
    int closed = output->stream == stdout ? fflush(stdout) : fclose(output->stream);
    if (keep && (closed != 0 || (temporary && rename(temporary, output->path) != 0)))
        keep = MB_FAIL_SYSTEM(error, "write", output->path);
    if (!keep && temporary)
        unlink(temporary);
    mb_buffer_free(&output->temporary);
    return keep;
}

bool mb_write_file(const char *path, const mb_buffer *text, mb_error *error) {
    mb_output output;
    return mb_output_open(&output, path, error) &&
           mb_output_close(&output, write_text(&output, text, error), error);
}

static bool make_one_folder(const char *path) {
    struct stat status;
    if (mkdir(path, 0777) == 0)
        return true;
    int cause = errno == EEXIST ? ENOTDIR : errno;
    bool present = stat(path, &status) == 0 && S_ISDIR(status.st_mode);
    errno = cause;
    return present;
}

bool mb_make_folder(const char *path, mb_error *error) {
    char *part = strdup(path);
    if (!part)
        return MB_NO_MEMORY(error);
    bool ok = true;
    for (char *slash = part; ok && *slash && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        ok = make_one_folder(part);
        *slash = '/';
    }
    ok = (ok && make_one_folder(part)) || MB_FAIL_SYSTEM(error, "make the folder", path);
    free(part);
    return ok;
}
