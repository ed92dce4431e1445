/* The definitions and steps of a paper as a sheet. Each statement is tried as `verify` will take
   it, and one that it would refuse becomes a comment, so that the sheet always loads. */
#include <stdlib.h>
#include <string.h>

#include "audit/audit.h"
#include "audit/read/symbol.h"
#include "audit/reading.h"
#include "audit/trial.h"
#include "base/map.h"
#include "base/memory.h"
#include "base/text.h"
#include "check/claim.h"
#include "formula/build.h"
#include "formula/print.h"
#include "formula/sheet/statement.h"
#include "formula/vocabulary.h"
#include "paper/paper.h"
#include "report/format/plain.h"

enum { TRIAL_WORK = 1000000 };

typedef struct {
    kkb_buffer *out;
    kkb_audit audit; /* a shallow copy, whose formulas go into the sheet's graph */
    kkb_graph *graph;
    kkb_sheet sheet;  /* the catalog, and what is written so far */
    size_t catalog;   /* its definitions */
    kkb_map taken;    /* the variables that are named like an unknown or a definition */
    kkb_map numbered; /* from the text of an unknown, as a variable, to its u_1 or the like */
    char letter;      /* of those */
    kkb_buffer legend;
} draft;

static bool is_in_catalog(const draft *d, const char *name)
{
    return kkb_definitions_find(&(kkb_definitions){d->sheet.definitions.items, d->catalog}, name);
}

/* A sheet takes a word for a misspelling, a long name for a product, and a name of the catalog for
   its formula. */
static bool keeps_name(const draft *d, const kkb_unknown *x)
{
    char stem[KKB_MAX_NAME + 1] = {0};
    size_t length = strcspn(x->name, "_");
    memcpy(stem, x->name, length);
    const char *suffix = x->name[length] ? strchr(x->name + length + 1, '_') : NULL;
    return !x->is_compound && !strchr(x->tex, '(') && (length == 1 || kkb_greek_named(stem)) &&
           (!suffix || kkb_is_among(suffix, "_prime _prime2 _star")) &&
           !is_in_catalog(d, x->name) && !(length == 1 && *stem == d->letter && x->name[1]);
}

/* Any other unknown gets a number, and a line in the legend. */
static const kkb_node *sheet_variable(draft *d, const kkb_unknown *x)
{
    if (keeps_name(d, x))
        return kkb_variable(d->graph, x->name, 0);
    kkb_buffer text = {0};
    for (const char *c = x->tex; *c; c++)
        kkb_put_repeated(&text, *c, *c != ' ');
    const kkb_node *key = kkb_variable(d->graph, text.data, 0);
    if (!kkb_map_get(&d->numbered, key)) {
        kkb_buffer_truncate(&text, 0);
        kkb_put_format(&text, "%c_%zu", d->letter, d->numbered.count + 1);
        kkb_map_set(&d->numbered, key, kkb_variable(d->graph, text.data, 0));
        kkb_put_format(&d->legend, "# %s is ", text.data);
        kkb_put_plain(&d->legend, x->tex);
        kkb_put_char(&d->legend, '\n');
    }
    kkb_buffer_clear(&text);
    return kkb_map_get(&d->numbered, key);
}

/* The same formula in the draft's graph and with its names, and not simplified. */
static const kkb_node *for_sheet(draft *d, const kkb_node *node, const kkb_reading *reading)
{
    if (node->op == KKB_OP_CALL &&
        strcmp(((const kkb_definition *)node->data)->name, KKB_IDENTITY) == 0)
        return for_sheet(d, node->args[0], reading);
    const kkb_unknown *x =
        node->op == KKB_OP_VARIABLE ? kkb_unknown_named(&reading->masking, node->data) : NULL;
    if (x || !node->count)
        return x ? sheet_variable(d, x) : kkb_import(d->graph, node);
    kkb_nodes args = {0};
    for (int i = 0; i < node->count; i++)
        kkb_nodes_push(&args, for_sheet(d, node->args[i], reading));
    node = kkb_make(d->graph, node->op, node->tag, node->data, args.items, node->count);
    kkb_nodes_clear(&args);
    return node;
}

