package org.immersa;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes the fixture of a release: its public classes, without their code. The arguments are the release's jar and the fixture. */
final class ReleasedApi {
    private ReleasedApi() {}

    public static void main(String[] args) throws IOException {
        try (FileSystem jar = FileSystems.newFileSystem(Path.of(args[0]))) {
            write(jar.getPath("/"), Path.of(args[1]));
        }
    }

    static void write(Path classes, Path file) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file));
                Stream<Path> all = Files.walk(classes.resolve("org/immersa"))) {
            for (Path each : all.filter(path -> path.toString().endsWith(".class"))
                    .sorted()
                    .toList()) {
                ClassReader reader = new ClassReader(Files.readAllBytes(each));
                if (!isOpen(reader.getAccess())) {
                    continue;
                }
                ClassWriter writer = new ClassWriter(0);
                reader.accept(
                        new ClassVisitor(Opcodes.ASM9, writer) {
                            @Override
                            public MethodVisitor visitMethod(
                                    int access, String name, String type, String generic, String[] faults) {
                                return isOpen(access) ? super.visitMethod(access, name, type, generic, faults) : null;
                            }

                            @Override
                            public FieldVisitor visitField(
                                    int access, String name, String type, String generic, Object value) {
                                return isOpen(access) ? super.visitField(access, name, type, generic, value) : null;
                            }
                        },
                        ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
                out.putNextEntry(new ZipEntry(reader.getClassName() + ".class"));
                out.write(writer.toByteArray());
            }
        }
    }

    private static boolean isOpen(int access) {
        return (access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)) != 0;
    }
}
