/* Sparse polynomials in several variables, with integer coefficients.

   `out` may be an operand. An operation that returns false would have been too large, and leaves
   `out` unspecified. */
#ifndef KKB_SOLVE_ALGEBRA_POLY_H
#define KKB_SOLVE_ALGEBRA_POLY_H

#include <gmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { KKB_POLY_VARIABLES = 16 };

typedef struct {
    mpz_t coefficient; /* not zero */
    uint16_t powers[KKB_POLY_VARIABLES];
} kkb_monomial;

/* {0} is zero. The terms are in descending lexicographic order. */
typedef struct {
    kkb_monomial *terms;
    size_t count;
} kkb_poly;

void kkb_poly_clear(kkb_poly *p);
void kkb_poly_set(kkb_poly *out, const kkb_poly *p);
void kkb_poly_set_z(kkb_poly *out, const mpz_t n);
/* variable^power; 1 for power 0. */
void kkb_poly_set_power(kkb_poly *out, int variable, int power);
/* Replaces `out` by `p`, which becomes zero. */
void kkb_poly_move(kkb_poly *out, kkb_poly *p);
/* Appends a term in any order; kkb_poly_normalize must follow. */
void kkb_poly_append(kkb_poly *p, const mpz_t coefficient, const uint16_t *powers);
void kkb_poly_normalize(kkb_poly *p);

int kkb_poly_degree(const kkb_poly *p, int variable);
/* A bit for each variable that occurs. */
unsigned kkb_poly_variables(const kkb_poly *p);
/* The coefficient of variable^power. */
void kkb_poly_coefficient(kkb_poly *out, const kkb_poly *p, int variable, int power);

void kkb_poly_neg(kkb_poly *out, const kkb_poly *p);
void kkb_poly_add(kkb_poly *out, const kkb_poly *a, const kkb_poly *b);
void kkb_poly_sub(kkb_poly *out, const kkb_poly *a, const kkb_poly *b);
bool kkb_poly_mul(kkb_poly *out, const kkb_poly *a, const kkb_poly *b);
bool kkb_poly_pow(kkb_poly *out, const kkb_poly *p, unsigned long n);

/* Divides a and b by a common factor, nearly always their greatest. `factor` may be NULL. */
void kkb_poly_cancel(kkb_poly *a, kkb_poly *b, kkb_poly *factor);

#endif
