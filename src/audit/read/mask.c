/* The arithmetic stays as it is written, so that the parser's rules and refusals apply to it. */
#include <stdlib.h>

#include "audit/read/masker.h"
#include "audit/read/symbol.h"
#include "base/memory.h"

enum { MAX_DEPTH = 60, WORK = 20000 };
enum { MAX_EXPANSIONS = 100 }; /* past it, a defined name stays an unknown */

static bool enclosed(kkb_masker *m, const char *open, kkb_slice inside, const char *close,
                     const char *passes)
{
    kkb_put(m->out, open);
    bool is_read = kkb_mask_run(m, inside, passes);
    kkb_put(m->out, close);
    return is_read;
}

static bool group(kkb_masker *m, const kkb_atom *at, const kkb_atom *end)
{
    return enclosed(m, "{", kkb_inside(at, end), "}", "\\over \\choose");
}

/* What follows a base: nothing, or one exponent. */
static bool power(kkb_masker *m, kkb_slice scripts)
{
    if (scripts.begin == scripts.end)
        return true;
    if (kkb_is_label(scripts.begin, scripts.end) ||
        kkb_after(scripts.begin + 1, scripts.end) < scripts.end)
        return false;
    if (kkb_has(kkb_inside(scripts.begin + 1, scripts.end), "T H c C"))
        kkb_lower_reliance(m, KKB_DELICATE); /* a transpose, or a complement */
    kkb_put(m->out, "^");
    return group(m, scripts.begin + 1, scripts.end);
}

static void note_use(kkb_masker *m, const kkb_entry *entry, const kkb_use *use)
{
    struct kkb_masking_notes *notes = &m->masking->notes;
    const kkb_tex_token *source = entry->head.whole.begin->source;
    size_t i = 0;
    while (i < notes->source_count && notes->sources[i] != source)
        i++;
    if (i == notes->source_count && i < KKB_MAX_SOURCES)
        notes->sources[notes->source_count++] = source;
    notes->has_call |= entry->head.arity || !kkb_slices_equal(entry->head.whole, use->whole);
    notes->is_stale |= entry->is_stale;
}

static bool by_glossary(kkb_masker *m, const kkb_use *use)
{
    const kkb_entry *entry = kkb_look_up(m->glossary, use);
    if (!entry || m->glossary->is_withheld || m->expansions++ >= MAX_EXPANSIONS)
        return false;
    kkb_savepoint start = kkb_save(m);
    kkb_atoms body = {0};
    note_use(m, entry, use);
    bool is_read = kkb_body_for(&body, m->glossary, entry, use) &&
                   enclosed(m, " \\operatorname{" KKB_IDENTITY "}(", kkb_slice_of(&body), ")", "");
    free(body.items);
    return is_read || kkb_restore(m, &start);
}

/* f'(x), for a defined f and a variable x */
static bool by_derivative(kkb_masker *m, const kkb_use *use)
{
    kkb_use plain = *use;
    kkb_slice x = use->arguments[0];
    int order = 0;
    for (; kkb_is(plain.symbol.end - 1, plain.symbol.end, "'"); order++)
        plain.symbol.end--;
    if (!order || use->arity != 1 || !kkb_is_symbol(x) || kkb_is_bound(m, x) ||
        kkb_look_up(m->glossary, &(kkb_use){x, x, .arity = 0}))
        return false;
    const kkb_entry *entry = kkb_look_up(m->glossary, &plain);
    if (!entry || (!kkb_slices_equal(entry->head.arguments[0], x) && kkb_stands_in(entry->body, x)))
        return false;
    kkb_savepoint start = kkb_save(m);
    const kkb_binding binding = {x, m->bound};
    for (int i = 0; i < order; i++)
        kkb_put(m->out, " \\operatorname{diff}(");
    m->bound = &binding;
    bool is_read = by_glossary(m, &plain);
    m->bound = binding.outer;
    for (int i = 0; i < order && is_read; i++) {
        kkb_put(m->out, ",");
        is_read = kkb_put_variable(m, x, false);
        kkb_put(m->out, ")");
    }
    return is_read || kkb_restore(m, &start);
}

