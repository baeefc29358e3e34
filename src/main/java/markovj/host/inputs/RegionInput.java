package markovj.host.inputs;

import java.util.Arrays;
import markovj.data.InputException;
import markovj.data.Region;

/** A rectangle given as four numbers. */
final class RegionInput implements InputType<Region> {
    private static final String SEPARATOR = "\\s*[,\\s]\\s*";

    @Override
    public Class<Region> dataClass() {
        return Region.class;
    }

    @Override
    public String sources() {
        return "a rectangle in pixels, with 0,0 at the top left";
    }

    @Override
    public boolean isFile() {
        return false;
    }

    @Override
    public String placeholder() {
        return "x,y,width,height";
    }

    @Override
    public Region open(String text, Reading reading) {
        InputException.require(
                text.strip().matches("-?\\d{1,9}(" + SEPARATOR + "-?\\d{1,9}){3}"),
                "A rectangle is four whole numbers, x,y,width,height, such as 10,20,200,100, not \"%s\".",
                text);
        int[] numbers = Arrays.stream(text.strip().split(SEPARATOR))
                .mapToInt(Integer::parseInt)
                .toArray();
        return Region.rectangle(numbers[0], numbers[1], numbers[2], numbers[3]);
    }
}
