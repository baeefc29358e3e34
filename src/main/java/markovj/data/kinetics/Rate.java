package markovj.data.kinetics;

/**
 * One row of a {@link Mechanism}. At a concentration c and a voltage V, the rate is {@code value} c^{@code ligands}
 * exp({@code perMillivolt} V).
 *
 * @param name empty for one made from the two states
 * @param value per second, and per molar for each ligand; NaN will do where the constraint is {@code REVERSIBLE}
 * @param level that of the state {@code from}: 0 if it is shut, and -1 if this row does not say
 * @param tiedTo the name of the rate that this one keeps its ratio to, if the constraint is {@code TIED}
 */
public record Rate(
        String name,
        String from,
        String to,
        double value,
        int level,
        int ligands,
        double perMillivolt,
        Constraint constraint,
        String tiedTo) {

    /** How a fit may move a rate. */
    public enum Constraint {
        FREE,
        FIXED,
        TIED,
        /** Set so that its cycle obeys microscopic reversibility. */
        REVERSIBLE
    }

    public Rate {
        name = name.isEmpty() ? from + ">" + to : name;
    }

    /** A free rate that depends on nothing, out of a state of this level. */
    public static Rate of(String from, String to, double value, int level) {
        return new Rate("", from, to, value, level, 0, 0, Constraint.FREE, "");
    }

    public Rate named(String newName) {
        return new Rate(newName, from, to, value, level, ligands, perMillivolt, constraint, tiedTo);
    }

    /** Proportional to the concentration. */
    public Rate binding() {
        return new Rate(name, from, to, value, level, 1, perMillivolt, constraint, tiedTo);
    }

    public Rate withValues(double newValue, double newPerMillivolt) {
        return new Rate(name, from, to, newValue, level, ligands, newPerMillivolt, constraint, tiedTo);
    }

    public Rate fixed() {
        return new Rate(name, from, to, value, level, ligands, perMillivolt, Constraint.FIXED, "");
    }

    public Rate reversible() {
        return new Rate(name, from, to, value, level, ligands, perMillivolt, Constraint.REVERSIBLE, "");
    }

    public Rate tied(String leader) {
        return new Rate(name, from, to, value, level, ligands, perMillivolt, Constraint.TIED, leader);
    }

    /** Per second. */
    public double at(double concentrationMolar, double millivolts) {
        return value * Math.pow(concentrationMolar, ligands) * Math.exp(perMillivolt * millivolts);
    }
}
