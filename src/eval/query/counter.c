#include "eval/query/counter.h"

#include <limits.h>
#include <string.h>

#include "base/map.h"
#include "base/memory.h"
#include "formula/build.h"
#include "formula/domain.h"
#include "formula/vocabulary.h"

/* What the uses of one variable say of it. */
typedef struct {
    const kkb_query *query;
    const kkb_node *variable;
    kkb_map seen;
    bool counts;
    long least;              /* LONG_MIN if nothing says */
    const kkb_node *ends[2]; /* those that no number `least` can express, or NULL */
} survey;

static bool is_small(long *out, const kkb_node *node)
{
    mpq_srcptr q = kkb_number_of(node);
    if (!q || mpz_cmp_ui(mpq_denref(q), 1) != 0 || mpz_sizeinbase(mpq_numref(q), 2) > 29)
        return false;
    *out = mpz_get_si(mpq_numref(q));
    return true;
}

/* Whether the node is the variable plus an integer. */
static bool is_shifted(long *shift, const survey *s, const kkb_node *node)
{
    *shift = 0;
    if (node->op == KKB_OP_ADD && node->args[1] == s->variable)
        return is_small(shift, node->args[0]);
    if ((node->op != KKB_OP_ADD && node->op != KKB_OP_SUB) || node->args[0] != s->variable ||
        !is_small(shift, node->args[1]))
        return node == s->variable;
    *shift *= node->op == KKB_OP_SUB ? -1 : 1;
    return true;
}

/* Under floor and the like any number will do, but the n of floor(n/2) is still meant to count. */
static bool holds_variable(const survey *s, const kkb_node *node, int depth)
{
    bool is_arithmetic = node->op >= KKB_OP_NEG && node->op <= KKB_OP_POW;
    if (node->op == KKB_OP_FLOOR || node->op == KKB_OP_CEIL)
        return kkb_looks_integer(s->variable->data) && kkb_depends_on(node, s->variable);
    for (int i = 0; is_arithmetic && depth && i < node->count; i++)
        if (holds_variable(s, node->args[i], depth - 1))
            return true;
    return node == s->variable;
}

static bool is_counted(survey *s, const kkb_node *node)
{
    enum { DEPTH = 8 };
    bool is_it = holds_variable(s, node, DEPTH);
    s->counts |= is_it;
    return is_it;
}

/* An end must not hold a bound variable, nor close a circle of domains. */
static bool can_be_end(const survey *s, const kkb_node *end)
{
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &end, 1);
    bool can = end->op != KKB_OP_INFINITY && !end->binders;
    for (size_t i = 0; i < parts.count; i++)
        can &= parts.items[i] != s->variable &&
               !(parts.items[i]->op == KKB_OP_VARIABLE && parts.items[i]->tag);
    for (size_t i = 0; end->has_variable && i < s->query->domains.count; i++)
        for (int j = 1; j <= 2; j++)
            can &= !kkb_depends_on(s->query->domains.items[i]->args[j], s->variable);
    kkb_nodes_clear(&parts);
    return can;
}

/* Takes note that `use` is at least `bound`, or at most. */
static void note_bound(survey *s, const kkb_node *use, const kkb_node *bound, bool is_upper)
{
    long shift;
    long number;
    kkb_graph *graph = s->query->scope.graph;
    if (!is_counted(s, use) || !is_shifted(&shift, s, use))
        return;
    if (!is_upper && is_small(&number, bound))
        s->least = KKB_MAX(s->least, number - shift);
    else if (!s->ends[is_upper] && can_be_end(s, bound))
        s->ends[is_upper] = kkb_sub(graph, bound, kkb_integer(graph, shift));
}

/* A claim about n! seldom means n = 0, where its logarithms and quotients fail. */
static void note_argument(survey *s, const kkb_node *argument)
{
    note_bound(s, argument, kkb_integer(s->query->scope.graph, 0), false);
    if (is_counted(s, argument))
        s->least = KKB_MAX(s->least, 1);
}

static void visit(survey *s, const kkb_node *node)
{
    if (!node->has_variable || kkb_map_get(&s->seen, node))
        return;
    kkb_map_set(&s->seen, node, node);
    const char *name = node->op == KKB_OP_FUNCTION ? ((const kkb_function *)node->data)->name : "";
    if (node->op == KKB_OP_SUM || node->op == KKB_OP_PRODUCT) {
        const kkb_node *const *range = node->args[1]->args;
        note_bound(s, range[2], range[1], false);
        note_bound(s, range[1], range[2], true);
    } else if (strcmp(name, "binomial") == 0) {
        note_argument(s, node->args[0]);
        note_argument(s, node->args[1]);
        note_bound(s, node->args[1], node->args[0], true);
    } else if (strcmp(name, "factorial") == 0 || strcmp(name, "harmonic") == 0) {
        note_argument(s, node->args[0]);
    }
    for (int i = 0; i < node->count; i++)
        visit(s, node->args[i]);
}

