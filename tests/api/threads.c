/* Threads with handles of their own, on one sheet. */
#include <pthread.h>
#include <stdbool.h>

#include "base/flint.h"
#include "support/library.h"

enum { THREADS = 4, ROUNDS = 25 };

typedef struct {
    const kkb_sheet *sheet;
    const kkb_expr *shared; /* a claim, which they only read */
    long first, correct;
} worker;

static bool finds_root(kkb_expr *expr, long n)
{
    MPFR_DECL_INIT(actual, 200);
    MPFR_DECL_INIT(expected, 200);
    mpfr_sqrt_ui(expected, (unsigned long)n, MPFR_RNDN);
    return kkb_expr_bind_si(expr, "n", n, NULL) == KKB_OK &&
           kkb_expr_get_mpfr(actual, NULL, expr, MPFR_RNDN, NULL) == KKB_OK &&
           mpfr_equal_p(actual, expected);
}

static bool proves(const kkb_expr *claim)
{
    kkb_verdict verdict;
    return kkb_expr_check(&verdict, NULL, NULL, claim, 50, NULL) == KKB_OK && verdict == KKB_PROVED;
}

static void *work(void *argument)
{
    worker *w = argument;
    kkb_expr *expr;
    if (kkb_expr_parse(&expr, w->sheet, "peak * 4 atan(1)/pi", NULL, NULL) == KKB_OK)
        for (long n = w->first; n < w->first + ROUNDS; n++)
            w->correct += finds_root(expr, n * n + 1) && proves(w->shared);
    kkb_expr_free(expr);
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    return NULL;
}

START_TEST(threads_share_a_sheet)
{
    kkb_sheet *sheet = kkb_sheet_new();
    kkb_expr *claim;
    pthread_t threads[THREADS];
    worker workers[THREADS];
    SUCCEEDS(kkb_sheet_load_text(sheet, "peak(n) = maximum(2n x/(n + x^2), x in [0, n])", NULL));
    SUCCEEDS(kkb_expr_parse(&claim, sheet, "wspt(7) < kk", NULL, NULL));
    for (long i = 0; i < THREADS; i++) {
        workers[i] = (worker){sheet, claim, 1 + i * ROUNDS, 0};
        ck_assert_int_eq(pthread_create(&threads[i], NULL, work, &workers[i]), 0);
    }
    for (long i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        ck_assert_int_eq(workers[i].correct, ROUNDS);
    }
    kkb_expr_free(claim);
    kkb_sheet_free(sheet);
}
END_TEST

static int cleanups;

static void count_cleanup(void)
{
    cleanups++;
}

/* As a program that knows nothing of FLINT, it frees no cache. */
static void *prove_and_leave(void *claim)
{
    flint_register_cleanup_function(count_cleanup);
    return proves(claim) ? claim : NULL;
}

START_TEST(the_caches_of_a_thread_are_freed_when_it_ends)
{
    kkb_sheet *sheet = kkb_sheet_new();
    kkb_expr *claim;
    pthread_t thread;
    void *result;
    SUCCEEDS(kkb_expr_parse(&claim, sheet, "(x + 3^50)^2 = x^2 + 2*3^50 x + 9^50", NULL, NULL));
    ck_assert_int_eq(pthread_create(&thread, NULL, prove_and_leave, claim), 0);
    pthread_join(thread, &result);
    ck_assert_ptr_nonnull(result);
    ck_assert_int_eq(cleanups, !mpfr_buildopt_sharedcache_p());
    kkb_expr_free(claim);
    kkb_sheet_free(sheet);
}
END_TEST

Suite *api_threads_suite(void)
{
    return TEST_SUITE("api/threads", threads_share_a_sheet,
                      the_caches_of_a_thread_are_freed_when_it_ends);
}
