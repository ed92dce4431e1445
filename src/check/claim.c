/* A claim is each link of its chain at each row of its grid. */
#include "check/claim.h"

#include <limits.h>
#include <string.h>

#include "base/text.h"
#include "check/blame.h"
#include "eval/query/counter.h"
#include "eval/query/undeclared.h"
#include "formula/print.h"
#include "formula/vocabulary.h"

static void put_scope(kkb_buffer *out, const kkb_query *query)
{
    if (query->rows > 1)
        kkb_put_format(out, "only the %zu points ", query->rows);
    for (size_t i = 0; i < query->range_count; i++) {
        kkb_put(out, i ? " " : "");
        kkb_put_one_line(out, query->ranges[i].span.begin, query->ranges[i].span.end);
    }
    for (size_t i = 0; i < query->domains.count; i++) {
        const kkb_node *domain = query->domains.items[i];
        kkb_put(out, i ? ", " : query->range_count ? "; all " : "all ");
        for (size_t j = 0; j < query->over.count; j++)
            if (query->over.items[j]->args[0] == domain->args[0])
                domain = query->over.items[j];
        kkb_put_formula(out, domain, KKB_AS_TEXT);
    }
    kkb_put(out, kkb_query_holds_where_defined(query) ? " where both sides are defined"
                 : out->length                        ? ""
                                                      : "no variables");
}

static kkb_status check_digits(kkb_finding *out, kkb_link link, const kkb_formula *sides,
                               kkb_error *error)
{
    const kkb_formula *literal = sides[1].is_literal && !sides[0].digits_of ? &sides[1] : &sides[0];
    if (!literal->is_literal)
        return KKB_FAIL_AT(error, sides[1].span, sides[1].span.begin,
                           "an approximation needs printed "
                           "digits on one side, such as 1.2071; compare formulas with = or <");
    if (literal == &sides[0]) {
        link.left = link.right;
        link.right = literal->value;
    }
    if (!kkb_is_constant(link.left))
        return KKB_FAIL_AT(error, literal->span, literal->span.begin,
                           "digits can be claimed of one "
                           "number only; give each variable a value");
    return kkb_check_digits(out, &link, literal, error);
}

static kkb_status check_link(kkb_finding *out, const kkb_query *query, size_t index,
                             const size_t *indices, long digits, kkb_error *error)
{
    const kkb_formula sides[] = {*kkb_chain_side(&query->chain, index, false),
                                 *kkb_chain_side(&query->chain, index, true)};
    kkb_graph *graph = kkb_graph_new(query->scope.graph);
    kkb_budget watch = kkb_budget_of(LONG_MAX, query->context->deadline);
    kkb_context context = *query->context;
    context.budget = &watch;
    kkb_link link = {graph,
                     &context,
                     kkb_query_at(graph, query, indices, sides[0].value),
                     kkb_query_at(graph, query, indices, sides[1].value),
                     query->chain.relations[index],
                     .digits = digits};
    kkb_fault fault = {0};
    kkb_nodes domains = {0};
    kkb_query_domains_at(&domains, graph, query, indices);
    bool is_constant = kkb_is_constant(link.left) && kkb_is_constant(link.right);
    kkb_status status = KKB_OK;
    if (link.relation == KKB_APPROXIMATELY)
        status = check_digits(out, link, sides, error);
    else if (is_constant)
        status = kkb_check_at_point(out, &link, error);
    /* Even between numbers, a counterexample needs a point of the domain. */
    if (link.relation != KKB_APPROXIMATELY &&
        (!is_constant || (status == KKB_OK && out->verdict == KKB_REFUTED && domains.count))) {
        kkb_buffer_truncate(&out->detail, 0);
        status = kkb_check_on_domain(out, &fault, &link, &domains,
                                     kkb_query_holds_where_defined(query), error);
    }
    if (status == KKB_UNDEFINED && fault.truth != KKB_HOLDS) {
        kkb_blame_fault(error, graph, query, sides, indices, &fault);
    } else if (status == KKB_UNDEFINED || status == KKB_LIMIT) {
        kkb_error left;
        kkb_signs ignored;
        bool blames_right =
            kkb_is_constant(link.left) &&
            kkb_constant_sign(&ignored, graph, query->context, link.left, &left) != status;
        kkb_query_blame(error, query, &sides[blames_right], indices);
    }
    out->was_short = watch.was_short;
    kkb_nodes_clear(&domains);
    kkb_graph_free(graph);
    return status;
}

