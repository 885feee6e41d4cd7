namespace Sojourn.Validation;

/// <summary>A mixture of phase-type distributions, as one Markov chain with sub-generator S and exit rates s.</summary>
internal sealed class PhaseChain
{
    private const int MostPhases = 1_000;
    private const double MostWork = 1e9;

    private readonly List<(int From, int To, double Rate)> _moves = [];
    private readonly List<(int First, double[] Start)> _blocks = [];
    private double _work;

    /// <summary>Each component gets its share of the starts, and the speed multiplies every rate.</summary>
    public PhaseChain(IEnumerable<(PhaseType Time, double Share)> components, double speed)
    {
        var (start, exits) = (new List<double>(), new List<double>());
        foreach (var (component, share) in components)
        {
            // A phase that is never reached could still be the slowest, and so spoil the search for a rate of decay.
            var (kept, first) = (Reachable(component), start.Count);
            _blocks.Add((first, [.. kept.Select(phase => component.Start[phase])]));
            start.AddRange(Vectors.Times(_blocks[^1].Start, share));
            exits.AddRange(kept.Select(phase => component.Exits[phase] * speed));
            _moves.AddRange(
                from i in Enumerable.Range(0, kept.Count)
                from j in Enumerable.Range(0, kept.Count)
                where component.Rates[kept[i]][kept[j]] != 0
                select (first + i, first + j, component.Rates[kept[i]][kept[j]] * speed));
        }

        PastLimitException.ThrowIfOver(start.Count, MostPhases, "phases");
        (Start, Exits) = ([.. start], [.. exits]);

        // The uniformization rate. It is above the fastest rate, so that the discrete chain is aperiodic.
        TickRate = 1.25 * _moves.Max(move => -move.Rate);
    }

    public double[] Start { get; }

    public double[] Exits { get; }

    public double TickRate { get; }

    /// <summary>The start vector of one component alone.</summary>
    public double[] StartOf(int component)
    {
        var start = new double[Start.Length];
        _blocks[component].Start.CopyTo(start, _blocks[component].First);
        return start;
    }

    /// <summary>
    /// (−S − shift)⁻¹ · column, or the row times that; null if the shift is past the slowest rate of decay.
    /// </summary>
    public double[]? Solve(double[] vector, double shift = 0, bool isRow = false)
    {
        var (size, result) = (vector.Length, (double[])vector.Clone());
        var rows = Array.ConvertAll(vector, _ => new double[size]);
        foreach (var (from, to, rate) in _moves)
            rows[isRow ? to : from][isRow ? from : to] = -rate - (from == to ? shift : 0);
        for (var pivot = 0; pivot < size; pivot++)
        {
            if (!(rows[pivot][pivot] > 0))
                return null;
            for (var row = pivot + 1; row < size; row++)
            {
                if (-rows[row][pivot] / rows[pivot][pivot] is not 0 and var factor)
                {
                    Vectors.AddScaled(rows[row], factor, rows[pivot]);
                    result[row] += factor * result[pivot];
                }
            }
        }

        for (var row = size - 1; row >= 0; row--)
        {
            for (var column = row + 1; column < size; column++)
                result[row] -= rows[row][column] * result[column];
            result[row] /= rows[row][row];
        }

        return result;
    }

    /// <summary>
    /// One uniformized step. What exits restarts by <paramref name="again"/>, which may sum to less than 1.
    /// </summary>
    public (double[] Next, double Exited) Tick(double[] state, double[]? again)
    {
        PastLimitException.ThrowIfOver(_work += _moves.Count + 3 * state.Length + 30, MostWork, "operations");
        var (next, exited) = ((double[])state.Clone(), Vectors.Dot(state, Exits) / TickRate);
        foreach (var (from, to, rate) in _moves)
            next[to] += state[from] * (rate / TickRate);
        Vectors.AddScaled(next, exited, again);
        return (next, exited);
    }

    /// <summary>
    /// The number of ticks to absorption, when each exit is for good with probability <paramref name="ends"/>.
    /// </summary>
    public CountDistribution TicksToEnd(double[] start, double[]? again = null, double ends = 1) =>
        Absorption.Steps(start, 0, state => Tick(state, again) is var (next, exited) ? (next, exited * ends) : default);

    private static List<int> Reachable(PhaseType component) =>
        [.. VisitGraph.Reachable(Positive(component.Start), from => Positive(component.Rates[from])).Keys];

    private static IEnumerable<int> Positive(double[] row) => Enumerable.Range(0, row.Length).Where(i => row[i] > 0);
}
