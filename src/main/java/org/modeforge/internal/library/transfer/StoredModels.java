package org.modeforge.internal.library.transfer;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.modeforge.chem.Element;
import org.modeforge.internal.library.Library;
import org.modeforge.internal.library.Surroundings;
import org.modeforge.internal.library.WholeSite;
import org.modeforge.internal.molecule.Ions;
import org.modeforge.internal.molecule.Parts;
import org.modeforge.internal.molecule.Site;

/** A library's whole sites, as model compounds for a metal that has the same kinds of donors. The library is opened only when one is asked for. */
public final class StoredModels {
    private final Optional<Path> file;
    private final Map<List<Object>, Optional<ModelCompound>> found = new HashMap<>();

    /** Without a file, it is the library that ships. */
    public StoredModels(Optional<Path> file) {
        this.file = file;
    }

    /** A metal with several states needs its multiplicity. Of several sites, DFT comes before xtb. */
    public Optional<ModelCompound> find(Site site, int metal, Optional<Integer> multiplicity) {
        Element element = site.molecule().element(metal);
        Optional<Integer> wanted = Ions.onlyOxidationState(element).isPresent() ? Optional.of(1) : multiplicity;
        List<String> donors = donors(site, metal);
        return wanted.flatMap(spin -> found.computeIfAbsent(List.of(element, donors, spin), unused -> {
            try (Library library = Library.toRead(file)) {
                return library
                        .outlines(
                                element,
                                Optional.of(Parts.of(
                                                site.molecule(),
                                                site.connectivity().neighbours(metal))
                                        .formula()))
                        .stream()
                        .sorted(Comparator.comparing(WholeSite::isXtb))
                        .filter(stored -> stored.multiplicity() == spin
                                && stored.model().metals().stream()
                                        .anyMatch(own ->
                                                donors(stored.model(), own).equals(donors)))
                        .findFirst()
                        .map(library::whole)
                        .map(stored -> new ModelCompound(stored.label(), StoredTerms.reference(library, stored)));
            }
        }));
    }

    private static List<String> donors(Site site, int metal) {
        Surroundings surroundings = new Surroundings(site);
        return site.connectivity().neighbours(metal).stream()
                .map(donor -> surroundings.donorClasses(metal, donor))
                .sorted()
                .toList();
    }
}
