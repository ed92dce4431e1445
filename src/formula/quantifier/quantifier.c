#include "formula/quantifier/quantifier.h"

#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "formula/domain.h"
#include "formula/parse/parser.h"

enum { REAL = 1, INTEGER = 2, POSITIVE = 4, NONNEGATIVE = 8 };

static const char *const fonts[] = {"\\text{", "\\textrm{", "\\mbox{", "\\textit{", "\\mathrm{"};

void kkb_quantifier_clear(kkb_quantifier *quantifier)
{
    kkb_nodes_clear(&quantifier->stated);
    kkb_nodes_clear(&quantifier->loose);
}

static const char *skip_spacing(const char *at, const char *end)
{
    for (at = kkb_skip_spacing(at, end); at < end && *at == '~';)
        at = kkb_skip_spacing(at + 1, end);
    return at;
}

static const char *match_word(const char *at, const char *end, const char *word)
{
    const char *after = kkb_match(at, end, word);
    return after && (after == end || !kkb_is_letter(*word) || !kkb_is_word_char(*after)) ? after
                                                                                         : NULL;
}

/* The word, bare or at the start of a text in a font. */
static const char *match_prose(const char *at, const char *end, const char *word)
{
    const char *inside = kkb_match_any(at, end, fonts, KKB_COUNT(fonts));
    inside = inside ? skip_spacing(inside, end) : at;
    if (inside > at && inside < end && *inside == ',')
        inside = skip_spacing(inside + 1, end);
    return match_word(inside, end, word);
}

static const char *match_every(const char *at, const char *end)
{
    static const char *const words[] = {"all", "every", "each", "any"};
    const char *after = NULL;
    for (size_t i = 0; i < KKB_COUNT(words) && !after; i++)
        after = match_word(at, end, words[i]);
    return after;
}

/* Takes the words before the variables, and gives what they say. A text in a font may go on to
   the end, as in \text{for all $x > 0$}. */
static int take_words(kkb_span *phrase, kkb_span *whole)
{
    static const struct {
        const char *text;
        int says;
    } words[] = {{"for", 0},
                 {"For", 0},
                 {"\\forall", 0},
                 {"∀", 0},
                 {"and", 0},
                 {",", 0},
                 {"number", 0},
                 {"numbers", 0},
                 {"real", REAL},
                 {"reals", REAL},
                 {"integer", INTEGER},
                 {"integers", INTEGER},
                 {"positive", POSITIVE},
                 {"nonnegative", NONNEGATIVE},
                 {"non-negative", NONNEGATIVE}};
    const char *end = whole->end;
    int says = 0;
    bool is_in_font = false;
    for (const char *after = phrase->begin; after;) {
        const char *at = phrase->begin = skip_spacing(after, end);
        after = match_every(at, end);
        for (size_t i = 0; i < KKB_COUNT(words) && !after; i++) {
            after = (is_in_font ? match_word : match_prose)(at, end, words[i].text);
            says |= after ? words[i].says : 0;
        }
        is_in_font |= after && kkb_match_any(at, end, fonts, KKB_COUNT(fonts));
        if (!after && is_in_font && at < end && *at == '}') {
            is_in_font = false;
            after = at + 1;
        }
    }
    for (const char *at = end; is_in_font && at-- > phrase->begin;)
        if (*at == '}') {
            whole->end = at;
            break;
        }
    return says;
}

static bool is_named(const kkb_scope *scope, const char *name)
{
    return kkb_definitions_find(scope->definitions, name) ||
           kkb_nodes_find(&scope->variables, kkb_variable(scope->graph, name, 0)) >= 0;
}

/* Where a variable is named o, the letters of "for" may be a product. */
static bool starts_quantifier(const char *at, const char *end, bool may_be_product)
{
    const char *after = match_prose(at, end, "for");
    if (after && may_be_product)
        return match_every(skip_spacing(after, end), end) != NULL;
    return after || kkb_match_any(at, end, (const char *[]){"\\forall", "∀"}, 2);
}

/* As in for^2 and 2*for, where the word is a product of letters. */
static bool is_factor(const char *at, const char *end, kkb_token_kind before)
{
    const char *after = match_word(at, end, "for");
    after = after ? after : match_word(at, end, "For");
    if (!after)
        return false;
    after = skip_spacing(after, end);
    return after == end || strchr("+*/^<>=!:)", *after) || before == KKB_TOKEN_RELATION ||
           (before >= KKB_TOKEN_PLUS && before <= KKB_TOKEN_CARET);
}

