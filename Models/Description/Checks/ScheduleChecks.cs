namespace Sojourn.Models;

/// <summary>That a model's schedules share one cycle, with few enough periods to report on.</summary>
internal static class ScheduleChecks
{
    public const int MostPeriods = 1000;

    public static void Check(Model model)
    {
        if (!model.Schedules.Any())
            return;
        List<(KeyOwner Owner, string Key, Schedule Schedule)> schedules =
        [
            .. from station in model.Stations
               where station.Shifts is not null
               select (KeyOwner.Of(station), "servers", station.Shifts),
            .. from jobs in model.Classes
               where jobs.ArrivalSchedule is not null
               select (KeyOwner.Of(jobs), "arrival_rate", jobs.ArrivalSchedule),
        ];
        var cycle = schedules.Max(owned => owned.Schedule.Every);
        foreach (var (owner, key, schedule) in schedules)
        {
            var turns = cycle / schedule.Every;
            if (Math.Round(turns) * schedule.Steps.Count > MostPeriods)
                throw TooMany(owner, key);
            if (Math.Abs(turns - Math.Round(turns)) > 1e-12 * turns)
            {
                throw owner.Fault(
                    $"repeats every {schedule.Every}, which does not divide the longest cycle, {cycle}.",
                    remedy: $"Use cycles such as 24h and 7d.",
                    key, "every");
            }
        }

        if (Period.Of(model).Count > MostPeriods)
            throw TooMany(schedules[^1].Owner, schedules[^1].Key);
    }

    private static ModelException TooMany(KeyOwner owner, string key) =>
        owner.Fault(
            $"has a schedule that takes the cycle past the limit of {MostPeriods:N0} periods. Use longer steps.", key);
}
