/* Text from users and drivers, which may be neither valid UTF-8 nor safe to show. */
#ifndef UTIL_TEXT_H
#define UTIL_TEXT_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { REPLACEMENT_CHARACTER = 0xFFFD };

/* Reads one character and moves past it. A byte that is not UTF-8 reads as the replacement. */
uint32_t text_next(const char **text);

/* The character's UTF-8 bytes, and a NUL. Returns their number. */
size_t text_encode(uint32_t character, char bytes[5]);

/* Writes valid UTF-8 with control characters as \x1b, so that none can drive a terminal. */
void text_write_plain(const char *text, bool keep_line_breaks, FILE *stream);

enum { COUNT_TEXT_SIZE = 32 };

/* 1,234,567 */
void text_of_count(size_t count, char text[COUNT_TEXT_SIZE]);

/* What follows the last slash. */
const char *path_file_name(const char *path);

#endif
