/* JSON scalars, written straight to a stream: a tree of a million cases would not fit. */
#ifndef RESULTS_JSON_TEXT_H
#define RESULTS_JSON_TEXT_H

#include <stdio.h>

/*
 * Writes ASCII only, so that no code page can change it, and nothing that can end an HTML script
 * element. Bytes that are not UTF-8 become U+FFFD.
 */
void json_write_text(const char *text, FILE *stream);

/* Reads back to the same double. NaN and the infinities are "nan", "inf" and "-inf". */
void json_write_real(double value, FILE *stream);

#endif
