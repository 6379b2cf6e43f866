/* Both ends of the protocol, against bytes that were worked out from docs/protocol.md. */
#include <math.h>

#include "conformance/agent/script_reader.h"
#include "conformance/calls/lighter.h"
#include "conformance/drivers/remote/gl_greeting.h"
#include "conformance/gl/gl.h"
#include "conformance/gl/table/emit.h"
#include "conformance/util/random.h"
#include "ref/tests/run_suite.h"

#define BYTES(text) (const unsigned char *)(text), sizeof(text) - 1

/* 0.5f is 0x3f000000, -2.0f is 0xc0000000, and 0.1 is 0x3fb999999999999a. */
#define SEEN_PAYLOAD                                                                               \
    "\x04\x00\x33\x80\xff"                                                                         \
    "\x0d\x02\0\0\0"                                                                               \
    "\0\0\0\x3f\0\0\0\xc0\0\0\0\0\0\0\0\0"                                                         \
    "\x02\x9a\x99\x99\x99\x99\x99\xb9\x3f\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"
#define DONE "DONE\0\0\0\0"
#define SEEN "SEEN\x3b\0\0\0" SEEN_PAYLOAD DONE
#define FIRST_LINE "glitmus-agent 1 gl\n"
#define FACT "INFO\x0e\0\0\0\x02id\0\0\0\0\0\0\x20\x40\x02ok"

static const struct observation sent[4] = {
    {{0, 51 / 255.0, 128 / 255.0, 1}, true}, {{0}, false}, {{0.5, -2}, true}, {{0.1}, false}};

static unsigned char input[1 << 20], output[1 << 20];
static size_t input_at, input_size, output_size;

static int receive(void *bytes, size_t size)
{
    if (size > input_size - input_at) {
        return 0;
    }
    memcpy(bytes, input + input_at, size);
    input_at += size;
    return 1;
}

static int send_bytes(const void *bytes, size_t size)
{
    memcpy(output + output_size, bytes, size);
    output_size += size;
    return 1;
}

static struct channel channel = {.transport = {receive, send_bytes}};
static struct script_reader reader = {.channel = &channel};
static struct error error;

static void add_input(const unsigned char *bytes, size_t size)
{
    memcpy(input + input_size, bytes, size);
    input_size += size;
}

static void expect_output(const unsigned char *bytes, size_t size)
{
    ck_assert_uint_eq(output_size, size);
    ck_assert_mem_eq(output, bytes, size);
}

static void expect_observation(const struct observation *seen, const struct observation *wanted)
{
    ck_assert(seen->drawn == wanted->drawn);
    for (int i = 0; i < 4; i++) {
        ck_assert(seen->values[i] == wanted->values[i] ||
                  (isnan(seen->values[i]) && isnan(wanted->values[i])));
    }
}

START_TEST(the_agent_writes_little_endian)
{
    channel_send_fact(&channel, "id", 8, "ok");
    for (size_t i = 0; i < COUNT_OF(sent); i += i ? 1 : 2) {
        channel_send_observation(&channel, i, sent[i].values, sent[i].drawn);
    }
    channel_send_done(&channel);
    expect_output(BYTES(FACT SEEN));
}
END_TEST

START_TEST(the_host_reads_it_in_any_pieces)
{
    static const unsigned char bytes[] = SEEN;
    struct observation seen[4] = {0};
    struct reply reply = {.kind = REPLY_OBSERVATIONS, .observations = seen, .count = 4};
    for (size_t at = 0, size = sizeof bytes - 1; at < size; at += (size_t)_i) {
        ck_assert(!reply.complete);
        ck_assert(reply_take(&reply, bytes + at, (size_t)fmin(_i, (double)(size - at)), &error));
    }
    ck_assert(reply.complete);
    for (size_t i = 0; i < COUNT_OF(sent); i++) {
        expect_observation(&seen[i], &sent[i]);
    }
}
END_TEST

