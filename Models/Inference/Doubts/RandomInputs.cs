namespace Sojourn.Models;

/// <summary>
/// Lists each station's random inputs. It reads the description's distributions and the run's counts, and no queueing
/// formula.
/// </summary>
internal sealed class RandomInputs
{
    // With more idle servers than this, it takes several long jobs at once to overload a station.
    private const double SpareServers = 2;

    private readonly NetworkTotals _totals;
    private readonly Model _model;
    private readonly double? _horizon;
    private readonly Dictionary<int, double>[] _rareVisits;
    private readonly List<RandomInput>[] _inputs;

    public RandomInputs(NetworkTotals totals)
    {
        (_totals, _model, _horizon) = (totals, totals.Model, totals.Plan.Options.Horizon);
        _rareVisits = [.. _model.Classes.Select((_, jobs) => ExpectedVisits.OfRareStations(totals, jobs, Entries(jobs)))];
        _inputs = [.. _model.Stations.Select((_, station) => List(station).Where(input => input.Draws > 0).ToList())];
    }

    public IReadOnlyList<RandomInput> At(int station) => _inputs[station];

    /// <summary>The jobs admitted to a station per unit time.</summary>
    public double RateAt(int station) =>
        _inputs[station].Where(input => input.Kind == InputKind.Work).Sum(input => input.Draws) / _totals.Duration;

    /// <summary>The most jobs that can queue for a station, counting those that it blocks elsewhere.</summary>
    public double RoomAt(int index)
    {
        var station = _model.Stations[index];
        var held = station.Join[^1] == 0 ? station.Join.Count : station.Blocks ? Station.Unlimited : station.MostHeld;
        var room = Math.Min(held, _model.MostVisitors(index));
        return station.IsDelay ? 0 : room == Station.Unlimited ? double.PositiveInfinity : room - station.MostServers;
    }

    /// <summary>The arrivals of a class from outside that such a run has on average.</summary>
    private double Entries(int jobClass) => _model.Classes[jobClass] switch
    {
        { IsClosed: true } => 0,
        var jobs when _totals.Of(null, jobClass).Arrivals.Sum() is var seen
            && (seen >= ExpectedVisits.Few || (_horizon is not null && jobs.ArrivalRate is null)) => seen,
        { Sources: { } sources } jobs => jobs.Arrivals.Rate * _totals.Duration
            * Math.Max(0, sources - _totals.Of(null, jobClass).MeanPresent),
        var jobs => jobs.OfferedRate * _totals.Duration,
    };

    private IEnumerable<RandomInput> List(int index)
    {
        var (station, run) = (_model.Stations[index], _totals.Of(index));
        var (at, fillTime, offered) = ($" at \"{station.Name}\"", FillTime(index), 0.0);
        var holdsUp = !station.Discipline.LetsShortJobsPass
            && station.MeanServers - run.Each(own => own.BusyTime).Sum() / _totals.Duration <= SpareServers;
        foreach (var jobClass in _model.Graph.ClassesAt(index))
        {
            if (_model.ServiceAt(index, jobClass) is not { } service)
                continue;
            var (jobs, own) = (_model.Classes[jobClass], _totals.Of(index, jobClass));
            var (arrived, lost) = (own.Arrivals.Sum(), own.Each(totals => totals.Lost).Sum());
            var expected = Math.Max(arrived, _rareVisits[jobClass].GetValueOrDefault(index));
            var draws = arrived > 0 ? expected * (1 - lost / arrived) : expected;
            var (slowness, of) = (1 / station.Speed[^1], _model.Classes.Count > 1 ? $" of class \"{jobs.Name}\"" : "");
            yield return Input(InputKind.Work, $"the service{of}{at}", jobClass, service, draws, slowness) with
            {
                Missing = expected > 2 * arrived + 10 ? expected - arrived : 0,
                HoldsUpFor = holdsUp ? fillTime : 0,
            };
            if (!double.IsFinite(service.Mean))
                continue;

            var meanTime = service.Mean * slowness;
            var load = draws * meanTime / _totals.Duration;
            offered += load;
            if (!jobs.Batch.IsSingle)
            {
                var (works, batches) = (Scaled(Magnitudes.Of(jobs.Batch), meanTime), draws / jobs.Batch.Mean);
                yield return new(InputKind.Batch, $"the batch size{of}, {jobs.Batch}", jobClass, works, batches)
                {
                    HoldsUpFor = fillTime,
                };
            }

            if (jobs.Interarrival is { IsExponential: false } gap)
            {
                var gaps = Entries(jobClass) / jobs.Batch.Mean;
                yield return Input(InputKind.Gap, $"the time between arrivals{of}", jobClass, gap, gaps) with
                {
                    Weight = load / (jobs.Sources ?? 1),
                };
            }
        }

        if (station.Retry is { } retry)
        {
            var refusals = run.Each(own => own.Sum((present, level) => present >= station.Capacity ? level.Arrivals : 0));
            yield return Input(InputKind.Idling, $"the retry time{at}", null, retry, refusals.Sum());
        }

        // Under overload, any order but that of arrival passes some jobs over until they give up.
        if (station.Patience is { } patience && station.Discipline.Feature != Feature.None && offered > station.MeanServers)
        {
            var abandoned = run.Each(own => own.Abandoned).Sum();
            yield return Input(InputKind.Idling, $"the patience{at}", null, patience, abandoned);
        }
    }

    /// <summary>How long a queue can grow while nobody is served.</summary>
    private double FillTime(int station)
    {
        var rate = _totals.Of(station).Arrivals.Sum() / _totals.Duration;
        var filling = RoomAt(station) > 0 ? RoomAt(station) / rate : 0;
        return Math.Min(filling, _model.Stations[station].Patience?.Mean ?? double.PositiveInfinity);
    }

    private RandomInput Input(InputKind kind, string name, int? jobClass, Distribution of, double draws, double scale = 1) =>
        new(kind, $"{name}, {Prose.Shorten($"{of}")}", jobClass, Scaled(Magnitudes.Of(of), scale), draws)
        {
            Unbounded = of.IsLightTailed || _horizon is not null ? null : of,
        };

    // No time can matter for longer than the horizon.
    private (double, double)[] Scaled((double Value, double Probability)[] values, double scale) =>
        [.. values.Select(each => (Math.Min(scale * each.Value, _horizon ?? double.PositiveInfinity), each.Probability))];
}
