/* FLINT and MPFR keep integers, primes and constants for each thread, which leak when it ends. */
#ifndef KKB_BASE_CACHES_H
#define KKB_BASE_CACHES_H

/* Those of the calling thread. Numbers in use stay valid. */
void kkb_free_caches(void);
/* For a thread that is not ours: calls that when it ends, or when it ends the process. */
void kkb_free_caches_at_exit(void);

#endif
