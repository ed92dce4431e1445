#include "audit/walk.h"

#include <stdlib.h>
#include <string.h>

#include "audit/comments.h"
#include "audit/read/symbol.h"
#include "audit/reading.h"
#include "audit/trial.h"
#include "base/memory.h"

/* For so many paragraphs, "let c = 2" can convict a step. */
enum { FRESH_PARAGRAPHS = 3 };

typedef struct {
    kkb_audit *audit;
    const kkb_items *items;
    const kkb_guidance *guides;
    kkb_glossary glossary;
    size_t depth, section, paragraph;
    size_t learnt;  /* the chains before this one have had their say in the glossary */
    bool has_edges; /* the paper has spoken of things that are often named e or pi */
} walker;

static const kkb_guidance *guide_for(const walker *w, const kkb_atom *sign)
{
    return &w->guides[sign->source - w->audit->document.tokens];
}

static bool has_sign(const kkb_item *chain, size_t link, const char *list)
{
    const kkb_atom *sign = &chain->sides[link].sign;
    return kkb_is(sign, sign + 1, list);
}

/* Whether the sign defines one of its sides; `head` then becomes that. */
static bool defines(kkb_use *head, const kkb_item *chain, size_t link, const kkb_cues *cues)
{
    kkb_slice left = kkb_side_of(chain, link - 1);
    kkb_slice right = kkb_side_of(chain, link);
    if (has_sign(chain, link, "\\eqqcolon"))
        return kkb_read_use(head, right);
    if (has_sign(chain, link, "\\coloneqq"))
        return kkb_read_use(head, left) || kkb_read_use(head, right);
    return link == 1 && has_sign(chain, link, "=") && cues->naming && kkb_read_use(head, left);
}

static void restrict_to(kkb_entry *entry, const kkb_items *items, size_t index)
{
    kkb_bounds bounds;
    kkb_find_bounds(&bounds, items, index);
    for (const kkb_range_text *range = bounds.ranges; range < bounds.ranges + bounds.count;
         range++) {
        if (!kkb_slices_equal(range->symbol,
                              entry->head.arity ? entry->head.arguments[0] : kkb_index_of(entry)))
            continue;
        memcpy(entry->ends, range->ends, sizeof entry->ends);
        entry->flags = range->flags;
    }
}

static void add_definition(walker *w, kkb_read_definition *d)
{
    bool is_usable = kkb_define(&w->glossary, &d->entry) &&
                     kkb_read_body(&d->body, &d->entry, &w->glossary, &w->audit->scope);
    if (!is_usable)
        kkb_forget(&w->glossary, d->entry.head.symbol);
    if (is_usable && d->entry.reach != KKB_SENTENCE)
        KKB_PUSH(w->audit->definitions, w->audit->definition_count, *d);
    else
        kkb_reading_clear(&d->body);
}

static void define(walker *w, const kkb_item *chain, size_t link, const kkb_use *head,
                   const kkb_cues *cues)
{
    bool is_left = head->whole.begin == kkb_side_of(chain, link - 1).begin;
    size_t body = is_left ? link : link - 1;
    bool is_loose = has_sign(chain, link, "=");
    kkb_read_definition d = {.entry = {*head, kkb_side_of(chain, body), KKB_PAPER,
                                       cues->is_restricted, .section = w->section,
                                       .depth = w->depth, .paragraph = w->paragraph,
                                       .is_loose = is_loose}};
    if (cues->is_restricted)
        restrict_to(&d.entry, w->items, (size_t)(chain - w->items->items));
    if (is_loose && cues->naming == KKB_IN_PASSING)
        d.entry.reach = KKB_SENTENCE;
    else if (w->depth || (is_loose && !head->arity))
        d.entry.reach = w->depth ? KKB_PROOF : KKB_SECTION;
    /* "f(x) = 0 for x > 1" is one piece of f. */
    if (cues->is_conditional ||
        (cues->is_restricted && head->arity && kkb_is_number(d.entry.body)) ||
        cues->is_cut[is_left] || chain->sides[body].is_uncertain ||
        guide_for(w, &chain->sides[link].sign)->skips)
        kkb_forget(&w->glossary, head->symbol);
    else
        add_definition(w, &d);
}

