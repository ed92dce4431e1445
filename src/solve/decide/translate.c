#include "solve/decide/translate.h"

#include <stdlib.h>

#include "formula/build.h"
#include "formula/function.h"
#include "formula/holes.h"
#include "number/rational.h"

/* A search with unknowns for its variables. An optimum shares it with its arguments. */
typedef struct {
    kkb_scope scope;
    const kkb_node *body, *variables[KKB_MAX_DIMENSION];
    const kkb_logic *feasible; /* in the domain, where the body is defined */
    kkb_signs better;
    int level; /* an unknown to compare the body with */
} opened;

static const kkb_node *term_of(kkb_translation *t, const kkb_node *node);
static const kkb_logic *defined(kkb_translation *t, const kkb_node *node);
static const kkb_logic *compare(kkb_translation *t, const kkb_node *a, const kkb_node *b,
                                kkb_signs accepted);

static kkb_system *system_of(kkb_translation *t)
{
    return &t->encoding.system;
}

static const kkb_node *unknown(const kkb_translation *t, int x)
{
    return t->encoding.unknowns[x].node;
}

static const kkb_logic *sign(kkb_translation *t, const kkb_node *node, kkb_signs accepted)
{
    return compare(t, node, kkb_integer(t->encoding.graph, 0), accepted);
}

/* Gives the domain's variable an unknown. */
static const kkb_node *declare(kkb_translation *t, const kkb_node *domain, kkb_scope *scope)
{
    int x = kkb_encoding_add(&t->encoding, KKB_RANGING, 0, scope);
    system_of(t)->integers |= (unsigned)((domain->tag & KKB_INTEGERS) != 0) << x;
    return unknown(t, x);
}

static const kkb_logic *inside(kkb_translation *t, const kkb_node *domain)
{
    kkb_system *s = system_of(t);
    kkb_condition conditions[KKB_MAX_CONDITIONS];
    const kkb_logic *f = kkb_verity(s, true);
    for (int i = kkb_domain_conditions(conditions, t->encoding.graph, domain); i-- > 0;)
        f = kkb_and(s, f,
                    kkb_and(s, defined(t, conditions[i].s),
                            sign(t, conditions[i].s, conditions[i].accepted)));
    return f;
}

static opened *open_search(kkb_translation *t, const kkb_node *search)
{
    kkb_encoding *e = &t->encoding;
    bool is_least = search->op == KKB_OP_MINIMUM || search->op == KKB_OP_ARGMIN;
    if (search->op != KKB_OP_SOLVE)
        search = kkb_make(e->graph, is_least ? KKB_OP_MINIMUM : KKB_OP_MAXIMUM, 0, NULL,
                          search->args, search->count);
    opened *o = kkb_map_get(&t->searches, search);
    if (o)
        return o;
    o = kkb_encoding_allocate(e, sizeof *o);
    kkb_map_set(&t->searches, search, o);
    *o = (opened){{1, 0, kkb_verity(&e->system, true)},
                  .better = is_least ? KKB_NEGATIVE : KKB_POSITIVE};
    KKB_EACH_VARIABLE (x, kkb_encoding_needs(e, search))
        if (e->unknowns[x].scope->depth >= o->scope.depth)
            o->scope.depth = e->unknowns[x].scope->depth + 1;
    e->system.pool.has_failed |= kkb_may_have_holes(e->graph, search->args[0]);
    o->level = kkb_encoding_add(e, KKB_BETWEEN, 0, &o->scope);
    const kkb_node *bound[KKB_MAX_DIMENSION];
    size_t count = (size_t)search->count - 1;
    for (size_t i = 0; i < count; i++) {
        bound[i] = search->args[i + 1]->args[0];
        o->variables[i] = declare(t, search->args[i + 1], &o->scope);
    }
    o->body = kkb_substitute(e->graph, search->args[0], bound, o->variables, count);
    o->feasible = defined(t, o->body);
    for (size_t i = count; i > 0; i--)
        o->feasible = kkb_and(
            &e->system,
            inside(t, kkb_substitute(e->graph, search->args[i], bound, o->variables, count)),
            o->feasible);
    return o;
}

