package org.modeforge.internal.workflow.parameterize;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.modeforge.Fixtures;
import org.modeforge.internal.job.Choices;

class BondedInputTest {
    @Test
    void theUsersBondsWinOverTheHessians(@TempDir Path folder) {
        Path job = Fixtures.write(
                folder.resolve("job.yaml"),
                "version: 1\ninput: " + Fixtures.data("cages/pb-cryptand") + "\nbonds:\n  remove: [1-2]\n");
        BondedInput input = BondedInput.of(Job.of(job, Choices.NONE).get(0));
        assertThat(input.site().connectivity().neighbours(0)).hasSize(7).doesNotContain(1);
        assertThat(input.warnings())
                .noneMatch(warning -> warning.text().contains("Pb1-N2 "))
                .anyMatch(warning -> warning.text().contains("Pb1-O14 "));
    }
}
