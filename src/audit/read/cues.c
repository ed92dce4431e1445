/* An index before the first item wraps around, and so holds nothing. */
#include "audit/read/cues.h"

#include "base/memory.h"
#include "base/text.h"

enum { LONGEST_SENTENCE = 120 }; /* in items */

#define NAMING                                                                                     \
    "let letting set setting put putting define defining defined choose choosing chose take "      \
    "taking pick picking fix fixing select denote denoting consider function where given"
#define PLUGGING "substitute substituting plug plugging insert inserting"
#define PASSING PLUGGING " for with if when whenever at case cases suppose assume assuming forall"
#define CONDITIONAL "if iff when whenever unless provided until while whether"
#define SUPPOSING "let suppose supposing assume assumed assuming"
#define SOLVING "solve solves solving solved equate equating balance balancing"
#define REQUIRING                                                                                  \
    "such satisfy satisfies satisfying subject need needs want require requires requiring must "   \
    "condition conditions constraint constraints equation equations event either equivalent "      \
    "equivalently setting ensure ensures ensuring making given recurrence where point threshold "  \
    "equilibrium meet intersect"
#define CONCLUDING "then gives yields get obtain hence thus therefore implies"
#define REMARKING "because since which identity use using note observe recall"
#define EXPLAINING                                                                                 \
    "since because using use used choice induction inductive hypothesis symmetry definition "      \
    "assumption lemma theorem fact plug plugging substitute substituting value ignoring "          \
    "neglecting order approximately vanishes as"
#define QUANTIFIERS "all any every each some integer integers real positive"

bool kkb_is_word_at(const kkb_items *items, size_t index, const char *list)
{
    return index < items->count && kkb_is_word(&items->items[index], list);
}

bool kkb_is_chain_at(const kkb_items *items, size_t index)
{
    return index < items->count && items->items[index].kind == KKB_TEX_MATH;
}

bool kkb_ends_sentence(const kkb_items *items, size_t index)
{
    if (index >= items->count)
        return true;
    kkb_tex_kind kind = items->items[index].kind;
    if (kind != KKB_TEX_WORD)
        return kind != KKB_TEX_MATH && kind != KKB_TEX_REFERENCE &&
               !kkb_is_among(items->items[index].text, "subequations");
    return kkb_is_word_at(items, index, ". ? !") &&
           !kkb_is_word_at(items, index - 1, "i e g s t w l o r p eq cf resp al");
}

size_t kkb_sentence_begin(const kkb_items *items, size_t index)
{
    size_t begin = index;
    while (index - begin < LONGEST_SENTENCE && !kkb_ends_sentence(items, begin - 1))
        begin--;
    return begin;
}

size_t kkb_sentence_end(const kkb_items *items, size_t index)
{
    size_t end = index;
    while (end - index < LONGEST_SENTENCE && !kkb_ends_sentence(items, end))
        end++;
    return end;
}

static bool has_word(const kkb_items *items, size_t begin, size_t end, const char *list)
{
    for (size_t i = begin; i != end; i++)
        if (kkb_is_word_at(items, i, list))
            return true;
    return false;
}

/* "Equation (3)" is no equation to be solved. */
static bool cites(const kkb_items *items, size_t index)
{
    index += kkb_is_word_at(items, index, "(");
    return index < items->count && items->items[index].kind == KKB_TEX_REFERENCE;
}

/* "for all x", "case k = 1" */
static bool opens_domain(const kkb_items *items, size_t index)
{
    if (!kkb_is_word_at(items, index, "for forall case cases"))
        return false;
    while (kkb_is_word_at(items, index + 1, QUANTIFIERS))
        index++;
    if (kkb_is_word_at(items, index, "case") && kkb_is_word_at(items, index + 2, ":"))
        index += 2;
    return kkb_is_chain_at(items, index + 1);
}

