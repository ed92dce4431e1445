#include "solve/asymptotic/series.h"

#include <stdlib.h>

#include "base/memory.h"
#include "formula/build.h"
#include "formula/derivative.h"
#include "formula/function.h"
#include "formula/special/template.h"
#include "number/word.h"
#include "solve/algebra/normal.h"
#include "solve/asymptotic/forms.h"
#include "solve/enclose/switch.h"

enum { MAX_ORDER = 1000, MAX_CANCELLED = 12, MAX_HEIGHT = 200 };

/* v^order g(v), or nothing if g is NULL. */
typedef struct {
    long order;
    kkb_jet *g;
} laurent;

struct kkb_series {
    laurent value;
    kkb_series *older;
};

static const laurent none = {0, NULL};

static kkb_jet *integer(kkb_expansion *e, long n)
{
    return kkb_jet_constant(&e->jets, kkb_integer(e->jets.space->graph, n));
}

static kkb_signs signs_of(kkb_expansion *e, laurent x)
{
    return x.g ? kkb_interval_signs(kkb_jet_range(&e->jets, x.g)) : KKB_ANY_SIGN;
}

/* Moves the zeros that g has at the face into the order. */
static laurent normalized(kkb_expansion *e, long order, kkb_jet *g)
{
    laurent best = none;
    for (int i = 0; g && i <= MAX_CANCELLED && labs(order + i) <= MAX_ORDER; i++) {
        if (kkb_jet_range(&e->jets, g)->regularity != KKB_SMOOTH)
            break;
        best = (laurent){order + i, g};
        g = signs_of(e, best) == KKB_ZERO ? NULL : kkb_jet_deflate(&e->jets, g);
    }
    return best;
}

/* The g that x has at an order no higher than its own. */
static kkb_jet *at_order(kkb_expansion *e, laurent x, long order)
{
    if (x.order == order)
        return x.g;
    kkb_graph *graph = e->jets.space->graph;
    const kkb_node *args[] = {e->coordinate, kkb_integer(graph, x.order - order)};
    kkb_jet *power = kkb_jet_apply(&e->jets, kkb_make(graph, KKB_OP_POW, 0, NULL, args, 2), e->v);
    return kkb_jet_combine(&e->jets, KKB_OP_MUL, x.g, power);
}

static laurent combine(kkb_expansion *e, kkb_op op, laurent x, laurent y)
{
    if (!x.g || !y.g)
        return none;
    if (op == KKB_OP_MUL || op == KKB_OP_DIV)
        return normalized(e, op == KKB_OP_MUL ? x.order + y.order : x.order - y.order,
                          kkb_jet_combine(&e->jets, op, x.g, y.g));
    long order = KKB_MIN(x.order, y.order);
    return normalized(e, order,
                      kkb_jet_combine(&e->jets, op, at_order(e, x, order), at_order(e, y, order)));
}

static laurent series_of(kkb_expansion *e, const kkb_node *node);

bool kkb_small_exponent(kkb_word *out, const kkb_node *node)
{
    if (node->op == KKB_OP_ROOT)
        *out = (kkb_word){1, node->tag};
    return node->op == KKB_OP_ROOT ||
           (node->op == KKB_OP_POW && kkb_number_of(node->args[1]) &&
            kkb_word_set_q(out, node->args[1]->data) && labs(out->num) <= MAX_ORDER);
}

/* acos |x| = 2 asin sqrt((1 - |x|)/2), where the root shows the order. */
static const kkb_node *arc_near_end(kkb_graph *g, const kkb_node *node, bool is_positive)
{
    const kkb_node *two = kkb_integer(g, 2);
    const kkb_node *pi = kkb_leaf(g, KKB_OP_PI, 0);
    const kkb_node *gap = (is_positive ? kkb_sub : kkb_add)(g, kkb_integer(g, 1), node->args[0]);
    const kkb_node *arc =
        kkb_mul(g, two, kkb_apply(g, KKB_OP_ASIN, kkb_sqrt(g, kkb_div(g, gap, two))));
    arc = is_positive ? arc : kkb_sub(g, pi, arc);
    return node->op == KKB_OP_ACOS ? arc : kkb_sub(g, kkb_div(g, pi, two), arc);
}

static bool is_near_one(const kkb_interval *x)
{
    return x->regularity >= KKB_DEFINED &&
           (mpfr_cmp_ui_2exp(x->lo, 3, -2) > 0 || mpfr_cmp_si_2exp(x->hi, -3, -2) < 0) &&
           mpfr_cmp_si(x->lo, -1) >= 0 && mpfr_cmp_si(x->hi, 1) <= 0;
}

