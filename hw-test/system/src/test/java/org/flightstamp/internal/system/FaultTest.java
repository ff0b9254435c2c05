package org.flightstamp.internal.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.jdi.Bootstrap;
import com.sun.jdi.ThreadReference;
import com.sun.jdi.connect.AttachingConnector;
import com.sun.jdi.connect.Connector;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.flightstamp.internal.devices.Devices;
import org.flightstamp.internal.protocols.ch10.Ch10Encoder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Faults against the daemon as a process, whose queue rolls all the while. Deadlines are held to only in the campaign, on a quiet machine. */
class FaultTest {
    private static final String QUICK_ROLLS = "JAVA_OPTS=-Dflightstamp.hourMs=400";

    @TempDir
    Path folder;

    private Path journal;
    private Numbered sender;

    @BeforeEach
    void open() throws IOException {
        journal = folder.resolve("journal");
        sender = new Numbered();
    }

    @AfterEach
    void close() {
        sender.close();
    }

    @Test
    void killsAtRandomMomentsCostOnlyTheLastInstant() throws Exception {
        Random random = new Random(1);
        Map<Integer, Long> agesNs = new HashMap<>();
        long slowestStartNs = 0;
        for (int kill = 0; kill < (Launched.CAMPAIGN ? 200 : 2); kill++) {
            if (kill % 4 == 1) {
                try (Launched starting =
                        new Launched(folder, Launched.LAUNCHER, "record", "rack.toml", "--duration", "10s")) {
                    Thread.sleep(100 + random.nextInt(600));
                    starting.signal("KILL");
                    starting.end();
                }
            }
            long startNs = System.nanoTime();
            try (Launched daemon = Launched.record(folder, sender.rack(), QUICK_ROLLS)) {
                slowestStartNs = Math.max(slowestStartNs, System.nanoTime() - startNs);
                int first = sender.sentRawNs.size();
                sender.send(random.nextInt(1000) + (Launched.CAMPAIGN ? 0 : 2000), 1000, 400_000);
                long killedRawNs = sender.clock.nowRawNs();
                ProcessHandle.of(daemon.pid()).orElseThrow().destroyForcibly();
                daemon.end();
                IntStream.range(first, sender.sentRawNs.size())
                        .forEach(i -> agesNs.put(i, killedRawNs - sender.sentRawNs.getLong(i)));
            }
        }
        Cli.ok("verify", journal);
        agesNs.keySet().removeAll(Numbered.recorded(journal).keySet());
        long oldestLostNs = agesNs.values().stream().mapToLong(ns -> ns).max().orElse(0);
        System.out.printf(
                Locale.ROOT,
                "oldest loss %.1f ms before a kill; slowest start %.2f s%n",
                (double) oldestLostNs / 1e6,
                (double) slowestStartNs / 1e9);
        assertThat(oldestLostNs).isLessThan(Launched.CAMPAIGN ? 50_000_000 : 700_000_000);
        if (Launched.CAMPAIGN) {
            assertThat(slowestStartNs).isLessThan(3_000_000_000L);
        }
    }

    @Test
    void aStoppedProcessKeepsTheKernelsStamps() throws Exception {
        try (Launched daemon = Launched.record(folder, sender.rack(), QUICK_ROLLS)) {
            daemon.freeze();
            sender.send(101, 100, 20_000_000);
            daemon.signal("CONT");
            daemon.stop();
        }
        Map<Integer, Long> stamps = Numbered.recorded(journal);
        assertThat(stamps).hasSize(101);
        IntStream.range(0, 100)
                .forEach(i -> assertThat(stamps.get(i))
                        .isBetween(
                                sender.sentRawNs.getLong(i) - 2_000_000, sender.sentRawNs.getLong(i + 1) + 2_000_000));
    }