/* "for some c", "if c > 0" and "c \in S" end what c meant. */
static void forget_introduced(walker *w, const kkb_item *chain, const kkb_cues *cues)
{
    for (size_t i = 0; i < chain->count; i++) {
        kkb_use use;
        kkb_slice side = kkb_side_of(chain, i);
        bool is_subject =
            i == 0 || (i == 1 && chain->count == 3) || kkb_is_number(kkb_side_of(chain, 0));
        bool is_recast = i == 0 && chain->count > 1 &&
                         has_sign(chain, 1, "\\in \\gets \\leftarrow \\sim \\equiv \\doteq \\to");
        bool is_new = cues->introduces || (cues->mood == KKB_ASSUMED && chain->count > 1);
        if (is_subject && kkb_read_use(&use, side) &&
            (use.arity ? chain->count == 1 ? is_new : is_recast && !has_sign(chain, 1, "\\in \\to")
                       : is_new || is_recast))
            kkb_forget(&w->glossary, use.symbol);
    }
}

/* "the prime p" in a later section, or "n is five" after "let n = 4" */
static void forget_described(walker *w, size_t index)
{
    kkb_slice symbol = kkb_side_of(&w->items->items[index], 0);
    bool has_noun =
        index && w->items->items[index - 1].kind == KKB_TEX_WORD &&
        !kkb_is_word_at(w->items, index - 1,
                        "of for to that and or in by on is with than as since because function "
                        "constant ratio bound value parameter recall using , . (");
    for (size_t i = 0; i < w->glossary.count; i++) {
        const kkb_entry *entry = &w->glossary.entries[i];
        if (kkb_slices_equal(entry->head.symbol, symbol) &&
            ((has_noun && entry->section != w->section) ||
             (entry->is_loose && !entry->head.arity && entry->paragraph != w->paragraph &&
              kkb_is_word_at(w->items, index + 1, "is"))))
            kkb_forget(&w->glossary, symbol);
    }
}

static void learn(walker *w, size_t index, const kkb_cues *cues)
{
    const kkb_item *chain = &w->items->items[index];
    kkb_use head;
    if (chain->count == 1)
        forget_described(w, index);
    if (chain->count == 1 || !defines(&head, chain, 1, cues))
        forget_introduced(w, chain, cues);
    for (size_t link = 1; link < chain->count; link++)
        if (defines(&head, chain, link, cues))
            define(w, chain, link, &head, cues);
}

/* What "..., where k = 2n" says holds in the chains before it. */
static void learn_ahead(walker *w, size_t index)
{
    const kkb_items *items = w->items;
    size_t end = kkb_sentence_end(items, index);
    size_t at = index + 1;
    while (at < end && (kkb_is_word_at(items, at, ", ( holds") ||
                        (kkb_is_chain_at(items, at) && items->items[at].is_displayed)))
        at++;
    if (!kkb_is_word_at(items, at, "where with for forall if when whenever") || at < w->learnt)
        return;
    for (at++; at < end; at++) {
        if (kkb_is_chain_at(items, at)) {
            kkb_cues cues = kkb_cues_for(items, at);
            if (!cues.introduces)
                return;
            learn(w, at, &cues);
            w->learnt = at + 1;
        } else if (!kkb_is_word_at(items, at,
                                   ", and all any every each some integer integers real positive "
                                   "we set define")) {
            return;
        }
    }
}

/* 0 = 1 is the usual absurdity, and (\frac{2}{7}) may be a Legendre symbol. */
static bool is_figurative(const kkb_slice sides[2])
{
    bool is = kkb_slice_length(sides[0]) + kkb_slice_length(sides[1]) == 2 &&
              kkb_has(sides[0], "0 1") && kkb_has(sides[1], "0 1");
    for (int i = 0; i < 2; i++)
        is |= kkb_is(sides[i].begin, sides[i].end, "(") &&
              kkb_is(sides[i].begin + 1, sides[i].end, "\\frac") &&
              kkb_after(sides[i].begin, sides[i].end) == sides[i].end && kkb_is_number(sides[!i]);
    return is;
}

