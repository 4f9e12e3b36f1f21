/* From TeX to MathML, which browsers set with no script and no network. */
#include "plots/writeup/tex.h"

#include "text/array.h"
#include <string.h>

#define FIXED(sign) "<mo stretchy=\"false\">" sign "</mo>"
#define WORD(name) "<mi>" name "</mi><mspace width=\"0.1em\"/>"

/* Where one spelling begins another, the longer comes first. */
static const char *const signs[][2] = {
    {"\\begin{pmatrix}", "<mrow><mo>(</mo><mtable><mtr><mtd>"},
    {"\\end{pmatrix}", "</mtd></mtr></mtable><mo>)</mo></mrow>"},
    {"&", "</mtd><mtd>"},
    {"\\\\", "</mtd></mtr><mtr><mtd>"},
    {"\\left(", "<mo>(</mo>"},
    {"\\right)", "<mo>)</mo>"},
    {"\\left|", "<mo>|</mo>"},
    {"\\right|", "<mo>|</mo>"},
    {"(", FIXED("(")},
    {")", FIXED(")")},
    {"[", FIXED("[")},
    {"]", FIXED("]")},
    {"\\{", FIXED("{")},
    {"\\}", FIXED("}")},
    {"|", "<mi>|</mi>"},
    {"\\|", "<mi>‖</mi>"},
    {"''", "<mi>″</mi>"},
    {"'", "<mi>′</mi>"},
    {"/", "<mi>/</mi>"},
    {"-", "<mo>−</mo>"},
    {"<", "<mo>&lt;</mo>"},
    {">", "<mo>&gt;</mo>"},
    {"\\,", "<mspace width=\"0.17em\"/>"},
    {"\\quad", "<mspace width=\"1em\"/>"},
    {"\\allowbreak", ""},
    {"\\alpha", "<mi>α</mi>"},
    {"\\beta", "<mi>β</mi>"},
    {"\\gamma", "<mi>γ</mi>"},
    {"\\delta", "<mi>δ</mi>"},
    {"\\Delta", "<mi mathvariant=\"normal\">Δ</mi>"},
    {"\\varepsilon", "<mi>ε</mi>"},
    {"\\lambda", "<mi>λ</mi>"},
    {"\\mu", "<mi>μ</mi>"},
    {"\\pi", "<mi>π</mi>"},
    {"\\varphi", "<mi>φ</mi>"},
    {"\\infty", "<mi>∞</mi>"},
    {"\\cdot", "<mo>⋅</mo>"},
    {"\\le", "<mo>≤</mo>"},
    {"\\ge", "<mo>≥</mo>"},
    {"\\approx", "<mo>≈</mo>"},
    {"\\to", "<mo>→</mo>"},
    {"\\in", "<mo>∈</mo>"},
    {"\\pm", "<mo>±</mo>"},
    {"\\dots", "<mi>…</mi>"},
    {"\\vdots", "<mi>⋮</mi>"},
    {"\\min", WORD("min")},
    {"\\max", WORD("max")},
    {"\\ln", WORD("ln")},
};

/* Commands with one argument that is a plain word. */
static const char *const styles[][2] = {
    {"\\mathbf{", "<mi mathvariant=\"normal\" style=\"font-weight:bold\">"},
    {"\\mathrm{", "<mi mathvariant=\"normal\">"},
    {"\\mathit{", "<mi style=\"font-style:italic\">"},
    {"\\operatorname{", "<mi style=\"padding-left:0.17em\">"},
};

static bool take(const char **tex, const char *start) {
    bool found = strncmp(*tex, start, strlen(start)) == 0;
    *tex += found ? strlen(start) : 0;
    return found;
}

static void put_span(mb_buffer *out, const char **tex, size_t length, const char *open,
                     const char *close) {
    mb_putf(out, "%s%.*s%s", open, (int)length, *tex, close);
    *tex += length;
}

static void put_token(mb_buffer *out, const char **tex) {
    for (size_t i = 0; i < MB_COUNT(signs); i++)
        if (take(tex, signs[i][0])) {
            mb_put(out, signs[i][1]);
            return;
        }
    for (size_t i = 0; i < MB_COUNT(styles); i++)
        if (take(tex, styles[i][0])) {
            put_span(out, tex, strcspn(*tex, "}"), styles[i][1], "</mi>");
            take(tex, "}");
            return;
        }
    if (**tex >= '0' && **tex <= '9')
        put_span(out, tex, strspn(*tex, "0123456789."), "<mn>", "</mn>");
    else if (**tex == '\\')
        put_span(out, tex, 1, "<merror><mtext>", "</mtext></merror>");
    else if (strchr("+=,.;", **tex))
        put_span(out, tex, 1, "<mo>", "</mo>");
    else
        put_span(out, tex, 1, "<mi>", "</mi>");
}

/* NOLINTBEGIN(misc-no-recursion): as deep as the braces of a formula of bounded length */
static void put_row(mb_buffer *out, const char **tex);

static void put_atom(mb_buffer *out, const char **tex) {
    if (take(tex, "{")) {
        put_row(out, tex);
        take(tex, "}");
    } else if (take(tex, "\\frac")) {
        mb_put(out, "<mfrac>");
        put_atom(out, tex);
        put_atom(out, tex);
        mb_put(out, "</mfrac>");
    } else if (take(tex, "\\sqrt")) {
        mb_put(out, "<msqrt>");
        put_atom(out, tex);
        mb_put(out, "</msqrt>");
    } else if (take(tex, "\\bar")) {
        mb_put(out, "<mover accent=\"true\">");
        put_atom(out, tex);
        mb_put(out, "<mo>¯</mo></mover>");
    } else if (**tex) {
        put_token(out, tex);
    }
}

/* A subscript comes before a superscript. */
static void put_scripted(mb_buffer *out, const char **tex) {
    mb_buffer parts[3] = {{0}};
    put_atom(&parts[0], tex);
    bool below = take(tex, "_");
    if (below)
        put_atom(&parts[1], tex);
    bool above = take(tex, "^");
    if (above)
        put_atom(&parts[2], tex);
    const char *tag = !above ? "msub" : below ? "msubsup" : "msup";
    if (below || above)
        mb_putf(out, "<%s><mrow>%s</mrow>%s%s</%s>", tag, mb_buffer_text(&parts[0]),
                mb_buffer_text(&parts[1]), mb_buffer_text(&parts[2]), tag);
    else
        mb_put(out, mb_buffer_text(&parts[0]));
    for (size_t i = 0; i < MB_COUNT(parts); i++) {
        out->failed |= parts[i].failed;
        mb_buffer_free(&parts[i]);
    }
}

/* A minus that follows no operand is a sign, and is set close. */
static void put_row(mb_buffer *out, const char **tex) {
    mb_put(out, "<mrow>");
    for (char before = '('; *(*tex += strspn(*tex, " ")) && **tex != '}'; before = (*tex)[-1]) {
        if (strchr("(=,&[", before) && take(tex, "-"))
            mb_put(out, "<mo form=\"prefix\">−</mo>");
        else
            put_scripted(out, tex);
    }
    mb_put(out, "</mrow>");
}
/* NOLINTEND(misc-no-recursion) */

void mb_put_mathml(mb_buffer *out, const char *tex, bool display) {
    mb_put(out, display ? "<math display=\"block\">" : "<math>");
    put_row(out, &tex);
    mb_put(out, "</math>");
}