START_TEST(no_observation_loses_anything)
{
    enum { COUNT = 5000 };
    static struct observation given[COUNT], seen[COUNT];
    struct random random = {1};
    for (size_t i = 0; i < COUNT; i++) {
        for (int c = 0; c < 4; c++) {
            const double x = random_between(&random, -2, 2);
            const double kinds[] = {random_below(&random, 256) / 255.0, (float)x, x, 1e300 * x,
                                    c ? INFINITY : NAN};
            given[i].values[c] = kinds[i % COUNT_OF(kinds)];
        }
        given[i].drawn = random_below(&random, 2);
        channel_send_observation(&channel, i ^ (i >> 3 & 1), given[i].values, given[i].drawn);
    }
    channel_send_done(&channel);
    struct reply reply = {.kind = REPLY_OBSERVATIONS, .observations = seen, .count = COUNT};
    ck_assert(reply_take(&reply, output, output_size, &error) && reply.complete);
    for (size_t i = 0; i < COUNT; i++) {
        expect_observation(&seen[i ^ (i >> 3 & 1)], &given[i]);
    }
}
END_TEST

static const struct bad_reply {
    enum reply_kind kind;
    const unsigned char *bytes;
    size_t size;
    const char *message;
} bad_replies[] = {
    {REPLY_GREETING, BYTES("Welcome\x1b[2J\nmore"), "printed \"Welcome\\x1b[2J\" in place"},
    {REPLY_GREETING, BYTES("glitmus-agent 7 gl\n"), "speaks version 7"},
    {REPLY_GREETING, BYTES("glitmus-agent 1 gl\r\n"), "as a terminal does"},
    {REPLY_GREETING, BYTES("glitmus-agent \n"), "in place of"},
    {REPLY_GREETING, BYTES(FIRST_LINE "INFO\x03\0\0\0\x09id"), "half a fact"},
    {REPLY_GREETING, BYTES(FIRST_LINE "INFO\x01\x40\0\0"), "among the agent's messages"},
    {REPLY_GREETING, BYTES(FIRST_LINE SEEN), "among the agent's messages"},
    {REPLY_OBSERVATIONS, BYTES("debug: drawing\n"), "printed \"debug: drawing\""},
    {REPLY_OBSERVATIONS, BYTES("SEEN\0\0\0\0"), "among the agent's messages"},
    {REPLY_OBSERVATIONS, BYTES("SEEN\x09\0\0\0\x08\x04\0\0\0\0\0\0\0"), "not asked for"},
    {REPLY_OBSERVATIONS, BYTES("SEEN\x05\0\0\0\x01\0\0\0\0"), "cannot be read"},
    {REPLY_OBSERVATIONS, BYTES(DONE "x"), "printed \"x\""},
    {REPLY_OBSERVATIONS, BYTES("FAIL\x01\0\0\0\0"), "half a message"},
    {REPLY_OBSERVATIONS, BYTES("FAIL\x02\0\0\0\x01\0"), "gave no reason"},
};

START_TEST(nonsense_is_named)
{
    const struct bad_reply *bad = &bad_replies[_i];
    struct greeting greeting = {0};
    struct observation seen[4];
    struct reply reply = {
        .kind = bad->kind, .greeting = &greeting, .observations = seen, .count = 4};
    ck_assert(!reply_take(&reply, bad->bytes, bad->size, &error));
    ck_assert_int_eq(error.kind, ERROR_LINK);
    ck_assert_msg(strstr(error.message, bad->message), "%s", error.message);
    greeting_free(&greeting);
}
END_TEST

START_TEST(no_reply_goes_on_for_ever)
{
    struct greeting greeting = {0};
    struct observation seen;
    struct reply facts = {.kind = REPLY_GREETING, .greeting = &greeting};
    struct reply observations = {.kind = REPLY_OBSERVATIONS, .observations = &seen, .count = 1};
    ck_assert(reply_take(&facts, BYTES(FIRST_LINE), &error));
    for (int i = 0; reply_take(&facts, BYTES(FACT), &error); i++) {
        ck_assert_int_lt(i, GREETING_MAX_FACTS);
    }
    for (int i = 0; reply_take(&observations, BYTES("SEEN\x09\0\0\0\x08\0\0\0\0\0\0\0\0"), &error);
         i++) {
        ck_assert_int_lt(i, 10);
    }
    greeting_free(&greeting);
}
END_TEST

