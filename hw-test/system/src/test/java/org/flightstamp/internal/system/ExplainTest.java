package org.flightstamp.internal.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import org.flightstamp.internal.journal.RunCopier;
import org.flightstamp.internal.protocols.ch10.Ch10Encoder;
import org.flightstamp.internal.rack.Scenario;
import org.flightstamp.internal.rack.SimulatedRecording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExplainTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"--online", "--year=2025"})
    void theLinksAddUpToTheSigmaThatDeriveGivesTheSameRow(String option) throws IOException {
        Path journal = flight();
        Cli.ok("derive", journal, option, "--out", folder.resolve("t"));
        JsonNode rows = Cli.ok("explain", journal, option, "--at", "12s", "--json")
                .json()
                .get("rows");
        assertThat(rows.findValuesAsText("table")).contains("1553", "imu", "fix", "edges");
        for (JsonNode row : rows) {
            NamedCsvRecord derived = Cli.rows(
                            folder.resolve("t/" + row.get("source").asText() + "/"
                                    + row.get("table").asText() + ".csv"))
                    .get(row.get("row").asInt() - 1);
            double sigmaNs = Double.parseDouble(derived.getField("sigma_ns"));
            double squares = row.get("links").findValues("sigma_ns").stream()
                    .mapToDouble(link -> link.asDouble() * link.asDouble())
                    .sum();
            assertThat(row.get("utc").asText()).as(row.toString()).isEqualTo(derived.getField("utc"));
            assertThat(Math.sqrt(squares)).as(row.toString()).isCloseTo(sigmaNs, withinPercentage(1));
            assertThat(row.get("links").findValuesAsText("kind")).doesNotContain("other");
        }
    }

    @Test
    void anImusRowNamesItsLinkAndWhatWouldNarrowIt() {
        assertThat(Cli.ok("explain", flight(), "--at", "5s", "--source", "IMU", "--table", "imu")
                        .out())
                .containsSubsequence(
                        "imu/imu, row", "the least delay of imu", "is followed", "To narrow it: the latency and");
    }

    @Test
    void aDisputeIsExplainedReportedAndCanBeSettledByTheUser() throws IOException {
        Path file = twoChannelsASecondApart();
        JsonNode row = Cli.ok("explain", file, "--at", "5s", "--json").json().at("/rows/0");
        assertThat(row.get("basis").asText()).contains("disputed");
        assertThat(row.get("references").findValuesAsText("standing")).containsExactly("followed", "disputes");
        assertThat(row.at("/references/1/offset_ns").asLong()).isEqualTo(1_000_000_000);
        String reason = row.at("/references/1/reason").asText();

        assertThat(Cli.info(file).at("/rulings/0/standing").asText()).isEqualTo("disputes");
        Cli.run("report", file, "--out", folder.resolve("r.html"));
        assertThat(folder.resolve("r.html")).content().contains(reason.substring(reason.indexOf("cannot")));

        JsonNode chosen = Cli.ok("explain", file, "--at", "5s", "--time-channel", 3, "--json")
                .json()
                .at("/rows/0");
        assertThat(chosen.get("basis").asText()).isEqualTo("time-packets");
        assertThat(chosen.get("sigma_ns").asLong()).isLessThan(2000);
    }

    @Test
    void aPreferredSourceIsFollowed() {
        Path journal = flight();
        JsonNode row = Cli.ok("explain", journal, "--at", "5s", "--table", "imu", "--prefer", "bus", "--json")
                .json()
                .at("/rows/0");
        assertThat(row.get("basis").asText()).startsWith("time-packets");
        assertThat(row.get("references").findValuesAsText("standing")).contains("not-chosen");
        assertRefused("give one of", "explain", journal, "--at", "5s", "--prefer", "nobody");
    }

    @Test
    void aWrongTimeOrSourceIsRefusedWithTheChoices() throws IOException {
        Path file = twoChannelsASecondApart();
        assertRefused("give a time from 2025-06-15T12:00", "explain", file, "--at", "2025-06-16T12:00:00Z");
        assertRefused("use one of", "explain", file, "--at", "5s", "--source", "nobody");
        assertRefused("--at", "explain", file, "--at", "soon");
    }

    private static void assertRefused(String message, Object... args) {
        Cli result = Cli.run(args);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(message).doesNotContain("\tat ");
    }

    private Path flight() {
        return RunCopier.copy(
                new SimulatedRecording(new Scenario(1, 15_000_000_000L)),
                folder.resolve("journal"),
                header -> header,
                fraction -> {});
    }

    private Path twoChannelsASecondApart() throws IOException {
        Ch10Encoder encoder = new Ch10Encoder(0);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        LocalDateTime start = LocalDateTime.of(2025, 6, 15, 12, 0);
        for (int second = 0; second < 10; second++) {
            long ticks = 10_000_123L * second;
            file.writeBytes(encoder.time(1, ticks, start.plusSeconds(second), true, true));
            file.writeBytes(encoder.time(3, ticks, start.plusSeconds(second + 1), true, true));
            file.writeBytes(
                    encoder.bus(2, 1, List.of(new Ch10Encoder.BusMessage(ticks + 500, 0, 0, 0, List.of(0xFC01)))));
        }
        return Files.write(folder.resolve("two.c10"), file.toByteArray());
    }
}
