/* How every Check program of the project ends. */
#ifndef REF_TESTS_RUN_SUITE_H
#define REF_TESTS_RUN_SUITE_H

#include <check.h>
#include <stdlib.h>

/* Returns the program's exit status. */
static inline int run_suite(Suite *suite)
{
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

#endif
