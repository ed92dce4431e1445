#include "audit/read/bounds.h"

#include "audit/read/cues.h"
#include "audit/read/symbol.h"
#include "formula/node.h"

#define QUANTIFYING "for forall whenever when if let provided suppose assume"
#define EXPLAINING "where with since because as given each"
#define NARROWING                                                                                  \
    "with such that large small even odd prime enough sufficiently satisfying some is are be and " \
    "or unless except once where if when close probability otherwise else ;"

static const kkb_atom zero[] = {{"0", .kind = KKB_TEX_ATOM}};
static const kkb_atom one[] = {{"1", .kind = KKB_TEX_ATOM}};

/* What one phrase has said so far of the symbols in its list. */
typedef struct {
    kkb_bounds *out;
    kkb_range_text kind; /* from words such as "positive integer" */
    kkb_slice waiting[KKB_MAX_DIMENSION];
    size_t waiting_count;
    bool is_pure; /* all of it was understood */
} phrase;

static bool is_empty(kkb_slice run)
{
    return run.begin == run.end;
}

static void set_end(kkb_range_text *range, int side, kkb_slice end, bool is_open)
{
    bool is_infinite = kkb_holds_any(end, "\\infty");
    range->ends[side] = (kkb_slice){end.begin, is_infinite ? end.begin : end.end};
    range->flags = (range->flags & ~(KKB_OPEN_LO << side)) | (is_open ? KKB_OPEN_LO << side : 0);
    range->is_literal |= is_infinite && !side;
}

static void add_range(phrase *p, kkb_slice symbol, const kkb_range_text *range)
{
    kkb_bounds *out = p->out;
    size_t i = 0;
    while (i < out->count && !kkb_slices_equal(out->ranges[i].symbol, symbol))
        i++;
    p->is_pure &= i < KKB_MAX_DIMENSION;
    if (i == KKB_MAX_DIMENSION)
        return;
    if (i == out->count)
        out->ranges[out->count++] = (kkb_range_text){.symbol = symbol};
    kkb_range_text *known = &out->ranges[i];
    for (int side = 0; side < 2; side++) {
        p->is_pure &= is_empty(known->ends[side]) || is_empty(range->ends[side]);
        if (!is_empty(range->ends[side]))
            set_end(known, side, range->ends[side], range->flags & KKB_OPEN_LO << side);
    }
    known->flags |= range->flags & KKB_INTEGERS;
    known->is_literal |= range->is_literal;
}

/* \mathbb{N}, \mathbb{Z}_{\ge 0}, \mathbb{R}^+ */
static bool read_number_set(kkb_range_text *range, kkb_slice set)
{
    if (!kkb_is(set.begin, set.end, "\\mathbb \\mathbf") ||
        !kkb_is(set.begin + 2, set.end, "R Z N") || !kkb_is(set.begin + 3, set.end, "}"))
        return false;
    kkb_slice marks = {set.begin + 4, set.end};
    for (const kkb_atom *at = marks.begin; at < marks.end; at++)
        if (!kkb_is(at, marks.end, "_ ^ { } + > \\ge 0"))
            return false;
    range->is_literal = kkb_is(set.begin + 2, set.end, "R");
    range->flags |= range->is_literal ? 0 : KKB_INTEGERS;
    /* Authors differ on whether 0 is natural or positive, so it is left out unless they say. */
    if (!is_empty(marks) || kkb_is(set.begin + 2, set.end, "N"))
        set_end(range, 0, (kkb_slice){zero, zero + 1},
                kkb_holds_any(marks, ">") || !kkb_holds_any(marks, "0"));
    return true;
}

/* 2, 3, 4 or 0, 1, \dots, n: up to any dots, each member is the successor of the one before. */
static bool counts_up(kkb_slice list, const kkb_atom **last)
{
    const kkb_atom *dots = kkb_find(list, "\\dots");
    const kkb_atom *at = kkb_find(list, ",");
    bool is_digit = at == list.begin + 1 && kkb_is_digit_at(list.begin, at);
    while (is_digit && kkb_is(at, dots, ",") && kkb_is_digit_at(at + 1, dots) &&
           *at[1].text == *at[-1].text + 1)
        at += 2;
    *last = dots == list.end ? at - 1 : dots + 1 + kkb_is(dots + 1, list.end, ",");
    return dots == list.end ? is_digit && at == list.end : at + 1 == dots;
}

