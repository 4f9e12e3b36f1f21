#include "problems/formula/dialects/dialects.h"

#include "problems/formula/dialects/rewriter.h"
#include "text/array.h"

/* The passes that find the language come before those that depend on it. */
static mb_pass *const PASSES[] = {
    mb_translate_latex,  mb_translate_heading,    mb_translate_code,        mb_translate_wolfram,
    mb_translate_series, mb_translate_subscripts, mb_translate_spreadsheet, mb_translate_calls};

bool mb_translate(mb_spelling *spelling, mb_language *language) {
    mb_rewriter r = {.in = spelling, .language = MB_PLAIN};
    bool ok = true;
    for (size_t k = 0; ok && k < MB_COUNT(PASSES); k++)
        ok = PASSES[k](&r);
    *language = r.language;
    return ok;
}
