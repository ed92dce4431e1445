/* A relation on a whole domain: a proof by subdivision or by a covering, else the certified extreme
   of the difference, else points of it. */
#include <stdint.h>

#include "base/memory.h"
#include "check/deduction.h"
#include "check/obligation.h"
#include "check/reduced.h"
#include "formula/build.h"
#include "formula/holes.h"
#include "formula/of_number.h"
#include "solve/closed/closed.h"
#include "solve/laws/defined.h"
#include "solve/laws/laws.h"
#include "solve/reduce/find.h"
#include "solve/sign/blind_spot.h"

enum { WORK = 12000000, WITNESS_DIGITS = 20 };

static void put_root(kkb_buffer *out, const obligation *q, const kkb_witness *point)
{
    kkb_put_format(out, "at %s = ", (const char *)q->space.variables[0]->data);
    kkb_put_constant(out, q->link, point->at[0], WITNESS_DIGITS);
    kkb_put(out, " (a certified root, rounded): ");
}

/* KKB_UNDECIDED if it fails at a root that may not be given rounded. */
static kkb_status establish_defined(obligation *q, bool takes_rounded)
{
    kkb_witness point = {0};
    kkb_verdict ignored;
    kkb_truth truth =
        kkb_prove_defined(&point, &q->space, kkb_space_chart(&q->space, q->difference));
    q->is_defined = truth == KKB_HOLDS;
    q->obstacle = point.obstacle;
    if (truth == KKB_FAILS)
        return kkb_try_point(&ignored, q, &point);
    if (truth != KKB_FAILS_AT_ROOT || !takes_rounded)
        return truth == KKB_FAILS_AT_ROOT ? KKB_UNDECIDED : KKB_OK;
    kkb_buffer where = {0};
    *q->fault = (kkb_fault){truth, point};
    put_root(&where, q, &point);
    kkb_error_set(
        q->error, KKB_UNDEFINED,
        "the claim needs a narrower domain; %sa divisor or the argument of a logarithm is zero",
        where.data);
    kkb_buffer_clear(&where);
    return KKB_UNDEFINED;
}

/* The point is only near the root, so a side that varies is not evaluated there. */
static void refute_by_equality(obligation *q)
{
    const kkb_node *side = kkb_is_constant(q->link->left) ? q->link->left : q->link->right;
    decide(q, KKB_REFUTED, "both sides are ");
    if (kkb_is_constant(side))
        kkb_put_constant(&q->out->detail, q->link, side, WITNESS_DIGITS / 2);
    else
        kkb_put(&q->out->detail, "equal");
}

static kkb_status by_proof(obligation *q, bool takes_rounded)
{
    kkb_space *space = &q->space;
    kkb_signs relation = q->link->relation;
    kkb_witness point = {0};
    kkb_verdict ignored;
    bool cancels =
        relation & KKB_ZERO && kkb_cancels_as_written(space->graph, space->context, q->difference);
    kkb_truth truth =
        cancels || q->is_identity
            ? KKB_HOLDS
            : kkb_prove(&point, space,
                        (kkb_condition){kkb_space_chart(space, q->difference), relation});
    if (truth == KKB_UNKNOWN && (q->is_defined || q->where_defined))
        q->obstacle = point.obstacle;
    if (truth == KKB_HOLDS && q->is_defined)
        decide(q, KKB_PROVED,
               q->is_identity ? KKB_BY_LAWS
               : relation == KKB_ZERO || cancels
                   ? "an identity, by exact algebra"
                   : "by exact and interval bounds on the whole domain");
    if (truth == KKB_FAILS_AT_ROOT && takes_rounded) {
        put_root(&q->out->detail, q, &point);
        refute_by_equality(q);
    }
    return truth == KKB_FAILS ? kkb_try_point(&ignored, q, &point) : KKB_OK;
}

