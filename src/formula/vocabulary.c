#include "formula/vocabulary.h"

#include <string.h>

#include "base/limits.h"
#include "base/memory.h"
#include "formula/definition.h"

static const kkb_builtin builtins[] = {
    {"pi", KKB_OP_PI, 0, "\\pi"},           {"e", KKB_OP_E, 0, "\\mathrm{e}"},
    {"inf", KKB_OP_INFINITY, 1, "\\infty"}, {"sqrt", KKB_OP_ROOT, 2, NULL},
    {"cbrt", KKB_OP_ROOT, 3, NULL},         {"rootn", KKB_OP_RADICAL, 0, NULL},
    {"abs", KKB_OP_ABS, 0, NULL},           {"min", KKB_OP_MIN, 0, "\\min"},
    {"max", KKB_OP_MAX, 0, "\\max"},        {"floor", KKB_OP_FLOOR, 0, NULL},
    {"ceil", KKB_OP_CEIL, 0, NULL},         {"round", KKB_OP_ROUND, 0, NULL},
    {"if", KKB_OP_CHOICE, 0, NULL},         {"exp", KKB_OP_EXP, 0, "\\exp"},
    {"ln", KKB_OP_LOG, 0, "\\ln"},          {"log", KKB_OP_LOG_BASE, 0, "\\log"},
    {"log2", KKB_OP_LOG_BASE, 2, NULL},     {"log10", KKB_OP_LOG_BASE, 10, NULL},
    {"sin", KKB_OP_SIN, 0, "\\sin"},        {"cos", KKB_OP_COS, 0, "\\cos"},
    {"tan", KKB_OP_TAN, 0, "\\tan"},        {"asin", KKB_OP_ASIN, 0, "\\arcsin"},
    {"acos", KKB_OP_ACOS, 0, "\\arccos"},   {"atan", KKB_OP_ATAN, 0, "\\arctan"},
    {"arcsin", KKB_OP_ASIN, 0, "\\arcsin"}, {"arccos", KKB_OP_ACOS, 0, "\\arccos"},
    {"arctan", KKB_OP_ATAN, 0, "\\arctan"}, {"diff", KKB_OP_DIFF, 0, NULL},
    {"maximum", KKB_OP_MAXIMUM, 0, NULL},   {"minimum", KKB_OP_MINIMUM, 0, NULL},
    {"argmax", KKB_OP_ARGMAX, 0, NULL},     {"argmin", KKB_OP_ARGMIN, 0, NULL},
    {"root", KKB_OP_SOLVE, 0, NULL},
};

static const kkb_builtin binders[] = {{"sum", KKB_OP_SUM, 0, "\\sum"},
                                      {"product", KKB_OP_PRODUCT, 0, "\\prod"},
                                      {"integral", KKB_OP_INTEGRAL, 0, "\\int"},
                                      {"limit", KKB_OP_LIMIT, 0, "\\lim"}};

/* Only the letters that LaTeX has a command for. */
static const struct {
    const char *name;
    uint32_t code, variant;
} greek[] = {
    {"alpha", 0x3B1, 0},      {"beta", 0x3B2, 0},        {"gamma", 0x3B3, 0},
    {"delta", 0x3B4, 0},      {"epsilon", 0x3B5, 0x3F5}, {"zeta", 0x3B6, 0},
    {"eta", 0x3B7, 0},        {"theta", 0x3B8, 0x3D1},   {"iota", 0x3B9, 0},
    {"kappa", 0x3BA, 0},      {"lambda", 0x3BB, 0},      {"mu", 0x3BC, 0xB5},
    {"nu", 0x3BD, 0},         {"xi", 0x3BE, 0},          {"pi", 0x3C0, 0},
    {"rho", 0x3C1, 0x3F1},    {"sigma", 0x3C3, 0},       {"tau", 0x3C4, 0},
    {"upsilon", 0x3C5, 0},    {"phi", 0x3C6, 0x3D5},     {"chi", 0x3C7, 0},
    {"psi", 0x3C8, 0},        {"omega", 0x3C9, 0},       {"Gamma", 0x393, 0},
    {"Delta", 0x394, 0x2206}, {"Theta", 0x398, 0},       {"Lambda", 0x39B, 0},
    {"Xi", 0x39E, 0},         {"Pi", 0x3A0, 0},          {"Sigma", 0x3A3, 0},
    {"Upsilon", 0x3A5, 0},    {"Phi", 0x3A6, 0},         {"Psi", 0x3A8, 0},
    {"Omega", 0x3A9, 0x2126}, {"ell", 0x2113, 0},
};

const kkb_builtin *kkb_builtin_named(const char *name)
{
    for (size_t i = 0; i < KKB_COUNT(builtins); i++)
        if (builtins[i].name[0] == name[0] && strcmp(builtins[i].name, name) == 0)
            return &builtins[i];
    return NULL;
}