/* Whether it has e or \pi, in arithmetic so plain that they may be an edge or a permutation. */
static bool has_plain_constant(const kkb_slice sides[2])
{
    bool has = false;
    for (int i = 0; i < 2; i++) {
        if (kkb_holds_any(sides[i], "/ \\frac \\sqrt . \\approx " KKB_FUNCTIONS))
            return false;
        has |= kkb_has(sides[i], "e \\pi");
    }
    return has;
}

static void take_cues(kkb_step *step, const walker *w, const kkb_cues *cues)
{
    const kkb_item *chain = step->chain;
    const kkb_side *left = &chain->sides[step->link - 1];
    const kkb_side *right = left + 1;
    kkb_slice sides[] = {kkb_side_of(chain, step->link - 1), kkb_side_of(chain, step->link)};
    bool is_equation = has_sign(chain, step->link, "=");
    /* In "if x > 1/2 + 1/3 = 5/6", not each step is assumed. */
    step->mood = cues->mood == KKB_ASSUMED && chain->count > 2 ? KKB_REQUIRED : cues->mood;
    step->mood = right->is_question ? KKB_ASSUMED : step->mood;
    step->is_explained =
        left->has_reason || right->has_reason || cues->is_conditional || cues->is_explained;
    step->is_excused = cues->is_denied || chain->is_modular || left->is_uncertain ||
                       right->is_uncertain || (step->link == 1 && cues->is_cut[0]) ||
                       (step->link + 1 == chain->count && cues->is_cut[1]) ||
                       (is_equation && is_figurative(sides));
    step->may_be_absurd =
        cues->may_be_absurd || (has_plain_constant(sides) && (is_equation || w->has_edges) &&
                                !has_sign(chain, step->link, "\\approx"));
    step->is_percentage = kkb_is_percentage(sides[0]) != kkb_is_percentage(sides[1]);
}

static void read_readings(walker *w, kkb_step *step, const kkb_bounds *bounds)
{
    const kkb_scope *scope = &w->audit->scope;
    kkb_glossary withheld = w->glossary;
    withheld.is_withheld = true;
    if (!kkb_read_step(&step->plain, step, bounds, &withheld, scope)) {
        const char *obstacle = kkb_buffer_text(&step->plain.masking.obstacle);
        kkb_step_skip(step, *obstacle ? KKB_SKIP_NOTATION : KKB_SKIP_ASYMPTOTIC,
                      *obstacle ? obstacle : NULL);
    } else if (!kkb_read_step(&step->defined, step, bounds, &w->glossary, scope) ||
               !step->defined.masking.notes.source_count) {
        kkb_reading_clear(&step->defined);
    }
}

/* After c := 1, an equation c = 2 may give c a new meaning. So may c > 1, unless it
   is drawn as a conclusion. */
static void note_renaming(walker *w, kkb_step *step, size_t side, const kkb_cues *cues)
{
    kkb_use use;
    const kkb_entry *entry =
        kkb_read_use(&use, kkb_side_of(step->chain, side)) ? kkb_look_up(&w->glossary, &use) : NULL;
    if (!entry || !kkb_slices_equal(entry->head.whole, use.whole))
        return;
    step->restates = true;
    bool is_equation = side == 0 && has_sign(step->chain, 1, "=");
    bool is_sure = cues->is_concluded && !cues->is_conditional &&
                   (entry->paragraph == w->paragraph || !(is_equation || entry->is_loose));
    bool is_near = !is_equation && !entry->is_loose && entry->paragraph == w->paragraph;
    if ((is_equation || (!use.arity && !step->defined.masking.count)) &&
        !kkb_seems_to_hold(w->audit, step) && (use.arity || !(is_sure || is_near))) {
        step->may_rename = true;
        step->is_excused |=
            kkb_is_word_at(w->items, (size_t)(step->chain - w->items->items) - 1, "now instead");
        kkb_forget(&w->glossary, use.symbol);
    }
}

