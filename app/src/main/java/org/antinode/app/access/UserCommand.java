package org.antinode.app.access;

import picocli.CommandLine.Command;

@Command(name = "user")
public final class UserCommand {}
