/* The paper's own definitions that are in force. */
#ifndef KKB_AUDIT_READ_GLOSSARY_H
#define KKB_AUDIT_READ_GLOSSARY_H

#include "audit/read/atoms.h"

enum { KKB_MAX_ARITY = 8 };

/* A symbol, and the arguments in round brackets after it. */
typedef struct {
    kkb_slice whole, symbol;
    kkb_slice arguments[KKB_MAX_ARITY];
    size_t arity;
} kkb_use;

/* How long a definition lasts at most. */
typedef enum { KKB_SENTENCE, KKB_PROOF, KKB_SECTION, KKB_PAPER } kkb_reach;

typedef struct {
    kkb_use head; /* without arguments unless they are parameters, as those of f(0) are not */
    kkb_slice body;
    kkb_reach reach;
    bool is_conditional; /* words after it restrict it */
    kkb_slice ends[2];   /* of the range that they give its first parameter; either may be empty */
    int flags;           /* of that range */
    size_t section;
    size_t depth; /* of the proof that it stands in */
    size_t paragraph;
    bool is_loose; /* it was made with a mere = */
    bool is_stale; /* and so far back that the symbol may have a new meaning */
} kkb_entry;

/* {0} is empty. */
typedef struct {
    kkb_entry *entries;
    size_t count;
    bool is_withheld; /* the bodies are not put in, but what they depend on still counts */
} kkb_glossary;

/* False unless the run is a symbol, perhaps with arguments. */
bool kkb_read_use(kkb_use *out, kkb_slice run);
/* False if it cannot be used, as a recurrence cannot. Either way it ends the symbol's meaning. */
bool kkb_define(kkb_glossary *glossary, kkb_entry *entry);
/* Drops the symbol's definition, and those that rest on it. */
void kkb_forget(kkb_glossary *glossary, kkb_slice symbol);
/* Drops those that reach no further, from this depth on. */
void kkb_expire(kkb_glossary *glossary, kkb_reach reach, size_t depth);

/* The definition for this use, or NULL. */
const kkb_entry *kkb_look_up(const kkb_glossary *glossary, const kkb_use *use);
/* The letter m of k_m := 2m, or else an empty run. */
kkb_slice kkb_index_of(const kkb_entry *entry);
/* Its body for this use. False if the arguments cannot be put in safely. */
bool kkb_body_for(kkb_atoms *out, const kkb_glossary *glossary, const kkb_entry *entry,
                  const kkb_use *use);
/* Whether a definition that the run uses holds the symbol, which the run then does not show. */
bool kkb_hides(const kkb_glossary *glossary, kkb_slice run, kkb_slice symbol);

#endif
