/* The graph: one node for each distinct formula. */
#include "formula/node.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/memory.h"
#include "number/rational.h"

struct kkb_graph {
    const kkb_graph *parent;
    kkb_node **table; /* open addressing */
    size_t capacity;  /* a power of two */
    size_t count;
    size_t number_bytes;
};

static const kkb_node too_large = {.op = KKB_OP_TOO_LARGE, .height = 1};

/* A node that may not exist yet. */
typedef struct {
    kkb_op op;
    int tag;
    const void *data;
    const kkb_node *const *args;
    int count;
    size_t hash;
} pattern;

kkb_graph *kkb_graph_new(const kkb_graph *parent)
{
    kkb_graph *graph = kkb_allocate(1, sizeof *graph);
    graph->parent = parent;
    graph->capacity = 64;
    graph->table = kkb_allocate(graph->capacity, sizeof(kkb_node *));
    return graph;
}

void kkb_graph_free(kkb_graph *graph)
{
    if (!graph)
        return;
    for (size_t i = 0; i < graph->capacity; i++) {
        kkb_node *node = graph->table[i];
        if (node && node->op == KKB_OP_NUMBER)
            mpq_clear((mpq_ptr)node->data);
        if (node && (node->op == KKB_OP_NUMBER || node->op == KKB_OP_VARIABLE))
            free((void *)node->data);
        free(node);
    }
    free(graph->table);
    free(graph);
}

static uint64_t mix(uint64_t hash, uint64_t value)
{
    hash = (hash ^ value) * 0x9E3779B97F4A7C15U;
    return hash ^ hash >> 29;
}

static uint64_t mix_integer(uint64_t hash, const mpz_t n)
{
    mp_size_t top = (mp_size_t)mpz_size(n) - 1;
    return mix(mix(mix(hash, (uint64_t)(top * mpz_sgn(n))), mpz_getlimbn(n, 0)),
               mpz_getlimbn(n, top));
}

static size_t hash_of(const pattern *p)
{
    uint64_t hash = mix(mix(1, p->op), (uint64_t)p->tag);
    if (p->op == KKB_OP_NUMBER)
        hash = mix_integer(mix_integer(hash, mpq_numref((mpq_srcptr)p->data)),
                           mpq_denref((mpq_srcptr)p->data));
    else if (p->op == KKB_OP_VARIABLE)
        for (const unsigned char *c = p->data; *c; c++)
            hash = mix(hash, *c);
    else
        hash = mix(hash, (uintptr_t)p->data);
    for (int i = 0; i < p->count; i++)
        hash = mix(hash, p->args[i]->hash);
    return (size_t)hash;
}

static bool matches(const kkb_node *node, const pattern *p)
{
    if (node->hash != p->hash || node->op != p->op || node->tag != p->tag ||
        node->count != p->count)
        return false;
    if (p->op == KKB_OP_NUMBER)
        return mpq_equal(node->data, p->data);
    if (p->op == KKB_OP_VARIABLE)
        return strcmp(node->data, p->data) == 0;
    for (int i = 0; i < p->count; i++)
        if (node->args[i] != p->args[i])
            return false;
    return node->data == p->data;
}

static const kkb_node *find(const kkb_graph *graph, const pattern *p)
{
    for (; graph; graph = graph->parent) {
        size_t mask = graph->capacity - 1;
        for (size_t i = p->hash & mask; graph->table[i]; i = (i + 1) & mask)
            if (matches(graph->table[i], p))
                return graph->table[i];
    }
    return NULL;
}

static void place(kkb_graph *graph, kkb_node *node)
{
    size_t i = node->hash & (graph->capacity - 1);
    while (graph->table[i])
        i = (i + 1) & (graph->capacity - 1);
    graph->table[i] = node;
}

static void insert(kkb_graph *graph, kkb_node *node)
{
    if (2 * ++graph->count > graph->capacity) {
        kkb_node **old = graph->table;
        size_t old_capacity = graph->capacity;
        graph->capacity *= 4;
        graph->table = kkb_allocate(graph->capacity, sizeof(kkb_node *));
        for (size_t i = 0; i < old_capacity; i++)
            if (old[i])
                place(graph, old[i]);
        free(old);
    }
    place(graph, node);
}

static const void *own_data(kkb_graph *graph, const pattern *p)
{
    if (p->op == KKB_OP_VARIABLE && p->data)
        return kkb_copy_text(p->data, strlen(p->data));
    if (p->op != KKB_OP_NUMBER)
        return p->data;
    mpq_ptr q = kkb_allocate(1, sizeof(mpq_t));
    mpq_init(q);
    mpq_set(q, p->data);
    graph->number_bytes += kkb_rational_bits(q) / 8;
    return q;
}

