package org.modeforge.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import org.modeforge.internal.library.Entry;
import org.modeforge.internal.output.Json;
import org.modeforge.internal.library.Library;
import java.util.List;
import org.modeforge.internal.report.ListView;
import picocli.CommandLine.Mixin;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import java.util.Optional;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import java.nio.file.Path;
import org.modeforge.internal.library.Retraction;
import picocli.CommandLine.Spec;
import org.modeforge.internal.library.Submission;
@Command(name = "retract", sortOptions = false, description = "Withdraw an entry. It stays on record with the reason, but is no longer used.")
final class LibraryRetractCommand implements Runnable {
    @Parameters(paramLabel = "ENTRY", description = "The entry's id, or its first digits.")
    private String id;

    @Option(names = "--db", required = true, paramLabel = "FILE", description = "The library.")
    private Path file;

    @Option(names = "--reason", required = true, paramLabel = "TEXT", description = "Why.")
    private String reason;

    @Option(names = "--contributor", paramLabel = "NAME", description = "Who retracts it; by default your login name.")
    private @Nullable String contributor;

    @Mixin
    private OutputOptions output;

    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        if (reason.isBlank()) {
            throw new ParameterException(spec.commandLine(), "the reason is empty. Say why the entry is withdrawn.");
        }
        Submission who = Submission.by(Optional.ofNullable(contributor));
        try (Library library = Library.toRead(Optional.of(file))) {
            Entry entry = library.retract(new Retraction(id, reason, who.contributor(), who.added()));
            output.print(new ListView(List.of(new Json().put("entry", entry.id()).put("compound", entry.compound().name()).put("retracted", reason)), List.of("entry", "compound", "retracted"), List.of()));
        }
    }
}
