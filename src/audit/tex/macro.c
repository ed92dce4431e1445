/* Definitions, and how long they last. */
#include <stdlib.h>
#include <string.h>

#include "audit/tex/reader.h"
#include "base/memory.h"
#include "base/text.h"

enum { COST_OF_MEANING = 16, MAX_COMPARED = 1024, MAX_DELIMITER = 64 };

static kkb_tex_meaning *new_macro(tex_reader *r)
{
    r->credit -= COST_OF_MEANING;
    kkb_tex_meaning *macro = kkb_allocate(1, sizeof *macro);
    macro->is_macro = true;
    macro->older = r->meanings;
    return r->meanings = macro;
}

static void append(tex_reader *r, kkb_tex_meaning *macro, tex_item at, const char *text)
{
    KKB_PUSH(macro->body.items, macro->body.count, kkb_tex_item(r, at, text));
}

/* Long lists count as different, so that a comparison takes bounded time. */
static bool same_list(tex_list a, tex_list b)
{
    if (a.count > MAX_COMPARED)
        return a.items == b.items;
    for (size_t i = 0; i < a.count && i < b.count; i++)
        if (a.items[i].name != b.items[i].name)
            return false;
    return a.count == b.count;
}

bool kkb_tex_same_meaning(const kkb_tex_meaning *a, const kkb_tex_meaning *b)
{
    for (size_t i = 0; i < KKB_COUNT(a->parameters); i++)
        if (a->parameters[i].kind != b->parameters[i].kind ||
            !same_list(a->parameters[i].given, b->parameters[i].given))
            return false;
    return a->alias == b->alias && a->is_macro == b->is_macro && same_list(a->body, b->body);
}

/* A style that rebuilds a standard command from LaTeX's internals changes only its looks. */
static bool is_kept_from_package(const kkb_tex_name *name, const kkb_tex_meaning *meaning)
{
    bool is_standard = name->form || name->spelling != name->text;
    return name->role >= TEX_IGNORED || (is_standard && meaning && meaning->uses_internals);
}

static void assign(tex_reader *r, kkb_tex_name *name, kkb_tex_meaning *meaning)
{
    if (name->role >= TEX_FIXED || (TOP_FILE(r)->is_package && is_kept_from_package(name, meaning)))
        return;
    if (r->doubts && name->meaning && !(meaning && kkb_tex_same_meaning(name->meaning, meaning)))
        meaning = &r->itself;
    if (r->is_global)
        name->globals++;
    else
        KKB_PUSH(r->saved, r->saved_count, ((tex_saved){name, name->meaning, name->globals}));
    name->meaning = meaning;
}

void kkb_tex_restore(tex_reader *r, size_t saved)
{
    while (r->saved_count > saved) {
        tex_saved old = r->saved[--r->saved_count];
        if (old.globals == old.name->globals)
            old.name->meaning = old.meaning;
    }
}

/* The command that is to be defined, or NULL. */
static kkb_tex_name *target(tex_reader *r)
{
    tex_list list = {0};
    kkb_tex_name *name = NULL;
    size_t visible = 0;
    if (kkb_tex_peek(r).name->role < TEX_IF)
        kkb_tex_argument(r, &list);
    for (size_t i = 0; i < list.count; i++)
        if (!strchr(" {}", *list.items[i].name->text) && !visible++)
            name = list.items[i].name;
    free(list.items);
    return visible == 1 && name->text[0] == '\\' ? name : NULL;
}

static kkb_tex_meaning *with_body(tex_reader *r, kkb_tex_meaning *macro, tex_item at)
{
    bool is_followed = kkb_tex_argument(r, &macro->body);
    if (!is_followed)
        kkb_tex_warn(r, at, "the definition made by %s has no end", at.name->text);
    for (size_t i = 0; i < macro->body.count; i++) {
        const kkb_tex_name *name = macro->body.items[i].name;
        is_followed &= name->role != TEX_OPAQUE;
        macro->uses_internals |= *name->text == '\\' && strchr(name->text, '@');
    }
    return is_followed ? macro : &r->itself;
}

/* [COUNT][DEFAULT]{BODY} */
static kkb_tex_meaning *latex_macro(tex_reader *r, tex_item at)
{
    kkb_tex_meaning *macro = new_macro(r);
    kkb_tex_optional(r, &macro->body);
    char count = *kkb_tex_spell(r, "", macro->body)->text;
    macro->body.count = 0;
    macro->arity = kkb_is_digit(count) ? (size_t)(count - '0') : 0;
    for (size_t i = 1; i <= macro->arity; i++)
        macro->parameters[i].kind = 'm';
    if (kkb_tex_optional(r, &macro->parameters[1].given))
        macro->parameters[1].kind = 'O';
    return with_body(r, macro, at);
}

