/* Sums, products, integrals, limits, optima and derivatives. One whose operand holds an unknown
   that varies with it, such as \sum_j p_j, is itself an unknown. */
#include "audit/read/masker.h"
#include "audit/read/symbol.h"

#define FOREIGN                                                                                    \
    "\\Pr \\det \\deg \\dim \\gcd \\ker \\arg \\nabla \\partial \\limsup \\liminf \\iint \\oint "  \
    "\\# \\Re \\Im"

/* Past the d of a differential, or `at` if there is none. */
static const kkb_atom *after_d(const kkb_atom *at, const kkb_atom *end)
{
    if (kkb_is(at, end, "d \\partial"))
        return at + 1;
    bool is_upright = at < end && (at->kind == KKB_TEX_TEXT || kkb_is(at, end, KKB_UPRIGHT));
    const kkb_atom *group = at + kkb_is(at, end, KKB_UPRIGHT);
    kkb_slice inside = is_upright ? kkb_inside(group, end) : (kkb_slice){at, at};
    return kkb_slice_length(inside) == 1 && kkb_is_among(inside.begin->text, "d") ? inside.end + 1
                                                                                  : at;
}

/* \frac{d...}{dx} */
static bool is_derivative(const kkb_atom *at, const kkb_atom *end)
{
    if (!kkb_is(at, end, "\\frac"))
        return false;
    kkb_slice above = kkb_inside(at + 1, end);
    kkb_slice below = kkb_inside(kkb_after(at + 1, end), end);
    const kkb_atom *variable = after_d(below.begin, below.end);
    return after_d(above.begin, above.end) > above.begin && variable > below.begin &&
           kkb_symbol_end(variable, below.end) > variable && !kkb_has(below, "+ -");
}

bool kkb_starts_operator(const kkb_atom *at, const kkb_atom *end)
{
    if (kkb_is(at, end, "\\min \\max"))
        return kkb_is(at + 1, end, "_");
    return kkb_is(at, end, KKB_BINDERS " " FOREIGN) || is_derivative(at, end);
}

const kkb_atom *kkb_term_end(const kkb_atom *at, const kkb_atom *end)
{
    bool is_in_bars = false;
    bool may_be_signed = true;
    for (; at < end && (is_in_bars || may_be_signed || !kkb_is(at, end, "+ - , \\over"));
         at = kkb_after(at, end)) {
        is_in_bars ^= kkb_is(at, end, "| \\|");
        may_be_signed = kkb_is(at, end, "\\cdot \\times /");
    }
    return at;
}

/* The symbol that k = 1, 0 \le k \le n or x \to 0 binds. */
static kkb_slice variable_of(kkb_slice script)
{
    const kkb_atom *at = script.begin;
    const kkb_atom *first = kkb_find(script, "\\le <");
    if (first < script.end && (kkb_has((kkb_slice){first + 1, script.end}, "\\le <") ||
                               kkb_is_number((kkb_slice){at, first})))
        at = first + 1;
    return (kkb_slice){at, kkb_symbol_end(at, script.end)};
}

static bool script(kkb_masker *m, kkb_slice inside, const kkb_binding *binding)
{
    const kkb_binding *outer = m->bound;
    const kkb_atom *sign =
        kkb_slice_length(inside) > 4 ? inside.end - 4 : inside.end; /* of 0^{+} */
    bool has_side = kkb_is(sign, inside.end, "^") && kkb_is(sign + 2, inside.end, "+ -");
    m->bound = binding;
    kkb_put(m->out, "{");
    bool is_read =
        kkb_mask_run(m, (kkb_slice){inside.begin, has_side ? sign : inside.end},
                     "= < > \\le \\ge \\in \\to \\downarrow \\uparrow , \\infty [ ( \\{");
    kkb_put_format(m->out, "%s%s}", has_side ? "^" : "", has_side ? sign[2].text : "");
    m->bound = outer;
    return is_read;
}

/* `operand` ends before a differential. */
static bool binder(kkb_masker *m, const kkb_atom *at, kkb_slice operand, kkb_slice variable)
{
    const kkb_binding binding = {variable, m->bound};
    if (variable.begin == variable.end || kkb_hides(m->glossary, operand, variable))
        return false;
    kkb_put_format(m->out, " %s", at->text);
    for (const kkb_atom *p = at + 1; p < operand.begin; p = kkb_after(p + 1, operand.begin)) {
        kkb_slice inside = kkb_inside(p + 1, operand.begin);
        kkb_put(m->out, p->text);
        if (!script(m, inside,
                    kkb_has_relation(inside) || kkb_has(inside, "\\downarrow \\uparrow")
                        ? &binding
                        : m->bound))
            return false;
    }
    m->bound = &binding;
    kkb_put(m->out, kkb_is(at, operand.end, "\\int") ? " (" : " [");
    bool is_read = operand.begin == operand.end || kkb_mask_run(m, operand, "");
    kkb_put(m->out, operand.begin == operand.end ? "1" : "");
    kkb_put(m->out, kkb_is(at, operand.end, "\\int") ? ") \\mathrm{d}" : "]");
    m->bound = binding.outer;
    return is_read && (!kkb_is(at, operand.end, "\\int") || kkb_put_variable(m, variable, false));
}

