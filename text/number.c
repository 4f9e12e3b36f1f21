#include "text/number.h"

#include "text/grouping.h"
#include <errno.h>
#include <inttypes.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_NUMBER = 400 };

/* The C library hands out its static C locale here, so this neither allocates nor fails. */
static locale_t enter_c_locale(void) {
    return uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0));
}

static void leave_c_locale(locale_t previous) {
    freelocale(uselocale(previous));
}

double mb_strtod(const char *text, char **end) {
    locale_t previous = enter_c_locale();
    double value = strtod(text, end);
    leave_c_locale(previous);
    return value;
}

int mb_vformat(char *out, size_t size, const char *format, va_list args) {
    locale_t previous = enter_c_locale();
    int length = vsnprintf(out, size, format, args);
    leave_c_locale(previous);
    return length;
}

bool mb_format(char *out, size_t size, const char *format, ...) {
    va_list args;
    va_start(args, format);
    int length = mb_vformat(out, size, format, args);
    va_end(args);
    return length >= 0 && (size_t)length < size;
}

mb_digits mb_number_text(double value) {
    mb_digits digits = {"nan"};
    for (int precision = 15; precision <= 17 && !isnan(value); precision++) {
        mb_format(digits.text, sizeof digits.text, "%.*g", precision, value);
        if (precision == 17 || mb_strtod(digits.text, NULL) == value)
            break;
    }
    return digits;
}

/* Rewrites the number as C spells it; false when it is too long to be one. */
static bool respell(const char *text, char out[LONGEST_NUMBER]) {
    size_t length = 0;
    for (; *text && length + 1 < LONGEST_NUMBER; text++) {
        char c = *text;
        if (c == ',') {
            c = '.';
        } else if (strncmp(text, "\u2212", 3) == 0) {
            c = '-';
            text += 2;
        } else if (strncmp(text, "\u00A0", 2) == 0) {
            c = ' ';
            text += 1;
        }
        out[length++] = c;
    }
    while (length > 0 && (out[length - 1] == ' ' || out[length - 1] == '\t'))
        length--;
    out[length] = '\0';
    return *text == '\0';
}

bool mb_parse_number(const char *text, double *value, mb_error *error) {
    char plain[LONGEST_NUMBER];
    char *end = plain;
    errno = 0;
    if (respell(text, plain) && !strpbrk(plain, "xX("))
        *value = mb_strtod(plain, &end);
    if (end == plain || *end != '\0')
        return MB_BAD_INPUT(error, "'%.60s' is not a number", text);
    if (errno == ERANGE && isinf(*value))
        return MB_BAD_INPUT(error, "'%.60s' is too large for double precision", text);
    return true;
}

bool mb_parse_real(const char *text, double low, double high, double *value, mb_error *error) {
    if (!mb_parse_number(text, value, error))
        return false;
    if (!isfinite(*value))
        return MB_BAD_INPUT(error, "'%.60s' is not a finite number", text);
    if (*value < low)
        return MB_BAD_INPUT(error, "%.60s is below the least value, %s", text,
                            mb_number_text(low).text);
    if (*value > high)
        return MB_BAD_INPUT(error, "%.60s is above the greatest value, %s", text,
                            mb_number_text(high).text);
    return true;
}

bool mb_parse_integer(const char *text, int64_t low, int64_t high, int64_t *value,
                      mb_error *error) {
    char *end = NULL;
    errno = 0;
    *value = strtoll(text, &end, 10);
    bool fits = errno == 0;
    if (end == text || *end != '\0') {
        /* "1,000" is a thousand to some and one to others, so a comma is never read here. */
        double real = NAN;
        if (strchr(text, ',') || !mb_parse_number(text, &real, NULL) || real != floor(real))
            return MB_BAD_INPUT(error, "'%.60s' is not a whole number", text);
        if (mb_decimal_mark(text) == '?')
            return MB_BAD_INPUT(
                error, "the point in '%.60s' may group thousands; write digits only", text);
        fits = fabs(real) < 0x1p63;
        *value = fits ? (int64_t)real : 0;
    }
    if (!fits || *value < low || *value > high)
        return MB_BAD_INPUT(error, "%.60s is not between %" PRId64 " and %" PRId64, text, low,
                            high);
    return true;
}
