package org.flightstamp.internal.validity.stage;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import org.flightstamp.internal.protocols.imu.ImuSample;
import org.junit.jupiter.api.Test;

class HeldFrameTest {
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
        HeldFrame frame = new HeldFrame();
        frame.copy(sample);
        assertThat(frame.sample).usingRecursiveComparison().isEqualTo(sample);
    }
}
