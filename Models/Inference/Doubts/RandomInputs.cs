namespace Sojourn.Models;

/// <summary>
/// Lists each station's random inputs. It reads the description's distributions and the run's counts, and no queueing
/// formula.
/// </summary>
internal sealed class RandomInputs
{
    // With more idle servers than this, it takes several long jobs at once to overload a station.
    private const double SpareServers = 2;

    // With more visits than this for each entry, a rare route is a loop.
    private const double LongLoop = 10;

    private readonly NetworkTotals _totals;
    private readonly Model _model;
    private readonly bool _isSteady;
    private readonly RareRoutes[] _rareRoutes;
    private readonly List<RandomInput>[] _inputs;

    public RandomInputs(NetworkTotals totals)
    {
        (_totals, _model, _isSteady) = (totals, totals.Model, totals.Plan.Options.Horizon is null);
        _rareRoutes = [.. _model.Classes.Select((_, jobClass) => RareRoutes.Of(totals, jobClass, Arrivals(jobClass)))];
        _inputs = [.. _model.Stations.Select((_, station) =>
            _model.Graph.ClassesAt(station).SelectMany(jobClass => OfClass(station, jobClass)).ToList())];
        for (var station = 0; station < _inputs.Length; station++)
            _inputs[station].AddRange([.. OfWaiting(station), .. OfBlocking(station)]);
        Array.ForEach(_inputs, inputs => inputs.RemoveAll(input => !(input.Draws > 0)));
    }

    public IReadOnlyList<RandomInput> At(int station) => _inputs[station];

    /// <summary>The jobs admitted to a station per unit time.</summary>
    public double RateAt(int station) => ServicesAt(station).Sum(input => input.Draws) / _totals.Duration;

    /// <summary>The most jobs that can queue for a station, counting those that it blocks elsewhere.</summary>
    public double RoomAt(int index)
    {
        var station = _model.Stations[index];
        var held = station.Join[^1] == 0 ? station.Join.Count : station.Blocks ? Station.Unlimited : station.MostHeld;
        var room = Math.Min(held, _model.MostVisitors(index));
        return station.IsDelay ? 0 : room == Station.Unlimited ? double.PositiveInfinity : room - station.MostServers;
    }

    private IEnumerable<RandomInput> ServicesAt(int station) => _inputs[station].Where(each => each.Kind == InputKind.Work);

    /// <summary>The arrivals of a class from outside or, if they are few, those that such a run has on average.</summary>
    private double Arrivals(int jobClass)
    {
        var (jobs, run) = (_model.Classes[jobClass], _totals.Of(null, jobClass));
        var isRateKnown = _isSteady || jobs.ArrivalRate is not null;
        return jobs.IsClosed ? 0
            : run.Arrivals.Sum() >= RareRoutes.Few || !isRateKnown ? run.Arrivals.Sum()
            : jobs.Sources is { } sources ? jobs.Arrivals.Rate * _totals.Duration * Math.Max(0, sources - run.MeanPresent)
            : jobs.OfferedRate * _totals.Duration;
    }

