/* Sums and products with dots. The last term gives the general one, by a part of it that counts.
   Each term before the dots must confirm that, and no other choice of the part may do so too. */
#include "base/memory.h"
#include "formula/parse/parser.h"
#include "formula/print.h"
#include "number/rational.h"

enum { MAX_SIZE = 40, MAX_ELLIPSES = 32, MAX_PLACES = 3, LAST_START = 12, MAX_TRIALS = 20000 };

/* The last term, with the index at some places of `part`, from `start` by `step` up to `part`. */
typedef struct {
    const kkb_node *part, *start;
    unsigned places;
    int step;
} reading;

typedef struct {
    kkb_graph *graph;
    const kkb_node *terms[KKB_MAX_WRITTEN], *last;
    int count;
    bool is_endless;
    bool shows_last; /* the last term is the last of `terms` */
    reading found[2];
    int readings, trials;
} puzzle;

void kkb_pattern_add(kkb_pattern *pattern, const kkb_node *term, bool inverts)
{
    if (pattern->count < KKB_MAX_WRITTEN) {
        pattern->terms[pattern->count] = term;
        pattern->inverts[pattern->count] = inverts;
    }
    pattern->count++;
}

/* Counts it as a tree, up to just past the limit. */
static int size_of(const kkb_node *node, int size)
{
    for (int i = 0; i < node->count && size <= MAX_SIZE; i++)
        size = size_of(node->args[i], size + 1);
    return size;
}

static const kkb_node *make(kkb_graph *graph, kkb_op op, const kkb_node *x, const kkb_node *y)
{
    return kkb_make(graph, op, 0, NULL, (const kkb_node *[]){x, y}, y ? 2 : 1);
}

/* Whether it is an integer wherever its variables are. */
static bool can_count(const kkb_node *node)
{
    if (node->op == KKB_OP_NUMBER)
        return kkb_rational_is_integer(node->data);
    if (node->op == KKB_OP_ADD || node->op == KKB_OP_SUB || node->op == KKB_OP_MUL ||
        node->op == KKB_OP_POW)
        return can_count(node->args[0]) && can_count(node->args[1]);
    return node->op == KKB_OP_VARIABLE || node->op == KKB_OP_FLOOR || node->op == KKB_OP_CEIL;
}

static const kkb_node *replace(kkb_graph *graph, const kkb_node *node, const reading *r,
                               const kkb_node *index, int *place)
{
    if (node == r->part)
        return r->places >> KKB_MIN((*place)++, MAX_PLACES - 1) & 1U ? index : node;
    const kkb_node *args[MAX_SIZE];
    for (int i = 0; i < node->count; i++)
        args[i] = replace(graph, node->args[i], r, index, place);
    return node->count ? kkb_make(graph, node->op, node->tag, node->data, args, node->count) : node;
}

static const kkb_node *index_at(const puzzle *z, const reading *r, int i)
{
    mpq_srcptr start = kkb_number_of(r->start);
    if (start && mpz_fits_sint_p(mpq_numref(start)))
        return kkb_integer(z->graph, mpz_get_si(mpq_numref(start)) + (long)i * r->step);
    return make(z->graph, KKB_OP_ADD, r->start, kkb_integer(z->graph, (long)i * r->step));
}

static const kkb_node *term_at(const puzzle *z, const reading *r, int i)
{
    return replace(z->graph, z->last, r, index_at(z, r, i), &(int){0});
}

static const kkb_node *length_of(const puzzle *z, const reading *r)
{
    return r->step > 0 ? make(z->graph, KKB_OP_SUB, r->part, r->start)
                       : make(z->graph, KKB_OP_SUB, r->start, r->part);
}

/* The dots must leave room for the last term, or else come right after it. */
static bool has_room(const puzzle *z, const reading *r)
{
    if (z->shows_last)
        return !r->part->has_variable && kkb_are_identical(index_at(z, r, z->count - 1), r->part);
    if (z->is_endless)
        return r->part->op == KKB_OP_VARIABLE && !r->start->has_variable &&
               !kkb_depends_on(term_at(z, r, 0), r->part);
    const kkb_node *far = r->step > 0 ? r->part : r->start;
    const kkb_node *near = r->step > 0 ? r->start : r->part;
    if (far->has_variable)
        return !kkb_are_identical(far, near);
    kkb_error ignored;
    const kkb_node *length;
    return !near->has_variable &&
           kkb_expand(&length, z->graph, length_of(z, r), &ignored) == KKB_OK &&
           kkb_number_of(length) && mpq_cmp_si(kkb_number_of(length), z->count, 1) >= 0;
}

