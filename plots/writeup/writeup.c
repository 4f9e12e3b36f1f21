/* The files of a write-up, and what surrounds the four parts in each. */
#include "plots/writeup/page.h"

#include <string.h>

static const char style[] =
    "body{font:17px/1.5 Georgia,serif;color:#111;background:#fff;max-width:52em;margin:auto;"
    "padding:1em;counter-reset:part table figure}\n"
    "h1,header{text-align:center}h1{font-size:160%}div,pre,math[display]{overflow:auto hidden}\n"
    "h2{counter-increment:part;counter-reset:item}h2::before{content:counter(part) '. '}\n"
    "h3{counter-increment:item}h3::before{content:counter(part) '.' counter(item) '. '}\n"
    "math[display]{padding:.6em 0}pre{white-space:pre-wrap;overflow-wrap:anywhere}\n"
    "table{border-collapse:collapse;margin:1em auto;font-size:85%;border-bottom:1px solid;"
    "counter-increment:table}\n"
    "th,td{padding:.1em .5em;text-align:right;white-space:nowrap}.named "
    "tr>:first-child{text-align:left}\n"
    "th{border:solid;border-width:1px 0;font-weight:normal}\n"
    "figure{text-align:center;counter-increment:figure}img{max-width:100%}\n"
    "caption::before{content:var(--table) counter(table) '. '}\n"
    "figcaption::before{content:var(--figure) counter(figure) '. '}\n";

/* It needs only LaTeX's base packages, and one pass. */
static const char preamble[] =
    "\\usepackage[margin=2cm]{geometry}\n"
    "\\usepackage{amsmath,graphicx,indentfirst}\n"
    "\\raggedbottom\\emergencystretch=3em\n"
    "\\makeatletter\n"
    "% A letter that the fonts lack is set as a question mark.\n"
    "\\def\\UTFviii@undefined@err#1{?}\n"
    "\\def\\TextSymbolUnavailable#1{?}\n"
    "\\renewcommand{\\@seccntformat}[1]{\\csname the#1\\endcsname.\\enspace}\n"
    "\\renewcommand{\\@makecaption}[2]{{\\small\\centering #1. #2\\par}\\smallskip}\n"
    "% A long formula breaks; tables and figures stay in place and shrink to fit.\n"
    "\\newcommand{\\room}{\\par}\\def\\allowbreak{\\penalty500\\relax}\n"
    "\\newcommand{\\formula}[1]{\\par\\nopagebreak\\smallskip{\\centering$\\displaystyle "
    "#1$\\par}%\n"
    "  \\smallskip\\noindent\\ignorespaces}\n"
    "\\newenvironment{inplace}[1]{\\par\\medskip\\noindent\\minipage{\\linewidth}\\centering\n"
    "  \\def\\@captype{#1}}{\\endminipage\\par\\medskip}\n"
    "\\newsavebox{\\cells}\n"
    "\\newcommand{\\tabulate}[3]{\\begin{inplace}{table}\\caption{#1}\n"
    "  \\sbox{\\cells}{\\small\\renewcommand{\\arraystretch}{1.15}\\setlength{\\tabcolsep}{4pt}%\n"
    "    \\begin{tabular}{#2}\\hline #3\\hline\\end{tabular}}%\n"
    "  "
    "\\resizebox{\\ifdim\\wd\\cells>\\linewidth\\linewidth\\else\\wd\\cells\\fi}{!}{"
    "\\usebox\\cells}\n"
    "  \\end{inplace}}\n"
    "\\newcommand{\\plot}[2]{\\begin{inplace}{figure}\\IfFileExists{#1.pdf}\n"
    "  {\\includegraphics[width=0.8\\linewidth,height=0.42\\textheight,keepaspectratio]{#1.pdf}}\n"
    "  {\\fbox{\\texttt{gnuplot -e \\char34 format=\\char13 pdf\\char13\\char34\\ #1.gp}}}\n"
    "  \\caption{#2}\\end{inplace}}\n"
    "\\makeatother\n";

