/* Other tools' notations, translated into the parser's. Each file here is one pass over the text.
 */
#ifndef MB_PROBLEMS_FORMULA_DIALECTS_DIALECTS_H
#define MB_PROBLEMS_FORMULA_DIALECTS_DIALECTS_H

#include "problems/formula/language.h"
#include "problems/formula/spelling.h"

/* Replaces the plain text. Errors still point into what was typed. */
bool mb_translate(mb_spelling *spelling, mb_language *language);

#endif
