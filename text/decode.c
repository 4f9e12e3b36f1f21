#include "text/decode.h"

#include "text/array.h"
#include "text/code_page.h"
#include "text/double_byte.h"
#include "text/utf8.h"
#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static size_t line_at(const char *text, size_t offset) {
    size_t line = 1;
    for (size_t i = 0; i < offset; i++)
        line += text[i] == '\n';
    return line;
}

static bool convert(const char *encoding, const char *bytes, size_t count, mb_buffer *text,
                    mb_error *error) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return MB_BAD_INPUT(error, "this system cannot read %s; save the file as UTF-8", encoding);
    size_t first = text->length;
    char *in = (char *)bytes;
    bool ok = true;
    while (ok && count > 0) {
        char block[4096];
        char *out = block;
        size_t room = sizeof block;
        ok = iconv(converter, &in, &count, &out, &room) != (size_t)-1 || errno == E2BIG;
        mb_put_bytes(text, block, sizeof block - room);
    }
    iconv_close(converter);
    return ok ||
           MB_BAD_INPUT(error, "line %zu: the text is not valid %s; save it as UTF-8",
                        line_at(mb_buffer_text(text) + first, text->length - first), encoding);
}

/* The encoding that a byte-order mark names, and the mark's length. */
static const char *marked_encoding(const char *bytes, size_t count, size_t *length) {
    static const struct {
        const char *mark, *encoding;
        size_t length;
    } marks[] = {{"\xEF\xBB\xBF", "UTF-8", 3},
                 {"\xFF\xFE\0\0", "UTF-32LE", 4},
                 {"\0\0\xFE\xFF", "UTF-32BE", 4},
                 {"\xFF\xFE", "UTF-16LE", 2},
                 {"\xFE\xFF", "UTF-16BE", 2}};
    for (size_t i = 0; i < MB_COUNT(marks); i++) {
        if (count >= marks[i].length && memcmp(bytes, marks[i].mark, marks[i].length) == 0) {
            *length = marks[i].length;
            return marks[i].encoding;
        }
    }
    return NULL;
}

/* UTF-16 with no mark shows by the zero halves of its ASCII, all on one side. */
static const char *unmarked_utf16(const char *bytes, size_t count) {
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < count; i++)
        zeros[i % 2] += bytes[i] == '\0';
    if (count % 2 != 0 || zeros[0] + zeros[1] <= count / 16)
        return NULL;
    return zeros[1] > 16 * zeros[0] ? "UTF-16LE" : zeros[0] > 16 * zeros[1] ? "UTF-16BE" : NULL;
}

/* Whether characters of several bytes outnumber the stray bytes, as in UTF-8 that was damaged. */
static bool is_mostly_utf8(const char *bytes, size_t count) {
    size_t whole = 0;
    size_t stray = 0;
    uint32_t code = 0;
    for (size_t i = 0, length = 0; i < count; i += length ? length : 1) {
        length = mb_utf8_decode(bytes + i, count - i, &code);
        whole += length > 1;
        stray += length == 0;
    }
    return whole >= stray;
}

static bool not_text(mb_error *error) {
    return MB_BAD_INPUT(error, "this is not a text file: it holds zero bytes");
}

/* Of text that is not UTF-8 and that nothing marks; "UTF-8" if it is that, but damaged. */
static const char *guess_encoding(const char *bytes, size_t count) {
    const char *encoding = mb_double_byte_page(bytes, count);
    return encoding                       ? encoding
           : is_mostly_utf8(bytes, count) ? "UTF-8"
                                          : mb_code_page(bytes, count);
}

