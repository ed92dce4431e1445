/* The LaTeX reader. Tokens are written with blanks between them: a formula as <NAME ... >, text
   inside it likewise, an environment as (NAME ... NAME), a paragraph as ¶ and a section as §. */
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "audit/tex/document.h"
#include "base/memory.h"
#include "support/folder.h"
#include "support/suite.h"

static void put_token(kkb_buffer *out, const kkb_tex_token *token)
{
    static const char *const before[] = {"", "", "<", ">", "<", ">", "(", "", "", "¶", "§", "%"};
    kkb_tex_kind kind = token->kind;
    kkb_put(out, before[kind]);
    if (kind != KKB_TEX_MATH_END && kind != KKB_TEX_TEXT_END && kind != KKB_TEX_SECTION)
        kkb_put(out, token->text);
    if (kind == KKB_TEX_END)
        kkb_put_char(out, ')');
}

/* `warning` is a part of the only warning, or NULL for none. Clears the document. */
static void require(kkb_tex_document *document, const char *tokens, const char *warning)
{
    kkb_buffer text = {0};
    for (size_t i = 0; i < document->count; i++) {
        kkb_put(&text, i ? " " : "");
        put_token(&text, &document->tokens[i]);
    }
    const char *warnings = kkb_buffer_text(&document->warnings);
    ck_assert_str_eq(kkb_buffer_text(&text), tokens);
    REQUIRE(document->warning_count == (warning != NULL) && (!warning || strstr(warnings, warning)),
            "%s: the warnings are \"%s\"", tokens, warnings);
    kkb_buffer_clear(&text);
    kkb_tex_document_clear(document);
}

/* clang-format off */
static const char *const formulas[][2] = {
    {"\\frac12 \\tfrac{a}b", "\\frac { 1 } { 2 } \\frac { a } { b }"},
    {"C_j^\\mathrm S x^23", "C _ { j } ^ { \\mathrm { S } } x ^ { 2 } 3"},
    {"\\stackrel{(*)}= \\overset a\\leq", "\\stackrel { ( * ) } { = } \\stackrel { a } { \\le }"},
    {"\\sqrt[3]x \\sqrt\\frac12", "\\sqrt [ 3 ] { x } \\sqrt { \\frac { 1 } { 2 } }"},
    {"\\left|a\\middle|b\\right. \\bigl\\|c\\bigr\\| \\Big(\\big|",
     "\\lvert a \\mid b \\right. \\lVert c \\rVert ( |"},
    {"a:=b=:c<=d\\not=e\\mathrel{\\mathop:}=1,...",
     "a \\coloneqq b \\eqqcolon c \\le d \\ne e \\coloneqq 1 , \\dots"},
    {"f^\\prime g^{\\prime\\prime} x^\\star\\ast", "f ' g ' ' x ^ { * } \\ast"},
    {"{\\rm OPT}_{\\cal A}", "\\mathrm { O P T } _ { \\mathcal { A } }"},
    {"{{a}} {} {}^b \\hat{{c}} {a}{b}", "{ a } { } ^ { b } \\hat { c } { a } { b }"},
    {"\\textcolor{red}{a+b}^\\boxed{cd} \\smash[b]{e}", "a + b ^ { c d } e"},
    {"\\displaystyle\\sum\\limits\\!\\kern-2pt\\phantom{x}\\label{y}a", "\\sum a"},
    {"a\\;b~c\\ d\\qquad\\hspace*{1em}", "a \\, b \\, c \\, d \\quad \\quad"},
    {"α−β≤√2·∞", "\\alpha - \\beta \\le \\sqrt { 2 } \\cdot \\infty"},
    {"\\operatorname*{arg}x", "\\operatorname { a r g } x"},
    {"x_\\text{Max} \\mbox{if $y$}", "x _ { <\\text Max > } <\\mbox if <$ y > >"},
    {"\\begin{array}[t]{cc}a\\\\*[2pt][b]\\end{array}", "(array a \\\\ [ b ] array)"},
    {"\\begin{aligned}[a]\\end{aligned}", "(aligned [ a ] aligned)"},
    {"\\begin{dcases*}1&if $x$\\\\2&else\\end{dcases*}",
     "(cases 1 & <\\text if <$ x > > \\\\ 2 & <\\text else > cases)"},
    {"a\\begin{tikzcd}b\\end{tikzcd}", "a \\undefined"},
    {"a\\ifpdf b\\else c\\fi \\iff d", "a \\undefined \\iff d"},
};

