#include "formula/pattern/pattern.h"

#include "base/memory.h"
#include "formula/definition.h"
#include "formula/function.h"
#include "formula/pattern/identity.h"
#include "number/rational.h"

enum { MAX_SIZE = 40, MAX_PLACES = 3, LAST_START = 12, MAX_WORK = 400000 };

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
    int readings;
    long *work;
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

bool kkb_can_count(const kkb_node *node)
{
    if (node->op == KKB_OP_NUMBER)
        return kkb_rational_is_integer(node->data);
    if (node->op == KKB_OP_ADD || node->op == KKB_OP_SUB || node->op == KKB_OP_MUL ||
        node->op == KKB_OP_POW)
        return kkb_can_count(node->args[0]) && kkb_can_count(node->args[1]);
    if (node->op == KKB_OP_FUNCTION)
        return !node->tag && (node->data == kkb_function_named("factorial") ||
                              node->data == kkb_function_named("binomial"));
    return node->op == KKB_OP_VARIABLE || node->op == KKB_OP_FLOOR || node->op == KKB_OP_CEIL;
}

static bool are_equal(const puzzle *z, const kkb_node *a, const kkb_node *b)
{
    return kkb_are_identical(a, b, z->work);
}

static const kkb_node *replace(kkb_graph *graph, const kkb_node *node, const reading *r,
                               const kkb_node *index, int *place)
{
    if (node == r->part) {
        int bit = KKB_MIN(*place, MAX_PLACES - 1);
        ++*place;
        return r->places >> bit & 1U ? index : node;
    }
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
        return !r->part->has_variable && are_equal(z, index_at(z, r, z->count - 1), r->part);
    if (z->is_endless)
        return r->part->op == KKB_OP_VARIABLE && !r->start->has_variable &&
               !kkb_depends_on(term_at(z, r, 0), r->part);
    const kkb_node *far = r->step > 0 ? r->part : r->start;
    const kkb_node *near = r->step > 0 ? r->start : r->part;
    if (far->has_variable)
        return !are_equal(z, far, near);
    kkb_error ignored;
    const kkb_node *length;
    return !near->has_variable &&
           kkb_expand(&length, z->graph, length_of(z, r), &ignored) == KKB_OK &&
           kkb_number_of(length) && mpq_cmp_si(kkb_number_of(length), z->count, 1) >= 0;
}

static bool are_alike(const puzzle *z, const reading *a, const reading *b)
{
    for (int i = z->count; i < z->count + 4; i++)
        if (!are_equal(z, term_at(z, a, i), term_at(z, b, i)))
            return false;
    return z->is_endless || are_equal(z, length_of(z, a), length_of(z, b));
}

/* Whether the term before the dots has the form of the last one, as in 1! + 2! + ... + n!. */
static bool is_as_written(const puzzle *z, const reading *r)
{
    return r->part != z->last && term_at(z, r, z->count - 1) == z->terms[z->count - 1];
}

/* There, the n! does not count in place of its own n. */
static bool is_overruled(const puzzle *z, const reading *r)
{
    const kkb_node *const *x = r->part->args;
    return z->readings && (r->part->op == KKB_OP_POW || r->part->op == KKB_OP_FUNCTION) &&
           (x[0] == z->found->part || x[r->part->count - 1] == z->found->part) &&
           is_as_written(z, z->found);
}

static void try_reading(puzzle *z, reading r)
{
    if (z->readings == 2 || *z->work < 0 || is_overruled(z, &r))
        return;
    for (int i = 0; i < z->count; i++)
        if (!are_equal(z, term_at(z, &r, i), z->terms[i]))
            return;
    if (has_room(z, &r) && (!z->readings || !are_alike(z, &z->found[0], &r)))
        z->found[z->readings++] = r;
}

static void try_part(puzzle *z, const kkb_node *part, const kkb_nodes *starts)
{
    int places = 0;
    replace(z->graph, z->last, &(reading){.part = part}, part, &places);
    for (unsigned mask = (1U << KKB_MIN(places, MAX_PLACES)) - 1; mask; mask--)
        for (int step = 1; step >= (z->is_endless || z->count == 1 ? 1 : -1); step -= 2)
            for (size_t i = 0; i < starts->count; i++)
                try_reading(z, (reading){part, starts->items[i], mask, step});
}

static bool is_reciprocal(const kkb_node *node)
{
    return node->op == KKB_OP_DIV && kkb_is_integer(node->args[0], 1);
}

/* One term confirms little: it must be the first of 1, ..., n, of 1/1, ..., 1/n, or of
   1/(n + 1), ..., 1/(2n). */
