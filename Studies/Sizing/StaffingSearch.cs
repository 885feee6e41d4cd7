namespace Sojourn.Studies;

/// <summary>
/// Staffs each period of a cycle. Queues spill from one period into the next, so every plan is simulated whole. It starts
/// from the square-root staffing rule on the load that each period really carries, adds servers where a target is
/// missed, and then takes away those that are not needed. A target that ample servers miss may be met by fewer, so it
/// waits until the others have their leanest plan.
/// </summary>
internal sealed class StaffingSearch
{
    private const int UsualCycles = 500;
    private const int Ample = 100_000;

    // Each replication spends at least a whole cycle on its warm-up, so few and long is best.
    private const int SteadyReplications = 16;

    private readonly Model _model;
    private readonly Station _station;
    private readonly IReadOnlyList<Period> _periods;
    private readonly List<Constraint> _constraints;
    private readonly Trends _trends;
    private readonly RunOptions _options;
    private readonly int _most;
    private readonly int[] _least;
    private readonly double[] _loads;

    // How many servers to try taking from each period next; 0 when even one is too many.
    private readonly int[] _cuts;

    // For each period, the trial that could not tell whether one server fewer would do.
    private readonly Trial?[] _undecided;
    private FeasibilityCheck _feasibility;
    private int[] _servers = [];
    private Trial? _accepted;

    public StaffingSearch(Model model, string? station, IReadOnlyList<Target> targets, RunOptions options)
    {
        var variable = new ServersVariable(model, station);
        (_model, _station, _periods, _trends) = (model, variable.Station!, Period.Of(model), new(variable, options));
        if (_periods.Count == 0 || options.AtTime is not null)
        {
            throw new ModelException(
                "There are no periods to staff. "
                + $"Give arrival_rate or servers a schedule, such as {{every: 24h, from: {{0h: 2, 8h: 30}}}}, "
                + $"and no {OptionNames.AtTime}.");
        }

        _most = Math.Min(_station.Capacity, Ample);
        (_least, _cuts) = (new int[_periods.Count], new int[_periods.Count]);
        (_loads, _undecided) = (new double[_periods.Count], new Trial?[_periods.Count]);
        var own = targets.Select(target => target with { Station = target.Station ?? _station.Name });
        _constraints = Constraint.For(Staffed(Each(_ => 1)), [.. own], _station, options);
        var odd = _constraints.Exists(AsksForServers)
            ? _constraints.Find(each => !IsKeptByPeriod(each.Row))
            : _constraints[0];
        if (odd is not null)
        {
            throw new ModelException(
                $"Periods cannot be staffed to {odd.Target}. "
                + "Use an upper limit on a wait, a loss or a queue, over all classes.");
        }

        var ample = Staffed(Each(_ => _most));
        if (_constraints.Find(each => each.NeedsZero(model) && !each.Row.IsSurelyZero(ample)) is { } beyond)
            throw ZeroLimits.Unprovable(beyond.Target);
        _options = options with
        {
            Metrics = [.. options.Metrics.Union([Metric.InSystem, Metric.Wait, Metric.Utilization])],
            Replications = options.Replications ?? (options.Horizon is null && !model.IsReplay ? SteadyReplications : null),
        };
        _feasibility = CheckOf(_constraints);
    }

    public StaffingPlan Run()
    {
        var setsSomeAside = StartFromLoad();
        Raise();
        if (setsSomeAside)
        {
            Lower();
            _feasibility = CheckOf(_constraints);
            Climb();
        }

        try
        {
            Lower();
            if (!_constraints.TrueForAll(IsEasedByServers))
                LookFarBelow();
        }
        catch (OperationCanceledException)
        {
            return Plan(["Interrupted: this plan meets the targets, but a leaner one may too."]) with { Interrupted = true };
        }

        return Plan([.. Caveats()]);
    }

    private static bool IsKeptByPeriod(RowKey row) =>
        row is { Class: null, Metric.Kind: not (MetricKind.Work or MetricKind.WorkTail) };

