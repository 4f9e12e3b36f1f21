#include "results/hdf5/draft.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool refuse_existing(const char *path, mb_error *error) {
    return MB_BAD_INPUT(error, "'%s' exists; --force replaces it", path);
}

/* The workers of a killed sweep share its lock, and take a moment to die. */
static int lock_whole(int descriptor) {
    enum { PATIENCE_MILLISECONDS = 1000, PAUSE = 10 };
    struct flock whole = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    for (int waited = 0; fcntl(descriptor, F_OFD_SETLK, &whole) != 0; waited += PAUSE) {
        if (errno != EAGAIN && errno != EACCES)
            return ENOLCK;
        if (waited >= PATIENCE_MILLISECONDS)
            return EAGAIN;
        poll(NULL, 0, PAUSE);
    }
    return 0;
}

/* One name under a lock, so that a file that a killed writer left is used again and not left for
   ever. Returns -1 where another writer has it or the file system has no locks. */
static int open_shared_name(const char *name) {
    int descriptor = open(name, O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666);
    if (descriptor < 0)
        return -1;
    int refusal = lock_whole(descriptor);
    struct stat opened;
    struct stat named;
    /* The last holder may have renamed the file between our opening and our locking it. */
    if (!refusal && fstat(descriptor, &opened) == 0 && stat(name, &named) == 0 &&
        opened.st_ino == named.st_ino)
        return descriptor;
    if (refusal == ENOLCK)
        unlink(name);
    close(descriptor);
    return -1;
}

bool mb_draft_open(mb_draft *draft, const char *path, bool replace, mb_error *error) {
    *draft = (mb_draft){.replace = replace, .descriptor = -1};
    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (exists && !S_ISREG(status.st_mode))
        return MB_FAIL(error, MB_ERR_IO, "cannot write '%s': it is not a regular file", path);
    if (exists && !replace)
        return refuse_existing(path, error);
    mb_put(&draft->path, path);
    mb_putf(&draft->temporary, "%s.minbench.tmp", path);
    if (!mb_buffer_check(&draft->path, error) || !mb_buffer_check(&draft->temporary, error))
        return false;
    draft->descriptor = open_shared_name(draft->temporary.data);
    for (unsigned attempt = 0; draft->descriptor < 0; attempt++) {
        mb_buffer_clear(&draft->temporary);
        mb_putf(&draft->temporary, "%s.%ld-%u.tmp", path, (long)getpid(), attempt);
        if (!mb_buffer_check(&draft->temporary, error))
            return false;
        draft->descriptor =
            open(draft->temporary.data, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (draft->descriptor < 0 && errno != EEXIST)
            return MB_FAIL_SYSTEM(error, "write", path);
    }
    return true;
}

FILE *mb_draft_scratch(const mb_draft *draft) {
    mb_buffer name = {0};
    mb_putf(&name, "%s.XXXXXX", draft->path.data);
    int descriptor = name.failed ? -1 : mkostemp(name.data, O_CLOEXEC);
    FILE *file = NULL;
    if (descriptor >= 0) {
        unlink(name.data);
        file = fdopen(descriptor, "w+b");
        if (!file)
            close(descriptor);
    }
    mb_buffer_free(&name);
    return file;
}

void mb_draft_hurry(const mb_draft *draft) {
    /* Only a hint: fsync reports what goes wrong. */
    sync_file_range(draft->descriptor, 0, 0, SYNC_FILE_RANGE_WRITE);
}

static bool take_name(const mb_draft *draft, mb_error *error) {
    const char *path = draft->path.data;
    if (!draft->replace) {
        if (renameat2(AT_FDCWD, draft->temporary.data, AT_FDCWD, path, RENAME_NOREPLACE) == 0)
            return true;
        /* Network file systems do not know the flag. */
        if (errno == EEXIST || access(path, F_OK) == 0)
            return refuse_existing(path, error);
    }
    return rename(draft->temporary.data, path) == 0 || MB_FAIL_SYSTEM(error, "write", path);
}

/* Makes the new name last, where the file system can. Spoils the path. */
static void sync_folder(char *path) {
    int folder = open(dirname(path), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
}

bool mb_draft_close(mb_draft *draft, bool keep, mb_error *error) {
    if (keep && fsync(draft->descriptor) != 0)
        keep = MB_FAIL_SYSTEM(error, "write", draft->path.data);
    keep = keep && take_name(draft, error);
    if (keep)
        sync_folder(draft->path.data);
    if (draft->descriptor >= 0) {
        if (!keep)
            unlink(draft->temporary.data);
        close(draft->descriptor);
    }
    mb_buffer_free(&draft->path);
    mb_buffer_free(&draft->temporary);
    return keep;
}
