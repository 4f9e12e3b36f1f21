#include "harness/sweep/journal.h"

#include "text/array.h"
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char SIGNATURE[MB_JOURNAL_BEGIN] = "minbench journal 1\n";

/* Far beyond any real batch; a damaged size must not be taken at its word. */
enum { LONGEST_BATCH = 16 << 20 };

static bool write_at_end(mb_journal *journal, const char *bytes, size_t count, mb_error *error) {
    for (size_t done = 0; done < count;) {
        ssize_t written =
            pwrite(journal->fd, bytes + done, count - done, journal->size + (off_t)done);
        if (written < 0 && errno != EINTR)
            return MB_FAIL_SYSTEM(error, "write", journal->path.data);
        done += written > 0 ? (size_t)written : 0;
    }
    journal->size += (int64_t)count;
    return true;
}

/* A lock of fcntl dies with its process and does not pass to workers. A file system that has no
   locks is taken on trust. */
static bool is_locked_by_another(int fd) {
    struct flock lock = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    return fcntl(fd, F_SETLK, &lock) != 0 && (errno == EACCES || errno == EAGAIN);
}

static bool lock_file(mb_journal *journal, const char *output, mb_error *error) {
    const char *path = journal->path.data;
    for (;;) {
        int fd = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
        if (fd < 0)
            return MB_FAIL_SYSTEM(error, "write", path);
        if (is_locked_by_another(fd)) {
            close(fd);
            return MB_FAIL(error, MB_ERR_IO, "another sweep is writing '%s'", output);
        }
        /* The last holder may have removed the file between our open and our lock. */
        struct stat held;
        struct stat named;
        if (fstat(fd, &held) == 0 && stat(path, &named) == 0 && held.st_ino == named.st_ino) {
            journal->fd = fd;
            journal->size = held.st_size;
            return true;
        }
        close(fd);
    }
}

bool mb_journal_open(mb_journal *journal, const char *output, mb_error *error) {
    *journal = (mb_journal){.fd = -1};
    mb_putf(&journal->path, "%s.journal", output);
    if (!mb_buffer_check(&journal->path, error) || !lock_file(journal, output, error))
        return false;
    char begin[MB_JOURNAL_BEGIN];
    ssize_t length = pread(journal->fd, begin, sizeof begin, 0);
    if (length < 0 || memcmp(begin, SIGNATURE, (size_t)length) != 0) {
        close(journal->fd);
        journal->fd = -1;
        return MB_FAIL(error, MB_ERR_IO, "'%s' is in the way and is no journal of this minbench",
                       journal->path.data);
    }
    if (length == MB_JOURNAL_BEGIN)
        return true;
    journal->size = 0;
    return write_at_end(journal, SIGNATURE, sizeof SIGNATURE, error);
}

bool mb_journal_open_scratch(mb_journal *journal, const char *output, mb_error *error) {
    *journal = (mb_journal){.fd = -1, .nameless = true};
    mb_putf(&journal->path, "%s.XXXXXX", output);
    if (!mb_buffer_check(&journal->path, error))
        return false;
    journal->fd = mkostemp(journal->path.data, O_CLOEXEC);
    return (journal->fd >= 0 && unlink(journal->path.data) == 0) ||
           MB_FAIL_SYSTEM(error, "write", output);
}

void mb_journal_close(mb_journal *journal, bool keep) {
    if (journal->fd >= 0) {
        if (!journal->nameless && (!keep || journal->size <= MB_JOURNAL_BEGIN))
            unlink(journal->path.data);
        close(journal->fd);
    }
    mb_buffer_free(&journal->path);
    journal->fd = -1;
}

bool mb_journal_append(mb_journal *journal, const mb_buffer *batches, mb_error *error) {
    return mb_buffer_check(batches, error) &&
           write_at_end(journal, batches->data, batches->length, error);
}

bool mb_journal_cut(mb_journal *journal, int64_t size, mb_error *error) {
    journal->size = size;
    return ftruncate(journal->fd, size) == 0 || MB_FAIL_SYSTEM(error, "write", journal->path.data);
}

/* Makes the window hold `count` bytes from the offset, which the file is known to have. */
static bool cover(const mb_journal *journal, mb_journal_window *window, int64_t offset,
                  size_t count, mb_error *error) {
    if (offset >= window->offset &&
        offset + (int64_t)count <= window->offset + (int64_t)window->length)
        return true;
    size_t left = (size_t)(journal->size - offset);
    size_t wanted = count + window->reach < left ? count + window->reach : left;
    if (!MB_RESERVE(window->bytes, window->capacity, wanted))
        return MB_NO_MEMORY(error);
    window->offset = offset;
    for (window->length = 0; window->length < wanted;) {
        ssize_t got = pread(journal->fd, window->bytes + window->length, wanted - window->length,
                            offset + (off_t)window->length);
        if (got == 0)
            errno = ENODATA;
        if (got <= 0 && errno != EINTR)
            return MB_FAIL_SYSTEM(error, "read", journal->path.data);
        window->length += got > 0 ? (size_t)got : 0;
    }
    return true;
}

bool mb_journal_read(const mb_journal *journal, mb_journal_window *window, int64_t offset,
                     const char **batch, mb_error *error) {
    mb_batch_head head;
    *batch = NULL;
    if (journal->size - offset < (int64_t)sizeof head)
        return true;
    if (!cover(journal, window, offset, sizeof head, error))
        return false;
    memcpy(&head, window->bytes + (offset - window->offset), sizeof head);
    if (head.size > LONGEST_BATCH || head.size > journal->size - offset)
        return true;
    if (!cover(journal, window, offset, head.size, error))
        return false;
    const char *bytes = window->bytes + (offset - window->offset);
    *batch = mb_batch_check(bytes, head.size, &head) ? bytes : NULL;
    return true;
}

bool mb_journal_unpack(const mb_journal *journal, mb_journal_window *window, int64_t offset,
                       mb_unpacker *unpacker, mb_error *error) {
    const char *batch = NULL;
    if (!mb_journal_read(journal, window, offset, &batch, error))
        return false;
    if (!batch)
        return MB_FAIL(error, MB_ERR_IO, "'%s' was damaged while in use", journal->path.data);
    mb_unpack_begin(unpacker, batch);
    return true;
}
