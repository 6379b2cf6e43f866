/* Steps through JSON punctuation, and hands each inner value to jansson. */
#include "conformance/results/json_walk.h"

#include <errno.h>
#include <limits.h>
#include <string.h>

static void advance(struct json_walk *walk)
{
    if (walk->ahead == '\n' && walk->next.line < INT_MAX) {
        walk->next.line++;
        walk->next.column = 1;
    } else if (walk->ahead != EOF && (walk->ahead & 0xC0) != 0x80 && walk->next.column < INT_MAX) {
        walk->next.column++;
    }
    walk->ahead = getc_unlocked(walk->stream);
}

void json_walk_start(struct json_walk *walk, FILE *stream, const char *name, struct error *error)
{
    const struct location start = {name, 1, 1};
    *walk = (struct json_walk){stream, error, start, start, getc(stream), false, false};
    for (const char *mark = "\xEF\xBB\xBF"; *mark && walk->ahead == (unsigned char)*mark; mark++) {
        walk->ahead = getc(stream);
    }
}

int json_walk_peek(struct json_walk *walk)
{
    while (walk->ahead == ' ' || walk->ahead == '\n' || walk->ahead == '\r' ||
           walk->ahead == '\t') {
        advance(walk);
    }
    return walk->ahead;
}

static bool fail(struct json_walk *walk, const char *cause)
{
    walk->failed = true;
    if (ferror(walk->stream)) {
        return error_set(walk->error, ERROR_INPUT, "cannot read %s: %s", walk->next.file,
                         strerror(errno));
    }
    return error_at(walk->error, walk->next, "%s",
                    walk->ahead == EOF ? "the file ends too early: it has been cut short" : cause);
}

static bool expect(struct json_walk *walk, char wanted, const char *cause)
{
    if (json_walk_peek(walk) != wanted) {
        return fail(walk, cause);
    }
    advance(walk);
    return true;
}

/* One byte at a time, since jansson would not give back what it read beyond the value. */
static size_t lend_byte(void *buffer, size_t size, void *context)
{
    (void)size;
    struct json_walk *walk = context;
    if (walk->lent) {
        advance(walk);
    }
    walk->lent = true;
    *(unsigned char *)buffer = (unsigned char)walk->ahead;
    return walk->ahead != EOF;
}

json_t *json_walk_value(struct json_walk *walk)
{
    json_walk_peek(walk);
    walk->value = walk->next;
    walk->lent = false;
    json_error_t problem;
    json_t *value = json_load_callback(
        lend_byte, walk, JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK | JSON_REJECT_DUPLICATES,
        &problem);
    if (!value) {
        fail(walk, problem.text);
    } else if (json_is_object(value) || json_is_array(value) || json_is_string(value)) {
        /* Other values end only at the byte after them, which is still ahead. */
        advance(walk);
    }
    return value;
}

bool json_walk_item(struct json_walk *walk, const char *brackets, size_t index)
{
    const bool object = brackets[0] == '{';
    if (index == 0 && !expect(walk, brackets[0], object ? "expected '{'" : "expected a list")) {
        return false;
    }
    if (json_walk_peek(walk) == brackets[1]) {
        advance(walk);
        return false;
    }
    return index == 0 || expect(walk, ',', object ? "expected ',' or '}'" : "expected ',' or ']'");
}

bool json_walk_name(struct json_walk *walk, char *name, size_t size)
{
    if (json_walk_peek(walk) != '"') {
        return fail(walk, "expected a member's name in double quotes");
    }
    json_t *text = json_walk_value(walk);
    if (!text) {
        return false;
    }
    snprintf(name, size, "%s", json_string_value(text));
    json_decref(text);
    return expect(walk, ':', "expected ':'");
}

bool json_walk_finish(struct json_walk *walk)
{
    return json_walk_peek(walk) == EOF || fail(walk, "there is more text after the end");
}
