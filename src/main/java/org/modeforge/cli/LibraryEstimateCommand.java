package org.modeforge.cli;

import org.jspecify.annotations.Nullable;
import org.modeforge.internal.estimate.Estimator;
import org.modeforge.internal.estimate.Observation;
import org.modeforge.internal.estimate.Situation;
import org.modeforge.internal.library.Filter;
import org.modeforge.internal.report.EstimateView;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "estimate",
        sortOptions = false,
        description =
                "Estimate a term's constant and equilibrium value, with an interval. The more you say of its site, the narrower that is.")
final class LibraryEstimateCommand implements Runnable {
    @Mixin
    private LibraryToRead library;

    @Mixin
    private TermOptions term;

    @Option(
            names = {"--length", "--value"},
            paramLabel = "X",
            description = "The bond's length in A, or the angle in degrees, if you know it.")
    private @Nullable Double value;

    @Mixin
    private OutputOptions output;

    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        Situation situation = term.situation(value);
        if (value != null && !(value > 0 && value <= 180)) {
            throw new ParameterException(spec.commandLine(), "a length or an angle must lie between 0 and 180.");
        }
        output.asLookup()
                .print(new EstimateView(library.with(open -> new Estimator(
                                open.name() + term.levelText(),
                                Observation.of(term.atLevel(open.query(Filter.CURRENT
                                        .withMetal()
                                        .kind(situation.chain().kind())))))
                        .estimate(situation))));
    }
}
