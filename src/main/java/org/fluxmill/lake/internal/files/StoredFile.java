package org.fluxmill.lake.internal.files;

import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.fluxmill.fits.ByteSource;
import org.fluxmill.lake.Storage;

/** A file on a Hadoop file system, for the FITS reader. */
public record StoredFile(Storage storage, Path path) implements ByteSource {

    @Override
    public String name() {
        return Storage.name(path);
    }

    @Override
    public long length() throws IOException {
        return storage.fileSystem(path).getFileStatus(path).getLen();
    }

    @Override
    public InputStream open(long offset) throws IOException {
        // HDFS refuses to seek past the end, where a truncated file should simply have nothing more to give.
        if (offset > 0 && offset >= length()) {
            return InputStream.nullInputStream();
        }
        FSDataInputStream in = storage.open(path);
        try {
            in.seek(offset);
            return in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }
}
