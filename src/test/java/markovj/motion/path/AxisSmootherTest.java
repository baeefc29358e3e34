package markovj.motion.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

class AxisSmootherTest {
    private static final int KNOTS = 12;
    /** The model's inputs are the first position, the first two velocities, then each push and each jump. */
    private static final int PUSHES = 3;

    private static final int JUMPS = PUSHES + KNOTS;
    private static final int INPUTS = JUMPS + KNOTS;

    @Test
    void theSmootherEqualsTheGaussianPosteriorWrittenOutInFull() {
        Random random = new Random(1);
        Inertia inertia = Inertia.spring(0.4, 0.6);
        AxisSmoother smoother = new AxisSmoother(KNOTS);
        Arrays.setAll(smoother.pushVariance, n -> random.nextDouble(0.01, 0.2));
        Arrays.setAll(smoother.jumpVariance, n -> random.nextDouble(0.01, 0.2));
        double[] information = random.doubles(KNOTS, 0.5, 3).toArray();
        double[] pull = random.doubles(KNOTS, -2, 2).toArray();
        information[5] = 0;
        pull[5] = 0;
        double logEvidence = smoother.smooth(inertia, information, pull);

        RealMatrix design = positions(inertia);
        RealMatrix prior = prior(smoother, inertia);
        RealMatrix precision = MatrixUtils.inverse(prior)
                .add(design.transpose()
                        .multiply(MatrixUtils.createRealDiagonalMatrix(information))
                        .multiply(design));
        RealMatrix covariance = MatrixUtils.inverse(precision);
        RealVector drive = design.preMultiply(MatrixUtils.createRealVector(pull));
        RealVector inputs = covariance.operate(drive);
        double logDeterminant = Math.log(new LUDecomposition(prior.multiply(precision)).getDeterminant());

        assertThat(logEvidence).isCloseTo((drive.dotProduct(inputs) - logDeterminant) / 2, within(1e-8));
        assertThat(smoother.mean).containsExactly(design.operate(inputs).toArray(), within(1e-8));
        for (int n = 0; n < KNOTS; n++) {
            double q = smoother.pushVariance[n];
            assertThat(smoother.variance[n])
                    .isCloseTo(
                            design.getRowVector(n).dotProduct(covariance.operate(design.getRowVector(n))),
                            within(1e-6));
            assertThat(q * smoother.pushScore[n]).isCloseTo(inputs.getEntry(PUSHES + n), within(1e-8));
            assertThat(q - q * q * smoother.pushInformation[n])
                    .isCloseTo(covariance.getEntry(PUSHES + n, PUSHES + n), within(1e-8));
            assertThat(smoother.jumpVariance[n] * smoother.jumpScore[n])
                    .isCloseTo(inputs.getEntry(JUMPS + n), within(1e-8));
        }
    }

    @Test
    void travelVarianceIsTheSumOfSquaredImpulseResponses() {
        Inertia inertia = Inertia.spring(0.3, 0.6);
        double[] position = new double[500];
        double velocity = 1;
        double previous = 0;
        double sum = 0;
        for (int n = 1; n < position.length; n++) {
            position[n] = position[n - 1] + velocity;
            double next = inertia.a() * velocity + inertia.b() * previous;
            previous = velocity;
            velocity = next;
            sum += Math.pow(position[n] - position[Math.max(0, n - 7)], 2);
        }
        assertThat(inertia.travelVariance(7)).isCloseTo(sum, within(1e-7));
    }

    /** Each knot's position, as a linear function of the inputs. */
    private static RealMatrix positions(Inertia inertia) {
        RealMatrix unit = MatrixUtils.createRealIdentityMatrix(INPUTS);
        RealMatrix design = MatrixUtils.createRealMatrix(KNOTS, INPUTS);
        RealVector position = unit.getRowVector(0);
        RealVector velocity = unit.getRowVector(1);
        RealVector previous = unit.getRowVector(2);
        for (int n = 0; n < KNOTS; n++) {
            design.setRowVector(n, position);
            position = position.add(velocity).add(unit.getRowVector(JUMPS + n));
            RealVector next =
                    velocity.combine(inertia.a(), inertia.b(), previous).add(unit.getRowVector(PUSHES + n));
            previous = velocity;
            velocity = next;
        }
        return design;
    }

    private static RealMatrix prior(AxisSmoother smoother, Inertia inertia) {
        double velocity = smoother.pushVariance[0] * inertia.velocityVariance();
        double shared = velocity * inertia.velocityCorrelation();
        RealMatrix prior = MatrixUtils.createRealMatrix(INPUTS, INPUTS);
        prior.setSubMatrix(new double[][] {{1e6, 0, 0}, {0, velocity, shared}, {0, shared, velocity}}, 0, 0);
        for (int n = 0; n < KNOTS; n++) {
            prior.setEntry(PUSHES + n, PUSHES + n, smoother.pushVariance[n]);
            prior.setEntry(JUMPS + n, JUMPS + n, smoother.jumpVariance[n]);
        }
        return prior;
    }
}
