package org.modeforge.internal.fit.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.modeforge.Fixtures;
import org.modeforge.internal.fit.check.Fidelity;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.mm.MmSystem;
import org.modeforge.internal.mm.Potential;
import org.modeforge.internal.mm.Term;
import org.modeforge.internal.mm.TermKind;
import org.modeforge.internal.mm.dynamics.Lbfgs;
import org.modeforge.internal.mm.dynamics.Rotor;
import org.modeforge.internal.workflow.parameterize.CalculatedInput;
import org.modeforge.internal.workflow.parameterize.Job;
import org.modeforge.internal.workflow.parameterize.Pipeline;
import org.modeforge.internal.workflow.parameterize.SiteResult;

/** The reference here is a force field, so that the right answer is known. */
class RefinerTest {
    private static final double KCAL = 1 / 143.9326;

    private final SiteResult run = Pipeline.run(
            Job.of(Fixtures.data("pyscf/zn-sh-4.json"), Choices.NONE).get(0), step -> {});

    /** The unrefined field, with a threefold cosine added to each S-Zn-S-H torsion. */
    private MmSystem truth(double barrier) {
        Term added = new Term(
                TermKind.TORSION,
                run.system().connectivity().torsions(),
                new Potential.Fourier(List.of(new Potential.Cosine(3, barrier * KCAL, 0))));
        return run.system()
                .withTerms(Stream.concat(run.system().terms().stream(), Stream.of(added))
                        .toList());
    }

    private static Oracle oracle(MmSystem truth) {
        return new Oracle() {
            @Override
            public Optional<Answer> at(double[] x) {
                double[] gradient = new double[x.length];
                return Optional.of(new Answer(truth.energy(x, gradient) - 17, gradient));
            }

            @Override
            public Optional<Lbfgs> minimum(double[] x) {
                return Optional.of(Lbfgs.of(truth, x)).map(found -> new Lbfgs(found.x(), found.energy() - 17));
            }
        };
    }

    private Refinement refined(MmSystem truth, IntPredicate free) {
        return new Refiner(run.system(), run.check(), ((CalculatedInput) run.input()).reference(), free, step -> {})
                .run(List.of(), Optional.of(oracle(truth)), 1);
    }

    @Test
    void aMissingBarrierIsFoundAndTheBondsKeepTheirStiffness() {
        Refinement result = refined(truth(0.15), index -> true);
        assertThat(result.rejection()).isEmpty();
        for (Comparison.Kind kind : List.of(Comparison.Kind.CONFORMERS, Comparison.Kind.SCAN)) {
            assertThat(result.error(kind, Comparison.Point::refined))
                    .isLessThan(0.3 * result.error(kind, Comparison.Point::unrefined));
        }
        Fidelity after = Fidelity.of(result.field(), ((CalculatedInput) run.input()).reference())
                .orElseThrow();
        assertThat(after.constantErrorPercent()).isCloseTo(run.check().constantErrorPercent(), within(0.3));
        assertThat(after.lengthError()).isCloseTo(run.check().lengthError(), within(5e-4));
    }

    @Test
    void fixedTermsStayAndNoGainIsNoRefinement() {
        Refinement result = refined(truth(0.15), index -> false);
        assertThat(result.changed()).isEmpty();
        assertThat(result.rejection().orElseThrow()).contains("no better on frames kept out");
    }

    @Test
    void aReferenceThatIsMuchStifferStillComesToRest() {
        MmSystem truth = truth(0.3);
        List<Rotor> rotors = Rotor.in(truth.site());
        Lbfgs exact = Lbfgs.of(truth, truth.coordinates());
        double[] start = exact.x();
        for (Rotor rotor : rotors) {
            start = rotor.turned(start, 0.2);
        }
        assertThat(Relaxation.of(new Landscape(run.system(), rotors), oracle(truth), start, false)
                                .orElseThrow()
                                .energy()
                        + 17)
                .isCloseTo(exact.energy(), within(0.15 * KCAL));
    }

    @Test
    void aFewGradientsGiveTheEnergyOfAWholeRelaxation() {
        MmSystem truth = truth(0.3);
        truth = truth.withTerms(truth.terms().stream()
                .map(term -> term.kind().isSpring()
                        ? term.with(new Potential.Spring(
                                1.2 * term.spring().k(), 1.02 * term.spring().rest()))
                        : term)
                .toList());
        List<Rotor> rotors = Rotor.in(truth.site());
        double[] start = rotors.get(1).turned(truth.coordinates(), 0.5);
        double exact = truth.energy(new Landscape(truth, rotors).relaxed(start).x(), start.clone());
        assertThat(truth.energy(start, start.clone()) - exact).isGreaterThan(0.5 * KCAL);
        assertThat(Relaxation.of(new Landscape(run.system(), rotors), oracle(truth), start, true)
                                .orElseThrow()
                                .energy()
                        + 17)
                .isCloseTo(exact, within(0.05 * KCAL));
    }
}
