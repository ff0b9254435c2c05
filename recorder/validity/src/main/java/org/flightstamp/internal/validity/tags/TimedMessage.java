package org.flightstamp.internal.validity.tags;

import org.flightstamp.internal.protocols.ch10.Message1553;
import org.flightstamp.internal.validity.fit.Envelope;
import org.flightstamp.internal.validity.icd.IcdField;
import org.flightstamp.internal.validity.icd.IcdMessage;
import org.flightstamp.internal.validity.time.Allowance;
import org.flightstamp.internal.validity.time.Basis;
import org.flightstamp.internal.validity.time.Stamp;
import org.jspecify.annotations.Nullable;

/** Times the blocks of one message that carries a time tag, a GPS time or both. One thread owns it. */
public final class TimedMessage {
    /** How old the promptest block of an ordinary sender may be, beyond the time between its blocks. */
    private static final double LEAST_AGE_SIGMA_NS = 10e6;

    private static final long ONE_STEP_NS = 1_000_000_000;
    private static final int STUCK_AFTER_INTERVALS = 3;

    private final AvionicBus bus;
    private final IcdMessage message;
    private final IcdMessage.Timing timing;
    private final int terminal;
    private final long lsbNs;
    private final @Nullable TagCounter counter;
    private final Cadence cadence;
    private final Freshness freshness;
    private final @Nullable Freshness earlierFreshness;
    private final TagTime tag = new TagTime();
    private final BlockTime block = new BlockTime();
    private final OwnTime own;
    private final Stamp time = new Stamp();
    private final Stamp other = new Stamp();
    private final Stamp allowed = new Stamp();
    private @Nullable Envelope arrivals;
    private int arrivalsStretch;
    private boolean any;
    private boolean ownTime;
    private long latestTag;
    private long latestDigest;
    private long latestBusNs;
    private long latestNewBusNs;
    private long intervalNs;
    private int disobeyedStretch;

    TimedMessage(AvionicBus bus, IcdMessage message, int terminal) {
        this.bus = bus;
        this.message = message;
        this.terminal = terminal;
        timing = message.timing();
        own = new OwnTime(bus, message, block);
        lsbNs = bus.setup.rules().lsbNs();
        IcdField field = timing.tag();
        counter = field == null ? null : new TagCounter(bus.sofar.epochs, terminal, lsbNs, field.bits());
        if (counter != null) {
            bus.sofar.counters.put(message.name(), counter);
            bus.sofar.epochs.noteTags();
        }
        boolean secondPass = bus.clock.isComplete();
        freshness = new Freshness(
                bus.sofar.epochs, field == null ? 0 : lsbNs << field.bits(), bus.setup.keep() && !secondPass);
        earlierFreshness = secondPass ? bus.best.freshness.get(message.name()) : null;
        bus.sofar.freshness.put(message.name(), freshness);
        cadence = new Cadence(lsbNs, secondPass ? bus.best.rate(terminal) : new TerminalRate());
    }

    /**
     * Takes a sound block that was sent at {@code busNs}, and returns its time of validity.
     *
     * @param wanted false in a pass that only gathers evidence
     */
    public Stamp take(Message1553 words, long busNs, boolean wanted) {
        IcdField tagField = timing.tag();
        long newTag = tagField == null ? 0 : tagField.raw(words) & ((1L << tagField.bits()) - 1);
        long digest = digest(words);
        boolean changed = digest != latestDigest;
        boolean repeat =
                any && newTag == latestTag && (!changed || (tagField != null && busNs - latestBusNs < ONE_STEP_NS / 2));
        freshness.sent(busNs, newTag * lsbNs, repeat);
        boolean witnessed = !freshness.first();
        long previousTagNs = latestTag * lsbNs;
        any = true;
        latestTag = newTag;
        latestDigest = digest;
        latestBusNs = busNs;
        if (repeat) {
            if (changed
                    && busNs - latestNewBusNs
                            > (intervalNs > 0 ? STUCK_AFTER_INTERVALS * intervalNs : TagCounter.MAX_AGE_NS)) {
                stuck(busNs);
            } else if (wanted && (!time.known() || isOutdated())) {
                // Online, the monitor may have had no time yet when this block first came, or a wrong one.
                byTransmission(latestNewBusNs);
            }
            return wanted ? allowForAge() : time;
        }
        intervalNs = witnessed ? busNs - latestNewBusNs : intervalNs;
        latestNewBusNs = busNs;
        boolean hasTime = own.read(words, busNs);
        boolean placed = counter != null && place(counter, newTag, busNs);
        if (placed && timing.seconds() == null && witnessed) {
            cadence.periodic(tag, busNs, previousTagNs);
        } else if (placed && hasTime && witnessed) {
            cadence.timed(tag, block);
        }
        if (!bus.clock.isComplete()) {
            learn(placed, hasTime && witnessed);
        }
        if (!wanted) {
            return time;
        }
        ownTime = hasTime;
        time(placed, hasTime, busNs);
        return allowForAge();
    }

