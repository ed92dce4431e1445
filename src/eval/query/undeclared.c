#include "eval/query/undeclared.h"

#include <stdint.h>
#include <string.h>

#include "base/map.h"
#include "base/memory.h"
#include "base/text.h"
#include "formula/vocabulary.h"

/* All the mentions of one variable. */
typedef struct {
    const char *name;
    kkb_mention first;
    const kkb_node *word;   /* if it stands nowhere but in this one */
    kkb_sequel least, most; /* of its words, or else of itself */
    bool is_inside, loses_index;
    unsigned shapes;
} usage;

static void include(usage *u, const kkb_mention *m)
{
    if (!u->first.variable) {
        u->first = *m;
        u->word = m->word;
        u->least = m->sequel;
    }
    u->word = u->word == m->word ? u->word : NULL;
    u->least = KKB_MIN(u->least, m->sequel);
    u->most = KKB_MAX(u->most, m->sequel);
    u->is_inside |= m->is_inside;
    u->loses_index |= m->loses_index;
    u->shapes |= m->shape;
}

static usage usage_of(const kkb_query *query, const kkb_node *variable)
{
    usage u = {variable->data, .first.span = query->chain.sides[0].span};
    for (size_t i = 0; i <= query->chain.count; i++) {
        const kkb_mentions *mentions =
            i < query->chain.count ? &query->chain.sides[i].mentions : &query->in_domains.mentions;
        for (size_t j = 0; j < mentions->count; j++)
            if (mentions->items[j].variable == variable)
                include(&u, &mentions->items[j]);
    }
    return u;
}

#define REFUSE(error, u, ...)                                                                      \
    KKB_FAIL_AT(error, (u)->first.span, (u)->first.span.begin, __VA_ARGS__)

static bool occurs_from(const kkb_query *query, size_t side, const kkb_node *variable)
{
    for (size_t i = side; i < query->chain.count; i++)
        if (kkb_depends_on(query->chain.sides[i].value, variable))
            return true;
    for (size_t i = 0; i < query->domains.count; i++)
        for (int end = 1; end <= 2; end++)
            if (kkb_depends_on(query->domains.items[i]->args[end], variable))
                return true;
    return false;
}

/* Whether the name is a_3 or a_m, beside the user's own definition of a_n. */
static bool is_instance_of(const char *name, const kkb_definition *d)
{
    const char *script = strchr(d->name, '_');
    for (size_t i = 0; script && !d->is_catalog && i < d->parameters.count; i++)
        if (strcmp(script + 1, d->parameters.items[i]->data) == 0)
            return strncmp(name, d->name, (size_t)(script + 1 - d->name)) == 0;
    return false;
}

/* A definition or constant that the name is, or is made from: f in f_3 and f'. */
static const char *namesake_of(const kkb_query *query, const char *name)
{
    const kkb_definitions *definitions = query->scope.definitions;
    for (size_t i = 0; i < definitions->count; i++) {
        const kkb_definition *d = definitions->items[i];
        size_t length = strlen(d->name);
        if (kkb_are_one_letter(name, d->name) || is_instance_of(name, d) ||
            (strncmp(name, d->name, length) == 0 &&
             (!name[length] || (name[length] == '_' && d->parameters.count))))
            return d->name;
    }
    const kkb_builtin *builtin = kkb_builtin_named(name);
    return builtin ? builtin->name : NULL;
}

/* What other programs and papers call their constants. */
static bool looks_constant(const char *name, kkb_signs relation)
{
    return strcmp(name, "Pi") == 0 ||
           (relation == KKB_ZERO && (strcmp(name, "i") == 0 || strcmp(name, "E") == 0));
}

bool kkb_starts_with_label(const kkb_query *query)
{
    const kkb_node *name = query->chain.sides[0].read;
    return query->chain.count > 2 && query->chain.relations[0] == KKB_ZERO &&
           name->op == KKB_OP_VARIABLE && kkb_nodes_find(&query->undeclared, name) >= 0 &&
           !occurs_from(query, 1, name) && !namesake_of(query, name->data) &&
           !looks_constant(name->data, KKB_ANY_SIGN);
}

/* Of the letters in its word, those that occur nowhere else. The constant e is no evidence of a
   product either. A name in an upright font counts in full. */
static size_t letters_tied(const kkb_query *query, const usage *u)
{
    if (!u->word || u->word == u->first.variable)
        return u->word ? SIZE_MAX : 0;
    size_t count = strchr(u->word->data, 'e') != NULL;
    for (size_t i = 0; i < query->undeclared.count; i++)
        count += usage_of(query, query->undeclared.items[i]).word == u->word;
    return count;
}

