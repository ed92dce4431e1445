/* The arguments of commands, as lists of unexpanded tokens. */
#include <stdlib.h>
#include <string.h>

#include "audit/tex/reader.h"
#include "base/memory.h"
#include "base/text.h"

enum { MAX_SPELLING = 1024, MAX_SPELLING_DEPTH = 8 };

static tex_item next_visible(tex_reader *r)
{
    tex_item item = kkb_tex_next(r);
    while (item.name->role == TEX_SPACE)
        item = kkb_tex_next(r);
    return item;
}

tex_item kkb_tex_peek(tex_reader *r)
{
    tex_item first = kkb_tex_next(r);
    tex_item item = first.name->role == TEX_SPACE ? next_visible(r) : first;
    kkb_tex_push(r, item);
    if (first.name->role == TEX_SPACE)
        kkb_tex_push(r, first);
    return item;
}

bool kkb_tex_accept(tex_reader *r, char c)
{
    return tex_is(kkb_tex_peek(r), c) && next_visible(r).name;
}

static bool ends_with(tex_list list, size_t start, tex_list end)
{
    if (list.count - start < end.count)
        return false;
    for (size_t i = 1; i <= end.count; i++)
        if (list.items[list.count - i].name != end.items[end.count - i].name)
            return false;
    return true;
}

/* Without credit it finds only short ones, or many searches in vain would take quadratic time. */
bool kkb_tex_until(tex_reader *r, tex_list *out, tex_list delimiter)
{
    size_t start = out->count;
    bool is_long = tex_is(delimiter.items[0], '}') || delimiter.items[0].name->text[0] == '\\';
    for (long depth = 0; r->credit > 0 || out->count - start < 16;) {
        tex_item item = kkb_tex_next(r);
        KKB_PUSH(out->items, out->count, item);
        if (depth == 0 && ends_with(*out, start, delimiter)) {
            out->count -= delimiter.count;
            return true;
        }
        depth += tex_is(item, '{') - tex_is(item, '}');
        if (depth < 0 || item.name->role == TEX_FILE_END ||
            (tex_is(item, '\n') && ((!is_long && !depth) || r->formula)))
            break;
    }
    while (out->count > start)
        kkb_tex_push(r, out->items[--out->count]);
    return false;
}

static bool enclosed(tex_reader *r, tex_list *out, tex_item opener, const char *closer)
{
    tex_item end = kkb_tex_item(r, opener, closer);
    if (kkb_tex_until(r, out, (tex_list){&end, 1}))
        return true;
    kkb_tex_push(r, opener);
    return false;
}

bool kkb_tex_argument(tex_reader *r, tex_list *out)
{
    tex_item item = next_visible(r);
    for (; item.name->role == TEX_NOTE; item = next_visible(r))
        KKB_PUSH(out->items, out->count, item);
    if (tex_is(item, '{'))
        return enclosed(r, out, item, "}");
    if (tex_is(item, '}') || tex_is(item, '\n') || item.name->role == TEX_FILE_END) {
        kkb_tex_push(r, item);
        return false;
    }
    KKB_PUSH(out->items, out->count, item);
    return true;
}

bool kkb_tex_optional(tex_reader *r, tex_list *out)
{
    return tex_is(kkb_tex_peek(r), '[') && enclosed(r, out, next_visible(r), "]");
}

/* A number, then a register or the two letters of a unit. */
static void drop_dimension(tex_reader *r)
{
    tex_item item = kkb_tex_next(r);
    while (*item.name->text && strchr(" +-.0123456789", *item.name->text))
        item = kkb_tex_next(r);
    if (kkb_is_letter(*item.name->text))
        item = kkb_tex_next(r);
    if (!kkb_is_letter(*item.name->text) && (*item.name->text != '\\' || item.name->role))
        kkb_tex_push(r, item);
}

/* Only [t], [b] and the like, since a formula may begin with a bracket. */
static void drop_position(tex_reader *r, tex_list *list)
{
    tex_item opener = kkb_tex_peek(r);
    if (!kkb_tex_optional(r, list) ||
        (list->count == 1 && strchr("tbclr", *list->items->name->text)))
        return;
    kkb_tex_push(r, kkb_tex_item(r, opener, "]"));
    kkb_tex_push_list(r, *list);
    kkb_tex_push(r, opener);
}

void kkb_tex_drop(tex_reader *r, const char *shape)
{
    for (; *shape; shape++) {
        tex_list list = {0};
        switch (*shape) {
        case 's': kkb_tex_accept(r, '*'); break;
        case 'o': kkb_tex_optional(r, &list); break;
        case 'p': drop_position(r, &list); break;
        case 'd': drop_dimension(r); break;
        default: kkb_tex_argument(r, &list);
        }
        free(list.items);
    }
}

kkb_tex_meaning *kkb_tex_resolve(tex_reader *r, tex_item *item)
{
    kkb_tex_meaning *meaning = item->bound ? item->bound : item->name->meaning;
    if (meaning && meaning->alias) {
        item->name = meaning->alias;
        item->bound = &r->itself;
    }
    return meaning && meaning->is_macro ? meaning : NULL;
}

static void spell(tex_reader *r, kkb_buffer *out, tex_list list, int depth, int *fuel)
{
    for (size_t i = 0; i < list.count && (*fuel)-- > 0 && out->length < MAX_SPELLING; i++) {
        tex_item item = list.items[i];
        const kkb_tex_meaning *macro = kkb_tex_resolve(r, &item);
        if (macro && !macro->arity && depth < MAX_SPELLING_DEPTH)
            spell(r, out, macro->body, depth + 1, fuel);
        else if (item.name->role != TEX_NOTE && !tex_is(item, '"'))
            kkb_put(out, item.name->text);
    }
}

kkb_tex_name *kkb_tex_spell(tex_reader *r, const char *prefix, tex_list list)
{
    kkb_buffer text = {0};
    int fuel = MAX_SPELLING;
    spell(r, &text, list, 0, &fuel);
    while (text.length && kkb_is_space(text.data[text.length - 1]))
        kkb_buffer_truncate(&text, text.length - 1);
    const char *start = kkb_buffer_text(&text);
    kkb_tex_name *name = kkb_tex_join(r->out->names, prefix, start + strspn(start, " "));
    kkb_buffer_clear(&text);
    return name;
}

kkb_tex_name *kkb_tex_spell_argument(tex_reader *r, const char *prefix)
{
    tex_list list = {0};
    kkb_tex_argument(r, &list);
    kkb_tex_name *name = kkb_tex_spell(r, prefix, list);
    free(list.items);
    return name;
}
