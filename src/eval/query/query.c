/* Reading a query. */
#include "eval/query/query.h"

#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "eval/query/counter.h"
#include "eval/query/undeclared.h"
#include "formula/build.h"
#include "formula/domain.h"
#include "formula/vocabulary.h"

void kkb_query_init(kkb_query *query, const kkb_graph *graph, const kkb_definitions *definitions,
                    const kkb_context *context)
{
    *query = (kkb_query){.scope = {.graph = kkb_graph_new(graph), .definitions = definitions},
                         .context = context,
                         .rows = 1};
}

void kkb_query_clear(kkb_query *query)
{
    for (size_t i = 0; i < query->range_count; i++)
        kkb_range_clear(&query->ranges[i]);
    kkb_chain_clear(&query->chain);
    kkb_formula_clear(&query->in_domains);
    kkb_quantifier_clear(&query->quantifier);
    kkb_nodes_clear(&query->counters);
    kkb_nodes_clear(&query->over);
    kkb_nodes_clear(&query->variables);
    kkb_nodes_clear(&query->undeclared);
    kkb_nodes_clear(&query->bound);
    kkb_nodes_clear(&query->domains);
    kkb_nodes_clear(&query->unlimited);
    kkb_nodes_clear(&query->scope.variables);
    kkb_graph_free(query->scope.graph);
}

static const char *name_of(const kkb_node *variable)
{
    return variable->data;
}

kkb_status kkb_query_bind(kkb_query *query, kkb_span binding, kkb_error *error)
{
    if (query->range_count == KKB_MAX_VARIABLES)
        return KKB_FAIL(error, KKB_LIMIT, "the limit is %d variables; fix some with -D",
                        KKB_MAX_VARIABLES);
    kkb_range *range = &query->ranges[query->range_count++];
    KKB_TRY(kkb_range_parse(range, &query->scope, query->context, binding, error));
    if (kkb_nodes_find(&query->scope.variables, range->variable) >= 0)
        return KKB_FAIL_AT(error, binding, binding.begin,
                           "%s is given twice; list its values "
                           "together, with commas",
                           name_of(range->variable));
    kkb_nodes_push(&query->scope.variables, range->variable);
    query->scope.valued = query->scope.variables.count;
    if (query->is_sampled)
        return KKB_OK;
    if (range->count > KKB_MAX_ROWS / query->rows)
        return KKB_FAIL(error, KKB_LIMIT,
                        "the ranges give more rows than the limit of %d; take "
                        "larger steps",
                        KKB_MAX_ROWS);
    query->rows *= range->count;
    return KKB_OK;
}

/* A binding starts at the word before its "=". */
static const char *start_of_binding(const char *begin, const char *equals)
{
    const char *at = equals;
    while (at > begin && kkb_is_space(at[-1]))
        at--;
    while (at > begin && !kkb_is_space(at[-1]) && at[-1] != ',' && at[-1] != ';')
        at--;
    return at;
}

