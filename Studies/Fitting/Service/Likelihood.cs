using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Sojourn.Studies;

/// <summary>Finds the member of a family under which a sample is most likely.</summary>
internal sealed class Likelihood(Family family, GroupedSample sample)
{
    private const int MostSteps = 400;
    private const double Impossible = 1e15;

    private static readonly NumberFormatter Exact = new(Dimension.None, Digits: 15);

    private (double[]? Parameters, double Cost) _best = (null, Impossible);

    /// <summary>The parameters; null if no member of the family was found at all.</summary>
    public double[]? Maximise(double[] start)
    {
        // Nelder–Mead can stall short of the maximum, so it restarts once from where it stopped.
        foreach (var stride in new[] { -0.2, 0.02 })
        {
            var logs = Vector<double>.Build.Dense(Array.ConvertAll(_best.Parameters ?? start, value => Math.Log(value)));
            try
            {
                NelderMeadSimplex.Minimum(
                    ObjectiveFunction.Value(Cost), logs, Vector<double>.Build.Dense(logs.Count, stride), 1e-10, MostSteps);
            }
            catch (MaximumIterationsException)
            {
                // The maximum is on the boundary, as when a mixture tends to one exponential. Keep the best point.
            }
        }

        return _best.Parameters;
    }

    /// <summary>The distribution that text stands for; null if a parameter is out of range.</summary>
    public static Distribution? TryParse(string text) => ModelException.OrNull(() => Distribution.Parse(text));

    private double Cost(Vector<double> logs)
    {
        double[] parameters = [.. logs.Select(log => Math.Exp(Math.Clamp(log, -100, 100)))];
        var cost = TryParse(family.Text(parameters, Exact)) is { } member ? -sample.LogLikelihood(member) : Impossible;
        if (cost < _best.Cost)
            _best = (parameters, cost);
        return cost;
    }
}
