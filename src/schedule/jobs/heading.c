/* A heading is read only if each of its words is accounted for. The one exception is a remark in
   brackets, which may hold unknown words but none that would change the meaning. */
#include "schedule/jobs/heading.h"

#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "schedule/jobs/terms.h"

/* In lower case, without blanks or punctuation. The first is the column's own name. */
static const char *const usual_names[KKB_COLUMN_KINDS] = {
    [KKB_COLUMN_P] = (" p pj time times mean duration durations processingtime processingtimes "
                      "proctime runtime expectedtime meantime length "),
    [KKB_COLUMN_W] = " w wj weight weights ",
    [KKB_COLUMN_JOB] = " job jobs id name jobid jobname task j label "};

/* Sets of kinds of term. */
enum {
    UNKNOWN = 1 << KKB_TERM_UNKNOWN,
    TIME = 1 << KKB_TERM_TIME,
    WEIGHT = 1 << KKB_TERM_WEIGHT,
    OTHER = 1 << KKB_TERM_OTHER,
    MEAN = 1 << KKB_TERM_MEAN,
    VARIANCE = 1 << KKB_TERM_VARIANCE,
    SD = 1 << KKB_TERM_SD,
    CV = 1 << KKB_TERM_CV,
    SCV = 1 << KKB_TERM_SCV,
    MOMENT = 1 << KKB_TERM_MOMENT,
    DELTA = 1 << KKB_TERM_DELTA,
    VAGUE = 1 << KKB_TERM_VAGUE,
    TWOFOLD = 1 << KKB_TERM_TWOFOLD,
    RELATIVE = 1 << KKB_TERM_RELATIVE,
    UNITLESS = 1 << KKB_TERM_UNITLESS,
    SQUARE = 1 << KKB_TERM_SQUARE,
    PERCENT = 1 << KKB_TERM_PERCENT,
    UNIT = 1 << KKB_TERM_UNIT,
    OVER = 1 << KKB_TERM_OVER,
    OPERATOR = 1 << KKB_TERM_OPERATOR,
    /* A square that belongs to the unit, or to the time inside a statistic's brackets. */
    UNIT_SQUARE = OPERATOR << 1,
    TIME_SQUARE = OPERATOR << 2,
    REPEATED = OPERATOR << 3, /* a second statistic or square */
    SPREADS = VARIANCE | SD | CV | SCV | MOMENT,
    SQUARES = SQUARE | UNIT_SQUARE | TIME_SQUARE
};

/* A heading with all the terms that a rule needs, and besides only those that it allows. */
static const struct {
    unsigned needs, allows;
    kkb_column_kind kind;
} rules[] = {{TIME, MEAN | UNIT, KKB_COLUMN_P},
             {MEAN, UNIT, KKB_COLUMN_P},
             {WEIGHT, MEAN | PERCENT, KKB_COLUMN_W},
             {VARIANCE, TIME | UNIT | UNIT_SQUARE, KKB_COLUMN_VARIANCE},
             {SD | SQUARE, TIME | UNIT | UNIT_SQUARE, KKB_COLUMN_VARIANCE},
             {SD, TIME | UNIT, KKB_COLUMN_SD},
             {MEAN | TIME | TIME_SQUARE, UNIT | UNIT_SQUARE, KKB_COLUMN_MOMENT},
             {MOMENT, TIME | UNIT | UNIT_SQUARE, KKB_COLUMN_MOMENT},
             {CV, TIME | PERCENT | UNITLESS, KKB_COLUMN_CV},
             {SD | RELATIVE, TIME | PERCENT, KKB_COLUMN_CV},
             {SCV, TIME | PERCENT | UNITLESS, KKB_COLUMN_SCV},
             {CV | SQUARE, TIME | UNITLESS, KKB_COLUMN_SCV},
             {VARIANCE | RELATIVE, TIME, KKB_COLUMN_SCV},
             {DELTA, 0, KKB_COLUMN_SCV},
             {MEAN | SQUARE, TIME, KKB_COLUMN_SQUARED_MEAN},
             {TIME | SQUARE, 0, KKB_COLUMN_SQUARED_MEAN},
             {PERCENT | SD, TIME | SQUARE | MEAN, KKB_COLUMN_AMBIGUOUS},
             {PERCENT | VARIANCE, TIME | MEAN | RELATIVE, KKB_COLUMN_AMBIGUOUS},
             {PERCENT | CV | SQUARE, TIME, KKB_COLUMN_AMBIGUOUS},
             {UNIT | CV, TIME | SQUARES, KKB_COLUMN_AMBIGUOUS},
             {TWOFOLD, SD | CV | TIME | UNIT | SQUARE | PERCENT, KKB_COLUMN_AMBIGUOUS}};

typedef struct {
    const kkb_term *begin, *end;
} phrase;

static kkb_column_kind kind_of(phrase p);

