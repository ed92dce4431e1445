/* A step may be read with or without the paper's definitions, and its \log to several bases. It is
   proved if one reading is, and accused only if none holds. */
#include "audit/judge.h"

#include <string.h>

#include "audit/attempt.h"
#include "audit/scope.h"
#include "audit/suspicion.h"
#include "base/memory.h"
#include "eval/point.h"
#include "formula/build.h"

static void settle(kkb_step *step, const kkb_trial *t, kkb_step_verdict verdict,
                   const kkb_nodes *domains, const char *detail)
{
    step->verdict = verdict;
    kkb_buffer_truncate(&step->scope, 0);
    kkb_put_scope(&step->scope, t, domains);
    kkb_buffer_truncate(&step->detail, 0);
    kkb_put(&step->detail, detail);
    kkb_put(&step->detail,
            step->is_percentage && verdict >= KKB_STEP_REFUTED ? ", in percent" : "");
}

/* Nobody solves 3 + 4 = 8, nor an equation with a sum in it that is nearly an identity. */
static bool may_accuse(const kkb_trial *t)
{
    bool is_sought = t->step->mood == KKB_SOUGHT &&
                     (t->unknowns.count || t->reading != &t->step->plain) &&
                     !t->sides[0]->binders && !t->sides[1]->binders;
    return !t->step->is_excused && t->step->mood != KKB_ASSUMED && !is_sought &&
           t->reading->masking.notes.reliance != KKB_UNCERTAIN;
}

static void pass_over(kkb_step *step, const char *why)
{
    bool is_assumed = step->mood >= KKB_SOUGHT;
    kkb_step_skip(step, is_assumed ? KKB_SKIP_ASSUMPTION : KKB_SKIP_CONTEXT,
                  is_assumed ? NULL : why);
}

/* Whether the constants and their relation are beyond what the words around them could change. */
static bool may_refute(const kkb_trial *t)
{
    return may_accuse(t) && !t->step->may_be_absurd && !t->step->may_rename &&
           !t->reading->masking.notes.is_stale;
}

static bool is_at_most(const kkb_trial *t, const kkb_node *a, const kkb_node *b)
{
    return kkb_constant_is(t->scope.graph, &t->context, kkb_sub(t->scope.graph, a, b),
                           KKB_NONPOSITIVE);
}

/* A whole number is often meant loosely: a round one at any distance, another within a quarter. Up
   to three digits may be off by 2 in the last. */
static bool is_loose(const kkb_trial *t)
{
    kkb_graph *g = t->scope.graph;
    int i = t->chain.sides[1].is_literal && !t->chain.sides[0].digits_of;
    const kkb_formula *literal = &t->chain.sides[i];
    const kkb_node *unit = kkb_integer_power(g, 10, literal->unit);
    const kkb_node *size = kkb_div(g, kkb_apply(g, KKB_OP_ABS, t->sides[i]), unit);
    const kkb_node *gap =
        kkb_div(g, kkb_apply(g, KKB_OP_ABS, kkb_sub(g, t->sides[0], t->sides[1])), unit);
    const kkb_node *tens = kkb_div(g, size, kkb_integer(g, 10));
    if (literal->digits_of)
        return false;
    if (literal->unit >= literal->scale && !t->step->is_percentage &&
        (is_at_most(t, tens, kkb_apply(g, KKB_OP_FLOOR, tens)) ||
         is_at_most(t, tens, kkb_integer(g, 1)) ||
         is_at_most(t, kkb_mul(g, gap, kkb_integer(g, 4)), size)))
        return true;
    return is_at_most(t, size, kkb_integer(g, 999)) && is_at_most(t, gap, kkb_integer(g, 2));
}

/* 1,125 is read as a number over a thousand, but its comma may be a decimal one. */
static bool has_decimal_comma(const kkb_trial *t)
{
    kkb_graph *g = t->scope.graph;
    bool has = false;
    for (size_t i = 0; i < 2; i++)
        has |=
            kkb_holds_any(kkb_side_of(t->step->chain, t->step->link - 1 + i), ",") &&
            is_at_most(t, kkb_mul(g, kkb_apply(g, KKB_OP_ABS, t->sides[!i]), kkb_integer(g, 100)),
                       kkb_apply(g, KKB_OP_ABS, t->sides[i]));
    return has;
}

static void judge_digits(kkb_step *step, const kkb_trial *t)
{
    kkb_finding finding = {0};
    if (!kkb_attempt_digits(&finding, t))
        kkb_step_skip(step, KKB_SKIP_APPROXIMATE, NULL);
    else if (finding.verdict == KKB_REFUTED && is_loose(t))
        kkb_step_skip(step, KKB_SKIP_APPROXIMATE, finding.detail.data);
    else if (finding.verdict == KKB_REFUTED && (!may_refute(t) || has_decimal_comma(t)))
        pass_over(step, finding.detail.data);
    else
        settle(step, t, (kkb_step_verdict)finding.verdict, &t->unknowns, finding.detail.data);
    kkb_finding_clear(&finding);
}

