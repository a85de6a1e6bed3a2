package org.modeforge.internal.amber;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.modeforge.Fixtures;

class TleapTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "xtb/zn-cys2his2",
                "xtb/zn-porphine",
                "xtb/co-nh3-6",
                "xtb/cr2-h-co-10",
                "xtb/mn-cp-co-3",
                "xtb/zn2-sme-6",
                "nwchem/hg-cl-2/hg-cl-2.out"
            })
    void tleapBuildsTheSameEnergy(String name) {
        Fixtures.requireProgram("tleap");
        Judged judged = Judged.of(
                name,
                folder,
                written -> assertThat(Fixtures.run(written, Map.of(), "tleap", "-f", "tleap.in")
                                .out())
                        .contains("Errors = 0"));
        // tleap turns degrees into radians with six digits.
        assertThat(judged.verdict().get("tleapEnergy").asDouble()).isCloseTo(judged.energy(), within(5e-4));
        assertThat(judged.verdict().get("tleapAgrees").asBoolean()).isTrue();
    }
}