/* Not that of sum(k, k=1..3). */
static const char *next_equals(const char *at, const char *end)
{
    for (int depth = 0; at < end; at++) {
        if (*at == '=' && depth <= 0)
            return at;
        depth += (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
    }
    return NULL;
}

kkb_status kkb_query_bind_all(kkb_query *query, kkb_span bindings, kkb_error *error)
{
    while (bindings.begin < bindings.end) {
        const char *first = memchr(bindings.begin, '=', kkb_span_length(bindings));
        const char *second = first ? next_equals(first + 1, bindings.end) : NULL;
        const char *next = second ? start_of_binding(first + 1, second) : bindings.end;
        kkb_span one = kkb_span_part(bindings, bindings.begin, next);
        if (second && (one.end[-1] == ',' || one.end[-1] == ';'))
            one = kkb_span_part(one, one.begin, one.end - 1);
        KKB_TRY(kkb_query_bind(query, one, error));
        bindings.begin = next;
    }
    return KKB_OK;
}

kkb_status kkb_query_add_domains(kkb_query *query, kkb_span domains, kkb_error *error)
{
    size_t first = query->over.count;
    KKB_TRY(kkb_parse_domains(&query->over, &query->in_domains, &query->scope, domains, error));
    for (size_t i = first; i < query->over.count; i++) {
        const kkb_node *variable = query->over.items[i]->args[0];
        if (kkb_nodes_find(&query->scope.variables, variable) >= 0)
            return KKB_FAIL_AT(error, domains, domains.begin,
                               "%s has both a value and a domain; "
                               "remove one",
                               name_of(variable));
        kkb_nodes_push(&query->scope.variables, variable);
    }
    return KKB_OK;
}

kkb_status kkb_query_add_formula(kkb_query *query, kkb_span formula, kkb_error *error)
{
    kkb_chain *chain = &query->chain;
    chain->sides = kkb_grow(chain->sides, chain->count, sizeof *chain->sides);
    return kkb_parse_formula(&chain->sides[chain->count++], &query->scope, formula, error);
}

kkb_status kkb_query_set_chain(kkb_query *query, kkb_span chain, kkb_error *error)
{
    kkb_span whole = chain;
    KKB_TRY(
        kkb_take_quantifier(&query->quantifier, &chain, &query->in_domains, &query->scope, error));
    for (size_t i = 0; i < query->quantifier.stated.count; i++) {
        const kkb_node *domain = query->quantifier.stated.items[i];
        const kkb_node *x = domain->count ? domain->args[0] : domain;
        int position = kkb_nodes_find(&query->scope.variables, x);
        if ((position >= 0 && (size_t)position < query->scope.valued) ||
            (domain != x && kkb_domain_of(&query->over, x)))
            return KKB_FAIL_AT(error, whole, chain.end,
                               "%s already has a value or a domain; remove one", name_of(x));
        kkb_nodes_add(&query->scope.variables, x);
        if (domain != x)
            kkb_nodes_push(&query->over, domain);
    }
    return kkb_parse_chain(&query->chain, &query->scope, chain, error);
}

bool kkb_query_has_bare_log(const kkb_query *query)
{
    for (size_t i = 0; i < query->chain.count; i++)
        if (query->chain.sides[i].has_bare_log)
            return true;
    for (size_t i = 0; i < query->range_count; i++)
        if (query->ranges[i].has_bare_log)
            return true;
    return query->in_domains.has_bare_log;
}

/* The variable among `used` that `given` means: delta is Delta, where there is no delta, and
   varphi is phi. */
static const kkb_node *meaning(const kkb_node *given, const kkb_nodes *used)
{
    if (kkb_nodes_find(used, given) >= 0)
        return given;
    for (size_t i = 0; i < used->count; i++)
        if (kkb_are_one_letter(name_of(given), name_of(used->items[i])))
            return used->items[i];
    for (size_t i = 0; i < used->count; i++)
        if (kkb_greek_named(name_of(used->items[i])) &&
            kkb_equal_ignoring_case(name_of(given), name_of(used->items[i])))
            return used->items[i];
    return NULL;
}

bool kkb_query_holds_where_defined(const kkb_query *query)
{
    for (size_t i = 0; i + 1 < query->chain.count; i++)
        if (query->chain.relations[i] != KKB_ZERO)
            return false;
    return query->unlimited.count > 0;
}

int kkb_query_find_range(const kkb_query *query, const char *name)
{
    kkb_buffer text = {0};
    kkb_nodes head = {0};
    kkb_span rest;
    kkb_error ignored;
    kkb_put_format(&text, "%s=", name);
    const kkb_node *variable = NULL;
    if (kkb_parse_head(&head, &rest, query->scope.graph, kkb_span_of(kkb_buffer_text(&text)),
                       &ignored) == KKB_OK)
        variable = meaning(head.items[0], &query->bound);
    kkb_nodes_clear(&head);
    kkb_buffer_clear(&text);
    return kkb_nodes_find(&query->bound, variable);
}

/* A variable that simplifying has removed is still one that the formula uses. */
static void find_variables(kkb_nodes *needed, kkb_nodes *used, const kkb_query *query)
{
    for (size_t i = 0; i < query->chain.count; i++) {
        const kkb_formula *formula = &query->chain.sides[i];
        kkb_free_variables(needed, formula->value);
        kkb_free_variables(used, formula->read->binders ? formula->value : formula->read);
    }
    for (size_t i = 0; i < query->domains.count; i++)
        for (int end = 1; end <= 2; end++)
            kkb_free_variables(needed, query->domains.items[i]->args[end]);
    for (size_t i = 0; i < needed->count; i++)
        kkb_nodes_add(used, needed->items[i]);
}

static kkb_status refuse_unused(const kkb_query *query, const char *name, kkb_span span,
                                const kkb_nodes *used, kkb_error *error)
{
    kkb_suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < used->count; i++)
        if (kkb_nodes_find(&query->scope.variables, used->items[i]) < 0)
            kkb_suggest(&suggestion, name_of(used->items[i]));
    if (suggestion.best)
        return KKB_FAIL_AT(error, span, span.begin, "the formula does not use %s; did you mean %s?",
                           name, suggestion.best);
    return KKB_FAIL_AT(error, span, span.begin,
                       "the formula does not use %s; remove it, or check its spelling", name);
}

