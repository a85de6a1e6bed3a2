package org.modeforge.internal.workflow.parameterize;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.modeforge.internal.base.Findings;
import org.modeforge.internal.fit.FixedParts;
import org.modeforge.internal.fit.InWater;
import org.modeforge.internal.fit.Source;
import org.modeforge.internal.fit.Targets;
import org.modeforge.internal.formats.amber.BaseParameters;
import org.modeforge.internal.library.transfer.Inheritance;
import org.modeforge.internal.mm.Potential;
import org.modeforge.internal.mm.TermKind;
import org.modeforge.internal.mm.typing.Group;
import org.modeforge.internal.mm.typing.LennardJonesSet;
import org.modeforge.internal.mm.typing.TermGroups;
import org.modeforge.internal.mm.typing.Typing;
import org.modeforge.internal.molecule.Equivalence;
import org.modeforge.internal.molecule.OxidationStates;
import org.modeforge.internal.molecule.Site;

/**
 * A site made ready for the fit: its types, its targets, and what is fixed.
 *
 * @param inVacuum the targets without the allowance for water
 * @param sources for each group of the typing, where its term or target came from
 * @param files the parameter files and library that were read
 */
record TypedSite(
        Typing typing,
        Targets targets,
        Targets inVacuum,
        List<FixedParts> fixed,
        List<Source> sources,
        List<Path> files) {
    static TypedSite of(
            BondedInput input, Environment environment, Equivalence classes, int charge, Findings.About findings) {
        Job job = input.job();
        Site site = input.site();
        Edits edits = job.edits();
        requireFree(edits, environment.takenTypes());
        LennardJonesSet lennardJones = LennardJonesSet.of(
                job.choices().find(FitOption.LENNARD_JONES), job.choices().find(FitOption.ATOM_CLASSES));
        findings.warn(environment.base().notes());
        SiteLennardJones nonbonded = new SiteLennardJones(
                lennardJones, site, metal -> OxidationStates.of(site, charge, metal), environment.base());
        findings.warn(nonbonded.warnings());
        Inheritance inheritance = inheritance(input, environment.base(), lennardJones);
        BiFunction<TermKind, int[], Optional<BaseParameters.Line>> inherited =
                (kind, atoms) -> environment.line(kind, atoms).or(() -> inheritance.of(kind, atoms));
        Targets targets = input.input()
                .targets(
                        job,
                        site,
                        charge,
                        (kind, atoms) -> inherited.apply(kind, atoms).isPresent()
                                || edits.terms().stream().anyMatch(edit -> edit.fixesStiffness(kind, atoms, classes)));
        boolean estimated = targets.reference().isEmpty();
        Typing typing = Typing.of(
                site,
                classes,
                TermGroups.of(
                        site,
                        classes,
                        (atoms, row) -> targets.compliance(TermKind.ANGLE, atoms, row),
                        targets::hasTorsion),
                (atom, name) -> environment.lennardJones(atom).orElseGet(() -> nonbonded.of(atom, name)),
                edits.types(),
                environment.takenTypes(),
                input.fingerprint(charge));
        List<FixedParts> edited = TermEdit.pins(edits.terms(), typing.groups(), site.molecule());
        List<FixedParts> fixed = new ArrayList<>();
        List<Source> sources = new ArrayList<>();
        for (Group group : typing.groups()) {
            int[] atoms = group.members().get(0);
            boolean flat = group.role() == Group.Role.FLAT;
            Optional<BaseParameters.Line> line = (flat
                            ? Optional.<BaseParameters.Line>empty()
                            : inherited.apply(group.kind(), atoms))
                    .or(() -> estimated && group.kind() == TermKind.IMPROPER
                            ? Optional.of(generalImproper())
                            : Optional.empty());
            FixedParts own = edited.get(fixed.size());
            fixed.add(
                    own.over(line.map(found -> FixedParts.of(found.potential())).orElse(FixedParts.NONE)));
            sources.add(
                    !own.equals(FixedParts.NONE)
                            ? Source.Plain.JOB_FILE
                            : line.<Source>map(found -> new Source.Borrowed(found.source()))
                                    .orElseGet(() -> flat
                                            ? Source.Plain.NO_BARRIER
                                            : input.input().sourceOf(targets, group.kind(), atoms)));
        }
        findings.warn(targets.warnings());
        List<Path> files = new ArrayList<>(environment.baseFiles());
        files.addAll(nonbonded.files());
        if (estimated) {
            job.choices().find(FitOption.LIBRARY).ifPresent(files::add);
        }
        boolean inWater = environment.isIsolated()
                && job.balancesForces()
                && !job.choices().get(FitOption.VACUUM);
        return new TypedSite(
                typing, inWater ? InWater.of(targets, site, charge) : targets, targets, fixed, sources, files);
    }

    private static void requireFree(Edits edits, Set<String> taken) {
        edits.types().values().stream()
                .filter(choice -> taken.contains(choice.name()))
                .findFirst()
                .ifPresent(choice -> {
                    throw choice.place()
                            .error(
                                    "the type " + choice.name()
                                            + " is in use in the base force field, at another site or in another run, and would change it. Choose another name.");
                });
    }

    private static Inheritance inheritance(BondedInput input, BaseParameters base, LennardJonesSet lennardJones) {
        return new Inheritance(
                base,
                input.site(),
                atom -> lennardJones.of(input.site(), atom, "").label(),
                atom -> Optional.ofNullable(input.job().edits().types().get(atom))
                        .map(Typing.Choice::name)
                        .or(() -> input.input().types().map(types -> types.get(atom))));
    }

    private static BaseParameters.Line generalImproper() {
        return new BaseParameters.Line(List.of(), Potential.Fourier.GENERAL_IMPROPER, "GAFF's general improper");
    }
}