static bool are_alike(const puzzle *z, const reading *a, const reading *b)
{
    for (int i = z->count; i < z->count + 4; i++)
        if (!kkb_are_identical(term_at(z, a, i), term_at(z, b, i)))
            return false;
    return z->is_endless || kkb_are_identical(length_of(z, a), length_of(z, b));
}

static void try_reading(puzzle *z, reading r)
{
    if (z->readings == 2 || ++z->trials > MAX_TRIALS)
        return;
    for (int i = 0; i < z->count; i++)
        if (!kkb_are_identical(term_at(z, &r, i), z->terms[i]))
            return;
    if (has_room(z, &r) && (!z->readings || !are_alike(z, &z->found[0], &r)))
        z->found[z->readings++] = r;
}

static void try_part(puzzle *z, const kkb_node *part, const kkb_nodes *starts)
{
    int places = 0;
    replace(z->graph, z->last, &(reading){.part = part}, part, &places);
    for (unsigned mask = (1U << KKB_MIN(places, MAX_PLACES)) - 1; mask; mask--)
        for (int step = 1; step >= (z->is_endless ? 1 : -1); step -= 2)
            for (size_t i = 0; i < starts->count; i++)
                try_reading(z, (reading){part, starts->items[i], mask, step});
}

/* One term confirms little: it must be the first of 1, ..., n or of 1/1, ..., 1/n. */
static bool is_plain(const puzzle *z)
{
    const kkb_node *last = z->last;
    bool is_reciprocal = last->op == KKB_OP_DIV && kkb_is_integer(last->args[0], 1);
    return kkb_is_integer(z->terms[0], 1) &&
           (is_reciprocal ? last->args[1] : last)->op == KKB_OP_VARIABLE;
}

static void solve(puzzle *z)
{
    kkb_nodes parts = {0};
    kkb_nodes starts = {0};
    for (long n = 0; n <= LAST_START; n++)
        kkb_nodes_push(&starts, kkb_integer(z->graph, n));
    kkb_subformulas(&parts, z->terms, 1);
    for (size_t i = 0; i < parts.count; i++)
        if (can_count(parts.items[i]))
            kkb_nodes_add(&starts, parts.items[i]);
    parts.count = 0;
    kkb_subformulas(&parts, &z->last, 1);
    for (size_t i = 0; i < parts.count; i++)
        if (can_count(parts.items[i]) && (z->count > 1 || parts.items[i]->has_variable))
            try_part(z, parts.items[i], &starts);
    z->readings = z->trials > MAX_TRIALS ? 0 : z->readings;
    kkb_nodes_clear(&parts);
    kkb_nodes_clear(&starts);
}

/* Whether the terms' first quotient, taken so many times, leads from the first term to `term`. */
static bool is_geometric(const puzzle *z, const kkb_node *term, int times)
{
    kkb_graph *g = z->graph;
    const kkb_node *ratio = make(g, KKB_OP_DIV, z->terms[1], z->terms[0]);
    return kkb_are_identical(
        term, make(g, KKB_OP_MUL, z->terms[0], make(g, KKB_OP_POW, ratio, kkb_integer(g, times))));
}

/* As in 1 + 2 + ... + 64. */
static bool may_be_geometric(const puzzle *z)
{
    if (z->count != 2 || z->is_endless || is_geometric(z, term_at(z, z->found, 2), 2))
        return false;
    for (int times = 2; times <= 64; times++)
        if (is_geometric(z, z->last, times))
            return true;
    return false;
}

