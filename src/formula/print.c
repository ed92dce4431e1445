#include "formula/print.h"

#include <string.h>

#include "base/limits.h"
#include "formula/vocabulary.h"
#include "number/rational.h"

/* An OPERATOR, such as \sum, takes in the factors that follow it. */
typedef enum { SUM, OPERATOR, PRODUCT, SIGNED, POWER, ATOM, BRACKETED } level;

typedef struct {
    kkb_buffer *out;
    kkb_notation notation;
    bool latex;
    size_t last_byte; /* printing stops past it */
} printer;

static void print(const printer *p, const kkb_node *node);

static void put(const printer *p, const char *text, const char *latex)
{
    if (p->notation != KKB_AS_COMPACT_TEXT) {
        kkb_put(p->out, p->latex ? latex : text);
        return;
    }
    for (; *text; text++)
        if (*text != ' ')
            kkb_put_char(p->out, *text);
}

static bool is_function(const kkb_node *node, const char *name)
{
    return node->op == KKB_OP_FUNCTION && !node->tag && node->data == kkb_function_named(name);
}

static level level_of(const printer *p, const kkb_node *node)
{
    switch (node->op) {
    case KKB_OP_ADD:
    case KKB_OP_SUB: return SUM;
    case KKB_OP_MUL: return PRODUCT;
    case KKB_OP_DIV: return p->latex ? POWER : PRODUCT;
    case KKB_OP_NEG: return SIGNED;
    case KKB_OP_POW: return POWER;
    case KKB_OP_NUMBER:
        if (kkb_rational_places(node->data) < 0)
            return PRODUCT;
        return mpq_sgn(kkb_number_of(node)) < 0 ? SIGNED : ATOM;
    case KKB_OP_LOG:
    case KKB_OP_LOG_BASE: /* a power after it may be read as the argument's */
        return p->latex && node->args[0]->count ? POWER : ATOM;
    case KKB_OP_SUM:
    case KKB_OP_PRODUCT:
    case KKB_OP_INTEGRAL:
    case KKB_OP_LIMIT: return p->latex ? OPERATOR : ATOM;
    case KKB_OP_FUNCTION: return is_function(node, "factorial") ? POWER : ATOM;
    case KKB_OP_CALL: /* a symbol may have a superscript of its own */
        return p->notation == KKB_AS_SYMBOLS ? POWER : ATOM;
    default: return ATOM;
    }
}

static void print_between(const printer *p, const kkb_node *node, const char *before,
                          const char *after)
{
    kkb_put(p->out, before);
    print(p, node);
    kkb_put(p->out, after);
}

/* In brackets unless it binds at least as tightly as `least`. */
static void print_operand(const printer *p, const kkb_node *node, level least)
{
    if (level_of(p, node) >= least)
        print(p, node);
    else
        print_between(p, node, p->latex ? "\\left(" : "(", p->latex ? "\\right)" : ")");
}

static void put_upright(const printer *p, const char *font, const char *name)
{
    kkb_put_format(p->out, "\\%s{", font);
    for (; *name; name++)
        kkb_put_format(p->out, "%s%c", *name == '_' ? "\\" : "", *name);
    kkb_put_char(p->out, '}');
}

static bool is_greek(const char *name)
{
    const char *greek = kkb_greek_named(name);
    return greek && strcmp(greek, name) == 0;
}

static void print_variable(const printer *p, const char *name)
{
    char stem[KKB_MAX_NAME + 1] = {0};
    size_t length = strcspn(name, "_");
    const char *subscript = name[length] ? name + length + 1 : NULL;
    memcpy(stem, name, length);
    if (!p->latex) {
        kkb_put(p->out, name);
    } else if ((length > 1 && !is_greek(stem)) ||
               (subscript && (!*subscript || strchr(subscript, '_')))) {
        put_upright(p, "mathit", name);
    } else {
        kkb_put_format(p->out, "%s%s", length > 1 ? "\\" : "", stem);
        if (subscript)
            kkb_put_format(p->out, "_{%s%s}", is_greek(subscript) ? "\\" : "", subscript);
    }
}

static void print_name(const printer *p, const char *name, const char *command)
{
    if (p->latex && !command)
        put_upright(p, "operatorname", name);
    else
        kkb_put(p->out, p->latex ? command : name);
}

