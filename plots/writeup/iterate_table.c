/* The table of iterates, cut down to one page. */
#include "plots/writeup/page.h"

#include <math.h>
#include <string.h>

enum { MOST_ROWS = 36, FIRST_ROWS = 15, LAST_ROWS = 8, AROUND_HANDOVER = 3 };

static const char *move_words(const mb_page *page, const char *move) {
    for (size_t i = 0; move && i < page->run->used_count; i++)
        for (const mb_description *d = page->run->used[i].description; d; d = d->family)
            for (const mb_move_name *name = d->moves; name && name->word; name++)
                if (strcmp(move, name->word) == 0)
                    return MB_PHRASE(page, name->phrase);
    return move ? move : "–";
}

typedef struct layout {
    size_t variables;
    size_t handover; /* the first row of the second stage, or the count */
    bool staged;
} layout;

static bool is_shown(const mb_iterates *iterates, const layout *l, size_t k) {
    return iterates->count <= MOST_ROWS || k < FIRST_ROWS || k + LAST_ROWS >= iterates->count ||
           (k + AROUND_HANDOVER >= l->handover && k < l->handover + AROUND_HANDOVER);
}

static void put_headings(mb_page *page, const layout *l) {
    const mb_iterates *iterates = page->run->iterates;
    MB_CELL(page, "$k$");
    if (l->staged)
        MB_CELL(page, "%s", MB_SAY(page, "stage", "этап"));
    for (size_t i = 0; i < l->variables; i++)
        MB_CELL(page, "$%s$", mb_tex_variable(page->run->problem, i).text);
    MB_CELL(page, "$f$");
    MB_CELL(page, "$\\|f'\\|$");
    MB_CELL(page, "$\\|\\mathbf{x}^k - \\mathbf{x}^{k-1}\\|$");
    for (size_t q = 0; q < iterates->column_count; q++)
        if (iterates->columns[q].reported)
            MB_CELL(page, "$%s$", iterates->columns[q].quantity->tex);
    if (iterates->has_moves)
        MB_CELL(page, "%s", MB_SAY(page, "move", "операция"));
    MB_CELL(page, "$N$");
}

static void put_point(mb_page *page, const layout *l, const mb_iterate_row *row, const double *x) {
    if (l->staged)
        MB_CELL(page, "%d", row->stage);
    for (size_t i = 0; i < l->variables; i++)
        mb_page_number_cell(page, x ? x[i] : NAN, 7);
    mb_page_number_cell(page, row->f, 8);
    mb_page_number_cell(page, row->g_norm, 3);
    mb_page_number_cell(page, row->step, 3);
}

static void put_move_and_cost(mb_page *page, const mb_iterate_row *row) {
    if (page->run->iterates->has_moves)
        MB_CELL(page, "%s", move_words(page, row->move));
    MB_CELL(page, "%lld", (long long)row->cost);
}

static void put_row(mb_page *page, const layout *l, size_t k) {
    const mb_iterates *iterates = page->run->iterates;
    const mb_iterate_row *row = &iterates->rows[k];
    MB_CELL(page, "%zu", k);
    put_point(page, l, row, iterates->x + k * iterates->n);
    for (size_t q = 0; q < iterates->column_count; q++)
        if (iterates->columns[q].reported)
            mb_page_number_cell(page, iterates->own[k * iterates->column_count + q],
                                iterates->n == 1 ? 7 : 4);
    put_move_and_cost(page, row);
}

/* What a stage did after its last iterate, which is row k. */
typedef struct closing {
    bool shown, failed_search;
    size_t k;
    mb_iterate_row row;
    const double *x; /* NULL if the run ran away */
} closing;

static closing closing_of(const mb_writeup *run, bool last) {
    const mb_iterates *iterates = run->iterates;
    size_t k = last ? iterates->count - 1 : (size_t)run->stages[0].iterations;
    if (k >= iterates->count || (!last && !run->reached_stage2))
        return (closing){0};
    bool second = last && run->reached_stage2;
    closing c = {.failed_search = run->stopping[second].cause == MB_CAUSE_NO_STEP,
                 .k = k,
                 .row = iterates->rows[k],
                 .x = iterates->x + k * iterates->n};
    int64_t before = second && run->stages[1].iterations == 0 ? run->stages[0].cost : c.row.cost;
    c.row.cost = last ? run->whole.cost : run->stages[0].cost;
    c.row.stage = second ? 2 : c.row.stage;
    c.row.move = NULL;
    c.row.step = c.failed_search ? 0 : NAN;
    c.shown = c.failed_search || c.row.cost > before;
    if (last && !c.failed_search && memcmp(c.x, run->result->x, iterates->n * sizeof *c.x) != 0) {
        c.shown = true;
        c.x = run->ran_away ? NULL : run->result->x;
        c.row.f = run->ran_away ? NAN : run->f;
        c.row.g_norm = NAN;
    }
    return c;
}