/* Some feasible point has f. */
static const kkb_logic *somewhere(kkb_translation *t, const opened *o, const kkb_logic *f)
{
    kkb_system *s = system_of(t);
    return kkb_exists(s, o->scope.variables,
                      kkb_and(s, kkb_and(s, o->scope.definitions, o->feasible), f));
}

static bool is_simple(const kkb_node *node)
{
    return node->op == KKB_OP_NUMBER || node->op == KKB_OP_VARIABLE;
}

/* Somewhere, body - b has one of these signs, which lie to one side. */
static const kkb_logic *reaches(kkb_translation *t, const opened *o, const kkb_node *b,
                                kkb_signs signs)
{
    t->is_separable |= !is_simple(b);
    if (!t->separates || is_simple(b))
        return somewhere(t, o, compare(t, o->body, b, signs));
    kkb_system *s = system_of(t);
    const kkb_node *c = unknown(t, o->level);
    const kkb_logic *f = kkb_and(s, compare(t, c, b, signs), compare(t, o->body, c, signs));
    return kkb_exists(s, o->scope.variables | 1U << o->level,
                      kkb_and(s, kkb_and(s, o->scope.definitions, o->feasible), f));
}

/* Some number with `is_candidate` bounds the body. */
static const kkb_logic *has_bound(kkb_translation *t, const opened *o,
                                  const kkb_logic *is_candidate)
{
    kkb_system *s = system_of(t);
    const kkb_logic *is_bound = kkb_not(s, reaches(t, o, unknown(t, o->level), o->better));
    return kkb_exists(s, 1U << o->level, kkb_and(s, is_candidate, is_bound));
}

/* The optimum, which may be infinite, against the term b. That b is not reached follows from a
   better bound, but is quicker to refute. */
static const kkb_logic *compare_optimum(kkb_translation *t, const opened *o, const kkb_node *b,
                                        kkb_signs accepted)
{
    kkb_system *s = system_of(t);
    const kkb_logic *exceeds = reaches(t, o, b, o->better);
    const kkb_logic *falls_short =
        kkb_and(s, kkb_not(s, reaches(t, o, b, o->better | KKB_ZERO)),
                has_bound(t, o, compare(t, b, unknown(t, o->level), o->better)));
    kkb_sides sides = {exceeds, falls_short};
    return kkb_sides_accept(&t->encoding, sides,
                            o->better == KKB_POSITIVE ? accepted : kkb_signs_negate(accepted));
}

/* At some optimizer, or root, the coordinate less the term b has one of these signs. An
   optimizer is a point that reaches a bound. */
static const kkb_logic *compare_argument(kkb_translation *t, const kkb_node *search,
                                         const kkb_node *b, kkb_signs accepted)
{
    const opened *o = open_search(t, search);
    kkb_system *s = system_of(t);
    const kkb_logic *f = compare(t, o->variables[search->tag], b, accepted);
    if (search->op == KKB_OP_SOLVE)
        return somewhere(t, o, kkb_and(s, f, sign(t, o->body, KKB_ZERO)));
    f = kkb_and(s, f, compare(t, o->body, unknown(t, o->level), o->better | KKB_ZERO));
    return has_bound(t, o, somewhere(t, o, f));
}

static bool is_optimum(const kkb_node *node)
{
    return node->op == KKB_OP_MAXIMUM || node->op == KKB_OP_MINIMUM;
}

static const kkb_node *unguarded(const kkb_node *node)
{
    while (kkb_is_guard(node))
        node = node->args[1];
    return node;
}

