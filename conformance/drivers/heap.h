/* Tunes the C library's allocator for the making of GL contexts. */
#ifndef DRIVERS_HEAP_H
#define DRIVERS_HEAP_H

void heap_before_context(void);
void heap_after_context(void);

#endif
