package org.flightstamp.internal.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables that invite a plausible but wrong reading. */
class AwkwardTablesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"roll, -1, 4.0, 4.2, 4.1", "az, -1, 4.0, 4.4, 4.2", "yaw, 0, 3.1, -3.0, -3.0916"})
    void onlyAWrapShowsRadians(String name, double before, double from, double to, double between) throws IOException {
        Cli.ok("resample", file("time_s," + name, "0," + before, "1," + from, "2," + to), "--rate", 2, "--out", out());
        assertThat(Cli.numbers(out(), name)[3]).isCloseTo(between, within(1e-4));
    }

    @Test
    void aResetCounterMakesUpNoRows() throws IOException {
        assertThat(Cli.ok("repair", rows("time_s,counter", 1000, i -> i / 100.0 + "," + i % 600), "--out", out())
                        .err())
                .contains("taken for a reset");
        assertThat(Cli.numbers(out(), "time_s")).hasSize(1000).endsWith(9.99);
    }

    @Test
    void emptyTimesAreFilledFromTheCounter() throws IOException {
        Cli.ok(
                "repair",
                rows("time_s,counter", 50, i -> (i % 20 == 0 ? "" : 500 + i / 100.0) + "," + i),
                "--out",
                out());
        assertThat(Cli.numbers(out(), "time_s"))
                .containsExactly(
                        IntStream.range(0, 50).mapToDouble(i -> 500 + i / 100.0).toArray(), within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"time_s,b,a", "time_s,a,b,c"})
    void aSecondHeaderThatDiffersIsRefused(String header) throws IOException {
        assertThat(Cli.run("resample", file("time_s,a,b", "0,1,2", "1,1,2", header, "2,1,2", "3,1,2"))
                        .err())
                .contains("row 4: a second header");
    }

    @Test
    void aSpreadsheetErrorInTheFirstColumnIsNamed() throws IOException {
        assertThat(Cli.run("resample", file("time_s,a", "0,1", "#DIV/0!,2", "2,3", "3,4"))
                        .err())
                .contains("row 3", "#DIV/0!");
    }

    @Test
    void aColumnNamedLikeTheNewScaleKeepsItsValues() throws IOException {
        Cli.ok("repair", file("counter,sample", "0,7.5", "1,8.5", "2,9.5"), "--out", out());
        assertThat(out()).content().startsWith("sample_number,counter,sample,").contains("7.5", "8.5", "9.5");
        Cli.ok("repair", file("counter,sample,a", "0,,1", "1,,2", "2,,3"), "--out", out());
        assertThat(out()).content().startsWith("sample,counter,a,");
    }

    @Test
    void earlyCellsOfTextKeepTheirSpelling() throws IOException {
        Cli.ok("resample", file("time_s,note", "0,none", "1,1.10", "2,stall"), "--rate", 1, "--out", out());
        assertThat(Cli.column(out(), "note")).containsExactly("none", "1.10", "stall");
    }

    @Test
    void aRowThatIsLateAtMidnightAddsNoDay() throws IOException {
        assertThat(Cli.ok("repair", file("time,a", "23:59:58,1", "00:00:00,3", "23:59:59,2", "00:00:01,4"), "--json")
                        .json()
                        .get("rows")
                        .asInt())
                .isEqualTo(4);
    }

    @Test
    void eachTableHasItsOwnTimeColumnAndUnit() throws IOException {
        Path table =
                rows("elapsedMs,dev_s,a", 400, i -> 10 * i + "," + (100 + i / 100.0) + "," + Math.sin(i * i / 900.0));
        assertThat(Cli.ok("align", table, table, "--on", "a", "--time", "elapsedMs,dev_s", "--json")
                        .json()
                        .get("lag_s")
                        .asDouble())
                .isCloseTo(-100, within(1e-3));
    }

    @Test
    void aFrameThatIsNotThereIsRefused() throws IOException {
        assertThat(Cli.run("transform", file("lat_deg,lon_deg,height_m", "1,2,3"), "--from", "ecef", "--to", "enu")
                        .err())
                .contains("correct --from");
    }

    private Path out() {
        return folder.resolve("out.csv");
    }

    private Path file(String... lines) throws IOException {
        return Files.write(folder.resolve("in.csv"), List.of(lines));
    }

    private Path rows(String header, int count, IntFunction<String> row) throws IOException {
        return file(Stream.concat(Stream.of(header), IntStream.range(0, count).mapToObj(row))
                .toArray(String[]::new));
    }
}
