/* Steps and definitions as text for the parser. */
#ifndef KKB_AUDIT_READING_H
#define KKB_AUDIT_READING_H

#include "audit/read/bounds.h"
#include "audit/step.h"

/* On a failure, the masking's obstacle says why. `bounds` may be NULL. */
bool kkb_read_step(kkb_reading *out, const kkb_step *step, const kkb_bounds *bounds,
                   const kkb_glossary *glossary, const kkb_scope *scope);
bool kkb_read_body(kkb_reading *out, const kkb_entry *entry, const kkb_glossary *glossary,
                   const kkb_scope *scope);
/* Whether a side is a number of percent, such as 63\%. */
bool kkb_is_percentage(kkb_slice side);
/* The text with this base, or 0 for e, for each \log that has none. */
void kkb_put_with_base(kkb_buffer *out, const char *text, int base);

#endif
