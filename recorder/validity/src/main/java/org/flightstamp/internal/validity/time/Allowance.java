package org.flightstamp.internal.validity.time;

import java.util.Locale;

/** The things that make up a sigma. In the texts, {@code %s} is the reference or source that it belongs to. */
public enum Allowance {
    REFERENCE(
            "%s itself: its own word, and what no tie can show",
            "a better reference, or its latency_sigma once measured"),
    NOT_NOISE(
            "errors in the ties of %s that do not average away",
            "a reference that is latched on the second, by hardware"),
    FIT("the fit to the ties of %s", "more ties, or steadier ones"),
    HOLDOVER("the oscillator, held over from the ties of %s", "a reference that covers this stretch"),
    ARRIVALS("the fit to the arrivals of %s", "more frequent or prompter arrivals"),
    DELAY_STEP("a step in the arrivals of %s", "a link whose delay stays the same"),
    LEAST_DELAY(
            "the least delay of %s, which no arrival can show",
            "the latency and latency_sigma of %s, in the rack file"),
    CONFLICT("explanations that could not be ruled out", "a further reference"),
    OWN_WORD("the time that the source itself states", "a source that states its time more finely"),
    COUNTER_FAULT("the recorder's own report that this packet's counter is out of step", "a repair of the recorder"),
    LONE_ARRIVAL("the delay of a lone arrival", "a clock or a counter in the data, or its latency in the rack file"),
    HELD_READ("the time that the link holds bytes back", "a shorter latency timer, or a port that is not on USB"),
    LINE_TIME("the time on the line, at a baud rate that is not known", "its baud in the rack file"),
    TICK("the step of the device's own clock", "a device with a finer clock"),
    STAMPED_BIT("which bit of the message the monitor stamped", "a monitor that stamps the first bit"),
    TIME_TAG("the time tag's step, and its epoch", "a finer tag"),
    TERMINAL_RATE("the terminal's rate since its last reset", "shorter epochs, or an even sender"),
    MODE_CODE("when a terminal acts on a mode code", "reset_delay and load_delay in the ICD"),
    DATA_AGE("how old the data was when it was sent", "a time tag, or the message's latency in the ICD"),
    STALE_BLOCK(
            "the unknown age of a block that was already there when it was first seen",
            "a recording that begins before the terminal stops"),
    OTHER("smaller allowances of its own stage", "");

    public final String word = name().toLowerCase(Locale.ROOT).replace('_', '-');

    private final String text;
    private final String remedy;

    Allowance(String text, String remedy) {
        this.text = text;
        this.remedy = remedy;
    }

    /** What would make it smaller. */
    public String remedy(String subject) {
        return remedy.replace("%s", subject);
    }

    public String text(String subject) {
        return text.replace("%s", subject);
    }
}