static void add_step(walker *w, size_t index, size_t link, const kkb_cues *cues,
                     const kkb_bounds *bounds)
{
    const kkb_item *chain = &w->items->items[index];
    const kkb_guidance *guide = guide_for(w, &chain->sides[link].sign);
    kkb_step step = {chain->sides[link].sign.source, chain, link, .over = guide->over,
                     .section = w->section};
    kkb_use head;
    take_cues(&step, w, cues);
    if (guide->skips) {
        kkb_step_skip(&step, KKB_SKIP_COMMENT, NULL);
    } else if (defines(&head, chain, link, cues) ||
               has_sign(chain, link, "\\coloneqq \\eqqcolon")) {
        bool is_assumed = cues->naming == KKB_IN_PASSING && has_sign(chain, link, "=");
        kkb_step_skip(&step, is_assumed ? KKB_SKIP_ASSUMPTION : KKB_SKIP_DEFINITION, NULL);
        kkb_read_step(&step.plain, &step, NULL, &(kkb_glossary){0}, &w->audit->scope);
    } else {
        read_readings(w, &step, bounds);
        note_renaming(w, &step, link - 1, cues);
        note_renaming(w, &step, link, cues);
    }
    KKB_PUSH(w->audit->steps, w->audit->count, step);
}

static void visit_chain(walker *w, size_t index)
{
    const kkb_item *chain = &w->items->items[index];
    kkb_cues cues = kkb_cues_for(w->items, index);
    kkb_bounds bounds;
    if (index >= w->learnt)
        learn(w, index, &cues);
    if (chain->count == 1)
        return;
    learn_ahead(w, index);
    kkb_find_bounds(&bounds, w->items, index);
    for (size_t link = 1; link < chain->count; link++)
        if (has_sign(chain, link, KKB_SIGNS))
            add_step(w, index, link, &cues, &bounds);
}

/* An environment whose notation is its own. */
static bool is_enclosure(const char *name)
{
    static const char *const parts[] = {"roof", "xample", "xercise", "olution", "emark", "roblem"};
    for (size_t i = 0; i < KKB_COUNT(parts); i++)
        if (strstr(name, parts[i]))
            return true;
    return kkb_is_among(name, "pf prf ex exa exmp eg rem rmk");
}

static void cross_break(walker *w, size_t index)
{
    const kkb_item *item = &w->items->items[index];
    kkb_tex_kind before = index ? item[-1].kind : KKB_TEX_PARAGRAPH;
    w->paragraph += before == KKB_TEX_WORD || before == KKB_TEX_MATH;
    if (item->kind == KKB_TEX_BEGIN && is_enclosure(item->text))
        w->depth++;
    if (item->kind == KKB_TEX_END && is_enclosure(item->text) && w->depth)
        kkb_expire(&w->glossary, KKB_PROOF, w->depth--);
    if (item->kind == KKB_TEX_SECTION) {
        w->section++;
        kkb_expire(&w->glossary, KKB_SECTION, 0);
    }
    for (size_t i = 0; i < w->glossary.count; i++) {
        kkb_entry *entry = &w->glossary.entries[i];
        entry->is_stale |= entry->is_loose && !entry->head.arity &&
                           w->paragraph > entry->paragraph + FRESH_PARAGRAPHS;
    }
}

static int compare_steps(const void *a, const void *b)
{
    const kkb_step *x = a;
    const kkb_step *y = b;
    return (x->sign > y->sign) - (x->sign < y->sign);
}

void kkb_find_steps(kkb_audit *audit)
{
    kkb_guidance *guides = kkb_read_comments(&audit->document);
    kkb_lay_out(&audit->items, &audit->document);
    walker w = {audit, &audit->items, guides, .depth = 0};
    for (size_t i = 0; i < audit->items.count; i++) {
        kkb_tex_kind kind = audit->items.items[i].kind;
        if (kind == KKB_TEX_MATH)
            visit_chain(&w, i);
        w.has_edges |=
            kkb_is_word_at(&audit->items, i, "edge edges permutation permutations policy");
        if (kkb_ends_sentence(&audit->items, i))
            kkb_expire(&w.glossary, KKB_SENTENCE, 0);
        if (kind != KKB_TEX_MATH && kind != KKB_TEX_WORD && kind != KKB_TEX_REFERENCE)
            cross_break(&w, i);
    }
    if (audit->count)
        qsort(audit->steps, audit->count, sizeof *audit->steps, compare_steps);
    free(w.glossary.entries);
    free(guides);
}
