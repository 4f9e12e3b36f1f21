#include "cli/show/sif.h"

#include "cli/lines.h"
#include "problems/sif/sif.h"
#include "text/array.h"
#include "text/number.h"
#include <inttypes.h>
#include <string.h>

/* The meanings of the letters before the first dash, and of the one after it. */
static void put_classification(mb_buffer *out, const char *code) {
    static const struct {
        size_t place;
        char letter;
        const char *meaning;
    } meanings[] = {{0, 'C', "constant"},
                    {0, 'L', "linear"},
                    {0, 'Q', "quadratic"},
                    {0, 'S', "sum of squares"},
                    {0, 'O', "general function"},
                    {1, 'U', "unconstrained"},
                    {1, 'X', "fixed variables"},
                    {1, 'B', "bounds"},
                    {2, 'R', "regular"},
                    {2, 'I', "irregular"},
                    {5, 'A', "academic"},
                    {5, 'M', "from a model"},
                    {5, 'R', "from a real application"}};
    cli_put_label(out, "class");
    mb_put(out, *code ? code : "not given in the file");
    const char *separator = ": ";
    for (size_t k = 0; k < MB_COUNT(meanings); k++)
        if (meanings[k].place < strlen(code) && code[meanings[k].place] == meanings[k].letter) {
            mb_putf(out, "%s%s", separator, meanings[k].meaning);
            separator = ", ";
        }
    mb_put_char(out, '\n');
}

void cli_put_sif(mb_buffer *out, const mb_problem *problem) {
    const mb_sif_header *header = mb_sif_header_of(problem);
    if (!header)
        return;
    put_classification(out, header->classification);
    for (size_t k = 0; k < header->size_count; k++) {
        const mb_sif_size *size = &header->sizes[k];
        cli_put_label(out, k ? "" : "parameters");
        mb_putf(out, "%s=%s", size->name, mb_number_text(size->value).text);
        for (size_t i = 0; i < size->offered.count; i++)
            mb_putf(out, "%s%s", i ? ", " : "; the file suggests ", size->offered.items[i]);
        mb_put_char(out, '\n');
    }
    cli_put_label(out, "digest");
    mb_putf(out, "%016" PRIx64 "\n", header->digest);
}

void cli_put_sif_minimum(mb_buffer *out, const mb_problem *problem) {
    const mb_sif_header *header = mb_sif_header_of(problem);
    if (!header || !header->verdict || problem->minimum == MB_MINIMUM_UNKNOWN)
        return;
    cli_put_label(out, "");
    mb_putf(out, "the least value that a solver has reached; the verdict there was %s\n",
            header->verdict);
}

void cli_put_sif_json(mb_json *json, const mb_problem *problem) {
    const mb_sif_header *header = mb_sif_header_of(problem);
    if (!header)
        return;
    char digits[17];
    mb_format(digits, sizeof digits, "%016" PRIx64, header->digest);
    mb_json_text(json, "classification", header->classification);
    mb_json_text(json, "digest", digits);
    mb_json_open(json, "parameters", '{');
    for (size_t k = 0; k < header->size_count; k++)
        mb_json_number(json, header->sizes[k].name, header->sizes[k].value);
    mb_json_close(json, '}');
}
