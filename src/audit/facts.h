/* The equations of a paper that are no identities, and so say something of their unknowns. */
#ifndef KKB_AUDIT_FACTS_H
#define KKB_AUDIT_FACTS_H

#include "audit/step.h"

/* Withdraws the doubt about each step that such an equation may explain. */
void kkb_excuse_by_facts(kkb_audit *audit);

#endif
