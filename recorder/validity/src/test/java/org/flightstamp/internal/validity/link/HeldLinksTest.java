package org.flightstamp.internal.validity.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.flightstamp.internal.validity.TimedRows;
import org.flightstamp.internal.validity.link.LinkScene.Device;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Links that hold data back, against simulated truth, offline and online. */
class HeldLinksTest {
    @ParameterizedTest
    @CsvSource({"CLOCK, 0.42", "COUNTER, 0.42", "SHORT_COUNTER, 0.42", "BARE, 10.01", "PLUG_IN, 10.01", "RAW, 10.01"})
    void aPromptLinkIsNotWidened(Device device, double sigmaMs) {
        check(new LinkScene(device, 100, 460_800, 20, 1).inBatches(1, false), sigmaMs);
    }

    @ParameterizedTest
    @CsvSource({"CLOCK, 16, 62", "COUNTER, 16, 62", "CLOCK, 40, 62", "CLOCK, 255, 510"})
    void readsThatEndInsideAFrameBoundItTightly(Device device, int timerMs, int packetBytes) {
        LinkScene scene = new LinkScene(device, 100, 460_800, 10, 2).throughUsb(timerMs, packetBytes);
        check(scene, 1.2);
        assertThat(scene.derive(false).worstErrorNs()).isLessThan(1.2e6);
    }

    @ParameterizedTest
    @CsvSource({
        "CLOCK, 100, 20, 6",
        "CLOCK, 50, 16, 3",
        "CLOCK, 100, 255, 10",
        "COUNTER, 50, 40, 12",
        "SHORT_COUNTER, 400, 250, 3",
        "BARE, 100, 128, 15",
        "PLUG_IN, 100, 128, 64",
        "PLUG_IN, 20, 39, 39"
    })
    void aTimersHoldGoesIntoTheSigma(Device device, int rateHz, int timerMs, double sigmaMs) {
        for (int seed = 1; seed <= 3; seed++) {
            check(new LinkScene(device, rateHz, 921_600, 7, seed).throughUsb(timerMs, 4096), sigmaMs);
        }
    }

    @ParameterizedTest
    @CsvSource({"128, 4096", "100, 62"})
    void aRawReadThatTheLinkEndedSpansTheTimeSinceTheLast(int timerMs, int packetBytes) {
        TimedRows rows = new LinkScene(Device.RAW, 50, 460_800, 7, 3)
                .throughUsb(timerMs, packetBytes)
                .derive(false);
        assertThat(rows.assertHonest().medianSigmaNs()).isLessThan(timerMs * 1e6);
    }

    @ParameterizedTest
    @CsvSource({"CLOCK, 5, 6", "COUNTER, 50, 8", "SHORT_COUNTER, 120, 12", "BARE, 20, 15", "PLUG_IN, 20, 100"})
    void aSenderMayBatchItsFrames(Device device, int frames, double sigmaMs) {
        check(new LinkScene(device, 100, 460_800, 7, 4).inBatches(frames, true), sigmaMs);
    }

    @ParameterizedTest
    @CsvSource({
        "CLOCK, 10, true, 0.1",
        "CLOCK, 10, false, 0.1",
        "CLOCK, 7.3, true, 0.1",
        "CLOCK, 0.4, true, 0.1",
        "COUNTER, 10, true, 0.1",
        "COUNTER, 25.6, false, 1",
        "SHORT_COUNTER, 110, true, 0.1",
        "BARE, 10, true, 0.1",
        "BARE, 30.5, true, 6"
    })
    void onlyTheFirstByteOfAUartMessageHasItsStamp(Device device, double frames, boolean baudKnown, double errorMs) {
        LinkScene scene = new LinkScene(device, 100, 460_800, 7, 5).inUartMessages(frames);
        scene.baudKnown = baudKnown;
        check(scene, device == Device.BARE ? 15 : 6);
        assertThat(scene.derive(false).worstErrorNs()).isLessThan(errorMs * 1e6);
    }

    @ParameterizedTest
    @CsvSource({"1, 8", "10, 35.5"})
    void reportsBehindAUartStampArriveAsFarApartAsTheirTimes(int rateHz, double reports) {
        LinkScene scene = new LinkScene(Device.NMEA_WITHOUT_FIX, rateHz, 115_200, 20, 6).inUartMessages(reports);
        check(scene, 301);
        assertThat(scene.derive(false).worstErrorNs()).isLessThan(10e6);
    }

    private static void check(LinkScene scene, double medianSigmaMs) {
        for (boolean online : List.of(false, true)) {
            TimedRows rows = scene.derive(online).assertHonest();
            assertThat(rows.medianSigmaNs()).as(rows.toString()).isLessThan(medianSigmaMs * 1e6);
            assertThat(rows.rows()).noneMatch(TimedRows.Row::disputed);
        }
    }
}