const kkb_node *kkb_make(kkb_graph *graph, kkb_op op, int tag, const void *data,
                         const kkb_node *const *args, int count)
{
    for (int i = 0; i < count; i++)
        if (args[i] == &too_large || args[i]->height >= KKB_MAX_HEIGHT)
            return &too_large;
    pattern p = {op, tag, data, args, count, 0};
    p.hash = hash_of(&p);
    const kkb_node *known = find(graph, &p);
    if (known)
        return known;
    bool full = graph->count >= KKB_MAX_NODES || graph->number_bytes > KKB_MAX_GRAPH_BYTES;
    if (op == KKB_OP_TOO_LARGE || (full && op != KKB_OP_VARIABLE))
        return &too_large;

    kkb_node *node = kkb_allocate(1, sizeof *node + (size_t)count * sizeof(kkb_node *));
    *node = (kkb_node){op, tag, own_data(graph, &p), count, 1, 0, 0, op == KKB_OP_VARIABLE, p.hash};
    for (int i = 0; i < count; i++) {
        node->args[i] = args[i];
        node->height = KKB_MAX(node->height, args[i]->height + 1);
        node->binders = KKB_MAX(node->binders, args[i]->binders);
        node->deferred = KKB_MAX(node->deferred, args[i]->deferred);
        node->has_variable |= args[i]->has_variable;
    }
    node->binders += kkb_is_binder(node);
    /* An inner search may have been simplified away; the tags of new variables must stay above. */
    if (kkb_is_binder(node) && count > 1 && args[1]->op == KKB_OP_DOMAIN)
        node->binders = KKB_MAX(node->binders, args[1]->args[0]->tag);
    if (op == KKB_OP_RADICAL || op == KKB_OP_DIFF)
        node->deferred = KKB_MAX(node->deferred, count == 3 ? args[1]->tag : 1);
    insert(graph, node);
    return node;
}

const kkb_node *kkb_leaf(kkb_graph *graph, kkb_op op, int tag)
{
    return kkb_make(graph, op, tag, NULL, NULL, 0);
}

const kkb_node *kkb_number(kkb_graph *graph, const mpq_t q)
{
    return kkb_make(graph, KKB_OP_NUMBER, 0, q, NULL, 0);
}

const kkb_node *kkb_integer(kkb_graph *graph, long n)
{
    mpq_t q;
    mpq_init(q);
    mpq_set_si(q, n, 1);
    const kkb_node *node = kkb_number(graph, q);
    mpq_clear(q);
    return node;
}

const kkb_node *kkb_variable(kkb_graph *graph, const char *name, int tag)
{
    return kkb_make(graph, KKB_OP_VARIABLE, tag, name, NULL, 0);
}

mpq_srcptr kkb_number_of(const kkb_node *node)
{
    return node->op == KKB_OP_NUMBER ? node->data : NULL;
}

bool kkb_is_integer(const kkb_node *node, long n)
{
    return node->op == KKB_OP_NUMBER && mpq_cmp_si((mpq_srcptr)node->data, n, 1) == 0;
}

bool kkb_is_binder(const kkb_node *node)
{
    return node->op >= KKB_OP_MAXIMUM && node->op <= KKB_OP_LIMIT;
}

bool kkb_is_search(const kkb_node *node)
{
    return node->op >= KKB_OP_MAXIMUM && node->op <= KKB_OP_IMPLICIT;
}

bool kkb_is_switch(const kkb_node *node)
{
    return node->op >= KKB_OP_ABS && node->op <= KKB_OP_IF;
}

bool kkb_is_kink(const kkb_node *node)
{
    return node->op >= KKB_OP_ABS && node->op <= KKB_OP_MAX;
}

const kkb_node *kkb_sawtooth_step(const kkb_node *node)
{
    for (int i = 0; i < 2 && node->op == KKB_OP_SUB; i++) {
        const kkb_node *step = node->args[i];
        if (step->op >= KKB_OP_FLOOR && step->op <= KKB_OP_ROUND && step->args[0] == node->args[!i])
            return step;
    }
    return NULL;
}

bool kkb_is_guard(const kkb_node *node)
{
    return node->op == KKB_OP_IF && node->args[2]->op == KKB_OP_UNDEFINED;
}

kkb_status kkb_check_size(const kkb_node *node, kkb_error *error)
{
    if (node->binders > KKB_MAX_SEARCH_DEPTH)
        return KKB_FAIL(error, KKB_LIMIT,
                        "searches, sums and integrals nest past the limit of %d; search over "
                        "several variables at once",
                        KKB_MAX_SEARCH_DEPTH);
    if (node != &too_large)
        return KKB_OK;
    return KKB_FAIL(error, KKB_LIMIT,
                    "the formula, with its definitions expanded, is past the limit of %d "
                    "operations, %d inside one another, or %d MiB of numbers; simplify it",
                    KKB_MAX_NODES, KKB_MAX_HEIGHT, KKB_MAX_GRAPH_BYTES >> 20);
}