    private static bool AsksForServers(Constraint constraint) => constraint.Target.IsCeiling
        || constraint.Row.Metric.Kind is MetricKind.Throughput or MetricKind.Occupancy or MetricKind.ArrivalOccupancy;

    // Shifts move the flow to other stations from one period to another, so no trend holds there.
    private bool IsEasedByServers(Constraint constraint) => !_model.IsNetwork && _trends.Eases(constraint);

    private FeasibilityCheck CheckOf(List<Constraint> constraints) => new(
        [.. from own in constraints from period in _periods select own with { Row = own.Row with { Period = period } }],
        _options, (long)Math.Clamp(UsualCycles * _model.RoughArrivalRate * _periods[^1].To, 1.6e6, 50e6));

    /// <summary>
    /// With ample servers, the number present in a period is the load offered to it, spill-over included. Returns whether
    /// they miss any targets, which it sets aside.
    /// </summary>
    private bool StartFromLoad()
    {
        var (steering, design) = (_constraints.ToList(), $"{_most} servers");
        var first = _feasibility.Try(Staffed(Each(_ => _most)));
        for (var ample = first; ample.Standing != Standing.Met; ample = _feasibility.Try(first.Model))
        {
            if (ample.Fault is { } fault)
                throw fault is UnstableModelException && _trends.EasesOverload ? ample.CannotBeMet(design) : fault;
            if (ample.Standing == Standing.Unclear)
                throw ample.CannotTell(design);
            var missed = ample.Failing.Select(check => steering[check / _periods.Count]).ToList();
            if (missed.Exists(IsEasedByServers))
                throw ample.CannotBeMet(design);
            steering.RemoveAll(missed.Contains);
            _feasibility = CheckOf(steering);
        }

        var rows = first.Result!.Rows.ToDictionary(row => row.Key);
        foreach (var (index, period) in _periods.Index())
        {
            _loads[index] = Read(Metric.InSystem) ?? 0;
            _least[index] = Read(Metric.Wait) is null ? 0 : 1;
            _cuts[index] = (int)Math.Max(1, Math.Sqrt(_loads[index]) / 2);

            double? Read(Metric metric) => rows[new(metric, _station.Name, null, period)].Estimate;
        }

        _servers = Each(period => _least[period] * SquareRootRule(period, 1));
        return steering.Count < _constraints.Count;
    }

    private int SquareRootRule(int period, double margin) =>
        (int)Math.Clamp(Math.Ceiling(_loads[period] + margin * Math.Sqrt(_loads[period])), 1, _most);

    /// <summary>It ends at the latest with ample servers, which meet the targets that steer.</summary>
    private void Raise()
    {
        int[] steps = [.. _cuts];
        while ((_accepted = _feasibility.Try(Staffed(_servers), glance: _servers.Min() < _most)).Standing != Standing.Met)
        {
            // A period that has all the servers that it can hold may still suffer from the queue that others leave.
            var wanting = Failing(_accepted).FindAll(period => _servers[period] < _most);
            foreach (var period in wanting.Count > 0 ? wanting : Enumerable.Range(0, _periods.Count))
            {
                _servers[period] = Math.Min(_most, _servers[period] + steps[period]);
                steps[period] = Math.Min(_most, 2 * steps[period]);
            }
        }
    }

    /// <summary>Adds servers a few at a time, since too many miss as well, until hardly any job would wait.</summary>
    private void Climb()
    {
        while ((_accepted = _feasibility.Try(Staffed(_servers), glance: true)).Standing != Standing.Met)
        {
            var wanting = Failing(_accepted).FindAll(period => _servers[period] < SquareRootRule(period, 5));
            if (wanting.Count == 0)
            {
                throw new ModelException(
                    "The search cannot tell whether the targets can be met. It tried plans from the leanest up to ample "
                    + $"servers, where {_accepted.Describe()}. Relax a target, or vary something else.");
            }

            foreach (var period in wanting)
                _servers[period] = Math.Min(_most, _servers[period] + 1 + _servers[period] / 16);
        }

        Array.Fill(_cuts, 1);
    }