/* An agent of another release has other numbers, and functions that this one does not know. */
START_TEST(functions_are_known_by_name)
{
    static const char *const limits[] = {"features",  "max_lights", "max_scene_side", "color_bits",
                                         "has_alpha", "profile",    "device",         "big_endian"};
    for (size_t i = 0; i < COUNT_OF(limits); i++) {
        channel_send_fact(&channel, limits[i], i == 1 ? _i : 1, "");
    }
    channel_send_fact(&channel, "output_error", 0.01, "");
    channel_send_fact(&channel, "rgba8_error", 0.01, "");
    channel_send_fact(&channel, "renderer", 0, "Two\nlines");
    channel_send_fact(&channel, "glOfTheFuture", 0, "");
    channel_send_fact(&channel, "glEnable", 700, "");
    channel_send_done(&channel);
    struct greeting greeting = {.api = "gl"};
    struct reply reply = {.kind = REPLY_GREETING, .greeting = &greeting};
    struct driver driver = {0};
    struct gl_numbering numbering;
    ck_assert(reply_take(&reply, output, output_size, &error));
    if (gl_greeting_read(&greeting, &driver, &numbering, &error)) {
        const struct capabilities *capabilities = &driver.identity.capabilities;
        ck_assert_int_eq(_i, 1);
        ck_assert_int_eq(numbering.calls[CALL_glEnable], 700);
        ck_assert(!capabilities->missing_calls[CALL_glEnable]);
        ck_assert(capabilities->missing_calls[CALL_glDisable]);
        ck_assert(!(capabilities->features & GL_FEATURE_OTHER_BYTE_ORDER) ==
                  protocol_is_big_endian());
        ck_assert_str_eq(driver.identity.renderer, "Two lines");
    } else {
        ck_assert(_i == 0 && strstr(error.message, "max_lights"));
    }
    greeting_free(&greeting);
}
END_TEST

START_TEST(a_device_serves_one_host_after_another)
{
    struct hello hello;
    size_t samples;
    add_input(BYTES("left over##glitmus-host 1\n#glitmus-host 2 best fast any\n"
                    "#glitmus-host 1 rgba8 frugal gles1\n#glitmus-host 1 best fast any\n"));
    ck_assert(channel_accept(&channel, "gl", &hello) && hello.frugal);
    ck_assert_str_eq(hello.framebuffer, "rgba8");
    ck_assert_str_eq(hello.driver, "gles1");
    ck_assert(!channel_next_script(&channel, &samples));
    ck_assert(channel_accept(&channel, "gl", &hello) && !hello.frugal);
    expect_output(BYTES(FIRST_LINE FIRST_LINE FIRST_LINE FIRST_LINE));
}
END_TEST

START_TEST(the_agent_reads_little_endian)
{
    add_input(BYTES("PLAY\x35\0\0\0\x07\0\0\0"
                    "\xfe\xff\x02\x01\0\0" /* -2, 258, 0 */
                    "\x9a\x99\x99\x99\x99\x99\xb9\x3f\0\0\0\0\0\0\0\xc0"
                    "\x02\x14\0\0\0\0\0\0\x04\x02\0\0\0\x01\x02\xff\xff" /* GL_SHORT, 0, 2 shorts */
                    "\x09\x04\0\0\0\0\0\0\x3f\0"));                      /* too few floats */
    size_t samples;
    struct call call;
    ck_assert(channel_next_script(&channel, &samples) && samples == 7);
    ck_assert(script_reader_take(&reader, CALL_glNormal3s, &call, &error));
    ck_assert(call.arguments[0] == -2 && call.arguments[1] == 258);
    ck_assert(script_reader_take(&reader, CALL_glVertex2d, &call, &error));
    ck_assert(call.arguments[0] == 0.1 && call.arguments[1] == -2);
    ck_assert(script_reader_take(&reader, CALL_glNormalPointer, &call, &error));
    ck_assert(call.arguments[0] == GL_SHORT);
    ck_assert(call.data_count == 2 && call_element(&call, 0) == 513 &&
              call_element(&call, 1) == -1);
    ck_assert(!script_reader_take(&reader, CALL_glColor4fv, &call, &error) && channel.broken);
    script_reader_free(&reader);
}
END_TEST

