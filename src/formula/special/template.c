#include "formula/special/template.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "formula/build.h"
#include "number/special/special.h"

static const kkb_function unknown_remainder = {"theta", NULL, 1, 1, .needs = "a value"};

typedef struct {
    kkb_graph *graph;
    const kkb_node *call;
    const char *at;
} reader;

static bool take(reader *r, const char *word)
{
    r->at += strspn(r->at, " ");
    bool matches = strncmp(r->at, word, strlen(word)) == 0;
    r->at += matches ? strlen(word) : 0;
    return matches;
}

static const kkb_node *sum(reader *r);

static const kkb_node *arguments(reader *r, kkb_op op, const kkb_function *f)
{
    const kkb_node *args[2] = {sum(r)};
    int count = take(r, ",") ? 2 : 1;
    args[1] = count == 2 ? sum(r) : NULL;
    take(r, ")");
    return kkb_build(r->graph, op, op == KKB_OP_ROOT ? 2 : 0, f, args, count);
}

static const kkb_node *atom(reader *r)
{
    static const struct {
        const char *opening;
        kkb_op op;
    } calls[] = {{"exp(", KKB_OP_EXP}, {"ln(", KKB_OP_LOG},     {"sqrt(", KKB_OP_ROOT},
                 {"sin(", KKB_OP_SIN}, {"cos(", KKB_OP_COS},    {"min(", KKB_OP_MIN},
                 {"max(", KKB_OP_MAX}, {"floor(", KKB_OP_FLOOR}};
    kkb_graph *g = r->graph;
    if (take(r, "(")) {
        const kkb_node *inner = sum(r);
        take(r, ")");
        return inner;
    }
    for (size_t i = 0; i < KKB_COUNT(calls); i++)
        if (take(r, calls[i].opening))
            return arguments(r, calls[i].op, NULL);
    const char *start = r->at;
    for (size_t i = 0; kkb_function_at(i); i++, r->at = start)
        if (take(r, kkb_function_at(i)->name) && take(r, "("))
            return arguments(r, KKB_OP_FUNCTION, kkb_function_at(i));
    if (take(r, "euler")) {
        const kkb_node *one = kkb_integer(g, 1);
        return kkb_neg(g, kkb_make(g, KKB_OP_FUNCTION, 1, kkb_function_named("Gamma"), &one, 1));
    }
    if (take(r, "pi"))
        return kkb_leaf(g, KKB_OP_PI, 0);
    if (take(r, "t"))
        return kkb_make(g, KKB_OP_FUNCTION, 0, &unknown_remainder, &r->call, 1);
    if (take(r, "x") || take(r, "y"))
        return r->call->args[*start == 'y'];
    char *end;
    long n = strtol(start, &end, 10);
    r->at = end;
    return end > start ? kkb_integer(g, n) : kkb_leaf(g, KKB_OP_TOO_LARGE, 0);
}

static const kkb_node *power(reader *r)
{
    if (take(r, "-"))
        return kkb_neg(r->graph, power(r));
    const kkb_node *base = atom(r);
    return take(r, "^") ? kkb_apply2(r->graph, KKB_OP_POW, base, power(r)) : base;
}

static const kkb_node *product(reader *r)
{
    const kkb_node *x = power(r);
    while (take(r, "*") || take(r, "/")) {
        kkb_op op = r->at[-1] == '*' ? KKB_OP_MUL : KKB_OP_DIV;
        x = kkb_apply2(r->graph, op, x, power(r));
    }
    return x;
}

static const kkb_node *sum(reader *r)
{
    const kkb_node *x = product(r);
    while (take(r, "+") || take(r, "-")) {
        kkb_op op = r->at[-1] == '+' ? KKB_OP_ADD : KKB_OP_SUB;
        x = kkb_apply2(r->graph, op, x, product(r));
    }
    return x;
}

const kkb_node *kkb_instantiate(kkb_graph *graph, const char *text, const kkb_node *call)
{
    if (!text)
        return NULL;
    reader r = {graph, call, text};
    const kkb_node *node = sum(&r);
    return *r.at ? kkb_leaf(graph, KKB_OP_TOO_LARGE, 0) : node; /* no part of it is left out */
}

bool kkb_is_remainder(const kkb_node *node)
{
    return node->op == KKB_OP_FUNCTION && node->data == &unknown_remainder;
}
