package org.modeforge.internal.workflow.parameterize;

import java.util.List;
import java.util.Locale;
import org.modeforge.InputException;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.base.Findings;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.fit.Reference;
import org.modeforge.internal.fit.check.Stationarity;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.molecule.harmonic.Modes;
import org.modeforge.internal.molecule.harmonic.VibrationalSpace;
import org.modeforge.qm.QmResult;

/**
 * What to do with imaginary modes: refuse them, flip their sign, or replace them by a wavenumber.
 *
 * @param keyword as the user writes it
 */
public record ImaginaryModes(String keyword) {
    public static final ImaginaryModes REFUSE = new ImaginaryModes("refuse");
    static final ImaginaryModes FLIP = new ImaginaryModes("flip");

    private static final double NOISE = Stationarity.IMAGINARY_NOISE;

    /** In cm⁻¹. The angles and distances that are held vibrate more slowly than this. */
    private static final double HELD = 250;

    static ImaginaryModes chosen(Choice choice) {
        String keyword = choice.value().toLowerCase(Locale.ROOT);
        if (!keyword.matches("refuse|flip")
                && !(keyword.matches("\\d{1,4}(\\.\\d+)?") && Double.parseDouble(keyword) >= Reference.SOFTEST)) {
            throw choice.place().error("expected refuse, flip or a wavenumber from 30 to 9999.");
        }
        return new ImaginaryModes(keyword);
    }

    @Override
    public String toString() {
        return keyword;
    }

    /** The calculation as the fit should see it. Says what was done in the findings. */
    Reference reference(QmResult qm, Findings findings) {
        Molecule molecule = qm.molecule().withCommonestIsotopes();
        Modes modes = new VibrationalSpace(molecule).modes(VibrationalSpace.matrix(qm.hessian()));
        String named = Text.list(Stationarity.imaginary(molecule, modes.wavenumbers(), modes::movingAtoms));
        double lowest = modes.wavenumbers()[0];
        if (lowest < -NOISE && equals(REFUSE)) {
            throw InputException.in(
                    qm.source(),
                    "this is a transition state or another saddle point, with imaginary modes: " + named
                            + ". Optimise to a minimum. Or, to hold this geometry"
                            + " as if it were one, add --imaginary flip (the mode becomes real) or --imaginary WAVENUMBER (it gets that frequency).");
        }
        if (lowest < -NOISE) {
            findings.about(Topic.CALCULATION)
                    .warn("The calculation is a saddle point, with imaginary modes: " + named
                            + ". As asked, those beyond " + Text.fixed(NOISE, 0) + "i are "
                            + (keyword.equals("flip") ? "made real" : "set to " + keyword + " cm-1")
                            + ", so the force field has a minimum where the QM has none.");
        } else if (lowest < 0) {
            findings.about(Topic.CALCULATION)
                    .warn(
                            "The calculation has small imaginary modes: " + named
                                    + ". They are taken for soft vibrations. If they are not rotors or grid noise, optimise more tightly.");
        }
        return new Reference(
                molecule, qm.hessian(), modes, wavenumber -> wavenumber < -NOISE ? treated(wavenumber) : wavenumber);
    }

    /** The same for a model whose shape was held, where soft imaginary modes are no fault. */
    Reference ofHeld(QmResult qm, Findings findings) {
        Reference reference = reference(qm, new Findings());
        Modes modes = reference.modes();
        List<String> named = Stationarity.imaginary(reference.molecule(), modes.wavenumbers(), modes::movingAtoms);
        if (modes.wavenumbers()[0] < -NOISE) {
            findings.about(Topic.CALCULATION)
                    .warn("The model was held in the structure's shape, and has imaginary modes there: "
                            + Text.list(named)
                            + ". The fit takes them as real."
                            + (modes.wavenumbers()[0] < -HELD
                                    ? " That is more than holding explains; check the protonation, the charge and the spin."
                                    : ""));
        }
        return reference;
    }

    private double treated(double wavenumber) {
        return keyword.equals("flip") ? -wavenumber : Double.parseDouble(keyword);
    }
}
