package org.modeforge.internal.biomolecule;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.modeforge.internal.base.Text;

/** Atoms such as {@code A:63@OD2} that the user bonds to the nearest metal, or to none, whatever their distance. */
public record LigandChoices(List<String> added, List<String> removed) {
    public static final LigandChoices NONE = new LigandChoices(List.of(), List.of());

    /** Whether each chosen atom is bonded. */
    Map<Integer, Boolean> in(Protein protein) {
        Map<Integer, Boolean> decided = new TreeMap<>();
        added.forEach(name -> decided.put(atom(protein, name), true));
        removed.forEach(name -> decided.put(atom(protein, name), false));
        return decided;
    }

    private static int atom(Protein protein, String name) {
        String wanted = name.replaceFirst("^:", "");
        return IntStream.range(0, protein.molecule().size())
                .filter(atom -> wanted.equals(protein.residue(atom).id() + "@" + protein.name(atom))
                        && !protein.isMetal(atom)
                        && !protein.isHydrogen(atom))
                .findFirst()
                .orElseThrow(() -> protein.error("there is no such ligand atom as " + Text.quote(name)
                        + ". Write chain, residue number and atom name, as in A:63@OD2."));
    }
}
