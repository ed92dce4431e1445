#include "audit/suspicion.h"

#include <stdlib.h>
#include <string.h>

#include "audit/read/symbol.h"
#include "base/memory.h"
#include "base/text.h"
#include "formula/build.h"
#include "formula/holes.h"
#include "formula/lower.h"
#include "formula/parse/parse.h"
#include "formula/vocabulary.h"
#include "solve/closed/closed.h"
#include "solve/laws/laws.h"

enum { SEARCHED_BYTES = 1500000 }; /* of all the edited texts of one side */
enum { TRIVIAL_HEIGHT = 3 };

bool kkb_has_lone_side(const kkb_trial *t)
{
    for (int i = 0; i < 2; i++)
        if (t->sides[i]->op == KKB_OP_VARIABLE && !kkb_depends_on(t->sides[!i], t->sides[i]))
            return true;
    return false;
}

static bool is_letter(const kkb_unknown *x)
{
    return strcmp(x->name, "i") != 0 && (!x->name[1] || kkb_greek_named(x->name));
}

/* Whether the unknowns of the other side are all among those of `side`, and the rest of these are
   single letters. When a T(n) or an S_n goes, its value was put in. */
static bool covers(const kkb_trial *t, int side)
{
    kkb_nodes own = {0};
    kkb_nodes other = {0};
    kkb_free_variables(&own, t->sides[side]);
    kkb_free_variables(&other, t->sides[!side]);
    bool does = other.count > 0;
    for (size_t i = 0; i < other.count; i++)
        does &= kkb_nodes_find(&own, other.items[i]) >= 0;
    for (size_t i = 0; i < own.count; i++) {
        const kkb_unknown *unknown = kkb_trial_unknown(t, own.items[i]);
        does &= kkb_nodes_find(&other, own.items[i]) >= 0 || !unknown || is_letter(unknown);
    }
    kkb_nodes_clear(&own);
    kkb_nodes_clear(&other);
    return does;
}

/* A minimum or a floor that one side has lost is resolved by what the author knows. */
static bool loses_switch(const kkb_trial *t)
{
    kkb_nodes parts[2] = {{0}, {0}};
    bool does = false;
    for (int i = 0; i < 2; i++)
        kkb_subformulas(&parts[i], &t->sides[i], 1);
    for (int i = 0; i < 2; i++)
        for (size_t j = 0; j < parts[i].count; j++) {
            const kkb_node *part = parts[i].items[j];
            does |= (kkb_is_search(part) ||
                     (kkb_is_switch(part) && !kkb_differentiated(part) && !kkb_is_guard(part))) &&
                    kkb_nodes_find(&parts[!i], part) < 0;
        }
    kkb_nodes_clear(&parts[0]);
    kkb_nodes_clear(&parts[1]);
    return does;
}

/* Whether it is a step of a calculation. Equations that lead to a number fix their unknowns. */
static bool is_calculation(const kkb_step *step)
{
    enum { REACH = 16 };
    size_t end = KKB_MIN(step->chain->count, step->link + REACH);
    for (size_t i = step->link;
         i < end && kkb_is_among(step->chain->sides[i].sign.text, "= \\approx"); i++)
        if (kkb_is_number(kkb_side_of(step->chain, i)))
            return false;
    return step->chain->count > 2 && step->mood == KKB_ASSERTED;
}

bool kkb_should_be_identity(const kkb_trial *t)
{
    const kkb_step *step = t->step;
    const struct kkb_masking_notes *notes = &t->reading->masking.notes;
    kkb_use use;
    /* f(x) = x and f(x) = g(x) are about a point. */
    int names = 0;
    for (size_t i = step->link - 1; i <= step->link; i++)
        names += kkb_read_use(&use, kkb_side_of(step->chain, i));
    bool is_lone = t->sides[0]->op == KKB_OP_VARIABLE || t->sides[1]->op == KKB_OP_VARIABLE;
    return (is_calculation(step) || notes->has_call) && names < 2 && step->mood == KKB_ASSERTED &&
           !step->is_explained && !step->may_be_absurd && notes->reliance == KKB_PLAIN &&
           !notes->is_stale && (!is_lone || t->reading == &step->defined) &&
           (covers(t, 0) || covers(t, 1)) && !loses_switch(t);
}

static bool stands_once(const kkb_trial *t, const kkb_node *x)
{
    kkb_buffer name = {0};
    kkb_put_format(&name, "\\mathit{%s}", (const char *)x->data);
    const char *first = strstr(t->text.data, name.data);
    bool does = first && !strstr(first + 1, name.data);
    kkb_buffer_clear(&name);
    return does;
}

/* An unknown that stands just once cannot cancel. */
static bool has_single_unknown(const kkb_trial *t)
{
    for (size_t i = 0; i < t->unknowns.count; i++) {
        const kkb_node *x = t->unknowns.items[i];
        if (stands_once(t, x) && (kkb_depends_on(t->sides[0], x) || kkb_depends_on(t->sides[1], x)))
            return !t->reading->masking.notes.has_call;
    }
    return false;
}

