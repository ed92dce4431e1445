/* What the files of the masking share. A rule appends to `out`, and returns false if the text has
   no reading; its caller may then make an unknown of a larger part. */
#ifndef KKB_AUDIT_READ_MASKER_H
#define KKB_AUDIT_READ_MASKER_H

#include "audit/read/mask.h"

/* The variables of the sums and the like around a place, innermost first. */
typedef struct kkb_binding kkb_binding;
struct kkb_binding {
    kkb_slice symbol;
    const kkb_binding *outer;
};

typedef struct {
    kkb_buffer *out;
    kkb_masking *masking;
    const kkb_glossary *glossary;
    const kkb_scope *scope;
    const kkb_binding *bound;
    int depth, expansions;
    long work; /* left, in atoms */
} kkb_masker;

/* A state to go back to. */
typedef struct {
    size_t length;
    struct kkb_masking_notes notes;
} kkb_savepoint;

/* unknown.c */
kkb_savepoint kkb_save(const kkb_masker *m);
/* Returns false, like the next. */
bool kkb_restore(kkb_masker *m, const kkb_savepoint *point);
bool kkb_obstruct(kkb_masker *m, const char *reason, const kkb_atom *culprit);
void kkb_lower_reliance(kkb_masker *m, kkb_reliance reliance);
bool kkb_is_bound(const kkb_masker *m, kkb_slice symbol);
/* The variable for this text. */
bool kkb_put_variable(kkb_masker *m, kkb_slice run, bool is_compound);
/* The same, unless it varies with a bound variable. */
bool kkb_put_unknown(kkb_masker *m, kkb_slice run, bool is_compound);
/* The user's definition of the name that this text has, or NULL. */
const kkb_definition *kkb_sheet_meaning(const kkb_masker *m, kkb_slice run);
/* Whether the parser reads what was written since then. */
bool kkb_parses(const kkb_masker *m, const kkb_savepoint *since);

/* mask.c; `passes` lists further atoms that are copied, such as a comma. */
bool kkb_mask_run(kkb_masker *m, kkb_slice run, const char *passes);

/* operator.c: a sum, a limit, a derivative or the like, with its operand. */
bool kkb_starts_operator(const kkb_atom *at, const kkb_atom *end);
/* Where the product that starts at `at` ends. */
const kkb_atom *kkb_term_end(const kkb_atom *at, const kkb_atom *end);
/* Takes it off the run. */
bool kkb_mask_operator(kkb_masker *m, kkb_slice *run);

#endif