static bool to_utf8(const char *bytes, size_t count, mb_buffer *text, mb_error *error) {
    size_t mark = 0;
    const char *encoding = marked_encoding(bytes, count, &mark);
    size_t span = mb_utf8_span(bytes, count);
    if (span == count) {
        mb_put_bytes(text, bytes + mark, count - mark);
        return true;
    }
    if (!encoding)
        encoding = unmarked_utf16(bytes, count);
    if (!encoding && memchr(bytes, '\0', count))
        return not_text(error);
    if (!encoding)
        encoding = guess_encoding(bytes, count);
    if (!encoding)
        return MB_BAD_INPUT(error,
                            "line %zu: the byte 0x%02X is not UTF-8, and the text does not show "
                            "its code page; save the file as UTF-8",
                            line_at(bytes, span), (unsigned char)bytes[span]);
    if (strcmp(encoding, "UTF-8") == 0)
        return MB_BAD_INPUT(error,
                            "line %zu: the byte 0x%02X is not UTF-8, though the rest is; the file "
                            "mixes encodings",
                            line_at(bytes, span), (unsigned char)bytes[span]);
    return convert(encoding, bytes + mark, count - mark, text, error);
}

/* Also drops the Ctrl-Z with which DOS ended a file. */
static void unify_line_ends(mb_buffer *text, size_t first) {
    size_t end = first + strcspn(text->data + first, "\r");
    for (size_t i = end; i < text->length; i++) {
        size_t returns = 0;
        while (returns < 3 && text->data[i + returns] == '\r')
            returns++;
        if (returns > 0 && text->data[i + returns] == '\n')
            continue;
        text->data[end++] = (char)(returns > 0 ? '\n' : text->data[i]);
    }
    text->length = end - (end > first && text->data[end - 1] == '\x1A');
    text->data[text->length] = '\0';
}

bool mb_decode(const void *bytes, size_t count, mb_buffer *text, mb_error *error) {
    size_t first = text->length;
    mb_put(text, "");
    if (!to_utf8(count > 0 ? bytes : "", count, text, error) || !mb_buffer_check(text, error))
        return false;
    if (memchr(text->data + first, '\0', text->length - first))
        return not_text(error);
    unify_line_ends(text, first);
    return true;
}

static bool read_bytes(FILE *file, const char *path, size_t limit, mb_buffer *bytes,
                       mb_error *error) {
    enum { MIB = 1 << 20 };
    char block[1 << 14];
    for (size_t count; !bytes->failed && (count = fread(block, 1, sizeof block, file)) > 0;) {
        if (count > limit - bytes->length)
            return MB_BAD_INPUT(error, "'%s' is larger than the limit of %zu %s", path,
                                limit % MIB ? limit : limit / MIB, limit % MIB ? "bytes" : "MiB");
        mb_put_bytes(bytes, block, count);
    }
    return ferror(file) ? MB_FAIL_SYSTEM(error, "read", path) : mb_buffer_check(bytes, error);
}

bool mb_decode_file(const char *path, size_t limit, mb_buffer *text, mb_error *error) {
    FILE *file = fopen(path, "rbe");
    if (!file)
        return MB_FAIL_SYSTEM(error, "read", path);
    mb_buffer bytes = {0};
    bool ok = read_bytes(file, path, limit, &bytes, error) &&
              (mb_decode(bytes.data, bytes.length, text, error) || MB_FAIL_AT(error, "%s: ", path));
    (void)fclose(file); /* only read */
    mb_buffer_free(&bytes);
    return ok;
}

/* A line at a time, since such a file may be larger than memory. */
static bool is_utf8(FILE *file) {
    char *line = NULL;
    size_t capacity = 0;
    bool valid = true;
    for (ssize_t count; valid && (count = getline(&line, &capacity, file)) > 0;)
        valid = mb_utf8_span(line, (size_t)count) == (size_t)count;
    free(line);
    return valid;
}

const char *mb_guessed_encoding(const char *path) {
    struct stat status;
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rbe") : NULL;
    if (!file)
        return NULL;
    mb_buffer bytes = {0};
    size_t mark = 0;
    bool guessed = !is_utf8(file) && fseek(file, 0, SEEK_SET) == 0 &&
                   read_bytes(file, path, MB_LARGEST_DECODED, &bytes, NULL) && bytes.data &&
                   !memchr(bytes.data, '\0', bytes.length) &&
                   !marked_encoding(bytes.data, bytes.length, &mark);
    const char *encoding = guessed ? guess_encoding(bytes.data, bytes.length) : NULL;
    (void)fclose(file); /* only read */
    mb_buffer_free(&bytes);
    return encoding && strcmp(encoding, "UTF-8") != 0 ? encoding : NULL;
}
