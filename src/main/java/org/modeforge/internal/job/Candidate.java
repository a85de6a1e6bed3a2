package org.modeforge.internal.job;

import org.modeforge.internal.matching.Balance;
import java.util.function.Consumer;
import java.util.EnumMap;
import org.modeforge.internal.validation.Fidelity;
import org.modeforge.internal.validation.Figure;
import org.modeforge.internal.matching.Fit;
import java.util.Map;
import org.modeforge.internal.matching.Matching;
import org.modeforge.internal.matching.Method;
import java.util.Optional;
import org.modeforge.internal.matching.Reference;
import org.modeforge.internal.Text;
/**
 * A fit with its check.
 *
 * @param check empty where the force field has no minimum
 */
public record Candidate(Fit fit, Optional<Fidelity> check) {
    /** In Å. A gentle balance that drifts less needs no second try. */
    private static final double SMALL_RMSD = 0.04;
    private static final double SMALL_LENGTH_ERROR = 0.003;

    /** One candidate for each method. */
    static Map<Method, Candidate> ofEachMethod(Matching matching, Reference reference, boolean forceBalance, Consumer<String> progress) {
        Candidate matched = checked(matching.matched(forceBalance ? Balance.GENTLE : Balance.OFF, progress), reference);
        if (forceBalance && matched.drifts()) {
            Candidate firm = checked(matching.matched(Balance.FIRM, progress), reference);
            matched = firm.badness() < matched.badness() ? firm : matched;
        }
        Map<Method, Candidate> candidates = new EnumMap<>(Method.class);
        for (Method method : Method.values()) {
            progress.accept("minimising the " + Text.keyword(method) + " force field");
            candidates.put(method, method == Method.MATCHED ? matched : checked(matching.by(method, matched.fit), reference));
        }
        return candidates;
    }

    private static Candidate checked(Fit fit, Reference reference) { return new Candidate(fit, Fidelity.of(fit.field(), reference)); }

    private boolean drifts() { return check.map(found -> found.heavyAtomRmsd() > SMALL_RMSD || found.lengthError() > SMALL_LENGTH_ERROR).orElse(true); }

    private double badness() { return check.map(Figure::badness).orElse(Double.POSITIVE_INFINITY); }
}