static void print_arguments(const printer *p, const kkb_node *const *args, int count)
{
    int height = 0;
    for (int i = 0; i < count; i++)
        height = args[i]->height > height ? args[i]->height : height;
    put(p, "(", height > 1 ? "\\left(" : "(");
    for (int i = 0; i < count; i++) {
        put(p, i ? ", " : "", i ? ", " : "");
        print(p, args[i]);
    }
    put(p, ")", height > 1 ? "\\right)" : ")");
}

static void print_function(const printer *p, const kkb_node *node)
{
    const kkb_builtin *f = kkb_builtin_for(node->op);
    print_name(p, f->name, f->latex);
    if (node->count)
        print_arguments(p, node->args, node->count);
}

/* In compact text, n! before = would read as "not equal". */
static void print_special(const printer *p, const kkb_node *node)
{
    const kkb_function *row = node->data;
    if (is_function(node, "factorial") && p->notation != KKB_AS_COMPACT_TEXT) {
        const kkb_node *x = node->args[0];
        print_operand(p, x, x->count ? BRACKETED : ATOM);
        kkb_put_char(p->out, '!');
    } else if (is_function(node, "binomial") && p->latex) {
        print_between(p, node->args[0], "\\binom{", "}");
        print_between(p, node->args[1], "{", "}");
    } else {
        print_name(p, row->name, row->latex);
        kkb_put_repeated(p->out, '\'', (size_t)node->tag);
        print_arguments(p, node->args, node->count);
    }
}

static void print_approach(const printer *p, const kkb_node *limit)
{
    const kkb_node *const *domain = limit->args[1]->args;
    print(p, domain[0]);
    put(p, " -> ", " \\to ");
    const kkb_node *place = domain[1];
    bool shows_side = place->op >= KKB_OP_NEG && place->op <= KKB_OP_SUB &&
                      kkb_is_integer(place->args[place->count - 1], 0); /* as in 1 - 0 */
    print_operand(p, place, limit->tag ? SIGNED : shows_side ? BRACKETED : SUM);
    if (limit->tag)
        put(p, limit->tag > 0 ? "+" : "-", limit->tag > 0 ? "^{+}" : "^{-}");
}

static void print_text_binder(const printer *p, const kkb_node *node)
{
    const kkb_node *const *domain = node->args[1]->args;
    kkb_put(p->out, kkb_builtin_for(node->op)->name);
    print_between(p, node->args[0], "(", "");
    put(p, ", ", "");
    if (node->op == KKB_OP_LIMIT) {
        print_approach(p, node);
    } else {
        print_between(p, domain[0], "", "=");
        print_between(p, domain[1], "", "..");
        print(p, domain[2]);
    }
    kkb_put_char(p->out, ')');
}

static void print_latex_binder(const printer *p, const kkb_node *node)
{
    const kkb_node *const *domain = node->args[1]->args;
    kkb_put_format(p->out, "%s_{", kkb_builtin_for(node->op)->latex);
    if (node->op == KKB_OP_LIMIT) {
        print_approach(p, node);
    } else {
        if (node->op != KKB_OP_INTEGRAL)
            print_between(p, domain[0], "", "=");
        print_between(p, domain[1], "", "}^{");
        print(p, domain[2]);
    }
    kkb_put(p->out, "} ");
    print_operand(p, node->args[0], OPERATOR);
    if (node->op == KKB_OP_INTEGRAL)
        print_between(p, domain[0], " \\,\\mathrm{d}", "");
}

static void print_call(const printer *p, const kkb_node *node)
{
    const kkb_definition *callee = node->data;
    const char *symbol = p->notation == KKB_AS_SYMBOLS && !node->tag ? callee->symbol : NULL;
    bool plain = true;
    for (int i = 0; i < node->count; i++)
        plain &= node->args[i] == callee->parameters.items[i];
    /* A symbol such as k_m names its own arguments, so it cannot take others. */
    print_name(p, callee->name, plain ? symbol : NULL);
    kkb_put_repeated(p->out, '\'', (size_t)node->tag);
    if (node->count && !(plain && symbol))
        print_arguments(p, node->args, node->count);
}

static void print_relation(const printer *p, kkb_signs relation)
{
    static const char *const text[] = {"", " < ", " = ", " <= ", " > ", " != ", " >= ", "", " ~ "};
    static const char *const latex[] = {"",       " < ",    " = ", " \\le ",    " > ",
                                        " \\ne ", " \\ge ", "",    " \\approx "};
    put(p, text[relation], latex[relation]);
}

