/* The cards that compute parameters. The first letter of the code is I for an integer, R for a
   real number and A for a real number with indices; the second is the operation. */
#include "problems/sif/reader.h"

#include "text/array.h"
#include <math.h>
#include <string.h>

enum { STEPS_OF_FUNCTION = 2 };

bool mb_sif_is_parameter_card(const mb_sif_card *card) {
    const char *code = card->field[1];
    if (code[0] != 'I' && code[0] != 'R' && code[0] != 'A')
        return false;
    return code[1] && strchr(code[0] == 'I' ? "ERASMD=+-*/" : "EIASMDF=+-*/(", code[1]);
}

static bool operand(mb_sif_reader *r, size_t k, bool integer, double *value) {
    return integer ? mb_sif_value(r, k, &r->integers, "integer parameter", value)
                   : mb_sif_value(r, k, &r->reals, "real parameter", value);
}

static bool literal(mb_sif_reader *r, bool integer, double *value) {
    return mb_sif_literal(r, 4, 0, value) &&
           (!integer || *value == trunc(*value) ||
            MB_BAD_INPUT(r->error, "'%s' is not a whole number", mb_sif_text(r, 4)));
}

static bool find_function(mb_sif_reader *r, mb_sif_field *field) {
    static const char *const names[][2] = {
        {"ABS", NULL},      {"SQRT", "sqrt"},   {"EXP", "exp"},     {"LOG", "log"},
        {"LOG10", "log10"}, {"SIN", "sin"},     {"COS", "cos"},     {"TAN", "tan"},
        {"ARCSIN", "asin"}, {"ARCCOS", "acos"}, {"ARCTAN", "atan"}, {"HYPSIN", "sinh"},
        {"HYPCOS", "cosh"}, {"HYPTAN", "tanh"}};
    for (size_t k = 0; k < MB_COUNT(names); k++)
        if (strcmp(names[k][0], mb_sif_text(r, 3)) == 0) {
            field->number = names[k][1] ? mb_sif_call_of(names[k][1]) : MB_OP_ABS;
            field->parsed = true;
            return true;
        }
    return MB_BAD_INPUT(r->error, "unknown function '%s'", mb_sif_text(r, 3));
}

static bool call(mb_sif_reader *r, double *value) {
    mb_sif_field *field = &r->now->fields[3];
    if (!field->parsed && !find_function(r, field))
        return false;
    *value = mb_operate((uint32_t)field->number, *value, *value);
    return mb_sif_spend(r, STEPS_OF_FUNCTION);
}

/* A, S, M and D have a number on the left and a parameter on the right. */
static bool combine(mb_sif_reader *r, char operation, bool integer, double *value) {
    double a = 0, b = 0;
    if (operation >= 'A' ? !literal(r, integer, &a) || !operand(r, 3, integer, &b)
                         : !operand(r, 3, integer, &a) || !operand(r, 5, integer, &b))
        return false;
    if (operation == 'A' || operation == '+')
        *value = a + b;
    else if (operation == 'S' || operation == '-')
        *value = a - b;
    else if (operation == 'M' || operation == '*')
        *value = a * b;
    else if (b != 0)
        *value = a / b;
    else
        return MB_BAD_INPUT(r->error, "division by zero");
    return true;
}

static bool evaluate(mb_sif_reader *r, char operation, bool integer, double *value) {
    switch (operation) {
    case 'E':
        *value = r->now->card->setting;
        return r->now->card->is_set || literal(r, integer, value);
    case '=':
        return operand(r, 3, integer, value);
    case 'R':
    case 'I':
        return operand(r, 3, !integer, value);
    case 'F':
        return literal(r, false, value) && call(r, value);
    case '(':
        return operand(r, 5, false, value) && call(r, value);
    default:
        return combine(r, operation, integer, value);
    }
}

bool mb_sif_assign(mb_sif_reader *r) {
    const char *code = mb_sif_text(r, 1);
    bool integer = code[0] == 'I';
    double value = 0;
    if (!evaluate(r, code[1], integer, &value))
        return false;
    mb_index_entry *entry = mb_sif_entry(r, 2, integer ? &r->integers : &r->reals);
    if (!entry)
        return false;
    if (!isfinite(value) || (integer && fabs(value) > INT32_MAX))
        return MB_BAD_INPUT(r->error, "the parameter '%s' %s", entry->key,
                            isnan(value) ? "is undefined" : "overflows");
    entry->value = integer ? (int32_t)value : value;
    return true;
}
