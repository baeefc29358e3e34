package markovj.hmm.pair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import markovj.data.Progress;
import markovj.hmm.ExpectationMaximization;
import markovj.hmm.pair.PairPath.Step;
import markovj.hmm.pair.PairTraining.Method;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Every algorithm against a list of all alignments. */
class PairLatticeTest {
    /** Emissions that keep the weights that training gives them, by state. */
    private record Tally(SmallPair pair, List<Double> weights) implements PairEmissions<Tally, SmallPair> {
        @Override
        public PairEvidence evidence(SmallPair given) {
            return given;
        }

        @Override
        public double[][] emptySums() {
            return new double[1][pair.chain.states()];
        }

        @Override
        public PairVisitor accumulator(SmallPair given, double[][] sums) {
            return (kind, first, second, posteriors) -> {
                for (int state = 0; state < posteriors.length; state++) {
                    sums[0][pair.chain.firstState(kind) + state] += posteriors[state];
                }
            };
        }

        @Override
        public Tally estimate(double[][] sums) {
            return new Tally(pair, Arrays.stream(sums[0]).boxed().toList());
        }
    }

    @Property(tries = 400, seed = "1")
    void forwardSumsEveryAlignment(@ForAll long seed, @ForAll boolean local) {
        SmallPair pair = new SmallPair(seed, local);

        assertThat(Math.exp(new PairLattice(pair.chain, pair).logLikelihood()))
                .isCloseTo(total(pair.paths()), within(1e-11 * total(pair.paths())));
    }

    @Property(tries = 400, seed = "2")
    void viterbiFindsTheBestAlignmentWhateverTheCheckpoints(
            @ForAll long seed, @ForAll boolean local, @ForAll boolean tight) {
        SmallPair pair = new SmallPair(seed, local);
        PairLattice lattice = new PairLattice(pair.chain, pair).keeping(tight ? 1 : 1000);
        if (pair.paths().isEmpty()) {
            assertThatThrownBy(lattice::viterbi).hasMessageContaining("No path");
            return;
        }
        PairPath found = lattice.viterbi();

        assertThat(found.logProbability()).isCloseTo(best(pair).logProbability(), within(1e-11));
        assertThat(pair.paths())
                .anyMatch(path -> path.steps().equals(found.steps())
                        && Math.abs(path.logProbability() - found.logProbability()) < 1e-11);
    }

    @Property(tries = 400, seed = "3")
    void posteriorsAreSharesOfAllAlignments(@ForAll long seed, @ForAll boolean local, @ForAll boolean tight) {
        SmallPair pair = new SmallPair(seed, local);
        List<PairPath> paths = pair.paths();
        Assume.that(!paths.isEmpty());
        double total = total(paths);
        Map<List<Integer>, Double> errors = new HashMap<>();
        paths.forEach(path -> path.steps()
                .forEach(step -> errors.merge(
                        List.of(step.state(), step.first(), step.second()), weight(path) / total, Double::sum)));
        PairLattice lattice = new PairLattice(pair.chain, pair).keeping(tight ? 1 : 1000);
        PairPath best = best(pair);
        List<Double> expected = best.matches().stream()
                .map(match -> errors.entrySet().stream()
                        .filter(entry -> entry.getKey().subList(1, 3).equals(List.of(match.first(), match.second())))
                        .mapToDouble(Map.Entry::getValue)
                        .sum())
                .toList();

        double logLikelihood = lattice.smooth((kind, first, second, posteriors) -> {
            for (int state = 0; state < posteriors.length; state++) {
                errors.merge(
                        List.of(pair.chain.firstState(kind) + state, first, second), -posteriors[state], Double::sum);
            }
        });

        assertThat(logLikelihood).isCloseTo(Math.log(total), within(1e-11));
        assertThat(errors.values()).allMatch(error -> Math.abs(error) < 1e-11);
        assertThat(lattice.matchPosteriors(best).probabilities())
                .zipSatisfy(expected, (found, share) -> assertThat(found).isCloseTo(share, within(1e-11)));
    }

    @Property(tries = 300, seed = "4")
    void aBandSumsTheAlignmentsThatStayInIt(
            @ForAll long seed, @ForAll boolean local, @ForAll @IntRange(max = 2) int margin) {
        SmallPair pair = new SmallPair(seed, local);
        Assume.that(!pair.paths().isEmpty());
        PairPath best = best(pair);
        Band band = Band.around(pair, best, margin);
        double expected =
                total(pair.paths().stream().filter(path -> staysIn(band, path)).toList());
        PairLattice lattice = new PairLattice(pair.chain, pair).near(best, margin);

        assertThat(lattice.logLikelihood()).isCloseTo(Math.log(expected), within(1e-11));
        assertThat(lattice.viterbi().logProbability()).isCloseTo(best.logProbability(), within(1e-11));
        double[] matched = new double[1];
        lattice.smooth((kind, first, second, posteriors) ->
                matched[0] += kind == Edit.MATCH ? Arrays.stream(posteriors).sum() : 0);
        assertThat(matched[0] * expected)
                .isCloseTo(
                        pair.paths().stream()
                                .filter(path -> staysIn(band, path))
                                .mapToDouble(
                                        path -> weight(path) * path.matches().size())
                                .sum(),
                        within(1e-10 * expected));
    }