static const kkb_node *unused_index(kkb_parser *p, const puzzle *z)
{
    kkb_nodes used = {0};
    const kkb_node *index = NULL;
    kkb_free_variables(&used, z->last);
    kkb_free_variables(&used, z->terms[0]);
    for (const char *letter = "kjilpqr"; *letter && !index; letter++) {
        index = kkb_variable(p->graph, (char[]){*letter, 0}, 0);
        for (size_t i = 0; index && i < used.count; i++)
            index =
                used.items[i] == index || kkb_is_indexed_by(used.items[i], index) ? NULL : index;
    }
    kkb_nodes_clear(&used);
    return index;
}

static kkb_extent extent_of(const puzzle *z, const reading *r, const kkb_node *index)
{
    const kkb_node *end = z->is_endless ? kkb_leaf(z->graph, KKB_OP_INFINITY, 1) : r->part;
    return (kkb_extent){index, r->step > 0 ? r->start : end, .hi = r->step > 0 ? end : r->start};
}

static void refuse_two(kkb_parser *p, const char *at, const puzzle *z, kkb_op op,
                       const kkb_node *index)
{
    kkb_buffer text = {0};
    for (const reading *r = z->found; r < z->found + 2; r++) {
        const kkb_node *body = replace(z->graph, z->last, r, index, &(int){0});
        const kkb_node *node = kkb_make_binder(p, at, op, body, extent_of(z, r, index));
        kkb_put(&text, text.length ? " or " : "");
        if (node)
            kkb_put_formula(&text, node, KKB_AS_TEXT);
    }
    kkb_lexer_fail(&p->lexer, at, "these dots have two readings: write %s", kkb_buffer_text(&text));
    kkb_buffer_clear(&text);
}

/* Numbers with a constant ratio need no general term. */
static const kkb_node *geometric_term(const puzzle *z, const kkb_node *index)
{
    kkb_error ignored;
    const kkb_node *ratio = make(z->graph, KKB_OP_DIV, z->terms[1], z->terms[0]);
    for (int i = 2; i < z->count; i++)
        if (!is_geometric(z, z->terms[i], i))
            return NULL;
    if (ratio->has_variable)
        return NULL;
    const kkb_node *folded;
    if (kkb_expand(&folded, z->graph, ratio, &ignored) == KKB_OK && kkb_number_of(folded) &&
        mpq_sgn(kkb_number_of(folded)) > 0) {
        mpq_t q;
        mpq_init(q);
        mpq_set_z(q, mpq_numref(kkb_number_of(folded)));
        const kkb_node *above = kkb_number(z->graph, q);
        mpq_set_z(q, mpq_denref(kkb_number_of(folded)));
        ratio = make(z->graph, KKB_OP_DIV, above, kkb_number(z->graph, q));
        mpq_clear(q);
    }
    const kkb_node *power = make(z->graph, KKB_OP_POW, ratio, index);
    return kkb_is_integer(z->terms[0], 1) ? power : make(z->graph, KKB_OP_MUL, z->terms[0], power);
}

/* (-1)^(k - start) */
static const kkb_node *alternation(const puzzle *z, kkb_extent extent)
{
    kkb_graph *g = z->graph;
    const kkb_node *exponent = kkb_is_integer(extent.lo, 0)
                                   ? extent.variable
                                   : make(g, KKB_OP_SUB, extent.variable, extent.lo);
    return make(g, KKB_OP_POW, make(g, KKB_OP_NEG, kkb_integer(g, 1), NULL), exponent);
}

typedef enum { ADDED, ALTERNATING, SUBTRACTED, IRREGULAR } signs;

/* SUBTRACTED leaves the first term out of the pattern, as in 1 - 1/2 - 1/4 - ... */
static signs signs_of(const kkb_pattern *pattern)
{
    bool fits[] = {true, true, true};
    for (int i = 1; i <= pattern->count; i++) {
        bool inverts = i < pattern->count ? pattern->inverts[i] : pattern->subtracts_dots;
        fits[ADDED] &= !inverts;
        fits[ALTERNATING] &= inverts == (i % 2 == 1);
        fits[SUBTRACTED] &= inverts;
    }
    if (fits[ADDED])
        return ADDED;
    if (pattern->op == KKB_OP_PRODUCT || pattern->count < 2)
        return IRREGULAR;
    return fits[ALTERNATING] ? ALTERNATING : fits[SUBTRACTED] ? SUBTRACTED : IRREGULAR;
}