    private IEnumerable<RandomInput> OfClass(int index, int jobClass)
    {
        if (_model.ServiceAt(index, jobClass) is not { } service)
            yield break;
        var (station, jobs, run) = (_model.Stations[index], _model.Classes[jobClass], _totals.Of(index, jobClass));
        var (of, at) = (_model.Classes.Count > 1 ? $" of class \"{jobs.Name}\"" : "", $" at \"{station.Name}\"");
        var (arrived, lost) = (run.Arrivals.Sum(), run.Each(own => own.Lost).Sum());
        var (entries, expected) = (_rareRoutes[jobClass].Entries, _rareRoutes[jobClass].Visits.GetValueOrDefault(index));
        var isLoop = expected > LongLoop * entries;
        var draws = Math.Max(arrived, isLoop ? 0 : expected) * (1 - lost / Math.Max(1, arrived));
        yield return Input(InputKind.Work, $"the service{of}{at}", jobClass, service, draws, 1 / station.Speed[^1]) with
        {
            HoldsUpFor = station.Discipline.LetsShortJobsPass ? 0 : HoldUpTime(index),
        };

        var meanTime = service.Mean / station.Speed[^1];
        if (double.IsInfinity(meanTime))
            yield break;
        if (isLoop)
        {
            var works = Scaled(Magnitudes.Of(Distribution.Exponential(1)), meanTime * expected / entries);
            var name = Invariant($"the work{at} of jobs{of} that come by a rare route, {expected / entries:G2} visits each");
            yield return new(InputKind.Loop, name, jobClass, works, entries) { HoldsUpFor = HoldUpTime(index) };
        }

        if (!jobs.Batch.IsSingle)
        {
            var (works, name) = (Scaled(Magnitudes.Of(jobs.Batch), meanTime), $"the batch size{of}, {jobs.Batch}");
            var batches = draws / jobs.Batch.Mean;
            yield return new(InputKind.Batch, name, jobClass, works, batches) { HoldsUpFor = FillTime(index) };
        }

        if (jobs.Interarrival is { IsExponential: false } gap)
        {
            var gaps = Arrivals(jobClass) / jobs.Batch.Mean;
            yield return Input(InputKind.Gap, $"the time between arrivals{of}", jobClass, gap, gaps) with
            {
                Weight = draws * meanTime / _totals.Duration / (jobs.Sources ?? 1),
            };
        }
    }

    private IEnumerable<RandomInput> OfWaiting(int index)
    {
        var (station, run) = (_model.Stations[index], _totals.Of(index));
        if (station.Retry is { } retry)
        {
            var refusals = Fullness.ArrivalsFinding(run, station.Capacity);
            yield return Input(InputKind.Idling, $"the retry time at \"{station.Name}\"", null, retry, refusals);
        }

        // Under overload, any order but that of arrival passes some jobs over until they give up.
        if (station is { Patience: { } patience, Discipline.Feature: not Feature.None }
            && ServicesAt(index).Sum(work => work.Draws * work.Mean(x => x)) > station.MeanServers * _totals.Duration)
        {
            var abandoned = run.Each(own => own.Abandoned).Sum();
            yield return Input(InputKind.Idling, $"the patience at \"{station.Name}\"", null, patience, abandoned);
        }
    }

    private IEnumerable<RandomInput> OfBlocking(int station) =>
        from next in _model.Graph.Next(station).Distinct()
        where next != station && _model.Stations[next].Blocks
        let run = _totals.Of(next)
        let share = Fullness.ArrivalsFinding(run, _model.Stations[next].Capacity) / run.Arrivals.Sum()
        from work in ServicesAt(next)
        let times = Scaled(work.Values, 1 / _model.Stations[next].MostServers)
        select new RandomInput(InputKind.Blocking, $"blocking by {work.Name}", null, times, share * work.Draws)
        {
            HoldsUpFor = HoldUpTime(station),
        };

    /// <summary>How long a queue can grow while one server is held.</summary>
    private double HoldUpTime(int station)
    {
        var busy = _totals.Of(station).Each(own => own.BusyTime).Sum() / _totals.Duration;
        return _model.Stations[station].MeanServers - busy <= SpareServers ? FillTime(station) : 0;
    }

    /// <summary>How long a queue can grow while nobody is served.</summary>
    private double FillTime(int station)
    {
        var rate = _totals.Of(station).Arrivals.Sum() / _totals.Duration;
        var filling = RoomAt(station) > 0 ? RoomAt(station) / rate : 0;
        return Math.Min(filling, _model.Stations[station].Patience?.Mean ?? double.PositiveInfinity);
    }

    private RandomInput Input(InputKind kind, string name, int? jobClass, Distribution of, double draws, double scale = 1) =>
        new(kind, $"{name}, {Prose.Shorten(of)}", jobClass, Scaled(Magnitudes.Of(of), scale), draws)
        {
            Unbounded = _isSteady && !of.IsLightTailed ? of : null,
        };

    private static (double, double)[] Scaled((double Value, double Probability)[] values, double scale) =>
        [.. values.Select(each => (scale * each.Value, each.Probability))];
}
