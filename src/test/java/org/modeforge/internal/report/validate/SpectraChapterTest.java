package org.modeforge.internal.report.validate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.modeforge.internal.report.Chart;

class SpectraChapterTest {
    private static final double[] FAR_INFRARED = {100, 600};

    @Test
    void aBandOutsideTheMeasuredRangeLeavesNoTrace() {
        assertThat(SpectraChapter.broadened(new double[] {2100}, new double[] {900}, FAR_INFRARED))
                .allMatch(point -> point.y() == 0);
    }

    @Test
    void aWeakBandWithinTheRangeFillsTheCurveAndHasHalfItsHeightSixWavenumbersAway() {
        List<Chart.Point> curve =
                SpectraChapter.broadened(new double[] {400, 2100}, new double[] {20, 900}, FAR_INFRARED);

        assertThat(curve)
                .filteredOn(point -> point.y() > 0.5 + 1e-9)
                .extracting(Chart.Point::x)
                .allMatch(x -> Math.abs(x - 400) < 6)
                .contains(400.0);
        assertThat(curve)
                .filteredOn(point -> point.x() == 406)
                .singleElement()
                .extracting(Chart.Point::y)
                .isEqualTo(0.5);
    }
}
