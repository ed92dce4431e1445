#include "solve/asymptotic/forms.h"

#include "base/memory.h"
#include "formula/build.h"
#include "formula/derivative.h"
#include "formula/function.h"
#include "formula/special/template.h"

enum { MAX_DERIVATIVE = 4 };

/* The remainder counts as a constant. */
static const kkb_node *differentiated(kkb_graph *g, const char *text, const kkb_node *node)
{
    const kkb_node *names[] = {kkb_variable(g, "x", 0), kkb_variable(g, "t", 0)};
    const kkb_node *values[] = {node->args[0], kkb_instantiate(g, "t", node)};
    const kkb_node *call = kkb_make(g, KKB_OP_FUNCTION, 0, node->data, names, 1);
    const kkb_node *remainder = kkb_instantiate(g, "t", call);
    const kkb_node *form = kkb_instantiate(g, text, call);
    form = kkb_substitute(g, form, &remainder, &names[1], 1);
    for (int i = 0; i < node->tag; i++)
        form = kkb_derivative(g, form, names[0]);
    return kkb_substitute(g, form, names, values, 2);
}

const kkb_node *kkb_asymptotic_form_of(kkb_space *space, const kkb_node *node,
                                       const kkb_interval *x)
{
    const kkb_function *f = node->op == KKB_OP_FUNCTION ? kkb_function_of(node) : NULL;
    if (!f || kkb_is_remainder(node) || node->tag > MAX_DERIVATIVE ||
        (!f->bivariate && kkb_interval_is_bounded(x) && (!f->domain || f->domain(x) == KKB_SMOOTH)))
        return NULL;
    kkb_budget_spend(&space->budget, 50);
    const kkb_node *formula = kkb_function_formula(space->graph, node);
    for (size_t i = 0; i < KKB_COUNT(f->forms) && !(formula && f->bivariate); i++) {
        const kkb_asymptotic_form *form = &f->forms[i];
        if (form->formula && (!node->tag || form->holds_for_derivatives) &&
            mpfr_cmp_d(x->lo, form->from) >= 0 && mpfr_cmp_d(x->hi, form->to) <= 0)
            return (node->tag ? differentiated : kkb_instantiate)(space->graph, form->formula,
                                                                  node);
    }
    return formula;
}
