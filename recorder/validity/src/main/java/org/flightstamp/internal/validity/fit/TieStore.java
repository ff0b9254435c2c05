package org.flightstamp.internal.validity.fit;

import java.util.ArrayList;
import java.util.List;
import org.flightstamp.internal.validity.segment.Segment;
import org.flightstamp.internal.validity.segment.Segmenter;
import org.flightstamp.internal.validity.segment.Tie;

/**
 * Holds a track's ties: all of them offline, and online a fixed number. Those that are let go come from the middles of
 * old segments, so that every step stays in sight however long ago it was. One thread owns it.
 */
final class TieStore {
    static final int WINDOW = 160;

    private static final int LATEST = 64;
    private static final int KEPT_AT_EACH_END = 12;

    /** A track that has this many ties is likely to last, and is given all its memory at once. */
    private static final int LASTING = 8;

    final ArrayList<Tie> ties = new ArrayList<>();

    private final boolean keep;
    private final ArrayList<Tie> spare = new ArrayList<>();

    TieStore(boolean keep) {
        this.keep = keep;
    }

    boolean isFull() {
        return !keep && ties.size() == WINDOW;
    }

    /** Returns whether memory was set aside just now. */
    boolean add(Tie tie) {
        boolean reserve = !keep && ties.size() == LASTING && spare.isEmpty();
        if (reserve) {
            ties.ensureCapacity(WINDOW);
            spare.ensureCapacity(WINDOW);
            while (ties.size() + spare.size() < WINDOW) {
                spare.add(new Tie());
            }
        }
        Tie copy = spare.isEmpty() ? new Tie() : spare.remove(spare.size() - 1);
        copy.copy(tie);
        ties.add(copy);
        return reserve;
    }

    void clear() {
        while (!ties.isEmpty()) {
            removeLast();
        }
    }

    void removeLast() {
        spare.add(ties.remove(ties.size() - 1));
    }

    /** Lets at least one tie go. The segments must be those of the ties as they stand. */
    void thin(Segmenter segments) {
        // Rejected ties go first, and a run of them goes whole, since its remnant might pass for sound.
        for (int from = 1, to = 1; from < ties.size(); from = ++to) {
            while (to < ties.size() && ties.get(to).use != Tie.Use.USED && !ties.get(to).afterPause) {
                to++;
            }
            int count = to < ties.size() - LATEST / 2 ? to - from : to - from > LATEST / 2 ? 1 : 0;
            for (int i = 0; i < count; i++) {
                spare.add(ties.remove(from));
            }
            if (count > 0) {
                return;
            }
        }
        List<Tie> used = segments.used();
        for (int index = 0; index < segments.count(); index++) {
            Segment segment = segments.get(index);
            boolean last = index == segments.count() - 1;
            int place = segment.from + KEPT_AT_EACH_END;
            if (place < segment.to - (last ? LATEST : KEPT_AT_EACH_END)) {
                used.get(place + 1).thinned = true;
                ties.remove(used.get(place));
                spare.add(used.get(place));
                return;
            }
        }
        spare.add(ties.remove(0));
    }
}
