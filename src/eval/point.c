/* Compiling a formula to slots, and binding its variables. */
#include <stdlib.h>

#include "base/map.h"
#include "base/memory.h"
#include "eval/slot.h"

enum { EFFORT = 1 << 15, EFFORT_WITH_SEARCH = 400 };

static void link_input(kkb_point *point, size_t index)
{
    const kkb_node *variable = point->variables.items[index];
    kkb_input *input = &point->inputs[index];
    bool *depends = kkb_allocate(point->count, sizeof *depends);
    for (size_t i = 0; i < point->count; i++) {
        kkb_slot *slot = &point->slots[i];
        if (slot->node == variable) {
            input->slot = slot;
            depends[i] = true;
            continue;
        }
        depends[i] = kkb_is_binder(slot->node) && kkb_depends_on(slot->node, variable);
        for (int j = 0; j < 3 && slot->args[j]; j++)
            depends[i] |= depends[slot->args[j] - point->slots];
        if (depends[i]) {
            input->dependents =
                kkb_grow(input->dependents, input->dependent_count, sizeof(kkb_slot *));
            input->dependents[input->dependent_count++] = slot;
        }
    }
    free(depends);
}

kkb_point *kkb_point_new(const kkb_graph *graph, const kkb_context *context, const kkb_node *node,
                         const kkb_nodes *variables)
{
    kkb_nodes parts = {0};
    kkb_map slot_of = {0};
    kkb_subformulas(&parts, &node, 1);
    kkb_point *point = kkb_allocate(1, sizeof *point);
    *point = (kkb_point){.graph = graph, .context = context, .count = parts.count};
    point->effort = node->binders ? EFFORT_WITH_SEARCH : EFFORT;
    point->slots = kkb_allocate(parts.count, sizeof *point->slots);
    kkb_decimal_init(&point->other_end);
    for (size_t i = 0; i < parts.count; i++) {
        kkb_slot *slot = &point->slots[i];
        slot->node = parts.items[i];
        for (int j = 0; j < slot->node->count && !kkb_is_binder(slot->node); j++)
            slot->args[j] = kkb_map_get(&slot_of, slot->node->args[j]);
        kkb_interval_init(&slot->box, 63);
        kkb_map_set(&slot_of, slot->node, slot);
    }
    kkb_map_clear(&slot_of);
    kkb_nodes_clear(&parts);

    point->inputs = kkb_allocate(variables ? variables->count : 0, sizeof *point->inputs);
    for (size_t i = 0; variables && i < variables->count; i++) {
        kkb_nodes_push(&point->variables, variables->items[i]);
        link_input(point, i);
    }
    return point;
}

void kkb_slot_forget_identity(kkb_slot *slot)
{
    if (slot->algebraic)
        kkb_algebraic_clear(slot->algebraic);
    free(slot->algebraic);
    slot->algebraic = NULL;
    slot->is_identified = false;
}

void kkb_point_free(kkb_point *point)
{
    if (!point)
        return;
    for (size_t i = 0; i < point->count; i++) {
        kkb_interval_clear(&point->slots[i].box);
        kkb_surd_clear(&point->slots[i].exact);
        kkb_slot_forget_identity(&point->slots[i]);
    }
    for (size_t i = 0; i < point->variables.count; i++)
        free(point->inputs[i].dependents);
    kkb_nodes_clear(&point->variables);
    kkb_decimal_clear(&point->other_end);
    free(point->search_failure);
    free(point->inputs);
    free(point->slots);
    free(point);
}

const kkb_graph *kkb_point_graph(const kkb_point *point)
{
    return point->graph;
}

static void forget(kkb_slot *slot)
{
    slot->same = NULL;
    slot->precision = slot->open_at = slot->boxed_at = 0;
    slot->is_word = false;
    slot->exactness = KKB_EXACT_UNTRIED;
    if (slot->is_identified)
        kkb_slot_forget_identity(slot);
}

void kkb_point_bind(kkb_point *point, size_t variable, kkb_word value)
{
    kkb_input *input = &point->inputs[variable];
    if (input->value.num == value.num && input->value.den == value.den)
        return;
    input->value = value;
    for (size_t i = 0; i < input->dependent_count; i++)
        forget(input->dependents[i]);
    if (input->slot) {
        forget(input->slot);
        input->slot->is_word = true;
        input->slot->word = value;
        input->slot->precision = LONG_MAX;
    }
}

long kkb_point_precision(const kkb_point *point)
{
    long precision = 0;
    for (size_t i = 0; i < point->count; i++)
        precision = KKB_MAX(precision, (long)mpfr_get_prec(point->slots[i].box.lo));
    return precision;
}

void kkb_point_set_effort(kkb_point *point, long bits)
{
    point->effort = bits;
}
