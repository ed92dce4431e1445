#include "solve/closed/tidy.h"

#include "base/limits.h"
#include "base/map.h"
#include "number/rational.h"
#include "solve/algebra/normal.h"

/* The operations that it is worth to have a formula in lowest terms. */
enum { SLACK = 4 };

static bool has_minus(const kkb_node *node)
{
    enum { MOST_BITS = 4096 }; /* the builder does not negate a huge number */
    mpq_srcptr q = kkb_number_of(node);
    return node->op == KKB_OP_NEG || (q && mpq_sgn(q) < 0 && kkb_rational_bits(q) <= MOST_BITS);
}

/* Minus signs move outward, until a sum takes them in. */
static const kkb_node *tidy_step(kkb_closing *c, const kkb_node *node)
{
    kkb_graph *g = c->graph;
    const kkb_node *const *x = node->args;
    kkb_op op = node->op;
    if (op == KKB_OP_POW && x[0] == c->zero && kkb_proves(c, x[1], KKB_POSITIVE, NULL))
        return c->zero;
    if (op < KKB_OP_ADD || op > KKB_OP_DIV)
        return node;
    if (op >= KKB_OP_MUL && (x[0] == c->zero || (op == KKB_OP_MUL && x[1] == c->zero)))
        return c->zero;
    if (op <= KKB_OP_SUB && has_minus(x[1]))
        return tidy_step(c, (op == KKB_OP_ADD ? kkb_sub : kkb_add)(g, x[0], kkb_neg(g, x[1])));
    if (op == KKB_OP_ADD && has_minus(x[0]))
        return kkb_sub(g, x[1], kkb_neg(g, x[0]));
    for (int i = 0; i < 2 && op >= KKB_OP_MUL; i++)
        if (has_minus(x[i]))
            return kkb_neg(g, tidy_step(c, kkb_apply2(g, op, i ? x[0] : kkb_neg(g, x[0]),
                                                      i ? kkb_neg(g, x[1]) : x[1])));
    return node;
}

static const kkb_node *tidy_steps(kkb_closing *c, const kkb_node *node)
{
    kkb_nodes parts = {0};
    kkb_map done = {0};
    kkb_subformulas(&parts, &node, 1);
    for (size_t i = 0; i < parts.count; i++) {
        const kkb_node *part = parts.items[i];
        const kkb_node *args[1 + KKB_MAX_DIMENSION];
        for (int j = 0; j < part->count && !kkb_is_binder(part); j++)
            args[j] = kkb_map_get(&done, part->args[j]);
        node = kkb_is_binder(part) ? part : tidy_step(c, kkb_rebuild(c->graph, part, args));
        kkb_map_set(&done, part, node);
    }
    kkb_map_clear(&done);
    kkb_nodes_clear(&parts);
    return node;
}

const kkb_node *kkb_tidied(kkb_closing *c, const kkb_node *node)
{
    if (!node->count || !kkb_closing_step(c))
        return node;
    if (node->op == KKB_OP_IF)
        return kkb_if(c->graph, kkb_tidied(c, node->args[0]), (kkb_signs)node->tag,
                      kkb_tidied(c, node->args[1]), kkb_tidied(c, node->args[2]));
    node = tidy_steps(c, kkb_with_normal_arguments(c->graph, &c->budget, node));
    const kkb_node *reduced = tidy_steps(c, kkb_reduce(c, node));
    return kkb_is_found(reduced) && kkb_size_of(reduced) <= kkb_size_of(node) + SLACK ? reduced
                                                                                      : node;
}
