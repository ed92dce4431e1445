#include "report/smtlib/script.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "number/rational.h"

enum { MAX_OPERANDS = 10, LONGEST_REPEATED = 24 };

static void clear_scope(kkb_smt_scope *scope)
{
    kkb_buffer_clear(&scope->binders);
    kkb_buffer_clear(&scope->arguments);
    kkb_terms_clear(&scope->facts);
    *scope = (kkb_smt_scope){0};
}

void kkb_script_clear(kkb_script *script)
{
    for (int i = 0; i <= script->depth; i++)
        clear_scope(&script->scopes[i]);
    for (size_t i = 0; i < script->owned.count; i++) {
        free(script->owned.items[i]->text);
        free(script->owned.items[i]);
    }
    kkb_terms_clear(&script->owned);
    kkb_buffer_clear(&script->commands);
}

/* The narrowest logic, since a solver picks its method by it. */
void kkb_put_script(kkb_buffer *out, const kkb_script *script)
{
    static const char *const logics[2][2] = {{"QF_NRA", "QF_NIRA"}, {"NRA", "ALL"}};
    kkb_put_format(out, "(set-logic %s)\n", logics[script->has_quantifiers][script->has_integers]);
    kkb_put(out, kkb_buffer_text(&script->commands));
    kkb_put(out, "(check-sat)\n");
}

kkb_term *kkb_term_of(kkb_script *script, kkb_smt_sort sort, const char *text)
{
    kkb_term *term = kkb_allocate(1, sizeof *term);
    *term = (kkb_term){.text = kkb_copy_text(text, strlen(text)), .sort = sort};
    script->owned.items =
        kkb_grow((void *)script->owned.items, script->owned.count, sizeof(kkb_term *));
    script->owned.items[script->owned.count++] = term;
    return term;
}

/* Clears the buffer. */
static kkb_term *take(kkb_script *script, kkb_smt_sort sort, kkb_buffer *text, unsigned scopes)
{
    kkb_term *term = kkb_term_of(script, sort, kkb_buffer_text(text));
    term->scopes = scopes;
    kkb_buffer_clear(text);
    return term;
}

kkb_term *kkb_term_rational(kkb_script *script, const mpq_t q)
{
    kkb_buffer text = {0};
    bool is_integer = kkb_rational_is_integer(q);
    mpz_t size;
    mpz_init(size);
    mpz_abs(size, mpq_numref(q));
    kkb_put(&text, mpq_sgn(q) < 0 ? "(- " : "");
    kkb_put(&text, is_integer ? "" : "(/ ");
    kkb_put_integer(&text, size);
    if (!is_integer) {
        kkb_put(&text, ".0 ");
        kkb_put_integer(&text, mpq_denref(q));
        kkb_put(&text, ".0)");
    }
    kkb_put(&text, mpq_sgn(q) < 0 ? ")" : "");
    mpz_clear(size);
    kkb_term *term = take(script, is_integer ? KKB_SMT_NUMERAL : KKB_SMT_REAL, &text, 0);
    term->signs = kkb_signs_of(mpq_sgn(q));
    return term;
}

static void put_as(kkb_buffer *out, const kkb_term *term, kkb_smt_sort sort)
{
    if (sort != KKB_SMT_REAL || term->sort >= KKB_SMT_REAL) {
        kkb_put(out, term->text);
    } else if (term->sort == KKB_SMT_INT) {
        kkb_put_format(out, "(to_real %s)", term->text);
    } else {
        size_t end = strcspn(term->text, ")");
        kkb_put_bytes(out, term->text, end);
        kkb_put_format(out, ".0%s", term->text + end);
    }
}

kkb_term *kkb_term_fill(kkb_script *script, kkb_smt_sort sort, const char *pattern,
                        kkb_term *const *operands)
{
    kkb_smt_sort common = sort <= KKB_SMT_REAL ? sort : KKB_SMT_NUMERAL;
    bool is_used[MAX_OPERANDS] = {0};
    unsigned scopes = 0;
    for (const char *c = strchr(pattern, '$'); c; c = strchr(c + 1, '$')) {
        int i = c[1] - '0';
        if (is_used[i])
            kkb_term_share(script, operands[i]);
        is_used[i] = true;
        scopes |= operands[i]->scopes;
        if (operands[i]->sort <= KKB_SMT_REAL)
            common = KKB_MAX(common, operands[i]->sort);
    }
    /* Numerals alone must not bring integers into a problem about reals. */
    common = common == KKB_SMT_NUMERAL ? KKB_SMT_REAL : common;
    kkb_buffer text = {0};
    for (const char *c = pattern; *c; c++) {
        if (*c == '$')
            put_as(&text, operands[*++c - '0'], common);
        else
            kkb_put_char(&text, *c);
    }
    return take(script, sort <= KKB_SMT_REAL ? common : sort, &text, scopes);
}

const char *kkb_term_sort_name(const kkb_term *term)
{
    return term->sort == KKB_SMT_BOOL ? "Bool" : term->sort == KKB_SMT_INT ? "Int" : "Real";
}

/* Writes a define-fun, and to `call` its name and the arguments that come before `own`. */
static void define(kkb_buffer *call, kkb_script *script, const char *stem, const char *own,
                   const kkb_term *body)
{
    kkb_buffer parameters = {0};
    kkb_put_format(call, "%s%zu", stem, ++script->names);
    kkb_put_format(&script->commands, "(define-fun %s (", call->data);
    for (int i = 1; i <= script->depth; i++) {
        if (body->scopes >> i & 1) {
            kkb_put(&parameters, kkb_buffer_text(&script->scopes[i].binders));
            kkb_put(call, kkb_buffer_text(&script->scopes[i].arguments));
        }
    }
    kkb_put(&parameters, own);
    kkb_put_format(&script->commands, "%s) %s %s)\n", parameters.length ? parameters.data + 1 : "",
                   kkb_term_sort_name(body), body->text);
    kkb_buffer_clear(&parameters);
}

