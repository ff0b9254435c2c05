package org.flightstamp.internal.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Stream;
import org.flightstamp.internal.daemon.Daemon;
import org.flightstamp.internal.daemon.Status;
import org.flightstamp.internal.daemon.rack.Rack;
import org.flightstamp.internal.rack.Avionics;
import org.flightstamp.internal.rack.LiveRack;
import org.flightstamp.internal.rack.Scenario;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** One daemon on the simulated rack, seen through its routes, its commands and a real browser. */
@TestMethodOrder(MethodOrderer.MethodName.class)
class StatusPageTest {
    private static final String TOKEN = "s3cret+token";

    @TempDir
    static Path folder;

    private static final AtomicBoolean LANDED = new AtomicBoolean();
    private static LiveRack live;
    private static Daemon daemon;
    private static FutureTask<Path> recording;
    private static String url;

    @BeforeAll
    static void record() throws Exception {
        Scenario scenario = new Scenario(1, 120_000_000_000L);
        scenario.avionics = new Avionics();
        scenario.loss = 0;
        live = new LiveRack(scenario);
        CompletableFuture<String> served = new CompletableFuture<>();
        daemon = new Daemon(
                live.rack("[http]\nlisten = '127.0.0.1:0'\ntoken = '" + TOKEN + "'\n"
                        + Launched.source("spare", "raw", "/dev/<b>none</b>")),
                folder.resolve("journal"),
                new Daemon.Listener() {
                    @Override
                    public void serving(String address) {
                        served.complete(address);
                    }

                    @Override
                    public void status(Status status) {}
                });
        recording = new FutureTask<>(() -> daemon.run(120_000_000_000L));
        new Thread(recording).start();
        url = served.get(30, TimeUnit.SECONDS);
        new Thread(new FutureTask<>(() -> live.fly(LANDED::get))).start();
        Launched.eventually("UTC", () -> cli("status").out().contains("by pps"));
    }

    @AfterAll
    static void land() throws Exception {
        LANDED.set(true);
        daemon.stop();
        recording.get();
        live.close();
    }

    @Test
    void statusAndMetricsTellOfEverySource() throws IOException {
        JsonNode status = cli("status", "--json").json();
        assertThat(status.get("recording").asBoolean()).isTrue();
        assertThat(status.get("sources").findValuesAsText("state"))
                .containsExactly("missing", "ok", "ok", "ok", "ok", "ok");
        assertThat(status.at("/journal/synced_records").asLong()).isPositive();
        assertThat(status.get("values").findValuesAsText("message")).contains("INS", "GPS");
        assertThat(ask("GET /metrics", ""))
                .contains(
                        "200 OK",
                        "flightstamp_source_up{source=\"spare\"} 0\n",
                        "# TYPE flightstamp_source_lost_total counter");
    }

    @Test
    void strangersAndOtherSitesAreRefused() throws IOException {
        assertThat(Cli.run("status", url).err()).contains("needs its token");
        assertThat(Cli.run("mark", "x", "--url", url, "--token", "wrong-token").status())
                .isEqualTo(2);
        assertThat(ask("POST /mark", "Origin: http://example.org\r\n")).contains(" 403 ");
        assertThat(ask("POST /mark", "Sec-Fetch-Site: cross-site\r\n")).contains(" 403 ");
        assertThat(ask("GET /mark", "")).contains(" 405 ");
        assertThat(ask("GET /%zz", "")).contains(" 400 ");
        assertThat(cli("mark", "a\nb").err()).contains("one line");
        assertThat(folder.resolve("journal/run-000001/run.properties"))
                .content()
                .doesNotContain(TOKEN);
        assertThatThrownBy(() -> Rack.parse("[http]\nlisten = '0.0.0.0:8106'\n" + live.rackFile(), "r"))
                .hasMessageContainingAll("line 2", "needs a token");
    }

