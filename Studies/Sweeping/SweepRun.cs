namespace Sojourn.Studies;

/// <summary>
/// Runs the points that a folder lacks. A point depends on the sweep, the options and its own number alone.
/// </summary>
internal sealed class SweepRun(Sweep sweep, Manifest manifest, SweepFolder? folder)
{
    // Each run spreads its replications over the cores. A few at once fill its serial stretches; more would only
    // cost memory.
    private const int MostAtOnce = 4;

    private readonly Lock _progress = new();
    private readonly RunOptions _options = manifest.Options;
    private long _jobs;
    private int _finished;

    /// <summary>Bonferroni's share of the family-wise error rate, for each run and each pooled point.</summary>
    private double FamilyError => Judge.FamilyError / (sweep.Grid.Count + SeedPooling.CountIn(sweep.Grid));

    public SweepResult Run(Shard? shard)
    {
        var indices = Enumerable.Range(0, sweep.Grid.Count).Where(index => shard?.Holds(index) ?? true).ToArray();
        var points = Array.ConvertAll(indices, index => folder?.Read(index) ?? new(sweep.Grid[index], PointStatus.Pending));
        var missing = Enumerable.Range(0, points.Length).Where(place => !points[place].IsFinished).ToArray();
        if (missing.Length > 0)
            folder?.CheckWritable();
        var atOnce = _options is { Threads: null, Trace: null } ? Math.Min(MostAtOnce, Environment.ProcessorCount) : 1;
        Workers.ForEach(missing.Length, atOnce, turn =>
        {
            if (_options.Cancellation.IsCancellationRequested)
                return;
            var place = missing[turn];
            var point = points[place] = RunAt(points[place].At);
            if (point.IsFinished)
                folder?.Save(indices[place], point);
            Report(point, missing.Length);
        });
        return new(manifest, points, folder?.Repairs ?? []) { Source = sweep };
    }

    private SweepPoint RunAt(Coordinates at)
    {
        try
        {
            var model = sweep.Build(at);
            if (model.InSeconds != sweep.FirstModel.InSeconds)
            {
                throw new ModelException(
                    "Some points of the sweep have units and some have none. Give all its values units, or none.");
            }

            var result =
                Judge.Run(model, _options with { Seed = at.Seed ?? _options.Seed, Progress = null }, model, FamilyError);
            return new(at, result.Interrupted ? PointStatus.Interrupted : PointStatus.Done)
            {
                Result = result.RowsOnly(),
                Uncertainties = sweep.Grid.HasSeedAxis ? RowUncertainty.Of(result, FamilyError) : [],
            };
        }
        catch (OperationCanceledException) when (_options.Cancellation.IsCancellationRequested)
        {
            return new(at, PointStatus.Pending);
        }
        catch (Exception fault) when (fault is ModelException or SimulationException)
        {
            var status = fault is UnstableModelException ? PointStatus.Unstable : PointStatus.Failed;
            var lackedMemory = fault.GetBaseException() is OutOfMemoryException;
            return new(at, status) { Error = fault.Message, LackedMemory = lackedMemory };
        }
        catch (OutOfMemoryException)
        {
            return new(at, PointStatus.Failed) { Error = MemoryLimit.Exhausted, LackedMemory = true };
        }
    }

    private void Report(SweepPoint point, int count)
    {
        lock (_progress)
        {
            _jobs += point.Result?.Jobs ?? 0;
            _options.Progress?.Report(new(_jobs, (long)((double)_jobs * count / ++_finished)));
        }
    }
}