/* A root that is only known rounded waits for the last turn, since a covering may name it. */
static kkb_status by_subdivision(obligation *q, long work, bool is_last)
{
    bool takes_rounded = is_last || q->covering.holds || q->covering.is_out_of_reach;
    q->space.budget = kkb_context_budget(q->link->context, work);
    kkb_status status =
        q->where_defined || q->is_defined ? KKB_OK : establish_defined(q, takes_rounded);
    if (status != KKB_OK)
        return status == KKB_UNDECIDED ? KKB_OK : status;
    q->space.budget = kkb_context_budget(q->link->context, work);
    return is_decided(q) ? KKB_OK : by_proof(q, takes_rounded);
}

static kkb_status by_reduction(obligation *q, long work)
{
    kkb_budget budget = kkb_context_budget(q->link->context, work);
    kkb_context context = *q->link->context;
    context.budget = &budget;
    kkb_problem p = kkb_problem_of(q->link->graph, &context, q->difference, q->domains);
    kkb_witness point = {0};
    kkb_verdict ignored;
    const char *how = kkb_may_have_holes(p.graph, p.node)
                          ? NULL
                          : kkb_prove_reduced(&point, &p, q->link->relation);
    if (how)
        decide(q, KKB_PROVED, how);
    return !how && point.at[0] ? kkb_try_point(&ignored, q, &point) : KKB_OK;
}

/* What cancels as it is written is left to the first turn of subdivision. */
static kkb_status by_identity(obligation *q)
{
    const kkb_link *link = q->link;
    if (!(link->relation & KKB_ZERO) ||
        !kkb_is_integer(kkb_by_laws(link->graph, link->context, q->difference, q->domains), 0) ||
        kkb_cancels_as_written(link->graph, link->context, q->difference))
        return KKB_OK;
    q->is_identity = true;
    if (!q->where_defined)
        q->is_defined =
            kkb_holds_on(link->graph, link->context, q->difference, KKB_ANY_SIGN, q->domains);
    return by_subdivision(q, WORK / 32, false);
}

static void by_deduction(obligation *q, long work)
{
    kkb_budget budget = kkb_context_budget(q->link->context, work);
    budget.work = KKB_MIN(budget.work, 4 * work); /* its lemmas have fixed budgets */
    kkb_premises p = kkb_premises_of(q->link->graph, q->link->context, q->domains, &budget);
    const char *how = kkb_deduce(&p, q->written, q->link->relation, q->is_defined);
    if (how)
        decide(q, KKB_PROVED, how);
    else if (!q->is_defined && !q->where_defined)
        q->is_defined = kkb_is_defined(&p, q->difference);
    kkb_premises_clear(&p);
}

static kkb_status try_failure(obligation *q)
{
    kkb_witness point = {0};
    kkb_verdict verdict;
    for (int i = 0; i < q->space.dimension; i++)
        point.at[i] = kkb_algebraic_formula(q->link->graph, &q->covering.failure.at[i]);
    KKB_TRY(kkb_try_point(&verdict, q, &point));
    if (!q->covering.is_relaxed && !q->has_suspect) {
        q->suspect = point;
        q->has_suspect = true;
    }
    return KKB_OK;
}

static kkb_status by_covering(obligation *q, long work)
{
    kkb_budget budget = kkb_context_budget(q->link->context, work);
    while (!is_decided(q) && kkb_decide(&q->covering, &budget) == KKB_NO) {
        KKB_TRY(try_failure(q));
        kkb_decision_pass_over(&q->covering);
    }
    q->is_defined |= q->covering.is_defined;
    if (q->covering.holds == KKB_YES && (q->is_defined || !q->where_defined))
        decide(q, KKB_PROVED, "by cylindrical algebraic covering");
    return KKB_OK;
}

