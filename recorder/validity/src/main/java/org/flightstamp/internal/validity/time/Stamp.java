package org.flightstamp.internal.validity.time;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A time of validity with its uncertainty and its evidence. Refilled in place by the thread that owns it. */
public final class Stamp {
    /** Flag: the way to UTC runs through arrival times. */
    public static final int ARRIVAL = 1;

    /** Flag: the nearest tie is more than a few seconds away. */
    public static final int HOLDOVER = 2;

    /** Flag: the evidence contradicts itself here, and the sigma has been widened to match. */
    public static final int DISPUTED = 4;

    /** Flag: the year is a stand-in. */
    public static final int NO_YEAR = 8;

    /** Flag: the time is that of the message's own time tag. */
    public static final int TIME_TAG = 16;

    /** Flag: the source named another week or second, and was corrected. */
    public static final int CORRECTED = 32;

    private static final double NOTABLE_DOUBT_NS = 100e3;
    private static final double AGREE_WITHIN_SIGMAS = 4;
    private static final String[] FLAG_WORDS = {
        " arrival", " holdover", " disputed", " no-year", " time-tag", " corrected"
    };
    private static final Map<Basis, List<String>> TEXTS = texts();

    public Basis basis = Basis.NO_UTC;
    public int flags;
    public long taiNs;
    public double sigmaNs;
    public LeapTable leaps = LeapTable.BUILT_IN;

    /** Null unless the clocks are being traced. */
    public @Nullable Trail trail;

    public boolean known() {
        return basis != Basis.NO_UTC;
    }

    public boolean has(int flag) {
        return (flags & flag) != 0;
    }

    public long utcNs() {
        return leaps.utcNs(taiNs);
    }

    /** The sigma as tables give it. */
    public long wholeSigmaNs() {
        return wholeSigmaNs(sigmaNs);
    }

    public static long wholeSigmaNs(double sigmaNs) {
        return Math.max(1, (long) Math.ceil(sigmaNs));
    }

    public void clear() {
        basis = Basis.NO_UTC;
        flags = 0;
        trail = null;
    }

    public void set(Basis newBasis, long newTaiNs, double newSigmaNs, LeapTable table) {
        basis = newBasis;
        flags = 0;
        taiNs = newTaiNs;
        sigmaNs = newSigmaNs;
        leaps = table;
        trail = null;
    }

    public void copy(Stamp other) {
        set(other.basis, other.taiNs, other.sigmaNs, other.leaps);
        flags = other.flags;
        trail = other.trail;
    }

    public void widen(double moreSigmaNs, Allowance allowance) {
        widen(moreSigmaNs, allowance, "");
    }

    /** Adds an independent error that belongs to a named reference or source. */
    public void widen(double moreSigmaNs, Allowance allowance, String subject) {
        sigmaNs = moreSigmaNs == 0 ? sigmaNs : Math.sqrt(sigmaNs * sigmaNs + moreSigmaNs * moreSigmaNs);
        trail = trail == null ? null : trail.plus(allowance, subject, moreSigmaNs);
    }

    /** For a time that its source states: its sigma is one allowance, and the opinions are those of a verdict on it. */
    public void traceAsStated(Stamp verdict, Allowance allowance, String subject) {
        Trail decided = verdict.trail;
        trail = decided == null
                ? null
                : Trail.START.plus(allowance, subject, sigmaNs).with(decided.opinions());
    }

    public void dispute(double sigmaOfConflictNs) {
        dispute(sigmaOfConflictNs, Allowance.CONFLICT, "");
    }

    /** Allows for conflicting evidence, and says so unless the conflict is slight. */
    public void dispute(double sigmaOfConflictNs, Allowance allowance, String subject) {
        flags |= Math.abs(sigmaOfConflictNs) > Math.max(NOTABLE_DOUBT_NS, sigmaNs) ? DISPUTED : 0;
        widen(sigmaOfConflictNs, allowance, subject);
    }

    /** How far apart this time and another may be and still agree. */
    public double toleranceNs(Stamp other) {
        return AGREE_WITHIN_SIGMAS * (sigmaNs + other.sigmaNs);
    }

    /** The basis and a word for each flag. */
    public String basisText() {
        return Objects.requireNonNull(TEXTS.get(basis)).get(known() ? flags : 0);
    }

    private static Map<Basis, List<String>> texts() {
        Map<Basis, List<String>> texts = new EnumMap<>(Basis.class);
        for (Basis basis : Basis.values()) {
            List<String> byFlags = new ArrayList<>(List.of(basis.word));
            for (String word : FLAG_WORDS) {
                for (String shorter : List.copyOf(byFlags)) {
                    byFlags.add(shorter.concat(word));
                }
            }
            texts.put(basis, byFlags);
        }
        return texts;
    }
}
