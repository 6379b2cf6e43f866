/* Turns LeakSanitizer off, for a test program that opens a GL library itself. */
/* Mesa leaks, and is unloaded before the report, so no suppression can tell its leaks from ours. */
#ifndef DRIVERS_TESTS_DRIVER_LEAKS_H
#define DRIVERS_TESTS_DRIVER_LEAKS_H

int __lsan_is_turned_off(void);
int __lsan_is_turned_off(void)
{
    return 1;
}

#endif
