package org.fluxmill.lake.internal.files;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.fluxmill.lake.Storage;

/**
 * The local disk as Hadoop's file system. Hadoop's own leaves checksum files beside the tables, starts a process to
 * set each file's permissions, cannot list a name with a colon, and copies when a rename fails.
 */
public final class PlainLocalFileSystem extends RawLocalFileSystem {

    private static final int BLOCK_BYTES = 32 << 20;

    public PlainLocalFileSystem() throws IOException {
        initialize(URI.create("file:///"), new Configuration(false));
    }

    @Override
    public void setPermission(Path path, FsPermission permission) {
        // The user's umask has already decided.
    }

    @Override
    protected OutputStream createOutputStreamWithMode(Path path, boolean append, FsPermission permission)
            throws IOException {
        File file = pathToFile(path);
        return new NamedOutput(new FileOutputStream(file, append), file.getPath());
    }

    @Override
    public FileStatus getFileStatus(Path path) throws IOException {
        File file = pathToFile(path);
        if (!file.exists()) {
            throw new FileNotFoundException(file + " does not exist");
        }
        return status(path, Files.readAttributes(file.toPath(), BasicFileAttributes.class));
    }

    @Override
    public FileStatus[] listStatus(Path folder) throws IOException {
        FileStatus own = getFileStatus(folder);
        if (!own.isDirectory()) {
            return new FileStatus[] {own};
        }
        List<FileStatus> entries = new ArrayList<>();
        try (DirectoryStream<java.nio.file.Path> children =
                Files.newDirectoryStream(pathToFile(folder).toPath())) {
            for (java.nio.file.Path child : children) {
                attributes(child)
                        .ifPresent(found -> entries.add(
                                status(Storage.child(folder, child.getFileName().toString()), found)));
            }
        }
        return entries.toArray(FileStatus[]::new);
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        Files.move(pathToFile(from).toPath(), pathToFile(to).toPath(), StandardCopyOption.ATOMIC_MOVE);
        return true;
    }

    /** Empty for a file removed since it was listed. A link that leads nowhere counts, so that it gets its row. */
    private static Optional<BasicFileAttributes> attributes(java.nio.file.Path file) throws IOException {
        LinkOption[] links = Files.exists(file) ? new LinkOption[0] : new LinkOption[] {LinkOption.NOFOLLOW_LINKS};
        try {
            return Optional.of(Files.readAttributes(file, BasicFileAttributes.class, links));
        } catch (NoSuchFileException removed) {
            return Optional.empty();
        }
    }

    private static FileStatus status(Path path, BasicFileAttributes attributes) {
        long modified = attributes.lastModifiedTime().toMillis();
        return new FileStatus(attributes.size(), attributes.isDirectory(), 1, BLOCK_BYTES, modified, path);
    }
}
