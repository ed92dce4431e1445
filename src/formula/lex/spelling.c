/* How symbols and spacing are spelled. */
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "formula/lex/lexer.h"
#include "number/rational.h"

typedef struct {
    const char *text;
    kkb_token_kind kind;
    int value;
} symbol;

/* A longer spelling stands before its prefix. */
static const symbol symbols[] = {
    {"(", KKB_TOKEN_OPEN, KKB_ROUND_BRACKET},
    {")", KKB_TOKEN_CLOSE, KKB_ROUND_BRACKET},
    {",", KKB_TOKEN_COMMA, 0},
    {"+", KKB_TOKEN_PLUS, 0},
    {"->", KKB_TOKEN_ARROW, 0},
    {"-", KKB_TOKEN_MINUS, 0},
    {"**", KKB_TOKEN_CARET, 0},
    {"*", KKB_TOKEN_TIMES, 0},
    {"/", KKB_TOKEN_DIVIDE, 0},
    {"^", KKB_TOKEN_CARET, 0},
    {"_", KKB_TOKEN_UNDERSCORE, 0},
    {"|", KKB_TOKEN_BAR, 0},
    {"[", KKB_TOKEN_OPEN, KKB_SQUARE_BRACKET},
    {"]", KKB_TOKEN_CLOSE, KKB_SQUARE_BRACKET},
    {"{", KKB_TOKEN_OPEN, KKB_TEX_GROUP},
    {"}", KKB_TOKEN_CLOSE, KKB_TEX_GROUP},
    {"<=", KKB_TOKEN_RELATION, KKB_NONPOSITIVE},
    {"<", KKB_TOKEN_RELATION, KKB_NEGATIVE},
    {">=", KKB_TOKEN_RELATION, KKB_NONNEGATIVE},
    {">", KKB_TOKEN_RELATION, KKB_POSITIVE},
    {"==", KKB_TOKEN_RELATION, KKB_ZERO},
    {"=", KKB_TOKEN_RELATION, KKB_ZERO},
    {":=", KKB_TOKEN_RELATION, KKB_ZERO},
    {"!=", KKB_TOKEN_RELATION, KKB_NONZERO},
    {"!", KKB_TOKEN_FACTORIAL, 0},
    {"~", KKB_TOKEN_RELATION, KKB_APPROXIMATELY},
    {"\\{", KKB_TOKEN_OPEN, KKB_CURLY_BRACKET},
    {"\\}", KKB_TOKEN_CLOSE, KKB_CURLY_BRACKET},
    {"\\lbrace", KKB_TOKEN_OPEN, KKB_CURLY_BRACKET},
    {"\\rbrace", KKB_TOKEN_CLOSE, KKB_CURLY_BRACKET},
    {"\\lbrack", KKB_TOKEN_OPEN, KKB_SQUARE_BRACKET},
    {"\\rbrack", KKB_TOKEN_CLOSE, KKB_SQUARE_BRACKET},
    {"\\lvert", KKB_TOKEN_OPEN, KKB_BARS},
    {"\\rvert", KKB_TOKEN_CLOSE, KKB_BARS},
    {"\\vert", KKB_TOKEN_BAR, 0},
    {"∣", KKB_TOKEN_BAR, 0},
    {"\\lfloor", KKB_TOKEN_OPEN, KKB_FLOOR_BRACKET},
    {"\\rfloor", KKB_TOKEN_CLOSE, KKB_FLOOR_BRACKET},
    {"\\lceil", KKB_TOKEN_OPEN, KKB_CEIL_BRACKET},
    {"\\rceil", KKB_TOKEN_CLOSE, KKB_CEIL_BRACKET},
    {"⌊", KKB_TOKEN_OPEN, KKB_FLOOR_BRACKET},
    {"⌋", KKB_TOKEN_CLOSE, KKB_FLOOR_BRACKET},
    {"⌈", KKB_TOKEN_OPEN, KKB_CEIL_BRACKET},
    {"⌉", KKB_TOKEN_CLOSE, KKB_CEIL_BRACKET},
    {"\\cdot", KKB_TOKEN_TIMES, 0},
    {"\\times", KKB_TOKEN_TIMES, 0},
    {"\\ast", KKB_TOKEN_TIMES, 0},
    {"·", KKB_TOKEN_TIMES, 0},
    {"⋅", KKB_TOKEN_TIMES, 0},
    {"∙", KKB_TOKEN_TIMES, 0},
    {"×", KKB_TOKEN_TIMES, 0},
    {"∗", KKB_TOKEN_TIMES, 0},
    {"\\div", KKB_TOKEN_DIVIDE, 0},
    {"÷", KKB_TOKEN_DIVIDE, 0},
    {"∕", KKB_TOKEN_DIVIDE, 0},
    {"⁄", KKB_TOKEN_DIVIDE, 0},
    {"−", KKB_TOKEN_MINUS, 0},
    {"–", KKB_TOKEN_MINUS, 0},
    {"‐", KKB_TOKEN_MINUS, 0},
    {"\\frac{\\partial}{\\partial", KKB_TOKEN_DERIVATIVE, 1},
    {"\\frac{\\partial^2}{\\partial", KKB_TOKEN_DERIVATIVE, 2},
    {"\\frac{\\partial^{2}}{\\partial", KKB_TOKEN_DERIVATIVE, 2},
    {"\\frac{\\mathrm{d}}{\\mathrm{d}", KKB_TOKEN_DERIVATIVE, 1},
    {"\\frac", KKB_TOKEN_FRAC, 0},
    {"\\tfrac", KKB_TOKEN_FRAC, 0},
    {"\\dfrac", KKB_TOKEN_FRAC, 0},
    {"\\cfrac", KKB_TOKEN_FRAC, 0},
    {"\\nicefrac", KKB_TOKEN_FRAC, 0},
    {"\\sfrac", KKB_TOKEN_FRAC, 0},
    {"\\binom", KKB_TOKEN_BINOM, 0},
    {"\\tbinom", KKB_TOKEN_BINOM, 0},
    {"\\dbinom", KKB_TOKEN_BINOM, 0},
    {"\\over", KKB_TOKEN_OVER, 0},
    {"\\choose", KKB_TOKEN_OVER, 1},
    {"%", KKB_TOKEN_PERCENT, 0},
    {"\\%", KKB_TOKEN_PERCENT, 0},
    {"\\sqrt", KKB_TOKEN_SQRT, 0},
    {"√", KKB_TOKEN_RADICAL, 2},
    {"∛", KKB_TOKEN_RADICAL, 3},
    {"∜", KKB_TOKEN_RADICAL, 4},
    {"\\le", KKB_TOKEN_RELATION, KKB_NONPOSITIVE},
    {"\\ge", KKB_TOKEN_RELATION, KKB_NONNEGATIVE},
    {"\\leq", KKB_TOKEN_RELATION, KKB_NONPOSITIVE},
    {"\\geq", KKB_TOKEN_RELATION, KKB_NONNEGATIVE},
    {"\\leqslant", KKB_TOKEN_RELATION, KKB_NONPOSITIVE},
    {"\\geqslant", KKB_TOKEN_RELATION, KKB_NONNEGATIVE},
    {"≤", KKB_TOKEN_RELATION, KKB_NONPOSITIVE},
    {"≥", KKB_TOKEN_RELATION, KKB_NONNEGATIVE},
    {"⩽", KKB_TOKEN_RELATION, KKB_NONPOSITIVE},
    {"⩾", KKB_TOKEN_RELATION, KKB_NONNEGATIVE},
    {"\\lt", KKB_TOKEN_RELATION, KKB_NEGATIVE},
    {"\\gt", KKB_TOKEN_RELATION, KKB_POSITIVE},
    {"\\ne", KKB_TOKEN_RELATION, KKB_NONZERO},
    {"\\neq", KKB_TOKEN_RELATION, KKB_NONZERO},
    {"≠", KKB_TOKEN_RELATION, KKB_NONZERO},
    {"\\coloneqq", KKB_TOKEN_RELATION, KKB_ZERO},
    {"\\coloneq", KKB_TOKEN_RELATION, KKB_ZERO},
    {"\\triangleq", KKB_TOKEN_RELATION, KKB_ZERO},
    {"≔", KKB_TOKEN_RELATION, KKB_ZERO},
    {"\\approx", KKB_TOKEN_RELATION, KKB_APPROXIMATELY},
    {"≈", KKB_TOKEN_RELATION, KKB_APPROXIMATELY},
    {"\\in", KKB_TOKEN_IN, 0},
    {"∈", KKB_TOKEN_IN, 0},
    {"\\dots", KKB_TOKEN_DOTS, 0},
    {"\\dotsc", KKB_TOKEN_DOTS, 0},
    {"\\ldots", KKB_TOKEN_DOTS, 0},
    {"\\cdots", KKB_TOKEN_DOTS, 0},
    {"\\dotsb", KKB_TOKEN_DOTS, 0},
    {"\\dotsm", KKB_TOKEN_DOTS, 0},
    {"⋯", KKB_TOKEN_DOTS, 0},
    {"...", KKB_TOKEN_DOTS, 0},
    {"…", KKB_TOKEN_DOTS, 0},
    {"..", KKB_TOKEN_RANGE, 0},
    {"\\to", KKB_TOKEN_ARROW, 0},
    {"\\rightarrow", KKB_TOKEN_ARROW, 0},
    {"\\longrightarrow", KKB_TOKEN_ARROW, 0},
    {"→", KKB_TOKEN_ARROW, 0},
    {"\\downarrow", KKB_TOKEN_ARROW, 1},
    {"\\searrow", KKB_TOKEN_ARROW, 1},
    {"↓", KKB_TOKEN_ARROW, 1},
    {"↘", KKB_TOKEN_ARROW, 1},
    {"\\uparrow", KKB_TOKEN_ARROW, -1},
    {"\\nearrow", KKB_TOKEN_ARROW, -1},
    {"↑", KKB_TOKEN_ARROW, -1},
    {"↗", KKB_TOKEN_ARROW, -1},
    {"\\mathbb{R}", KKB_TOKEN_NUMBER_SET, 'R'},
    {"\\mathbb R", KKB_TOKEN_NUMBER_SET, 'R'},
    {"\\R", KKB_TOKEN_NUMBER_SET, 'R'},
    {"ℝ", KKB_TOKEN_NUMBER_SET, 'R'},
    {"\\mathbb{Z}", KKB_TOKEN_NUMBER_SET, 'Z'},
    {"\\mathbb Z", KKB_TOKEN_NUMBER_SET, 'Z'},
    {"\\Z", KKB_TOKEN_NUMBER_SET, 'Z'},
    {"ℤ", KKB_TOKEN_NUMBER_SET, 'Z'},
    {"\\mathbb{N}", KKB_TOKEN_NUMBER_SET, 'N'},
    {"\\mathbb N", KKB_TOKEN_NUMBER_SET, 'N'},
    {"\\N", KKB_TOKEN_NUMBER_SET, 'N'},
    {"ℕ", KKB_TOKEN_NUMBER_SET, 'N'},
    {"\\mid", KKB_TOKEN_SUCH_THAT, 0},
    {"\\begin{cases}", KKB_TOKEN_CASES, 0},
    {"\\begin{dcases}", KKB_TOKEN_CASES, 0},
    {"\\end{cases}", KKB_TOKEN_END_CASES, 0},
    {"\\end{dcases}", KKB_TOKEN_END_CASES, 0},
    {"½", KKB_TOKEN_FRACTION, 102},
    {"⅓", KKB_TOKEN_FRACTION, 103},
    {"⅔", KKB_TOKEN_FRACTION, 203},
    {"¼", KKB_TOKEN_FRACTION, 104},
    {"¾", KKB_TOKEN_FRACTION, 304},
    {"⅕", KKB_TOKEN_FRACTION, 105},
    {"⅖", KKB_TOKEN_FRACTION, 205},
    {"⅗", KKB_TOKEN_FRACTION, 305},
    {"⅘", KKB_TOKEN_FRACTION, 405},
    {"⅙", KKB_TOKEN_FRACTION, 106},
    {"⅚", KKB_TOKEN_FRACTION, 506},
    {"⅛", KKB_TOKEN_FRACTION, 108},
    {"⅜", KKB_TOKEN_FRACTION, 308},
    {"⅝", KKB_TOKEN_FRACTION, 508},
    {"⅞", KKB_TOKEN_FRACTION, 708},
};

