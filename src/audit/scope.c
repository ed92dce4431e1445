#include "audit/scope.h"

#include <string.h>

#include "base/memory.h"
#include "formula/print.h"
#include "number/rational.h"

enum { LONGEST_UNKNOWN = 60 };

void kkb_put_unknown_text(kkb_buffer *out, const kkb_trial *t, const kkb_node *variable)
{
    const kkb_unknown *unknown = kkb_trial_unknown(t, variable);
    kkb_put(out,
            unknown && strlen(unknown->tex) <= LONGEST_UNKNOWN ? unknown->tex : variable->data);
}

static const char *kind_of(const kkb_node *domain)
{
    const kkb_node *lo = domain->args[1];
    bool is_whole = domain->tag & KKB_INTEGERS;
    bool is_open = domain->tag & KKB_OPEN_LO;
    if (domain->args[2]->op != KKB_OP_INFINITY)
        return NULL;
    if (lo->op == KKB_OP_INFINITY)
        return is_whole ? "integers" : "real";
    if (is_whole)
        return kkb_is_integer(lo, 1) && !is_open ? "positive integers" : NULL;
    return kkb_is_integer(lo, 0) && is_open ? "positive" : NULL;
}

static bool is_partial(const kkb_node *side)
{
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &side, 1);
    bool is = false;
    for (size_t i = 0; i < parts.count; i++) {
        const kkb_node *part = parts.items[i];
        mpq_srcptr q = part->count == 2 ? kkb_number_of(part->args[1]) : NULL;
        bool is_total =
            part->op < KKB_OP_DIV || part->op == KKB_OP_EXP || kkb_is_kink(part) ||
            (part->op == KKB_OP_DIV && q) ||
            (part->op == KKB_OP_POW && q && mpq_sgn(q) > 0 && kkb_rational_is_integer(q));
        is |= part->has_variable && !is_total;
    }
    kkb_nodes_clear(&parts);
    return is;
}

static void put_domains(kkb_buffer *out, const kkb_trial *t, const kkb_nodes *domains)
{
    static const char *const kinds[] = {"real", "positive", "integers", "positive integers", NULL};
    kkb_put(out, domains->count ? "all " : "no variables");
    bool is_first = true;
    for (size_t k = 0; k < KKB_COUNT(kinds); k++) {
        bool starts = true;
        for (size_t i = 0; i < domains->count; i++) {
            const kkb_node *domain = domains->items[i];
            const char *kind = kind_of(domain);
            if (kinds[k] ? !kind || strcmp(kind, kinds[k]) != 0 : kind != NULL)
                continue;
            kkb_put(out, is_first ? "" : starts ? "; " : ", ");
            if (starts && kind)
                kkb_put_format(out, "%s ", kind);
            if (kind)
                kkb_put_unknown_text(out, t, domain->args[0]);
            else
                kkb_put_formula(out, domain, KKB_AS_TEXT);
            is_first = starts = false;
        }
    }
}

static void put_sources(kkb_buffer *out, const kkb_step *step,
                        const struct kkb_masking_notes *notes)
{
    for (size_t i = 0; i < notes->source_count; i++) {
        const kkb_tex_token *source = notes->sources[i];
        kkb_put(out, i                         ? ", "
                     : notes->source_count > 1 ? "; with the definitions at "
                                               : "; with the definition at ");
        if (source->file != step->sign->file)
            kkb_put_format(out, "%s:%d", source->file, source->line);
        else
            kkb_put_format(out, "line %d", source->line);
    }
}

void kkb_put_scope(kkb_buffer *out, const kkb_trial *t, const kkb_nodes *domains)
{
    const struct kkb_masking_notes *notes = &t->reading->masking.notes;
    put_domains(out, t, domains);
    if (domains->count && (is_partial(t->sides[0]) || is_partial(t->sides[1])))
        kkb_put(out, ", where both sides are defined");
    if (notes->has_log && t->step->log_base)
        kkb_put_format(out, "; \\log to base %d", t->step->log_base);
    else if (notes->has_log)
        kkb_put(out, "; \\log to base e");
    put_sources(out, t->step, notes);
}
