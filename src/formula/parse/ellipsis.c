/* Sums and products with dots, which are read only if there is one way to go on. */
#include "formula/parse/parser.h"
#include "formula/print.h"

enum { MAX_ELLIPSES = 32 };

/* After 1 + 2 + ... + n, a "- 1" may still belong to the last term, and in a product a "/2" too. */
static void refuse_open_end(kkb_parser *p, const kkb_pattern *pattern)
{
    const kkb_node *last = pattern->last;
    kkb_token_kind kind = p->lexer.token.kind;
    bool goes_on = kind == KKB_TOKEN_PLUS || kind == KKB_TOKEN_MINUS ||
                   (kind == KKB_TOKEN_DIVIDE && pattern->op == KKB_OP_PRODUCT);
    if (goes_on && last && last->has_variable && kkb_can_count(last) && last->op != KKB_OP_POW &&
        p->lexer.previous_kind != KKB_TOKEN_CLOSE && kkb_peek(&p->lexer).kind != KKB_TOKEN_OPEN)
        kkb_lexer_fail(&p->lexer, p->lexer.token.begin,
                       "this belongs to the last term or follows it: write ... + (n - 1) or "
                       "... + (n) - 1, and likewise");
}

static const kkb_node *make(kkb_parser *p, const char *at, kkb_op op, const kkb_continuation *c)
{
    const kkb_node *node =
        kkb_make_binder(p, at, op, c->body, (kkb_extent){c->index, c->lo, .hi = c->hi});
    return c->minuend ? kkb_make2_at(p, at, KKB_OP_SUB, c->minuend, node) : node;
}

static void refuse_two(kkb_parser *p, const char *at, kkb_op op, const kkb_continuation *found)
{
    kkb_buffer text = {0};
    for (int i = 0; i < 2; i++) {
        const kkb_node *node = make(p, at, op, &found[i]);
        kkb_put(&text, i ? " or " : "");
        if (node)
            kkb_put_formula(&text, node, KKB_AS_TEXT);
    }
    kkb_lexer_fail(&p->lexer, at, "these dots have two readings: write %s", kkb_buffer_text(&text));
    kkb_buffer_clear(&text);
}

const kkb_node *kkb_make_ellipsis(kkb_parser *p, const char *at, kkb_pattern *pattern)
{
    if (++p->ellipses > MAX_ELLIPSES)
        kkb_fail_at_limit(p, at, "the number of sums with dots is", MAX_ELLIPSES);
    refuse_open_end(p, pattern);
    kkb_continuation found[2];
    int count = p->lexer.status == KKB_OK ? kkb_pattern_continue(found, p->graph, pattern) : 0;
    pattern->count = KKB_MAX_WRITTEN + 1; /* no more dots can follow */
    if (count == 1)
        return make(p, at, pattern->op, found);
    if (count == 2)
        refuse_two(p, at, pattern->op, found);
    kkb_refuse_dots(&p->lexer, at);
    return NULL;
}
