/* Spellings of numbers and arguments that have a second plausible reading. */
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "formula/parse/parser.h"

void kkb_note_signed_exponent(kkb_parser *p)
{
    const kkb_token *number = &p->lexer.token;
    for (const char *c = number->begin; c < number->end; c++) {
        if (*c != '-' && *c != '+')
            continue;
        const char letter[] = {c[-1], '\0'};
        if (c[-1] == 'e')
            p->scientific = number->begin;
        if (kkb_is_declared(&p->lexer, letter) ||
            kkb_definitions_find(p->lexer.scope->definitions, letter))
            kkb_refuse_scientific(&p->lexer, number->begin);
    }
}

void kkb_note_unequal(kkb_parser *p)
{
    kkb_lexer *lexer = &p->lexer;
    const kkb_token *token = &lexer->token;
    if (token->kind != KKB_TOKEN_RELATION || *token->begin != '!' ||
        token->begin != lexer->previous_end)
        return;
    p->unequal = token->begin;
    if (lexer->is_latex || (token->end < lexer->span.end && kkb_is_space(*token->end)))
        kkb_refuse_unequal(lexer, token->begin);
}

void kkb_refuse_cut_number(kkb_parser *p)
{
    const kkb_token *token = &p->lexer.token;
    if (token->kind == KKB_TOKEN_NUMBER && token->begin == p->lexer.previous_end &&
        kkb_is_digit(token->begin[-1]))
        kkb_lexer_fail(&p->lexer, token->begin - 1,
                       "TeX takes only the first digit as the argument: write {%.*s} for the whole "
                       "number, or {%c} \\cdot %.*s",
                       (int)KKB_MIN(token->end - token->begin + 1, 40), token->begin - 1,
                       token->begin[-1], (int)KKB_MIN(token->end - token->begin, 40), token->begin);
}

static bool starts_with_d(const kkb_node *node)
{
    while (node->op == KKB_OP_MUL || node->op == KKB_OP_POW)
        node = node->args[0];
    return node->op == KKB_OP_VARIABLE && strcmp(node->data, "d") == 0;
}

void kkb_refuse_differentials(kkb_parser *p, const kkb_node *above, const kkb_node *below,
                              const char *at)
{
    if (above && below && below->op == KKB_OP_MUL && starts_with_d(above) && starts_with_d(below) &&
        !kkb_is_declared(&p->lexer, "d"))
        kkb_refuse_leibniz(&p->lexer, at);
}

/* Whether `used` may have been meant for a variable that the body lacks. An index has its own
   refusal. */
static bool may_stand_for(const kkb_parser *p, const kkb_node *used, const kkb_node *absent,
                          bool is_constant)
{
    if (kkb_equal_ignoring_case(used->data, absent->data) ||
        kkb_are_one_letter(used->data, absent->data))
        return !kkb_is_declared(&p->lexer, absent->data);
    return p->is_claim && is_constant && !kkb_is_declared(&p->lexer, used->data) &&
           !kkb_is_indexed_by(used, absent);
}

void kkb_refuse_absent_variable(kkb_parser *p, const kkb_node *const *args, int count,
                                const char *at)
{
    if (p->lexer.status != KKB_OK)
        return;
    kkb_nodes used = {0};
    kkb_nodes absent = {0};
    kkb_free_variables(&used, args[0]);
    for (int i = 1; i < count; i++) {
        const kkb_node *x = args[i]->count ? args[i]->args[0] : args[i];
        if (kkb_nodes_find(&used, x) < 0)
            kkb_nodes_push(&absent, x);
    }
    for (size_t i = 0; i < absent.count; i++)
        for (size_t j = 0; j < used.count; j++)
            if (may_stand_for(p, used.items[j], absent.items[i], absent.count + 1 == (size_t)count))
                kkb_lexer_doubt(&p->lexer, at,
                                "this formula holds %s but not %s; check the spelling, or write "
                                "out the arguments",
                                (const char *)used.items[j]->data,
                                (const char *)absent.items[i]->data);
    kkb_nodes_clear(&absent);
    kkb_nodes_clear(&used);
}

void kkb_refuse_hidden_variable(kkb_parser *p, const kkb_node *body, const kkb_node *variable,
                                const char *at)
{
    if (p->lexer.status != KKB_OK)
        return;
    if (variable == p->local_name)
        kkb_lexer_doubt(
            &p->lexer, at,
            "%s gets a value after `where`; give the variable another name, or bind it as in x=3",
            (const char *)variable->data);
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &body, 1);
    for (size_t i = 0; i < parts.count; i++) {
        const kkb_node *part = parts.items[i];
        const char *name = part->op == KKB_OP_E ? "e" : part->op == KKB_OP_PI ? "pi" : "";
        if (part->op == KKB_OP_CALL)
            name = ((const kkb_definition *)part->data)->name;
        if (strcmp(name, variable->data) == 0)
            kkb_lexer_fail(&p->lexer, at,
                           "%s already has a value in this formula; give the variable another name",
                           name);
    }
    kkb_nodes_clear(&parts);
}
