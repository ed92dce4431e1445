/* Formulas are nodes of a graph in which equal subformulas are one node, so they compare as
   pointers. Nodes never change, and live as long as their graph. */
#ifndef KKB_FORMULA_NODE_H
#define KKB_FORMULA_NODE_H

#include <gmp.h>
#include <stdbool.h>
#include <stddef.h>

#include "base/error.h"

typedef enum {
    KKB_OP_NUMBER,   /* data: an mpq_t */
    KKB_OP_VARIABLE, /* data: its name; tag: 0 if users can name it, else see kkb_expand */
    KKB_OP_PI,
    KKB_OP_INFINITY,  /* only as the end of a domain; tag: its sign */
    KKB_OP_UNDEFINED, /* data: the definition whose domain number `tag` excludes args[0], or NULL */
    KKB_OP_TOO_LARGE, /* stands for a formula past a limit, and so does all that contains it */
    KKB_OP_NEG,
    KKB_OP_ADD,
    KKB_OP_SUB,
    KKB_OP_MUL,
    KKB_OP_DIV,
    KKB_OP_POW,
    KKB_OP_ROOT, /* tag: the index */
    KKB_OP_EXP,
    KKB_OP_LOG,
    KKB_OP_LOG_BASE, /* (x, base) */
    KKB_OP_SIN,
    KKB_OP_COS,
    KKB_OP_TAN,
    KKB_OP_ASIN,
    KKB_OP_ACOS,
    KKB_OP_ATAN,
    KKB_OP_FUNCTION, /* data: a row of formula/function.h; tag: how often it is differentiated */
    KKB_OP_ABS,
    KKB_OP_MIN,
    KKB_OP_MAX,
    KKB_OP_FLOOR,
    KKB_OP_CEIL,
    KKB_OP_ROUND,
    KKB_OP_IF,       /* (s, a, b): a if the sign of s is among the kkb_signs in `tag`, else b */
    KKB_OP_DOMAIN,   /* (variable, lo, hi); tag: KKB_OPEN_LO and so on */
    KKB_OP_ENVELOPE, /* (search, variable): any slope that the optimum has on a box */
    KKB_OP_SYSTEM,   /* formulas that are zero together, as the body of KKB_OP_IMPLICIT */
    /* Searches: (body, domain...). For ARGMAX and ARGMIN, `tag` counts to the domain asked for. */
    KKB_OP_MAXIMUM,
    KKB_OP_MINIMUM,
    KKB_OP_ARGMAX,
    KKB_OP_ARGMIN,
    KKB_OP_SOLVE,
    KKB_OP_IMPLICIT, /* unknown number `tag` of a system's one zero; only solve/nested makes it */
    /* The other binders: (body, domain). The ends of a sum are integers or infinite; an integral's
       may be in either order. */
    KKB_OP_SUM,
    KKB_OP_PRODUCT,
    KKB_OP_INTEGRAL,
    KKB_OP_LIMIT, /* both ends are the place; tag: 1 from above, -1 from below, 0 for both */
    /* kkb_lower removes these. */
    KKB_OP_RADICAL, /* (x, index) */
    KKB_OP_DIFF,    /* (formula, variable); expanded: (formula, its own variable, point) */
    /* These stand only in a formula as it was read; kkb_expand removes them. */
    KKB_OP_E,
    KKB_OP_CHOICE, /* (left, right, a, b): IF on left - right */
    KKB_OP_CALL    /* data: the definition; tag: how often it is differentiated */
} kkb_op;

/* KKB_LISTED integers were written as a, ..., b, so a must itself be one, and they count up. */
enum { KKB_OPEN_LO = 1, KKB_OPEN_HI = 2, KKB_INTEGERS = 4, KKB_LISTED = 8 };

/* The tag of a KKB_OP_UNDEFINED without data that stands for a sum; any other is a hole of diff. */
enum { KKB_NO_INTEGER_END = 1 };

typedef struct kkb_node kkb_node;
struct kkb_node {
    kkb_op op;
    int tag;
    const void *data;
    int count;
    int height;        /* 1 for a leaf */
    int binders;       /* how deeply binders nest in it */
    int deferred;      /* 0 if it is lowered; at least the tag of each derivative's variable */
    bool has_variable; /* free or bound */
    size_t hash;
    const kkb_node *args[];
};

typedef struct {
    const kkb_node **items;
    size_t count;
} kkb_nodes;

typedef struct kkb_graph kkb_graph;

/* A graph shares its parent's nodes and only reads them, so threads may have a child each. The
   parent, if any, must outlive it. */
kkb_graph *kkb_graph_new(const kkb_graph *parent);
void kkb_graph_free(kkb_graph *graph);

/* The node exactly as given; formula/build.h has the constructors that simplify. */
const kkb_node *kkb_make(kkb_graph *graph, kkb_op op, int tag, const void *data,
                         const kkb_node *const *args, int count);
const kkb_node *kkb_leaf(kkb_graph *graph, kkb_op op, int tag);
const kkb_node *kkb_number(kkb_graph *graph, const mpq_t q);
const kkb_node *kkb_integer(kkb_graph *graph, long n);
const kkb_node *kkb_variable(kkb_graph *graph, const char *name, int tag);

/* NULL unless the node is a number. */
mpq_srcptr kkb_number_of(const kkb_node *node);
bool kkb_is_integer(const kkb_node *node, long n);
/* One that has variables of its own: a search, sum, product, integral or limit. */
bool kkb_is_binder(const kkb_node *node);
bool kkb_is_search(const kkb_node *node);
/* One that chooses among branches: a kink, a step function or an IF. */
bool kkb_is_switch(const kkb_node *node);
/* ABS, MIN or MAX: the switches that are continuous. */
bool kkb_is_kink(const kkb_node *node);
/* For the difference of a step function and its own argument, the step function; else NULL. */
const kkb_node *kkb_sawtooth_step(const kkb_node *node);
/* An IF that is undefined where its condition fails. */
bool kkb_is_guard(const kkb_node *node);
/* KKB_LIMIT if the node is KKB_OP_TOO_LARGE. */
kkb_status kkb_check_size(const kkb_node *node, kkb_error *error);

void kkb_nodes_clear(kkb_nodes *nodes);
void kkb_nodes_push(kkb_nodes *nodes, const kkb_node *node);
/* The position of `node`, or -1. */
int kkb_nodes_find(const kkb_nodes *nodes, const kkb_node *node);
/* Pushes the node unless it is there. */
void kkb_nodes_add(kkb_nodes *nodes, const kkb_node *node);

/* Appends each distinct subformula of the roots, operands first. It does not enter binders. */
void kkb_subformulas(kkb_nodes *out, const kkb_node *const *roots, size_t count);
/* Adds the free variables, in the order in which they first appear. */
void kkb_free_variables(kkb_nodes *out, const kkb_node *node);
bool kkb_depends_on(const kkb_node *node, const kkb_node *variable);
bool kkb_is_constant(const kkb_node *node);
/* Appends the parts of a search's formula that hold outer variables only. The search is undefined
   wherever one of them is; so there are none if the formula has branches. */
void kkb_outer_parts(kkb_nodes *out, const kkb_node *search);
/* Whether a search inside it depends on a free variable. */
bool kkb_has_varying_search(const kkb_node *node);

#endif
