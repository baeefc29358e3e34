package markovj;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Public recordings and expected values, which live outside the project in the folder {@code shared.dir}. */
public final class SharedData {
    private SharedData() {}

    /** A file or folder such as {@code data/motion/still.tif}. The calling test is skipped where it is absent. */
    public static Path path(String name) {
        Path path = Path.of(System.getProperty("shared.dir", "absent"), name);
        assumeTrue(Files.exists(path), () -> "needs " + name + " in the folder that -Dshared.dir names");
        return path;
    }
}
