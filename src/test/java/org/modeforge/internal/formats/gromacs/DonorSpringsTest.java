package org.modeforge.internal.formats.gromacs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.modeforge.Fixtures;
import org.modeforge.internal.fit.check.Fidelity;
import org.modeforge.internal.formats.Engine;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.mm.MmSystem;
import org.modeforge.internal.molecule.harmonic.Superposition;
import org.modeforge.internal.workflow.parameterize.CoupledExport;
import org.modeforge.internal.workflow.parameterize.Job;
import org.modeforge.internal.workflow.parameterize.Pipeline;
import org.modeforge.internal.workflow.parameterize.SiteResult;
import org.modeforge.mm.EnergyTerm;

/** The springs between donors, as the engines that can hold them read them. */
class DonorSpringsTest {
    private static final Path QM = Fixtures.data("nwchem/pt-cl-4/pt-cl-4.out");

    @TempDir
    Path folder;

    /** A square has three stretches, and with springs along its sides and across it three constants for them. */
    @Test
    void aSquareGetsItsThreeStretchesAndKeepsItsMinimum() {
        SiteResult fit = fit();
        Fidelity braced = Fidelity.of(
                        CoupledExport.withDonorSprings(fit),
                        fit.check().reference().orElseThrow())
                .orElseThrow();
        double[] qm = fit.check().qmWavenumbers().orElseThrow();
        ToDoubleFunction<Fidelity> worst = check -> IntStream.range(qm.length - 4, qm.length)
                .mapToDouble(mode -> Math.abs(check.matchedModes().orElseThrow().wavenumber(mode) / qm[mode] - 1))
                .max()
                .orElseThrow();

        assertThat(worst.applyAsDouble(braced)).isLessThan(0.02).isLessThan(worst.applyAsDouble(fit.check()) / 2);
        assertThat(Superposition.rmsd(braced.minimum(), fit.check().minimum())).isLessThan(1e-3);
        assertThat(braced.constantErrorPercent()).isLessThan(1);
    }

    @Test
    void gromacsAndOpenMmsCharmmReaderGiveTheirEnergy() {
        Fixtures.requirePython();
        MmSystem braced = CoupledExport.withDonorSprings(fit());
        Random random = new Random(3);
        MmSystem shaken = braced.withCoordinates(Arrays.stream(braced.coordinates())
                .map(x -> Math.rint(100 * x + 15 * random.nextGaussian()) / 100)
                .toArray());
        ToDoubleFunction<Map<EnergyTerm, Double>> sum =
                parts -> parts.values().stream().mapToDouble(value -> value).sum();
        double own = sum.applyAsDouble(shaken.energies(shaken.coordinates()));
        Engine.CHARMM.files(shaken, "site").forEach((name, text) -> Fixtures.write(folder.resolve(name), text));

        assertThat(own - sum.applyAsDouble(shaken.withUreyBradley(List.of()).energies(shaken.coordinates())))
                .isGreaterThan(1);
        assertThat(Fixtures.python(Fixtures.resource("charmm_energy.py"), folder.resolve("site"))
                        .json()
                        .asDouble())
                .isCloseTo(own, within(1e-3));
        assertThat(sum.applyAsDouble(Gmx.of(shaken, folder).energies("system.mdp")))
                .isCloseTo(own, within(0.05));
    }

    private static SiteResult fit() {
        return Pipeline.run(Job.of(QM, Choices.NONE).get(0), step -> {});
    }
}
