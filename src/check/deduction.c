#include "check/deduction.h"

#include "base/memory.h"
#include "check/lemma.h"
#include "formula/domain.h"
#include "solve/closed/closed.h"
#include "solve/laws/defined.h"
#include "solve/laws/inequality.h"

enum { MAX_DEPTH = 2, WORK = 400000 };

static const char *deduce(kkb_premises *p, const kkb_node *node, kkb_signs accepted,
                          bool is_defined, int depth);

static bool holds(const kkb_lemma *outer, kkb_premises *p, const kkb_node *node, kkb_signs accepted)
{
    return deduce(p, node, accepted, false, outer->depth + 1) != NULL;
}

/* Each method leaves half of the work to those after it. */
static const char *by_lemmas(kkb_premises *p, const kkb_node *node, kkb_signs accepted, int depth)
{
    static const struct {
        bool (*proves)(const kkb_lemma *l);
        const char *how;
        bool needs_several; /* variables, and a function; else subdivision does as well */
    } methods[] = {{kkb_by_slope, "by its derivative, and its value at one point", false},
                   {kkb_by_induction, "by induction", false},
                   {kkb_by_comparison, "by bounds on its sums and integrals", false},
                   {kkb_by_steps, "by bounds on its integer parts", false},
                   {kkb_by_concavity, "by concavity, and its values at the ends", true},
                   {kkb_by_logarithms, "by the logarithms of its sides", true},
                   {kkb_by_slope_from_ends, "by its derivative, and its value at one end", true}};
    if (accepted & KKB_NEGATIVE) {
        node = kkb_neg(p->graph, node);
        accepted = kkb_signs_negate(accepted);
    }
    if (depth >= MAX_DEPTH || accepted & KKB_NEGATIVE || !kkb_is_defined(p, node))
        return NULL;
    const char *how = NULL;
    bool has_several = p->domains.count > 1 && !node->binders && kkb_has_laws(node);
    for (size_t i = 0; i < KKB_COUNT(methods) && !how; i++) {
        if (methods[i].needs_several && !has_several)
            continue;
        kkb_budget share = {p->budget->work / 2, p->budget->deadline, .outer = p->budget};
        kkb_premises own = kkb_premises_of(p->graph, p->context, &p->domains, &share);
        if (methods[i].proves(&(kkb_lemma){&own, node, accepted, depth, holds}))
            how = methods[i].how;
        kkb_premises_clear(&own);
    }
    return how;
}

/* A closed form may hide the sum that a method needs, so both forms are tried. */
static const char *deduce(kkb_premises *p, const kkb_node *node, kkb_signs accepted,
                          bool is_defined, int depth)
{
    if (kkb_budget_is_spent(p->budget))
        return NULL;
    const kkb_node *closed = kkb_closed_form(p->graph, p->context, node, &p->domains);
    if (!is_defined && !kkb_is_defined(p, closed) && (closed == node || !kkb_is_defined(p, node)))
        return NULL;
    const kkb_node *normal = kkb_normal_form(p, closed);
    if (kkb_is_integer(normal, 0))
        return !(accepted & KKB_ZERO) ? NULL
               : closed == node       ? KKB_BY_LAWS
                                      : "an identity, by closed forms";
    if (kkb_has_signs_by_factors(p, normal, accepted, WORK))
        return closed == node ? "by the laws of its functions, and bounds"
                              : "by closed forms, and bounds";
    if (kkb_is_known(p, node, accepted) || (depth && kkb_has_signs(p, closed, accepted, WORK)))
        return "by exact and interval bounds on the whole domain";
    const char *how = by_lemmas(p, depth && !closed->binders ? normal : closed, accepted, depth);
    return how || closed == node ? how : by_lemmas(p, node, accepted, depth);
}

const char *kkb_deduce(kkb_premises *p, const kkb_node *node, kkb_signs accepted, bool is_defined)
{
    return deduce(p, node, accepted, is_defined, 0);
}

bool kkb_needs_deduction(const kkb_node *node, const kkb_nodes *domains)
{
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &node, 1);
    bool needs = false;
    for (size_t i = 0; i < parts.count && !needs; i++) {
        const kkb_node *part = parts.items[i];
        needs = kkb_is_binder(part) && !kkb_is_search(part) && !kkb_is_constant(part);
        for (size_t j = 0; j < domains->count && part->op == KKB_OP_FUNCTION; j++)
            needs |= domains->items[j]->tag & KKB_INTEGERS &&
                     kkb_depends_on(part, domains->items[j]->args[0]);
    }
    kkb_nodes_clear(&parts);
    return needs;
}

bool kkb_has_laws(const kkb_node *node)
{
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &node, 1);
    bool has = false;
    for (size_t i = 0; i < parts.count && !has; i++) {
        const kkb_node *part = parts.items[i];
        mpq_srcptr n = part->op == KKB_OP_POW ? kkb_number_of(part->args[1]) : NULL;
        has = n                         ? mpz_cmp_ui(mpq_denref(n), 2) > 0
              : part->op == KKB_OP_ROOT ? part->tag > 2
                                        : part->op == KKB_OP_PI || (part->op >= KKB_OP_POW &&
                                                                    part->op <= KKB_OP_FUNCTION);
    }
    kkb_nodes_clear(&parts);
    return has;
}