/* An integral ends with its differential. */
static bool integral(kkb_masker *m, kkb_slice *whole, const kkb_atom *operand, const kkb_atom *end)
{
    for (const kkb_atom *at = operand; at < end && !kkb_is(at, end, "\\int");
         at = kkb_after(at, end)) {
        const kkb_atom *x = after_d(at, end);
        if (x > at && kkb_is_plain(x, end)) {
            whole->end = kkb_symbol_end(x, end);
            if (kkb_is(whole->end, end, "(")) { /* dF(x) */
                whole->end = kkb_after(whole->end, end);
                return false;
            }
            return binder(m, whole->begin, (kkb_slice){operand, at}, (kkb_slice){x, whole->end});
        }
    }
    whole->end = end;
    return false;
}

/* The other unknowns are taken for constants, which the author may not mean. */
static bool derivative(kkb_masker *m, kkb_slice whole)
{
    const kkb_atom *second = kkb_after(whole.begin + 1, whole.end);
    kkb_slice above = kkb_inside(whole.begin + 1, whole.end);
    kkb_slice below = kkb_inside(second, whole.end);
    kkb_slice x = {after_d(below.begin, below.end), below.end};
    kkb_slice operand = {after_d(above.begin, above.end), above.end};
    if (operand.begin == operand.end)
        operand = (kkb_slice){kkb_after(second, whole.end), whole.end};
    else if (kkb_after(second, whole.end) < whole.end)
        return false;
    if (!kkb_is_symbol(x) || kkb_is_bound(m, x) || !kkb_stands_in(operand, x))
        return false;
    const kkb_binding binding = {x, m->bound};
    size_t before = m->masking->count + 1;
    m->bound = &binding;
    kkb_put(m->out, " \\operatorname{diff}(");
    bool is_read = kkb_mask_run(m, operand, "");
    m->bound = binding.outer;
    kkb_put(m->out, ",");
    is_read = is_read && kkb_put_variable(m, x, false);
    kkb_put(m->out, ")");
    if (m->masking->count > before)
        kkb_lower_reliance(m, KKB_DELICATE);
    kkb_use use = {x, x, .arity = 0};
    return is_read && !kkb_look_up(m->glossary, &use);
}

/* In \sum_j a_j + b_j, the author's sum may take in more than its first term. */
static const kkb_atom *last_term_with(kkb_slice variable, const kkb_atom *at, const kkb_atom *end)
{
    const kkb_atom *last = at;
    while (kkb_is(at, end, "+ -")) {
        kkb_slice term = {at + 1, kkb_term_end(at + 1, end)};
        bool is_own = kkb_holds_any(term, KKB_BINDERS);
        at = term.end;
        last = !is_own && kkb_stands_in(term, variable) ? at : last;
    }
    return last;
}

bool kkb_mask_operator(kkb_masker *m, kkb_slice *run)
{
    const kkb_atom *at = run->begin;
    const kkb_atom *operand = kkb_scripts_end(at + 1, run->end);
    kkb_slice whole = {at, kkb_term_end(operand, run->end)};
    kkb_savepoint start = kkb_save(m);
    bool is_read = false;
    kkb_put(m->out, " \\operatorname{" KKB_IDENTITY "}(");
    if (kkb_is(at, run->end, "\\int")) {
        is_read = integral(m, &whole, operand, run->end);
    } else if (kkb_is(at, run->end, "\\frac")) {
        is_read = derivative(m, whole);
    } else if (kkb_is(at, run->end, FOREIGN)) {
        if (kkb_is(operand, run->end, "( [ \\{") && !kkb_is(at, run->end, "\\nabla \\partial"))
            whole.end = kkb_after(operand, run->end);
    } else if (kkb_is(at + 1, run->end, "_")) {
        kkb_slice x = variable_of(kkb_inside(at + 2, run->end));
        const kkb_atom *last = last_term_with(x, whole.end, run->end);
        /* \prod_k A / B and \max_x A \cdot B may end before B. */
        is_read = last == whole.end && operand < whole.end &&
                  (kkb_is(at, run->end, "\\sum \\lim") ||
                   !kkb_has((kkb_slice){operand, last}, "/ \\cdot \\times " KKB_BINDERS)) &&
                  binder(m, at, (kkb_slice){operand, whole.end}, x);
        /* \sum_i 2i - 1 may take in the 1. */
        if (is_read && !kkb_is(operand, last, "( [") &&
            kkb_is_number((kkb_slice){last + kkb_is(last, run->end, "+"), run->end}))
            kkb_lower_reliance(m, KKB_UNCERTAIN);
        whole.end = last;
    }
    kkb_put(m->out, ")");
    run->begin = whole.end;
    return (is_read && kkb_parses(m, &start)) || kkb_restore(m, &start) ||
           kkb_put_unknown(m, whole, true);
}
