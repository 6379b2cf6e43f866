/* An error is a kind and a message for people. What fails fills one, and returns false. */
#ifndef UTIL_ERROR_H
#define UTIL_ERROR_H

#include <stdbool.h>

enum error_kind {
    ERROR_NONE,
    ERROR_INPUT,  /* a wrong call or a bad file */
    ERROR_SYSTEM, /* no memory, a full disk */
    ERROR_DRIVER, /* no usable driver */
    ERROR_LINK,   /* the bytes to or from an agent were spoiled, which is no case's fault */
};

struct error {
    enum error_kind kind;
    bool located; /* the message starts with file:line:column */
    char message[4096];
};

struct location {
    const char *file;
    int line, column;
};

/* Each returns false, so that a caller can write `return error_set(...)`. */
bool error_set(struct error *error, enum error_kind kind, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
bool error_at(struct error *error, struct location location, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
bool error_no_memory(struct error *error);

#endif
