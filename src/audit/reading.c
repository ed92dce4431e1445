#include "audit/reading.h"

#include <string.h>

#include "audit/read/symbol.h"
#include "base/memory.h"

bool kkb_is_percentage(kkb_slice side)
{
    return side.begin < side.end && kkb_is(side.end - 1, side.end, "\\%") &&
           kkb_is_number((kkb_slice){side.begin, side.end - 1});
}

void kkb_put_with_base(kkb_buffer *out, const char *text, int base)
{
    for (const char *mark; (mark = strstr(text, KKB_LOG_BASE));
         text = mark + strlen(KKB_LOG_BASE)) {
        kkb_put_bytes(out, text, (size_t)(mark - text));
        if (base)
            kkb_put_format(out, "_{%d}", base);
    }
    kkb_put(out, text);
}

/* NULL if it cannot be read. */
static char *masked(kkb_reading *reading, kkb_slice run, const kkb_glossary *glossary,
                    const kkb_scope *scope)
{
    kkb_buffer text = {0};
    if (!kkb_mask(&text, &reading->masking, run, glossary, scope))
        kkb_buffer_clear(&text);
    return text.data;
}

static void add_range(kkb_reading *out, const kkb_range_text *given, const kkb_glossary *glossary,
                      const kkb_scope *scope)
{
    const struct kkb_masking_notes notes = out->masking.notes;
    kkb_masked_range range = {masked(out, given->symbol, glossary, scope), .flags = given->flags,
                              .is_literal = given->is_literal};
    for (int i = 0; i < 2; i++) {
        if (given->ends[i].begin == given->ends[i].end)
            continue;
        range.ends[i] = masked(out, given->ends[i], glossary, scope);
        out->is_quantified &= range.ends[i] != NULL;
    }
    out->is_quantified &= range.name && out->masking.notes.is_stale == notes.is_stale;
    /* "For all c > 5" gives a new meaning to a c of the user's sheet. */
    bool is_rebound = out->is_quantified && strstr(range.name, KKB_IDENTITY);
    out->masking.notes.reliance = is_rebound ? KKB_UNCERTAIN : notes.reliance;
    out->masking.notes.has_call = notes.has_call;
    KKB_PUSH(out->ranges, out->range_count, range);
}

/* Against 63\%, the other side is taken times 100, so that the digits stay as they are printed. */
static bool put_side(kkb_buffer *text, kkb_reading *out, const kkb_step *step, kkb_slice side,
                     const kkb_glossary *glossary, const kkb_scope *scope)
{
    bool is_scaled = step->is_percentage && !kkb_is_percentage(side);
    side.end -= step->is_percentage && !is_scaled;
    kkb_put(text, is_scaled ? "100 \\cdot (" : "");
    bool is_read = kkb_mask(text, &out->masking, side, glossary, scope);
    kkb_put(text, is_scaled ? ")" : "");
    return is_read;
}

bool kkb_read_step(kkb_reading *out, const kkb_step *step, const kkb_bounds *bounds,
                   const kkb_glossary *glossary, const kkb_scope *scope)
{
    kkb_buffer text = {0};
    const char *sign = step->chain->sides[step->link].sign.text;
    bool is_read =
        put_side(&text, out, step, kkb_side_of(step->chain, step->link - 1), glossary, scope);
    kkb_put_format(&text, " %s ", kkb_is_among(sign, "\\coloneqq \\eqqcolon") ? "=" : sign);
    if (!is_read ||
        !put_side(&text, out, step, kkb_side_of(step->chain, step->link), glossary, scope)) {
        kkb_buffer_clear(&text);
        return false;
    }
    out->claim = text.data;
    out->is_quantified = bounds && bounds->is_quantified;
    for (size_t i = 0; bounds && i < bounds->count; i++)
        add_range(out, &bounds->ranges[i], glossary, scope);
    return true;
}

bool kkb_read_body(kkb_reading *out, const kkb_entry *entry, const kkb_glossary *glossary,
                   const kkb_scope *scope)
{
    out->claim = masked(out, entry->body, glossary, scope);
    return out->claim && kkb_is_formula(out->claim, &out->masking, scope);
}