/* A symbol, or a function applied to symbols: a name would be no shorter. */
static bool is_flat(const char *text)
{
    return text[0] != '(' || (text[1] == 't' && kkb_is_digit(text[2]));
}

kkb_term *kkb_term_share(kkb_script *script, kkb_term *term)
{
    if (term->sort == KKB_SMT_NUMERAL || term->sort == KKB_SMT_SYNTAX || is_flat(term->text) ||
        strlen(term->text) <= LONGEST_REPEATED)
        return term;
    kkb_buffer call = {0};
    kkb_buffer text = {0};
    define(&call, script, "t", "", term);
    kkb_put_format(&text, kkb_script_home(term->scopes) ? "(%s)" : "%s", call.data);
    free(term->text);
    term->text = kkb_copy_text(text.data, text.length);
    kkb_buffer_clear(&call);
    kkb_buffer_clear(&text);
    return term;
}

kkb_term *kkb_script_predicate(kkb_script *script, const char *stem, const kkb_term *like,
                               const kkb_term *body)
{
    kkb_buffer call = {0};
    define(&call, script, stem, like->sort == KKB_SMT_INT ? " (v Int)" : " (v Real)", body);
    return take(script, KKB_SMT_SYNTAX, &call, body->scopes);
}

bool kkb_term_is_true(const kkb_term *term)
{
    return strcmp(term->text, "true") == 0;
}

void kkb_terms_clear(kkb_terms *terms)
{
    free((void *)terms->items);
    *terms = (kkb_terms){0};
}

/* Only the first few are compared: that saves text, and is not worth quadratic time. */
bool kkb_terms_have(const kkb_terms *terms, const kkb_term *term)
{
    enum { MOST_COMPARED = 200 };
    for (size_t i = 0; i < terms->count && i < MOST_COMPARED; i++)
        if (strcmp(terms->items[i]->text, term->text) == 0)
            return true;
    return false;
}

void kkb_terms_add(kkb_terms *terms, kkb_term *term)
{
    if (kkb_term_is_true(term) || kkb_terms_have(terms, term))
        return;
    terms->items = kkb_grow((void *)terms->items, terms->count, sizeof(kkb_term *));
    terms->items[terms->count++] = term;
}

kkb_term *kkb_terms_conjunction(kkb_script *script, const kkb_terms *terms)
{
    if (terms->count < 2)
        return terms->count ? terms->items[0] : kkb_term_of(script, KKB_SMT_BOOL, "true");
    kkb_buffer text = {0};
    unsigned scopes = 0;
    kkb_put(&text, "(and");
    for (size_t i = 0; i < terms->count; i++) {
        kkb_put_format(&text, " %s", terms->items[i]->text);
        scopes |= terms->items[i]->scopes;
    }
    kkb_put_char(&text, ')');
    return take(script, KKB_SMT_BOOL, &text, scopes);
}

int kkb_script_home(unsigned scopes)
{
    int home = 0;
    while (scopes >>= 1)
        home++;
    return home;
}

static kkb_term *declare(kkb_script *script, kkb_buffer *name, kkb_smt_sort sort, unsigned scopes)
{
    kkb_term *term = take(script, sort, name, scopes);
    kkb_smt_scope *scope = &script->scopes[kkb_script_home(scopes)];
    script->has_integers |= sort == KKB_SMT_INT;
    if (scope == script->scopes) {
        kkb_put_format(&script->commands, "(declare-const %s %s)\n", term->text,
                       kkb_term_sort_name(term));
    } else {
        kkb_put_format(&scope->binders, " (%s %s)", term->text, kkb_term_sort_name(term));
        kkb_put_format(&scope->arguments, " %s", term->text);
    }
    return term;
}

/* No word of SMT-LIB or of a solver starts with a question mark, nor does a name made here. */
kkb_term *kkb_script_variable(kkb_script *script, const char *name, kkb_smt_sort sort)
{
    kkb_buffer text = {0};
    kkb_put_char(&text, '?');
    for (const char *c = name; *c; c++)
        kkb_put_format(&text, kkb_is_word_char(*c) ? "%c" : "%%%02X", (unsigned char)*c);
    if (script->depth)
        kkb_put_format(&text, ".%d", script->depth);
    return declare(script, &text, sort, 1U << script->depth);
}

kkb_term *kkb_script_auxiliary(kkb_script *script, const char *stem, kkb_smt_sort sort,
                               unsigned scopes)
{
    kkb_buffer text = {0};
    kkb_put_format(&text, "%s%zu", stem, ++script->names);
    return declare(script, &text, sort, scopes);
}

void kkb_script_assert(kkb_script *script, kkb_term *fact)
{
    int home = kkb_script_home(fact->scopes);
    kkb_terms_add(&script->scopes[home].facts, fact);
    if (!home)
        kkb_put_format(&script->commands, "(assert %s)\n", fact->text);
}

void kkb_script_open(kkb_script *script)
{
    script->depth++;
}

kkb_term *kkb_script_binders(kkb_script *script)
{
    kkb_buffer text = {0};
    kkb_put_format(&text, "(%s)", kkb_buffer_text(&script->scopes[script->depth].binders) + 1);
    return take(script, KKB_SMT_SYNTAX, &text, 0);
}

void kkb_script_close(kkb_script *script)
{
    clear_scope(&script->scopes[script->depth--]);
}
