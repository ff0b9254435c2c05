package org.flightstamp.internal.validity.tags;

import java.util.Objects;
import org.flightstamp.internal.protocols.ch10.Message1553;
import org.flightstamp.internal.validity.icd.IcdField;
import org.flightstamp.internal.validity.icd.IcdMessage;
import org.flightstamp.internal.validity.time.Allowance;
import org.flightstamp.internal.validity.time.Basis;
import org.flightstamp.internal.validity.time.Stamp;

/** Reads the time that a GPS block states, and sets it against the block's tag. One thread owns it. */
final class OwnTime {
    private final AvionicBus bus;
    private final IcdMessage message;
    private final IcdMessage.Timing timing;
    private final BlockTime block;
    private final Stamp stated = new Stamp();

    OwnTime(AvionicBus bus, IcdMessage message, BlockTime block) {
        this.bus = bus;
        this.message = message;
        this.block = block;
        timing = message.timing();
    }

    /** Fills the block, and returns whether it has a valid time. */
    boolean read(Message1553 words, long busNs) {
        IcdField seconds = timing.seconds();
        IcdField week = timing.week();
        IcdField valid = timing.valid();
        if (seconds == null || (valid != null && valid.raw(words) == 0)) {
            return false;
        }
        double value = seconds.value(seconds.raw(words));
        double weeks = week == null ? 0 : week.value(week.raw(words));
        if (!(value >= 0 && value < (week == null ? 86_401 : 604_800) && weeks >= 0 && weeks < 10_000)) {
            bus.setup
                    .listener()
                    .trouble(
                            "impossible_gps_times",
                            message.name(),
                            "its GPS time is out of range and is not used; check the field's type and scale");
            return false;
        }
        block.readingNs = busNs;
        block.week = week == null ? BlockTime.NO_WEEK : (int) weeks;
        block.timeNs = Math.round(value * 1e9);
        return true;
    }

    /** A block's own time is exact, unless its tag shows that the receiver has slipped. {@code time} comes as the tag's. */
    void settle(Stamp time, boolean firstSeen) {
        bus.evidence.dates.convert(block, bus.setup.paperMethod() ? Basis.GPS_BLOCK_PAPER : Basis.GPS_BLOCK, stated);
        IcdField seconds = Objects.requireNonNull(timing.seconds());
        stated.sigmaNs = Math.hypot(1_000, seconds.resolution((double) block.timeNs / 1e9) * 1e9 / 2);
        stated.traceAsStated(time, Allowance.OWN_WORD, "");
        BlockClock blocks = bus.setup.paperMethod() ? null : bus.evidence.receiver(message.name(), bus.best);
        // The tag of a stale block can seem to belong to a later epoch.
        boolean maybeStale = firstSeen && time.taiNs - stated.taiNs > time.toleranceNs(stated);
        boolean sure = time.known() && !time.has(Stamp.ARRIVAL) && !maybeStale;
        if (sure && (double) Math.abs(time.taiNs - stated.taiNs) > time.toleranceNs(stated)) {
            bus.setup
                    .listener()
                    .trouble(
                            "contradicted_gps_times",
                            message.name(),
                            "its GPS time does not fit its tag, so the row is disputed; check the receiver");
            time.dispute((double) (time.taiNs - stated.taiNs));
        } else if (!sure || (!time.has(Stamp.DISPUTED) && stated.sigmaNs < time.sigmaNs)) {
            time.copy(stated);
            time.dispute(sure || blocks == null ? 0 : blocks.doubtNs(block.readingNs));
        }
        // Its terminal's rate is learnt from the same blocks, so their scatter is in the tag's time too.
        if (blocks != null) {
            time.widen(blocks.scatterNs(block.readingNs), Allowance.NOT_NOISE, blocks.reference.name);
        }
    }
}
