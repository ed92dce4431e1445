/* A reading of a step as formulas, with its domains and the points at which it is tried. */
#ifndef KKB_AUDIT_TRIAL_H
#define KKB_AUDIT_TRIAL_H

#include "audit/step.h"

/* What is assumed of an unknown, beyond what the author says. Each includes those before it. */
typedef enum {
    KKB_ANY_REAL,
    KKB_ANY_POSITIVE, /* unless it has a lower bound */
    KKB_ANY_COUNT,    /* an integer, if it is named or used as one */
    KKB_ANY_WHOLE     /* also if it only may be one, as d or t may */
} kkb_assumption;

typedef struct {
    const kkb_step *step;
    const kkb_reading *reading;
    kkb_context context;
    kkb_scope scope;
    kkb_buffer text;
    kkb_chain chain;
    const kkb_node *sides[2];
    kkb_signs relation;
    kkb_nodes unknowns; /* of the sides and of their domains */
    kkb_nodes stated;   /* domains */
    kkb_nodes literal;  /* the unknowns whose domain leaves nothing to assume */
    bool is_quantified; /* the author claims it on a domain for each unknown */
    bool is_comment_bad;
} kkb_trial;

/* It must be cleared in any case. The base is that of a \log without one, or 0 for e. */
kkb_status kkb_trial_init(kkb_trial *trial, const kkb_audit *audit, const kkb_step *step,
                          const kkb_reading *reading, int base, kkb_error *error);
void kkb_trial_clear(kkb_trial *trial);
/* A domain for each unknown, sorted. */
void kkb_trial_domains(kkb_nodes *out, const kkb_trial *trial, kkb_assumption assumed);
/* NULL for one that only the user's sheet or comment names. */
const kkb_unknown *kkb_trial_unknown(const kkb_trial *trial, const kkb_node *variable);

/* sample.c */
typedef struct {
    kkb_nodes variables, values;
} kkb_probe;

enum { KKB_TYPICAL_SAMPLES = 8 }; /* the later ones are scattered widely */

/* False if it misses the domains. It must be cleared in any case. */
bool kkb_make_probe(kkb_probe *point, const kkb_trial *trial, const kkb_nodes *domains, int sample);
void kkb_probe_clear(kkb_probe *point);

typedef struct {
    const kkb_nodes *domains;
    int holds, fails;
    int ties;          /* of those that hold, the ones that are hardly a coincidence */
    kkb_probe failure; /* the first */
} kkb_sampling;

/* It only guides: that a relation holds at a point is not proved. With `is_brief`, it stops at the
   first failure. */
void kkb_try_samples(kkb_sampling *out, const kkb_trial *trial, const kkb_nodes *domains,
                     bool is_brief);
void kkb_sampling_clear(kkb_sampling *sampling);
/* A superset of the signs there; none if the formula has no value that can be found. */
kkb_signs kkb_signs_at(const kkb_trial *trial, const kkb_node *node, const kkb_probe *point);
const kkb_node *kkb_at_probe(const kkb_trial *trial, const kkb_node *node, const kkb_probe *point);
/* Whether the step holds at every sample. */
bool kkb_seems_to_hold(const kkb_audit *audit, const kkb_step *step, const kkb_reading *reading);

#endif
