#include "solve/cover/logic.h"

#include <stdlib.h>

#include "base/memory.h"

static const kkb_logic *make(kkb_system *system, kkb_logic f)
{
    enum { WORK = 10 };
    kkb_pool_afford(&system->pool, WORK);
    kkb_logic *made = kkb_allocate(1, sizeof *made);
    *made = f;
    made->index = system->count;
    for (int i = 0; i < 2; i++) {
        const kkb_logic *part = i ? f.b : f.a;
        made->variables |= part ? part->variables & ~f.bound : 0;
        made->has_quantifier |= part && part->has_quantifier;
    }
    KKB_PUSH(system->formulas, system->count, made);
    return made;
}

void kkb_system_init(kkb_system *system, kkb_budget *budget)
{
    *system = (kkb_system){0};
    kkb_pool_init(&system->pool, budget);
    make(system, (kkb_logic){KKB_NOT, .a = make(system, (kkb_logic){.kind = KKB_VERUM})});
}

void kkb_system_clear(kkb_system *system)
{
    for (size_t i = 0; i < system->count; i++)
        free(system->formulas[i]);
    free((void *)system->formulas);
    kkb_pool_clear(&system->pool);
}

const kkb_logic *kkb_verity(kkb_system *system, bool value)
{
    return system->formulas[!value];
}

bool kkb_is_verity(const kkb_logic *f, bool value)
{
    return f->index == !value;
}

const kkb_logic *kkb_atom(kkb_system *system, kkb_polynomial *p, kkb_signs accepted)
{
    if (!accepted || accepted == KKB_ANY_SIGN)
        return kkb_verity(system, accepted);
    kkb_pool_factor(&system->pool, p);
    kkb_signs possible = p->odd.count       ? KKB_ANY_SIGN
                         : p->factors.count ? kkb_signs_of(p->unit) | KKB_ZERO
                                            : kkb_signs_of(p->unit);
    if (kkb_signs_within(possible, accepted) || !(possible & accepted))
        return kkb_verity(system, possible & accepted);
    return make(system,
                (kkb_logic){KKB_ATOM, .variables = p->variables, .poly = p, .accepted = accepted});
}

const kkb_logic *kkb_not(kkb_system *system, const kkb_logic *f)
{
    return f->kind == KKB_NOT     ? f->a
           : f->kind == KKB_VERUM ? kkb_verity(system, false)
                                  : make(system, (kkb_logic){KKB_NOT, .a = f});
}

const kkb_logic *kkb_and(kkb_system *system, const kkb_logic *f, const kkb_logic *g)
{
    if (f == g || kkb_is_verity(f, false) || kkb_is_verity(g, true))
        return f;
    if (kkb_is_verity(g, false) || kkb_is_verity(f, true))
        return g;
    return make(system, (kkb_logic){KKB_AND, .a = f, .b = g});
}

const kkb_logic *kkb_or(kkb_system *system, const kkb_logic *f, const kkb_logic *g)
{
    if (f == g)
        return f;
    return kkb_not(system, kkb_and(system, kkb_not(system, f), kkb_not(system, g)));
}

const kkb_logic *kkb_exists(kkb_system *system, unsigned variables, const kkb_logic *f)
{
    if (!(variables & f->variables))
        return f;
    return make(system, (kkb_logic){KKB_EXISTS, .has_quantifier = true, .a = f,
                                    .bound = variables & f->variables});
}
