/* Charting a domain, and formulas on it. */
#include "base/memory.h"
#include "eval/point.h"
#include "formula/build.h"
#include "formula/definition.h"
#include "formula/print.h"
#include "solve/algebra/term_signs.h"
#include "solve/enclose/space.h"

static bool is_infinite(const kkb_node *end)
{
    return end->op == KKB_OP_INFINITY;
}

static kkb_status refuse_empty(const kkb_node *domain, kkb_error *error)
{
    kkb_buffer text = {0};
    kkb_put_formula(&text, domain, KKB_AS_TEXT);
    kkb_error_set(error, KKB_UNDEFINED, "the domain %.200s is empty; check its ends",
                  kkb_buffer_text(&text));
    kkb_buffer_clear(&text);
    return KKB_UNDEFINED;
}

static const kkb_node *in_coordinates(kkb_space *space, const kkb_node *node, int count)
{
    return kkb_substitute(space->graph, node, space->variables, space->values, (size_t)count);
}

static void require(kkb_space *space, kkb_condition condition)
{
    space->requirements[space->requirement_count++] = condition;
}

/* A real tail that starts far out changes on the scale of its start. */
static const kkb_node *stretch_of(kkb_space *space, int i, const kkb_node *anchor)
{
    enum { FAR = 16 };
    mpq_srcptr a = kkb_number_of(anchor);
    bool is_far = a && !(space->integers & kkb_bit(i)) &&
                  (mpq_cmp_si(a, FAR, 1) > 0 || mpq_cmp_si(a, -FAR, 1) < 0);
    return is_far ? kkb_apply(space->graph, KKB_OP_ABS, anchor) : kkb_integer(space->graph, 1);
}

/* anchor + t/(1 - |t|), on the half of (-1, 1) or all of it that the infinite ends call for. */
static void chart_unbounded(kkb_space *space, int i, const kkb_node *lo, const kkb_node *hi)
{
    kkb_graph *g = space->graph;
    const kkb_node *t = space->coordinates[i];
    const kkb_node *size =
        !is_infinite(lo) ? t : kkb_apply(g, is_infinite(hi) ? KKB_OP_ABS : KKB_OP_NEG, t);
    /* An optimizer that moves with a parameter must not cross a kink that is only the chart's. */
    if (size->op == KKB_OP_ABS && space->context->parameters && !(space->integers & kkb_bit(i)))
        size = kkb_mul(g, t, t);
    const kkb_node *anchor = !is_infinite(lo) ? lo : !is_infinite(hi) ? hi : kkb_integer(g, 0);
    const kkb_node *offset = kkb_div(g, t, kkb_sub(g, kkb_integer(g, 1), size));
    kkb_tape_trust(space->tape, offset);
    space->values[i] = kkb_add(g, anchor, kkb_mul(g, stretch_of(space, i, anchor), offset));
    mpq_set_si(space->whole.lo[i], -is_infinite(lo), 1);
    mpq_set_si(space->whole.hi[i], is_infinite(hi), 1);
    space->infinite_lo |= is_infinite(lo) ? kkb_bit(i) : 0;
    space->infinite_hi |= is_infinite(hi) ? kkb_bit(i) : 0;
}

static void chart_between(kkb_space *space, int i, const kkb_node *lo, const kkb_node *hi,
                          int flags)
{
    kkb_graph *g = space->graph;
    const kkb_node *t = space->coordinates[i];
    space->whole.open_lo |= flags & KKB_OPEN_LO || is_infinite(lo) ? kkb_bit(i) : 0;
    space->whole.open_hi |= flags & KKB_OPEN_HI || is_infinite(hi) ? kkb_bit(i) : 0;
    if (is_infinite(lo) || is_infinite(hi)) {
        chart_unbounded(space, i, lo, hi);
    } else if (lo->op == KKB_OP_NUMBER && hi->op == KKB_OP_NUMBER) {
        space->values[i] = t;
        mpq_set(space->whole.lo[i], lo->data);
        mpq_set(space->whole.hi[i], hi->data);
    } else {
        space->values[i] = kkb_add(g, lo, kkb_mul(g, kkb_sub(g, hi, lo), t));
        mpq_set_ui(space->whole.hi[i], 1, 1);
    }
}

