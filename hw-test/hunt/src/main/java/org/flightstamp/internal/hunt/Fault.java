package org.flightstamp.internal.hunt;

/**
 * One fault of a scene. It holds from {@code fromS} until {@code untilS}, and either may lie outside the scene.
 *
 * @param number its place among the faults that the seed gave, from 1
 * @param size seconds, a rate or a count, by its kind. A positive error puts a reference ahead of the truth
 * @param variant picks among the forms of its kind
 */
record Fault(int number, Kind kind, Part part, double fromS, double untilS, double size, int variant) {
    static final double BEFORE_S = -1000;
    static final double AFTER_S = 1e9;

    boolean holds(double atS) {
        return atS >= fromS && atS < untilS;
    }

    boolean near(double atS, double marginS) {
        return atS >= fromS - marginS && atS < untilS + marginS;
    }

    /** Whether it acts on a reference. A receiver's faults show in its pulses too. */
    boolean strikes(Part reference) {
        return part == reference
                || kind == Kind.WARMING
                || (part.isReceiver() && reference.isPulses() && (kind != Kind.UBX_INVALID || reference == Part.PPS));
    }

    boolean odd() {
        return variant % 2 == 1;
    }

    /** The period of a wobble. */
    double periodS() {
        return 3.3 * Math.pow(12, variant / 1000.0);
    }

    /** How fast it moves a reference away, at most. */
    double rate() {
        return kind.nature != Kind.Nature.GRADUAL
                ? 0
                : Math.abs(size) * (kind == Kind.WOBBLE ? 2 * Math.PI / periodS() : 1);
    }

    /** How much it scatters a reference's ties. */
    double scatterS() {
        return kind.nature != Kind.Nature.SCATTER
                ? 0
                : Math.abs(size) / (kind == Kind.FLUTTER ? 2 * Math.PI * SimulatedAudio.FLUTTER_HZ : 1);
    }

    /** The same fault in a scene that is several times as long. */
    Fault slower(int factor) {
        return new Fault(
                number,
                kind,
                part,
                fromS == BEFORE_S ? fromS : fromS * factor,
                untilS == AFTER_S ? untilS : untilS * factor,
                kind == Kind.WARMING ? size / Math.sqrt(factor) : size,
                variant);
    }

    String describe() {
        String amount = kind.isRate()
                ? Words.format(" %.3g ppm%s", size * 1e6, kind == Kind.WARMING ? "/s" : "")
                : kind == Kind.BATCH || kind == Kind.USB_COMMENSURATE
                        ? Words.format(" %.2f periods", size)
                        : size == 0 ? "" : " " + Words.span(size);
        return "fault" + number + " " + Words.of(kind) + " on " + Words.of(part) + amount
                + (kind == Kind.WOBBLE ? Words.format(" every %.1f s", periodS()) : "")
                + (fromS == BEFORE_S ? "" : Words.format(" from %.1f s", fromS))
                + (untilS == AFTER_S ? "" : Words.format(" until %.1f s", untilS))
                + " (variant " + variant + ")";
    }
}
