#include "solve/sign/elementary.h"

#include "formula/build.h"
#include "number/rational.h"
#include "solve/enclose/switch.h"

enum { MAX_HEIGHT = 12 }; /* of the factors that are looked into, which may be shared */

static const kkb_node *equivalent(kkb_space *space, const kkb_node *node, int depth);

static bool is_within(kkb_space *space, const kkb_node *x, long bound)
{
    const kkb_interval *range = kkb_enclose(space->tape, x);
    return mpfr_cmp_si(range->lo, -bound) > 0 && mpfr_cmp_si(range->hi, bound) < 0;
}

/* The product of the factors of sin or cos that have a zero near the origin. */
static const kkb_node *of_wave(kkb_space *space, const kkb_node *node)
{
    kkb_graph *g = space->graph;
    const kkb_node *z = node->args[0];
    const kkb_node *zero = kkb_leaf(g, KKB_OP_PI, 0);
    bool is_sine = node->op == KKB_OP_SIN;
    if (!is_within(space, z, is_sine ? 6 : 4))
        return node;
    if (is_sine && is_within(space, z, 3))
        return z;
    zero = is_sine ? zero : kkb_div(g, zero, kkb_integer(g, 2));
    const kkb_node *arch = kkb_mul(g, kkb_sub(g, zero, z), kkb_add(g, zero, z));
    return is_sine ? kkb_mul(g, z, arch) : arch;
}

static const kkb_node *of_difference(kkb_space *space, const kkb_node *node, int depth)
{
    kkb_graph *g = space->graph;
    const kkb_node *a = node->args[0];
    const kkb_node *b = node->args[1];
    bool rises = a->op == KKB_OP_EXP || a->op == KKB_OP_LOG || a->op == KKB_OP_ROOT ||
                 a->op == KKB_OP_ATAN || a->op == KKB_OP_ASIN;
    if (rises && a->op == b->op && a->tag == b->tag)
        return equivalent(space, kkb_sub(g, a->args[0], b->args[0]), depth);
    if (a->op == KKB_OP_EXP && kkb_is_integer(b, 1))
        return equivalent(space, a->args[0], depth);
    if (b->op == KKB_OP_EXP && kkb_is_integer(a, 1))
        return kkb_neg(g, equivalent(space, b->args[0], depth));
    return node;
}

static const kkb_node *equivalent(kkb_space *space, const kkb_node *node, int depth)
{
    kkb_graph *g = space->graph;
    const kkb_node *const *x = node->args;
    if (!node->has_variable || ++depth > MAX_HEIGHT)
        return node;
    switch (node->op) {
    case KKB_OP_NEG: return kkb_neg(g, equivalent(space, x[0], depth));
    case KKB_OP_MUL:
    case KKB_OP_DIV:
        return kkb_apply2(g, node->op, equivalent(space, x[0], depth),
                          equivalent(space, x[1], depth));
    case KKB_OP_SUB: return of_difference(space, node, depth);
    case KKB_OP_POW:
        if (!kkb_number_of(x[1]))
            return node;
        return kkb_apply2(g, KKB_OP_POW, equivalent(space, x[0], depth), x[1]);
    case KKB_OP_EXP: return kkb_integer(g, 1);
    case KKB_OP_LOG: return kkb_sub(g, x[0], kkb_integer(g, 1));
    case KKB_OP_ACOS: return kkb_sub(g, kkb_integer(g, 1), x[0]);
    case KKB_OP_ROOT:
    case KKB_OP_ASIN:
    case KKB_OP_ATAN: return equivalent(space, x[0], depth);
    case KKB_OP_SIN:
    case KKB_OP_COS: return of_wave(space, node);
    case KKB_OP_TAN:
        return kkb_div(g, of_wave(space, kkb_apply(g, KKB_OP_SIN, x[0])),
                       of_wave(space, kkb_apply(g, KKB_OP_COS, x[0])));
    default: return node;
    }
}

