/* The case files that `glitmus capture` writes. */
#ifndef LANGUAGE_TRACE_CAPTURED_FILE_H
#define LANGUAGE_TRACE_CAPTURED_FILE_H

#include "conformance/language/trace/follow.h"

/* As follow_trace. Each case is a context, named in `names`, oldest first. */
bool captured_file_follow(struct follower *follower, const char ***names);

#endif
