/* The answer to one request. */
#ifndef KKB_LATEX_ANSWER_H
#define KKB_LATEX_ANSWER_H

#include "eval/context.h"
#include "formula/sheet/sheet.h"
#include "latex/request.h"

/* {0} is empty. */
typedef struct {
    kkb_buffer tex;     /* only what our own writers made */
    kkb_buffer plain;   /* a value for bookmarks and \kkbget */
    kkb_buffer warning; /* lines */
    bool is_refuted;
} kkb_answer;

void kkb_answer_clear(kkb_answer *answer);
/* A refuted claim is a failure too, with KKB_INVALID. */
kkb_status kkb_answer_request(kkb_answer *out, const kkb_request *request, const kkb_sheet *sheet,
                              const kkb_context *context, kkb_error *error);

#endif
