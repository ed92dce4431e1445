#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* NOLINT: the C library's own switch for sched_getaffinity */
#endif

#include "base/parallel.h"

#include <mpfr.h>
#include <pthread.h>
#include <sched.h>
#include <stdbool.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/caches.h"
#include "base/limits.h"
#include "base/memory.h"

enum { STACK_BYTES = 16 << 20 };   /* for recursions that KKB_MAX_HEIGHT bounds */
enum { THREAD_BYTES = 256 << 20 }; /* of address space: a stack, a heap of its own, and its work */
enum { SLICE = 16 };               /* items between two calls of is_full */

typedef struct {
    const kkb_pipeline *pipeline;
    size_t items;
    size_t chunk;
    size_t chunks;
    size_t threads;
    /* The chunks in hand are consecutive and at most `threads`, so chunk i has i % threads to
       itself, and a turn wakes just one thread. */
    pthread_cond_t *wakers;
    pthread_mutex_t lock;
    size_t claimed; /* under the lock, like the next two */
    size_t turn;
    bool failing;
    kkb_status status; /* this and `error` belong to the thread whose turn it is */
    kkb_error *error;
} pipeline_run;

static bool claim(pipeline_run *run, size_t *index)
{
    pthread_mutex_lock(&run->lock);
    bool found = !run->failing && run->claimed < run->chunks;
    if (found)
        *index = run->claimed++;
    pthread_mutex_unlock(&run->lock);
    return found;
}

static void await_turn(pipeline_run *run, size_t index, bool failed)
{
    pthread_mutex_lock(&run->lock);
    run->failing |= failed;
    while (run->turn != index)
        pthread_cond_wait(&run->wakers[index % run->threads], &run->lock);
    pthread_mutex_unlock(&run->lock);
}

static void pass_turn(pipeline_run *run)
{
    pthread_mutex_lock(&run->lock);
    run->failing |= run->status != KKB_OK;
    run->turn++;
    pthread_cond_signal(&run->wakers[run->turn % run->threads]);
    pthread_mutex_unlock(&run->lock);
}

/* Advances `first` to `end`, or until the state is full. */
static kkb_status produce_some(const kkb_pipeline *pipeline, void *state, size_t *first, size_t end,
                               kkb_error *error)
{
    do {
        size_t count = pipeline->is_full ? KKB_MIN(end - *first, (size_t)SLICE) : end - *first;
        KKB_TRY(pipeline->produce(state, *first, count, error));
        *first += count;
    } while (pipeline->is_full && *first < end && !pipeline->is_full(state));
    return KKB_OK;
}

static void run_chunk(pipeline_run *run, void *state, size_t index)
{
    kkb_error error = {0};
    size_t first = index * run->chunk;
    size_t end = first + KKB_MIN(run->chunk, run->items - first);
    do {
        kkb_status status = produce_some(run->pipeline, state, &first, end, &error);
        await_turn(run, index, status != KKB_OK);
        if (run->status != KKB_OK)
            break;
        run->status = status == KKB_OK ? run->pipeline->consume(state, &error) : status;
        if (run->status != KKB_OK && run->error)
            *run->error = error;
    } while (run->status == KKB_OK && first < end);
    pass_turn(run);
}

static void work(pipeline_run *run)
{
    const kkb_pipeline *pipeline = run->pipeline;
    size_t index = 0;
    if (!claim(run, &index))
        return;
    void *state = pipeline->start ? pipeline->start(pipeline->shared) : pipeline->shared;
    do {
        run_chunk(run, state, index);
    } while (claim(run, &index));
    if (pipeline->start && pipeline->stop)
        pipeline->stop(state);
}

static void *work_on_thread(void *run)
{
    work(run);
    kkb_free_caches();
    return NULL;
}

/* Returns how many threads began. */
static size_t spawn(pthread_t *threads, size_t wanted, pipeline_run *run)
{
    pthread_attr_t attributes;
    size_t count = 0;
    if (pthread_attr_init(&attributes) != 0)
        return 0;
    if (pthread_attr_setstacksize(&attributes, STACK_BYTES) == 0)
        while (count < wanted && !pthread_create(&threads[count], &attributes, work_on_thread, run))
            count++;
    pthread_attr_destroy(&attributes);
    return count;
}

static size_t usable_threads(int wanted, size_t chunks)
{
    /* Without thread-local storage, MPFR's flags and caches are shared. */
    if (wanted <= 1 || chunks <= 1 || !mpfr_buildopt_tls_p())
        return 1;
    size_t threads = KKB_MIN((size_t)KKB_MIN(wanted, KKB_MAX_THREADS), chunks);
    struct rlimit cap;
    if (getrlimit(RLIMIT_AS, &cap) == 0 && cap.rlim_cur / THREAD_BYTES < threads)
        return KKB_MAX((size_t)(cap.rlim_cur / THREAD_BYTES), 1U);
    return threads;
}

kkb_status kkb_run_pipeline(const kkb_pipeline *pipeline, size_t items, size_t chunk, int threads,
                            kkb_error *error)
{
    pthread_t others[KKB_MAX_THREADS];
    pthread_cond_t wakers[KKB_MAX_THREADS];
    pipeline_run run = {.pipeline = pipeline, .items = items, .wakers = wakers, .error = error};
    run.chunk = KKB_MAX(chunk, 1);
    run.chunks = items / run.chunk + (items % run.chunk != 0);
    run.threads = usable_threads(threads, run.chunks);
    pthread_mutex_init(&run.lock, NULL);
    for (size_t i = 0; i < run.threads; i++)
        pthread_cond_init(&wakers[i], NULL);

    size_t spawned = spawn(others, run.threads - 1, &run);
    work(&run);
    for (size_t i = 0; i < spawned; i++)
        pthread_join(others[i], NULL);

    for (size_t i = 0; i < run.threads; i++)
        pthread_cond_destroy(&wakers[i]);
    pthread_mutex_destroy(&run.lock);
    return run.status;
}

int kkb_processor_count(void)
{
    long count = sysconf(_SC_NPROCESSORS_ONLN);
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        count = CPU_COUNT(&allowed);
#endif
    return count < 1 ? 1 : (int)KKB_MIN(count, KKB_MAX_THREADS);
}
