package org.immersa.cli;

import picocli.CommandLine.Command;

@Command(name = "image", hidden = true)
final class ImageCommand {}
