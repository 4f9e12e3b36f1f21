/* Each word votes. A Cyrillic word is high bytes throughout; a Western one has a few among ASCII
   letters. A sign that both pages share, such as a dash or a no-break space, says nothing. */
#include "text/code_page.h"

#include "text/names.h"
#include <stdbool.h>
#include <string.h>

typedef enum vote { ABSTAINS, UNSURE, CYRILLIC, WESTERN, NEITHER, VOTES } vote;

static bool is_among(char byte, const char *bytes) {
    return byte != '\0' && strchr(bytes, byte);
}

static bool is_high(char byte) {
    return (unsigned char)byte >= 0x80;
}

static bool is_in_word(char byte) {
    static const char SHARED[] = "\x82\x84\x85\x86\x87\x89\x8B\x91\x92\x93\x94\x95\x96\x97\x99\x9B"
                                 "\xA0\xA4\xA6\xA7\xA9\xAB\xAC\xAD\xAE\xB0\xB1\xB5\xB6\xB7\xBB";
    return is_high(byte) ? !is_among(byte, SHARED) : mb_lower(byte) >= 'a' && mb_lower(byte) <= 'z';
}

/* KOI8-R has the cases the other way round, and DOS has its letters where Windows has signs. */
static bool is_russian_of_another_page(const unsigned char *word, size_t length) {
    size_t signs = 0;
    for (size_t i = 0; i < length; i++)
        signs += word[i] < 0xC0 && !is_among((char)word[i], "\xA8\xB8\xAA\xBA\xAF\xBF\xB2\xB3");
    bool inverted = length > 2 && word[0] >= 0xE0;
    for (size_t i = 1; i < length; i++)
        inverted = inverted && word[i] >= 0xC0 && word[i] < 0xE0;
    return inverted || 2 * signs >= length;
}

static vote vote_of(const char *word, size_t length) {
    static const char ARITHMETIC[] = "\xD7\xF7\xB2\xB3\x80\xA3"; /* times, over, powers, money */
    size_t high = 0;
    size_t run = 0;
    size_t longest_run = 0;
    size_t arithmetic = 0;
    for (size_t i = 0; i < length; i++) {
        high += is_high(word[i]);
        arithmetic += is_among(word[i], ARITHMETIC);
        run = is_high(word[i]) ? run + 1 : 0;
        longest_run = run > longest_run ? run : longest_run;
    }
    if (high == 0)
        return ABSTAINS;
    if (arithmetic == high)
        return WESTERN;
    if (high < length)
        return longest_run > 2 ? CYRILLIC : WESTERN;
    if (length == 1) /* no Western word is a lone O with a tilde, but a Russian's x is */
        return is_among(word[0], "\xD5\xF5") ? CYRILLIC : UNSURE;
    return is_russian_of_another_page((const unsigned char *)word, length) ? NEITHER : CYRILLIC;
}

const char *mb_code_page(const char *bytes, size_t count) {
    enum { MAJORITY = 4 };
    size_t votes[VOTES] = {0};
    for (size_t first = 0, end = 0; first < count; first = end + 1) {
        for (end = first; end < count && is_in_word(bytes[end]);)
            end++;
        votes[vote_of(bytes + first, end - first)]++;
    }
    if (votes[CYRILLIC] > MAJORITY * (votes[WESTERN] + 2 * votes[NEITHER]))
        return "WINDOWS-1251";
    if (votes[WESTERN] > MAJORITY * (votes[CYRILLIC] + votes[NEITHER]))
        return "WINDOWS-1252";
    bool alike = votes[UNSURE] + votes[CYRILLIC] + votes[WESTERN] + votes[NEITHER] == 0;
    return alike ? "WINDOWS-1252" : NULL;
}
