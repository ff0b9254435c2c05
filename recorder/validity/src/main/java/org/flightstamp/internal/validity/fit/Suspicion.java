package org.flightstamp.internal.validity.fit;

/** What a reference's own history says against one of its lines. */
public enum Suspicion {
    NONE,
    /** The reference left another line for this one, and came back. */
    EXCURSION,
    /** It only leads from one line to another, at a rate that neither has. */
    SLEW,
    /** It begins later, where the reference ramps away from the line that it is on. */
    LATER_RAMP,
    /** No crystal is that far from nominal, and on another line this one is not. */
    WILD_RATE,
    /** All that is known of it is one tie, at the very start or end. */
    LONE_TIE,
    /** A receiver began on it, and soon stepped back by a few whole seconds. */
    OLD_LEAP_COUNT
}