static bool seeks(const kkb_items *items, size_t at, size_t index)
{
    return kkb_is_word_at(items, at, SOLVING " exists exist") || opens_domain(items, at) ||
           (kkb_is_word_at(items, at, "solution solutions root roots") &&
            kkb_is_word_at(items, at + 1, "of to")) ||
           (kkb_is_word_at(items, at, "find") && !kkb_is_word_at(items, at - 1, "we")) ||
           (at + 1 == index && kkb_is_word_at(items, at, "equation") &&
            !items->items[index].is_displayed);
}

/* The mood of the clause that holds the item. Far from its word, an assumption may be over. */
static kkb_mood mood_at(const kkb_items *items, size_t begin, size_t index, size_t end)
{
    enum { FAR = 6 };
    kkb_mood mood = KKB_ASSERTED;
    bool ends_at_comma = false;
    bool has_formula = false;
    size_t last = begin; /* that word, or a chain after it */
    for (size_t i = begin; i < index; i++) {
        mood = mood >= KKB_SOUGHT && i >= last + FAR ? KKB_REQUIRED : mood;
        if (kkb_is_word_at(items, i, CONDITIONAL " " SUPPOSING) || seeks(items, i, index)) {
            mood = seeks(items, i, index) ? KKB_MAX(mood, KKB_SOUGHT) : KKB_ASSUMED;
            ends_at_comma = !kkb_is_word_at(items, i, SUPPOSING " iff exists exist");
            has_formula = false;
            last = i;
        } else if ((kkb_is_word_at(items, i, REQUIRING) && !cites(items, i + 1)) ||
                   (kkb_is_word_at(items, i, "so") && kkb_is_word_at(items, i + 1, "that")) ||
                   (kkb_is_word_at(items, i, "s") && kkb_is_word_at(items, i + 2, "t"))) {
            mood = KKB_MAX(mood, KKB_REQUIRED);
        } else if (kkb_is_word_at(items, i, CONCLUDING " " REMARKING " so") ||
                   (has_formula && kkb_is_word_at(items, i, "we it"))) {
            mood = KKB_ASSERTED;
        } else if (mood != KKB_ASSERTED && ends_at_comma && kkb_is_word_at(items, i, ", : )")) {
            bool goes_on = kkb_is_chain_at(items, i + 1) &&
                           (has_word(items, index, end, "then") ||
                            (!has_formula && kkb_is_word_at(items, i, ":")) ||
                            (i + 1 < index && items->items[i + 1].count > 1) ||
                            items->items[i - 1].count == 1 ||
                            (kkb_is_word_at(items, index + 1, ",") && i + 1 == index &&
                             has_word(items, begin, i, "if")));
            mood = goes_on                              ? mood
                   : has_word(items, begin, i, SOLVING) ? KKB_REQUIRED
                                                        : KKB_ASSERTED;
            ends_at_comma = goes_on;
        }
        has_formula |= kkb_is_chain_at(items, i);
        last = kkb_is_chain_at(items, i) ? i : last;
    }
    return mood;
}

/* The word that governs the chain: in "let a = 1 and b = 2", it is "let" for both. */
static size_t governor(const kkb_items *items, size_t begin, size_t index)
{
    size_t i = index - 1;
    bool is_listed = false;
    for (; i + 1 > begin; i--) {
        bool joins = kkb_is_word_at(items, i, ", and");
        is_listed |= joins || kkb_is_chain_at(items, i);
        if (!joins && !kkb_is_chain_at(items, i) &&
            !kkb_is_word_at(items, i, "the in by as : us now all that also"))
            break;
    }
    /* In "for x > 0, A = B" the comma ends the phrase. */
    bool is_closed = is_listed && kkb_is_word_at(items, index - 1, ", :") &&
                     !kkb_is_word_at(items, index + 1, "and then") &&
                     !kkb_is_word_at(items, i, NAMING " " PLUGGING);
    return i + 1 > begin && !is_closed ? i : items->count;
}

