#include "audit/attempt.h"

#include <string.h>

#include "audit/scope.h"
#include "check/claim.h"
#include "check/deduction.h"
#include "check/link.h"
#include "formula/build.h"
#include "formula/print.h"
#include "solve/laws/laws.h"

/* Of one attempt: about a tenth of a second, or a second where the author gave the domain. */
enum { WORK = 1500000, QUANTIFIED_WORK = 16000000, DIGITS = 30 };

void kkb_attempt_clear(kkb_attempt *attempt)
{
    kkb_finding_clear(&attempt->finding);
    kkb_nodes_clear(&attempt->domains);
    kkb_sampling_clear(&attempt->sampling);
    *attempt = (kkb_attempt){0};
}

static void conclude(kkb_attempt *out, kkb_verdict verdict, const char *detail)
{
    out->finding.verdict = verdict;
    kkb_buffer_truncate(&out->finding.detail, 0);
    kkb_put(&out->finding.detail, detail);
}

/* An identity needs no search, and so has no limit on its unknowns. A sample has shown that it is
   defined somewhere. */
static bool by_identity(kkb_attempt *out, const kkb_link *link)
{
    const kkb_node *difference = kkb_sub(link->graph, link->left, link->right);
    if (!(link->relation & KKB_ZERO) || !out->sampling.holds)
        return false;
    if (kkb_cancels_as_written(link->graph, link->context, difference))
        conclude(out, KKB_PROVED, "an identity, by exact algebra");
    else if (kkb_has_laws(difference) &&
             kkb_is_integer(kkb_by_laws(link->graph, link->context, difference, &out->domains), 0))
        conclude(out, KKB_PROVED, KKB_BY_LAWS);
    return out->finding.verdict == KKB_PROVED;
}

static kkb_status on_domain(kkb_attempt *out, kkb_link link, kkb_error *error)
{
    kkb_fault fault = {0};
    if (out->domains.count <= KKB_MAX_DIMENSION)
        return kkb_check_on_domain(&out->finding, &fault, &link, &out->domains, true, error);
    /* Of many unknowns, most cancel. */
    kkb_nodes used = {0};
    kkb_nodes domains = {0};
    link.left = kkb_by_laws(link.graph, link.context, kkb_sub(link.graph, link.left, link.right),
                            &out->domains);
    link.right = kkb_integer(link.graph, 0);
    kkb_free_variables(&used, link.left);
    for (size_t i = out->domains.count; i-- > 0;)
        if (kkb_nodes_find(&used, out->domains.items[i]->args[0]) >= 0)
            kkb_free_variables(&used, out->domains.items[i]);
    for (size_t i = 0; i < out->domains.count; i++)
        if (kkb_nodes_find(&used, out->domains.items[i]->args[0]) >= 0)
            kkb_nodes_push(&domains, out->domains.items[i]);
    kkb_status status = KKB_OK;
    if (!out->sampling.holds || domains.count > KKB_MAX_DIMENSION)
        conclude(out, KKB_NOT_DECIDED, "it has too many unknowns");
    else
        status = domains.count
                     ? kkb_check_on_domain(&out->finding, &fault, &link, &domains, true, error)
                     : kkb_check_at_point(&out->finding, &link, error);
    if (out->finding.verdict == KKB_REFUTED)
        conclude(out, KKB_REFUTED, ""); /* its values are those of the difference */
    kkb_nodes_clear(&used);
    kkb_nodes_clear(&domains);
    return status;
}

static void prove(kkb_attempt *out, const kkb_trial *t)
{
    bool is_given = t->is_quantified || !t->unknowns.count;
    kkb_budget budget = {.work = is_given ? QUANTIFIED_WORK : WORK};
    kkb_context context = t->context;
    context.budget = &budget;
    context.sixteenths = is_given ? 4 : 1;
    const kkb_link link = {t->scope.graph,      &context, t->sides[0], t->sides[1], t->relation,
                           KKB_AGREEING_DIGITS, false};
    kkb_error error;
    kkb_status status = KKB_OK;
    if (!t->unknowns.count)
        status = kkb_check_at_point(&out->finding, &link, &error);
    else if (!by_identity(out, &link))
        status = on_domain(out, link, &error);
    out->has_no_value = status == KKB_UNDEFINED;
    if (status != KKB_OK) {
        error.message[strcspn(error.message, ";\n")] = '\0';
        conclude(out, KKB_NOT_DECIDED, error.message);
    }
}

static kkb_status check_sample(kkb_finding *out, const kkb_trial *t, const kkb_probe *point)
{
    kkb_budget budget = {.work = WORK};
    kkb_context context = t->context;
    kkb_error ignored;
    context.budget = &budget;
    context.identify = NULL;
    const kkb_link link = {t->scope.graph,
                           &context,
                           kkb_at_probe(t, t->sides[0], point),
                           kkb_at_probe(t, t->sides[1], point),
                           t->relation,
                           KKB_AGREEING_DIGITS,
                           true};
    return kkb_check_at_point(out, &link, &ignored);
}

