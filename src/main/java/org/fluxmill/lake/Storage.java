package org.fluxmill.lake;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.fluxmill.fits.ByteSource;
import org.fluxmill.lake.internal.files.PlainLocalFileSystem;
import org.fluxmill.lake.internal.files.StoredFile;

/** Files on any Hadoop file system. A copy sent to an executor carries the driver's Hadoop configuration. */
public final class Storage implements Serializable {

    private static final long serialVersionUID = 1L;
    private static final Pattern URL = Pattern.compile("([A-Za-z][A-Za-z0-9+.-]+://|file:/|hdfs:/).*", Pattern.DOTALL);
    private static final String SPARK_PREFIX = "spark.hadoop.";
    private static final Map<Map<String, String>, Configuration> CONFIGURATIONS = new ConcurrentHashMap<>();
    private static FileSystem localDisk;

    /** What differs from Hadoop's defaults. Read on first need, which a local run never has. */
    private TreeMap<String, String> siteProperties;

    /** The absolute path for a URL, or for a local name as a user types it. */
    public static Path path(String location) {
        if (URL.matcher(location).matches()) {
            return new Path(location);
        }
        File file = new File(location).toPath().toAbsolutePath().normalize().toFile();
        return new Path("file", null, file.toURI().getPath());
    }

    /** How users know a path: a local one has no scheme. {@link #path} takes it back. */
    public static String name(Path path) {
        return isLocal(path) ? new File(path.toUri().getPath()).getPath() : path.toString();
    }

    /** Unlike Hadoop's constructor, this does not take a colon in {@code name} for the end of a scheme. */
    public static Path child(Path folder, String name) {
        String parent = folder.toUri().getPath();
        return new Path(
                folder.toUri().getScheme(),
                folder.toUri().getAuthority(),
                parent.endsWith("/") ? parent + name : parent + "/" + name);
    }

    public static boolean isLocal(Path path) {
        return "file".equals(path.toUri().getScheme());
    }

    public FileSystem fileSystem(Path path) throws IOException {
        if (isLocal(path)) {
            return localDisk();
        }
        return path.getFileSystem(CONFIGURATIONS.computeIfAbsent(siteProperties(), Storage::configuration));
    }

    public boolean exists(Path path) throws IOException {
        return fileSystem(path).exists(path);
    }

    /** A folder's entries by name; none if it is absent. */
    public List<FileStatus> list(Path folder) throws IOException {
        try {
            return Arrays.stream(fileSystem(folder).listStatus(folder))
                    .sorted(Comparator.comparing(entry -> entry.getPath().getName()))
                    .toList();
        } catch (FileNotFoundException absent) {
            return List.of();
        }
    }

    public FSDataInputStream open(Path file) throws IOException {
        return fileSystem(file).open(file);
    }

    public ByteSource source(Path file) {
        return new StoredFile(this, file);
    }

    public byte[] readAll(Path file) throws IOException {
        try (InputStream in = open(file)) {
            return in.readAllBytes();
        }
    }

    /** Creates or overwrites a file, and the folders above it. */
    public OutputStream create(Path file) throws IOException {
        return fileSystem(file).create(file, true);
    }

    public void write(Path file, byte[] content) throws IOException {
        try (OutputStream out = create(file)) {
            out.write(content);
        }
    }

    /** Writes a file under a hidden name and then renames it, so that a failure leaves what was there before. */
    public void writeWhole(Path name, Change.Content content) throws IOException {
        // A rename would replace a link and not its file, and would pass over the old file's permissions.
        File old = isLocal(name) ? new File(name(name)) : null;
        boolean replacing = old != null && old.isFile();
        if (replacing && !old.canWrite()) {
            throw new AccessDeniedException(old.getPath());
        }
        Path file = replacing ? path(old.getCanonicalPath()) : name;
        Path draft = child(file.getParent(), "." + UUID.randomUUID() + ".part");
        try {
            try (OutputStream out = create(draft)) {
                content.writeTo(out);
            }
            if (replacing && Files.getFileAttributeView(old.toPath(), PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(
                        new File(name(draft)).toPath(), Files.getPosixFilePermissions(old.toPath()));
            }
            replace(draft, file);
        } finally {
            delete(draft);
        }
    }

    /** Moves a file or folder, in place of whatever has the new name. */
    public void replace(Path from, Path to) throws IOException {
        FileSystem files = fileSystem(to);
        files.mkdirs(to.getParent());
        boolean renameOverwrites = isLocal(to) && files.getFileStatus(from).isFile();
        if (!renameOverwrites) {
            delete(to);
        }
        if (!files.rename(from, to)) {
            throw new IOException("cannot move " + name(from) + " to " + name(to));
        }
    }

    /** Deletes a file, or a folder with all in it, if it exists. */
    public void delete(Path path) throws IOException {
        if (exists(path) && !fileSystem(path).delete(path, true) && exists(path)) {
            throw new IOException("cannot delete " + name(path));
        }
    }

    private static synchronized FileSystem localDisk() throws IOException {
        if (localDisk == null) {
            localDisk = new PlainLocalFileSystem();
        }
        return localDisk;
    }

    private synchronized Map<String, String> siteProperties() {
        if (siteProperties == null) {
            siteProperties = new TreeMap<>();
            Configuration site = new Configuration(false);
            site.addResource("core-site.xml");
            site.addResource("hdfs-site.xml");
            site.forEach(property -> siteProperties.put(property.getKey(), property.getValue()));
            for (String key : System.getProperties().stringPropertyNames()) {
                if (key.startsWith(SPARK_PREFIX)) {
                    siteProperties.put(key.substring(SPARK_PREFIX.length()), System.getProperty(key));
                }
            }
        }
        return siteProperties;
    }

    private static Configuration configuration(Map<String, String> properties) {
        Configuration configuration = new Configuration();
        properties.forEach(configuration::set);
        return configuration;
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        siteProperties();
        out.defaultWriteObject();
    }
}