static const struct {
    const char *text;
    kkb_op op;
} operators[] = {{"\\sum", KKB_OP_SUM},
                 {"∑", KKB_OP_SUM},
                 {"\\prod", KKB_OP_PRODUCT},
                 {"∏", KKB_OP_PRODUCT},
                 {"\\int", KKB_OP_INTEGRAL},
                 {"∫", KKB_OP_INTEGRAL},
                 {"\\lim", KKB_OP_LIMIT},
                 {"\\sup", KKB_OP_MAXIMUM},
                 {"\\inf", KKB_OP_MINIMUM},
                 {"\\arg\\max", KKB_OP_ARGMAX},
                 {"\\argmax", KKB_OP_ARGMAX},
                 {"\\operatorname*{arg\\,max}", KKB_OP_ARGMAX},
                 {"\\operatorname*{argmax}", KKB_OP_ARGMAX},
                 {"\\arg\\min", KKB_OP_ARGMIN},
                 {"\\argmin", KKB_OP_ARGMIN},
                 {"\\operatorname*{arg\\,min}", KKB_OP_ARGMIN},
                 {"\\operatorname*{argmin}", KKB_OP_ARGMIN}};

static const char *const spacing[] = {
    "$", "\\,", "\\;", "\\:", "\\!", "\\>", "\\ ", "\\\n", "\\(", "\\)", "\\[", "\\]", "\\quad",
    "\\qquad", "\\enspace", "\\thinspace", "\\displaystyle", "\\textstyle", "\\linebreak",
    "\\allowbreak", "\\nonumber", "\\notag", "\\qedhere", "\\ensuremath", "\\limits", "{}",
    "\\boxed", "\\left.", "\\right.", "\\medspace", "\\thickspace", "\\negthinspace",
    "\\negmedspace", "\\negthickspace", "\\enskip", "\\space", "\\nobreakspace", "\\hfill",
    "\\hfil", "\\\t", "\\\r", "\\/", "\\strut", "\\mathstrut", "\\scriptstyle",
    "\\scriptscriptstyle", "\\nolimits", "\\nobreak", "\\relax", "\\mathop{}",
    /* Spaces of other widths, and the invisible operators of PDF text. */
    "\xC2\xA0", "\xE2\x80\x82", "\xE2\x80\x83", "\xE2\x80\x85", "\xE2\x80\x86", "\xE2\x80\x89",
    "\xE2\x80\x8A", "\xE2\x80\x8B", "\xE2\x80\xAF", "\xE2\x81\xA1", "\xE2\x81\xA2", "\xE2\x80\x80",
    "\xE2\x80\x81", "\xE2\x80\x84", "\xE2\x80\x87", "\xE2\x80\x88", "\xE2\x81\x9F", "\xE2\x81\xA0",
    "\xE3\x80\x80", "\xEF\xBB\xBF"};

