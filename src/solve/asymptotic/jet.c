#include "solve/asymptotic/jet.h"

#include <stdlib.h>

#include "base/memory.h"
#include "formula/build.h"
#include "formula/derivative.h"

enum { MAX_TERMS = 24, MODEL_ORDER = 4 };

/* The n-th derivative over n!. One recurrence serves both parts. */
typedef struct {
    const kkb_node *at_zero;
    kkb_interval range;
} term;

typedef enum { CONSTANT, VARIABLE, ARITHMETIC, FUNCTION, DERIVATIVE, DEFLATED } jet_kind;

struct kkb_jet {
    jet_kind kind;
    kkb_op op;               /* of ARITHMETIC */
    const kkb_node *formula; /* a CONSTANT, or a FUNCTION of the placeholder */
    kkb_jet *x, *y;          /* a FUNCTION's y is its derivative, once that is needed */
    term *terms;
    int known;
    kkb_jet *older;
};

static kkb_jet *new_jet(kkb_jets *jets, kkb_jet jet)
{
    kkb_jet *g = kkb_allocate(1, sizeof *g);
    *g = jet;
    g->older = jets->newest;
    return jets->newest = g;
}

void kkb_jets_clear(kkb_jets *jets)
{
    while (jets->newest) {
        kkb_jet *g = jets->newest;
        jets->newest = g->older;
        while (g->known)
            kkb_interval_clear(&g->terms[--g->known].range);
        free(g->terms);
        free(g);
    }
}

static term integer_term(const kkb_jets *jets, long n)
{
    term t = {.at_zero = kkb_integer(jets->space->graph, n)};
    kkb_interval_init(&t.range, kkb_tape_precision(jets->space->tape));
    kkb_interval_set_si(&t.range, n);
    return t;
}

/* x = x op y */
static void update(const kkb_jets *jets, term *x, kkb_op op, const term *y)
{
    kkb_graph *graph = jets->space->graph;
    kkb_interval result;
    kkb_interval_init(&result, mpfr_get_prec(x->range.lo));
    kkb_interval_apply(&result, &(kkb_node){.op = op}, &x->range, &y->range);
    kkb_interval_swap(&x->range, &result);
    kkb_interval_clear(&result);
    x->at_zero = op == KKB_OP_MUL ? kkb_times(graph, x->at_zero, y->at_zero)
                                  : kkb_apply2(graph, op, x->at_zero, y->at_zero);
    kkb_budget_spend(&jets->space->budget, 10 + mpfr_get_prec(x->range.lo) / 64);
}

static void update_by_integer(const kkb_jets *jets, term *x, kkb_op op, long n)
{
    term y = integer_term(jets, n);
    update(jets, x, op, &y);
    kkb_interval_clear(&y.range);
}

static term term_of(kkb_jets *jets, kkb_jet *g, int n);

/* Applies a term of g to x. */
static void update_by_term(kkb_jets *jets, term *x, kkb_op op, kkb_jet *g, int n)
{
    term y = term_of(jets, g, n);
    update(jets, x, op, &y);
}

/* Adds or subtracts x[i] y[n - i], for each i below `count`. */
static void convolve(kkb_jets *jets, term *out, kkb_op op, kkb_jet *x, kkb_jet *y, int n, int count)
{
    for (int i = 0; i < count; i++) {
        term product = integer_term(jets, 0);
        update_by_term(jets, &product, KKB_OP_ADD, x, i);
        update_by_term(jets, &product, KKB_OP_MUL, y, n - i);
        update(jets, out, op, &product);
        kkb_interval_clear(&product.range);
    }
}

static void arithmetic_term(kkb_jets *jets, term *out, kkb_jet *g, int n)
{
    if (g->op == KKB_OP_MUL) {
        convolve(jets, out, KKB_OP_ADD, g->x, g->y, n, n + 1);
        return;
    }
    update_by_term(jets, out, KKB_OP_ADD, g->x, n);
    if (g->op == KKB_OP_DIV) /* from x = g y */
        convolve(jets, out, KKB_OP_SUB, g, g->y, n, n);
    update_by_term(jets, out, g->op, g->y, g->op == KKB_OP_DIV ? 0 : n);
}

