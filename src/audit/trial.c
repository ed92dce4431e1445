#include "audit/trial.h"

#include <string.h>

#include "audit/reading.h"
#include "eval/point.h"
#include "eval/query/counter.h"
#include "formula/build.h"
#include "formula/domain.h"
#include "formula/lower.h"
#include "formula/parse/parse.h"
#include "formula/vocabulary.h"

static const kkb_node *infinity(const kkb_trial *t, int sign)
{
    return kkb_leaf(t->scope.graph, KKB_OP_INFINITY, sign);
}

/* NULL if it cannot be read. */
static const kkb_node *value_of(const kkb_trial *t, const char *text, int base)
{
    kkb_buffer based = {0};
    kkb_formula formula;
    kkb_error ignored;
    kkb_put_with_base(&based, text, base);
    bool is_read =
        kkb_parse_formula(&formula, &t->scope, kkb_span_of(based.data), &ignored) == KKB_OK;
    const kkb_node *value = is_read ? kkb_lower(t->scope.graph, formula.value) : NULL;
    kkb_formula_clear(&formula);
    kkb_buffer_clear(&based);
    return value;
}

static void add_stated(kkb_trial *t, const kkb_masked_range *range, int base)
{
    const kkb_node *x = range->name ? value_of(t, range->name, base) : NULL;
    const kkb_node *lo = range->ends[0] ? value_of(t, range->ends[0], base) : infinity(t, -1);
    const kkb_node *hi = range->ends[1] ? value_of(t, range->ends[1], base) : infinity(t, 1);
    if (!x || x->op != KKB_OP_VARIABLE || !lo || !hi) {
        t->is_quantified = false;
    } else if (!kkb_domain_of(&t->stated, x)) {
        kkb_nodes_push(&t->stated, kkb_domain(t->scope.graph, x, lo, hi, range->flags));
        if (range->is_literal)
            kkb_nodes_push(&t->literal, x);
    }
}

static kkb_status add_commented(kkb_trial *t, kkb_error *error)
{
    kkb_nodes read = {0};
    kkb_formula notes = {0};
    kkb_status status =
        kkb_parse_domains(&read, &notes, &t->scope, kkb_span_of(t->step->over), error);
    for (size_t i = 0; i < read.count && status == KKB_OK; i++) {
        const kkb_node *domain;
        status = kkb_expand(&domain, t->scope.graph, read.items[i], error);
        if (status == KKB_OK) {
            kkb_nodes_push(&t->stated, kkb_lower(t->scope.graph, domain));
            kkb_nodes_push(&t->literal, domain->args[0]);
        }
    }
    kkb_formula_clear(&notes);
    kkb_nodes_clear(&read);
    t->is_comment_bad = status != KKB_OK;
    return status;
}

/* The ends of a domain bring their unknowns. One that bounds an unknown from the other side, as
   n in "k \le n" does, is a condition that no sample would keep. */
static void gather_unknowns(kkb_trial *t, size_t commented)
{
    kkb_nodes used = {0};
    bool is_commented = true;
    for (size_t i = 0; i < t->unknowns.count; i++) {
        const kkb_node *domain = kkb_domain_of(&t->stated, t->unknowns.items[i]);
        is_commented &= domain && (size_t)kkb_nodes_find(&t->stated, domain) < commented;
        t->is_quantified &= domain != NULL;
        if (domain) {
            kkb_nodes_push(&used, domain);
            kkb_free_variables(&t->unknowns, domain);
        }
    }
    for (size_t i = commented; i < t->stated.count; i++)
        t->is_quantified &= kkb_nodes_find(&used, t->stated.items[i]) >= 0 ||
                            (kkb_is_constant(t->stated.items[i]->args[1]) &&
                             kkb_is_constant(t->stated.items[i]->args[2]));
    t->is_quantified |= is_commented && commented;
    kkb_error ignored;
    if (kkb_domains_sort(&used, &ignored) != KKB_OK) {
        used.count = 0;
        t->is_quantified = false;
    }
    kkb_nodes_clear(&t->stated);
    t->stated = used;
}

static kkb_status read_domains(kkb_trial *t, int base, kkb_error *error)
{
    t->is_quantified = t->reading->is_quantified;
    if (t->step->over)
        KKB_TRY(add_commented(t, error));
    size_t commented = t->stated.count;
    for (size_t i = 0; i < t->reading->range_count; i++)
        add_stated(t, &t->reading->ranges[i], base);
    for (int i = 0; i < 2; i++)
        KKB_TRY(kkb_implied_domains(&t->stated, t->scope.graph, t->chain.sides[i].read, error));
    gather_unknowns(t, commented);
    return KKB_OK;
}

kkb_status kkb_trial_init(kkb_trial *t, const kkb_audit *audit, const kkb_step *step,
                          const kkb_reading *reading, int base, kkb_error *error)
{
    *t = (kkb_trial){step, reading, *audit->context,
                     .scope = kkb_masked_scope(&reading->masking, &audit->scope)};
    t->context.deadline = 0;
    t->context.sixteenths = 1;
    kkb_put_with_base(&t->text, reading->claim, base);
    KKB_TRY(kkb_parse_chain(&t->chain, &t->scope, kkb_span_of(t->text.data), error));
    if (t->chain.count != 2)
        return KKB_FAIL(error, KKB_INVALID, "it is not one relation");
    t->relation = t->chain.relations[0];
    for (int i = 0; i < 2; i++) {
        t->sides[i] = kkb_lower(t->scope.graph, t->chain.sides[i].value);
        KKB_TRY(kkb_check_size(t->sides[i], error));
        kkb_free_variables(&t->unknowns, t->sides[i]);
    }
    return read_domains(t, base, error);
}

