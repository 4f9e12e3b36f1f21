#include "problems/sif/cards.h"

#include "problems/sif/capacity.h"
#include "text/array.h"
#include "text/names.h"
#include "text/number.h"
#include <math.h>
#include <string.h>

enum { EXPRESSION_BEGIN = 24, EXPRESSION_END = 65, FIELDS_END = 61 };

static const struct {
    const char *word;
    mb_sif_heading heading;
} HEADINGS[] = {
    {"NAME", MB_SIF_NAME},
    {"VARIABLES", MB_SIF_VARIABLES},
    {"COLUMNS", MB_SIF_VARIABLES},
    {"GROUPS", MB_SIF_GROUPS},
    {"ROWS", MB_SIF_GROUPS},
    {"CONSTRAINTS", MB_SIF_GROUPS},
    {"CONSTANTS", MB_SIF_CONSTANTS},
    {"RHS", MB_SIF_CONSTANTS},
    {"RHS'", MB_SIF_CONSTANTS},
    {"RANGES", MB_SIF_RANGES},
    {"BOUNDS", MB_SIF_BOUNDS},
    {"START POINT", MB_SIF_START_POINT},
    {"QUADRATIC", MB_SIF_QUADRATIC},
    {"HESSIAN", MB_SIF_QUADRATIC},
    {"QUADS", MB_SIF_QUADRATIC},
    {"QUADOBJ", MB_SIF_QUADRATIC},
    {"QMATRIX", MB_SIF_QUADRATIC},
    {"QSECTION", MB_SIF_QUADRATIC},
    {"ELEMENT TYPE", MB_SIF_ELEMENT_TYPE},
    {"ELEMENT TYPES", MB_SIF_ELEMENT_TYPE},
    {"ELEMENT USES", MB_SIF_ELEMENT_USES},
    {"GROUP TYPE", MB_SIF_GROUP_TYPE},
    {"GROUP TYPES", MB_SIF_GROUP_TYPE},
    {"GROUP USES", MB_SIF_GROUP_USES},
    {"OBJECT BOUND", MB_SIF_OBJECT_BOUND},
    {"OBJECT BOUNDS", MB_SIF_OBJECT_BOUND},
    {"ENDATA", MB_SIF_ENDATA},
    {"ELEMENTS", MB_SIF_ELEMENTS},
    {"TEMPORARIES", MB_SIF_TEMPORARIES},
    {"GLOBALS", MB_SIF_GLOBALS},
    {"INDIVIDUALS", MB_SIF_INDIVIDUALS},
    {"FREE FORMAT", MB_SIF_FREE_FORMAT},
    {"FIXED FORMAT", MB_SIF_FIXED_FORMAT},
};

typedef struct cutter {
    mb_sif_cards *cards;
    int line;
    bool open;      /* between a part's first card and its ENDATA */
    bool functions; /* past the first ENDATA */
    bool free_format;
    mb_error *error;
} cutter;

static bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

static inline void copy_columns(const char *line, size_t length, size_t begin, size_t end,
                                char *out) {
    end = end < length ? end : length;
    while (begin < end && is_blank(line[begin]))
        begin++;
    while (begin < end && is_blank(line[end - 1]))
        end--;
    if (begin < end)
        out = mempcpy(out, line + begin, end - begin);
    *out = '\0';
}

/* Up to a comment, which a $ opens where a field or a word begins. */
static size_t data_length(const char *line, size_t length) {
    const char *dollar = memchr(line, '$', length);
    size_t end = dollar ? (size_t)(dollar - line) : length;
    while (end < length &&
           !(line[end] == '$' && end >= 14 && (end == 14 || end == 39 || is_blank(line[end - 1]))))
        end++;
    while (end > 0 && is_blank(line[end - 1]))
        end--;
    return end;
}

static bool is_marked(const char *line, size_t length) {
    return memchr(line, '$', length) && memmem(line, length, "$-PARAMETER", 11);
}

