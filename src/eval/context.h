#ifndef KKB_EVAL_CONTEXT_H
#define KKB_EVAL_CONTEXT_H

#include "base/budget.h"
#include "formula/node.h"
#include "number/algebraic.h"
#include "number/surd.h"
#include "number/word.h"

typedef struct kkb_context kkb_context;

/* Encloses a binder without free variables, to about `out`'s precision. `exact` becomes a formula
   for its value, or NULL. With KKB_UNDECIDED, `out` is still true, but wide. */
typedef kkb_status kkb_searcher(kkb_interval *out, const kkb_node **exact, kkb_graph *graph,
                                const kkb_node *search, const kkb_context *context,
                                kkb_error *error);

/* Finds the value of a search without free variables exactly, if it is defined and algebraic and
   the budget reaches. It is known to lie in `range`. */
typedef bool kkb_identifier(kkb_algebraic *out, kkb_graph *graph, const kkb_node *search,
                            const kkb_interval *range, const kkb_context *context);

/* A simpler formula for a sum, product, integral or limit that has no free variables and is
   defined; NULL if none is found. */
typedef const kkb_node *kkb_closer(kkb_graph *graph, const kkb_node *binder,
                                   const kkb_context *context);

/* Free variables, or formulas of them that are defined, which are known only as intervals. */
typedef struct {
    kkb_nodes names;
    const kkb_interval **values;
} kkb_parameters;

/* Formulas in a search's free variables; each may be NULL. */
typedef struct {
    const kkb_node *unfolded; /* it equals the search for all their values, and has derivatives */
    const kkb_node *witness;  /* the search's own formula, at its best point */
} kkb_search_forms;

/* Encloses a binder for all values of its free variables, in out[0], and its slope along each of
   them after that. The forms are in `graph`. */
typedef kkb_search_forms kkb_search_bounder(kkb_interval *out, kkb_graph *graph,
                                            const kkb_node *search, const kkb_parameters *given,
                                            const kkb_context *context);

/* What an evaluator needs from the layers above it. */
struct kkb_context {
    kkb_searcher *search;
    kkb_identifier *identify;         /* or NULL */
    kkb_closer *close;                /* or NULL */
    kkb_search_bounder *bound;        /* or NULL */
    const kkb_parameters *parameters; /* of a search inside another, or NULL */
    double deadline;    /* of all searches together; 0 gives each a fixed amount of work */
    long sixteenths;    /* if positive, each also stops after so much of that amount */
    kkb_budget *budget; /* of the search that this evaluation serves, or NULL */
};

/* For a search whose fixed amount of work is `work`. */
kkb_budget kkb_context_budget(const kkb_context *context, long work);
/* For one of several tasks. Unless it is the last, it leaves half of the time to the others. */
kkb_context kkb_context_share(const kkb_context *context, bool is_last);

/* The interval operation of a node from KKB_OP_NEG to KKB_OP_ROUND; y is x if it has one operand.
 */
void kkb_interval_apply(kkb_interval *out, const kkb_node *node, const kkb_interval *x,
                        const kkb_interval *y);

/* The same in words; false where they do not reach. */
static inline bool kkb_word_apply(kkb_word *out, kkb_op op, kkb_word x, kkb_word y)
{
    switch (op) {
    case KKB_OP_ADD: return kkb_word_add(out, x, y);
    case KKB_OP_SUB: return kkb_word_sub(out, x, y);
    case KKB_OP_MUL: return kkb_word_mul(out, x, y);
    case KKB_OP_DIV: return kkb_word_div(out, x, y);
    case KKB_OP_POW: return kkb_word_pow(out, x, y);
    case KKB_OP_NEG:
    case KKB_OP_ABS:
        *out = (kkb_word){op == KKB_OP_NEG || x.num < 0 ? -x.num : x.num, x.den};
        return true;
    case KKB_OP_MIN:
    case KKB_OP_MAX:
        if (!kkb_word_sub(out, x, y))
            return false;
        *out = (out->num < 0) == (op == KKB_OP_MIN) ? x : y;
        return true;
    default: return false;
    }
}

#endif
