using static System.FormattableString;

namespace Sojourn.Engine.Tests;

/// <summary>A simulation and a log of who did what when, for tests of sample paths.</summary>
public abstract class Script
{
    private readonly List<string> _log = [];

    protected Simulation Sim { get; } = new();

    protected static void Refused<TException>(string parts, Action step) where TException : Exception
    {
        var message = Assert.Throws<TException>(step).Message;
        foreach (var part in parts.Split('|'))
            Assert.Contains(part, message, StringComparison.Ordinal);
    }

    protected void Log(object what) => _log.Add(Invariant($"{what}@{Sim.Now}"));

    protected ProcessHandle At(double time, Func<SimProcess> body)
    {
        return Sim.Start(Later());

        async SimProcess Later()
        {
            if (time > 0)
                await Sim.Delay(time);
            await body();
        }
    }

    protected void Do(double time, Action action) => At(time, async () => action());

    /// <summary>Runs to the end, and compares the log.</summary>
    protected void Expect(string log)
    {
        Sim.Run();
        Assert.Equal(log, string.Join(" ", _log));
    }

    protected void ExpectFailure(string parts) => Refused<SimulationException>(parts, () => Sim.Run());
}