/* The source, its tokens, and the warning if there is one. */
static const char *const documents[][3] = {
    {"Erd\\H{o}s's \\emph{5}\\%~of\\footnote{See \\cite[p]{k}.}\n\nB\\section*{C}D",
     "Erdos ' s 5 % of See \\ref . ¶ B § C ¶ D"},
    {"x\\documentclass{a}\\title{$t$}\\begin{document}b\\end{document}c", "b"},
    {"$a$$b$ $$c$$ \\(d\\) \\[e\\]", "<$ a > <$ b > <\\[ c > <$ d > <\\[ e >"},
    {"\\begin{alignat*}{2}a&=b\\tag*{T}\\\\\\intertext{so}c\\end{alignat*}",
     "<alignat a & = b <\\tag T > \\\\ <\\intertext so > c >"},
    {"\\begin{tabular}{l|l}a&b\\\\c\\end{tabular}", "(tabular a ¶ b ¶ c tabular)"},
    {"a% $\nb \\\\% $\n\\verb|$%| \\url{a%b} \\lstinline[c]!$! \\sout{$x$}d", "ab d"},
    {"a\\begin{verbatim}$ % {\\end{verbatim}b\\tikz\\draw(0,0);c", "a ¶ b ¶ c"},
    {"\\excludecomment{old}a\\begin{old}% kkbound: no\n\\end{old}b", "a ¶ b"},
    {"%% kkbound: one\n$a %kkbound: two \n$", "%one <$ a %two >"},
    {"\\newcommand*\\f[2][n]{#1+#2}$\\f a\\f[b]{cd}$", "<$ n + a b + c d >"},
    {"\\def\\p(#1,#2){#2#1}\\def\\q{ab}$\\p(x,{y,})^\\q\\frac\\q\\q$",
     "<$ y , x ^ { a } b \\frac { a b } { a b } >"},
    {"\\let\\t\\epsilon\\let\\epsilon\\varepsilon\\let\\varepsilon=\\t$\\epsilon\\varepsilon$",
     "<$ \\varepsilon \\epsilon >"},
    {"\\let\\old\\sqrt\\renewcommand{\\sqrt}[1]{2\\old{#1}}$\\sqrt x$", "<$ 2 \\sqrt { x } >"},
    {"\\def\\d#1#2{\\newcommand{{#1}}{{#2}}}\\d{\\a}{k}$\\a$", "<$ { k } >"},
    {"\\def\\a{1}\\edef\\a{\\a2}\\providecommand\\a{3}$\\a$", "<$ 1 2 >"},
    {"\\DeclareMathOperator*{\\E}{E}\\DeclarePairedDelimiter\\abs{|}{|}$\\E\\abs*x\\abs[\\big]y$",
     "<$ \\operatorname { E } \\lvert x \\rvert \\lvert y \\rvert >"},
    {"\\NewDocumentCommand\\f{s o O{d} m}{\\IfBooleanT{#1}{S}\\IfNoValueTF{#2}{N}{#2}#3#4}"
     "$\\f x\\f*[a][b]y$", "<$ N d x S a b y >"},
    {"\\def\\be{\\begin{equation}}\\def\\ee{\\end{equation}}\\be a\\ee", "<equation a >"},
    {"\\newenvironment{e}{\\begin{align}}{\\end{align}}so\\begin{e}a\\end{e}", "so <align a >"},
    {"\\newenvironment{e}{\\equation}{\\endequation}\\begin{e}a\\end{e}", "<equation a >"},
    {"\\NewEnviron{e}{\\[\\BODY\\]}\\begin{e}a\\end{e}", "(e <\\[ a > e)"},
    {"\\newenvironment{h}{\\comment}{\\endcomment}\\begin{h}$\\end{h}a", "(h ¶ h) a"},
    {"\\newcommand\\R{\\ensuremath{r}\\xspace}\\R $\\R$", "<$ r > <$ r >"},
    {"{\\def\\a{1}\\gdef\\b{2}}\\begin{x}\\def\\c{3}\\end{x}$\\a\\b\\c$", "(x x) <$ \\a 2 \\c >"},
    {"\\makeatletter\\def\\a{\\@ifstar\\a@s n}\\def\\a@s{s}\\makeatother$\\a*\\a$", "<$ s n >"},
    {"\\def\\d#1{\\expandafter\\def\\csname c#1\\endcsname{#1}}\\d A$\\cA$", "<$ A >"},
    {"\\newif\\iffull\\iffull a\\else b\\fi\\fulltrue\\iffull c\\else d\\fi", "b c"},
    {"\\iffalse\\ifx ab\\else$\\iff\\fi\\ifthenelse{}{}{}\\fi a\\if0 \\b\\fi", "a"},
    {"\\def\\v{1}\\ifnum\\v=1 a\\else b\\fi$\\ifmmode c\\fi\\mathchoice defg$", "a <$ c d >"},
    {"\\ifpdf\\def\\a{1}\\def\\b{3}\\else\\def\\a{2}\\def\\b{3}\\fi$\\a\\b$", "<$ \\a 3 >"},
    {"\\def\\a{0}\\iftoggle{t}{\\def\\a{1}}{}\\def\\b{\\futurelet}$\\a\\b$", "<$ \\a \\b >"},
    {"\\def\\a{x{\\a}}\n$1+\\a+2$ b", "<$ 1 + \\undefined + 2 > b", "t:2: \\a is left out"},
    {"\\def\\a#1{\\a{#1#1}}$\\a x$", "<$ \\undefined >", "recursive"},
    {"\\def\\a#1{#1#1}\\a\\a b", "b", "recursive"},
    {"\\def\\a{\\a}\\def\\all#1{#1}\\all{$x$ \\a $y$}", "<$ x > <$ y >", "recursive"},
    {"$a$\n\n$b and $c$ \\[d\\] $e$\n\n$f$", "<$ a > ¶ c ¶ <\\[ d > ¶ <$ f >",
     "t:3: this formula"},
    {"\\[a\n\nb\\]", "b", "t:1: this formula is left out: it is not closed"},
    {"a\\begin{align}{b\\end{align}$c$", "a ¶ <$ c >", "unbalanced"},
    {"a\\[b}c\\]d", "a ¶ d", "unbalanced"},
    {"\\begin{p}$a\\end{p}b", "(p ¶ p) b", "not closed"},
    {"a\n\\iffalse b", "a", "t:2: this conditional has no \\fi"},
    {"a\\begin{comment}b", "a ¶", "has no end"},
    {"a\\input{b}", "a ¶", "cannot find the file b"},
};
/* clang-format on */

