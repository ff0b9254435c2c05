package org.flightstamp.internal.protocols.irig;

/** Refines the place of a frame's on-time mark, using the whole frame. One thread owns it. */
interface MarkFinder {
    /**
     * Fills in the mark.
     *
     * @param cellStarts each cell's start in samples, good to a fraction of a millisecond
     * @return false where the signal is too poor or broken to place the mark
     */
    boolean find(IrigFrame frame, double[] cellStarts, OnTimeMark mark);
}