/* The outermost integer that an end lets in, wherever the earlier variables are. */
static kkb_status integer_end(const kkb_node **end, kkb_space *space, int outward, bool open,
                              kkb_error *error)
{
    kkb_graph *g = space->graph;
    if (is_infinite(*end))
        return KKB_OK;
    const kkb_node *n = kkb_apply(g, (outward > 0) != open ? KKB_OP_FLOOR : KKB_OP_CEIL, *end);
    n = kkb_sub(g, n, kkb_integer(g, open ? outward : 0));
    if (kkb_is_constant(n)) {
        KKB_TRY(kkb_constant_closed_form(&n, g, space->context, n, error));
        *end = n->op == KKB_OP_NEG ? kkb_neg(g, n->args[0]) : n;
        if ((*end)->op != KKB_OP_NUMBER)
            return KKB_FAIL(error, KKB_LIMIT, "an end of a domain is too large; write inf for it");
        return KKB_OK;
    }
    kkb_space_load(space, space->tape, &space->whole, 127);
    const kkb_interval *range = kkb_enclose(space->tape, n);
    mpfr_srcptr outer = outward > 0 ? range->hi : range->lo;
    *end = kkb_leaf(g, KKB_OP_INFINITY, outward);
    if (mpfr_zero_p(outer) || (mpfr_number_p(outer) && mpfr_get_exp(outer) < 4096)) {
        mpq_t q;
        mpq_init(q);
        mpfr_get_z(mpq_numref(q), outer, MPFR_RNDN); /* exact: it is an integer */
        *end = kkb_number(g, q);
        mpq_clear(q);
    }
    return KKB_OK;
}

/* Ends that vary may cross, and the chart would then cover points outside the domain. */
static kkb_status require_order(kkb_space *space, const kkb_node *domain, const kkb_node *lo,
                                const kkb_node *hi, int flags, kkb_error *error)
{
    kkb_condition order = {is_infinite(lo) ? hi : lo, KKB_ANY_SIGN};
    if (!is_infinite(lo) && !is_infinite(hi))
        order =
            (kkb_condition){kkb_sub(space->graph, hi, lo),
                            flags & (KKB_OPEN_LO | KKB_OPEN_HI) ? KKB_POSITIVE : KKB_NONNEGATIVE};
    if (is_infinite(order.s))
        return KKB_OK;
    if (!kkb_is_constant(order.s)) {
        require(space, order); /* against an infinite end, only that it is defined */
        return KKB_OK;
    }
    kkb_signs sign;
    KKB_TRY(kkb_constant_sign(&sign, space->graph, space->context, order.s, error));
    return sign & order.accepted ? KKB_OK : refuse_empty(domain, error);
}

static kkb_status chart_axis(kkb_space *space, int i, const kkb_node *domain, kkb_error *error)
{
    const kkb_node *lo = in_coordinates(space, domain->args[1], i);
    const kkb_node *hi = in_coordinates(space, domain->args[2], i);
    int flags = domain->tag;
    bool varying_integers = flags & KKB_INTEGERS && !(kkb_is_constant(lo) && kkb_is_constant(hi));
    if (flags & KKB_INTEGERS) {
        space->integers |= kkb_bit(i);
        KKB_TRY(integer_end(&lo, space, -1, flags & KKB_OPEN_LO, error));
        KKB_TRY(integer_end(&hi, space, 1, flags & KKB_OPEN_HI, error));
        flags = 0;
    }
    KKB_TRY(require_order(space, domain, lo, hi, flags, error));
    chart_between(space, i, lo, hi, flags);

    kkb_condition conditions[KKB_MAX_CONDITIONS];
    int count = kkb_domain_conditions(conditions, space->graph, domain);
    for (int j = 0; j < count; j++) {
        conditions[j].s = in_coordinates(space, conditions[j].s, i + 1);
        space->facts[space->fact_count++] = conditions[j];
        if (varying_integers && j > 0)
            require(space, conditions[j]);
    }
    if (kkb_box_extended(&space->whole) & kkb_bit(i))
        space->whole_exponents[i] = kkb_box_width_exponent(&space->whole, i);
    return kkb_check_size(space->values[i], error);
}

static kkb_signs signs_on_whole(kkb_space *space, const kkb_node *node)
{
    kkb_space_load(space, space->tape, &space->whole, 127);
    return kkb_enclosed_signs(space->tape, node) &
           kkb_signs_after_cancelling(space->ring, space->tape, node);
}

/* Whether a list never counts up, and may fall further than the empty list a, ..., a - 1 does. */
static bool counts_down(kkb_space *space, int axis, const kkb_node *domain)
{
    kkb_graph *g = space->graph;
    if (is_infinite(domain->args[2]))
        return false;
    const kkb_node *rise =
        in_coordinates(space, kkb_sub(g, domain->args[2], domain->args[1]), axis);
    return !kkb_is_constant(rise) && !(signs_on_whole(space, rise) & KKB_POSITIVE) &&
           signs_on_whole(space, kkb_add(g, rise, kkb_integer(g, 1))) & KKB_NEGATIVE;
}

