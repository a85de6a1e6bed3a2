package org.modeforge.internal.biomolecule.ligand;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.biomolecule.completion.Atom;
import org.modeforge.internal.biomolecule.completion.Completion;
import org.modeforge.internal.biomolecule.completion.FormalCharges;
import org.modeforge.internal.biomolecule.completion.Monomer;
import org.modeforge.internal.fit.charges.Eeq;
import org.modeforge.internal.formats.amber.Antechamber;
import org.modeforge.internal.formats.amber.BaseForceField;
import org.modeforge.internal.formats.amber.BaseParameters;
import org.modeforge.internal.formats.amber.Frcmod;
import org.modeforge.internal.formats.amber.ResidueTemplate;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Decisions;
import org.modeforge.internal.mm.AtomType;
import org.modeforge.internal.mm.MmSystem;
import org.modeforge.internal.mm.Potential;
import org.modeforge.internal.mm.TermKind;
import org.modeforge.internal.mm.WrittenPrecision;

/** Templates and terms for the ligands of a structure. Copies of one molecule share their charges. */
public final class LigandField {
    /** GAFF2's types for ions that are bonded to metals alone. */
    private static final Map<String, String> LONE_TYPES =
            Map.of("O", "o", "S", "s", "Se", "s", "N", "n1", "C", "c1", "F", "f", "Cl", "cl", "Br", "br", "I", "i");

    /** Beside the protein's own types, these get its terms, such as those of a backbone's torsions. */
    private static final Map<String, String> AMBER_TYPES = Map.of("c3", "CT", "hc", "HC", "h1", "H1");

    private final BaseForceField base;
    private final Decisions decisions;
    /** These keep their names, though another copy may have a bond and need a template. */
    private final Set<String> clusters;

    private final Map<Atom, ResidueTemplate.Atom> typed = new HashMap<>();
    private final Map<Atom, ResidueTemplate.Atom> kept = new HashMap<>();
    private final Map<Atom, AtomType> ringTypes = new LinkedHashMap<>();
    private final Map<List<Object>, Frcmod.Line> lines = new LinkedHashMap<>();
    private final Map<List<Object>, ResidueTemplate> templates = new LinkedHashMap<>();
    private final Map<String, String> parents = new HashMap<>();
    private final Map<Monomer, String> names = new HashMap<>();

    /** The hydrogens must be in place. */
    public LigandField(List<Monomer> monomers, BaseForceField base, Decisions decisions, Consumer<String> progress) {
        this.base = base;
        this.decisions = decisions;
        clusters = monomers.stream()
                .filter(monomer -> monomer.isLigand() && !needsTemplate(monomer))
                .map(Monomer::name)
                .collect(Collectors.toSet());
        List<Monomer> ligands =
                monomers.stream().filter(LigandField::needsTemplate).toList();
        ligands.forEach(ligand -> kept.putAll(Backbone.of(ligand, base)));
        Map<List<Object>, Optional<Antechamber>> done = new HashMap<>();
        List<Map.Entry<OrganicModel, Antechamber>> results = new ArrayList<>();
        for (List<Atom> piece : pieces(ligands)) {
            Atom first = piece.get(0);
            if (first.degree() == 0) {
                typed.put(
                        first,
                        new ResidueTemplate.Atom(
                                "",
                                LONE_TYPES.getOrDefault(first.element().symbol(), "s"),
                                FormalCharges.of(first),
                                false));
            } else {
                progress.accept("typing and charging " + first.monomer().label());
                OrganicModel model = OrganicModel.of(piece);
                done.computeIfAbsent(
                                model.identity(), unused -> Antechamber.of(model.site(), model::order, model.charge()))
                        .ifPresentOrElse(
                                result -> results.add(Map.entry(model, result)),
                                () -> refuse(first.monomer(), "its atoms"));
            }
        }
        results.forEach(result -> addTypes(result.getKey(), result.getValue()));
        results.forEach(result -> addLines(result.getKey(), result.getValue()));
        decisions.refuseFaults();
        ligands.forEach(this::addTemplate);
    }

    /** An inorganic cluster or a single ion has all its terms from its site. */
    public static boolean needsTemplate(Monomer monomer) {
        return monomer.isLigand() && monomer.heavyAtoms().stream().anyMatch(atom -> atom.degree() > 0);
    }

