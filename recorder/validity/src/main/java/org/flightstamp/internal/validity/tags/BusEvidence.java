package org.flightstamp.internal.validity.tags;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one pass has learnt of one bus's avionic time. One thread owns it. */
final class BusEvidence {
    final Epochs epochs;
    final PaperMethod paper;
    final BlockRate blockRate = new BlockRate();
    final Map<String, TagCounter> counters = new HashMap<>();
    final Map<String, Freshness> freshness = new HashMap<>();

    private final TerminalRate[] rates =
            Stream.generate(TerminalRate::new).limit(Epochs.CONTROLLER + 1).toArray(TerminalRate[]::new);
    private final @Nullable Cadence[] teachers = new Cadence[rates.length];
    private final TerminalRate shown = new TerminalRate();
    private int lengthSender = Epochs.CONTROLLER;

    BusEvidence(BlockDates dates, long lsbNs, boolean keep) {
        epochs = new Epochs(lsbNs, keep);
        paper = new PaperMethod(epochs, dates, lsbNs);
    }

    TerminalRate rate(int terminal) {
        return rates[terminal];
    }

    /** What a terminal's rate may do over this time, beyond the ordinary, where its tags are taken as right. */
    double excessSigmaNs(int terminal, long spanNs) {
        TerminalRate rate = rates[terminal];
        double gainNsPerS = rate.known() ? rate.gainNsPerS : rate.suspectedNsPerS;
        return TerminalRate.excessNsPerS(gainNsPerS) * (double) spanNs / 2e9;
    }

    /** Takes each terminal's rate from another file of the recording, where that shows it better. */
    void shareRates(BusEvidence other) {
        for (int terminal = 0; terminal < rates.length; terminal++) {
            if (other.rates[terminal].betterThan(rates[terminal])) {
                rates[terminal].copy(other.rates[terminal]);
            }
        }
    }

    /** Notes which terminal tells the epochs' lengths, and so has counted them. */
    void lengthsFrom(int terminal) {
        lengthSender = terminal;
    }

    /** A terminal's rate comes from whichever of its messages shows it best, or failing that from the epochs' lengths. */
    void learn(int terminal, Cadence cadence) {
        TerminalRate rate = rates[terminal];
        cadence.estimate(shown);
        if (shown.sigmaNsPerS > TerminalRate.USUAL_SIGMA_NS_PER_S) {
            double gainNsPerS = epochs.lengthGainNsPerS();
            if (terminal == lengthSender) {
                shown.offer(gainNsPerS, epochs.lengthSigmaNsPerS());
            }
            if ((terminal == lengthSender || lengthSender == Epochs.CONTROLLER)
                    && Math.abs(gainNsPerS) > Math.abs(shown.suspectedNsPerS)) {
                // The controller may only be passing on what this terminal has counted.
                shown.suspectedNsPerS = gainNsPerS;
            }
        }
        if (cadence.equals(teachers[terminal]) || shown.betterThan(rate)) {
            teachers[terminal] = cadence;
            rate.copy(shown);
        }
    }
}