START_TEST(spells_formulas_in_one_way)
{
    kkb_buffer source = {0}, tokens = {0};
    kkb_tex_document document;
    kkb_put_format(&source, "\\[%s\\]", formulas[_i][0]);
    kkb_put_format(&tokens, "<\\[ %s >", formulas[_i][1]);
    kkb_tex_read_text(&document, "t", source.data);
    require(&document, tokens.data, NULL);
    kkb_buffer_clear(&source);
    kkb_buffer_clear(&tokens);
}
END_TEST

START_TEST(reads_documents)
{
    kkb_tex_document document;
    kkb_tex_read_text(&document, "t", documents[_i][0]);
    require(&document, documents[_i][1], documents[_i][2]);
}
END_TEST

START_TEST(places_a_body_at_its_use_and_an_argument_where_it_stands)
{
    kkb_tex_document document;
    kkb_tex_read_text(&document, "t", "\\def\\f#1{a#1}\n$\\f{\nb}\\text{c }$\n% kkbound: d");
    const kkb_tex_token *tokens = document.tokens;
    ck_assert(tokens[1].line == 2 && tokens[2].line == 3 && tokens[2].follows_space);
    ck_assert(!tokens[4].follows_space && tokens[5].follows_space);
    ck_assert(tokens[7].line == 4 && !tokens[7].follows_space);
    require(&document, "<$ a b <\\text c > > %d", NULL);
}
END_TEST

