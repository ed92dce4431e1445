#include "schedule/jobs/terms.h"

#include <string.h>

#include "base/memory.h"
#include "base/text.h"

enum { MOST_JOINED = 4 }; /* pieces of one word */

/* A row is one sense. Its words are in lower case, without blanks or punctuation. */
static const struct {
    kkb_term_kind kind;
    const char *words;
} vocabulary[] = {
    {KKB_TERM_UNKNOWN, ""},
    {KKB_TERM_UNKNOWN, " timeunit timeunits timesteps timeslots "}, /* a unit, but which? */
    {KKB_TERM_FILLER, (" of the in i j k ᵢ ⱼ ... sample est estimated mathbb mathrm mathbf mathit "
                       "mathsf operatorname text textbf boldsymbol bm left right population ")},
    {KKB_TERM_QUALIFIER, " job jobs task tasks processing proc service execution exec cpu "},
    {KKB_TERM_TIME, " p pj pi "},
    {KKB_TERM_TIME, " time times t processingtime processingtimes proctime "},
    {KKB_TERM_TIME, " duration durations dur "},
    {KKB_TERM_TIME, " runtime runtimes runningtime "},
    {KKB_TERM_TIME, " length lengths "},
    {KKB_TERM_TIME, " x "},
    {KKB_TERM_WEIGHT, " w wj wi weight weights "},
    {KKB_TERM_OTHER,
     (" c cj r rj di dj sj cost costs price profit completion release arrival due deadline start "
      "end finish wait waiting setup slack delay lateness tardiness max maximum minimum rate "
      "probability prob log ln log10 lognormal sqrt root cubed inverse reciprocal cumulative "
      "weighted ")},
    {KKB_TERM_MEAN, " mean means avg average expected expectation expectedvalue meanvalue e 𝔼 "},
    {KKB_TERM_MEAN, " mu μ µ "},
    {KKB_TERM_VARIANCE, " variance variances var v sigma2 σ2 varianz "},
    {KKB_TERM_SD, (" sd std stdev stddev stdv sdev stddeviation standarddev standarddeviation "
                   "standarddeviations sigma σ standardabweichung ")},
    {KKB_TERM_CV, (" cv coefficientofvariation coefficientsofvariation coeffofvariation "
                   "coefofvariation coeffofvar coefofvar coefficientvariation coeffvariation "
                   "coefvariation coeffvar coefvar variationcoefficient variationcoeff varcoeff "
                   "varcoef variationskoeffizient ")},
    {KKB_TERM_SCV, " scv sqcv relvariance relvar "},
    {KKB_TERM_MOMENT, " secondmoment 2ndmoment "},
    {KKB_TERM_DELTA, " delta Δ ∆ δ "},
    {KKB_TERM_VAGUE, (" spread dispersion variability variation deviation dev uncertainty se sem "
                      "stderr standarderror mad iqr s2 c2 ± ")},
    {KKB_TERM_TWOFOLD, " cov rsd "},
    {KKB_TERM_RELATIVE, " relative rel "},
    {KKB_TERM_UNITLESS, " fraction ratio normalized normalised dimensionless unitless "},
    {KKB_TERM_SQUARE, " ² squared square sq sqr "},
    {KKB_TERM_PERCENT, " % percent percentage pct perc "},
    {KKB_TERM_UNIT, " ns nanoseconds "},
    {KKB_TERM_UNIT, " us μs µs microseconds "},
    {KKB_TERM_UNIT, " ms msec millis milliseconds "},
    {KKB_TERM_UNIT, " s sec secs second seconds sek sekunden "},
    {KKB_TERM_UNIT, " m min mins minute minutes minuten "},
    {KKB_TERM_UNIT, " h hr hrs hour hours stunden "},
    {KKB_TERM_UNIT, " d day days tage "},
    {KKB_TERM_UNIT, " wk wks week weeks "},
    {KKB_TERM_UNIT, " month months "},
    {KKB_TERM_UNIT, " yr year years "},
    {KKB_TERM_OVER, " / "},
    {KKB_TERM_OPERATOR, " ^ * + × · cdot frac , ; | \t "}};

