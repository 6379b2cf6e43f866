/*
 * Quirks: ways in which implementations misread a sequence of calls. A planner imitates one only
 * to test it as a diagnosis, with the same samples in the same order; verdicts never use them.
 */
#ifndef CALLS_QUIRK_H
#define CALLS_QUIRK_H

enum quirk {
    QUIRK_SPOT_DIRECTION_NOT_TRANSFORMED,
};

#define QUIRK_BIT(quirk) (UINT32_C(1) << (quirk))

#endif
