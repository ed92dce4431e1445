#include "report/format/latex_symbols.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"

typedef struct {
    uint32_t code;
    const char *latex;
} symbol;

/* In ascending order. Braces keep [ and * from becoming arguments of the \\ before them, and
   quotation marks from forming ligatures. */
static const symbol symbols[] = {{0x0022, "\\texttt{\\char34}"},
                                 {0x0023, "\\#"},
                                 {0x0024, "$\\$$"},
                                 {0x0025, "\\%"},
                                 {0x0026, "\\&"},
                                 {0x002A, "{*}"},
                                 {0x003C, "$<$"},
                                 {0x003E, "$>$"},
                                 {0x005B, "{[}"},
                                 {0x005C, "$\\backslash$"},
                                 {0x005D, "{]}"},
                                 {0x005E, "\\textasciicircum{}"},
                                 {0x005F, "\\_"},
                                 {0x0060, "{`}"},
                                 {0x007B, "$\\{$"},
                                 {0x007C, "$|$"},
                                 {0x007D, "$\\}$"},
                                 {0x007E, "$\\sim$"},
                                 {0x00A0, "~"},
                                 {0x00A7, "$\\mathsection$"},
                                 {0x00AC, "$\\neg$"},
                                 {0x00B0, "$^\\circ$"},
                                 {0x00B1, "$\\pm$"},
                                 {0x00B2, "$^2$"},
                                 {0x00B3, "$^3$"},
                                 {0x00B5, "$\\mu$"},
                                 {0x00B7, "$\\cdot$"},
                                 {0x00B9, "$^1$"},
                                 {0x00BC, "$\\frac14$"},
                                 {0x00BD, "$\\frac12$"},
                                 {0x00BE, "$\\frac34$"},
                                 {0x00D7, "$\\times$"},
                                 {0x00F7, "$\\div$"},
                                 {0x0391, "A"},
                                 {0x0392, "B"},
                                 {0x0393, "$\\Gamma$"},
                                 {0x0394, "$\\Delta$"},
                                 {0x0395, "E"},
                                 {0x0396, "Z"},
                                 {0x0397, "H"},
                                 {0x0398, "$\\Theta$"},
                                 {0x0399, "I"},
                                 {0x039A, "K"},
                                 {0x039B, "$\\Lambda$"},
                                 {0x039C, "M"},
                                 {0x039D, "N"},
                                 {0x039E, "$\\Xi$"},
                                 {0x039F, "O"},
                                 {0x03A0, "$\\Pi$"},
                                 {0x03A1, "P"},
                                 {0x03A3, "$\\Sigma$"},
                                 {0x03A4, "T"},
                                 {0x03A5, "$\\Upsilon$"},
                                 {0x03A6, "$\\Phi$"},
                                 {0x03A7, "X"},
                                 {0x03A8, "$\\Psi$"},
                                 {0x03A9, "$\\Omega$"},
                                 {0x03B1, "$\\alpha$"},
                                 {0x03B2, "$\\beta$"},
                                 {0x03B3, "$\\gamma$"},
                                 {0x03B4, "$\\delta$"},
                                 {0x03B5, "$\\varepsilon$"},
                                 {0x03B6, "$\\zeta$"},
                                 {0x03B7, "$\\eta$"},
                                 {0x03B8, "$\\theta$"},
                                 {0x03B9, "$\\iota$"},
                                 {0x03BA, "$\\kappa$"},
                                 {0x03BB, "$\\lambda$"},
                                 {0x03BC, "$\\mu$"},
                                 {0x03BD, "$\\nu$"},
                                 {0x03BE, "$\\xi$"},
                                 {0x03BF, "$o$"},
                                 {0x03C0, "$\\pi$"},
                                 {0x03C1, "$\\rho$"},
                                 {0x03C2, "$\\varsigma$"},
                                 {0x03C3, "$\\sigma$"},
                                 {0x03C4, "$\\tau$"},
                                 {0x03C5, "$\\upsilon$"},
                                 {0x03C6, "$\\varphi$"},
                                 {0x03C7, "$\\chi$"},
                                 {0x03C8, "$\\psi$"},
                                 {0x03C9, "$\\omega$"},
                                 {0x03D1, "$\\vartheta$"},
                                 {0x03D5, "$\\phi$"},
                                 {0x03D6, "$\\varpi$"},
                                 {0x03F1, "$\\varrho$"},
                                 {0x03F5, "$\\epsilon$"},
                                 {0x2009, "\\,"},
                                 {0x2013, "\\textendash{}"},
                                 {0x2014, "\\textemdash{}"},
                                 {0x2016, "$\\|$"},
                                 {0x2018, "{`}"},
                                 {0x2019, "{'}"},
                                 {0x201C, "\\textquotedblleft{}"},
                                 {0x201D, "\\textquotedblright{}"},
                                 {0x2022, "$\\bullet$"},
                                 {0x2026, "\\dots{}"},
                                 {0x202F, "\\,"},
                                 {0x2032, "$'$"},
                                 {0x2070, "$^0$"},
                                 {0x2074, "$^4$"},
                                 {0x2075, "$^5$"},
                                 {0x2076, "$^6$"},
                                 {0x2077, "$^7$"},
                                 {0x2078, "$^8$"},
                                 {0x2079, "$^9$"},
                                 {0x207A, "$^+$"},
                                 {0x207B, "$^-$"},
                                 {0x2080, "$_0$"},
                                 {0x2081, "$_1$"},
                                 {0x2082, "$_2$"},
                                 {0x2083, "$_3$"},
                                 {0x2084, "$_4$"},
                                 {0x2085, "$_5$"},
                                 {0x2086, "$_6$"},
                                 {0x2087, "$_7$"},
                                 {0x2088, "$_8$"},
                                 {0x2089, "$_9$"},
                                 {0x2113, "$\\ell$"},
                                 {0x2115, "$\\mathbf{N}$"},
                                 {0x211A, "$\\mathbf{Q}$"},
                                 {0x211D, "$\\mathbf{R}$"},
                                 {0x2124, "$\\mathbf{Z}$"},
                                 {0x2153, "$\\frac13$"},
                                 {0x2154, "$\\frac23$"},
                                 {0x2190, "$\\leftarrow$"},
                                 {0x2192, "$\\to$"},
                                 {0x2194, "$\\leftrightarrow$"},
                                 {0x21A6, "$\\mapsto$"},
                                 {0x21D0, "$\\Leftarrow$"},
                                 {0x21D2, "$\\Rightarrow$"},
                                 {0x21D4, "$\\Leftrightarrow$"},
                                 {0x2200, "$\\forall$"},
                                 {0x2202, "$\\partial$"},
                                 {0x2203, "$\\exists$"},
                                 {0x2205, "$\\emptyset$"},
                                 {0x2206, "$\\Delta$"},
                                 {0x2207, "$\\nabla$"},
                                 {0x2208, "$\\in$"},
                                 {0x2209, "$\\notin$"},
                                 {0x220F, "$\\prod$"},
                                 {0x2211, "$\\sum$"},
                                 {0x2212, "$-$"},
                                 {0x2213, "$\\mp$"},
                                 {0x2217, "$\\ast$"},
                                 {0x2218, "$\\circ$"},
                                 {0x221A, "$\\surd$"},
                                 {0x221B, "$^3\\surd$"},
                                 {0x221E, "$\\infty$"},
                                 {0x2227, "$\\wedge$"},
                                 {0x2228, "$\\vee$"},
                                 {0x2229, "$\\cap$"},
                                 {0x222A, "$\\cup$"},
                                 {0x222B, "$\\int$"},
                                 {0x223C, "$\\sim$"},
                                 {0x2243, "$\\simeq$"},
                                 {0x2245, "$\\cong$"},
                                 {0x2248, "$\\approx$"},
                                 {0x2260, "$\\ne$"},
                                 {0x2261, "$\\equiv$"},
                                 {0x2264, "$\\le$"},
                                 {0x2265, "$\\ge$"},
                                 {0x226A, "$\\ll$"},
                                 {0x226B, "$\\gg$"},
                                 {0x2282, "$\\subset$"},
                                 {0x2283, "$\\supset$"},
                                 {0x2286, "$\\subseteq$"},
                                 {0x2287, "$\\supseteq$"},
                                 {0x22C5, "$\\cdot$"},
                                 {0x22EF, "$\\cdots$"},
                                 {0x2308, "$\\lceil$"},
                                 {0x2309, "$\\rceil$"},
                                 {0x230A, "$\\lfloor$"},
                                 {0x230B, "$\\rfloor$"},
                                 {0x27E8, "$\\langle$"},
                                 {0x27E9, "$\\rangle$"},
                                 {0x2A7D, "$\\le$"},
                                 {0x2A7E, "$\\ge$"}};

