/* Two variables that matter only through what a symmetry keeps of them. */
#include "formula/build.h"
#include "solve/reduce/parts.h"
#include "solve/reduce/symmetry.h"

/* Whether a variable is positive on all of its domain. */
static bool is_positive(const kkb_node *domain)
{
    mpq_srcptr lo = kkb_number_of(domain->args[1]);
    return lo && mpq_sgn(lo) >= (domain->tag & KKB_OPEN_LO ? 0 : 1);
}

/* The symmetry moves one variable to 1 or 0, and with it the other to the invariant. The one that
   is fixed must be positive if it is scaled. */
static bool take_invariant(kkb_decomposition *out, const kkb_problem *p, const kkb_symmetry *s,
                           int fixed, int other)
{
    kkb_graph *g = p->graph;
    const kkb_node *x = p->domains[fixed]->args[0];
    const kkb_node *y = p->domains[other]->args[0];
    bool scales_x = s->scaled & kkb_bit(fixed);
    bool scales_y = s->scaled & kkb_bit(other);
    bool is_opposed = s->weights[fixed] != s->weights[other];
    if (scales_x && !is_positive(p->domains[fixed]))
        return false;
    const kkb_node *move =
        scales_x == scales_y ? x : kkb_apply(g, scales_x ? KKB_OP_LOG : KKB_OP_EXP, x);
    kkb_op op =
        scales_y ? (is_opposed ? KKB_OP_MUL : KKB_OP_DIV) : (is_opposed ? KKB_OP_ADD : KKB_OP_SUB);
    kkb_decomposition_start(out, p);
    const kkb_node *to[] = {kkb_integer(g, scales_x),
                            kkb_add_part(out, p, kkb_apply2(g, op, y, move), s->moved)};
    out->outer = kkb_substitute(g, p->node, (const kkb_node *[]){x, y}, to, 2);
    out->has_ridges = true;
    return true;
}

bool kkb_find_invariant(kkb_decomposition *out, const kkb_problem *p)
{
    if (p->is_part) /* it may be an invariant itself */
        return false;
    for (kkb_symmetry s = {0}; kkb_next_symmetry(&s, p);) {
        int second = __builtin_ctz(s.moved & (s.moved - 1));
        if (s.keeps_value && __builtin_popcount(s.moved) == 2 &&
            kkb_tied_variables(p, s.moved) == s.moved &&
            (take_invariant(out, p, &s, s.lead, second) ||
             take_invariant(out, p, &s, second, s.lead)))
            return true;
    }
    return false;
}
