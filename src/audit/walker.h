/* What the files of the walk share. */
#ifndef KKB_AUDIT_WALKER_H
#define KKB_AUDIT_WALKER_H

#include "audit/comments.h"
#include "audit/step.h"

typedef struct {
    kkb_audit *audit;
    const kkb_items *items;
    const kkb_guidance *guides;
    kkb_glossary glossary;
    size_t depth, section, paragraph;
    size_t learnt;  /* the chains before this one have had their say in the glossary */
    bool has_edges; /* the paper has spoken of things that are often named e or pi */
} kkb_walker;

static inline const kkb_guidance *kkb_guide_for(const kkb_walker *w, const kkb_atom *sign)
{
    return &w->guides[sign->source - w->audit->document.tokens];
}

static inline bool kkb_has_sign(const kkb_item *chain, size_t link, const char *list)
{
    const kkb_atom *sign = &chain->sides[link].sign;
    return kkb_is(sign, sign + 1, list);
}

/* meaning.c */
/* Whether the sign defines one of its sides; `head` then becomes that. */
bool kkb_defines(kkb_use *head, const kkb_item *chain, size_t link, const kkb_cues *cues);
/* Takes in what the chain defines, or introduces anew. */
void kkb_learn(kkb_walker *w, size_t index, const kkb_cues *cues);
/* What "..., where k = 2n" says holds in the chains before it. */
void kkb_learn_ahead(kkb_walker *w, size_t index);
/* For a step that has its readings, and one of its sides. */
void kkb_note_renaming(kkb_walker *w, kkb_step *step, size_t side, const kkb_cues *cues);
/* For a paragraph, a section, or an end of an environment. */
void kkb_cross_break(kkb_walker *w, size_t index);

#endif
