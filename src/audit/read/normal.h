/* One formula's tokens, rid of what only decorates them. */
#ifndef KKB_AUDIT_READ_NORMAL_H
#define KKB_AUDIT_READ_NORMAL_H

#include "audit/read/atoms.h"

/* Left for what stood over a relation or under a brace: a reason, or the ? of a question. */
#define KKB_REASON "<reason>"
#define KKB_QUESTION "<question>"

/* Subscripts come before primes and superscripts, a word such as OPT stands in \mathit, braces that
   print nothing are gone, and each bracket after a symbol knows whether it is a factor. */
void kkb_normalize(kkb_atoms *out, const kkb_tex_token *begin, const kkb_tex_token *end);

#endif