static void put_place(kkb_buffer *out, const kkb_query *query, size_t link, const size_t *indices)
{
    if (query->chain.count > 2)
        kkb_put_format(out, "relation %zu: ", link + 1);
    if (query->range_count) {
        kkb_put(out, "at ");
        kkb_put_bindings(out, query, indices);
        kkb_put(out, ": ");
    }
}

/* The weakest part speaks for the claim. Parts that are proved, or agree, in different ways each
   have their say once. */
static void merge(kkb_finding *out, const kkb_finding *part, const kkb_query *query, size_t link,
                  const size_t *indices)
{
    const char *detail = kkb_buffer_text(&part->detail);
    out->was_short |= part->verdict == KKB_NOT_DECIDED && part->was_short;
    bool is_weaker = part->verdict > out->verdict;
    if (is_weaker)
        kkb_buffer_truncate(&out->detail, 0);
    else if (part->verdict != out->verdict || part->verdict > KKB_AGREES ||
             strstr(kkb_buffer_text(&out->detail), detail))
        return;
    out->verdict = part->verdict;
    if (part->verdict > KKB_AGREES)
        put_place(&out->detail, query, link, indices);
    else if (out->detail.length)
        kkb_put(&out->detail, "; ");
    kkb_put(&out->detail, detail);
}

static kkb_status check_row(kkb_finding *out, const kkb_query *query, size_t row, long digits,
                            kkb_error *error)
{
    size_t indices[KKB_MAX_VARIABLES];
    kkb_query_indices(indices, query, row);
    kkb_status status = KKB_OK;
    for (size_t i = query->has_label;
         i + 1 < query->chain.count && status == KKB_OK && out->verdict != KKB_REFUTED; i++) {
        kkb_finding part = {0};
        status = check_link(&part, query, i, indices, digits, error);
        if (status == KKB_UNDECIDED) {
            part.verdict = KKB_NOT_DECIDED;
            kkb_put_bytes(&part.detail, error->message, strcspn(error->message, "\n"));
            status = KKB_OK;
        }
        bool fails = status == KKB_UNDEFINED || (status == KKB_OK && part.verdict == KKB_REFUTED);
        if (fails && kkb_refuse_doubtful_names(query, i, error) != KKB_OK)
            status = KKB_INVALID;
        if (status == KKB_OK) {
            merge(out, &part, query, i, indices);
        } else if (query->rows > 1) {
            kkb_put_bindings(&part.scope, query, indices);
            kkb_error_prefix(error, "at %.200s: ", part.scope.data);
        }
        kkb_finding_clear(&part);
    }
    return status;
}

static void stop_early(kkb_finding *out, const kkb_query *query, size_t done)
{
    out->was_short = true;
    if (out->verdict == KKB_NOT_DECIDED)
        return;
    out->verdict = KKB_NOT_DECIDED;
    kkb_buffer_truncate(&out->detail, 0);
    kkb_put_format(&out->detail, "the time ran out after %zu of the %zu points", done, query->rows);
}

static kkb_status check_rows(kkb_finding *out, const kkb_query *query, long digits,
                             kkb_error *error)
{
    kkb_span first = query->chain.sides[0].span;
    if (query->chain.count < 2)
        return KKB_FAIL_AT(error, first, first.end,
                           "a claim needs a relation here: =, <, <=, >, >=, != or ~");
    out->verdict = KKB_PROVED;
    put_scope(&out->scope, query);
    for (size_t row = 0; row < query->rows && out->verdict != KKB_REFUTED; row++) {
        KKB_TRY(check_row(out, query, row, digits, error));
        if (out->verdict != KKB_REFUTED && row + 1 < query->rows &&
            kkb_is_past(query->context->deadline)) {
            stop_early(out, query, row + 1);
            break;
        }
    }
    if (query->has_label)
        kkb_put_format(&out->detail, "; %s is read as a label",
                       (const char *)query->chain.sides[0].read->data);
    return KKB_OK;
}

