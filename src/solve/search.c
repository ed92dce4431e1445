#include "solve/search.h"

#include "solve/nested/implicit.h"
#include "solve/reduce/find.h"
#include "solve/roots/roots.h"

kkb_status kkb_fail_on_blind_spot(kkb_error *error)
{
    return KKB_FAIL(error, KKB_UNDECIDED,
                    "diff has no value on a part of the domain where the function may still have "
                    "a derivative; leave that part out, or write the derivative by cases");
}

static kkb_status take_argument(kkb_interval *out, const kkb_node **exact,
                                const kkb_optimum *optimum, int axis, kkb_error *error)
{
    const kkb_coordinate *x = &optimum->optimizers[0].at[axis];
    const kkb_coordinate *all = optimum->extent ? &optimum->extent->at[axis] : x;
    bool unique = optimum->extent && !optimum->has_plateau && !optimum->has_others &&
                  (x->infinite || kkb_interval_is_bounded(&all->range));
    for (size_t i = 0; i < optimum->count; i++) {
        const kkb_coordinate *other = &optimum->optimizers[i].at[axis];
        unique &= !other->is_irrelevant && (!i || (x->exact && other->exact == x->exact));
    }
    if (!unique)
        return KKB_FAIL(error, KKB_UNDECIDED,
                        "argmax or argmin has several optimizers that cannot be "
                        "told apart; narrow the domain, or list them with 'kkbound maximize'");
    if (x->infinite)
        return KKB_FAIL(error, KKB_UNDEFINED,
                        "the optimum is only approached at infinity, so it has "
                        "no argument; bound the domain");
    if (optimum->may_be_unattained)
        return KKB_FAIL(error, KKB_UNDECIDED,
                        "the optimum lies at an open end, a jump or a hole, so it may have no "
                        "argument; see where it is approached with 'kkbound maximize'");
    kkb_interval_set(out, &all->range);
    out->regularity = KKB_DEFINED;
    *exact = all->exact;
    return KKB_OK;
}

static kkb_status take_optimum(kkb_interval *out, const kkb_node **exact,
                               const kkb_optimum *optimum, const kkb_node *search, kkb_error *error)
{
    bool wants_value = search->op <= KKB_OP_MINIMUM;
    if (optimum->outcome == KKB_UNBOUNDED)
        return KKB_FAIL(error, KKB_UNDEFINED,
                        "the formula is unbounded on this domain, so it has no "
                        "optimum; narrow the domain");
    if (wants_value) {
        kkb_interval_set(out, &optimum->value);
        *exact = optimum->exact;
    }
    if (optimum->is_blind)
        return kkb_fail_on_blind_spot(error);
    if (optimum->outcome != KKB_CERTIFIED)
        return KKB_FAIL(
            error, KKB_UNDECIDED,
            "the search for this optimum did not close%s%s; %snarrow the domain, or ask "
            "for fewer digits",
            kkb_obstacle_lead(&optimum->obstacle), optimum->obstacle.text,
            kkb_time_advice(optimum->was_short));
    return wants_value ? KKB_OK : take_argument(out, exact, optimum, search->tag, error);
}

static kkb_status take_root(kkb_interval *out, const kkb_node **exact, const kkb_roots *roots,
                            kkb_error *error)
{
    size_t certified = 0;
    for (size_t i = 0; i < roots->count; i++)
        certified += roots->items[i].is_certified;
    if (certified > 1 || !roots->count)
        return KKB_FAIL(error, KKB_UNDEFINED,
                        "root needs exactly one root in its domain, but there %s; "
                        "see them with 'kkbound root', and change the domain",
                        certified ? "are several" : "is none");
    if (certified < roots->count)
        return KKB_FAIL(
            error, KKB_UNDECIDED,
            "it is not certain that there is exactly one root%s%s; %snarrow the domain, or "
            "see 'kkbound root'",
            kkb_obstacle_lead(&roots->obstacle), roots->obstacle.text,
            kkb_time_advice(roots->was_short));
    kkb_interval_set(out, &roots->items[0].range);
    out->regularity = KKB_DEFINED;
    *exact = roots->items[0].exact;
    return KKB_OK;
}

static kkb_status solve(kkb_interval *out, const kkb_node **exact, kkb_graph *graph,
                        const kkb_node *search, const kkb_context *context, kkb_error *error)
{
    kkb_roots roots = {0};
    kkb_goal goal = {.bits = (long)mpfr_get_prec(out->lo)};
    kkb_status status =
        kkb_find_roots(&roots, graph, context, search->args[0], search->args[1], goal, error);
    if (status == KKB_OK)
        status = take_root(out, exact, &roots, error);
    kkb_roots_clear(&roots);
    return status;
}

static kkb_status optimize(kkb_interval *out, const kkb_node **exact, kkb_graph *graph,
                           const kkb_node *search, const kkb_context *context, kkb_error *error)
{
    const kkb_nodes domains = {(const kkb_node **)search->args + 1, (size_t)search->count - 1};
    kkb_goal goal = {.bits = (long)mpfr_get_prec(out->lo),
                     .value_only = search->op <= KKB_OP_MINIMUM,
                     .minimize = search->op == KKB_OP_MINIMUM || search->op == KKB_OP_ARGMIN,
                     .needs_all = search->op > KKB_OP_MINIMUM};
    kkb_optimum optimum;
    kkb_status status =
        kkb_find_optimum(&optimum, graph, context, search->args[0], &domains, goal, error);
    if (status == KKB_OK)
        status = take_optimum(out, exact, &optimum, search, error);
    kkb_optimum_clear(&optimum);
    return status;
}

kkb_status kkb_search(kkb_interval *out, const kkb_node **exact, kkb_graph *graph,
                      const kkb_node *search, const kkb_context *context, kkb_error *error)
{
    kkb_interval_set_whole(out, KKB_PARTIAL);
    *exact = NULL;
    if (context->budget && kkb_budget_is_spent(context->budget))
        return KKB_FAIL(error, KKB_UNDECIDED,
                        "the budget was used up before an inner search began; raise --time-limit");
    if (!kkb_is_search(search))
        return kkb_calculate(out, graph, search, context, error);
    if (search->op != KKB_OP_IMPLICIT)
        return (search->op == KKB_OP_SOLVE ? solve : optimize)(out, exact, graph, search, context,
                                                               error);
    kkb_enclose_implicit(out, graph, search, context);
    return out->regularity == KKB_SMOOTH
               ? KKB_OK
               : KKB_FAIL(error, KKB_UNDECIDED, "an inner optimizer was lost");
}