void mb_sif_cut_fields(const char *line, size_t length, mb_sif_card *card) {
    static const size_t columns[][2] = {{0, 0},   {1, 3},   {4, 14}, {14, 24},
                                        {24, 36}, {39, 49}, {49, 61}};
    card->adjustable = is_marked(line, length);
    length = data_length(line, length);
    for (size_t k = 1; k < MB_SIF_FIELDS; k++)
        copy_columns(line, length, columns[k][0], columns[k][1], card->field[k]);
    copy_columns(line, length, EXPRESSION_BEGIN, EXPRESSION_END, card->expression);
}

mb_sif_heading mb_sif_heading_of(const char *line, size_t length) {
    for (size_t k = 0; k < MB_COUNT(HEADINGS); k++) {
        size_t size = strlen(HEADINGS[k].word);
        if (length >= size && memcmp(line, HEADINGS[k].word, size) == 0 &&
            (length == size || is_blank(line[size])))
            return HEADINGS[k].heading;
    }
    return MB_SIF_NO_HEADING;
}

static bool add_card(cutter *c, mb_sif_card *card) {
    mb_sif_cards *cards = c->cards;
    if (card->heading == MB_SIF_FREE_FORMAT || card->heading == MB_SIF_FIXED_FORMAT) {
        c->free_format = card->heading == MB_SIF_FREE_FORMAT;
        return true;
    }
    if (cards->count == MB_SIF_MOST_CARDS)
        return MB_FAIL(c->error, MB_ERR_UNSUPPORTED, "too large: the limit is %d cards",
                       MB_SIF_MOST_CARDS);
    if (!MB_RESERVE(cards->items, cards->capacity, cards->count + 1))
        return MB_NO_MEMORY(c->error);
    card->line = c->line;
    cards->items[cards->count++] = *card;
    c->open = card->heading != MB_SIF_ENDATA;
    c->functions |= !c->open;
    c->free_format &= c->open;
    return true;
}

static bool check_characters(const cutter *c, const char *line, size_t length) {
    unsigned char odd = 0; /* this first loop has no branch, and is many times as fast */
    for (size_t k = 0; k < length; k++)
        odd |= (unsigned char)(line[k] - ' ') > '~' - ' ';
    for (size_t k = 0; odd && k < length; k++) {
        if (line[k] == '\t' && !c->free_format)
            return MB_BAD_INPUT(c->error,
                                "a tab in column %zu; SIF has fixed columns, so use spaces", k + 1);
        if ((line[k] < ' ' || line[k] > '~') && line[k] != '\t')
            return MB_BAD_INPUT(c->error, "column %zu holds a character that is not plain ASCII",
                                k + 1);
    }
    return true;
}

static bool cut_heading(cutter *c, const char *line, size_t length) {
    mb_sif_card card = {.heading = mb_sif_heading_of(line, length)};
    if (card.heading == MB_SIF_NO_HEADING) {
        char word[15];
        copy_columns(line, length, 0, sizeof word - 1, word);
        mb_nearest nearest = {.typed = word};
        for (size_t k = 0; k < MB_COUNT(HEADINGS); k++)
            mb_nearest_offer(&nearest, HEADINGS[k].word);
        return check_characters(c, word, strlen(word)) && MB_UNKNOWN(c->error, "heading", &nearest);
    }
    if (card.heading == MB_SIF_NAME) {
        size_t begin = 4 + strspn(line + 4, " \t");
        copy_columns(line, length, begin, begin + 10, card.field[3]);
        card.field[3][strcspn(card.field[3], " \t")] = '\0';
    }
    return check_characters(c, card.field[3], strlen(card.field[3])) && add_card(c, &card);
}

/* Text after the fields is a remark, if two blanks set it off. */
static bool runs_on(const char *line, size_t length) {
    if (length <= EXPRESSION_END)
        return false;
    size_t next = EXPRESSION_END + strspn(line + EXPRESSION_END, " ");
    return line[next] != '\t' && (line[next - 1] != ' ' || line[next - 2] != ' ');
}

