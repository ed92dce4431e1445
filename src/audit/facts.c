#include "audit/facts.h"

#include "audit/read/glossary.h"
#include "base/memory.h"

enum { BEFORE = 1000, AFTER = 30 }; /* steps that are searched, so that time stays linear */

/* A definition that the step has used cannot explain it again. */
static bool is_fact_for(const kkb_step *fact, const kkb_step *step)
{
    const struct kkb_masking_notes *notes = &step->defined.masking.notes;
    const kkb_side *side = &fact->chain->sides[fact->link];
    for (size_t i = 0; i < notes->source_count; i++)
        if (side[-1].atoms.count && notes->sources[i] == side[-1].atoms.items->source)
            return false;
    return fact->verdict == KKB_STEP_SKIPPED && fact->chain != step->chain &&
           kkb_is_among(side->sign.text, "= \\coloneqq \\eqqcolon");
}

/* It does if it holds an unknown that only one side of the step has, if it relates only unknowns of
   the step, or if it gives one of them a value. Only the first can explain a near miss. */
static bool may_explain(const kkb_step *fact, const kkb_step *step)
{
    const kkb_masking *own = &fact->plain.masking;
    kkb_use use;
    bool is_within = own->count > 0;
    for (size_t i = 0; i < own->count; i++) {
        const kkb_unknown *x = &own->unknowns[i];
        bool is_shared = kkb_unknown_named(&step->plain.masking, x->name) ||
                         kkb_unknown_named(&step->defined.masking, x->name);
        if (kkb_is_among(x->name, kkb_buffer_text(&step->extras)) ||
            (is_shared && !i && !step->restates && !step->is_near_miss &&
             kkb_read_use(&use, kkb_side_of(fact->chain, fact->link - 1))))
            return true;
        is_within &= is_shared;
    }
    return is_within && !step->is_near_miss;
}

static void excuse(kkb_step *step, const kkb_step *fact)
{
    kkb_buffer why = {0};
    kkb_put_format(&why, "it may rest on the equation at %s:%d", fact->sign->file,
                   fact->sign->line);
    kkb_step_skip(step, KKB_SKIP_CONTEXT, why.data);
    kkb_buffer_clear(&why);
}

/* From the end, so that an excused step excuses no later one. */
void kkb_excuse_by_facts(kkb_audit *audit)
{
    for (size_t i = audit->count; i-- > 0;) {
        kkb_step *step = &audit->steps[i];
        size_t first = i - KKB_MIN(i, (size_t)BEFORE);
        for (size_t j = KKB_MIN(i + AFTER, audit->count);
             j-- > first && step->verdict == KKB_STEP_DOUBTFUL &&
             (!step->is_near_miss || step->extras.length);)
            if (is_fact_for(&audit->steps[j], step) && may_explain(&audit->steps[j], step))
                excuse(step, &audit->steps[j]);
    }
}