static const mb_phrase title = {"Report on the computing practicum",
                                "Отчёт по вычислительному практикуму"};

static const char *subject(const mb_page *page) {
    if (page->run->problem->n == 1)
        return MB_SAY(page, "Minimisation of a function of one variable",
                      "Минимизация функции одной переменной");
    if (page->run->problem->traits & MB_BOUNDED)
        return MB_SAY(page, "Minimisation of functions of several variables within bounds",
                      "Минимизация функций многих переменных при ограничениях на переменные");
    return MB_SAY(page, "Unconstrained minimisation of functions of several variables",
                  "Безусловная минимизация функций многих переменных");
}

static void put_html(const mb_page *page, mb_buffer *out) {
    mb_putf(
        out,
        "<!DOCTYPE html>\n<html lang=\"%s\">\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width\">\n<title>%s</title>\n"
        "<style>\n:root{%s}\n%s</style>\n</head>\n<body>\n<header><h1>%s</h1>%s</header>\n"
        "%s</body>\n</html>\n",
        MB_SAY(page, "en", "ru"), MB_PHRASE(page, title),
        MB_SAY(page, "--table:'Table ';--figure:'Figure '", "--table:'Таблица ';--figure:'Рис. '"),
        style, MB_PHRASE(page, title), subject(page), mb_buffer_text(&page->document.body));
}

static void put_latex(const mb_page *page, mb_buffer *out) {
    const char *body = mb_buffer_text(&page->document.body);
    mb_putf(out, "\\documentclass[a4paper,11pt]{article}\n%% %s\n",
            MB_SAY(page, "Put your name and group in place of the rules, and run pdflatex.",
                   "Впишите фамилию и группу вместо линеек и запустите pdflatex."));
    mb_put(out, "\\newcommand{\\student}{\\rule{6cm}{0.4pt}}\n"
                "\\newcommand{\\group}{\\rule{2cm}{0.4pt}}\n\n");
    if (page->russian)
        mb_put(out, "\\usepackage[T2A]{fontenc}\n\\usepackage[russian]{babel}\n");
    else if (strpbrk(body, "\xD0\xD1"))
        mb_put(out, "\\IfFileExists{t2aenc.def}{\\usepackage[T2A]{fontenc}}{}\n");
    mb_putf(
        out,
        "%s\n\\begin{document}\n\\begin{center}\n{\\Large\\bfseries %s\\par}\\medskip\n"
        "%s\\par\\bigskip\n%s: \\student\\qquad %s: \\group\n\\end{center}\n\n%s\\end{document}\n",
        preamble, MB_PHRASE(page, title), subject(page), MB_SAY(page, "Student", "Студент"),
        MB_SAY(page, "Group", "Группа"), body);
}

static bool save_page(const mb_writeup *run, mb_markup markup, const char *path, mb_error *error) {
    mb_page page = {.document = {.markup = markup, .figures = run->figures},
                    .run = run,
                    .russian = run->russian};
    mb_buffer text = {0};
    mb_put_statement(&page);
    mb_put_algorithms(&page);
    mb_put_examples(&page);
    bool ok = mb_put_results(&page, error) && mb_buffer_check(&page.document.body, error);
    (markup == MB_AS_HTML ? put_html : put_latex)(&page, &text);
    ok = ok && mb_write_file(path, &text, error);
    mb_buffer_free(&text);
    mb_buffer_free(&page.pending);
    mb_document_free(&page.document);
    return ok;
}

bool mb_writeup_save(const mb_writeup *writeup, const char *folder, mb_error *error) {
    static const char *const names[] = {"iterations.csv", "index.html", "report.tex"};
    mb_buffer path = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < sizeof names / sizeof *names; i++) {
        mb_buffer_clear(&path);
        mb_putf(&path, "%s/%s", folder, names[i]);
        ok = mb_buffer_check(&path, error) &&
             (i == 0 ? mb_iterates_write(writeup->iterates, path.data, error)
                     : save_page(writeup, i == 1 ? MB_AS_HTML : MB_AS_LATEX, path.data, error));
    }
    mb_buffer_free(&path);
    return ok;
}
