#include "formula/sheet/sheet.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/memory.h"
#include "formula/build.h"
#include "formula/domain.h"
#include "formula/lex/lexer.h"
#include "formula/parse/prose.h"
#include "formula/sheet/statement.h"
#include "formula/vocabulary.h"

enum { MAX_STATEMENTS = 20000 };

void kkb_sheet_init(kkb_sheet *sheet)
{
    *sheet = (kkb_sheet){.graph = kkb_graph_new(NULL)};
}

static void free_definition(kkb_definition *definition)
{
    if (definition->twin)
        free_definition(definition->twin);
    free(definition->name);
    free(definition->about);
    free(definition->doubt);
    free(definition->source);
    free(definition->symbol);
    kkb_nodes_clear(&definition->parameters);
    kkb_mentions_clear(&definition->mentions);
    kkb_nodes_clear(&definition->where);
    kkb_nodes_clear(&definition->domains);
    free(definition);
}

static void keep_only(kkb_sheet *sheet, size_t definitions, size_t claims)
{
    while (sheet->definitions.count > definitions)
        free_definition(sheet->definitions.items[--sheet->definitions.count]);
    while (sheet->claim_count > claims)
        free(sheet->claims[--sheet->claim_count].label);
}

void kkb_sheet_clear(kkb_sheet *sheet)
{
    keep_only(sheet, 0, 0);
    for (size_t i = 0; i < sheet->text_count; i++)
        free(sheet->texts[i]);
    free(sheet->texts);
    free(sheet->claims);
    free(sheet->definitions.items);
    kkb_graph_free(sheet->graph);
}

static bool is_symbol_command(const char *command)
{
    static const char *const allowed[] = {"mathrm", "mathit", "mathbf", "mathsf", "mathcal",
                                          "prime",  "hat",    "bar",    "tilde",  "infty",
                                          "ast",    "star",   "max",    "min"};
    for (size_t i = 0; i < KKB_COUNT(allowed); i++)
        if (strcmp(command, allowed[i]) == 0)
            return true;
    return kkb_greek_named(command) != NULL;
}

/* A symbol is copied into documents, so it may name a quantity and do nothing else. */
static bool is_safe_symbol(const char *symbol)
{
    const char *end = symbol + strlen(symbol);
    int depth = 0;
    for (const char *at = symbol; at < end && depth >= 0;) {
        char command[KKB_MAX_NAME + 1];
        const char *after = kkb_scan_command(command, at, end);
        if (after > at ? !is_symbol_command(command)
                       : !kkb_is_word_char(*at) && !strchr("^{}(),'*+-/ ", *at))
            return false;
        depth += (*at == '{') - (*at == '}');
        at = after > at ? after : at + 1;
    }
    return depth == 0 && *symbol && !strstr(symbol, "^^");
}

static kkb_status read_text_clause(char **out, kkb_span clause, kkb_error *error)
{
    if (!clause.begin)
        return KKB_OK;
    KKB_TRY(kkb_take_quoted(out, &clause, error));
    if (clause.begin < clause.end)
        return KKB_FAIL_AT(error, clause, clause.begin,
                           "this stands after the closing quote; write "
                           "\"\" for a quote inside the text");
    return KKB_OK;
}

static kkb_status read_notes(kkb_definition *d, const kkb_span *clauses, kkb_error *error)
{
    KKB_TRY(read_text_clause(&d->about, clauses[KKB_CLAUSE_ABOUT], error));
    KKB_TRY(read_text_clause(&d->source, clauses[KKB_CLAUSE_SOURCE], error));
    kkb_span symbol = clauses[KKB_CLAUSE_SYMBOL];
    KKB_TRY(read_text_clause(&d->symbol, symbol, error));
    if (d->symbol && !is_safe_symbol(d->symbol))
        return KKB_FAIL_AT(error, symbol, symbol.begin,
                           "a symbol may hold only letters, digits, Greek "
                           "letters, accents, \\mathrm and other fonts, scripts and brackets");
    kkb_span extension = clauses[KKB_CLAUSE_EXTENSION];
    d->is_extension = extension.begin != NULL;
    if (extension.begin != extension.end)
        return KKB_FAIL_AT(error, extension, extension.begin, "nothing may follow `extension`");
    return KKB_OK;
}

/* Makes the value undefined outside the domains. The first one is tested first. */
static kkb_status guard(kkb_definition *d, kkb_graph *graph, kkb_error *error)
{
    for (size_t i = 0; i < d->where.count; i++) {
        const kkb_node *domain;
        KKB_TRY(kkb_expand(&domain, graph, d->where.items[i], error));
        kkb_nodes_push(&d->domains, domain);
    }
    for (size_t i = d->domains.count; i-- > 0;) {
        const kkb_node *domain = d->domains.items[i];
        const kkb_node *outside = kkb_make(graph, KKB_OP_UNDEFINED, (int)i, d, domain->args, 1);
        kkb_condition conditions[KKB_MAX_CONDITIONS];
        for (int j = kkb_domain_conditions(conditions, graph, domain); j-- > 0;)
            d->value = kkb_if(graph, conditions[j].s, conditions[j].accepted, d->value, outside);
    }
    return kkb_check_size(d->value, error);
}

