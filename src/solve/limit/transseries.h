/* Truncated transseries as x tends to plus infinity (docs/trust.md, "Limits").

   One is a sum of terms c m in falling order, plus O(error). A coefficient c is a formula without
   x, which may be zero for some values of the parameters. A monomial m is kept as its logarithm,
   which is itself a transseries, with no error and with every term tending to infinity. So
   monomials are multiplied by adding, and compared by the sign of a difference. */
#ifndef KKB_SOLVE_LIMIT_TRANSSERIES_H
#define KKB_SOLVE_LIMIT_TRANSSERIES_H

#include "base/map.h"
#include "eval/context.h"

enum { KKB_LOG_LEVELS = 5 };

typedef struct kkb_transseries kkb_transseries;
typedef const kkb_transseries *kkb_monomial;

typedef struct {
    const kkb_node *coefficient;
    kkb_monomial monomial;
} kkb_transterm;

struct kkb_transseries {
    kkb_transseries *older;
    kkb_monomial error; /* NULL if there is none */
    int count;
    kkb_transterm terms[];
};

/* It owns every series. Once it `has_failed`, they mean nothing. */
typedef struct {
    kkb_graph *graph;
    const kkb_context *context;
    const kkb_nodes *domains; /* of the parameters */
    kkb_budget *budget;
    int length; /* more terms are cut off */
    bool has_failed;
    bool is_undefined;           /* it has failed because the formula is, for all large x */
    const kkb_transseries *zero; /* as a monomial, 1 */
    /* x, log x, log log x and so on. The last has no logarithm, and stands only in others'. */
    kkb_monomial levels[KKB_LOG_LEVELS];
    kkb_monomial slowest; /* only as an error: it stands for any function that tends to zero */
    kkb_map signs_of;
    kkb_transseries *newest;
} kkb_transfield;

/* The members up to `length` must be set. */
void kkb_transfield_init(kkb_transfield *f);
void kkb_transfield_clear(kkb_transfield *f);
const kkb_transseries *kkb_trans_fail(kkb_transfield *f, bool is_undefined);
/* What is proved of a coefficient, for all values of the parameters. */
kkb_signs kkb_coefficient_signs(kkb_transfield *f, const kkb_node *coefficient);

const kkb_transseries *kkb_trans_term(kkb_transfield *f, const kkb_node *coefficient,
                                      kkb_monomial monomial);
const kkb_transseries *kkb_trans_integer(kkb_transfield *f, long n);
/* O(monomial) */
const kkb_transseries *kkb_trans_error(kkb_transfield *f, kkb_monomial monomial);
const kkb_transseries *kkb_trans_add(kkb_transfield *f, const kkb_transseries *a,
                                     const kkb_transseries *b);
/* a times a term. */
const kkb_transseries *kkb_trans_scale(kkb_transfield *f, const kkb_transseries *a,
                                       const kkb_node *coefficient, kkb_monomial monomial);
const kkb_transseries *kkb_trans_mul(kkb_transfield *f, const kkb_transseries *a,
                                     const kkb_transseries *b);

/* 1 if a/b tends to infinity, -1 if to zero, and 0 if they are the same. */
int kkb_monomial_compare(kkb_transfield *f, kkb_monomial a, kkb_monomial b);
kkb_monomial kkb_monomial_power(kkb_transfield *f, kkb_monomial m, const kkb_node *exponent);
/* A monomial of which the series is O; NULL if the series is zero. */
kkb_monomial kkb_trans_size(const kkb_transseries *a);
/* The signs for all large x. */
kkb_signs kkb_trans_signs(kkb_transfield *f, const kkb_transseries *a);

/* A series is the sum of these. */
typedef struct {
    const kkb_transseries *large; /* its terms that tend to infinity */
    const kkb_node *constant;
    const kkb_transseries *rest;
    bool is_small; /* the rest tends to zero */
} kkb_transparts;

kkb_transparts kkb_trans_split(kkb_transfield *f, const kkb_transseries *a);

#endif
