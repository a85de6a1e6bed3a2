package org.modeforge.cli;

import java.nio.file.Path;
import org.modeforge.internal.base.output.OutputFolder;
import org.modeforge.internal.library.Filter;
import org.modeforge.internal.report.library.LibraryPage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "report",
        sortOptions = false,
        description = "Write one offline page: coverage, length against stiffness, and a searchable table.")
final class LibraryReportCommand implements Runnable {
    @Mixin
    private LibraryToRead library;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE.html",
            description = "The page to write.")
    private Path file;

    @Option(names = "--force", description = "Replace the page if it exists.")
    private boolean force;

    @Override
    public void run() {
        OutputFolder.writeFile(
                file,
                library.with(open -> LibraryPage.html(
                        library.fileName().orElse(open.name()),
                        open.query(Filter.CURRENT.withMetal()),
                        open.contents().dossiers())),
                force);
    }
}
