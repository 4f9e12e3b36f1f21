#include "problems/formula/lexer.h"

#include "numerics/elementary.h"
#include "problems/formula/functions.h"
#include "text/array.h"
#include "text/number.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *names;
    uint32_t op;
} OPERATIONS[] = {{"abs fabs absolute", MB_OP_ABS}, {"max maximum", MB_OP_MAX},
                  {"min minimum", MB_OP_MIN},       {"pow power", MB_OP_POWER},
                  {"nthroot surd", MB_ROOT},        {"atan2 arctan2", MB_OP_ATAN2}};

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

/* Where gamma is a variable, lngamma and tgamma are no names of their own. */
static void match_built_in(mb_token *token, bool gamma_is_variable) {
    prefer_longer(token, (mb_token){.kind = MB_TOKEN_NAME,
                                    .length = match_spelling("pi", token->text),
                                    .operand = mb_rounded_constant(MB_PI)});
    mb_operand e = mb_rounded_constant(MB_E);
    e.is_e = true;
    prefer_longer(token, (mb_token){.kind = MB_TOKEN_NAME,
                                    .length = match_spelling("e", token->text),
                                    .operand = e});
    prefer_longer(token, (mb_token){.kind = MB_TOKEN_SERIES,
                                    .length = match_spelling("sum", token->text),
                                    .op = MB_OP_ADD});
    prefer_longer(token, (mb_token){.kind = MB_TOKEN_SERIES,
                                    .length = match_spelling("prod", token->text),
                                    .op = MB_OP_MULTIPLY});
    mb_token function = {.kind = MB_TOKEN_FUNCTION};
    const char *names = NULL;
    for (size_t k = 0; (names = function_at(k, &function.op)); k++) {
        function.length = match_spelling(names, token->text);
        if (function.length > 0 && !(gamma_is_variable && strstr(names, "gamma")))
            prefer_longer(token, function);
    }
}

bool mb_is_function(const char *name, size_t length) {
    mb_token token = {.text = name};
    match_built_in(&token, false);
    return token.kind == MB_TOKEN_FUNCTION && token.length == length;
}

uint32_t mb_function_op(const char *name) {
    mb_token token = {.text = name};
    match_built_in(&token, false);
    return token.op;
}

static void match_index(const mb_scope *scope, mb_token *token) {
    for (const mb_series_index *i = scope->index; i; i = i->outer)
        if (strncmp(token->text, i->name, i->length) == 0)
            prefer_longer(
                token, (mb_token){MB_TOKEN_NAME, .length = i->length, .operand.value = i->value});
}