    /** The sigma for a block whose tag cannot be read, and which is timed by its transmission. */
    public double ageSigmaNs() {
        return Math.max(
                counter == null ? 0 : counter.oldestAgeNs(),
                Math.hypot(
                        (double) Math.min(intervalNs, TagCounter.MAX_AGE_NS),
                        timing.seconds() != null ? BlockClock.BLOCK_AGE_SIGMA_NS : LEAST_AGE_SIGMA_NS));
    }

    private boolean isOutdated() {
        if (bus.setup.keep() || !time.has(Stamp.ARRIVAL)) {
            return false;
        }
        bus.clock.at(latestNewBusNs, other);
        return other.known()
                && (other.sigmaNs > time.sigmaNs
                        || (double) Math.abs(other.taiNs - time.taiNs) > time.toleranceNs(other));
    }

    /** A GPS block's own time is true however old the block is. */
    private Stamp allowForAge() {
        allowed.copy(time);
        if (!ownTime && freshness.allowFor(allowed, earlierFreshness)) {
            bus.setup
                    .listener()
                    .trouble(
                            "stale_blocks",
                            message.name(),
                            "a block was already stale when it was first seen, so its age is unknown and it is disputed; check the terminal");
        }
        return allowed;
    }

    /** The data may be as new as its transmission or as old as its tag. */
    private void stuck(long busNs) {
        bus.setup
                .listener()
                .trouble(
                        "stuck_tags",
                        message.name(),
                        "its data changes while its tag stands still, so it is timed by its transmissions and disputed; check the terminal");
        bus.clock.at(busNs - timing.latencyNs(), time);
        time.widen(Math.hypot(ageSigmaNs(), (double) (busNs - latestNewBusNs) / 2), Allowance.DATA_AGE);
        time.flags |= Stamp.ARRIVAL | Stamp.DISPUTED;
    }

    private long digest(Message1553 words) {
        long digest = 0;
        for (int i = 0; i < words.dataWords(); i++) {
            digest = digest * 1_000_003 + words.word(words.firstDataIndex() + i);
        }
        return digest;
    }

    /** Puts the tag on the monitor's counter, if its epoch can be. */
    private boolean place(TagCounter count, long newTag, long busNs) {
        TagCounter.News news = count.advance(newTag, busNs, freshness.first());
        if (news == TagCounter.News.RESET_NOT_RECORDED) {
            bus.setup
                    .listener()
                    .trouble(
                            "unrecorded_resets",
                            message.name(),
                            "its counter restarts with no mode code in the recording; that epoch is placed by its length, GPS or arrivals");
        } else if (news == TagCounter.News.RESET_NOT_OBEYED && disobeyedStretch != count.stretch) {
            disobeyedStretch = count.stretch;
            bus.setup
                    .listener()
                    .trouble(
                            "missed_resets",
                            message.name(),
                            "its terminal missed a reset; its tags count on from the epoch before");
        }
        Epoch epoch = bus.best.epochs.get(count.epoch);
        long originNs = count.originNs;
        tag.remainderNs = count.remainderNs;
        tag.epochSigmaNs = 0;
        if (!count.loaded) {
            if (epoch == null ? count.guessed : !epoch.placed() || !bus.best.epochs.synced(terminal)) {
                return false;
            }
            tag.remainderNs = bus.best.epochs.remainderNs(terminal);
            originNs = epoch == null ? originNs : epoch.startNs + tag.remainderNs;
            tag.epochSigmaNs =
                    Math.hypot(epoch == null ? 0 : epoch.sigmaNs, tag.remainderNs == 0 ? 0 : 0.3 * (double) lsbNs);
            if (count.guessed
                    && !bus.best
                            .counters
                            .getOrDefault(message.name(), count)
                            .plausibleAge(
                                    busNs - originNs - count.counts * lsbNs, freshness.unseenNs(earlierFreshness))) {
                return false;
            }
        }
        // A greater remainder is a controller that was slow to send what it had read, and no counter makes that up.
        tag.remainderNs = Math.abs(tag.remainderNs) <= 2 * lsbNs ? tag.remainderNs : 0;
        tag.nominalNs = originNs + count.counts * lsbNs + lsbNs / 2;
        tag.sinceLoadNs = (count.counts - count.loadedCounts) * lsbNs;
        tag.stretch = count.stretch;
        return true;
    }

