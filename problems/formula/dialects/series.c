/* The ways to write a sum or a product, each turned into sum(term, i=1..9). */
#include "problems/formula/dialects/rewriter.h"

#include "problems/formula/variables.h"

enum { TERM, INDEX, FIRST, LAST, PARTS };

/* Writes the series' name, which stands at `at` in one of its spellings, and then the form. */
static const char *series(mb_rewriter *r, const char *at, const char *next, const char *form,
                          const mb_span *parts) {
    return mb_replace(r, at, next, *at == 'p' ? "prod" : "sum", NULL)
               ? mb_replace(r, at, next, form, parts)
               : NULL;
}

/* A bar opens where no term could end, or where a term goes on after it. */
static bool bar_opens(const char *bar, bool after_operand, unsigned open_bars) {
    char next = *mb_after_spaces(bar + 1);
    return !after_operand || (open_bars == 0 && (mb_in_word(next) || next == '('));
}

/* The term after the sign of a sum ends at the first + or - between two operands. */
static const char *end_of_term(const mb_rewriter *r, const char *at, const char *end) {
    bool after_operand = false;
    for (unsigned bars = 0; at < end && !mb_is_one_of(*at, ")]},"); at++) {
        bool in_number = at[-1] == 'e' && mb_is_digit(at[-2]) && mb_is_digit(at[1]); /* 1e-3 */
        if (mb_is_one_of(*at, "+-") && after_operand && bars == 0 && !in_number)
            break;
        if (*at == '|') {
            after_operand = !bar_opens(at, after_operand, bars);
            if (after_operand && bars == 0)
                break;
            bars = after_operand ? bars - 1 : bars + 1;
        } else if (*at != ' ') {
            after_operand = !mb_is_one_of(*at, "+-*/^");
            at = mb_end_of_group(r->in, at);
        }
    }
    return at;
}

static const char *sign(mb_rewriter *r, const char *at, const char *next, const char *end,
                        bool product) {
    mb_span parts[3] = {0}; /* the term, what is below the sign and what is above */
    for (int k = 0; k < 2 && next; k++) {
        next = mb_after_spaces(next);
        next =
            mb_is_one_of(*next, "_^") ? mb_script(r, next + 1, parts + 1 + (*next == '^')) : NULL;
    }
    if (!next || !parts[1].begin || !parts[2].begin)
        return MB_REFUSE(r, at, "expected an index and its range, as in \\sum_{i=1}^{9}");
    parts[0] = mb_trimmed((mb_span){next, end_of_term(r, next, end)});
    for (const char *c = parts[0].begin; product && c < parts[0].end;
         c = mb_end_of_group(r->in, c) + 1)
        if (c > parts[0].begin && (strncmp(c, "prod_", 5) == 0 || strncmp(c, "sum_", 4) == 0))
            return MB_REFUSE(r, c,
                             "it is ambiguous whether this is inside the product; add brackets");
    return series(r, at, parts[0].end, "($1,$2..$3)", parts);
}

/* Python's "for i in range(9)", whose end is left out, and Julia's "for i in 1:9". */
static const char *generator(mb_rewriter *r, const char *at, const char *next, mb_span inside) {
    inside = mb_unwrapped(r, inside, "[");
    const char *word = inside.begin;
    while (word < inside.end && (mb_in_word(word[-1]) || !mb_match_word(word, "for")))
        word = mb_end_of_group(r->in, word) + 1;
    const char *range = word < inside.end ? mb_match(r, word, "for N in", NULL) : NULL;
    if (!range && (word >= inside.end || !(range = mb_match(r, word, "for N =", NULL))))
        return at;
    const char *index = mb_after_spaces(word + 3);
    mb_span parts[PARTS] = {{inside.begin, word},
                            {index, index + mb_word_length(index)},
                            {range, inside.end}},
            ends;
    const char *after = mb_match(r, range, "range B", &ends);
    if (!after)
        return series(r, at, next, "($1,$2=$3)", parts);
    size_t count = mb_split(r, ends, parts + FIRST, 2);
    if (count > 2 || after != inside.end)
        return MB_REFUSE(r, range, "a series has one index, with the step 1 and no condition");
    r->language = r->language == MB_PLAIN ? MB_PYTHON : r->language;
    return series(r, at, next, count == 1 ? "($1,$2=0..($3)-1)" : "($1,$2=$3..($4)-1)", parts);
}

/* Wolfram's {i, 1, 9} and {i, 9}, SymPy's (i, 1, 9) and Maxima's i, 1, 9. */
static const char *listed(mb_rewriter *r, const char *at, const char *next, mb_span inside) {
    mb_span parts[PARTS] = {{inside.begin, mb_next_comma(r->in, inside.begin, inside.end)}};
    if (parts[TERM].end == inside.end)
        return generator(r, at, next, inside);
    mb_span range = mb_unwrapped(r, (mb_span){parts[TERM].end + 1, inside.end}, "({");
    if (!mb_match(r, range.begin, "N ,", NULL))
        return at;
    size_t count = mb_split(r, range, parts + INDEX, 3);
    if (count > 3)
        return MB_REFUSE(r, range.begin, "a series has one index, with the step 1");
    return series(r, at, next, count == 2 ? "($1,$2=1..$3)" : "($1,$2=$3..$4)", parts);
}

/* Otherwise sum^2 and sum_a are left alone: a heading may have declared them. */
static bool has_range(const mb_rewriter *r, const char *text) {
    text = mb_after_spaces(text);
    if (*text == '^')
        text = mb_script(r, text + 1, &(mb_span){0});
    return text && *text == '_' && mb_is_one_of(text[1], "{(") &&
           mb_match(r, text + 2, "N =", NULL);
}

static const char *rule(mb_rewriter *r, const char *at, const char *end) {
    if (!mb_is_letter(*at))
        return at;
    const char *next = mb_after_letters(at);
    bool product = strncmp(at, "prod", 4) == 0;
    bool name = next - at == 3 + product && (product || strncmp(at, "sum", 3) == 0);
    if (name && has_range(r, next))
        return sign(r, at, next, end, product);
    mb_span inside;
    const char *after = mb_match(r, next, "B", &inside);
    if (!after || !mb_match_word(at, "sum prod product fsum"))
        return at;
    const char *done = listed(r, at, after, inside);
    if (done == at && product && mb_next_comma(r->in, inside.begin, inside.end) < inside.end)
        return mb_replace(r, at, next, "prod", NULL); /* Maple's product(..., i=1..9) */
    return done;
}

bool mb_translate_series(mb_rewriter *r) {
    const char *text = r->in->plain;
    return r->language == MB_SPREADSHEET || (!strstr(text, "sum") && !strstr(text, "prod")) ||
           mb_rewrite(r, rule, NULL);
}
