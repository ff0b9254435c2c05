package org.flightstamp.internal.validity.tags;

import org.flightstamp.internal.protocols.ch10.Command1553;
import org.flightstamp.internal.protocols.ch10.Message1553;
import org.flightstamp.internal.validity.clock.DeviceClock;
import org.flightstamp.internal.validity.icd.Icd;
import org.flightstamp.internal.validity.icd.IcdMessage;
import org.flightstamp.internal.validity.time.Almanac;

/** One pass over the time tags of one bus, in one stretch of its monitor's counter. One thread owns it. */
public final class AvionicBus {
    /** Hears of what went wrong with a message's tags. */
    @FunctionalInterface
    public interface Listener {
        void trouble(String count, String message, String explanation);
    }

    /** What all the buses of a source share. {@code keep} says that a second pass may follow. */
    public record Setup(
            String source, Icd.TagRules rules, Almanac almanac, boolean keep, boolean paperMethod, Listener listener) {}

    final Setup setup;
    final DeviceClock clock;
    final TagEvidence evidence;

    /** What this pass has seen so far. Every pass assigns tags to epochs from this alone, and so alike. */
    final BusEvidence sofar;

    /** The same or, in a second pass, all that the first has learnt. */
    final BusEvidence best;

    public AvionicBus(Setup setup, DeviceClock clock, int channel) {
        this.setup = setup;
        this.clock = clock;
        long lsbNs = setup.rules().lsbNs();
        evidence = clock.correction() instanceof TagEvidence known
                ? known
                : new TagEvidence(clock, setup.almanac(), setup.source(), lsbNs, setup.keep(), setup.paperMethod());
        clock.correctBy(evidence);
        BusEvidence fresh = new BusEvidence(evidence.dates, lsbNs, setup.keep() && !clock.isComplete());
        sofar = fresh;
        best = evidence.buses.computeIfAbsent(channel, unused -> fresh);
    }

    /** Takes a mode code that was sent at this reading. */
    public void modeCode(Message1553 message, long readingNs) {
        int command = message.word(0);
        int rt = Command1553.rt(command);
        Icd.TagRules rules = setup.rules();
        boolean answered = !message.has(Message1553.MESSAGE_ERROR | Message1553.RESPONSE_TIMEOUT);
        if (Command1553.modeCode(command) == 1) {
            if (rules.epochRt() == IcdMessage.ANY || rt == rules.epochRt() || rt == Command1553.BROADCAST_RT) {
                sofar.epochs.reset(readingNs + rules.resetDelayNs());
            }
            Epoch latest = sofar.epochs.latest();
            if (answered && latest != null && readingNs - latest.startNs < 5_000_000) {
                sofar.epochs.load(rt, readingNs + rules.resetDelayNs(), 0);
            }
        } else if (Command1553.modeCode(command) == 17 && answered && message.dataWords() == 1) {
            sofar.epochs.load(rt, readingNs + rules.loadDelayNs(), message.word(message.firstDataIndex()));
        }
    }

    /** Takes the length of the epoch before. {@code rt} is its sender, or -1 for the bus controller. */
    public void epochLength(long counts, long readingNs, int rt) {
        sofar.lengthsFrom(rt < 0 ? Epochs.CONTROLLER : rt);
        sofar.epochs.length(counts, readingNs);
    }

    /** Follows one message. {@code rt} is its sender, or -1 for the bus controller. */
    public TimedMessage follow(IcdMessage message, int rt) {
        return new TimedMessage(this, message, rt < 0 ? Epochs.CONTROLLER : rt);
    }
}
