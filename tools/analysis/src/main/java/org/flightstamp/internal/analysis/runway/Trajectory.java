package org.flightstamp.internal.analysis.runway;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.flightstamp.internal.analysis.geo.Place;
import org.flightstamp.internal.analysis.geo.Vec;
import org.flightstamp.internal.analysis.math.LeastSquares;
import org.flightstamp.internal.analysis.math.Stats;
import org.flightstamp.internal.analysis.table.Series;
import org.flightstamp.internal.validity.segment.Trend;

/** One run's path in runway axes: x along it, y to the left, z up from the level surface through its origin. Immutable. */
final class Trajectory {
    private static final double EARTH_RADPS = 7.292115e-5;
    private static final double GRAVITY_LAPSE = 3.086e-6;

    /** What a Schuler error of 0.5 m/s can do, as a sigma. */
    private static final double USUAL_SCHULER_MPS2 = 4e-4;

    private static final double NEAR_SECONDS = 200;

    final double[] seconds;
    final Vec[] positions;
    final Vec[] velocities;

    /** The main wheels' height above the surface. */
    final double[] clearances;

    final double headingDeg;
    final Vec schuler;
    final Vec schulerRate;

    /** Our x less the survey's, at each beacon. The first one places the run. */
    final Map<String, Double> beaconErrors = new LinkedHashMap<>();

    final double gravityMps2;
    final double fitRmsM;

    /** The altimeter's height, less its reading at rest. */
    final double[] altimeter;

    private final Sensors in;
    private final int first;

    /** {@code givenRate} is unknown where the standstills are to tell it. */
    Trajectory(
            Sensors in, Runway runway, Phases run, List<Phases.Rows> standstills, Vec givenRate, double standstillX) {
        this.in = in;
        first = run.all().first();
        seconds = Arrays.copyOfRange(in.seconds, first, run.all().last() + 1);
        int count = seconds.length;
        double zero =
                Stats.mean(run.still().stream().mapToDouble(i -> in.seconds[i]).toArray());
        schuler = new Vec(mean(run.still(), in.east), mean(run.still(), in.north), 0);
        schulerRate = givenRate.known()
                ? givenRate
                : new Vec(rate(standstills, zero, in.east), rate(standstills, zero, in.north), 0);
        Vec[] level = Vec.many(
                count,
                i -> new Vec(in.east[first + i], in.north[first + i], 0)
                        .minus(schuler)
                        .minus(schulerRate.times(seconds[i] - zero)));
        double[] east = Stats.integral(seconds, Vec.part(level, 0));
        double[] north = Stats.integral(seconds, Vec.part(level, 1));
        Vec nominal = new Vec(0, 1, 0).turned(-Math.toRadians(runway.headingDeg()));
        Vec[] travelled =
                Vec.many(count, i -> new Vec(east[i], north[i], 0).turned(-Math.atan2(nominal.y(), nominal.x())));
        double[] line = centreLine(run, travelled, level);
        headingDeg = runway.headingDeg() - Math.toDegrees(Math.atan(line[1]));
        Vec[] along =
                Vec.many(count, i -> travelled[i].minus(new Vec(0, line[0], 0)).turned(-Math.atan(line[1])));
        double shift = place(runway, along, standstillX - along[run.still().first() - first].x());
        Vec[] arms = Vec.many(count, i -> fromBody(runway.platform(), i));
        double rest = mean(run.still(), in.radalt);
        altimeter = Stats.of(count, i -> in.radalt[first + i] - rest);
        double[] standing = Stats.of(count, i -> runway.height(along[i].x() + shift - arms[i].x()) + arms[i].z());
        double nominalG = new Place(runway.latitudeDeg(), 0, 0).gravityMps2();
        double[] seen = Stats.of(
                count,
                i -> run.ground().has(first + i) && Math.abs(along[i].y()) < 30
                        ? standing[i] + altimeter[i]
                        : Double.NaN);
        // What the accelerometer does not feel: Coriolis, the earth's curvature, and gravity's fall with height.
        double[] unfelt = Stats.integral(
                seconds,
                Stats.of(
                        count,
                        i -> 2 * EARTH_RADPS * Math.cos(Math.toRadians(runway.latitudeDeg())) * level[i].x()
                                + level[i].dot(level[i]) / Place.EQUATOR_RADIUS_M
                                + (Double.isNaN(altimeter[i]) ? 0 : GRAVITY_LAPSE * altimeter[i])));
        double[] climb = Stats.of(
                count, i -> in.iva[first + i] - in.iva[first] - nominalG * (seconds[i] - seconds[0]) + unfelt[i]);
        double[] rise = Stats.integral(seconds, climb);
        double[] fit = fitHeight(Stats.of(count, i -> seen[i] - rise[i]), zero);
        gravityMps2 = nominalG - 2 * fit[2];
        positions = Vec.many(
                count, i -> new Vec(along[i].x() + shift, along[i].y(), rise[i] + quadratic(fit, seconds[i] - zero)));
        velocities = Vec.many(
                count,
                i -> level[i].turned(Math.toRadians(headingDeg - 90))
                        .plus(new Vec(0, 0, climb[i] + fit[1] + 2 * fit[2] * (seconds[i] - zero))));
        clearances = Stats.of(count, i -> positions[i].z() - standing[i]);
        fitRmsM = Stats.spread(Stats.of(count, i -> seen[i] - positions[i].z()));
    }

