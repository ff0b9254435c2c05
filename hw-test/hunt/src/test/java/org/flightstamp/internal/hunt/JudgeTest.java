package org.flightstamp.internal.hunt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Gives the judge doctored rows. The product takes no part. */
class JudgeTest {
    private static final double SIGMA_S = 1e-6;
    private static final Set<Part> ONE_CHANNEL = EnumSet.of(Part.RACK, Part.BUS, Part.TIME1);
    private static final Set<Part> TWO_CHANNELS = EnumSet.of(Part.RACK, Part.BUS, Part.TIME1, Part.TIME2);

    @Test
    void exactRowsPass() {
        assertThat(broken(scene(ONE_CHANNEL), false, JudgeTest::exact)).isEmpty();
        assertThat(broken(scene(ONE_CHANNEL), true, JudgeTest::exact)).isEmpty();
    }

    @Test
    void oneRowBeyondSixSigmaFailsEvenIfItIsFlagged() {
        Scene scene = scene(ONE_CHANNEL, fault(Kind.OUTAGE, 20, 30, 0));
        Truth first = truths(World.play(scene))
                .filter(truth -> truth.validS() > 25)
                .findFirst()
                .orElseThrow();
        for (double sigmas : new double[] {5.9, 6.1}) {
            assertThat(broken(
                            scene,
                            false,
                            truth -> truth.equals(first)
                                    ? new Row(truth, sigmas * SIGMA_S, SIGMA_S, "time-packets holdover")
                                    : exact(truth)))
                    .isEqualTo(sigmas > 6 ? Set.of(Failure.Rule.BEYOND_6_SIGMA) : Set.of());
        }
    }

    @Test
    void moreThanOneRowInTwentyBeyondThreeSigmaFails() {
        Scene scene = scene(ONE_CHANNEL);
        assertThat(broken(scene, false, during(10, 12, 4e-6, SIGMA_S, ""))).isEmpty();
        assertThat(broken(scene, false, during(10, 14, 4e-6, SIGMA_S, "")))
                .containsExactly(Failure.Rule.BEYOND_3_SIGMA);
    }

    @Test
    void lostRowsCountOnlineOnceUtcCouldBeKnown() {
        Scene scene = scene(ONE_CHANNEL);
        assertThat(broken(scene, true, during(0, 4, Double.NaN, 0, ""))).isEmpty();
        assertThat(broken(scene, false, during(0, 4, Double.NaN, 0, ""))).containsExactly(Failure.Rule.LOST);
        assertThat(broken(scene, true, during(20, 22, Double.NaN, 0, ""))).containsExactly(Failure.Rule.LOST);
    }

    @Test
    void aCleanSceneMayHaveNoFlagNoWideSigmaAndNoLargeError() {
        Scene scene = scene(ONE_CHANNEL);
        assertThat(broken(scene, false, during(20, 20.4, 0, SIGMA_S, " disputed")))
                .containsExactly(Failure.Rule.FLAGGED);
        assertThat(broken(scene, false, during(20, 30, 0, 10e-6, ""))).containsExactly(Failure.Rule.TOO_WIDE);
        assertThat(broken(scene, false, during(20, 30, 10e-6, 4e-6, ""))).containsExactly(Failure.Rule.INACCURATE);
    }

    @Test
    void aLoneStepMustShowOnBothSidesByAboutItsSize() {
        Scene scene = scene(ONE_CHANNEL, fault(Kind.STEP, Fault.BEFORE_S, 30, 0.5e-3));
        assertThat(broken(scene, false, during(0, 30, 0.5e-3, SIGMA_S, ""))).contains(Failure.Rule.BEYOND_6_SIGMA);
        assertThat(broken(scene, false, during(0, 60, 0.5e-3, 0.5e-3, " disputed")))
                .isEmpty();
        assertThat(broken(scene, false, during(0, 60, 0.5e-3, 5e-3, " disputed")))
                .containsExactly(Failure.Rule.TOO_WIDE);
    }

    @Test
    void onlineOnlyTheErrorBeforeTheEvidenceIsExcused() {
        Scene wrongFirst = scene(ONE_CHANNEL, fault(Kind.STEP, Fault.BEFORE_S, 30, 0.5e-3));
        Verdict believed = judge(wrongFirst, true, during(0, 30, 0.5e-3, SIGMA_S, ""));
        assertThat(believed.failures()).isEmpty();
        assertThat(believed.excuses()).containsExactly(Excuse.NOT_YET);
        assertThat(broken(wrongFirst, true, during(0, 37, 0.5e-3, SIGMA_S, ""))).contains(Failure.Rule.BEYOND_6_SIGMA);
        Scene glitch = scene(ONE_CHANNEL, fault(Kind.GLITCH, 29.95, 30.95, 0.5e-3));
        assertThat(broken(glitch, true, during(30, 30.5, 0.5e-3, SIGMA_S, ""))).contains(Failure.Rule.BEYOND_6_SIGMA);
    }

