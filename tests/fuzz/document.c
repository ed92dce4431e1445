/* LaTeX documents, and their audits. Each formula and each group in it must be closed. */
#include <string.h>

#include "audit/audit.h"
#include "fuzz/target.h"
#include "solve/search.h"

static void require_balance(const kkb_tex_document *document)
{
    long formulas = 0;
    long groups = 0;
    for (size_t i = 0; i < document->count; i++) {
        const kkb_tex_token *t = &document->tokens[i];
        bool is_atom = t->kind == KKB_TEX_ATOM;
        formulas += (t->kind == KKB_TEX_MATH) - (t->kind == KKB_TEX_MATH_END);
        groups += (t->kind == KKB_TEX_TEXT) - (t->kind == KKB_TEX_TEXT_END);
        groups += is_atom ? (strcmp(t->text, "{") == 0) - (strcmp(t->text, "}") == 0) : 0;
        if (formulas < 0 || groups < 0 || (!formulas && (groups || is_atom)) || t->line < 1)
            fuzz_fail("token %zu is out of place", i);
    }
    if (formulas)
        fuzz_fail("a formula is not closed");
}

void fuzz_text(const char *text)
{
    const kkb_context context = {KKB_SOLVERS};
    kkb_sheet sheet;
    kkb_audit audit;
    kkb_error error = {0};
    kkb_buffer claims = {0};
    fuzz_scope(&sheet);
    if (fuzz_accepts(kkb_audit_init(&audit, &sheet, &context, &error), &error)) {
        kkb_tex_read_text(&audit.document, "input", text);
        require_balance(&audit.document);
        kkb_audit_run(&audit, &KKB_DEFAULT_STYLE);
    }
    for (size_t i = 0; i < audit.count; i++)
        kkb_put_step(&claims, &audit.steps[i]);
    kkb_buffer_clear(&claims);
    kkb_audit_clear(&audit);
    kkb_sheet_clear(&sheet);
}
