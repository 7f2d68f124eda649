package org.immersa.cli;

import picocli.CommandLine.Command;

@Command(name = "invert", hidden = true)
final class InvertCommand {}
