/* Numbers written as subscripts: x_1, x_{1} and x[1] become x1, and log_3(x) a quotient. A
   subscript that must be computed is left to the parser. */
#include "problems/formula/dialects/rewriter.h"

/* What follows a subscript that is a plain number, or NULL. */
static const char *after_number(const mb_rewriter *r, const char *at, mb_span *digits) {
    const char *next = NULL;
    if (*at == '[')
        next = mb_script(r, at, digits);
    else if (*at == '_' && (at[1] == '{' || mb_is_digit(at[1])))
        next = mb_script(r, at + 1, digits);
    if (!next)
        return NULL;
    *digits = mb_trimmed(*digits);
    size_t count = strspn(digits->begin, MB_DIGITS);
    return count > 0 && digits->begin + count == digits->end ? next : NULL;
}

static bool follows_log(const mb_rewriter *r, const char *at) {
    return at - r->in->plain >= 3 && strncmp(at - 3, "log", 3) == 0;
}

/* The bases 2 and 10 have functions of their own. */
static const char *logarithm(mb_rewriter *r, const char *at) {
    mb_span parts[2];
    const char *next = after_number(r, at + 3, parts + 1);
    if (!next || mb_match_word(parts[1].begin, "2 10") || (at[3] == '[' && *next != '('))
        return at;
    next = mb_after_spaces(next);
    if (!mb_mate(r->in, next))
        return at;
    return mb_replace(r, at, mb_script(r, next, parts), " (log($1)/log($2))", parts);
}

/* Equation editors write x^{2}_{1}. */
static const char *power_first(mb_rewriter *r, const char *at) {
    mb_span parts[2];
    const char *next = mb_script(r, at + 1, parts + 1);
    if (!next || *next != '_' || mb_is_letter(next[-1]) || !(next = mb_script(r, next + 1, parts)))
        return at;
    bool number = parts[0].begin + strspn(parts[0].begin, MB_DIGITS) == parts[0].end;
    return mb_replace(r, at, next, number ? "$1^($2)" : "_{$1}^($2)", parts);
}

static const char *rule(mb_rewriter *r, const char *at, const char *end) {
    (void)end;
    if (strncmp(at, "log", 3) == 0 && mb_is_one_of(at[3], "_["))
        return logarithm(r, at);
    if (!mb_is_letter(mb_before(r, at)))
        return at;
    if (*at == '^')
        return power_first(r, at);
    mb_span digits;
    const char *next = after_number(r, at, &digits);
    if (!next)
        return at;
    if (*at == '[' && *next != '(' && follows_log(r, at))
        return MB_REFUSE(r, at,
                         "log[2] is ambiguous; write ln(2) for a number or log2(x) for a base");
    return mb_replace(r, at, next, mb_is_digit(next[-1]) ? "$1" : "$1 ", &digits);
}

bool mb_translate_subscripts(mb_rewriter *r) {
    return !strpbrk(r->in->plain, "_[") || mb_rewrite(r, rule, NULL);
}
