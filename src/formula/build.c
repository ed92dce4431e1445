#include "formula/build.h"

#include "base/limits.h"
#include "base/map.h"
#include "number/rational.h"
#include "number/special/special.h"

/* Larger results are left to the evaluator, which may not need them exactly. */
enum { MAX_FOLDED_BITS = 1 << 16 };

static bool fold_power(mpq_t out, const mpq_t x, const mpq_t y)
{
    return kkb_rational_is_integer(y) &&
           mpz_cmpabs_ui(mpq_numref(y), MAX_FOLDED_BITS / kkb_rational_bits(x)) <= 0 &&
           kkb_rational_pow(out, x, mpq_numref(y));
}

static bool fold_rounding(mpq_t out, const mpq_t x, kkb_rounding mode)
{
    kkb_divide_rounding(mpq_numref(out), mpq_numref(x), mpq_denref(x), mode);
    return true;
}

/* `out` is zero on entry; y is x for an operation with one operand. */
static bool fold(mpq_t out, kkb_op op, int tag, const mpq_t x, const mpq_t y)
{
    switch (op) {
    case KKB_OP_NEG: mpq_neg(out, x); return true;
    case KKB_OP_ABS: mpq_abs(out, x); return true;
    case KKB_OP_ADD: mpq_add(out, x, y); return true;
    case KKB_OP_SUB: mpq_sub(out, x, y); return true;
    case KKB_OP_MUL: mpq_mul(out, x, y); return true;
    case KKB_OP_MIN: mpq_set(out, mpq_cmp(x, y) < 0 ? x : y); return true;
    case KKB_OP_MAX: mpq_set(out, mpq_cmp(x, y) > 0 ? x : y); return true;
    case KKB_OP_POW: return fold_power(out, x, y);
    case KKB_OP_ROOT: return kkb_rational_root(out, x, (unsigned long)tag);
    case KKB_OP_FLOOR: return fold_rounding(out, x, KKB_DOWN);
    case KKB_OP_CEIL: return fold_rounding(out, x, KKB_UP);
    case KKB_OP_ROUND: return fold_rounding(out, x, KKB_NEAREST);
    case KKB_OP_DIV:
        if (mpq_sgn(y))
            mpq_div(out, x, y);
        return mpq_sgn(y) != 0;
    default: return false;
    }
}

static const kkb_node *folded(kkb_graph *graph, kkb_op op, int tag, const kkb_node *x,
                              const kkb_node *y)
{
    if (x->op != KKB_OP_NUMBER || y->op != KKB_OP_NUMBER ||
        kkb_rational_bits(x->data) + kkb_rational_bits(y->data) > 2UL * MAX_FOLDED_BITS)
        return NULL;
    mpq_t q;
    mpq_init(q);
    const kkb_node *node = fold(q, op, tag, x->data, y->data) ? kkb_number(graph, q) : NULL;
    mpq_clear(q);
    return node;
}

/* A simpler formula for op(x, y), or NULL. */
static const kkb_node *identity(kkb_graph *graph, kkb_op op, const kkb_node *x, const kkb_node *y)
{
    switch (op) {
    case KKB_OP_NEG: return x->op == KKB_OP_NEG ? x->args[0] : NULL;
    case KKB_OP_ADD: return kkb_is_integer(x, 0) ? y : kkb_is_integer(y, 0) ? x : NULL;
    case KKB_OP_SUB:
        return kkb_is_integer(y, 0) ? x : kkb_is_integer(x, 0) ? kkb_neg(graph, y) : NULL;
    case KKB_OP_MUL: return kkb_is_integer(x, 1) ? y : kkb_is_integer(y, 1) ? x : NULL;
    case KKB_OP_DIV: return kkb_is_integer(y, 1) ? x : NULL;
    case KKB_OP_MIN:
    case KKB_OP_MAX: return x == y ? x : NULL;
    case KKB_OP_LOG: return x->op == KKB_OP_EXP ? x->args[0] : NULL;
    case KKB_OP_POW:
        if (x->op == KKB_OP_EXP && kkb_is_integer(x->args[0], 1))
            return kkb_apply(graph, KKB_OP_EXP, y);
        return kkb_is_integer(y, 1) ? x : NULL;
    default: return NULL;
    }
}