    /** From the aircraft's axes to the runway's. */
    Vec fromBody(Vec arm, int i) {
        return arm.fromBody(in.roll[first + i], in.pitch[first + i], in.heading[first + i] - headingDeg + 90);
    }

    private static double mean(Phases.Rows rows, double[] values) {
        double[] own = Arrays.copyOfRange(values, rows.first(), rows.last() + 1);
        double median = Stats.median(own);
        double limit = 5 * Stats.spread(own) + 0.01;
        return Stats.mean(Arrays.stream(own)
                .filter(value -> Math.abs(value - median) <= limit)
                .toArray());
    }

    /** The slope through the standstills nearby, drawn towards zero as far as they leave it in doubt. */
    private double rate(List<Phases.Rows> standstills, double zero, double[] velocity) {
        Trend trend = new Trend();
        standstills.stream()
                .flatMapToInt(Phases.Rows::stream)
                .filter(i -> Math.abs(in.seconds[i] - zero) < NEAR_SECONDS)
                .forEach(i -> trend.add(in.seconds[i], velocity[i]));
        double rate = trend.slope() / (1 + Math.pow(trend.slopeSigma() / USUAL_SCHULER_MPS2, 2));
        return Math.abs(rate) < 5 * USUAL_SCHULER_MPS2 ? rate : 0;
    }

    /** Weights by speed count each metre alike. Slow stretches that point elsewhere are taxiing. */
    private double[] centreLine(Phases run, Vec[] travelled, Vec[] level) {
        int fastest = run.ground().stream()
                .boxed()
                .max(Comparator.comparingDouble(in::speed))
                .orElseThrow();
        LeastSquares fit = new LeastSquares(2);
        run.ground().stream()
                .filter(row -> Math.abs(in.heading[row] - in.heading[fastest]) < 15)
                .forEach(row ->
                        fit.add(travelled[row - first].y(), level[row - first].norm(), 1, travelled[row - first].x()));
        return fit.solve();
    }

    private double place(Runway runway, Vec[] along, double otherwise) {
        Series names = in.table.frame().find("beacon");
        double shift = Double.NaN;
        for (int i = 0; names != null && i < along.length; i++) {
            String name = names.text(first + i).strip();
            Double surveyed = runway.beacons().get(name);
            if (surveyed != null) {
                shift = Double.isNaN(shift) ? surveyed - along[i].x() : shift;
                beaconErrors.putIfAbsent(name, along[i].x() + shift - surveyed);
            }
        }
        return Double.isNaN(shift) ? otherwise : shift;
    }

    /** A height, a rate and an error of g, fitted twice so that the altimeter's spikes are left out. */
    private double[] fitHeight(double[] misses, double zero) {
        double[] found = new double[3];
        for (int round = 0; round < 2; round++) {
            double[] before = found;
            double[] left = Stats.of(misses.length, i -> misses[i] - quadratic(before, seconds[i] - zero));
            double middle = Stats.median(left);
            double limit = round == 0 ? Double.POSITIVE_INFINITY : 5 * Stats.spread(left) + 0.02;
            LeastSquares fit = new LeastSquares(3);
            for (int i = 0; i < misses.length; i++) {
                fit.add(
                        misses[i],
                        Math.abs(left[i] - middle) < limit ? 1 : 0,
                        1,
                        seconds[i] - zero,
                        Math.pow(seconds[i] - zero, 2));
            }
            found = fit.solve();
        }
        return found;
    }

    private static double quadratic(double[] terms, double time) {
        return terms[0] + time * (terms[1] + time * terms[2]);
    }
}
