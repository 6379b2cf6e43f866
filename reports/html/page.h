/* Building a page: text is escaped unless it is the format itself, and the size is rationed. */
#ifndef HTML_PAGE_H
#define HTML_PAGE_H

#include <stdio.h>

#include "reports/common/files.h"

enum { KILOBYTE = 1000 };

struct page {
    FILE *stream; /* into `text` */
    char *text;
    size_t size;
    size_t limit; /* where the current ration ends */
    bool out_of_memory;
};

struct page_link {
    const char *id, *label;
};

/* Starts the page, up to its main element. The links end with one that has no id. */
bool page_open(struct page *page, const char *title, const struct page_link *links,
               struct error *error);

/* A part is written ahead, for when what precedes it depends on it. Adding it frees it. */
bool page_open_part(struct page *part);
void page_add_part(struct page *page, struct page *part);

/* Ends the page, writes it and frees it. */
bool page_save(struct page *page, const char *path, struct error *error);

/*
 * Like printf for %s, %d, %zu, %.1f and %%. Each %s is escaped, and cut short after 2,000 bytes;
 * NULL is empty.
 */
void page_print(struct page *page, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* A block to copy, and to save if it has a file name. Text that is too long gives way to a note. */
void page_code(struct page *page, const char *text, const char *file_name);

/* A status as a sign and words, so that it never rests on colour. */
void page_badge(struct page *page, enum status status, const char *words);
const char *status_sign(enum status status);

void page_start_section(struct page *page, const char *id, const char *heading);

/* Whatever can grow without limit takes a ration first, and stops when the next item won't fit. */
void page_ration(struct page *page, size_t bytes);
size_t page_room(const struct page *page);

/* Says how many items did not fit, if any. */
void page_note_omitted(struct page *page, size_t count, const char *noun);

#endif