START_TEST(arrays_last_while_they_may_be_read_and_no_longer)
{
    enum { ARRAYS = 90, SIZE = 10000, RECORD = 8 + 5 + SIZE };
    unsigned char *at = input;
    protocol_put_array(&at, "PLAY", 4, 1);
    protocol_put(&at, 4 + ARRAYS * RECORD + 4 * (ARRAYS - 1), 4);
    at += 4;
    for (int i = 0; i < ARRAYS; i++) {
        at += i == 0 ? 8 : 12;
        protocol_put(&at, VALUE_UBYTE, 1);
        protocol_put(&at, SIZE, 4);
        memset(at, i + 1, SIZE);
        at += SIZE;
    }
    input_size = (size_t)(at - input);
    size_t samples;
    const unsigned char *arrays[ARRAYS];
    ck_assert(channel_next_script(&channel, &samples));
    for (int i = 0; i < ARRAYS; i++) {
        struct call call;
        ck_assert(script_reader_take(&reader, i ? CALL_glVertexPointer : CALL_glNormalPointer,
                                     &call, &error));
        arrays[i] = call.data;
        ck_assert_uint_lt(reader.kept_size, 200000);
    }
    ck_assert(arrays[0][0] == 1 && arrays[0][SIZE - 1] == 1);
    ck_assert(arrays[ARRAYS - 10][0] == ARRAYS - 9);
    script_reader_free(&reader);
}
END_TEST

/* The agent would turn each float round, and so spoil the two shorts that GL reads from it. */
START_TEST(an_array_read_as_another_type_is_skipped_on_the_other_byte_order)
{
    const bool other_order = _i & 1, as_shorts = _i & 2;
    struct capabilities capabilities = *gl_api.ideal;
    capabilities.features |= other_order ? GL_FEATURE_OTHER_BYTE_ORDER : 0U;
    struct test_case test = {.api = &gl_api};
    GL_EMIT_DATA(&test.calls, glVertexPointer, VALUE_FLOAT, GL_ARGUMENTS(1, 2), 2, 2,
                 as_shorts ? GL_SHORT : GL_FLOAT);
    GL_EMIT(&test.calls, glEnableClientState, GL_VERTEX_ARRAY);
    GL_EMIT(&test.calls, glDrawArrays, GL_POINTS, 0, 1);
    struct sample_list samples = {0};
    struct plan plan = {.capabilities = &capabilities,
                        .lighter = &(struct lighter){.light = lighter_plain},
                        .samples = &samples};
    ck_assert_msg(gl_api.plan(&test, &plan, &error), "%s", error.message);
    ck_assert_int_eq(strstr(plan.skipped, "byte order") != NULL, other_order && as_shorts);
    call_list_free(&test.calls);
    free(samples.samples);
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("protocol");
    tcase_add_test(tests, the_agent_writes_little_endian);
    tcase_add_test(tests, the_agent_reads_little_endian);
    tcase_add_loop_test(tests, the_host_reads_it_in_any_pieces, 1, 12);
    tcase_add_test(tests, no_observation_loses_anything);
    tcase_add_loop_test(tests, nonsense_is_named, 0, COUNT_OF(bad_replies));
    tcase_add_test(tests, no_reply_goes_on_for_ever);
    tcase_add_loop_test(tests, functions_are_known_by_name, 0, 2);
    tcase_add_test(tests, a_device_serves_one_host_after_another);
    tcase_add_test(tests, arrays_last_while_they_may_be_read_and_no_longer);
    tcase_add_loop_test(tests, an_array_read_as_another_type_is_skipped_on_the_other_byte_order, 0,
                        4);
    Suite *suite = suite_create("agent");
    suite_add_tcase(suite, tests);
    return run_suite(suite);
}
