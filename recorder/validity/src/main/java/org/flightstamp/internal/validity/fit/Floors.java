package org.flightstamp.internal.validity.fit;

import java.util.ArrayList;
import java.util.List;
import org.flightstamp.internal.validity.segment.Search;

/** The steps in the floor of a link's arrivals, and how far each floor lies above the lowest. One thread owns it. */
final class Floors {
    private static final int KEPT_ONLINE = 64;

    /** Steps that are this much alike, one after the other, are the teeth of two timers that beat. */
    private static final double SAME_SIZE = 0.15;

    private static final double LONGEST_TOOTH_NS = 0.3e9;
    private static final double SAME_MOMENT_NS = 3e9;

    private final boolean keep;
    private final List<Floor> floors = new ArrayList<>();
    private double lowestNs;
    private double forgottenLowestNs;
    private double toothNs;

    Floors(boolean keep) {
        this.keep = keep;
        clear();
    }

    void clear() {
        if (floors.size() != 1 || floors.get(0).firstSecond != 0) {
            floors.clear();
            floors.add(new Floor(0, 0, 0, 0));
        }
        lowestNs = forgottenLowestNs = toothNs = 0;
    }

    int count() {
        return floors.size();
    }

    Floor get(int index) {
        return floors.get(index);
    }

    Floor newest() {
        return floors.get(floors.size() - 1);
    }

    int indexOf(int second) {
        return Search.lastUpTo(floors, floor -> floor.firstSecond, second);
    }

    /** How much more delay a floor has than the lowest. */
    double aboveNs(Floor floor) {
        return floor.levelNs - lowestNs;
    }

    /** The height of the saw that the floor has been seen to be, or 0. */
    double toothNs() {
        return toothNs;
    }

    void add(Floor floor) {
        double sizeNs = Math.abs(floor.stepNs);
        if (sizeNs < LONGEST_TOOTH_NS && Math.abs(floor.stepNs - newest().stepNs) < SAME_SIZE * sizeNs && count() > 1) {
            toothNs = Math.max(toothNs, sizeNs);
            floors.remove(floors.size() - 1);
        } else {
            floors.add(floor);
        }
        if (!keep && floors.size() > KEPT_ONLINE) {
            forgottenLowestNs = Math.min(forgottenLowestNs, floors.remove(0).levelNs);
        }
        sumSteps();
    }

    /** A step that two links share, at one moment and of one size, is put down to the clock that stamped both. */
    void matchSteps(Floors other) {
        for (int i = Math.max(1, count() - KEPT_ONLINE); i < count(); i++) {
            for (int j = Math.max(1, other.count() - KEPT_ONLINE); j < other.count(); j++) {
                Floor one = get(i);
                Floor two = other.get(j);
                if (!(one.hostStepped && two.hostStepped)
                        && Math.abs(one.stepNs - two.stepNs) < Math.max(one.toleranceNs, two.toleranceNs)
                        && (double) Math.abs(one.stepHostNs - two.stepHostNs) < SAME_MOMENT_NS + Math.abs(one.stepNs)) {
                    one.hostStepped = true;
                    two.hostStepped = true;
                    sumSteps();
                    other.sumSteps();
                }
            }
        }
    }

    /** A floor that comes back to the lowest, as near as the steps are known, is on it. So their errors do not add up. */
    private void sumSteps() {
        lowestNs = Math.min(forgottenLowestNs, get(0).levelNs);
        double toleranceNs = 0;
        for (int i = 1; i < count(); i++) {
            Floor floor = get(i);
            double beforeNs = get(i - 1).levelNs;
            floor.era = get(i - 1).era + (floor.hostStepped ? 1 : 0);
            floor.levelNs = beforeNs + (floor.hostStepped ? 0 : floor.stepNs);
            toleranceNs += floor.hostStepped ? 0 : floor.toleranceNs / 2;
            if (Math.abs(floor.levelNs - lowestNs) < Math.min(toleranceNs, (beforeNs - lowestNs) / 2)) {
                floor.levelNs = lowestNs;
            }
            toleranceNs = floor.levelNs <= lowestNs ? 0 : toleranceNs;
            lowestNs = Math.min(lowestNs, floor.levelNs);
        }
    }
}
