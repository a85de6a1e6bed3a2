package org.modeforge.cli;

import java.io.PrintWriter;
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

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default), json or csv.")
    private Format format = Format.TABLE;

    @Spec
    private CommandSpec spec;

    void print(View view) {
        view.warnings().forEach(warning -> err().println("warning: " + warning));
        spec.commandLine()
                .getOut()
                .print(
                        switch (format) {
                            case TABLE -> view.text();
                            case JSON -> view.jsonText();
                            case CSV -> view.table().csv();
                        });
        spec.commandLine().getOut().flush();
    }

    boolean isTable() {
        return format == Format.TABLE;
    }

    PrintWriter err() {
        return spec.commandLine().getErr();
    }
}
