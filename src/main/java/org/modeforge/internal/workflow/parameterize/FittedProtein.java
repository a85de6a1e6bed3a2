package org.modeforge.internal.workflow.parameterize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modeforge.internal.assembly.FittedSite;
import org.modeforge.internal.assembly.ProteinTerms;
import org.modeforge.internal.assembly.TypedProtein;
import org.modeforge.internal.biomolecule.MetalSite;
import org.modeforge.internal.biomolecule.Protein;
import org.modeforge.internal.formats.amber.BaseForceField;

/** A protein whose sites have been fitted in their models. The lists are in the order of the sites' numbers. */
public record FittedProtein(
        TypedProtein typed, List<Placement> placements, List<SiteResult> runs, List<FittedSite> sites) {
    /** Those whose method balances forces. A model with other bonds than the structure's cannot be held at the structure's angles. */
    List<FittedSite> toBalance() {
        return IntStream.range(0, sites.size())
                .filter(index -> runs.get(index).job().balancesForces()
                        && placements.get(index).formedBonds().isEmpty()
                        && placements.get(index).openedBonds().isEmpty())
                .mapToObj(sites::get)
                .toList();
    }

    /** Reads what the jobs name for their sites, and types the protein around the sites that they fit. */
    public static FittedProtein of(
            List<Job> jobs, Protein protein, BaseForceField base, List<MetalSite> all, Consumer<String> progress) {
        progress.accept("laying the models on the protein");
        List<Placement> placements = Placement.of(jobs, protein, all);
        TypedProtein typed = new TypedProtein(
                protein,
                base,
                placements.stream()
                        .flatMap(placement -> placement.hessianMap().residues().stream())
                        .collect(Collectors.toSet()),
                placements.stream()
                        .flatMap(placement -> Stream.concat(
                                placement.hessianMap().site().bonds().stream(),
                                placement.hessianMap().metalBonds().stream()))
                        .flatMapToInt(Arrays::stream)
                        .boxed()
                        .collect(Collectors.toSet()));
        return of(placements, typed, new HashSet<>(base.parameters().types()), progress);
    }

    /** The names of the new types are added to those that are taken. */
    public static FittedProtein of(
            List<Placement> placements, TypedProtein typed, Set<String> taken, Consumer<String> progress) {
        OtherRuns others =
                OtherRuns.in(placements.get(0).input().job().choices().get(FitOption.BESIDE));
        taken.addAll(others.types());
        List<SiteResult> runs = new ArrayList<>();
        List<FittedSite> sites = new ArrayList<>();
        for (Placement placement : placements) {
            progress.accept(
                    "fitting the charges of " + placement.hessianMap().site().label());
            InProtein environment = new InProtein(placement, typed, taken);
            SiteResult run = Pipeline.run(placement.explainedInput(), environment, others, progress);
            runs.add(run);
            sites.add(environment.fitted(run));
            new ProteinTerms(typed, sites).newTypes().forEach(type -> taken.add(type.name()));
        }
        return new FittedProtein(typed, placements, runs, sites);
    }
}
