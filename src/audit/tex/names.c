#include "audit/tex/names.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "base/memory.h"

struct kkb_tex_names {
    kkb_tex_name **buckets;
    size_t count;
    size_t capacity; /* a power of two */
};

/* By the FNV-1a hash. */
static kkb_tex_name **bucket_for(const kkb_tex_names *names, const char *text, size_t length)
{
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (unsigned char)text[i]) * 16777619U;
    return &names->buckets[hash & (names->capacity - 1)];
}

static void enlarge(kkb_tex_names *names)
{
    kkb_tex_names old = *names;
    names->capacity = old.capacity ? 4 * old.capacity : 2048;
    names->buckets = kkb_allocate(names->capacity, sizeof(kkb_tex_name *));
    for (size_t i = 0; i < old.capacity; i++)
        for (kkb_tex_name *name = old.buckets[i], *next; name; name = next) {
            kkb_tex_name **bucket = bucket_for(names, name->text, strlen(name->text));
            next = name->next;
            name->next = *bucket;
            *bucket = name;
        }
    free(old.buckets);
}

kkb_tex_name *kkb_tex_intern_bytes(kkb_tex_names *names, const char *text, size_t length)
{
    if (names->count == names->capacity)
        enlarge(names);
    kkb_tex_name **bucket = bucket_for(names, text, length);
    for (kkb_tex_name *name = *bucket; name; name = name->next)
        if (strncmp(name->text, text, length) == 0 && !name->text[length])
            return name;
    kkb_tex_name *name = kkb_allocate(1, sizeof *name + length + 1);
    *name = (kkb_tex_name){.next = *bucket, .shape = "", .spelling = name->text};
    memcpy(name->text, text, length);
    names->count++;
    return *bucket = name;
}

kkb_tex_name *kkb_tex_intern(kkb_tex_names *names, const char *text)
{
    return kkb_tex_intern_bytes(names, text, strlen(text));
}

kkb_tex_name *kkb_tex_join(kkb_tex_names *names, const char *first, const char *second)
{
    kkb_buffer text = {0};
    kkb_put(&text, first);
    kkb_put(&text, second);
    kkb_tex_name *name = kkb_tex_intern(names, kkb_buffer_text(&text));
    kkb_buffer_clear(&text);
    return name;
}

kkb_tex_names *kkb_tex_names_new(void)
{
    return kkb_allocate(1, sizeof(kkb_tex_names));
}

void kkb_tex_names_free(kkb_tex_names *names)
{
    if (!names)
        return;
    for (size_t i = 0; i < names->capacity; i++)
        for (kkb_tex_name *name = names->buckets[i], *next; name; name = next) {
            next = name->next;
            free(name);
        }
    free(names->buckets);
    free(names);
}