/* A token that cannot be read still has its place. */
static bool cut_quantifier(kkb_span *claim, kkb_span *quantifier, const kkb_scope *scope)
{
    kkb_error ignored;
    kkb_lexer lexer;
    kkb_lexer_init(&lexer, *claim, NULL, &ignored);
    const kkb_token *token = &lexer.token;
    const char *end = lexer.span.end;
    bool may_be_product = is_named(scope, "o") || is_named(scope, "for");
    bool has_relation = false;
    while (token->kind != KKB_TOKEN_END) {
        has_relation |= token->kind == KKB_TOKEN_RELATION;
        may_be_product |= strcmp(token->name, "o") == 0;
        const kkb_token previous = *token;
        kkb_lexer_next(&lexer);
        const char *at = token->begin;
        while (at < end && (*at == '&' || kkb_starts_with(at, end, "\\\\")))
            at = skip_spacing(at + (*at == '&' ? 1 : 2), end);
        if (lexer.open_cases || !starts_quantifier(at, end, may_be_product || !has_relation) ||
            is_factor(at, end, previous.kind))
            continue;
        bool is_bracketed = previous.kind == KKB_TOKEN_OPEN && *previous.begin == '(';
        while (is_bracketed && end > at && *--end != ')')
            continue;
        *quantifier = kkb_span_part(*claim, at, end);
        claim->end = is_bracketed ? previous.begin : token->begin;
        return true;
    }
    return false;
}

/* The last comma outside brackets. In "x > 0, y > 0 \; x y > 0" it does not end the quantifier, so
   a chain may follow only in a formula of its own. */
static const char *parting_comma(kkb_span span)
{
    kkb_error ignored;
    kkb_lexer lexer;
    const kkb_token *token = &lexer.token;
    const char *comma = NULL;
    int depth = 0;
    int relations = 0;
    for (kkb_lexer_init(&lexer, span, NULL, &ignored); token->kind != KKB_TOKEN_END;
         kkb_lexer_next(&lexer)) {
        depth += (token->kind == KKB_TOKEN_OPEN) - (token->kind == KKB_TOKEN_CLOSE);
        if (depth || lexer.open_cases)
            continue;
        comma = token->kind == KKB_TOKEN_COMMA ? token->begin : comma;
        relations = comma == token->begin ? 0 : relations + (token->kind == KKB_TOKEN_RELATION);
    }
    return comma && (relations == 1 || comma[-1] == '$') ? comma : NULL;
}

/* As in "\forall x > 0: A < B" and "For all x > 0, A < B". */
static bool cut_leading(kkb_span *claim, kkb_span *quantifier)
{
    const char *end = claim->end;
    const char *begin = skip_spacing(claim->begin, end);
    if (!(starts_quantifier(begin, end, false) || match_prose(begin, end, "For")) ||
        is_factor(begin, end, KKB_TOKEN_END))
        return false;
    const char *mark = begin;
    const char *after = NULL;
    while (!after && ++mark < end)
        if (mark[-1] != '\\' && !kkb_starts_with(mark, end, ":="))
            after = kkb_match_any(mark, end, (const char *[]){":", "\\colon"}, 2);
    mark = after ? mark : parting_comma(kkb_span_part(*claim, begin, end));
    if (!mark)
        return false;
    *quantifier = kkb_span_part(*claim, begin, mark);
    after = after ? after : mark + 1;
    const char *words = match_word(skip_spacing(after, end), end, "we have");
    claim->begin = words ? words : after;
    return true;
}

/* The place of the next "and" or quantifier, or the end. */
static const char *end_of_phrase(kkb_span span)
{
    kkb_error ignored;
    kkb_lexer lexer;
    kkb_lexer_init(&lexer, span, NULL, &ignored);
    while (lexer.token.kind != KKB_TOKEN_END) {
        kkb_lexer_next(&lexer);
        const char *at = lexer.token.begin;
        if (!lexer.open_cases &&
            (match_prose(at, span.end, "and") || starts_quantifier(at, span.end, true)))
            return at;
    }
    return span.end;
}

/* The domain, or the bare variable, with what the words say of it. */
static const kkb_node *qualified(kkb_parser *p, const kkb_node *domain, int says, const char *at)
{
    kkb_graph *graph = p->graph;
    if (!domain->count)
        domain = kkb_domain(graph, domain, kkb_leaf(graph, KKB_OP_INFINITY, -1),
                            kkb_leaf(graph, KKB_OP_INFINITY, 1), 0);
    const kkb_node *lo = domain->args[1];
    int flags = domain->tag | (says & INTEGER ? KKB_INTEGERS : 0);
    if (says & (POSITIVE | NONNEGATIVE) && lo->op == KKB_OP_INFINITY) {
        lo = kkb_integer(graph, 0);
        flags &= says & POSITIVE ? ~0 : ~KKB_OPEN_LO;
    } else if (says & (POSITIVE | NONNEGATIVE) && (!kkb_number_of(lo) || kkb_is_integer(lo, 0))) {
        kkb_lexer_fail(&p->lexer, at, "this gives two lower ends; keep one");
    }
    return kkb_domain(graph, domain->args[0], lo, domain->args[2], flags);
}

