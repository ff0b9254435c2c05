package org.flightstamp.internal.protocols.irig;

import org.flightstamp.internal.protocols.Fault;
import org.flightstamp.internal.protocols.FramingListener;
import org.jspecify.annotations.Nullable;

/**
 * Finds IRIG-B frames in one channel of audio. It watches the carrier's amplitude and the level in both polarities at
 * once, so the modulation needs no setting. One thread owns it.
 */
public final class IrigDemodulator {
    private static final int MAX_MENDED_CELLS = 2;

    /** Takes each frame once its last cell has been read. */
    @FunctionalInterface
    public interface Handler {
        void frame(IrigFrame frame, OnTimeMark mark);
    }

    private record View(CellSlicer slicer, MarkFinder finder) {}

    private final SampleHistory history;
    private final CarrierFit window;
    private final int windowSamples;
    private final View[] views;
    private final IrigFrame frame = new IrigFrame();
    private final IrigFrame previous = new IrigFrame();
    private final IrigFrame predicted = new IrigFrame();
    private final OnTimeMark mark = new OnTimeMark();
    private final double[] cellStarts = new double[IrigFrame.CELLS];
    private final Handler handler;
    private final FramingListener listener;
    private @Nullable View lastView;
    private long dueCellCount;
    private boolean missed;
    private double lastMarkSample = Double.NEGATIVE_INFINITY;
    private long ticks;
    private long nextTickSample;

    public IrigDemodulator(int rateHz, Handler handler, FramingListener listener) {
        this.handler = handler;
        this.listener = listener;
        history = new SampleHistory(rateHz);
        window = new CarrierFit(history);
        windowSamples = (int) Math.round(history.samplesPerMs());
        nextTickSample = windowSamples / 2;
        views = new View[] {
            new View(new CellSlicer(), new CarrierMarkFinder(history)),
            new View(new CellSlicer(), new EdgeMarkFinder(history, false)),
            new View(new CellSlicer(), new EdgeMarkFinder(history, true))
        };
    }

    public void add(float sample) {
        long index = history.count();
        history.add(sample);
        window.weigh(index, 1);
        if (index >= windowSamples) {
            window.weigh(index - windowSamples, -1);
        }
        if (index < nextTickSample) {
            return;
        }
        // Each tick describes the millisecond that is centred on it.
        nextTickSample = Math.round(tickSample((double) ++ticks)) + windowSamples / 2;
        window.solve();
        views[0].slicer().add(window.amplitude());
        views[1].slicer().add(window.mean());
        views[2].slicer().add(-window.mean());
        slice(false);
    }

    /** Ends the audio, and delivers a frame that finishes with it. */
    public void flush() {
        slice(true);
    }

    private void slice(boolean last) {
        for (View view : views) {
            while (view.slicer().slice(last)) {
                if (view.slicer().cellCount() >= IrigFrame.CELLS) {
                    examine(view);
                }
            }
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void examine(View view) {
        CellSlicer slicer = view.slicer();
        boolean due = view == lastView && slicer.cellCount() == dueCellCount;
        if (!due && (slicer.cell(0) != IrigFrame.MARKER || slicer.cell(IrigFrame.CELLS - 1) != IrigFrame.MARKER)) {
            return;
        }
        for (int i = 0; i < IrigFrame.CELLS; i++) {
            frame.cells[i] = slicer.cell(i);
            cellStarts[i] = tickSample(slicer.startTick(i) + 0.5);
        }
        if (cellStarts[0] < lastMarkSample + history.rateHz / 2.0) {
            return;
        }
        mark.mended = !frame.isValid();
        if ((!mark.mended || (due && !missed && mend()))
                && view.finder().find(frame, cellStarts, mark)
                && mark.sample > -1) {
            System.arraycopy(frame.cells, 0, previous.cells, 0, IrigFrame.CELLS);
            lastView = view;
            missed = false;
            dueCellCount = slicer.cellCount() + IrigFrame.CELLS;
            lastMarkSample = mark.sample;
            handler.frame(frame, mark);
        } else if (due) {
            // The next second is due all the same, but the frame before is now too old to mend it.
            missed = true;
            dueCellCount += IrigFrame.CELLS;
            listener.fault(Fault.BAD_TIME_CODE, Math.round(cellStarts[0]), 0);
        }
    }

    /** A step in level spoils the cell that it falls in. The frame before says what that cell must have been. */
    private boolean mend() {
        if (!predicted.follow(previous)) {
            return false;
        }
        int differences = 0;
        for (int i = 0; i < IrigFrame.CELLS; i++) {
            if (i == IrigFrame.PARITY_CELL && frame.cells[i] <= IrigFrame.ONE) {
                predicted.cells[i] = frame.cells[i];
            }
            differences += frame.cells[i] != predicted.cells[i] ? 1 : 0;
        }
        if (differences > MAX_MENDED_CELLS) {
            return false;
        }
        System.arraycopy(predicted.cells, 0, frame.cells, 0, IrigFrame.CELLS);
        return true;
    }

    private double tickSample(double tick) {
        return tick * history.samplesPerMs() / CellSlicer.TICKS_PER_MS;
    }
}
