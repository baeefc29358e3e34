package markovj.data.kinetics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import markovj.data.InputException;
import markovj.data.Table;
import markovj.data.kinetics.Rate.Constraint;

/**
 * A channel's states and the rates between them. It is immutable, and its rates obey their constraints. States count
 * from 0 in the order of their first mention, and one that no row calls open is shut.
 */
public final class Mechanism {
    /** Several times the largest published scheme that is fitted to dwells. */
    public static final int MAX_STATES = 100;

    private static final int MAX_RATES = 600;
    private static final int MAX_LEVEL = 20;
    private static final int MAX_LIGANDS = 8;

    /** An e-fold change in 1 mV would take a gating charge of 25. */
    private static final double MAX_PER_MILLIVOLT = 1;

    private final List<Rate> rates;
    private final List<String> states;
    private final int[] levels;
    private final Ties ties;

    public Mechanism(List<Rate> rates) {
        this(rates, row -> "Row " + (row + 1));
    }

    /** @param placeOfRow what a message calls a row, which counts from 0 */
    public Mechanism(List<Rate> rates, IntFunction<String> placeOfRow) {
        InputException.require(
                !rates.isEmpty() && rates.size() <= MAX_RATES,
                "A mechanism has from 1 to %d rates, not %d.",
                MAX_RATES,
                rates.size());
        states = rates.stream()
                .flatMap(rate -> Stream.of(rate.from(), rate.to()))
                .distinct()
                .toList();
        InputException.require(states.size() <= MAX_STATES, "A mechanism has at most %d states.", MAX_STATES);
        IntFunction<String> place = row -> placeOfRow.apply(row) + " ("
                + rates.get(row).from() + " to " + rates.get(row).to() + ")";
        levels = new int[states.size()];
        Arrays.fill(levels, -1);
        Set<String> names = new HashSet<>();
        Set<List<String>> arrows = new HashSet<>();
        for (int row = 0; row < rates.size(); row++) {
            Rate rate = rates.get(row);
            String where = place.apply(row);
            checkNumbers(rate, where);
            InputException.require(
                    !rate.from().isEmpty()
                            && !rate.to().isEmpty()
                            && !rate.from().equals(rate.to()),
                    "%s needs two different states.",
                    where);
            InputException.require(arrows.add(List.of(rate.from(), rate.to())), "%s repeats an earlier row.", where);
            InputException.require(names.add(rate.name()), "%s has the name of an earlier row.", where);
            setLevel(rate, where);
        }
        for (int row = 0; row < rates.size(); row++) {
            String from = rates.get(row).from();
            InputException.require(
                    from.equals(states.get(0))
                            || rates.stream().anyMatch(rate -> rate.to().equals(from)),
                    "%s leaves a state that no row leads to. Check its spelling.",
                    place.apply(row));
        }
        Arrays.setAll(levels, state -> Math.max(0, levels[state]));
        InputException.require(
                Arrays.stream(levels).anyMatch(level -> level > 0)
                        && Arrays.stream(levels).anyMatch(level -> level == 0),
                "%s and the rows after it need an open and a shut state. Put 1 under \"open\" in the rows that leave a"
                        + " state that conducts.",
                placeOfRow.apply(0));
        ties = new Ties(rates, place);
        this.rates = ties.resolved();
    }

    private Mechanism(Mechanism other, List<Rate> rates) {
        this.rates = rates;
        states = other.states;
        levels = other.levels;
        ties = other.ties;
    }

    public List<Rate> rates() {
        return rates;
    }

    public List<String> states() {
        return states;
    }

    /** 0 for a shut state. */
    public int level(int state) {
        return levels[state];
    }

    /** The states of a level, which may be none. */
    public int[] statesAt(int level) {
        return IntStream.range(0, levels.length)
                .filter(state -> levels[state] == level)
                .toArray();
    }

    public int highestLevel() {
        return Arrays.stream(levels).max().orElseThrow();
    }

    /** The state that the user names. */
    public int stateNamed(String name) {
        InputException.require(states.contains(name), "The mechanism has no state \"%s\". It has %s.", name, states);
        return states.indexOf(name);
    }

    public boolean dependsOnConcentration() {
        return rates.stream().anyMatch(rate -> rate.ligands() > 0);
    }

    public boolean dependsOnVoltage() {
        return rates.stream().anyMatch(rate -> rate.perMillivolt() != 0);
    }

