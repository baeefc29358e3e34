package markovj.channels;

import java.util.List;
import markovj.data.kinetics.Mechanism;
import markovj.data.kinetics.Rate;

/** Common mechanisms, with rates that serve as a first guess or as an example. C is shut and O is open. */
public enum Scheme {
    C_O,
    C_C_O,
    C_O_C,
    C_O_O,
    /** Binding, then opening. */
    DEL_CASTILLO_KATZ,
    /** Two bindings and two open states, with the rates of Colquhoun and Hawkes's 1982 example. */
    COLQUHOUN_HAWKES,
    /** Two states, with both rates exponential in voltage. */
    VOLTAGE_GATED,
    /** Four identical, independent voltage sensors, as in Hodgkin and Huxley's potassium channel. */
    FOUR_SENSORS;

    public Mechanism mechanism() {
        return new Mechanism(rates());
    }

    private List<Rate> rates() {
        return switch (this) {
            case C_O -> List.of(Rate.of("C", "O", 50, 0), Rate.of("O", "C", 100, 1));
            case C_C_O ->
                List.of(
                        Rate.of("C2", "C1", 20, 0),
                        Rate.of("C1", "C2", 200, 0),
                        Rate.of("C1", "O", 800, 0),
                        Rate.of("O", "C1", 200, 1));
            case C_O_C ->
                List.of(
                        Rate.of("C1", "O", 20, 0),
                        Rate.of("O", "C1", 50, 1),
                        Rate.of("O", "C2", 200, 1),
                        Rate.of("C2", "O", 1000, 0));
            case C_O_O ->
                List.of(
                        Rate.of("C", "O1", 100, 0),
                        Rate.of("O1", "C", 800, 1),
                        Rate.of("O1", "O2", 200, 1),
                        Rate.of("O2", "O1", 50, 1));
            case DEL_CASTILLO_KATZ ->
                List.of(
                        Rate.of("R", "AR", 1e7, 0).named("k+").binding(),
                        Rate.of("AR", "R", 500, 0).named("k-"),
                        Rate.of("AR", "AR*", 2000, 0).named("beta"),
                        Rate.of("AR*", "AR", 300, 1).named("alpha"));
            case COLQUHOUN_HAWKES ->
                List.of(
                        Rate.of("R", "AR", 1e8, 0).named("2k+1").binding(),
                        Rate.of("AR", "R", 2000, 0).named("k-1"),
                        Rate.of("AR", "A2R", 5e8, 0).named("k+2").binding(),
                        Rate.of("A2R", "AR", 4000, 0).named("2k-2"),
                        Rate.of("AR", "AR*", 15, 0).named("beta1"),
                        Rate.of("AR*", "AR", 3000, 1).named("alpha1"),
                        Rate.of("A2R", "A2R*", 15_000, 0).named("beta2"),
                        Rate.of("A2R*", "A2R", 500, 1).named("alpha2"),
                        Rate.of("AR*", "A2R*", 5e8, 1).named("k*+2").binding(),
                        Rate.of("A2R*", "AR*", Double.NaN, 1).named("2k*-2").reversible());
            case VOLTAGE_GATED ->
                List.of(sloped(Rate.of("C", "O", 200, 0), 0.03), sloped(Rate.of("O", "C", 100, 1), -0.02));
            case FOUR_SENSORS ->
                List.of(
                        Rate.of("C0", "C1", 800, 0).tied("alpha"),
                        Rate.of("C1", "C2", 600, 0).tied("alpha"),
                        Rate.of("C2", "C3", 400, 0).tied("alpha"),
                        sloped(Rate.of("C3", "O", 200, 0), 0.02).named("alpha"),
                        Rate.of("O", "C3", 200, 1).tied("beta"),
                        Rate.of("C3", "C2", 150, 0).tied("beta"),
                        Rate.of("C2", "C1", 100, 0).tied("beta"),
                        sloped(Rate.of("C1", "C0", 50, 0), -0.0125).named("beta"));
        };
    }

    private static Rate sloped(Rate rate, double perMillivolt) {
        return rate.withValues(rate.value(), perMillivolt);
    }
}
