#include "report/smtlib/translate.h"

#include <string.h>

#include "formula/build.h"
#include "formula/domain.h"
#include "formula/function.h"
#include "formula/vocabulary.h"
#include "number/rational.h"

enum { LONGEST_TERM = 400, MAX_EXPONENT_BITS = 30 };

static void clear_glossary(kkb_glossary *g)
{
    kkb_map_clear(&g->values);
    kkb_map_clear(&g->needs);
    kkb_nodes_clear(&g->variables);
    *g = (kkb_glossary){0};
}

void kkb_translator_clear(kkb_translator *t)
{
    clear_glossary(&t->glossaries[0]);
    kkb_map_clear(&t->seen);
    kkb_map_clear(&t->repeated);
    kkb_script_clear(&t->script);
}

void kkb_translator_expect(kkb_translator *t, const kkb_node *node)
{
    t->script.has_quantifiers |= kkb_is_search(node);
    bool is_seen = kkb_map_get(&t->seen, node);
    kkb_map_set(is_seen ? &t->repeated : &t->seen, node, node);
    for (int i = 0; i < node->count && !is_seen && node->op != KKB_OP_UNDEFINED; i++)
        kkb_translator_expect(t, node->args[i]);
}

static kkb_glossary *innermost(kkb_translator *t)
{
    return &t->glossaries[t->script.depth];
}

static kkb_partial nowhere(kkb_translator *t)
{
    return (kkb_partial){kkb_term_of(&t->script, KKB_SMT_NUMERAL, "0"),
                         kkb_term_of(&t->script, KKB_SMT_BOOL, "false")};
}

static kkb_partial refuse(kkb_translator *t, const char *cause, const char *advice)
{
    if (t->status == KKB_OK)
        t->status = KKB_FAIL(t->error, KKB_INVALID, "SMT-LIB cannot express %s; %s", cause, advice);
    return nowhere(t);
}

static kkb_partial refuse_transcendental(kkb_translator *t, const kkb_node *node)
{
    bool is_e = node->op == KKB_OP_EXP && kkb_is_integer(node->args[0], 1);
    if (kkb_is_binder(node))
        return refuse(t, "a sum, a product, an integral or a limit", "use 'kkbound check'");
    const kkb_function *f = node->op == KKB_OP_FUNCTION ? node->data : NULL;
    return refuse(t,
                  is_e ? "e"
                  : f  ? f->name
                       : kkb_builtin_for(node->op)->name,
                  "it is transcendental, so use 'kkbound check'");
}

/* The needs of the parts that are always evaluated. An IF answers for its branches, and a search
   for its body. */
static void collect(kkb_terms *out, kkb_translator *t, kkb_map *seen, const kkb_node *node)
{
    if (kkb_map_get(seen, node))
        return;
    kkb_map_set(seen, node, node);
    int always = kkb_is_binder(node) || node->op == KKB_OP_UNDEFINED    ? 0
                 : node->op != KKB_OP_IF                                ? node->count
                 : kkb_is_guard(node) || node->args[1] == node->args[2] ? 2
                                                                        : 1;
    for (int i = 0; i < always; i++)
        collect(out, t, seen, node->args[i]);
    kkb_term *need = kkb_map_get(&innermost(t)->needs, node);
    if (need && !kkb_terms_have(&t->script.scopes[kkb_script_home(need->scopes)].facts, need))
        kkb_terms_add(out, need);
}

void kkb_translate_needs(kkb_terms *out, kkb_translator *t, const kkb_node *const *nodes,
                         size_t count)
{
    kkb_map seen = {0};
    for (size_t i = 0; i < count; i++)
        collect(out, t, &seen, nodes[i]);
    kkb_map_clear(&seen);
}

static kkb_term *definedness(kkb_translator *t, const kkb_node *node)
{
    kkb_terms needs = {0};
    kkb_translate_needs(&needs, t, &node, 1);
    kkb_term *all = kkb_terms_conjunction(&t->script, &needs);
    kkb_terms_clear(&needs);
    return all;
}

static kkb_term *condition(kkb_translator *t, const kkb_node *s, kkb_signs accepted)
{
    bool has_sides = s->op == KKB_OP_SUB;
    kkb_term *left = kkb_translate(t, has_sides ? s->args[0] : s);
    return kkb_smt_compare(&t->script, left, has_sides ? kkb_translate(t, s->args[1]) : NULL,
                           accepted);
}

