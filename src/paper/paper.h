/* The paper's sheet, paper.kkb, which the build embeds. */
#ifndef KKB_PAPER_PAPER_H
#define KKB_PAPER_PAPER_H

#include "formula/sheet/sheet.h"

extern const char kkb_embedded_paper_kkb[];

static inline kkb_status kkb_sheet_add_paper(kkb_sheet *sheet, kkb_error *error)
{
    size_t first = sheet->definitions.count;
    kkb_status status = kkb_sheet_add(sheet, "paper.kkb", kkb_embedded_paper_kkb, error);
    for (size_t i = first; i < sheet->definitions.count; i++)
        sheet->definitions.items[i]->is_catalog = true;
    return status;
}

#endif
