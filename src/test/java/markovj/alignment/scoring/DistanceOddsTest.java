package markovj.alignment.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import markovj.SharedData;
import markovj.hmm.pair.PairChain;
import markovj.hmm.pair.PairLattice;
import markovj.hmm.pair.PairPath;
import org.junit.jupiter.api.Test;

class DistanceOddsTest {
    @Test
    void theThreeStateModelMatchesTheReference() throws IOException {
        Gson gson = new Gson();
        JsonObject json =
                gson.fromJson(Files.readString(SharedData.path("reference/pair3_small.json")), JsonObject.class);
        double[][] first = gson.fromJson(json.get("x"), double[][].class);
        DistanceOdds odds = new DistanceOdds(
                first,
                gson.fromJson(json.get("y"), double[][].class),
                json.get("two_sigma2").getAsDouble(),
                json.get("logk").getAsDouble());
        PairChain chain = PairChain.threeState(
                json.get("delta").getAsDouble(), json.get("epsilon").getAsDouble());

        PairPath path = new PairLattice(chain, odds).viterbi();

        int[] partners = new int[first.length];
        Arrays.fill(partners, -1);
        path.matches().forEach(match -> partners[match.first()] = match.second());
        assertThat(partners).isEqualTo(gson.fromJson(json.get("match"), int[].class));
        assertThat(path.logProbability()).isCloseTo(json.get("viterbi").getAsDouble(), within(1e-4));
    }
}