/* A function of the user's sheet, or a special function by its usual name. */
static bool by_name(kkb_masker *m, const kkb_use *use)
{
    const kkb_definition *d = use->arity ? kkb_sheet_meaning(m, use->symbol) : NULL;
    kkb_buffer name = {0};
    kkb_put_name(&name, use->symbol);
    bool is_special = !d && use->arity == 1 && kkb_is_among(name.data, "Gamma zeta erf erfc") &&
                      !kkb_is_symbol(use->arguments[0]) &&
                      !kkb_holds_any(use->arguments[0], "\\cup \\cap");
    kkb_savepoint start = kkb_save(m);
    bool is_read = false;
    if (is_special || (d && use->arity <= d->parameters.count && d->listed)) {
        kkb_put_format(m->out, is_special && *name.data != 'e' ? " \\%s" : " \\operatorname{%s}",
                       name.data);
        is_read = enclosed(m, "(", kkb_inside(use->symbol.end, use->whole.end), ")", ",");
        m->masking->notes.has_call |= !is_special;
        kkb_lower_reliance(m, is_special ? KKB_DELICATE : KKB_PLAIN);
    }
    kkb_buffer_clear(&name);
    return is_read || kkb_restore(m, &start);
}

/* Past the brackets after a symbol that are not factors. */
static const kkb_atom *arguments_end(const kkb_masker *m, kkb_slice symbol, const kkb_atom *at,
                                     const kkb_atom *end)
{
    kkb_use use;
    const kkb_atom *after = kkb_after(at, end);
    if (!kkb_is(at, end, "( [ \\{") || after == at + 1)
        return at;
    bool is_function = kkb_read_use(&use, (kkb_slice){symbol.begin, after}) &&
                       (kkb_look_up(m->glossary, &use) ||
                        (kkb_sheet_meaning(m, symbol) && kkb_sheet_meaning(m, symbol)->listed));
    bool is_number =
        kkb_is_bound(m, symbol) || kkb_look_up(m->glossary, &(kkb_use){symbol, symbol, .arity = 0});
    if (!is_function && (at->is_factor || (is_number && !kkb_is_argument(kkb_inside(at, end)))))
        return at;
    while (!is_function && kkb_is(after, end, "( [") && kkb_is_argument(kkb_inside(after, end)))
        after = kkb_after(after, end);
    return after;
}

static bool is_upright(const kkb_atom *at, const kkb_atom *end)
{
    return at->kind == KKB_TEX_TEXT ||
           kkb_is(at, end, KKB_UPRIGHT " \\mathbb \\mathbf \\mathbbm \\mathds");
}

/* \mathbb{E} X and \operatorname{sgn} x are no products. */
static bool is_operator_name(kkb_slice symbol, const kkb_atom *at, const kkb_atom *end)
{
    if (!is_upright(symbol.begin, end) || at == end ||
        kkb_is(at, end, KKB_ARITHMETIC " , ! ( [ \\{ \\over"))
        return false;
    return !kkb_is(symbol.begin, end, "\\mathbf") || kkb_is(symbol.begin + 2, end, "E P");
}

static bool value(kkb_masker *m, kkb_slice whole, kkb_slice symbol)
{
    kkb_use use;
    bool is_bare = whole.end == symbol.end;
    if (is_bare && kkb_is_bound(m, symbol))
        return kkb_put_variable(m, symbol, false);
    if (kkb_read_use(&use, whole) &&
        (by_glossary(m, &use) || by_derivative(m, &use) || by_name(m, &use)))
        return true;
    if (kkb_slice_length(whole) == 1 && kkb_is(whole.begin, whole.end, "e \\pi") &&
        !kkb_sheet_meaning(m, whole)) {
        kkb_put_format(m->out, " %s", whole.begin->text);
        return true;
    }
    bool is_compound = kkb_is(symbol.end, whole.end, "[ \\{") ||
                       kkb_has_relation(kkb_inside(symbol.end, whole.end)) ||
                       kkb_is(symbol.begin, symbol.end, "\\mathbb \\operatorname");
    return kkb_put_unknown(m, whole, is_compound);
}