/* PREFIX #1 DELIMITER #2 DELIMITER ... {BODY} */
static kkb_tex_meaning *plain_macro(tex_reader *r, tex_item at)
{
    kkb_tex_meaning *macro = new_macro(r);
    bool is_followed = true, follows_command = true;
    tex_item item = kkb_tex_next(r);
    for (; !strchr("{}\n", *item.name->text); item = kkb_tex_next(r)) {
        tex_parameter *last = &macro->parameters[macro->arity];
        if (tex_is(item, '#')) {
            if (macro->arity < 9 && kkb_tex_accept(r, (char)('1' + macro->arity)))
                macro->parameters[++macro->arity].kind = 'm';
            else
                is_followed = false;
        } else if (item.name->role != TEX_SPACE || !follows_command) {
            last->kind = 'u';
            is_followed &= last->given.count < MAX_DELIMITER;
            KKB_PUSH(last->given.items, last->given.count, item);
        }
        follows_command = *item.name->text == '\\' || (follows_command && tex_is(item, ' '));
    }
    kkb_tex_push(r, item);
    macro = with_body(r, macro, at);
    /* For \edef and \xdef it is enough to fix what the commands of the body mean now. */
    for (size_t i = 0; strchr("ex", at.name->text[1]) && i < macro->body.count; i++)
        if (!macro->body.items[i].bound)
            macro->body.items[i].bound = macro->body.items[i].name->meaning;
    r->is_global |= strchr("gx", at.name->text[1]) != NULL;
    return is_followed ? macro : &r->itself;
}

/* {SPECIFICATION}{BODY} */
static kkb_tex_meaning *xparse_macro(tex_reader *r, tex_item at)
{
    kkb_tex_meaning *macro = new_macro(r);
    bool is_followed = kkb_tex_argument(r, &macro->body);
    kkb_tex_push(r, kkb_tex_item(r, at, "}"));
    kkb_tex_push_list(r, macro->body);
    for (macro->body.count = 0; kkb_tex_argument(r, &macro->body); macro->body.count = 0) {
        const char *kind = macro->body.count == 1 ? macro->body.items->name->text : "?";
        if (*kind == '+')
            continue;
        is_followed = is_followed && macro->arity < 9 && strchr("moOs", *kind);
        if (is_followed)
            macro->parameters[++macro->arity].kind = *kind;
        if (is_followed && *kind == 'O')
            kkb_tex_argument(r, &macro->parameters[macro->arity].given);
    }
    kkb_tex_accept(r, '}');
    macro = with_body(r, macro, at);
    return is_followed ? macro : &r->itself;
}

static kkb_tex_meaning *math_operator(tex_reader *r, tex_item at)
{
    kkb_tex_meaning *macro = new_macro(r);
    append(r, macro, at, "\\operatorname");
    append(r, macro, at, "{");
    kkb_tex_argument(r, &macro->body);
    append(r, macro, at, "}");
    return macro;
}

static kkb_tex_meaning *paired_delimiter(tex_reader *r, tex_item at)
{
    kkb_tex_meaning *macro = new_macro(r);
    while (macro->arity < 3) {
        macro->parameters[macro->arity + 1].kind = "som"[macro->arity];
        macro->arity++;
    }
    append(r, macro, at, "\\left");
    kkb_tex_argument(r, &macro->body);
    append(r, macro, at, "#");
    append(r, macro, at, "3");
    append(r, macro, at, "\\right");
    kkb_tex_argument(r, &macro->body);
    return macro;
}

static kkb_tex_meaning *alias_of(tex_reader *r, kkb_tex_name *name)
{
    kkb_tex_meaning *meaning = new_macro(r);
    meaning->is_macro = false;
    meaning->alias = name;
    return meaning;
}