static kkb_partial choice(kkb_translator *t, const kkb_node *node)
{
    kkb_script *script = &t->script;
    kkb_term *holds = condition(t, node->args[0], (kkb_signs)node->tag);
    kkb_term *then = kkb_translate(t, node->args[1]);
    if (kkb_is_guard(node) || node->args[1] == node->args[2])
        return (kkb_partial){then, kkb_is_guard(node) ? holds : NULL};
    kkb_term *otherwise = kkb_translate(t, node->args[2]);
    kkb_term *first = definedness(t, node->args[1]);
    kkb_term *second = definedness(t, node->args[2]);
    kkb_term *need = NULL;
    if (!kkb_term_is_true(first) || !kkb_term_is_true(second))
        need = KKB_TERM(script, KKB_SMT_BOOL, "(ite $0 $1 $2)", kkb_term_share(script, holds),
                        first, second);
    return (kkb_partial){kkb_smt_choice(script, holds, then, otherwise),
                         need ? kkb_term_share(script, need) : NULL};
}

/* x^(p/q) is the p-th power of a root, and unlike an odd root takes no negative x. */
static kkb_partial power(kkb_translator *t, const kkb_node *node)
{
    kkb_script *script = &t->script;
    mpq_srcptr y = kkb_number_of(node->args[1]);
    if (!y)
        return refuse(t, "a power whose exponent is not a rational number",
                      "give the exponent a value");
    if (mpz_sizeinbase(mpq_numref(y), 2) > MAX_EXPONENT_BITS ||
        mpz_sizeinbase(mpq_denref(y), 2) > MAX_EXPONENT_BITS)
        return refuse(t, "a power with so long an exponent", "take a simpler one");
    long p = mpz_get_si(mpq_numref(y));
    int q = (int)mpz_get_si(mpq_denref(y));
    kkb_term *x = kkb_translate(t, node->args[0]);
    if (q == 1)
        return kkb_smt_power(script, x, p);
    kkb_term *need = kkb_smt_compare(script, kkb_term_share(script, x), NULL,
                                     p < 0 ? KKB_POSITIVE : KKB_NONNEGATIVE);
    kkb_term *root = kkb_translate(t, kkb_build(t->graph, KKB_OP_ROOT, q, NULL, node->args, 1));
    return (kkb_partial){kkb_smt_power(script, root, p).value, need};
}

/* Inside a search, even a fact about outer constants restricts only the search. */
static void assert_within(kkb_translator *t, kkb_term *fact)
{
    kkb_term *own = KKB_TERM(&t->script, KKB_SMT_BOOL, "$0", fact);
    own->scopes |= 1U << t->script.depth;
    if (!kkb_term_is_true(own))
        kkb_script_assert(&t->script, own);
}

void kkb_translate_domain(kkb_translator *t, const kkb_node *domain)
{
    const kkb_node *variable = domain->args[0];
    kkb_smt_sort sort = domain->tag & KKB_INTEGERS ? KKB_SMT_INT : KKB_SMT_REAL;
    kkb_map_set(&innermost(t)->values, variable,
                kkb_script_variable(&t->script, variable->data, sort));
    kkb_nodes_push(&innermost(t)->variables, variable);
    if (domain->tag & KKB_LISTED && kkb_translate(t, domain->args[1])->sort == KKB_SMT_REAL)
        refuse(t, "a list that may not start at an integer", "write integers [a, b]");
    kkb_condition conditions[KKB_MAX_CONDITIONS];
    int count = kkb_domain_conditions(conditions, t->graph, domain);
    for (int i = 0; i < count; i++) {
        kkb_term *holds = condition(t, conditions[i].s, conditions[i].accepted);
        assert_within(t, definedness(t, conditions[i].s));
        assert_within(t, holds);
    }
}

static kkb_partial search(kkb_translator *t, const kkb_node *node)
{
    kkb_script *script = &t->script;
    kkb_script_open(script);
    for (int i = 1; i < node->count; i++)
        kkb_translate_domain(t, node->args[i]);
    kkb_term *body = kkb_translate(t, node->args[0]);
    assert_within(t, definedness(t, node->args[0]));
    kkb_term *inside = kkb_terms_conjunction(script, &script->scopes[script->depth].facts);
    kkb_term *asked = kkb_translate(t, node->args[1 + node->tag]->args[0]);
    clear_glossary(innermost(t));
    return kkb_smt_search(script, node->op, inside, body, asked);
}

