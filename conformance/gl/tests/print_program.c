/* print_program FILE DRIVER SAMPLE TARGET: the C reproducer of a sample of the first case. */
#include <stdlib.h>

#include "conformance/drivers/tests/driver_leaks.h"
#include "conformance/gl/gl.h"
#include "conformance/gl/tests/support.h"
#include "tools/catalog/drivers.h"

int main(int count, char **arguments)
{
    static struct test_case test;
    static struct error error = {.message = "usage: print_program FILE DRIVER SAMPLE TARGET"};
    const struct driver_options options = {.device = DRIVER_DEFAULT_DEVICE};
    const struct driver_type *type =
        count == 5 ? driver_find(arguments[2], &options, &error) : NULL;
    struct driver *driver = type ? type->open(type, &options, &error) : NULL;
    if (!driver) {
        fprintf(stderr, "%s\n", error.message);
        return 3;
    }
    const bool written =
        read_case(arguments[1], NULL, &test, &error) &&
        gl_api.write_program(&test, &driver->identity.capabilities, strtoul(arguments[3], NULL, 10),
                             &(struct program_target){.driver = arguments[4]},
                             "A title */ of\ntwo lines \\", stdout, &error);
    if (!written) {
        fprintf(stderr, "%s\n", error.message);
    }
    type->close(driver);
    call_list_free(&test.calls);
    return written ? 0 : 2;
}
