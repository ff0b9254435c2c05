package org.flightstamp.internal.protocols.ch10;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.DoubleConsumer;
import org.agrona.LangUtil;
import org.flightstamp.internal.protocols.FramingListener;
import org.flightstamp.internal.protocols.MappedInput;

/** Reads a Chapter 10 file in place: one core frames it while the caller's takes the packets. The caller's thread owns it. */
public final class Ch10FileReader implements AutoCloseable {
    private static final int WINDOW_BYTES = 16 << 20;
    private static final int WINDOWS = 5;
    private static final int SAFE_LEAD = 2;

    private final List<FramedWindow> windows = new ArrayList<>();
    private final BlockingQueue<FramedWindow> empty = new ArrayBlockingQueue<>(WINDOWS + 1);
    private final BlockingQueue<FramedWindow> full = new ArrayBlockingQueue<>(WINDOWS + 1);
    private final WindowFramer ahead;
    private final MappedInput input;
    private boolean ended;
    private volatile boolean stopping;

    /** The file must not be empty. */
    public Ch10FileReader(MappedInput input) {
        this.input = input;
        ahead = new WindowFramer(input, WINDOW_BYTES);
        for (int i = 0; i < WINDOWS; i++) {
            windows.add(new FramedWindow(input));
        }
        empty.addAll(windows);
        Thread thread = new Thread(this::run, "file-framer");
        thread.setDaemon(true);
        thread.start();
    }

    /** Delivers what a {@link Ch10Framer} would, each packet with this stamp. Returns the number of whole packets. */
    public long read(PacketHandler handler, FramingListener listener, long stamp, DoubleConsumer progress)
            throws IOException {
        Ch10Packet view = new Ch10Packet();
        while (!ended) {
            FramedWindow window = take();
            try {
                if (window.failure != null) {
                    LangUtil.rethrowUnchecked(window.failure);
                }
                window.deliver(view, handler, listener, stamp);
                progress.accept((double) window.end / (double) input.size());
            } finally {
                window.unmap();
                empty.add(window);
            }
        }
        return ahead.framer.frames();
    }

    /** After {@link #read}: by channel, the addresses that {@link Message1553#open} has left out of its tallies. */
    public Map<Integer, Tally1553> tallies() {
        return ahead.tallies;
    }

    /** Waits for the other thread, which must not meet a window that is gone. */
    @Override
    public void close() throws IOException {
        stopping = true;
        while (!ended) {
            empty.add(take());
        }
        windows.forEach(FramedWindow::unmap);
    }

    private FramedWindow take() throws InterruptedIOException {
        try {
            FramedWindow window = full.take();
            ended = window.last;
            return window;
        } catch (InterruptedException e) {
            throw new InterruptedIOException("interrupted");
        }
    }

    private void run() {
        try {
            for (boolean last = false; !last; ) {
                FramedWindow window = empty.take();
                // One core cannot read memory as fast as two, so a caller who is about to wait is given a share.
                ahead.fill(window, full.size() < SAFE_LEAD);
                window.last |= stopping;
                last = window.last;
                full.add(window);
            }
        } catch (IOException | InterruptedException | RuntimeException | Error e) {
            // Java reports a page that cannot be read some time afterwards, and so anywhere in the loop.
            FramedWindow failed = new FramedWindow(input);
            failed.failure = e;
            failed.last = true;
            full.add(failed);
        }
    }
}
