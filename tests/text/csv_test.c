#include "text/csv.h"

#include "tests/support/support.h"
#include "text/array.h"
#include <string.h>

SCRATCH_SUITE(csv);

static const char *const REQUIRED[] = {"name", "cost", NULL};

/* "name=cost " for each row, and then the error if there is one. */
static void expect_read(const char *text, const char *expected) {
    mb_error error = {0};
    mb_buffer read = {0};
    mb_csv *csv = mb_csv_from("f", text, strlen(text), REQUIRED, &error);
    double cost = NAN;
    for (bool more = csv; more && mb_csv_next(csv, &more, &error) && more &&
                          mb_csv_number(csv, mb_csv_column(csv, "cost"), &cost, &error);)
        mb_putf(&read, "%s=%.10g ", mb_csv_text(csv, mb_csv_column(csv, "name")), cost);
    mb_put(&read, error.message);
    cr_expect(strncmp(read.data, expected, strlen(expected)) == 0 &&
                  (error.code || read.length == strlen(expected)),
              "%s gave %s", text, read.data);
    mb_buffer_free(&read);
    mb_csv_close(csv);
}

Test(csv, finds_the_header_and_the_separator) {
    expect_read("name,cost\na,1", "a=1 ");
    expect_read("sep=;\r\nThe \"costs, by name\r\n\r\n Cost ;NAME;\r\n2,5;a, b;\r\n;;\r\n",
                "a, b=2.5 ");
    expect_read("name\tcost\n\"two\nlines \"\"q\"\"\"\t\"1,5\"\nshort\n",
                "two\nlines \"q\"=1.5 short=nan ");
    expect_read("name|cost\na | 1\nname|cost\nb|inf\n", "a=1 b=inf ");
}

Test(csv, reads_grouped_thousands_only_where_the_file_shows_them) {
    expect_read("name;cost\na;1.234,5\nb;1 234\nc;1'234.5\nd;1,234,567\n",
                "a=1234.5 b=1234 c=1234.5 d=1234567 ");
    expect_read("name;cost\na;1,234\nb;1.234\nc;0,5\n", "a=1.234 b=1234 c=0.5 ");
    expect_read("name,cost\na,\"1,234\"\nb,2.5\n", "a=1234 b=2.5 ");
    expect_read("name,cost\na,1.234\n", "a=1.234 ");
    expect_read("name;cost\na;1,234E+03\n", "a=1234 ");
    expect_read("name,cost\na,\"1,234\"\n", "f:2: cost: the mark in '1,234' may be");
    expect_read("name;cost\na;1.234\n", "f:2: cost: the mark in '1.234' may be");
    expect_read("name;cost\na;12 34\n", "f:2: cost: '12 34' is not a number");
}

Test(csv, names_the_place_of_what_is_wrong) {
    expect_read("", "'f' is empty");
    expect_read("title\nname,price\n", "f:2: the header has no column 'cost'");
    expect_read("name,cost,cost\n", "f:1: two columns are named 'cost'");
    expect_read("name,cost\na,1\nb,2,5\n", "a=1 f:3: the row has more cells");
    expect_read("name,cost\n\"a,1\nb,2\n", "f:2: a quote opens");
    expect_read("name,cost\na,\"1\n2\"\n", "f:2: cost: '1 2' is not a number");
}

Test(csv, writes_no_formula_and_reads_every_name_back) {
    static const char *const names[] = {"=1+1", "+x",  "-x^2", "@a",  "'=b", "''-c",   " =d",
                                        "'e",   " f ", "g;h",  "\"i", "\tj", "k\u00A0"};
    for (size_t i = 0; i < MB_COUNT(names); i++) {
        mb_buffer text = {0};
        mb_buffer expected = {0};
        mb_put(&text, "name,cost\n");
        mb_csv_put(&text, names[i]);
        const char *cell = strchr(text.data, '\n') + 1;
        cr_expect_null(strchr("=+-@\t", cell[strspn(cell, "\" ")]), "%s", cell);
        mb_put(&text, ",1\n");
        mb_putf(&expected, "%s=1 ", names[i]);
        expect_read(text.data, expected.data);
        mb_buffer_free(&text);
        mb_buffer_free(&expected);
    }
}

Test(csv, streams_a_large_file_as_it_reads_a_small_one) {
    enum { ROWS = 60000 };
    mb_buffer text = {0};
    mb_put(&text, "\uFEFFname;cost\r\n");
    for (int i = 0; i < ROWS; i++)
        mb_put(&text, "\"за\r\nдача\";1.000\r\n");
    mb_put(&text, "last;2,0"); /* only this shows that the others are thousands */
    write_text("large.csv", text.data);
    mb_buffer_free(&text);
    mb_csv *csv = mb_csv_open("large.csv", REQUIRED, NULL);
    int64_t sum = 0;
    int64_t cost = 0;
    int named = 0;
    for (bool more = csv; more && mb_csv_next(csv, &more, NULL) && more; sum += cost) {
        named += strcmp(mb_csv_text(csv, 0), "за\nдача") == 0;
        if (!mb_csv_integer(csv, 1, &cost, NULL))
            break;
    }
    cr_expect(named == ROWS && sum == INT64_C(1000) * ROWS + 2);
    mb_csv_close(csv);
}
