package markovj.io.hdf5;

import io.jhdf.storage.HdfBackingStorage;
import io.jhdf.storage.HdfFileChannel;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import markovj.io.raw.SharedFile;

/**
 * Leads jHDF's reads to a {@link SharedFile}. Its own storage dies with the first thread that is interrupted, and maps
 * every chunk into memory until the garbage collector comes.
 */
final class SharedStorage extends HdfFileChannel {
    private final SharedFile file;

    SharedStorage(SharedFile file, HdfBackingStorage own) {
        super(own.getFileChannel(), own.getSuperblock());
        this.file = file;
    }

    @Override
    public ByteBuffer readBufferFromAddress(long address, int length) {
        return map(address, length);
    }

    @Override
    public ByteBuffer mapNoOffset(long address, long length) {
        return file.read(address, Math.toIntExact(length), ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public long size() {
        return file.size();
    }
}
