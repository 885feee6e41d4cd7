namespace Sojourn.Models;

internal sealed partial class ModelReader
{
    /// <summary>
    /// Puts the classes' logs on one clock. It starts at the first arrival, or with shifts at the start of that
    /// arrival's cycle, so that a shift from 8h begins at 08:00 in the log.
    /// </summary>
    private List<JobClass> WithReplays(List<JobClass> classes, Field classesField, List<Station> stations)
    {
        var replays = classesField.Entries.Select(field => field.Keys(ClassKeys)["replay"]).ToList();
        var logs = classes.Zip(replays, (jobs, replay) => replay is null ? null : ReadLog(replay, jobs, stations)).ToList();
        if (logs.OfType<JobLog>().MinBy(log => log.Origin + log.Times[0]) is not { } first)
            return classes;
        if (logs.FindIndex(log => log is not null && log.Origin == 0 != (first.Origin == 0)) is >= 0 and var odd)
        {
            throw replays[odd]!.Fault(
                "Only some of the replayed logs have dates, so they share no clock. Give dates to all or to none.");
        }

        var cycle = stations.Max(station => station.Shifts?.Every);
        var start = cycle is { } every ? Math.Floor(first.Times[0] / every) * every : first.Times[0];
        return
        [
            .. classes.Zip(logs, (jobs, log) => jobs with { Replay = log?.ToReplay(first.Origin - log.Origin + start) }),
        ];
    }

    private JobLog ReadLog(Field replay, JobClass jobs, List<Station> stations)
    {
        var keys = LogKeys.Of(replay);
        var log = replay.Locate(() => files.Read(keys));
        var times = $"{keys.File}: {log.Options.ArrivalColumn}";
        replay.Locate(() => _units.NoteTime(log.InSeconds ? Dimension.Time : Dimension.None, times));
        foreach (var entry in jobs.Enters?.Stations ?? stations.Take(1).Select(station => station.Name))
        {
            var work = $"{keys.File}: {log.Options.ServiceColumn ?? log.Options.EndColumn}";
            if (log.Work is not null && _speedUnits.TryGetValue(entry, out var speed))
                replay.Locate(() => _units.NoteWork(log.WorkDimension, speed, work));
        }

        return log;
    }
}