static kkb_status refuse_function(const usage *u, kkb_error *error)
{
    return REFUSE(error, u,
                  "%s stands only before a bracket, but no function of that name is known; "
                  "define it with -D, or for a product write %s*(...)",
                  u->name, u->name);
}

/* A calculator's subscript takes in all that follows, as in x_1x_2, p_jw_j, x1x2 and x_iy. */
static bool may_be_two(const kkb_query *query, const char *name)
{
    for (const char *c = name + 1; *c; c++) {
        if (kkb_is_letter(*c) &&
            (kkb_is_digit(c[-1]) || (c[1] == '_' && c[-1] != '_' &&
                                     memchr(name, '_', (size_t)(c - name)) && strlen(c) <= 4)))
            return true;
    }
    for (size_t i = 0; i < query->variables.count; i++) {
        const char *other = query->variables.items[i]->data;
        size_t length = strlen(other);
        if (strchr(other, '_') && strncmp(name, other, length) == 0 && kkb_is_letter(name[length]))
            return true;
    }
    return false;
}

static kkb_status refuse_misread(const kkb_query *query, const usage *u, kkb_error *error)
{
    size_t tied = letters_tied(query, u);
    if ((tied > 1 && u->least >= KKB_THEN_FACTOR && u->most != KKB_THEN_POWER_AND_BRACKET) ||
        (tied && u->least == KKB_THEN_ARGUMENT))
        return REFUSE(error, u,
                      "%s is no function or keyword that is known here; define it with -D, or for "
                      "a product write * after it",
                      (const char *)u->word->data);
    if (!u->is_inside && u->least >= KKB_THEN_POWER_AND_BRACKET && u->most >= KKB_THEN_BRACKET)
        return refuse_function(u, error);
    if (u->first.is_bare && may_be_two(query, u->name))
        return REFUSE(error, u,
                      "%s is one name or a product: put a blank or * between the factors, or give "
                      "the name a domain with --over",
                      u->name);
    if (u->loses_index)
        return REFUSE(error, u,
                      "%s would stay the same while its index varies; define it as a function of "
                      "the index with -D, or give it a domain with --over",
                      u->name);
    return KKB_OK;
}

static const kkb_node *variable_named(const kkb_query *query, const char *name)
{
    const kkb_node *variable = kkb_variable(query->scope.graph, name, 0);
    return kkb_nodes_find(&query->scope.variables, variable) >= 0 ? variable : NULL;
}

/* A declared variable whose name has its other meaning inside the user's own definitions. */
static const kkb_node *hidden_in(const kkb_query *query, kkb_map *seen, const kkb_node *node)
{
    if (kkb_map_get(seen, node))
        return NULL;
    kkb_map_set(seen, node, node);
    const kkb_definition *d = node->op == KKB_OP_CALL ? node->data : NULL;
    const kkb_node *found = NULL;
    if (node->op == KKB_OP_E || node->op == KKB_OP_PI)
        return variable_named(query, kkb_builtin_for(node->op)->name);
    if (d && !d->is_catalog && !(found = variable_named(query, d->name)))
        found = hidden_in(query, seen, d->read);
    for (int i = 0; i < node->count && !found; i++)
        found = hidden_in(query, seen, node->args[i]);
    return found;
}

static const kkb_node *first_hidden(const kkb_query *query, bool is_claim)
{
    kkb_map seen = {0};
    const kkb_node *found = NULL;
    for (size_t i = 0; i < query->over.count && !found; i++)
        found = hidden_in(query, &seen, query->over.items[i]);
    for (size_t i = 0; i < query->chain.count && !found && is_claim; i++)
        found = hidden_in(query, &seen, query->chain.sides[i].read);
    kkb_map_clear(&seen);
    return found;
}

kkb_status kkb_refuse_second_meanings(const kkb_query *query, bool is_claim, kkb_error *error)
{
    const kkb_formula *first = query->chain.sides;
    const kkb_node *twice = NULL;
    if (is_claim && kkb_nodes_find(&query->variables, first->local) >= 0)
        twice = first->local;
    if (is_claim && kkb_nodes_find(&query->variables, first->heading) >= 0)
        twice = first->heading;
    if (!twice && query->scope.variables.count)
        twice = first_hidden(query, is_claim);
    if (!twice)
        return KKB_OK;
    return KKB_FAIL_AT(error, first->span, first->span.begin,
                       "%s is a variable in one part of this, and has a definition in another; "
                       "rename one, or define it with -D",
                       (const char *)twice->data);
}

