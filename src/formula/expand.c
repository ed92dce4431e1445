/* From a formula as it was read to one without calls. */
#include <string.h>

#include "base/limits.h"
#include "base/map.h"
#include "base/memory.h"
#include "formula/binder.h"
#include "formula/build.h"
#include "formula/definition.h"
#include "formula/domain.h"
#include "formula/lower.h"
#include "number/rational.h"

const kkb_definition *kkb_definitions_find(const kkb_definitions *definitions, const char *name)
{
    for (size_t i = definitions->count; i-- > 0;)
        if (strcmp(definitions->items[i]->name, name) == 0)
            return definitions->items[i];
    return NULL;
}

int kkb_split_primes(char stem[KKB_MAX_NAME + 1], const char *name)
{
    const char *mark = strrchr(name, '_');
    int primes = 0;
    if (mark && strncmp(mark, "_prime", 6) == 0)
        primes = !mark[6] ? 1 : mark[6] >= '2' && mark[6] <= '8' && !mark[7] ? mark[6] - '0' : 0;
    size_t length = primes ? (size_t)(mark - name) : KKB_MIN(strlen(name), (size_t)KKB_MAX_NAME);
    memcpy(stem, name, length);
    stem[length] = '\0';
    return primes;
}

const kkb_definition *kkb_definitions_find_primed(int *primes, const kkb_definitions *definitions,
                                                  const char *name)
{
    char stem[KKB_MAX_NAME + 1];
    *primes = kkb_split_primes(stem, name);
    const kkb_definition *f = *primes ? kkb_definitions_find(definitions, stem) : NULL;
    return f && f->listed == 1 ? f : NULL;
}

static kkb_status expand_diff(const kkb_node **out, kkb_graph *graph, const kkb_node *formula,
                              const kkb_node *variable, kkb_error *error)
{
    *out = kkb_defer_diff(graph, formula, variable);
    if (!*out)
        return KKB_FAIL(error, KKB_INVALID,
                        "diff cannot look inside a maximum, minimum or root that depends on %s; "
                        "differentiate a closed form",
                        (const char *)variable->data);
    return KKB_OK;
}

/* The domains of a search, in an order in which they can be charted. */
static kkb_status search_domains(kkb_nodes *domains, kkb_graph *graph, const kkb_node *read,
                                 const kkb_nodes *variables, kkb_error *error)
{
    for (int i = 1; i < read->count; i++) {
        const kkb_node *domain;
        KKB_TRY(kkb_expand(&domain, graph, read->args[i], error));
        if (domain->op == KKB_OP_DOMAIN)
            kkb_nodes_push(domains, domain);
    }
    kkb_nodes implied = {0};
    kkb_status status = kkb_implied_domains(&implied, graph, read->args[0], error);
    const kkb_node *lacking = kkb_domains_complete(domains, graph, &implied, variables);
    kkb_nodes_clear(&implied);
    KKB_TRY(status);
    if (lacking)
        return KKB_FAIL(error, KKB_INVALID, "%s has no domain to search; write %s in [a, b]",
                        (const char *)lacking->data, (const char *)lacking->data);
    return kkb_domains_sort(domains, error);
}

static const kkb_node *bind(kkb_graph *graph, kkb_op op, const kkb_node *body,
                            const kkb_nodes *domains, const kkb_nodes *variables)
{
    const kkb_node *args[1 + KKB_MAX_DIMENSION] = {body};
    const kkb_node *own[KKB_MAX_DIMENSION];
    int level = body->binders;
    int asked = 0;
    for (size_t i = 0; i < domains->count; i++) {
        args[1 + i] = domains->items[i];
        level = KKB_MAX(level, args[1 + i]->binders);
        if (kkb_nodes_find(variables, args[1 + i]->args[0]) == 0)
            asked = (int)i;
    }
    for (size_t i = 0; i < variables->count; i++)
        own[i] = kkb_variable(graph, variables->items[i]->data, level + 1);
    for (size_t i = 0; i <= domains->count; i++)
        args[i] = kkb_substitute(graph, args[i], variables->items, own, variables->count);
    bool has_argument = op == KKB_OP_ARGMAX || op == KKB_OP_ARGMIN;
    return kkb_make(graph, op, has_argument ? asked : 0, NULL, args, 1 + (int)domains->count);
}

