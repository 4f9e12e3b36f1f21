#include "tests/support/support.h"
#include "text/escape.h"

static void expect_written(void (*put)(mb_buffer *, const char *), const char *text,
                           const char *expected) {
    mb_buffer out = {0};
    put(&out, text);
    cr_expect_str_eq(mb_buffer_text(&out), expected);
    mb_buffer_free(&out);
}

SCRATCH_SUITE(escape);

Test(escape, xml) {
    expect_written(mb_put_xml, "<script a=\"1\" b='2'>&amp;\n",
                   "&lt;script a=&quot;1&quot; b=&#39;2&#39;&gt;&amp;amp;\n");
}

Test(escape, markdown) {
    expect_written(mb_put_markdown, "`a`|_b_*[c](d)<i>&$\\",
                   "\\`a\\`\\|\\_b\\_\\*\\[c\\](d)&lt;i&gt;&amp;\\$\\\\");
    expect_written(mb_put_markdown, "- a - b", "\\- a - b");
    expect_written(mb_put_markdown, "12. a", "12\\. a");
    expect_written(mb_put_markdown, "-1.5", "-1.5");
}

Test(escape, latex) {
    expect_written(mb_put_latex, "_ % & # $ {}", "\\_ \\% \\& \\# \\$ \\{\\}");
    expect_written(mb_put_latex, "\\input|<", "\\textbackslash{}input\\textbar{}\\textless{}");
    expect_written(mb_put_latex, "[a]--τ", "{[}a{]}-{}-\\ensuremath{\\tau}");
}

Test(escape, bad_bytes_and_controls_are_replaced) {
    expect_written(mb_put_plain, "a\x1B[2J\nя\xFF\xE2\x82", "a [2J я\uFFFD\uFFFD\uFFFD");
    expect_written(mb_put_plain, "\xED\xA0\x80\xC0\xAF", "\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD");
}

Test(escape, width_counts_columns) {
    cr_expect_eq(mb_text_width("метод"), 5);
    cr_expect_eq(mb_text_width("e\u0301漢"), 3);
}

static const char awkward[] = "`touch ran` $(touch ran) \"a\" 'b' @c \\n\\ #;{}%s 17 я";

Test(escape, the_shell_reads_a_word_back) {
    mb_buffer word = {0};
    mb_put_shell(&word, awkward);
    cr_expect_str_eq(shell("printf %%s %s", word.data).out, awkward);
    mb_buffer_free(&word);
}

Test(escape, gnuplot_reads_a_string_back) {
    mb_buffer script = {0};
    mb_put(&script, "set print '-'\nprint ");
    mb_put_gnuplot(&script, awkward);
    write_text("echo.gp", script.data);
    mb_buffer_free(&script);
    cr_expect_str_eq(shell("gnuplot echo.gp | tr -d '\\n'").out, awkward);
}
