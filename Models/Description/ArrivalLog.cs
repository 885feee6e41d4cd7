namespace Sojourn.Models;

/// <summary>Recorded arrivals. Played back, they make one sample path, which ends when the last job has left.</summary>
public sealed class ArrivalLog
{
    private readonly double[] _times;
    private readonly double[]? _work;

    /// <summary>Keeps a copy of the arrival times, which must not fall, and optionally each job's work.</summary>
    public ArrivalLog(IEnumerable<double> times, IEnumerable<double>? work = null)
    {
        _times = [.. times];
        _work = work?.ToArray();
        Require.AtLeast(_times.Length, 1, "the number of arrivals");
        if (_work is not null && _work.Length != _times.Length)
            Require.Fail("the number of work values", _work.Length, $"one for each of the {_times.Length} arrivals");
        for (var i = 0; i < _times.Length; i++)
        {
            Require.NonNegative(_work?[i] ?? 0, "a job's work");
            if (Require.NonNegative(_times[i], "an arrival time") < _times[Math.Max(0, i - 1)])
                Require.Fail($"arrival time {i + 1}", _times[i], "times in rising order");
        }
    }

    /// <summary>The arrival times.</summary>
    public IReadOnlyList<double> Times => _times.AsReadOnly();

    /// <summary>Each job's work on its first visit; null if the station's service supplies it.</summary>
    public IReadOnlyList<double>? Work => _work?.AsReadOnly();
}