static const kkb_node *simplified(kkb_graph *graph, kkb_op op, int tag, const kkb_node *x,
                                  const kkb_node *y)
{
    if (x->op == KKB_OP_UNDEFINED || y->op == KKB_OP_UNDEFINED)
        return x->op == KKB_OP_UNDEFINED ? x : y;
    const kkb_node *node = folded(graph, op, tag, x, y);
    return node ? node : identity(graph, op, x, y);
}

static const kkb_node *folded_function(kkb_graph *graph, const kkb_function *f, mpq_srcptr x,
                                       mpq_srcptr y)
{
    kkb_surd value = {0};
    mpq_t q;
    mpq_init(q);
    bool is_known = f->exact(&value, x, y, MAX_FOLDED_BITS) && kkb_surd_get_q(q, &value);
    const kkb_node *node = is_known ? kkb_number(graph, q) : NULL;
    kkb_surd_clear(&value);
    mpq_clear(q);
    return node;
}

/* A branch is always left as a number. Branch 1 is defined nowhere. */
static const kkb_node *simplified_function(kkb_graph *graph, const kkb_function *f, int tag,
                                           const kkb_node *const *args, int count)
{
    const kkb_node *y = args[count - 1];
    if (args[0]->op == KKB_OP_UNDEFINED || y->op == KKB_OP_UNDEFINED)
        return y->op == KKB_OP_UNDEFINED ? y : args[0];
    if (!f->lower_branch || count == 1)
        return f->exact && !tag && kkb_number_of(args[0]) && kkb_number_of(y)
                   ? folded_function(graph, f, args[0]->data, y->data)
                   : NULL;
    if (kkb_number_of(y))
        return kkb_is_integer(y, 0) ? kkb_build(graph, KKB_OP_FUNCTION, tag, f, args, 1) : NULL;
    const kkb_node *node = NULL;
    for (long branch = 1; branch >= -1; branch--) {
        const kkb_node *own[] = {args[0], kkb_integer(graph, branch)};
        const kkb_node *value = kkb_build(graph, KKB_OP_FUNCTION, tag, f, own, 2);
        node = node ? kkb_if(graph, kkb_sub(graph, y, own[1]), KKB_ZERO, value, node) : value;
    }
    return node;
}

const kkb_node *kkb_build(kkb_graph *graph, kkb_op op, int tag, const void *data,
                          const kkb_node *const *args, int count)
{
    const kkb_node *node = NULL;
    if (op == KKB_OP_IF && count == 3 && args[0]->op == KKB_OP_NUMBER)
        node = args[kkb_signs_of(mpq_sgn(kkb_number_of(args[0]))) & (kkb_signs)tag ? 1 : 2];
    else if (op == KKB_OP_IF && count == 3 && args[0]->op == KKB_OP_UNDEFINED)
        node = args[0];
    else if (op == KKB_OP_FUNCTION)
        node = simplified_function(graph, data, tag, args, count);
    else if (op >= KKB_OP_NEG && op <= KKB_OP_ROUND)
        node = simplified(graph, op, tag, args[0], args[count - 1]);
    return node ? node : kkb_make(graph, op, tag, data, args, count);
}

const kkb_node *kkb_rebuild(kkb_graph *graph, const kkb_node *node, const kkb_node *const *args)
{
    return node->count ? kkb_build(graph, node->op, node->tag, node->data, args, node->count)
                       : node;
}

const kkb_node *kkb_apply(kkb_graph *graph, kkb_op op, const kkb_node *x)
{
    return kkb_build(graph, op, 0, NULL, &x, 1);
}

const kkb_node *kkb_apply2(kkb_graph *graph, kkb_op op, const kkb_node *x, const kkb_node *y)
{
    return kkb_build(graph, op, 0, NULL, (const kkb_node *[]){x, y}, 2);
}

const kkb_node *kkb_neg(kkb_graph *graph, const kkb_node *x)
{
    return kkb_apply(graph, KKB_OP_NEG, x);
}

const kkb_node *kkb_add(kkb_graph *graph, const kkb_node *x, const kkb_node *y)
{
    return kkb_apply2(graph, KKB_OP_ADD, x, y);
}

const kkb_node *kkb_sub(kkb_graph *graph, const kkb_node *x, const kkb_node *y)
{
    return kkb_apply2(graph, KKB_OP_SUB, x, y);
}

const kkb_node *kkb_mul(kkb_graph *graph, const kkb_node *x, const kkb_node *y)
{
    return kkb_apply2(graph, KKB_OP_MUL, x, y);
}

