/* What a SIF file says of itself in its comments, and the parameters that it lets a user set. */
#ifndef MB_PROBLEMS_SIF_HEADER_H
#define MB_PROBLEMS_SIF_HEADER_H

#include "problems/sif/cards.h"
#include "text/list.h"
#include <stdint.h>

typedef struct mb_sif_size {
    char name[MB_SIF_FIELD_SIZE];
    double value;
    mb_list offered; /* the values that the file has for it, mostly in comments */
} mb_sif_size;

/* Each kind has a suite. Equations may have bounds too. */
typedef enum mb_sif_kind {
    MB_SIF_UNCONSTRAINED,
    MB_SIF_BOUNDED,
    MB_SIF_EQUATIONS,
    MB_SIF_KINDS
} mb_sif_kind;

/* Start from {0}. */
typedef struct mb_sif_header {
    char name[MB_SIF_FIELD_SIZE];
    char classification[32]; /* such as SUR2-AN-2-0; may be empty */
    mb_sif_kind kind;
    mb_buffer description, source;
    mb_sif_size *sizes;
    size_t size_count, size_capacity;
    uint64_t digest;     /* of the text, whatever its encoding and line ends */
    const char *verdict; /* on the point that gave the known minimum; NULL without one */
} mb_sif_header;

/* Also writes the settings, such as "N=100", into the cards. */
bool mb_sif_read_header(mb_sif_header *header, const char *text, mb_sif_cards *cards,
                        const mb_list *settings, mb_error *error);
void mb_sif_header_free(mb_sif_header *header);

static inline const char *mb_sif_title(const mb_sif_header *header) {
    return header->description.length ? header->description.data : header->name;
}

#endif
