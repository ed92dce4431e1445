#include "formula/mention.h"

#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/memory.h"
#include "base/text.h"
#include "formula/vocabulary.h"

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

static size_t count_letters(const char *text)
{
    size_t letters = 0;
    for (; *text; text++)
        letters += kkb_is_letter(*text);
    return letters;
}

/* The index may stand beside one more letter, Latin or Greek. Three letters or more are a word,
   such as "max" or "prime". */
static bool holds_index(const char *text, size_t length, const char *index)
{
    char script[KKB_MAX_NAME + 1] = {0};
    memcpy(script, text, KKB_MIN(length, (size_t)KKB_MAX_NAME));
    char *at = strstr(script, index);
    if (!at || strcmp(script, index) == 0)
        return at != NULL;
    if (index[1] ? !kkb_greek_named(index) : count_letters(script) <= 2)
        return !index[1];
    if (kkb_greek_named(script))
        return false;
    size_t rest = strlen(script) - strlen(index);
    if (at != script && strcmp(script + rest, index) == 0)
        at = script + rest;
    memmove(at, at + strlen(index), strlen(at + strlen(index)) + 1);
    return count_letters(script) <= 1 || kkb_greek_named(script);
}

bool kkb_is_indexed_by(const kkb_node *variable, const kkb_node *index)
{
    for (const char *at = strchr(variable->data, '_'); at; at = strchr(at + 1, '_'))
        if (holds_index(at + 1, strcspn(at + 1, "_"), index->data))
            return true;
    return false;
}
