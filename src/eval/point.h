/* The certified value of a formula at a point.

   Each call encloses the value, tries exact arithmetic where the enclosure leaves a question open,
   and otherwise raises the precision. It fails with KKB_UNDEFINED, KKB_LIMIT or KKB_UNDECIDED. */
#ifndef KKB_EVAL_POINT_H
#define KKB_EVAL_POINT_H

#include "eval/context.h"
#include "number/decimal.h"
#include "number/word.h"

typedef struct kkb_point kkb_point;

/* `node` is expanded, and `variables`, which may be NULL, holds its free variables. */
kkb_point *kkb_point_new(const kkb_graph *graph, const kkb_context *context, const kkb_node *node,
                         const kkb_nodes *variables);
void kkb_point_free(kkb_point *point);
const kkb_graph *kkb_point_graph(const kkb_point *point);
/* What does not depend on this variable is not computed again. */
void kkb_point_bind(kkb_point *point, size_t variable, kkb_word value);
/* How many more bits a tie that exact arithmetic cannot settle is pursued for. */
void kkb_point_set_effort(kkb_point *point, long bits);
/* The highest precision that it has come to. */
long kkb_point_precision(const kkb_point *point);

/* Computes with at least this precision, which `out` takes. A bounded interval, not always narrow.
 */
kkb_status kkb_point_enclose(kkb_interval *out, kkb_point *point, long precision, kkb_error *error);
/* One sign; with KKB_UNDECIDED, those that remain possible. */
kkb_status kkb_point_sign(kkb_signs *out, kkb_point *point, kkb_error *error);
kkb_status kkb_point_round(kkb_decimal *out, kkb_point *point, kkb_digits digits, kkb_rounding mode,
                           kkb_error *error);
/* False unless exact arithmetic finds the value, and it is rational. */
bool kkb_point_rational(mpq_t out, kkb_point *point);
/* Rounds in binary, with MPFR's ternary value. */
kkb_status kkb_point_round_binary(mpfr_t out, int *ternary, kkb_point *point, mpfr_rnd_t mode,
                                  kkb_error *error);
/* The value as a formula without variables, with as much as possible reduced to a surd. */
kkb_status kkb_point_closed_form(const kkb_node **out, kkb_graph *graph, kkb_point *point,
                                 kkb_error *error);

/* For a formula without free variables. */
kkb_status kkb_constant_sign(kkb_signs *out, const kkb_graph *graph, const kkb_context *context,
                             const kkb_node *node, kkb_error *error);
kkb_status kkb_constant_closed_form(const kkb_node **out, kkb_graph *graph,
                                    const kkb_context *context, const kkb_node *node,
                                    kkb_error *error);
/* Whether it is proved to have one of these signs. */
bool kkb_constant_is(const kkb_graph *graph, const kkb_context *context, const kkb_node *node,
                     kkb_signs accepted);
/* Whether it fails as `error` says, which may have a prefix. The status alone would not do, since a
   branch that is not taken may fail too. */
bool kkb_fails_alike(const kkb_graph *graph, const kkb_context *context, const kkb_node *node,
                     const kkb_error *error);

#endif