static void point_of(kkb_witness *point, const obligation *q, const kkb_optimizer *optimizer)
{
    mpq_t lo;
    mpq_t hi;
    mpq_inits(lo, hi, NULL);
    for (int i = 0; i < q->space.dimension; i++) {
        const kkb_coordinate *x = &optimizer->at[i];
        mpfr_get_q(lo, mpfr_number_p(x->range.lo) ? x->range.lo : x->range.hi);
        mpfr_get_q(hi, mpfr_number_p(x->range.hi) ? x->range.hi : x->range.lo);
        kkb_rational_simplest(lo, lo, hi, SIZE_MAX);
        point->at[i] = x->exact ? x->exact : kkb_number(q->link->graph, lo);
    }
    mpq_clears(lo, hi, NULL);
}

/* Puts 2^bits for each infinite coordinate. Returns whether there is one. */
static bool move_outward(kkb_witness *point, obligation *q, const kkb_optimizer *optimizer,
                         long bits)
{
    kkb_graph *graph = q->link->graph;
    bool has_moved = false;
    for (int i = 0; i < q->space.dimension; i++) {
        if (!optimizer->at[i].infinite)
            continue;
        point->at[i] = kkb_mul(graph, kkb_integer(graph, optimizer->at[i].infinite),
                               kkb_integer_power(graph, 2, bits));
        has_moved = true;
    }
    return has_moved;
}

/* Tries the points 2^-bits from the centre along each axis. */
static kkb_status try_around(obligation *q, const kkb_witness *centre, long bits)
{
    kkb_graph *graph = q->link->graph;
    kkb_verdict ignored;
    for (int i = 0; i < 2 * q->space.dimension && !is_decided(q); i++) {
        kkb_witness point = *centre;
        point.at[i / 2] = kkb_apply2(graph, i % 2 ? KKB_OP_SUB : KKB_OP_ADD, centre->at[i / 2],
                                     kkb_integer_power(graph, 2, -bits));
        KKB_TRY(kkb_try_point(&ignored, q, &point));
    }
    return KKB_OK;
}

/* The extreme breaks the claim, but it may be only approached: at an open end, or at infinity. */
static kkb_status refute_near(obligation *q, const kkb_optimizer *optimizer)
{
    enum { FIRST_BITS = 4, MOST_BITS = 1024 };
    kkb_witness centre = {0};
    kkb_verdict ignored;
    point_of(&centre, q, optimizer);
    for (long bits = FIRST_BITS; bits <= MOST_BITS && goes_on(q); bits *= 2) {
        if (move_outward(&centre, q, optimizer, bits) || bits == FIRST_BITS)
            KKB_TRY(kkb_try_point(&ignored, q, &centre));
        KKB_TRY(try_around(q, &centre, bits));
    }
    return KKB_OK;
}

/* Whether the extreme difference is negligible beside the sides at the optimizer. */
static bool is_tight(bool *absolute, obligation *q, const kkb_optimum *optimum, long precision)
{
    kkb_tape *tape = q->space.point_tape;
    kkb_tape_begin(tape, precision);
    for (int i = 0; i < q->space.dimension; i++) {
        const kkb_coordinate *x = &optimum->optimizers[0].at[i];
        kkb_interval *input = kkb_tape_input(tape, q->space.variables[i]);
        if (x->is_irrelevant || x->infinite)
            kkb_interval_set_whole(input, KKB_DEFINED);
        else
            kkb_interval_set(input, &x->range);
    }
    const kkb_node *side = kkb_is_constant(q->link->left) ? q->link->left : q->link->right;
    return kkb_is_negligible(absolute, &optimum->value, kkb_enclose(tape, side), q->link->digits);
}