static void read_repeated(kkb_tex_document *out, const char *head, const char *part, int count,
                          const char *tail)
{
    kkb_buffer source = {0};
    kkb_put(&source, head);
    for (int i = 0; i < count; i++)
        kkb_put(&source, part);
    kkb_put(&source, tail);
    kkb_tex_read_text(out, "t", source.data);
    kkb_buffer_clear(&source);
}

START_TEST(drops_what_is_nested_too_deeply)
{
    static const char *const parts[] = {"\\hat", "{", "\\text{$", "\\begin{a}", "\\frac{"};
    for (size_t i = 0; i < KKB_COUNT(parts); i++) {
        kkb_tex_document document;
        read_repeated(&document, "\\[", parts[i], 3000, " x\\]\n\n$y$");
        require(&document, "<$ y >", "nested too deeply");
    }
}
END_TEST

START_TEST(a_runaway_macro_costs_little_after_its_first_use)
{
    kkb_tex_document document;
    read_repeated(&document,
                  "\\def\\t#1{#1#1#1#1#1#1#1#1}\\def\\a{\\t{\\t{\\t{\\t{\\t{\\t{\\t{\\t x}}}}}}}}"
                  "\\def\\b{y}",
                  "$\\a\\b$ ", 5000, "");
    ck_assert_uint_eq(document.warning_count, 5000);
    ck_assert_uint_eq(document.count, 20000);
    ck_assert_str_eq(document.tokens[document.count - 2].text, "y");
    kkb_tex_document_clear(&document);
}
END_TEST

static void require_file(const char *path, const char *root, const char *tokens,
                         const char *warning)
{
    kkb_tex_document document;
    kkb_error error;
    ck_assert_int_eq(kkb_tex_read_file(&document, path, root, &error), KKB_OK);
    require(&document, tokens, warning);
}

START_TEST(joins_files)
{
    test_folder folder = test_folder_new();
    mkdir(test_folder_path(&folder, "sub"), 0700);
    test_folder_write(&folder, "one.sty", "\\def\\x{1}\\def\\section{lost}$ junk \\input{none}");
    test_folder_write(&folder, "two.sty", "\\let\\y@\\x\\def\\y{\\y@}\\def\\frac{\\@f}{\\iffalse");
    test_folder_write(&folder, "a.tex", "A\\endinput B\nC");
    test_folder_write(&folder, "sub/b.tex", "\\input c ");
    test_folder_write(&folder, "sub/c.tex", "near ");
    test_folder_write(&folder, "sub/a.tex", "imported ");
    test_folder_write(&folder, "sub/d.tex", "\\input{a}");
    test_folder_write(&folder, "s.tex",
                      "\\documentclass[m]{subfiles}no\\begin{document} S\\end{document}no");
    const char *path = test_folder_write(
        &folder, "m.tex",
        "\\documentclass{article}\\usepackage[o]{amsmath, one,two}\\begin{document}\\section{}"
        "$\\frac\\x\\y$\\input{a.tex} \\include{sub/b}\\import{sub}{d}\\subfile{s} end"
        "\\InputIfFileExists{none}{}{}\\end{document}");
    require_file(path, NULL, "§ ¶ <$ \\frac { 1 } { 1 } > A B near imported S end ¶", NULL);
    test_folder_clear(&folder);
}
END_TEST

