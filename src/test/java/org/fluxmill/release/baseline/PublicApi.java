package org.fluxmill.release.baseline;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.fluxmill.cli.Main;

/** The types that users can name: public or protected all the way out, and in no {@code internal} package. */
record PublicApi(List<JavaClass> types) {

    static PublicApi product() {
        return of(new ClassFileImporter()
                .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation()));
    }

    static PublicApi of(Collection<JavaClass> classes) {
        return new PublicApi(classes.stream()
                .filter(type -> isReachable(type) && !isInternal(type))
                .toList());
    }

    /** Each place where a supertype or a signature, with its type arguments, names an internal type. */
    List<String> leaks() {
        return types.stream().flatMap(PublicApi::leaks).distinct().sorted().toList();
    }

    private static Stream<String> leaks(JavaClass type) {
        Stream<JavaType> header = Stream.of(
                        type.getSuperclass().stream().toList(),
                        type.getInterfaces(),
                        type.getTypeParameters(),
                        type.getAllRawSuperclasses(),
                        type.getAllRawInterfaces())
                .flatMap(Collection::stream);
        return Stream.concat(
                leaks(type.getName(), header.flatMap(part -> part.getAllInvolvedRawTypes().stream())),
                type.getAllMembers().stream()
                        .filter(member -> isOurs(member.getOwner()) && isVisible(member))
                        .flatMap(member -> leaks(member.getFullName(), signature(member))));
    }

    private static Stream<String> leaks(String place, Stream<JavaClass> named) {
        return named.filter(PublicApi::isInternal).map(type -> place + " exposes " + type.getName());
    }

    private static Stream<JavaClass> signature(JavaMember member) {
        return Stream.concat(
                member.getAllInvolvedRawTypes().stream(),
                member instanceof JavaCodeUnit code ? code.getExceptionTypes().stream() : Stream.empty());
    }

    private static boolean isReachable(JavaClass type) {
        return isVisible(type)
                && type.getEnclosingClass().map(PublicApi::isReachable).orElse(true);
    }

    private static boolean isVisible(HasModifiers part) {
        return part.getModifiers().contains(JavaModifier.PUBLIC)
                || part.getModifiers().contains(JavaModifier.PROTECTED);
    }

    private static boolean isInternal(JavaClass type) {
        return isOurs(type) && type.getPackageName().contains("internal");
    }

    static boolean isOurs(JavaClass type) {
        return type.getPackageName().startsWith("org.fluxmill");
    }
}
