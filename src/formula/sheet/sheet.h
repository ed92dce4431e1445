/* Sheets: a paper's definitions and claims. docs/sheets.md describes the format. */
#ifndef KKB_FORMULA_SHEET_SHEET_H
#define KKB_FORMULA_SHEET_SHEET_H

#include "formula/parse/parse.h"

/* A claim is kept as text, and parsed only when it is checked. */
typedef struct {
    char *label; /* may be NULL */
    kkb_span statement;
    kkb_span grid; /* after `for`; may be empty */
    kkb_span over;
    size_t visible; /* it sees this many definitions: those up to the end of its own file */
    size_t below;   /* the last so many of them come after it */
} kkb_claim_text;

/* Every file and definition loaded so far. */
struct kkb_sheet {
    kkb_graph *graph;
    kkb_definitions definitions;
    kkb_claim_text *claims;
    size_t claim_count;
    char **texts; /* what the spans point into */
    size_t text_count;
    bool has_bare_log;
};

void kkb_sheet_init(kkb_sheet *sheet);
void kkb_sheet_clear(kkb_sheet *sheet);
/* Copies the text. `file` names it in messages, and may be NULL. After a failure, nothing of the
   text has been added. */
kkb_status kkb_sheet_add(kkb_sheet *sheet, const char *file, const char *text, kkb_error *error);
kkb_status kkb_sheet_add_file(kkb_sheet *sheet, const char *path, kkb_error *error);

#endif
