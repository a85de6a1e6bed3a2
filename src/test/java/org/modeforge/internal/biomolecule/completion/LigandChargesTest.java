package org.modeforge.internal.biomolecule.completion;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.modeforge.chem.Element;
import org.modeforge.chem.Vector3;
import org.modeforge.internal.base.text.Place;
import org.modeforge.internal.biomolecule.ligand.Chemistry;
import org.modeforge.internal.formats.ligand.Component;
import org.modeforge.internal.formats.ligand.Definitions;
import org.modeforge.internal.formats.pdb.Deposit;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.job.Decisions;

/** The expected charge is that of the form which prevails in water. Each molecule is given as its neutral form. */
class LigandChargesTest {
    private static final Path ENTRY = Path.of("docs/examples/zinc-peptide.pdb");

    @ParameterizedTest(name = "{0} at pH {2}")
    @CsvSource({
        "acetic acid,          CC(=O)O,                     7, -1",
        "acetic acid,          CC(=O)O,                     3,  0",
        "succinic acid,        OC(=O)CCC(=O)O,              7, -2",
        "citric acid,          OC(=O)CC(O)(CC(=O)O)C(=O)O,  8, -3",
        "methanesulfonic acid, CS(=O)(=O)O,                 3, -1",
        "sulfuric acid,        OS(=O)(=O)O,                 7, -2",
        "methyl phosphate,     COP(=O)(O)O,                 4, -1",
        "methyl phosphate,     COP(=O)(O)O,                 8, -2",
        "dimethyl phosphate,   COP(=O)(O)OC,                7, -1",
        "5-methyltetrazole,    CC1=NN=NN1,                  7, -1",
        "phenol,               OC1=CC=CC=C1,                7,  0",
        "ethanethiol,          CCS,                         7,  0",
        "acetamide,            CC(N)=O,                     7,  0",
        "urea,                 NC(N)=O,                     7,  0",
        "benzenesulfonamide,   NS(=O)(=O)C1=CC=CC=C1,       7,  0",
        "aniline,              NC1=CC=CC=C1,                7,  0",
        "pyridine,             N1=CC=CC=C1,                 7,  0",
        "ethylamine,           CCN,                         7,  1",
        "ethylamine,           CCN,                        12,  0",
        "triethylamine,        CCN(CC)CC,                   7,  1",
        "piperazine,           N1CCNCC1,                    7,  1",
        "putrescine,           NCCCCN,                      7,  2",
        "benzamidine,          NC(=N)C1=CC=CC=C1,           7,  1",
        "methylguanidine,      CNC(N)=N,                    7,  1",
        "2-aminopyrimidine,    NC1=NC=CC=N1,                7,  0",
        "taurine,              NCCS(=O)(=O)O,               7,  0",
    })
    void aFreeLigandFollowsThePh(String name, String smiles, String ph, int charge) {
        assertThat(charge(ligand(smiles), smiles, ph)).isEqualTo(charge);
    }

    /** The first atom binds the metal. */
    @ParameterizedTest(name = "{0} at {2}")
    @CsvSource({
        "ethanethiol,         SCC,                   Zn, -1",
        "dimethyl sulfide,    S(C)C,                 Cu,  0",
        "ethanol,             OCC,                   Zn,  0",
        "phenol,              OC1=CC=CC=C1,          Fe, -1",
        "phenol,              OC1=CC=CC=C1,          Mg,  0",
        "ethylamine,          NCC,                   Pt,  0",
        "imidazole,           N1=CNC=C1,             Zn,  0",
        "its other tautomer,  N1C=NC=C1,             Zn,  0",
        "benzenesulfonamide,  NS(=O)(=O)C1=CC=CC=C1, Zn, -1",
        "acetohydroxamic acid, ONC(C)=O,             Zn, -1",
        "acetamide,           O=C(C)N,               Ca,  0",
    })
    void aDonorLosesItsProtonOnlyIfItIsAnAcid(String name, String smiles, String metal, int charge) {
        Monomer ligand = ligand(smiles);
        Atom ion = new Monomer("M", origin("2"))
                .add("M", Element.withSymbol(metal).orElseThrow(), new Vector3(-2, 0, 0), false);
        ion.coordinate(ligand.atoms().get(0));
        assertThat(charge(ligand, smiles, "7")).isEqualTo(charge);
    }

    private static int charge(Monomer ligand, String smiles, String ph) {
        Decisions decisions = new Decisions(new Choices(List.of(
                        Choice.typed(BuildOption.DEFINITIONS, "LIG=" + smiles), Choice.typed(BuildOption.PH, ph)))
                .with(BuildOption.STRUCTURE, ENTRY));
        Chemistry.decide(List.of(ligand), Deposit.read(ENTRY, 1), decisions);
        decisions.refuseFaults();
        return FormalCharges.of(ligand);
    }

    /** Its heavy atoms with single bonds, as they come from an entry. Where they lie does not matter, since it is defined. */
    private static Monomer ligand(String smiles) {
        Component component = Definitions.ofSmiles(smiles, "", new Place(smiles));
        Monomer ligand = new Monomer("LIG", origin("1"));
        List<Atom> atoms = IntStream.range(0, component.atoms().size())
                .mapToObj(index -> {
                    Element element = component.atoms().get(index).element();
                    return ligand.add(element.symbol() + index, element, new Vector3(1.2 * index, index % 2, 0), false);
                })
                .toList();
        component.bonds().forEach(bond -> atoms.get(bond.first()).bond(atoms.get(bond.second()), 1));
        return ligand;
    }

    private static Monomer.Origin origin(String number) {
        return new Monomer.Origin("A", number, "A", 0, 1, ' ', "A");
    }
}