    @Test
    void aWitnessOrAReturnKeepsTheOtherRowsNarrow() {
        Function<Truth, Row> allDisputed = during(0, 60, 0, 0.5e-3, " disputed");
        for (Scene scene : List.of(
                scene(TWO_CHANNELS, fault(Kind.STEP, 30, Fault.AFTER_S, 0.5e-3)),
                scene(ONE_CHANNEL, fault(Kind.EXCURSION, 30, 40, 0.5e-3)))) {
            assertThat(broken(scene, false, allDisputed)).containsExactly(Failure.Rule.TOO_WIDE, Failure.Rule.FLAGGED);
            assertThat(broken(scene, false, during(28, 42, 0, 0.5e-3, " disputed")))
                    .isEmpty();
        }
    }

    @Test
    void aConstantOffsetIsExcusedOnlyAloneAndOnlyByItsOwnSize() {
        Fault offset = fault(Kind.OFFSET, Fault.BEFORE_S, Fault.AFTER_S, 1);
        Verdict alone = judge(scene(ONE_CHANNEL, offset), false, during(0, 60, 1, SIGMA_S, ""));
        assertThat(alone.failures()).isEmpty();
        assertThat(alone.excuses()).containsExactly(Excuse.NO_SECOND_REFERENCE);
        assertThat(broken(scene(ONE_CHANNEL, offset), false, during(0, 60, 1.0001, SIGMA_S, "")))
                .contains(Failure.Rule.BEYOND_6_SIGMA);
        assertThat(broken(scene(TWO_CHANNELS, offset), false, during(0, 60, 1, SIGMA_S, "")))
                .contains(Failure.Rule.BEYOND_6_SIGMA);
    }

    @Test
    void aLoneRampIsExcusedOnlyIfACrystalCouldHaveDoneIt() {
        for (double rate : new double[] {2e-6, 50e-6}) {
            Scene scene = scene(ONE_CHANNEL, fault(Kind.RAMP, 30, Fault.AFTER_S, rate));
            Function<Truth, Row> followed =
                    truth -> new Row(truth, rate * Math.max(0, truth.validS() - 30), SIGMA_S, "time-packets");
            assertThat(broken(scene, false, followed).isEmpty()).isEqualTo(rate < 10e-6);
        }
    }

    @Test
    void aCodeThatLooksLikeASlowLinkDoesNotExcuseTheHostsRows() {
        Set<Part> parts = EnumSet.of(Part.RACK, Part.GPSD, Part.BUS, Part.TIME1, Part.PROBE);
        Scene scene =
                new Scene(1, Form.LIVE, parts, 60, List.of(fault(Kind.OFFSET, Fault.BEFORE_S, Fault.AFTER_S, -0.1)));
        Allowances allowances = new Allowances(World.play(scene));
        assertThat(allowances.of(Sheet.BUS, false, 30).hiddenS).isEqualTo(0.1);
        assertThat(allowances.of(Sheet.PROBE, false, 30).hiddenS).isZero();
        Scene ahead = scene.with(List.of(fault(Kind.OFFSET, Fault.BEFORE_S, Fault.AFTER_S, 0.1)));
        assertThat(new Allowances(World.play(ahead)).of(Sheet.BUS, false, 30).hiddenS)
                .isZero();
    }

    private static Scene scene(Set<Part> parts, Fault... faults) {
        return new Scene(1, Form.FILE, parts, 60, List.of(faults));
    }

    private static Fault fault(Kind kind, double fromS, double untilS, double size) {
        return new Fault(1, kind, Part.TIME1, fromS, untilS, size, 0);
    }

    private static Row exact(Truth truth) {
        return new Row(truth, 0, SIGMA_S, "time-packets");
    }

    private static Function<Truth, Row> during(
            double fromS, double untilS, double errorS, double sigmaS, String flags) {
        return truth -> truth.validS() >= fromS && truth.validS() < untilS
                ? new Row(truth, errorS, sigmaS, "time-packets" + flags)
                : exact(truth);
    }

    private static Stream<Truth> truths(World world) {
        return world.truths.get(Sheet.BUS).values().stream();
    }

    private static Verdict judge(Scene scene, boolean online, Function<Truth, Row> doctor) {
        World world = World.play(scene);
        Twin twin = new Twin(
                () -> Map.of(Sheet.BUS, truths(world).map(JudgeTest::exact).toList()));
        Verdict verdict = Verdict.blank(scene);
        new Judge(new Allowances(world), Sheet.BUS, online, scene.faults().isEmpty() ? null : twin)
                .judge(truths(world).map(doctor).toList(), verdict);
        return verdict;
    }

    private static Set<Failure.Rule> broken(Scene scene, boolean online, Function<Truth, Row> doctor) {
        return judge(scene, online, doctor).failures().stream()
                .map(Failure::rule)
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
