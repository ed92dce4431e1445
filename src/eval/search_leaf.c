/* A search, sum, integral or limit inside a formula: a leaf that encloses itself. */
#include "base/memory.h"
#include "eval/slot.h"
#include "formula/build.h"
#include "formula/of_number.h"

static const kkb_node *at_current_point(kkb_graph *graph, const kkb_point *point,
                                        const kkb_node *node)
{
    kkb_nodes values = {0};
    mpq_t q;
    mpq_init(q);
    for (size_t i = 0; i < point->variables.count; i++) {
        kkb_word_get_q(q, point->inputs[i].value);
        kkb_nodes_push(&values, kkb_number(graph, q));
    }
    node = kkb_substitute(graph, node, point->variables.items, values.items, values.count);
    mpq_clear(q);
    kkb_nodes_clear(&values);
    return node;
}

static void adopt_if_surd(kkb_slot *slot, const kkb_point *point, const kkb_graph *graph,
                          const kkb_node *value)
{
    kkb_error ignored;
    kkb_point *inner = kkb_point_new(graph, point->context, value, NULL);
    inner->error = &ignored;
    kkb_slot *result = kkb_slot_evaluate(inner, &inner->slots[inner->count - 1],
                                         (long)mpfr_get_prec(slot->box.lo));
    const kkb_surd *exact = result ? kkb_slot_exact(result) : NULL;
    if (exact) {
        kkb_surd_set(&slot->exact, exact);
        slot->exactness = KKB_EXACT_KNOWN;
    }
    kkb_point_free(inner);
}

static kkb_slot *from_identity(kkb_slot *slot, long precision)
{
    kkb_interval_set_precision(&slot->box, precision);
    kkb_algebraic_get_interval(&slot->box, slot->algebraic);
    slot->precision = precision;
    return slot;
}

const kkb_node *kkb_slot_closed_form(kkb_graph *graph, const kkb_point *point, const kkb_slot *slot)
{
    const kkb_node *binder = at_current_point(graph, point, slot->node);
    return point->context->close && kkb_is_binder(binder)
               ? point->context->close(graph, binder, point->context)
               : NULL;
}

static bool identify_by_closed_form(const kkb_point *point, kkb_slot *slot)
{
    kkb_graph *graph = kkb_graph_new(point->graph);
    const kkb_node *value = kkb_slot_closed_form(graph, point, slot);
    if (value)
        adopt_if_surd(slot, point, graph, value);
    slot->is_identified = true;
    kkb_graph_free(graph);
    return slot->exactness == KKB_EXACT_KNOWN;
}

static bool identify(const kkb_point *point, kkb_slot *slot)
{
    if (!slot->is_identified && !kkb_is_search(slot->node))
        return identify_by_closed_form(point, slot);
    if (slot->is_identified || !point->context->identify || slot->node->op == KKB_OP_IMPLICIT)
        return false;
    kkb_graph *graph = kkb_graph_new(point->graph);
    slot->algebraic = kkb_allocate(1, sizeof *slot->algebraic);
    kkb_algebraic_init(slot->algebraic);
    if (point->context->identify(slot->algebraic, graph, at_current_point(graph, point, slot->node),
                                 &slot->box, point->context)) {
        from_identity(slot, (long)mpfr_get_prec(slot->box.lo));
        const kkb_node *value = kkb_algebraic_formula(graph, slot->algebraic);
        if (!value->binders)
            adopt_if_surd(slot, point, graph, value);
    } else {
        kkb_slot_forget_identity(slot);
    }
    slot->is_identified = true;
    kkb_graph_free(graph);
    return slot->algebraic;
}

bool kkb_point_identify(kkb_point *point)
{
    bool has_news = false;
    for (size_t i = 0; i < point->count; i++) {
        kkb_slot *slot = &point->slots[i];
        if (slot->exactness != KKB_EXACT_NONE)
            continue;
        if (kkb_is_binder(slot->node))
            has_news |= slot->precision && identify(point, slot);
        else if (has_news)
            slot->exactness = KKB_EXACT_UNTRIED;
    }
    return has_news;
}

kkb_slot *kkb_slot_search(kkb_point *point, kkb_slot *slot, long precision)
{
    if (slot->algebraic)
        return from_identity(slot, precision);
    kkb_graph *graph = kkb_graph_new(point->graph);
    const kkb_node *search = at_current_point(graph, point, slot->node);
    const kkb_node *value = NULL;
    kkb_interval_set_precision(&slot->box, precision);
    kkb_status status = kkb_check_size(search, point->error);
    if (status == KKB_OK)
        status =
            point->context->search(&slot->box, &value, graph, search, point->context, point->error);
    slot->precision = status == KKB_OK ? precision : 0;
    slot->exactness = KKB_EXACT_NONE;
    if (status == KKB_OK && value)
        adopt_if_surd(slot, point, graph, value);
    kkb_graph_free(graph);
    if (status != KKB_UNDECIDED)
        return status == KKB_OK ? slot : kkb_slot_fail(point, slot, status);
    if (kkb_is_search(slot->node) && identify(point, slot))
        return slot;

    /* More bits would not help, but the wide enclosure may still answer the question. */
    point->search_failure = kkb_reallocate(point->search_failure, sizeof(kkb_error));
    *point->search_failure = *point->error;
    if (kkb_interval_is_bounded(&slot->box) && slot->box.regularity >= KKB_DEFINED) {
        slot->precision = LONG_MAX;
        return slot;
    }
    slot->open_at = LONG_MAX;
    return kkb_slot_fail(point, slot, status);
}
