/* Names for calls in findings: glLightfv(GL_LIGHT2, GL_DIFFUSE, ...) is glLight(GL_DIFFUSE). */
#ifndef DIAGNOSE_ATTRIBUTE_CALL_NAMES_H
#define DIAGNOSE_ATTRIBUTE_CALL_NAMES_H

#include "conformance/calls/api.h"

enum { CALL_NAME_SIZE = 64 };

struct call_name {
    char family[CALL_NAME_SIZE];    /* without the letters that tell its types */
    char parameter[CALL_NAME_SIZE]; /* its last enumerant, or empty */
    char whole[2 * CALL_NAME_SIZE + 2];
};

struct call_name call_name_of(const struct api *api, const struct call *call);

/* "GL_INVALID_ENUM", or "no error". */
const char *error_name(const struct api *api, double code);

/* True for glBegin, glEnd and their like, which only set the scene for the calls between them. */
bool call_is_bracket(const struct call *call);
/* A call with the glBegin and glEnd around it, if there are any. */
struct call_span {
    size_t first, last;
};

struct call_span call_span_around(const struct call_list *calls, size_t index);
/* " between glBegin and glEnd", say, or "". */
const char *call_place(const struct call_list *calls, size_t index);

#endif