static void print_condition(const printer *p, const kkb_node *choice)
{
    const kkb_node *s = choice->args[0];
    bool is_difference = choice->op == KKB_OP_IF && s->op == KKB_OP_SUB;
    print(p, is_difference ? s->args[0] : s);
    print_relation(p, (kkb_signs)choice->tag);
    if (is_difference || choice->op == KKB_OP_CHOICE)
        print(p, is_difference ? s->args[1] : choice->args[1]);
    else
        kkb_put_char(p->out, '0');
}

static void print_choice(const printer *p, const kkb_node *node)
{
    print_name(p, "if", NULL);
    put(p, "(", "\\left(");
    print_condition(p, node);
    for (int i = node->count - 2; i < node->count; i++)
        print_between(p, node->args[i], ", ", "");
    put(p, ")", "\\right)");
}

static void print_domain(const printer *p, const kkb_node *node)
{
    print_between(p, node->args[0], "", p->latex ? " \\in " : " in ");
    if (node->tag & KKB_LISTED) {
        print_between(p, node->args[1], p->latex ? "\\{" : "{", p->latex ? ", \\dots" : ", ...");
        if (node->args[2]->op != KKB_OP_INFINITY)
            print_between(p, node->args[2], ", ", "");
        put(p, "}", "\\}");
        return;
    }
    if (node->tag & KKB_INTEGERS)
        kkb_put(p->out, p->latex ? "\\mathrm{integers}\\," : "integers ");
    put(p, "", "\\left");
    print_between(p, node->args[1], node->tag & KKB_OPEN_LO ? "(" : "[", ", ");
    print(p, node->args[2]);
    put(p, "", "\\right");
    kkb_put_char(p->out, node->tag & KKB_OPEN_HI ? ')' : ']');
}

static void print_equation(const printer *p, const kkb_node *node)
{
    print_name(p, "root", NULL);
    put(p, "(", "\\left(");
    print_between(p, node->args[0]->args[0], "", " = ");
    print_between(p, node->args[0]->args[1], "", ", ");
    print(p, node->args[1]);
    put(p, ")", "\\right)");
}

static void print_root(const printer *p, const kkb_node *node)
{
    /* \sqrt[3] would be read back as cbrt. */
    if (node->op == KKB_OP_RADICAL && (!p->latex || kkb_is_integer(node->args[1], 3))) {
        print_function(p, node);
    } else if (!p->latex) {
        print_between(p, node->args[0],
                      node->tag == 2   ? "sqrt("
                      : node->tag == 3 ? "cbrt("
                                       : "rootn(",
                      "");
        kkb_put_format(p->out, node->tag == 2 || node->tag == 3 ? ")" : ", %d)", node->tag);
    } else {
        kkb_put(p->out, "\\sqrt");
        if (node->op == KKB_OP_RADICAL)
            print_between(p, node->args[1], "[{", "}]");
        else if (node->tag != 2)
            kkb_put_format(p->out, "[%d]", node->tag);
        print_between(p, node->args[0], "{", "}");
    }
}

static void print_product(const printer *p, const kkb_node *node)
{
    const kkb_node *y = node->args[1];
    bool coefficient = node->args[0]->op == KKB_OP_NUMBER &&
                       (y->op == KKB_OP_ROOT || y->op == KKB_OP_PI || y->op == KKB_OP_VARIABLE);
    print_operand(p, node->args[0], PRODUCT);
    put(p, node->op == KKB_OP_DIV ? "/" : "*",
        !coefficient               ? " \\cdot "
        : y->op == KKB_OP_VARIABLE ? " "
                                   : "");
    print_operand(p, y, POWER);
}

static bool has_open_end(const kkb_node *node)
{
    return node->op == KKB_OP_SUM || node->op == KKB_OP_PRODUCT || node->op == KKB_OP_LIMIT;
}