/* Stands for the argument in the formula of a function. */
static const kkb_node *placeholder(const kkb_jets *jets)
{
    return jets->space->coordinates[0];
}

/* A formula in the placeholder, at the argument of `function`. */
static kkb_jet *compose(kkb_jets *jets, const kkb_node *node, kkb_jet *function)
{
    if (node == placeholder(jets))
        return function->x;
    if (node == function->formula)
        return function;
    if (!kkb_space_axes(jets->space, node))
        return kkb_jet_constant(jets, node);
    kkb_jet *x = compose(jets, node->args[0], function);
    if (node->op >= KKB_OP_ADD && node->op <= KKB_OP_DIV)
        return kkb_jet_combine(jets, node->op, x, compose(jets, node->args[1], function));
    return kkb_jet_apply(jets, node, x);
}

/* Values such as exp(0) become numbers, so that the terms built on them fold. */
static const kkb_node *as_small_integer(kkb_space *space, const kkb_node *constant)
{
    const kkb_interval *value = kkb_enclose(space->tape, constant);
    bool is_small = kkb_interval_is_point(value) && mpfr_integer_p(value->lo) &&
                    mpfr_fits_slong_p(value->lo, MPFR_RNDN);
    return is_small ? kkb_integer(space->graph, mpfr_get_si(value->lo, MPFR_RNDN)) : constant;
}

static void function_value(kkb_jets *jets, term *out, kkb_jet *g)
{
    kkb_space *space = jets->space;
    const kkb_node *f = g->formula;
    term x = term_of(jets, g->x, 0);
    const kkb_node *args[] = {x.at_zero, f->args[f->count - 1]};
    kkb_interval_apply(&out->range, f, &x.range,
                       f->count > 1 ? kkb_enclose(space->tape, args[1]) : &x.range);
    out->at_zero = kkb_rebuild(space->graph, f, args);
    if (out->range.regularity == KKB_SMOOTH && out->at_zero->op != KKB_OP_TOO_LARGE)
        out->at_zero = as_small_integer(space, out->at_zero);
    kkb_budget_spend(&space->budget, 100 + kkb_tape_precision(space->tape));
}

/* By the chain rule. Term n needs the function's own terms only below n. */
static void function_term(kkb_jets *jets, term *out, kkb_jet *g, int n)
{
    if (!g->y) {
        const kkb_node *slope = kkb_derivative(jets->space->graph, g->formula, placeholder(jets));
        g->y = kkb_jet_combine(jets, KKB_OP_MUL, compose(jets, slope, g),
                               new_jet(jets, (kkb_jet){DERIVATIVE, .x = g->x}));
    }
    update_by_term(jets, out, KKB_OP_ADD, g->y, n - 1);
    update_by_integer(jets, out, KKB_OP_DIV, n);
}

static term next_term(kkb_jets *jets, kkb_jet *g)
{
    int n = g->known;
    term out = integer_term(jets, g->kind == VARIABLE && n == 1);
    if (n >= MAX_TERMS || (g->kind == CONSTANT && g->formula->op == KKB_OP_TOO_LARGE)) {
        out.at_zero = kkb_leaf(jets->space->graph, KKB_OP_TOO_LARGE, 0);
        kkb_interval_set_whole(&out.range, KKB_PARTIAL);
    } else if (g->kind == CONSTANT && !n) {
        out.at_zero = g->formula;
        kkb_interval_set(&out.range, kkb_enclose(jets->space->tape, g->formula));
    } else if (g->kind == ARITHMETIC) {
        arithmetic_term(jets, &out, g, n);
    } else if (g->kind == FUNCTION && !n) {
        function_value(jets, &out, g);
    } else if (g->kind == FUNCTION) {
        function_term(jets, &out, g, n);
    } else if (g->kind == DERIVATIVE || g->kind == DEFLATED) {
        /* Term n of x(v)/v is a mean of term n + 1 of x over [0, v]. */
        update_by_term(jets, &out, KKB_OP_ADD, g->x, n + 1);
        if (g->kind == DERIVATIVE)
            update_by_integer(jets, &out, KKB_OP_MUL, n + 1);
    }
    return out;
}