const kkb_node *kkb_in_basic_functions(kkb_space *space, const kkb_node *node, bool as_exponential)
{
    kkb_graph *g = space->graph;
    const kkb_node *const *x = node->args;
    if (node->op == KKB_OP_LOG_BASE)
        return kkb_div(g, kkb_apply(g, KKB_OP_LOG, x[0]), kkb_apply(g, KKB_OP_LOG, x[1]));
    if (node->op == KKB_OP_ROOT && as_exponential)
        return kkb_apply(g, KKB_OP_EXP,
                         kkb_div(g, kkb_apply(g, KKB_OP_LOG, x[0]), kkb_integer(g, node->tag)));
    if (node->op == KKB_OP_POW && as_exponential)
        return kkb_apply(g, KKB_OP_EXP, kkb_mul(g, x[1], kkb_apply(g, KKB_OP_LOG, x[0])));
    if (kkb_enclose(space->tape, node)->regularity == KKB_SMOOTH)
        return NULL;
    if (node->op == KKB_OP_TAN)
        return kkb_div(g, kkb_apply(g, KKB_OP_SIN, x[0]), kkb_apply(g, KKB_OP_COS, x[0]));
    if ((node->op == KKB_OP_ASIN || node->op == KKB_OP_ACOS) &&
        is_near_one(kkb_enclose(space->tape, x[0])))
        return arc_near_end(g, node, kkb_enclosed_signs(space->tape, x[0]) == KKB_POSITIVE);
    return NULL;
}

/* atan(x) = +-pi/2 - atan(1/x), with the sign of x. */
static laurent of_far_arctangent(kkb_expansion *e, const kkb_node *node, laurent x)
{
    kkb_graph *graph = e->jets.space->graph;
    const kkb_node *limit = kkb_div(graph, kkb_leaf(graph, KKB_OP_PI, 0),
                                    kkb_integer(graph, signs_of(e, x) == KKB_POSITIVE ? 2 : -2));
    const kkb_node *inverse = kkb_div(graph, kkb_integer(graph, 1), node->args[0]);
    if (signs_of(e, x) & KKB_ZERO)
        return none;
    return series_of(e, kkb_sub(graph, limit, kkb_apply(graph, KKB_OP_ATAN, inverse)));
}

static laurent of_function(kkb_expansion *e, const kkb_node *node)
{
    laurent x = series_of(e, node->args[0]);
    kkb_word n = {1, 1};
    if (!x.g)
        return none;
    if (node->op == KKB_OP_NEG || (kkb_small_exponent(&n, node) && x.order * n.num % n.den == 0))
        return normalized(e, x.order * n.num / n.den, kkb_jet_apply(&e->jets, node, x.g));
    if (x.order < 0)
        return node->op == KKB_OP_ATAN ? of_far_arctangent(e, node, x) : none;
    return normalized(e, 0, kkb_jet_apply(&e->jets, node, at_order(e, x, 0)));
}

/* A remainder is a parameter of g: what holds for each of its values holds for the true one. */
static laurent of_special(kkb_expansion *e, const kkb_node *node)
{
    if (kkb_is_remainder(node))
        return normalized(e, 0, kkb_jet_constant(&e->jets, node));
    laurent x = series_of(e, node->args[0]);
    const kkb_function *f = kkb_function_of(node);
    if (!f)
        return none;
    kkb_space *space = e->jets.space;
    kkb_interval t[3];
    for (int i = 0; i < 3; i++)
        kkb_interval_init(&t[i], kkb_tape_precision(space->tape));
    if (x.g) {
        kkb_interval_set_si(&t[2], x.order);
        kkb_interval_pow(&t[1], kkb_jet_range(&e->jets, e->v), &t[2]);
        kkb_interval_mul(&t[0], &t[1], kkb_jet_range(&e->jets, x.g));
    }
    kkb_interval_narrow(&t[0], kkb_enclose(space->tape, node->args[0]));
    const kkb_node *form = kkb_asymptotic_form_of(space, node, &t[0]);
    for (int i = 0; i < 3; i++)
        kkb_interval_clear(&t[i]);
    return form ? series_of(e, form) : f->bivariate ? none : of_function(e, node);
}

static laurent of_switch(kkb_expansion *e, const kkb_node *node)
{
    kkb_switch s;
    if (!kkb_switch_of(&s, e->jets.space, node))
        return none;
    kkb_signs signs = signs_of(e, series_of(e, s.selector));
    return signs & KKB_ZERO ? none : series_of(e, s.branches[signs == KKB_POSITIVE ? 2 : 0]);
}

/* exp(x) for x = c rate + d, where c is a fraction and d holds no coordinate. */
static laurent of_exponential(kkb_expansion *e, const kkb_node *x)
{
    kkb_space *space = e->jets.space;
    kkb_graph *g = space->graph;
    const kkb_node *slope = kkb_derivative(g, x, e->coordinate);
    const kkb_node *unit = kkb_derivative(g, e->rate, e->coordinate);
    kkb_ring *ring = kkb_ring_new(g, &space->budget, NULL, 0);
    const kkb_node *c = slope && unit ? kkb_cancelled(g, ring, kkb_div(g, slope, unit)) : x;
    const kkb_node *d = kkb_cancelled(g, ring, kkb_sub(g, x, kkb_mul(g, c, e->rate)));
    kkb_ring_free(ring);
    kkb_word n;
    if (!kkb_number_of(c) || d->has_variable || !kkb_word_set_q(&n, c->data) ||
        labs(n.num) > MAX_ORDER || e->index % n.den)
        return none;
    return normalized(e, -n.num * e->index / n.den,
                      kkb_jet_constant(&e->jets, kkb_apply(g, KKB_OP_EXP, d)));
}

