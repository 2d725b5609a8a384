package org.antinode.contracts.site;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.NotFoundException;

/** The sites that one installation serves. */
public final class Sites {
    private final Map<String, Site> byId = new LinkedHashMap<>();

    public Sites(List<Site> sites) {
        for (Site site : sites) {
            if (byId.put(site.id(), site) != null) {
                throw new BadInputException(
                        "Two site files both say 'site: " + site.id() + "'. Give each site its own id.");
            }
        }
    }

    public List<Site> all() {
        return List.copyOf(byId.values());
    }

    public Optional<Site> find(String id) {
        return Optional.ofNullable(byId.get(id));
    }

    /** The site with this id, which a user has asked for. */
    public Site get(String id) {
        return find(id).orElseThrow(() -> new NotFoundException("site", id));
    }
}
