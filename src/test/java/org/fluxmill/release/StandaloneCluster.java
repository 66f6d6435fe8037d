package org.fluxmill.release;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fluxmill.testing.Programs;

/** A Spark master and two workers, each a JVM on loopback, from an installation that holds none of Fluxmill's jars. */
final class StandaloneCluster implements AutoCloseable {

    private static final String LOOPBACK = "127.0.0.1";

    private final Path home;
    private final String url;
    private final List<Process> processes = new ArrayList<>();

    StandaloneCluster(Path folder) throws Exception {
        home = folder;
        install();
        int port = freePort();
        url = "spark://" + LOOPBACK + ":" + port;
        start("master", "org.apache.spark.deploy.master.Master", "--host", LOOPBACK, "--port", port, "--webui-port", 0);
        Programs.await("the master", () -> log("master").contains("ALIVE"));
        for (String worker : List.of("worker-1", "worker-2")) {
            start(
                    worker,
                    "org.apache.spark.deploy.worker.Worker",
                    "--host",
                    LOOPBACK,
                    "--webui-port",
                    0,
                    "--cores",
                    1,
                    "--memory",
                    "1g",
                    "--work-dir",
                    home.resolve(worker),
                    url);
        }
    }

    /** Lets a submit script find this cluster. */
    ProcessBuilder reachedBy(ProcessBuilder command) {
        command.environment().put("SPARK_HOME", home.toString());
        command.environment().put("SPARK_MASTER", url);
        command.environment().put("SPARK_SCALA_VERSION", "2.13");
        command.environment().put("SPARK_LOCAL_IP", LOOPBACK);
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        command.environment().put("SPARK_OPTS", "--executor-memory 600m --conf spark.ui.enabled=false");
        return command;
    }

    List<ProcessHandle> executors() {
        return processes.stream().flatMap(Process::children).toList();
    }

    private void install() throws IOException {
        Path jars = Files.createDirectories(home.resolve("jars"));
        List<String> sparks = Pom.sparks().stream().map(Pom.Library::artifact).toList();
        Pattern ours = Pattern.compile(Pom.ours().stream()
                .map(Pom.Library::artifact)
                .filter(name -> !sparks.contains(name))
                .collect(Collectors.joining("|", "(fluxmill|", ")(-[0-9].*)?\\.jar")));
        try (Stream<Path> all = Files.list(Release.home().resolve("lib"))) {
            for (Path jar : all.filter(
                            file -> !ours.matcher(file.getFileName().toString()).matches())
                    .toList()) {
                Files.createSymbolicLink(jars.resolve(jar.getFileName()), jar);
            }
        }
        Files.createFile(home.resolve("RELEASE"));
        Files.copy(Release.home().resolve("conf/jvm.options"), home.resolve("jvm.options"));
        // Maven has Spark's classes but not its shell scripts, so these two stand in for them.
        script(
                "spark-class",
                "exec \"$JAVA_HOME/bin/java\" \"@$SPARK_HOME/jvm.options\" -Xmx600m -XX:+UseSerialGC"
                        + " -XX:TieredStopAtLevel=1 -cp \"$SPARK_HOME/jars/*\" \"$@\"");
        script("spark-submit", "exec \"$SPARK_HOME/bin/spark-class\" org.apache.spark.deploy.SparkSubmit \"$@\"");
    }

    private void script(String name, String line) throws IOException {
        Path file = Files.writeString(
                Files.createDirectories(home.resolve("bin")).resolve(name), "#!/bin/sh\n" + line + "\n");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
    }

    private void start(String name, Comparable<?>... arguments) throws IOException {
        ProcessBuilder command = Programs.command(arguments);
        command.command(Stream.concat(
                        Stream.of(home.resolve("bin/spark-class").toString(), "-Dspark.master.rest.enabled=false"),
                        command.command().stream())
                .toList());
        processes.add(reachedBy(command)
                .redirectOutput(home.resolve(name + ".log").toFile())
                .start());
    }

    private String log(String name) throws IOException {
        return Files.readString(home.resolve(name + ".log"));
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    @Override
    public void close() {
        List<ProcessHandle> all = new ArrayList<>(executors());
        processes.forEach(process -> all.add(0, process.toHandle()));
        all.forEach(ProcessHandle::destroyForcibly);
        all.forEach(process -> process.onExit().join());
    }
}
