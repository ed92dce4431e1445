/* Expansion. Each use of a macro in the source has an allowance of tokens, and all of them share a
   credit that grows with the source, so the work is linear whatever the macros do. */
#include <stdlib.h>
#include <string.h>

#include "audit/tex/reader.h"
#include "base/limits.h"
#include "base/memory.h"

enum { ALLOWANCE = 100000, ALLOWANCE_PER_TOKEN = 32 };

static bool read_prefix(tex_reader *r, tex_list prefix)
{
    for (size_t i = 0; i < prefix.count; i++) {
        if (tex_is(prefix.items[i], ' '))
            continue;
        if (kkb_tex_peek(r).name != prefix.items[i].name)
            return false;
        while (kkb_tex_next(r).name != prefix.items[i].name)
            continue;
    }
    return true;
}

/* As in TeX, an argument that is one group loses its braces. */
static bool read_delimited(tex_reader *r, tex_list *out, tex_list delimiter)
{
    if (!kkb_tex_until(r, out, delimiter))
        return false;
    size_t end = 0;
    for (long depth = 0; end < out->count && (depth || !end); end++)
        depth += tex_is(out->items[end], '{') - tex_is(out->items[end], '}');
    if (end > 1 && end == out->count) {
        out->count -= 2;
        memmove(out->items, out->items + 1, out->count * sizeof *out->items);
    }
    return true;
}

static bool read_parameter(tex_reader *r, tex_list *out, const tex_parameter *parameter,
                           tex_item at)
{
    if (parameter->kind == 'm')
        return kkb_tex_argument(r, out);
    if (parameter->kind == 'u')
        return read_delimited(r, out, parameter->given);
    if (parameter->kind == 's') {
        const char *value = kkb_tex_accept(r, '*') ? "\\:true" : "\\:false";
        KKB_PUSH(out->items, out->count, kkb_tex_item(r, at, value));
    } else if (!kkb_tex_optional(r, out)) {
        if (parameter->kind == 'o')
            KKB_PUSH(out->items, out->count, kkb_tex_item(r, at, "\\:novalue"));
        for (size_t i = 0; i < parameter->given.count && r->credit-- > 0; i++) {
            at.name = parameter->given.items[i].name;
            at.bound = NULL;
            KKB_PUSH(out->items, out->count, at);
        }
    }
    return true;
}

static unsigned begin_use(tex_reader *r, tex_item at, kkb_tex_meaning *macro)
{
    tex_use use = {.item = at,
                   .meaning = macro,
                   .allowance = ALLOWANCE + ALLOWANCE_PER_TOKEN * (long)macro->body.count,
                   .tokens = r->out->count + (r->word.length > 0),
                   .frames = r->frame_count,
                   .serial = TOP_FRAME(r)->serial,
                   .conditions = r->conditions.length,
                   .rewrites = r->rewrites};
    KKB_PUSH(r->uses, r->use_count, use);
    return (unsigned)r->use_count - 1;
}

/* The first copy of an argument is still the source's. Later ones are this use's to pay for, or
   \def\a#1{#1#1}\a\a would begin new uses for ever. It stops once `limit` is passed. */
static void substitute(tex_list *out, tex_list body, const tex_list *arguments, tex_item at,
                       long limit)
{
    bool is_copied[10] = {false};
    for (size_t i = 0; i < body.count && (long)out->count <= limit; i++) {
        char next = *(i + 1 < body.count ? body.items[i + 1].name->text : "");
        if (tex_is(body.items[i], '#') && next >= '1' && next <= '9') {
            int number = next - '0';
            for (size_t k = 0; k < arguments[number].count; k++) {
                tex_item item = arguments[number].items[k];
                if (is_copied[number] && !item.use)
                    item.use = at.use;
                KKB_PUSH(out->items, out->count, item);
            }
            is_copied[number] = true;
            i++;
            continue;
        }
        i += tex_is(body.items[i], '#') && next == '#';
        at.name = body.items[i].name;
        at.bound = body.items[i].bound;
        KKB_PUSH(out->items, out->count, at);
    }
}

