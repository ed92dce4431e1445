/* Lowered formulas as SMT-LIB terms. It shares no reasoning with the provers, so that a solver's
   answer is a second opinion. */
#ifndef KKB_REPORT_SMTLIB_TRANSLATE_H
#define KKB_REPORT_SMTLIB_TRANSLATE_H

#include "base/map.h"
#include "report/smtlib/operation.h"

/* What is known of the nodes in one scope: each one's value, and its need if it has one. */
typedef struct {
    kkb_map values, needs;
    kkb_nodes variables;
} kkb_glossary;

typedef struct {
    kkb_graph *graph;
    kkb_script script;
    kkb_glossary glossaries[KKB_MAX_SEARCH_DEPTH + 1];
    kkb_map seen, repeated;
    kkb_error *error;
    kkb_status status; /* the first failure; the terms mean nothing after it */
} kkb_translator;

void kkb_translator_clear(kkb_translator *t);
/* Call it first, for each formula to come. What is used twice then gets a name. */
void kkb_translator_expect(kkb_translator *t, const kkb_node *node);
/* Declares the variable, and asserts that the ends are defined and it lies between them. */
void kkb_translate_domain(kkb_translator *t, const kkb_node *domain);
/* Its value, wherever it is defined. */
kkb_term *kkb_translate(kkb_translator *t, const kkb_node *node);
/* Adds what it takes for the formulas to be defined, unless that is asserted already. */
void kkb_translate_needs(kkb_terms *out, kkb_translator *t, const kkb_node *const *nodes,
                         size_t count);

#endif
