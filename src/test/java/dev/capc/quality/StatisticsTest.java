package dev.capc.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatisticsTest {
    @ParameterizedTest
    @CsvSource({"36,50,0.583,0.825", "38,50,0.626,0.857", "0,10,0,0.278", "10,10,0.722,1"})
    void wilsonIntervals(int successes, int trials, double low, double high) {
        Proportion.Interval interval = new Proportion(successes, trials).wilson();
        assertThat(interval.low()).isCloseTo(low, within(0.0005));
        assertThat(interval.high()).isCloseTo(high, within(0.0005));
    }

    @ParameterizedTest
    @CsvSource({"36,36,0,1", "50,50,0,1", "30,20,2,0.0455", "20,30,-2,0.0455"})
    void twoProportionTests(int first, int second, double z, double p) {
        Proportion.ZTest test = new Proportion(first, 50).against(new Proportion(second, 50));
        assertThat(test.z()).isCloseTo(z, within(1e-9));
        assertThat(test.p()).isCloseTo(p, within(0.00005));
    }

    @Test
    void overlapIsIntersectionOverUnion() {
        assertThat(SetOverlap.of(List.of("a", "b", "b"), List.of("b", "c"))).isEqualTo(1 / 3.0);
        assertThat(SetOverlap.of(List.of(), List.of())).isEqualTo(1);
    }
}