static const kkb_logic *compare(kkb_translation *t, const kkb_node *a, const kkb_node *b,
                                kkb_signs accepted)
{
    a = unguarded(a);
    b = unguarded(b);
    if (system_of(t)->pool.has_failed || accepted == KKB_ANY_SIGN)
        return kkb_verity(system_of(t), true);
    if (is_optimum(a))
        return compare_optimum(t, open_search(t, a), term_of(t, b), accepted);
    if (kkb_is_search(a))
        return compare_argument(t, a, term_of(t, b), accepted);
    if (kkb_is_search(b))
        return compare(t, b, a, kkb_signs_negate(accepted));
    a = term_of(t, a);
    return kkb_term_sign(&t->encoding, kkb_sub(t->encoding.graph, a, term_of(t, b)), accepted);
}

/* See kkb_translate_side. An argument is defined if there is a solution, and no other. */
static const kkb_logic *search_defined(kkb_translation *t, const kkb_node *search, kkb_signs known)
{
    kkb_system *s = system_of(t);
    const opened *o = open_search(t, search);
    const kkb_logic *yes = kkb_verity(s, true);
    if (is_optimum(search))
        return kkb_and(s, known & kkb_signs_negate(o->better) ? somewhere(t, o, yes) : yes,
                       known & o->better ? has_bound(t, o, yes) : yes);
    const kkb_logic *f = compare_argument(t, search, search, KKB_ANY_SIGN);
    if (known == KKB_ZERO)
        return f;
    return kkb_and(s, f, kkb_not(s, compare_argument(t, search, term_of(t, search), KKB_NONZERO)));
}

static const kkb_node *search_term(kkb_translation *t, const kkb_node *search)
{
    kkb_system *s = system_of(t);
    int x =
        kkb_encoding_add(&t->encoding, KKB_DERIVED, kkb_encoding_needs(&t->encoding, search), NULL);
    const kkb_logic *has_value =
        is_optimum(search) ? defined(t, search) : compare_argument(t, search, search, KKB_ANY_SIGN);
    kkb_encoding_define(
        &t->encoding, x,
        kkb_or(s, compare(t, search, unknown(t, x), KKB_ZERO), kkb_not(s, has_value)));
    return unknown(t, x);
}

/* For a definition only: the half is a new unknown, which nothing else constrains. */
static const kkb_logic *is_even(kkb_translation *t, const kkb_node *n)
{
    kkb_encoding *e = &t->encoding;
    int half = kkb_encoding_add(e, KKB_DERIVED, kkb_encoding_needs(e, n), NULL);
    e->system.integers |= 1U << half;
    return compare(t, kkb_add(e->graph, unknown(t, half), unknown(t, half)), n, KKB_ZERO);
}

/* n is x rounded: x - n lies between `lo` and lo + 1. */
static const kkb_logic *rounds_to(kkb_translation *t, kkb_op op, const kkb_node *x,
                                  const kkb_node *n)
{
    kkb_graph *g = t->encoding.graph;
    kkb_system *s = system_of(t);
    long twice_lo = op == KKB_OP_FLOOR ? 0 : op == KKB_OP_CEIL ? -2 : -1;
    const kkb_node *lo = kkb_add(g, n, kkb_div(g, kkb_integer(g, twice_lo), kkb_integer(g, 2)));
    const kkb_node *hi = kkb_add(g, lo, kkb_integer(g, 1));
    const kkb_logic *above = compare(t, x, lo, KKB_POSITIVE);
    const kkb_logic *below = compare(t, x, hi, KKB_NEGATIVE);
    const kkb_logic *f = kkb_and(s, op == KKB_OP_CEIL ? above : compare(t, x, lo, KKB_NONNEGATIVE),
                                 op == KKB_OP_FLOOR ? below : compare(t, x, hi, KKB_NONPOSITIVE));
    return op == KKB_OP_ROUND ? kkb_and(s, f, kkb_or(s, kkb_and(s, above, below), is_even(t, n)))
                              : f;
}

