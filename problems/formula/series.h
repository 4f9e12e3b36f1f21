/* sum(term, i=1..9) and prod(term, i=1..9). */
#ifndef MB_PROBLEMS_FORMULA_SERIES_H
#define MB_PROBLEMS_FORMULA_SERIES_H

#include "problems/formula/parser_state.h"

typedef bool mb_expression_parser(parser *p, mb_operand *out);

/* From the series' name to its closing bracket, which it leaves as the token. */
bool mb_parse_series(parser *p, mb_expression_parser *expression, mb_operand *out);

#endif