/* NULL if it cannot be read. */
static const kkb_node *read_for_sheet(draft *d, const kkb_reading *reading, const kkb_scope *outer,
                                      int base)
{
    kkb_scope scope = kkb_masked_scope(&reading->masking, outer);
    kkb_buffer text = {0};
    kkb_formula formula;
    kkb_error ignored;
    kkb_put_with_base(&text, reading->claim, base);
    bool is_read = kkb_parse_formula(&formula, &scope, kkb_span_of(text.data), &ignored) == KKB_OK;
    const kkb_node *node = is_read ? for_sheet(d, formula.read, reading) : NULL;
    kkb_formula_clear(&formula);
    kkb_buffer_clear(&text);
    kkb_masked_scope_clear(&scope);
    return node;
}

static bool have_one_value(draft *d, const kkb_node *a, const kkb_node *b)
{
    kkb_error ignored;
    return kkb_expand(&a, d->graph, a, &ignored) == KKB_OK &&
           kkb_expand(&b, d->graph, b, &ignored) == KKB_OK && a == b;
}

/* The paper's text with the draft's definitions by name, if that comes to `expanded`; else that. */
static void put_named(kkb_buffer *out, draft *d, kkb_slice text, const kkb_node *expanded, int base)
{
    const kkb_definitions own = {d->sheet.definitions.items + d->catalog,
                                 d->sheet.definitions.count - d->catalog};
    const kkb_scope scope = {d->graph, &own, .valued = 0};
    kkb_reading reading = {0};
    const kkb_node *named =
        kkb_read_body(&reading, &(kkb_entry){.body = text}, &(kkb_glossary){0}, &scope)
            ? read_for_sheet(d, &reading, &scope, base)
            : NULL;
    kkb_put_formula(out, named && have_one_value(d, named, expanded) ? named : expanded,
                    KKB_AS_TEXT);
    kkb_reading_clear(&reading);
}

static void put_place(kkb_buffer *out, const kkb_tex_token *token)
{
    kkb_buffer file = {0};
    kkb_put_plain(&file, token->file);
    kkb_put_char(out, '"');
    for (const char *c = kkb_buffer_text(&file); *c; c++)
        if (kkb_starts_with(c, file.data + file.length, "“") ||
            kkb_starts_with(c, file.data + file.length, "”"))
            c += 2;
        else
            kkb_put_repeated(out, *c, *c == '"' ? 2 : 1);
    kkb_put_format(out, ":%d\"", token->line);
    kkb_buffer_clear(&file);
}

static void put_comment(draft *d, const char *text)
{
    kkb_put(d->out, "# ");
    kkb_put_plain(d->out, text);
    kkb_put_char(d->out, '\n');
}

/* False unless each is a variable of the body. An unknown such as OPT(I) would not follow I. */
static bool put_parameters(kkb_buffer *out, draft *d, const kkb_read_definition *definition)
{
    const kkb_use *head = &definition->entry.head;
    kkb_buffer name = {0};
    bool does = head->arity > 0;
    for (size_t i = 0; i < head->arity && does; i++) {
        kkb_buffer_truncate(&name, 0);
        kkb_put_name(&name, head->arguments[i]);
        const kkb_unknown *x = kkb_unknown_named(&definition->body.masking, name.data);
        does = x != NULL;
        for (size_t j = 0; j < definition->body.masking.count && does; j++) {
            const kkb_unknown *other = &definition->body.masking.unknowns[j];
            does = other == x || !strpbrk(other->tex, "(_[") ||
                   !strstr(strpbrk(other->tex, "(_["), x->tex);
        }
        if (x)
            kkb_put_format(out, "%s%s", i ? ", " : "(", (const char *)sheet_variable(d, x)->data);
    }
    kkb_put(out, ")");
    kkb_buffer_clear(&name);
    return does;
}

