/* The values that a binding such as m=2,3,5..8 or Delta=0..2:1/4 gives its variable. */
#ifndef KKB_EVAL_QUERY_RANGE_H
#define KKB_EVAL_QUERY_RANGE_H

#include "eval/point.h"
#include "formula/parse/parse.h"

/* first, first + step, ... or first, first * step, ... Each is a number if it is rational. */
typedef struct {
    const kkb_node *first, *step;
    const kkb_node *end; /* as written; NULL for a single value */
    bool is_geometric, has_step;
    size_t before, count; /* how many values the earlier runs have, and this one */
    kkb_word first_word;  /* den is 0 unless every value is (first.num + i step_num) / first.den */
    long step_num;
} kkb_run;

typedef struct {
    const kkb_node *variable;
    kkb_span span;
    kkb_run *runs;
    size_t run_count;
    size_t count;
    bool has_bare_log;
} kkb_range;

/* Reads "name=values". The range must be cleared, also after a failure. */
kkb_status kkb_range_parse(kkb_range *out, const kkb_scope *scope, const kkb_context *context,
                           kkb_span span, kkb_error *error);
void kkb_range_clear(kkb_range *range);
/* False if the value is not at hand as a word. */
bool kkb_range_word(kkb_word *out, const kkb_range *range, size_t index);
const kkb_node *kkb_range_value(kkb_graph *graph, const kkb_context *context,
                                const kkb_range *range, size_t index);

#endif
