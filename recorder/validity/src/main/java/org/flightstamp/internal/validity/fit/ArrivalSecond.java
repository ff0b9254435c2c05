package org.flightstamp.internal.validity.fit;

/** What one second of arrivals leaves behind: its lower hull and its centre. */
final class ArrivalSecond {
    final LowerHull hull = new LowerHull();
    int count;
    double sumReading;
    double sumArrivalNs;

    void clear() {
        hull.clear();
        count = 0;
        sumReading = 0;
        sumArrivalNs = 0;
    }

    /** The sums are taken from the first point, to keep them small. */
    void add(long reading, long arrivalNs) {
        hull.add(reading, arrivalNs);
        count++;
        sumReading += (double) (reading - firstReading());
        sumArrivalNs += (double) (arrivalNs - firstArrivalNs());
    }

    long firstReading() {
        return hull.x(0);
    }

    long lastArrivalNs() {
        return hull.y(hull.size() - 1);
    }

    long firstArrivalNs() {
        return hull.y(0);
    }
}