    /** Whether a built system has a ring with the terms of {@link Porphyrin}. */
    public static boolean hasPorphyrin(MmSystem system) {
        return system.types().stream().anyMatch(type -> type.name().equals(Porphyrin.MESO));
    }

    /** With the ligands. */
    public BaseForceField base() {
        return base.with(
                List.copyOf(templates.values()),
                new BaseForceField.Ligands(
                        Map.copyOf(parents),
                        ringTypes.values().stream().distinct().toList(),
                        List.copyOf(lines.values())));
    }

    /** That of its template. */
    public Optional<String> name(Monomer monomer) {
        return Optional.ofNullable(names.get(monomer));
    }

    /** Linked ligands are one piece, but a chain of modified residues is taken one by one. */
    private static List<List<Atom>> pieces(List<Monomer> ligands) {
        List<Atom> atoms =
                ligands.stream().flatMap(ligand -> ligand.heavyAtoms().stream()).toList();
        return Completion.bonds(atoms)
                .keeping(bond -> !atoms.get(bond[0]).isChainedTo(atoms.get(bond[1])))
                .fragments()
                .stream()
                .map(piece -> piece.stream().map(atoms::get).toList())
                .toList();
    }

    private void addTypes(OrganicModel model, Antechamber result) {
        Monomer monomer = model.atoms().get(0).monomer();
        Porphyrin rings = new Porphyrin(model.site());
        double[] charges = rings.averaged(result.charges().orElseGet(() -> {
            decisions
                    .about(Topic.LIGAND)
                    .warn("AM1 gave no charges for " + monomer.name()
                            + ", so it has the rougher ones of the EEQ model.");
            return Eeq.charges(model.site().molecule(), model.charge());
        }));
        if (rings.isPresent()) {
            decisions.add(
                    monomer.label(),
                    "the ring has terms fitted to iron porphine's DFT Hessian, and its equivalent atoms share their AM1-BCC charges",
                    "GAFF2 and AM1-BCC would break a porphyrin's symmetry",
                    BuildOption.DEFINITIONS);
        }
        if (model.atoms().stream().limit(model.own()).anyMatch(atom -> atom.is("Se"))) {
            decisions
                    .about(Topic.LIGAND)
                    .alarm("GAFF2 has no selenium, so that of " + monomer.name()
                            + " has sulfur's mass, terms and charge. Its bonds become about 0.15 A too short.");
        }
        for (int index = 0; index < model.own(); index++) {
            Atom atom = model.atoms().get(index);
            typed.put(
                    atom,
                    kept.getOrDefault(
                            atom,
                            new ResidueTemplate.Atom(
                                    "",
                                    result.types().get(index),
                                    charges[index],
                                    atom.element().isHydrogen())));
            if (!base.parameters().lennardJones().containsKey(result.types().get(index))) {
                refuse(monomer, atom.name());
            }
            rings.type(index)
                    .ifPresent(name -> ringTypes.put(
                            atom,
                            new AtomType(
                                    name,
                                    atom.element(),
                                    Objects.requireNonNull(
                                            base.parameters().lennardJones().get(Porphyrin.parent(name))))));
        }
    }

    private void addLines(OrganicModel model, Antechamber result) {
        for (TermKind kind : TermKind.values()) {
            for (int[] members : kind.in(model.site().connectivity())) {
                if (Arrays.stream(members).anyMatch(index -> index < model.own())) {
                    addLine(
                            kind,
                            Arrays.stream(members).mapToObj(model.atoms()::get).toList(),
                            Arrays.stream(members).mapToObj(result.types()::get).toList(),
                            result);
                }
            }
        }
    }

