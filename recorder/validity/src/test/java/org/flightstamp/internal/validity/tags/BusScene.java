package org.flightstamp.internal.validity.tags;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import org.flightstamp.internal.journal.JournalRecord;
import org.flightstamp.internal.journal.RecordKind;
import org.flightstamp.internal.journal.RunHeader;
import org.flightstamp.internal.journal.RunSetting;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.protocols.Protocol;
import org.flightstamp.internal.protocols.ch10.Ch10Encoder;
import org.flightstamp.internal.validity.TimedRows;
import org.flightstamp.internal.validity.time.LeapTable;

/** A recorded bus with an INS and a GPS receiver, whose tags are reset about every 3.84 s. Times are in seconds. */
final class BusScene {
    /** When the INS takes its samples. */
    enum Schedule {
        EVEN,
        /** It sleeps for a period after each sample, and oversleeps by {@link #unevenS} on average. */
        SLEEP_LOOP,
        /** Its schedule swings to and fro by {@link #unevenS}. */
        SWINGING,
        /** Each sample is late by up to {@link #unevenS}. */
        JITTERED,
        /** It starts its schedule afresh at each reset. */
        RESTARTED,
        /** It samples when it is polled, and so as unevenly as the bus runs. */
        POLLED
    }

    /** Whose counter the stated epoch lengths come from, and who sends them. */
    enum Lengths {
        CONTROLLER,
        INS_THROUGH_CONTROLLER,
        INS
    }

    private static final double LSB_S = 64e-6;
    private static final double BEFORE_S = 60;
    private static final String ICD = """
            [time_tags]
            lsb = "64us"
            epoch_rt = 5
            epoch_length = "CLOCK.length"
            [[message]]
            name = "INS"
            rt = 5
            subaddress = 2
            direction = "transmit"
            time_tag = "tag"
            fields = [{ name = "tag", word = 1, type = "u16" }, { name = "n", word = 2, type = "u32" }]
            [[message]]
            name = "GPS"
            rt = 7
            subaddress = 1
            direction = "transmit"
            time_tag = "tag"
            utc_of_day = "seconds"
            fields = [
              { name = "tag", word = 1, type = "u16" },
              { name = "n", word = 2, type = "u32" },
              { name = "seconds", word = 4, type = "u32" },
            ]
            [[message]]
            name = "CLOCK"
            rt = 5
            subaddress = 4
            direction = "%s"
            fields = [{ name = "length", word = 1, type = "u16" }]
            """;

    private record Transfer(double atS, List<Integer> words) {}

    double insPpm = 20;
    double gpsPpm = -20;
    double periodS = 0.02;
    double unevenS;
    Schedule schedule = Schedule.EVEN;
    Lengths lengths = Lengths.CONTROLLER;
    boolean resets = true;
    boolean modeCodesRecorded = true;
    boolean timeCode = true;
    DoublePredicate insFrozen = atS -> false;
    DoublePredicate gpsFrozen = atS -> false;
    DoublePredicate recordingBreak = atS -> false;

    /** When the recorder's counter starts again from near zero. */
    double counterResetS = Double.POSITIVE_INFINITY;

    private final int seconds;
    private final long seed;

    BusScene(int seconds, long seed) {
        this.seconds = seconds;
        this.seed = seed;
    }

