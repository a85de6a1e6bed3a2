package org.modeforge.internal.workflow.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.output.Json;
import org.modeforge.internal.base.text.Place;
import org.modeforge.internal.biomolecule.Biomolecule;
import org.modeforge.internal.biomolecule.MetalSite;
import org.modeforge.internal.biomolecule.ModelMap;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.job.Decisions;
import org.modeforge.internal.library.Described;
import org.modeforge.internal.library.Entry;
import org.modeforge.internal.library.Level;
import org.modeforge.internal.library.Library;
import org.modeforge.internal.library.WholeSite;
import org.modeforge.internal.library.transfer.ShapeDifference;
import org.modeforge.internal.mm.TermKind;
import org.modeforge.internal.molecule.Connectivity;
import org.modeforge.internal.molecule.CovalentBonds;
import org.modeforge.internal.molecule.Site;
import org.modeforge.internal.qm.others.QcSchemaText;
import org.modeforge.internal.workflow.parameterize.Edits;
import org.modeforge.internal.workflow.parameterize.FitOption;
import org.modeforge.internal.workflow.parameterize.Job;

/** Finds the whole site of a library that has a site's metals, donors, state and shape, and makes the job that fits it there. */
record StoredSites(Library library, Biomolecule molecule, Decisions decisions, Predicate<WholeSite> hasLevel) {
    /** How far the angles at the metals may be from the structure's, as their root mean square. */
    private static final double OTHER_SHAPE = Math.toRadians(15);

    /** In Å. A bond that differs by more is of another spin state, or is no bond in one of the two. */
    private static final double OTHER_LENGTH = 0.25;

    /** Of a group's own sites, DFT comes before xtb, and then the most alike. */
    Optional<WholeSite> find(MetalSite site) {
        Molecule atoms = site.protein().molecule();
        int metal = site.metals().get(0);
        List<Integer> donors = site.bonds().stream()
                .filter(bond -> bond[0] == metal)
                .map(bond -> bond[1])
                .toList();
        Optional<Integer> spin = SiteJobs.wanted(site, molecule, decisions.choices());
        ToDoubleFunction<WholeSite> unlike = stored -> ShapeDifference.atLeast(stored.model(), atoms, metal, donors)
                .mapToDouble(ShapeDifference::rmsAngle)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        return library
                .outlines(
                        atoms.element(metal),
                        Optional.of(Entry.Metal.formula(
                                donors.stream().map(atoms::element).toList())))
                .stream()
                .filter(stored -> !library.ships(stored) && hasLevel.test(stored))
                .filter(stored -> spin.isEmpty() || spin.get() == stored.multiplicity())
                .map(stored -> Map.entry(stored, unlike.applyAsDouble(stored)))
                .filter(stored -> stored.getValue() <= OTHER_SHAPE)
                .sorted(Comparator.comparing((Map.Entry<WholeSite, Double> stored) ->
                                stored.getKey().isXtb())
                        .thenComparing(Map.Entry::getValue))
                .map(Map.Entry::getKey)
                .filter(stored -> fits(stored, site))
                .findFirst()
                .map(library::whole);
    }

    /** Writes the calculation and its charges into a folder. */
    Job job(WholeSite stored, MetalSite site, Path folder) throws IOException {
        Described calculation = stored.calculation();
        Molecule model = stored.model().molecule();
        Path file = Files.writeString(
                folder.resolve("entry-" + calculation.id() + ".json"),
                QcSchemaText.of(
                                model,
                                stored.hessian()::get,
                                Stream.of(calculation.charge(), calculation.multiplicity())
                                        .filter(Objects::nonNull)
                                        .toList(),
                                calculation.program(),
                                new Json()
                                        .put(
                                                "method",
                                                Level.XTB_UNNAMED.equals(calculation
                                                                .level()
                                                                .method())
                                                        ? null
                                                        : calculation.level().method())
                                        .put("basis", calculation.level().basis()))
                        .text());
        Path charges = Files.write(
                folder.resolve("entry-" + calculation.id() + ".charges"),
                stored.charges().stream().map(charge -> Text.fixed(charge, 6)).toList());
        Choices choices = decisions.choices();
        Choices forFit = Calculations.forFit(choices, 0)
                .with(FitOption.PDB, choices.get(BuildOption.STRUCTURE))
                .with(FitOption.CHARGE_FILE, charges)
                .with(FitOption.CHARGE_KIND, stored.chargeKind())
                .with(FitOption.KEEP_SITE, stored.held());
        Connectivity found =
                stored.held() ? CovalentBonds.of(model) : Site.perceive(model).connectivity();
        List<Edits.Bond> bonds = Stream.concat(
                        edits(stored.model().connectivity(), found, true),
                        edits(found, stored.model().connectivity(), false))
                .toList();
        return new Job(
                file,
                forFit,
                new Edits(bonds, Map.of(), Map.of(), List.of(), List.of()),
                Optional.of(Integer.toString(site.number())));
    }

    private Stream<Edits.Bond> edits(Connectivity with, Connectivity without, boolean added) {
        return with.bonds().stream()
                .filter(bond -> !without.areBonded(bond[0], bond[1]))
                .map(bond -> new Edits.Bond(List.of(bond[0], bond[1]), added, new Place(library.name())));
    }

    private boolean fits(WholeSite stored, MetalSite site) {
        Site model = stored.model();
        ModelMap map = new ModelMap(model, site);
        if (!map.fits()
                || !keys(map.metalBonds()).equals(keys(site.bonds()))
                || !Objects.equals(stored.calculation().charge(), molecule.charge(map))) {
            return false;
        }
        // A hydrogen may stand for the rest of a ligand, but water is no model of serine, nor hydroxide of tyrosinate.
        if (model.metalBonds().stream()
                .flatMapToInt(Arrays::stream)
                .anyMatch(atom -> model.covalent().neighbours(atom).stream().anyMatch(map::isCap))) {
            return false;
        }
        ShapeDifference difference = ShapeDifference.of(model, site.protein().molecule(), map::origin);
        return difference.largestLength() <= OTHER_LENGTH && difference.rmsAngle() <= OTHER_SHAPE;
    }

    private static Set<List<Integer>> keys(List<int[]> bonds) {
        return bonds.stream().map(bond -> TermKind.BOND.key(bond, atom -> atom)).collect(Collectors.toSet());
    }
}
