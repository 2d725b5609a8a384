package org.antinode.records;

/**
 * The history of one sensor, zone or damper. The site and the subject name it.
 *
 * @param zone where the subject is now. It only labels what is written, so a reader need not know it
 */
record Series(String site, String subject, String zone) {
    static Series of(String site, String subject) {
        return new Series(site, subject, "");
    }
}