static kkb_status judge_optimum(obligation *q, const kkb_optimum *optimum, long bits)
{
    kkb_signs relation = q->link->relation;
    kkb_signs extreme = kkb_interval_signs(&optimum->value);
    bool absolute;
    if (optimum->outcome != KKB_UNBOUNDED && q->is_defined && kkb_signs_within(extreme, relation)) {
        decide(q, KKB_PROVED, "by the certified extreme of the difference");
    } else if (optimum->count && !(extreme & relation)) {
        return refute_near(q, &optimum->optimizers[0]);
    } else if (optimum->count && q->is_defined && !q->has_suspect && relation & KKB_ZERO &&
               is_tight(&absolute, q, optimum, bits)) {
        decide(q, KKB_AGREES, "tight: where the sides are closest, they agree ");
        kkb_put_agreement(&q->out->detail, q->link->digits, absolute);
    }
    return KKB_OK;
}

static kkb_status by_optimum(obligation *q)
{
    const kkb_link *link = q->link;
    kkb_goal goal = {kkb_digits_bits((kkb_digits){link->digits, true}) + 64, .value_only = true,
                     .minimize = link->relation & KKB_POSITIVE};
    kkb_optimum optimum;
    kkb_status status = kkb_find_optimum(&optimum, link->graph, link->context, q->difference,
                                         q->domains, goal, q->error);
    if (status == KKB_OK)
        status = judge_optimum(q, &optimum, goal.bits);
    kkb_optimum_clear(&optimum);
    return status == KKB_UNDECIDED ? KKB_OK : status;
}

/* Ends that vary may cross everywhere. */
static bool is_empty(obligation *q)
{
    kkb_space *space = &q->space;
    kkb_witness ignored;
    kkb_budget before = space->budget;
    space->budget = (kkb_budget){WORK / 100, .deadline = before.deadline};
    const kkb_condition never = {kkb_integer(space->graph, 0), KKB_POSITIVE};
    kkb_truth truth = space->requirement_count ? kkb_prove(&ignored, space, never) : KKB_FAILS;
    kkb_budget budget = {WORK / 16, .deadline = before.deadline};
    const kkb_assertion nowhere = {q->domains, never.s, never.s, never.accepted, false, space};
    bool has_no_point =
        truth == KKB_HOLDS ||
        (truth == KKB_UNKNOWN && kkb_holds(space->graph, nowhere, &budget) == KKB_YES);
    space->budget = before;
    return has_no_point;
}

static bool is_defined_somewhere(const obligation *q)
{
    kkb_budget budget = {WORK / 4, .deadline = q->link->context->deadline};
    const kkb_assertion nowhere = {q->domains, q->link->left, q->link->right, 0, true, NULL};
    return kkb_holds(q->link->graph, nowhere, &budget) == KKB_NO;
}

/* A claim that holds where it is defined must be so somewhere. A sample is the quicker way to see
   that, unless it takes a search. */
static kkb_status establish_not_vacuous(obligation *q)
{
    bool has_point = q->difference->binders && is_defined_somewhere(q);
    if (!has_point) {
        int count;
        KKB_TRY(kkb_count_samples(&count, q, 1));
        has_point = count > 0 || (!q->difference->binders && is_defined_somewhere(q));
    }
    q->is_defined = has_point && !kkb_has_blind_spot(&q->space, q->difference);
    return KKB_OK;
}