static laurent expand(kkb_expansion *e, const kkb_node *node)
{
    kkb_space *space = e->jets.space;
    const kkb_node *const *x = node->args;
    if (node->height > MAX_HEIGHT || node->op == KKB_OP_TOO_LARGE)
        return none;
    if (!(kkb_space_axes(space, node) & kkb_space_axes(space, e->coordinate)))
        return normalized(e, 0, kkb_jet_constant(&e->jets, node));
    if (e->rate && node->op == KKB_OP_EXP && !series_of(e, x[0]).g)
        return of_exponential(e, x[0]);
    if (kkb_is_switch(node))
        return of_switch(e, node);
    if (node->op >= KKB_OP_ADD && node->op <= KKB_OP_DIV)
        return combine(e, node->op, series_of(e, x[0]), series_of(e, x[1]));
    if (node->op == KKB_OP_FUNCTION)
        return of_special(e, node);
    /* A series of the logarithm exists only if the base is positive. */
    bool varies = node->op == KKB_OP_POW && kkb_space_axes(space, x[1]);
    const kkb_node *other = kkb_in_basic_functions(space, node, varies);
    if (other)
        return series_of(e, other);
    return node->op >= KKB_OP_NEG && node->op <= KKB_OP_ATAN ? of_function(e, node) : none;
}

static laurent remember(kkb_expansion *e, const kkb_node *node, laurent value)
{
    kkb_series *s = kkb_allocate(1, sizeof *s);
    *s = (kkb_series){value, e->newest};
    kkb_map_set(&e->series_of, node, e->newest = s);
    return value;
}

static laurent series_of(kkb_expansion *e, const kkb_node *node)
{
    const kkb_series *s = kkb_map_get(&e->series_of, node);
    return s ? s->value : remember(e, node, expand(e, node));
}

/* An index that makes whole orders of the roots that may be singular, as far as one can. */
static long choose_index(kkb_space *space, const kkb_node *node)
{
    kkb_nodes parts = {0};
    long index = 1;
    kkb_subformulas(&parts, &node, 1);
    kkb_budget_spend(&space->budget, (long)parts.count);
    for (size_t i = 0; i < parts.count; i++) {
        kkb_word n = {1, 2};
        bool is_arc = parts.items[i]->op == KKB_OP_ASIN || parts.items[i]->op == KKB_OP_ACOS ||
                      parts.items[i]->op == KKB_OP_FUNCTION; /* its form may hold a square root */
        if ((!is_arc && !kkb_small_exponent(&n, parts.items[i])) ||
            kkb_enclose(space->tape, parts.items[i])->regularity == KKB_SMOOTH)
            continue;
        long multiple = index;
        while (multiple % n.den && multiple <= KKB_MAX_SERIES_INDEX)
            multiple += index;
        index = multiple <= KKB_MAX_SERIES_INDEX ? multiple : index;
    }
    kkb_nodes_clear(&parts);
    return index;
}

static kkb_jet *root_of_distance(kkb_expansion *e, const kkb_interval *reach)
{
    kkb_interval v;
    kkb_interval_init(&v, 63);
    kkb_interval_root(&v, reach, (unsigned long)e->index);
    kkb_jet *jet = kkb_jet_variable(&e->jets, &v);
    kkb_interval_clear(&v);
    return jet;
}

void kkb_expansion_init(kkb_expansion *e, kkb_space *space, const kkb_node *node,
                        const kkb_box *box, int axis, bool at_upper_end, const kkb_interval *reach)
{
    *e = (kkb_expansion){
        {.space = space}, space->coordinates[axis], .index = choose_index(space, node)};
    e->v = root_of_distance(e, reach);
    const kkb_node *face = kkb_number(space->graph, at_upper_end ? box->hi[axis] : box->lo[axis]);
    laurent offset = {e->index, integer(e, at_upper_end ? -1 : 1)};
    remember(e, e->coordinate, combine(e, KKB_OP_ADD, series_of(e, face), offset));
}

void kkb_expansion_init_exponential(kkb_expansion *e, kkb_space *space, int axis,
                                    const kkb_node *rate, const kkb_interval *reach)
{
    enum { INDEX = 2 }; /* for exp(x/2) beside exp(x) */
    *e = (kkb_expansion){{.space = space}, space->coordinates[axis], rate, .index = INDEX};
    e->v = root_of_distance(e, reach);
}

void kkb_expansion_clear(kkb_expansion *e)
{
    while (e->newest) {
        kkb_series *s = e->newest;
        e->newest = s->older;
        free(s);
    }
    kkb_map_clear(&e->series_of);
    kkb_jets_clear(&e->jets);
}

const kkb_interval *kkb_expand_at_face(long *order, kkb_expansion *e, const kkb_node *part)
{
    laurent x = series_of(e, part);
    *order = x.order;
    return x.g ? kkb_jet_sharp_range(&e->jets, x.g, e->v) : NULL;
}
