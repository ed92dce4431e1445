/* The columns of a table, each with a name of its own. */
#ifndef KKB_REPORT_FORMAT_COLUMNS_H
#define KKB_REPORT_FORMAT_COLUMNS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    char *name; /* valid UTF-8 on one line */
    char *math; /* or NULL */
    bool is_text;
    size_t width;     /* the writer's, in its own unit */
    bool wraps;       /* the writer's */
    size_t namesakes; /* suffixes that were tried for this name */
    size_t next;      /* the next column in its bucket, from 1 */
} kkb_column;

enum { KKB_COLUMN_BUCKETS = 2048 };

/* {0} is an empty list. */
typedef struct {
    kkb_column *items;
    size_t count;
    size_t buckets[KKB_COLUMN_BUCKETS]; /* a column with that hash of its name, from 1 */
} kkb_columns;

void kkb_columns_clear(kkb_columns *columns);
void kkb_columns_add(kkb_columns *columns, const char *name, const char *math, bool is_text);

#endif