static kkb_status match_bindings(kkb_query *query, const kkb_nodes *used, kkb_error *error)
{
    for (size_t i = 0; i < query->range_count; i++) {
        kkb_range *range = &query->ranges[i];
        const char *name = name_of(range->variable);
        const kkb_node *variable = meaning(range->variable, used);
        if (!variable ||
            (variable != range->variable && kkb_nodes_find(&query->scope.variables, variable) >= 0))
            return refuse_unused(query, name, range->span, used, error);
        range->variable = variable;
        kkb_nodes_push(&query->bound, variable);
    }
    return KKB_OK;
}

static kkb_status match_domains(kkb_query *query, const kkb_nodes *used, kkb_unbound unbound,
                                kkb_error *error)
{
    for (size_t i = 0; i < query->domains.count; i++) {
        const kkb_node *given = query->domains.items[i]->args[0];
        const kkb_node *variable = meaning(given, used);
        if (variable && kkb_nodes_find(&query->scope.variables, variable) < 0)
            query->domains.items[i] =
                kkb_substitute(query->scope.graph, query->domains.items[i], &given, &variable, 1);
        else if (unbound == KKB_SEARCHED && !variable &&
                 used->count > query->range_count + query->domains.count - 1)
            return KKB_FAIL(error, KKB_INVALID,
                            "the formula does not use %s; check the spelling in "
                            "its domain",
                            name_of(given));
    }
    return KKB_OK;
}

static kkb_status refuse_unbound(const kkb_query *query, const kkb_node *variable,
                                 kkb_unbound unbound, kkb_error *error)
{
    const char *name = name_of(variable);
    kkb_suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < query->scope.definitions->count; i++)
        kkb_suggest(&suggestion, query->scope.definitions->items[i]->name);
    kkb_buffer text = {0};
    kkb_put_format(&text, "%s has no value; give it one, as in %s=1", name, name);
    if (unbound == KKB_SEARCHED)
        kkb_put_format(&text, ", or a domain, as in --over '%s in [0, 1]'", name);
    if (suggestion.best && strlen(name) > 3)
        kkb_put_format(&text, "; or did you mean %s?", suggestion.best);
    kkb_error_set(error, KKB_INVALID, "%s", kkb_buffer_text(&text));
    kkb_buffer_clear(&text);
    for (size_t i = 0; i < query->chain.count; i++) {
        const kkb_formula *formula = &query->chain.sides[i];
        if (kkb_depends_on(formula->value, variable)) {
            kkb_error_locate(error, formula->span, kkb_formula_place_of(formula, variable));
            break;
        }
    }
    return KKB_INVALID;
}

