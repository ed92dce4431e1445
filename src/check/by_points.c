/* A relation at points of its domain: every point of a small domain, else samples, which can refute
   or agree but never prove. */
#include <string.h>

#include "base/memory.h"
#include "check/obligation.h"
#include "check/samples.h"
#include "formula/build.h"
#include "formula/print.h"

enum { SAMPLES = 24, MOST_POINTS = 256, LONGEST_WITNESS = 400 };

static const kkb_node *at(const obligation *q, const kkb_witness *point, const kkb_node *node)
{
    return kkb_substitute(q->link->graph, node, q->space.variables, point->at,
                          (size_t)q->space.dimension);
}

/* Terms may cancel although they have no value. */
static bool is_zero_by_algebra(const kkb_link *link, const kkb_node *s)
{
    if (!kkb_cancels(link->graph, link->context, s))
        return false;
    kkb_error ignored;
    kkb_interval range;
    kkb_interval_init(&range, 63);
    kkb_point *value = kkb_point_new(link->graph, link->context, s, NULL);
    bool is_defined = kkb_point_enclose(&range, value, 63, &ignored) == KKB_OK;
    kkb_point_free(value);
    kkb_interval_clear(&range);
    return is_defined;
}

static bool is_inside(const obligation *q, const kkb_witness *point)
{
    for (size_t i = 0; i < q->domains->count; i++) {
        kkb_condition conditions[KKB_MAX_CONDITIONS];
        for (int j = kkb_domain_conditions(conditions, q->link->graph, q->domains->items[i]);
             j-- > 0;) {
            const kkb_node *s = at(q, point, conditions[j].s);
            if (!kkb_constant_is(q->link->graph, q->link->context, s, conditions[j].accepted) &&
                !(conditions[j].accepted & KKB_ZERO && is_zero_by_algebra(q->link, s)))
                return false;
        }
    }
    return true;
}

/* Exactly, so that the reader can try it. */
static void put_point(kkb_buffer *out, const obligation *q, const kkb_witness *point)
{
    for (int i = 0; i < q->space.dimension; i++) {
        const kkb_node *value = point->at[i];
        kkb_error ignored;
        if (value->op != KKB_OP_NUMBER &&
            kkb_constant_closed_form(&value, q->link->graph, q->link->context, value, &ignored) !=
                KKB_OK)
            value = point->at[i];
        kkb_put_format(out, "%s%s = ", i ? ", " : "at ", (const char *)q->space.variables[i]->data);
        kkb_put_formula(out, value, KKB_AS_COMPACT_TEXT);
    }
    kkb_put(out, ": ");
}

static kkb_status fail_at(const obligation *q, const kkb_witness *point, kkb_status status)
{
    kkb_buffer where = {0};
    *q->fault = (kkb_fault){KKB_FAILS, *point};
    put_point(&where, q, point);
    kkb_error_prefix(q->error, "the claim needs a narrower domain; %.*s", LONGEST_WITNESS,
                     where.data);
    kkb_buffer_clear(&where);
    return status;
}

static bool has_sum_or_integral(const kkb_node *node)
{
    kkb_nodes parts = {0};
    bool has = false;
    kkb_subformulas(&parts, &node, 1);
    for (size_t i = 0; i < parts.count; i++)
        has |= kkb_is_binder(parts.items[i]) && !kkb_is_search(parts.items[i]);
    kkb_nodes_clear(&parts);
    return has;
}

kkb_status kkb_try_point(kkb_verdict *verdict, obligation *q, const kkb_witness *point)
{
    *verdict = KKB_NOT_DECIDED;
    if (!is_inside(q, point))
        return KKB_OK;
    kkb_link link = *q->link;
    kkb_finding own = {0};
    kkb_context context = *link.context;
    context.identify = q->is_sampling ? NULL : context.identify; /* a tie is agreement enough */
    if (q->is_sampling && !context.sixteenths && has_sum_or_integral(q->difference))
        context.sixteenths = 2; /* far out, one may never end */
    link.context = &context;
    link.is_sample = q->is_sampling;
    link.left = at(q, point, link.left);
    link.right = at(q, point, link.right);
    kkb_status status = kkb_check_at_point(&own, &link, q->error);
    if (status == KKB_OK)
        *verdict = own.verdict;
    q->out->is_absolute |= own.is_absolute;
    if (*verdict == KKB_REFUTED) {
        q->out->verdict = KKB_REFUTED;
        put_point(&q->out->detail, q, point);
        kkb_put(&q->out->detail, own.detail.data);
    }
    kkb_finding_clear(&own);
    return status == KKB_UNDEFINED && !q->where_defined ? fail_at(q, point, status) : KKB_OK;
}

kkb_status kkb_count_samples(int *count, obligation *q, int enough)
{
    *count = 0;
    q->is_sampling = true;
    for (unsigned long i = 0; i < 4UL * SAMPLES && *count < enough && goes_on(q); i++) {
        kkb_witness point;
        kkb_verdict verdict;
        kkb_sample_inside(&point, &q->space, i);
        KKB_TRY(kkb_try_point(&verdict, q, &point));
        *count += verdict <= KKB_AGREES;
    }
    q->is_sampling = false;
    return KKB_OK;
}

