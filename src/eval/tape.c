#include "eval/tape.h"

#include <stdlib.h>

#include "base/map.h"
#include "base/memory.h"
#include "eval/point.h"
#include "formula/build.h"
#include "formula/function.h"

typedef struct cell cell;
struct cell {
    const kkb_node *node;
    cell *args[3];
    cell *older;
    unsigned long box; /* the one that `value` belongs to */
    bool is_constant;
    long valid_at;          /* for a constant: the precision of `value` */
    kkb_point *constant;    /* decides its own ties exactly */
    kkb_search_forms forms; /* of a search, on this box */
    kkb_interval value;
};

struct kkb_tape {
    kkb_graph *graph;
    const kkb_context *context;
    kkb_budget *budget;
    kkb_map cell_of;
    kkb_nodes trusted;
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
    kkb_nodes_clear(&tape->trusted);
    free(tape);
}

void kkb_tape_trust(kkb_tape *tape, const kkb_node *node)
{
    kkb_nodes_add(&tape->trusted, node);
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
    for (int i = 0; i < node->count && !c->is_constant && !kkb_is_binder(node); i++)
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
        long blocks = kkb_point_precision(c->constant) / 512;
        kkb_budget_spend(tape->budget, (10 + 32 * blocks * KKB_MIN(blocks, 64)) * c->node->height);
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
static long cost_of(const kkb_node *node, const kkb_interval *y)
{
    enum { TRANSCENDENTAL = 25, REAL_POWER = 6 * TRANSCENDENTAL };
    kkb_op op = node->op;
    if (op == KKB_OP_FUNCTION)
        return kkb_function_cost(node);
    if (op == KKB_OP_POW && !(kkb_interval_is_point(y) && mpfr_integer_p(y->lo)))
        return REAL_POWER;
    return op >= KKB_OP_EXP && op <= KKB_OP_ATAN ? TRANSCENDENTAL : 1;
}

/* Intervals lose that a step function stays near its argument. */
static void narrow_sawtooth(kkb_interval *value, const kkb_node *node, const kkb_node *step)
{
    kkb_interval tooth;
    kkb_interval_init(&tooth, MPFR_PREC_MIN);
    long halves = step->op == KKB_OP_ROUND                               ? 1
                  : (step->op == KKB_OP_CEIL) == (step == node->args[0]) ? 2
                                                                         : 0;
    mpfr_set_si_2exp(tooth.lo, halves - 2, -1, MPFR_RNDN); /* both are exact */
    mpfr_set_si_2exp(tooth.hi, halves, -1, MPFR_RNDN);
    kkb_interval_narrow(value, &tooth);
    kkb_interval_clear(&tooth);
}

static void enclose_operation(kkb_tape *tape, cell *c)
{
    kkb_op op = c->node->op;
    const kkb_interval *x = enclose(tape, c->args[0]);
    const kkb_interval *y = c->args[1] ? enclose(tape, c->args[1]) : x;
    kkb_budget_spend(tape->budget, tape->cost * cost_of(c->node, y));
    kkb_interval_apply(&c->value, c->node, x, y);
    if (op == KKB_OP_POW && !c->args[1]->is_constant && mpfr_sgn(x->lo) <= 0)
        kkb_interval_limit(&c->value, KKB_DEFINED);
    if (op == KKB_OP_SUB && kkb_sawtooth_step(c->node))
        narrow_sawtooth(&c->value, c->node, kkb_sawtooth_step(c->node));
    if (x == y && op == KKB_OP_SUB) {
        mpfr_set_zero(c->value.lo, 1);
        mpfr_set_zero(c->value.hi, 1);
    }
    if (x == y && op == KKB_OP_MUL && mpfr_sgn(c->value.lo) < 0)
        mpfr_set_zero(c->value.lo, 1);
}

/* Adds those outer parts of a search that may be undefined. Returns whether there is one. */
static bool add_partial_parts(kkb_nodes *names, kkb_tape *tape, const kkb_node *search)
{
    kkb_nodes parts = {0};
    size_t before = names->count;
    kkb_outer_parts(&parts, search);
    for (size_t i = 0; i < parts.count; i++)
        if (parts.items[i]->op >= KKB_OP_DIV &&
            kkb_enclose(tape, parts.items[i])->regularity == KKB_PARTIAL)
            kkb_nodes_add(names, parts.items[i]);
    kkb_nodes_clear(&parts);
    return names->count > before;
}

/* It also fills in the cells of the search's slopes. */
static void enclose_search(kkb_tape *tape, cell *c)
{
    kkb_parameters given = {0};
    kkb_free_variables(&given.names, c->node);
    size_t variables = given.names.count;
    for (size_t i = 0; i < tape->trusted.count; i++)
        if (kkb_enclose(tape, tape->trusted.items[i])->regularity == KKB_PARTIAL)
            kkb_nodes_push(&given.names, tape->trusted.items[i]);
    bool is_partial = add_partial_parts(&given.names, tape, c->node);
    size_t count = given.names.count;
    kkb_interval *results = kkb_allocate(count + 1, sizeof *results);
    given.values = kkb_allocate(count, sizeof(kkb_interval *));
    for (size_t i = 0; i <= count; i++)
        kkb_interval_init(&results[i], tape->precision);
    for (size_t i = 0; i < count; i++)
        given.values[i] = kkb_enclose(tape, given.names.items[i]);
    c->forms = tape->context->bound(results, tape->graph, c->node, &given, tape->context);
    kkb_interval_swap(&c->value, &results[0]);
    kkb_interval_limit(&c->value, is_partial ? KKB_PARTIAL : KKB_SMOOTH);
    for (size_t i = 0; i < variables; i++) {
        const kkb_node *args[] = {c->node, given.names.items[i]};
        cell *slope = compile(tape, kkb_make(tape->graph, KKB_OP_ENVELOPE, 0, NULL, args, 2));
        kkb_interval_swap(&slope->value, &results[i + 1]);
        slope->box = tape->box;
    }
    for (size_t i = 0; i <= count; i++)
        kkb_interval_clear(&results[i]);
    free(results);
    free((void *)given.values);
    kkb_nodes_clear(&given.names);
}

static void enclose_envelope(kkb_tape *tape, cell *c)
{
    kkb_interval_set_whole(&c->value, KKB_PARTIAL);
    enclose(tape, c->args[0]);
}

static void enclose_parameter(kkb_tape *tape, cell *c)
{
    const kkb_parameters *parameters = tape->context->parameters;
    int i = parameters ? kkb_nodes_find(&parameters->names, c->node) : -1;
    if (i < 0)
        kkb_interval_set_whole(&c->value, KKB_PARTIAL);
    else
        kkb_interval_set(&c->value, parameters->values[i]);
    if (i >= 0 && c->value.regularity == KKB_PARTIAL) /* only its defined values count */
        c->value.regularity = KKB_DEFINED;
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
    else if (op == KKB_OP_ENVELOPE)
        enclose_envelope(tape, c);
    else if (c->args[0])
        enclose_operation(tape, c);
    else if (kkb_is_binder(c->node) && tape->context->bound)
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
    if (!node->binders)
        return node;
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &node, 1);
    for (size_t i = 0; i < parts.count; i++) {
        const kkb_node *part = parts.items[i];
        if (!kkb_is_binder(part) || part->op == KKB_OP_IMPLICIT)
            continue;
        cell *c = compile(tape, part);
        if (!c->is_constant && enclose(tape, c) && c->forms.unfolded)
            node = kkb_substitute(tape->graph, node, &part, &c->forms.unfolded, 1);
    }
    kkb_nodes_clear(&parts);
    return node;
}

const kkb_node *kkb_tape_witness(kkb_tape *tape, const kkb_node *search)
{
    const cell *c = compile(tape, search);
    return c->box == tape->box ? c->forms.witness : NULL;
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
