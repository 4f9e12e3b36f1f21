/* A bound is "NUMBER <= NAMES", "NAMES <= NUMBER", both at once, or "NAMES in [A, B]". A comma
   separates bounds, separates names, and may be part of a number or of a name from SIF. */
#include "text/bounds.h"

#include "text/array.h"
#include "text/blanks.h"
#include "text/grouping.h"
#include "text/list.h"
#include "text/names.h"
#include "text/variables.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define ONLY_BOUNDS                                                                                \
    "; a bound compares a variable with a number, and general constraints are left out on purpose"

typedef enum sign { NO_SIGN, AT_MOST, AT_LEAST, EQUAL, WITHIN, COMMA, BREAK, END } sign;

/* A spelling comes before those that it begins with. */
static const struct {
    const char *text;
    sign meaning;
} SIGNS[] = {
    {"<=", AT_MOST},     {"=<", AT_MOST},    {"<", AT_MOST},          {"≤", AT_MOST},
    {"⩽", AT_MOST},      {"≦", AT_MOST},     {"\\leqslant", AT_MOST}, {"\\leq", AT_MOST},
    {"\\le", AT_MOST},   {">=", AT_LEAST},   {"=>", AT_LEAST},        {">", AT_LEAST},
    {"≥", AT_LEAST},     {"⩾", AT_LEAST},    {"≧", AT_LEAST},         {"\\geqslant", AT_LEAST},
    {"\\geq", AT_LEAST}, {"\\ge", AT_LEAST}, {"==", EQUAL},           {"=", EQUAL},
    {" in ", WITHIN},    {"∈", WITHIN},      {"\\in ", WITHIN},       {",", COMMA},
    {";", BREAK},        {"\n", BREAK},      {"\r", BREAK},           {"&&", BREAK},
    {"&", BREAK},        {" and ", BREAK}};

/* What stands between two signs, and the sign after it. */
typedef struct word {
    char text[512];
    const char *place, *next; /* where it begins, and where the next one does */
    sign after;
} word;

typedef struct reader {
    mb_variables variables;
    double *bounds;
    bool *named;       /* for each side: was it given for its variable alone? */
    const char *place; /* of an error */
    mb_error *error;
} reader;

#define FAIL(r, w, ...) ((r)->place = (w)->place, MB_BAD_INPUT((r)->error, __VA_ARGS__))

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool is_relation(sign s) {
    return s >= AT_MOST && s <= WITHIN;
}

static sign sign_at(const char *text, size_t *length) {
    for (size_t k = 0; k < MB_COUNT(SIGNS); k++)
        if (mb_after_prefix(text, SIGNS[k].text)) {
            *length = strlen(SIGNS[k].text);
            return SIGNS[k].meaning;
        }
    *length = 0;
    return *text ? NO_SIGN : END;
}

/* From `place` to the first sign beyond `from` that is outside brackets and quotes. */
static word word_through(const char *place, const char *from) {
    word w = {.place = place + mb_blanks(place)};
    const char *end = from + mb_blanks(from), *quote = mb_closing_quote(end);
    size_t length = 0;
    end = quote ? quote : end;
    for (int depth = 0;; end++) {
        w.after = sign_at(end, &length);
        if (w.after != NO_SIGN && (depth <= 0 || (*end != ',' && *end != ';')))
            break;
        depth += (strchr("([{", *end) != NULL) - (strchr(")]}", *end) != NULL);
    }
    w.next = end + length;
    length = (size_t)(end - w.place);
    length -= mb_trailing_blanks(w.place, length);
    memcpy(w.text, w.place, length < sizeof w.text ? length : sizeof w.text - 1);
    return w;
}

static bool read_number(const char *text, double *value, mb_error *error) {
    static const char *const infinities[] = {"∞", "\\infty", "oo"};
    char plain[16];
    for (size_t k = 0; k < MB_COUNT(infinities); k++) {
        const char *at = strstr(text, infinities[k]);
        if (at && strcmp(at, infinities[k]) == 0 &&
            mb_format(plain, sizeof plain, "%.*sinf", (int)(at - text), text) &&
            mb_parse_number(plain, value, NULL))
            return true;
    }
    return mb_parse_number(text, value, error);
}

static bool is_number(const word *w) {
    return read_number(w->text, &(double){0}, NULL);
}

/* The longest name or range that begins here, such as X1,2; or else the word. */
static word name_at(const reader *r, const char *place) {
    enum { MOST_COMMAS = 6 };
    word name = word_through(place, place), longer = name;
    for (int k = 0; k < MOST_COMMAS && longer.after == COMMA; k++) {
        longer = word_through(place, longer.next);
        if (strstr(longer.text, "..")
                ? mb_select_variables(&r->variables, longer.text, &(mb_selection){0})
                : mb_find_variable(&r->variables, longer.text, &(size_t){0}))
            name = longer;
    }
    return name;
}

static bool has_comma_in_digits(const word *w) {
    return w->after == COMMA && *w->text && is_digit(w->next[-2]) && is_digit(*w->next);
}

