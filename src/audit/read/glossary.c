#include "audit/read/glossary.h"

#include <string.h>

#include "audit/read/symbol.h"
#include "base/memory.h"
#include "formula/node.h"
#include "number/rational.h"

enum { MAX_ENTRIES = 256 }; /* past it the oldest goes, so that time stays linear */

bool kkb_read_use(kkb_use *out, kkb_slice run)
{
    *out = (kkb_use){run, {run.begin, kkb_symbol_end(run.begin, run.end)}, .arity = 0};
    const kkb_atom *at = out->symbol.end;
    if (at == run.begin || at == run.end)
        return at > run.begin;
    if (!kkb_is(at, run.end, "(") || kkb_after(at, run.end) != run.end)
        return false;
    for (kkb_slice rest = kkb_inside(at, run.end); out->arity < KKB_MAX_ARITY; rest.begin++) {
        const kkb_atom *comma = kkb_find(rest, ", ;");
        out->arguments[out->arity++] = (kkb_slice){rest.begin, comma};
        rest.begin = comma;
        if (comma == rest.end)
            return true;
    }
    return false;
}

static kkb_slice subscript_of(kkb_slice symbol)
{
    const kkb_atom *mark = kkb_find(symbol, "_");
    return mark < symbol.end ? kkb_inside(mark + 1, symbol.end) : (kkb_slice){mark, mark};
}

kkb_slice kkb_index_of(const kkb_entry *entry)
{
    kkb_slice index = subscript_of(entry->head.symbol);
    bool is_one = kkb_slice_length(index) == 1 && kkb_is_plain(index.begin, index.end) &&
                  kkb_stands_in(entry->body, index) &&
                  (entry->head.arity || entry->head.whole.end == entry->head.symbol.end);
    return (kkb_slice){index.begin, is_one ? index.end : index.begin};
}

/* After a_n := ..., a_3 and a_k are members of it. After x_s := ..., x_1 may be anything. */
static bool is_member(const kkb_entry *entry, kkb_slice symbol)
{
    kkb_slice own = entry->head.symbol;
    if (strcmp(own.begin->text, symbol.begin->text) != 0)
        return false;
    kkb_slice index = kkb_index_of(entry);
    kkb_slice given = subscript_of(symbol);
    if (index.begin == index.end || given.begin == given.end || kkb_has(given, ",") ||
        !kkb_slices_equal((kkb_slice){own.begin, index.begin},
                          (kkb_slice){symbol.begin, given.begin}) ||
        !kkb_slices_equal((kkb_slice){index.end, own.end}, (kkb_slice){given.end, symbol.end}))
        return false;
    bool counts = kkb_is(index.begin, index.end, "i j k m n t \\ell");
    for (const kkb_atom *at = given.begin; at < given.end; at++)
        counts &=
            kkb_is_digit_at(at, given.end) ||
            kkb_is(at, given.end, "i j k m n t \\ell + - " KKB_VALUE_OPEN " " KKB_VALUE_CLOSE);
    return counts || kkb_holds_any(given, index.begin->text);
}

const kkb_entry *kkb_look_up(const kkb_glossary *glossary, const kkb_use *use)
{
    const kkb_entry *general = NULL;
    for (size_t i = 0; i < glossary->count; i++) {
        const kkb_entry *entry = &glossary->entries[i];
        if (kkb_slices_equal(entry->head.whole, use->whole))
            return entry;
        if (entry->head.arity == use->arity &&
            (use->arity || entry->head.whole.end == entry->head.symbol.end) &&
            (kkb_slices_equal(entry->head.symbol, use->symbol) || is_member(entry, use->symbol)))
            general = entry;
    }
    return general;
}

static bool is_parameter(const kkb_entry *entry, kkb_slice symbol)
{
    for (size_t i = 0; i < entry->head.arity; i++)
        if (kkb_slices_equal(entry->head.arguments[i], symbol))
            return true;
    return kkb_slices_equal(kkb_index_of(entry), symbol);
}

/* Whether the run may use the entry. */
static bool names(kkb_slice run, const kkb_entry *entry)
{
    for (const kkb_atom *at = run.begin; at < run.end; at++) {
        if (strcmp(at->text, entry->head.symbol.begin->text) != 0)
            continue;
        kkb_slice symbol = {at, kkb_symbol_end(at, run.end)};
        if (kkb_slices_equal(symbol, entry->head.symbol) ||
            (symbol.end > at && is_member(entry, symbol)))
            return true;
    }
    return false;
}

