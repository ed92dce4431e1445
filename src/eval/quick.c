#include "eval/quick.h"

#include <stdlib.h>

#include "base/map.h"
#include "base/memory.h"
#include "number/ball.h"

#ifdef KKB_HAS_BALLS

/* An unknown value does no harm in a branch that is not taken. */
typedef enum { UNKNOWN, WORD, BALL } form;

typedef struct {
    form kind;
    kkb_word word;
    kkb_ball ball;
} value;

typedef struct step {
    kkb_op op;
    int tag; /* for a variable, its index */
    const struct step *args[3];
    const value *result; /* its own, or that of the operand it has chosen */
    value own;
} step;

struct kkb_quick {
    step *steps;    /* constants, then by the last variable that each depends on */
    size_t *firsts; /* where each variable's steps begin, and the end */
    kkb_word *values;
    size_t variable_count;
    const step *root;
    int places;
    kkb_rounding mode;
};

static const value unknown = {.kind = UNKNOWN};

static inline const kkb_ball *ball_of(const value *x, kkb_ball *room)
{
    return x->kind == BALL ? &x->ball : kkb_ball_set_word(room, x->word) ? room : NULL;
}

static inline const value *as(value *x, form kind, bool is_known)
{
    x->kind = kind;
    return is_known ? x : &unknown;
}

static inline kkb_signs signs_of(const value *x)
{
    return x->kind == WORD ? kkb_signs_of(x->word.num) : kkb_ball_signs(&x->ball);
}

static const value *in_balls(value *out, kkb_op op, const value *x, const value *y)
{
    kkb_ball rooms[2];
    const kkb_ball *a = ball_of(x, &rooms[0]);
    const kkb_ball *b = x == y ? a : ball_of(y, &rooms[1]);
    if (!a || !b)
        return &unknown;
    switch (op) {
    case KKB_OP_ADD: return as(out, BALL, kkb_ball_add(&out->ball, a, b));
    case KKB_OP_SUB: return as(out, BALL, kkb_ball_sub(&out->ball, a, b));
    case KKB_OP_MUL: return as(out, BALL, kkb_ball_mul(&out->ball, a, b));
    case KKB_OP_DIV: return as(out, BALL, kkb_ball_div(&out->ball, a, b));
    case KKB_OP_ROOT: return as(out, BALL, kkb_ball_sqrt(&out->ball, a));
    default:
        return as(out, BALL,
                  y->kind == WORD && y->word.num % y->word.den == 0 &&
                      kkb_ball_pow(&out->ball, a, y->word.num / y->word.den));
    }
}

static inline const value *arithmetic(value *out, kkb_op op, const value *x, const value *y)
{
    if (x->kind == WORD && y->kind == WORD && kkb_word_apply(&out->word, op, x->word, y->word))
        return as(out, WORD, true);
    return in_balls(out, op, x, y);
}

static const value *negated(value *out, const value *x)
{
    *out = *x;
    out->word.num = -x->word.num;
    out->ball.middle = -x->ball.middle;
    return out;
}

static inline const value *integer_part(value *out, const value *x, kkb_rounding mode)
{
    kkb_wide n = 0;
    if (x->kind == WORD)
        n = kkb_word_round(x->word, mode);
    else if (!kkb_ball_round(&n, &x->ball, 0, mode) || n > LONG_MAX || n < -LONG_MAX)
        return &unknown;
    out->word = (kkb_word){(long)n, 1};
    return as(out, WORD, true);
}

static inline const value *choose(kkb_signs signs, kkb_signs accepted, const value *a,
                                  const value *b)
{
    return kkb_signs_within(signs, accepted) ? a : signs & accepted ? &unknown : b;
}

static inline const value *run(step *s)
{
    const value *x = s->args[0]->result;
    const value *y = s->args[1]->result;
    if (x->kind == UNKNOWN || (y->kind == UNKNOWN && s->op != KKB_OP_IF))
        return &unknown;
    switch (s->op) {
    case KKB_OP_IF: return choose(signs_of(x), (kkb_signs)s->tag, y, s->args[2]->result);
    case KKB_OP_FLOOR: return integer_part(&s->own, x, KKB_DOWN);
    case KKB_OP_CEIL: return integer_part(&s->own, x, KKB_UP);
    case KKB_OP_ROUND: return integer_part(&s->own, x, KKB_NEAREST);
    case KKB_OP_NEG: return negated(&s->own, x);
    case KKB_OP_ABS: return choose(signs_of(x), KKB_NONNEGATIVE, x, negated(&s->own, x));
    case KKB_OP_MIN:
    case KKB_OP_MAX: {
        const value *difference = arithmetic(&s->own, KKB_OP_SUB, x, y);
        kkb_signs order = difference->kind == UNKNOWN ? KKB_ANY_SIGN : signs_of(difference);
        return choose(order, s->op == KKB_OP_MIN ? KKB_NEGATIVE : KKB_POSITIVE, x, y);
    }
    default: return arithmetic(&s->own, s->op, x, y);
    }
}

bool kkb_quick_put(kkb_buffer *out, kkb_quick *quick, const kkb_word *values)
{
    size_t count = quick->variable_count;
    size_t changed = 0;
    while (changed < count && quick->values[changed].num == values[changed].num &&
           quick->values[changed].den == values[changed].den)
        changed++;
    for (size_t i = changed; i < count; i++)
        quick->values[i] = values[i];
    for (step *s = quick->steps + quick->firsts[changed],
              *end = quick->steps + quick->firsts[count];
         s < end; s++) {
        if (s->op == KKB_OP_VARIABLE)
            s->own.word = values[s->tag];
        else
            s->result = run(s);
    }
    const value *x = quick->root->result;
    kkb_wide n;
    if (x->kind == BALL
            ? !kkb_ball_round(&n, &x->ball, quick->places, quick->mode)
            : x->kind == UNKNOWN || !kkb_word_round_wide(&n, x->word, quick->places, quick->mode))
        return false;
    kkb_put_wide(out, n, quick->places);
    return true;
}