/* With its decimal comma. In "x<=1,5<=y" the comma separates, since a relation follows. */
static word number_at(const char *place, bool ends_bound) {
    word w = word_through(place, place);
    if (!has_comma_in_digits(&w))
        return w;
    word longer = word_through(place, w.next);
    bool decimal = is_number(&longer) && !(ends_bound && is_relation(longer.after));
    return decimal ? longer : w;
}

static bool value_of(reader *r, const word *w, const char *text, double *value) {
    if (!*text)
        return FAIL(r, w, "a number is missing");
    if (!read_number(text, value, NULL))
        return strpbrk(text, "0123456789") && !text[strspn(text, "0123456789.,eE+-")]
                   ? FAIL(r, w, "'%.60s' is not a number of double precision", text)
                   : FAIL(r, w, "'%.60s' is not a number" ONLY_BOUNDS, text);
    if (isnan(*value))
        return FAIL(r, w, "a bound cannot be NaN; write inf or -inf for none");
    if (strchr(text, ',') && (mb_decimal_mark(text) == '?' || has_comma_in_digits(w)))
        return FAIL(
            r, w, "the comma in '%.60s' is ambiguous; write a decimal point, or digits only", text);
    return true;
}

/* Sides that the text leaves alone are NaN. */
static bool read_side(reader *r, const word *w, sign relation, double sides[2]) {
    double value = NAN;
    if (!value_of(r, w, w->text, &value))
        return false;
    if (relation != AT_MOST)
        sides[0] = value;
    if (relation != AT_LEAST)
        sides[1] = value;
    return true;
}

static bool read_interval(reader *r, word *w, double sides[2]) {
    size_t length = strlen(w->text);
    if (length < 2 || !strchr("[(", w->text[0]) || !strchr("])", w->text[length - 1]))
        return FAIL(r, w, "an interval is written as [0, 1]");
    mb_list ends = {0};
    w->text[length - 1] = '\0';
    r->place = w->place;
    bool ok = mb_list_split(&ends, w->text + 1, r->error) &&
              (ends.count == 2 || FAIL(r, w, "an interval has two ends, as in [0, 1]")) &&
              value_of(r, w, ends.items[0], &sides[0]) && value_of(r, w, ends.items[1], &sides[1]);
    mb_list_free(&ends);
    return ok;
}

static bool refuse_name(reader *r, const word *w) {
    const char *bracket = strchr(w->text, '(');
    if (!*w->text)
        return FAIL(r, w, "a variable is missing");
    if (strstr(w->text, ".."))
        return FAIL(r, w, "'%.60s' is not a range from one variable to a later one", w->text);
    if (strpbrk(w->text, "+-*/^|! ") || strstr(w->text, "²") || is_digit(*w->text) ||
        (bracket && !is_digit(bracket[1])))
        return FAIL(r, w, "'%.60s' is not a variable" ONLY_BOUNDS, w->text);
    r->place = w->place;
    return mb_unknown_variable(&r->variables, w->text, r->error);
}

/* What is said of a variable alone overrides what is said of a group. */
static bool set_sides(reader *r, const word *w, const double sides[2]) {
    const mb_variables *variables = &r->variables;
    mb_selection selection;
    if (!mb_select_variables(variables, w->text, &selection))
        return refuse_name(r, w);
    bool alone = mb_find_variable(variables, w->text, &(size_t){0});
    for (size_t i = selection.first; i < selection.end; i++)
        for (size_t side = 0; side < 2 && mb_is_selected(variables, &selection, i); side++) {
            size_t k = side * variables->n + i;
            if (isnan(sides[side]) || (r->named[k] && !alone))
                continue;
            if (r->named[k] && r->bounds[k] != sides[side])
                return FAIL(r, w, "%.60s has two %s bounds", w->text, side ? "upper" : "lower");
            r->bounds[k] = sides[side] + 0.0;
            r->named[k] = alone;
        }
    return true;
}

/* The last of the names that begin here, and their count. */
static size_t scan_names(const reader *r, const char *place, word *last) {
    *last = name_at(r, place);
    size_t count = 1;
    for (; last->after == COMMA; count++) {
        word next = name_at(r, last->next);
        if (!*next.text || is_number(&next))
            break;
        *last = next;
    }
    return count;
}

static sign reversed(sign relation) {
    return relation == AT_MOST ? AT_LEAST : relation == AT_LEAST ? AT_MOST : relation;
}

/* After "NUMBER <=", the names may be followed by the other side or by another bound. */
static bool scan_names_after(reader *r, const word *number, word *last, size_t *count) {
    *count = scan_names(r, number->next, last);
    bool chained = last->after == number->after && last->after != EQUAL;
    if (!is_relation(last->after) || (*count == 1 && chained))
        return true;
    if (*count == 1)
        return FAIL(r, last, "the signs on the two sides of '%.60s' do not agree", last->text);
    if (*count > 2 || chained)
        return FAIL(r, number,
                    "as in 0<=x,y<=1, it is not clear which variables each number bounds; write "
                    "x,y in [0, 1] for both, or x>=0, y<=1");
    *count = 1;
    *last = name_at(r, number->next);
    return true;
}

