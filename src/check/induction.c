/* If D(n + 1) - m D(n) >= 0 for some multiplier m >= 0, then D(n) >= 0 passes on to n + 1. The
   multiplier is chosen so that a sum, or another part with a recurrence, cancels. */
#include "base/memory.h"
#include "check/lemma.h"
#include "formula/domain.h"
#include "number/rational.h"
#include "solve/laws/defined.h"
#include "solve/laws/inequality.h"
#include "solve/laws/rewriter.h"

enum { MOST_MOVE = 8, MOST_MULTIPLIERS = 4, WORK = 100000 };

static const kkb_node *plus(kkb_graph *g, const kkb_node *x, long n)
{
    return kkb_add(g, x, kkb_integer(g, n));
}

static const kkb_node *successor(kkb_graph *g, const kkb_node *node, const kkb_node *n)
{
    return kkb_substitute(g, node, &n, (const kkb_node *[]){plus(g, n, 1)}, 1);
}

/* How far an end moves from n to n + 1, less `shift`, if that is a small number. */
static bool get_move(long *out, kkb_premises *p, const kkb_node *end, const kkb_node *n, long shift)
{
    kkb_graph *g = p->graph;
    mpq_srcptr q =
        kkb_number_of(kkb_normal_form(p, plus(g, kkb_sub(g, successor(g, end, n), end), -shift)));
    bool is_small = q && kkb_rational_is_integer(q) && mpz_cmpabs_ui(mpq_numref(q), MOST_MOVE) <= 0;
    *out = is_small ? mpz_get_si(mpq_numref(q)) : 0;
    return is_small;
}

/* The factor, free of the index, that takes each term of `old` to `term`; or NULL. */
static const kkb_node *common_ratio(kkb_premises *p, kkb_opened old, const kkb_node *term)
{
    kkb_graph *g = p->graph;
    if (term == old.body)
        return kkb_integer(g, 1);
    kkb_premises inside = kkb_premises_inside(p, old, KKB_INTEGERS);
    const kkb_node *ratio = kkb_normal_form(&inside, kkb_div(g, term, old.body));
    bool is_common =
        !kkb_depends_on(ratio, old.variable) && kkb_is_defined(p, ratio) &&
        kkb_is_integer(kkb_normal_form(&inside, kkb_sub(g, term, kkb_mul(g, ratio, old.body))), 0);
    kkb_premises_clear(&inside);
    return is_common ? ratio : NULL;
}

/* Joins `count` terms, from the index `first` on, to `total` by `op`. */
static const kkb_node *join(kkb_graph *g, kkb_op op, const kkb_node *total, const kkb_opened *terms,
                            const kkb_node *first, long count)
{
    for (long i = 0; i < count; i++)
        total = kkb_apply2(g, op, total, kkb_body_at(g, terms, plus(g, first, i)));
    return total;
}

/* A sum or product at n + 1, from that at n and the terms at its ends, with the index moved by
   `shift`. The range that they share may be empty, but not shorter. NULL if that fails. */
static const kkb_node *recurrence(kkb_premises *p, const kkb_node *binder, const kkb_node *n,
                                  long shift)
{
    kkb_graph *g = p->graph;
    bool is_sum = binder->op == KKB_OP_SUM;
    kkb_opened old = kkb_premises_open(p, binder);
    kkb_opened next = old;
    bool is_series = old.hi->op == KKB_OP_INFINITY;
    long lo;
    long hi = 0;
    if (!get_move(&lo, p, old.lo, n, shift) || (!is_series && !get_move(&hi, p, old.hi, n, shift)))
        return NULL;
    next.body = successor(g, kkb_body_at(g, &old, plus(g, old.variable, shift)), n);
    const kkb_opened shared = {old.body, old.variable, plus(g, old.lo, KKB_MAX(lo, 0)),
                               plus(g, old.hi, KKB_MIN(hi, 0))};
    const kkb_node *ratio = common_ratio(p, shared, next.body);
    const kkb_node *length = plus(g, kkb_sub(g, shared.hi, shared.lo), 1);
    if (!ratio || (!is_sum && !kkb_is_integer(ratio, 1)) ||
        (!is_series && !kkb_has_signs_by_laws(p, length, KKB_NONNEGATIVE, WORK)))
        return NULL;
    kkb_op out = is_sum ? KKB_OP_SUB : KKB_OP_DIV;
    kkb_op in = is_sum ? KKB_OP_ADD : KKB_OP_MUL;
    const kkb_node *total = join(g, out, binder, &old, old.lo, lo);
    total = kkb_mul(g, ratio, join(g, out, total, &old, plus(g, shared.hi, 1), -hi));
    total = join(g, in, total, &next, plus(g, old.lo, lo), -lo);
    total = join(g, in, total, &next, plus(g, old.hi, 1), hi);
    return is_sum || kkb_is_defined(p, total) ? total : NULL;
}

