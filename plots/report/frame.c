/* What surrounds a document's body: HTML's style and script, and LaTeX's preamble. */
#include "plots/report/document.h"

#include "text/escape.h"
#include <math.h>
#include <string.h>

static const double TEXT_WIDTH = 17 / 2.54; /* of the LaTeX page, in inches */

/* A table or a drawn figure that is too wide scrolls by itself, under a caption that stays. */
static const char style[] =
    "body{font:16px/1.5 system-ui,sans-serif;color:#222;background:#fff;margin:0;display:flex}\n"
    "nav{flex:none;width:13em;padding:1em;height:100vh;box-sizing:border-box;\n"
    "overflow:auto;position:sticky;top:0;background:#f5f6f8;font-size:90%}\n"
    "nav a{display:block;color:#05527f;text-decoration:none;overflow-wrap:anywhere}\n"
    "nav .level1{margin-top:.4em}nav .level2{margin-left:1em;font-size:90%}\n"
    "main{flex:1;min-width:0;max-width:72em;padding:0 1.5em 3em;overflow-wrap:break-word}\n"
    "main>p,main>ul{max-width:54em}h1{font-size:22px;margin:.4em 0 0}h4{margin:1.5em 0 0}\n"
    "h2{font-size:20px;margin-top:2em;border-bottom:1px solid #ddd}\n"
    "h1+h2{font-size:16px;margin:0 0 .5em}\n"
    ".findings,.warning,.caveats{font-size:14px;line-height:1.4;overflow-wrap:anywhere}\n"
    ".findings{display:grid;gap:.6em;grid-template-columns:repeat(auto-fit,minmax(16em,1fr))}\n"
    ".findings p,.warning p{margin:0;padding:.5em .7em;background:#eef4f9}\n"
    ".warning p{margin-bottom:.6em;background:#fdf0e4}.caveats p{margin:.5em 0 0}\n"
    ".overview{display:grid;gap:0 "
    "2em;grid-template-columns:repeat(auto-fit,minmax(min(27em,100%),1fr))}\n"
    ".overview .table,.overview figure{margin:.7em 0 0}\n"
    ".overview td{line-height:1.15;padding:.25em .4em}.overview th{padding-inline:.4em}\n"
    ".overview td:first-child{white-space:normal;max-width:16em}\n"
    "figure{margin:1.5em 0;overflow-x:auto}img{max-width:max(100%,620px)}\n"
    "figcaption,caption{color:#555;font-size:14px;line-height:1.4;text-align:left;\n"
    "max-width:min(54em,100cqw);position:sticky;left:0}caption{padding-bottom:.5em}\n"
    ".table{overflow:auto;max-height:85vh;margin:1.5em 0;container-type:inline-size}\n"
    "table{border-collapse:collapse;font-size:14px;font-variant-numeric:tabular-nums;width:100%}\n"
    "th,td{padding:.15em .6em;text-align:left}td:first-child,.number{white-space:nowrap}\n"
    "th{cursor:pointer;position:sticky;top:0;background:#e8ebef}th.number{white-space:normal}\n"
    "th[aria-sort=ascending]::after{content:' \\25B2'}\n"
    "th[aria-sort=descending]::after{content:' \\25BC'}\n"
    "tbody tr:nth-child(even){background:#f7f8fa}.number{text-align:right}.failed{color:#a84400}\n"
    ".fold{border-top:1px solid #e4e4e4}summary,label{cursor:pointer}\n"
    ".fold>summary{padding:.25em 0;color:#555}\n"
    "summary h3{display:inline;font-size:16px;color:#222;margin-right:.5em}\n"
    "pre{background:#f5f6f8;padding:1em;overflow:auto}\n";

