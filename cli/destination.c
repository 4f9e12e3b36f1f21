#include "cli/destination.h"

#include "text/output.h"
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

bool cli_prepare_destination(const char *path, mb_error *error) {
    struct stat status;
    const char *slash = strrchr(path, '/');
    if (*path == '\0' || strcmp(path, "-") == 0 || (slash && slash[1] == '\0') ||
        (stat(path, &status) == 0 && !S_ISREG(status.st_mode)))
        return MB_BAD_INPUT(error, "-o needs the name of a file, such as results.h5, not '%s'",
                            path);
    /* A limit on file size then fails a write, as a full disk does, and ends no process. */
    (void)signal(SIGXFSZ, SIG_IGN);
    if (!slash || slash == path)
        return true;
    char *folder = strndup(path, (size_t)(slash - path));
    bool ok = folder ? mb_make_folder(folder, error) : MB_NO_MEMORY(error);
    free(folder);
    return ok;
}
