/* Carries out the cards of the data part, section by section, with their loops. */
#include "problems/sif/parts.h"

#include "problems/sif/capacity.h"
#include "problems/sif/reader.h"
#include "text/array.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_LOOP = 50000 }; /* cards */

typedef enum action { SECTION_CARD, ASSIGNMENT, NOTHING, LOOP, INCREMENT, END_OF_LOOP } action;

typedef struct statement {
    mb_sif_statement fields;
    action action;
    size_t end; /* of a loop: the statement that closes it */
} statement;

/* One card, or one outermost loop. */
typedef struct program {
    statement *items;
    size_t count, capacity;
    mb_sif_heading heading;
} program;

typedef struct loop {
    size_t body, end;
    mb_index_entry *index;
    double value, last, increment;
    size_t passes; /* so far */
} loop;

/* Inequalities are refused where they are declared. A range makes one of an equation. */
static bool ranges(mb_sif_reader *r) {
    return !r->model->equations ||
           MB_FAIL(r->error, MB_ERR_UNSUPPORTED, "has constraints: an equation has a range");
}

static bool before_sections(mb_sif_reader *r) {
    return MB_BAD_INPUT(r->error, "only parameters may be set before VARIABLES or GROUPS");
}

static bool object_bound(mb_sif_reader *r) {
    return r->now->kind == 'L' || r->now->kind == 'U' || mb_sif_unknown_code(r);
}

static mb_sif_section *const SECTIONS[MB_SIF_ENDATA] = {
    [MB_SIF_NO_HEADING] = before_sections,
    [MB_SIF_VARIABLES] = mb_sif_variables,
    [MB_SIF_GROUPS] = mb_sif_groups,
    [MB_SIF_CONSTANTS] = mb_sif_constants,
    [MB_SIF_RANGES] = ranges,
    [MB_SIF_BOUNDS] = mb_sif_bounds,
    [MB_SIF_START_POINT] = mb_sif_start_point,
    [MB_SIF_QUADRATIC] = mb_sif_quadratic,
    [MB_SIF_ELEMENT_TYPE] = mb_sif_element_type,
    [MB_SIF_ELEMENT_USES] = mb_sif_element_uses,
    [MB_SIF_GROUP_TYPE] = mb_sif_group_type,
    [MB_SIF_GROUP_USES] = mb_sif_group_uses,
    [MB_SIF_OBJECT_BOUND] = object_bound,
};

static bool has_code(const mb_sif_card *card, const char *code) {
    return strcmp(card->field[1], code) == 0;
}

static action action_of(const mb_sif_card *card) {
    if (has_code(card, "OD") || has_code(card, "ND"))
        return END_OF_LOOP;
    if (has_code(card, "DO") || has_code(card, "DI"))
        return has_code(card, "DO") ? LOOP : INCREMENT;
    return mb_sif_is_parameter_card(card) ? ASSIGNMENT : SECTION_CARD;
}

/* The last card in which a real parameter bears on an integer or on a bound. */
static const mb_sif_card *last_real_use(const mb_sif_card *card) {
    const mb_sif_card *last = card;
    for (mb_sif_heading in = card->heading; in != MB_SIF_ENDATA; card++) {
        in = card->heading ? card->heading : in;
        if (has_code(card, "IR") || (in == MB_SIF_BOUNDS && card->field[1][0] == 'Z'))
            last = card;
    }
    return last;
}

/* An outline passes over the cards that only shape f and the start. */
static bool is_needless(const mb_sif_reader *r, const program *p, const statement *s) {
    if (s->action == ASSIGNMENT)
        return s->fields.card->field[1][0] != 'I' && p->items->fields.card > r->last_real_use;
    return s->action == SECTION_CARD &&
           (p->heading == MB_SIF_CONSTANTS || p->heading == MB_SIF_START_POINT ||
            p->heading == MB_SIF_GROUP_USES ||
            (p->heading == MB_SIF_ELEMENT_USES && s->fields.kind != 'V'));
}

static bool append(mb_sif_reader *r, program *p, const mb_sif_card *card) {
    if (p->count == LONGEST_LOOP)
        return MB_SIF_TOO_LARGE(r->error, LONGEST_LOOP, "cards in a loop");
    if (!MB_RESERVE(p->items, p->capacity, p->count + 1))
        return MB_NO_MEMORY(r->error);
    const char *code = card->field[1];
    bool marked = code[0] == 'X' || code[0] == 'Z';
    statement *s = &p->items[p->count++];
    *s = (statement){
        {.card = card, .prefix = (char)(marked || *code == 'A' ? *code : 0), .kind = code[marked]},
        .action = action_of(card)};
    if (r->model->outline && is_needless(r, p, s))
        s->action = NOTHING;
    return true;
}