/* Errs towards yes. */
static bool shows_variable(const kkb_node *term, const kkb_node *x)
{
    if (has_open_end(term) && term->args[1]->args[0] == x)
        return kkb_depends_on(term->args[1]->args[1], x) ||
               kkb_depends_on(term->args[1]->args[2], x);
    kkb_nodes used = {0};
    bool shows = false;
    kkb_free_variables(&used, term);
    for (size_t i = 0; i < used.count; i++)
        shows |= strcmp(used.items[i]->data, x->data) == 0 || kkb_is_indexed_by(used.items[i], x);
    kkb_nodes_clear(&used);
    return shows;
}

/* Whether a \sum among the terms would seem to take in a later term that holds its variable. */
static bool may_reach(const kkb_node *terms, const kkb_node *later)
{
    for (; terms->binders && later->has_variable; terms = terms->args[0]) {
        bool is_sum = terms->op == KKB_OP_ADD || terms->op == KKB_OP_SUB;
        for (const kkb_node *t = is_sum ? terms->args[1] : terms; has_open_end(t); t = t->args[0])
            if (shows_variable(later, t->args[1]->args[0]))
                return true;
        if (!is_sum)
            break;
    }
    return false;
}

/* The operations that LaTeX writes in a way of its own. */
static bool print_latex(const printer *p, const kkb_node *node)
{
    const kkb_node *x = node->count ? node->args[0] : NULL;
    switch (node->op) {
    case KKB_OP_ABS: print_between(p, x, "\\left|", "\\right|"); break;
    case KKB_OP_FLOOR: print_between(p, x, "\\left\\lfloor ", "\\right\\rfloor "); break;
    case KKB_OP_CEIL: print_between(p, x, "\\left\\lceil ", "\\right\\rceil "); break;
    case KKB_OP_ROUND: print_between(p, x, "\\left\\lfloor ", "\\right\\rceil "); break;
    case KKB_OP_DIV:
        print_between(p, x, "\\frac{", "}");
        print_between(p, node->args[1], "{", "}");
        break;
    case KKB_OP_POW:
        print_operand(p, x, ATOM);
        print_between(p, node->args[1], "^{", "}");
        break;
    case KKB_OP_LOG_BASE:
        print_between(p, node->args[1], "\\log_{", "}");
        print_arguments(p, node->args, 1);
        break;
    case KKB_OP_MIN:
    case KKB_OP_MAX:
        print_between(p, x, node->op == KKB_OP_MIN ? "\\min\\left\\{" : "\\max\\left\\{", ", ");
        print_between(p, node->args[1], "", "\\right\\}");
        break;
    default: return false;
    }
    return true;
}

static void print(const printer *p, const kkb_node *node)
{
    if (p->out->length > p->last_byte || (p->latex && print_latex(p, node)))
        return;
    switch (node->op) {
    case KKB_OP_NUMBER: kkb_put_rational(p->out, node->data); break;
    case KKB_OP_VARIABLE: print_variable(p, node->data); break;
    case KKB_OP_UNDEFINED:
    case KKB_OP_TOO_LARGE: print_name(p, "undefined", NULL); break;
    case KKB_OP_INFINITY:
        put(p, node->tag < 0 ? "-inf" : "inf", node->tag < 0 ? "-\\infty" : "\\infty");
        break;
    case KKB_OP_NEG:
        kkb_put_char(p->out, '-');
        print_operand(p, node->args[0], POWER);
        break;
    case KKB_OP_ADD:
    case KKB_OP_SUB: {
        const char *sign = node->op == KKB_OP_ADD ? " + " : " - ";
        print_operand(p, node->args[0],
                      p->latex && may_reach(node->args[0], node->args[1]) ? PRODUCT : SUM);
        kkb_put(p->out, p->notation == KKB_AS_COMPACT_TEXT ? (char[]){sign[1], 0} : sign);
        print_operand(p, node->args[1], level_of(p, node->args[1]) == SIGNED ? ATOM : OPERATOR);
        break;
    }
    case KKB_OP_MUL:
    case KKB_OP_DIV: print_product(p, node); break;
    case KKB_OP_POW:
        print_operand(p, node->args[0], ATOM);
        kkb_put_char(p->out, '^');
        print_operand(p, node->args[1], ATOM);
        break;
    case KKB_OP_ROOT:
    case KKB_OP_RADICAL: print_root(p, node); break;
    case KKB_OP_IF:
    case KKB_OP_CHOICE: print_choice(p, node); break;
    case KKB_OP_DOMAIN: print_domain(p, node); break;
    case KKB_OP_FUNCTION: print_special(p, node); break;
    case KKB_OP_SUM:
    case KKB_OP_PRODUCT:
    case KKB_OP_INTEGRAL:
    case KKB_OP_LIMIT: (p->latex ? print_latex_binder : print_text_binder)(p, node); break;
    case KKB_OP_CALL: print_call(p, node); break;
    case KKB_OP_SOLVE:
        (node->args[0]->op == KKB_OP_SUB ? print_equation : print_function)(p, node);
        break;
    default: print_function(p, node);
    }
}

