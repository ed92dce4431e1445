#include "solve/calculus/calculation.h"

#include "formula/of_number.h"
#include "number/special/parts.h"

bool kkb_ball_of(arb_t out, const kkb_interval *x, slong precision)
{
    bool is_known = x->regularity >= KKB_DEFINED && kkb_interval_is_bounded(x);
    if (is_known)
        arb_set_interval_mpfr(out, x->lo, x->hi, precision);
    else
        arb_indeterminate(out);
    return is_known;
}

void kkb_interval_of(kkb_interval *out, const arb_t x)
{
    kkb_interval_set_arb(out, x);
    out->regularity = arb_is_finite(x) ? KKB_SMOOTH : KKB_PARTIAL;
}

const kkb_interval *kkb_enclose_on_ball(kkb_calculation *c, const kkb_node *node, const kkb_node *x,
                                        const arb_t ball, slong precision)
{
    kkb_tape_begin(c->tape, precision | 63);
    kkb_interval_of(kkb_tape_input(c->tape, x), ball);
    return kkb_enclose(c->tape, node);
}

const kkb_interval *kkb_enclose_constant(kkb_calculation *c, const kkb_node *node, slong precision)
{
    kkb_tape_begin(c->tape, precision | 63);
    return kkb_enclose(c->tape, node);
}

const kkb_node *kkb_fmpz_formula(kkb_graph *graph, const fmpz_t n)
{
    return kkb_fmpq_formula(graph, &(fmpq){*n, 1});
}

kkb_status kkb_fail_on_budget(kkb_calculation *c)
{
    return KKB_FAIL(c->error, KKB_UNDECIDED,
                    "the budget was used up in the sum, product or integral over %s; raise "
                    "--time-limit, or ask for fewer digits",
                    c->name);
}