/* "In GF(5)", "over \mathbb{F}_2" */
static bool names_ring(const kkb_item *item)
{
    if (item->kind != KKB_TEX_MATH)
        return false;
    kkb_slice set = kkb_side_of(item, item->count - 1);
    if (kkb_is(set.begin, set.end, "\\mathbb"))
        return kkb_is(set.begin + 2, set.end, "F") ||
               (kkb_is(set.begin + 2, set.end, "Z") && kkb_is(set.begin + 4, set.end, "_ /") &&
                !kkb_holds_any(set, "+ > \\ge"));
    set.begin += kkb_is(set.begin, set.end, "\\mathrm") ? 2 : 0;
    return kkb_is(set.begin, set.end, "G") && kkb_is(set.begin + 1, set.end, "F");
}

/* "not" counts only in the clause of the chain, and close to it. */
static bool is_denied(const kkb_items *items, size_t begin, size_t index, size_t end)
{
    enum { BEFORE = 5, AFTER = 4 };
    size_t first = index;
    size_t last = index + 1;
    while (first > begin && index - first < BEFORE &&
           !kkb_is_word_at(items, first - 1, ", : ; since because as but"))
        first--;
    while (last < end && last - index < AFTER &&
           kkb_is_word_at(items, last, "is does do can not cannot never"))
        last++;
    return has_word(items, first, last, "not never cannot neither nor") ||
           has_word(items, begin, end,
                    "false wrong wrongly incorrect incorrectly erroneous erroneously mistake "
                    "mistakenly typo nonsense mod modulo xor");
}

static bool is_exotic(const kkb_items *items, size_t begin, size_t end)
{
    size_t earlier = begin ? kkb_sentence_begin(items, begin - 1) : 0;
    for (size_t i = earlier; i < end; i++)
        if (names_ring(&items->items[i]) ||
            (i >= begin && kkb_is_word_at(items, i, "in") &&
             kkb_is_word_at(items, i + 1, "base binary characteristic")))
            return true;
    return has_word(items, earlier, end, "mod modulo modular field tropical semiring") ||
           has_word(items, begin, end,
                    "would violates permutation preference preferences ranking concatenation word "
                    "string");
}

static bool may_be_absurd(const kkb_items *items, size_t begin, size_t end)
{
    return has_word(items, begin, kkb_sentence_end(items, end + 1),
                    "contradiction contradicts contradicting contradict contradictory absurd") ||
           has_word(items, begin, end, "impossible paradox degrees constraints");
}

static bool is_explained(const kkb_items *items, size_t begin, size_t end)
{
    for (size_t i = begin; i < end; i++)
        if (items->items[i].kind == KKB_TEX_REFERENCE)
            return true;
    return has_word(items, begin, end, EXPLAINING) ||
           has_word(items, begin ? kkb_sentence_begin(items, begin - 1) : 0, end,
                    "golden complex imaginary");
}

/* Whether it is part of a formula that is cut in two: it lacks an operand towards `other`. */
static bool is_fragment(const kkb_items *items, size_t index, size_t other)
{
    if (!kkb_is_chain_at(items, index))
        return false;
    const kkb_item *chain = &items->items[index];
    kkb_slice side = kkb_side_of(chain, index < other ? chain->count - 1 : 0);
    if (side.begin == side.end)
        return index < other;
    const kkb_atom *edge = index < other ? side.end - 1 : side.begin;
    return chain->count == 1 ? !chain->is_displayed || kkb_is(edge, side.end, KKB_ARITHMETIC)
                             : kkb_is(edge, side.end, "+ \\cdot \\times /") ||
                                   (index < other && kkb_is(edge, side.end, "-"));
}

