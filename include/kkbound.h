/* libkkbound: certified values, optima and claims, on MPFR, GMP and FLINT. The manual is
   docs/library.md.

   Errors are values. A function that can fail returns a kkb_status, and fills in `error`, which
   may be NULL. The library never prints or exits; like GMP, it aborts if memory runs out.

   What a function hands out is the caller's, to be released with the matching free function, which
   accepts NULL. After a failure it is NULL. Texts are UTF-8, and are copied. No other pointer may
   be NULL unless that is stated.

   Any number of threads may read one handle at once: the functions that take it as `const` only
   read it. Changing a handle, or a sheet that expressions were parsed with, needs it alone. When a
   thread that has called the library ends, its caches in MPFR and FLINT are freed. */
#ifndef KKBOUND_H
#define KKBOUND_H

#include <stddef.h>
#include <stdio.h> /* before GMP and MPFR, or they leave out their stream functions */

#include <gmp.h>
#include <mpfr.h>

#define KKB_VERSION_MAJOR 1 /* also the number in the soname */
#define KKB_VERSION_MINOR 1
#define KKB_VERSION_PATCH 0

#define KKB_QUOTE_(major, minor, patch) #major "." #minor "." #patch
#define KKB_DOTTED_(major, minor, patch) KKB_QUOTE_(major, minor, patch)
#define KKB_VERSION KKB_DOTTED_(KKB_VERSION_MAJOR, KKB_VERSION_MINOR, KKB_VERSION_PATCH)

#if defined(__GNUC__)
#define KKB_API __attribute__((visibility("default")))
#else
#define KKB_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    KKB_OK = 0,
    KKB_INVALID,   /* the input cannot be read, or is incomplete */
    KKB_UNDEFINED, /* the formula has no value there */
    KKB_LIMIT,     /* a documented limit was passed */
    KKB_IO,        /* a file could not be read or written */
    KKB_UNDECIDED  /* no certain answer within the budget */
} kkb_status;

typedef struct {
    kkb_status status;
    char message[1024]; /* may span lines, with a caret under the place; empty with KKB_OK */
} kkb_error;

/* From the strongest to the weakest. */
typedef enum {
    KKB_PROVED,
    KKB_AGREES,      /* to many digits, which is no proof */
    KKB_NOT_DECIDED, /* a verdict, where KKB_UNDECIDED is a status */
    KKB_REFUTED
} kkb_verdict;

typedef enum {
    KKB_CERTIFIED,  /* as narrow as was asked */
    KKB_NOT_CLOSED, /* the budget ran out first */
    KKB_UNBOUNDED
} kkb_outcome;

typedef struct kkb_sheet kkb_sheet;       /* definitions */
typedef struct kkb_expr kkb_expr;         /* a formula or a claim, with its variables' values */
typedef struct kkb_extremum kkb_extremum; /* the result of a search */

/* Of the library that is linked. */
KKB_API const char *kkb_version(void);
KKB_API void kkb_free_str(char *text);

/* Sheets. A new one holds the paper's catalog. A load that fails adds nothing. */
KKB_API kkb_sheet *kkb_sheet_new(void);
KKB_API void kkb_sheet_free(kkb_sheet *sheet);
KKB_API kkb_status kkb_sheet_load_text(kkb_sheet *sheet, const char *text, kkb_error *error);
KKB_API kkb_status kkb_sheet_load_file(kkb_sheet *sheet, const char *path, kkb_error *error);

/* Expressions. The sheet must outlive them, and they see the definitions that it has now.
   `variables` is NULL, or a list that ends with NULL: the names that the text may use besides
   single and Greek letters, and those that are to hide a definition or `e`. */
KKB_API kkb_status kkb_expr_parse(kkb_expr **out, const kkb_sheet *sheet, const char *text,
                                  const char *const *variables, kkb_error *error);
KKB_API void kkb_expr_free(kkb_expr *expr);

/* Each gives a variable an exact value, such as "0.1" or "1/sqrt(2)", or a domain, such as
   "[0, inf)" or "integers [0, m-1]", in place of what it had. A claim also takes a range, "1..10".
 */
KKB_API kkb_status kkb_expr_bind(kkb_expr *expr, const char *name, const char *value,
                                 kkb_error *error);