/* [a, b), [n] and \{a, \dots, b\} */
static bool read_set(kkb_range_text *range, kkb_slice set)
{
    if (!kkb_is(set.begin, set.end, "( [ \\{") || kkb_after(set.begin, set.end) != set.end)
        return read_number_set(range, set);
    kkb_slice inside = kkb_inside(set.begin, set.end);
    const kkb_atom *comma = kkb_find(inside, ",");
    const kkb_atom *last = comma < inside.end ? comma + 1 : inside.begin;
    bool is_list = kkb_is(set.begin, set.end, "\\{");
    if (is_list ? !counts_up(inside, &last)
                : comma == inside.end && !kkb_is(set.begin, set.end, "["))
        return false;
    if (comma == inside.end || is_list)
        range->flags |= KKB_INTEGERS;
    range->is_literal = !(range->flags & KKB_INTEGERS);
    set_end(range, 0,
            comma < inside.end ? (kkb_slice){inside.begin, comma} : (kkb_slice){one, one + 1},
            kkb_is(set.begin, set.end, "("));
    set_end(range, 1, (kkb_slice){last, inside.end}, kkb_is(inside.end, set.end, ")"));
    return true;
}

/* The relation beside side `x` of the chain: before it, or after it. */
static bool read_relation(kkb_range_text *range, const kkb_item *chain, size_t x, bool is_after)
{
    const kkb_atom *sign = &chain->sides[x + is_after].sign;
    kkb_slice other = kkb_side_of(chain, is_after ? x + 1 : x - 1);
    if (is_after && kkb_is(sign, sign + 1, "\\in"))
        return read_set(range, other);
    int side = kkb_is(sign, sign + 1, "< \\le") == is_after;
    if (!kkb_is(sign, sign + 1, "< > \\le \\ge") || is_empty(other) || kkb_has(other, ","))
        return false;
    set_end(range, side, other, kkb_is(sign, sign + 1, "< >"));
    return true;
}

static void flush(phrase *p, const kkb_range_text *range)
{
    for (size_t i = 0; i < p->waiting_count; i++)
        add_range(p, p->waiting[i], range);
    p->waiting_count = 0;
}

static void read_chain(phrase *p, const kkb_item *chain)
{
    size_t x = chain->count == 3 || (chain->count == 2 && !kkb_is_symbol(kkb_side_of(chain, 0)));
    kkb_range_text range = p->kind;
    if (chain->count > 3 || !kkb_is_symbol(kkb_side_of(chain, x)) ||
        p->waiting_count == KKB_MAX_DIMENSION || (x && !read_relation(&range, chain, x, false)) ||
        (x + 1 < chain->count && !read_relation(&range, chain, x, true))) {
        /* Of one that lies in an unknown set, nothing may be assumed. */
        if (chain->count == 2 && !x &&
            kkb_is(&chain->sides[1].sign, &chain->sides[1].sign + 1, "\\in \\ne") &&
            kkb_holds_any(kkb_side_of(chain, 1), "- \\pm 0"))
            add_range(p, kkb_side_of(chain, 0), &(kkb_range_text){.is_literal = true});
        p->is_pure = false;
        p->waiting_count = 0;
        return;
    }
    p->waiting[p->waiting_count++] = kkb_side_of(chain, x);
    if (chain->count > 1)
        flush(p, &range);
}

static bool read_word(phrase *p, const kkb_item *word)
{
    if (kkb_is_word(word, "integer integers natural"))
        p->kind.flags |= KKB_INTEGERS;
    if (kkb_is_word(word, "positive nonnegative natural"))
        set_end(&p->kind, 0, (kkb_slice){zero, zero + 1}, !kkb_is_word(word, "nonnegative"));
    p->kind.is_literal |= kkb_is_word(word, "real reals");
    return kkb_is_word(word, "all any every each for forall integer integers natural positive "
                             "nonnegative real reals number numbers be a an");
}

/* Reads from `at` on, but not the item `stop`. Gives the item after the phrase. */
static size_t read_phrase(kkb_bounds *out, bool *is_pure, const kkb_items *items, size_t at,
                          size_t stop)
{
    phrase p = {out, .is_pure = true};
    size_t end = at;
    bool may_list = true;
    for (; at < stop; at++) {
        if (kkb_is_chain_at(items, at) && may_list) {
            read_chain(&p, &items->items[at]);
            end = at + 1;
            may_list = false;
        } else if (kkb_is_word_at(items, at, ", and")) {
            may_list = true;
        } else if (!read_word(&p, &items->items[at])) {
            break;
        } else if (!may_list) {
            end = at + 1; /* "let n be a positive integer" */
        }
    }
    if (p.kind.flags || p.kind.is_literal || !is_empty(p.kind.ends[0]))
        flush(&p, &p.kind);
    for (size_t i = 0; i < out->count && !may_list; i++)
        out->ranges[i].flags |= out->count == 1 ? p.kind.flags & KKB_INTEGERS : 0;
    *is_pure &= p.is_pure && !p.waiting_count;
    return end;
}

/* Whether the words between a domain and its claim, such as "it follows that", add no condition. */
static bool is_filler(const kkb_items *items, size_t begin, size_t end)
{
    enum { MOST_WORDS = 9 };
    for (size_t i = begin; i < end; i++)
        if (items->items[i].kind != KKB_TEX_WORD ||
            (kkb_is_word_at(items, i, NARROWING) &&
             (i == begin || !kkb_is_word_at(items, i, "that is"))))
            return false;
    return end - begin <= MOST_WORDS;
}

