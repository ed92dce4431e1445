/* Solving "node = v" gives a stretch of the parameter, and a polynomial of which v is a root there.
   The forms of that root are guesses. Only proofs choose among them and join them. */
#include "solve/exact/derive.h"
#include "solve/closed/closed.h"
#include "solve/laws/laws.h"

#include <stdlib.h>

#include "base/memory.h"
#include "eval/point.h"
#include "formula/build.h"
#include "formula/of_number.h"
#include "solve/decide/decide.h"
#include "solve/exact/forms.h"

enum { WORK = 150000000, MOST_STRETCHES = 100, MOST_FORMS = 32 };

typedef struct {
    const kkb_node *end; /* it begins where the one before ends */
    kkb_nodes forms;
} stretch;

/* The domain falls into places: 2i + 1 is stretch i, and 2i is the point before it. */
typedef struct {
    kkb_graph *graph;
    const kkb_context *context;
    kkb_budget budget;
    const kkb_node *node, *domain, *parameter;
    stretch *stretches;
    size_t count, solved;
} derivation;

static const kkb_node *tidy(const derivation *d, const kkb_node *constant)
{
    kkb_error ignored;
    const kkb_node *form;
    return kkb_constant_closed_form(&form, d->graph, d->context, constant, &ignored) == KKB_OK
               ? form
               : constant;
}

/* Whether an enclosure fails to tell the form from the solution. */
static bool fits(const derivation *d, const kkb_node *form, kkb_model *solution)
{
    enum { PRECISION = 127 };
    if (form->binders)
        return true;
    const kkb_node *at = kkb_algebraic_formula(d->graph, &solution->at[0]);
    kkb_point *point = kkb_point_new(d->graph, d->context,
                                     kkb_substitute(d->graph, form, &d->parameter, &at, 1), NULL);
    kkb_error ignored;
    kkb_interval x;
    kkb_interval y;
    kkb_interval_init(&x, PRECISION);
    kkb_interval_init(&y, PRECISION);
    kkb_algebraic_get_interval(&y, &solution->at[1]);
    bool meets = kkb_point_enclose(&x, point, PRECISION, &ignored) == KKB_OK &&
                 mpfr_lessequal_p(x.lo, y.hi) && mpfr_lessequal_p(y.lo, x.hi);
    kkb_interval_clear(&x);
    kkb_interval_clear(&y);
    kkb_point_free(point);
    return meets;
}

static kkb_nodes fitting_forms(const derivation *d, kkb_model *solution)
{
    kkb_nodes all = {0};
    kkb_nodes forms = {0};
    kkb_branch_forms(&all, d->graph, &solution->branch, d->parameter, &solution->at[1]);
    for (size_t i = 0; i < all.count && forms.count < MOST_FORMS; i++)
        if (fits(d, all.items[i], solution))
            kkb_nodes_push(&forms, all.items[i]);
    kkb_nodes_clear(&all);
    return forms;
}

/* Adds the stretches strictly between lo and hi, in their order. */
static bool explore(derivation *d, const kkb_node *lo, const kkb_node *hi)
{
    kkb_graph *g = d->graph;
    const kkb_node *v = kkb_variable(g, "value", -1);
    const kkb_node *domains[] = {
        kkb_domain(g, d->parameter, lo, hi, KKB_OPEN_LO | KKB_OPEN_HI),
        kkb_domain(g, v, kkb_leaf(g, KKB_OP_INFINITY, -1), kkb_leaf(g, KKB_OP_INFINITY, 1), 0)};
    const kkb_nodes both = {domains, 2};
    kkb_decision decision;
    kkb_decision_init(&decision, g, (kkb_assertion){&both, d->node, v, KKB_NONZERO, true, NULL});
    kkb_branch *branch = &decision.failure.branch;
    branch->is_wanted = true;
    kkb_answer is_empty = kkb_decide(&decision, &d->budget);
    bool is_found = is_empty == KKB_NO && branch->poly && d->solved++ < MOST_STRETCHES;
    const kkb_node *ends[2] = {NULL, NULL};
    for (int i = 0; i < 2 && is_found; i++)
        ends[i] = branch->has_end[i] ? tidy(d, kkb_algebraic_formula(g, &branch->ends[i])) : NULL;
    bool is_wide = is_found && (!ends[0] || ends[0] != ends[1]);
    stretch own = {ends[1] ? ends[1] : hi,
                   is_wide ? fitting_forms(d, &decision.failure) : (kkb_nodes){0}};
    kkb_decision_clear(&decision);
    bool is_done = is_found && (!ends[0] || explore(d, lo, ends[0]));
    if (is_wide)
        KKB_PUSH(d->stretches, d->count, own);
    return is_empty == KKB_YES || (is_done && (!ends[1] || explore(d, ends[1], hi)));
}

