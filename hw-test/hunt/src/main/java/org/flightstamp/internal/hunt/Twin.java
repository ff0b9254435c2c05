package org.flightstamp.internal.hunt;

import java.util.BitSet;
import java.util.List;

/** The widest sigma and any flag in each second of one table, in the same scene without its faults. */
final class Twin {
    private final double[] sigmasS;
    private final BitSet flagged = new BitSet();

    Twin(List<Row> rows, int seconds) {
        sigmasS = new double[seconds + 4];
        for (Row row : rows) {
            for (int second = Math.max(0, row.second() - 1); second <= row.second() + 1; second++) {
                int index = Math.min(second, sigmasS.length - 1);
                sigmasS[index] = Math.max(sigmasS[index], row.timed() ? row.sigmaS() : Double.POSITIVE_INFINITY);
                flagged.set(index, flagged.get(index) || row.flagged());
            }
        }
    }

    double sigmaS(int second) {
        double sigmaS = sigmasS[Math.min(second, sigmasS.length - 1)];
        return sigmaS == 0 ? Double.POSITIVE_INFINITY : sigmaS;
    }

    boolean flagged(int second) {
        return flagged.get(second);
    }
}
