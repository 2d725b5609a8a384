package org.antinode.contracts.event;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.time.Instant;

/** A piece of an {@link Attachment}, with its owner's time. */
@JsonTypeName("attachment-part")
public record AttachmentPart(String site, String zone, String id, Instant time, byte[] bytes) implements Entry {}
