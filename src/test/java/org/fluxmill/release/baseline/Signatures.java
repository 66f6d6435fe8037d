package org.fluxmill.release.baseline;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Copies a class without its code and its hidden members, which is all that japicmp needs of a release. */
final class Signatures extends ClassVisitor {

    /** A fixed time, so that the same signatures give the same jar. */
    private static final LocalDateTime STAMP = LocalDateTime.of(2000, 1, 1, 0, 0);

    private Signatures(ClassWriter copy) {
        super(Opcodes.ASM9, copy);
    }

    static void write(PublicApi api, Path jar) throws IOException {
        List<String> names = api.types().stream()
                .flatMap(type -> Stream.concat(type.getClassHierarchy().stream(), type.getAllRawInterfaces().stream()))
                .filter(PublicApi::isOurs)
                .map(JavaClass::getName)
                .distinct()
                .sorted()
                .toList();
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (String name : names) {
                ClassWriter copy = new ClassWriter(0);
                new ClassReader(name).accept(new Signatures(copy), ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
                ZipEntry entry = new ZipEntry(name.replace('.', '/') + ".class");
                entry.setTimeLocal(STAMP);
                zip.putNextEntry(entry);
                zip.write(copy.toByteArray());
            }
        }
    }

    @Override
    public FieldVisitor visitField(int access, String name, String descriptor, String signature, Object value) {
        return isVisible(access) ? super.visitField(access, name, descriptor, signature, value) : null;
    }

    @Override
    public MethodVisitor visitMethod(int access, String name, String descriptor, String signature, String[] thrown) {
        return isVisible(access) ? super.visitMethod(access, name, descriptor, signature, thrown) : null;
    }

    private static boolean isVisible(int access) {
        return (access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)) != 0;
    }
}
