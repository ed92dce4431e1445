/* What a verdict on a step assumes, in words. */
#ifndef KKB_AUDIT_SCOPE_H
#define KKB_AUDIT_SCOPE_H

#include "audit/trial.h"

/* The domains, the base of a \log, and the places of the definitions. */
void kkb_put_scope(kkb_buffer *out, const kkb_trial *trial, const kkb_nodes *domains);
/* As the author wrote it, or by its name if that is long. */
void kkb_put_unknown_text(kkb_buffer *out, const kkb_trial *trial, const kkb_node *variable);

#endif