/* [=] TOKEN. After \let\x\relax a new definition usually follows, perhaps one that is not read. */
static kkb_tex_meaning *current_meaning(tex_reader *r, tex_item at)
{
    bool is_primitive = strcmp(at.name->text, "\\let") == 0;
    kkb_tex_accept(r, '=');
    tex_item item = kkb_tex_peek(r);
    if (is_primitive || !tex_is(item, '{'))
        while (kkb_tex_next(r).name != item.name)
            continue;
    else
        item.name = target(r);
    if (!item.name || !*item.name->text || strcmp(item.name->text, "\\relax") == 0 ||
        strstr(item.name->text, "undefined"))
        return NULL;
    kkb_tex_meaning *macro = kkb_tex_resolve(r, &item);
    return macro ? macro : alias_of(r, item.name);
}

static kkb_tex_meaning *unknown(tex_reader *r, tex_item at)
{
    kkb_tex_drop(r, at.name->shape);
    return &r->itself;
}

static void new_flag(tex_reader *r, tex_item at)
{
    kkb_tex_names *names = r->out->names;
    kkb_tex_name *flag = target(r);
    if (!flag || strlen(flag->text) < 4)
        return;
    const char *stem = kkb_tex_join(names, "\\", flag->text + 3)->text;
    static const char *const values[] = {"\\iftrue", "\\iffalse"};
    for (size_t i = 0; i < KKB_COUNT(values); i++) {
        kkb_tex_meaning *setter = new_macro(r);
        append(r, setter, at, "\\let");
        append(r, setter, at, flag->text);
        append(r, setter, at, values[i]);
        assign(r, kkb_tex_join(names, stem, values[i] + 3), setter);
    }
    assign(r, flag, alias_of(r, kkb_tex_intern(names, "\\iffalse")));
}

/* As in LaTeX, the environment x is the macros \x and \endx. */
static void new_environment(tex_reader *r, tex_item at)
{
    kkb_tex_names *names = r->out->names;
    kkb_tex_drop(r, at.name->shape);
    const char *name = kkb_tex_spell_argument(r, "")->text;
    kkb_tex_name *environment = kkb_tex_join(names, "{", name);
    kkb_tex_meaning *begin = latex_macro(r, at), *end = new_macro(r);
    if (at.name->role == TEX_NEW_ENVIRONMENT) {
        end = with_body(r, end, at);
    } else {
        size_t place = 0;
        tex_list *body = &begin->body;
        while (place < body->count && strcmp(body->items[place].name->text, "\\BODY") != 0)
            place++;
        if (place == body->count && begin->is_macro && !environment->role && !r->doubts)
            environment->role = TEX_SKIPPED;
        for (size_t i = place + 1; i < body->count; i++)
            KKB_PUSH(end->body.items, end->body.count, body->items[i]);
        body->count = place;
    }
    if (TOP_FILE(r)->is_package && (environment->role || *environment->shape))
        return;
    assign(r, kkb_tex_join(names, "\\", name), begin);
    assign(r, kkb_tex_join(names, "\\end", name), end);
}

static void exclude(tex_reader *r, tex_item at)
{
    kkb_tex_name *environment = kkb_tex_spell_argument(r, "{");
    if (!environment->role)
        environment->role = TEX_VERBATIM;
    kkb_tex_drop(r, at.name->shape);
}

bool kkb_tex_define(tex_reader *r, tex_item at)
{
    static kkb_tex_meaning *(*const readers[TEX_SKIPPED + 1])(tex_reader *, tex_item) = {
        [TEX_NEW] = latex_macro,        [TEX_PROVIDE] = latex_macro,
        [TEX_DEF] = plain_macro,        [TEX_XPARSE] = xparse_macro,
        [TEX_OPERATOR] = math_operator, [TEX_PAIRED] = paired_delimiter,
        [TEX_LET] = current_meaning,    [TEX_DECLARE] = unknown};
    kkb_tex_role role = at.name->role;
    if (readers[role]) {
        kkb_tex_accept(r, '*');
        kkb_tex_name *name = target(r);
        kkb_tex_meaning *meaning = name ? readers[role](r, at) : NULL;
        if (name &&
            (role != TEX_PROVIDE || !(name->role || name->form || (name->meaning && !r->doubts))))
            assign(r, name, meaning);
    } else if (role == TEX_NEWIF) {
        new_flag(r, at);
    } else if (role == TEX_NEW_ENVIRONMENT || role == TEX_NEW_ENVIRON) {
        new_environment(r, at);
    } else if (role == TEX_EXCLUDE) {
        exclude(r, at);
    } else if (role != TEX_GLOBAL) {
        r->is_global &= role == TEX_SPACE || role == TEX_IGNORED;
        return false;
    }
    r->is_global = role == TEX_GLOBAL;
    return true;
}