/* The ends are outside the variable's scope, as in integral(x, x=0..x). */
static kkb_status expand_range(const kkb_node **out, kkb_graph *graph, const kkb_node *read,
                               kkb_error *error)
{
    const kkb_node *body;
    const kkb_node *domain;
    KKB_TRY(kkb_expand(&body, graph, read->args[0], error));
    KKB_TRY(kkb_expand(&domain, graph, read->args[1], error));
    *out = kkb_bind(graph, read->op, read->tag, body, domain);
    return KKB_OK;
}

static const kkb_node *searched_variable(const kkb_node *search, int i)
{
    return search->args[i]->op == KKB_OP_DOMAIN ? search->args[i]->args[0] : search->args[i];
}

static kkb_status expand_search(const kkb_node **out, kkb_graph *graph, const kkb_node *read,
                                kkb_error *error)
{
    const kkb_node *body;
    KKB_TRY(kkb_expand(&body, graph, read->args[0], error));
    kkb_nodes variables = {0};
    kkb_nodes domains = {0};
    for (int i = 1; i < read->count; i++)
        kkb_nodes_push(&variables, searched_variable(read, i));
    kkb_status status = search_domains(&domains, graph, read, &variables, error);
    if (status == KKB_OK)
        *out = bind(graph, read->op, body, &domains, &variables);
    kkb_nodes_clear(&variables);
    kkb_nodes_clear(&domains);
    return status;
}

static kkb_status expand_call(const kkb_node **out, kkb_graph *graph, const kkb_node *call,
                              const kkb_node *const *arguments, kkb_error *error)
{
    const kkb_definition *callee = call->data;
    const kkb_node *value = callee->value;
    for (int i = 0; i < call->tag; i++)
        KKB_TRY(expand_diff(&value, graph, value, callee->parameters.items[0], error));
    *out = kkb_substitute(graph, value, callee->parameters.items, arguments, (size_t)call->count);
    return KKB_OK;
}

/* `x` holds the expanded operands. */
static kkb_status expand_one(const kkb_node **out, kkb_graph *graph, const kkb_node *read,
                             const kkb_node *const *x, kkb_error *error)
{
    switch (read->op) {
    case KKB_OP_DIFF: return expand_diff(out, graph, x[0], read->args[1], error);
    case KKB_OP_E: *out = kkb_apply(graph, KKB_OP_EXP, kkb_integer(graph, 1)); break;
    case KKB_OP_RADICAL: *out = kkb_defer_radical(graph, x[0], x[1]); break;
    case KKB_OP_CHOICE:
        *out = kkb_if(graph, kkb_sub(graph, x[0], x[1]), (kkb_signs)read->tag, x[2], x[3]);
        break;
    case KKB_OP_CALL: return expand_call(out, graph, read, x, error);
    default: *out = kkb_rebuild(graph, read, x);
    }
    return KKB_OK;
}

kkb_status kkb_expand(const kkb_node **out, kkb_graph *graph, const kkb_node *read,
                      kkb_error *error)
{
    kkb_nodes parts = {0};
    kkb_map expanded = {0};
    kkb_subformulas(&parts, &read, 1);
    kkb_status status = KKB_OK;
    *out = read;
    for (size_t i = 0; i < parts.count && status == KKB_OK; i++) {
        const kkb_node *part = parts.items[i];
        const kkb_node *operands[KKB_MAX_VARIABLES] = {0};
        for (int j = 0; j < part->count; j++)
            operands[j] = kkb_map_get(&expanded, part->args[j]);
        status = kkb_is_search(part)   ? expand_search(out, graph, part, error)
                 : kkb_is_binder(part) ? expand_range(out, graph, part, error)
                                       : expand_one(out, graph, part, operands, error);
        if (status == KKB_OK)
            status = kkb_check_size(*out, error);
        kkb_map_set(&expanded, part, *out);
    }
    kkb_map_clear(&expanded);
    kkb_nodes_clear(&parts);
    return status;
}