static bool has_arithmetic(const kkb_node *node)
{
    bool has = node->op != KKB_OP_VARIABLE && node->op != KKB_OP_MUL && node->op != KKB_OP_NEG;
    for (int i = 0; i < node->count && !has && node->height <= TRIVIAL_HEIGHT; i++)
        has = has_arithmetic(node->args[i]);
    return has || node->height > TRIVIAL_HEIGHT;
}

/* 2x = x is an equation to be solved, though 1x = x is an identity; so is ij = -ji. */
static bool holds_as_edited(const kkb_trial *t, const kkb_node *left, const kkb_node *right,
                            const kkb_sampling *sampling)
{
    bool holds = t->reading == &t->step->defined ||
                 (is_calculation(t->step) && !t->step->is_explained) ||
                 (left == right ? left->height > TRIVIAL_HEIGHT
                                : has_arithmetic(left) || has_arithmetic(right));
    const kkb_node *difference = kkb_sub(t->scope.graph, left, right);
    holds = holds && kkb_signs_at(t, difference, &sampling->failure) & KKB_ZERO;
    for (int i = 0; i < KKB_TYPICAL_SAMPLES && holds; i++) {
        kkb_probe point = {0};
        kkb_signs signs = kkb_make_probe(&point, t, sampling->domains, i)
                              ? kkb_signs_at(t, difference, &point)
                              : 0;
        holds = !signs || signs & KKB_ZERO;
        kkb_probe_clear(&point);
    }
    return holds;
}

static bool holds_as_text(const kkb_trial *t, const char *text, const kkb_sampling *sampling,
                          bool may_be_trivial)
{
    kkb_graph *g = t->scope.graph;
    kkb_chain chain;
    kkb_error ignored;
    bool holds = kkb_parse_chain(&chain, &t->scope, kkb_span_of(text), &ignored) == KKB_OK &&
                 chain.count == 2 &&
                 (may_be_trivial || chain.sides[0].value != chain.sides[1].value) &&
                 holds_as_edited(t, kkb_lower(g, chain.sides[0].value),
                                 kkb_lower(g, chain.sides[1].value), sampling);
    kkb_chain_clear(&chain);
    return holds;
}

static bool follows(const char *text, const char *at, const char *before)
{
    size_t length = strlen(before);
    return (size_t)(at - text) >= length && strncmp(at - length, before, length) == 0;
}

/* A factor or an exponent 0 would mend too much, and x^2 = x is true of a bit. */
static const char *replacements(const kkb_trial *t, const char *text, const char *at)
{
    if (!kkb_is_digit(*at))
        return *at == '+' ? "-" : *at == '-' ? "+" : "";
    bool is_script = at[1] == '}';
    if (is_script && follows(text, at, "^{ ") && !strstr(text, "\\int") &&
        !(follows(text, at, ")^{ ") && t->step->mood == KKB_ASSERTED))
        return "23456789";
    bool may_vanish = kkb_is_digit(at[-1]) || at[-1] == '.' || at[1] == '.' ||
                      (!at[1] && follows(text, at, "= \\, ")) ||
                      (is_script && (follows(text, at, "=  ") || follows(text, at, "_{ ")));
    return may_vanish ? "0123456789" : "123456789";
}

/* To the brace that ends it, if a name starts here. Its digits are no numbers. */
static char *skip_name(char *at)
{
    return strncmp(at, "\\mathit{", 8) == 0 || strncmp(at, "\\operatorname{", 14) == 0
               ? strchr(at, '}')
               : at;
}

static bool is_mended_on(kkb_buffer *out, const kkb_trial *t, const kkb_sampling *sampling,
                         int side)
{
    const kkb_span span = t->chain.sides[side].span;
    char *text = kkb_copy_text(t->text.data, t->text.length);
    long bytes = SEARCHED_BYTES;
    bool is = false;
    for (char *at = text + (span.begin - t->text.data);
         at < text + (span.end - t->text.data) && !is && bytes > 0; at++) {
        at = skip_name(at);
        const char written = *at;
        for (const char *c = replacements(t, text, at); *c && !is; c++) {
            *at = *c;
            bytes -= (long)t->text.length;
            is = *c != written &&
                 holds_as_text(t, text, sampling, *c != '1' || !follows(text, at, "^{ "));
            if (is)
                kkb_put_format(out, "; they agree if one %c on the %s is changed to %c", written,
                               side ? "right" : "left", *c);
        }
        *at = written;
    }
    free(text);
    return is;
}

/* The right side is the new one, and so the likelier to be wrong. A step to a number, with a
   reason, puts values in. */