/* OD closes the innermost loop, and ND all of them. */
static bool gather(mb_sif_reader *r, program *p, const mb_sif_card *card) {
    size_t open[MB_SIF_DEEPEST_LOOP], depth = 0;
    p->count = 0;
    do {
        r->line = card->heading ? p->items[open[depth - 1]].fields.card->line : card->line;
        if (card->heading)
            return MB_BAD_INPUT(r->error, "no OD or ND closes this loop before line %d",
                                card->line);
        if (!append(r, p, card))
            return false;
        action now = p->items[p->count - 1].action;
        if (now == LOOP && depth == MB_SIF_DEEPEST_LOOP)
            return MB_SIF_TOO_LARGE(r->error, MB_SIF_DEEPEST_LOOP, "loops within each other");
        if (now == LOOP)
            open[depth++] = p->count - 1;
        if (now == INCREMENT && !has_code(card - 1, "DO"))
            return MB_BAD_INPUT(r->error, "DI must come straight after DO");
        if (now == END_OF_LOOP && depth == 0 && action_of(card - 1) != END_OF_LOOP)
            return MB_BAD_INPUT(r->error, "%s closes no loop", card->field[1]);
        for (bool more = now == END_OF_LOOP; more && depth > 0; more = has_code(card, "ND"))
            p->items[open[--depth]].end = p->count - 1;
        card++;
    } while (depth > 0);
    return true;
}

static void enter(mb_sif_reader *r, statement *s) {
    r->now = &s->fields;
    r->line = s->fields.card->line;
}

static bool integer(mb_sif_reader *r, size_t k, double *value) {
    return mb_sif_value(r, k, &r->integers, "integer parameter", value);
}

/* The passes are paid for at the start, so that an endless loop is refused at once. */
static bool begin_loop(mb_sif_reader *r, program *p, size_t at, loop *l) {
    *l = (loop){at + 1, p->items[at].end, mb_sif_entry(r, 2, &r->integers), .increment = 1};
    if (!l->index || !integer(r, 3, &l->value) || !integer(r, 5, &l->last))
        return false;
    if (p->items[l->body].action == INCREMENT) {
        enter(r, &p->items[l->body++]);
        if (!integer(r, 3, &l->increment))
            return false;
        if (l->increment == 0)
            return MB_BAD_INPUT(r->error, "the increment of the loop is zero");
    }
    double passes = floor((l->last - l->value) / l->increment) + 1;
    return passes <= 0 || mb_sif_spend(r, (size_t)fmin(passes, INT32_MAX));
}

/* Whether the passes so far have set no parameter and have not read the index. In an outline, the
   rest then add nothing. */
static bool only_repeats(const program *p, const loop *l) {
    bool repeats = true;
    for (const statement *s = p->items + l->body; repeats && s < p->items + l->end; s++) {
        repeats = s->action != ASSIGNMENT;
        for (const mb_sif_field *f = s->fields.fields; f < s->fields.fields + MB_SIF_FIELDS; f++) {
            repeats &= f->entry != l->index;
            for (size_t i = 0; i < f->index_count; i++)
                repeats &= f->indices[i] != l->index;
        }
    }
    return repeats;
}

/* Begins the next pass of the innermost loop, or leaves it. Returns the statement to go on at. */
static size_t next_pass(const mb_sif_reader *r, const program *p, loop *loops, size_t *depth) {
    loop *l = &loops[*depth - 1];
    if (l->increment > 0 ? l->value > l->last : l->value < l->last) {
        --*depth;
        return l->end;
    }
    if (r->model->outline && l->passes++ == 2 && only_repeats(p, l))
        l->value += l->increment * floor((l->last - l->value) / l->increment);
    l->index->value = l->value;
    l->value += l->increment;
    return l->body;
}

static bool run(mb_sif_reader *r, program *p) {
    loop loops[MB_SIF_DEEPEST_LOOP];
    size_t depth = 0;
    for (size_t at = 0; at < p->count;) {
        statement *s = &p->items[at];
        if (s->action == END_OF_LOOP) {
            at = depth > 0 && loops[depth - 1].end == at ? next_pass(r, p, loops, &depth) : at + 1;
            continue;
        }
        enter(r, s);
        if (!mb_sif_spend(r, 1))
            return false;
        if (s->action == LOOP         ? !begin_loop(r, p, at, &loops[depth++])
            : s->action == ASSIGNMENT ? !mb_sif_assign(r)
                                      : s->action == SECTION_CARD && !SECTIONS[p->heading](r))
            return false;
        at = s->action == LOOP ? next_pass(r, p, loops, &depth) : at + 1;
    }
    return true;
}

static bool change_section(mb_sif_reader *r, program *p, const mb_sif_card *card) {
    r->line = card->line;
    r->vector = NULL;
    p->heading = card->heading;
    return (p->heading < MB_SIF_ENDATA && SECTIONS[p->heading]) ||
           MB_BAD_INPUT(r->error, "this heading is out of place before ENDATA");
}

static bool read_cards(mb_sif_reader *r, program *p, const mb_sif_card *card) {
    while (card->heading != MB_SIF_ENDATA) {
        if (card->heading ? !change_section(r, p, card) : !gather(r, p, card) || !run(r, p))
            return false;
        card += card->heading ? 1 : p->count;
    }
    r->line = card->line;
    return mb_sif_finish_linear(r) && mb_sif_finish_bounds(r) && mb_sif_finish_uses(r);
}

bool mb_sif_read_data(const mb_sif_cards *cards, mb_sif_model *model, int *line, mb_error *error) {
    mb_sif_reader r = {.model = model, .error = error, .upper = INFINITY};
    program p = {0};
    r.last_real_use = model->outline ? last_real_use(cards->items) : NULL;
    bool ok = read_cards(&r, &p, cards->items + 1);
    *line = r.line;
    free(p.items);
    free(r.combinations);
    mb_index_free(&r.integers);
    mb_index_free(&r.reals);
    return ok;
}