/* The proof has used up the budget that `check` would spend on samples. */
static void give_up(kkb_attempt *out, const kkb_trial *t)
{
    enum { ENOUGH = 2 };
    int agreeing = 0;
    bool is_absolute = false;
    for (int i = 0; i < KKB_TYPICAL_SAMPLES && t->relation == KKB_ZERO && agreeing >= 0; i++) {
        kkb_probe point = {0};
        kkb_finding finding = {0};
        if (kkb_make_probe(&point, t, &out->domains, i) &&
            check_sample(&finding, t, &point) == KKB_OK)
            agreeing =
                finding.verdict == KKB_REFUTED ? -1 : agreeing + (finding.verdict <= KKB_AGREES);
        is_absolute |= finding.is_absolute;
        kkb_finding_clear(&finding);
        kkb_probe_clear(&point);
    }
    kkb_buffer *detail = &out->finding.detail;
    if (agreeing >= ENOUGH) {
        conclude(out, KKB_AGREES, "the sides agree ");
        kkb_put_agreement(detail, KKB_AGREEING_DIGITS, false);
        kkb_put_format(detail, "%s, at %d sample points only",
                       is_absolute ? " (decimal places, near zero)" : "", agreeing);
    } else {
        conclude(out, agreeing < 0 ? KKB_REFUTED : KKB_NOT_DECIDED, "");
        if (agreeing >= 0)
            kkb_put_format(
                detail,
                "no proof within a step's budget, and no counterexample among %d sample points",
                out->sampling.holds);
    }
}

void kkb_attempt_under(kkb_attempt *out, const kkb_trial *t, kkb_assumption assumed)
{
    *out = (kkb_attempt){.finding.verdict = KKB_NOT_DECIDED, .assumed = assumed};
    kkb_trial_domains(&out->domains, t, assumed);
    if (t->unknowns.count)
        kkb_try_samples(&out->sampling, t, &out->domains, true);
    if (out->sampling.fails)
        out->finding.verdict = KKB_REFUTED;
    else
        prove(out, t);
}

static bool changes(const kkb_attempt *attempt, const kkb_trial *t, kkb_assumption assumed)
{
    kkb_nodes domains = {0};
    kkb_trial_domains(&domains, t, assumed);
    bool does = false;
    for (size_t i = 0; i < domains.count; i++)
        does |= domains.items[i] != attempt->domains.items[i];
    kkb_nodes_clear(&domains);
    return does;
}

void kkb_attempt_proof(kkb_attempt *out, const kkb_trial *t)
{
    /* To assume that x is positive proves nothing of "if x + 1 > 0". */
    int last =
        t->step->mood >= KKB_SOUGHT && t->relation != KKB_ZERO ? KKB_ANY_REAL : KKB_ANY_COUNT;
    kkb_attempt_under(out, t, KKB_ANY_REAL);
    for (int assumed = KKB_ANY_POSITIVE; assumed <= last && out->finding.verdict != KKB_PROVED;
         assumed++) {
        if (!changes(out, t, (kkb_assumption)assumed))
            continue;
        kkb_attempt next;
        kkb_attempt_under(&next, t, (kkb_assumption)assumed);
        bool is_worse =
            out->finding.verdict == KKB_AGREES && next.finding.verdict == KKB_NOT_DECIDED;
        kkb_attempt_clear(is_worse ? &next : out);
        *out = is_worse ? *out : next;
    }
    if (out->finding.verdict == KKB_NOT_DECIDED && t->unknowns.count)
        give_up(out, t);
}

bool kkb_attempt_digits(kkb_finding *out, const kkb_trial *t)
{
    const kkb_formula *sides = t->chain.sides;
    int i = sides[1].is_literal && !sides[0].digits_of;
    kkb_budget budget = {.work = QUANTIFIED_WORK};
    kkb_context context = t->context;
    context.budget = &budget;
    context.sixteenths = 4;
    const kkb_link link = {t->scope.graph, &context, t->sides[!i], t->sides[i],
                           t->relation,    DIGITS,   false};
    kkb_error ignored;
    return sides[i].is_literal && !t->unknowns.count &&
           kkb_check_digits(out, &link, &sides[i], &ignored) == KKB_OK;
}

bool kkb_put_failure(kkb_buffer *out, const kkb_trial *t, const kkb_attempt *attempt)
{
    const kkb_probe *point = &attempt->sampling.failure;
    if (!attempt->sampling.fails) {
        kkb_put(out, kkb_buffer_text(&attempt->finding.detail));
        return attempt->finding.detail.length > 0;
    }
    for (size_t i = 0; i < point->values.count; i++) {
        kkb_put(out, i ? ", " : "at ");
        kkb_put_unknown_text(out, t, point->variables.items[i]);
        kkb_put(out, " = ");
        kkb_put_formula(out, point->values.items[i], KKB_AS_COMPACT_TEXT);
    }
    kkb_finding finding = {0};
    bool is_certain = check_sample(&finding, t, point) == KKB_OK && finding.verdict == KKB_REFUTED;
    kkb_put_format(out, ": %s", kkb_buffer_text(&finding.detail));
    kkb_finding_clear(&finding);
    return is_certain;
}