static void put_closing(mb_page *page, const layout *l, const closing *c) {
    const mb_iterates *iterates = page->run->iterates;
    MB_CELL(page, "%s", c->failed_search ? "*" : "**");
    put_point(page, l, &c->row, c->x);
    for (const mb_own_column *own = iterates->columns;
         own < iterates->columns + iterates->column_count; own++)
        if (own->reported)
            mb_page_number_cell(
                page, c->failed_search && strcmp(own->quantity->name, "alpha") == 0 ? 0 : NAN, 1);
    put_move_and_cost(page, &c->row);
}

static void put_closing_key(mb_page *page, const closing closings[2]) {
    if (closings[0].failed_search || closings[1].failed_search)
        MB_TELL(page,
                "A row marked * is a line search that found no step: it adds to the cost, but is "
                "not counted as an iteration. ",
                "Знаком * отмечен одномерный поиск, не нашедший шага: он входит в трудоёмкость, но "
                "не в число итераций. ");
    if ((closings[0].shown && !closings[0].failed_search) ||
        (closings[1].shown && !closings[1].failed_search))
        MB_TELL(page, "A row marked ** adds the evaluations that completed no iteration. ",
                "В строке со знаком ** учтены вычисления, не составившие полной итерации. ");
    if (closings[1].x == page->run->result->x)
        MB_TELL(page, "The last row holds the point that the run gives. ",
                "В последней строке приведена точка, полученная в результате расчёта. ");
}

static void put_key(mb_page *page, const layout *l) {
    const mb_iterates *iterates = page->run->iterates;
    MB_TELL(page, "In the table of iterations row 0 is the start, and $N$ is the cost so far",
            "В таблице итераций строка 0 отвечает начальному приближению, $N$ — трудоёмкость с "
            "начала счёта");
    for (size_t q = 0; q < iterates->column_count; q++)
        if (iterates->columns[q].reported)
            MB_TELL(page, "; $%s$ is %s", ", $%s$ — %s", iterates->columns[q].quantity->tex,
                    MB_PHRASE(page, iterates->columns[q].quantity->meaning));
    mb_page_put(page, ". ");
    if (iterates->bounded)
        MB_TELL(
            page, "In $\\|f'\\|$ the slopes that a bound blocks are left out. ",
            "В $\\|f'\\|$ не учтены производные по переменным, движению которых мешает граница. ");
    if (iterates->count > MOST_ROWS || l->variables < iterates->n)
        MB_TELL(page, "The table is abridged; the file `iterations.csv` has the rest. ",
                "Таблица сокращена; остальное содержится в файле `iterations.csv`. ");
}

void mb_put_iterate_table(mb_page *page) {
    const mb_iterates *iterates = page->run->iterates;
    layout l = {.variables = iterates->n < MB_SHOWN_VARIABLES ? iterates->n : MB_SHOWN_VARIABLES};
    while (l.handover < iterates->count && iterates->rows[l.handover].stage == 1)
        l.handover++;
    l.staged = l.handover < iterates->count || page->run->reached_stage2;
    const closing closings[] = {closing_of(page->run, false), closing_of(page->run, true)};
    size_t count = 5 + l.variables + l.staged + iterates->has_moves;
    for (size_t q = 0; q < iterates->column_count; q++)
        count += iterates->columns[q].reported;
    mb_buffer columns = {0};
    for (size_t j = 0; j < count; j++)
        mb_put_char(&columns, 'r');
    if (columns.failed) {
        page->document.body.failed = true;
        mb_buffer_free(&columns);
        return;
    }
    put_key(page, &l);
    put_closing_key(page, closings);
    mb_page_begin_table(page, columns.data, MB_SAY(page, "The iterations", "Ход итераций"));
    mb_buffer_free(&columns);
    put_headings(page, &l);
    for (size_t k = 0; k < iterates->count; k++) {
        if (is_shown(iterates, &l, k))
            put_row(page, &l, k);
        else if (is_shown(iterates, &l, k - 1))
            for (size_t j = 0; j < count; j++)
                MB_CELL(page, "$\\dots$");
        for (size_t s = 0; s < 2; s++)
            if (closings[s].shown && closings[s].k == k)
                put_closing(page, &l, &closings[s]);
    }
    mb_page_end_table(page);
}
