/* A step of a paper: one relation sign with its two sides, and what was found of it. */
#ifndef KKB_AUDIT_STEP_H
#define KKB_AUDIT_STEP_H

#include "audit/read/cues.h"
#include "audit/read/mask.h"
#include "eval/context.h"

/* The first four are those of kkb_verdict. */
typedef enum {
    KKB_STEP_PROVED,
    KKB_STEP_AGREES,
    KKB_STEP_UNDECIDED,
    KKB_STEP_REFUTED,
    KKB_STEP_DOUBTFUL,
    KKB_STEP_SKIPPED,
    KKB_STEP_VERDICTS
} kkb_step_verdict;

/* Why a step is skipped. */
typedef enum {
    KKB_SKIP_CONTEXT,
    KKB_SKIP_ASSUMPTION,
    KKB_SKIP_DEFINITION,
    KKB_SKIP_ASYMPTOTIC,
    KKB_SKIP_APPROXIMATE,
    KKB_SKIP_NOTATION,
    KKB_SKIP_COMMENT,
    KKB_SKIP_REASONS
} kkb_skip;

typedef struct {
    char *name;
    char *ends[2]; /* NULL if infinite */
    int flags;
    bool is_literal;
} kkb_masked_range;

/* A step as text for the parser. `claim` is NULL if it has none. */
typedef struct {
    char *claim;
    kkb_masking masking;
    kkb_masked_range *ranges;
    size_t range_count;
    bool is_quantified; /* see kkb_bounds */
} kkb_reading;

typedef struct {
    const kkb_tex_token *sign;
    const kkb_item *chain;
    size_t link;         /* the sign stands before this side */
    kkb_reading plain;   /* with the paper's names as unknowns */
    kkb_reading defined; /* with its definitions; none if it uses none */
    const char *over;    /* the domain that a comment gives, or NULL */
    kkb_mood mood;
    bool is_excused;    /* by the words or the layout around it; it is never accused */
    bool may_be_absurd; /* see kkb_cues */
    bool is_explained;  /* the author gives a reason for it, or a condition */
    bool is_symmetric;  /* or says that things are alike */
    bool restates;      /* a side is the head of a definition */
    bool may_rename;    /* and the step may give that a new meaning */
    bool is_percentage;

    bool is_settled;
    kkb_step_verdict verdict;
    kkb_skip skip;
    kkb_buffer scope, detail;
    bool is_near_miss;
    kkb_buffer
        extras; /* of a doubtful step, the unknowns that it may be about, with blanks between */
    /* The reading that the verdict is about. */
    bool uses_definitions;
    int assumed;  /* a kkb_assumption */
    int log_base; /* 0 for e */
} kkb_step;

/* A definition that was read, with its body in place of a claim. */
typedef struct {
    kkb_entry entry;
    kkb_reading body;
} kkb_read_definition;

typedef struct {
    kkb_tex_document document;
    kkb_items items;
    kkb_step *steps; /* in the order of their signs */
    size_t count;
    kkb_read_definition *definitions;
    size_t definition_count;
    kkb_scope scope; /* the user's definitions, and KKB_IDENTITY */
    const kkb_context *context;
} kkb_audit;

void kkb_reading_clear(kkb_reading *reading);
void kkb_step_clear(kkb_step *step);
/* Settles it. `more` goes after the reason, and may be NULL. */
void kkb_step_skip(kkb_step *step, kkb_skip reason, const char *more);
const char *kkb_skip_name(kkb_skip reason);
const char *kkb_step_verdict_name(kkb_step_verdict verdict);
/* The reading that knows most. */
const kkb_reading *kkb_fullest_reading(const kkb_step *step);
/* As the author wrote it, with macros expanded. */
void kkb_put_step(kkb_buffer *out, const kkb_step *step);

#endif