/* A list 1, ..., n says of n what the end of a sum does. */
static void visit_side(survey *s, const kkb_formula *side)
{
    visit(s, side->value);
    for (size_t i = 0; i < side->lists.count; i++) {
        const kkb_node *const *list = side->lists.items[i]->args;
        if (kkb_number_of(list[1]) && !kkb_looks_real(s->variable->data))
            note_bound(s, list[2], list[1], false);
    }
}

const kkb_node *kkb_customary_domain(const kkb_query *query, const kkb_node *variable)
{
    kkb_graph *graph = query->scope.graph;
    survey s = {query, variable, .least = LONG_MIN};
    for (size_t i = 0; i < query->chain.count; i++)
        visit_side(&s, &query->chain.sides[i]);
    kkb_map_clear(&s.seen);
    if (!s.counts)
        return NULL;
    long least = s.least == LONG_MIN ? 1 : s.least;
    long most;
    const kkb_node *lo = kkb_integer(graph, least);
    if (s.ends[0])
        lo = s.least == LONG_MIN ? s.ends[0] : kkb_apply2(graph, KKB_OP_MAX, lo, s.ends[0]);
    /* An empty domain would prove anything. */
    bool has_top = s.ends[1] && !s.ends[0] &&
                   (s.ends[1]->has_variable || (is_small(&most, s.ends[1]) && most >= least));
    return kkb_domain(graph, variable, lo,
                      has_top ? s.ends[1] : kkb_leaf(graph, KKB_OP_INFINITY, 1), KKB_INTEGERS);
}

void kkb_restrict_to_integers(kkb_nodes *domains, kkb_graph *graph, const kkb_node *variable)
{
    for (size_t i = 0; i < domains->count; i++) {
        const kkb_node *d = domains->items[i];
        if (d->args[0] == variable)
            domains->items[i] =
                kkb_domain(graph, variable, d->args[1], d->args[2], d->tag | KKB_INTEGERS);
    }
}

/* Not 0 < k < 1, nor k > 1/2. */
static bool may_hold_counter(const kkb_node *domain)
{
    long ends[2] = {LONG_MIN / 2, LONG_MAX / 2};
    for (int i = 0; i < 2; i++) {
        const kkb_node *end = domain->args[1 + i];
        if (!is_small(&ends[i], end) && end->op != KKB_OP_INFINITY && !end->has_variable &&
            !kkb_is_integer_valued(end, &(kkb_nodes){0}))
            return false;
    }
    return ends[1] - ends[0] > 2;
}

/* "For all n <= 10" leaves the lower end to custom. */
static void make_integer(kkb_nodes *domains, kkb_graph *graph, const kkb_node *variable,
                         const kkb_node *customary)
{
    const kkb_node *d = kkb_domain_of(domains, variable);
    long lo;
    long hi;
    if (customary && d && d->args[1]->op == KKB_OP_INFINITY && is_small(&lo, customary->args[1]) &&
        (is_small(&hi, d->args[2]) ? hi > lo : d->args[2]->has_variable))
        domains->items[kkb_nodes_find(domains, d)] =
            kkb_domain(graph, variable, customary->args[1], d->args[2], d->tag & ~KKB_OPEN_LO);
    kkb_restrict_to_integers(domains, graph, variable);
}

static void read_loose(kkb_query *query, const kkb_node *x, const kkb_node *imposed)
{
    const kkb_node *domain = kkb_domain_of(&query->domains, x);
    if (!domain || domain->tag & KKB_INTEGERS || !may_hold_counter(domain))
        return;
    const kkb_node *customary = kkb_looks_real(x->data) ? NULL : kkb_customary_domain(query, x);
    if (imposed ? imposed->tag & KKB_INTEGERS : customary != NULL) {
        make_integer(&query->domains, query->scope.graph, x, imposed ? NULL : customary);
        make_integer(&query->over, query->scope.graph, x, imposed ? NULL : customary);
    } else if (kkb_looks_integer(x->data)) {
        kkb_nodes_add(&query->counters, x);
    }
}

/* The n of "for all 1 <= k <= n" is as loose as the k. */
void kkb_find_counters(kkb_query *query, const kkb_nodes *implied)
{
    const kkb_quantifier *quantifier = &query->quantifier;
    kkb_nodes stated = {0};
    for (size_t i = 0; i < quantifier->stated.count; i++)
        kkb_free_variables(&stated, quantifier->stated.items[i]);
    for (size_t i = 0; i < stated.count; i++) {
        const kkb_node *x = stated.items[i];
        if (kkb_nodes_find(&quantifier->loose, x) >= 0 || kkb_nodes_find(&query->unlimited, x) >= 0)
            read_loose(query, x, kkb_domain_of(implied, x));
    }
    kkb_nodes_clear(&stated);
}
