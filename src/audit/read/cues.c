/* An index before the first item wraps around, and so holds nothing. */
#include "audit/read/cues.h"

#include "base/memory.h"

enum { LONGEST_SENTENCE = 120 }; /* in items */

#define NAMING                                                                                     \
    "let letting set setting put putting define defining defined choose choosing chose take "      \
    "taking pick picking fix fixing select denote denoting substitute substituting plug "          \
    "plugging insert inserting consider function where given"
#define PASSING "for with if when whenever at case cases suppose assume assuming forall"
#define CONDITIONAL "if iff when whenever unless provided until while whether"
#define SUPPOSING "suppose supposing assume assuming exists exist"
#define SOLVING "solve solves solving solved solution solutions root roots equate equating"
#define REQUIRING                                                                                  \
    "such satisfy satisfies satisfying subject need needs want require requires requiring must "   \
    "condition conditions constraint constraints equation equations event either equivalent "      \
    "equivalently implies imply so setting ensure ensures ensuring making given recurrence"
#define CONCLUDING                                                                                 \
    "then gives yields get obtain hence thus therefore because since which identity use using "    \
    "note observe recall"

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

/* The mood of the clause that holds the item. Far from its word, an assumption may be over. */
static kkb_mood mood_at(const kkb_items *items, size_t begin, size_t index, size_t end)
{
    enum { FAR = 6 };
    kkb_mood mood = KKB_ASSERTED;
    bool ends_at_comma = false;
    bool has_formula = false;
    size_t last = begin; /* that word, or a chain after it */
    for (size_t i = begin; i < index; i++) {
        mood = mood == KKB_ASSUMED && i >= last + FAR ? KKB_REQUIRED : mood;
        if (kkb_is_word_at(items, i, CONDITIONAL " " SUPPOSING " " SOLVING) ||
            (kkb_is_word_at(items, i, "for forall case cases") && kkb_is_chain_at(items, i + 1))) {
            mood = KKB_ASSUMED;
            ends_at_comma = !kkb_is_word_at(items, i, SUPPOSING " iff");
            has_formula = false;
            last = i;
        } else if (kkb_is_word_at(items, i, REQUIRING) ||
                   (kkb_is_word_at(items, i, "s") && kkb_is_word_at(items, i + 2, "t"))) {
            mood = mood == KKB_ASSUMED ? mood : KKB_REQUIRED;
        } else if (kkb_is_word_at(items, i, CONCLUDING) ||
                   (has_formula && kkb_is_word_at(items, i, "we it"))) {
            mood = KKB_ASSERTED;
        } else if (mood != KKB_ASSERTED && ends_at_comma && kkb_is_word_at(items, i, ", : )")) {
            bool goes_on =
                kkb_is_chain_at(items, i + 1) && (has_word(items, index, end, "then") ||
                                                  (!has_formula && kkb_is_word_at(items, i, ":")));
            mood = goes_on ? mood : KKB_ASSERTED;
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
                     !kkb_is_word_at(items, i, "let set put define where");
    return i + 1 > begin && !is_closed ? i : items->count;
}

static bool is_denied(const kkb_items *items, size_t begin, size_t index, size_t end)
{
    enum { BEFORE = 5, AFTER = 4 };
    return has_word(items, index - KKB_MIN(index - begin, (size_t)BEFORE),
                    KKB_MIN(end, index + AFTER), "not never cannot neither nor") ||
           has_word(items, begin, end,
                    "false wrong wrongly incorrect incorrectly erroneous erroneously mistake "
                    "mistakenly typo nonsense mod modulo xor");
}

static bool may_be_absurd(const kkb_items *items, size_t begin, size_t end)
{
    for (size_t i = begin; i < end; i++)
        if (kkb_is_word_at(items, i, "base") && !kkb_is_word_at(items, i + 1, "case cases"))
            return true;
    return has_word(items, begin, kkb_sentence_end(items, end + 1),
                    "contradiction contradicts contradicting contradict contradictory absurd "
                    "impossible") ||
           has_word(items, begin, end,
                    "paradox fails fail would violates modular binary field tropical "
                    "characteristic semiring");
}

static void find_cuts(kkb_cues *cues, const kkb_items *items, size_t index)
{
    static const char operators[] = "times plus minus + - * /";
    if (items->items[index].is_displayed &&
        !kkb_is_word_at(items, index + 1, "% percent million billion"))
        return;
    cues->is_cut[0] =
        kkb_is_word_at(items, index - 1, operators) ||
        (kkb_is_chain_at(items, index - 1) && !items->items[index - 1].is_displayed) ||
        (kkb_is_word_at(items, index - 1, "of by over") &&
         (kkb_is_chain_at(items, index - 2) ||
          kkb_is_word_at(items, index - 2, "% half third divided multiplied")));
    cues->is_cut[1] =
        kkb_is_word_at(items, index + 1, operators) ||
        (kkb_is_chain_at(items, index + 1) && !items->items[index + 1].is_displayed) ||
        kkb_is_word_at(items, index + 1,
                       "% percent thousand million billion trillion k m kb mb gb tb "
                       "kib mib gib bit bits byte bytes ms s second seconds minute "
                       "minutes hour hours day days year years db degrees");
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
                           "another new denote"))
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
    kkb_cues cues = {mood_at(items, begin, index, end), KKB_NO_NAMING,
                     .is_denied = is_denied(items, begin, index, end),
                     .may_be_absurd = may_be_absurd(items, begin, end)};
    if (kkb_is_word_at(items, word, NAMING " " PASSING))
        cues.naming = kkb_is_word_at(items, word, NAMING) && cues.mood != KKB_ASSUMED
                          ? KKB_NAMING
                          : KKB_IN_PASSING;
    cues.introduces =
        (cues.naming && items->items[index].count > 1) || is_introduced(items, begin, index);
    next += kkb_is_word_at(items, next, "holds is");
    cues.is_conditional = kkb_is_word_at(items, next, CONDITIONAL " otherwise else or") ||
                          kkb_is_word_at(items, index - 1, "or");
    cues.is_restricted = cues.is_conditional || kkb_is_word_at(items, next, "for forall on");
    if (kkb_is_word_at(items, next, "iff implies only equivalent has") ||
        (kkb_is_word_at(items, next, "if") && kkb_is_word_at(items, next + 1, "and")) ||
        (kkb_is_word_at(items, next, "for") && kkb_is_word_at(items, next + 1, "some")))
        cues.mood = KKB_ASSUMED;
    find_cuts(&cues, items, index);
    return cues;
}
