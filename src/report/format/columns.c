#include "report/format/columns.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "report/format/plain.h"

void kkb_columns_clear(kkb_columns *columns)
{
    for (size_t i = 0; i < columns->count; i++) {
        free(columns->items[i].name);
        free(columns->items[i].math);
    }
    free(columns->items);
    *columns = (kkb_columns){0};
}

/* FNV-1a. */
static size_t *bucket_for(kkb_columns *columns, const char *name)
{
    uint32_t hash = 2166136261U;
    for (; *name; name++)
        hash = (hash ^ (unsigned char)*name) * 16777619U;
    return &columns->buckets[hash % KKB_COLUMN_BUCKETS];
}

static kkb_column *find(kkb_columns *columns, const char *name)
{
    for (size_t i = *bucket_for(columns, name); i; i = columns->items[i - 1].next)
        if (strcmp(columns->items[i - 1].name, name) == 0)
            return &columns->items[i - 1];
    return NULL;
}

static void make_unique(kkb_columns *columns, kkb_buffer *name)
{
    kkb_column *first = find(columns, name->data);
    size_t length = name->length;
    if (!first)
        return;
    do {
        kkb_buffer_truncate(name, length);
        kkb_put_format(name, "_%zu", ++first->namesakes + 1);
    } while (find(columns, name->data));
}

void kkb_columns_add(kkb_columns *columns, const char *name, const char *math, bool is_text)
{
    /* Cleaned first, or two names that differ only in control characters would print alike. */
    kkb_buffer clean = {0};
    kkb_put(&clean, "");
    kkb_put_plain(&clean, name);
    make_unique(columns, &clean);

    size_t *bucket = bucket_for(columns, clean.data);
    kkb_column column = {.name = clean.data, .is_text = is_text, .next = *bucket};
    column.math = math ? kkb_copy_text(math, strlen(math)) : NULL;
    KKB_PUSH(columns->items, columns->count, column);
    *bucket = columns->count;
}
