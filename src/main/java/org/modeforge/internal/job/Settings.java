package org.modeforge.internal.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.modeforge.chem.ChargeKind;
import org.modeforge.internal.matching.Method;

/** The choices that both a job file and the command line can make. */
public record Settings(
        Optional<Method> method,
        Optional<Boolean> forceBalance,
        Optional<ImaginaryModes> imaginaryModes,
        Optional<Integer> charge,
        Optional<Path> chargeFile,
        Optional<ChargeKind> chargeKind,
        Optional<Path> library,
        List<Path> base) {
    public static final Settings DEFAULTS = new Settings(
            Optional.of(Method.MATCHED),
            Optional.of(true),
            Optional.of(ImaginaryModes.REFUSE),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            List.of());

    /** These choices, and the others' where these make none. A kind of charge belongs to its file. */
    public Settings over(Settings others) {
        return new Settings(
                method.or(others::method),
                forceBalance.or(others::forceBalance),
                imaginaryModes.or(others::imaginaryModes),
                charge.or(others::charge),
                chargeFile.or(others::chargeFile),
                chargeFile.isPresent() ? chargeKind : chargeKind.or(others::chargeKind),
                library.or(others::library),
                base.isEmpty() ? others.base : base);
    }
}
