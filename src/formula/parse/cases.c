/* The grammar of conditions, and of LaTeX's cases. */
#include "formula/domain.h"
#include "formula/parse/parser.h"

/* comparison = sum relation sum {relation sum} */
kkb_comparison kkb_rule_comparison(kkb_parser *p, kkb_rule *side, const char *usage)
{
    const kkb_token *token = &p->lexer.token;
    kkb_comparison test = {.sides = {side(p)}};
    while (token->kind == KKB_TOKEN_RELATION && token->value != KKB_APPROXIMATELY) {
        if (test.count == KKB_MAX_RELATIONS) {
            kkb_fail_at_limit(p, token->begin, "this chain of comparisons is", KKB_MAX_RELATIONS);
            break;
        }
        test.relations[test.count++] = token->value;
        kkb_lexer_next(&p->lexer);
        test.sides[test.count] = side(p);
    }
    if (!test.count)
        kkb_lexer_fail(&p->lexer, token->begin, "a comparison is missing here; write %s", usage);
    return test;
}

const kkb_node *kkb_make_choice(kkb_parser *p, const char *at, const kkb_comparison *test,
                                const kkb_node *then, const kkb_node *otherwise)
{
    for (int i = test->count; i-- > 0;)
        then = kkb_make_at(
            p, at, KKB_OP_CHOICE, test->relations[i], NULL,
            (const kkb_node *[]){test->sides[i], test->sides[i + 1], then, otherwise}, 4);
    return p->lexer.status == KKB_OK ? then : NULL;
}

/* Where no row applies there is no value, which 0/0 stands for. */
static const kkb_node *choose_value(kkb_parser *p, const char *at, const kkb_comparison *test,
                                    const kkb_node *then, const kkb_node *otherwise)
{
    const kkb_node *zero = kkb_integer(p->graph, 0);
    return kkb_make_choice(p, at, test, then,
                           otherwise ? otherwise : kkb_make2_at(p, at, KKB_OP_DIV, zero, zero));
}

/* Where no row applies, the upper end falls below the lower one. */
static const kkb_node *emptied(kkb_parser *p, const char *at, const kkb_node *domain)
{
    const kkb_node *lo = domain->args[1];
    if (lo->op == KKB_OP_INFINITY || domain->args[2]->op == KKB_OP_INFINITY)
        kkb_lexer_fail(&p->lexer, at,
                       "an unbounded last case needs \\text{otherwise} as its condition");
    const kkb_node *hi = kkb_make2_at(p, at, KKB_OP_SUB, lo, kkb_integer(p->graph, 1));
    return hi ? kkb_domain(p->graph, domain->args[0], lo, hi, domain->tag) : domain;
}

static const kkb_node *choose_domain(kkb_parser *p, const char *at, const kkb_comparison *test,
                                     const kkb_node *then, const kkb_node *otherwise)
{
    const kkb_node *ends[2];
    otherwise = otherwise ? otherwise : emptied(p, at, then);
    bool differ = (otherwise->tag ^ then->tag) & ~KKB_LISTED;
    for (int i = 0; i < 2; i++) {
        const kkb_node *end = then->args[1 + i];
        const kkb_node *other = otherwise->args[1 + i];
        differ |= (end->op == KKB_OP_INFINITY) != (other->op == KKB_OP_INFINITY);
        ends[i] = end == other ? end : kkb_make_choice(p, at, test, end, other);
    }
    if (differ)
        kkb_lexer_fail(&p->lexer, at,
                       "these cases have different kinds of ends; take them one at a time");
    if (p->lexer.status != KKB_OK)
        return NULL;
    return kkb_domain(p->graph, then->args[0], ends[0], ends[1], then->tag | otherwise->tag);
}

/* rows = entry "&" ("otherwise" | comparison ["\\" rows]) */
static const kkb_node *rows(kkb_parser *p, kkb_entry_rule *entry, const kkb_node *x)
{
    static const char usage[] = "a & \\text{if } x < 1 \\\\ b & \\text{otherwise}";
    const kkb_token *token = &p->lexer.token;
    const char *at = token->begin;
    const kkb_node *then = entry(p, x);
    kkb_accept(p, KKB_TOKEN_COMMA);
    if (!kkb_accept(p, KKB_TOKEN_CELL))
        kkb_lexer_fail(&p->lexer, token->begin, "& is missing here; write %s", usage);
    bool is_last = kkb_accept(p, KKB_TOKEN_OTHERWISE);
    kkb_comparison test =
        is_last ? (kkb_comparison){0} : kkb_rule_comparison(p, kkb_rule_sum, usage);
    kkb_accept(p, KKB_TOKEN_COMMA);
    const kkb_node *otherwise = NULL;
    if (kkb_accept(p, KKB_TOKEN_ROW) && !is_last && token->kind != KKB_TOKEN_END_CASES)
        otherwise = kkb_leave(p, kkb_enter(p) ? rows(p, entry, x) : NULL);
    if (p->lexer.status != KKB_OK)
        return NULL;
    return is_last ? then : (x ? choose_domain : choose_value)(p, at, &test, then, otherwise);
}

/* cases = "\begin{cases}" rows "\end{cases}" */
const kkb_node *kkb_rule_cases(kkb_parser *p, kkb_entry_rule *entry, const kkb_node *x)
{
    kkb_lexer_next(&p->lexer);
    const kkb_node *node = rows(p, entry, x);
    if (!kkb_accept(p, KKB_TOKEN_END_CASES))
        kkb_lexer_fail(&p->lexer, p->lexer.token.begin, "\\end{cases} is missing here");
    return p->lexer.status == KKB_OK ? node : NULL;
}