/* Parts of the formula at n, and what they become at n + 1. The first is n itself. */
typedef struct {
    kkb_nodes from, to;
} step;

static const kkb_node *after(kkb_graph *g, const step *s, const kkb_node *node)
{
    return kkb_substitute(g, node, s->from.items, s->to.items, s->from.count);
}

static void find_recurrences(step *s, kkb_premises *p, const kkb_nodes *parts, const kkb_node *n)
{
    static const long shifts[] = {0, 1, -1};
    kkb_nodes_push(&s->from, n);
    kkb_nodes_push(&s->to, plus(p->graph, n, 1));
    for (size_t i = 0; i < parts->count; i++) {
        const kkb_node *part = parts->items[i];
        const kkb_node *next = NULL;
        for (size_t j = 0; j < KKB_COUNT(shifts) && kkb_is_binder(part) && !next; j++)
            next = recurrence(p, part, n, shifts[j]);
        if (next) {
            kkb_nodes_push(&s->from, part);
            kkb_nodes_push(&s->to, next);
        }
    }
}

static const kkb_node *multiplier(kkb_premises *p, const step *s, const kkb_node *node,
                                  const kkb_node *part)
{
    kkb_graph *g = p->graph;
    const kkb_node *next = after(g, s, part);
    const kkb_node *growth = kkb_is_binder(part) ? kkb_coefficient_of(g, next, part)
                             : kkb_is_function_named(part, "harmonic") ? kkb_integer(g, 1)
                                                                       : kkb_div(g, next, part);
    const kkb_node *weight = kkb_coefficient_of(g, node, part);
    return kkb_normal_form(p, kkb_div(g, kkb_mul(g, after(g, s, weight), growth), weight));
}

static bool passes_on(const kkb_lemma *l, kkb_premises *p, const kkb_nodes *parts,
                      const kkb_node *n)
{
    kkb_graph *g = p->graph;
    step s = {0};
    kkb_nodes tried = {0};
    find_recurrences(&s, p, parts, n);
    bool holds = false;
    for (size_t i = 0; i <= parts->count && tried.count < MOST_MULTIPLIERS && !holds; i++) {
        const kkb_node *m =
            i < parts->count ? multiplier(p, &s, l->node, parts->items[i]) : kkb_integer(g, 1);
        if (kkb_nodes_find(&tried, m) >= 0)
            continue;
        kkb_nodes_push(&tried, m);
        const kkb_node *gain = kkb_sub(g, after(g, &s, l->node), kkb_mul(g, m, l->node));
        holds = kkb_is_defined(p, m) &&
                (l->accepted == KKB_ZERO || kkb_has_signs_by_laws(p, m, l->accepted, WORK)) &&
                kkb_remainder_holds(l, p, gain, l->accepted | KKB_ZERO);
    }
    kkb_nodes_clear(&tried);
    kkb_nodes_clear(&s.from);
    kkb_nodes_clear(&s.to);
    return holds;
}

/* The least integer of the domain, or NULL. */
static const kkb_node *first_value(kkb_premises *p, const kkb_node *domain)
{
    kkb_graph *g = p->graph;
    const kkb_node *lo = domain->args[1];
    bool is_open = domain->tag & KKB_OPEN_LO;
    if (kkb_number_of(lo))
        lo = kkb_apply(g, is_open ? KKB_OP_FLOOR : KKB_OP_CEIL, lo);
    return kkb_is_whole(&p->domains, lo) ? plus(g, lo, is_open) : NULL;
}

