/* Conditionals. Of one that cannot be decided, prose keeps every branch and a formula none. */
#include <stdlib.h>
#include <string.h>

#include "audit/tex/reader.h"
#include "base/memory.h"
#include "base/text.h"

typedef enum { NO, YES, UNDECIDED } truth;

static truth truth_of(bool holds)
{
    return holds ? YES : NO;
}

static bool is_named(tex_item item, const char *text)
{
    return strcmp(item.name->text, text) == 0;
}

/* A class may have made any \ifxyz; but one with an argument is a macro, as in etoolbox. */
static bool is_conditional(tex_reader *r, tex_item item)
{
    if (kkb_tex_resolve(r, &item))
        return false;
    return item.name->role == TEX_IF ||
           (!item.name->role && strncmp(item.name->text, "\\if", 3) == 0 &&
            !is_named(item, "\\iff") && !tex_is(kkb_tex_peek(r), '{'));
}

/* Passes the matching \fi, or an earlier \else if `stops_at_else`, and tells whether it was that.
 */
static bool skip_branch(tex_reader *r, tex_item at, bool stops_at_else)
{
    for (long depth = 0;;) {
        tex_item item = kkb_tex_next(r);
        if (item.name->role == TEX_FILE_END) {
            kkb_tex_warn(r, at, "this conditional has no \\fi; the rest of the file is skipped");
            return false;
        }
        if (item.name->role == TEX_NEWIF)
            kkb_tex_drop(r, "m");
        depth += is_conditional(r, item) && !is_named(item, "\\unless");
        kkb_tex_resolve(r, &item);
        if (item.name->role == TEX_FI && depth-- == 0)
            return false;
        if (stops_at_else && depth == 0 && is_named(item, "\\else"))
            return true;
    }
}

static tex_item operand(tex_reader *r)
{
    tex_item item = kkb_tex_next(r);
    while (item.name->role == TEX_SPACE)
        item = kkb_tex_next(r);
    return item;
}

/* Digits, or one macro that gives them. It is -1 for anything else. */
static long number(tex_reader *r)
{
    tex_item item = operand(r);
    const char *text = kkb_tex_spell(r, "", (tex_list){&item, 1})->text;
    if (!*text || strlen(text) > 6 || text[strspn(text, "0123456789")])
        return -1;
    long value = strtol(text, NULL, 10);
    for (item = kkb_tex_next(r); kkb_is_digit(*item.name->text); item = kkb_tex_next(r))
        value = value < 0 || value > 9999999 ? -1 : 10 * value + (*item.name->text - '0');
    kkb_tex_push(r, item);
    return value;
}

static truth compare_numbers(tex_reader *r)
{
    long left = number(r);
    char relation = *kkb_tex_peek(r).name->text;
    if (!relation || !strchr("<=>", relation) || !kkb_tex_accept(r, relation))
        return UNDECIDED;
    long right = number(r);
    if (left < 0 || right < 0)
        return UNDECIDED;
    return truth_of(relation == '<'   ? left < right
                    : relation == '>' ? left > right
                                      : left == right);
}

/* The idiom \if0 ... \fi hides whatever follows. */
static truth compare_characters(tex_reader *r)
{
    tex_item a = operand(r), b = kkb_tex_peek(r);
    const char *left = kkb_tex_spell(r, "", (tex_list){&a, 1})->text;
    const char *right = kkb_tex_spell(r, "", (tex_list){&b, 1})->text;
    if (strlen(left) != 1 || strlen(right) != 1)
        return tex_is(a, '0') ? NO : UNDECIDED;
    operand(r);
    return truth_of(left == right);
}

/* A command without a meaning here may have one from a class or a package. */
static truth compare_meanings(tex_reader *r)
{
    tex_item a = operand(r), b = operand(r);
    const kkb_tex_meaning *left = kkb_tex_resolve(r, &a), *right = kkb_tex_resolve(r, &b);
    if (left && right)
        return truth_of(kkb_tex_same_meaning(left, right));
    if (!left && !right && a.name == b.name)
        return YES;
    if (*a.name->text != '\\' || *b.name->text != '\\')
        return NO;
    return (left && b.name->role) || (right && a.name->role) ? NO : UNDECIDED;
}

