namespace Sojourn.Engine;

/// <summary>Each output's mean over the replications of an <see cref="Experiment"/>, with its interval.</summary>
public sealed class ExperimentResult
{
    private const double CheckConfidence = 0.999;

    private readonly OrderedDictionary<string, Estimator> _means = [];
    private readonly double _confidence;

    internal ExperimentResult(List<OrderedDictionary<string, double>> samples, PrecisionRule rule)
    {
        var names = samples[0].Keys;
        var odd = samples.FindIndex(sample => sample.Count != names.Count || !names.All(sample.ContainsKey));
        if (odd >= 0)
        {
            throw new SimulationException(
                Invariant($"Replication {odd} has the outputs {Quoted(samples[odd].Keys)}, but the first has ")
                + $"{Quoted(names)}. Name the same ones in each.");
        }

        foreach (var name in names)
            _means[name] = new MeanEstimator([.. samples.Select(sample => sample[name])]);
        (Replications, _confidence) = (samples.Count, rule.Confidence);
        Precision = names.Select(name => this[name]).Max(e => e.HalfWidth == 0 ? 0 : e.HalfWidth / Math.Abs(e.Value));
        Converged = Estimators.All(rule.IsMet);
    }

    /// <summary>The outputs' names, in the order the model gave them.</summary>
    public IReadOnlyList<string> Names => _means.Keys;

    /// <summary>How many replications ran.</summary>
    public int Replications { get; }

    /// <summary>The precision reached: the greatest half-width, as a share of its estimate.</summary>
    public double Precision { get; }

    /// <summary>Whether the precision asked for was reached.</summary>
    public bool Converged { get; }

    /// <summary>Whether the run was cancelled before its end.</summary>
    public bool Interrupted { get; private set; }

    internal IEnumerable<Estimator> Estimators => _means.Values;

    /// <summary>The estimate of the output of that name.</summary>
    public Estimate this[string name] => MeanOf(name).Interval(_confidence);

    /// <summary>
    /// Checks an output against its exact value, for use in a test. It uses a 99.9% interval, so a correct model fails
    /// under one seed in a thousand, and an interval too wide to tell never passes.
    /// </summary>
    /// <param name="name">The output.</param>
    /// <param name="exact">What it should be.</param>
    /// <param name="tolerance">How far from the exact value the interval may reach, as a share of that value.</param>
    /// <exception cref="AgreementException">The output disagrees, or the check is inconclusive.</exception>
    public void AssertAgrees(string name, double exact, double tolerance = 0.1)
    {
        var interval = MeanOf(name).CautiousInterval(CheckConfidence);
        var farthest = Math.Max(interval.High - Require.Finite(exact), exact - interval.Low);
        var allowed = Require.Positive(tolerance) * Math.Abs(exact);
        var facts = Invariant($"the exact value {exact:G6}: {Replications} replications give {interval}");

        // A model with no randomness has an interval of no width, which rounding alone would miss.
        if (Math.Max(interval.Low - exact, exact - interval.High) > 1e-9 * Math.Abs(exact))
        {
            throw new AgreementException(
                $"\"{name}\" disagrees with {facts}. Check the model, and that its warm-up is long enough.");
        }

        if (farthest > allowed)
        {
            throw new AgreementException(
                $"\"{name}\" is too uncertain to confirm {facts}, "
                + Invariant($"which is not within ±{100 * tolerance:0.###}%. ")
                + "Ask for a finer precision or more replications.");
        }
    }

    /// <summary>One line for each output.</summary>
    public override string ToString()
    {
        var width = Names.Max(name => name.Length);
        var summary = Invariant($"{Replications} replications, precision ±{100 * Precision:0.##}%");
        return string.Join(
            Environment.NewLine,
            [.. Names.Select(name => $"{name.PadRight(width)}  {this[name]}"), summary]);
    }

    /// <summary>A copy, since the result may already have been reported as progress.</summary>
    internal ExperimentResult AsInterrupted()
    {
        var copy = (ExperimentResult)MemberwiseClone();
        copy.Interrupted = true;
        return copy;
    }

    private static string Quoted(IEnumerable<string> names) => string.Join(", ", names.Select(name => $"\"{name}\""));

    private Estimator MeanOf(string name) => _means.TryGetValue(name, out var mean)
        ? mean
        : throw new KeyNotFoundException($"There is no output \"{name}\". The outputs are {Quoted(Names)}.");
}

/// <summary>An estimate does not confirm its exact value.</summary>
public sealed class AgreementException : Exception
{
    internal AgreementException(string message) : base(message) { }
}
