package org.modeforge.internal.modes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.modeforge.Fixtures;

class SpectrumTest {
    private static final String HEADER =
            "##TITLE=test\n##DATA TYPE=INFRARED SPECTRUM\n##XUNITS=1/CM\n##YUNITS=ABSORBANCE\n##FIRSTX=1\n##LASTX=10\n##YFACTOR=0.5\n##NPOINTS=10\n";

    @TempDir
    Path folder;

    /** The values 1, 2, 3, 3, 2, 1, 0, -1, -2 and -3 in each of the standard's forms. A line that ends in a difference is checked by the next. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "(X++(Y..Y)) | 1 1 2 3 3 2/6 1 0 -1 -2 -3",
                "(X++(Y..Y)) | 1+1+2+3+3+2+1+0-1-2-3",
                "(X++(Y..Y)) | 1ABCCBA@abc",
                "(X++(Y..Y)) | 1AJJ%jjjjjj/10c",
                "(X++(Y..Y)) | 1AJT%jT $$ remark/6AjV/10c",
                "(XY..XY) | 1,1; 2,2; 3,3/4,3 5,2 6,1 7,0 8,-1 9,-2 10,-3"
            })
    void everyFormOfJcampGivesTheSamePoints(String form, String data) {
        Spectrum read = read(HEADER + "##XYDATA=" + form + "\n" + data.replace('/', '\n') + "\n##END=\n");

        assertThat(read.signal()).containsExactly(0.5, 1, 1.5, 1.5, 1, 0.5, 0, -0.5, -1, -1.5);
        assertThat(read.wavenumbers()).containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
        assertThat(read.techniques()).containsExactly(Technique.INFRARED);
    }

    @Test
    void aTruncatedFileIsRefused() {
        assertThatThrownBy(() -> read(HEADER + "##XYDATA=(X++(Y..Y))\n1ABCC"))
                .hasMessageContaining("4 points, and NPOINTS says 10");
    }

    /** A transmittance of a tenth is an absorbance of 1. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"',' | .", "; | ,", "'\t' | ,", "'  ' | ."})
    void twoColumnsMayHaveAHeaderAndEitherDecimalMark(String separator, String mark) {
        Spectrum read = read("Sample 7\r\ncm-1" + separator + "%T\r\n"
                + IntStream.range(0, 30)
                        .mapToObj(i -> (2100 - i) + mark + "500" + separator + (i == 9 ? 9 : 90) + mark + "000\r\n")
                        .collect(Collectors.joining()));

        assertThat(read.wavenumbers()).hasSize(30).startsWith(2071.5);
        assertThat(read.signal()[20]).isCloseTo(1, within(1e-9));
        assertThat(read.signal()[0]).isCloseTo(0, within(1e-9));
    }

    @Test
    void theSignalMayComeFirst() {
        Spectrum read = read(IntStream.range(0, 30)
                .mapToObj(i -> (i == 9 ? 0.8 : 0.1) + "," + (2000 + i) + "\n")
                .collect(Collectors.joining()));

        assertThat(read.wavenumbers()[9]).isEqualTo(2009);
        assertThat(read.signal()[9]).isEqualTo(0.8);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"','", ";", "'\t'"})
    void aThirdColumnGetsOneMessage(String separator) {
        String rows = IntStream.range(0, 300)
                .mapToObj(i -> String.join(separator, 400 + i + ".5", "0.31", "0.02\n"))
                .collect(Collectors.joining());

        assertThatThrownBy(() -> read(String.join(separator, "wavenumber", "absorbance", "baseline\n") + rows))
                .hasMessageContaining("more than two columns");
    }

    private Spectrum read(String text) {
        Path file = Fixtures.write(folder.resolve("spectrum.txt"), text);
        assertThat(Spectrum.isSpectrum(file)).isTrue();
        return Spectrum.read(file);
    }
}
