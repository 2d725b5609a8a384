package org.antinode.app.storage;

import picocli.CommandLine.Command;

@Command(name = "restore")
public final class RestoreCommand {}