    /** The socket's buffer holds under a second, so nothing but capture that goes on can save the rest. */
    @Test
    @EnabledIfSystemProperty(
            named = "flightstamp.campaign",
            matches = "true",
            disabledReason = "needs root and a loop device")
    void aFrozenFileSystemLosesNothing() throws Exception {
        Files.writeString(folder.resolve("rack.toml"), sender.rack() + "buffer_mib = 1\n");
        try (Launched shell = new Launched(folder, "unshare", "-m", "bash", "-ec", """
     PATH=$PATH:/usr/sbin
     truncate -s 200M image; mkfs.ext4 -q image; mkdir disk; mount -o loop image disk
     "$0" record rack.toml --journal disk/journal >&2 &
     read -r; fsfreeze --freeze disk; echo frozen >&2
     read -r || true; fsfreeze --unfreeze disk
     kill $!; wait $!; cp -r disk/journal .
     """, Launched.LAUNCHER)) {
            shell.awaitNote("recording");
            shell.type("\n");
            Cli daemon;
            try {
                shell.awaitNote("frozen");
                sender.send(5000, 1000, 1_000_000);
            } finally {
                shell.type("\n");
                daemon = shell.end();
            }
            assertThat(daemon.status()).as(daemon.err()).isZero();
            assertThat(daemon.err()).contains("the disk has stalled");
        }
        assertThat(Numbered.recorded(journal)).hasSize(5000);
    }