    /** Where types of both force fields meet, the term is the protein's if it has a like one, and otherwise GAFF2's. */
    private void addLine(TermKind kind, List<Atom> atoms, List<String> gaff, Antechamber result) {
        List<String> types = IntStream.range(0, atoms.size())
                .mapToObj(index -> type(atoms.get(index)).orElse(gaff.get(index)))
                .toList();
        BaseParameters known = base.parameters();
        List<String> written = IntStream.range(0, atoms.size())
                .mapToObj(index -> written(atoms.get(index), types.get(index)))
                .toList();
        Optional<Potential> usual = known.match(kind, written).map(BaseParameters.Line::potential);
        boolean mixed =
                !types.equals(gaff) && types.stream().anyMatch(type -> type.equals(type.toLowerCase(Locale.ROOT)));
        Optional<Potential> general = (types.equals(gaff)
                        ? Optional.<BaseParameters.Line>empty()
                        : known.match(
                                kind,
                                types.stream()
                                        .map(type -> mixed ? AMBER_TYPES.getOrDefault(type, type) : type)
                                        .toList()))
                .or(() -> result.estimated().match(kind, gaff))
                .or(() -> known.match(kind, gaff))
                .map(BaseParameters.Line::potential)
                .filter(potential -> !(potential instanceof Potential.Spring spring) || spring.k() > 0);
        Optional<Potential> found = Porphyrin.term(kind, written).or(() -> general);
        if (found.isEmpty() && kind != TermKind.IMPROPER) {
            refuse(
                    atoms.get(0).monomer(),
                    "the " + Text.keyword(kind) + " "
                            + atoms.stream().map(Atom::name).collect(Collectors.joining("-")));
        }
        found.filter(potential -> !usual.equals(Optional.of(potential)))
                .ifPresent(potential -> lines.putIfAbsent(
                        List.of(kind, kind.line(written)),
                        new Frcmod.Line(kind, kind.line(written), potential, Optional.empty())));
    }

    private String written(Atom atom, String type) {
        return Optional.ofNullable(ringTypes.get(atom)).map(AtomType::name).orElse(type);
    }

    private Optional<String> type(Atom atom) {
        return atom.monomer()
                .template()
                .flatMap(template -> template.atoms().stream()
                        .filter(own -> own.name().equals(atom.name()))
                        .findFirst())
                .or(() -> Optional.ofNullable(typed.get(atom)))
                .map(ResidueTemplate.Atom::type);
    }

    private void refuse(Monomer monomer, String what) {
        decisions.fault("GAFF2 has no parameters for " + what + " in " + monomer.label() + ". Check its chemistry ("
                + BuildOption.DEFINITIONS.flag() + "), or leave it out with " + BuildOption.REMOVE.flag() + " "
                + monomer.name()
                + ".");
    }

    /** What its links and the rounding leave of a residue's charge is spread over the atoms that are not the backbone's. */
    private void addTemplate(Monomer ligand) {
        List<Atom> atoms = ligand.atoms().stream().filter(typed::containsKey).toList();
        List<ResidueTemplate.Atom> own = atoms.stream()
                .map(atom -> Objects.requireNonNull(typed.get(atom)))
                .toList();
        List<Integer> free = IntStream.range(0, atoms.size())
                .filter(index ->
                        !kept.containsKey(atoms.get(index)) || kept.keySet().containsAll(atoms))
                .boxed()
                .toList();
        double[] charges =
                own.stream().mapToDouble(ResidueTemplate.Atom::charge).toArray();
        double total = FormalCharges.of(ligand) + Backbone.sharedCharge(ligand, base);
        double share = (total - Arrays.stream(charges).sum()) / free.size();
        free.forEach(index -> charges[index] = Text.round(charges[index] + share, WrittenPrecision.CHARGE));
        charges[free.get(0)] =
                Text.round(charges[free.get(0)] + total - Arrays.stream(charges).sum(), WrittenPrecision.CHARGE);
        List<ResidueTemplate.Atom> members = IntStream.range(0, atoms.size())
                .mapToObj(index -> new ResidueTemplate.Atom(
                        atoms.get(index).name(),
                        written(atoms.get(index), own.get(index).type()),
                        charges[index],
                        own.get(index).hydrogen()))
                .toList();
        ResidueTemplate template = templates.computeIfAbsent(
                List.of(
                        ligand.name(),
                        members,
                        ligand.next().isPresent(),
                        ligand.previous().isPresent()),
                unused -> new ResidueTemplate(freeName(ligand.name()), members, Completion.bonds(atoms)));
        names.put(ligand, template.name());
        parents.put(
                template.name(), Backbone.parent(ligand, base).orElse(template).name());
    }

    /** Its own, unless tleap cannot take it or has a meaning for it. */
    private String freeName(String wanted) {
        return Stream.concat(
                        Stream.of(wanted),
                        IntStream.range(1, 1000)
                                .mapToObj(number -> Text.format(number < 100 ? "L%02d" : "%03d", number)))
                .filter(name -> name.matches("[A-Z][A-Z0-9]{1,2}")
                        && !name.equals("TYM")
                        && !clusters.contains(name)
                        && base.isFreeName(name)
                        && !names.containsValue(name))
                .findFirst()
                .orElseThrow();
    }
}