kkb_status kkb_refuse_misread_names(const kkb_query *query, kkb_error *error)
{
    for (size_t i = 0; i < query->undeclared.count; i++) {
        usage u = usage_of(query, query->undeclared.items[i]);
        KKB_TRY(refuse_misread(query, &u, error));
    }
    const usage pi = usage_of(query, kkb_variable(query->scope.graph, "pi", 0));
    if (pi.least >= KKB_THEN_BRACKET && pi.most == KKB_THEN_ARGUMENT)
        return refuse_function(&pi, error);
    for (size_t i = 0; i < query->variables.count; i++) {
        usage u = usage_of(query, query->variables.items[i]);
        if (u.shapes == (KKB_USUAL_SHAPE | KKB_VARIANT_SHAPE))
            return REFUSE(error, &u,
                          "%s is written in two shapes, which may be one variable or two; use one "
                          "shape, or another letter",
                          u.name);
    }
    return KKB_OK;
}

static const char *index_of(const kkb_query *query, const kkb_node *variable)
{
    for (size_t i = 0; i < query->variables.count; i++)
        if (kkb_is_indexed_by(variable, query->variables.items[i]))
            return query->variables.items[i]->data;
    return NULL;
}

static const char *idle_domain(const kkb_query *query)
{
    for (size_t i = 0; i < query->domains.count; i++) {
        const kkb_node *variable = query->domains.items[i]->args[0];
        if (!occurs_from(query, 0, variable))
            return variable->data;
    }
    return NULL;
}

/* Two small letters are an everyday product. */
static bool is_word(const kkb_query *query, const usage *u)
{
    if (!u->word || letters_tied(query, u) < 2)
        return false;
    const char *word = u->word->data;
    return u->word == u->first.variable || strlen(word) > 2 || kkb_to_lower(word[1]) != word[1];
}

/* As in \Delta t. */
static bool may_be_operator(const usage *u)
{
    return u->least >= KKB_THEN_FACTOR &&
           (strcmp(u->name, "Delta") == 0 || strcmp(u->name, "Sigma") == 0);
}

static kkb_status refuse_doubtful(const kkb_query *query, const kkb_node *variable,
                                  kkb_signs relation, kkb_error *error)
{
    static const char fails[] = "the claim does not hold for every value of";
    const usage u = usage_of(query, variable);
    const char *other = namesake_of(query, u.name);
    if (other)
        return REFUSE(error, &u,
                      "%s %s, which here is a variable and has nothing to do with the value of %s; "
                      "pass that as an argument, or give the variable a domain with --over",
                      fails, u.name, other);
    if (kkb_nodes_find(&query->unlimited, variable) < 0)
        return KKB_OK;
    if ((other = index_of(query, variable)))
        return REFUSE(
            error, &u,
            "%s %s, and nothing says how that depends on %s; define it with -D '%s = "
            "...', give it a domain with --over, or write harmonic(%s) for a harmonic number",
            fails, u.name, other, u.name, other);
    if (kkb_function_named(u.name) && u.least >= KKB_THEN_POWER_AND_BRACKET)
        return REFUSE(error, &u,
                      "%s %s, which is a variable here; for the function, write %s(...)^2", fails,
                      u.name, u.name);
    if (is_word(query, &u) || may_be_operator(&u))
        return REFUSE(error, &u, "%s %s; define it with -D, or give it a domain with --over", fails,
                      u.word ? (const char *)u.word->data : u.name);
    if (looks_constant(u.name, relation))
        return REFUSE(error, &u,
                      "%s %s, which is a real variable here; the constants are pi and e, and a "
                      "variable gets its domain with --over",
                      fails, u.name);
    if ((other = idle_domain(query)))
        return REFUSE(error, &u,
                      "%s %s, which has no domain, while %s has one and is not used; check the "
                      "spelling",
                      fails, u.name, other);
    return KKB_OK;
}

kkb_status kkb_refuse_doubtful_names(const kkb_query *query, size_t link, kkb_error *error)
{
    const kkb_node *left = kkb_chain_side(&query->chain, link, false)->value;
    const kkb_node *right = kkb_chain_side(&query->chain, link, true)->value;
    for (size_t i = 0; i < query->undeclared.count; i++) {
        const kkb_node *variable = query->undeclared.items[i];
        if (kkb_depends_on(left, variable) || kkb_depends_on(right, variable) ||
            occurs_from(query, query->chain.count, variable))
            KKB_TRY(refuse_doubtful(query, variable, query->chain.relations[link], error));
    }
    return KKB_OK;
}
