package org.flightstamp.internal.protocols;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;

class DatesTest {
    @Test
    void agreesWithTheJdkOnEveryDay() {
        for (LocalDate date = LocalDate.of(1969, 12, 1); date.getYear() <= 2200; date = date.plusDays(1)) {
            int day = Dates.epochDay(
                    date.getYear(), Dates.dayOfYear(date.getYear(), date.getMonthValue(), date.getDayOfMonth()));
            assertThat(day).isEqualTo(date.toEpochDay());
            assertThat(Dates.packedDate(day))
                    .isEqualTo(date.getYear() * 10_000 + date.getMonthValue() * 100 + date.getDayOfMonth());
        }
        assertThat(Dates.isDate(2100, 2, 29)).isFalse();
    }
}