    /** Rates per second, indexed {@code [from][to]}, with zeros on the diagonal. */
    public double[][] ratesAt(double concentrationMolar, double millivolts) {
        double[][] matrix = new double[levels.length][levels.length];
        for (Rate rate : rates) {
            matrix[states.indexOf(rate.from())][states.indexOf(rate.to())] = rate.at(concentrationMolar, millivolts);
        }
        return matrix;
    }

    /** The power of a free or fixed rate that another follows, through ties and cycles. */
    public double exponent(int follower, int leader) {
        return ties.exponent(follower, leader);
    }

    /** Adds to the logarithm and to the voltage dependence of each free or fixed rate. The others follow. */
    public Mechanism moved(double[] logChanges, double[] perMillivoltChanges) {
        List<Rate> moved = new ArrayList<>();
        for (int row = 0; row < rates.size(); row++) {
            double log = 0;
            double slope = 0;
            for (int leader = 0; leader < rates.size(); leader++) {
                log += exponent(row, leader) * logChanges[leader];
                slope += exponent(row, leader) * perMillivoltChanges[leader];
            }
            Rate rate = rates.get(row);
            moved.add(rate.withValues(rate.value() * Math.exp(log), rate.perMillivolt() + slope));
        }
        return new Mechanism(this, List.copyOf(moved));
    }

    /** The parts that no rate joins, each a type of channel. */
    public List<Mechanism> parts() {
        int[] part = IntStream.range(0, levels.length).toArray();
        for (Rate rate : rates) {
            int kept = part[states.indexOf(rate.from())];
            int merged = part[states.indexOf(rate.to())];
            Arrays.setAll(part, state -> part[state] == merged ? kept : part[state]);
        }
        int[] distinct = Arrays.stream(part).distinct().toArray();
        return distinct.length == 1
                ? List.of(this)
                : Arrays.stream(distinct)
                        .mapToObj(id -> new Mechanism(rates.stream()
                                .filter(rate -> part[states.indexOf(rate.from())] == id)
                                .map(Rate::fixed)
                                .toList()))
                        .toList();
    }

    /** Refuses a mechanism of several {@link #parts}. */
    public Mechanism requireConnected() {
        List<Mechanism> parts = parts();
        InputException.require(
                parts.size() == 1,
                "No rate joins the mechanism's states %s to the others. Check their spelling.",
                parts.get(parts.size() - 1).states());
        return this;
    }

    /** The table that describes it, in the form that is read. */
    public Table toTable() {
        return Table.ofRows(rates.size())
                .withTexts("name", row -> rates.get(row).name())
                .withTexts("from", row -> rates.get(row).from())
                .withTexts("to", row -> rates.get(row).to())
                .withNumbers("rate", row -> rates.get(row).value())
                .withIntegers(
                        "open", row -> levels[states.indexOf(rates.get(row).from())])
                .withIntegers("ligands", row -> rates.get(row).ligands())
                .withNumbers("per_mv", row -> rates.get(row).perMillivolt())
                .withTexts(
                        "constraint", row -> rates.get(row).constraint().name().toLowerCase(Locale.ROOT))
                .withTexts("tied_to", row -> rates.get(row).tiedTo());
    }

    private static void checkNumbers(Rate rate, String where) {
        InputException.require(
                rate.constraint() == Constraint.REVERSIBLE || (rate.value() > 0 && Double.isFinite(rate.value())),
                "%s needs a rate above zero. For a fit, a rough guess will do.",
                where);
        InputException.require(
                rate.ligands() >= 0 && rate.ligands() <= MAX_LIGANDS,
                "%s must bind from 0 to %d ligands.",
                where,
                MAX_LIGANDS);
        InputException.require(
                Math.abs(rate.perMillivolt()) <= MAX_PER_MILLIVOLT,
                "%s changes by more than e-fold in a millivolt. The column per_mv is per millivolt, not per volt.",
                where);
        InputException.require(
                rate.level() >= -1 && rate.level() <= MAX_LEVEL, "%s needs a level from 0 to %d.", where, MAX_LEVEL);
    }

    private void setLevel(Rate rate, String where) {
        int state = states.indexOf(rate.from());
        InputException.require(
                rate.level() < 0 || levels[state] < 0 || levels[state] == rate.level(),
                "%s disagrees with an earlier row on whether %s is open.",
                where,
                rate.from());
        levels[state] = Math.max(levels[state], rate.level());
    }
}