static bool is_plain(const puzzle *z)
{
    const kkb_node *first = z->terms[0];
    const kkb_node *last = is_reciprocal(z->last) ? z->last->args[1] : z->last;
    if (kkb_is_integer(first, 1))
        return last->op == KKB_OP_VARIABLE;
    if (!is_reciprocal(first) || last == z->last || last->op != KKB_OP_MUL)
        return false;
    const kkb_node *n = last->args[1];
    return n->op == KKB_OP_VARIABLE && kkb_is_integer(last->args[0], 2) &&
           (first->args[1] == n ||
            first->args[1] == make(z->graph, KKB_OP_ADD, n, kkb_integer(z->graph, 1)));
}

static void solve(puzzle *z)
{
    kkb_nodes parts = {0};
    kkb_nodes starts = {0};
    for (long n = 0; n <= LAST_START; n++)
        kkb_nodes_push(&starts, kkb_integer(z->graph, n));
    kkb_subformulas(&parts, z->terms, 1);
    for (size_t i = 0; i < parts.count; i++)
        if (kkb_can_count(parts.items[i]))
            kkb_nodes_add(&starts, parts.items[i]);
    parts.count = 0;
    kkb_subformulas(&parts, &z->last, 1);
    for (size_t i = 0; i < parts.count; i++)
        if (kkb_can_count(parts.items[i]) && (z->count > 1 || parts.items[i]->has_variable))
            try_part(z, parts.items[i], &starts);
    kkb_nodes_clear(&parts);
    kkb_nodes_clear(&starts);
}

/* Whether the terms' first quotient, taken so many times, leads from the first term to `term`. */
static bool is_geometric(const puzzle *z, const kkb_node *term, int times)
{
    kkb_graph *g = z->graph;
    const kkb_node *ratio = make(g, KKB_OP_DIV, z->terms[1], z->terms[0]);
    return are_equal(
        z, term,
        make(g, KKB_OP_MUL, z->terms[0], make(g, KKB_OP_POW, ratio, kkb_integer(g, times))));
}

static bool ends_geometrically(const puzzle *z)
{
    for (int times = 2; times <= 64; times++)
        if (is_geometric(z, z->last, times))
            return true;
    return false;
}

/* As in 1 + 2 + ... + 64. */
static bool may_be_geometric(const puzzle *z)
{
    return z->count == 2 && !z->is_endless && !is_geometric(z, term_at(z, z->found, 2), 2) &&
           ends_geometrically(z);
}

/* How many of the terms' first difference lead from the first term to `term`; NULL unless that is
   an integer, and not negative. */
static const kkb_node *steps_to(const puzzle *z, const kkb_node *term)
{
    kkb_graph *g = z->graph;
    kkb_error ignored;
    const kkb_node *steps = make(g, KKB_OP_DIV, make(g, KKB_OP_SUB, term, z->terms[0]),
                                 make(g, KKB_OP_SUB, z->terms[1], z->terms[0]));
    bool is_whole = kkb_expand(&steps, g, steps, &ignored) == KKB_OK && kkb_number_of(steps) &&
                    kkb_rational_is_integer(steps->data) && mpq_sgn(kkb_number_of(steps)) >= 0;
    return is_whole ? steps : NULL;
}

/* As in 2 + 4 + ... + 2^n, where the even numbers lead to each possible last term too. */
static bool may_be_arithmetic(const puzzle *z)
{
    if (z->count != 2 || z->is_endless || is_as_written(z, z->found))
        return false;
    const kkb_node *third = steps_to(z, term_at(z, z->found, 2));
    if (third && kkb_is_integer(third, 2))
        return false;
    if (!z->last->has_variable)
        return steps_to(z, z->last) != NULL;
    for (int i = 2; i < 8; i++)
        if (!steps_to(z, term_at(z, z->found, i)))
            return false;
    return true;
}

static bool is_numeral(long *out, const kkb_node *node)
{
    mpq_srcptr q = kkb_number_of(node);
    if (!q || !kkb_rational_is_integer(q) || !mpz_fits_sint_p(mpq_numref(q)))
        return false;
    *out = mpz_get_si(mpq_numref(q));
    return true;
}

static bool are_primes(const puzzle *z)
{
    for (int i = 0; i <= z->count; i++)
        if (!mpz_probab_prime_p(mpq_numref(kkb_number_of(i < z->count ? z->terms[i] : z->last)),
                                25))
            return false;
    return true;
}

/* Integers with a constant difference need no general term. Two of them show only odd or even
   numbers, or multiples, for 1 + 4 + ... + 100 may be squares. */