static bool have_one_range(const kkb_node *a, const kkb_node *b)
{
    return a->count == b->count &&
           (!a->count || (a->args[1] == b->args[1] && a->args[2] == b->args[2]));
}

/* phrase = words shared_domains. In "integers a >= 1, b >= 0" the words may hold for a alone. */
static void phrase(kkb_quantifier *out, kkb_parser *p, int says, bool follows_integers)
{
    const char *at = p->lexer.token.begin;
    size_t first = out->stated.count;
    kkb_nodes loose = {0};
    kkb_rule_shared_domains(&out->stated, &loose, p);
    for (size_t i = first; i < out->stated.count && p->lexer.status == KKB_OK; i++) {
        const kkb_node *domain = out->stated.items[i];
        const kkb_node *x = domain->count ? domain->args[0] : domain;
        bool is_loose = domain == x || kkb_nodes_find(&loose, x) >= 0;
        bool is_apart = says ? !have_one_range(out->stated.items[first], domain) : follows_integers;
        if (is_loose && !(says & (REAL | INTEGER)))
            kkb_nodes_push(&out->loose, x);
        if (is_apart && (says & (POSITIVE | NONNEGATIVE) || (says & INTEGER && !is_loose) ||
                         (is_loose && says != REAL && !kkb_looks_integer(x->data) &&
                          (says || !kkb_looks_real(x->data)))))
            kkb_lexer_fail(
                &p->lexer, at,
                "the words before may hold for %s too, or not; give it words of its own, as in "
                "`and real x > 0` or `and integers b > 0`",
                (const char *)x->data);
    }
    for (size_t i = first; i < out->stated.count && p->lexer.status == KKB_OK && says; i++)
        out->stated.items[i] = qualified(p, out->stated.items[i], says, at);
    kkb_nodes_clear(&loose);
}

/* quantifier = ("for" | "\forall") phrase {("and" | "\forall") phrase} */
static kkb_status quantifier(kkb_quantifier *out, kkb_span rest, kkb_formula *notes,
                             const kkb_scope *scope, kkb_error *error)
{
    bool follows_integers = false;
    do {
        kkb_parser p;
        kkb_span part = rest;
        int says = take_words(&part, &rest);
        part.end = end_of_phrase(kkb_span_part(rest, part.begin, rest.end));
        kkb_parser_start(&p, scope, part, error);
        p.formula = notes;
        phrase(out, &p, says, follows_integers);
        follows_integers = says & INTEGER;
        KKB_TRY(kkb_parser_finish(&p));
        rest.begin = part.end;
    } while (rest.begin < rest.end);
    return KKB_OK;
}

kkb_status kkb_take_quantifier(kkb_quantifier *out, kkb_span *claim, kkb_formula *notes,
                               const kkb_scope *scope, kkb_error *error)
{
    kkb_span words;
    if (cut_leading(claim, &words))
        KKB_TRY(quantifier(out, words, notes, scope, error));
    return cut_quantifier(claim, &words, scope) ? quantifier(out, words, notes, scope, error)
                                                : KKB_OK;
}

bool kkb_goes_on_as_quantifier(kkb_span rest)
{
    enum { ENOUGH = 200 };
    kkb_error ignored;
    kkb_lexer lexer;
    const kkb_token *token = &lexer.token;
    rest.end = rest.begin + KKB_MIN(kkb_span_length(rest), (size_t)ENOUGH);
    kkb_lexer_init(&lexer, rest, NULL, &ignored);
    if (token->kind != KKB_TOKEN_NAME)
        return token->kind != KKB_TOKEN_END;
    kkb_lexer_next(&lexer);
    if (token->kind != KKB_TOKEN_RELATION || token->value != KKB_ZERO)
        return token->kind != KKB_TOKEN_NUMBER &&
               (token->kind != KKB_TOKEN_END || lexer.status != KKB_OK);
    do /* k = 1, ..., n */
        kkb_lexer_next(&lexer);
    while (token->kind == KKB_TOKEN_NUMBER || token->kind == KKB_TOKEN_COMMA);
    return token->kind == KKB_TOKEN_DOTS && lexer.previous_kind == KKB_TOKEN_COMMA;
}
