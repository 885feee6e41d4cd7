namespace Sojourn.Models;

/// <summary>Finds the tick of which a model's fixed times are whole multiples.</summary>
internal static class Lattice
{
    private const int MostParts = 1_000_000;
    private const int ValuesOfOneList = 100;

    // A pace that changes divides times further, mostly by small numbers.
    private const int PartsUnderChangingPace = 5040;

    /// <summary>A time that would need too fine a tick is left off the lattice. It is 0 with no fixed times.</summary>
    public static double TickOf(Model model)
    {
        var times = FixedTimes(model).Where(time => time > 0).ToList();
        if (times is not [var first, ..])
            return 0;
        var parts = 1.0;
        foreach (var time in times)
            parts *= Denominator(time / first * parts, MostParts / parts);
        var paceChanges = model.Features.All.HasAny(Feature.Sharing | Feature.VariableSpeed);
        return first / parts / (paceChanges ? PartsUnderChangingPace : 1);
    }

    private static IEnumerable<double> FixedTimes(Model model)
    {
        var logs = model.Classes.Select(jobs => jobs.Replay).OfType<ArrivalLog>().ToList();
        return model.Stations.Index()
            .SelectMany(each => model.ServicesAt(each.Index).SelectMany(Atoms)
                .Concat(logs.SelectMany(log => log.Work?.Take(ValuesOfOneList) ?? []))
                .Select(work => work / each.Item.Speed[0]))
            .Concat(model.Classes.SelectMany(jobs => Atoms(jobs.Interarrival)))
            .Concat(logs.SelectMany(log => log.Times.Take(ValuesOfOneList)))
            .Concat(Period.Of(model).Select(period => period.To))
            .Concat(model.Stations.SelectMany(station => Atoms(station.Retry).Concat(Atoms(station.Patience))));
    }

    private static IEnumerable<double> Atoms(Distribution? time) => time switch
    {
        Constant => [time.Mean],
        Empirical empirical => empirical.Values.Distinct().Take(ValuesOfOneList),
        _ => [],
    };

    /// <summary>That of the first convergent of a continued fraction that is the ratio but for rounding; else 1.</summary>
    private static double Denominator(double ratio, double most)
    {
        var (rest, previous, denominator) = (ratio % 1, 0.0, 1.0);
        while (denominator <= most)
        {
            var multiple = ratio * denominator;
            if (Math.Abs(multiple - Math.Round(multiple)) <= Ties.Rounding / 10 * multiple)
                return denominator;
            (rest, previous, denominator) = (1 / rest % 1, denominator, Math.Floor(1 / rest) * denominator + previous);
        }

        return 1;
    }
}