    /** A debugger holds the writer. Java can pause around that, but not around a real stall, so it must not try to. */
    @Test
    void aStalledWriterLosesOnlyWhatItCounts() throws Exception {
        int debugPort;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            debugPort = free.getLocalPort();
        }
        try (Launched daemon = Launched.record(
                folder,
                sender.rack(),
                QUICK_ROLLS
                        + " -Xmx80m -Xlog:safepoint:file=pauses.log -agentlib:jdwp=transport=dt_socket,server=y,suspend=n,quiet=y,address=127.0.0.1:"
                        + debugPort)) {
            AttachingConnector connector = Bootstrap.virtualMachineManager().attachingConnectors().stream()
                    .filter(one -> one.transport().name().equals("dt_socket"))
                    .findFirst()
                    .orElseThrow();
            Map<String, Connector.Argument> arguments = connector.defaultArguments();
            arguments.get("hostname").setValue("127.0.0.1");
            arguments.get("port").setValue(Integer.toString(debugPort));
            ThreadReference writer = connector.attach(arguments).allThreads().stream()
                    .filter(thread -> thread.name().equals("main"))
                    .findFirst()
                    .orElseThrow();
            writer.suspend();
            sender.send(1500, 60_000, 300_000);
            daemon.awaitNote("the disk has stalled");
            writer.resume();
            daemon.stop();
        }
        assertThat(folder.resolve("pauses.log")).content().contains("Safepoint").doesNotContain("\"Cleanup\"");
        JsonNode lost = Cli.ok("verify", journal, "--json").json().at("/sources/0/lost");
        // In so small a heap, the ring and its spill each hold 32 MiB, which is 558 of these.
        assertThat(lost.get("ring").asInt()).isPositive();
        assertThat(Numbered.recorded(journal))
                .hasSize(1500 - lost.get("ring").asInt() - lost.get("kernel").asInt())
                .hasSizeGreaterThan(2 * 550)
                .containsKey(0);
    }

    @Test
    void aBabblerStarvesNobodyAndABadLinkIsCounted() throws Exception {
        int port = Devices.freePort();
        Ch10Encoder encoder = new Ch10Encoder(0);
        List<byte[]> datagrams = new ArrayList<>(IntStream.range(0, 100)
                .mapToObj(i -> encoder.datagrams(
                                encoder.bus(
                                        2, 1, List.of(new Ch10Encoder.BusMessage(i * 1000L, 0, 0, 0, List.of(0xFC01)))),
                                999)
                        .get(0))
                .toList());
        Collections.swap(datagrams, 70, 73);
        datagrams.add(50, datagrams.get(48));
        datagrams.subList(10, 13).clear();
        try (Launched daemon = Launched.record(
                        folder,
                        sender.rack() + Launched.source("bus", "ch10", "udp://127.0.0.1:" + port),
                        QUICK_ROLLS);
                DatagramSocket link = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            for (byte[] datagram : datagrams) {
                sender.send(Launched.CAMPAIGN ? 5000 : 1000, 1000, 0);
                link.send(new DatagramPacket(datagram, datagram.length, InetAddress.getLoopbackAddress(), port));
            }
            daemon.stop();
        }
        JsonNode sources = Cli.ok("verify", journal, "--json").json().get("sources");
        assertThat(sources.at("/1/frames").asInt()).isEqualTo(97);
        assertThat(sources.at("/1/lost").toString()).isEqualTo("{\"kernel\":0,\"sender\":3,\"ring\":0,\"disk\":0}");
        assertThat(sources.at("/1/counts/repeated_datagrams").asInt()).isOne();
        assertThat(sources.at("/0/frames").asInt()
                        + sources.at("/0/lost/kernel").asInt()
                        + sources.at("/0/lost/ring").asInt())
                .isEqualTo(sender.sentRawNs.size());
    }

    /** The disk fills between two rolls, and the second falls due while it is full. */
    @Test
    void anotherProgramFillsTheDiskAndRecordingResumes() throws Exception {
        Launched.requireNamespaces(folder);
        Files.writeString(folder.resolve("rack.toml"), Launched.source("stream", "raw", "-"));
        Launched.inNamespaces(folder, """
        mkdir disk && mount -t tmpfs -o size=32m none disk
        said() { for i in $(seq 600); do grep -qs "$1" log && return; sleep 0.05; done; }
        rolled() { n=$(ls disk/j/*/ | wc -l); for i in $(seq 600); do [ $(ls disk/j/*/ | wc -l) = $n ] || return; sleep 0.05; done; }
        { said 'recording into'; echo before; rolled; sleep 0.3; cat /dev/zero >disk/other 2>/dev/null
          for i in $(seq 30); do head -c 10000 /dev/zero; sleep 0.02; done; said 'disk is full'
          sleep 1.5; rm disk/other; sleep 1.5; echo after; sleep 0.3; kill $(cat pid)
        } | sh -c 'echo $$ >pid; exec "$0" record rack.toml --journal disk/j --duration 60s' "$0" >log 2>&1 && cp -r disk/j journal
        """);
        assertThat(folder.resolve("log"))
                .content()
                .containsSubsequence("less than 512 MiB", "the disk is full", "safely on disk");
        JsonNode info = Cli.ok("verify", journal, "--json").json();
        assertThat(info.at("/sources/0/lost/disk").asInt()).isPositive();
        assertThat(info.at("/runs/0/closed").asBoolean()).isTrue();
        Cli.ok("export", journal, "--out", folder.resolve("stream.bin"));
        assertThat(folder.resolve("stream.bin"))
                .content()
                .startsWith("before\n")
                .endsWith("after\n");
    }

    @Test
    void oldRunsGoOnlyWhenTheRackFileAsks() throws IOException {
        for (String rule : List.of(
                "", "", "journal.delete_oldest_below_mib = 100000000\ncpu = {writer = 1023, busy_spin = true}\n")) {
            Cli result = Cli.ok(
                    "record",
                    Files.writeString(folder.resolve("rack.toml"), rule + sender.rack()),
                    "--journal",
                    journal,
                    "--duration",
                    "1ms");
            assertThat(result.err().contains("run-000001: deleted")
                            && result.err().contains("cannot keep a thread on CPU [1023]"))
                    .isEqualTo(!rule.isEmpty());
            assertThat(Files.exists(journal.resolve("run-000001"))).isEqualTo(rule.isEmpty());
        }
        assertThat(journal.resolve("run-000003")).exists();
    }
}
