/* results.json: what goes in comes out, old files still read, and bad ones are located. */
#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "conformance/results/file.h"
#include "conformance/results/pixels.h"
#include "conformance/results/status.h"
#include "conformance/results/tests/fixture.h"
#include "conformance/util/output.h"

#define STORED SOURCE_DIR "/conformance/results/tests/format-1.json"

static struct error error;

static struct results round_trip(const struct results *results)
{
    struct results back = {0};
    ck_assert_msg(results_write(results, "results.json", &error) &&
                      results_read(".", &back, &error),
                  "%s", error.message);
    return back;
}

static void assert_is_the_fixture(const struct results *results)
{
    ck_assert_str_eq(results->driver.renderer, "example rasteriser " MARKUP);
    ck_assert(results->driver.software && results->run.complete);
    ck_assert_double_eq(results->driver.output_error, 6e-8);
    ck_assert_uint_eq(results->totals.compared, 64);
    ck_assert_uint_eq(results->totals.too_wide, 2);
    ck_assert_double_eq(results->totals.terms[TERM_DIFFUSE].max_error, 2e-7);
    ck_assert_uint_eq(results->case_count, 8);
    ck_assert_int_eq(results->cases[3].finding, 1);
    ck_assert_uint_eq(results->cases[7].index, 7);
    ck_assert_int_eq(results->cases[7].verdict, VERDICT_TIMEOUT);
    ck_assert_str_eq(results->cases[6].note, "Segmentation fault");
    ck_assert_uint_eq(results->finding_count, 3);
    const struct finding *finding = &results->findings[0];
    ck_assert_str_eq(finding->example_comment, "Caf\u00e9 \U0001F4A1 " MARKUP);
    ck_assert_str_eq(finding->conditions[1], "with a local viewer");
    ck_assert_uint_eq(finding->features, UINT64_C(0xfedcba9876543211));
    ck_assert_ptr_null(finding->reason);
    ck_assert_double_eq(finding->measured.low[0], 0.24999);
    ck_assert_int_eq(finding->color.count, 4);
    /* Pixel (4, 3) of 8 by 8 is at x = 1/8, y = -1/8 on the ball. */
    const struct pixel *pixel = &finding->picture.pixels[3 * 8 + 4];
    ck_assert_float_eq_tol(pixel->observed[0], sqrtf(62) / 8, 1e-6F);
    ck_assert_int_eq(pixel->verdict, PIXEL_FAIL);
    ck_assert_double_eq(results->plots[0].points[5].expected, 0.2);
    ck_assert_uint_eq(results->scenes[0].judged, 48);
    ck_assert_str_eq(results->gone[0], "spot.exponent");
}

START_TEST(everything_comes_back)
{
    struct results results = fixture_full(), back = round_trip(&results);
    assert_is_the_fixture(&back);
    ck_assert_uint_eq(back.findings[0].involved, 3);
    ck_assert_uint_eq(back.findings[0].hides, 1U << TERM_HALFWAY | 1U << TERM_DIFFUSE);
    ck_assert_uint_eq(back.totals.terms[TERM_DIFFUSE].confirmed, 16);
    ck_assert_int_eq(term_status(&back, TERM_HALFWAY), STATUS_HIDDEN);
    ck_assert(results_write(&back, "again.json", &error));
    char *first = fixture_read_file("results.json"), *second = fixture_read_file("again.json");
    ck_assert(strcmp(first, second) == 0);
    free(first);
    free(second);
    results_free(&results);
    results_free(&back);
}
END_TEST

START_TEST(a_stored_file_of_format_1_reads)
{
    struct results results = {0};
    ck_assert_msg(results_read(STORED, &results, &error), "%s", error.message);
    assert_is_the_fixture(&results);
    ck_assert_uint_eq(results.findings[0].involved, 2);
    ck_assert_uint_eq(results.totals.terms[TERM_DIFFUSE].confirmed, 40);
    ck_assert_int_eq(term_status(&results, TERM_DIFFUSE), STATUS_PASS);
    results_free(&results);
}
END_TEST

START_TEST(the_contract_holds_for_another_reader)
{
    struct results results = fixture_full();
    results.totals.terms[TERM_ATT].max_error = INFINITY;
    ck_assert(results_write(&results, "results.json", &error));
    json_t *root = json_load_file("results.json", JSON_REJECT_DUPLICATES, NULL);
    int format = 0, cases = 0, fail = 0, known = 0, att_fail = 0, gate_fail = -1, found = 0;
    double max_error = 0;
    const char *name = NULL, *term = NULL;
    ck_assert_int_eq(
        json_unpack(
            root, "{s:i, s:{s:s}, s:{s:i,s:i,s:i}, s:{s:{s:i,s:f}, s:{s:i}}, s:[{s:s,s:i}]}",
            "format", &format, "driver", "name", &name, "summary", "cases", &cases, "fail", &fail,
            "known", &known, "terms", "att", "fail", &att_fail, "max_error", &max_error, "f_i",
            "fail", &gate_fail, "findings", "term", &term, "cases", &found),
        0);
    ck_assert(format == 1 && cases == 8 && fail == 3 && known == 1);
    ck_assert(att_fail == 2 && gate_fail == 0 && found == 2 && max_error > 1e308);
    ck_assert_str_eq(name, "osmesa");
    ck_assert_str_eq(term, "att");
    ck_assert_int_eq(json_unpack(root, "{s:{s:{s:s,s:[s!]}}}", "terms", "halfway", "status", &term,
                                 "hidden_by", &name),
                     0);
    ck_assert_str_eq(term, "hidden");
    ck_assert_str_eq(name, "att.no-quadratic");
    json_decref(root);
    results_free(&results);
}
END_TEST

