package org.modeforge.internal.matching;

import java.util.Optional;
import java.util.OptionalDouble;
import org.modeforge.internal.forcefield.Potential;
import org.modeforge.internal.forcefield.Term;

/** What the user fixed of one term. The fit works around it. */
public record Pin(OptionalDouble k, OptionalDouble rest, Optional<Potential.Fourier> fourier) {
    public static final Pin NONE = new Pin(OptionalDouble.empty(), OptionalDouble.empty(), Optional.empty());

    boolean holdsStiffness() {
        return k.isPresent() || fourier.isPresent();
    }

    boolean holdsRest() {
        return rest.isPresent() || fourier.isPresent();
    }

    Term applyTo(Term term) {
        if (term.kind().isSpring()) {
            return term.with(new Potential.Spring(
                    k.orElse(term.spring().k()), rest.orElse(term.spring().rest())));
        }
        return fourier.map(term::with).orElse(term);
    }
}
