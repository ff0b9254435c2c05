package org.flightstamp.internal.hunt;

/** The kinds of error that no evidence in the input could reveal. */
enum Excuse {
    BELOW_NOISE("the fault is smaller than the noise and allowances of whatever could show it"),
    NO_SECOND_REFERENCE("a reference is off by a constant, and no other can be set against it"),
    LIKE_A_SLOW_LINK("two clocks differ by no more than the link between them could explain"),
    LIKE_THE_OSCILLATOR("a lone reference changes its rate by under 10 ppm, as the local crystal might"),
    TOO_FEW_TIES("the true side has under four ties or a few seconds of arrivals, and so looks like a glitch"),
    LIKE_A_STALE_LEAP_COUNT(
            "a lone NMEA or gpsd receiver steps back by whole seconds, just as when its leap count comes"),
    UNSEEN_WARMING("the oscillator's trend was lost in the noise of the ties before the holdover"),
    SHARED_DELAY("every read is one whole frame, and all are held back alike"),
    UNKNOWABLE_SIZE("the row is flagged, but nothing bounds a frozen block's age or a counter's declared slip"),
    NO_DATE("only GPS blocks, which have no date, have come, and the row says no-year"),
    NOT_YET("online, the evidence has not yet arrived");

    final String meaning;

    Excuse(String meaning) {
        this.meaning = meaning;
    }
}
