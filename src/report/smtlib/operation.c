#include "report/smtlib/operation.h"

#include <string.h>

kkb_term *kkb_smt_compare(kkb_script *script, kkb_term *x, kkb_term *y, kkb_signs accepted)
{
    static const char *const patterns[] = {"false",      "(< $0 $1)", "(= $0 $1)",
                                           "(<= $0 $1)", "(> $0 $1)", "(not (= $0 $1))",
                                           "(>= $0 $1)", "true"};
    kkb_signs known = !y ? x->signs : strcmp(x->text, y->text) == 0 ? KKB_ZERO : 0;
    if (known)
        accepted = accepted & known ? KKB_ANY_SIGN : 0;
    y = y ? y : kkb_term_of(script, KKB_SMT_NUMERAL, "0");
    return KKB_TERM(script, KKB_SMT_BOOL, patterns[accepted], x, y);
}

/* Z3's complete method for quantifiers takes only polynomials, so beside a quantifier even a choice
   and a quotient get a constant. */

kkb_term *kkb_smt_choice(kkb_script *script, kkb_term *holds, kkb_term *then, kkb_term *otherwise)
{
    kkb_term *value = KKB_TERM(script, KKB_SMT_NUMERAL, "(ite $0 $1 $2)", holds, then, otherwise);
    if (!script->has_quantifiers)
        return value;
    value = kkb_script_auxiliary(script, "case", value->sort, value->scopes);
    kkb_script_assert(script, KKB_TERM(script, KKB_SMT_BOOL, "(ite $0 (= $3 $1) (= $3 $2))", holds,
                                       then, otherwise, value));
    return value;
}

/* SMT-LIB gives x/0 some value. */
kkb_partial kkb_smt_quotient(kkb_script *script, kkb_term *x, kkb_term *y)
{
    kkb_term *need = kkb_smt_compare(script, kkb_term_share(script, y), NULL, KKB_NONZERO);
    if (!script->has_quantifiers || kkb_term_is_true(need))
        return (kkb_partial){KKB_TERM(script, KKB_SMT_REAL, "(/ $0 $1)", x, y), need};
    kkb_term *value = kkb_script_auxiliary(script, "ratio", KKB_SMT_REAL, x->scopes | y->scopes);
    kkb_script_assert(
        script, KKB_TERM(script, KKB_SMT_BOOL, "(=> $0 (= (* $1 $2) $3))", need, value, y, x));
    return (kkb_partial){value, need};
}

static kkb_term *natural_power(kkb_script *script, kkb_term *x, long n)
{
    static const char *const products[] = {"(* $0 $0)", "(* $0 $0 $0)", "(* $0 $0 $0 $0)"};
    if (n < 2)
        return n ? x : kkb_term_of(script, KKB_SMT_NUMERAL, "1");
    if (n < 5)
        return KKB_TERM(script, KKB_SMT_NUMERAL, products[n - 2], x);
    kkb_term *half = natural_power(script, kkb_term_share(script, x), n / 2);
    return KKB_TERM(script, KKB_SMT_NUMERAL, n % 2 ? "(* $0 $0 $1)" : "(* $0 $0)", half, x);
}

kkb_partial kkb_smt_power(kkb_script *script, kkb_term *x, long n)
{
    if (n >= 0)
        return (kkb_partial){natural_power(script, x, n), NULL};
    kkb_term *need = kkb_smt_compare(script, kkb_term_share(script, x), NULL, KKB_NONZERO);
    kkb_term *one = kkb_term_of(script, KKB_SMT_NUMERAL, "1");
    return (kkb_partial){kkb_smt_quotient(script, one, natural_power(script, x, -n)).value, need};
}

kkb_partial kkb_smt_root(kkb_script *script, kkb_term *x, long index)
{
    kkb_term *root = kkb_script_auxiliary(script, "root", KKB_SMT_REAL, x->scopes);
    kkb_term *power = natural_power(script, root, index);
    if (index % 2) {
        kkb_script_assert(script, KKB_TERM(script, KKB_SMT_BOOL, "(= $0 $1)", power, x));
        return (kkb_partial){root, NULL};
    }
    kkb_term *need = kkb_smt_compare(script, kkb_term_share(script, x), NULL, KKB_NONNEGATIVE);
    const char *pattern = kkb_term_is_true(need) ? "(and (>= $0 0.0) (= $2 $3))"
                                                 : "(and (>= $0 0.0) (=> $1 (= $2 $3)))";
    kkb_script_assert(script, KKB_TERM(script, KKB_SMT_BOOL, pattern, root, need, power, x));
    return (kkb_partial){root, need};
}

