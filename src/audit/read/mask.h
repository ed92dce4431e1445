/* From a side of a step to a formula that the parser reads. What kkbound cannot interpret is masked
   by an unknown, which is the same wherever the text is. */
#ifndef KKB_AUDIT_READ_MASK_H
#define KKB_AUDIT_READ_MASK_H

#include "audit/read/glossary.h"
#include "formula/formula.h"

/* The scope must have this definition. Its call brackets a value so that, unlike (...), it binds
   as the name that it replaces did. */
#define KKB_IDENTITY "kkbound_value"
/* The subscript that a \log without one gets, to be replaced. */
#define KKB_LOG_BASE "_{\\mathit{kkbound_base}}"

typedef struct {
    char *name;
    char *tex;
    bool is_compound;   /* a sum, an expectation or the like, which obeys laws of its own */
    bool has_direction; /* a vector or an inner product, which nobody takes for positive */
} kkb_unknown;

/* How far a failure of the formulas speaks against the paper. */
typedef enum {
    KKB_PLAIN,
    KKB_DELICATE, /* it may be misread, as x^t or A^T may */
    KKB_UNCERTAIN
} kkb_reliance;

enum { KKB_MAX_SOURCES = 6 };

/* What the formulas of one step share. {0} is empty. */
typedef struct {
    kkb_unknown *unknowns;
    size_t count;
    struct kkb_masking_notes {
        kkb_reliance reliance;
        bool has_log;
        bool has_call;                                 /* of a defined function */
        const kkb_tex_token *sources[KKB_MAX_SOURCES]; /* of the first definitions used */
        size_t source_count;
        bool is_stale; /* one of them is */
    } notes;
    kkb_buffer obstacle; /* why the last call failed; empty for asymptotic notation */
} kkb_masking;

/* The glossary comes before the scope's definitions. */
bool kkb_mask(kkb_buffer *out, kkb_masking *masking, kkb_slice run, const kkb_glossary *glossary,
              const kkb_scope *scope);
void kkb_masking_clear(kkb_masking *masking);
/* NULL if there is none. */
const kkb_unknown *kkb_unknown_named(const kkb_masking *masking, const char *name);
/* A scope with a graph of its own, in which the unknowns are variables. */
kkb_scope kkb_masked_scope(const kkb_masking *masking, const kkb_scope *outer);
void kkb_masked_scope_clear(kkb_scope *scope);
/* Whether the parser reads this masked text. */
bool kkb_is_formula(const char *text, const kkb_masking *masking, const kkb_scope *outer);

#endif
