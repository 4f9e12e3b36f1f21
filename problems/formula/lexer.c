#include "problems/formula/lexer.h"

#include "numerics/elementary.h"
#include "problems/formula/functions.h"
#include "text/array.h"
#include "text/number.h"
#include "text/utf8.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char DIGITS[] = "0123456789";

static const struct {
    const char *names;
    uint32_t op;
} OPERATIONS[] = {{"abs fabs", MB_OP_ABS},
                  {"max", MB_OP_MAX},
                  {"min", MB_OP_MIN},
                  {"pow", MB_OP_POWER},
                  {"atan2 arctan2", MB_OP_ATAN2}};

/* The spellings of the k-th function; NULL past the last. */
static const char *function_at(size_t k, uint32_t *op) {
    if (k < MB_COUNT(OPERATIONS)) {
        *op = OPERATIONS[k].op;
        return OPERATIONS[k].names;
    }
    k -= MB_COUNT(OPERATIONS);
    *op = MB_OP_CALL + (uint32_t)k;
    return k < mb_function_count ? mb_functions[k].names : NULL;
}

/* The length of the longest of the spellings that the text begins with. */
static size_t match_spelling(const char *names, const char *text) {
    size_t longest = 0;
    while (*names) {
        size_t length = 0;
        while (names[length] > ' ' && names[length] == text[length])
            length++;
        if (names[length] <= ' ' && length > longest)
            longest = length;
        for (names += length; *names && *names++ != ' ';)
            continue;
    }
    return longest;
}

static void prefer_longer(mb_token *token, mb_token other) {
    other.text = token->text;
    if (other.length > token->length)
        *token = other;
}

static void match_built_in(mb_token *token) {
    prefer_longer(token, (mb_token){.kind = MB_TOKEN_NAME,
                                    .length = match_spelling("pi", token->text),
                                    .operand = mb_rounded_constant(MB_PI)});
    prefer_longer(token, (mb_token){.kind = MB_TOKEN_NAME,
                                    .length = match_spelling("e", token->text),
                                    .operand = mb_rounded_constant(MB_E)});
    mb_token function = {.kind = MB_TOKEN_FUNCTION};
    const char *names = NULL;
    for (size_t k = 0; (names = function_at(k, &function.op)); k++) {
        function.length = match_spelling(names, token->text);
        prefer_longer(token, function);
    }
}

static void offer_functions(mb_nearest *nearest) {
    uint32_t op = 0;
    const char *names = NULL;
    for (size_t k = 0; (names = function_at(k, &op)); k++)
        while (*names) {
            char name[16];
            size_t length = strcspn(names, " ");
            mb_format(name, sizeof name, "%.*s", (int)length, names);
            mb_nearest_offer(nearest, name);
            names += length + (names[length] == ' ');
        }
}

/* Blames the whole word, since its beginning may have passed for other names. */
static bool unknown_name(const mb_variables *variables, const char *place) {
    while (place > variables->spelling->plain && mb_is_letter(place[-1]))
        place--;
    char word[64];
    size_t length = mb_word_length(place);
    size_t shown = mb_utf8_span(place, length < sizeof word ? length : sizeof word - 1);
    mb_format(word, sizeof word, "%.*s", (int)shown, place);
    mb_nearest nearest = {.typed = word};
    bool called = place[length + strspn(place + length, " ")] == '(';
    if (!called)
        mb_variables_offer(variables, &nearest);
    if (called || length > 2)
        offer_functions(&nearest);
    if (called || variables->declared_count > 0)
        return MB_FAIL_IN(variables->spelling, place, "unknown %s '%s'; the nearest is '%s'",
                          called ? "function" : "name", word, nearest.best);
    return MB_FAIL_IN(variables->spelling, place,
                      "unknown name '%s'; use x, y, z or x1, x2, ..., or declare every variable "
                      "in a heading such as 'f(x, %s) ='",
                      word, word);
}

static bool whole_number_in_brackets(const char *text) {
    size_t digits = *text == '(' ? strspn(text + 1, DIGITS) : 0;
    return digits > 0 && text[1 + digits] == ')';
}

static bool read_name(mb_variables *variables, mb_token *token) {
    token->kind = MB_TOKEN_NAME;
    token->operand.kind = MB_OPERAND_VARIABLE;
    token->length = mb_variables_match(variables, token->text);
    if (*token->text < 'x' || *token->text > 'z') /* no built-in name begins with those */
        match_built_in(token);
    if (token->length == 0)
        return unknown_name(variables, token->text);
    if (token->operand.kind != MB_OPERAND_VARIABLE)
        return true;
    if (token->length == 1 && whole_number_in_brackets(token->text + 1))
        return MB_FAIL_IN(variables->spelling, token->text,
                          "x(2) is ambiguous; write x2 for a variable or x*2 for a product");
    return mb_variables_use(variables, token->text, token->length, &token->operand.index);
}

static size_t number_length(const char *text) {
    const char *end = text + strspn(text, DIGITS);
    if (*end == '.')
        end += 1 + strspn(end + 1, DIGITS);
    if (*end == 'e') {
        const char *exponent = end + 1 + (end[1] == '+' || end[1] == '-');
        if (mb_is_digit(*exponent))
            end = exponent + strspn(exponent, DIGITS);
    }
    return (size_t)(end - text);
}

/* Decimals of at most 15 digits all read as different doubles. So if the double is itself such a
   decimal, it is the one that was typed. */
static bool reads_exactly(const char *text, size_t length, double value) {
    size_t digits = 0;
    for (size_t i = 0; i < length && text[i] != 'e'; i++)
        digits += mb_is_digit(text[i]) && (digits > 0 || text[i] != '0');
    double scaled = value < 1e5 ? 1024 * value : value;
    return digits <= 15 && (value > 0 || digits == 0) && value <= 1e15 && scaled == floor(scaled);
}

static bool read_number(const mb_spelling *spelling, mb_token *token) {
    token->kind = MB_TOKEN_NUMBER;
    token->length = number_length(token->text);
    if (token->text[0] == '0' && token->text[1] == 'x') /* 0 times x; strtod would read hex */
        return true;
    token->operand = mb_rounded_constant(mb_strtod(token->text, NULL));
    if (reads_exactly(token->text, token->length, token->operand.value))
        token->operand.error = 0;
    return isfinite(token->operand.value) ||
           MB_FAIL_IN(spelling, token->text, "the number is too large for double precision");
}

bool mb_next_token(mb_variables *variables, mb_token *token) {
    const char *text = token->text + token->length;
    text += strspn(text, " ");
    *token = (mb_token){.kind = *text, .text = text, .length = *text != '\0'};
    if (mb_is_letter(*text))
        return read_name(variables, token);
    if (mb_is_digit(*text) || (*text == '.' && mb_is_digit(text[1])))
        return read_number(variables->spelling, token);
    return true;
}