START_TEST(odd_values_survive)
{
    struct results results = fixture_full();
    const double odd[] = {NAN, INFINITY, -INFINITY, 1e15 + 0.125};
    const double awkward[] = {-0.0, 5e-324, 1234567890123456, 0.1 + 0.2};
    memcpy(results.findings[0].color.observed, odd, sizeof odd);
    memcpy(results.findings[0].color.low, awkward, sizeof awkward);
    results.findings[0].picture.pixels[9].observed[2] = NAN;
    results.totals.terms[TERM_ATT].max_error = INFINITY;
    results.driver.vendor = "a\xff\xc3z";
    results.cases[4].index = UINT32_MAX;
    results.findings[1].color.error_code = true;
    struct results back = round_trip(&results);
    const struct comparison *color = &back.findings[0].color;
    ck_assert(back.findings[1].color.error_code && !color->error_code);
    ck_assert_double_nan(color->observed[0]);
    for (int i = 1; i < 4; i++) {
        ck_assert(color->observed[i] == odd[i]);
    }
    for (int i = 0; i < 4; i++) {
        ck_assert(color->low[i] == awkward[i] && !signbit(color->low[i]) == !signbit(awkward[i]));
    }
    ck_assert_mem_eq(back.findings[0].picture.pixels, results.findings[0].picture.pixels,
                     64 * sizeof(struct pixel));
    ck_assert_double_infinite(back.totals.terms[TERM_ATT].max_error);
    ck_assert_str_eq(back.driver.vendor, "a\uFFFD\uFFFDz");
    ck_assert(back.cases[4].index == UINT32_MAX && back.cases[5].index == 5);
    results_free(&results);
    results_free(&back);
}
END_TEST

/* UTF-8 with a mark, UTF-16 in both orders, and each with CRLF. */
START_TEST(windows_encodings_read_the_same)
{
    static const char *const marks[] = {"\xEF\xBB\xBF", "\xFF\xFE", "\xFE\xFF"};
    char *text = fixture_read_file(STORED);
    FILE *stream = fopen("saved.json", "w");
    fputs(marks[_i], stream);
    for (const char *next = text; *next; next++) {
        const char line_end[] = {'\r', *next};
        for (size_t k = *next != '\n'; k < 2; k++) {
            const char unit[] = {0, line_end[k], 0};
            fwrite(unit + (_i < 2), 1, _i ? 2 : 1, stream);
        }
    }
    fclose(stream);
    struct results results = {0};
    ck_assert_msg(results_read("saved.json", &results, &error), "%s", error.message);
    assert_is_the_fixture(&results);
    results_free(&results);
    free(text);
}
END_TEST

#define HEAD "{\"format\":1,\"driver\":{},\"run\":{},\"summary\":{},\"terms\":{},\n"
#define FINDING(rest) HEAD "\"findings\":[{\"id\":\"a\",\"term\":\"att\"," rest "}]"

