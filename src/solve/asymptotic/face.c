#include "solve/asymptotic/face.h"

#include "formula/build.h"
#include "solve/asymptotic/logarithms.h"

const kkb_node *kkb_face_distance(const kkb_face *f)
{
    kkb_graph *g = f->base.space->graph;
    const kkb_node *t = f->base.space->coordinates[f->axis];
    return f->at_upper_end ? kkb_sub(g, kkb_number(g, f->box->hi[f->axis]), t)
                           : kkb_sub(g, t, kkb_number(g, f->box->lo[f->axis]));
}

static const kkb_estimate *by_series(kkb_face *f, const kkb_node *node, const kkb_estimate *rough)
{
    if (!f->expansion.index)
        kkb_expansion_init(&f->expansion, f->base.space, f->formula, f->box, f->axis,
                           f->at_upper_end, &f->reach);
    long order;
    const kkb_interval *factor = kkb_expand_at_face(&order, &f->expansion, node);
    f->has_series |= factor && node == f->formula;
    kkb_magnitude size = {{{-order * KKB_ORDER_ONE / f->expansion.index}}, NULL};
    bool is_finer = factor && (kkb_is_clear(factor) || size.order.of[0] < rough->size.order.of[0] ||
                               !kkb_interval_is_bounded(&rough->factor));
    return is_finer ? kkb_estimate_new(&f->base, size, factor) : rough;
}

/* An exponent in the formula that tends to infinity, or the negative of one that falls; else NULL.
 */
static const kkb_node *find_rate(kkb_estimator *e, const kkb_node *node)
{
    kkb_nodes parts = {0};
    const kkb_node *rate = NULL;
    kkb_subformulas(&parts, &node, 1);
    for (size_t i = 0; i < parts.count && !rate; i++) {
        const kkb_estimate *g = kkb_map_get(&e->estimate_of, parts.items[i]);
        if (!g || !g->size.exponent)
            continue;
        kkb_signs signs = kkb_interval_signs(kkb_estimate_of(e, g->size.exponent)->range);
        if (!(signs & KKB_ZERO))
            rate = signs == KKB_POSITIVE ? g->size.exponent
                                         : kkb_neg(e->space->graph, g->size.exponent);
    }
    kkb_nodes_clear(&parts);
    return rate;
}

static const kkb_estimate *by_exponential_series(kkb_face *f, const kkb_node *node,
                                                 const kkb_estimate *rough)
{
    kkb_estimator *e = &f->base;
    kkb_graph *g = e->space->graph;
    const kkb_node *rate = find_rate(e, node);
    if (!rate)
        return rough;
    kkb_expansion expansion;
    long order;
    kkb_expansion_init_exponential(
        &expansion, e->space, f->axis, rate,
        kkb_estimate_of(e, kkb_apply(g, KKB_OP_EXP, kkb_neg(g, rate)))->range);
    const kkb_interval *factor = kkb_expand_at_face(&order, &expansion, node);
    const kkb_node *times = kkb_div(g, kkb_integer(g, -order), kkb_integer(g, expansion.index));
    if (factor && kkb_is_clear(factor) && rough->factor.regularity >= KKB_DEFINED)
        rough = kkb_estimate_new(e, (kkb_magnitude){{{0}}, order ? kkb_mul(g, times, rate) : NULL},
                                 factor);
    kkb_expansion_clear(&expansion);
    return rough;
}

/* A factor that holds zero may be what is left of terms that cancel. */
static const kkb_estimate *at_face(kkb_estimator *e, const kkb_node *node)
{
    kkb_face *f = (kkb_face *)e;
    const kkb_estimate *rough = kkb_estimate_by_rules(e, node);
    if (e->has_form && (node->op == KKB_OP_MUL || node->op == KKB_OP_DIV))
        rough = kkb_reduce_exponent(e, rough, kkb_face_distance(f));
    if (kkb_is_clear(&rough->factor))
        return rough;
    const kkb_estimate *g = rough->size.exponent ? rough : by_series(f, node, rough);
    if (g == rough && (node->op == KKB_OP_ADD || node->op == KKB_OP_SUB))
        g = by_exponential_series(f, node, rough);
    if (g == rough)
        g = kkb_collect_logarithms(e, node, kkb_face_distance(f), rough);
    return e->has_form ? kkb_compare_logarithms(e, node, kkb_face_distance(f), g) : g;
}

void kkb_face_init(kkb_face *f, kkb_space *space, const kkb_node *node, const kkb_box *box,
                   int axis, bool at_upper_end, bool is_far)
{
    mpq_t width;
    mpq_init(width);
    mpq_sub(width, box->hi[axis], box->lo[axis]);
    *f = (kkb_face){.formula = node, .box = box, .axis = axis, .at_upper_end = at_upper_end};
    kkb_interval_init(&f->reach, kkb_tape_precision(space->tape));
    kkb_interval_set_q(&f->reach, width);
    kkb_estimator_init(&f->base, space, kkb_bit(axis), at_face, is_far ? NULL : &f->reach);
    mpq_clear(width);
}

void kkb_face_clear(kkb_face *f)
{
    kkb_expansion_clear(&f->expansion);
    kkb_estimator_clear(&f->base);
    kkb_interval_clear(&f->reach);
}
