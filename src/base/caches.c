#include "base/caches.h"

#include <pthread.h>
#include <stdbool.h>

#include "base/flint.h"

/* Set once, and then only read. */
static pthread_once_t once = PTHREAD_ONCE_INIT;
static pthread_key_t key;
static bool has_key;

void kkb_free_caches(void)
{
    /* flint_cleanup frees MPFR's caches too, even those that a rare build shares among threads. */
    if (mpfr_buildopt_sharedcache_p())
        _fmpz_cleanup();
    else
        flint_cleanup();
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
}

static void end_thread(void *unused)
{
    (void)unused;
    kkb_free_caches();
}

static void create_key(void)
{
    has_key = pthread_key_create(&key, end_thread) == 0;
}

void kkb_free_caches_at_exit(void)
{
    pthread_once(&once, create_key);
    if (has_key)
        pthread_setspecific(key, &key); /* a key's destructor runs only for a value */
}

/* No key's destructor runs at exit, and none may run once dlclose has taken its code. */
__attribute__((destructor)) static void unload(void)
{
    if (!has_key)
        return;
    kkb_free_caches();
    pthread_key_delete(key);
}
