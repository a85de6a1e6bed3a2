package org.modeforge.internal.amber;

import java.util.List;
import org.modeforge.chem.Molecule;
import org.modeforge.chem.Vector3;
import org.modeforge.internal.Text;
import org.modeforge.internal.forcefield.ForceField;
import org.modeforge.internal.forcefield.WrittenPrecision;

/** The molecule as one residue, with AMBER types and charges. */
public final class Mol2 {
    private Mol2() {}

    public static String text(ForceField field) {
        Molecule molecule = field.molecule();
        List<int[]> bonds = field.site().connectivity().bonds();
        StringBuilder out = new StringBuilder(Text.format(
                "@<TRIPOS>MOLECULE\n%s\n%5d %5d     1     0     0\nSMALL\nUSER_CHARGES\n\n\n@<TRIPOS>ATOM\n",
                Names.RESIDUE, molecule.size(), bonds.size()));
        for (int atom = 0; atom < molecule.size(); atom++) {
            Vector3 position = molecule.position(atom);
            out.append(Text.format(
                    "%7d %-4s %13s %13s %13s %-2s %5d %s %10s\n",
                    atom + 1,
                    Names.atom(molecule, atom),
                    Text.fixed(position.x(), 7),
                    Text.fixed(position.y(), 7),
                    Text.fixed(position.z(), 7),
                    field.type(atom).name(),
                    1,
                    Names.RESIDUE,
                    Text.fixed(field.charge(atom), WrittenPrecision.CHARGE)));
        }
        out.append("@<TRIPOS>BOND\n");
        for (int index = 0; index < bonds.size(); index++) {
            out.append(Text.format("%6d %5d %5d 1\n", index + 1, bonds.get(index)[0] + 1, bonds.get(index)[1] + 1));
        }
        return out.append("@<TRIPOS>SUBSTRUCTURE\n     1 ")
                .append(Names.RESIDUE)
                .append("         1 TEMP              0 ****  ****    0 ROOT\n")
                .toString();
    }
}
