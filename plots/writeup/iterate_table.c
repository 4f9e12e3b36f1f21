/* The table of iterates, cut down to one page. */
#include "plots/writeup/page.h"

#include "text/array.h"
#include <string.h>

enum { MOST_ROWS = 36, FIRST_ROWS = 15, LAST_ROWS = 8, AROUND_HANDOVER = 3 };

static const struct {
    const char *word;
    mb_phrase phrase;
} moves[] = {{"reflect", {"reflection", "отражение"}},     {"expand", {"expansion", "растяжение"}},
             {"contract", {"contraction", "сжатие"}},      {"shrink", {"shrinking", "редукция"}},
             {"explore", {"exploration", "исследование"}}, {"pattern", {"pattern", "по образцу"}}};

static const char *move_words(const mb_page *page, const char *move) {
    for (size_t i = 0; move && i < MB_COUNT(moves); i++)
        if (strcmp(move, moves[i].word) == 0)
            return MB_PHRASE(page, moves[i].phrase);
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
    for (size_t q = 0; q < MB_QUANTITIES; q++)
        if (iterates->has[q])
            MB_CELL(page, "$%s$", mb_quantities[q].tex);
    if (iterates->has_moves)
        MB_CELL(page, "%s", MB_SAY(page, "move", "операция"));
    MB_CELL(page, "$N$");
}

static void put_row(mb_page *page, const layout *l, size_t k) {
    const mb_iterates *iterates = page->run->iterates;
    const mb_iterate_row *row = &iterates->rows[k];
    MB_CELL(page, "%zu", k);
    if (l->staged)
        MB_CELL(page, "%d", row->stage);
    for (size_t i = 0; i < l->variables; i++)
        mb_page_number_cell(page, iterates->x[k * iterates->n + i], 7);
    mb_page_number_cell(page, row->f, 8);
    mb_page_number_cell(page, row->g_norm, 3);
    mb_page_number_cell(page, row->step, 3);
    for (size_t q = 0; q < MB_QUANTITIES; q++)
        if (iterates->has[q])
            mb_page_number_cell(page, row->own[q], iterates->n == 1 ? 7 : 4);
    if (iterates->has_moves)
        MB_CELL(page, "%s", move_words(page, row->move));
    MB_CELL(page, "%lld", (long long)row->cost);
}

static void put_key(mb_page *page, const layout *l) {
    const mb_iterates *iterates = page->run->iterates;
    MB_TELL(page, "In the table of iterations row 0 is the start, and $N$ is the cost so far",
            "В таблице итераций строка 0 отвечает начальному приближению, $N$ — трудоёмкость с "
            "начала счёта");
    for (size_t q = 0; q < MB_QUANTITIES; q++)
        if (iterates->has[q])
            MB_TELL(page, "; $%s$ is %s", ", $%s$ — %s", mb_quantities[q].tex,
                    MB_PHRASE(page, mb_quantities[q].meaning));
    mb_page_put(page, ". ");
    if (iterates->count > MOST_ROWS || l->variables < iterates->n)
        MB_TELL(page, "The table is abridged; the file `iterations.csv` has the rest.",
                "Таблица сокращена; остальное содержится в файле `iterations.csv`.");
}

void mb_put_iterate_table(mb_page *page) {
    const mb_iterates *iterates = page->run->iterates;
    layout l = {.variables = iterates->n < MB_SHOWN_VARIABLES ? iterates->n : MB_SHOWN_VARIABLES};
    while (l.handover < iterates->count && iterates->rows[l.handover].stage == 1)
        l.handover++;
    l.staged = l.handover < iterates->count;
    size_t count = 5 + l.variables + l.staged + iterates->has_moves;
    for (size_t q = 0; q < MB_QUANTITIES; q++)
        count += iterates->has[q];
    char columns[8 + MB_SHOWN_VARIABLES + MB_QUANTITIES] = {0};
    memset(columns, 'r', count);
    put_key(page, &l);
    mb_page_begin_table(page, columns, MB_SAY(page, "The iterations", "Ход итераций"));
    put_headings(page, &l);
    for (size_t k = 0; k < iterates->count; k++) {
        if (is_shown(iterates, &l, k))
            put_row(page, &l, k);
        else if (is_shown(iterates, &l, k - 1))
            for (size_t j = 0; j < count; j++)
                MB_CELL(page, "$\\dots$");
    }
    mb_page_end_table(page);
}
