package org.antinode.contracts.site;

import org.antinode.contracts.units.TemperatureUnit;

/** A temperature sensor, whose effect is taken out of the zone's frequencies before they are judged. */
public record Thermometer(String id, TemperatureUnit unit) {}
