package org.modeforge.internal.workflow.parameterize;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.fit.charges.ChargeChoice;
import org.modeforge.internal.fit.charges.ChargeFit;
import org.modeforge.internal.fit.charges.Esp;
import org.modeforge.internal.fit.charges.EspFiles;
import org.modeforge.internal.fit.charges.Resp;
import org.modeforge.internal.fit.charges.SharedCharges;
import org.modeforge.internal.formats.amber.BaseParameters;
import org.modeforge.internal.mm.LennardJones;
import org.modeforge.internal.mm.TermKind;
import org.modeforge.internal.molecule.Equivalence;

/** A complex by itself, in vacuum or in a solvent. */
record Isolated(BondedInput input, BaseParameters base, Set<String> takenTypes, Leeway leeway) implements Environment {
    @Override
    public Equivalence equivalence() {
        return Equivalence.of(input.site(), input.job().edits().distinct().keySet());
    }

    @Override
    public Charges charges(Equivalence classes) {
        input.charge()
                .ifPresent(total -> SharedCharges.requirePossible(
                        classes, input.job().edits().charges(), total));
        ChargeChoice choice = new ChargeStep(input, leeway)
                .choice(
                        input.job().choices().find(FitOption.ESP).map(this::read),
                        input.charge(),
                        total -> new ChargeFit(
                                input.site(),
                                classes,
                                input.job().edits().distinct().keySet(),
                                total,
                                held()));
        return new Charges(
                choice, SharedCharges.of(choice, classes, input.job().edits().charges()));
    }

    @Override
    public List<Path> baseFiles() {
        return base.files();
    }

    @Override
    public Optional<BaseParameters.Line> line(TermKind kind, int[] atoms) {
        return Optional.empty();
    }

    @Override
    public Optional<LennardJones> lennardJones(int atom) {
        return Optional.empty();
    }

    @Override
    public boolean isIsolated() {
        return true;
    }

    private Esp read(Path file) {
        Job job = input.job();
        Molecule molecule = input.input().molecule();
        return EspFiles.withAtoms(file, job.choices().find(FitOption.CHARGE_MODEL), Optional.of(molecule), job.input())
                .on(molecule, job.input());
    }

    private List<Resp.Sum> held() {
        return input.job().edits().charges().stream()
                .map(fixed -> new Resp.Sum(List.of(fixed.atom()), fixed.charge()))
                .toList();
    }
}