/* symbol [power] [arguments] [power] */
static bool named(kkb_masker *m, kkb_slice *run)
{
    const kkb_atom *end = run->end;
    kkb_slice symbol = {run->begin, kkb_symbol_end(run->begin, end)};
    const kkb_atom *raised = kkb_scripts_end(symbol.end, end);
    const kkb_atom *called = arguments_end(m, symbol, raised, end);
    if (called == raised && is_operator_name(symbol, raised, end)) {
        run->begin = kkb_term_end(raised, end);
        return kkb_put_unknown(m, (kkb_slice){symbol.begin, run->begin}, true);
    }
    kkb_slice base = {symbol.begin, called > raised ? called : symbol.end};
    kkb_slice scripts = {base.end, kkb_scripts_end(base.end, end)};
    kkb_slice exponent = kkb_inside(scripts.begin + (scripts.begin < scripts.end), scripts.end);
    if (scripts.begin < scripts.end && !kkb_is(base.begin, end, "e") &&
        kkb_is(exponent.begin, exponent.end, "0 1 i j k t \\ell") &&
        (!kkb_is_number(exponent) || kkb_slice_length(exponent) == 1))
        kkb_lower_reliance(m, KKB_DELICATE); /* it may be an index */
    if (kkb_is(symbol.begin, symbol.end, "I") ||
        kkb_holds_any(symbol, "\\mathbf \\vec \\top \\intercal \\dagger"))
        kkb_lower_reliance(m, KKB_DELICATE); /* vectors do not commute, and I may be the identity */
    kkb_savepoint start = kkb_save(m);
    run->begin = scripts.end;
    return (value(m, base, symbol) && power(m, scripts)) || kkb_restore(m, &start) ||
           kkb_put_unknown(m, (kkb_slice){base.begin, scripts.end}, true);
}

/* The second bar of a pair, or `end`. */
static const kkb_atom *other_bar(const kkb_atom *at, const kkb_atom *end)
{
    int depth = 1;
    bool may_open = true;
    for (const kkb_atom *p = at + 1; p < end; p = kkb_after(p, end)) {
        bool is_bar = kkb_is(p, end, at->text);
        depth += is_bar ? 2 * may_open - 1 : 0;
        if (!depth)
            return p;
        may_open = is_bar ? may_open : kkb_is(p, end, KKB_ARITHMETIC);
    }
    return end;
}

/* The rows of cases keep their conditions and their words. */
static bool cases(kkb_masker *m, kkb_slice inside)
{
    return enclosed(m, "\\begin{cases}", inside, "\\end{cases}",
                    "& \\\\ , . if = < > \\le \\ge \\ne");
}