/* x if x - y has one of the signs, else y. */
static kkb_term *extreme(kkb_script *script, kkb_term *x, kkb_term *y, kkb_signs accepted)
{
    kkb_term_share(script, x);
    kkb_term_share(script, y);
    return kkb_smt_choice(script, kkb_smt_compare(script, x, y, accepted), x, y);
}

static kkb_term *magnitude(kkb_script *script, kkb_term *x)
{
    kkb_term *holds = kkb_smt_compare(script, kkb_term_share(script, x), NULL, KKB_NEGATIVE);
    return kkb_smt_choice(script, holds, KKB_TERM(script, KKB_SMT_NUMERAL, "(- $0)", x), x);
}

static kkb_partial total(kkb_term *value)
{
    return (kkb_partial){value, NULL};
}

/* One that takes its operands' values, of which there are one or two. */
static kkb_partial operation(kkb_translator *t, const kkb_node *node)
{
    kkb_script *script = &t->script;
    kkb_term *x = kkb_translate(t, node->args[0]);
    kkb_term *y = kkb_translate(t, node->args[node->count - 1]);
    switch (node->op) {
    case KKB_OP_NEG: return total(KKB_TERM(script, KKB_SMT_NUMERAL, "(- $0)", x));
    case KKB_OP_ADD: return total(KKB_TERM(script, KKB_SMT_NUMERAL, "(+ $0 $1)", x, y));
    case KKB_OP_SUB: return total(KKB_TERM(script, KKB_SMT_NUMERAL, "(- $0 $1)", x, y));
    case KKB_OP_MUL: return total(KKB_TERM(script, KKB_SMT_NUMERAL, "(* $0 $1)", x, y));
    case KKB_OP_ABS: return total(magnitude(script, x));
    case KKB_OP_MIN: return total(extreme(script, x, y, KKB_NEGATIVE));
    case KKB_OP_MAX: return total(extreme(script, x, y, KKB_POSITIVE));
    case KKB_OP_DIV: return kkb_smt_quotient(script, x, y);
    case KKB_OP_ROOT: return kkb_smt_root(script, x, node->tag);
    case KKB_OP_FLOOR:
    case KKB_OP_CEIL:
    case KKB_OP_ROUND: return total(kkb_smt_rounding(script, node->op, x));
    default: return refuse_transcendental(t, node);
    }
}

static kkb_partial variable(kkb_translator *t, const kkb_node *node)
{
    for (int i = t->script.depth; i >= 0; i--)
        if (kkb_nodes_find(&t->glossaries[i].variables, node) >= 0)
            return total(kkb_map_get(&t->glossaries[i].values, node));
    return refuse(t, "a variable without a domain", "give each one a domain with --over");
}

static kkb_partial meaning(kkb_translator *t, const kkb_node *node)
{
    switch (node->op) {
    case KKB_OP_NUMBER: return total(kkb_term_rational(&t->script, node->data));
    case KKB_OP_VARIABLE: return variable(t, node);
    case KKB_OP_UNDEFINED: return nowhere(t);
    case KKB_OP_POW: return power(t, node);
    case KKB_OP_IF: return choice(t, node);
    case KKB_OP_FUNCTION: {
        const kkb_node *polynomial = node->count > 1 ? kkb_function_formula(t->graph, node) : NULL;
        return polynomial ? total(kkb_translate(t, polynomial)) : refuse_transcendental(t, node);
    }
    default:
        if (kkb_is_search(node))
            return search(t, node);
        return (node->count && !kkb_is_binder(node) ? operation : refuse_transcendental)(t, node);
    }
}

kkb_term *kkb_translate(kkb_translator *t, const kkb_node *node)
{
    kkb_glossary *glossary = innermost(t);
    kkb_term *known = kkb_map_get(&glossary->values, node);
    if (known)
        return known;
    kkb_partial found = meaning(t, node);
    if (kkb_map_get(&t->repeated, node) || strlen(found.value->text) > LONGEST_TERM)
        kkb_term_share(&t->script, found.value);
    kkb_map_set(&glossary->values, node, found.value);
    if (found.need)
        kkb_map_set(&glossary->needs, node, found.need);
    return found.value;
}
