/* Allocation. Like GMP's, it does not return on failure: base/limits.h keeps requests small. */
#ifndef KKB_BASE_MEMORY_H
#define KKB_BASE_MEMORY_H

#include <stddef.h>

#define KKB_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define KKB_MIN(a, b) ((a) < (b) ? (a) : (b))
#define KKB_MAX(a, b) ((a) > (b) ? (a) : (b))

/* Appends to a heap array that starts as NULL. Its capacity follows from its count. */
#define KKB_PUSH(array, count, value)                                                              \
    do {                                                                                           \
        (array) =                                                                                  \
            kkb_grow((void *)(array), (size_t)(count), sizeof *(array)); /* NOLINT(*-sizeof-*) */  \
        (array)[count] = (value);                                                                  \
        (count)++;                                                                                 \
    } while (0)

/* Called when memory runs out, and must not return. A program may replace abort, at its start. */
extern void (*kkb_out_of_memory)(void);

/* Zeroed memory for `count` items. Never NULL, even for none. */
void *kkb_allocate(size_t count, size_t size) __attribute__((returns_nonnull));
void *kkb_reallocate(void *memory, size_t bytes) __attribute__((returns_nonnull));
/* Makes room for item number `count`. */
void *kkb_grow(void *array, size_t count, size_t size) __attribute__((returns_nonnull));
char *kkb_copy_text(const char *text, size_t length) __attribute__((returns_nonnull));

#endif
