#include "text/blanks.h"

#include <string.h>

static const char NO_BREAK_SPACE[] = "\u00A0";

size_t mb_blanks(const char *text) {
    size_t count = strspn(text, " \t");
    while (strncmp(text + count, NO_BREAK_SPACE, 2) == 0)
        count += 2 + strspn(text + count + 2, " \t");
    return count;
}

size_t mb_trailing_blanks(const char *text, size_t length) {
    size_t end = length;
    for (size_t cut = 1; cut > 0 && end > 0; end -= cut)
        cut = end >= 2 && memcmp(text + end - 2, NO_BREAK_SPACE, 2) == 0
                  ? 2
                  : text[end - 1] == ' ' || text[end - 1] == '\t';
    return length - end;
}

char *mb_closing_quote(const char *text) {
    return *text == '"' || *text == '\'' ? strchr(text + 1, *text) : NULL;
}

void mb_trim(char *text) {
    const char *first = text + mb_blanks(text);
    size_t length = strlen(first);
    length -= mb_trailing_blanks(first, length);
    memmove(text, first, length);
    text[length] = '\0';
}

void mb_unquote(char *text) {
    char *close = mb_closing_quote(text);
    if (close && close[1] == '\0') {
        *close = '\0';
        memmove(text, text + 1, (size_t)(close - text));
    }
}