/* 1/3 = 0.33 and 1000/3 = 333 are false, but they mislead nobody. */
static bool is_rounded(const kkb_trial *t)
{
    kkb_finding finding = {0};
    const kkb_formula *literal = &t->chain.sides[t->chain.sides[1].is_literal];
    bool is_large = !is_at_most(t, literal->value, kkb_integer(t->scope.graph, 100));
    bool is = t->relation == KKB_ZERO && (literal->unit || is_large || t->step->is_percentage) &&
              kkb_attempt_digits(&finding, t) && finding.verdict == KKB_PROVED;
    kkb_finding_clear(&finding);
    return is;
}

static void judge_false_constants(kkb_step *step, const kkb_trial *t, const kkb_attempt *attempt)
{
    const char *detail = kkb_buffer_text(&attempt->finding.detail);
    if (is_rounded(t))
        kkb_step_skip(step, KKB_SKIP_APPROXIMATE, "it holds only after rounding");
    else if (may_refute(t) && !has_decimal_comma(t))
        settle(step, t, KKB_STEP_REFUTED, &attempt->domains, detail);
    else
        pass_over(step, detail);
}

/* "For all d \ge 1" may be about integers, so a counterexample must be one. */
static bool refutes_on_domain(kkb_step *step, const kkb_trial *t)
{
    if (!t->is_quantified ||
        (!step->over && (step->mood != KKB_ASSERTED || !may_refute(t) || kkb_has_lone_side(t))))
        return false;
    kkb_attempt attempt;
    kkb_buffer detail = {0};
    kkb_attempt_under(&attempt, t, KKB_ANY_WHOLE);
    bool does = attempt.finding.verdict == KKB_REFUTED && kkb_put_failure(&detail, t, &attempt);
    if (does) {
        settle(step, t, KKB_STEP_REFUTED, &attempt.domains, detail.data);
        step->assumed = KKB_ANY_WHOLE;
    }
    kkb_buffer_clear(&detail);
    kkb_attempt_clear(&attempt);
    return does;
}

/* A reason may pick the case in which a step holds. The sides of one with a sum or a binomial also
   meet where these vanish, which is nobody's case. */
static bool holds_in_a_case(const kkb_trial *t, const kkb_sampling *positive)
{
    if (t->sides[0]->binders || t->sides[1]->binders || strstr(t->text.data, "\\binom") ||
        strstr(t->text.data, "\\choose"))
        return false;
    kkb_nodes domains = {0};
    kkb_sampling sampling;
    kkb_trial_domains(&domains, t, KKB_ANY_REAL);
    kkb_try_samples(&sampling, t, &domains, false);
    bool does = positive->ties || sampling.ties;
    kkb_sampling_clear(&sampling);
    kkb_nodes_clear(&domains);
    return does;
}

static bool doubts(kkb_step *step, const kkb_trial *t, kkb_attempt *attempt)
{
    if (t->relation != KKB_ZERO || !may_accuse(t) ||
        (kkb_has_lone_side(t) && t->reading == &step->plain))
        return false;
    const kkb_sampling *sampling = &attempt->sampling;
    kkb_sampling_clear(&attempt->sampling);
    kkb_try_samples(&attempt->sampling, t, &attempt->domains, false);
    if (sampling->fails <= sampling->ties || (step->is_explained && holds_in_a_case(t, sampling)))
        return false;
    kkb_buffer hint = {0};
    kkb_buffer detail = {0};
    bool is_near = kkb_is_near_miss(&hint, t, sampling) || kkb_is_off_by_a_constant(t, sampling);
    const kkb_unknown *misspelt = is_near ? NULL : kkb_find_misspelling(&hint, t, sampling);
    bool is_meant =
        !sampling->ties && t->reading == kkb_fullest_reading(step) && kkb_should_be_identity(t);
    bool does = (is_near || misspelt || is_meant) && kkb_put_failure(&detail, t, attempt);
    if (does) {
        kkb_put(&detail, kkb_buffer_text(&hint));
        settle(step, t, KKB_STEP_DOUBTFUL, &attempt->domains, detail.data);
        step->is_near_miss = is_near || misspelt;
        if (misspelt)
            kkb_put(&step->extras, misspelt->name);
        else if (!is_near)
            kkb_put_extras(&step->extras, t);
    }
    kkb_buffer_clear(&hint);
    kkb_buffer_clear(&detail);
    return does;
}

static void judge_failure(kkb_step *step, const kkb_trial *t, kkb_attempt *attempt)
{
    if (!t->unknowns.count)
        judge_false_constants(step, t, attempt);
    else if (!(t->reading == kkb_fullest_reading(step) && refutes_on_domain(step, t)) &&
             !doubts(step, t, attempt))
        pass_over(
            step,
            step->over && !t->is_quantified
                ? "it does not hold for all values of the unknowns that the comment leaves out"
                : "it does not hold for all values of its unknowns");
}

