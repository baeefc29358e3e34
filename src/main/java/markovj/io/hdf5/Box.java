package markovj.io.hdf5;

/** A block of an array in memory, with its last axis fastest: where it begins, and its size along each axis. */
final class Box {
    private final long[] corner;
    private final int[] size;
    private final byte[] bytes;

    Box(long[] corner, int[] size, byte[] bytes) {
        this.corner = corner.clone();
        this.size = size.clone();
        this.bytes = bytes;
    }

    static double elements(int[] size) {
        double elements = 1;
        for (int length : size) {
            elements *= length;
        }
        return elements;
    }

    /** Copies the elements that both boxes hold. */
    void copyTo(Box target, int elementBytes) {
        copy(target, 0, 0, 0, elementBytes);
    }

    private void copy(Box target, int axis, int from, int to, int elementBytes) {
        long start = Math.max(corner[axis], target.corner[axis]);
        int count = (int) (Math.min(corner[axis] + size[axis], target.corner[axis] + target.size[axis]) - start);
        int source = from * size[axis] + (int) (start - corner[axis]);
        int place = to * target.size[axis] + (int) (start - target.corner[axis]);
        if (axis == size.length - 1) {
            System.arraycopy(bytes, source * elementBytes, target.bytes, place * elementBytes, count * elementBytes);
            return;
        }
        for (int i = 0; i < count; i++) {
            copy(target, axis + 1, source + i, place + i, elementBytes);
        }
    }
}
