#include "harness/outside/words.h"

#include "text/buffer.h"
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char BLANKS[] = " \t";

static bool take_word(const char **at, mb_buffer *word, mb_error *error) {
    const char *text = *at;
    for (; *text && !strchr(BLANKS, *text); text++) {
        if (*text != '"' && *text != '\'') {
            mb_put_char(word, *text);
            continue;
        }
        const char *close = strchr(text + 1, *text);
        if (!close)
            return MB_BAD_INPUT(error, "a quote in the command is never closed");
        mb_put_bytes(word, text + 1, (size_t)(close - text - 1));
        text = close;
    }
    *at = text;
    return mb_buffer_check(word, error);
}

bool mb_split_words(const char *command, mb_list *words, mb_error *error) {
    mb_buffer word = {0};
    bool ok = true;
    while (ok && *(command += strspn(command, BLANKS))) {
        mb_buffer_clear(&word);
        ok = take_word(&command, &word, error) && mb_list_add(words, mb_buffer_text(&word), error);
    }
    mb_buffer_free(&word);
    return ok && (words->count > 0 || MB_BAD_INPUT(error, "the command is empty"));
}

/* The program in the first `length` bytes of `place`, which may be relative to the folder. */
static bool can_run(const char *folder, const char *place, size_t length, const char *program) {
    mb_buffer path = {0};
    if ((length > 0 ? place : program)[0] != '/')
        mb_putf(&path, "%s/", folder);
    mb_putf(&path, "%.*s%s%s", (int)length, place, length > 0 ? "/" : "", program);
    struct stat status;
    bool ok = !path.failed && stat(path.data, &status) == 0 && access(path.data, X_OK) == 0;
    int cause = ok ? EISDIR : errno;
    mb_buffer_free(&path);
    errno = cause;
    return ok && !S_ISDIR(status.st_mode);
}

bool mb_check_program(const char *program, const char *folder, mb_error *error) {
    if (strchr(program, '/'))
        return can_run(folder, "", 0, program) || MB_FAIL_SYSTEM(error, "run", program);
    const char *place = getenv("PATH");
    place = place ? place : "/bin:/usr/bin";
    do {
        size_t length = strcspn(place, ":");
        if (can_run(folder, place, length, program))
            return true;
        place += length;
    } while (*place++);
    if (can_run(folder, "", 0, program))
        return MB_BAD_INPUT(error, "'%.200s' is not on the PATH; write ./%.200s", program, program);
    return MB_BAD_INPUT(error, "the program '%.200s' is not on the PATH", program);
}