const kkb_node *kkb_div(kkb_graph *graph, const kkb_node *x, const kkb_node *y)
{
    return kkb_apply2(graph, KKB_OP_DIV, x, y);
}

const kkb_node *kkb_sqrt(kkb_graph *graph, const kkb_node *x)
{
    return kkb_build(graph, KKB_OP_ROOT, 2, NULL, &x, 1);
}

const kkb_node *kkb_integer_power(kkb_graph *graph, long base, long exponent)
{
    return kkb_apply2(graph, KKB_OP_POW, kkb_integer(graph, base), kkb_integer(graph, exponent));
}

const kkb_node *kkb_if(kkb_graph *graph, const kkb_node *s, kkb_signs accepted, const kkb_node *a,
                       const kkb_node *b)
{
    return kkb_build(graph, KKB_OP_IF, (int)accepted, NULL, (const kkb_node *[]){s, a, b}, 3);
}

const kkb_node *kkb_times(kkb_graph *graph, const kkb_node *x, const kkb_node *y)
{
    return kkb_is_integer(x, 0) ? x : kkb_is_integer(y, 0) ? y : kkb_mul(graph, x, y);
}

typedef struct {
    kkb_graph *graph;
    const kkb_node *const *from;
    const kkb_node *const *to;
    size_t count;
    kkb_map done;
} substitution;

static bool binds(const kkb_node *search, const kkb_node *variable)
{
    for (int i = 1; i < search->count; i++)
        if (search->args[i]->args[0] == variable)
            return true;
    return false;
}

static const kkb_node *substitute(substitution *s, const kkb_node *node);

/* A search that binds a variable hides it. Returns NULL if this one hides none. */
static const kkb_node *substitute_unhidden(const substitution *s, const kkb_node *search)
{
    kkb_nodes from = {0};
    kkb_nodes to = {0};
    for (size_t i = 0; i < s->count; i++) {
        if (!binds(search, s->from[i])) {
            kkb_nodes_push(&from, s->from[i]);
            kkb_nodes_push(&to, s->to[i]);
        }
    }
    const kkb_node *result = NULL;
    if (from.count < s->count)
        result = kkb_substitute(s->graph, search, from.items, to.items, from.count);
    kkb_nodes_clear(&from);
    kkb_nodes_clear(&to);
    return result;
}

static const kkb_node *substitute(substitution *s, const kkb_node *node)
{
    const kkb_node *result = kkb_map_get(&s->done, node);
    if (result || !node->count)
        return result ? result : node;
    if (kkb_is_binder(node))
        result = substitute_unhidden(s, node);
    if (!result) {
        const kkb_node *args[1 + KKB_MAX_DIMENSION]; /* a search has the most */
        bool changed = false;
        for (int i = 0; i < node->count; i++) {
            args[i] = substitute(s, node->args[i]);
            changed |= args[i] != node->args[i];
        }
        result = changed ? kkb_rebuild(s->graph, node, args) : node;
    }
    kkb_map_set(&s->done, node, result);
    return result;
}

const kkb_node *kkb_substitute(kkb_graph *graph, const kkb_node *node, const kkb_node *const *from,
                               const kkb_node *const *to, size_t count)
{
    substitution s = {graph, from, to, count, {0}};
    bool changes = false;
    for (size_t i = 0; i < count; i++) {
        kkb_map_set(&s.done, from[i], to[i]);
        changes |= from[i] != to[i];
    }
    const kkb_node *result = changes ? substitute(&s, node) : node;
    kkb_map_clear(&s.done);
    return result;
}

static const kkb_node *import(kkb_graph *graph, kkb_map *done, const kkb_node *node)
{
    const kkb_node *result = kkb_map_get(done, node);
    if (result)
        return result;
    const kkb_node *args[1 + KKB_MAX_DIMENSION];
    for (int i = 0; i < node->count; i++)
        args[i] = import(graph, done, node->args[i]);
    if (node->op == KKB_OP_NUMBER)
        result = kkb_number(graph, node->data);
    else if (node->op == KKB_OP_VARIABLE)
        result = kkb_variable(graph, node->data, node->tag);
    else
        result = kkb_make(graph, node->op, node->tag, node->data, args, node->count);
    kkb_map_set(done, node, result);
    return result;
}

const kkb_node *kkb_import(kkb_graph *graph, const kkb_node *node)
{
    kkb_map done = {0};
    node = import(graph, &done, node);
    kkb_map_clear(&done);
    return node;
}
