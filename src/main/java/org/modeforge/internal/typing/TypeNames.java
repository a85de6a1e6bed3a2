package org.modeforge.internal.typing;

import java.util.Collection;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.modeforge.InputException;
import org.modeforge.chem.Element;
import org.modeforge.internal.topology.Site;

/**
 * Two-character type names that are free in AMBER's force fields and safe in Gaussian, which ignores letter case. Metals
 * take M, donors Y, other heavy atoms X and hydrogens Z, until those run out.
 */
final class TypeNames {
    private static final String INITIALS = "XZUVJYMQWKLRTEG";
    private static final String SECOND = "123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    /** The types with these initials that the parameter and residue files of AmberClassic use. */
    private static final Pattern IN_AMBER = Pattern.compile(
            "E[CP]|G[1-9ABCNOT]|L[CIOP]|M[4CG]|Q[1-4CKLNRT]|R[BO]|T[1-7ABCGHJMNOP]|U[1-4]|VS|XC|Y[1-6ABCNO]|ZN");

    private final Set<String> taken;

    TypeNames(Collection<String> chosenByUser) {
        taken = chosenByUser.stream()
                .map(name -> name.toUpperCase(Locale.ROOT))
                .collect(Collectors.toCollection(HashSet::new));
    }

    String next(Site site, int atom) {
        for (String initial : (initial(site, atom) + INITIALS).split("")) {
            for (String second : SECOND.split("")) {
                String name = initial + second;
                if (!IN_AMBER.matcher(name).matches()
                        && Element.withSymbol(name).isEmpty()
                        && taken.add(name)) {
                    return name;
                }
            }
        }
        throw new InputException("the model needs more than " + taken.size()
                + " atom types, and AMBER's two-character names run out. Cut a smaller model around the metal.");
    }

    private static char initial(Site site, int atom) {
        if (site.isMetal(atom)) {
            return 'M';
        }
        if (site.connectivity().neighbours(atom).stream().anyMatch(site::isMetal)) {
            return 'Y';
        }
        return site.molecule().element(atom).isHydrogen() ? 'Z' : 'X';
    }
}
