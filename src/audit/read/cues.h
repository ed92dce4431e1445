/* What the sentence around a chain says of it. The words are English ones. */
#ifndef KKB_AUDIT_READ_CUES_H
#define KKB_AUDIT_READ_CUES_H

#include "audit/read/layout.h"

typedef enum {
    KKB_ASSERTED,
    KKB_REQUIRED, /* "such that ...": it may be a condition, or an identity */
    KKB_SOUGHT,   /* "solving ...", "for ...": a condition, unless it has no unknown */
    KKB_ASSUMED   /* "if ..." */
} kkb_mood;

typedef enum {
    KKB_NO_NAMING,
    KKB_IN_PASSING, /* "for k = 1", "if x = 0" */
    KKB_NAMING      /* "let k = 1", "where k = 1" */
} kkb_naming;

typedef struct {
    kkb_mood mood;
    kkb_naming naming;
    bool introduces;     /* "for some constant c": the symbol starts anew */
    bool is_denied;      /* it is said to be false, or to hold modulo something */
    bool may_be_absurd;  /* it leads to a contradiction */
    bool is_exotic;      /* its integers may be residues, words or the like */
    bool is_explained;   /* the sentence gives a reason, such as a lemma */
    bool is_symmetric;   /* "by symmetry" */
    bool is_concluded;   /* "then ...", "so ..." */
    bool is_conditional; /* "... if x is even" follows */
    bool is_restricted;  /* that, or "... for x > 0" */
    bool is_cut[2];      /* its first or its last side may go on in the prose */
} kkb_cues;

kkb_cues kkb_cues_for(const kkb_items *items, size_t index);
bool kkb_ends_sentence(const kkb_items *items, size_t index);
/* The first item of the sentence, and the one after its last. Each looks only so far. */
size_t kkb_sentence_begin(const kkb_items *items, size_t index);
size_t kkb_sentence_end(const kkb_items *items, size_t index);
bool kkb_is_word_at(const kkb_items *items, size_t index, const char *list);
bool kkb_is_chain_at(const kkb_items *items, size_t index);

#endif
