/* Runs of a formula's tokens, and the brackets in them. */
#ifndef KKB_AUDIT_READ_ATOMS_H
#define KKB_AUDIT_READ_ATOMS_H

#include "audit/tex/document.h"

typedef struct {
    const char *text;
    const kkb_tex_token *source; /* gives its place */
    kkb_tex_kind kind;
    bool follows_space;
    bool is_factor; /* a bracket that multiplies the symbol before it */
} kkb_atom;

typedef struct {
    const kkb_atom *begin, *end;
} kkb_slice;

/* {0} is empty. */
typedef struct {
    kkb_atom *items;
    size_t count;
} kkb_atoms;

/* The brackets around an argument that was put in for a parameter. No author writes them. */
#define KKB_VALUE_OPEN "<("
#define KKB_VALUE_CLOSE ")>"

/* Lists of texts are separated by blanks. */
#define KKB_SIGNS "= < > \\le \\ge \\ne \\approx \\coloneqq \\eqqcolon"
#define KKB_ARITHMETIC "+ - \\cdot \\times / * \\div"
bool kkb_is_among(const char *text, const char *list);
/* Whether `at` is before `end`, and one of these atoms. */
bool kkb_is(const kkb_atom *at, const kkb_atom *end, const char *list);
bool kkb_is_digit_at(const kkb_atom *at, const kkb_atom *end);
bool kkb_is_letter_at(const kkb_atom *at, const kkb_atom *end);
/* One of KKB_SIGNS, or any other relation, such as \in. */
bool kkb_is_relation(const kkb_atom *at, const kkb_atom *end);

/* Past the brackets, group, text or environment that opens at `at`; else past that atom. */
const kkb_atom *kkb_after(const kkb_atom *at, const kkb_atom *end);
/* What they hold. Empty if nothing opens there. */
kkb_slice kkb_inside(const kkb_atom *at, const kkb_atom *end);
/* The first of these atoms outside all brackets, or the run's end. */
const kkb_atom *kkb_find(kkb_slice run, const char *list);
bool kkb_has(kkb_slice run, const char *list);
/* The same at any depth. */
bool kkb_holds_any(kkb_slice run, const char *list);
bool kkb_has_relation(kkb_slice run);
bool kkb_slices_equal(kkb_slice a, kkb_slice b);
size_t kkb_slice_length(kkb_slice run);

void kkb_atoms_push(kkb_atoms *atoms, const kkb_atom *atom);
/* An atom with this text, in the place of `like`. */
void kkb_atoms_put(kkb_atoms *atoms, const char *text, const kkb_atom *like);
void kkb_atoms_append(kkb_atoms *atoms, kkb_slice run);
kkb_slice kkb_slice_of(const kkb_atoms *atoms);
/* As LaTeX. */
void kkb_put_slice(kkb_buffer *out, kkb_slice run);

#endif
