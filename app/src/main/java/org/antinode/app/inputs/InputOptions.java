package org.antinode.app.inputs;

import picocli.CommandLine.Command;

/** Where samples come from, besides HTTP. */
@Command
public final class InputOptions {}