    /// <summary>A metric that rises and then falls may meet its target again with far fewer servers.</summary>
    private void LookFarBelow()
    {
        foreach (var share in (double[])[0, 0.25, 0.5, 0.75])
        {
            var fewer = Each(period => Math.Max(_least[period], (int)(share * _servers[period])));
            var checks = _feasibility.Try(Staffed(fewer), glance: true).Checks.ToLookup(check => check.Row.Period);
            foreach (var (index, period) in _periods.Index())
            {
                if (checks.Count > 0 && checks[period].All(check => check.Standing == Standing.Met))
                    _cuts[index] = _servers[index] - fewer[index];
            }

            Lower();
        }
    }

    // Adjacent periods affect each other through the queue, so odd and even periods are cut in turn.
    private void Lower()
    {
        for (var turn = 0; _cuts.Any(cut => cut > 0); turn++)
            Lower([.. Enumerable.Range(0, _periods.Count).Where(period => period % 2 == turn % 2 && Trim(period) > 0)]);
    }

    private int Trim(int period) => _cuts[period] = Math.Min(_cuts[period], _servers[period] - _least[period]);

    /// <summary>
    /// Tries the cuts in these periods together. On a miss, it bisects to find the periods that caused it.
    /// </summary>
    private void Lower(List<int> periods)
    {
        if (periods.Count == 0)
            return;
        var fewer = Each(period => _servers[period] - (periods.Contains(period) ? _cuts[period] : 0));
        var trial = _feasibility.Try(Staffed(fewer), glance: periods.TrueForAll(period => _cuts[period] > 1));
        if (trial.Standing == Standing.Met)
        {
            (_servers, _accepted) = (fewer, trial);
            periods.ForEach(period => _undecided[period] = null);
            return;
        }

        var blamed = periods.Count == 1 ? periods : trial.Result is null ? [] : Failing(trial).FindAll(periods.Contains);
        foreach (var period in blamed)
            _undecided[period] = (_cuts[period] /= 2) == 0 && trial.Standing == Standing.Unclear ? trial : null;
        var rest = periods.Except(blamed).ToList();
        var half = blamed.Count > 0 ? 0 : rest.Count / 2;
        Lower(rest[..half]);
        Lower(rest[half..]);
    }

    private List<int> Failing(Trial trial)
    {
        var failing = trial.Failing.Select(check => check % _periods.Count).ToHashSet();
        return [.. Enumerable.Range(0, _periods.Count).Where(period => trial.Result is null || failing.Contains(period))];
    }

    private int[] Each(Func<int, int> servers) => [.. Enumerable.Range(0, _periods.Count).Select(servers)];

    private Schedule Shifts(int[] servers) =>
        new(_periods[^1].To, _periods.Select((period, index) => (period.From, (double)servers[index])));

    private Model Staffed(int[] servers) => _model.With(_station with { Servers = 1, Shifts = Shifts(servers) });

    private IEnumerable<string> Caveats()
    {
        var undecided = _undecided.OfType<Trial>().ToList();
        if (undecided.Count == 0)
            yield break;
        var doubted = undecided.Find(trial => trial.IsInDoubt);
        yield return $"In {undecided.Count} of the periods, simulation cannot tell whether one server fewer would do. "
            + (doubted is null ? $"Raise {OptionNames.MaxJobs}." : $"With fewer, {doubted.Describe()}.");
        foreach (var warning in doubted?.Result!.Warnings.Except(_accepted!.Result!.Warnings) ?? [])
            yield return $"With fewer servers: {warning}";
    }

    private StaffingPlan Plan(List<string> caveats) => new(_station.Name, Shifts(_servers), _accepted!)
    {
        Converged = caveats.Count == 0,
        Warnings = [.. caveats, .. _accepted!.Result!.Warnings],
    };
}