static void offer_functions(mb_nearest *nearest) {
    mb_nearest_offer(nearest, "sum");
    mb_nearest_offer(nearest, "prod");
    mb_nearest_offer(nearest, "hypot");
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

/* A suggestion that is far from the word would mislead. An edit counts 2 in the distance. */
static bool unknown_function(const mb_spelling *spelling, const char *place, const char *word) {
    mb_nearest nearest = {.typed = word};
    offer_functions(&nearest);
    if (nearest.distance > 2 * ((strlen(word) + 2) / 4))
        return MB_FAIL_IN(spelling, place, "unknown function '%s'", word);
    return MB_FAIL_IN(spelling, place, "unknown function '%s'; the nearest is '%s'", word,
                      nearest.best);
}

/* Blames the whole word, since its beginning may have passed for other names. */
static bool unknown_name(const mb_scope *scope, const char *place) {
    const mb_variables *variables = &scope->variables;
    if (variables->lone && mb_is_one_of(*place, "xyz")) /* the a of a*x was no variable after all */
        place = variables->stem;
    while (place > variables->spelling->plain && mb_is_letter(place[-1]))
        place--;
    size_t length = mb_word_length(place);
    const mb_name shown = mb_name_as_typed(variables->spelling, place, length);
    const char *word = shown.text;
    if (length == scope->ended.length && strncmp(place, scope->ended.name, length) == 0)
        return MB_FAIL_IN(variables->spelling, place,
                          "the index %s stands outside its sum or product; put the whole term in "
                          "brackets",
                          word);
    const char *open = mb_after_spaces(place + length);
    if (*open == '(' && !mb_mate(variables->spelling, open))
        return MB_FAIL_IN(variables->spelling, open, "this '(' is never closed");
    if (*open == '(')
        return unknown_function(variables->spelling, place, word);
    mb_nearest nearest = {.typed = word};
    mb_variables_offer(variables, &nearest);
    if (length > 2)
        offer_functions(&nearest);
    if (variables->declared && nearest.distance < 2 * length)
        return MB_FAIL_IN(variables->spelling, place, "unknown name '%s'; the nearest is '%s'",
                          word, nearest.best);
    return MB_FAIL_IN(variables->spelling, place,
                      "unknown name '%s'; use x, y, z or x1, x2, ..., or declare every variable "
                      "in a heading such as 'f(x, %s) ='",
                      word, word);
}

static bool whole_number_in_brackets(const char *text) {
    size_t digits = *text == '(' ? strspn(text + 1, MB_DIGITS) : 0;
    return digits > 0 && text[1 + digits] == ')';
}

/* Elsewhere x[y + 1] is a product. */
static bool opens_subscript(const mb_scope *scope, const char *text) {
    if (*text == '[')
        return scope->index || scope->ended.name || scope->language != MB_PLAIN;
    return *text == '_' || (*text == '(' && scope->language == MB_MATLAB);
}

static void match_name(mb_scope *scope, mb_token *token) {
    token->kind = MB_TOKEN_NAME;
    token->operand.kind = MB_OPERAND_VARIABLE;
    token->length = mb_variables_match(&scope->variables, token->text);
    match_index(scope, token);
    if (*token->text < 'x' || *token->text > 'z') /* no built-in name begins with those */
        match_built_in(token, mb_variables_match(&scope->variables, "gamma") == 5);
    if (token->length > 0)
        return;
    const char *end = mb_after_letters(token->text);
    if (mb_variables_take_lone_letter(&scope->variables, token->text))
        token->length = mb_variables_match(&scope->variables, token->text);
    else if (scope->index && scope->variables.declared && mb_is_one_of(*end, "[_"))
        token->length = (size_t)(end - token->text); /* the x of a heading f(x1, x2) */
}

/* What the user typed next, past the spaces that we added, as in x\left(1\right). */
static const char *typed_next(const mb_spelling *spelling, const char *text) {
    const char *next = text;
    while (*next == ' ' && mb_is_added(spelling, next))
        next++;
    return mb_is_added(spelling, next) ? text : next;
}

static size_t index_length(const mb_scope *scope, const char *text) {
    mb_token index = {.text = text};
    match_index(scope, &index);
    return index.length;
}

static bool indices_in_brackets(const mb_scope *scope, const char *text) {
    if (*text++ != '(')
        return false;
    for (size_t length = 1; length > 0; text += length)
        length = strspn(text, MB_DIGITS "+-* ") + index_length(scope, text);
    return *text == ')';
}

/* In a series, xi and x(i) may mean an element or a product. */
static bool may_be_element(const mb_scope *scope, const char *end) {
    return scope->index && !mb_is_digit(end[-1]) &&
           (index_length(scope, end) > 0 || *end == '(' ||
            indices_in_brackets(scope, typed_next(scope->variables.spelling, end)));
}

static bool read_name(mb_scope *scope, mb_token *token) {
    mb_variables *variables = &scope->variables;
    match_name(scope, token);
    if (token->length == 0)
        return unknown_name(scope, token->text);
    if (token->operand.kind != MB_OPERAND_VARIABLE)
        return true;
    const char *end = token->text + token->length;
    if (!mb_is_digit(end[-1]) && opens_subscript(scope, end)) {
        token->kind = MB_TOKEN_VECTOR;
        return true;
    }
    if (may_be_element(scope, end))
        return MB_FAIL_IN(variables->spelling, token->text,
                          "this is ambiguous; write x[i] for a variable or x*i for a product");
    if (token->length == 1 && whole_number_in_brackets(typed_next(variables->spelling, end)))
        return MB_FAIL_IN(
            variables->spelling, token->text,
            "this is ambiguous; for x(2), write x2 for a variable or x*2 for a product");
    return mb_variables_use(variables, token->text, token->length, &token->operand.index);
}

static size_t number_length(const char *text) {
    const char *end = text + strspn(text, MB_DIGITS);
    if (*end == '.' && end[1] != '.')
        end += 1 + strspn(end + 1, MB_DIGITS);
    if (*end == 'e') {
        const char *exponent = end + 1 + (end[1] == '+' || end[1] == '-');
        if (mb_is_digit(*exponent))
            end = exponent + strspn(exponent, MB_DIGITS);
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

bool mb_next_token(mb_scope *scope, mb_token *token) {
    const char *text = token->text + token->length;
    text += strspn(text, " ");
    *token = (mb_token){.kind = *text, .text = text, .length = *text != '\0'};
    if (mb_is_letter(*text))
        return read_name(scope, token);
    if (mb_is_digit(*text) || (*text == '.' && mb_is_digit(text[1])))
        return read_number(scope->variables.spelling, token);
    if (text[0] == '.' && text[1] == '.')
        *token = (mb_token){.kind = MB_TOKEN_DOTS, .text = text, .length = 2U + (text[2] == '.')};
    return true;
}
