namespace Sojourn.Validation;

/// <summary>
/// Looks for wrong answers among random models that mix all features. Each is set against its formulas, the operational
/// laws, and changes that must not matter.
/// </summary>
public static class RandomModelSearch
{
    /// <summary>Examines that many models, numbered from <paramref name="first"/>.</summary>
    /// <param name="count">How many models to draw.</param>
    /// <param name="options">A filter keeps the models whose files hold its text. Thorough runs ten times longer.</param>
    /// <param name="first">The number of the first.</param>
    /// <returns>The results in order. After a cancellation, those that were complete.</returns>
    /// <exception cref="ModelException">A number is out of range, or the filter matches nothing.</exception>
    public static IReadOnlyList<RandomModelResult> Run(int count, SuiteOptions? options = null, int first = 1) =>
        Search(count, options ?? new(), first, new());

    internal static IReadOnlyList<RandomModelResult> Search(int count, SuiteOptions options, int first, SearchPlan plan)
    {
        ModelException.Guard(() => Require.AtLeast(count, 1, "the number of random models"));
        ModelException.Guard(() => Require.AtLeast(first, 1, OptionNames.First));
        if (first - 1L + count > int.MaxValue)
            throw new ModelException(Invariant($"The models' numbers end at {int.MaxValue}. Lower {OptionNames.First}."));
        plan = plan with { IsThorough = options.Thorough, Cancellation = options.Cancellation };
        var (results, done) = (new List<RandomModelResult>(), 0);
        try
        {
            Workers.ForEach(count, options.Threads, Examine);
        }
        catch (OperationCanceledException) when (options.Cancellation.IsCancellationRequested)
        {
        }

        return results.Count > 0 || options.Cancellation.IsCancellationRequested
            ? [.. results.OrderBy(result => result.Number)]
            : throw new ModelException($"No random model's file holds \"{options.Filter}\". Try a key, such as retry.");

        void Examine(int index)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            var examination = new Examination(options.Seed, first + index, plan);
            if (examination.Text.Contains(options.Filter ?? "", StringComparison.OrdinalIgnoreCase))
            {
                var result = examination.Run();
                lock (results)
                    results.Add(result);
            }
            var finished = Interlocked.Increment(ref done);
            plan.Progress?.Invoke(finished, count);
        }
    }
}