/* Any clause before the chain may narrow what it is claimed for. */
static bool read_before(kkb_bounds *out, bool *is_pure, const kkb_items *items, size_t index)
{
    size_t begin = kkb_sentence_begin(items, index);
    if (begin && kkb_is_word_at(items, begin, "then") && kkb_is_word_at(items, begin - 1, "."))
        begin = kkb_sentence_begin(items, begin - 1);
    bool is_quantified = false;
    for (size_t at = begin; at < index; at++) {
        if (kkb_is_word_at(items, at, "otherwise else"))
            out->count = 0;
        if (!kkb_is_word_at(items, at, QUANTIFYING " " EXPLAINING))
            continue;
        size_t end = read_phrase(out, is_pure, items, at + 1, index);
        bool is_read = end > at + 1;
        is_quantified = is_read && kkb_is_word_at(items, at, QUANTIFYING);
        *is_pure &= is_read ? is_quantified && is_filler(items, end, index)
                            : !kkb_is_word_at(items, at, "for if when whenever suppose assume") ||
                                  kkb_is_word_at(items, at + 1, "example instance");
        at = is_read ? end - 1 : at;
    }
    return is_quantified;
}

static bool is_membership(const kkb_items *items, size_t index)
{
    if (!kkb_is_chain_at(items, index))
        return false;
    const kkb_item *chain = &items->items[index];
    return chain->count == 3 ||
           (chain->count == 2 && kkb_is(&chain->sides[1].sign, &chain->sides[1].sign + 1, "\\in"));
}

/* Without a word such as "for", x > 0 beside a chain may be just another claim. */
static bool read_after(kkb_bounds *out, bool *is_pure, const kkb_items *items, size_t index)
{
    size_t stop = kkb_sentence_end(items, index);
    size_t at = index + 1;
    while (at < stop && kkb_is_word_at(items, at, ", ( which holds is true valid"))
        at++;
    bool is_named = kkb_is_word_at(items, at, QUANTIFYING " " EXPLAINING) &&
                    !kkb_is_word_at(items, at, "let suppose assume");
    bool is_aside = kkb_is_word_at(items, at - 1, "(");
    if (!is_named && !(at < stop && kkb_is_chain_at(items, at) &&
                       (items->items[index].is_displayed || is_aside))) {
        *is_pure &= !kkb_is_word_at(items, at,
                                    "or unless except once with exactly precisely only just "
                                    "eventually asymptotically") &&
                    !kkb_is_word_at(items, index - 1, "or");
        return false;
    }
    size_t end = read_phrase(out, is_pure, items, at + is_named, stop);
    bool is_quantified =
        kkb_is_word_at(items, at, QUANTIFYING) || (!is_named && is_aside) ||
        ((!is_named || kkb_is_word_at(items, at, "where")) && is_membership(items, at + is_named) &&
         !kkb_is_chain_at(items, index - 2) && kkb_cues_for(items, index).mood == KKB_ASSERTED);
    *is_pure &= is_quantified && end > at + is_named &&
                (end == stop || !kkb_is_word_at(items, end, NARROWING));
    return is_quantified;
}

/* "Let x < 1. For x > 0, ...": a bound that stands alone close by gives an end that is missing. */
static void read_around(kkb_bounds *out, const kkb_items *items, size_t index)
{
    size_t begin = kkb_sentence_begin(items, index);
    size_t end = kkb_sentence_end(items, index);
    for (int i = 0; i < 2 && kkb_is_word_at(items, begin - 1, "."); i++)
        begin = kkb_sentence_begin(items, begin - 1);
    if (kkb_is_word_at(items, end, "."))
        end = kkb_sentence_end(items, end + 1);
    for (size_t at = begin; at < end; at++) {
        kkb_bounds other = {0};
        if (at == index || !kkb_is_chain_at(items, at) ||
            (at > index && kkb_cues_for(items, at).mood >= KKB_SOUGHT) ||
            kkb_cues_for(items, at).naming == KKB_IN_PASSING)
            continue;
        read_chain(&(phrase){&other, .is_pure = true}, &items->items[at]);
        for (size_t i = 0; i < out->count && other.count; i++)
            for (int side = 0; side < 2; side++)
                if (kkb_slices_equal(out->ranges[i].symbol, other.ranges->symbol) &&
                    is_empty(out->ranges[i].ends[side]) && !is_empty(other.ranges->ends[side]))
                    set_end(&out->ranges[i], side, other.ranges->ends[side],
                            other.ranges->flags & KKB_OPEN_LO << side);
    }
}

void kkb_find_bounds(kkb_bounds *out, const kkb_items *items, size_t index)
{
    bool is_pure = true;
    *out = (kkb_bounds){0};
    bool is_quantified = read_before(out, &is_pure, items, index);
    is_quantified |= read_after(out, &is_pure, items, index);
    out->is_quantified = is_quantified && is_pure;
    if (out->is_quantified)
        read_around(out, items, index);
}