/* A variable that the head does not list becomes a trailing parameter. */
static kkb_status complete(kkb_definition *d, kkb_graph *graph, kkb_error *error)
{
    kkb_nodes used = {0};
    kkb_free_variables(&used, d->value);
    const kkb_node *stray = NULL;
    for (size_t i = 0; i < d->where.count; i++) {
        const kkb_node *x = d->where.items[i]->args[0];
        if (kkb_nodes_find(&d->parameters, x) < 0 && kkb_nodes_find(&used, x) < 0)
            stray = x;
    }
    kkb_nodes_clear(&used);
    if (stray)
        return KKB_FAIL(error, KKB_INVALID,
                        "`where` gives a domain to %s, which %s does not use; "
                        "check the spelling",
                        (const char *)stray->data, d->name);
    KKB_TRY(guard(d, graph, error));
    kkb_free_variables(&d->parameters, d->value);
    if (d->parameters.count > KKB_MAX_VARIABLES)
        return KKB_FAIL(error, KKB_LIMIT, "%s has more variables than the limit of %d; split it",
                        d->name, KKB_MAX_VARIABLES);
    KKB_TRY(kkb_implied_domains(&d->domains, graph, d->read, error));
    d->is_integer = kkb_is_integer_valued(d->read, &d->domains);
    return KKB_OK;
}

/* Clears the formula. */
static void take_notes(kkb_definition *d, kkb_sheet *sheet, kkb_formula *formula)
{
    for (size_t i = 0; i < formula->mentions.count; i++)
        kkb_mentions_add(&d->mentions, formula->mentions.items[i]);
    if (*formula->doubt && !d->doubt)
        d->doubt = kkb_copy_text(formula->doubt, strlen(formula->doubt));
    sheet->has_bare_log |= formula->has_bare_log;
    kkb_formula_clear(formula);
}

static bool names_function(const kkb_nodes *domains)
{
    kkb_builtin f;
    for (size_t i = 0; i < domains->count; i++)
        if (kkb_yielding_named(&f, domains->items[i]->args[0]->data))
            return true;
    return false;
}

/* `has_yielding` is NULL for a twin. */
static kkb_status read_body(kkb_definition *d, bool *has_yielding, kkb_sheet *sheet, kkb_span body,
                            kkb_span where, kkb_error *error)
{
    kkb_scope scope = {sheet->graph, &sheet->definitions, d->parameters, .is_sheet = true,
                       .prefers_variables = !has_yielding};
    kkb_formula formula = {0};
    kkb_status status = KKB_OK;
    if (where.begin)
        status = kkb_parse_domains(&d->where, &formula, &scope, where, error);
    bool is_in_domains = formula.has_yielding;
    take_notes(d, sheet, &formula);
    KKB_TRY(status);
    scope.prefers_variables |= names_function(&d->where);
    status = kkb_parse_formula(&formula, &scope, body, error);
    d->read = formula.read;
    d->value = formula.value;
    if (has_yielding)
        *has_yielding = is_in_domains || formula.has_yielding;
    take_notes(d, sheet, &formula);
    KKB_TRY(status);
    status = complete(d, sheet->graph, error);
    if (status != KKB_OK)
        kkb_error_locate(error, body, where.begin ? where.begin : body.begin);
    return status;
}

/* Only a call tells whether the zeta of zeta(1 + a) is a variable, so both readings are kept. */
static void add_twin(kkb_definition *d, kkb_sheet *sheet, kkb_span body, const kkb_span *clauses)
{
    kkb_error ignored;
    kkb_definition *twin = kkb_allocate(1, sizeof *twin);
    twin->name = kkb_copy_text(d->name, strlen(d->name));
    for (; twin->listed < d->listed; twin->listed++)
        kkb_nodes_push(&twin->parameters, d->parameters.items[twin->listed]);
    if (read_notes(twin, clauses, &ignored) == KKB_OK &&
        read_body(twin, NULL, sheet, body, clauses[KKB_CLAUSE_WHERE], &ignored) == KKB_OK &&
        (twin->parameters.count > d->parameters.count || (d->doubt && !twin->doubt)))
        d->twin = twin;
    else
        free_definition(twin);
}

static kkb_status read_definition(kkb_definition *d, kkb_sheet *sheet, const kkb_span *clauses,
                                  size_t first_of_file, kkb_error *error)
{
    kkb_span text = clauses[KKB_CLAUSE_MAIN];
    kkb_span body;
    kkb_nodes head = {0};
    kkb_status status = kkb_parse_head(&head, &body, sheet->graph, text, error);
    if (status == KKB_OK)
        d->name = kkb_copy_text(head.items[0]->data, strlen(head.items[0]->data));
    for (size_t i = 1; i < head.count; i++)
        kkb_nodes_push(&d->parameters, head.items[i]);
    d->listed = d->parameters.count;
    kkb_nodes_clear(&head);
    KKB_TRY(status);
    for (size_t i = first_of_file; i < sheet->definitions.count; i++)
        if (strcmp(sheet->definitions.items[i]->name, d->name) == 0)
            return KKB_FAIL_AT(error, text, text.begin, "%s is defined twice; rename one", d->name);
    KKB_TRY(read_notes(d, clauses, error));
    bool has_yielding;
    KKB_TRY(read_body(d, &has_yielding, sheet, body, clauses[KKB_CLAUSE_WHERE], error));
    if (has_yielding)
        add_twin(d, sheet, body, clauses);
    if (kkb_nodes_find(&d->parameters, kkb_variable(sheet->graph, d->name, 0)) >= 0)
        return KKB_FAIL_AT(error, text, text.begin,
                           "%s stands in its own definition; a definition "
                           "can only use earlier ones",
                           d->name);
    return KKB_OK;
}

