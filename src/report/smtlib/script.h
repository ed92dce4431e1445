/* An SMT-LIB script in the making: terms with their sorts, and the constants that they speak of. */
#ifndef KKB_REPORT_SMTLIB_SCRIPT_H
#define KKB_REPORT_SMTLIB_SCRIPT_H

#include <gmp.h>
#include <stdbool.h>

#include "base/buffer.h"
#include "base/limits.h"
#include "number/sign.h"

/* Numbers that meet are converted to the last of their sorts. */
typedef enum {
    KKB_SMT_NUMERAL, /* an integer's digits, which serve as Int or as Real */
    KKB_SMT_INT,
    KKB_SMT_REAL,
    KKB_SMT_BOOL,
    KKB_SMT_SYNTAX /* a part of a term, which is only ever copied */
} kkb_smt_sort;

/* The script owns its terms. */
typedef struct {
    char *text;
    kkb_smt_sort sort;
    unsigned scopes; /* bit i: it speaks of a constant of scope i */
    kkb_signs signs; /* its one sign if it is a rational number, else 0 */
} kkb_term;

typedef struct {
    kkb_term **items;
    size_t count;
} kkb_terms;

/* Scope 0 is the script's own. Each open search has another, whose constants a quantifier will
   bind; until then they are parameters of what is defined with them. */
typedef struct {
    kkb_buffer binders;   /* " (x Real) (k Int)" */
    kkb_buffer arguments; /* " x k" */
    kkb_terms facts;
} kkb_smt_scope;

/* {0} is an empty one. */
typedef struct {
    kkb_buffer commands;
    kkb_smt_scope scopes[KKB_MAX_SEARCH_DEPTH + 1];
    int depth;
    kkb_terms owned;
    size_t names;
    bool has_integers;
    bool has_quantifiers; /* or will have; it is set before the first term is made */
} kkb_script;

void kkb_script_clear(kkb_script *script);
/* From set-logic to check-sat. */
void kkb_put_script(kkb_buffer *out, const kkb_script *script);

kkb_term *kkb_term_of(kkb_script *script, kkb_smt_sort sort, const char *text);
kkb_term *kkb_term_rational(kkb_script *script, const mpq_t q);
/* The pattern with the operands for $0 to $9. The numbers among them get one sort, which is at
   least `sort` if that is a number's, and then the result's. */
#define KKB_TERM(script, sort, pattern, ...)                                                       \
    kkb_term_fill(script, sort, pattern, (kkb_term *const[]){__VA_ARGS__})
kkb_term *kkb_term_fill(kkb_script *script, kkb_smt_sort sort, const char *pattern,
                        kkb_term *const *operands);
/* Gives a name to a term that will be repeated, unless it is short. */
kkb_term *kkb_term_share(kkb_script *script, kkb_term *term);
/* "Int" or "Real", for a variable that can take this number's values. */
const char *kkb_term_sort_name(const kkb_term *term);
bool kkb_term_is_true(const kkb_term *term);

void kkb_terms_clear(kkb_terms *terms);
bool kkb_terms_have(const kkb_terms *terms, const kkb_term *term);
/* Unless it is there, or `true`. */
void kkb_terms_add(kkb_terms *terms, kkb_term *term);
kkb_term *kkb_terms_conjunction(kkb_script *script, const kkb_terms *terms);

/* The innermost of these scopes. */
int kkb_script_home(unsigned scopes);
/* A user's variable, in the innermost scope. */
kkb_term *kkb_script_variable(kkb_script *script, const char *name, kkb_smt_sort sort);
/* A new constant that is a function of those in `scopes`. */
kkb_term *kkb_script_auxiliary(kkb_script *script, const char *stem, kkb_smt_sort sort,
                               unsigned scopes);
/* Asserts it in its home scope. */
void kkb_script_assert(kkb_script *script, kkb_term *fact);
/* Defines a property of `v`, which has the sort of `like`. It is applied as "($0 $1)". */
kkb_term *kkb_script_predicate(kkb_script *script, const char *stem, const kkb_term *like,
                               const kkb_term *body);

void kkb_script_open(kkb_script *script);
/* "((x Real) (k Int))", for a quantifier over the innermost scope. */
kkb_term *kkb_script_binders(kkb_script *script);
void kkb_script_close(kkb_script *script);

#endif