/* A name that is an unknown elsewhere, or is defined again, gets the number of its line. */
static const kkb_node *put_head(kkb_buffer *out, draft *d, const kkb_read_definition *definition)
{
    const kkb_use *head = &definition->entry.head;
    kkb_buffer parameters = {0};
    bool is_function = put_parameters(&parameters, d, definition);
    kkb_put_name(out, is_function ? head->symbol : head->whole);
    if (kkb_map_get(&d->taken, kkb_variable(d->graph, out->data, 0)) ||
        kkb_builtin_named(out->data))
        kkb_put_format(out, "_line%d", head->whole.begin->source->line);
    const kkb_node *name = kkb_variable(d->graph, out->data, 0);
    kkb_put_format(out, "%s = ", is_function ? parameters.data : "");
    kkb_buffer_clear(&parameters);
    return name;
}

static void put_definition(draft *d, const kkb_read_definition *definition)
{
    const kkb_node *body = read_for_sheet(d, &definition->body, &d->audit.scope, 0);
    if (!body || body->op == KKB_OP_VARIABLE)
        return;
    kkb_buffer text = {0};
    kkb_error error;
    const kkb_node *name = put_head(&text, d, definition);
    put_named(&text, d, definition->entry.body, body, 0);
    kkb_put(&text, "  source ");
    put_place(&text, definition->entry.head.whole.begin->source);
    if (!kkb_map_get(&d->taken, name) &&
        kkb_sheet_add(&d->sheet, NULL, text.data, &error) == KKB_OK) {
        kkb_put_format(d->out, "%s%s\n", text.data,
                       definition->body.masking.notes.has_log ? "  # log is read as ln" : "");
        kkb_map_set(&d->taken, name, name);
    } else {
        put_comment(d, text.data);
    }
    kkb_buffer_clear(&text);
}

static void put_claim(kkb_buffer *out, draft *d, const kkb_trial *t)
{
    static const char *const signs[] = {"", "<", "=", "<=", ">", "!=", ">=", "", "~"};
    const kkb_formula *sides = t->chain.sides;
    put_place(out, t->step->sign);
    for (int i = 0; i < 2; i++) {
        kkb_put(out, i ? " " : ": ");
        if (sides[i].is_literal && !sides[i].scale)
            kkb_put_one_line(out, sides[i].span.begin, sides[i].span.end);
        else
            put_named(out, d, kkb_side_of(t->step->chain, t->step->link - 1 + (size_t)i),
                      for_sheet(d, sides[i].read, t->reading), t->step->log_base);
        if (!i)
            kkb_put_format(out, " %s",
                           sides[0].digits_of || sides[1].digits_of ? "=" : signs[t->relation]);
    }
    /* Without a domain, an equation is meant wherever it is defined. */
    if (t->step->verdict > KKB_STEP_REFUTED ||
        (t->relation == KKB_ZERO && t->step->verdict == KKB_STEP_PROVED && !t->step->assumed &&
         !t->stated.count))
        return;
    kkb_nodes domains = {0};
    kkb_trial_domains(&domains, t, (kkb_assumption)t->step->assumed);
    for (size_t i = 0; i < domains.count; i++) {
        kkb_put(out, i ? ", " : "  over ");
        kkb_put_formula(out, for_sheet(d, domains.items[i], t->reading), KKB_AS_TEXT);
    }
    kkb_nodes_clear(&domains);
}

static kkb_status try_claim(const draft *d, const char *text, kkb_error *error)
{
    kkb_budget budget = {.work = TRIAL_WORK};
    kkb_context context = *d->audit.context;
    context.deadline = 0;
    context.sixteenths = 1;
    context.budget = &budget;
    kkb_statement statement;
    kkb_query query;
    kkb_definitions visible;
    kkb_finding finding = {0};
    char *label = NULL;
    KKB_TRY(kkb_split_claim(&statement, kkb_span_of(text), error));
    kkb_span *claim = &statement.clauses[KKB_CLAUSE_MAIN];
    KKB_TRY(kkb_take_quoted(&label, claim, error));
    const kkb_claim_text parts = {label, kkb_span_part(*claim, claim->begin + 1, claim->end),
                                  .over = statement.clauses[KKB_CLAUSE_OVER],
                                  .visible = d->sheet.definitions.count};
    kkb_status status = kkb_claim_read(&query, &visible, &d->sheet, &parts, &context, error);
    if (status == KKB_OK)
        status = kkb_check(&finding, &query, KKB_AGREEING_DIGITS, error);
    kkb_finding_clear(&finding);
    kkb_query_clear(&query);
    free(label);
    return status;
}