    @Test
    void rowsAreStreamedBesideAStuckReader() throws IOException {
        try (Socket stuck = request("GET /rows", "");
                Socket reader = request("GET /rows?table=INS", "")) {
            List<JsonNode> rows = new ArrayList<>();
            for (String line : new BufferedReader(
                            new InputStreamReader(reader.getInputStream(), StandardCharsets.UTF_8))
                    .lines()
                    .filter(text -> text.startsWith("{"))
                    .limit(20)
                    .toList()) {
                rows.add(new ObjectMapper().readTree(line));
            }
            assertThat(rows)
                    .hasSize(20)
                    .allMatch(row -> row.get("table").asText().equals("INS")
                            && row.at("/values/lat_deg").isNumber()
                            && row.has("basis"));
            assertThat(stuck.getInputStream().read()).isEqualTo('H');
        }
    }

    /** Last, since it stops the daemon. */
    @Test
    void thePageShowsTheRackMarksItAndSaysWhenItIsLost() throws Exception {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Launched.require("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-dev-shm-usage",
                        "--window-size=820,1500");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        ChromeDriver browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(new File(Launched.require("chromedriver")))
                        .build(),
                options);
        try {
            browser.get(url + "?token=" + TOKEN);
            Function<String, String> text = id -> browser.findElement(By.id(id)).getText();
            Launched.eventually("the headline", () -> text.apply("banner").matches("RECORDING .*spare is missing.*"));
            assertThat(text.apply("sources")).contains("/dev/<b>none</b> does not exist");
            assertThat(text.apply("values")).contains("lat_deg");
            assertThat(text.apply("traffic")).contains("RT 5");
            assertThat(browser.findElements(By.tagName("canvas"))).hasSize(2);
            assertThat(browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                    .isEqualTo(true);
            browser.findElement(By.id("mark")).sendKeys("<i>Stall</i> é");
            browser.findElement(By.tagName("button")).click();
            Launched.eventually("the mark", () -> text.apply("events").contains("<i>Stall</i> é"));
            assertThat(cli("mark", "level").status()).isZero();
            daemon.stop();
            Launched.eventually("the loss", () -> text.apply("headline").equals("LOST THE DAEMON"));
        } finally {
            browser.quit();
        }
        Path run = recording.get();
        assertThat(cli("status").err()).contains("no daemon answers");
        JsonNode marks = Cli.info(run).get("marks");
        assertThat(marks.findValuesAsText("text")).containsExactly("<i>Stall</i> é", "level");
        Cli.ok("derive", run, "--from", "<i>Stall</i> é", "--until", "level", "--source", "imu", "--out", folder);
        assertThat(Cli.column(folder.resolve("imu/imu.csv"), "utc"))
                .isNotEmpty()
                .allMatch(utc -> utc.compareTo(marks.at("/0/utc").asText()) >= 0
                        && utc.compareTo(marks.at("/1/utc").asText()) < 0);
        Cli.ok("report", run, "--out", folder.resolve("r.html"));
        assertThat(folder.resolve("r.html"))
                .content()
                .contains("&lt;i&gt;Stall", "spare recorded nothing")
                .doesNotContain("<i>");
    }

    private static Cli cli(String... words) {
        return Cli.run(Stream.concat(Stream.of(words), Stream.of("--url", url, "--token", TOKEN))
                .toArray());
    }

    private static String ask(String line, String headers) throws IOException {
        try (Socket socket = request(line, headers)) {
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static Socket request(String line, String headers) throws IOException {
        Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), URI.create(url).getPort());
        socket.setSoTimeout(30_000);
        socket.getOutputStream()
                .write((line + " HTTP/1.1\r\nHost: 127.0.0.1\r\nAuthorization: Bearer " + TOKEN
                                + "\r\nContent-Length: 1\r\n" + headers + "\r\nx")
                        .getBytes(StandardCharsets.UTF_8));
        return socket;
    }
}
