/* Prints for each `case` line its first case, their number, and a hash of names and calls. */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "conformance/language/suite.h"
#include "tools/catalog/apis.h"

struct digest {
    char first[CASE_NAME_SIZE];
    struct location location;
    size_t count;
    uint64_t hash;
};

/* The step of FNV-1a, on words. */
static void add_word(struct digest *digest, uint64_t word)
{
    digest->hash = (digest->hash ^ word) * UINT64_C(0x100000001b3);
    digest->hash ^= digest->hash >> 32;
}

static void add_text(struct digest *digest, const char *text)
{
    for (; *text; text++) {
        add_word(digest, (unsigned char)*text);
    }
}

/* Fractions count as floats, so that the last bit of a library's sine does not. */
static void add_number(struct digest *digest, double number)
{
    const double kept = number == floor(number) ? number : (double)(float)number;
    uint64_t bits = 0;
    memcpy(&bits, &kept, isnan(kept) ? 0 : sizeof bits);
    add_word(digest, bits);
}

static void add_case(struct digest *digest, const struct test_case *test)
{
    digest->count++;
    add_text(digest, test->name);
    add_number(digest, test->options.fresh + 2 * test->options.rgba8);
    add_number(digest, test->options.scene_width);
    add_number(digest, test->options.scene_height);
    for (size_t i = 0; i < test->calls.count; i++) {
        const struct call *call = &test->calls.calls[i];
        add_text(digest, call->info->name);
        for (int j = 0; j < call->info->parameter_count; j++) {
            add_number(digest, call->arguments[j]);
        }
        for (size_t j = 0; j < call->data_count; j++) {
            add_number(digest, call_element(call, j));
        }
    }
}

static void print(const struct digest *digest)
{
    if (digest->count) {
        printf("%s %zu %016" PRIx64 "\n", digest->first, digest->count, digest->hash);
    }
}

int main(int argc, char **argv)
{
    static struct test_case test;
    static struct suite *suite;
    struct error error = {0};
    struct digest digest = {0};
    suite = suite_new(all_apis);
    const struct case_source *cases =
        argc == 2 && suite && suite_add_path(suite, argv[1], &error)
            ? suite_select(suite, &(struct selection){.level = LEVEL_FULL}, &error)
            : NULL;
    size_t done = 0;
    for (; cases && done < cases->count && cases->get(cases, done, &test, &error); done++) {
        if (!digest.count || test.location.line != digest.location.line ||
            strcmp(test.location.file, digest.location.file) != 0) {
            print(&digest);
            digest = (struct digest){.location = test.location};
            memcpy(digest.first, test.name, sizeof digest.first);
        }
        add_case(&digest, &test);
    }
    print(&digest);
    if (!cases || done < cases->count) {
        fprintf(stderr, "digest_cases FOLDER: %s\n", error.message);
        return 2;
    }
    return 0;
}