static bool cut_fixed(cutter *c, const char *line, size_t length) {
    if (!is_blank(*line))
        return cut_heading(c, line, length);
    size_t used = data_length(line, length);
    if (used == 0)
        return true;
    size_t end = c->functions ? EXPRESSION_END : FIELDS_END;
    if (!check_characters(c, line, used < end ? used : end))
        return false;
    if (used > 3 && line[3] != ' ')
        return MB_BAD_INPUT(c->error, "column 4 is not blank; the fields of a card begin in "
                                      "columns 2, 5, 15, 25, 40 and 50");
    mb_sif_card card = {0};
    mb_sif_cut_fields(line, length, &card);
    if (c->functions && runs_on(line, used) && strchr("AIEF", card.field[1][0]))
        return MB_BAD_INPUT(c->error, "the expression runs past column %d; go on in a %c+ card",
                            EXPRESSION_END, card.field[1][0]);
    return add_card(c, &card);
}

/* Blanks part the strings, and each underscore stands for an empty one. */
static bool cut_free_card(cutter *c, const char *text, size_t length, bool adjustable) {
    static const size_t widths[] = {0, 2, 10, 10, 12, 10, 12};
    if (mb_sif_heading_of(text, length) != MB_SIF_NO_HEADING)
        return cut_heading(c, text, length);
    mb_sif_card card = {.adjustable = adjustable};
    size_t at = 0;
    for (size_t k = 1; k < MB_SIF_FIELDS && at < length; k++) {
        size_t size = text[at] == '_' ? 0 : strcspn(text + at, " \t_;$\n");
        copy_columns(text + at, size, 0, widths[k], card.field[k]);
        if (k == 4)
            copy_columns(text + at, size, 0, MB_SIF_EXPRESSION_SIZE - 1, card.expression);
        at += size ? size : 1;
        at += strspn(text + at, " \t");
    }
    return check_characters(c, text, length) && add_card(c, &card);
}

static bool cut_free(cutter *c, const char *line, size_t length) {
    bool adjustable = is_marked(line, length);
    for (;; line++) {
        line += strspn(line, " \t");
        size_t size = strcspn(line, ";$\n");
        if (size > 0 && !cut_free_card(c, line, size, adjustable))
            return false;
        line += size;
        if (*line != ';' || !c->open)
            return true;
    }
}

static bool cut_line(cutter *c, const char *line, size_t length) {
    if (*line == '*' || strspn(line, " \t\f") >= length)
        return true;
    if (!c->open) {
        mb_sif_heading heading = mb_sif_heading_of(line, length);
        if (!c->functions && heading != MB_SIF_NAME)
            return MB_BAD_INPUT(c->error, "a SIF file begins with NAME in column 1");
        if (c->functions && heading != MB_SIF_ELEMENTS && heading != MB_SIF_GROUPS) {
            c->cards->foreign_line = c->line;
            return true;
        }
    }
    return c->free_format ? cut_free(c, line, length) : cut_fixed(c, line, length);
}

bool mb_sif_cut(const char *text, mb_sif_cards *cards, int *line, mb_error *error) {
    cutter c = {.cards = cards, .error = error};
    while (*text && !cards->foreign_line) {
        size_t length = strcspn(text, "\n");
        *line = ++c.line;
        if (!cut_line(&c, text, length))
            return false;
        text += length + (text[length] == '\n');
    }
    if (cards->count == 0)
        return MB_BAD_INPUT(error, "the file holds no problem: it has no NAME card");
    return !c.open || MB_BAD_INPUT(error, "the file ends before ENDATA; it may be cut short");
}

bool mb_sif_parse_number(const char *text, double *value, mb_error *error) {
    char plain[128];
    size_t length = 0;
    const char *c = text;
    for (; *c && length + 2 < sizeof plain && strchr(" +-.0123456789DEde", *c); c++) {
        if ((*c == '+' || *c == '-') && length > 0 && plain[length - 1] != 'e')
            plain[length++] = 'e';
        if (*c != ' ')
            plain[length++] = (char)(strchr("DEd", *c) ? 'e' : *c);
    }
    plain[length] = '\0';
    char *end = NULL;
    *value = mb_strtod(plain, &end);
    if (*c || *end || length == 0)
        return MB_BAD_INPUT(error, "'%.40s' is not a number", text);
    return isfinite(*value) || MB_BAD_INPUT(error, "the number '%.40s' is too large", text);
}