    @Property(tries = 300, seed = "5")
    void anUpdateCountsTheMovesAndEmissionsOfTheAlignments(@ForAll long seed, @ForAll Method method) {
        SmallPair pair = new SmallPair(seed, false);
        Assume.that(!pair.paths().isEmpty());
        int states = pair.chain.states();
        List<PairPath> paths =
                method == Method.VITERBI ? List.of(new PairLattice(pair.chain, pair).viterbi()) : pair.paths();
        double total = total(paths);
        double[][] moves = new double[states + 1][states];
        for (PairPath path : paths) {
            int from = states;
            for (Step step : path.steps()) {
                moves[from][step.state()] += weight(path) / total;
                from = step.state();
            }
        }

        PairHmm<Tally> updated = new PairTraining(method, 0, new ExpectationMaximization(1, 0))
                .update(
                        new PairHmm<>(pair.chain, new Tally(pair, List.of())),
                        List.of(pair),
                        Progress.SILENT.begin("", 1))
                .improved();

        for (int to = 0; to < states; to++) {
            int state = to;
            assertThat(updated.emissions().weights().get(to))
                    .isCloseTo(
                            Arrays.stream(moves).mapToDouble(row -> row[state]).sum(), within(1e-10));
            for (int from = 0; from <= states; from++) {
                double leaving = Arrays.stream(moves[from]).sum();
                double found = from < states
                        ? updated.chain().transition(from, to)
                        : updated.chain().initial(to);
                assertThat(found * leaving).isCloseTo(moves[from][to], within(1e-10));
            }
        }
    }

    @Example
    void aGapOfThousandsOfNatsDoesNotUnderflow() {
        int gap = 5000;
        PairEvidence onlyTheStartsMatch = new PairEvidence() {
            @Override
            public int firstLength() {
                return gap + 1;
            }

            @Override
            public int secondLength() {
                return 1;
            }

            @Override
            public void matches(int second, int from, int to, double[][] into) {
                Arrays.fill(into[0], Double.NEGATIVE_INFINITY);
                into[0][0] = 0;
            }

            @Override
            public double deletion(int state, int first) {
                return -2;
            }

            @Override
            public double insertion(int state, int second) {
                return 0;
            }
        };

        assertThat(new PairLattice(PairChain.threeState(0.1, 0.5), onlyTheStartsMatch).logLikelihood())
                .isCloseTo(Math.log(0.8 * 0.1) + (gap - 1) * Math.log(0.5) - 2 * gap, within(1e-7));
    }

    @Example
    void checkpointsOnManyLevelsGiveEveryRowBackwards() {
        List<Integer> seen = new ArrayList<>();
        Rewind.Recursion<int[]> counting = new Rewind.Recursion<>() {
            @Override
            public int[] blank() {
                return new int[] {-1};
            }

            @Override
            public void advance(int row, int[] above, int[] into) {
                into[0] = above[0] + 1;
            }
        };

        Rewind.run(counting, 333, 4, (row, number) -> seen.add(row[0] == number ? number : -1), "", Progress.SILENT);

        assertThat(seen).hasSize(333).startsWith(332).endsWith(0).doesNotHaveDuplicates();
        assertThat(seen).isSortedAccordingTo(Comparator.reverseOrder());
    }

    private static boolean staysIn(Band band, PairPath path) {
        int row = 0;
        int column = 0;
        boolean inside = true;
        for (Step step : path.steps()) {
            row = Math.max(row, step.second());
            column = step.first() == PairPath.NONE ? column : step.first();
            inside &= column >= band.from(row) && column < band.to(row);
            row += step.kind() == Edit.DELETE ? 0 : 1;
            column += step.kind() == Edit.INSERT ? 0 : 1;
            inside &= column >= band.from(row) && column < band.to(row);
        }
        return inside;
    }

    private static PairPath best(SmallPair pair) {
        return pair.paths().stream()
                .max(Comparator.comparingDouble(PairPath::logProbability))
                .orElseThrow();
    }

    private static double weight(PairPath path) {
        return Math.exp(path.logProbability());
    }

    private static double total(List<PairPath> paths) {
        return paths.stream().mapToDouble(PairLatticeTest::weight).sum();
    }
}