/* Gives each variable of `open` a domain. */
static kkb_status complete_domains(kkb_query *query, const kkb_nodes *open, kkb_unbound unbound,
                                   kkb_error *error)
{
    kkb_graph *graph = query->scope.graph;
    kkb_nodes implied = {0};
    kkb_status status = KKB_OK;
    for (size_t i = 0; i < query->chain.count && status == KKB_OK && unbound != KKB_ALL_BOUND; i++)
        status = kkb_implied_domains(&implied, graph, query->chain.sides[i].read, error);
    const kkb_node *lacking;
    while (status == KKB_OK &&
           (lacking = kkb_domains_complete(&query->domains, graph, &implied, open))) {
        if (unbound != KKB_QUANTIFIED)
            status = refuse_unbound(query, lacking, unbound, error);
        kkb_nodes_push(&query->unlimited, lacking);
        const kkb_node *customary = kkb_customary_domain(query, lacking);
        kkb_nodes_push(&query->domains,
                       customary ? customary
                                 : kkb_domain(graph, lacking, kkb_leaf(graph, KKB_OP_INFINITY, -1),
                                              kkb_leaf(graph, KKB_OP_INFINITY, 1), 0));
    }
    kkb_find_counters(query, &implied);
    kkb_nodes_clear(&implied);
    KKB_TRY(status);
    if (query->domains.count > KKB_MAX_DIMENSION)
        return KKB_FAIL(error, KKB_LIMIT,
                        "the limit is %d variables without a value; give the "
                        "others values",
                        KKB_MAX_DIMENSION);
    return kkb_domains_sort(&query->domains, error);
}

/* Finds the variables that need a domain, and asks of a claim's whether they are meant. */
static kkb_status sort_variables(kkb_nodes *open, kkb_query *query, const kkb_nodes *needed,
                                 kkb_unbound unbound, kkb_error *error)
{
    for (size_t i = 0; i < query->scope.variables.count; i++)
        kkb_nodes_push(&query->variables, query->scope.variables.items[i]);
    for (size_t i = 0; i < needed->count; i++) {
        const kkb_node *x = needed->items[i];
        if (kkb_nodes_find(&query->variables, x) < 0 && kkb_nodes_find(&query->bound, x) < 0 &&
            !kkb_domain_of(&query->domains, x))
            kkb_nodes_push(&query->undeclared, x);
        kkb_nodes_add(&query->variables, x);
    }
    query->has_label = unbound == KKB_QUANTIFIED && kkb_starts_with_label(query);
    for (size_t i = 0; i < needed->count; i++)
        if (kkb_nodes_find(&query->bound, needed->items[i]) < 0 &&
            !(query->has_label && needed->items[i] == query->chain.sides[0].read))
            kkb_nodes_push(open, needed->items[i]);
    /* Past the limit on variables, the query is refused for that. */
    bool is_claim = unbound == KKB_QUANTIFIED && open->count <= KKB_MAX_VARIABLES;
    KKB_TRY(kkb_refuse_second_meanings(query, is_claim, error));
    return is_claim ? kkb_refuse_misread_names(query, error) : KKB_OK;
}

kkb_status kkb_query_finish(kkb_query *query, kkb_unbound unbound, kkb_error *error)
{
    for (size_t i = 0; i < query->over.count; i++) {
        const kkb_node *domain;
        KKB_TRY(kkb_expand(&domain, query->scope.graph, query->over.items[i], error));
        kkb_nodes_push(&query->domains, domain);
    }
    kkb_nodes needed = {0};
    kkb_nodes used = {0};
    kkb_nodes open = {0};
    find_variables(&needed, &used, query);
    kkb_status status = match_bindings(query, &used, error);
    if (status == KKB_OK)
        status = match_domains(query, &used, unbound, error);
    if (status == KKB_OK)
        status = sort_variables(&open, query, &needed, unbound, error);
    if (status == KKB_OK)
        status = complete_domains(query, &open, unbound, error);
    kkb_nodes_clear(&open);
    kkb_nodes_clear(&used);
    kkb_nodes_clear(&needed);
    return status;
}