static void find_cuts(kkb_cues *cues, const kkb_items *items, size_t index)
{
    static const char operators[] = "times plus minus + - * /";
    const kkb_item *chain = &items->items[index];
    kkb_slice first = kkb_side_of(chain, 0);
    cues->is_cut[0] = is_fragment(items, index - 1, index) || kkb_is(first.begin, first.end, "+");
    cues->is_cut[1] =
        is_fragment(items, index + 1, index) ||
        kkb_is_word_at(items, index + 1, "% percent thousand million billion trillion");
    if (chain->is_displayed)
        return;
    cues->is_cut[0] |=
        kkb_is_word_at(items, index - 1, operators) ||
        (chain->is_attached && index && chain[-1].kind == KKB_TEX_WORD &&
         kkb_is_letter(*chain[-1].text) && kkb_is(first.begin, first.end, "( [ -")) ||
        (kkb_is_word_at(items, index - 1, "of by over") &&
         (kkb_is_chain_at(items, index - 2) ||
          kkb_is_word_at(items, index - 2, "% half third divided multiplied")));
    cues->is_cut[1] |= kkb_is_word_at(items, index + 1, operators) ||
                       kkb_is_word_at(items, index + 1,
                                      "k m kb mb gb tb kib mib gib ms minute minutes hour hours "
                                      "day days year years db degrees");
}

/* "for some constant c", "let a, b and c be", but not "the function f" */
static bool is_introduced(const kkb_items *items, size_t begin, size_t index)
{
    enum { MOST_WORDS = 4 };
    size_t i = index - 1;
    while (i > begin && i < index && kkb_is_word_at(items, i, ", and") &&
           kkb_is_chain_at(items, i - 1) && items->items[i - 1].count == 1)
        i -= 2;
    for (int words = 0; i + 1 > begin && words < MOST_WORDS; i--, words++) {
        if (kkb_is_word_at(items, i,
                           "let some any all every each a an arbitrary fix fixed exists forall "
                           "another new denote general replace replacing increase decrease double "
                           "halve scale vary change update"))
            return true;
        if (kkb_is_chain_at(items, i) ||
            kkb_is_word_at(items, i, "the this our of to in is , than"))
            break;
    }
    return kkb_is_word_at(items, index + 1, "be denote denotes :");
}

kkb_cues kkb_cues_for(const kkb_items *items, size_t index)
{
    size_t begin = kkb_sentence_begin(items, index);
    size_t end = kkb_sentence_end(items, index);
    size_t word = governor(items, begin, index);
    size_t next = index + 1 + kkb_is_word_at(items, index + 1, ", (");
    kkb_cues cues = {
        mood_at(items, begin, index, end),
        KKB_NO_NAMING,
        .is_denied = is_denied(items, begin, index, end),
        .may_be_absurd = may_be_absurd(items, begin, end),
        .is_exotic = is_exotic(items, begin, end),
        .is_explained = is_explained(items, begin, end),
        .is_symmetric = has_word(items, begin, end,
                                 "symmetry symmetric identical identically same equal equally"),
        .is_concluded = has_word(items, begin, index, CONCLUDING " so have clearly note")};
    if (kkb_is_word_at(items, word, NAMING " " PASSING))
        cues.naming = kkb_is_word_at(items, word, NAMING) &&
                              !kkb_is_word_at(items, word - 1, "if when initially case") &&
                              !kkb_is_word_at(items, word - 2, "if when initially")
                          ? KKB_NAMING
                          : KKB_IN_PASSING;
    cues.introduces =
        (cues.naming && items->items[index].count > 1) || is_introduced(items, begin, index);
    next += kkb_is_word_at(items, next, "holds is");
    cues.is_conditional =
        kkb_is_word_at(items, next, CONDITIONAL " otherwise else or") ||
        kkb_is_word_at(items, index - 1, "or") ||
        (kkb_is_word_at(items, next, "with") && kkb_is_word_at(items, next + 1, "probability"));
    cues.is_restricted = cues.is_conditional || kkb_is_word_at(items, next, "for forall on");
    if (kkb_is_word_at(items, next, "iff implies only equivalent has") ||
        (kkb_is_word_at(items, next, "if") && kkb_is_word_at(items, next + 1, "and")) ||
        (kkb_is_word_at(items, next, "for") && kkb_is_word_at(items, next + 1, "some")))
        cues.mood = KKB_ASSUMED;
    cues.mood = kkb_is_word_at(items, end, "?") ? KKB_ASSUMED : cues.mood;
    find_cuts(&cues, items, index);
    return cues;
}
