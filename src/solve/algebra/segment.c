#include "solve/algebra/segment.h"

void kkb_segment_init(kkb_segment *s, const mpq_t lo, const mpq_t hi, bool open_lo, bool open_hi)
{
    *s = (kkb_segment){.open_lo = open_lo, .open_hi = open_hi}; /* as fmpz_init would */
    fmpq *ends = _fmpq_vec_init(2);
    fmpq_set_mpq(ends, lo);
    fmpq_set_mpq(ends + 1, hi);
    fmpq_sub(ends + 1, ends + 1, ends);
    fmpz_lcm(s->scale, fmpq_denref(ends), fmpq_denref(ends + 1));
    for (int i = 0; i < 2; i++) {
        fmpq_mul_fmpz(ends + i, ends + i, s->scale);
        fmpz_swap(i ? s->width : s->lo, fmpq_numref(ends + i));
    }
    _fmpq_vec_clear(ends, 2);
}

void kkb_segment_clear(kkb_segment *s)
{
    fmpz_clear(s->lo);
    fmpz_clear(s->width);
    fmpz_clear(s->scale);
}

/* Multiplies c[i step] by base^i, up to i = n. */
static void scale_by_powers(fmpz *c, slong n, slong step, const fmpz_t base)
{
    fmpz_t power;
    fmpz_init_set_ui(power, 1);
    for (slong i = 1; i <= n; i++) {
        fmpz_mul(power, power, base);
        fmpz_mul(c + i * step, c + i * step, power);
    }
    fmpz_clear(power);
}

/* To the unit interval first, and then t = y/(1 + y). */
void kkb_segment_transform(fmpz *c, slong n, const kkb_segment *s)
{
    const fmpz_t one = {1};
    scale_by_powers(c + n, n, -1, s->scale);
    _fmpz_poly_taylor_shift(c, s->lo, n + 1);
    scale_by_powers(c, n, 1, s->width);
    _fmpz_poly_reverse(c, c, n + 1, n + 1);
    _fmpz_poly_taylor_shift(c, one, n + 1);
    _fmpz_poly_reverse(c, c, n + 1, n + 1);
}
