#include "tests/support/support.h"

#include "text/list.h"
#include "text/number.h"
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* Criterion gives each test a process of its own. */
static char scratch[] = "/tmp/minbench-test-XXXXXX";
static mb_list texts;

void expect_near_at(double actual, double expected, double tolerance, const char *what,
                    const char *file, int line) {
    cr_expect(actual == expected || fabs(actual - expected) <= tolerance,
              "%s:%d: %s is %.17g, not %.17g within %g", file, line, what, actual, expected,
              tolerance);
}

void expect_contains_at(const char *text, const char *part, const char *file, int line) {
    cr_expect(text && strstr(text, part), "%s:%d: no '%s' in: %.2000s", file, line, part,
              text ? text : "NULL");
}

void enter_scratch(void) {
    cr_assert(mkdtemp(scratch) && chdir(scratch) == 0);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

void leave_scratch(void) {
    mb_list_free(&texts);
    nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

void write_bytes(const char *path, const void *bytes, size_t count) {
    FILE *file = fopen(path, "wb");
    cr_assert(file && fwrite(bytes, 1, count, file) == count && fclose(file) == 0, "%s", path);
}

void write_text(const char *path, const char *text) {
    write_bytes(path, text, strlen(text));
}

const char *read_text(const char *path) {
    FILE *file = fopen(path, "rb");
    cr_assert(file, "cannot read %s", path);
    mb_buffer text = {0};
    char block[4096];
    for (size_t count; (count = fread(block, 1, sizeof block, file)) > 0;)
        mb_put_bytes(&text, block, count);
    cr_assert(fclose(file) == 0 && mb_list_add(&texts, mb_buffer_text(&text), NULL));
    mb_buffer_free(&text);
    return texts.items[texts.count - 1];
}

outcome shell(const char *format, ...) {
    char line[16384];
    va_list args;
    va_start(args, format);
    int length = mb_vformat(line, sizeof line, format, args);
    va_end(args);
    cr_assert(length < (int)sizeof line && !strstr(scratch, "XXXXXX"), "needs enter_scratch");
    mb_buffer script = {0};
    /* Criterion's sandbox marks its workers through the environment; the command is not one. */
    mb_putf(&script, "unset BXFI_MAP; PATH='%s':$PATH; { %s\n} >.out 2>.err </dev/null", BUILD_DIR,
            line);
    int status = system(mb_buffer_text(&script));
    mb_buffer_free(&script);
    const char *out = read_text(".out");
    return (outcome){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), out,
                     read_text(".err")};
}

double json_number(const char *json, const char *key) {
    char quoted[128];
    mb_format(quoted, sizeof quoted, "\"%s\": ", key);
    const char *at = strstr(json, quoted);
    cr_assert(at, "no %s in: %.2000s", quoted, json);
    char *end = NULL;
    at += strlen(quoted);
    at += strspn(at, "[");
    double value = mb_strtod(at, &end);
    return end == at ? NAN : value;
}
