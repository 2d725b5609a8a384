package org.antinode.contracts;

/** A user has asked for something by an id that does not exist. */
public final class NotFoundException extends BadInputException {
    private static final long serialVersionUID = 1;

    /** Takes the kind of thing, such as "zone". */
    public NotFoundException(String kind, String id) {
        super("There is no " + kind + " '" + id + "'.");
    }
}