/* Which method suits cannot be told beforehand, so they take turns, with more work each time. */
static kkb_status take_turns(obligation *q)
{
    static const long turns[][2] = {{WORK / 32, WORK / 8}, {WORK / 4, 2L * WORK}};
    bool is_nested = kkb_has_varying_search(q->difference); /* then each box is a search */
    bool is_symbolic = kkb_needs_deduction(q->written, q->domains);
    bool has_laws = !is_symbolic && kkb_has_laws(q->written);
    KKB_TRY(is_symbolic ? kkb_try_small_points(q) : has_laws ? by_identity(q) : KKB_OK);
    if (!is_decided(q) && is_symbolic)
        by_deduction(q, WORK);
    for (size_t i = 0; i < KKB_COUNT(turns) && !is_decided(q); i++) {
        if (!is_nested || q->covering.is_out_of_reach)
            KKB_TRY(by_subdivision(q, turns[i][0], false));
        if (!is_decided(q))
            KKB_TRY(by_covering(q, turns[i][1]));
        if (!is_decided(q))
            KKB_TRY(by_reduction(q, turns[i][0]));
        if (!is_decided(q) && has_laws && i == 0)
            by_deduction(q, WORK / 4);
    }
    if (!is_decided(q))
        KKB_TRY(by_subdivision(q, WORK, true));
    kkb_signs relation = q->link->relation;
    /* A search would take ever longer sums and integrals, and never close their tail. */
    bool is_endless = is_symbolic && is_nested && (q->space.infinite_lo | q->space.infinite_hi);
    bool has_extreme = relation != KKB_ZERO && relation != KKB_NONZERO && !is_endless;
    if (!is_decided(q) && has_extreme && !is_nested)
        KKB_TRY(by_optimum(q));
    if (!is_decided(q))
        KKB_TRY(by_covering(q, 4L * WORK));
    return !is_decided(q) && has_extreme && is_nested ? by_optimum(q) : KKB_OK;
}

static kkb_status discharge(obligation *q)
{
    if (is_empty(q)) {
        decide(q, KKB_PROVED, "only because the domain has no point");
        return KKB_OK;
    }
    if (q->where_defined)
        KKB_TRY(establish_not_vacuous(q));
    KKB_TRY(take_turns(q));
    return is_decided(q) ? KKB_OK : kkb_by_points(q);
}

static kkb_status attempt(kkb_finding *out, kkb_fault *fault, const kkb_link *written,
                          const kkb_nodes *domains, bool where_defined, kkb_error *error)
{
    kkb_link closed = *written;
    const kkb_link *link = &closed;
    closed.left = kkb_closed_form(link->graph, link->context, written->left, domains);
    closed.right = kkb_closed_form(link->graph, link->context, written->right, domains);
    obligation q = {out, fault, link, domains, .where_defined = where_defined, .error = error};
    q.written = kkb_sub(link->graph, written->left, written->right);
    q.difference = kkb_sub(link->graph, link->left, link->right);
    out->verdict = KKB_NOT_DECIDED;
    kkb_status status = kkb_space_init(&q.space, link->graph, link->context, domains, WORK, error);
    if (status == KKB_OK)
        status = kkb_check_size(q.difference, error);
    kkb_decision_init(
        &q.covering, link->graph,
        (kkb_assertion){domains, link->left, link->right, link->relation, where_defined, &q.space});
    if (status == KKB_OK)
        status = discharge(&q);
    kkb_decision_clear(&q.covering);
    kkb_space_clear(&q.space);
    return status;
}

/* Under a time limit, the first method would take all of the time. So each gets a little work, and
   then four times as much, for as long as that is what it lacks. */
kkb_status kkb_check_on_domain(kkb_finding *out, kkb_fault *fault, const kkb_link *link,
                               const kkb_nodes *domains, bool where_defined, kkb_error *error)
{
    enum { USUAL = 16 };
    kkb_context context = *link->context;
    kkb_link own = *link;
    own.context = &context;
    if (context.deadline <= 0)
        return attempt(out, fault, link, domains, where_defined, error);
    out->verdict = KKB_NOT_DECIDED;
    for (context.sixteenths = 1;; context.sixteenths *= 4) {
        kkb_finding next = {0};
        context.budget->was_short = false;
        kkb_status status = attempt(&next, fault, &own, domains, where_defined, error);
        bool is_lost = next.verdict == KKB_NOT_DECIDED && out->verdict == KKB_AGREES;
        kkb_finding_clear(is_lost ? &next : out);
        *out = is_lost ? *out : next;
        bool is_open = out->verdict == KKB_NOT_DECIDED ||
                       (out->verdict == KKB_AGREES && context.sixteenths < USUAL);
        if ((status != KKB_OK && status != KKB_UNDECIDED) || !is_open ||
            !context.budget->was_short || kkb_is_past(context.deadline))
            return status;
    }
}