/* A view of the jet's own term, only to be read. */
static term term_of(kkb_jets *jets, kkb_jet *g, int n)
{
    while (!g->terms || g->known <= n) {
        term next = next_term(jets, g);
        KKB_PUSH(g->terms, g->known, next);
    }
    return g->terms[n];
}

kkb_jet *kkb_jet_variable(kkb_jets *jets, const kkb_interval *reach)
{
    kkb_jet *v = new_jet(jets, (kkb_jet){.kind = VARIABLE});
    term_of(jets, v, 0);
    mpfr_set(v->terms[0].range.hi, reach->hi, MPFR_RNDU);
    return v;
}

kkb_jet *kkb_jet_constant(kkb_jets *jets, const kkb_node *constant)
{
    return new_jet(jets, (kkb_jet){CONSTANT, .formula = constant});
}

kkb_jet *kkb_jet_combine(kkb_jets *jets, kkb_op op, kkb_jet *x, kkb_jet *y)
{
    return new_jet(jets, (kkb_jet){ARITHMETIC, op, .x = x, .y = y});
}

kkb_jet *kkb_jet_apply(kkb_jets *jets, const kkb_node *node, kkb_jet *x)
{
    const kkb_node *f = node;
    if (node->op != KKB_OP_TOO_LARGE) {
        const kkb_node *args[] = {placeholder(jets), node->args[node->count - 1]};
        f = kkb_make(jets->space->graph, node->op, node->tag, node->data, args, node->count);
    }
    if (f->op == KKB_OP_TOO_LARGE)
        return kkb_jet_constant(jets, f);
    return new_jet(jets, (kkb_jet){FUNCTION, .formula = f, .x = x});
}

static bool vanishes(kkb_space *space, const term *t)
{
    if (t->at_zero->op == KKB_OP_NUMBER)
        return kkb_is_integer(t->at_zero, 0);
    if (t->at_zero->op == KKB_OP_TOO_LARGE || !(kkb_interval_signs(&t->range) & KKB_ZERO))
        return false;
    kkb_signs signs = kkb_enclosed_signs(space->tape, t->at_zero);
    return signs == KKB_ZERO ||
           (signs & KKB_ZERO && kkb_cancels_within(space->graph, &space->budget, t->at_zero));
}

kkb_jet *kkb_jet_deflate(kkb_jets *jets, kkb_jet *g)
{
    term first = term_of(jets, g, 0);
    return vanishes(jets->space, &first) ? new_jet(jets, (kkb_jet){DEFLATED, .x = g}) : NULL;
}

const kkb_interval *kkb_jet_range(kkb_jets *jets, kkb_jet *g)
{
    term_of(jets, g, 0);
    return &g->terms[0].range;
}

/* By Horner's rule, with exact coefficients below n and Lagrange's remainder at n. */
static void enclose_model(kkb_interval *out, kkb_jets *jets, kkb_jet *g, kkb_jet *v, int n)
{
    kkb_interval product;
    kkb_interval_init(&product, mpfr_get_prec(out->lo));
    term last = term_of(jets, g, n);
    kkb_interval_set(out, &last.range);
    while (n-- > 0) {
        kkb_interval_mul(&product, out, kkb_jet_range(jets, v));
        kkb_interval_add(out, &product, kkb_enclose(jets->space->tape, g->terms[n].at_zero));
    }
    kkb_interval_clear(&product);
}

const kkb_interval *kkb_jet_sharp_range(kkb_jets *jets, kkb_jet *g, kkb_jet *v)
{
    kkb_interval model;
    kkb_interval_init(&model, kkb_tape_precision(jets->space->tape));
    for (int n = 1; n <= MODEL_ORDER && kkb_interval_signs(kkb_jet_range(jets, g)) == KKB_ANY_SIGN;
         n++) {
        enclose_model(&model, jets, g, v, n);
        if (model.regularity < KKB_DEFINED ||
            kkb_interval_width_exponent(&model) >= kkb_interval_width_exponent(&g->terms[0].range))
            break;
        kkb_interval_narrow(&g->terms[0].range, &model);
    }
    kkb_interval_clear(&model);
    return kkb_jet_range(jets, g);
}
