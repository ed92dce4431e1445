#include "eval/tape.h"

#include <stdlib.h>

#include "base/map.h"
#include "base/memory.h"
#include "eval/point.h"
#include "formula/build.h"

typedef struct cell cell;
struct cell {
    const kkb_node *node;
    cell *args[3];
    cell *older;
    unsigned long box; /* the one that `value` belongs to */
    bool is_constant;
    long valid_at;            /* for a constant: the precision of `value` */
    kkb_point *constant;      /* decides its own ties exactly */
    const kkb_node *unfolded; /* for a search: an equal formula on this box, or NULL */
    kkb_interval value;
};

struct kkb_tape {
    kkb_graph *graph;
    const kkb_context *context;
    kkb_budget *budget;
    kkb_map cell_of;
    cell *newest;
    unsigned long box;
    long precision;
    long cost; /* of one arithmetic operation */
};

kkb_tape *kkb_tape_new(kkb_graph *graph, const kkb_context *context, kkb_budget *budget)
{
    kkb_tape *tape = kkb_allocate(1, sizeof *tape);
    *tape = (kkb_tape){.graph = graph, .context = context, .budget = budget};
    kkb_tape_begin(tape, 63);
    return tape;
}

void kkb_tape_free(kkb_tape *tape)
{
    while (tape->newest) {
        cell *c = tape->newest;
        tape->newest = c->older;
        kkb_point_free(c->constant);
        kkb_interval_clear(&c->value);
        free(c);
    }
    kkb_map_clear(&tape->cell_of);
    free(tape);
}

static cell *compile(kkb_tape *tape, const kkb_node *node)
{
    cell *c = kkb_map_get(&tape->cell_of, node);
    if (c)
        return c;
    c = kkb_allocate(1, sizeof *c);
    *c = (cell){.node = node, .older = tape->newest, .is_constant = kkb_is_constant(node)};
    kkb_interval_init(&c->value, tape->precision);
    tape->newest = c;
    kkb_map_set(&tape->cell_of, node, c);
    for (int i = 0; i < node->count && !c->is_constant && !kkb_is_search(node); i++)
        c->args[i] = compile(tape, node->args[i]);
    kkb_budget_spend(tape->budget, 50);
    return c;
}

void kkb_tape_begin(kkb_tape *tape, long precision)
{
    long blocks = precision / 512;
    tape->box++;
    tape->precision = precision;
    tape->cost = 1 + precision / 256 + blocks * KKB_MIN(blocks, 64) / 4;
}

kkb_interval *kkb_tape_input(kkb_tape *tape, const kkb_node *variable)
{
    cell *c = compile(tape, variable);
    c->box = tape->box;
    kkb_interval_set_precision(&c->value, tape->precision);
    return &c->value;
}

long kkb_tape_precision(const kkb_tape *tape)
{
    return tape->precision;
}

static void enclose_constant(kkb_tape *tape, cell *c)
{
    enum { EFFORT = 512 };
    if (c->node->op == KKB_OP_NUMBER) {
        kkb_interval_set_q(&c->value, c->node->data);
        return;
    }
    kkb_error ignored;
    if (!c->constant) {
        kkb_signs settled; /* asking makes a hidden zero exact */
        c->constant = kkb_point_new(tape->graph, tape->context, c->node, NULL);
        kkb_point_set_effort(c->constant, EFFORT);
        kkb_point_sign(&settled, c->constant, &ignored);
    }
    kkb_status status = kkb_point_enclose(&c->value, c->constant, tape->precision, &ignored);
    if (status == KKB_OK)
        c->value.regularity = KKB_SMOOTH;
    else
        kkb_interval_set_whole(&c->value, status == KKB_UNDEFINED ? KKB_NOWHERE : KKB_PARTIAL);
}

static const kkb_interval *enclose(kkb_tape *tape, cell *c);

static void enclose_if(kkb_tape *tape, cell *c)
{
    const kkb_interval *s = enclose(tape, c->args[0]);
    kkb_signs signs = kkb_interval_signs(s);
    kkb_signs accepted = (kkb_signs)c->node->tag;
    const kkb_interval *a = enclose(tape, c->args[signs & accepted ? 1 : 2]);
    const kkb_interval *b = signs & ~accepted ? enclose(tape, c->args[2]) : a;
    if (a->regularity != KKB_NOWHERE && b->regularity != KKB_NOWHERE) {
        kkb_interval_hull(&c->value, a, b);
    } else {
        kkb_interval_set(&c->value, a->regularity == KKB_NOWHERE ? b : a);
        kkb_interval_limit(&c->value, KKB_PARTIAL);
    }
    bool may_switch = signs & KKB_ZERO && accepted != KKB_ANY_SIGN &&
                      !(c->args[0]->is_constant && signs == KKB_ZERO);
    kkb_interval_limit(&c->value, KKB_MIN(s->regularity, may_switch ? KKB_DEFINED : KKB_SMOOTH));
}

