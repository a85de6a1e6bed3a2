package org.modeforge.internal.qm;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.modeforge.InputException;
import org.modeforge.internal.text.TextFiles;
import org.modeforge.structure.Structures;

/** Finds the reader for a file by its content. */
public final class QmFormats {
    private static final List<QmFormat> FORMATS = List.of(
            new QcSchema(),
            new OrcaHess(),
            new XtbFolder(),
            new OrcaOutput(),
            new NwchemOutput(),
            new GaussianLog(),
            new GaussianFchk());

    private static final String SUPPORTED =
            "modeforge reads Gaussian fchk and log files, ORCA hess files, xtb folders, NWChem output and QCSchema JSON.";

    private QmFormats() {}

    public static boolean recognizes(Path path) {
        return Files.isDirectory(path) || format(TextFiles.head(path)).isPresent();
    }

    /** Whatever the file holds, which need not include a Hessian. */
    public static Calculation read(Path path) {
        if (Files.isDirectory(path)) {
            return XtbFolder.readFolder(path);
        }
        String head = TextFiles.head(path);
        return format(head)
                .orElseThrow(() -> InputException.in(path, whyUnreadable(path, head)))
                .read(path);
    }

    private static Optional<QmFormat> format(String head) {
        return FORMATS.stream().filter(format -> format.recognizes(head)).findFirst();
    }

    private static String whyUnreadable(Path file, String head) {
        if (head.isBlank()) {
            return "the file is empty. Check that the job ran and the copy finished.";
        }
        if (head.indexOf('\0') >= 0) {
            return "this is a binary file. Unpack a compressed file first, and convert a Gaussian checkpoint with formchk.";
        }
        if (Structures.isStructure(file)) {
            return "this is a structure, and has no Hessian. Run a frequency job on it and give that job's result. "
                    + SUPPORTED;
        }
        return "the format is not recognised, or the file is cut off near its start. " + SUPPORTED;
    }
}
