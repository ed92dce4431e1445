#include "formula/function.h"

#include <string.h>

#include "base/memory.h"

static const kkb_function functions[] = {
    {"sinh", "\\sinh", 1, 1},   {"cosh", "\\cosh", 1, 1},  {"tanh", "\\tanh", 1, 1},
    {"asinh", NULL, 1, 1},      {"acosh", NULL, 1, 1},     {"atanh", NULL, 1, 1},
    {"sec", "\\sec", 1, 1},     {"csc", "\\csc", 1, 1},    {"cot", "\\cot", 1, 1},
    {"Gamma", "\\Gamma", 1, 1}, {"factorial", NULL, 1, 1}, {"binomial", NULL, 2, 2},
    {"harmonic", NULL, 1, 1},   {"zeta", "\\zeta", 1, 1},  {"erf", NULL, 1, 1},
    {"erfc", NULL, 1, 1},       {"lambertw", NULL, 1, 2},
};

const kkb_function *kkb_function_at(size_t i)
{
    return i < KKB_COUNT(functions) ? &functions[i] : NULL;
}

const kkb_function *kkb_function_named(const char *name)
{
    for (size_t i = 0; i < KKB_COUNT(functions); i++)
        if (strcmp(functions[i].name, name) == 0)
            return &functions[i];
    return NULL;
}