static kkb_status add_definition(kkb_sheet *sheet, const kkb_span *clauses, size_t first_of_file,
                                 kkb_error *error)
{
    kkb_definition *d = kkb_allocate(1, sizeof *d);
    kkb_status status = read_definition(d, sheet, clauses, first_of_file, error);
    kkb_definitions *all = &sheet->definitions;
    all->items = kkb_grow(all->items, all->count, sizeof(kkb_definition *));
    all->items[all->count++] = d;
    return status;
}

/* A display may hold several definitions. Clauses would not say which one they belong to. */
static kkb_status add_definitions(kkb_sheet *sheet, kkb_span *clauses, size_t first_of_file,
                                  kkb_error *error)
{
    bool is_alone = true;
    for (int i = KKB_CLAUSE_MAIN + 1; i < KKB_CLAUSE_COUNT; i++)
        is_alone &= !clauses[i].begin;
    kkb_span others;
    while (is_alone && sheet->definitions.count + 1 < MAX_STATEMENTS &&
           kkb_cut_definitions(&clauses[KKB_CLAUSE_MAIN], &others, sheet->graph)) {
        KKB_TRY(add_definition(sheet, clauses, first_of_file, error));
        clauses[KKB_CLAUSE_MAIN] = others;
    }
    return add_definition(sheet, clauses, first_of_file, error);
}

/* claim = "claim" [quoted] [":"] chain ["for" grid] ["over" domains] */
static kkb_status add_claim(kkb_sheet *sheet, const kkb_span *clauses, kkb_error *error)
{
    kkb_claim_text claim = {NULL, clauses[KKB_CLAUSE_MAIN], clauses[KKB_CLAUSE_FOR],
                            clauses[KKB_CLAUSE_OVER], .visible = sheet->definitions.count};
    kkb_span *text = &claim.statement;
    if (*text->begin == '"' || kkb_starts_with(text->begin, text->end, "“"))
        KKB_TRY(kkb_take_quoted(&claim.label, text, error));
    if (text->begin < text->end && *text->begin == ':')
        *text = kkb_span_part(*text, text->begin + 1, text->end);
    KKB_PUSH(sheet->claims, sheet->claim_count, claim);
    return KKB_OK;
}

static char *keep_text(kkb_sheet *sheet, const char *text)
{
    char *copy = kkb_copy_text(text, strlen(text));
    KKB_PUSH(sheet->texts, sheet->text_count, copy);
    return copy;
}

static kkb_status add_statements(kkb_sheet *sheet, kkb_span rest, kkb_error *error)
{
    size_t first_of_file = sheet->definitions.count;
    while (rest.begin < rest.end) {
        if (sheet->definitions.count + sheet->claim_count >= MAX_STATEMENTS)
            return KKB_FAIL(error, KKB_LIMIT,
                            "the sheets hold more than the limit of %d "
                            "definitions and claims; split them",
                            MAX_STATEMENTS);
        kkb_statement statement;
        KKB_TRY(kkb_next_statement(&statement, &rest, error));
        KKB_TRY(statement.is_claim
                    ? add_claim(sheet, statement.clauses, error)
                    : add_definitions(sheet, statement.clauses, first_of_file, error));
    }
    return KKB_OK;
}

kkb_status kkb_sheet_add(kkb_sheet *sheet, const char *file, const char *text, kkb_error *error)
{
    size_t definitions = sheet->definitions.count;
    size_t claims = sheet->claim_count;
    char *copy = keep_text(sheet, text);
    kkb_blank_comments(copy);
    kkb_span span = kkb_span_of(copy);
    span.file = file ? keep_text(sheet, file) : NULL;
    kkb_status status = add_statements(sheet, kkb_span_part(span, span.begin, span.end), error);
    if (status != KKB_OK)
        keep_only(sheet, definitions, claims);
    for (size_t i = claims; i < sheet->claim_count; i++) {
        sheet->claims[i].below = sheet->definitions.count - sheet->claims[i].visible;
        sheet->claims[i].visible = sheet->definitions.count;
    }
    return status;
}

kkb_status kkb_sheet_add_file(kkb_sheet *sheet, const char *path, kkb_error *error)
{
    kkb_buffer text = {0};
    kkb_status status = kkb_read_text(&text, path, error);
    if (status == KKB_OK)
        status = kkb_sheet_add(sheet, path, kkb_buffer_text(&text), error);
    kkb_buffer_clear(&text);
    return status;
}
