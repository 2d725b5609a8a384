package org.antinode.app.demo;

import com.fasterxml.jackson.databind.JsonNode;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Put;
import io.micronaut.security.annotation.Secured;
import java.util.List;
import java.util.stream.Stream;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.Choices;
import org.antinode.contracts.NotFoundException;
import org.antinode.contracts.access.Roles;

/** Lets a visitor break and mend the simulated dampers, and seat crowds. It exists only in the demo. */
@Controller("/api/v1/sites/{site}/simulation")
@Requires(bean = Building.class)
@Secured(Roles.VIEWER)
final class DemoController {
    private final Building building;

    record SimulatedState(String zone, String damper, Condition condition, boolean crowd) {
        static SimulatedState of(Ballroom room) {
            return new SimulatedState(room.zone().id(), room.design().id(), room.condition(), room.crowded());
        }
    }

    DemoController(Building building) {
        this.building = building;
    }

    @Get
    List<SimulatedState> conditions(String site) {
        return rooms(site).map(SimulatedState::of).toList();
    }

    @Put("/{damper}")
    @Secured(Roles.OPERATOR)
    SimulatedState set(String site, String damper, @Body JsonNode body) {
        Ballroom room = rooms(site)
                .filter(each -> each.design().id().equals(damper))
                .findFirst()
                .orElseThrow(() -> new NotFoundException("damper", damper));
        JsonNode crowd = body.path("crowd");
        if (!crowd.isMissingNode() && !crowd.isBoolean()) {
            throw new BadInputException("'crowd' must be true or false.");
        }
        if (body.has("condition") || crowd.isMissingNode()) {
            room.set(Choices.of("condition", body.path("condition").asText(), Condition.class));
        }
        if (crowd.isBoolean()) {
            room.setCrowded(crowd.booleanValue());
        }
        return SimulatedState.of(room);
    }

    private Stream<Ballroom> rooms(String site) {
        if (!site.equals(building.site().id())) {
            throw new NotFoundException("simulated site", site);
        }
        return building.rooms().stream();
    }
}