static kkb_status domains_of_call(kkb_nodes *out, kkb_graph *graph, const kkb_node *call,
                                  kkb_error *error)
{
    const kkb_definition *callee = call->data;
    const kkb_node *arguments[KKB_MAX_VARIABLES];
    for (int i = 0; i < call->count; i++)
        KKB_TRY(kkb_expand(&arguments[i], graph, call->args[i], error));
    for (size_t i = 0; i < callee->domains.count; i++) {
        const kkb_node *domain =
            kkb_substitute(graph, callee->domains.items[i], callee->parameters.items, arguments,
                           (size_t)call->count);
        KKB_TRY(kkb_check_size(domain, error));
        const kkb_node *x = domain->args[0];
        if (x->op == KKB_OP_VARIABLE && !kkb_depends_on(domain->args[1], x) &&
            !kkb_depends_on(domain->args[2], x))
            kkb_nodes_add(out, domain);
    }
    return KKB_OK;
}

/* Keeps those of the body's domains that do not involve the search's own variables. */
static kkb_status domains_of_search(kkb_nodes *out, kkb_graph *graph, const kkb_node *search,
                                    kkb_error *error)
{
    kkb_nodes inner = {0};
    kkb_status status = kkb_implied_domains(&inner, graph, search->args[0], error);
    for (size_t i = 0; i < inner.count; i++) {
        bool outside = true;
        for (int j = 1; j < search->count; j++)
            outside &= !kkb_depends_on(inner.items[i], searched_variable(search, j));
        if (outside)
            kkb_nodes_add(out, inner.items[i]);
    }
    kkb_nodes_clear(&inner);
    return status;
}

kkb_status kkb_implied_domains(kkb_nodes *out, kkb_graph *graph, const kkb_node *read,
                               kkb_error *error)
{
    if (!read->has_variable)
        return KKB_OK;
    if (kkb_is_binder(read) && !kkb_is_search(read))
        KKB_TRY(kkb_implied_domains(out, graph, read->args[1], error));
    if (kkb_is_binder(read))
        return domains_of_search(out, graph, read, error);
    if (read->op == KKB_OP_CALL)
        KKB_TRY(domains_of_call(out, graph, read, error));
    int always_evaluated = read->op == KKB_OP_CHOICE ? 2 : read->count;
    for (int i = 0; i < always_evaluated; i++)
        KKB_TRY(kkb_implied_domains(out, graph, read->args[i], error));
    return KKB_OK;
}

static bool is_integer_variable(const kkb_node *variable, const kkb_nodes *domains)
{
    for (size_t i = 0; i < domains->count; i++)
        if (domains->items[i]->args[0] == variable && domains->items[i]->tag & KKB_INTEGERS)
            return true;
    return false;
}

bool kkb_is_integer_valued(const kkb_node *read, const kkb_nodes *domains)
{
    switch (read->op) {
    case KKB_OP_FLOOR:
    case KKB_OP_CEIL:
    case KKB_OP_ROUND: return true;
    case KKB_OP_NUMBER: return kkb_rational_is_integer(read->data);
    case KKB_OP_VARIABLE: return is_integer_variable(read, domains);
    case KKB_OP_CALL: return !read->tag && ((const kkb_definition *)read->data)->is_integer;
    case KKB_OP_NEG:
    case KKB_OP_ABS: return kkb_is_integer_valued(read->args[0], domains);
    case KKB_OP_IF:
        return kkb_is_integer_valued(read->args[1], domains) &&
               (kkb_is_guard(read) || kkb_is_integer_valued(read->args[2], domains));
    case KKB_OP_POW:
        if (read->args[1]->op != KKB_OP_NUMBER || mpq_sgn(kkb_number_of(read->args[1])) < 0)
            return false;
        /* fall through */
    case KKB_OP_ADD:
    case KKB_OP_SUB:
    case KKB_OP_MUL:
    case KKB_OP_MIN:
    case KKB_OP_MAX:
        return kkb_is_integer_valued(read->args[0], domains) &&
               kkb_is_integer_valued(read->args[1], domains);
    case KKB_OP_CHOICE: {
        /* A chain of comparisons repeats its last branch; look at that once. */
        const kkb_node *first = read->args[2];
        bool repeats = first->op == KKB_OP_CHOICE && first->args[3] == read->args[3];
        return kkb_is_integer_valued(first, domains) &&
               (repeats || kkb_is_integer_valued(read->args[3], domains));
    }
    default: return false;
    }
}
