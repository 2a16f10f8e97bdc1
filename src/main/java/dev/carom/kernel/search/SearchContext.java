package dev.carom.kernel.search;

import dev.carom.dynamics.World;
import dev.carom.kernel.region.Region;
import dev.carom.kernel.region.Work;
import dev.carom.model.EngineOptions;

/** What every search of a kernel is made from. */
public record SearchContext(
        World world,
        EngineOptions options,
        Region region,
        Agenda agenda,
        EventTimes times,
        FirstEvent first,
        DayLog log,
        Work work) {}