START_TEST(decodes_each_file)
{
    static const char utf16[] = "\xFF\xFE$\0\xB1\x03$\0";
    test_folder folder = test_folder_new();
    FILE *file = fopen(test_folder_path(&folder, "wide.tex"), "wb");
    ck_assert(file && fwrite(utf16, 1, sizeof utf16 - 1, file) && fclose(file) == 0);
    test_folder_write(&folder, "bad.tex", "\xFF\xFE\x01");
    const char *path =
        test_folder_write(&folder, "m.tex", "caf\xE9\r\n\r\n\\input{wide}\r\n\\input{bad}");
    require_file(path, NULL, "café ¶ <$ \\alpha > ¶", "m.tex:4: ");
    test_folder_clear(&folder);
}
END_TEST

START_TEST(refuses_files_that_it_should_not_read)
{
    test_folder folder = test_folder_new();
    mkdir(test_folder_path(&folder, "in"), 0700);
    const char *outside = test_folder_write(&folder, "inner.tex", "out");
    ck_assert_int_eq(symlink(outside, test_folder_path(&folder, "in/link.tex")), 0);
    ck_assert_int_eq(mkfifo(test_folder_path(&folder, "in/pipe.tex"), 0600), 0);
    const char *path = test_folder_write(&folder, "in/m.tex", "\\input{../inner}");
    require_file(path, NULL, "", "--root FOLDER");
    require_file(path, folder.path, "out", NULL);
    test_folder_write(&folder, "in/m.tex", "\\input{link}");
    require_file(path, NULL, "", "--root FOLDER");
    test_folder_write(&folder, "in/m.tex", "\\input{pipe}");
    require_file(path, NULL, "", "not a regular file");
    test_folder_write(&folder, "in/m.tex", "a\\input{in/m}b");
    require_file(path, NULL, "a ¶ b", "includes itself");

    kkb_tex_document document;
    kkb_error error;
    const char *missing = test_folder_path(&folder, "none");
    ck_assert_int_eq(kkb_tex_read_file(&document, missing, NULL, &error), KKB_IO);
    kkb_tex_document_clear(&document);
    ck_assert_int_eq(kkb_tex_read_file(&document, path, missing, &error), KKB_IO);
    kkb_tex_document_clear(&document);
    test_folder_clear(&folder);
}
END_TEST

START_TEST(files_that_double_at_each_level_stay_small)
{
    test_folder folder = test_folder_new();
    const char *path = NULL;
    for (int i = 40; i >= 0; i--) {
        char name[32], text[64];
        snprintf(name, sizeof name, "%d.tex", i);
        snprintf(text, sizeof text, "a \\input{%d}\\input{%d}", i + 1, i + 1);
        path = test_folder_write(&folder, name, text);
    }
    kkb_tex_document document;
    kkb_error error;
    ck_assert_int_eq(kkb_tex_read_file(&document, path, NULL, &error), KKB_OK);
    ck_assert(document.count < 3000 && strstr(document.warnings.data, "too often"));
    kkb_tex_document_clear(&document);
    test_folder_clear(&folder);
}
END_TEST

Suite *audit_tex_suite(void)
{
    Suite *suite = TEST_SUITE("audit/tex", places_a_body_at_its_use_and_an_argument_where_it_stands,
                              drops_what_is_nested_too_deeply,
                              a_runaway_macro_costs_little_after_its_first_use, joins_files,
                              decodes_each_file, refuses_files_that_it_should_not_read,
                              files_that_double_at_each_level_stay_small);
    test_suite_loop(suite, spells_formulas_in_one_way, KKB_COUNT(formulas));
    return test_suite_loop(suite, reads_documents, KKB_COUNT(documents));
}
