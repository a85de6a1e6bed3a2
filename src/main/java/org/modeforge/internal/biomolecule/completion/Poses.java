package org.modeforge.internal.biomolecule.completion;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modeforge.InputException;
import org.modeforge.chem.Element;
import org.modeforge.chem.Molecule;
import org.modeforge.chem.Vector3;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.base.text.Place;
import org.modeforge.internal.base.text.TextFiles;
import org.modeforge.internal.formats.records.Sdf;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.job.Decisions;
import org.modeforge.internal.molecule.Parts;
import org.modeforge.structure.Structures;
import org.openscience.cdk.interfaces.IAtom;

/** Adds docked ligands to a structure, in the place of the water and the ligands that lie there. */
final class Poses {
    /** In Å. A water that is nearer to a pose is displaced, and so is a ligand; a chain that is nearer clashes with it. */
    private static final double WATER = 2.5;

    private static final double OVERLAP = 2;

    /** In Å. A pose that is further from everything is not in this structure's frame. */
    private static final double CONTACT = 4.5;

    /** One near pair of atoms may be a covalent bond, with its neighbours. */
    private static final int MOST_CLASHES = 2;

    private Poses() {}

    /** Each follows the last residue of the chain that it is nearest to. */
    static void add(List<Monomer> monomers, Decisions decisions) {
        for (Choice choice : decisions.choices().under(BuildOption.POSES)) {
            Molecule pose = read(choice.existingFile());
            Atom nearest = Collections.min(
                    Neighbourhood.atoms(monomers),
                    Comparator.comparingDouble(
                            atom -> atom.position().minus(pose.position(0)).length()));
            String chain = nearest.monomer().origin().chain();
            long last = monomers.stream()
                    .filter(monomer -> monomer.origin().chain().equals(chain))
                    .mapToLong(ChainEnds::number)
                    .max()
                    .orElse(0);
            String name = Stream.concat(
                            Stream.of("LIG"),
                            IntStream.range(2, 100).mapToObj(count -> (count < 10 ? "LG" : "L") + count))
                    .filter(free -> monomers.stream()
                            .noneMatch(monomer -> monomer.name().equals(free)))
                    .findFirst()
                    .orElseThrow(() -> choice.place().error("these are too many ligands. Add fewer than 100."));
            Monomer ligand =
                    new Monomer(name, new Monomer.Origin(chain, Long.toString(last + 1), name, -1, 1, ' ', chain));
            ligand.setPose(choice);
            IntStream.range(0, pose.size())
                    .filter(atom -> !pose.element(atom).isHydrogen())
                    .forEach(atom -> ligand.add(
                            ligand.freeName(pose.element(atom)), pose.element(atom), pose.position(atom), false));
            monomers.add(ligand);
            decisions.add(
                    ligand.label(),
                    "added from " + choice.existingFile().getFileName(),
                    Decisions.CHOSEN,
                    BuildOption.POSES);
        }
    }

    /** The first molecule, which docking programs rank best. */
    private static Molecule read(Path file) {
        if (TextFiles.head(file).contains("@<TRIPOS>")) {
            return Structures.read(file).molecule();
        }
        if (!Sdf.isSdf(TextFiles.head(file))) {
            throw InputException.in(
                    file, "a pose needs its bonds too. Save it as an SDF, or as a mol2 file with hydrogens.");
        }
        List<Element> elements = new ArrayList<>();
        List<Vector3> positions = new ArrayList<>();
        for (IAtom atom : Sdf.read(file).atoms()) {
            if (atom.getPoint3d() == null) {
                throw InputException.in(file, "this is a flat drawing. Give the ligand as it lies in the structure.");
            }
            elements.add(Sdf.element(atom, new Place(file.toString())));
            positions.add(new Vector3(atom.getPoint3d().x, atom.getPoint3d().y, atom.getPoint3d().z));
        }
        if (elements.stream().allMatch(Element::isHydrogen)) {
            throw InputException.in(file, "this has no heavy atom. Give the whole ligand.");
        }
        return Parts.molecule(elements, positions);
    }

    /** After the residues that the user removes or mutates are gone. */
    static void makeRoom(List<Monomer> monomers, Omissions omissions, Decisions decisions) {
        for (Monomer ligand :
                monomers.stream().filter(monomer -> monomer.pose().isPresent()).toList()) {
            Neighbourhood around = new Neighbourhood(
                    monomers.stream().filter(other -> !other.equals(ligand)).toList(), CONTACT);
            String file = ligand.pose().orElseThrow().value();
            if (ligand.atoms().stream()
                    .flatMap(atom -> around.near(atom.position()).stream())
                    .allMatch(other -> other.monomer().kind() == Monomer.Kind.WATER)) {
                decisions.fault("the ligand of " + file
                        + " touches nothing in the structure. Give a pose that was docked into this very file.");
            }
            List<List<Atom>> pairs = ligand.atoms().stream()
                    .flatMap(atom -> around.near(atom.position()).stream()
                            .filter(other -> atom.distance(other) < limit(other))
                            .map(other -> List.of(atom, other)))
                    .toList();
            List<List<Atom>> clashes =
                    pairs.stream().filter(pair -> stays(pair.get(1).monomer())).toList();
            if (clashes.size() > MOST_CLASHES
                    || clashes.stream().anyMatch(pair -> pair.get(0).excess(pair.get(1)) < -0.4)) {
                decisions.fault("the ligand of " + file + " overlaps "
                        + Text.list(clashes.stream()
                                .map(pair -> pair.get(1).monomer().label())
                                .distinct()
                                .toList()) + ". Give a pose that was docked into this very file, or make room with "
                        + BuildOption.REMOVE.flag() + " or " + BuildOption.MUTATIONS.flag() + ".");
            }
            for (Monomer other : pairs.stream()
                    .map(pair -> pair.get(1).monomer())
                    .distinct()
                    .filter(other -> !stays(other))
                    .toList()) {
                omissions.leaveOut(other, ligand.label() + " takes its place");
                if (other.kind() != Monomer.Kind.WATER && !Omissions.isAdditive(other)) {
                    decisions
                            .about(Topic.LIGAND)
                            .warn(ligand.label() + " replaces " + other.label() + ", which lay in its place.");
                }
            }
        }
        if (decisions.choices().has(BuildOption.POSES)) {
            decisions.refuseFaults();
        }
    }

    private static double limit(Atom other) {
        return other.element().isMetal() ? 1.4 : other.monomer().kind() == Monomer.Kind.WATER ? WATER : OVERLAP;
    }

    private static boolean stays(Monomer other) {
        return Omissions.isPolymer(other) || other.hasMetal() || other.pose().isPresent();
    }
}
