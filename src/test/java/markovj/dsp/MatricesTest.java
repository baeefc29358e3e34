package markovj.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;

class MatricesTest {
    @Test
    void rowsAreCopiedInTheOrderAsked() {
        double[][] matrix = Matrices.of(2, 3, (row, column) -> 10 * row + column);

        double[][] chosen = Matrices.rows(matrix, 1, 0);

        assertThat(chosen).isDeepEqualTo(new double[][] {{10, 11, 12}, {0, 1, 2}});
        assertThat(chosen[1]).isNotSameAs(matrix[0]);
    }

    @Test
    void aRowThatIsShortNegativeOrNotFiniteIsRefused() {
        for (double[] row : List.of(new double[] {1}, new double[] {1, -1}, new double[] {1, Double.NaN})) {
            assertThatIllegalArgumentException().isThrownBy(() -> Matrices.checked(new double[][] {{0, 2}, row}, 2));
        }
    }
}
