#include "audit/walk.h"

#include <stdlib.h>

#include "audit/read/symbol.h"
#include "audit/reading.h"
#include "audit/walker.h"
#include "base/memory.h"

/* 0 = 1 is the usual absurdity, 3 != 4 no factorial, (\frac{2}{7}) may be a Legendre symbol, and
   [\frac72] a floor. */
static bool is_figurative(const kkb_slice sides[2])
{
    bool is = (kkb_slice_length(sides[0]) + kkb_slice_length(sides[1]) == 2 &&
               kkb_has(sides[0], "0 1") && kkb_has(sides[1], "0 1")) ||
              (kkb_slice_length(sides[0]) && kkb_is(sides[0].end - 1, sides[0].end, "!") &&
               sides[0].end[-1].follows_space);
    for (int i = 0; i < 2; i++)
        is |= kkb_is(sides[i].begin, sides[i].end, "( [") &&
              kkb_is(sides[i].begin + 1, sides[i].end, "\\frac \\binom") &&
              kkb_after(sides[i].begin, sides[i].end) == sides[i].end && kkb_is_number(sides[!i]);
    return is;
}

/* Whether it has only sums, products and powers, which mean something for residues too. */
static bool is_plain(const kkb_slice sides[2])
{
    static const char marks[] = "/ \\frac \\sqrt . , \\binom \\choose " KKB_FUNCTIONS;
    return !kkb_holds_any(sides[0], marks) && !kkb_holds_any(sides[1], marks);
}

/* Then e may be an edge, and \pi a permutation. */
static bool has_plain_constant(const kkb_slice sides[2])
{
    return is_plain(sides) && (kkb_has(sides[0], "e \\pi") || kkb_has(sides[1], "e \\pi"));
}

/* Whether this side is the nothing between the signs of << or the like. */
static bool is_shift(const kkb_item *chain, size_t side)
{
    return side > 0 && side < chain->count - 1 && !chain->sides[side].atoms.count;
}

static void take_cues(kkb_step *step, const kkb_walker *w, const kkb_cues *cues)
{
    const kkb_item *chain = step->chain;
    const kkb_side *left = &chain->sides[step->link - 1];
    const kkb_side *right = left + 1;
    kkb_slice sides[] = {kkb_side_of(chain, step->link - 1), kkb_side_of(chain, step->link)};
    bool is_equation = kkb_has_sign(chain, step->link, "=");
    /* In "if x > 1/2 + 1/3 = 5/6", not each step is assumed. */
    bool is_assumed = cues->mood >= KKB_SOUGHT || cues->naming == KKB_IN_PASSING;
    step->mood = cues->mood;
    if (is_assumed && chain->count > 2 && !kkb_is_symbol(sides[0]) && !kkb_is_symbol(sides[1]))
        step->mood = KKB_REQUIRED;
    step->mood = right->is_question ? KKB_ASSUMED : step->mood;
    step->is_explained =
        left->has_reason || right->has_reason || cues->is_conditional || cues->is_explained;
    step->is_excused = cues->is_denied || chain->is_modular || left->is_uncertain ||
                       right->is_uncertain || (step->link == 1 && cues->is_cut[0]) ||
                       (step->link + 1 == chain->count && cues->is_cut[1]) ||
                       (is_equation && is_figurative(sides)) || is_shift(chain, step->link - 2) ||
                       is_shift(chain, step->link + 1);
    step->may_be_absurd = cues->may_be_absurd || (cues->is_exotic && is_plain(sides)) ||
                          (has_plain_constant(sides) && (is_equation || w->has_edges) &&
                           !kkb_has_sign(chain, step->link, "\\approx"));
    step->is_symmetric = cues->is_symmetric || left->has_reason || right->has_reason;
    step->is_percentage = kkb_is_percentage(sides[0]) != kkb_is_percentage(sides[1]);
}

static void read_readings(kkb_walker *w, kkb_step *step, const kkb_bounds *bounds)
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

static void add_step(kkb_walker *w, size_t index, size_t link, const kkb_cues *cues,
                     const kkb_bounds *bounds)
{
    const kkb_item *chain = &w->items->items[index];
    const kkb_guidance *guide = kkb_guide_for(w, &chain->sides[link].sign);
    kkb_step step = {chain->sides[link].sign.source, chain, link, .over = guide->over};
    kkb_use head;
    take_cues(&step, w, cues);
    if (guide->skips) {
        kkb_step_skip(&step, KKB_SKIP_COMMENT, NULL);
    } else if (kkb_defines(&head, chain, link, cues) ||
               kkb_has_sign(chain, link, "\\coloneqq \\eqqcolon")) {
        bool is_assumed = cues->naming == KKB_IN_PASSING && kkb_has_sign(chain, link, "=");
        kkb_step_skip(&step, is_assumed ? KKB_SKIP_ASSUMPTION : KKB_SKIP_DEFINITION, NULL);
        kkb_read_step(&step.plain, &step, NULL, &(kkb_glossary){0}, &w->audit->scope);
    } else {
        read_readings(w, &step, bounds);
        kkb_note_renaming(w, &step, link - 1, cues);
        kkb_note_renaming(w, &step, link, cues);
    }
    KKB_PUSH(w->audit->steps, w->audit->count, step);
}

static void visit_chain(kkb_walker *w, size_t index)
{
    const kkb_item *chain = &w->items->items[index];
    kkb_cues cues = kkb_cues_for(w->items, index);
    kkb_bounds bounds;
    if (index >= w->learnt)
        kkb_learn(w, index, &cues);
    if (chain->count == 1)
        return;
    kkb_learn_ahead(w, index);
    kkb_find_bounds(&bounds, w->items, index);
    for (size_t link = 1; link < chain->count; link++)
        if (kkb_has_sign(chain, link, KKB_SIGNS))
            add_step(w, index, link, &cues, &bounds);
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
    kkb_walker w = {audit, &audit->items, guides, .depth = 0};
    for (size_t i = 0; i < audit->items.count; i++) {
        kkb_tex_kind kind = audit->items.items[i].kind;
        if (kind == KKB_TEX_MATH)
            visit_chain(&w, i);
        w.has_edges |=
            kkb_is_word_at(&audit->items, i, "edge edges permutation permutations policy");
        if (kkb_ends_sentence(&audit->items, i))
            kkb_expire(&w.glossary, KKB_SENTENCE, 0);
        if (kind != KKB_TEX_MATH && kind != KKB_TEX_WORD && kind != KKB_TEX_REFERENCE)
            kkb_cross_break(&w, i);
    }
    if (audit->count)
        qsort(audit->steps, audit->count, sizeof *audit->steps, compare_steps);
    free(w.glossary.entries);
    free(guides);
}