/* Reads the bound at *text, and moves past it. */
static bool read_bound(reader *r, const char **text) {
    double sides[2] = {NAN, NAN};
    word number = number_at(*text, false), last;
    const char *names = *text;
    size_t count = 0;
    if (is_number(&number) && is_relation(number.after) && number.after != WITHIN) {
        names = number.next;
        if (!read_side(r, &number, reversed(number.after), sides) ||
            !scan_names_after(r, &number, &last, &count))
            return false;
    } else {
        count = scan_names(r, names, &last);
        if (!is_relation(last.after))
            return FAIL(r, &last, "'%.60s' is not a bound, such as 0<=x<=1 or x>=0", last.text);
    }
    if (is_relation(last.after)) {
        sign relation = last.after;
        last = number_at(last.next, true);
        bool interval = relation == WITHIN || (relation == EQUAL && *last.text == '[');
        if (!(interval ? read_interval(r, &last, sides) : read_side(r, &last, relation, sides)))
            return false;
        if (is_relation(last.after))
            return FAIL(r, &last, "a comma is missing after this number");
    }
    *text = last.next;
    for (; count > 0; count--) {
        word name = name_at(r, names);
        if (!set_sides(r, &name, sides))
            return false;
        names = name.next;
    }
    return true;
}

static const char *skip_breaks(const char *text) {
    for (size_t length = 0;; text += length) {
        text += mb_blanks(text);
        sign s = sign_at(text, &length);
        if (s != BREAK && s != COMMA)
            return text;
    }
}

static bool read_bounds(reader *r, const char *text) {
    const char *rest = skip_breaks(text);
    if (!*rest)
        return MB_BAD_INPUT(r->error, "no bound is given; write them as in 0<=x<=1, y>=2");
    while (read_bound(r, &rest)) {
        rest = skip_breaks(rest);
        if (!*rest)
            return true;
    }
    size_t column = 1;
    for (; text < r->place; text++)
        column += (*text & 0xC0) != 0x80;
    return MB_FAIL_AT(r->error, "column %zu: ", column);
}

static bool check_box(const mb_variables *variables, const double *bounds, mb_error *error) {
    for (size_t i = 0; i < variables->n; i++) {
        double lower = bounds[i], upper = bounds[variables->n + i];
        mb_digits room;
        if (lower > upper || lower == INFINITY || upper == -INFINITY)
            return MB_BAD_INPUT(
                error, "%sno number is left for %.60s: it is to be at least %s and at most %s",
                lower > upper ? "the bounds cross, so " : "",
                mb_variable_name(variables->names, i, &room), mb_number_text(lower).text,
                mb_number_text(upper).text);
    }
    return true;
}

bool mb_parse_bounds(const char *text, size_t n, const char *const *variables, double *bounds,
                     mb_error *error) {
    reader r = {.bounds = bounds, .named = calloc(2 * n, sizeof *r.named), .error = error};
    bool ok = (r.named || MB_NO_MEMORY(error)) &&
              mb_variables_open(&r.variables, n, variables, error) && read_bounds(&r, text) &&
              check_box(&r.variables, bounds, error);
    mb_variables_close(&r.variables);
    free(r.named);
    return ok;
}

/* In quotes if it could be taken for a number, as some of SIF's names can. */
static void put_name(mb_buffer *out, const char *const *variables, size_t i) {
    mb_digits room;
    const char *name = mb_variable_name(variables, i, &room);
    bool quoted = is_digit(*name) || read_number(name, &(double){0}, NULL);
    mb_putf(out, quoted ? "'%s'" : "%s", name);
}

void mb_put_bounds(mb_buffer *out, size_t n, const char *const *variables, const double *lower,
                   const double *upper, size_t most) {
    for (size_t i = 0, last = 0, items = 0; i < n; i = ++last) {
        while (last + 1 < n && lower[last + 1] == lower[i] && upper[last + 1] == upper[i])
            last++;
        last = last == i + 1 ? i : last; /* a pair reads better apart */
        if (isinf(lower[i]) && isinf(upper[i]))
            continue;
        mb_put(out, items ? ", " : "");
        if (items++ == most) {
            mb_put(out, "...");
            return;
        }
        if (isfinite(lower[i]) && isfinite(upper[i]) && lower[i] < upper[i])
            mb_putf(out, "%s<=", mb_number_text(lower[i]).text);
        put_name(out, variables, i);
        if (last > i) {
            mb_put(out, "..");
            put_name(out, variables, last);
        }
        mb_put(out, lower[i] == upper[i] ? "=" : isfinite(upper[i]) ? "<=" : ">=");
        mb_put_number(out, isfinite(upper[i]) ? upper[i] : lower[i]);
    }
}