static const kkb_node *step_term(kkb_translation *t, const kkb_node *step)
{
    kkb_encoding *e = &t->encoding;
    const kkb_node *x = step->args[0];
    if (kkb_term_is_integer(e, x))
        return x;
    int n = kkb_encoding_add(e, KKB_DERIVED, kkb_encoding_needs(e, x), NULL);
    e->system.integers |= 1U << n;
    kkb_encoding_define(e, n,
                        kkb_or(&e->system, rounds_to(t, step->op, x, unknown(t, n)),
                               kkb_not(&e->system, defined(t, x))));
    return unknown(t, n);
}

static void bound_by(kkb_translation *t, int x, mpfr_srcptr end, kkb_signs side)
{
    enum { MOST_BITS = 256 };
    if (!mpfr_number_p(end) || (!mpfr_zero_p(end) && labs(mpfr_get_exp(end)) > MOST_BITS))
        return;
    mpq_t q;
    mpq_init(q);
    mpfr_get_q(q, end);
    kkb_encoding_define(&t->encoding, x,
                        compare(t, unknown(t, x), kkb_number(t->encoding.graph, q), side));
    mpq_clear(q);
}

/* Any number within the enclosure. Inside a search it would have to be a function. */
static const kkb_node *transcendental_term(kkb_translation *t, const kkb_node *node)
{
    enum { PRECISION = 63 };
    kkb_encoding *e = &t->encoding;
    unsigned needs = kkb_encoding_needs(e, node);
    int x = kkb_encoding_add(e, KKB_DERIVED, needs, NULL);
    t->is_relaxed = true;
    e->system.pool.has_failed |= !t->space || node->binders || needs >> t->dimension;
    if (e->system.pool.has_failed)
        return unknown(t, x);
    node = kkb_substitute(e->graph, node, t->unknowns, t->variables, t->dimension);
    node = kkb_space_chart(t->space, node);
    kkb_space_load(t->space, t->space->tape, &t->space->whole, PRECISION);
    const kkb_interval *range = kkb_enclose(t->space->tape, node);
    if (range->regularity != KKB_NOWHERE) {
        bound_by(t, x, range->lo, KKB_NONNEGATIVE);
        bound_by(t, x, range->hi, KKB_NONPOSITIVE);
    }
    return unknown(t, x);
}

/* NULL unless the exponent is a short fraction. */
static const kkb_node *power_term(kkb_translation *t, const kkb_node *power)
{
    kkb_graph *g = t->encoding.graph;
    mpq_srcptr y = kkb_number_of(term_of(t, power->args[1]));
    if (!y || !mpz_fits_sint_p(mpq_numref(y)) || !mpz_fits_sint_p(mpq_denref(y)))
        return NULL;
    const kkb_node *x = term_of(t, power->args[0]);
    if (!kkb_rational_is_integer(y))
        x = kkb_build(g, KKB_OP_ROOT, (int)mpz_get_si(mpq_denref(y)), NULL, &x, 1);
    return kkb_make(g, KKB_OP_POW, 0, NULL,
                    (const kkb_node *[]){x, kkb_integer(g, mpz_get_si(mpq_numref(y)))}, 2);
}

static const kkb_node *find_term(kkb_translation *t, const kkb_node *node)
{
    kkb_graph *g = t->encoding.graph;
    if (is_simple(node))
        return node;
    if (node->op == KKB_OP_UNDEFINED || system_of(t)->pool.has_failed)
        return kkb_integer(g, 0);
    if (kkb_is_guard(node))
        return term_of(t, node->args[1]);
    if (kkb_is_search(node))
        return search_term(t, node);
    const kkb_node *polynomial = node->count > 1 ? kkb_function_formula(g, node) : NULL;
    if (polynomial)
        return term_of(t, polynomial);
    const kkb_node *term = node->op == KKB_OP_POW ? power_term(t, node) : NULL;
    if (term)
        return term;
    if ((node->op < KKB_OP_NEG || node->op > KKB_OP_DIV) && node->op != KKB_OP_ROOT &&
        !kkb_is_switch(node))
        return transcendental_term(t, node);
    const kkb_node *args[3];
    for (int i = 0; i < node->count; i++)
        args[i] = term_of(t, node->args[i]);
    term = kkb_rebuild(g, node, args);
    if (term->op < KKB_OP_FLOOR || term->op > KKB_OP_ROUND)
        return term;
    return term == node ? step_term(t, term) : term_of(t, term); /* one unknown for each step */
}

