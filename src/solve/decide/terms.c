/* The sign of a term: case by case, as that of a fraction. */
#include "base/memory.h"
#include "formula/build.h"
#include "solve/decide/encoding.h"

enum { MAX_EXPONENT = 600, MAX_INDEX = 64, NODE_WORK = 20 };

static const kkb_fraction *fraction_of(kkb_encoding *e, const kkb_node *term);

/* A quotient by zero may have any value, and gets 0. */
static bool apply(kkb_fraction *out, kkb_encoding *e, const kkb_node *term)
{
    kkb_pool *pool = &e->system.pool;
    const kkb_fraction *x = fraction_of(e, term->args[0]);
    const kkb_fraction *y = fraction_of(e, term->args[term->count - 1]);
    double size =
        (double)(x->num->length + x->den->length) * (double)(y->num->length + y->den->length);
    if (!kkb_pool_afford(pool, NODE_WORK + size / 4))
        return false;
    switch (term->op) {
    case KKB_OP_NEG:
        kkb_fraction_set(out, x, pool->ctx);
        fmpz_mpoly_neg(out->num, out->num, pool->ctx);
        return true;
    case KKB_OP_ADD:
    case KKB_OP_SUB:
        return kkb_fraction_sum(out, x, y, term->op == KKB_OP_SUB, pool->ctx, pool->budget);
    case KKB_OP_MUL: return kkb_fraction_product(out, x, y, false, pool->ctx, pool->budget);
    case KKB_OP_DIV:
        return !y->num->length || kkb_fraction_product(out, x, y, true, pool->ctx, pool->budget);
    case KKB_OP_POW: {
        mpz_srcptr n = mpq_numref(kkb_number_of(term->args[1]));
        return (!x->num->length && mpz_sgn(n)) ||
               (mpz_cmpabs_ui(n, MAX_EXPONENT) <= 0 &&
                kkb_fraction_power(out, x, mpz_get_si(n), pool->ctx));
    }
    case KKB_OP_ROOT:
        if (x->num->length && term->tag <= MAX_INDEX)
            kkb_fraction_root(out, e, x, term->tag);
        return term->tag <= MAX_INDEX;
    default: return false;
    }
}

static void set_integer(fmpz_mpoly_t out, mpz_srcptr n, const fmpz_mpoly_ctx_t ctx)
{
    fmpz_t value;
    fmpz_init(value);
    fmpz_set_mpz(value, n);
    fmpz_mpoly_set_fmpz(out, value, ctx);
    fmpz_clear(value);
}

/* The term has no switch. */
static const kkb_fraction *fraction_of(kkb_encoding *e, const kkb_node *term)
{
    kkb_pool *pool = &e->system.pool;
    kkb_fraction *f = kkb_map_get(&e->fractions, term);
    if (f)
        return f;
    f = kkb_encoding_allocate(e, sizeof *f);
    kkb_fraction_init(f, pool->ctx);
    fmpz_mpoly_one(f->den, pool->ctx);
    KKB_PUSH(e->made, e->made_count, f);
    kkb_map_set(&e->fractions, term, f);
    int x = kkb_encoding_find(e, term);
    if (x >= 0) {
        fmpz_mpoly_gen(f->num, x, pool->ctx);
    } else if (term->op == KKB_OP_NUMBER) {
        set_integer(f->num, mpq_numref(kkb_number_of(term)), pool->ctx);
        set_integer(f->den, mpq_denref(kkb_number_of(term)), pool->ctx);
    } else if (!term->count || !apply(f, e, term)) {
        pool->has_failed = true;
    }
    return f;
}

/* One that is not inside another, or NULL. */
static const kkb_node *outermost_switch(kkb_encoding *e, const kkb_node *term)
{
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &term, 1);
    kkb_pool_afford(&e->system.pool, NODE_WORK * (double)parts.count);
    const kkb_node *found = NULL;
    for (size_t i = 0; i < parts.count; i++)
        found = kkb_is_switch(parts.items[i]) ? parts.items[i] : found;
    kkb_nodes_clear(&parts);
    return found;
}

/* The switch is branches[i], unless the sign of s is among unless[i]. */
typedef struct {
    const kkb_node *s, *branches[2];
    kkb_signs unless[2];
} cases;