/* In arithmetic operations. A real power takes a logarithm and an exponential at four corners. */
static long cost_of(kkb_op op, const kkb_interval *y)
{
    enum { TRANSCENDENTAL = 25, REAL_POWER = 6 * TRANSCENDENTAL };
    if (op == KKB_OP_POW && !(kkb_interval_is_point(y) && mpfr_integer_p(y->lo)))
        return REAL_POWER;
    return op >= KKB_OP_EXP && op <= KKB_OP_ATAN ? TRANSCENDENTAL : 1;
}

static void enclose_operation(kkb_tape *tape, cell *c)
{
    kkb_op op = c->node->op;
    const kkb_interval *x = enclose(tape, c->args[0]);
    const kkb_interval *y = c->args[1] ? enclose(tape, c->args[1]) : x;
    kkb_budget_spend(tape->budget, tape->cost * cost_of(op, y));
    kkb_interval_apply(&c->value, c->node, x, y);
    if (op == KKB_OP_POW && !c->args[1]->is_constant && mpfr_sgn(x->lo) <= 0)
        kkb_interval_limit(&c->value, KKB_DEFINED);
    if (x == y && op == KKB_OP_SUB) {
        mpfr_set_zero(c->value.lo, 1);
        mpfr_set_zero(c->value.hi, 1);
    }
    if (x == y && op == KKB_OP_MUL && mpfr_sgn(c->value.lo) < 0)
        mpfr_set_zero(c->value.lo, 1);
}

static void enclose_search(kkb_tape *tape, cell *c)
{
    kkb_parameters free_variables = {0};
    kkb_free_variables(&free_variables.names, c->node);
    free_variables.values = kkb_allocate(free_variables.names.count, sizeof(kkb_interval *));
    for (size_t i = 0; i < free_variables.names.count; i++)
        free_variables.values[i] = kkb_enclose(tape, free_variables.names.items[i]);
    c->unfolded =
        tape->context->bound(&c->value, tape->graph, c->node, &free_variables, tape->context);
    free((void *)free_variables.values);
    kkb_nodes_clear(&free_variables.names);
}

static void enclose_parameter(kkb_tape *tape, cell *c)
{
    const kkb_parameters *parameters = tape->context->parameters;
    int i = parameters ? kkb_nodes_find(&parameters->names, c->node) : -1;
    if (i < 0)
        kkb_interval_set_whole(&c->value, KKB_PARTIAL);
    else
        kkb_interval_set(&c->value, parameters->values[i]);
}

static const kkb_interval *enclose(kkb_tape *tape, cell *c)
{
    if (c->box == tape->box || (c->is_constant && c->valid_at == tape->precision))
        return &c->value;
    c->box = tape->box;
    c->valid_at = tape->precision;
    kkb_interval_set_precision(&c->value, tape->precision);
    kkb_op op = c->node->op;
    if (op == KKB_OP_UNDEFINED)
        kkb_interval_set_whole(&c->value, KKB_NOWHERE);
    else if (c->is_constant)
        enclose_constant(tape, c);
    else if (op == KKB_OP_IF)
        enclose_if(tape, c);
    else if (c->args[0])
        enclose_operation(tape, c);
    else if (kkb_is_search(c->node) && tape->context->bound)
        enclose_search(tape, c);
    else
        enclose_parameter(tape, c);
    return &c->value;
}

const kkb_interval *kkb_enclose(kkb_tape *tape, const kkb_node *node)
{
    return enclose(tape, compile(tape, node));
}

const kkb_node *kkb_tape_unfold(kkb_tape *tape, const kkb_node *node)
{
    if (!node->searches)
        return node;
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &node, 1);
    for (size_t i = 0; i < parts.count; i++) {
        const kkb_node *part = parts.items[i];
        if (!kkb_is_search(part) || part->op == KKB_OP_IMPLICIT)
            continue;
        cell *c = compile(tape, part);
        if (!c->is_constant && enclose(tape, c) && c->unfolded)
            node = kkb_substitute(tape->graph, node, &part, &c->unfolded, 1);
    }
    kkb_nodes_clear(&parts);
    return node;
}

void kkb_tape_narrow(kkb_tape *tape, const kkb_node *node, const kkb_interval *range)
{
    cell *c = compile(tape, node);
    enclose(tape, c);
    if (!c->is_constant)
        kkb_interval_narrow(&c->value, range);
}

kkb_signs kkb_enclosed_signs(kkb_tape *tape, const kkb_node *node)
{
    const kkb_interval *x = kkb_enclose(tape, node);
    return x->regularity == KKB_NOWHERE ? 0 : kkb_interval_signs(x);
}