/* |A| may count a set, and [n] and \{x\} may be sets. */
static bool brackets(kkb_masker *m, kkb_slice whole, const char *passes)
{
    static const char *const pairs[][2] = {{"(", ")"},
                                           {"[", "]"},
                                           {"\\lfloor", "\\rfloor \\rceil"},
                                           {"\\lceil", "\\rceil"},
                                           {"{", "}"}};
    kkb_slice inside = {whole.begin + 1, whole.end - 1};
    const kkb_atom *open = whole.begin;
    if (open->kind == KKB_TEX_BEGIN)
        return kkb_is_among(open->text, "cases") && cases(m, inside);
    if (kkb_is(open, whole.end, KKB_VALUE_OPEN))
        return enclosed(m, " \\operatorname{" KKB_IDENTITY "}(", inside, ")", "");
    if (kkb_is(open, whole.end, "| \\lvert")) {
        bool is_set = kkb_is(inside.begin, inside.end, KKB_FONTS) ||
                      (kkb_is_letter_at(inside.begin, inside.end) && *inside.begin->text < 'a');
        /* |101| may be the length of a word, and |e| the size of an edge. */
        is_set |= kkb_slice_length(inside) == 1 && kkb_is(inside.begin, inside.end, "e \\pi");
        is_set |= kkb_is_digit_at(inside.begin, inside.end) && kkb_is_number(inside);
        return !is_set && kkb_is(inside.end, whole.end, "| \\rvert") &&
               enclosed(m, "\\lvert", inside, "\\rvert ", "");
    }
    bool is_passed = kkb_is(open, whole.end, passes);
    if (!is_passed && kkb_is(open, whole.end, "[") &&
        (kkb_is_symbol(inside) || kkb_is_number(inside)))
        return false;
    for (size_t i = 0; i < KKB_COUNT(pairs) && !is_passed; i++)
        if (kkb_is(open, whole.end, pairs[i][0]) && kkb_is(inside.end, whole.end, pairs[i][1]))
            return enclosed(m, open->text, inside, inside.end->text, "\\over \\choose");
    return is_passed && enclosed(m, open->text, inside, inside.end->text, ", \\infty");
}

/* 1 2 may be a cycle, 01 a word and 0,125 a decimal. A decimal may be rounded. */
static kkb_reliance reliance_on_number(kkb_slice digits)
{
    const kkb_atom *at = digits.begin + 1;
    while (at < digits.end && !(at->follows_space && !kkb_is_digit_at(at + 2, digits.end)))
        at++;
    if (at < digits.end ||
        (kkb_is(digits.begin, digits.end, "0") && digits.begin + 1 < digits.end &&
         !kkb_is(digits.begin + 1, digits.end, ".")))
        return KKB_UNCERTAIN;
    return kkb_has(digits, ". ,") ? KKB_DELICATE : KKB_PLAIN;
}

/* A factor that is no symbol, before its scripts. */
static bool primary(kkb_masker *m, kkb_slice base, const char *passes)
{
    const kkb_atom *at = base.begin;
    if (kkb_is_digit_at(at, base.end) || kkb_is(at, base.end, ".")) {
        kkb_put(m->out, " ");
        for (; at < base.end; at++)
            kkb_put(m->out, kkb_is(at, base.end, ",") ? "" : at->text);
        kkb_lower_reliance(m, reliance_on_number(base));
        return true;
    }
    if (!kkb_is(at, base.end, "\\frac \\binom \\sqrt"))
        return kkb_slice_length(base) > 1 && brackets(m, base, passes);
    kkb_put_format(m->out, " %s", at->text);
    bool is_read = true;
    for (at++; at < base.end && is_read; at = kkb_after(at, base.end))
        is_read = kkb_is(at, base.end, "[") ? enclosed(m, "[", kkb_inside(at, base.end), "]", "")
                                            : group(m, at, base.end);
    return is_read;
}

static const kkb_atom *number_end(const kkb_atom *at, const kkb_atom *end, bool has_commas)
{
    for (;; at++) {
        bool parts_thousands = !has_commas && kkb_is(at, end, ",") &&
                               kkb_is_digit_at(at + 3, end) && kkb_is_digit_at(at + 2, end) &&
                               kkb_is_digit_at(at + 1, end) && !kkb_is_digit_at(at + 4, end) &&
                               !at[1].follows_space;
        if (!kkb_is_digit_at(at, end) && !parts_thousands &&
            !(kkb_is(at, end, ".") && kkb_is_digit_at(at + 1, end)))
            return at;
    }
}