/* Outside brackets these are too often something else, as in "time of day". */
static const char bracketed_only[] = " x m d second minute hour day week month year ";
/* Each is a word by itself, whatever it touches. */
static const char *const symbols[] = {"%", "/", "...", "²", "σ", "μ", "µ", "Δ", "∆",
                                      "δ", "𝔼", "ᵢ",   "ⱼ", "±", "×", "·", "‰"};
static const char *const blanks[] = {"\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x89", "\xE2\x80\x8B"};

bool kkb_is_listed(const char *word, const char *list)
{
    size_t length = strlen(word);
    for (const char *at = list; length && (at = strstr(at, word)); at++)
        if (at > list && at[-1] == ' ' && at[length] == ' ')
            return true;
    return false;
}

static size_t length_among(const char *at, const char *const *texts, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (strncmp(at, texts[i], strlen(texts[i])) == 0)
            return strlen(texts[i]);
    return 0;
}

static bool is_letter_at(const char *at)
{
    return kkb_is_letter(*at) ||
           ((unsigned char)*at >= 0x80 && !length_among(at, symbols, KKB_COUNT(symbols)) &&
            !length_among(at, blanks, KKB_COUNT(blanks)));
}

/* The length of the symbol, number or word at `at`, or 0. A capital starts a word in meanTime. */
static size_t piece_at(const char *at)
{
    size_t length = length_among(at, symbols, KKB_COUNT(symbols));
    if (length || kkb_is_digit(*at))
        return length ? length : strspn(at, "0123456789");
    while (is_letter_at(at + length) &&
           !(length && at[length - 1] >= 'a' && kkb_to_lower(at[length]) != at[length]))
        length++;
    return length;
}

/* The length of ^2, ^{2, ^(2) or **2 at `at`, or 0. */
static size_t square_at(const char *at)
{
    size_t length = *at == '^' ? 1 : at[0] == '*' && at[1] == '*' ? 2 : 0;
    if (!length)
        return 0;
    if (strncmp(at + length, "(2)", 3) == 0)
        return length + 3;
    length += strspn(at + length, "{ ");
    return at[length] == '2' && !kkb_is_digit(at[length + 1]) ? length + 1 : 0;
}

/* A star that no operand follows is a footnote's, or Markdown's. */
static bool is_operator_at(const char *at, int depth)
{
    const char *next = at + 1 + strspn(at + 1, " \\");
    if (*at == '*' || *at == '+')
        return piece_at(next) != 0;
    return *at == '^' || (!depth && strchr(",;|\t", *at));
}

static void add(kkb_terms *out, const char *text, size_t length, int depth, bool is_glued)
{
    kkb_term *term = &out->items[out->count++];
    *term = (kkb_term){.depth = depth, .is_glued = is_glued};
    for (size_t i = 0; i < length && i + 1 < KKB_TERM_BYTES; i++)
        term->text[i] = kkb_to_lower(text[i]);
    if (*text == 'd' && strcmp(term->text, "delta") == 0) /* the one word whose case matters */
        memcpy(term->text, "δ", sizeof "δ");
}

/* What follows an equals sign explains the heading, as a bracket does. */
static void split(kkb_terms *out, const char *at)
{
    int depth = 0;
    bool is_glued = false;
    while (*at && out->count + 1 < KKB_MOST_TERMS) {
        size_t square = square_at(at);
        size_t length = square ? square : piece_at(at);
        length += !length && out->count && is_operator_at(at, depth);
        if (length)
            add(out, square ? "²" : at, square ? strlen("²") : length, depth, is_glued);
        else if (strchr("([=", *at))
            depth++;
        else if (strchr(")]", *at) && depth)
            depth--;
        is_glued = length != 0;
        at += length ? length : KKB_MAX(length_among(at, blanks, KKB_COUNT(blanks)), 1U);
    }
    if (*at) /* too many words to account for */
        add(out, "", 0, depth, false);
}

static bool look_up(kkb_term *term)
{
    for (size_t i = 1; i < KKB_COUNT(vocabulary); i++) {
        if (kkb_is_listed(term->text, vocabulary[i].words)) {
            term->kind = vocabulary[i].kind;
            term->sense = (int)i;
            return true;
        }
    }
    return false;
}

