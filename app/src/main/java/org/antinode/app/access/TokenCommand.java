package org.antinode.app.access;

import picocli.CommandLine.Command;

@Command(name = "token")
public final class TokenCommand {}