/* Commands whose argument holds no mathematics, and the displays that only frame a formula. */
static const char *const annotations[] = {"\\label{",   "\\tag{",      "\\tag*{",    "\\hspace{",
                                          "\\hspace*{", "\\vspace{",   "\\vspace*{", "\\mspace{",
                                          "\\phantom{", "\\hphantom{", "\\vphantom{"};
static const char *const displays[] = {
    "equation", "align", "aligned", "gather",   "multline",  "split",       "displaymath",
    "eqnarray", "math",  "flalign", "gathered", "multlined", "subequations"};

const char *kkb_match(const char *at, const char *end, const char *text)
{
    for (bool is_command = false; *text; text++, at++) {
        if (at >= end || *at != *text)
            return NULL;
        is_command = *text == '\\' || (is_command && kkb_is_letter(*text));
        if (!is_command || *text == '\\' || kkb_is_letter(text[1]))
            continue;
        if (at + 1 < end && kkb_is_letter(at[1]))
            return NULL;
        /* TeX itself writes a blank after a command's name. */
        while (text[1] && text[1] != ' ' && at + 1 < end && at[1] == ' ')
            at++;
    }
    return at;
}

const char *kkb_match_any(const char *at, const char *end, const char *const *texts, size_t count)
{
    for (size_t i = 0; i < count && at < end; i++) {
        const char *after = *at == *texts[i] ? kkb_match(at, end, texts[i]) : NULL;
        if (after)
            return after;
    }
    return NULL;
}