bool kkb_is_near_miss(kkb_buffer *out, const kkb_trial *t, const kkb_sampling *sampling)
{
    bool is_evaluated =
        t->step->is_explained && (kkb_is_constant(t->sides[0]) || kkb_is_constant(t->sides[1]));
    return !is_evaluated && !has_single_unknown(t) &&
           (is_mended_on(out, t, sampling, 1) || is_mended_on(out, t, sampling, 0));
}

bool kkb_is_off_by_a_constant(const kkb_trial *t, const kkb_sampling *sampling)
{
    kkb_graph *g = t->scope.graph;
    bool may_assign = t->step->chain->count == 2 && t->sides[0]->op == KKB_OP_VARIABLE;
    if (may_assign || t->step->may_be_absurd || t->step->mood != KKB_ASSERTED ||
        t->step->may_rename || t->reading->masking.notes.reliance != KKB_PLAIN ||
        t->reading->masking.notes.is_stale)
        return false;
    const kkb_node *gap =
        kkb_closed_form(g, &t->context, kkb_sub(g, t->sides[0], t->sides[1]), sampling->domains);
    return kkb_is_constant(kkb_by_laws(g, &t->context, gap, sampling->domains));
}

/* Such a sign may only say that more follows. */
static bool is_before_dots(const char *at)
{
    return !kkb_is_digit(*at) && strncmp(at + 1 + strspn(at + 1, " "), "\\dots", 5) == 0;
}

bool kkb_has_broken_pattern(kkb_buffer *out, const kkb_audit *audit, const kkb_trial *t)
{
    enum { LONGEST = 1000 };
    if (!strstr(t->text.data, "\\dots") || t->text.length > LONGEST || t->step->is_excused ||
        t->step->mood >= KKB_SOUGHT ||
        !kkb_is_among(t->step->chain->sides[t->step->link].sign.text, "="))
        return false;
    kkb_reading edited = *t->reading;
    edited.claim = kkb_copy_text(t->text.data, t->text.length);
    bool has = false;
    for (char *at = edited.claim; *at && !has; at++) {
        at = skip_name(at);
        const char written = *at;
        if (is_before_dots(at))
            continue;
        for (const char *c = kkb_is_digit(*at) ? "0123456789" : replacements(t, edited.claim, at);
             *c && !has; c++) {
            *at = *c;
            has = *c != written && kkb_seems_to_hold(audit, t->step, &edited);
            if (has)
                kkb_put_format(
                    out,
                    "its dots continue no pattern, but the sides agree if one %c is changed to %c",
                    written, *c);
        }
        *at = written;
    }
    free(edited.claim);
    return has;
}

static bool differ_by_one_mark(const char *a, const char *b)
{
    int differences = 0;
    for (; *a || *b; a++, b++) {
        a += strspn(a, " ");
        b += strspn(b, " ");
        bool are_marks =
            *a && *b &&
            (kkb_is_digit(*a) ? kkb_is_digit(*b) : strchr("+-", *a) && strchr("+-", *b));
        if (*a != *b && !are_marks)
            return false;
        differences += *a != *b;
        if (!*a)
            break;
    }
    return differences == 1;
}

const kkb_unknown *kkb_find_misspelling(kkb_buffer *out, const kkb_trial *t,
                                        const kkb_sampling *sampling)
{
    kkb_graph *g = t->scope.graph;
    /* u - v = 0 says that two things are equal. */
    if (t->step->mood >= KKB_SOUGHT || t->step->is_symmetric || kkb_is_constant(t->sides[0]) ||
        kkb_is_constant(t->sides[1]))
        return NULL;
    for (size_t i = t->unknowns.count * t->unknowns.count; i-- > 0;) {
        const kkb_node *from = t->unknowns.items[i / t->unknowns.count];
        const kkb_node *to = t->unknowns.items[i % t->unknowns.count];
        const kkb_unknown *written = kkb_trial_unknown(t, from);
        const kkb_unknown *meant = kkb_trial_unknown(t, to);
        if (!written || !meant || !differ_by_one_mark(written->tex, meant->tex) ||
            !stands_once(t, from))
            continue;
        const kkb_node *left = kkb_substitute(g, t->sides[0], &from, &to, 1);
        const kkb_node *right = kkb_substitute(g, t->sides[1], &from, &to, 1);
        if ((left != right || t->step->restates) && holds_as_edited(t, left, right, sampling)) {
            kkb_put_format(out, "; they agree if %s is meant for %s", meant->tex, written->tex);
            return written;
        }
    }
    return NULL;
}

void kkb_put_extras(kkb_buffer *out, const kkb_trial *t)
{
    for (size_t i = 0; i < t->unknowns.count; i++) {
        const kkb_node *x = t->unknowns.items[i];
        if (kkb_depends_on(t->sides[0], x) != kkb_depends_on(t->sides[1], x))
            kkb_put_format(out, "%s ", (const char *)x->data);
    }
}
