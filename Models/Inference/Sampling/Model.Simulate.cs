namespace Sojourn.Models;

public sealed partial class Model
{
    /// <summary>
    /// Simulates the model, with no formulas and so no verdicts. The Run method of Sojourn.Validation adds those, and
    /// refuses an overloaded model before it starts.
    /// </summary>
    /// <exception cref="ModelException">
    /// An option is out of range, the network deadlocks, or a queue grows without bound.
    /// </exception>
    public Result Simulate(RunOptions? options = null)
    {
        using var run = new ModelRun([this], (options ?? new()).Check());
        run.Run(run.NeededForPrecision);
        return run.ResultOf(0, soughtPrecision: true);
    }
}