/* It has the formula's value wherever that is defined. */
static const kkb_node *term_of(kkb_translation *t, const kkb_node *node)
{
    const kkb_node *term = kkb_map_get(&t->terms, node);
    if (!term) {
        term = find_term(t, node);
        kkb_map_set(&t->terms, node, term);
    }
    return term;
}

static const kkb_logic *power_defined(kkb_translation *t, const kkb_node *x, const kkb_node *y)
{
    kkb_system *s = system_of(t);
    mpq_srcptr q = kkb_number_of(term_of(t, y));
    if (q && kkb_rational_is_integer(q))
        return sign(t, x, mpq_sgn(q) < 0 ? KKB_NONZERO : KKB_ANY_SIGN);
    const kkb_logic *is_positive = sign(t, x, KKB_POSITIVE);
    if (kkb_is_verity(is_positive, true))
        return is_positive;
    const kkb_logic *is_whole =
        compare(t, y, kkb_apply(t->encoding.graph, KKB_OP_FLOOR, y), KKB_ZERO);
    return kkb_and(s, kkb_or(s, sign(t, x, KKB_NONNEGATIVE), is_whole),
                   kkb_or(s, sign(t, x, KKB_NONZERO), sign(t, y, KKB_NONNEGATIVE)));
}

static const kkb_logic *function_defined(kkb_translation *t, const kkb_node *node)
{
    kkb_condition own[KKB_MAX_CONDITIONS];
    const kkb_logic *f = kkb_verity(system_of(t), true);
    int count = kkb_function_domain(own, t->encoding.graph, node);
    for (int i = 0; i < count; i++)
        f = kkb_and(system_of(t), f, sign(t, own[i].s, own[i].accepted));
    return f;
}

/* Given that the operands are. */
static const kkb_logic *operation_defined(kkb_translation *t, const kkb_node *node)
{
    kkb_graph *g = t->encoding.graph;
    kkb_system *s = system_of(t);
    const kkb_node *x = node->args[0];
    const kkb_node *y = node->args[node->count - 1];
    const kkb_node *one = kkb_integer(g, 1);
    switch (node->op) {
    case KKB_OP_DIV: return sign(t, y, KKB_NONZERO);
    case KKB_OP_POW: return power_defined(t, x, y);
    case KKB_OP_ROOT: return sign(t, x, node->tag % 2 ? KKB_ANY_SIGN : KKB_NONNEGATIVE);
    case KKB_OP_LOG: return sign(t, x, KKB_POSITIVE);
    case KKB_OP_LOG_BASE:
        return kkb_and(s, kkb_and(s, sign(t, x, KKB_POSITIVE), sign(t, y, KKB_POSITIVE)),
                       compare(t, y, one, KKB_NONZERO));
    case KKB_OP_TAN: return sign(t, kkb_apply(g, KKB_OP_COS, x), KKB_NONZERO);
    case KKB_OP_ASIN:
    case KKB_OP_ACOS: return compare(t, kkb_mul(g, x, x), one, KKB_NONPOSITIVE);
    case KKB_OP_FUNCTION: return function_defined(t, node);
    default: s->pool.has_failed |= node->op > KKB_OP_ROUND; return kkb_verity(s, true);
    }
}

