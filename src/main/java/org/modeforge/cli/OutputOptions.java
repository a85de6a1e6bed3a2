package org.modeforge.cli;

import java.io.PrintWriter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.modeforge.internal.report.View;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Prints results to standard output and everything else to standard error. */
final class OutputOptions {
    enum Format {
        TABLE,
        JSON,
        CSV
    }

    @Option(names = "--format", paramLabel = "FORMAT", description = "table, json or csv.")
    private @Nullable Format format;

    @Spec
    private CommandSpec spec;

    void print(View view) {
        view.warnings().forEach(warning -> err().println("warning: " + warning));
        spec.commandLine()
                .getOut()
                .print(
                        switch (Objects.requireNonNullElse(format, Format.TABLE)) {
                            case TABLE -> view.text();
                            case JSON -> view.jsonText();
                            case CSV -> view.table().csv();
                        });
        spec.commandLine().getOut().flush();
    }

    /** For a lookup, which scripts call: unless told otherwise, a table on a terminal and JSON into a pipe or file. */
    OutputOptions asLookup() {
        format = format != null ? format : StandardOutput.isTerminal() ? Format.TABLE : Format.JSON;
        return this;
    }

    boolean isTable() {
        return format == null || format == Format.TABLE;
    }

    PrintWriter err() {
        return spec.commandLine().getErr();
    }
}
