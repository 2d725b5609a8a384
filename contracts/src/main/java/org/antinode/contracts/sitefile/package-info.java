/**
 * Reads and checks site files. {@code YamlDocument}, {@code Value}, {@code Mapping} and {@code Problems} know nothing of
 * sites: a value that cannot be used records a problem and comes back empty, so that one reading finds every mistake.
 */
@NullMarked
package org.antinode.contracts.sitefile;

import org.jspecify.annotations.NullMarked;
