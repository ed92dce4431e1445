/* The special functions. Each is one row of the table in table.c, and all that the program knows
   of it follows from that row (docs/trust.md, "Special functions"). */
#ifndef KKB_NUMBER_SPECIAL_SPECIAL_H
#define KKB_NUMBER_SPECIAL_SPECIAL_H

#include "base/flint.h"
#include "number/surd.h"

typedef struct kkb_function kkb_function;

/* Off the real line, these are holomorphic wherever they are finite. */
typedef void kkb_ball_function(acb_t out, const acb_t x, slong precision);
typedef void kkb_series_function(acb_poly_t out, const acb_poly_t x, slong n, slong precision);
/* What is known of a function on x, whose own regularity does not count. */
typedef kkb_regularity kkb_domain_test(const kkb_interval *x);
/* Sets the ends of `out` for the derivative of this order; false where it knows nothing. */
typedef bool kkb_shape(kkb_interval *out, const kkb_function *f, int order, const kkb_interval *x);
/* False unless the value is defined, and a surd of at most about so many bits. */
typedef bool kkb_exact_function(kkb_surd *out, const mpq_t x, const mpq_t y, size_t bits);

/* For x from `from` to `to`, the function is this formula for some t in [0, 1]. */
typedef struct {
    double from, to;
    const char *formula;
    bool holds_for_derivatives; /* with t taken for a constant, and another t for each */
} kkb_asymptotic_form;

/* For a function of two real arguments. */
typedef struct {
    void (*ball)(acb_t out, const acb_t x, const acb_t y, bool analytic, slong precision);
    void (*series)(acb_poly_t out, const acb_poly_t x, const acb_poly_t y, slong n,
                   slong precision);
    kkb_binary *enclose;
    const char *slope; /* along y */
} kkb_bivariate;

/* A row needs its first four fields, `ball` and `series`. Unless the function is analytic on the
   whole line, it also needs `domain`, `needs` and a condition. The rest make results sharper. */
struct kkb_function {
    const char *name;
    const char *latex; /* its command, if LaTeX has one */
    int least, most;   /* arguments */

    kkb_ball_function *ball;
    kkb_series_function *series;
    const kkb_bivariate *bivariate;   /* in place of those two */
    const kkb_function *lower_branch; /* what a second argument of -1 selects */

    kkb_domain_test *domain;
    const char *needs; /* the domain in words, to follow the name and "needs" */

    int (*rounded)(mpfr_ptr out, mpfr_srcptr x, mpfr_rnd_t mode); /* MPFR's */
    kkb_shape *shape;
    double lowest, highest; /* bounds on its values, unless they are equal */
    long max_precision;     /* past which it takes many seconds, or 0 */
    long max_at_naturals;   /* the same at an integer >= 0, if that is more */
    kkb_exact_function *exact;
    bool (*at_exponential)(kkb_surd *out, const kkb_surd *c, const kkb_surd *k); /* c exp(k) */

    /* Formulas in x and y, as formula/special/template.h reads them. */
    const char *positive, *nonnegative, *nonzero; /* just where it is defined */
    const char *formula;                          /* an elementary one, with the same domain */
    const char *slope;                            /* without it, the series gives derivatives */
    const char *holes;                            /* zero where only `slope` is undefined */
    kkb_asymptotic_form forms[2];                 /* next to infinity or a pole */
};

/* Row number i, or NULL past the last. */
const kkb_function *kkb_function_at(size_t i);
/* NULL if there is none. */
const kkb_function *kkb_function_named(const char *name);

/* The most bits that a derivative is computed to. More are not refused, only not delivered. */
long kkb_special_limit(const kkb_function *f, int order, bool at_natural);
/* The derivative of this order, which may be 0; y is x for one argument. */
void kkb_special_enclose(kkb_interval *out, const kkb_function *f, int order, const kkb_interval *x,
                         const kkb_interval *y);
void kkb_special_ball(acb_t out, const kkb_function *f, int order, const acb_t x, const acb_t y,
                      bool analytic, slong precision);
/* No coefficient is finite unless the function is analytic on the ball of the first. */
void kkb_special_series(arb_poly_t out, const kkb_function *f, int order, const arb_poly_t x,
                        const arb_poly_t y, slong n, slong precision);

#endif