static printer printer_for(kkb_buffer *out, kkb_notation notation)
{
    return (printer){out, notation, notation >= KKB_AS_LATEX,
                     out->length + 4UL * KKB_MAX_MAGNITUDE};
}

bool kkb_put_formula(kkb_buffer *out, const kkb_node *node, kkb_notation notation)
{
    printer p = printer_for(out, notation);
    print(&p, node);
    return out->length <= p.last_byte;
}

void kkb_put_pieces(kkb_buffer *out, const kkb_node *node, kkb_notation notation)
{
    printer p = printer_for(out, notation);
    bool has_cases = p.latex && node->op == KKB_OP_IF;
    kkb_put(out, has_cases ? "\\begin{cases} " : "");
    for (; has_cases && node->op == KKB_OP_IF; node = node->args[2]) {
        print_between(&p, node->args[1], "", " & \\text{if } ");
        print_condition(&p, node);
        kkb_put(out, " \\\\ ");
    }
    print(&p, node);
    kkb_put(out, has_cases ? " & \\text{otherwise} \\end{cases}" : "");
}

/* The place of the last digit is part of a claim: 1.50 is not 1.5, nor is 15e2 1500. */
static void print_digits(const printer *p, const kkb_formula *literal)
{
    bool is_scaled = literal->read->op == KKB_OP_MUL;
    long unit = literal->unit - literal->scale;
    size_t begin = p->out->length;
    print(p, is_scaled ? literal->read->args[0] : literal->read);
    if (unit < 0) {
        const char *point = strchr(p->out->data + begin, '.');
        size_t places = point ? strlen(point + 1) : 0;
        kkb_put(p->out, point ? "" : ".");
        kkb_put_repeated(p->out, '0', (size_t)-unit - places);
    } else if (unit > 0) {
        if (strpbrk(p->out->data + begin, "123456789"))
            kkb_buffer_truncate(p->out, p->out->length - (size_t)unit);
        kkb_put_format(p->out, "e%ld", unit);
    }
    if (literal->digits_of)
        put(p, "...", "\\ldots");
    if (is_scaled) {
        put(p, "*", " \\cdot ");
        print(p, literal->read->args[1]);
    }
}

void kkb_put_chain(kkb_buffer *out, const kkb_chain *chain, kkb_notation notation)
{
    printer p = printer_for(out, notation);
    for (size_t i = 0; i < chain->count; i++) {
        const kkb_formula *side = &chain->sides[i];
        bool claims_digits = (i && chain->relations[i - 1] == KKB_APPROXIMATELY) ||
                             (i + 1 < chain->count && chain->relations[i] == KKB_APPROXIMATELY);
        if (i && (side->digits_of < 0 || side[-1].digits_of > 0))
            print_relation(&p, KKB_ZERO);
        else if (i)
            print_relation(&p, chain->relations[i - 1]);
        if (side->is_literal && claims_digits)
            print_digits(&p, side);
        else
            print(&p, side->read);
    }
}

void kkb_put_formulas(kkb_buffer *out, const kkb_nodes *nodes, kkb_notation notation)
{
    for (size_t i = 0; i < nodes->count; i++) {
        kkb_put(out, i ? ", " : "");
        kkb_put_formula(out, nodes->items[i], notation);
    }
}

void kkb_put_signature(kkb_buffer *out, const kkb_definition *definition)
{
    printer p = printer_for(out, KKB_AS_TEXT);
    kkb_put(out, definition->name);
    if (definition->parameters.count)
        print_arguments(&p, definition->parameters.items, (int)definition->parameters.count);
}

void kkb_put_source(kkb_buffer *out, const kkb_definition *definition)
{
    if (definition->is_extension)
        kkb_put(out, definition->source ? "extension, " : "extension");
    kkb_put(out, definition->source ? definition->source : "");
}
