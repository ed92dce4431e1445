/* What the public functions share. */
#ifndef KKB_API_CALL_H
#define KKB_API_CALL_H

#include "eval/query/query.h"
#include "formula/sheet/sheet.h"

/* A value or a domain, as the text "m=3" or "x in [0, 1]". */
typedef struct {
    const kkb_node *variable;
    kkb_buffer text;
    bool is_domain;
} kkb_setting;

/* It is kept as text and read for each call, exactly as a command line is. */
struct kkb_expr {
    const kkb_sheet *sheet;
    size_t visible; /* definitions */
    char *text;
    kkb_graph *graph; /* holds the variables below */
    kkb_nodes declared;
    kkb_setting settings[KKB_MAX_VARIABLES];
    size_t setting_count;
    double seconds; /* for each call; none unless it is positive */
};

/* The span of one public call. Inside it MPFR has its default exponent range, which every bound in
   the library assumes; the caller's range and flags come back at the end. */
typedef struct {
    mpfr_exp_t emin, emax;
    mpfr_flags_t flags;
    kkb_error error;
    kkb_definitions definitions;
    kkb_context context;
    kkb_query query; /* its graph is NULL until one is read */
} kkb_call;

void kkb_call_begin(kkb_call *call);
/* Returns `status`. */
kkb_status kkb_call_end(kkb_call *call, kkb_status status, kkb_error *error);
/* Reads the expression as the call's query. A formula must be one side, with one value for each
 * variable. */
kkb_status kkb_call_read_formula(kkb_call *call, const kkb_expr *expr, kkb_unbound unbound);
kkb_status kkb_call_read_claim(kkb_call *call, const kkb_expr *expr);
/* A node of that query, with the variables' values put in. */
const kkb_node *kkb_call_bound(kkb_call *call, const kkb_node *node);
/* The variable that is written so. */
kkb_status kkb_variable_named(const kkb_node **out, kkb_graph *graph, const char *name,
                              kkb_error *error);
/* Between calls: rounds x outward into the caller's numbers and exponent range. */
void kkb_export_interval(mpfr_ptr lo, mpfr_ptr hi, const kkb_interval *x);

#endif