static const kkb_node *point_at(const derivation *d, size_t i)
{
    return i == 0          ? d->domain->args[1]
           : i >= d->count ? d->domain->args[2]
                           : d->stretches[i - 1].end;
}

static bool is_equal_on(derivation *d, const kkb_node *form, const kkb_node *domain)
{
    const kkb_nodes domains = {&domain, 1};
    return kkb_holds(d->graph, (kkb_assertion){&domains, d->node, form, KKB_ZERO, false, NULL},
                     &d->budget) == KKB_YES;
}

static bool serves(derivation *d, const kkb_node *form, size_t first, size_t last)
{
    int flags = (first % 2 ? KKB_OPEN_LO : 0) | (last % 2 ? KKB_OPEN_HI : 0);
    return is_equal_on(d, form,
                       kkb_domain(d->graph, d->parameter, point_at(d, first / 2),
                                  point_at(d, (last + 1) / 2), flags));
}

/* The shortest of the forms that serve for most places from `first` on, or NULL. `next` becomes the
   place after those. */
static const kkb_node *best_form(size_t *next, derivation *d, size_t first, size_t last)
{
    const kkb_nodes *forms =
        first / 2 < d->count ? &d->stretches[first / 2].forms : &(kkb_nodes){0};
    const kkb_node *best = NULL;
    *next = first;
    for (size_t i = 0; i < forms->count && *next <= last; i++) {
        size_t reach = *next;
        while (reach <= last && serves(d, forms->items[i], reach == *next ? first : reach, reach))
            reach++;
        best = reach > *next ? forms->items[i] : best;
        *next = reach;
    }
    if ((best && *next > first + 1) || first % 2)
        return best;
    const kkb_node *point = point_at(d, first / 2);
    *next = first + 1;
    best = tidy(d, kkb_substitute(d->graph, d->node, &d->parameter, &point, 1));
    return best->binders && best->op != KKB_OP_SOLVE ? NULL : best;
}

static const kkb_node *pieces(derivation *d, size_t first, size_t last)
{
    size_t next;
    const kkb_node *form = best_form(&next, d, first, last);
    if (!form || next > last)
        return form;
    const kkb_node *rest = pieces(d, next, last);
    kkb_signs signs = next % 2 == 0 ? KKB_NEGATIVE : next == first + 1 ? KKB_ZERO : KKB_NONPOSITIVE;
    const kkb_node *s = kkb_make(d->graph, KKB_OP_SUB, 0, NULL,
                                 (const kkb_node *[]){d->parameter, point_at(d, next / 2)}, 2);
    return rest ? kkb_if(d->graph, s, signs, form, rest) : NULL;
}

kkb_status kkb_derive(const kkb_node **out, kkb_graph *graph, const kkb_context *context,
                      const kkb_node *node, const kkb_node *domain, kkb_error *error)
{
    kkb_space space;
    kkb_status status =
        kkb_space_init(&space, graph, context, &(kkb_nodes){&domain, 1}, WORK, error);
    kkb_space_clear(&space);
    KKB_TRY(status); /* the domain is empty */
    *out = kkb_closed_form(graph, context, node, &(kkb_nodes){&domain, 1});
    if (node->binders && !(*out)->binders &&
        kkb_holds_on(graph, context, *out, KKB_ANY_SIGN, &(kkb_nodes){&domain, 1}))
        return KKB_OK;
    node = *out;
    derivation d = {graph, context, kkb_context_budget(context, WORK),
                    node,  domain,  .parameter = domain->args[0]};
    bool is_explored = explore(&d, domain->args[1], domain->args[2]);
    size_t first = domain->tag & KKB_OPEN_LO ? 1 : 0;
    size_t places = 2 * d.count + (domain->tag & KKB_OPEN_HI ? 0 : 1);
    *out = is_explored && first < places ? pieces(&d, first, places - 1) : NULL;
    bool is_proved = *out && is_equal_on(&d, *out, domain);
    for (size_t i = 0; i < d.count; i++)
        kkb_nodes_clear(&d.stretches[i].forms);
    free(d.stretches);
    if (is_proved)
        return KKB_OK;
    if (d.solved > MOST_STRETCHES)
        return KKB_FAIL(
            error, KKB_UNDECIDED,
            "no closed form was found: it would take too many pieces; narrow the domain");
    if (!is_explored && !d.budget.was_short)
        return KKB_FAIL(error, KKB_UNDECIDED,
                        "no closed form was found: derive takes arithmetic, roots, min, max, abs, "
                        "if and rounding only; tabulate this formula with 'kkbound table'");
    return KKB_FAIL(error, KKB_UNDECIDED,
                    "no closed form could be proved on the whole domain; %snarrow the domain, and "
                    "see with 'kkbound table' that the formula has a value throughout",
                    kkb_time_advice(d.budget.was_short));
}
