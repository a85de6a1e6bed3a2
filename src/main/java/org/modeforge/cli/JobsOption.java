package org.modeforge.cli;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** How much runs at once. */
final class JobsOption {
    @Option(
            names = "--jobs",
            paramLabel = "N",
            description = "How many to work on at once; by default one for each core.")
    private int count = Runtime.getRuntime().availableProcessors();

    @Spec
    private CommandSpec spec;

    int count() {
        if (count < 1) {
            throw new ParameterException(spec.commandLine(), "--jobs must be at least 1.");
        }
        return count;
    }
}
