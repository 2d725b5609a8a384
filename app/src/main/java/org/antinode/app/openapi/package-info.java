/** The OpenAPI document. Its parts are the YAML files among this package's resources. */
@NullMarked
package org.antinode.app.openapi;

import org.jspecify.annotations.NullMarked;
