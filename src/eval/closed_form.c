/* A value as a formula. */
#include <stdlib.h>

#include "base/memory.h"
#include "eval/slot.h"
#include "formula/build.h"
#include "formula/of_number.h"

/* Built without simplifying, so that 4/3 stays a quotient and prints as one. */
static const kkb_node *pair(kkb_graph *graph, kkb_op op, const kkb_node *x, const kkb_node *y)
{
    return kkb_make(graph, op, 0, NULL, (const kkb_node *[]){x, y}, 2);
}

static const kkb_node *size_of(kkb_graph *graph, const mpz_t n)
{
    mpq_t q;
    mpq_init(q);
    mpz_abs(mpq_numref(q), n);
    const kkb_node *node = kkb_number(graph, q);
    mpq_clear(q);
    return node;
}

/* The size of the term, times `scale`, which makes its coefficient an integer. */
static const kkb_node *term_formula(kkb_graph *graph, const kkb_surd_term *term, const mpz_t scale)
{
    mpz_t n;
    mpz_init(n);
    mpz_divexact(n, scale, mpq_denref(term->coefficient));
    mpz_mul(n, n, mpq_numref(term->coefficient));
    const kkb_node *node =
        kkb_mul(graph, size_of(graph, n), kkb_sqrt(graph, size_of(graph, term->radicand)));
    mpz_clear(n);
    if (!term->pi_power)
        return node;
    const kkb_node *power = kkb_apply2(graph, KKB_OP_POW, kkb_leaf(graph, KKB_OP_PI, 0),
                                       kkb_integer(graph, abs(term->pi_power)));
    return (term->pi_power > 0 ? kkb_mul : kkb_div)(graph, node, power);
}

/* Over one denominator, with a positive term first if there is one. */
static const kkb_node *surd_formula(kkb_graph *graph, const kkb_surd *value)
{
    kkb_surd x = {0};
    mpz_t scale;
    kkb_surd_set(&x, value);
    kkb_surd_reduce(&x);
    mpz_init_set_ui(scale, 1);
    int lead = -1;
    for (int i = x.count; i-- > 0;) {
        mpz_lcm(scale, scale, mpq_denref(x.terms[i].coefficient));
        lead = mpq_sgn(x.terms[i].coefficient) > 0 ? i : lead;
    }
    const kkb_node *node =
        lead < 0 ? kkb_integer(graph, 0) : term_formula(graph, &x.terms[lead], scale);
    for (int i = 0; i < x.count; i++) {
        bool adds = lead < 0 || mpq_sgn(x.terms[i].coefficient) > 0;
        if (i != lead)
            node = (adds ? kkb_add : kkb_sub)(graph, node, term_formula(graph, &x.terms[i], scale));
    }
    if (lead < 0 && x.count)
        node = kkb_make(graph, KKB_OP_NEG, 0, NULL, &node, 1);
    if (mpz_cmp_ui(scale, 1) != 0)
        node = pair(graph, KKB_OP_DIV, node, size_of(graph, scale));
    mpz_clear(scale);
    kkb_surd_clear(&x);
    return node;
}

/* NULL if a search's value has no known formula. */
static const kkb_node *formula_of(kkb_graph *graph, const kkb_point *point, kkb_slot *slot,
                                  const kkb_node **done)
{
    slot = kkb_slot_resolve(slot);
    const kkb_node **result = &done[slot - point->slots];
    if (*result)
        return *result;
    const kkb_surd *exact = kkb_slot_exact(slot);
    if (exact)
        return *result = surd_formula(graph, exact);
    if (kkb_is_search(slot->node))
        return *result = slot->algebraic ? kkb_algebraic_formula(graph, slot->algebraic) : NULL;
    if (kkb_is_binder(slot->node)) {
        kkb_error ignored;
        const kkb_node *closed = kkb_slot_closed_form(graph, point, slot);
        if (!closed || kkb_constant_closed_form(result, graph, point->context, closed, &ignored))
            *result = NULL;
        return *result;
    }
    const kkb_node *args[2] = {NULL, NULL};
    for (int i = 0; i < slot->node->count; i++) {
        args[i] = formula_of(graph, point, slot->args[i], done);
        if (!args[i])
            return NULL;
    }
    return *result = kkb_rebuild(graph, slot->node, args);
}

/* A value that is secretly a simple fraction, such as cbrt(2)^3, is proved to be one. */
static void try_simple_fraction(kkb_point *point, const kkb_interval *box, kkb_error *error)
{
    enum { DENOMINATOR_BITS = 40, MOST_BITS = 1 << 14 };
    kkb_slot *slot = kkb_slot_resolve(&point->slots[point->count - 1]);
    if (kkb_slot_exact(slot) || labs(kkb_interval_size_exponent(box)) > MOST_BITS ||
        kkb_interval_width_exponent(box) > -2L * DENOMINATOR_BITS)
        return;
    mpq_t lo;
    mpq_t hi;
    mpq_t q;
    mpq_inits(lo, hi, q, NULL);
    mpfr_get_q(lo, box->lo);
    mpfr_get_q(hi, box->hi);
    long bits = kkb_rational_simplest(q, lo, hi, DENOMINATOR_BITS)
                    ? kkb_slot_separation(point, slot, q)
                    : -1;
    kkb_interval finer;
    kkb_interval_init(&finer, 63);
    if (bits >= 0 && kkb_point_enclose(&finer, point, 2 * bits + 256, error) == KKB_OK)
        kkb_slot_compare(point, kkb_slot_resolve(slot), q);
    kkb_interval_clear(&finer);
    mpq_clears(lo, hi, q, NULL);
}

kkb_status kkb_point_closed_form(const kkb_node **out, kkb_graph *graph, kkb_point *point,
                                 kkb_error *error)
{
    kkb_interval box;
    kkb_interval_init(&box, 63);
    kkb_status status = kkb_point_enclose(&box, point, 191, error);
    if (status == KKB_OK && kkb_point_identify(point))
        status = kkb_point_enclose(&box, point, 255, error);
    if (status == KKB_OK)
        try_simple_fraction(point, &box, error);
    kkb_interval_clear(&box);
    KKB_TRY(status);
    const kkb_node **done = kkb_allocate(point->count, sizeof(kkb_node *));
    *out = formula_of(graph, point, &point->slots[point->count - 1], done);
    free((void *)done);
    if (!*out)
        return KKB_FAIL(error, KKB_UNDECIDED,
                        "no closed form is known for a maximum, minimum, root, sum or integral "
                        "in this formula; ask for its digits");
    return kkb_check_size(*out, error);
}

kkb_status kkb_constant_closed_form(const kkb_node **out, kkb_graph *graph,
                                    const kkb_context *context, const kkb_node *node,
                                    kkb_error *error)
{
    kkb_point *point = kkb_point_new(graph, context, node, NULL);
    kkb_status status = kkb_point_closed_form(out, graph, point, error);
    kkb_point_free(point);
    return status;
}
