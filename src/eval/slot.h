/* The inside of a kkb_point: one slot for each subformula, computed on demand. */
#ifndef KKB_EVAL_SLOT_H
#define KKB_EVAL_SLOT_H

#include "eval/point.h"

typedef enum { KKB_EXACT_UNTRIED, KKB_EXACT_KNOWN, KKB_EXACT_NONE } kkb_exactness;

typedef struct kkb_slot kkb_slot;
struct kkb_slot {
    const kkb_node *node;
    kkb_slot *args[3];

    /* What is known at the current point. */
    kkb_slot *same; /* the operand whose value it is proved to have */
    long precision; /* it has been computed with this; 0 if not at all */
    long open_at;   /* a question inside it stayed open at this precision */
    long boxed_at;  /* for a word: the precision that `box` was made for */
    bool is_word;
    kkb_exactness exactness;

    kkb_word word;
    kkb_interval box;
    kkb_surd exact;
    bool is_identified;       /* for a search: that has been tried */
    kkb_algebraic *algebraic; /* and this is its value, or NULL */
};

typedef struct {
    kkb_slot *slot; /* NULL if the formula does not use it */
    kkb_word value;
    kkb_slot **dependents;
    size_t dependent_count;
} kkb_input;

struct kkb_point {
    const kkb_graph *graph;
    const kkb_context *context;
    kkb_slot *slots; /* operands first, the whole formula last */
    size_t count;
    kkb_nodes variables;
    kkb_input *inputs;
    long effort;
    long sure_precision; /* an open question is sure to close by this precision */
    kkb_status failure;  /* why kkb_slot_evaluate returned NULL; KKB_UNDECIDED may be retried */
    const kkb_slot *cause;
    kkb_error *error;
    kkb_error *search_failure; /* set while a search has left a wide enclosure */
    kkb_decimal other_end;
};

/* The slot that holds the value, as a word or in `box`; NULL on a failure. */
kkb_slot *kkb_slot_evaluate(kkb_point *point, kkb_slot *slot, long precision);
const kkb_interval *kkb_slot_box(kkb_slot *slot, long precision);
/* Records a failure, and returns NULL. */
kkb_slot *kkb_slot_fail(kkb_point *point, const kkb_slot *cause, kkb_status failure);
kkb_slot *kkb_slot_search(kkb_point *point, kkb_slot *slot, long precision);
/* For a binder that is no search and has been evaluated; NULL if none is known. */
const kkb_node *kkb_slot_closed_form(kkb_graph *graph, const kkb_point *point,
                                     const kkb_slot *slot);
/* Looks for the exact value of each search that has only been enclosed. Returns whether it found
   one. That is slow, so it waits for a question that many digits leave open. */
bool kkb_point_identify(kkb_point *point);
void kkb_slot_forget_identity(kkb_slot *slot);

/* These take a slot that kkb_slot_evaluate has returned. */
kkb_slot *kkb_slot_resolve(kkb_slot *slot);
/* NULL if the value is not known as a surd. */
const kkb_surd *kkb_slot_exact(kkb_slot *slot);
bool kkb_slot_rational(mpq_t out, kkb_slot *slot);
/* For a slot whose operands have been evaluated: whether they lie exactly on a pole of it. */
bool kkb_slot_is_pole(kkb_slot *slot);
/* The greatest precision of such a slot, if it is a special function. */
long kkb_slot_limit(const kkb_slot *slot);
/* The value is proved to be q: makes that the slot's own. */
void kkb_slot_settle(kkb_slot *slot, const mpq_t q);
/* The sign of value - q, or KKB_ANY_SIGN if that needs more precision. */
kkb_signs kkb_slot_compare(kkb_point *point, kkb_slot *slot, const mpq_t q);
/* Some b such that value = q or |value - q| >= 2^-b; negative if the value is not built from
   rationals by arithmetic and roots, or b is very large. */
long kkb_slot_separation(const kkb_point *point, kkb_slot *slot, const mpq_t q);

/* Words the failure in `point->error`. */
kkb_status kkb_point_explain(kkb_point *point);

#endif