static truth decide(tex_reader *r, tex_item at)
{
    if (is_named(at, "\\iftrue") || is_named(at, "\\iffalse"))
        return truth_of(is_named(at, "\\iftrue"));
    if (is_named(at, "\\ifmmode"))
        return truth_of(TOP_FRAME(r)->mode == IN_MATH);
    if (is_named(at, "\\ifdefined")) {
        tex_item item = operand(r);
        return kkb_tex_resolve(r, &item) ? YES : UNDECIDED;
    }
    return is_named(at, "\\if")      ? compare_characters(r)
           : is_named(at, "\\ifx")   ? compare_meanings(r)
           : is_named(at, "\\ifnum") ? compare_numbers(r)
                                     : UNDECIDED;
}

static void open_conditional(tex_reader *r, tex_item at)
{
    bool is_negated = is_named(at, "\\unless");
    if (is_negated) {
        at = operand(r);
        kkb_tex_resolve(r, &at);
    }
    truth holds = decide(r, at);
    if (holds == UNDECIDED && TOP_FRAME(r)->mode == IN_MATH) {
        skip_branch(r, at, false);
        kkb_tex_push(r, kkb_tex_item(r, at, "\\undefined"));
    } else if (holds == UNDECIDED) {
        kkb_put_char(&r->conditions, '?');
        r->doubts++;
    } else if ((holds == YES) != is_negated || skip_branch(r, at, true)) {
        kkb_put_char(&r->conditions, '!');
    }
}

void kkb_tex_close_conditions(tex_reader *r, size_t count)
{
    while (r->conditions.length > count) {
        r->doubts -= r->conditions.data[r->conditions.length - 1] == '?';
        kkb_buffer_truncate(&r->conditions, r->conditions.length - 1);
    }
}

static truth decide_choice(tex_reader *r, tex_item at, tex_list test)
{
    const char *text = kkb_tex_spell(r, "", test)->text;
    if (is_named(at, "\\@ifstar"))
        return truth_of(kkb_tex_accept(r, '*'));
    if (strstr(at.name->text, "Value"))
        return truth_of(strcmp(text, "\\:novalue") != 0);
    if (strstr(at.name->text, "Boolean"))
        return truth_of(strcmp(text, "\\:true") == 0);
    if (is_named(at, "\\ifstrempty") || is_named(at, "\\ifblank"))
        return truth_of(!*text);
    size_t length = strlen(text);
    if (strncmp(text, "\\isempty{", 9) == 0 && strchr(text, '}') == text + length - 1)
        return truth_of(length == 10);
    if (strncmp(text, "\\equal{", 7) == 0 && strcmp(text + length - 3, "}{}") == 0 &&
        !strstr(text + 1, "\\equal"))
        return truth_of(length == 10);
    return UNDECIDED;
}

/* A conditional whose branches are arguments, such as \ifthenelse. */
static void choose(tex_reader *r, tex_item at)
{
    tex_list test = {0}, yes = {0}, no = {0};
    for (const char *part = at.name->shape; *part; part++)
        kkb_tex_argument(r, *part == 't' ? &test : *part == 'y' ? &yes : &no);
    truth holds = decide_choice(r, at, test);
    if (holds == UNDECIDED)
        kkb_tex_push(r, kkb_tex_item(r, at, "\\fi"));
    if (holds != YES)
        kkb_tex_push_list(r, no);
    if (holds == UNDECIDED)
        kkb_tex_push(r, kkb_tex_item(r, at, "\\else"));
    if (holds != NO)
        kkb_tex_push_list(r, yes);
    if (holds == UNDECIDED)
        kkb_tex_push(r, kkb_tex_item(r, at, "\\:if"));
    free(test.items);
    free(yes.items);
    free(no.items);
}

bool kkb_tex_branch(tex_reader *r, tex_item at)
{
    size_t open = r->conditions.length;
    kkb_tex_role role = at.name->role;
    if (role == TEX_CHOOSE) {
        choose(r, at);
    } else if (is_conditional(r, at)) {
        open_conditional(r, at);
    } else if (role != TEX_ELSE && role != TEX_FI) {
        return false;
    } else if (open > TOP_FILE(r)->conditions &&
               (role == TEX_FI || r->conditions.data[open - 1] == '!')) {
        if (role == TEX_ELSE)
            skip_branch(r, at, false);
        kkb_tex_close_conditions(r, open - 1);
    }
    return true;
}