static const kkb_atom *primary_end(const kkb_atom *at, const kkb_atom *end, const char *passes)
{
    const kkb_atom *after = number_end(at, end, kkb_is_among(",", passes));
    if (after > at && !kkb_is(at, end, ","))
        return after;
    if (kkb_is(at, end, "| \\|"))
        return other_bar(at, end) < end ? other_bar(at, end) + 1 : at;
    after = kkb_after(at, end);
    if (after > at + 1 || at->kind != KKB_TEX_ATOM || *at->text != '\\')
        return after > at + 1 ? after : at;
    bool is_root = kkb_is(at, end, "\\sqrt");
    if (is_root && kkb_is(after, end, "["))
        after = kkb_after(after, end);
    int arity = is_root ? 1 : kkb_is(at, end, "\\frac \\binom") ? 2 : 9;
    for (; arity && kkb_is(after, end, "{"); arity--)
        after = kkb_after(after, end);
    return after > at + 1 ? after : at;
}

/* primary [power] */
static bool factor(kkb_masker *m, kkb_slice *run, const char *passes)
{
    kkb_slice base = {run->begin, primary_end(run->begin, run->end, passes)};
    if (base.begin == base.end)
        return kkb_obstruct(m, "it cannot read ", base.begin);
    kkb_slice scripts = {base.end, kkb_scripts_end(base.end, run->end)};
    run->begin = scripts.end;
    kkb_savepoint start = kkb_save(m);
    bool needs_trial = kkb_holds_any(base, "\\dots &") && !kkb_is(base.begin, base.end, passes);
    bool is_read = primary(m, base, passes) && (!needs_trial || kkb_parses(m, &start));
    if (!is_read)
        is_read = kkb_restore(m, &start) || kkb_put_unknown(m, base, true);
    return (is_read && power(m, scripts)) || kkb_restore(m, &start) ||
           kkb_put_unknown(m, (kkb_slice){base.begin, scripts.end}, true);
}

/* The parser finds the operand, unless that is a list. */
static bool function(kkb_masker *m, kkb_slice *run)
{
    const kkb_atom *at = run->begin;
    const kkb_atom *operand = kkb_scripts_end(at + 1, run->end);
    kkb_savepoint start = kkb_save(m);
    bool is_log = kkb_is(at, run->end, "\\log \\lg");
    bool is_read = true;
    kkb_put_format(m->out, " %s", is_log ? "\\log" : at->text);
    if (is_log && !kkb_is(at + 1, run->end, "_")) {
        kkb_put(m->out, KKB_LOG_BASE);
        m->masking->notes.has_log = true;
    }
    for (const kkb_atom *p = at + 1; p < operand && is_read; p = kkb_after(p + 1, operand)) {
        kkb_put(m->out, p->text);
        is_read =
            !kkb_is(p, operand, "'") && !kkb_is(p + 2, operand, "(") && group(m, p + 1, operand);
    }
    run->begin = operand;
    bool is_list = kkb_is(at, run->end, "\\min \\max");
    if (is_read && !is_list && !kkb_is(operand, run->end, "\\{"))
        return true;
    bool has_brackets = kkb_is(operand, run->end, "( [ \\{");
    run->begin = has_brackets ? kkb_after(operand, run->end) : kkb_term_end(operand, run->end);
    is_read = is_read && has_brackets &&
              enclosed(m, "(", kkb_inside(operand, run->end), ")", ",") && kkb_parses(m, &start);
    return is_read || kkb_restore(m, &start) ||
           kkb_put_unknown(m, (kkb_slice){at, run->begin}, true);
}

/* In cases, "if", "for" and "otherwise". */
static bool condition_word(kkb_masker *m, kkb_slice *run)
{
    kkb_slice words = kkb_inside(run->begin, run->end);
    run->begin = words.end + 1;
    for (const kkb_atom *at = words.begin; at < words.end; at = kkb_after(at, words.end)) {
        if (at->kind == KKB_TEX_MATH) {
            if (!kkb_mask_run(m, kkb_inside(at, words.end), "= < > \\le \\ge \\ne"))
                return false;
        } else if (kkb_is_among(at->text, "if for otherwise else")) {
            kkb_put_format(m->out, "\\text{%s}", at->text);
        } else if (!kkb_is_among(at->text, ", .")) {
            return false;
        }
    }
    return true;
}

