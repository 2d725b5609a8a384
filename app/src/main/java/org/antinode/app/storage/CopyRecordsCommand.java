package org.antinode.app.storage;

import picocli.CommandLine.Command;

@Command(name = "copy-records")
public final class CopyRecordsCommand {}