/* `statistic_depth` is that of the mean or spread before the square, if there is one. */
static unsigned square_of(phrase p, const kkb_term *square, int statistic_depth)
{
    const kkb_term *before = square > p.begin ? square - 1 : NULL;
    const kkb_term *after = square + 1 < p.end ? square + 1 : NULL;
    if (before && before->kind == KKB_TERM_UNIT)
        return UNIT_SQUARE;
    if (before && after && after->kind == KKB_TERM_UNIT && before->depth < square->depth)
        return UNIT_SQUARE;
    bool is_inside = before && before->kind == KKB_TERM_TIME && before->depth == square->depth &&
                     square->depth > statistic_depth;
    return is_inside ? TIME_SQUARE : SQUARE;
}

static unsigned terms_in(phrase p)
{
    unsigned seen = 0;
    int statistic_depth = KKB_MOST_TERMS;
    for (const kkb_term *t = p.begin; t < p.end; t++) {
        unsigned own = 1U << t->kind;
        if (own == SQUARE)
            own = square_of(p, t, statistic_depth);
        if (own & (MEAN | SPREADS))
            statistic_depth = t->depth;
        seen |= own | (seen & own & (SPREADS | SQUARES) ? REPEATED : 0U);
    }
    return seen;
}

/* The first term of those kinds that is as far outside brackets as any; else the end. */
static const kkb_term *find_outermost(phrase p, unsigned kinds)
{
    int depth = KKB_MOST_TERMS;
    for (const kkb_term *t = p.begin; t < p.end; t++)
        depth = KKB_MIN(depth, t->depth);
    const kkb_term *t = p.begin;
    while (t < p.end && !(t->depth == depth && 1U << t->kind & kinds))
        t++;
    return t;
}

/* sd/mean, Var[p]/E[p]^2, or time/min. */
static kkb_column_kind kind_of_ratio(phrase above, phrase below)
{
    kkb_column_kind numerator = kind_of(above);
    if (!(terms_in(below) & ~(unsigned)(UNIT | UNIT_SQUARE)))
        return numerator;
    if (terms_in(below) == PERCENT)
        return numerator == KKB_COLUMN_CV ? numerator : KKB_COLUMN_UNKNOWN;
    below.end -= below.end[-1].kind == KKB_TERM_PERCENT;
    kkb_column_kind denominator = kind_of(below);
    if (numerator == KKB_COLUMN_SD && denominator == KKB_COLUMN_P)
        return KKB_COLUMN_CV;
    if (numerator == KKB_COLUMN_VARIANCE && denominator == KKB_COLUMN_SQUARED_MEAN)
        return KKB_COLUMN_SCV;
    return KKB_COLUMN_UNKNOWN;
}

/* Whether a remark with these terms makes the heading one of something else. */
static bool changes_subject(kkb_column_kind kind, unsigned head, unsigned remark)
{
    if (kind == KKB_COLUMN_W)
        return remark & (SPREADS | VAGUE | SQUARES);
    if (kind == KKB_COLUMN_P && remark & (SQUARES | VAGUE))
        return true;
    /* "time (start)" is no duration, but "time (incl. setup)" is. */
    if (head & TIME && kind == KKB_COLUMN_P)
        return remark & (OTHER | WEIGHT) && !(remark & UNKNOWN);
    return remark & (OTHER | WEIGHT) || head & DELTA ||
           (remark & TIME && remark & (UNKNOWN | OVER | OPERATOR | SQUARES));
}

/* A remark such as (1/h) or (^3). */
static bool is_power(phrase p)
{
    return strcmp(p.begin->text, "^") == 0 ||
           (p.end - p.begin > 1 && strcmp(p.begin->text, "1") == 0 &&
            p.begin[1].kind == KKB_TERM_OVER);
}

static kkb_column_kind kind_with_remark(phrase head, phrase remark)
{
    kkb_column_kind kind = kind_of(head);
    unsigned said = terms_in(remark);
    if (kind < KKB_COLUMN_AMBIGUOUS || kind == kind_of(remark))
        return kind;
    if (changes_subject(kind, terms_in(head), said) || (kind != KKB_COLUMN_W && is_power(remark)))
        return KKB_COLUMN_UNKNOWN;
    if (kind == KKB_COLUMN_W || kind == KKB_COLUMN_P)
        return kind == KKB_COLUMN_P && said & SPREADS ? KKB_COLUMN_AMBIGUOUS : kind;
    unsigned harmless = UNKNOWN | UNIT | TIME | OVER | OPERATOR;
    harmless |= kind != KKB_COLUMN_SD ? SQUARES : strcmp(remark.begin->text, "±") == 0 ? VAGUE : 0;
    bool is_clear =
        !kkb_is_relative(kind) && !(said & ~harmless) && (!(said & SQUARE) || said & UNKNOWN);
    return is_clear ? kind : KKB_COLUMN_AMBIGUOUS;
}

