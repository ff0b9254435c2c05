package org.flightstamp.internal.validity.clock;

import java.util.ArrayList;
import java.util.List;

/** What a first pass has learnt of a receiver that began with an old leap count. One thread owns it. */
public final class EarlyFixes {
    /** One cold start. A log of several flights can have one for each. */
    private record Stretch(long aheadNs, long fromEpoch, long untilEpoch) {}

    private final List<Stretch> stretches = new ArrayList<>();
    private boolean complete;

    /** From one epoch up to another, the receiver was ahead. It replaces a note of the same start. */
    public void note(long receiverAheadNs, long fromEpoch, long untilEpoch) {
        if (!complete) {
            stretches.removeIf(stretch -> stretch.fromEpoch() == fromEpoch);
            stretches.add(new Stretch(receiverAheadNs, fromEpoch, untilEpoch));
        }
    }

    /** Zero until the first pass is over. */
    public long aheadNs(long epoch) {
        for (int i = 0; complete && i < stretches.size(); i++) {
            Stretch stretch = stretches.get(i);
            if (epoch >= stretch.fromEpoch() && epoch < stretch.untilEpoch()) {
                return stretch.aheadNs();
            }
        }
        return 0;
    }

    void complete() {
        complete = true;
    }
}