static const kkb_logic *find_defined(kkb_translation *t, const kkb_node *node)
{
    kkb_system *s = system_of(t);
    s->pool.has_failed |= node->op == KKB_OP_TOO_LARGE || node->op == KKB_OP_INFINITY;
    if (node->op == KKB_OP_UNDEFINED || !node->count || s->pool.has_failed)
        return kkb_verity(s, node->op != KKB_OP_UNDEFINED);
    if (kkb_is_search(node))
        return search_defined(t, node, KKB_ANY_SIGN);
    const kkb_logic *f = defined(t, node->args[0]);
    if (node->op != KKB_OP_IF)
        return kkb_and(s, kkb_and(s, f, defined(t, node->args[node->count - 1])),
                       operation_defined(t, node));
    const kkb_logic *first = defined(t, node->args[1]);
    const kkb_logic *second = defined(t, node->args[2]);
    if (first == second)
        return kkb_and(s, f, first);
    const kkb_logic *is_first = sign(t, node->args[0], (kkb_signs)node->tag);
    if (kkb_is_verity(second, false))
        return kkb_and(s, f, kkb_and(s, is_first, first));
    return kkb_and(s, f,
                   kkb_and(s, kkb_or(s, kkb_not(s, is_first), first), kkb_or(s, is_first, second)));
}

static const kkb_logic *defined(kkb_translation *t, const kkb_node *node)
{
    const kkb_logic *f = kkb_map_get(&t->defined, node);
    if (!f) {
        f = find_defined(t, node);
        kkb_map_set(&t->defined, node, f);
    }
    return f;
}

void kkb_translation_clear(kkb_translation *t)
{
    kkb_encoding_clear(&t->encoding);
    kkb_map_clear(&t->terms);
    kkb_map_clear(&t->defined);
    kkb_map_clear(&t->searches);
}

static const kkb_node *renamed(const kkb_translation *t, const kkb_node *node)
{
    return kkb_substitute(t->encoding.graph, node, t->variables, t->unknowns, t->dimension);
}

const kkb_logic *kkb_translate_domains(kkb_translation *t, const kkb_nodes *domains)
{
    for (; t->dimension < domains->count; t->dimension++) {
        t->variables[t->dimension] = domains->items[t->dimension]->args[0];
        t->unknowns[t->dimension] = declare(t, domains->items[t->dimension], NULL);
    }
    const kkb_logic *f = kkb_verity(system_of(t), true);
    for (size_t i = 0; i < domains->count; i++)
        f = kkb_and(system_of(t), f, inside(t, renamed(t, domains->items[i])));
    return f;
}

const kkb_logic *kkb_translate_side(kkb_translation *t, const kkb_node *side, kkb_signs known)
{
    side = renamed(t, side);
    const kkb_node *core = unguarded(side);
    if (!kkb_is_search(core))
        return defined(t, side);
    const kkb_node *zero = kkb_integer(t->encoding.graph, 0);
    const kkb_logic *guards = kkb_verity(system_of(t), true);
    for (; side != core; side = side->args[1])
        guards = kkb_and(
            system_of(t), guards,
            defined(t, kkb_rebuild(t->encoding.graph, side,
                                   (const kkb_node *[]){side->args[0], zero, side->args[2]})));
    return kkb_and(system_of(t), guards, search_defined(t, core, known));
}

const kkb_logic *kkb_translate_relation(kkb_translation *t, const kkb_node *left,
                                        const kkb_node *right, kkb_signs accepted)
{
    left = unguarded(renamed(t, left));
    right = unguarded(renamed(t, right));
    bool is_separable = !kkb_is_search(left) && !kkb_is_search(right) && !is_simple(left) &&
                        !is_simple(right) && accepted != KKB_ZERO &&
                        (accepted & KKB_NONZERO) != KKB_NONZERO;
    t->is_separable |= is_separable;
    if (!t->separates || !is_separable)
        return compare(t, left, right, accepted);
    kkb_encoding *e = &t->encoding;
    unsigned of_left = kkb_encoding_needs(e, term_of(t, left));
    unsigned of_right = kkb_encoding_needs(e, term_of(t, right));
    bool is_left_simpler = __builtin_popcount(of_left) < __builtin_popcount(of_right);
    const kkb_node *c =
        unknown(t, kkb_encoding_add(e, KKB_BETWEEN, is_left_simpler ? of_left : of_right, NULL));
    return kkb_and(&e->system, compare(t, left, c, accepted), compare(t, c, right, accepted));
}