    private void learn(boolean placed, boolean hasTime) {
        if (placed) {
            bus.best.learn(terminal, cadence);
        }
        BlockClock blocks = hasTime ? bus.evidence.receiver(message.name(), bus.best) : null;
        if (blocks != null) {
            blocks.arrived(block);
            if (counter != null) {
                bus.best.blockRate.add(message.name(), block, counter.counts * lsbNs, counter.stretch);
            }
            if (placed) {
                blocks.tie(block, tag, bus.best.rate(terminal));
            }
            Epoch epoch =
                    counter == null || !bus.best.epochs.synced(terminal) ? null : bus.best.epochs.get(counter.epoch);
            if (counter != null && epoch != null && epoch.blockTagNs == Epoch.UNKNOWN && (placed || !epoch.placed())) {
                epoch.block.copy(block);
                epoch.blockTagNs = counter.counts * lsbNs;
            }
        }
        if (!bus.setup.keep() && (bus.setup.paperMethod() || !placed)) {
            bus.best.paper.solve(false);
        }
    }

    private void time(boolean placed, boolean hasTime, long busNs) {
        time.clear();
        if (counter != null) {
            byTag(counter, placed, busNs);
            if (time.has(Stamp.ARRIVAL) && !hasTime) {
                bus.setup
                        .listener()
                        .trouble(
                                "unplaced_tags",
                                message.name(),
                                "nothing ties its count to UTC here, so it is timed by its transmissions, with a wide sigma");
            }
        } else {
            byTransmission(busNs);
        }
        if (hasTime) {
            own.settle(time, freshness.first());
        }
    }

    private void byTransmission(long busNs) {
        bus.clock.at(busNs - timing.latencyNs(), time);
        time.widen(ageSigmaNs(), Allowance.DATA_AGE);
        time.flags |= Stamp.ARRIVAL;
    }

    private void byTag(TagCounter count, boolean placed, long busNs) {
        Epoch epoch = bus.best.epochs.get(count.epoch);
        boolean chained = epoch != null
                && epoch.byPaper.known()
                && bus.best.epochs.synced(terminal)
                && (placed || !epoch.placed());
        if (epoch != null && chained && (bus.setup.paperMethod() || !placed)) {
            time.copy(epoch.byPaper);
            PaperMethod.extend(time, count.counts * lsbNs);
            time.basis = bus.setup.paperMethod() ? time.basis : Basis.GPS_BLOCK;
            time.widen(bus.best.blockRate.sigmaNs(), Allowance.TERMINAL_RATE);
            time.widen(bus.best.excessSigmaNs(terminal, count.counts * lsbNs), Allowance.TERMINAL_RATE);
        } else if (placed) {
            TerminalRate rate = bus.best.rate(terminal);
            // With its rate unknown, a counter is likelier to keep to UTC than to the monitor's own error.
            long nominalNs = rate.known() ? 0 : Math.min(tag.sinceLoadNs, 10 * ONE_STEP_NS);
            long middleNs = tag.readingNs(rate);
            bus.clock.at((freshness.first() ? middleNs : cadence.refine(middleNs, tag.epochSigmaNs)) - nominalNs, time);
            time.taiNs += nominalNs;
            time.widen((double) lsbNs / Math.sqrt(12), Allowance.TIME_TAG);
            time.widen(tag.epochSigmaNs, Allowance.TIME_TAG);
            time.widen(rate.sigmaNs(tag.sinceLoadNs, tag.remainderNs), Allowance.TERMINAL_RATE);
            time.widen(time.basis == Basis.GPS_BLOCK ? 0 : BlockClock.MODE_CODE_SIGMA_NS, Allowance.MODE_CODE);
        }
        time.flags |= Stamp.TIME_TAG;
        if (!placed || tag.sinceLoadNs > 10 * ONE_STEP_NS) {
            byArrivals(count, busNs);
        }
    }

    /** A counter that nothing resets still shows how much later than the promptest each block was sent. */
    private void byArrivals(TagCounter count, long busNs) {
        if (arrivals == null || arrivalsStretch != count.stretch) {
            arrivals = arrivals == null ? new Envelope(false, true) : arrivals;
            arrivals.clear();
            arrivalsStretch = count.stretch;
        }
        arrivals.add(count.counts * lsbNs, busNs);
        long readingNs = Math.min(busNs, arrivals.hostAt(count.counts * lsbNs));
        bus.clock.at(readingNs - timing.latencyNs(), other);
        other.widen(
                timing.latencySigmaNs() > 0
                        ? (double) timing.latencySigmaNs()
                        : Math.max(
                                ageSigmaNs(),
                                bus.best
                                        .counters
                                        .getOrDefault(message.name(), count)
                                        .oldestAgeNs()),
                Allowance.DATA_AGE);
        other.flags |= Stamp.ARRIVAL | Stamp.TIME_TAG;
        if (other.known()
                && (!time.known()
                        || other.sigmaNs < time.sigmaNs
                        || (double) Math.abs(other.taiNs - time.taiNs) > other.toleranceNs(time))) {
            time.copy(other);
        }
    }
}
