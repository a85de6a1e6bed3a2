package org.modeforge.internal.mm.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.modeforge.Fixtures;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.mm.MmSystem;
import org.modeforge.internal.mm.Potential;
import org.modeforge.internal.molecule.Site;
import org.modeforge.internal.molecule.harmonic.Geometry;
import org.modeforge.internal.workflow.parameterize.Job;
import org.modeforge.internal.workflow.parameterize.Pipeline;
import org.modeforge.qm.QmReaders;

class DynamicsTest {
    private static MmSystem field(String name) {
        return Pipeline.run(Job.of(Fixtures.data(name), Choices.NONE).get(0), step -> {})
                .system();
    }

    /** Boltzmann's distribution of a length, r² exp(−k(r − r₀)²/2kT), has the variance kT/k and the mean r₀ + 2kT/(k r₀). */
    @Test
    void aBondSwingsAsBoltzmannSays() {
        MmSystem diatomic = field("nwchem/li-cl/li-cl.out");
        MmSystem field = diatomic.withTerms(List.of(diatomic.terms().get(0).with(new Potential.Spring(0.5, 2))));
        Langevin run = new Langevin(field, field.coordinates(), 600, 3);
        double[] lengths = new double[100_000];
        for (int i = 0; i < lengths.length; i++) {
            run.advance(7);
            lengths[i] = Geometry.value(run.positions(), 0, 1);
        }
        double mean = Arrays.stream(lengths).average().orElseThrow();
        double variance = 1.380649e-5 * 600 / 0.5;
        assertThat(mean).isCloseTo(2 + variance, within(0.002));
        assertThat(Arrays.stream(lengths)
                        .map(length -> Math.pow(length - mean, 2))
                        .average()
                        .orElseThrow())
                .isCloseTo(variance, withinPercentage(6));
    }

    @Test
    void aTurnChangesOneDihedralAndItsTorqueIsTheSlopeOfTheEnergy() {
        MmSystem field = field("pyscf/zn-sh-4.json");
        List<Rotor> rotors = Rotor.in(field.site());
        double[] x = rotors.get(0).turned(field.coordinates(), 0.7);
        for (Rotor rotor : rotors) {
            assertThat(Math.IEEEremainder(rotor.angle(x) - rotor.angle(field.coordinates()), 2 * Math.PI))
                    .isCloseTo(rotor.equals(rotors.get(0)) ? 0.7 : 0, within(1e-9));
            double slope =
                    (field.energy(rotor.turned(x, 1e-4), x.clone()) - field.energy(rotor.turned(x, -1e-4), x.clone()))
                            / 2e-4;
            assertThat(rotor.torque(x, field.gradient(x))).isCloseTo(slope, within(1e-8));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "xtb/zn-porphine, 0",
        "xtb/ferrocene, 0",
        "xtb/cr-co-6, 0",
        "xtb/co-nh3-6, 6",
        "pyscf/propene.json, 1",
        "pyscf/acrolein.json, 1",
        "pyscf/c2h4.json, 0"
    })
    void onlySingleBondsTurn(String name, int count) {
        assertThat(Rotor.in(Site.perceive(QmReaders.read(Fixtures.data(name)).molecule())))
                .hasSize(count);
    }
}