    TimedRows derive(String table, boolean online) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Transfer> transfers = new ArrayList<>();
        NavigableMap<Double, Double> loads = reset(random, transfers);
        List<Double> samplesS = ins(random, loads, transfers);
        gps(random, loads, transfers);
        transfers.sort(Comparator.comparingDouble(Transfer::atS));
        String icd = ICD.formatted(lengths == Lengths.INS ? "transmit" : "receive");
        RunHeader header = new RunHeader(
                "test",
                "",
                LeapTable.BUILT_IN.toString(),
                2025,
                List.of(new SourceInfo("ch10", Protocol.CH10, "scene.c10", false, Map.of())),
                Map.of(RunSetting.ICD, icd));
        return TimedRows.derive(
                header,
                record(transfers, random.nextDouble(-40e-6, 40e-6)),
                online,
                table,
                "n",
                n -> Math.round(1e9 * (table.equals("INS") ? samplesS.get((int) n) : n - BEFORE_S)));
    }

    /** Returns when the GPS receiver's counter is loaded, by the time of each reset. */
    private NavigableMap<Double, Double> reset(SplittableRandom random, List<Transfer> transfers) {
        NavigableMap<Double, Double> loads = new TreeMap<>();
        double previousS = -BEFORE_S - 1 - random.nextDouble(3.84);
        loads.put(previousS, previousS);
        for (double dueS = previousS + 3.84; resets && dueS < seconds; dueS += 3.84) {
            double atS = dueS + random.nextDouble(0.002);
            double loadS = atS + random.nextDouble(130e-6, 190e-6);
            int length = (int) ((atS - previousS) * (1 + (lengths == Lengths.CONTROLLER ? 10 : insPpm) / 1e6) / LSB_S);
            loads.put(atS, loadS);
            if (modeCodesRecorded) {
                transfers.add(new Transfer(atS, List.of(0x2C01, 0x2800)));
                transfers.add(new Transfer(loadS, List.of(0x3811, 2, 0x3800)));
            }
            transfers.add(new Transfer(
                    atS + 0.001,
                    lengths == Lengths.INS ? List.of(0x2C81, 0x2800, length) : List.of(0x2881, length, 0x2800)));
            previousS = atS;
        }
        return loads;
    }

    private List<Double> ins(SplittableRandom random, NavigableMap<Double, Double> loads, List<Transfer> transfers) {
        List<Double> samplesS = new ArrayList<>();
        double stepS = periodS / (1 + insPpm / 1e6);
        double swingS = random.nextDouble(2, 30);
        double dueS = -BEFORE_S - random.nextDouble(periodS);
        double nextS = dueS;
        for (double frameS = -BEFORE_S + periodS; frameS < seconds; frameS += periodS) {
            double sentS = frameS + random.nextDouble(schedule == Schedule.POLLED ? unevenS : 0.0005);
            nextS = schedule == Schedule.POLLED ? sentS - 0.002 - random.nextDouble(0.0002) : nextS;
            while (nextS < sentS - 0.002) {
                if (samplesS.isEmpty() || !insFrozen.test(nextS)) {
                    samplesS.add(nextS);
                }
                dueS += stepS + (schedule == Schedule.SLEEP_LOOP ? unevenS * random.nextExponential() : 0);
                if (schedule == Schedule.RESTARTED && loads.floorKey(dueS) > nextS) {
                    dueS = loads.floorKey(dueS) + periodS / 2;
                }
                nextS = switch (schedule) {
                    case SWINGING -> dueS + unevenS * Math.sin(2 * Math.PI * dueS / swingS);
                    case JITTERED -> dueS + random.nextDouble(unevenS);
                    case POLLED -> Double.POSITIVE_INFINITY;
                    default -> dueS;
                };
            }
            int n = samplesS.size() - 1;
            if (n >= 0) {
                int tag = counts(samplesS.get(n) - loads.floorKey(samplesS.get(n)), insPpm);
                transfers.add(new Transfer(sentS, List.of(0x2C43, 0x2800, tag & 0xFFFF, n >> 16, n & 0xFFFF)));
            }
        }
        return samplesS;
    }

    private void gps(SplittableRandom random, NavigableMap<Double, Double> loads, List<Transfer> transfers) {
        int fixS = (int) -BEFORE_S;
        for (double frameS = -BEFORE_S + 1 + random.nextDouble(0.1); frameS < seconds; frameS += 0.1) {
            int latestS = (int) Math.floor(frameS - 0.12);
            fixS = gpsFrozen.test(latestS) ? fixS : latestS;
            Map.Entry<Double, Double> load = loads.floorEntry((double) fixS);
            load = load.getValue() > fixS ? loads.lowerEntry(load.getKey()) : load;
            int tag = 2 + counts(fixS - load.getValue(), gpsPpm);
            int n = fixS + (int) BEFORE_S;
            transfers.add(new Transfer(frameS, List.of(0x3C25, 0x3800, tag & 0xFFFF, 0, n, 0, 43_200 + fixS)));
        }
    }

    private List<JournalRecord> record(List<Transfer> transfers, double fast) {
        Ch10Encoder encoder = new Ch10Encoder(0);
        List<JournalRecord> records = new ArrayList<>();
        int second = 0;
        for (Transfer transfer : transfers) {
            for (; second <= transfer.atS; second++) {
                byte[] time = encoder.time(1, ticks(second, fast), TimedRows.START.plusSeconds(second), true, timeCode);
                records.add(JournalRecord.of(RecordKind.DATA, 0, time));
            }
            if (transfer.atS >= 0 && !recordingBreak.test(transfer.atS)) {
                var message = new Ch10Encoder.BusMessage(ticks(transfer.atS, fast), 0, 60, 0, transfer.words);
                records.add(JournalRecord.of(RecordKind.DATA, 0, encoder.bus(2, 1, List.of(message))));
            }
        }
        return records;
    }

    private long ticks(double atS, double fast) {
        return Math.round((atS >= counterResetS ? atS - counterResetS + 1 : atS + 5000) * (1 + fast) * 1e7);
    }

    private static int counts(double spanS, double ppm) {
        return (int) (spanS * (1 + ppm / 1e6) / LSB_S);
    }
}
