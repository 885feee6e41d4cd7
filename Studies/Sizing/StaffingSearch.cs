namespace Sojourn.Studies;

/// <summary>
/// Staffs each period of a cycle. Queues spill from one period into the next, so every plan is simulated whole. It starts
/// from the square-root staffing rule on the load that each period really carries, adds servers where a target is
/// missed, and then takes away those that are not needed.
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
    private readonly FeasibilityCheck _feasibility;
    private readonly int _most;
    private readonly int[] _least;

    // How many servers to try taking from each period next; 0 when even one is too many.
    private readonly int[] _cuts;
    private int[] _servers = [];
    private Trial? _accepted;
    private int _unclear;

    public StaffingSearch(Model model, string? station, IReadOnlyList<Target> targets, RunOptions options)
    {
        var variable = new ServersVariable(model, station);
        (_model, _station, _periods) = (model, variable.Station!, Period.Of(model));
        if (_periods.Count == 0 || options.AtTime is not null)
        {
            throw new ModelException(
                "There are no periods to staff. "
                + $"Give arrival_rate or servers a schedule, such as {{every: 24h, from: {{0h: 2, 8h: 30}}}}, "
                + $"and no {OptionNames.AtTime}.");
        }

        _most = Math.Min(_station.Capacity, Ample);
        (_least, _cuts) = (new int[_periods.Count], new int[_periods.Count]);
        var own = targets.Select(target => target with { Station = target.Station ?? _station.Name });
        var constraints = Constraint.For(Staffed([.. _periods.Select(_ => 1)]), [.. own], _station, options);
        if (constraints.Find(constraint => !IsKeptByPeriod(constraint.Row) || !constraint.IsHelpedBy(variable)) is { } odd)
        {
            throw new ModelException(
                $"Periods cannot be staffed to {odd.Target}. "
                + "Use an upper limit on a wait, a loss or a queue, over all classes.");
        }

        options = options with
        {
            Metrics = [.. options.Metrics.Union([Metric.InSystem, Metric.Wait, Metric.Utilization])],
            Replications = options.Replications ?? (options.Horizon is null && !model.IsReplay ? SteadyReplications : null),
        };
        var jobsInCycle = model.RoughArrivalRate * _periods[^1].To;
        var cap = (long)Math.Clamp(UsualCycles * jobsInCycle, 1.6e6, 50e6);
        _feasibility = new(
            [.. constraints.SelectMany(constraint =>
                _periods.Select(period => constraint with { Row = constraint.Row with { Period = period } }))],
            options, cap);
    }

    public StaffingPlan Run()
    {
        StartFromLoad();
        Raise();
        try
        {
            // Adjacent periods affect each other through the queue, so odd and even periods are cut in turn.
            for (var turn = 0; _cuts.Any(cut => cut > 0); turn++)
                Lower([.. Enumerable.Range(0, _periods.Count).Where(period => period % 2 == turn % 2 && Trim(period) > 0)]);
        }
        catch (OperationCanceledException)
        {
            return Plan("Interrupted: this plan meets the targets, but a leaner one may too.") with { Interrupted = true };
        }

        return Plan(_unclear == 0
            ? null
            : $"In {_unclear} of the periods, simulation cannot tell whether one server fewer would do. "
                + $"Raise {OptionNames.MaxJobs}.");
    }

    private static bool IsKeptByPeriod(RowKey row) =>
        row is { Class: null, Metric.Kind: not (MetricKind.Work or MetricKind.WorkTail) };

    /// <summary>With ample servers, the number present in a period is the load offered to it, spill-over included.</summary>
    private void StartFromLoad()
    {
        var ample = _feasibility.Try(Staffed([.. _periods.Select(_ => _most)]));
        if (ample.Standing != Standing.Met)
            throw Unreachable(ample);
        var rows = ample.Result!.Rows.ToDictionary(row => row.Key);
        _servers = new int[_periods.Count];
        foreach (var (index, period) in _periods.Index())
        {
            var load = rows[new(Metric.InSystem, _station.Name, null, period)].Estimate ?? 0;
            _least[index] = rows[new(Metric.Wait, _station.Name, null, period)].Estimate is null ? 0 : 1;
            _servers[index] = _least[index] * (int)Math.Clamp(Math.Ceiling(load + Math.Sqrt(load)), 1, _most);
            _cuts[index] = (int)Math.Max(1, Math.Sqrt(load) / 2);
        }
    }

    private void Raise()
    {
        int[] steps = [.. _cuts];
        while ((_accepted = _feasibility.Try(Staffed(_servers))).Standing != Standing.Met)
        {
            var wanting = Failing(_accepted).FindAll(period => _servers[period] < _most);
            if (wanting.Count == 0)
                throw Unreachable(_accepted);
            foreach (var period in wanting)
                (_servers[period], steps[period]) = (Math.Min(_most, _servers[period] + steps[period]), 2 * steps[period]);
        }
    }

    private int Trim(int period) => _cuts[period] = Math.Min(_cuts[period], _servers[period] - _least[period]);

    /// <summary>
    /// Tries the cuts in these periods together. On a miss, it bisects to find the periods that caused it.
    /// </summary>
    private void Lower(List<int> periods)
    {
        if (periods.Count == 0)
            return;
        int[] fewer =
            [.. _servers.Select((servers, period) => periods.Contains(period) ? servers - _cuts[period] : servers)];
        var trial = _feasibility.Try(Staffed(fewer));
        if (trial.Standing == Standing.Met)
        {
            (_servers, _accepted) = (fewer, trial);
            return;
        }

        var blamed = periods.Count == 1 ? periods : trial.Result is null ? [] : Failing(trial).FindAll(periods.Contains);
        foreach (var period in blamed)
            _unclear += (_cuts[period] /= 2) == 0 && trial.Standing == Standing.Unclear ? 1 : 0;
        var rest = periods.Except(blamed).ToList();
        var half = blamed.Count > 0 ? 0 : rest.Count / 2;
        Lower(rest[..half]);
        Lower(rest[half..]);
    }

    private List<int> Failing(Trial trial)
    {
        var worst = trial.Checks.Where(check => check.Standing == trial.Standing)
            .Select(check => check.Row.Period).ToHashSet();
        return [.. Enumerable.Range(0, _periods.Count).Where(i => trial.Result is null || worst.Contains(_periods[i]))];
    }

    private Schedule Shifts(int[] servers) =>
        new(_periods[^1].To, _periods.Select((period, index) => (period.From, (double)servers[index])));

    private Model Staffed(int[] servers) => _model.With(_station with { Servers = 1, Shifts = Shifts(servers) });

    private ModelException Unreachable(Trial trial) => trial.DeadEnd($"{_most} servers", trial.Standing);

    private StaffingPlan Plan(string? caveat) => new(_station.Name, Shifts(_servers), _accepted!)
    {
        Converged = caveat is null,
        Warnings = caveat is null ? _accepted!.Result!.Warnings : [caveat, .. _accepted!.Result!.Warnings],
    };
}