static const char *match_display(const char *at, const char *end)
{
    const char *name = kkb_match_any(at, end, (const char *[]){"\\begin{", "\\end{"}, 2);
    for (size_t i = 0; name && i < KKB_COUNT(displays); i++) {
        const char *after = kkb_match(name, end, displays[i]);
        after = after ? kkb_match_any(after, end, (const char *[]){"}", "*}"}, 2) : NULL;
        if (after)
            return after;
    }
    return NULL;
}

/* \kern-2pt, \mkern 3mu */
static const char *match_kern(const char *at, const char *end)
{
    static const char *const kerns[] = {"\\kern", "\\mkern", "\\hskip", "\\mskip"};
    static const char *const units[] = {"pt", "mu", "em", "ex", "mm", "cm"};
    at = kkb_match_any(at, end, kerns, KKB_COUNT(kerns));
    if (!at)
        return NULL;
    while (at < end && (kkb_is_space(*at) || *at == '-'))
        at++;
    const char *unit = kkb_scan_decimal(at, end);
    return unit > at
               ? kkb_match_any(unit + (unit < end && *unit == ' '), end, units, KKB_COUNT(units))
               : NULL;
}

static const char *match_annotation(const char *at, const char *end)
{
    const char *inside = kkb_match_any(at, end, annotations, KKB_COUNT(annotations));
    for (int depth = 1; inside && inside < end; inside++) {
        depth += (*inside == '{') - (*inside == '}');
        if (!depth)
            return inside + 1;
        inside += *inside == '\\' && inside + 1 < end;
    }
    const char *after = match_kern(at, end);
    return after ? after : match_display(at, end);
}