/* Any constant will do, however it is built: the general path encloses it once. */
static const value *constant(value *out, const kkb_graph *graph, const kkb_context *context,
                             const kkb_node *node)
{
    if (node->op == KKB_OP_NUMBER && kkb_word_set_q(&out->word, node->data))
        return as(out, WORD, true);
    kkb_point *point = kkb_point_new(graph, context, node, NULL);
    kkb_interval range;
    kkb_error ignored;
    kkb_interval_init(&range, 63);
    bool is_known = kkb_point_enclose(&range, point, 191, &ignored) == KKB_OK &&
                    kkb_ball_set_interval(&out->ball, &range);
    kkb_interval_clear(&range);
    kkb_point_free(point);
    return as(out, BALL, is_known);
}

static bool is_supported(const kkb_node *node)
{
    kkb_op op = node->op;
    return !node->binders && (!node->has_variable || op <= KKB_OP_POW || op >= KKB_OP_ABS ||
                              (op == KKB_OP_ROOT && node->tag == 2));
}

/* Each part's stage: 0 for a constant, else one more than the index of its last variable. */
static bool find_stages(size_t *stages, const kkb_nodes *parts, const kkb_nodes *variables)
{
    kkb_map stage_of = {0};
    bool supported = true;
    for (size_t i = 0; i < parts->count && supported; i++) {
        const kkb_node *part = parts->items[i];
        stages[i] = part->op == KKB_OP_VARIABLE ? (size_t)kkb_nodes_find(variables, part) + 1 : 0;
        supported = is_supported(part) && (part->op != KKB_OP_VARIABLE || stages[i]);
        for (int j = 0; j < part->count && supported && part->op != KKB_OP_UNDEFINED; j++)
            stages[i] = KKB_MAX(stages[i], *(size_t *)kkb_map_get(&stage_of, part->args[j]));
        kkb_map_set(&stage_of, part, &stages[i]);
    }
    kkb_map_clear(&stage_of);
    return supported;
}

static void compile_step(step *s, const kkb_node *part, size_t stage, const kkb_map *step_of)
{
    *s = (step){part->op, part->op == KKB_OP_VARIABLE ? (int)stage - 1 : part->tag,
                .result = &s->own, .own.kind = WORD};
    for (int j = 0; stage && part->count && j < 3; j++)
        s->args[j] = kkb_map_get(step_of, part->args[KKB_MIN(j, part->count - 1)]);
}

static void compile(kkb_quick *quick, const kkb_graph *graph, const kkb_context *context,
                    const kkb_nodes *parts, const size_t *stages)
{
    kkb_map step_of = {0};
    step *s = quick->steps;
    for (size_t stage = 0; stage <= quick->variable_count; stage++) {
        for (size_t i = 0; i < parts->count; i++) {
            const kkb_node *part = parts->items[i];
            if (stages[i] != stage)
                continue;
            compile_step(s, part, stage, &step_of);
            if (!stage)
                s->result = part->has_variable ? &unknown : constant(&s->own, graph, context, part);
            kkb_map_set(&step_of, part, s++);
        }
        quick->firsts[stage] = (size_t)(s - quick->steps);
    }
    quick->root = kkb_map_get(&step_of, parts->items[parts->count - 1]);
    kkb_map_clear(&step_of);
}

kkb_quick *kkb_quick_new(const kkb_graph *graph, const kkb_context *context, const kkb_node *node,
                         const kkb_nodes *variables, kkb_digits digits, kkb_rounding mode)
{
    enum { MOST_STEPS = 2000 };
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &node, 1);
    size_t *stages = kkb_allocate(parts.count, sizeof *stages);
    kkb_quick *quick = NULL;
    if (!digits.significant && digits.count <= KKB_BALL_MAX_PLACES && parts.count <= MOST_STEPS &&
        find_stages(stages, &parts, variables)) {
        quick = kkb_allocate(1, sizeof *quick);
        *quick = (kkb_quick){kkb_allocate(parts.count, sizeof(step)),
                             kkb_allocate(variables->count + 1, sizeof(size_t)),
                             kkb_allocate(variables->count, sizeof(kkb_word)),
                             variables->count,
                             NULL,
                             (int)digits.count,
                             mode};
        compile(quick, graph, context, &parts, stages);
    }
    free(stages);
    kkb_nodes_clear(&parts);
    return quick;
}

void kkb_quick_free(kkb_quick *quick)
{
    if (!quick)
        return;
    free(quick->steps);
    free(quick->firsts);
    free(quick->values);
    free(quick);
}

#else

kkb_quick *kkb_quick_new(const kkb_graph *graph, const kkb_context *context, const kkb_node *node,
                         const kkb_nodes *variables, kkb_digits digits, kkb_rounding mode)
{
    (void)graph, (void)context, (void)node, (void)variables, (void)digits, (void)mode;
    return NULL;
}

void kkb_quick_free(kkb_quick *quick)
{
    (void)quick;
}

bool kkb_quick_put(kkb_buffer *out, kkb_quick *quick, const kkb_word *values)
{
    (void)out, (void)quick, (void)values;
    return false;
}

#endif
