/* Remarks on input that was read but passed over. */
#ifndef LANGUAGE_SYNTAX_NOTES_H
#define LANGUAGE_SYNTAX_NOTES_H

#include "conformance/language/syntax/words.h"

/* Calls that were passed over as harmless: how many, and the first few names. */
struct tally {
    size_t count;
    char names[400];
};

/* All zero is empty. */
struct notes {
    char *text; /* NULL, or lines */
    size_t length, capacity;
    bool failed;
    struct tally irrelevant; /* in the file that is being read */
};

void notes_add(struct notes *notes, const char *format, ...) __attribute__((format(printf, 2, 3)));
void notes_count(struct tally *tally, struct word *function);
/* Adds a line for the tally, and empties it. */
void notes_end_file(struct notes *notes, const char *file);

#endif
