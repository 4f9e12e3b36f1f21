#include "problems/sif/header.h"

#include "text/array.h"
#include "text/hash.h"
#include "text/index.h"
#include "text/names.h"
#include "text/number.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_SIZES = 64, MOST_OFFERED = 64, LONGEST_PARAGRAPH = 400 };

static bool sets_number(const mb_sif_card *card) {
    return strcmp(card->field[1], "IE") == 0 || strcmp(card->field[1], "RE") == 0;
}

static mb_sif_size *find_size(const mb_sif_header *header, const char *name) {
    for (size_t k = 0; k < header->size_count; k++)
        if (strcmp(header->sizes[k].name, name) == 0)
            return &header->sizes[k];
    return NULL;
}

/* The number after "NAME=", or NULL if the setting is for another name. */
static const char *value_for(const char *setting, const char *name) {
    const char *rest = mb_after_prefix(setting, name);
    return rest && *rest == '=' ? rest + 1 : NULL;
}

/* A number that is damaged is left for the reader of the data to report, with its line. */
static bool take_size(mb_sif_header *header, mb_sif_card *card, const mb_list *settings,
                      mb_error *error) {
    mb_sif_size *size = find_size(header, card->field[2]);
    if (!size && header->size_count == MOST_SIZES)
        return true;
    if (!size) {
        if (!MB_RESERVE(header->sizes, header->size_capacity, header->size_count + 1))
            return MB_NO_MEMORY(error);
        size = &header->sizes[header->size_count++];
        *size = (mb_sif_size){0};
        memcpy(size->name, card->field[2], sizeof size->name);
    }
    mb_sif_parse_number(card->field[4], &size->value, NULL);
    for (size_t k = 0; k < settings->count; k++) {
        const char *text = value_for(settings->items[k], size->name);
        if (!text)
            continue;
        if (!mb_parse_real(text, -INFINITY, INFINITY, &size->value, error))
            return false;
        if (card->field[1][0] == 'I' && size->value != trunc(size->value))
            return MB_BAD_INPUT(error, "%s is a whole number, and cannot be %s", size->name, text);
        card->setting = size->value;
        card->is_set = true;
    }
    return true;
}

static bool check_setting(const mb_sif_header *header, const char *setting, mb_error *error) {
    mb_buffer names = {0};
    bool known = false;
    for (size_t k = 0; k < header->size_count; k++) {
        known |= value_for(setting, header->sizes[k].name) != NULL;
        mb_putf(&names, "%s%s", k ? ", " : "", header->sizes[k].name);
    }
    if (!known)
        MB_BAD_INPUT(error, "no parameter '%.*s' can be set; the file has %s",
                     (int)strcspn(setting, "="), setting,
                     names.length ? mb_buffer_text(&names) : "none");
    mb_buffer_free(&names);
    return known;
}

/* A file that marks no parameter may still keep other values of one in comments, as "*IE N 100". */
static bool take_unmarked_sizes(mb_sif_header *header, const char *text, mb_sif_cards *cards,
                                const mb_list *settings, mb_error *error) {
    mb_index commented = {0};
    size_t number = 0;
    bool ok = true, added = false;
    for (const char *line = text; ok && (line = strstr(line, "\n*"));) {
        mb_sif_card card = {0};
        line++;
        if (!line[1] || line[2] != 'E')
            continue;
        mb_sif_cut_fields(line, strcspn(line, "\n"), &card);
        ok = !sets_number(&card) || mb_index_add(&commented, card.field[2], &added, error);
    }
    for (mb_sif_card *card = cards->items + 1; ok && commented.count > 0 && !card->heading; card++)
        if (sets_number(card) && mb_index_find(&commented, card->field[2], &number))
            ok = take_size(header, card, settings, error);
    mb_index_free(&commented);
    return ok;
}

static bool take_offer(mb_sif_header *header, const char *line, size_t length, mb_error *error) {
    mb_sif_card card = {0};
    double value = 0;
    mb_sif_cut_fields(line, length, &card);
    bool offers = sets_number(&card) && (card.adjustable || *line == '*');
    mb_sif_size *size = offers ? find_size(header, card.field[2]) : NULL;
    return !size || size->offered.count == MOST_OFFERED ||
           !mb_sif_parse_number(card.field[4], &value, NULL) ||
           mb_list_add_once(&size->offered, mb_number_text(value).text, error);
}

/* Joins the words by single spaces, and leaves out all but plain ASCII. */
static void put_words(mb_buffer *out, const char *text) {
    for (bool gap = true; *text && *text != '\n' && out->length < LONGEST_PARAGRAPH; text++) {
        bool shown = *text > ' ' && *text <= '~';
        if (shown && gap && out->length > 0)
            mb_put_char(out, ' ');
        if (shown)
            mb_put_char(out, *text);
        gap = *text == ' ' || *text == '\t' || (gap && !shown);
    }
}

/* By custom the comments have a paragraph after "Problem :" and one after "Source:". Returns the
   paragraph that the next line continues. */
static mb_buffer *take_comment(mb_sif_header *header, const char *line, mb_buffer *paragraph) {
    const char *text = line + strspn(line, "*-= \t"), *rest = NULL;
    if (*line != '*' || *text == '\n')
        return paragraph && paragraph->length == 0 && strchr("*\n", *line) ? paragraph : NULL;
    if ((rest = mb_after_prefix(text, "classification")) && !*header->classification) {
        rest += strspn(rest, ": \t");
        size_t length = strspn(rest, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-");
        mb_format(header->classification, sizeof header->classification, "%.*s", (int)length, rest);
        return NULL;
    }
    if (mb_after_prefix(text, "SIF input"))
        return NULL;
    if ((rest = mb_after_prefix(text, "Source")) && header->source.length == 0)
        paragraph = &header->source;
    else if ((rest = mb_after_prefix(text, "Problem :")) && header->description.length == 0)
        paragraph = &header->description;
    if (paragraph)
        put_words(paragraph, rest ? rest + strspn(rest, "s:") : text);
    return paragraph;
}

bool mb_sif_read_header(mb_sif_header *header, const char *text, mb_sif_cards *cards,
                        const mb_list *settings, mb_error *error) {
    memcpy(header->name, cards->items->field[3], sizeof header->name);
    header->digest = mb_digest_text(0, text);
    bool ok = true;
    for (mb_sif_card *card = cards->items; ok && card->heading != MB_SIF_ENDATA; card++)
        ok = !sets_number(card) || !card->adjustable || take_size(header, card, settings, error);
    ok =
        ok && (header->size_count > 0 || take_unmarked_sizes(header, text, cards, settings, error));
    for (size_t k = 0; ok && k < settings->count; k++)
        ok = check_setting(header, settings->items[k], error);
    mb_buffer *paragraph = NULL;
    for (size_t length = 0; ok && *text; text += length + (text[length] == '\n')) {
        length = strcspn(text, "\n");
        paragraph = take_comment(header, text, paragraph);
        ok = header->size_count == 0 || length < 3 || text[2] != 'E' ||
             take_offer(header, text, length, error);
    }
    return ok && mb_buffer_check(&header->description, error) &&
           mb_buffer_check(&header->source, error);
}

void mb_sif_header_free(mb_sif_header *header) {
    for (size_t k = 0; k < header->size_count; k++)
        mb_list_free(&header->sizes[k].offered);
    free(header->sizes);
    mb_buffer_free(&header->description);
    mb_buffer_free(&header->source);
}
