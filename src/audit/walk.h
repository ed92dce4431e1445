/* The walk through a paper that finds its steps, each with the definitions in force at its place.
 */
#ifndef KKB_AUDIT_WALK_H
#define KKB_AUDIT_WALK_H

#include "audit/step.h"

/* From the audit's document. A step that needs no check is settled. */
void kkb_find_steps(kkb_audit *audit);

#endif
