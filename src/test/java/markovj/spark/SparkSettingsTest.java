package markovj.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import markovj.data.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparkSettingsTest {
    @ParameterizedTest
    @ValueSource(strings = {"local", "local[2]", "local[*]", "spark://localhost:7077", "spark://127.0.0.1:7077"})
    void theDriverStaysOnLoopbackWithoutAWebPage(String master) {
        assertThat(SparkSettings.of(master, Map.of(), Map.of()))
                .containsEntry("spark.master", master)
                .containsEntry("spark.driver.host", "127.0.0.1")
                .containsEntry("spark.driver.bindAddress", "127.0.0.1")
                .containsEntry("spark.ui.enabled", "false");
    }

    @Test
    void aClusterNeedsTheUserToGiveTheDriverAnAddress() {
        assertThatThrownBy(() -> SparkSettings.of("yarn", Map.of(), Map.of()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("SPARK_LOCAL_IP");
        assertThat(SparkSettings.of("yarn", Map.of(), Map.of("SPARK_LOCAL_IP", "127.0.0.1")))
                .doesNotContainKeys("spark.driver.host", "spark.driver.bindAddress");
        assertThat(SparkSettings.of("yarn", Map.of("spark.driver.host", "localhost"), Map.of()))
                .containsEntry("spark.driver.host", "localhost")
                .doesNotContainKey("spark.driver.bindAddress");
    }

    @Test
    void theUsersSettingsWinUnlessTheyWouldBreakTheBatch() {
        Map<String, String> given = Map.of("spark.ui.enabled", "true", "spark.speculation", "true");

        assertThat(SparkSettings.of("local", given, Map.of()))
                .containsEntry("spark.ui.enabled", "true")
                .containsEntry("spark.speculation", "false");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "4", "locale", "local[0]", "localhost:7077"})
    void whatIsNoMasterIsRefused(String master) {
        assertThatThrownBy(() -> SparkSettings.of(master, Map.of(), Map.of()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("such as local[4]");
    }
}
