package org.antinode.app.storage;

import picocli.CommandLine.Command;

@Command(name = "backup")
public final class BackupCommand {}