void kkb_trial_clear(kkb_trial *t)
{
    kkb_chain_clear(&t->chain);
    kkb_buffer_clear(&t->text);
    kkb_nodes_clear(&t->unknowns);
    kkb_nodes_clear(&t->stated);
    kkb_nodes_clear(&t->literal);
    kkb_masked_scope_clear(&t->scope);
}

const kkb_unknown *kkb_trial_unknown(const kkb_trial *t, const kkb_node *variable)
{
    int position = kkb_nodes_find(&t->scope.variables, variable);
    return position < 0 ? NULL : &t->reading->masking.unknowns[position];
}

/* The integers that `check` would take for it, or NULL. */
static const kkb_node *customary(const kkb_trial *t, const kkb_nodes *others, const kkb_node *x)
{
    const kkb_query query = {.scope = t->scope, .chain = t->chain, .domains = *others};
    return kkb_customary_domain(&query, x);
}

static bool is_taken_whole(const kkb_trial *t, const kkb_node *domain, kkb_assumption assumed)
{
    const kkb_node *x = domain->args[0];
    const kkb_unknown *unknown = kkb_trial_unknown(t, x);
    const char *name = x->data;
    if (assumed < KKB_ANY_COUNT)
        return false;
    if (customary(t, &t->stated, x))
        return true;
    bool is_ray = domain->args[2]->op == KKB_OP_INFINITY || domain->args[2]->has_variable;
    if (!is_ray || (unknown && unknown->is_compound))
        return false;
    return kkb_looks_integer(name) ||
           (assumed == KKB_ANY_WHOLE && (!kkb_looks_real(name) || *name == 'D') &&
            !strchr("abcpquvw", *name) &&
            !(domain->tag & KKB_OPEN_LO && kkb_is_integer(domain->args[1], 0)));
}

static const kkb_node *assume(const kkb_trial *t, const kkb_node *domain, kkb_assumption assumed)
{
    kkb_graph *g = t->scope.graph;
    const kkb_node *lo = domain->args[1];
    const kkb_node *hi = domain->args[2];
    int flags = domain->tag;
    const kkb_unknown *unknown = kkb_trial_unknown(t, domain->args[0]);
    if (kkb_nodes_find(&t->literal, domain->args[0]) >= 0 || (unknown && unknown->has_direction))
        return domain;
    /* "For x < 1" may leave out that x is positive, or mean what it says. So that is not assumed
       for a proof, but a counterexample must keep to it; likewise to 1 as a bound on epsilon. */
    bool is_given = t->reading->is_quantified && kkb_domain_of(&t->stated, domain->args[0]);
    if (assumed == KKB_ANY_WHOLE && hi->op == KKB_OP_INFINITY && kkb_is_integer(lo, 0) &&
        !(flags & KKB_INTEGERS) && kkb_is_among(domain->args[0]->data, "epsilon delta p q"))
        hi = kkb_integer(g, 1);
    if (assumed >= (is_given ? KKB_ANY_WHOLE : KKB_ANY_POSITIVE) && lo->op == KKB_OP_INFINITY &&
        (hi->op == KKB_OP_INFINITY || hi->has_variable ||
         kkb_constant_is(g, &t->context, hi, KKB_POSITIVE)))
        lo = kkb_integer(g, 0);
    flags |= is_taken_whole(t, domain, assumed) ? KKB_INTEGERS : 0;
    if (flags & KKB_INTEGERS && flags & KKB_OPEN_LO && kkb_is_integer(lo, 0)) {
        lo = kkb_integer(g, 1);
        flags &= ~KKB_OPEN_LO;
    }
    return kkb_domain(g, domain->args[0], lo, hi, flags);
}

void kkb_trial_domains(kkb_nodes *out, const kkb_trial *t, kkb_assumption assumed)
{
    kkb_graph *g = t->scope.graph;
    kkb_error ignored;
    for (size_t i = 0; i < t->stated.count; i++)
        kkb_nodes_push(out, assume(t, t->stated.items[i], assumed));
    for (size_t i = 0; i < t->unknowns.count; i++) {
        const kkb_node *x = t->unknowns.items[i];
        if (kkb_domain_of(&t->stated, x))
            continue;
        const kkb_node *any =
            assume(t, kkb_domain(g, x, infinity(t, -1), infinity(t, 1), 0), assumed);
        const kkb_node *usual = assumed >= KKB_ANY_COUNT ? customary(t, out, x) : NULL;
        bool is_narrower = usual && (usual->args[1]->has_variable || usual->args[2]->has_variable);
        kkb_nodes_push(out, is_narrower ? usual : any);
        if (is_narrower && kkb_domains_sort(out, &ignored) != KKB_OK)
            out->items[kkb_nodes_find(out, usual)] = any;
    }
    kkb_domains_sort(out, &ignored);
}
