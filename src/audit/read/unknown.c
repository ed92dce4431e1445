/* The unknowns of a step, and their names. */
#include <stdlib.h>
#include <string.h>

#include "audit/read/masker.h"
#include "audit/read/symbol.h"
#include "base/memory.h"
#include "formula/parse/parse.h"
#include "formula/vocabulary.h"

enum { MAX_UNKNOWNS = 64 };

void kkb_masking_clear(kkb_masking *masking)
{
    for (size_t i = 0; i < masking->count; i++) {
        free(masking->unknowns[i].name);
        free(masking->unknowns[i].tex);
    }
    free(masking->unknowns);
    kkb_buffer_clear(&masking->obstacle);
    *masking = (kkb_masking){0};
}

kkb_scope kkb_masked_scope(const kkb_masking *masking, const kkb_scope *outer)
{
    kkb_scope scope = {kkb_graph_new(outer->graph), outer->definitions, .valued = 0};
    for (size_t i = 0; i < masking->count; i++)
        kkb_nodes_push(&scope.variables, kkb_variable(scope.graph, masking->unknowns[i].name, 0));
    return scope;
}

void kkb_masked_scope_clear(kkb_scope *scope)
{
    kkb_nodes_clear(&scope->variables);
    kkb_graph_free(scope->graph);
}

kkb_savepoint kkb_save(const kkb_masker *m)
{
    return (kkb_savepoint){m->out->length, m->masking->notes};
}

bool kkb_restore(kkb_masker *m, const kkb_savepoint *point)
{
    kkb_buffer_truncate(m->out, point->length);
    m->masking->notes = point->notes;
    return false;
}

bool kkb_obstruct(kkb_masker *m, const char *reason, const kkb_atom *culprit)
{
    kkb_buffer *obstacle = &m->masking->obstacle;
    kkb_buffer_truncate(obstacle, 0);
    kkb_put(obstacle, reason);
    if (culprit)
        kkb_put_slice(obstacle, (kkb_slice){culprit, culprit + 1});
    return false;
}

void kkb_lower_reliance(kkb_masker *m, kkb_reliance reliance)
{
    m->masking->notes.reliance = KKB_MAX(m->masking->notes.reliance, reliance);
}

bool kkb_is_bound(const kkb_masker *m, kkb_slice symbol)
{
    for (const kkb_binding *b = m->bound; b; b = b->outer)
        if (kkb_slices_equal(b->symbol, symbol))
            return true;
    return false;
}

const kkb_unknown *kkb_unknown_named(const kkb_masking *masking, const char *name)
{
    for (size_t i = 0; i < masking->count; i++)
        if (strcmp(masking->unknowns[i].name, name) == 0)
            return &masking->unknowns[i];
    return NULL;
}

static bool is_taken(const kkb_masking *masking, const char *name)
{
    return kkb_unknown_named(masking, name) || kkb_builtin_named(name) ||
           kkb_is_among(name, "in inf integers diff " KKB_IDENTITY);
}

static bool are_alike_but_for_blanks(const char *a, const char *b)
{
    for (;; a++, b++) {
        a += strspn(a, " ");
        b += strspn(b, " ");
        if (*a != *b || !*a)
            return *a == *b;
    }
}

/* Texts that differ get names that do. */
static const char *name_for(kkb_masking *masking, kkb_slice run, bool is_compound)
{
    kkb_buffer tex = {0};
    kkb_buffer name = {0};
    kkb_put_slice(&tex, run);
    size_t i = 0;
    while (i < masking->count && !are_alike_but_for_blanks(masking->unknowns[i].tex, tex.data))
        i++;
    if (i < masking->count || i == MAX_UNKNOWNS) {
        kkb_buffer_clear(&tex);
        return i < masking->count ? masking->unknowns[i].name : NULL;
    }
    kkb_put_name(&name, run);
    size_t length = name.length;
    for (int copy = 2; is_taken(masking, name.data); copy++) {
        kkb_buffer_truncate(&name, length);
        kkb_put_format(&name, "_no%d", copy);
    }
    bool has_direction = kkb_holds_any(run, "\\langle \\top \\intercal \\nabla \\vec") &&
                         !kkb_is(run.begin, run.end, "| \\| \\lvert \\lVert");
    KKB_PUSH(masking->unknowns, masking->count,
             ((kkb_unknown){name.data, tex.data, is_compound, has_direction}));
    return name.data;
}

bool kkb_put_variable(kkb_masker *m, kkb_slice run, bool is_compound)
{
    const char *name = name_for(m->masking, run, is_compound);
    if (!name)
        return kkb_obstruct(m, "it has too many unknowns", NULL);
    kkb_put_format(m->out, " \\mathit{%s}", name);
    return true;
}

const kkb_definition *kkb_sheet_meaning(const kkb_masker *m, kkb_slice run)
{
    kkb_buffer name = {0};
    kkb_put_name(&name, run);
    const kkb_definition *d = kkb_definitions_find(m->scope->definitions, name.data);
    kkb_buffer_clear(&name);
    return d;
}

/* Such as [0, 1], \{x\} or \mathbb{R}, which is no number at all. */
static bool is_set(kkb_slice run)
{
    if (kkb_is(run.begin, run.end, "\\mathbb"))
        return kkb_is_symbol(run) && kkb_is(run.begin + 2, run.end, "R Z N Q C");
    kkb_slice inside = kkb_inside(run.begin, run.end);
    return kkb_is(run.begin, run.end, "( [ \\{") &&
           (kkb_has(inside, ",") || (*run.begin->text == '\\' && !kkb_has(inside, "+ -")));
}

bool kkb_put_unknown(kkb_masker *m, kkb_slice run, bool is_compound)
{
    const kkb_definition *d = kkb_sheet_meaning(m, run);
    if (d && !d->listed) {
        kkb_put_format(m->out, " \\operatorname{" KKB_IDENTITY "}(\\operatorname{%s})", d->name);
        return true;
    }
    for (const kkb_binding *b = m->bound; b; b = b->outer)
        if (kkb_stands_in(run, b->symbol))
            return false;
    /* Two of these are not the same, though they look so. */
    if (kkb_holds_any(run, "\\dots") && kkb_slice_length(run) <= 4)
        return kkb_obstruct(m, "a part is left out", NULL);
    if (is_set(run))
        kkb_lower_reliance(m, KKB_UNCERTAIN);
    return kkb_put_variable(m, run, is_compound);
}

bool kkb_is_formula(const char *text, const kkb_masking *masking, const kkb_scope *outer)
{
    kkb_scope scope = kkb_masked_scope(masking, outer);
    kkb_formula formula;
    kkb_error ignored;
    bool is = kkb_parse_formula(&formula, &scope, kkb_span_of(text), &ignored) == KKB_OK;
    kkb_formula_clear(&formula);
    kkb_masked_scope_clear(&scope);
    return is;
}

bool kkb_parses(const kkb_masker *m, const kkb_savepoint *since)
{
    return kkb_is_formula(m->out->data + since->length, m->masking, m->scope);
}
