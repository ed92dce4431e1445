/* Formulas as polynomials and rational functions in one variable, x. Their coefficients are
   formulas without x. Each result holds wherever the operands and the result are defined. */
#ifndef KKB_SOLVE_CLOSED_UNIVARIATE_H
#define KKB_SOLVE_CLOSED_UNIVARIATE_H

#include "solve/closed/closing.h"

enum { KKB_MAX_UNIVARIATE_DEGREE = 32, KKB_MAX_PARTS = 32, KKB_MAX_TERM_ATOMS = 6 };

typedef struct {
    int degree;                                        /* -1 for zero */
    const kkb_node *of[KKB_MAX_UNIVARIATE_DEGREE + 1]; /* zero past the degree */
} kkb_coefficients;

/* False unless it is a polynomial in x, of at most this degree. */
bool kkb_coefficients_in(kkb_coefficients *out, kkb_closing *c, const kkb_node *node,
                         const kkb_node *x, int most);
/* The a of a x + b; unknown for any other formula. */
const kkb_node *kkb_linear_slope(kkb_closing *c, const kkb_node *node, const kkb_node *x);
const kkb_node *kkb_linear_root(kkb_closing *c, const kkb_node *node, const kkb_node *x);

/* A product of powers, with a factor in front. */
typedef struct {
    const kkb_node *front;
    int count;
    const kkb_node *bases[KKB_MAX_TERM_ATOMS];
    long exponents[KKB_MAX_TERM_ATOMS];
} kkb_summand;

/* The bases alone. */
const kkb_node *kkb_summand_kernel(kkb_closing *c, const kkb_summand *term);
const kkb_node *kkb_summand_formula(kkb_closing *c, const kkb_summand *term);
/* The derivative over the term, if its bases are powers and exponentials. It is only a guess. */
const kkb_node *kkb_logarithmic_derivative(kkb_closing *c, const kkb_summand *term,
                                           const kkb_node *x);

typedef struct {
    int count;
    kkb_summand items[KKB_MAX_PARTS];
} kkb_summands;

/* As a sum of terms, each with a rational function of x in front and other formulas of x for
   bases. They are defined wherever `node` is. */
bool kkb_summands_in(kkb_summands *out, kkb_closing *c, const kkb_node *node, const kkb_node *x);
/* Adds the irreducible factors of a polynomial that hold x, each as often as it divides. */
bool kkb_factors_in(kkb_nodes *out, kkb_closing *c, const kkb_node *node, const kkb_node *x);

/* A rational function as terms with one base each, which is linear or quadratic and has a negative
   exponent. The front has a lower degree. Returns the polynomial that is left. */
const kkb_node *kkb_partial_fractions(kkb_summands *out, kkb_closing *c, const kkb_node *node,
                                      const kkb_node *x);

/* p y(x + 1) + q y(x), or p y'(x) + q y(x), for polynomials p and q. */
typedef struct {
    const kkb_node *x, *p, *q;
    bool is_differential;
} kkb_operator;

/* By undetermined coefficients: a polynomial whose image takes away as much of the polynomial
   `rest` as it can, from the top down. */
const kkb_node *kkb_preimage(kkb_closing *c, const kkb_operator *map, const kkb_node **rest);

#endif
