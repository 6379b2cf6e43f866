/* The allocator's settings, for glibc. Other C libraries are left as they are. */
#include "conformance/drivers/gl/heap.h"

#include <stdlib.h>
#include <string.h>

#ifdef __GLIBC__
#include <malloc.h>

enum { KEPT_BYTES = 32 << 20, SOFTPIPE_CACHE_BYTES = 256 << 10 };

/* A softpipe context clears 768 caches of 256 KB. Mapped afresh, they stay mostly untouched. */
void heap_prefer_small(void)
{
    const char *gallium = getenv("GALLIUM_DRIVER");
    if (gallium && strcmp(gallium, "softpipe") == 0) {
        mallopt(M_MMAP_THRESHOLD, SOFTPIPE_CACHE_BYTES);
    }
}

/* Half the time of a fresh context would go to faulting in what the last one gave back. */
void heap_prefer_fast(void)
{
    mallopt(M_MMAP_THRESHOLD, KEPT_BYTES);
    mallopt(M_TRIM_THRESHOLD, 2 * KEPT_BYTES);
}
#else
void heap_prefer_small(void)
{
}

void heap_prefer_fast(void)
{
}
#endif
