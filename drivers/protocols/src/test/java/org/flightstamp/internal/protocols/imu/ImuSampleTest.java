package org.flightstamp.internal.protocols.imu;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ImuSampleTest {
    @Test
    void copiesEveryFieldOfASample() throws IllegalAccessException {
        ImuSample sample = new ImuSample();
        int value = 1;
        for (Field field : ImuSample.class.getFields()) {
            if (field.get(sample) instanceof double[] vector) {
                Arrays.fill(vector, value++);
            } else if (field.getType() == boolean.class) {
                field.setBoolean(sample, true);
            } else if (!Modifier.isStatic(field.getModifiers())) {
                field.setInt(sample, value++);
            }
        }
        ImuSample copy = new ImuSample();
        copy.copy(sample);
        assertThat(copy).usingRecursiveComparison().isEqualTo(sample);
    }
}