static bool continue_evenly(kkb_continuation *out, const puzzle *z, const kkb_node *index)
{
    kkb_graph *g = z->graph;
    long first;
    long next;
    long last;
    if (z->count < 2 || !is_numeral(&first, z->terms[0]) || !is_numeral(&next, z->terms[1]) ||
        !is_numeral(&last, z->last))
        return false;
    long step = next - first;
    for (int i = 2; i < z->count; i++)
        if (!kkb_is_integer(z->terms[i], first + i * step))
            return false;
    if (step < 2 || (last - first) % step || (last - first) / step < z->count || are_primes(z) ||
        (z->count == 2 && ((step != 2 && step != first) || ends_geometrically(z))))
        return false;
    const kkb_node *body = make(g, KKB_OP_MUL, kkb_integer(g, step), index);
    if (first % step)
        body = make(g, KKB_OP_ADD, body, kkb_integer(g, first % step));
    *out = (kkb_continuation){body, index, kkb_integer(g, first / step),
                              .hi = kkb_integer(g, last / step)};
    return true;
}

static const kkb_node *unused_index(const puzzle *z)
{
    kkb_nodes used = {0};
    const kkb_node *index = NULL;
    kkb_free_variables(&used, z->last);
    kkb_free_variables(&used, z->terms[0]);
    for (const char *letter = "kjilpqr"; *letter && !index; letter++) {
        index = kkb_variable(z->graph, (char[]){*letter, 0}, 0);
        for (size_t i = 0; index && i < used.count; i++)
            index =
                used.items[i] == index || kkb_is_indexed_by(used.items[i], index) ? NULL : index;
    }
    kkb_nodes_clear(&used);
    return index;
}

static kkb_continuation continuation_of(const puzzle *z, const reading *r, const kkb_node *index)
{
    const kkb_node *end = z->is_endless ? kkb_leaf(z->graph, KKB_OP_INFINITY, 1) : r->part;
    return (kkb_continuation){replace(z->graph, z->last, r, index, &(int){0}), index,
                              r->step > 0 ? r->start : end, .hi = r->step > 0 ? end : r->start};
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
static const kkb_node *alternation(kkb_graph *g, const kkb_continuation *c)
{
    const kkb_node *exponent =
        kkb_is_integer(c->lo, 0) ? c->index : make(g, KKB_OP_SUB, c->index, c->lo);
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
static bool pose(puzzle *z, const kkb_pattern *pattern, signs kind)
{
    const kkb_node *last = pattern->last;
    z->shows_last = !last;
    z->is_endless = !last || pattern->is_endless;
    for (int i = kind == SUBTRACTED; i < pattern->count; i++) {
        const kkb_node *term = pattern->terms[i];
        if (term->binders || size_of(term, 1) > MAX_SIZE)
            return false;
        bool negates = last && kind == ALTERNATING && pattern->inverts[i];
        z->terms[z->count++] = negates ? make(z->graph, KKB_OP_NEG, term, NULL) : term;
    }
    if (!z->count)
        return false;
    if (!last) {
        z->last = z->terms[z->count - 1];
        return pattern->op == KKB_OP_SUM && z->count > 2;
    }
    z->last = pattern->subtracts_last != (kind == SUBTRACTED)
                  ? make(z->graph, KKB_OP_NEG, last, NULL)
                  : last;
    return !last->binders && size_of(z->last, 1) <= MAX_SIZE &&
           (z->count > 1 || (pattern->op == KKB_OP_SUM && is_plain(z)));
}

int kkb_pattern_continue(kkb_continuation out[2], kkb_graph *graph, const kkb_pattern *pattern)
{
    long work = MAX_WORK;
    puzzle z = {.graph = graph, .work = &work};
    signs kind = pattern->count <= KKB_MAX_WRITTEN ? signs_of(pattern) : IRREGULAR;
    const kkb_node *index = kind != IRREGULAR && pose(&z, pattern, kind) ? unused_index(&z) : NULL;
    if (!index)
        return 0;
    solve(&z);
    int count = z.readings == 1 && (may_be_geometric(&z) || may_be_arithmetic(&z)) ? 0 : z.readings;
    for (int i = 0; i < count; i++)
        out[i] = continuation_of(&z, &z.found[i], index);
    if (z.shows_last && !z.readings) {
        *out = (kkb_continuation){geometric_term(&z, index), index, kkb_integer(graph, 0),
                                  .hi = kkb_leaf(graph, KKB_OP_INFINITY, 1)};
        count = out->body != NULL;
    }
    if (!z.is_endless && !z.readings)
        count = continue_evenly(out, &z, index);
    for (kkb_continuation *c = out; c < out + count; c++) {
        if (z.shows_last && kind == ALTERNATING)
            c->body = make(graph, KKB_OP_MUL, alternation(graph, c), c->body);
        c->minuend = kind == SUBTRACTED ? pattern->terms[0] : NULL;
    }
    return work < 0 ? 0 : count;
}
