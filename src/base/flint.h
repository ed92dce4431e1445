/* The one way in to FLINT. Version 3 contains Arb and Calcium, which 2.9 has beside it. */
#ifndef KKB_BASE_FLINT_H
#define KKB_BASE_FLINT_H

#include <stdio.h>

/* First, or FLINT 3 leaves out its conversions to their types. */
#include <gmp.h>
#include <mpfr.h>

#include <flint/flint.h>

#if __FLINT_RELEASE < 20900
#error "kkbound needs FLINT 2.9 or later"
#elif !FLINT_USES_TLS
#error "kkbound needs a FLINT with thread-local storage, or its threads would share FLINT's caches"
#endif

/* GCC takes a complex ball for its real part, once that has been passed to Arb. */
#if __GNUC__ >= 11 && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wstringop-overflow"
#pragma GCC diagnostic ignored "-Wstringop-overread"
#endif

#include <flint/arith.h>
#include <flint/fmpq.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpq_vec.h>
#include <flint/fmpz_factor.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_poly_q.h>
#include <flint/fmpz_vec.h>
#include <flint/ulong_extras.h>

#if __FLINT_VERSION >= 3
#include <flint/acb.h>
#include <flint/acb_calc.h>
#include <flint/acb_hypgeom.h>
#include <flint/acb_poly.h>
#include <flint/arb.h>
#include <flint/arb_calc.h>
#include <flint/arb_fmpz_poly.h>
#include <flint/arb_hypgeom.h>
#include <flint/arb_poly.h>
#include <flint/bernoulli.h>
#include <flint/qqbar.h>
#else
#include <acb.h>
#include <acb_calc.h>
#include <acb_hypgeom.h>
#include <acb_poly.h>
#include <arb.h>
#include <arb_calc.h>
#include <arb_fmpz_poly.h>
#include <arb_hypgeom.h>
#include <arb_poly.h>
#include <bernoulli.h>
#include <calcium/qqbar.h>
#endif

#endif
