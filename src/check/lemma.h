/* The methods of deduction. Each reduces a claim to lemmas, which any of them may prove in turn. */
#ifndef KKB_CHECK_LEMMA_H
#define KKB_CHECK_LEMMA_H

#include "formula/build.h"
#include "solve/algebra/normal.h"
#include "solve/laws/normal_form.h"

/* "`node` is zero", "is not negative" or "is positive". Each of its subformulas is defined. */
typedef struct kkb_lemma kkb_lemma;
struct kkb_lemma {
    kkb_premises *premises;
    const kkb_node *node;
    kkb_signs accepted;
    int depth;
    /* Whether another formula is defined and has one of these signs. */
    bool (*holds)(const kkb_lemma *outer, kkb_premises *p, const kkb_node *node,
                  kkb_signs accepted);
};

bool kkb_by_induction(const kkb_lemma *l);
bool kkb_by_comparison(const kkb_lemma *l);
bool kkb_by_slope(const kkb_lemma *l);
bool kkb_by_slope_from_ends(const kkb_lemma *l);
bool kkb_by_logarithms(const kkb_lemma *l);
bool kkb_by_steps(const kkb_lemma *l);
bool kkb_by_concavity(const kkb_lemma *l);

/* The same for a formula that is known to be defined, and in which a part is meant to cancel. */
static inline bool kkb_remainder_holds(const kkb_lemma *l, kkb_premises *p, const kkb_node *node,
                                       kkb_signs accepted)
{
    kkb_ring *ring = kkb_ring_new(p->graph, p->budget, NULL, 0);
    node = kkb_cancelled(p->graph, ring, node);
    kkb_ring_free(ring);
    return l->holds(l, p, node->binders ? kkb_normal_form(p, node) : node, accepted);
}

/* The coefficient of a part, if the formula is linear in it. No proof rests on that. */
static inline const kkb_node *kkb_coefficient_of(kkb_graph *g, const kkb_node *node,
                                                 const kkb_node *part)
{
    const kkb_node *values[] = {kkb_integer(g, 2), kkb_integer(g, 1)};
    return kkb_sub(g, kkb_substitute(g, node, &part, values, 1),
                   kkb_substitute(g, node, &part, values + 1, 1));
}

/* Whether the variable of this domain can move while all others stay. */
static inline bool kkb_moves_alone(const kkb_nodes *domains, const kkb_node *domain)
{
    for (size_t i = 0; i < domains->count; i++)
        if (domains->items[i] != domain && kkb_depends_on(domains->items[i], domain->args[0]))
            return false;
    return true;
}

static inline bool kkb_is_free_interval(const kkb_nodes *domains, const kkb_node *domain)
{
    return !(domain->tag & KKB_INTEGERS) && kkb_moves_alone(domains, domain);
}

/* Tries a method along each real variable that moves alone, the last one first. */
static inline bool kkb_along_some_interval(const kkb_lemma *l,
                                           bool (*proves)(const kkb_lemma *,
                                                          const kkb_node *domain))
{
    const kkb_nodes *domains = &l->premises->domains;
    for (size_t i = domains->count; i-- > 0;)
        if (kkb_is_free_interval(domains, domains->items[i]) && proves(l, domains->items[i]))
            return true;
    return false;
}

#endif
