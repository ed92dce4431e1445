/* Points of a step's domain. Most steps of a paper need context, and one point shows that. */
#include <stdint.h>

#include "audit/trial.h"
#include "base/memory.h"
#include "eval/point.h"
#include "formula/build.h"
#include "formula/domain.h"

enum { SAMPLES = 96, PRECISION = 191, WORK = 200000 };

/* A positive number. The first sample is easy to try by hand. The next are special to no formula:
   large or small, in rising or in falling order. */
static const kkb_node *magnitude(kkb_graph *g, int sample, size_t axis, size_t count,
                                 bool is_integer)
{
    static const long primes[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53};
    enum { PLAIN = 4 };
    size_t rank = sample % 2 ? count - 1 - axis : axis;
    long prime = primes[(rank + (sample ? PLAIN + (size_t)sample / 2 : 0)) % KKB_COUNT(primes)];
    bool is_small = sample == 2 || sample == 3 || (sample >= 4 && (axis + (size_t)sample / 2) % 2);
    if (is_integer || !is_small)
        return kkb_integer(g, is_integer && sample >= 6 ? 2 * prime : prime);
    return kkb_div(g, kkb_integer(g, sample == 3 ? prime - 2 : 1), kkb_integer(g, prime));
}

/* Each sample and axis has bits of its own, and the same on every machine. */
static uint32_t scramble(int sample, size_t axis)
{
    uint32_t bits = (uint32_t)sample * 64 + (uint32_t)axis;
    for (int i = 0; i < 3; i++)
        bits = (bits ^ bits >> 15) * 2654435761U;
    return bits >> 8;
}

/* An inequality that needs context often fails only where its unknowns differ in order of size. */
static const kkb_node *scattered(kkb_graph *g, uint32_t bits, bool is_integer)
{
    static const long integers[] = {1, 1, 2, 3, 4, 6, 9, 16, 40, 150};
    static const long scales[] = {-6, -3, -2, -1, -1, 0, 0, 1, 2, 3};
    if (is_integer)
        return kkb_integer(g, integers[bits % KKB_COUNT(integers)]);
    return kkb_mul(g, kkb_integer(g, 1 + bits / 16 % 9),
                   kkb_integer_power(g, 10, scales[bits % KKB_COUNT(scales)]));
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

const kkb_node *kkb_at_probe(const kkb_trial *t, const kkb_node *node, const kkb_probe *point)
{
    return kkb_substitute(t->scope.graph, node, point->variables.items, point->values.items,
                          point->values.count);
}

kkb_signs kkb_signs_at(const kkb_trial *t, const kkb_node *node, const kkb_probe *point)
{
    kkb_budget budget = {.work = WORK};
    kkb_context context = t->context;
    kkb_error ignored;
    kkb_interval range;
    context.budget = &budget;
    context.identify = NULL;
    node = kkb_at_probe(t, node, point);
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

void kkb_probe_clear(kkb_probe *point)
{
    kkb_nodes_clear(&point->variables);
    kkb_nodes_clear(&point->values);
    *point = (kkb_probe){0};
}

bool kkb_make_probe(kkb_probe *point, const kkb_trial *t, const kkb_nodes *domains, int sample)
{
    kkb_graph *g = t->scope.graph;
    for (size_t i = 0; i < domains->count; i++) {
        const kkb_node *domain = kkb_at_probe(t, domains->items[i], point);
        if (domain->op != KKB_OP_DOMAIN)
            return false;
        bool is_integer = domain->tag & KKB_INTEGERS;
        uint32_t bits = scramble(sample, i);
        const kkb_node *size = sample < KKB_TYPICAL_SAMPLES
                                   ? magnitude(g, sample, i, domains->count, is_integer)
                                   : scattered(g, bits, is_integer);
        kkb_nodes_push(&point->variables, domain->args[0]);
        kkb_nodes_push(&point->values,
                       place(g, domain, size, sample == 5 || (sample > 5 && bits >> 20 & 1)));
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
    *out = (kkb_sampling){.domains = domains};
    int count = !domains->count                                  ? 1
                : difference->binders || t->relation == KKB_ZERO ? KKB_TYPICAL_SAMPLES
                                                                 : SAMPLES;
    for (int i = 0; i < count && !(is_brief && out->fails); i++) {
        kkb_probe point = {0};
        kkb_signs signs =
            kkb_make_probe(&point, t, domains, i) ? kkb_signs_at(t, difference, &point) : 0;
        out->holds += (signs & t->relation) != 0;
        out->ties += i && signs & t->relation;
        if (signs && !(signs & t->relation) && !out->fails++)
            out->failure = point;
        else
            kkb_probe_clear(&point);
    }
}

void kkb_sampling_clear(kkb_sampling *sampling)
{
    kkb_probe_clear(&sampling->failure);
    *sampling = (kkb_sampling){0};
}

bool kkb_seems_to_hold(const kkb_audit *audit, const kkb_step *step, const kkb_reading *reading)
{
    kkb_trial trial;
    kkb_sampling sampling = {0};
    kkb_nodes domains = {0};
    kkb_error ignored;
    if (!reading->claim)
        return false;
    bool is_read = kkb_trial_init(&trial, audit, step, reading, 0, &ignored) == KKB_OK;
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