kkb_status kkb_try_small_points(obligation *q)
{
    kkb_witness point = {0};
    kkb_verdict ignored;
    q->is_sampling = true;
    for (unsigned long i = 0; goes_on(q) && kkb_sample_small(&point, &q->space, i); i++)
        KKB_TRY(kkb_try_point(&ignored, q, &point));
    q->is_sampling = false;
    return KKB_OK;
}

/* A claim that is false is most often so at an end. */
static kkb_status count_ends(int *count, obligation *q)
{
    kkb_witness previous = {0};
    q->is_sampling = true;
    for (unsigned long i = 0; i < kkb_end_count(&q->space) && goes_on(q); i++) {
        kkb_witness point = {0};
        kkb_verdict verdict = KKB_NOT_DECIDED;
        kkb_sample_end(&point, &q->space, q->domains, i);
        if (memcmp(&point, &previous, sizeof point) != 0)
            KKB_TRY(kkb_try_point(&verdict, q, &point));
        *count += verdict <= KKB_AGREES;
        previous = point;
    }
    q->is_sampling = false;
    return KKB_OK;
}

static kkb_status by_samples(obligation *q)
{
    int count;
    KKB_TRY(kkb_count_samples(&count, q, SAMPLES));
    bool is_enough = count == SAMPLES;
    KKB_TRY(count_ends(&count, q));
    if (is_decided(q))
        return KKB_OK;
    if (q->has_suspect) {
        put_point(&q->out->detail, q, &q->suspect);
        kkb_put(&q->out->detail,
                "it seems to fail, or to have no unique value, but that could not be confirmed");
    } else if (q->link->relation == KKB_ZERO && is_enough && !is_late(q) &&
               (q->is_defined || q->difference->binders)) {
        q->out->verdict = KKB_AGREES;
        kkb_put(&q->out->detail, "the sides agree ");
        kkb_put_agreement(&q->out->detail, q->link->digits, false);
        kkb_put(&q->out->detail, q->out->is_absolute ? " (decimal places, near zero)" : "");
        kkb_put_format(&q->out->detail, ", at %d sample points only", count);
    } else {
        bool is_defined = q->is_defined || q->difference->binders;
        kkb_put(&q->out->detail,
                is_defined ? "no proof" : "no proof that both sides are defined throughout");
        kkb_put(&q->out->detail, q->link->context->budget->was_short ? " within the budget" : "");
        kkb_put_format(&q->out->detail, ", and no counterexample among %d sample points", count);
        if (q->obstacle.text[0])
            kkb_put_format(&q->out->detail, "; subdivision met %s", q->obstacle.text);
        if (q->covering.has_integers && !q->covering.holds && !q->covering.is_out_of_reach)
            kkb_put(&q->out->detail, "; no method decides every claim about integers");
    }
    return KKB_OK;
}

/* 0 unless the domain is a whole box of at most MOST_POINTS integer points. */
static long count_points(long sides[], const kkb_space *space)
{
    if (space->integers != kkb_bit(space->dimension) - 1 ||
        space->infinite_lo | space->infinite_hi || space->requirement_count)
        return 0;
    long count = 1;
    mpz_t width;
    mpz_init(width);
    for (int i = 0; i < space->dimension; i++) {
        mpz_sub(width, mpq_numref(space->whole.hi[i]), mpq_numref(space->whole.lo[i]));
        sides[i] = mpz_cmp_ui(width, MOST_POINTS) < 0 ? mpz_get_si(width) + 1 : 0;
        count = count * sides[i] <= MOST_POINTS ? count * sides[i] : 0;
    }
    mpz_clear(width);
    return count;
}

/* One point without a verdict leaves the claim open. */
static kkb_status by_every_point(obligation *q)
{
    kkb_graph *graph = q->link->graph;
    long sides[KKB_MAX_DIMENSION] = {0};
    long offsets[KKB_MAX_DIMENSION] = {0};
    long count = count_points(sides, &q->space);
    kkb_verdict weakest = count ? KKB_PROVED : KKB_NOT_DECIDED;
    for (long index = 0; index < count && weakest <= KKB_AGREES; index++) {
        kkb_witness point;
        kkb_verdict verdict;
        for (int i = 0; i < q->space.dimension; i++)
            point.at[i] = kkb_add(graph, kkb_number(graph, q->space.whole.lo[i]),
                                  kkb_integer(graph, offsets[i]));
        KKB_TRY(kkb_try_point(&verdict, q, &point));
        weakest = KKB_MAX(weakest, index + 1 < count && is_late(q) ? KKB_NOT_DECIDED : verdict);
        for (int i = 0; i < q->space.dimension && ++offsets[i] == sides[i]; i++)
            offsets[i] = 0;
    }
    if (weakest <= KKB_AGREES)
        decide(q, weakest, "point by point");
    if (weakest == KKB_AGREES) {
        kkb_put(&q->out->detail, "; where there is no proof, the sides agree ");
        kkb_put_agreement(&q->out->detail, q->link->digits, q->out->is_absolute);
    }
    return KKB_OK;
}

kkb_status kkb_by_points(obligation *q)
{
    KKB_TRY(by_every_point(q));
    return is_decided(q) ? KKB_OK : by_samples(q);
}
