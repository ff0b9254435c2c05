package org.flightstamp.internal.validity.arbiter;

/** What the arbiter has made of a claim. The texts follow the reference's name, and {@code %s} is its rival's. */
public enum Standing {
    FOLLOWED("followed", "is followed", ""),
    AGREES("agrees", "agrees", ""),
    DISPUTES(
            "disputes",
            "cannot be ruled out against %s, so the sigma spans both",
            "check each one's settings, such as a pulse's edge or a link's latency; or choose one, with --prefer or --time-channel"),
    OTHER_SIDE(
            "other-side",
            "steps or ramps, and nothing shows which side is right, so the sigma spans both",
            "add a second reference that stays continuous"),
    RUNS_FREE("runs-free", "says that it runs free, so %s is preferred", ""),
    FAULTY("faulty", "says that its counter is out of step, so %s is preferred", ""),
    NO_YEAR("no-year", "has no year, so it cannot be set against %s", ""),
    NOT_CHOSEN("not-chosen", "is passed over, since %s has priority", ""),
    OUTVOTED(
            "outvoted",
            "is set aside, since more references bear out %s",
            "check its settings and its own time source"),
    JUMPED("jumped", "is set aside, since it jumped where %s stayed continuous", "check its own time source"),
    EXCURSION(
            "excursion", "is set aside, since it left its line here and came back to it", "check its own time source"),
    SLEW("slew", "is set aside, since it is only slewing from one line to another", "check its own time source"),
    LATER_RAMP("later-ramp", "is set aside, since it ramps away only later", ""),
    WILD_RATE("wild-rate", "is set aside, since no crystal runs at that rate against it", "check its own time source"),
    LONE_TIE("lone-tie", "is set aside, since it rests on a single tie", ""),
    OLD_LEAP_COUNT(
            "old-leap-count",
            "is set aside, since it gave the wrong second until it had the leap count",
            "let the receiver run for 15 minutes before a flight"),
    FAR_OFF(
            "far-off",
            "is set aside, since it is so far from %s that its zone or date must be wrong",
            "check its time source and zone"),
    DRIFTS("drifts", "is set aside, since it has long been drifting from %s", "check that its generator is locked");

    public final String word;

    /** What the user can do about it, or nothing. */
    public final String remedy;

    private final String text;

    Standing(String word, String text, String remedy) {
        this.word = word;
        this.text = text;
        this.remedy = remedy;
    }

    /** Whether a claim is still a possible explanation. */
    public boolean remains() {
        return this == FOLLOWED || this == AGREES || isDispute();
    }

    public boolean isDispute() {
        return this == DISPUTES || this == OTHER_SIDE;
    }

    public String text(String rival) {
        return text.replace("%s", rival);
    }
}