static kkb_status check_list(kkb_space *space, int axis, const kkb_node *domain,
                             const kkb_nodes *domains, kkb_error *error)
{
    kkb_graph *g = space->graph;
    const kkb_node *first = domain->args[1];
    if (!(domain->tag & KKB_LISTED))
        return KKB_OK;
    if (counts_down(space, axis, domain))
        return KKB_FAIL(error, KKB_INVALID,
                        "the list for %s may count down; write it from its least member",
                        (const char *)domain->args[0]->data);
    if (kkb_is_constant(first)
            ? kkb_constant_is(g, space->context,
                              kkb_sub(g, first, kkb_apply(g, KKB_OP_FLOOR, first)), KKB_ZERO)
            : kkb_is_integer_valued(first, domains))
        return KKB_OK;
    return KKB_FAIL(error, KKB_INVALID,
                    "the list for %s may not start at an integer; write integers [a, b] for the "
                    "integers between its ends, or give its values as a binding",
                    (const char *)domain->args[0]->data);
}

kkb_status kkb_space_init(kkb_space *space, kkb_graph *graph, const kkb_context *context,
                          const kkb_nodes *domains, long work, kkb_error *error)
{
    *space = (kkb_space){graph, &space->own_context, kkb_context_budget(context, work),
                         .dimension = (int)domains->count, .own_context = *context};
    space->own_context.budget = &space->budget;
    kkb_box_init(&space->whole, space->dimension);
    for (int i = 0; i < space->dimension; i++)
        space->coordinates[i] = kkb_variable(graph, "t", -1 - i);
    space->tape = kkb_tape_new(graph, space->context, &space->budget);
    space->point_tape = kkb_tape_new(graph, space->context, &space->budget);
    space->ring = kkb_ring_new(graph, &space->budget, space->coordinates, space->dimension);
    for (int i = 0; i < space->dimension; i++) {
        KKB_TRY(kkb_check_size(domains->items[i], error));
        space->variables[i] = domains->items[i]->args[0];
        KKB_TRY(check_list(space, i, domains->items[i], domains, error));
        KKB_TRY(chart_axis(space, i, domains->items[i], error));
    }
    return KKB_OK;
}

void kkb_space_clear(kkb_space *space)
{
    kkb_map_clear(&space->axes_of);
    kkb_ring_free(space->ring);
    kkb_tape_free(space->point_tape);
    kkb_tape_free(space->tape);
    kkb_box_clear(&space->whole);
}

static bool is_fact(const kkb_space *space, kkb_condition condition)
{
    for (int i = 0; i < space->fact_count; i++)
        if (space->facts[i].s == condition.s &&
            kkb_signs_within(space->facts[i].accepted, condition.accepted))
            return true;
    return false;
}

/* With the tape on the whole box. An infinite end makes a formula seem partial, so the signs
   count also where the formula is one of the variables, give or take a constant. */
static bool holds_throughout(kkb_space *space, kkb_condition condition)
{
    const kkb_node *s = condition.s;
    bool is_defined = kkb_enclose(space->tape, s)->regularity >= KKB_DEFINED;
    for (int i = 0; i < space->dimension; i++)
        is_defined |=
            kkb_space_axes(space, space->values[i]) == kkb_bit(i) &&
            (s == space->values[i] || (s->op == KKB_OP_SUB && s->args[0] == space->values[i] &&
                                       s->args[1]->op == KKB_OP_NUMBER));
    return is_defined && kkb_signs_within(kkb_enclosed_signs(space->tape, s), condition.accepted);
}

const kkb_node *kkb_space_chart(kkb_space *space, const kkb_node *node)
{
    node = in_coordinates(space, node, space->dimension);
    kkb_nodes parts = {0};
    kkb_map plain = {0};
    kkb_subformulas(&parts, &node, 1);
    kkb_space_load(space, space->tape, &space->whole, 127);
    for (size_t i = 0; i < parts.count; i++) {
        const kkb_node *part = parts.items[i];
        const kkb_node *args[3] = {NULL};
        for (int j = 0; j < part->count && !kkb_is_binder(part); j++)
            args[j] = kkb_map_get(&plain, part->args[j]);
        node = kkb_is_binder(part) ? part : kkb_rebuild(space->graph, part, args);
        if (kkb_is_guard(part) &&
            (is_fact(space, (kkb_condition){part->args[0], (kkb_signs)part->tag}) ||
             holds_throughout(space, (kkb_condition){args[0], (kkb_signs)part->tag})))
            node = args[1];
        kkb_map_set(&plain, part, node);
    }
    kkb_map_clear(&plain);
    kkb_nodes_clear(&parts);
    return node;
}

const kkb_node *kkb_space_restrict(kkb_space *space, const kkb_node *inside,
                                   const kkb_node *outside)
{
    kkb_space_load(space, space->tape, &space->whole, 127);
    for (int i = space->requirement_count; i-- > 0;) {
        kkb_condition requirement = space->requirements[i];
        /* A caller with a value for the outside loses nothing where an end is merely undefined. */
        bool matters = requirement.accepted != KKB_ANY_SIGN || outside->op == KKB_OP_UNDEFINED;
        if (matters && !holds_throughout(space, requirement))
            inside = kkb_if(space->graph, requirement.s, requirement.accepted, inside, outside);
    }
    return inside;
}
