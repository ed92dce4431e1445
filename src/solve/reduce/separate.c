/* The terms or factors of a formula, in groups that share no variable. */
#include <stdlib.h>

#include "base/memory.h"
#include "formula/build.h"
#include "solve/reduce/parts.h"

enum { MOST_PIECES = 500 };

/* A term, a factor or a guard. */
typedef struct {
    const kkb_node *node;
    unsigned variables;
    bool is_guard, is_inverse;
} piece;

typedef struct {
    const kkb_problem *p;
    kkb_map known;
    piece *items;
    size_t count;
} pieces;

static unsigned variables_of(pieces *list, const kkb_node *node)
{
    return kkb_variables_in(&list->known, list->p, node);
}

static void add_piece(pieces *list, piece own, const kkb_node *holder)
{
    own.variables = kkb_tied_variables(list->p, variables_of(list, holder));
    KKB_PUSH(list->items, list->count, own);
}

/* A constant factor of a sum goes to each term. */
static void add_terms(pieces *list, const kkb_node *node, const kkb_node *factor)
{
    kkb_graph *g = list->p->graph;
    const kkb_node *const *x = node->args;
    unsigned variables = list->count < MOST_PIECES ? variables_of(list, node) : 0;
    kkb_op op = variables & (variables - 1) ? node->op : KKB_OP_NUMBER;
    if (op == KKB_OP_ADD || op == KKB_OP_SUB || op == KKB_OP_NEG) {
        if (op != KKB_OP_NEG)
            add_terms(list, x[0], factor);
        add_terms(list, x[node->count - 1], op == KKB_OP_ADD ? factor : kkb_neg(g, factor));
    } else if ((op == KKB_OP_MUL || op == KKB_OP_DIV) && !variables_of(list, x[1])) {
        add_terms(list, x[0], kkb_apply2(g, op, factor, x[1]));
    } else if (op == KKB_OP_MUL && !variables_of(list, x[0])) {
        add_terms(list, x[1], kkb_mul(g, factor, x[0]));
    } else {
        add_piece(list, (piece){.node = kkb_mul(g, factor, node)}, node);
    }
}

/* A divisor stays whole, since 1/(a/b) is undefined where b is zero. */
static void add_factors(pieces *list, const kkb_node *node)
{
    unsigned variables = list->count < MOST_PIECES ? variables_of(list, node) : 0;
    kkb_op op = variables & (variables - 1) ? node->op : KKB_OP_NUMBER;
    if (op != KKB_OP_MUL && op != KKB_OP_DIV) {
        add_piece(list, (piece){.node = node}, node);
        return;
    }
    add_factors(list, node->args[0]);
    if (op == KKB_OP_MUL)
        add_factors(list, node->args[1]);
    else
        add_piece(list, (piece){node->args[1], .is_inverse = true}, node->args[1]);
}

static unsigned connected_to(const pieces *list, unsigned variables)
{
    for (unsigned before = 0; before != variables;) {
        before = variables;
        for (size_t i = 0; i < list->count; i++)
            variables |= list->items[i].variables & variables ? list->items[i].variables : 0;
    }
    return variables;
}

/* The pieces in these variables, or the constant ones. The guards come first in the list. */
static const kkb_node *joined(const pieces *list, unsigned variables, kkb_op op)
{
    kkb_graph *g = list->p->graph;
    const kkb_node *all = kkb_integer(g, op == KKB_OP_MUL);
    for (size_t i = list->count; i-- > 0;) {
        const piece *x = &list->items[i];
        if (variables ? !(x->variables & variables) : x->variables)
            continue;
        if (x->is_guard)
            all = kkb_if(g, x->node->args[0], (kkb_signs)x->node->tag, all, x->node->args[2]);
        else
            all = kkb_apply2(g, x->is_inverse ? KKB_OP_DIV : op, all, x->node);
    }
    return all;
}

/* NULL if there is only one group. */
static const kkb_node *grouped(kkb_decomposition *out, const pieces *list, kkb_op op)
{
    const kkb_problem *p = list->p;
    const kkb_node *all = joined(list, 0, op);
    int groups = 0;
    kkb_decomposition_start(out, p);
    for (size_t i = 0, done = 0; i < list->count; i++) {
        unsigned group = connected_to(list, list->items[i].variables & ~(unsigned)done);
        if (!group)
            continue;
        all = kkb_apply2(p->graph, op, all, kkb_add_part(out, p, joined(list, group, op), group));
        done |= group;
        groups++;
    }
    return groups > 1 && out->count ? all : NULL;
}

/* The operand that holds all the variables, if the other holds none. */
static const kkb_node *sole_operand(pieces *list, const kkb_node *node)
{
    if (node->op < KKB_OP_NEG || node->op > KKB_OP_ROUND)
        return NULL;
    const kkb_node *x = node->args[0];
    const kkb_node *y = node->args[node->count - 1];
    return x == y || !variables_of(list, y) ? x : !variables_of(list, x) ? y : NULL;
}

bool kkb_find_separate_parts(kkb_decomposition *out, const kkb_problem *p)
{
    pieces list = {.p = p};
    const kkb_node *body = p->node;
    for (; kkb_is_guard(body); body = body->args[1])
        add_piece(&list, (piece){body, .is_guard = true}, body->args[0]);
    size_t guards = list.count;
    const kkb_node *core = body;
    while (sole_operand(&list, core))
        core = sole_operand(&list, core);
    bool is_sum = core->op == KKB_OP_ADD || core->op == KKB_OP_SUB;
    if (is_sum)
        add_terms(&list, core, kkb_integer(p->graph, 1));
    else
        add_factors(&list, core);
    const kkb_node *split =
        list.count > guards + 1 ? grouped(out, &list, is_sum ? KKB_OP_ADD : KKB_OP_MUL) : NULL;
    if (split)
        out->outer = kkb_substitute(p->graph, body, &core, &split, 1);
    free(list.items);
    kkb_map_clear(&list.known);
    return split;
}