const kkb_node *kkb_sign_equivalent(kkb_space *space, const kkb_node *node)
{
    return equivalent(space, node, 0);
}

static bool has_signs(kkb_algebra *algebra, const kkb_node *node, const kkb_box *box,
                      kkb_signs accepted)
{
    return kkb_signs_within(kkb_enclosed_signs(algebra->space->tape, node), accepted) ||
           kkb_signs_within(kkb_algebraic_signs(algebra, kkb_sign_equivalent(algebra->space, node),
                                                box, accepted),
                            accepted);
}

/* The chart of an unbounded variable has its poles at ends that are open. */
static bool is_variable(const kkb_space *space, const kkb_node *node, const kkb_box *box)
{
    for (int i = 0; i < space->dimension; i++)
        if (node == space->values[i] && space->infinite_lo & space->infinite_hi & kkb_bit(i))
            return mpq_cmp(box->lo[i], space->whole.lo[i]) >= 0 &&
                   mpq_cmp(box->hi[i], space->whole.hi[i]) <= 0;
    return false;
}

/* For an operation whose operands are regular. `edge` is KKB_ZERO if a radicand may reach zero. */
static bool stays_regular(kkb_algebra *algebra, const kkb_node *node, const kkb_box *box,
                          kkb_signs edge)
{
    kkb_graph *g = algebra->space->graph;
    const kkb_node *const *x = node->args;
    const kkb_node *one = kkb_integer(g, 1);
    mpq_srcptr n = node->op == KKB_OP_POW ? kkb_number_of(x[1]) : NULL;
    if (n && kkb_rational_is_integer(n))
        return mpq_sgn(n) >= 0 || has_signs(algebra, x[0], box, KKB_NONZERO);
    switch (node->op) {
    case KKB_OP_DIV:
        return is_variable(algebra->space, node, box) || has_signs(algebra, x[1], box, KKB_NONZERO);
    case KKB_OP_POW:
        edge &= has_signs(algebra, x[1], box, KKB_POSITIVE) ? edge : 0;
        return has_signs(algebra, x[0], box, KKB_POSITIVE | edge);
    case KKB_OP_ROOT:
        return has_signs(algebra, x[0], box, (node->tag % 2 ? KKB_NONZERO : KKB_POSITIVE) | edge);
    case KKB_OP_LOG: return has_signs(algebra, x[0], box, KKB_POSITIVE);
    case KKB_OP_LOG_BASE:
        return has_signs(algebra, x[0], box, KKB_POSITIVE) &&
               has_signs(algebra, x[1], box, KKB_POSITIVE) &&
               has_signs(algebra, kkb_sub(g, x[1], one), box, KKB_NONZERO);
    case KKB_OP_TAN: return has_signs(algebra, kkb_apply(g, KKB_OP_COS, x[0]), box, KKB_NONZERO);
    case KKB_OP_ASIN:
    case KKB_OP_ACOS:
        return has_signs(algebra, kkb_sub(g, one, kkb_mul(g, x[0], x[0])), box,
                         KKB_POSITIVE | edge);
    default:
        return (node->op >= KKB_OP_NEG && node->op <= KKB_OP_ATAN) || (edge && kkb_is_kink(node));
    }
}

bool kkb_is_regular(kkb_algebra *algebra, const kkb_node *node, const kkb_box *box,
                    kkb_regularity wanted)
{
    kkb_space *space = algebra->space;
    if (kkb_enclose(space->tape, node)->regularity == KKB_SMOOTH)
        return true;
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &node, 1);
    kkb_budget_spend(&space->budget, (long)parts.count);
    bool is_regular = true;
    for (size_t i = 0; i < parts.count && is_regular; i++)
        is_regular =
            kkb_enclose(space->tape, parts.items[i])->regularity == KKB_SMOOTH ||
            stays_regular(algebra, parts.items[i], box, wanted == KKB_SMOOTH ? 0 : KKB_ZERO);
    kkb_nodes_clear(&parts);
    return is_regular;
}
