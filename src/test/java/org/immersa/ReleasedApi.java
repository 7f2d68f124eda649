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
import org.objectweb.asm.ClassWriter;

/** Writes the fixture of a release: its classes, without their code. The arguments are the release's jar and the fixture. */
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
                ClassWriter writer = new ClassWriter(0);
                reader.accept(writer, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
                out.putNextEntry(new ZipEntry(reader.getClassName() + ".class"));
                out.write(writer.toByteArray());
            }
        }
    }
}
