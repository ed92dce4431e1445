/* The comments "% kkbound: skip" and "% kkbound: over ...". */
#ifndef KKB_AUDIT_COMMENTS_H
#define KKB_AUDIT_COMMENTS_H

#include "audit/tex/document.h"

typedef struct {
    bool skips;
    const char *over; /* or NULL */
} kkb_guidance;

/* For each token, what the comments say of it. The caller frees it. One that is not understood, or
   guides nothing, adds a warning to the document. */
kkb_guidance *kkb_read_comments(kkb_tex_document *document);

#endif