/* A profile's curves stretch to its width, and its text keeps its size. */
static const char profile_style[] =
    ".chooser{max-width:760px;font-size:13px;line-height:1.4;container-type:inline-size}\n"
    ".chooser h4{margin:0;text-align:center}.chooser p{margin:.4em 0}.off{display:none}\n"
    "h4 span{display:inline-block;font-weight:400}\n"
    ".plot{display:grid;grid-template-columns:auto 1fr;text-align:center;margin-bottom:.4em}\n"
    ".ordinate{writing-mode:vertical-rl;rotate:180deg}.abscissa{grid-column:2}\n"
    ".plot>svg{width:calc(100% - 50px);height:320px;margin:10px 18px 24px 32px}\n"
    ".overview .plot>svg{height:230px}.plot svg{overflow:visible}\n"
    ".chooser path{fill:none;vector-effect:non-scaling-stroke}.grid{stroke:#e4e4e4}\n"
    ".chooser text{text-anchor:middle;fill:#222}@container(width<30em){.minor{display:none}}\n"
    ".boxes{display:flex;flex-wrap:wrap}.boxes label{min-width:max(50%,min(15em,100%))}\n"
    ".boxes label{display:flex;align-items:center;gap:.3em;overflow-wrap:anywhere}\n"
    ".boxes svg{flex:none}.boxes input{margin:0}\n";

static const char narrow_style[] =
    "@media(max-width:50em){body{display:block}main{padding:0 .75em 2em}\n"
    "nav{position:static;width:auto;height:auto;padding:.2em .8em .6em;display:flex;gap:1em}\n"
    "nav a{white-space:nowrap}nav .level2{display:none}.table{max-height:none}\n"
    "th,td{padding:.15em .4em}.boxes label{padding:.2em 0}}\n"
    "@media print{body{display:block}nav,.chooser p{display:none}.table{max-height:none}\n"
    "img{max-width:min(100%,14cm)}figure{break-inside:avoid}table{font-size:10px}\n"
    ".table th{overflow-wrap:anywhere}}\n";

/* Failures and blanks sort last in either direction. */
static const char script[] =
    "for (const head of document.querySelectorAll('th')) {\n"
    "  head.tabIndex = 0;\n"
    "  head.onkeydown = event => event.key === 'Enter' && head.click();\n"
    "  head.onclick = () => {\n"
    "    const sign = head.getAttribute('aria-sort') === 'ascending' ? -1 : 1;\n"
    "    for (const other of head.parentNode.cells) other.removeAttribute('aria-sort');\n"
    "    head.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');\n"
    "    const body = head.closest('table').tBodies[0];\n"
    "    const last = cell => isNaN(cell.dataset.value) ? 2 : +cell.matches('.failed');\n"
    "    const order = (a, b) => 'value' in a.dataset\n"
    "      ? last(a) - last(b) || sign * (a.dataset.value - b.dataset.value) || 0\n"
    "      : sign * a.textContent.localeCompare(b.textContent, 'en', {numeric: true});\n"
    "    const at = head.cellIndex;\n"
    "    body.append(...[...body.rows].sort((a, b) => order(a.cells[at], b.cells[at])));\n"
    "  };\n"
    "}\n";

/* One choice of solvers holds for all the profiles. */
static const char choice[] =
    "const boxes = [...document.querySelectorAll('input[data-solver]')];\n"
    "const show = (box, on) => {\n"
    "  for (const part of document.querySelectorAll(`[data-solver=\"${box.dataset.solver}\"]`))\n"
    "    if (part.matches('input')) part.checked = on; else part.classList.toggle('off', !on);\n"
    "};\n"
    "for (const box of boxes) box.onchange = () => show(box, box.checked);\n"
    "for (const button of document.querySelectorAll('.chooser button'))\n"
    "  button.onclick = () => boxes.forEach(box => show(box,\n"
    "    button.value === 'all' || button.value === 'leaders' && box.defaultChecked));\n";

/* A link to a folded section opens it, and printing opens them all for its duration. */
static const char folding[] =
    "const unfold = hash => {\n"
    "  const fold = document.getElementById(hash.slice(1))?.closest('details');\n"
    "  if (fold) fold.open = true;\n"
    "};\n"
    "for (const link of document.querySelectorAll('nav a')) link.onclick = () => "
    "unfold(link.hash);\n"
    "(onhashchange = () => unfold(location.hash))();\n"
    "onbeforeprint = () => {\n"
    "  const closed = document.querySelectorAll('.fold:not([open])');\n"
    "  closed.forEach(fold => fold.open = true);\n"
    "  addEventListener('afterprint', () => closed.forEach(fold => fold.open = false), {once: "
    "true});\n"
    "};\n";