/* False if the terms are too few, too many or too long to look at. */
static bool pose(puzzle *z, const kkb_pattern *pattern, signs kind, const kkb_node *last,
                 bool subtracts)
{
    z->shows_last = !last;
    z->is_endless = !last || pattern->is_endless;
    for (int i = kind == SUBTRACTED; i < pattern->count; i++) {
        const kkb_node *term = pattern->terms[i];
        if (term->binders || size_of(term, 1) > MAX_SIZE)
            return false;
        bool negates = last && kind == ALTERNATING && pattern->inverts[i];
        z->terms[z->count++] = negates ? make(z->graph, KKB_OP_NEG, term, NULL) : term;
    }
    if (!last) {
        z->last = z->terms[z->count - 1];
        return pattern->op == KKB_OP_SUM && z->count > 2;
    }
    z->last = subtracts != (kind == SUBTRACTED) ? make(z->graph, KKB_OP_NEG, last, NULL) : last;
    return !last->binders && size_of(z->last, 1) <= MAX_SIZE &&
           (z->count > 1 || (pattern->op == KKB_OP_SUM && is_plain(z)));
}

/* After 1 + 2 + ... + n, a "- 1" may still belong to the last term, and in a product a "/2" too. */
static void refuse_open_end(kkb_parser *p, kkb_op op, const kkb_node *last)
{
    kkb_token_kind kind = p->lexer.token.kind;
    bool goes_on = kind == KKB_TOKEN_PLUS || kind == KKB_TOKEN_MINUS ||
                   (kind == KKB_TOKEN_DIVIDE && op == KKB_OP_PRODUCT);
    if (goes_on && last && last->has_variable && can_count(last) && last->op != KKB_OP_POW &&
        p->lexer.previous_kind != KKB_TOKEN_CLOSE && kkb_peek(&p->lexer).kind != KKB_TOKEN_OPEN)
        kkb_lexer_fail(&p->lexer, p->lexer.token.begin,
                       "this belongs to the last term or follows it: write ... + (n - 1) or "
                       "... + (n) - 1, and likewise");
}

static const kkb_node *read_dots(kkb_parser *p, const char *at, puzzle *z, kkb_op op, signs kind)
{
    const kkb_node *index = unused_index(p, z);
    if (!index)
        return NULL;
    solve(z);
    if (z->readings == 2)
        refuse_two(p, at, z, op, index);
    const kkb_node *body = NULL;
    reading r = z->readings ? z->found[0] : (reading){.start = kkb_integer(z->graph, 0), .step = 1};
    if (z->readings == 1 && !may_be_geometric(z))
        body = replace(z->graph, z->last, &r, index, &(int){0});
    else if (z->shows_last && !z->readings)
        body = geometric_term(z, index);
    kkb_extent extent = extent_of(z, &r, index);
    if (body && z->shows_last && kind == ALTERNATING)
        body = make(z->graph, KKB_OP_MUL, alternation(z, extent), body);
    return body ? kkb_make_binder(p, at, op, body, extent) : NULL;
}

const kkb_node *kkb_make_ellipsis(kkb_parser *p, const char *at, kkb_pattern *pattern,
                                  const kkb_node *last, bool subtracts)
{
    if (++p->ellipses > MAX_ELLIPSES)
        kkb_fail_at_limit(p, at, "the number of dotted sums is", MAX_ELLIPSES);
    refuse_open_end(p, pattern->op, last);
    puzzle z = {.graph = p->graph};
    bool is_usable = p->lexer.status == KKB_OK && pattern->count <= KKB_MAX_WRITTEN;
    signs kind = is_usable ? signs_of(pattern) : IRREGULAR;
    const kkb_node *node = NULL;
    if (kind != IRREGULAR && pose(&z, pattern, kind, last, subtracts))
        node = read_dots(p, at, &z, pattern->op, kind);
    if (!node)
        kkb_refuse_dots(&p->lexer, at);
    pattern->count = KKB_MAX_WRITTEN + 1; /* no more dots can follow */
    return kind == SUBTRACTED ? kkb_make2_at(p, at, KKB_OP_SUB, pattern->terms[0], node) : node;
}
