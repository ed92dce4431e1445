#include "formula/pattern/identity.h"

#include "base/flint.h"
#include "formula/function.h"

enum { MAX_ATOMS = 8, MAX_LENGTH = 64, MAX_BITS = 4096, MAX_POWER = 64 };

typedef struct {
    fmpz_mpoly_ctx_t ring;
    const kkb_node *atoms[MAX_ATOMS];
    int atom_count;
    long *work;
} algebra;

typedef struct {
    fmpz_mpoly_t above, below;
} quotient;

static bool convert(quotient *out, algebra *a, const kkb_node *node);

static void init(quotient *q, const algebra *a)
{
    fmpz_mpoly_init(q->above, a->ring);
    fmpz_mpoly_init(q->below, a->ring);
    fmpz_mpoly_one(q->above, a->ring);
    fmpz_mpoly_one(q->below, a->ring);
}

static void clear(quotient *q, const algebra *a)
{
    fmpz_mpoly_clear(q->above, a->ring);
    fmpz_mpoly_clear(q->below, a->ring);
}

static bool is_small(const fmpz_mpoly_t f)
{
    return f->length <= MAX_LENGTH && FLINT_ABS(fmpz_mpoly_max_bits(f)) <= MAX_BITS;
}

/* x = x op y */
static bool combine(quotient *x, const quotient *y, kkb_op op, const algebra *a)
{
    bool divides = op == KKB_OP_DIV;
    bool multiplies = op == KKB_OP_MUL;
    *a->work -= (x->above->length + x->below->length) * (y->above->length + y->below->length) / 4;
    fmpz_mpoly_mul(x->above, x->above, multiplies ? y->above : y->below, a->ring);
    if (!divides && !multiplies) {
        fmpz_mpoly_t term;
        fmpz_mpoly_init(term, a->ring);
        fmpz_mpoly_mul(term, y->above, x->below, a->ring);
        (op == KKB_OP_ADD ? fmpz_mpoly_add : fmpz_mpoly_sub)(x->above, x->above, term, a->ring);
        fmpz_mpoly_clear(term, a->ring);
    }
    fmpz_mpoly_mul(x->below, x->below, divides ? y->above : y->below, a->ring);
    return x->below->length && is_small(x->above) && is_small(x->below);
}

static bool is_small_integer(long *out, algebra *a, const kkb_node *node)
{
    quotient q;
    init(&q, a);
    bool is_it = convert(&q, a, node) && fmpz_mpoly_is_fmpz(q.below, a->ring) &&
                 fmpz_mpoly_divides(q.above, q.above, q.below, a->ring) &&
                 fmpz_mpoly_is_fmpz(q.above, a->ring) &&
                 FLINT_ABS(fmpz_mpoly_max_bits(q.above)) < 16;
    *out = is_it && q.above->length ? fmpz_get_si(q.above->coeffs) : 0;
    clear(&q, a);
    return is_it && FLINT_ABS(*out) <= MAX_POWER;
}

static bool are_equal(algebra *a, const kkb_node *left, const kkb_node *right)
{
    quotient x;
    quotient y;
    init(&x, a);
    init(&y, a);
    bool equal = left == right || (convert(&x, a, left) && convert(&y, a, right) &&
                                   combine(&x, &y, KKB_OP_SUB, a) && !x.above->length);
    clear(&x, a);
    clear(&y, a);
    return equal;
}

static bool is_same_atom(const algebra *a, const kkb_node *x, const kkb_node *y)
{
    bool is_same = x->op == y->op && x->tag == y->tag && x->count == y->count &&
                   (x->count ? x->data == y->data : x == y);
    for (int i = 0; is_same && i < x->count; i++)
        is_same = kkb_are_identical(x->args[i], y->args[i], a->work);
    return is_same;
}

static bool convert_atom(quotient *out, algebra *a, const kkb_node *node)
{
    int i = 0;
    while (i < a->atom_count && !is_same_atom(a, a->atoms[i], node))
        i++;
    if (i == MAX_ATOMS)
        return false;
    if (i == a->atom_count)
        a->atoms[a->atom_count++] = node;
    fmpz_mpoly_gen(out->above, i, a->ring);
    return true;
}

/* out = out op node, so many times */
static bool apply(quotient *out, algebra *a, kkb_op op, const kkb_node *node, long times)
{
    quotient y;
    init(&y, a);
    bool is_known = convert(&y, a, node);
    while (is_known && times-- > 0)
        is_known = combine(out, &y, op, a);
    clear(&y, a);
    return is_known;
}

static bool convert_function(quotient *out, algebra *a, const kkb_node *node)
{
    long n = 0;
    if (node->tag || node->data != kkb_function_named("factorial") ||
        !is_small_integer(&n, a, node->args[0]) || n < 0)
        return convert_atom(out, a, node);
    for (; n > 1; n--)
        fmpz_mpoly_scalar_mul_si(out->above, out->above, n, a->ring);
    return true;
}

static bool convert_number(quotient *out, const algebra *a, mpq_srcptr q)
{
    fmpq_t x;
    fmpq_init(x);
    fmpq_set_mpq(x, q);
    fmpz_mpoly_set_fmpz(out->above, fmpq_numref(x), a->ring);
    fmpz_mpoly_set_fmpz(out->below, fmpq_denref(x), a->ring);
    fmpq_clear(x);
    return is_small(out->above) && is_small(out->below);
}

/* `out` is 1 at the start. */
static bool convert(quotient *out, algebra *a, const kkb_node *node)
{
    long n;
    if (--*a->work < 0)
        return false;
    switch (node->op) {
    case KKB_OP_NUMBER: return convert_number(out, a, node->data);
    case KKB_OP_NEG:
        fmpz_mpoly_zero(out->above, a->ring);
        return apply(out, a, KKB_OP_SUB, node->args[0], 1);
    case KKB_OP_ADD:
    case KKB_OP_SUB:
    case KKB_OP_MUL:
    case KKB_OP_DIV:
        return convert(out, a, node->args[0]) && apply(out, a, node->op, node->args[1], 1);
    case KKB_OP_POW:
        if (is_small_integer(&n, a, node->args[1]))
            return apply(out, a, n < 0 ? KKB_OP_DIV : KKB_OP_MUL, node->args[0], FLINT_ABS(n));
        /* fall through */
    case KKB_OP_ROOT: return kkb_is_integer(node->args[0], 1) || convert_atom(out, a, node);
    case KKB_OP_FUNCTION: return convert_function(out, a, node);
    default: return convert_atom(out, a, node);
    }
}

bool kkb_are_identical(const kkb_node *a, const kkb_node *b, long *work)
{
    algebra own = {.atom_count = 0};
    own.work = work;
    fmpz_mpoly_ctx_init(own.ring, MAX_ATOMS, ORD_LEX);
    bool equal = are_equal(&own, a, b);
    fmpz_mpoly_ctx_clear(own.ring);
    return equal;
}