kkb_term *kkb_smt_rounding(kkb_script *script, kkb_op op, kkb_term *x)
{
    static const char *const patterns[] = {
        "(and (<= $0 $1) (< $1 (+ $0 1.0)))", "(and (< (- $0 1.0) $1) (<= $1 $0))",
        "(ite $2 (<= (- $0 0.5) $1 (+ $0 0.5)) (< (- $0 0.5) $1 (+ $0 0.5)))"};
    static const char *const stems[] = {"floor", "ceil", "round"};
    if (x->sort != KKB_SMT_REAL)
        return x;
    kkb_term *n = kkb_script_auxiliary(script, stems[op - KKB_OP_FLOOR], KKB_SMT_INT, x->scopes);
    kkb_term *is_even = KKB_TERM(script, KKB_SMT_BOOL, "(= (mod $0 2) 0)", n);
    kkb_script_assert(script,
                      KKB_TERM(script, KKB_SMT_BOOL, patterns[op - KKB_OP_FLOOR], n, x, is_even));
    return n;
}

/* Searches. In the patterns, $0 binds a point and $1 says that it is inside. */

/* What is quantified no longer speaks of the search's scope. */
static kkb_term *closed(const kkb_script *script, kkb_term *term)
{
    term->scopes &= ~(1U << script->depth);
    return term;
}

/* The property of being a bound on the body. */
static kkb_term *bounds(kkb_script *script, bool is_upper, kkb_term *const *operands)
{
    const char *pattern =
        is_upper ? "(forall $0 (=> $1 (<= $2 v)))" : "(forall $0 (=> $1 (>= $2 v)))";
    return kkb_script_predicate(
        script, "bounds", operands[2],
        closed(script, kkb_term_fill(script, KKB_SMT_BOOL, pattern, operands)));
}

/* The tightest bound, which exists if there are a point and a bound. */
static kkb_partial optimum(kkb_script *script, bool is_upper, kkb_term *const *operands)
{
    kkb_term *is_bound = bounds(script, is_upper, operands);
    kkb_term *sort = kkb_term_of(script, KKB_SMT_SYNTAX, kkb_term_sort_name(operands[2]));
    kkb_term *exists = closed(script, KKB_TERM(script, KKB_SMT_BOOL,
                                               "(and (exists $0 $1) (exists ((w $2)) ($3 w)))",
                                               operands[0], operands[1], sort, is_bound));
    kkb_script_close(script);
    kkb_term *value =
        kkb_script_auxiliary(script, is_upper ? "sup" : "inf", operands[2]->sort, exists->scopes);
    const char *pattern = is_upper
                              ? "(=> $0 (and ($1 $2) (forall ((w $3)) (=> ($1 w) (<= $2 w)))))"
                              : "(=> $0 (and ($1 $2) (forall ((w $3)) (=> ($1 w) (>= $2 w)))))";
    kkb_script_assert(script, KKB_TERM(script, KKB_SMT_BOOL, pattern,
                                       kkb_term_share(script, exists), is_bound, value, sort));
    return (kkb_partial){value, exists};
}

/* The value of `asked` at the points that `solve` the search. It must be the same at all. */
static kkb_partial argument(kkb_script *script, kkb_term *const *operands, kkb_term *solve,
                            kkb_term *asked)
{
    kkb_term *occurs = kkb_script_predicate(
        script, "occurs", asked,
        closed(script, KKB_TERM(script, KKB_SMT_BOOL, "(exists $0 (and $1 $2 (= $3 v)))",
                                operands[0], operands[1], solve, asked)));
    kkb_term *sort = kkb_term_of(script, KKB_SMT_SYNTAX, kkb_term_sort_name(asked));
    kkb_script_close(script);
    kkb_term *value = kkb_script_auxiliary(script, "arg", asked->sort, occurs->scopes);
    kkb_script_assert(script,
                      KKB_TERM(script, KKB_SMT_BOOL, "(=> (exists ((w $0)) ($1 w)) ($1 $2))", sort,
                               occurs, value));
    return (kkb_partial){value, KKB_TERM(script, KKB_SMT_BOOL,
                                         "(and ($1 $2) (forall ((w $0)) (=> ($1 w) (= w $2))))",
                                         sort, occurs, value)};
}

kkb_partial kkb_smt_search(kkb_script *script, kkb_op op, kkb_term *inside, kkb_term *body,
                           kkb_term *asked)
{
    bool is_upper = op == KKB_OP_MAXIMUM || op == KKB_OP_ARGMAX;
    body = KKB_TERM(script, KKB_SMT_NUMERAL, "$0", body); /* no longer a numeral */
    kkb_term *const operands[] = {kkb_script_binders(script), kkb_term_share(script, inside),
                                  kkb_term_share(script, body)};
    if (op == KKB_OP_MAXIMUM || op == KKB_OP_MINIMUM)
        return optimum(script, is_upper, operands);
    kkb_term *solve = op == KKB_OP_SOLVE ? kkb_smt_compare(script, body, NULL, KKB_ZERO)
                                         : KKB_TERM(script, KKB_SMT_BOOL, "($0 $1)",
                                                    bounds(script, is_upper, operands), body);
    return argument(script, operands, solve, asked);
}
