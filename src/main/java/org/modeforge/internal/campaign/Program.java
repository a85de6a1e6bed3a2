package org.modeforge.internal.campaign;

import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.Text;

/** The programs that a campaign can run, and their inputs. */
enum Program {
    XTB,
    NWCHEM;

    /** The def2 sets replace the core from rubidium on. */
    private static final int FIRST_WITH_CORE_POTENTIAL = 37;

    /** The input files of a job, by name. */
    Map<String, String> inputs(Intent intent, Molecule start) {
        String atoms = IntStream.range(0, start.size())
                .mapToObj(atom -> Text.format(
                        "%-2s %12s %12s %12s\n",
                        start.element(atom).symbol(),
                        Text.fixed(start.position(atom).x(), 5),
                        Text.fixed(start.position(atom).y(), 5),
                        Text.fixed(start.position(atom).z(), 5)))
                .collect(Collectors.joining());
        Map<String, String> files =
                new TreeMap<>(Map.of(Intent.FILE, intent.text(), Intent.START, start.size() + "\n\n" + atoms));
        if (this == NWCHEM) {
            files.put("job.nw", nwchem(intent, start, atoms));
        }
        return files;
    }

    /** Shell commands that optimise and take the Hessian. */
    String commands(Intent intent) {
        if (this == NWCHEM) {
            return "nwchem job.nw > job.out 2>&1\nrm -f job.aoints.* job.gridpts.*\n";
        }
        return Text.format("""
                # The search for a point group crashes some builds of xtb, and nothing here needs it.
                printf '$symmetry\\n maxat=0\\n$end\\n' > xtb.inp
                # At a saddle point, xtb leaves a structure that is moved downhill. The next try starts there.
                structure=start.xyz
                for try in 1 2 3; do
                    rm -f hessian charges xtbopt.xyz xtbhess.xyz xtbrestart
                    xtb "$structure" --ohess vtight --input xtb.inp --gfn %s --chrg %d --uhf %d > xtb.out 2>&1
                    [ -e xtbhess.xyz ] || break
                    structure=xtbhess.$try.xyz
                    mv xtbhess.xyz "$structure"
                done
                [ -s hessian ]
                [ -s xtbopt.xyz ]
                """, intent.method().charAt("GFN".length()), intent.charge(), intent.multiplicity() - 1);
    }

    private static String nwchem(Intent intent, Molecule start, String atoms) {
        String basis = intent.basis().orElseThrow();
        String potentials = start.elements().stream()
                .filter(element -> element.number() >= FIRST_WITH_CORE_POTENTIAL
                        && basis.toLowerCase(Locale.ROOT).startsWith("def2"))
                .distinct()
                .map(element -> "  " + element.symbol() + " library def2-ecp\n")
                .collect(Collectors.joining());
        return Text.format(
                """
                start job
                memory total 2000 mb
                charge %d
                geometry noautosym noautoz
                %send
                basis spherical
                  * library %s
                end
                %sdft
                  xc %s
                  mult %d
                  grid fine
                  iterations 200
                  mulliken
                  noprint "final vectors analysis"
                end
                driver
                  maxiter 100
                end
                task dft optimize
                task dft frequencies
                """,
                intent.charge(),
                atoms,
                basis,
                potentials.isEmpty() ? "" : "ecp\n" + potentials + "end\n",
                intent.method(),
                intent.multiplicity());
    }
}