static kkb_column_kind kind_of(phrase p)
{
    const kkb_term *sign = find_outermost(p, OVER | OPERATOR);
    if (sign < p.end && sign->kind == KKB_TERM_OVER)
        return kind_of_ratio((phrase){p.begin, sign}, (phrase){sign + 1, p.end});
    unsigned terms = terms_in(p);
    /* Only the capital is the paper's. */
    if (terms == DELTA && strcmp(p.begin->text, "δ") == 0)
        return KKB_COLUMN_AMBIGUOUS;
    /* Without a percent sign, the RSD is a percentage to some and a fraction to others. */
    if ((terms & ~(unsigned)TIME) == (TWOFOLD | PERCENT))
        return KKB_COLUMN_CV;
    for (size_t i = 0; i < KKB_COUNT(rules); i++)
        if ((terms & ~rules[i].allows) == rules[i].needs)
            return rules[i].kind;
    /* (sd/mean)^2 */
    if (p.end - p.begin > 1 && find_outermost(p, ~0U) == p.end - 1 &&
        p.end[-1].kind == KKB_TERM_SQUARE)
        return kind_of((phrase){p.begin, p.end - 1}) == KKB_COLUMN_CV && !(terms & PERCENT)
                   ? KKB_COLUMN_SCV
                   : KKB_COLUMN_UNKNOWN;
    const kkb_term *bracket = p.begin;
    while (bracket < p.end && !bracket->depth)
        bracket++;
    /* An operator outside brackets makes a formula, as in w[j]*p[j], unless it is a comma. */
    if (bracket == p.begin || bracket == p.end || (sign < p.end && !strchr(",;", *sign->text)))
        return KKB_COLUMN_UNKNOWN;
    return kind_with_remark((phrase){p.begin, bracket}, (phrase){bracket, p.end});
}

/* The letters and digits before any bracket. False if they cannot be a name. */
static bool squeeze(char out[KKB_TERM_BYTES], const char *text)
{
    size_t length = 0;
    for (; *text && *text != '(' && *text != '['; text++) {
        if (length + 1 == KKB_TERM_BYTES || strchr(",;\t|", *text))
            return false;
        if (kkb_is_alphanumeric(*text) || (unsigned char)*text >= 0x80)
            out[length++] = kkb_to_lower(*text);
    }
    out[length] = '\0';
    return true;
}

static void note_details(kkb_heading *h, phrase p)
{
    for (const kkb_term *t = p.begin; t < p.end; t++) {
        h->subject = t->kind == KKB_TERM_TIME && !h->subject ? t->sense : h->subject;
        h->unit = t->kind == KKB_TERM_UNIT ? t->sense : h->unit;
        h->says_mean |= t->kind == KKB_TERM_MEAN;
        h->is_percent |= t->kind == KKB_TERM_PERCENT;
        for (const char *c = t->text; *c && t->kind == KKB_TERM_UNKNOWN; c++)
            h->remark = 31 * h->remark + (unsigned char)*c;
    }
    h->may_be_rate = p.end - p.begin == 1 && kkb_is_listed(p.begin->text, " mu μ µ ");
}

/* The symbol p or w ranks next to a usual name, whatever its index. */
static kkb_name_rank rank_of(const kkb_heading *h, const char *name, phrase p)
{
    const char *names = usual_names[h->kind];
    if (names && kkb_is_listed(name, names))
        return strcspn(names + 1, " ") == strlen(name) && strstr(names, name) == names + 1
                   ? KKB_OWN_NAME
                   : KKB_USUAL_NAME;
    for (const kkb_term *t = p.begin; t < p.end && !h->unit; t++)
        if (kkb_is_listed(t->text, h->says_mean ? " p pi pj " : " p pi pj w wi wj "))
            return KKB_SYMBOL_NAME;
    return KKB_COMPOSED_NAME;
}

/* As pandas and readr call a first column that has no heading. */
static bool is_unnamed(const char *text)
{
    return !text[strspn(text, "#-_")] || strcmp(text, "Unnamed: 0") == 0 ||
           strcmp(text, "...1") == 0;
}

kkb_heading kkb_read_heading(const char *text)
{
    char name[KKB_TERM_BYTES];
    if (is_unnamed(text))
        return (kkb_heading){.kind = KKB_COLUMN_UNNAMED};
    if (!squeeze(name, text))
        return (kkb_heading){.kind = KKB_COLUMN_UNKNOWN};
    kkb_terms terms;
    kkb_read_terms(&terms, text);
    phrase p = {terms.items, terms.items + terms.count};
    bool is_job = kkb_is_listed(name, usual_names[KKB_COLUMN_JOB]) || strcmp(name, "i") == 0;
    kkb_heading h = {.kind = is_job ? KKB_COLUMN_JOB : kind_of(p)};
    unsigned said = terms_in(p);
    if (h.kind < KKB_COLUMN_AMBIGUOUS) {
        bool is_vague = said & (SPREADS | VAGUE | TWOFOLD | SQUARES) && !(said & WEIGHT);
        h.kind = is_vague ? KKB_COLUMN_VAGUE : KKB_COLUMN_UNKNOWN;
    }
    note_details(&h, p);
    h.may_be_hours = terms.count == 2 && strcmp(terms.items[1].text, "std") == 0 &&
                     kkb_is_listed(name, usual_names[KKB_COLUMN_P]);
    h.rank = rank_of(&h, name, p);
    return h;
}
