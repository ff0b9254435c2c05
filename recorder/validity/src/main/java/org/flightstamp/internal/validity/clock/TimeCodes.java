package org.flightstamp.internal.validity.clock;

import java.util.ArrayList;
import java.util.List;
import org.flightstamp.internal.validity.arbiter.Claims;
import org.flightstamp.internal.validity.time.Stamp;
import org.jspecify.annotations.Nullable;

/** Every time code on one device's clock. The files of a split recording share one. One thread owns it. */
final class TimeCodes implements ClaimSource {
    private final SourceClock source;
    private final List<TimeCode> codes = new ArrayList<>(1);

    TimeCodes(SourceClock source) {
        this.source = source;
    }

    void add(int channel, CodedTime time) {
        of(channel, TimeCode.Lock.of(time)).add(time);
    }

    void append(TimeCodes later) {
        later.codes.forEach(code -> of(code.channel, code.lock).append(code));
    }

    void pause() {
        for (int i = 0; i < codes.size(); i++) {
            codes.get(i).pause();
        }
    }

    void complete() {
        codes.forEach(TimeCode::complete);
    }

    /** Whether there can be more than one claim anywhere. */
    boolean mayConflict() {
        return codes.size() > 1 || steps() > 0;
    }

    int steps() {
        return codes.stream().mapToInt(TimeCode::steps).sum();
    }

    int flywheeled() {
        return codes.stream().mapToInt(TimeCode::flywheeled).sum();
    }

    void snap(long readingNs, Stamp fitted) {
        codes.forEach(code -> code.snap(readingNs, fitted));
    }

    @Override
    public void addClaims(long readingNs, Claims out) {
        for (int i = 0; i < codes.size(); i++) {
            codes.get(i).addClaims(readingNs, out);
        }
    }

    private TimeCode of(int channel, TimeCode.Lock lock) {
        TimeCode code = find(channel, lock);
        if (code == null) {
            code = new TimeCode(channel, lock, source.reference(channel, lock), source.calendar(), source.keepsTies());
            codes.add(code);
        }
        return code;
    }

    private @Nullable TimeCode find(int channel, TimeCode.Lock lock) {
        for (int i = 0; i < codes.size(); i++) {
            if (codes.get(i).channel == channel && codes.get(i).lock == lock) {
                return codes.get(i);
            }
        }
        return null;
    }
}
