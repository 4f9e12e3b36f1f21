/* Spreadsheets: ';' between arguments, which allows decimal commas, and cells as variables. */
#include "problems/formula/dialects/rewriter.h"

#include "text/array.h"
#include <stdlib.h>

static bool between_digits(const mb_rewriter *r, const char *at) {
    return mb_is_digit(mb_before(r, at)) && mb_is_digit(at[1]);
}

static const char *separator_rule(mb_rewriter *r, const char *at, const char *end) {
    (void)end;
    if (*at == ',' && !between_digits(r, at))
        return MB_REFUSE(r, at,
                         "commas between arguments are ambiguous beside ';' or a decimal comma");
    return *at == ',' || *at == ';' ? mb_replace(r, at, at + 1, *at == ',' ? "." : ",", NULL) : at;
}

/* A ';' between a function's arguments shows that commas are decimal. In a spreadsheet so does a
   comma in a number outside every function. */
static bool has_decimal_commas(const mb_rewriter *r) {
    const char *call_end = NULL;
    for (const char *at = r->in->plain; *at; at++) {
        bool in_call = call_end && at < call_end;
        if (!in_call && *at == '(' && mb_in_word(mb_before(r, at)) &&
            !mb_match(r, at, "B =", NULL) && !mb_match(r, at, "B :=", NULL))
            call_end = mb_mate(r->in, at);
        if (in_call ? *at == ';'
                    : *at == ',' && r->language == MB_SPREADSHEET && between_digits(r, at))
            return true;
    }
    return false;
}

/* A heading's commas stay as they are. */
static const char *body_rule(mb_rewriter *r, const char *at, const char *end) {
    const char *body = r->context;
    return at < body ? at : separator_rule(r, at, end);
}

/* One or two letters and a number, such as b12. */
static const char *after_cell(const mb_rewriter *r, const char *at) {
    if (!mb_is_letter(*at) || mb_in_word(mb_before(r, at)) || mb_before(r, at) == '.')
        return NULL;
    const char *row = mb_after_letters(at), *end = row + strspn(row, MB_DIGITS);
    return row - at <= 2 && end > row && !mb_in_word(*end) ? end : NULL;
}

static int by_length_and_text(mb_span a, mb_span b) {
    ptrdiff_t longer = (a.end - a.begin) - (b.end - b.begin);
    return longer ? (longer > 0 ? 1 : -1) : memcmp(a.begin, b.begin, (size_t)(a.end - a.begin));
}

static int by_column_and_row(const void *left, const void *right) {
    const mb_span *a = left, *b = right;
    int order = by_length_and_text((mb_span){a->begin, mb_after_letters(a->begin)},
                                   (mb_span){b->begin, mb_after_letters(b->begin)});
    return order ? order : by_length_and_text(*a, *b);
}

typedef struct cells {
    mb_span *items;
    size_t count, capacity;
} cells;

static const char *heading_rule(mb_rewriter *r, const char *at, const char *end) {
    const cells *all = r->context;
    r->rule = NULL;
    for (size_t k = 0; k < all->count; k++)
        if ((k == 0 || by_column_and_row(all->items + k - 1, all->items + k) != 0) &&
            !mb_replace(r, at, end, k ? ",$1" : "f($1", all->items + k))
            return NULL;
    return mb_replace(r, at, end, ")=$1", &(mb_span){at, end});
}

static bool declare_cells(mb_rewriter *r) {
    cells all = {0};
    bool ok = true, only_x = true;
    for (const char *at = r->in->plain; ok && *at; at++) {
        const char *end = after_cell(r, at);
        if (!end)
            continue;
        only_x = only_x && *at == 'x' && mb_is_digit(at[1]);
        if (*end == ':')
            ok = MB_FAIL_IN(r->in, end, "a range of cells is not read; list its cells");
        else if (!MB_RESERVE(all.items, all.capacity, all.count + 1))
            ok = MB_NO_MEMORY(r->in->error);
        else
            all.items[all.count++] = (mb_span){at, end};
    }
    if (ok && !only_x) {
        qsort(all.items, all.count, sizeof *all.items, by_column_and_row);
        ok = mb_rewrite(r, heading_rule, &all);
    }
    free(all.items);
    return ok;
}

bool mb_translate_spreadsheet(mb_rewriter *r) {
    const char *body = mb_match(r, r->in->plain, "N B =", NULL);
    if (has_decimal_commas(r) && !mb_rewrite(r, body_rule, body ? body : r->in->plain))
        return false;
    return r->language != MB_SPREADSHEET || declare_cells(r);
}
