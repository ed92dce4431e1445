/* Points of a step's domain. Most steps of a paper need context, and one point shows that. */
#include "audit/trial.h"
#include "base/memory.h"
#include "eval/point.h"
#include "formula/build.h"
#include "formula/domain.h"

enum { PRECISION = 191, WORK = 200000 };

/* A positive number. The first sample is easy to try by hand; the others are special to no formula,
   and are large, small or mixed, in rising or in falling order. */
static const kkb_node *magnitude(kkb_graph *g, int sample, size_t axis, size_t count,
                                 bool is_integer)
{
    static const long primes[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53};
    enum { PRIMES = KKB_COUNT(primes), PLAIN = 4 };
    size_t rank = sample % 2 ? count - 1 - axis : axis;
    long prime = primes[(rank + (sample ? PLAIN + (size_t)sample / 2 : 0)) % PRIMES];
    bool is_small = sample == 2 || sample == 3 || (sample >= 4 && (axis + (size_t)sample / 2) % 2);
    if (is_integer)
        return kkb_integer(g, sample >= 6 ? 2 * prime : prime);
    if (is_small)
        return kkb_div(g, kkb_integer(g, sample == 3 ? prime - 2 : 1),
                       kkb_integer(g, sample >= 6 ? 10 * prime : prime));
    return kkb_integer(g, prime);
}

/* The point of the domain at that magnitude. */
static const kkb_node *place(kkb_graph *g, const kkb_node *domain, const kkb_node *size,
                             bool is_negative)
{
    const kkb_node *lo = domain->args[1];
    const kkb_node *hi = domain->args[2];
    const kkb_node *x = size;
    if (lo->op != KKB_OP_INFINITY && hi->op != KKB_OP_INFINITY)
        x = kkb_add(g, lo, kkb_div(g, kkb_sub(g, hi, lo), kkb_add(g, size, kkb_integer(g, 1))));
    else if (lo->op != KKB_OP_INFINITY)
        x = kkb_is_integer(lo, 1) && domain->tag & KKB_INTEGERS ? size : kkb_add(g, lo, size);
    else if (hi->op != KKB_OP_INFINITY)
        x = kkb_sub(g, hi, size);
    else if (is_negative)
        x = kkb_neg(g, size);
    return domain->tag & KKB_INTEGERS ? kkb_apply(g, KKB_OP_CEIL, x) : x;
}

const kkb_node *kkb_at_sample(const kkb_trial *t, const kkb_node *node, const kkb_sample *point)
{
    return kkb_substitute(t->scope.graph, node, point->variables.items, point->values.items,
                          point->values.count);
}

kkb_signs kkb_signs_at(const kkb_trial *t, const kkb_node *node, const kkb_sample *point)
{
    kkb_budget budget = {.work = WORK};
    kkb_context context = t->context;
    kkb_error ignored;
    kkb_interval range;
    context.budget = &budget;
    context.identify = NULL;
    node = kkb_at_sample(t, node, point);
    if (!kkb_is_constant(node) || node->op == KKB_OP_TOO_LARGE)
        return 0;
    kkb_interval_init(&range, 63);
    kkb_point *value = kkb_point_new(t->scope.graph, &context, node, NULL);
    kkb_point_set_effort(value, PRECISION);
    bool is_found =
        kkb_point_enclose(&range, value, node->binders ? 63 : PRECISION, &ignored) == KKB_OK;
    kkb_signs signs = is_found ? kkb_interval_signs(&range) : 0;
    kkb_point_free(value);
    kkb_interval_clear(&range);
    return signs;
}

static void sample_clear(kkb_sample *point)
{
    kkb_nodes_clear(&point->variables);
    kkb_nodes_clear(&point->values);
    *point = (kkb_sample){0};
}

/* False if it misses the domain. */
static bool make_sample(kkb_sample *point, const kkb_trial *t, const kkb_nodes *domains, int sample)
{
    kkb_graph *g = t->scope.graph;
    for (size_t i = 0; i < domains->count; i++) {
        const kkb_node *domain = kkb_at_sample(t, domains->items[i], point);
        if (domain->op != KKB_OP_DOMAIN)
            return false;
        const kkb_node *size = magnitude(g, sample, i, domains->count, domain->tag & KKB_INTEGERS);
        kkb_nodes_push(&point->variables, domain->args[0]);
        kkb_nodes_push(
            &point->values,
            place(g, domain, size, sample == 5 || (sample >= 6 && (i + (size_t)sample) % 2)));
        kkb_condition conditions[KKB_MAX_CONDITIONS];
        for (int j = kkb_domain_conditions(conditions, g, domain); j-- > 0;) {
            kkb_signs signs = kkb_signs_at(t, conditions[j].s, point);
            if (!signs || !kkb_signs_within(signs, conditions[j].accepted))
                return false;
        }
    }
    return true;
}

void kkb_try_samples(kkb_sampling *out, const kkb_trial *t, const kkb_nodes *domains, bool is_brief)
{
    const kkb_node *difference = kkb_sub(t->scope.graph, t->sides[0], t->sides[1]);
    *out = (kkb_sampling){0};
    for (int i = 0; i < (domains->count ? KKB_SAMPLES : 1) && !(is_brief && out->fails); i++) {
        kkb_sample point = {0};
        kkb_signs signs =
            make_sample(&point, t, domains, i) ? kkb_signs_at(t, difference, &point) : 0;
        out->holds += (signs & t->relation) != 0;
        out->ties += i && signs & t->relation;
        if (signs && !(signs & t->relation)) {
            kkb_sample *kept = &out->failures[out->fails++ > 0];
            sample_clear(kept);
            *kept = point;
        } else {
            sample_clear(&point);
        }
    }
}

void kkb_sampling_clear(kkb_sampling *sampling)
{
    sample_clear(&sampling->failures[0]);
    sample_clear(&sampling->failures[1]);
    *sampling = (kkb_sampling){0};
}

bool kkb_seems_to_hold(const kkb_audit *audit, const kkb_step *step)
{
    kkb_trial trial;
    kkb_sampling sampling = {0};
    kkb_nodes domains = {0};
    kkb_error ignored;
    if (!step->defined.claim)
        return false;
    bool is_read = kkb_trial_init(&trial, audit, step, &step->defined, 0, &ignored) == KKB_OK;
    if (is_read) {
        kkb_trial_domains(&domains, &trial, KKB_ANY_COUNT);
        kkb_try_samples(&sampling, &trial, &domains, true);
    }
    bool does = is_read && sampling.holds && !sampling.fails;
    kkb_sampling_clear(&sampling);
    kkb_nodes_clear(&domains);
    kkb_trial_clear(&trial);
    return does;
}