static const struct {
    const char *text, *message;
} bad_files[] = {
    {"", "x:1:1: this is not the results.json of a glitmus run: it is empty"},
    {"\n<html>", "x:2:1: this is not the results.json of a glitmus run: it does not start"},
    {"{\"format\":1}",
     "x:1:1: this is not the results.json of a glitmus run: it has no \"driver\""},
    {"{\"format\": 2, \"cases\": 7}", "x:1:12: these results have format 2"},
    {"{\"format\": \"1\"}", "x:1:12: \"format\" must be a whole number"},
    {"{\"format\":1,\"format\":1}", "x:1:13: \"format\" appears twice"},
    {"{\"format\":1 \"run\":{}}", "x:1:13: expected ',' or '}'"},
    {HEAD "\"cases\":[{\"name\":\"a", "x:2:20: the file ends too early"},
    {HEAD "\"cases\":{}", "x:2:9: expected a list"},
    {HEAD "\"cases\":[{\"verdict\":\"pass\"}]", "x:2:10: \"name\" is missing"},
    {HEAD "\"cases\":[{\"name\":\"a\",\"verdict\":\"ok\"}]", "x:2:10: \"verdict\" must be pass"},
    {HEAD "\"cases\":[{\"name\":\"a\",\"samples\":-1}]", "x:2:10: \"samples\" must be a whole"},
    {HEAD "\"cases\":[{\"name\":\"a\",\"verdict\":\"fail\",\"finding\":0}],\"findings\":[]}",
     "x:2:10: this case names finding 0, which is not there"},
    {HEAD "\"cases\":[],\"findings\":[]} {", "x:2:27: there is more text after the end"},
    {HEAD "\"findings\":[{\"id\":\"../a\",\"term\":\"att\"}]", "x:2:13: \"id\" must be made of"},
    {HEAD "\"findings\":[{\"id\":\"a\",\"term\":\"fog\"}]", "x:2:13: there is no term \"fog\""},
    {FINDING("\"hides\":\"att\""), "x:2:13: \"hides\" must be a list of terms"},
    {FINDING("\"color\":{\"expected\":[1,2,3,4,5]}"), "x:2:13: \"color\" must be an object"},
    {FINDING("\"picture\":{\"width\":4096,\"height\":4096,\"pixels\":\"AAAA\"}"),
     "x:2:13: a picture has too few pixels"},
    {FINDING("\"picture\":{\"width\":1,\"height\":1,\"pixels\":\"AAAA\"}"),
     "x:2:13: a picture's pixels are damaged"},
};

START_TEST(a_bad_file_is_located)
{
    struct results results = {0};
    ck_assert(output_write_text("x", bad_files[_i].text, &error));
    ck_assert(!results_read("x", &results, &error));
    ck_assert_int_eq(error.kind, ERROR_INPUT);
    ck_assert_msg(strstr(error.message, bad_files[_i].message) == error.message, "%s",
                  error.message);
    results_free(&results);
}
END_TEST

START_TEST(a_file_cut_anywhere_is_refused)
{
    char *text = fixture_read_file(STORED);
    for (size_t size = 1; size + 1 < strlen(text); size += 7) {
        struct results results = {0};
        FILE *stream = fmemopen(text, size, "r");
        ck_assert(!results_read_stream(stream, "x", &results, &error));
        ck_assert_msg(strstr(error.message, "cut short"), "%s", error.message);
        fclose(stream);
        results_free(&results);
    }
    free(text);
}
END_TEST

START_TEST(order_and_later_members_make_no_difference)
{
    json_t *root = json_load_file(STORED, 0, NULL);
    json_object_set_new(root, "later", json_pack("[i,{s:b}]", 1, "x", 1));
    json_object_set_new(root, "latest", json_true());
    json_object_set_new(json_object_get(root, "driver"), "later", json_integer(2));
    ck_assert_int_eq(json_dump_file(root, "sorted.json", JSON_SORT_KEYS | JSON_COMPACT), 0);
    struct results results = {0};
    ck_assert_msg(results_read("sorted.json", &results, &error), "%s", error.message);
    assert_is_the_fixture(&results);
    results_free(&results);
    json_decref(root);
}
END_TEST

/* RFC 4648, section 10. */
START_TEST(base64_matches_its_standard)
{
    static const char *const wanted[] = {"", "Zg==", "Zm8=", "Zm9v", "Zm9vYg=="};
    char *text = base64_encode((const unsigned char *)"foobar", (size_t)_i);
    ck_assert_str_eq(text, wanted[_i]);
    free(text);
}
END_TEST

START_TEST(a_file_holds_what_was_written_last)
{
    static const char *const texts[] = {"same", "same", "sane", "sane, and more", "sane", "sane"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        ck_assert(output_write_text("again", texts[i], &error));
        char *text = fixture_read_file("again");
        ck_assert_str_eq(text, texts[i]);
        free(text);
    }
    char temporary[64];
    snprintf(temporary, sizeof temporary, "again.%ld.tmp", (long)getpid());
    ck_assert_int_ne(access(temporary, F_OK), 0);
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("file");
    tcase_set_timeout(tests, 60);
    tcase_add_unchecked_fixture(tests, fixture_enter_scratch, fixture_leave_scratch);
    tcase_add_test(tests, everything_comes_back);
    tcase_add_test(tests, a_stored_file_of_format_1_reads);
    tcase_add_test(tests, the_contract_holds_for_another_reader);
    tcase_add_test(tests, a_file_holds_what_was_written_last);
    tcase_add_test(tests, odd_values_survive);
    tcase_add_loop_test(tests, windows_encodings_read_the_same, 0, 3);
    tcase_add_loop_test(tests, a_bad_file_is_located, 0, COUNT_OF(bad_files));
    tcase_add_test(tests, a_file_cut_anywhere_is_refused);
    tcase_add_test(tests, order_and_later_members_make_no_difference);
    tcase_add_loop_test(tests, base64_matches_its_standard, 0, 5);
    return fixture_run_tests("results.json", tests);
}