static void judge_trial(kkb_step *step, const kkb_trial *t)
{
    kkb_attempt attempt = {.finding.verdict = KKB_REFUTED};
    if (t->relation == KKB_APPROXIMATELY) {
        judge_digits(step, t);
        return;
    }
    /* x > 0 is a condition, which an assumption would only repeat. */
    if (kkb_has_lone_side(t) && t->reading == &step->plain && !step->over)
        kkb_trial_domains(&attempt.domains, t, KKB_ANY_REAL);
    else
        kkb_attempt_proof(&attempt, t);
    if (attempt.finding.verdict == KKB_REFUTED)
        judge_failure(step, t, &attempt);
    else if (attempt.has_no_value ||
             (attempt.finding.verdict == KKB_NOT_DECIDED && t->unknowns.count &&
              !attempt.sampling.holds && !t->is_quantified))
        pass_over(step, "no value was found for a side");
    else if (attempt.finding.verdict == KKB_NOT_DECIDED && step->mood >= KKB_SOUGHT)
        pass_over(step, NULL);
    else
        settle(step, t, (kkb_step_verdict)attempt.finding.verdict, &attempt.domains,
               kkb_buffer_text(&attempt.finding.detail));
    step->assumed = KKB_MAX(step->assumed, (int)attempt.assumed);
    kkb_attempt_clear(&attempt);
}

/* `out` becomes a copy of the step with that verdict. */
static void judge_reading(kkb_step *out, const kkb_step *step, const kkb_audit *audit,
                          bool is_defined, int base)
{
    kkb_trial trial;
    kkb_error error;
    *out = *step;
    out->log_base = base;
    out->uses_definitions = is_defined;
    out->scope = out->detail = out->extras = (kkb_buffer){0};
    if (kkb_trial_init(&trial, audit, out, is_defined ? &out->defined : &out->plain, base,
                       &error) == KKB_OK) {
        judge_trial(out, &trial);
    } else if (!trial.is_comment_bad && kkb_has_broken_pattern(&out->detail, audit, &trial)) {
        out->verdict = KKB_STEP_DOUBTFUL;
        out->is_near_miss = true;
    } else {
        error.message[strcspn(error.message, trial.is_comment_bad ? "\n" : ":;\n")] = '\0';
        kkb_step_skip(out, trial.is_comment_bad ? KKB_SKIP_COMMENT : KKB_SKIP_NOTATION,
                      error.message);
    }
    kkb_trial_clear(&trial);
}

static void swap(kkb_step *a, kkb_step *b)
{
    const kkb_step other = *a;
    *a = *b;
    *b = other;
}

static void forget_verdict(kkb_step *copy)
{
    copy->plain = copy->defined = (kkb_reading){0};
    kkb_step_clear(copy);
}

/* The base that speaks best for the step counts; base 10 only lifts a refutation. */
static void judge_bases(kkb_step *out, const kkb_step *step, const kkb_audit *audit,
                        bool is_defined)
{
    static const int bases[] = {2, 10};
    judge_reading(out, step, audit, is_defined, 0);
    bool has_log = (is_defined ? &step->defined : &step->plain)->masking.notes.has_log;
    for (size_t i = 0; i < KKB_COUNT(bases) && has_log && out->verdict != KKB_STEP_PROVED; i++) {
        if (bases[i] == 10 && out->verdict != KKB_STEP_REFUTED)
            break;
        kkb_step other;
        judge_reading(&other, step, audit, is_defined, bases[i]);
        bool is_loosely_true =
            other.verdict == KKB_STEP_SKIPPED && other.skip == KKB_SKIP_APPROXIMATE;
        bool is_saved = out->verdict == KKB_STEP_REFUTED && other.verdict == KKB_STEP_SKIPPED;
        if (other.verdict <= KKB_STEP_UNDECIDED
                ? other.verdict < out->verdict
                : is_loosely_true || is_saved ||
                      (other.is_near_miss && out->verdict > KKB_STEP_REFUTED))
            swap(out, &other);
        forget_verdict(&other);
    }
}

/* What is assumed of a defined name may be false of its definition, so a proof without the
   definitions must assume nothing, unless they leave the step open. */
static bool is_better_without_definitions(const kkb_step *plain, const kkb_step *defined)
{
    if (plain->verdict == KKB_STEP_PROVED)
        return defined->verdict == KKB_STEP_AGREES || defined->verdict == KKB_STEP_UNDECIDED;
    return plain->verdict == KKB_STEP_DOUBTFUL && defined->verdict == KKB_STEP_SKIPPED;
}

void kkb_judge(kkb_step *step, const kkb_audit *audit)
{
    kkb_step best;
    judge_bases(&best, step, audit, false);
    if (step->defined.claim && (best.verdict != KKB_STEP_PROVED || best.assumed)) {
        kkb_step other;
        judge_bases(&other, step, audit, true);
        if (!is_better_without_definitions(&best, &other))
            swap(&best, &other);
        forget_verdict(&other);
    }
    *step = best;
    step->is_settled = true;
}
