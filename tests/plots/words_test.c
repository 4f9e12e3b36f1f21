#include "plots/words.h"
#include "tests/support/support.h"

TestSuite(words, .timeout = TEST_SECONDS);

Test(words, shortening_counts_characters_and_not_bytes) {
    mb_buffer out = {0};
    mb_put_shortened(&out, "абвгд", 5);
    mb_put_shortened(&out, "абвгде", 5);
    cr_expect_str_eq(mb_buffer_text(&out), "абвгдаб...");
    mb_buffer_free(&out);
}

Test(words, lines_break_at_the_width_and_at_line_feeds) {
    mb_buffer out = {0};
    mb_buffer expected = {0};
    mb_put_wrapped(&out, "τ ab cd\ne", 92);
    mb_putf(&expected, "τ ab\n%92scd\n%92se\n", "", "");
    cr_expect_str_eq(mb_buffer_text(&out), mb_buffer_text(&expected));
    mb_buffer_free(&out);
    mb_buffer_free(&expected);
}