const char *kkb_skip_spacing(const char *at, const char *end)
{
    while (at < end && !kkb_is_word_char(*at)) {
        const char *after =
            kkb_is_space(*at) ? at + 1 : kkb_match_any(at, end, spacing, KKB_COUNT(spacing));
        if (!after && *at == '\\')
            after = match_annotation(at, end);
        if (!after)
            break;
        at = after;
    }
    return at;
}

const char *kkb_match_prose(const char *at, const char *end, const char *word)
{
    static const char *const fonts[] = {"\\text{", "\\textrm{", "\\mbox{"};
    at = kkb_match_any(at, end, fonts, KKB_COUNT(fonts));
    at = at ? kkb_match(kkb_skip_spacing(at, end), end, word) : NULL;
    if (at && at < end && (*at == '.' || *at == ','))
        at++;
    return at ? kkb_match(kkb_skip_spacing(at, end), end, "}") : NULL;
}

const char *kkb_scan_command(char name[KKB_MAX_NAME + 1], const char *at, const char *end)
{
    size_t length = 0;
    while (at < end && *at == '\\' && at + 1 + length < end && kkb_is_letter(at[1 + length]) &&
           length < KKB_MAX_NAME) {
        name[length] = at[1 + length];
        length++;
    }
    name[length] = '\0';
    return length ? at + 1 + length : at;
}

bool kkb_lex_symbol(kkb_token *token, const char *at, const char *end)
{
    for (size_t i = 0; i < KKB_COUNT(symbols); i++) {
        const char *after = kkb_match(at, end, symbols[i].text);
        if (after) {
            token->kind = symbols[i].kind;
            token->value = symbols[i].value;
            token->end = after;
            return true;
        }
    }
    return false;
}

bool kkb_lex_operator(kkb_token *token, const char *end)
{
    for (size_t i = 0; i < KKB_COUNT(operators) && !kkb_is_letter(*token->begin); i++) {
        const char *after = kkb_match(token->begin, end, operators[i].text);
        if (after) {
            *token =
                (kkb_token){KKB_TOKEN_OPERATOR, (int)operators[i].op, token->begin, .end = after};
            return true;
        }
    }
    return false;
}