static void abandon(tex_reader *r, tex_item at, bool is_runaway)
{
    tex_use *use = &r->uses[at.use];
    kkb_tex_warn(r, use->item, "%s is left out: %s", use->item.name->text,
                 is_runaway ? "it is recursive, or expands to too much"
                            : "the macros of this document expand to too much");
    use->is_abandoned = true;
    kkb_tex_close_conditions(r, use->conditions);
    kkb_tex_push(r, kkb_tex_item(r, at, "\\:abandoned"));
}

static void replace(tex_reader *r, tex_item at, const kkb_tex_meaning *macro,
                    const tex_list *arguments)
{
    tex_use *use = &r->uses[at.use];
    tex_list result = {0};
    long limit = KKB_MIN(use->allowance, r->credit);
    if (!macro->is_runaway && limit > 0) {
        substitute(&result, macro->body, arguments, at, limit);
        r->credit -= (long)macro->body.count;
    }
    use->allowance -= (long)result.count + 1;
    bool is_runaway = use->allowance < 0 || at.depth > KKB_MAX_NESTING;
    use->meaning->is_runaway |= is_runaway;
    if (is_runaway || macro->is_runaway || (long)result.count >= limit) {
        r->credit -= (long)result.count;
        abandon(r, at, is_runaway || macro->is_runaway);
    } else {
        kkb_tex_push_list(r, result);
    }
    free(result.items);
}

/* If the arguments are not there, the macro stays as it is, before those that were. */
static bool call(tex_reader *r, tex_item at, kkb_tex_meaning *macro)
{
    tex_list arguments[10] = {{0}};
    bool is_outermost = !at.use;
    if (is_outermost)
        at.use = begin_use(r, at, macro);
    at.depth++;
    bool is_complete = read_prefix(r, macro->parameters[0].given);
    for (size_t i = 1; i <= macro->arity && is_complete; i++) {
        is_complete = read_parameter(r, &arguments[i], &macro->parameters[i], at);
        if (is_outermost)
            r->uses[at.use].allowance += ALLOWANCE_PER_TOKEN * (long)arguments[i].count;
    }
    if (is_complete)
        replace(r, at, macro, arguments);
    for (size_t i = macro->arity; i > 0; i--) {
        if (!is_complete && arguments[i].count && macro->parameters[i].kind == 'm') {
            kkb_tex_push(r, kkb_tex_item(r, at, "}"));
            kkb_tex_push_list(r, arguments[i]);
            kkb_tex_push(r, kkb_tex_item(r, at, "{"));
        }
        free(arguments[i].items);
    }
    return is_complete;
}

static void build_command(tex_reader *r, tex_item at)
{
    tex_item end = kkb_tex_item(r, at, "\\endcsname");
    tex_list list = {0};
    bool is_closed = kkb_tex_until(r, &list, (tex_list){&end, 1});
    at.name = kkb_tex_spell(r, "\\", list);
    at.bound = NULL;
    if (!is_closed || strpbrk(at.name->text + 1, "\\\n") || at.name->text[1] == ':')
        at = kkb_tex_item(r, at, "\\undefined");
    kkb_tex_push(r, at);
    free(list.items);
}

static bool expand_once(tex_reader *r, tex_item *at)
{
    kkb_tex_meaning *macro = kkb_tex_resolve(r, at);
    if (macro)
        return call(r, *at, macro);
    if (at->name->role != TEX_CSNAME)
        return kkb_tex_branch(r, *at);
    build_command(r, *at);
    return true;
}

/* A chain of \expandafter is followed in a loop, so that no input decides the depth of the stack.
 */
static void expand_after(tex_reader *r, tex_item item)
{
    tex_list held = {0};
    while (item.name->role == TEX_EXPAND_AFTER) {
        for (int i = 0; i < 2; i++) {
            if (i)
                KKB_PUSH(held.items, held.count, item);
            do
                item = kkb_tex_next(r);
            while (tex_is(item, ' '));
        }
    }
    if (!expand_once(r, &item))
        kkb_tex_push(r, item);
    kkb_tex_push_list(r, held);
    free(held.items);
}

bool kkb_tex_expand(tex_reader *r, tex_item *at)
{
    if (expand_once(r, at))
        return true;
    if (at->name->role != TEX_EXPAND_AFTER)
        return false;
    expand_after(r, *at);
    return true;
}