/* Both branches of a kink hold at the kink itself, so no case is that point alone. */
static cases cases_of(kkb_graph *graph, const kkb_node *node)
{
    const kkb_node *const *args = node->args;
    kkb_signs chosen = (kkb_signs)node->tag;
    if (node->op == KKB_OP_IF)
        return (cases){args[0], {args[1], args[2]}, {KKB_ANY_SIGN & ~chosen, chosen}};
    if (node->op == KKB_OP_ABS)
        return (cases){args[0], {args[0], kkb_neg(graph, args[0])}, {KKB_NEGATIVE, KKB_POSITIVE}};
    bool is_min = node->op == KKB_OP_MIN;
    return (cases){kkb_sub(graph, args[0], args[1]),
                   {args[is_min], args[!is_min]},
                   {KKB_NEGATIVE, KKB_POSITIVE}};
}

static kkb_sides term_sides(kkb_encoding *e, const kkb_node *term);

static kkb_sides sides_by_cases(kkb_encoding *e, const kkb_node *term, const kkb_node *choice)
{
    kkb_system *s = &e->system;
    cases c = cases_of(e->graph, choice);
    kkb_sides sides = {kkb_verity(s, true), kkb_verity(s, true)};
    for (int i = 0; i < 2; i++) {
        const kkb_logic *is_other = kkb_term_sign(e, c.s, c.unless[i]);
        if (kkb_is_verity(is_other, true))
            continue;
        kkb_sides own = term_sides(e, kkb_substitute(e->graph, term, &choice, &c.branches[i], 1));
        sides.above = kkb_and(s, sides.above, kkb_or(s, is_other, own.above));
        sides.below = kkb_and(s, sides.below, kkb_or(s, is_other, own.below));
    }
    return sides;
}

static kkb_sides term_sides(kkb_encoding *e, const kkb_node *term)
{
    kkb_pool *pool = &e->system.pool;
    kkb_sides *sides = kkb_map_get(&e->sides, term);
    if (sides)
        return *sides;
    if (pool->has_failed)
        return (kkb_sides){kkb_verity(&e->system, false), kkb_verity(&e->system, false)};
    sides = kkb_encoding_allocate(e, sizeof *sides);
    const kkb_node *choice = outermost_switch(e, term);
    if (choice) {
        *sides = sides_by_cases(e, term, choice);
    } else {
        const kkb_fraction *f = fraction_of(e, term);
        kkb_sides num = kkb_polynomial_sides(e, kkb_pool_store(pool, f->num));
        *sides = kkb_product_sides(e, num, kkb_polynomial_sides(e, kkb_pool_store(pool, f->den)));
    }
    kkb_map_set(&e->sides, term, sides);
    return *sides;
}

const kkb_logic *kkb_term_sign(kkb_encoding *e, const kkb_node *term, kkb_signs accepted)
{
    kkb_pool *pool = &e->system.pool;
    if ((accepted != KKB_ZERO && accepted != KKB_NONZERO) || outermost_switch(e, term))
        return kkb_sides_accept(e, term_sides(e, term), accepted);
    kkb_polynomial *num = kkb_pool_store(pool, fraction_of(e, term)->num);
    return kkb_sides_accept(e, kkb_polynomial_sides(e, num), accepted);
}

bool kkb_term_is_integer(kkb_encoding *e, const kkb_node *term)
{
    const kkb_node *choice = outermost_switch(e, term);
    if (e->system.pool.has_failed || kkb_encoding_needs(e, term) & ~e->system.integers)
        return false;
    if (choice) {
        cases c = cases_of(e->graph, choice);
        return kkb_term_is_integer(e, kkb_substitute(e->graph, term, &choice, &c.branches[0], 1)) &&
               kkb_term_is_integer(e, kkb_substitute(e->graph, term, &choice, &c.branches[1], 1));
    }
    const fmpz_mpoly_ctx_struct *ctx = e->system.pool.ctx;
    const kkb_fraction *f = fraction_of(e, term);
    return !(kkb_poly_variables(f->num, ctx) & ~e->system.integers) &&
           (fmpz_mpoly_is_one(f->den, ctx) || fmpz_mpoly_equal_si(f->den, -1, ctx));
}
