/* Reading formulas, claims and domains. docs/formulas.md describes the language. */
#ifndef KKB_FORMULA_PARSE_PARSE_H
#define KKB_FORMULA_PARSE_PARSE_H

#include "formula/formula.h"

/* Each result must be cleared, also after a failure. */
kkb_status kkb_parse_formula(kkb_formula *out, const kkb_scope *scope, kkb_span span,
                             kkb_error *error);
kkb_status kkb_parse_chain(kkb_chain *out, const kkb_scope *scope, kkb_span span, kkb_error *error);
/* "x in [0, 1], k in integers [0, m-1]": appends the domains as they were read. `notes` gathers
   what a formula would note of them. */
kkb_status kkb_parse_domains(kkb_nodes *out, kkb_formula *notes, const kkb_scope *scope,
                             kkb_span span, kkb_error *error);
/* "name =" or "name(a, b) =": appends the name and the parameters, each as a variable, and sets
   `rest` to what follows. */
kkb_status kkb_parse_head(kkb_nodes *out, kkb_span *rest, kkb_graph *graph, kkb_span span,
                          kkb_error *error);

#endif
