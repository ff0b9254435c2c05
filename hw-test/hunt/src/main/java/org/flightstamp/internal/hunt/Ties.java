package org.flightstamp.internal.hunt;

import java.util.ArrayList;
import java.util.List;

/** The ties that one reference delivered and vouched for, in order. */
final class Ties {
    /** A tie's moment, and when it had reached the recorder. */
    record Tie(double atS, double arrivalS) {}

    final Part part;

    /** The scatter of its ties when all is well. */
    final double noiseS;

    /** The documented allowance for what its ties cannot show. */
    final double allowanceS;

    final List<Tie> all = new ArrayList<>();

    Ties(Part part, double noiseS, double allowanceS) {
        this.part = part;
        this.noiseS = noiseS;
        this.allowanceS = allowanceS;
    }
}
