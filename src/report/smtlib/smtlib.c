#include "report/smtlib/smtlib.h"

#include "base/text.h"
#include "formula/print.h"
#include "report/smtlib/translate.h"
#include "solve/enclose/space.h"

static const size_t first_row[KKB_MAX_VARIABLES] = {0};

static kkb_status refuse_other_questions(const kkb_query *query, kkb_error *error)
{
    const kkb_chain *chain = &query->chain;
    if (chain->count < 2)
        return KKB_FAIL_AT(error, chain->sides[0].span, chain->sides[0].span.end,
                           "SMT-LIB is written for a claim, which needs a relation here: =, <, <=, "
                           ">, >= or !=");
    for (size_t i = 1; i < chain->count; i++)
        if (chain->relations[i - 1] == KKB_APPROXIMATELY)
            return KKB_FAIL_AT(error, chain->sides[i].span, chain->sides[i].span.begin,
                               "SMT-LIB cannot express ~; claim a bound on each side, with <");
    for (size_t i = 0; i < query->range_count; i++)
        if (query->ranges[i].count > 1)
            return KKB_FAIL_AT(error, query->ranges[i].span, query->ranges[i].span.begin,
                               "an SMT-LIB script has no grid; give one value, or a domain with "
                               "--over");
    return KKB_OK;
}

/* A solver would find any claim true on a domain that `check` refuses as empty. */
static kkb_status refuse_bad_domains(kkb_graph *graph, const kkb_query *query,
                                     const kkb_nodes *domains, kkb_error *error)
{
    enum { WORK = 100000 };
    kkb_space space;
    kkb_status status = kkb_space_init(&space, graph, query->context, domains, WORK, error);
    kkb_space_clear(&space);
    return status == KKB_UNDECIDED ? KKB_OK : status;
}

/* Adds the conditions of one relation of the chain. */
static void add_link(kkb_terms *claim, kkb_translator *t, const kkb_node *const *sides,
                     kkb_signs relation, bool where_defined)
{
    kkb_term *left = kkb_translate(t, sides[0]);
    kkb_term *holds = kkb_smt_compare(&t->script, left, kkb_translate(t, sides[1]), relation);
    kkb_terms needs = {0};
    kkb_translate_needs(where_defined ? &needs : claim, t, sides, 2);
    if (needs.count)
        holds = KKB_TERM(&t->script, KKB_SMT_BOOL, "(=> $0 $1)",
                         kkb_terms_conjunction(&t->script, &needs), holds);
    kkb_terms_add(claim, holds);
    kkb_terms_clear(&needs);
}

static void negate(kkb_translator *t, const kkb_query *query, const kkb_nodes *domains,
                   const kkb_nodes *sides)
{
    for (size_t i = 0; i < domains->count; i++)
        kkb_translator_expect(t, domains->items[i]);
    for (size_t i = 0; i < sides->count; i++)
        kkb_translator_expect(t, sides->items[i]);
    for (size_t i = 0; i < domains->count; i++)
        kkb_translate_domain(t, domains->items[i]);
    kkb_terms claim = {0};
    for (size_t i = 0; i + 1 < sides->count; i++)
        add_link(&claim, t, sides->items + i, query->chain.relations[i + query->has_label],
                 kkb_query_holds_where_defined(query));
    kkb_script_assert(&t->script, KKB_TERM(&t->script, KKB_SMT_BOOL, "(not $0)",
                                           kkb_terms_conjunction(&t->script, &claim)));
    kkb_terms_clear(&claim);
}

static void put_heading(kkb_buffer *out, const kkb_query *query)
{
    kkb_buffer line = {0};
    kkb_put_chain(&line, &query->chain, KKB_AS_TEXT);
    kkb_put(&line, query->range_count ? " at " : "");
    kkb_put_bindings(&line, query, first_row);
    kkb_put(out, "; ");
    kkb_put_one_line(out, line.data, line.data + line.length);
    kkb_put(out, kkb_query_holds_where_defined(query)
                     ? "\n; unsat: true where both sides are defined. sat: false somewhere.\n"
                     : "\n; unsat: true on the whole domain. sat: false or undefined somewhere.\n");
    kkb_buffer_clear(&line);
}

kkb_status kkb_put_smtlib(kkb_buffer *out, const kkb_query *query, kkb_error *error)
{
    KKB_TRY(refuse_other_questions(query, error));
    kkb_translator t = {.graph = kkb_graph_new(query->scope.graph), .error = error};
    kkb_nodes domains = {0};
    kkb_nodes sides = {0};
    kkb_query_domains_at(&domains, t.graph, query, first_row);
    for (size_t i = query->has_label; i < query->chain.count; i++)
        kkb_nodes_push(&sides,
                       kkb_query_at(t.graph, query, first_row, query->chain.sides[i].value));
    for (size_t i = 0; i < sides.count && t.status == KKB_OK; i++)
        t.status = kkb_check_size(sides.items[i], error);
    if (t.status == KKB_OK)
        t.status = refuse_bad_domains(t.graph, query, &domains, error);
    if (t.status == KKB_OK)
        negate(&t, query, &domains, &sides);
    if (t.status == KKB_OK) {
        put_heading(out, query);
        kkb_put_script(out, &t.script);
    }
    kkb_nodes_clear(&sides);
    kkb_nodes_clear(&domains);
    kkb_translator_clear(&t);
    kkb_graph_free(t.graph);
    return t.status;
}