KKB_API kkb_status kkb_expr_bind_q(kkb_expr *expr, const char *name, mpq_srcptr value,
                                   kkb_error *error);
KKB_API kkb_status kkb_expr_bind_si(kkb_expr *expr, const char *name, long value, kkb_error *error);
KKB_API kkb_status kkb_expr_bind_mpfr(kkb_expr *expr, const char *name, mpfr_srcptr value,
                                      kkb_error *error);
KKB_API kkb_status kkb_expr_over(kkb_expr *expr, const char *name, const char *domain,
                                 kkb_error *error);
/* Takes away the variable's value or domain, if it has one. */
KKB_API kkb_status kkb_expr_unbind(kkb_expr *expr, const char *name, kkb_error *error);
/* For all the searches of one call. With 0, the default, each gets a fixed amount of work. */
KKB_API void kkb_expr_set_time_limit(kkb_expr *expr, double seconds);

/* Values; every variable needs one. After a failure, an mpfr_t is NaN.
   The true value, correctly rounded to `out`'s precision and the current exponent range, with
   MPFR's flags and ternary value. `ternary` may be NULL. */
KKB_API kkb_status kkb_expr_get_mpfr(mpfr_ptr out, int *ternary, const kkb_expr *expr,
                                     mpfr_rnd_t mode, kkb_error *error);
/* lo <= value <= hi, computed with at least the precision of either. It needs no tie decided, but
   cancellation can leave it wide. */
KKB_API kkb_status kkb_expr_get_enclosure(mpfr_ptr lo, mpfr_ptr hi, const kkb_expr *expr,
                                          kkb_error *error);
/* Correctly rounded to decimal places, as "1.2071"; or to significant digits, as "1.21e0". */
KKB_API kkb_status kkb_expr_get_str(char **out, const kkb_expr *expr, long places, mpfr_rnd_t mode,
                                    kkb_error *error);
KKB_API kkb_status kkb_expr_get_sig_str(char **out, const kkb_expr *expr, long digits,
                                        mpfr_rnd_t mode, kkb_error *error);
/* The reduced closed form, as "(3+sqrt(3))/4". */
KKB_API kkb_status kkb_expr_get_exact_str(char **out, const kkb_expr *expr, kkb_error *error);

/* The global optimum over the variables without a value, to within 2^-bits. A search that runs out
   of budget succeeds, with the outcome KKB_NOT_CLOSED. */
KKB_API kkb_status kkb_expr_maximize(kkb_extremum **out, const kkb_expr *expr, long bits,
                                     kkb_error *error);
KKB_API kkb_status kkb_expr_minimize(kkb_extremum **out, const kkb_expr *expr, long bits,
                                     kkb_error *error);
KKB_API void kkb_extremum_free(kkb_extremum *extremum);
KKB_API kkb_outcome kkb_extremum_outcome(const kkb_extremum *extremum);
/* True whatever the outcome; an end may be infinite. */
KKB_API void kkb_extremum_get_value(mpfr_ptr lo, mpfr_ptr hi, const kkb_extremum *extremum);
/* The optimizers that cannot be told from the best, ascending; none unless it is KKB_CERTIFIED.
   Of a region, a curve or an endless repetition of them, one is given. */
KKB_API size_t kkb_extremum_count(const kkb_extremum *extremum);
/* A coordinate that does not matter is the whole line, and one that runs off is infinite at both
   ends. KKB_INVALID if there is no such optimizer or variable. */
KKB_API kkb_status kkb_extremum_get_coordinate(mpfr_ptr lo, mpfr_ptr hi,
                                               const kkb_extremum *extremum, size_t optimizer,
                                               const char *name, kkb_error *error);

/* Checks a claim, such as "wspt < kk". KKB_AGREES needs `digits` significant digits. `scope` says
   which points the verdict covers, and `detail` how the claim was proved or where it fails; either
   may be NULL. After a failure, the verdict is KKB_NOT_DECIDED. */
KKB_API kkb_status kkb_expr_check(kkb_verdict *verdict, char **scope, char **detail,
                                  const kkb_expr *expr, long digits, kkb_error *error);

#ifdef __cplusplus
}
#endif

#endif
