package org.antinode.analytics.stream;

import java.util.List;
import org.antinode.contracts.site.Site;
import org.antinode.contracts.site.Zone;

/**
 * What one zone's records gave since its last batch, in their order. Where batches begin and end depends on the load, so
 * no result may depend on it.
 */
record Batch<T>(Site site, Zone zone, List<Arrived<T>> items) {}