/* A step may hold only from some value on. Those before it are checked one by one. */
static bool by_induction_on(const kkb_lemma *l, const kkb_node *domain, const kkb_nodes *parts)
{
    static const long delays[] = {0, 1, 2, 4, 8, 24};
    kkb_graph *g = l->premises->graph;
    const kkb_node *n = domain->args[0];
    const kkb_node *first = first_value(l->premises, domain);
    const kkb_node *hi = domain->args[2];
    hi = hi->op == KKB_OP_INFINITY ? hi : plus(g, hi, -1);
    bool holds = false;
    long checked = 0;
    for (size_t i = 0; first && i < KKB_COUNT(delays) && !holds; i++) {
        for (; checked <= delays[i]; checked++) {
            const kkb_node *value = plus(g, first, checked);
            if (!l->holds(l, l->premises, kkb_substitute(g, l->node, &n, &value, 1), l->accepted))
                return false;
        }
        kkb_premises from =
            kkb_premises_with(l->premises, kkb_domain(g, n, plus(g, first, delays[i]), hi,
                                                      KKB_INTEGERS | (domain->tag & KKB_OPEN_HI)));
        holds = passes_on(l, &from, parts, n);
        kkb_premises_clear(&from);
    }
    return holds;
}

/* Those that may have a recurrence in n: sums and products, then functions, then powers. */
static void find_parts(kkb_nodes *out, const kkb_node *node, const kkb_node *n)
{
    static const kkb_op kinds[] = {KKB_OP_SUM, KKB_OP_PRODUCT, KKB_OP_FUNCTION, KKB_OP_POW};
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &node, 1);
    for (size_t k = 0; k < KKB_COUNT(kinds); k++) {
        for (size_t i = 0; i < parts.count && out->count < 2UL * MOST_MULTIPLIERS; i++) {
            const kkb_node *part = parts.items[i];
            if (part->op == kinds[k] &&
                kkb_depends_on(part->op == KKB_OP_POW ? part->args[1] : part, n))
                kkb_nodes_push(out, part);
        }
    }
    kkb_nodes_clear(&parts);
}

static bool upward(const kkb_lemma *l, const kkb_node *domain)
{
    kkb_nodes parts = {0};
    find_parts(&parts, l->node, domain->args[0]);
    bool holds = parts.count && by_induction_on(l, domain, &parts);
    kkb_nodes_clear(&parts);
    return holds;
}

/* From an upper end, it is induction on -n. */
static bool downward(const kkb_lemma *l, const kkb_node *domain)
{
    kkb_graph *g = l->premises->graph;
    const kkb_node *const *x = domain->args;
    if (x[2]->op == KKB_OP_INFINITY)
        return false;
    const kkb_node *hi =
        x[1]->op == KKB_OP_INFINITY ? kkb_leaf(g, KKB_OP_INFINITY, 1) : kkb_neg(g, x[1]);
    domain = kkb_domain(g, x[0], kkb_neg(g, x[2]), hi,
                        KKB_INTEGERS | (domain->tag & KKB_OPEN_HI ? KKB_OPEN_LO : 0) |
                            (domain->tag & KKB_OPEN_LO ? KKB_OPEN_HI : 0));
    kkb_premises p = kkb_premises_with(l->premises, domain);
    kkb_lemma mirrored = *l;
    mirrored.premises = &p;
    mirrored.node = kkb_substitute(g, l->node, x, (const kkb_node *[]){kkb_neg(g, x[0])}, 1);
    bool holds = domain->op == KKB_OP_DOMAIN && upward(&mirrored, domain);
    kkb_premises_clear(&p);
    return holds;
}

bool kkb_by_induction(const kkb_lemma *l)
{
    const kkb_nodes *domains = &l->premises->domains;
    bool holds = false;
    for (size_t i = domains->count; i-- > 0 && !holds;) {
        const kkb_node *domain = domains->items[i];
        holds = domain->tag & KKB_INTEGERS && kkb_moves_alone(domains, domain) &&
                (upward(l, domain) || downward(l, domain));
    }
    return holds;
}
