/* Tunes the C library's allocator for the making of GL contexts. */
#ifndef DRIVERS_GL_HEAP_H
#define DRIVERS_GL_HEAP_H

void heap_prefer_small(void);
void heap_prefer_fast(void);

#endif