static int compare_codes(const void *a, const void *b)
{
    return (int)((const symbol *)a)->code - (int)((const symbol *)b)->code;
}

static bool is_among(uint32_t code, const uint16_t *codes)
{
    while (*codes && *codes != code)
        codes++;
    return *codes != 0;
}

/* Whether LaTeX knows it as a letter, in UTF-8. */
static bool is_latin(uint32_t code)
{
    static const uint16_t unknown[] = {0x126, 0x127, 0x138, 0x13F, 0x140,
                                       0x149, 0x166, 0x167, 0x17F, 0};
    return (code >= 0xC0 && code < 0x180 && !is_among(code, unknown)) ||
           (code >= 0x218 && code <= 0x21B);
}

/* Eth, thorn, eng, the barred D and the ogonek are errors under OT1. */
static bool needs_t1(uint32_t code)
{
    static const uint16_t codes[] = {0xD0,  0xDE,  0xF0,  0xFE,  0x104, 0x105, 0x110, 0x111, 0x118,
                                     0x119, 0x12E, 0x12F, 0x14A, 0x14B, 0x172, 0x173, 0};
    return is_among(code, codes);
}

static const symbol *find_symbol(uint32_t code)
{
    symbol key = {code, NULL};
    return bsearch(&key, symbols, KKB_COUNT(symbols), sizeof key, compare_codes);
}

bool kkb_latex_has_glyph(uint32_t code)
{
    return (code >= ' ' && code <= '~') || is_latin(code) || find_symbol(code);
}

void kkb_put_latex_character(kkb_buffer *out, uint32_t code)
{
    const symbol *found = find_symbol(code);
    if (found) {
        kkb_put(out, found->latex);
    } else if (needs_t1(code)) {
        kkb_put(out, "{\\fontencoding{T1}\\selectfont ");
        kkb_put_utf8(out, code);
        kkb_put_char(out, '}');
    } else if (kkb_latex_has_glyph(code)) {
        kkb_put_utf8(out, code);
    } else {
        kkb_put_format(out, "U+%04X", (unsigned)code);
    }
}
