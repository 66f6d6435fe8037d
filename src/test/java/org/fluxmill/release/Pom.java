package org.fluxmill.release;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.commons.text.StringSubstitutor;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.classic.SparkSession;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** The libraries that a pom declares for running. */
final class Pom {

    record Library(String artifact, String version) {}

    private Pom() {}

    static List<Library> ours() throws IOException {
        return read(Path.of("pom.xml"));
    }

    /** Spark's published poms list all that it brings, with versions. Maven keeps each beside its jar. */
    static List<Library> sparks() throws IOException {
        List<Library> libraries = new ArrayList<>();
        for (Class<?> type : List.of(SparkContext.class, SparkSession.class)) {
            try {
                Path jar = Path.of(
                        type.getProtectionDomain().getCodeSource().getLocation().toURI());
                Path pom = Path.of(jar.toString().replaceFirst("\\.jar$", ".pom"));
                Path folder = jar.getParent();
                libraries.add(new Library(
                        folder.getParent().getFileName().toString(),
                        folder.getFileName().toString()));
                libraries.addAll(read(pom));
            } catch (URISyntaxException e) {
                throw new IOException(e);
            }
        }
        return libraries;
    }

    private static List<Library> read(Path pom) throws IOException {
        Element project;
        try {
            project = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(pom.toFile())
                    .getDocumentElement();
        } catch (ParserConfigurationException | SAXException e) {
            throw new IOException(e);
        }
        StringSubstitutor properties = new StringSubstitutor(name -> text(project, name));
        NodeList all = project.getElementsByTagName("dependency");
        return IntStream.range(0, all.getLength())
                .mapToObj(index -> (Element) all.item(index))
                .filter(element -> element.getParentNode().getParentNode() == project)
                .filter(element -> !List.of("test", "provided").contains(text(element, "scope")))
                .map(element -> new Library(text(element, "artifactId"), properties.replace(text(element, "version"))))
                .toList();
    }

    private static String text(Element parent, String tag) {
        NodeList found = parent.getElementsByTagName(tag);
        return found.getLength() == 0 ? "" : found.item(0).getTextContent();
    }
}
