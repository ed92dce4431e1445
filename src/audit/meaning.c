/* When a symbol gets a meaning, and when it may have lost it (docs/audit.md, "Definitions"). */
#include <string.h>

#include "audit/read/symbol.h"
#include "audit/reading.h"
#include "audit/trial.h"
#include "audit/walker.h"
#include "base/memory.h"

/* For so many paragraphs, "let c = 2" can convict a step. */
enum { FRESH_PARAGRAPHS = 3 };

bool kkb_defines(kkb_use *head, const kkb_item *chain, size_t link, const kkb_cues *cues)
{
    kkb_slice left = kkb_side_of(chain, link - 1);
    kkb_slice right = kkb_side_of(chain, link);
    if (kkb_has_sign(chain, link, "\\eqqcolon"))
        return kkb_read_use(head, right);
    if (kkb_has_sign(chain, link, "\\coloneqq"))
        return kkb_read_use(head, left) || kkb_read_use(head, right);
    return link == 1 && kkb_has_sign(chain, link, "=") && cues->naming && kkb_read_use(head, left);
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

static void add_definition(kkb_walker *w, kkb_read_definition *d)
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

static void define(kkb_walker *w, const kkb_item *chain, size_t link, const kkb_use *head,
                   const kkb_cues *cues)
{
    bool is_left = head->whole.begin == kkb_side_of(chain, link - 1).begin;
    size_t body = is_left ? link : link - 1;
    bool is_loose = kkb_has_sign(chain, link, "=");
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
        kkb_guide_for(w, &chain->sides[link].sign)->skips)
        kkb_forget(&w->glossary, head->symbol);
    else
        add_definition(w, &d);
}

/* "for some c", "if c > 0" and "c \in S" end what c meant. */
static void forget_introduced(kkb_walker *w, const kkb_item *chain, const kkb_cues *cues)
{
    for (size_t i = 0; i < chain->count; i++) {
        kkb_use use;
        kkb_slice side = kkb_side_of(chain, i);
        bool is_subject =
            i == 0 || (i == 1 && chain->count == 3) || kkb_is_number(kkb_side_of(chain, 0));
        bool is_recast =
            i == 0 && chain->count > 1 &&
            kkb_has_sign(chain, 1, "\\in \\gets \\leftarrow \\sim \\equiv \\doteq \\to");
        bool is_new = cues->introduces || (cues->mood >= KKB_SOUGHT && chain->count > 1);
        if (is_subject && kkb_read_use(&use, side) &&
            (use.arity
                 ? chain->count == 1 ? is_new : is_recast && !kkb_has_sign(chain, 1, "\\in \\to")
                 : is_new || is_recast))
            kkb_forget(&w->glossary, use.symbol);
    }
}

/* "the prime p" in a later section, or "n is five" after "let n = 4" */
static void forget_described(kkb_walker *w, size_t index)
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

void kkb_learn(kkb_walker *w, size_t index, const kkb_cues *cues)
{
    const kkb_item *chain = &w->items->items[index];
    kkb_use head;
    if (chain->count == 1)
        forget_described(w, index);
    if (chain->count == 1 || !kkb_defines(&head, chain, 1, cues))
        forget_introduced(w, chain, cues);
    for (size_t link = 1; link < chain->count; link++)
        if (kkb_defines(&head, chain, link, cues))
            define(w, chain, link, &head, cues);
}

void kkb_learn_ahead(kkb_walker *w, size_t index)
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
            kkb_learn(w, at, &cues);
            w->learnt = at + 1;
        } else if (!kkb_is_word_at(items, at,
                                   ", and all any every each some integer integers real positive "
                                   "we set define")) {
            return;
        }
    }
}

/* After c := 1, an equation c = 2 may give c a new meaning. So may c > 1, unless it
   is drawn as a conclusion. */
void kkb_note_renaming(kkb_walker *w, kkb_step *step, size_t side, const kkb_cues *cues)
{
    kkb_use use;
    const kkb_entry *entry =
        kkb_read_use(&use, kkb_side_of(step->chain, side)) ? kkb_look_up(&w->glossary, &use) : NULL;
    if (!entry || !kkb_slices_equal(entry->head.whole, use.whole))
        return;
    step->restates = true;
    bool is_equation = side == 0 && kkb_has_sign(step->chain, 1, "=");
    bool is_sure = entry->reach != KKB_SENTENCE && cues->is_concluded && !cues->is_conditional &&
                   (entry->paragraph == w->paragraph || !(is_equation || entry->is_loose));
    bool is_closed = !step->defined.claim || !strstr(step->defined.claim, "\\mathit");
    bool is_near = !is_equation && !entry->is_loose && entry->paragraph == w->paragraph;
    if ((is_equation || (!use.arity && is_closed)) &&
        !kkb_seems_to_hold(w->audit, step, &step->defined) &&
        (use.arity || !(is_sure || is_near))) {
        step->may_rename = true;
        step->is_excused |=
            kkb_is_word_at(w->items, (size_t)(step->chain - w->items->items) - 1, "now instead");
        kkb_forget(&w->glossary, use.symbol);
    }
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

void kkb_cross_break(kkb_walker *w, size_t index)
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
