package org.flightstamp.internal.daemon;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.agrona.DirectBuffer;
import org.flightstamp.internal.devices.CaptureSink;
import org.flightstamp.internal.devices.Device;
import org.flightstamp.internal.devices.HostClock;
import org.flightstamp.internal.devices.TimeSlices;
import org.flightstamp.internal.journal.RecordKind;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.protocols.Protocol;
import org.flightstamp.internal.protocols.SequenceWatch;
import org.flightstamp.internal.protocols.ch10.TransferHeader;
import org.flightstamp.internal.protocols.imu.ImuDecoder;
import org.flightstamp.internal.protocols.imu.ImuProtocols;
import org.jspecify.annotations.Nullable;

/** One source's thread: opens the device, for ever if need be, stamps, and hands over. Getters suit any thread. */
final class Capture implements Runnable, CaptureSink {
    private static final long RETRY_NS = 200_000_000;
    private static final long SLOWEST_RETRY_NS = 2_000_000_000;
    private static final long SILENT_AFTER_NS = 3_000_000_000L;
    private static final long COUNT_DROPS_EVERY_NS = 50_000_000;
    private static final long LONGEST_WAIT_NS = 250_000_000;
    private static final long FULL_PAUSE_NS = 1_000_000;
    private static final int MANY = 16;
    private static final long LAG_NS = 10_000_000;
    private static final int NETWORK_RING_BYTES = 32 << 20;
    private static final int RING_BYTES = 8 << 20;
    private static final int MAX_SPILL_BYTES = 1 << 30;

    private final SourceInfo info;
    private final Device device;
    private final SourceRing ring;
    private final @Nullable SequenceWatch sequence;
    private final CountDownLatch tried;
    private final BooleanSupplier writerAlive;
    private final HostClock clock = new HostClock();
    private volatile long stopAtRawNs = Long.MAX_VALUE;
    private volatile boolean open;
    private volatile boolean lagging;
    private volatile String detail = "";
    private volatile long heardRawNs;
    private volatile long kernelLosses;
    private volatile long senderLosses;
    private long deliveredRawNs;
    private long returnedNs;
    private long countedRawNs;
    private boolean delivered;
    private String trouble = "";

    /** Counts {@code tried} down once the first attempt to open has ended, either way. */
    Capture(
            int index,
            SourceInfo info,
            Device device,
            int spillBytes,
            CountDownLatch tried,
            BooleanSupplier writerAlive) {
        this.info = info;
        this.device = device;
        this.tried = tried;
        this.writerAlive = writerAlive;
        ring = info.isNetwork()
                ? new SourceRing(index, NETWORK_RING_BYTES, spillBytes)
                : new SourceRing(index, RING_BYTES, 0);
        ImuDecoder.Factory imu = ImuProtocols.decoder(info.protocol());
        boolean numbered = info.protocol() == Protocol.CH10 && info.isFrom("udp");
        sequence = imu != null ? ImuProtocols.sequenceWatch(imu) : numbered ? new TransferHeader() : null;
    }

    /** For each network source of a rack. Together they may take half as much as Java's heap, up to a limit. */
    static int spillBytes(List<SourceInfo> sources) {
        long sharers =
                Math.max(1, sources.stream().filter(SourceInfo::isNetwork).count());
        return (int) Long.highestOneBit(
                Math.min(MAX_SPILL_BYTES, Runtime.getRuntime().maxMemory() / 2) / sharers);
    }

    @Override
    public void run() {
        TimeSlices.shortenOwn();
        long retryNs = RETRY_NS;
        for (boolean first = true; first || !stopping(); first = false) {
            delivered = false;
            try {
                String description = device.open();
                trouble = "";
                heardRawNs = clock.nowRawNs();
                open = true;
                event(RecordKind.OPENED, description);
                countDownIf(first);
                pump();
            } catch (IOException | RuntimeException | LinkageError e) {
                lost(e instanceof IOException ? String.valueOf(e.getMessage()) : e.toString());
                // A device that opens and at once fails would otherwise fill the journal with its coming and going.
                retryNs = open && !delivered ? Math.min(2 * retryNs, SLOWEST_RETRY_NS) : RETRY_NS;
                countDownIf(first && !open);
            } finally {
                open = false;
                countLosses();
                device.close();
            }
            if (!stopping()) {
                LockSupport.parkNanos(retryNs);
            }
        }
    }

    @Override
    public void accept(
            DirectBuffer bytes, int offset, int length, long hostRawNs, long hostWallNs, boolean kernelStamp) {
        returnedNs = returnedNs == 0 ? System.nanoTime() : returnedNs;
        // What the kernel has stamped can wait a while in its buffer too, and keep its time.
        while (kernelStamp && ring.isNearlyFull(length) && clock.nowRawNs() - hostRawNs < LONGEST_WAIT_NS) {
            LockSupport.parkNanos(FULL_PAUSE_NS);
        }
        ring.data(bytes, offset, length, hostRawNs, hostWallNs, kernelStamp, returnedNs);
        deliveredRawNs = hostRawNs;
        delivered = true;
        if (sequence != null) {
            sequence.see(bytes, offset, length);
        }
    }

    /** All that has arrived by this time is still taken. */
    void stopAt(long hostRawNs) {
        stopAtRawNs = hostRawNs;
    }

    SourceInfo info() {
        return info;
    }

    /** What was opened, or why it could not be. */
    String detail() {
        return detail;
    }

    SourceRing ring() {
        return ring;
    }

    /** Whether data is piling up, in the kernel or in the ring. */
    boolean isBehind() {
        return (open && lagging) || ring.isBackedUp();
    }

    long kernelLosses() {
        return kernelLosses;
    }

    long senderLosses() {
        return senderLosses;
    }

    String state(long nowRawNs) {
        return !open ? "missing" : nowRawNs - heardRawNs > SILENT_AFTER_NS ? "silent" : "ok";
    }

    private void pump() throws IOException {
        boolean drained = false;
        while (!drained) {
            boolean last = stopping();
            returnedNs = 0;
            int deliveries = device.poll(this);
            lagging = deliveries >= MANY && clock.nowRawNs() - deliveredRawNs > LAG_NS;
            if (deliveries > 0) {
                heardRawNs = deliveredRawNs;
            }
            if (deliveries == 0 || deliveredRawNs - countedRawNs > COUNT_DROPS_EVERY_NS) {
                countedRawNs = deliveredRawNs;
                countLosses();
            }
            drained = last && (deliveries == 0 || deliveredRawNs > stopAtRawNs);
        }
    }

    private void countLosses() {
        kernelLosses = device.kernelDrops();
        if (sequence != null) {
            // What the kernel dropped is missing from the sequence too, but the sender is not to blame for it.
            senderLosses = Math.max(0, sequence.missing() - device.kernelDropsInSequence());
        }
    }

    private void lost(String why) {
        if (!why.equals(trouble)) {
            trouble = why;
            event(RecordKind.LOST, why);
        }
    }

    private void event(RecordKind kind, String text) {
        detail = text;
        clock.stamp();
        byte[] payload = text.getBytes(StandardCharsets.UTF_8);
        while (!ring.event(kind, payload, clock.rawNs(), clock.wallNs()) && writerAlive.getAsBoolean()) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    private void countDownIf(boolean now) {
        if (now) {
            tried.countDown();
        }
    }

    private boolean stopping() {
        return stopAtRawNs != Long.MAX_VALUE;
    }
}
