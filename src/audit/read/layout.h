/* A document as its words and its chains of relations, in order. */
#ifndef KKB_AUDIT_READ_LAYOUT_H
#define KKB_AUDIT_READ_LAYOUT_H

#include "audit/read/atoms.h"

typedef struct {
    kkb_atoms atoms;
    kkb_atom sign;     /* the relation before it, unless it is the first */
    bool has_reason;   /* something stands over that relation, under a brace or beside the row */
    bool is_question;  /* that relation is only asked for */
    bool is_uncertain; /* the layout leaves open where the side ends */
    size_t row;        /* of that relation, in its formula */
} kkb_side;

/* A word, a mark of the document's structure, or with KKB_TEX_MATH a chain of one or more sides.
   What a display holds beside its chains, such as \text{for} or \forall, is words too. */
typedef struct {
    kkb_tex_kind kind;
    const char *text;
    kkb_side *sides;
    size_t count;
    bool is_displayed;
    bool is_attached; /* no blank stands before its formula */
    bool is_modular;  /* its formula speaks of a modulus */
} kkb_item;

typedef struct {
    kkb_item *items;
    size_t count;
} kkb_items;

/* The items point into the document. */
void kkb_lay_out(kkb_items *out, const kkb_tex_document *document);
void kkb_items_clear(kkb_items *items);
kkb_slice kkb_side_of(const kkb_item *chain, size_t index);
/* Whether it is one of these words, which are in lower case. */
bool kkb_is_word(const kkb_item *item, const char *list);

#endif