static void put_step(draft *d, const kkb_step *step)
{
    kkb_trial trial;
    kkb_error error;
    kkb_buffer text = {0};
    const kkb_reading *reading = step->uses_definitions ? &step->defined : &step->plain;
    if (kkb_trial_init(&trial, &d->audit, step, reading, step->log_base, &error) == KKB_OK) {
        kkb_put(&text, "claim ");
        put_claim(&text, d, &trial);
        /* On a domain that was only assumed, a step that is open may turn out false. */
        bool is_open =
            step->verdict == KKB_STEP_SKIPPED ||
            (step->verdict == KKB_STEP_UNDECIDED && trial.unknowns.count && !trial.is_quantified);
        bool is_refused = !is_open && try_claim(d, text.data + strlen("claim "), &error) != KKB_OK;
        kkb_put_format(&text, "  # %s", kkb_step_verdict_name(step->verdict));
        if (is_refused)
            kkb_put_format(&text, "; but in a sheet, %.*s", (int)strcspn(error.message, "\n"),
                           error.message);
        if (is_open || is_refused)
            put_comment(d, text.data);
        else
            kkb_put_format(d->out, "%s\n", text.data);
    }
    kkb_trial_clear(&trial);
    kkb_buffer_clear(&text);
}

static bool is_claimed(const kkb_step *step)
{
    return step->plain.claim &&
           (step->verdict != KKB_STEP_SKIPPED || step->skip == KKB_SKIP_CONTEXT);
}

static void take_names(draft *d, const kkb_reading *reading)
{
    for (size_t i = 0; i < reading->masking.count; i++) {
        const kkb_node *variable = kkb_variable(d->graph, reading->masking.unknowns[i].name, 0);
        kkb_map_set(&d->taken, variable, variable);
    }
}

/* Beside a definition of u_m, a sheet would take u_1 for a slip. */
static char free_letter(const draft *d)
{
    const char *letter = "uvwUVWZ";
    for (bool is_taken = true; is_taken && letter[1]; letter += is_taken) {
        is_taken = false;
        for (size_t i = 0; i < d->audit.definition_count; i++)
            is_taken |= strcmp(d->audit.definitions[i].entry.head.symbol.begin->text,
                               (char[]){*letter, 0}) == 0;
    }
    return *letter;
}

void kkb_put_draft(kkb_buffer *out, const kkb_audit *audit)
{
    kkb_graph *graph = kkb_graph_new(audit->scope.graph);
    draft d = {out, *audit, graph, .sheet = {.graph = graph}};
    kkb_error ignored;
    d.audit.scope.graph = graph;
    d.letter = free_letter(&d);
    kkb_sheet_add_paper(&d.sheet, &ignored);
    d.catalog = d.sheet.definitions.count;
    kkb_sheet_add(&d.sheet, NULL, KKB_IDENTITY "(x) = x", &ignored);
    for (size_t i = 0; i < audit->definition_count; i++)
        take_names(&d, &audit->definitions[i].body);
    for (size_t i = 0; i < audit->count; i++) {
        const kkb_step *step = &audit->steps[i];
        if (is_claimed(step))
            take_names(&d, step->uses_definitions ? &step->defined : &step->plain);
    }
    kkb_put(out, "# The definitions that the audit read.\n");
    for (size_t i = 0; i < audit->definition_count; i++)
        put_definition(&d, &audit->definitions[i]);
    kkb_put(out, "\n# The steps. Give one that is a comment its definitions or its domain, then "
                 "remove the #.\n");
    for (size_t i = 0; i < audit->count; i++)
        if (is_claimed(&audit->steps[i]))
            put_step(&d, &audit->steps[i]);
    if (d.legend.length)
        kkb_put_format(out, "\n# The unknowns that have no name of their own.\n%s", d.legend.data);
    kkb_buffer_clear(&d.legend);
    kkb_map_clear(&d.numbered);
    kkb_map_clear(&d.taken);
    kkb_sheet_clear(&d.sheet);
}