static const char preamble[] =
    "\\documentclass[a4paper]{article}\n"
    "\\usepackage[margin=2cm]{geometry}\n"
    "\\usepackage{booktabs,graphicx}\n"
    "\\setlength{\\parindent}{0pt}\n"
    "\\setlength{\\parskip}{1ex}\n"
    "\\raggedbottom\n"
    "\\makeatletter\n"
    "% A letter that the fonts lack is set as a question mark.\n"
    "\\def\\UTFviii@undefined@err#1{?}\n"
    "\\def\\TextSymbolUnavailable#1{?}\n"
    "% Tables and figures stay in place and shrink to fit; a heading keeps room for them.\n"
    "\\newcommand{\\room}{\\par\\vskip 0pt plus 0.5\\textheight\\penalty-100\n"
    "  \\vskip 0pt plus -0.5\\textheight}\n"
    "\\renewenvironment{table}[1][]{\\par\\minipage{\\linewidth}\\def\\@captype{table}}\n"
    "  {\\endminipage\\par\\medskip}\n"
    "\\renewenvironment{table*}{\\table}{\\endtable}\n"
    "\\newsavebox{\\cells}\\let\\unscaled\\tabular\\let\\endunscaled\\endtabular\n"
    "\\renewenvironment{tabular}[1]{\\begin{lrbox}{\\cells}\\unscaled{#1}}\n"
    "  {\\endunscaled\\end{lrbox}%\n"
    "   \\resizebox{\\ifdim\\wd\\cells>\\linewidth\\linewidth\\else\\wd\\cells\\fi}{!}"
    "{\\usebox\\cells}}\n"
    "\\newcommand{\\plot}[2]{\\par\\begin{minipage}{\\linewidth}\\centering\n"
    "  \\def\\@captype{figure}\\IfFileExists{#1.pdf}\n"
    "    {\\includegraphics[width=\\plotwidth,height=0.9\\textheight,keepaspectratio]{#1.pdf}}\n"
    "    {\\fbox{Not drawn: run gnuplot on \\texttt{#1.gp}}}\n"
    "  \\if\\relax\\detokenize{#2}\\relax\\else\\caption{#2}\\fi\\end{minipage}\\par\\medskip}\n"
    "\\makeatother\n";

/* Only on need, since these fonts are often bitmaps. */
static const char cyrillic[] = "\\IfFileExists{t2aenc.def}{\\usepackage[T2A]{fontenc}}{}\n";

static void write_html(const mb_document *document, const char *title, mb_buffer *out) {
    mb_put(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n<title>");
    mb_put_xml(out, title);
    mb_putf(out,
            "</title>\n<style>\n%s%s%s</style>\n</head>\n<body>\n<nav>\n%s</nav>\n<main>\n<h1>",
            style, profile_style, narrow_style, mb_buffer_text(&document->contents));
    mb_put_xml(out, title);
    mb_put(out, "</h1>\n");
    mb_put(out, mb_buffer_text(&document->body));
    mb_putf(out, "</main>\n<script>\n%s%s%s</script>\n</body>\n</html>\n", script, choice, folding);
}

void mb_document_write(const mb_document *document, const char *title, mb_buffer *out) {
    const char *body = mb_buffer_text(&document->body);
    out->failed |= document->body.failed || document->contents.failed;
    if (document->markup == MB_AS_HTML) {
        write_html(document, title, out);
    } else if (document->markup == MB_AS_LATEX) {
        double width = document->figures->options.width;
        mb_putf(out,
                "%s%s\\newlength{\\plotwidth}\\setlength{\\plotwidth}{%.3fin}\n"
                "\\begin{document}\n{\\LARGE ",
                preamble, strpbrk(body, "\xD0\xD1") || strpbrk(title, "\xD0\xD1") ? cyrillic : "",
                width > 0 ? fmin(width, TEXT_WIDTH) : 0.7 * TEXT_WIDTH);
        mb_put_latex(out, title);
        mb_putf(out, "\\par}\n\n%s\\end{document}\n", body);
    } else {
        mb_put(out, "# ");
        mb_put_markdown(out, title);
        mb_putf(out, "\n\n%s", body);
    }
}
