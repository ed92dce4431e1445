#include "formula/mention.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

void kkb_mentions_clear(kkb_mentions *mentions)
{
    free(mentions->items);
    *mentions = (kkb_mentions){0};
}

static bool are_alike(const kkb_mention *a, const kkb_mention *b)
{
    return a->variable == b->variable && a->word == b->word && a->is_inside == b->is_inside &&
           a->sequel == b->sequel && a->is_bare == b->is_bare && a->shape == b->shape &&
           a->loses_index == b->loses_index;
}

void kkb_mentions_add(kkb_mentions *mentions, kkb_mention mention)
{
    for (size_t i = 0; i < mentions->count; i++)
        if (are_alike(&mentions->items[i], &mention))
            return;
    KKB_PUSH(mentions->items, mentions->count, mention);
}

/* Three letters or more are a word, such as "max" or "prime". */
static bool holds_index(const char *script, size_t length, const char *index)
{
    if (length == strlen(index) && strncmp(script, index, length) == 0)
        return true;
    size_t letters = 0;
    for (size_t i = 0; i < length; i++)
        letters += kkb_is_letter(script[i]);
    return letters <= 2 && !index[1] && memchr(script, *index, length);
}

bool kkb_is_indexed_by(const kkb_node *variable, const kkb_node *index)
{
    for (const char *at = strchr(variable->data, '_'); at; at = strchr(at + 1, '_'))
        if (holds_index(at + 1, strcspn(at + 1, "_"), index->data))
            return true;
    return false;
}