/* Marks the entries that hold the symbol, or an entry that does. */
static void mark_dependent(bool marks[MAX_ENTRIES], const kkb_glossary *glossary, kkb_slice symbol)
{
    size_t queue[MAX_ENTRIES];
    size_t count = 0;
    for (size_t i = 0; i < glossary->count; i++) {
        const kkb_entry *entry = &glossary->entries[i];
        marks[i] = kkb_stands_in(entry->body, symbol) && !is_parameter(entry, symbol);
        if (marks[i])
            queue[count++] = i;
    }
    for (size_t done = 0; done < count; done++)
        for (size_t i = 0; i < glossary->count; i++)
            if (!marks[i] && names(glossary->entries[i].body, &glossary->entries[queue[done]])) {
                marks[i] = true;
                queue[count++] = i;
            }
}

bool kkb_hides(const kkb_glossary *glossary, kkb_slice run, kkb_slice symbol)
{
    bool marks[MAX_ENTRIES] = {0};
    mark_dependent(marks, glossary, symbol);
    for (size_t i = 0; i < glossary->count; i++)
        if (marks[i] && names(run, &glossary->entries[i]))
            return true;
    return false;
}

static void drop_marked(kkb_glossary *glossary, const bool marks[MAX_ENTRIES])
{
    size_t kept = 0;
    for (size_t i = 0; i < glossary->count; i++)
        if (!marks[i])
            glossary->entries[kept++] = glossary->entries[i];
    glossary->count = kept;
}

static bool is_about(const kkb_entry *entry, kkb_slice symbol)
{
    return kkb_slices_equal(entry->head.symbol, symbol) || is_member(entry, symbol);
}

void kkb_forget(kkb_glossary *glossary, kkb_slice symbol)
{
    bool marks[MAX_ENTRIES] = {0};
    bool is_known = false;
    for (size_t i = 0; i < glossary->count; i++)
        is_known |= is_about(&glossary->entries[i], symbol);
    if (!is_known)
        return;
    mark_dependent(marks, glossary, symbol);
    for (size_t i = 0; i < glossary->count; i++)
        marks[i] |= is_about(&glossary->entries[i], symbol);
    drop_marked(glossary, marks);
}

void kkb_expire(kkb_glossary *glossary, kkb_reach reach, size_t depth)
{
    bool marks[MAX_ENTRIES] = {0};
    for (size_t i = 0; i < glossary->count; i++)
        marks[i] = glossary->entries[i].reach <= reach && glossary->entries[i].depth >= depth;
    drop_marked(glossary, marks);
}

/* "Set x(i) = 0" gives one value, and not a function. */
static bool has_parameters(const kkb_entry *entry)
{
    const kkb_use *head = &entry->head;
    bool is_used = false;
    for (size_t i = 0; i < head->arity; i++) {
        is_used |= kkb_stands_in(entry->body, head->arguments[i]);
        for (size_t j = 0; j <= i; j++)
            if (j < i ? kkb_slices_equal(head->arguments[i], head->arguments[j])
                      : !kkb_is_symbol(head->arguments[i]))
                return false;
    }
    return is_used;
}

bool kkb_define(kkb_glossary *glossary, kkb_entry *entry)
{
    const kkb_entry *earlier = kkb_look_up(glossary, &entry->head);
    bool is_piece = earlier && (earlier->is_conditional || entry->is_conditional) &&
                    earlier->paragraph == entry->paragraph && earlier->reach != KKB_SENTENCE;
    kkb_forget(glossary, entry->head.symbol);
    if (!has_parameters(entry))
        entry->head.arity = 0;
    for (size_t i = 0; i < entry->head.arity; i++)
        kkb_forget(glossary, entry->head.arguments[i]);
    if (is_piece || names(entry->body, entry) || kkb_is_asymptotic(entry->body) ||
        entry->body.begin == entry->body.end)
        return false;
    if (glossary->count == MAX_ENTRIES)
        drop_marked(glossary, (const bool[MAX_ENTRIES]){true});
    KKB_PUSH(glossary->entries, glossary->count, *entry);
    return true;
}

/* A parameter, and what is put in for it. */
typedef struct {
    kkb_slice from, to;
} exchange;

/* Whether a sum or the like in the body would capture a symbol of the argument, or binds the
   parameter itself. */
