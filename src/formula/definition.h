/* A named formula with its domain. */
#ifndef KKB_FORMULA_DEFINITION_H
#define KKB_FORMULA_DEFINITION_H

#include "base/limits.h"
#include "formula/mention.h"

typedef struct kkb_definition kkb_definition;
struct kkb_definition {
    char *name;
    char *about, *source, *symbol; /* each may be NULL; the symbol is safe LaTeX */
    bool is_extension;             /* not a result of the sheet's paper */
    bool is_catalog;               /* built in, and so not the user's own */
    bool is_integer;               /* by construction */
    kkb_nodes parameters;
    size_t listed;         /* the first so many stand in its head; the others are implicit */
    kkb_mentions mentions; /* in the body and the domains */
    char *doubt;          /* why it has two readings, and so is refused where it is used; or NULL */
    const kkb_node *read; /* the body, as it was read */
    kkb_nodes where;      /* the domains, as they were read */
    const kkb_node *value; /* the body, expanded, and undefined outside the domains */
    kkb_nodes domains;     /* `where` expanded, then those that the body's calls impose */
    kkb_definition *twin;  /* the same text with variables for zeta and the like, or NULL */
};

/* Oldest first; a later one hides an earlier one of its name. */
typedef struct {
    kkb_definition **items;
    size_t count;
} kkb_definitions;

/* NULL if there is none. */
const kkb_definition *kkb_definitions_find(const kkb_definitions *definitions, const char *name);
/* How many primes end the name, which is copied without them. */
int kkb_split_primes(char stem[KKB_MAX_NAME + 1], const char *name);
/* The f of f_prime or f_prime2, if it has one listed parameter; else NULL. */
const kkb_definition *kkb_definitions_find_primed(int *primes, const kkb_definitions *definitions,
                                                  const char *name);

/* Replaces calls by their bodies. Gives each search its domains, and variables of its own: their
   tag is positive, so nothing that is substituted later is captured. kkb_lower is still to follow.
 */
kkb_status kkb_expand(const kkb_node **out, kkb_graph *graph, const kkb_node *read,
                      kkb_error *error);
/* Appends the expanded domains that calls, outside `if`, impose on the variables they are given. */
kkb_status kkb_implied_domains(kkb_nodes *out, kkb_graph *graph, const kkb_node *read,
                               kkb_error *error);
/* Whether a formula is an integer by construction. */
bool kkb_is_integer_valued(const kkb_node *read, const kkb_nodes *domains);

#endif
