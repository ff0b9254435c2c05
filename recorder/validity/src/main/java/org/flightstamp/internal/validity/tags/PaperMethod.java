package org.flightstamp.internal.validity.tags;

import java.util.List;
import org.flightstamp.internal.validity.segment.Search;
import org.flightstamp.internal.validity.time.Allowance;
import org.flightstamp.internal.validity.time.Basis;
import org.flightstamp.internal.validity.time.Stamp;

/**
 * UTC at each reset as Von Zuben, David and Lay find it: from the epoch's GPS block, else by adding up epoch lengths,
 * else by the nearest offset between the monitor and UTC. Nothing is fitted. One thread owns it.
 */
final class PaperMethod {
    /** What the oscillators' rates can do in one epoch, since they are not allowed for. */
    private static final double EPOCH_SIGMA_NS = 100e3;

    private final Epochs epochs;
    private final BlockDates dates;
    private final long lsbNs;

    PaperMethod(Epochs epochs, BlockDates dates, long lsbNs) {
        this.epochs = epochs;
        this.dates = dates;
        this.lsbNs = lsbNs;
    }

    /** Online, only the latest two epochs can have changed. */
    void solve(boolean all) {
        List<Epoch> list = epochs.all();
        for (int i = all ? 0 : Math.max(0, list.size() - 2); i < list.size(); i++) {
            Epoch epoch = list.get(i);
            if (epoch.blockTagNs != Epoch.UNKNOWN) {
                dates.convert(epoch.block, Basis.GPS_BLOCK_PAPER, epoch.byPaper);
                epoch.byPaper.taiNs -= epoch.blockTagNs;
                epoch.byPaper.sigmaNs = Math.hypot(EPOCH_SIGMA_NS, (double) lsbNs);
            } else if (i > 0) {
                carry(list.get(i - 1), epoch, true);
            }
        }
        for (int i = list.size() - 2; all && i >= 0; i--) {
            carry(list.get(i + 1), list.get(i), false);
        }
    }

    /** UTC at a reading, by the offset at the last reset that was placed. */
    void at(long readingNs, Stamp out) {
        List<Epoch> list = epochs.all();
        int latest = Search.lastUpTo(list, epoch -> epoch.startNs, readingNs);
        out.clear();
        for (int i = 0; i < 2 * list.size() && i < 200 && !out.known(); i++) {
            int index = latest + (i % 2 == 0 ? -i / 2 : (i + 1) / 2);
            if (index >= 0 && index < list.size() && list.get(index).placed()) {
                out.copy(list.get(index).byPaper);
                extend(out, readingNs - list.get(index).startNs);
            }
        }
    }

    private void carry(Epoch from, Epoch to, boolean forward) {
        Epoch later = forward ? to : from;
        boolean chained = epochs.adjacent(forward ? from : to, later);
        if (!from.byPaper.known() || to.blockTagNs != Epoch.UNKNOWN || (!chained && !(from.placed() && to.placed()))) {
            return;
        }
        long stepNs = chained ? (forward ? 1 : -1) * later.previousCounts * lsbNs : to.startNs - from.startNs;
        // A rate error and a truncated length err the same way each time, so these sigmas add up plainly.
        double sigmaNs = from.byPaper.sigmaNs + (double) lsbNs / 2 + rateSigmaNs(stepNs) / 2;
        if (!to.byPaper.known() || sigmaNs <= to.byPaper.sigmaNs) {
            to.byPaper.copy(from.byPaper);
            to.byPaper.taiNs += stepNs;
            to.byPaper.sigmaNs = sigmaNs;
            to.byPaper.flags |= Stamp.HOLDOVER;
        }
    }

    /** Adds a nominal time to a reset's UTC. */
    static void extend(Stamp reset, long byNs) {
        reset.taiNs += byNs;
        reset.widen(rateSigmaNs(byNs), Allowance.TERMINAL_RATE);
    }

    private static double rateSigmaNs(long spanNs) {
        return (double) Math.abs(spanNs) * TerminalRate.USUAL_SIGMA_NS_PER_S / 1e9;
    }
}
