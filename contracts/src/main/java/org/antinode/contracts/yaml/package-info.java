/** YAML that people write: values that know their lines, and mistakes reported together. For the product's own readers. */
@NullMarked
package org.antinode.contracts.yaml;

import org.jspecify.annotations.NullMarked;