static void copy_restricted(kkb_nodes *out, const kkb_nodes *domains, const kkb_query *query)
{
    *out = (kkb_nodes){0};
    for (size_t i = 0; i < domains->count; i++)
        kkb_nodes_push(out, domains->items[i]);
    for (size_t i = 0; i < query->counters.count; i++)
        kkb_restrict_to_integers(out, query->scope.graph, query->counters.items[i]);
}

/* "For all k >= 1" hardly means k = 3/2. A proof for the reals serves both readings, and so does a
   counterexample among the integers. Any other verdict says what it assumes. */
kkb_status kkb_check(kkb_finding *out, const kkb_query *query, long digits, kkb_error *error)
{
    kkb_status status = check_rows(out, query, digits, error);
    if (!query->counters.count || (status == KKB_OK && out->verdict == KKB_PROVED))
        return status;
    bool fails = status == KKB_UNDEFINED || (status == KKB_OK && out->verdict == KKB_REFUTED);
    kkb_query integers = *query;
    copy_restricted(&integers.domains, &query->domains, query);
    copy_restricted(&integers.over, &query->over, query);
    kkb_finding_clear(out);
    *out = (kkb_finding){0};
    status = check_rows(out, &integers, digits, error);
    out->assumes_integers = out->verdict != KKB_REFUTED;
    if (out->assumes_integers) {
        kkb_put(&out->detail, "; ");
        kkb_put_formulas(&out->detail, &query->counters, KKB_AS_TEXT);
        kkb_put(&out->detail,
                query->counters.count > 1 ? " are read as integers" : " is read as an integer");
        kkb_put(&out->detail, fails ? ", and for real values the claim fails" : "");
    }
    kkb_nodes_clear(&integers.domains);
    kkb_nodes_clear(&integers.over);
    return status;
}

/* Whether a definition below the claim takes a name that means something else above it. */
static bool is_redefined_below(const kkb_definition *d, const kkb_definitions *visible,
                               size_t below)
{
    const kkb_definitions above = {visible->items, visible->count - below};
    const kkb_definition *earlier = kkb_definitions_find(&above, d->name);
    char stem[KKB_MAX_NAME + 1] = {0};
    memcpy(stem, d->name, strcspn(d->name, "_0123456789"));
    bool may_be_variable = !d->parameters.count && (!stem[1] || kkb_greek_named(stem));
    return earlier != d && (earlier || may_be_variable || kkb_builtin_named(d->name));
}

static kkb_status refuse_later_meanings(const kkb_formula *formula, const kkb_definitions *visible,
                                        const kkb_claim_text *claim, kkb_error *error)
{
    for (size_t i = 0; i < formula->place_count && claim->below; i++) {
        const kkb_place *place = &formula->places[i];
        const kkb_definition *d = place->read->op == KKB_OP_CALL ? place->read->data : NULL;
        if (d && is_redefined_below(d, visible, claim->below))
            return KKB_FAIL_AT(error, claim->statement, place->at,
                               "%s is defined below this claim, and may mean something else here; "
                               "move the definition up, or rename it",
                               d->name);
    }
    return KKB_OK;
}

kkb_status kkb_claim_read(kkb_query *query, kkb_definitions *visible, const kkb_sheet *sheet,
                          const kkb_claim_text *claim, const kkb_context *context, kkb_error *error)
{
    *visible = (kkb_definitions){sheet->definitions.items, claim->visible};
    kkb_query_init(query, sheet->graph, visible, context);
    if (claim->grid.begin && claim->grid.begin == claim->grid.end)
        return KKB_FAIL_AT(error, claim->grid, claim->grid.begin,
                           "values are missing here; write for m=1..5");
    KKB_TRY(kkb_query_bind_all(query, claim->grid, error));
    if (claim->over.begin)
        KKB_TRY(kkb_query_add_domains(query, claim->over, error));
    KKB_TRY(kkb_query_set_chain(query, claim->statement, error));
    KKB_TRY(refuse_later_meanings(&query->in_domains, visible, claim, error));
    for (size_t i = 0; i < query->chain.count; i++)
        KKB_TRY(refuse_later_meanings(&query->chain.sides[i], visible, claim, error));
    return kkb_query_finish(query, KKB_QUANTIFIED, error);
}