/* Joins as many pieces as make a known word, as in "Std. Dev.", and returns their number. */
static size_t join(kkb_term *out, const kkb_term *pieces, size_t count)
{
    kkb_term joined = *out = pieces[0];
    size_t taken = 1;
    look_up(out);
    for (size_t i = 1; i < count && i < MOST_JOINED && pieces[i].depth == joined.depth; i++) {
        size_t length = strlen(joined.text);
        if (length + strlen(pieces[i].text) >= KKB_TERM_BYTES)
            break;
        memcpy(joined.text + length, pieces[i].text, strlen(pieces[i].text) + 1);
        /* time_s is in seconds, and no plural. */
        if (look_up(&joined) &&
            (strcmp(pieces[i].text, "s") != 0 || joined.kind == KKB_TERM_UNIT)) {
            *out = joined;
            taken = i + 1;
        }
    }
    return taken;
}

static bool can_be_glued(kkb_term *term)
{
    return look_up(term) && term->kind != KKB_TERM_FILLER && term->kind != KKB_TERM_UNIT &&
           (term->text[1] || strchr("pw", term->text[0]));
}

/* Parts an unknown word such as pmean into two known ones. */
static bool part(kkb_term *word, kkb_term *second)
{
    size_t length = strlen(word->text);
    for (size_t cut = 1; cut < length; cut++) {
        kkb_term first = *word;
        first.text[cut] = '\0';
        *second = (kkb_term){.depth = word->depth};
        memcpy(second->text, word->text + cut, length - cut);
        if (can_be_glued(&first) && can_be_glued(second)) {
            *word = first;
            return true;
        }
    }
    return false;
}

/* A 2 is an exponent in cv2, but cv_2 may also be the second cv. */
static kkb_term_kind kind_of_two(const kkb_term *two, kkb_term_kind before)
{
    bool is_spread = before == KKB_TERM_SD || before == KKB_TERM_CV;
    if (two->is_glued && (is_spread || before == KKB_TERM_UNIT))
        return KKB_TERM_SQUARE;
    return is_spread ? KKB_TERM_TWOFOLD : KKB_TERM_UNKNOWN;
}

static bool is_idle(const kkb_term *term)
{
    return term->kind == KKB_TERM_FILLER || term->kind == KKB_TERM_QUALIFIER;
}

/* What a word is among its neighbours, which are NULL at the ends. */
static kkb_term_kind in_context(const kkb_term *term, const kkb_term *before, const kkb_term *after)
{
    kkb_term_kind previous = before ? before->kind : KKB_TERM_UNKNOWN;
    bool has_operand = after && (after->kind == KKB_TERM_TIME || after->kind == KKB_TERM_WEIGHT);
    bool is_factor = after && strcmp(term->text, "x") == 0 && kkb_is_digit(*after->text);
    if (strcmp(term->text, "2") == 0)
        return kind_of_two(term, previous);
    if (strcmp(term->text, "...") == 0 && previous == KKB_TERM_CV) /* R's name for "CV (%)" */
        return KKB_TERM_TWOFOLD;
    if (is_factor || (kkb_is_listed(term->text, " e v ") && !has_operand))
        return KKB_TERM_UNKNOWN;
    if (term->depth)
        return term->kind;
    if (kkb_is_listed(term->text, bracketed_only) || (term->kind == KKB_TERM_UNIT && !before))
        return KKB_TERM_UNKNOWN;
    bool is_least = before && strcmp(before->text, "p") == 0 && strcmp(term->text, "min") == 0;
    return is_least ? KKB_TERM_OTHER : term->kind;
}

void kkb_read_terms(kkb_terms *out, const char *heading)
{
    kkb_terms pieces = {.count = 0};
    kkb_terms words = {.count = 0};
    split(&pieces, heading);
    for (size_t i = 0; i < pieces.count;) {
        kkb_term *word = &words.items[words.count++];
        i += join(word, pieces.items + i, pieces.count - i);
        if (!word->sense && words.count + pieces.count - i < KKB_MOST_TERMS)
            words.count += part(word, word + 1);
    }
    out->count = 0;
    for (size_t i = 0; i < words.count; i++) {
        kkb_term term = words.items[i];
        size_t next = i + 1;
        while (next < words.count && is_idle(&words.items[next]))
            next++;
        term.kind = in_context(&term, out->count ? &out->items[out->count - 1] : NULL,
                               next < words.count ? &words.items[next] : NULL);
        if (!is_idle(&term))
            out->items[out->count++] = term;
    }
}
