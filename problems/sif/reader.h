/* The state of reading a file's data part, and what its sections share. */
#ifndef MB_PROBLEMS_SIF_READER_H
#define MB_PROBLEMS_SIF_READER_H

#include "problems/sif/cards.h"
#include "problems/sif/model.h"

enum { MB_SIF_MOST_INDICES = 4 }; /* no more fit in a field */

/* What a field was found to hold, kept because a loop reads it many times. */
typedef struct mb_sif_field {
    bool parsed;
    double number;
    mb_index_entry *entry; /* of a name without indices */
    size_t stem, index_count;
    const mb_index_entry *indices[MB_SIF_MOST_INDICES];
} mb_sif_field;

typedef struct mb_sif_statement {
    const mb_sif_card *card;
    char prefix; /* X, Z or A, which allow indices; Z takes its number from a parameter; or 0 */
    char kind;   /* the first letter of the code after X or Z, or 0 */
    mb_sif_field fields[MB_SIF_FIELDS];
} mb_sif_statement;

/* A group that is a multiple of an earlier one, or a part of a sum of two. */
typedef struct mb_sif_combination {
    uint32_t group, part;
    double factor;
} mb_sif_combination;

typedef struct mb_sif_reader {
    mb_sif_model *model;
    mb_error *error;
    int line;
    mb_sif_statement *now;
    mb_index integers, reals;         /* the parameters; NaN until set */
    const mb_sif_card *last_real_use; /* in an outline, no real parameter matters after it */

    const char *vector; /* the first that the section names; any others are passed over */
    double constant, start, lower, upper; /* the defaults */
    int default_bound_line;
    mb_sif_combination *combinations;
    size_t combination_count, combination_capacity;
    uint32_t quadratic_group; /* its number plus 1; 0 until there is one */
} mb_sif_reader;

/* fields.c. These read field k of the present statement. */

static inline const char *mb_sif_text(const mb_sif_reader *r, size_t k) {
    return r->now->card->field[k];
}

bool mb_sif_spend(mb_sif_reader *r, size_t steps);
bool mb_sif_unknown_code(const mb_sif_reader *r);

/* The entry of the name, with its indices filled in. A new one has the value NaN. */
mb_index_entry *mb_sif_entry(mb_sif_reader *r, size_t k, mb_index *table);

/* The value of a name that the table must hold; the same where that is a place in an array. */
bool mb_sif_value(mb_sif_reader *r, size_t k, mb_index *table, const char *what, double *value);
bool mb_sif_find(mb_sif_reader *r, size_t k, mb_index *table, const char *what, uint32_t *number);

/* A blank field gives `blank`, and is an error where that is NaN. */
bool mb_sif_literal(mb_sif_reader *r, size_t k, double blank, double *value);

/* Most cards hold pairs of a name and a number: fields 3 and 4, then 5 and 6. A Z card holds one,
   whose number is the parameter in field 5. `take` gets the field of each name. */
bool mb_sif_each_pair(mb_sif_reader *r, bool (*take)(mb_sif_reader *, size_t k, uint32_t subject),
                      uint32_t subject);
bool mb_sif_pair_number(mb_sif_reader *r, size_t k, double blank, double *value);

/* The variable, which is declared if it is new. */
bool mb_sif_variable_at(mb_sif_reader *r, size_t k, uint32_t *number);

/* parameters.c */

bool mb_sif_is_parameter_card(const mb_sif_card *card);
bool mb_sif_assign(mb_sif_reader *r);

/* A card of each section, in linear.c, bounds.c and types.c. */

typedef bool mb_sif_section(mb_sif_reader *r);
mb_sif_section mb_sif_variables, mb_sif_groups, mb_sif_constants, mb_sif_start_point,
    mb_sif_quadratic, mb_sif_bounds, mb_sif_element_type, mb_sif_element_uses, mb_sif_group_type,
    mb_sif_group_uses;

/* Whether field 2 names the section's first vector. */
bool mb_sif_in_first_vector(mb_sif_reader *r);

/* After the last card: these fill in the defaults, and refuse what is missing or not supported. */
mb_sif_section mb_sif_finish_linear, mb_sif_finish_bounds, mb_sif_finish_uses;

#endif
