package org.antinode.contracts;

/** Something that a reader of a result should know. Programs match on the code; the message is for people. */
public record Warning(String code, String message) {}