/* Braces print nothing, so {a + b} c and 2^10 do not say what they seem to; nor does 1e-6. */
static bool has_two_readings(kkb_slice whole, const kkb_atom *at)
{
    if (kkb_is(at, whole.end, "e"))
        return at > whole.begin && kkb_is_digit_at(at - 1, at) &&
               kkb_is(at + 1, whole.end, "+ -") && kkb_is_digit_at(at + 2, whole.end) &&
               !at[1].follows_space;
    if (kkb_is_digit_at(at, whole.end))
        return at - whole.begin >= 4 && kkb_is(at - 4, at, "^") && kkb_is_digit_at(at - 2, at) &&
               kkb_is(at - 1, at, "}") && !at->follows_space;
    const kkb_atom *after = kkb_after(at, whole.end);
    return kkb_is(at, whole.end, "{") && !kkb_has(kkb_inside(at, whole.end), "\\over \\choose") &&
           ((at > whole.begin && !kkb_is(at - 1, at, "+")) ||
            (after < whole.end && !kkb_is(after, whole.end, "+ -")));
}

static bool next(kkb_masker *m, kkb_slice *run, const char *passes)
{
    const kkb_atom *at = run->begin;
    if (kkb_is(at, run->end, KKB_ARITHMETIC " ! \\% \\dots") ||
        (kkb_is(at, run->end, passes) && !kkb_is(at, run->end, "( [ \\{"))) {
        bool is_punctuation = kkb_is(at, run->end, ", .") && kkb_is_among("if", passes);
        kkb_put_format(m->out, " %s ", is_punctuation ? "" : at->text);
        run->begin++;
        return true;
    }
    if (at->kind == KKB_TEX_TEXT && kkb_is_among("if", passes))
        return condition_word(m, run);
    if (kkb_starts_operator(at, run->end))
        return kkb_mask_operator(m, run);
    if (kkb_is(at, run->end, KKB_FUNCTIONS))
        return function(m, run);
    return kkb_symbol_end(at, run->end) > at ? named(m, run) : factor(m, run, passes);
}

bool kkb_mask_run(kkb_masker *m, kkb_slice run, const char *passes)
{
    m->work -= (long)kkb_slice_length(run);
    if (run.begin == run.end || m->depth == MAX_DEPTH || m->work < 0)
        return kkb_obstruct(m, run.begin == run.end ? "a part is missing" : "it is too long", NULL);
    bool is_read = true;
    m->depth++;
    for (kkb_slice rest = run; rest.begin < rest.end && is_read;)
        is_read = has_two_readings(run, rest.begin) ? kkb_obstruct(m, "it has two readings", NULL)
                                                    : next(m, &rest, passes);
    m->depth--;
    return is_read;
}

bool kkb_mask(kkb_buffer *out, kkb_masking *masking, kkb_slice run, const kkb_glossary *glossary,
              const kkb_scope *scope)
{
    kkb_masker m = {out, masking, glossary, scope, .work = WORK};
    kkb_obstruct(&m, "it cannot read this notation", NULL);
    if (kkb_is_asymptotic(run))
        return kkb_obstruct(&m, "", NULL);
    if (run.begin == run.end ||
        (kkb_slice_length(run) == 1 && kkb_holds_any(run, "\\dots \\vdots")))
        return kkb_obstruct(&m, "a side is left out", NULL);
    if (kkb_holds_any(run, "\\pm \\mp"))
        return kkb_obstruct(&m, "it has two values, by \\pm", NULL);
    kkb_put(out, "\\,"); /* holds the text to TeX's rules */
    return kkb_mask_run(&m, run, "\\over \\choose");
}
