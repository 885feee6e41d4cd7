using MathNet.Numerics.LinearAlgebra;

namespace Sojourn.Engine;

/// <summary>The time to absorption of a Markov chain with a given start vector and sub-generator.</summary>
internal sealed class PhaseType : Distribution
{
    private readonly double[] _startCumulative;
    private readonly double[][] _jumpCumulative;

    public PhaseType(double[] start, double[][] rates)
    {
        if (rates.Length != start.Length || rates.Any(row => row.Length != start.Length))
            Require.Fail("the length of start", start.Length, "a square table of rates with that many rows");
        Start = start;
        Rates = rates;
        Exits = [.. rates.Select(ExitRate)];
        RequireAbsorption();
        _startCumulative = RandomStream.RunningSums(start[..^1]);
        _jumpCumulative =
        [
            .. rates.Select((row, from) =>
                RandomStream.RunningSums([.. row.Select((rate, to) => to == from ? 0 : rate / -row[from])])),
        ];
        Mean = Moment(1);
    }

    public double[] Start { get; }

    public double[][] Rates { get; }

    /// <summary>The rate of absorption from each phase.</summary>
    public double[] Exits { get; }

    public override double Mean { get; }

    internal override bool IsExponential => Exits.All(rate => rate == Exits[0]);

    internal override bool IsLightTailed => true;
    private protected override double[] Parameters => [.. Start, .. Rates.SelectMany(row => row)];

    public static PhaseType From(double[] start, Func<int, int, double> rate) =>
        new(start, [.. start.Select((_, from) => start.Select((_, to) => rate(from, to)).ToArray())]);

    public override double Sample(RandomStream stream)
    {
        var time = 0.0;
        for (var phase = stream.Pick(_startCumulative); phase < Start.Length; phase = stream.Pick(_jumpCumulative[phase]))
            time -= stream.UnitExponential() / Rates[phase][phase];
        return time;
    }

    /// <summary>k! · start · (−T)^−k · 1.</summary>
    public override double Moment(int order)
    {
        var factors = (-Matrix<double>.Build.DenseOfRowArrays(Rates)).LU();
        var column = Vector<double>.Build.Dense(Start.Length, 1);
        for (var k = 1; k <= order; k++)
            column = k * factors.Solve(column);
        return Vector<double>.Build.Dense(Start) * column;
    }

    /// <summary>start · exp(Tx) · 1, by scaling and squaring a series with no negative term.</summary>
    public override double Tail(double x)
    {
        if (x <= 0)
            return 1;
        var fastest = Rates.Select((row, phase) => -row[phase]).Max();
        if (x * fastest > 1e300)
            return 0;
        var squarings = Math.Max(0, Math.ILogB(x * fastest) + 2);
        var step = Math.ScaleB(x, -squarings);
        var phases = Start.Length;
        var identity = Matrix<double>.Build.DenseIdentity(phases + 1);
        var generator = Matrix<double>.Build.Dense(
            phases + 1, phases + 1, (from, to) => from == phases ? 0 : to == phases ? Exits[from] : Rates[from][to]);
        var shifted = (generator + fastest * identity) * step;
        var power = identity;
        for (var k = 16; k >= 1; k--)
            power = identity + shifted * power / k;

        // With the end as a state the rows sum to 1. Holding them to that stops each squaring from doubling the error.
        power = power.NormalizeRows(1);
        for (var i = 0; i < squarings; i++)
            power = (power * power).NormalizeRows(1);
        return Math.Min(1, Vector<double>.Build.Dense(Start) * power.SubMatrix(0, phases, 0, phases).RowSums());
    }

    public override string ToString() =>
        $"phase(start={Show(Start)}, rates=[{string.Join(", ", Rates.Select(row => Show(row)))}])";

    internal override Distribution Scaled(double factor) => From(Start, (from, to) => Rates[from][to] / factor);

    internal override PhaseType AsPhaseType() => this;

    private static double ExitRate(double[] row, int phase)
    {
        if (!(row[phase] < 0 && double.IsFinite(row[phase])))
            Require.Fail($"the diagonal of rates in row {phase + 1}", row[phase], "minus the total rate out of the phase");
        var onward = row.Where((_, to) => to != phase).Sum(rate => Require.NonNegative(rate, "a rate between phases"));
        var exit = -row[phase] - onward;
        if (exit < 1e-9 * row[phase])
            Require.Fail($"the sum of rates in row {phase + 1}", -exit, "a row that sums to 0 or less");
        return exit < -1e-12 * row[phase] ? 0 : exit;
    }

    private void RequireAbsorption()
    {
        var ends = Array.ConvertAll(Exits, rate => rate > 0);
        var frontier = new Stack<int>(Enumerable.Range(0, ends.Length).Where(phase => ends[phase]));
        while (frontier.TryPop(out var to))
        {
            foreach (var from in Enumerable.Range(0, ends.Length).Where(from => !ends[from] && Rates[from][to] > 0))
            {
                ends[from] = true;
                frontier.Push(from);
            }
        }

        if (Array.IndexOf(ends, false) is >= 0 and var stuck)
            Require.Fail($"the chance of ever ending from phase {stuck + 1}", 0, "rates with a row that sums below 0");
    }
}
