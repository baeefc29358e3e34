package markovj.spark;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import markovj.data.InputException;

/** What MarkovJ sets of Spark's settings. A driver's ports take code from anyone who reaches them, so it hides them. */
final class SparkSettings {
    private static final String HOST = "spark.driver.host";
    private static final String BIND = "spark.driver.bindAddress";
    private static final String LOOPBACK = "127.0.0.1";

    private static final Pattern MASTER = Pattern.compile("local(\\[[1-9*].*])?|local-cluster\\[.+]|yarn|\\w+://.+");
    private static final Pattern ON_THIS_MACHINE = Pattern.compile("local.*|spark://(localhost|127(\\.\\d+){3}):\\d+");

    private static final Map<String, String> DEFAULTS = Map.of(
            "spark.app.name", "MarkovJ",
            "spark.ui.enabled", "false",
            // The shifts of a night's movie pass Spark's limit of 1 GB.
            "spark.driver.maxResultSize", "0",
            // In an ASCII locale, Java cannot open a name such as "März".
            "spark.executorEnv.LC_ALL", "C.UTF-8");

    private SparkSettings() {}

    /** The settings to use, given those of the user and the environment's variables. */
    static Map<String, String> of(String master, Map<String, String> given, Map<String, String> environment) {
        InputException.require(
                MASTER.matcher(master).matches(),
                "--spark takes a master, such as local[4], spark://host:7077 or yarn, not \"%s\".",
                master);
        Map<String, String> settings = new HashMap<>(DEFAULTS);
        boolean addressed = given.containsKey(HOST)
                || given.containsKey(BIND)
                || environment.containsKey("SPARK_LOCAL_IP")
                || "cluster".equals(given.get("spark.submit.deployMode"));
        if (!addressed) {
            InputException.require(
                    ON_THIS_MACHINE.matcher(master).matches(),
                    "The executors of %s must reach this machine, but MarkovJ listens only on loopback. Set"
                            + " SPARK_LOCAL_IP to this machine's address on the cluster's network.",
                    master);
            settings.put(HOST, LOOPBACK);
            settings.put(BIND, LOOPBACK);
        }
        settings.putAll(given);
        settings.put("spark.master", master);
        // A cluster may prefer Kryo, whose version in Spark cannot make records.
        settings.put("spark.serializer", "org.apache.spark.serializer.JavaSerializer");
        // Two attempts at once would write the same folder, or write on after a movie has been given its name.
        settings.put("spark.speculation", "false");
        return settings;
    }
}
