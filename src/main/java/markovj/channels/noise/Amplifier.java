package markovj.channels.noise;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/** Samples a current made of steps, exactly, behind an analogue four-pole Bessel filter or none. */
public final class Amplifier {
    /** One of each conjugate pair, for a cut-off (-3 dB) of one radian a second. */
    private static final List<Complex> POLES =
            List.of(new Complex(-1.3700678306, 0.4102497175), new Complex(-0.9952087644, 1.2571057395));

    private final double rate;
    private final List<Complex> poles;
    private final List<Complex> residues;
    private final double[] steps;

    /** By pole, the real and the imaginary part of what the steps before each sample add to its transient. */
    private final double[][] kicks;

    /** @param cutoffHz 0 for no filter */
    public Amplifier(int samples, double rate, double cutoffHz) {
        this.rate = rate;
        poles = POLES.stream()
                .filter(pole -> cutoffHz > 0)
                .map(pole -> pole.multiply(2 * Math.PI * cutoffHz))
                .toList();
        // The response to a unit step is 1 + the sum over all four poles of residue exp(pole t).
        residues = poles.stream()
                .map(pole -> poles.stream()
                        .flatMap(other -> Stream.of(other, other.conjugate()))
                        .filter(other -> !other.equals(pole))
                        .map(other -> other.divide(other.subtract(pole)))
                        .reduce(Complex.ONE.negate(), Complex::multiply))
                .toList();
        steps = new double[samples];
        kicks = new double[2 * poles.size()][samples];
    }

    /** Adds a current that has flowed since long before the first sample. */
    public void hold(double current) {
        steps[0] += current;
    }

    /** Adds a step, at any time from that of the first sample onwards. */
    public void step(double seconds, double size) {
        int sample = (int) Math.ceil(seconds * rate);
        if (sample < steps.length) {
            steps[sample] += size;
            for (int k = 0; k < poles.size(); k++) {
                Complex kick =
                        poles.get(k).multiply(sample / rate - seconds).exp().multiply(residues.get(k));
                kicks[2 * k][sample] += size * kick.getReal();
                kicks[2 * k + 1][sample] += size * kick.getImaginary();
            }
        }
    }

    public double[] samples() {
        double[] samples = steps.clone();
        for (int t = 1; t < samples.length; t++) {
            samples[t] += samples[t - 1];
        }
        for (int k = 0; k < poles.size(); k++) {
            Complex decay = poles.get(k).divide(rate).exp();
            Complex ringing = Complex.ZERO;
            for (int t = 0; t < samples.length; t++) {
                ringing = ringing.multiply(decay).add(new Complex(kicks[2 * k][t], kicks[2 * k + 1][t]));
                samples[t] += 2 * ringing.getReal();
            }
        }
        return samples;
    }
}