bool kkb_yielding_named(kkb_builtin *out, const char *name)
{
    char stem[KKB_MAX_NAME + 1];
    int primes = kkb_split_primes(stem, name);
    const kkb_function *row = kkb_function_named(stem);
    if (row && (!primes || row->least == 1)) {
        *out = (kkb_builtin){row->name, KKB_OP_FUNCTION, primes, row->latex};
        return true;
    }
    for (size_t i = 0; i < KKB_COUNT(binders); i++) {
        *out = binders[i];
        if (strcmp(out->name, name) == 0)
            return true;
    }
    return false;
}

const kkb_function *kkb_function_for(const char *command)
{
    const kkb_function *row;
    for (size_t i = 0; (row = kkb_function_at(i)); i++)
        if (row->latex && strcmp(row->latex + 1, command) == 0)
            return row;
    return kkb_function_named(command);
}

const kkb_builtin *kkb_builtin_for(kkb_op op)
{
    for (size_t i = 0; i < KKB_COUNT(binders); i++)
        if (binders[i].op == op)
            return &binders[i];
    size_t i = 0;
    while (i + 1 < KKB_COUNT(builtins) && builtins[i].op != op)
        i++;
    return &builtins[i];
}

void kkb_suggest_builtins(kkb_suggestion *suggestion)
{
    for (size_t i = 0; i < KKB_COUNT(builtins); i++)
        kkb_suggest(suggestion, builtins[i].name);
    for (size_t i = 0; i < KKB_COUNT(greek); i++)
        kkb_suggest(suggestion, greek[i].name);
    for (size_t i = 0; i < KKB_COUNT(binders); i++)
        kkb_suggest(suggestion, binders[i].name);
    for (size_t i = 0; kkb_function_at(i); i++)
        kkb_suggest(suggestion, kkb_function_at(i)->name);
}

bool kkb_looks_integer(const char *name)
{
    return (strchr("ijkmnN", *name) && !kkb_is_letter(name[1])) || strcmp(name, "ell") == 0;
}

bool kkb_looks_real(const char *name)
{
    return (strchr("xyz", *name) && !kkb_is_letter(name[1])) ||
           (kkb_greek_named(name) && !kkb_looks_integer(name));
}

const char *kkb_greek_named(const char *name)
{
    if (strncmp(name, "var", 3) == 0 && strcmp(name, "varpi") != 0)
        name += 3;
    for (size_t i = 0; i < KKB_COUNT(greek); i++)
        if (greek[i].name[0] == name[0] && strcmp(greek[i].name, name) == 0)
            return greek[i].name;
    return NULL;
}

static bool is_variant_of(const char *variant, const char *name)
{
    if (strncmp(variant, "var", 3) != 0 || strcmp(variant + 3, name) != 0)
        return false;
    char stem[KKB_MAX_NAME + 1] = {0};
    memcpy(stem, variant, KKB_MIN(strcspn(variant, "_"), (size_t)KKB_MAX_NAME));
    return kkb_greek_named(stem) != NULL;
}

bool kkb_are_one_letter(const char *a, const char *b)
{
    return is_variant_of(a, b) || is_variant_of(b, a);
}

const char *kkb_greek_of(uint32_t code)
{
    enum {
        ITALIC_CAPITALS = 0x1D6E2,
        ITALIC_SMALL = 0x1D6FC,
        ITALIC_EPSILON = 0x1D716,
        LETTERS = 25
    };
    if (code >= ITALIC_CAPITALS && code < ITALIC_CAPITALS + LETTERS)
        code += 0x391U - ITALIC_CAPITALS;
    else if (code >= ITALIC_SMALL && code < ITALIC_SMALL + LETTERS)
        code += 0x3B1U - ITALIC_SMALL;
    else if (code == ITALIC_EPSILON)
        code = 0x3B5;
    for (size_t i = 0; code >= 0x80 && i < KKB_COUNT(greek); i++)
        if (code == greek[i].code || code == greek[i].variant)
            return greek[i].name;
    return NULL;
}

char kkb_letter_of(uint32_t code)
{
    enum { ITALIC_CAPITALS = 0x1D434, ITALIC_SMALL = 0x1D44E, ITALIC_H = 0x210E, LETTERS = 26 };
    if (code >= ITALIC_CAPITALS && code < ITALIC_SMALL)
        return (char)('A' + (code - ITALIC_CAPITALS));
    if (code >= ITALIC_SMALL && code < ITALIC_SMALL + LETTERS)
        return (char)('a' + (code - ITALIC_SMALL));
    if (code == ITALIC_H)
        return 'h';
    return (char)(code < 0x80 && kkb_is_letter((char)code) ? code : 0);
}
