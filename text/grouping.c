#include "text/grouping.h"

#include "text/array.h"
#include <string.h>

static const char DIGITS[] = "0123456789";

static size_t sign_length(const char *text) {
    return strncmp(text, "\u2212", 3) == 0 ? 3 : *text == '-' || *text == '+';
}

/* The length of the separator of thousands at the front, or 0. */
static size_t separator_length(const char *text, char decimal_mark) {
    static const char *const separators[] = {",", ".", " ", "'", "\u00A0", "\u202F", "\u2019"};
    for (size_t i = 0; *text != decimal_mark && i < MB_COUNT(separators); i++)
        if (strncmp(text, separators[i], strlen(separators[i])) == 0)
            return strlen(separators[i]);
    return 0;
}

bool mb_ungroup(const char *text, char decimal_mark, char *plain, size_t size) {
    if (strlen(text) >= size)
        return false;
    size_t sign = sign_length(text);
    size_t first = strspn(text + sign, DIGITS);
    bool may_group = first >= 1 && first <= 3 && text[sign] != '0';
    plain = mempcpy(plain, text, sign + first);
    text += sign + first;
    for (size_t length; (length = separator_length(text, decimal_mark)) > 0; text += length + 3) {
        if (!may_group || strspn(text + length, DIGITS) != 3)
            return false;
        plain = mempcpy(plain, text + length, 3);
    }
    memcpy(plain, text, strlen(text) + 1);
    return true;
}

static bool reads_with(const char *text, char decimal_mark) {
    char plain[64];
    if (!mb_ungroup(text, decimal_mark, plain, sizeof plain))
        return false;
    const char *rest = plain + sign_length(plain);
    rest += strspn(rest, DIGITS);
    if (*rest == decimal_mark)
        rest += 1 + strspn(rest + 1, DIGITS);
    if (*rest == 'e' || *rest == 'E')
        rest += 1 + strspn(rest + 1, "+-0123456789");
    return *rest == '\0';
}

char mb_decimal_mark(const char *text) {
    if (!strpbrk(text, ".,") || !strpbrk(text, DIGITS))
        return '\0';
    bool point = reads_with(text, '.');
    bool comma = reads_with(text, ',');
    if (point && comma && strpbrk(text, "eE")) /* nobody groups before an exponent */
        return *strpbrk(text, ".,");
    return (char)(point && comma ? '?' : point ? '.' : comma ? ',' : '\0');
}