static bool would_capture(kkb_slice body, exchange e)
{
    for (const kkb_atom *at = body.begin; at < body.end; at++) {
        if (kkb_is(at, body.end, "\\partial"))
            return true;
        kkb_slice bound = {at + 1, at + 1};
        if (kkb_is(at, body.end, "d") && kkb_holds_any(body, "\\int \\frac"))
            bound = (kkb_slice){at + 1, KKB_MIN(at + 3, body.end)};
        if (kkb_is(at, body.end, KKB_BINDERS) && kkb_is(at + 1, body.end, "_")) {
            bound = kkb_inside(at + 2, body.end);
            const kkb_atom *relation = kkb_find(bound, "= \\in \\to");
            bound.end = relation;
        }
        for (const kkb_atom *p = bound.begin; p < bound.end; p++)
            if (kkb_is_plain(p, bound.end) &&
                (kkb_holds_any(e.to, p->text) || kkb_holds_any(e.from, p->text)))
                return true;
    }
    return false;
}

static void put_argument(kkb_atoms *out, kkb_slice argument, bool is_alone, const kkb_atom *like)
{
    bool is_wrapped =
        !is_alone && !kkb_is_symbol(argument) && !kkb_has(argument, "\\cup \\cap \\setminus");
    if (is_wrapped)
        kkb_atoms_put(out, KKB_VALUE_OPEN, like);
    kkb_atoms_append(out, argument);
    if (is_wrapped)
        kkb_atoms_put(out, KKB_VALUE_CLOSE, like);
}

/* In f(x) := x_1 + x_2 or f(g) := g(0), the parameter is no number. */
static bool substitute(kkb_atoms *out, kkb_slice body, const exchange *exchanges, size_t count)
{
    for (const kkb_atom *at = body.begin; at < body.end;) {
        kkb_slice symbol = {at, kkb_symbol_end(at, body.end)};
        const exchange *found = NULL;
        for (const exchange *e = exchanges; e < exchanges + count; e++) {
            kkb_slice stem = {at, kkb_find(symbol, "_ ^ '")};
            if (kkb_slices_equal(symbol, e->from))
                found = e;
            else if (kkb_slices_equal(stem, e->from) ||
                     (!kkb_is(at, body.end, KKB_UPRIGHT) && kkb_stands_in(stem, e->from)))
                return false;
        }
        if (found && kkb_is(symbol.end, body.end, "( [") && !symbol.end->is_factor)
            return false;
        const kkb_atom *next = found                               ? symbol.end
                               : kkb_is(at, body.end, KKB_UPRIGHT) ? kkb_after(at + 1, body.end)
                                                                   : at + 1;
        if (found)
            put_argument(
                out, found->to,
                at > body.begin + 1 && kkb_is(at - 2, at, "_") && kkb_is(next, body.end, "}"), at);
        else
            kkb_atoms_append(out, (kkb_slice){at, next});
        at = next;
    }
    return true;
}

static bool read_number(mpq_t out, kkb_slice run)
{
    kkb_buffer text = {0};
    kkb_error ignored;
    long unit;
    bool is_negative = kkb_is(run.begin, run.end, "-");
    for (const kkb_atom *at = run.begin + is_negative; at < run.end; at++)
        kkb_put(&text, at->text);
    bool is_read =
        kkb_is_number(run) &&
        kkb_scan_decimal(text.data, text.data + text.length) == text.data + text.length &&
        kkb_rational_parse(out, &unit, text.data, text.data + text.length, &ignored) == KKB_OK;
    if (is_read && is_negative)
        mpq_neg(out, out);
    kkb_buffer_clear(&text);
    return is_read;
}

/* After "f(x) := 2x for x < 1", f(3) is something else. */
static bool is_outside(const kkb_entry *entry, kkb_slice argument)
{
    mpq_t x;
    mpq_t end;
    mpq_inits(x, end, NULL);
    bool is = false;
    for (int i = 0; i < 2 && read_number(x, argument); i++)
        is |= read_number(end, entry->ends[i]) &&
              (i ? mpq_cmp(x, end) : mpq_cmp(end, x)) >= (entry->flags & KKB_OPEN_LO << i ? 0 : 1);
    mpq_clears(x, end, NULL);
    return is;
}

bool kkb_body_for(kkb_atoms *out, const kkb_glossary *glossary, const kkb_entry *entry,
                  const kkb_use *use)
{
    exchange exchanges[KKB_MAX_ARITY + 1];
    size_t count = 0;
    for (size_t i = 0; i <= entry->head.arity; i++) {
        exchange e = i < entry->head.arity
                         ? (exchange){entry->head.arguments[i], use->arguments[i]}
                         : (exchange){kkb_index_of(entry), subscript_of(use->symbol)};
        if (e.from.begin == e.from.end || kkb_slices_equal(e.from, e.to))
            continue;
        if ((!i && is_outside(entry, e.to)) || would_capture(entry->body, e) ||
            kkb_hides(glossary, entry->body, e.from))
            return false;
        exchanges[count++] = e;
    }
    return substitute(out, entry->body, exchanges, count);
}
