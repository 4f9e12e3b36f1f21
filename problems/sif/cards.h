/* The lines of a SIF file, which its specification calls cards, cut into their fields. See Conn,
   Gould and Toint, The SIF reference document. */
#ifndef MB_PROBLEMS_SIF_CARDS_H
#define MB_PROBLEMS_SIF_CARDS_H

#include "text/buffer.h"

/* A heading starts in column 1 and opens a section. */
typedef enum mb_sif_heading {
    MB_SIF_NO_HEADING,
    MB_SIF_NAME,
    MB_SIF_VARIABLES,
    MB_SIF_GROUPS,
    MB_SIF_CONSTANTS,
    MB_SIF_RANGES,
    MB_SIF_BOUNDS,
    MB_SIF_START_POINT,
    MB_SIF_QUADRATIC,
    MB_SIF_ELEMENT_TYPE,
    MB_SIF_ELEMENT_USES,
    MB_SIF_GROUP_TYPE,
    MB_SIF_GROUP_USES,
    MB_SIF_OBJECT_BOUND,
    MB_SIF_ENDATA,
    MB_SIF_ELEMENTS,
    MB_SIF_TEMPORARIES,
    MB_SIF_GLOBALS,
    MB_SIF_INDIVIDUALS,
    MB_SIF_FREE_FORMAT,
    MB_SIF_FIXED_FORMAT
} mb_sif_heading;

enum { MB_SIF_FIELDS = 7, MB_SIF_FIELD_SIZE = 13, MB_SIF_EXPRESSION_SIZE = 42 };

typedef struct mb_sif_card {
    int line;
    mb_sif_heading heading;
    bool adjustable; /* marked $-PARAMETER */
    bool is_set;     /* by the user, to `setting`, which stands for field 4 */
    double setting;
    char field[MB_SIF_FIELDS][MB_SIF_FIELD_SIZE]; /* from 1, as in the specification; trimmed */
    char expression[MB_SIF_EXPRESSION_SIZE];      /* lies over fields 4 to 6 */
} mb_sif_card;

/* Start from {0}. After a cut that succeeds, the first card is NAME and the last is ENDATA. */
typedef struct mb_sif_cards {
    mb_sif_card *items;
    size_t count, capacity;
    int foreign_line; /* where text that is not SIF follows an ENDATA; otherwise 0 */
} mb_sif_cards;

/* On failure *line is the place. */
bool mb_sif_cut(const char *text, mb_sif_cards *cards, int *line, mb_error *error);

mb_sif_heading mb_sif_heading_of(const char *line, size_t length);

/* The fields of one line in fixed format. */
void mb_sif_cut_fields(const char *line, size_t length, mb_sif_card *card);

/* A number as Fortran reads it: with blanks, and an exponent after D, E or only a sign. */
bool mb_sif_parse_number(const char *text, double *value, mb_error *error);

#endif
