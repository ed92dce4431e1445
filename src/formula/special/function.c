#include "formula/function.h"

#include "base/memory.h"
#include "formula/build.h"
#include "formula/special/template.h"
#include "number/word.h"

const kkb_function *kkb_function_of(const kkb_node *node)
{
    const kkb_function *f = node->data;
    if (!f->lower_branch || node->count == 1 || kkb_is_integer(node->args[1], 0))
        return f;
    return kkb_is_integer(node->args[1], -1) ? f->lower_branch : NULL;
}

void kkb_function_enclose(kkb_interval *out, const kkb_node *node, const kkb_interval *x,
                          const kkb_interval *y)
{
    const kkb_function *f = kkb_function_of(node);
    if (!f) {
        kkb_interval_set_whole(out, kkb_number_of(node->args[1]) ? KKB_NOWHERE : KKB_PARTIAL);
    } else if (kkb_is_remainder(node)) {
        kkb_interval_set_si(out, 1);
        mpfr_set_zero(out->lo, 1);
    } else {
        kkb_special_enclose(out, f, node->tag, x, y);
        if (f->bivariate && node->args[1]->has_variable && mpfr_cmp_si(x->lo, -1) <= 0 &&
            kkb_interval_is_point(y))
            kkb_interval_limit(out, KKB_DEFINED); /* it may be defined for this y alone */
    }
}

void kkb_function_complex(acb_t out, const kkb_node *node, const acb_t x, const acb_t y,
                          bool analytic, slong precision)
{
    const kkb_function *f = kkb_function_of(node);
    if (f && !kkb_is_remainder(node))
        kkb_special_ball(out, f, node->tag, x, y,
                         analytic && (!f->bivariate || node->args[1]->has_variable), precision);
    else
        acb_indeterminate(out);
}

long kkb_function_cost(const kkb_node *node)
{
    enum { ELEMENTARY = 40, HIGHER = 150 };
    const kkb_function *f = node->data;
    if (kkb_is_remainder(node))
        return 1;
    return f->formula && !node->tag ? ELEMENTARY : HIGHER * (1L + node->tag);
}

/* binomial(x, k), for a small integer k. */
static const kkb_node *falling_product(kkb_graph *g, const kkb_node *node)
{
    enum { MOST_FACTORS = 24 };
    kkb_word k;
    if (node->data != kkb_function_named("binomial") || !kkb_number_of(node->args[1]) ||
        !kkb_word_set_q(&k, node->args[1]->data) || k.den != 1 || k.num > MOST_FACTORS)
        return NULL;
    const kkb_node *x = node->args[0];
    if (k.num <= 0) /* which keeps the domain of x */
        return kkb_add(g, kkb_integer(g, !k.num), kkb_mul(g, kkb_integer(g, 0), x));
    const kkb_node *above = x;
    const kkb_node *below = kkb_integer(g, 1);
    for (long i = 1; i < k.num; i++) {
        above = kkb_mul(g, above, kkb_sub(g, x, kkb_integer(g, i)));
        below = kkb_mul(g, below, kkb_integer(g, i + 1));
    }
    return kkb_div(g, above, below);
}

const kkb_node *kkb_function_formula(kkb_graph *graph, const kkb_node *node)
{
    const kkb_function *f =
        node->op == KKB_OP_FUNCTION && !node->tag ? kkb_function_of(node) : NULL;
    if (!f)
        return NULL;
    return f->bivariate ? falling_product(graph, node) : kkb_instantiate(graph, f->formula, node);
}

const kkb_node *kkb_function_slope(kkb_graph *graph, const kkb_node *node, int argument)
{
    const kkb_function *f = kkb_function_of(node);
    if (!f)
        return node;
    if (kkb_is_remainder(node))
        return kkb_leaf(graph, KKB_OP_UNDEFINED, 0);
    if (argument)
        return f->bivariate ? kkb_instantiate(graph, f->bivariate->slope, node)
                            : kkb_integer(graph, 0);
    if (f->slope && !node->tag)
        return kkb_instantiate(graph, f->slope, node);
    return kkb_build(graph, node->op, node->tag + 1, node->data, node->args, node->count);
}

const kkb_node *kkb_function_singularity(kkb_graph *graph, const kkb_node *node)
{
    const kkb_function *f = kkb_function_of(node);
    if (!f || (f->bivariate && falling_product(graph, node)))
        return NULL;
    return kkb_instantiate(graph, f->holes ? f->holes : f->nonnegative, node);
}

int kkb_function_domain(kkb_condition *out, kkb_graph *graph, const kkb_node *node)
{
    const kkb_function *f = kkb_function_of(node);
    if (!f) {
        out[0] = (kkb_condition){kkb_integer(graph, 0), KKB_POSITIVE};
        return 1;
    }
    const char *texts[] = {f->positive, f->nonnegative, f->nonzero};
    const kkb_signs signs[] = {KKB_POSITIVE, node->tag ? KKB_POSITIVE : KKB_NONNEGATIVE,
                               KKB_NONZERO};
    int count = 0;
    for (size_t i = 0; i < KKB_COUNT(texts); i++)
        if (texts[i])
            out[count++] = (kkb_condition){kkb_instantiate(graph, texts[i], node), signs[i]};
    return count;
}

int kkb_operation_domain(kkb_condition *out, kkb_graph *graph, const kkb_node *node)
{
    const kkb_node *const *x = node->args;
    const kkb_node *one = kkb_integer(graph, 1);
    switch (node->op) {
    case KKB_OP_DIV: *out = (kkb_condition){x[1], KKB_NONZERO}; return 1;
    case KKB_OP_ROOT: *out = (kkb_condition){x[0], KKB_NONNEGATIVE}; return node->tag % 2 == 0;
    case KKB_OP_LOG: *out = (kkb_condition){x[0], KKB_POSITIVE}; return 1;
    case KKB_OP_LOG_BASE:
        out[0] = (kkb_condition){x[1], KKB_POSITIVE};
        out[1] = (kkb_condition){kkb_sub(graph, x[1], one), KKB_NONZERO};
        out[2] = (kkb_condition){x[0], KKB_POSITIVE};
        return 3;
    case KKB_OP_TAN:
        *out = (kkb_condition){kkb_apply(graph, KKB_OP_COS, x[0]), KKB_NONZERO};
        return 1;
    case KKB_OP_ASIN:
    case KKB_OP_ACOS:
        *out = (kkb_condition){kkb_sub(graph, one, kkb_mul(graph, x[0], x[0])), KKB_NONNEGATIVE};
        return 1;
    case KKB_OP_FUNCTION: return kkb_function_domain(out, graph, node);
    default: return 0;
    }
}
