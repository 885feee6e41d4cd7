using System.CommandLine;
using System.Diagnostics;

namespace Sojourn.Cli;

/// <summary><c>sojourn run</c>.</summary>
internal sealed class RunCommand(Command command) : Subcommand(command)
{
    private const int TracedJobs = 10_000;

    private readonly ModelOptions _model = new(command);
    private readonly SimulationOptions _simulation = new(command);
    private readonly OutputOptions _output = new(command);
    private readonly Option _trace =
        command.Value("--trace", "FILE.csv", "Write a row for each visit to a station, warm-up included.");

    public override IReadOnlyList<string> Examples =>
    [
        "sojourn run M/M/1 --arrival-rate 0.9 --service-rate 1",
        "sojourn run M/G/4/inf/PS --arrival-rate 150/s --service \"lognormal(mean=20ms, cv=2)\" "
        + "--metric \"sojourn_tail(100ms)\"",
        "sojourn run M/M/1 --arrival-rate 2 --service-rate 1 --until 50 --format json",
    ];

    public override ExitStatus Execute(Invocation call)
    {
        var model = _model.Build(call);
        var options = _simulation.Read(call, model.InSeconds);
        var printer = _output.Read(call);
        using var trace = call.Text(_trace) is { } path ? new TraceFile(path, _model.Arguments(call)[0]) : null;
        if (trace is not null)
            options = WithTraceBudget(options, model, call.Terminal) with { Trace = trace.Add };

        var clock = Stopwatch.StartNew();
        var result = call.WithProgress("Simulating", options, run => model.Run(run));
        var report = new ResultReport(result) { Elapsed = clock.Elapsed };
        printer.Print(report, result.ToJson, result.ToCsv, () => trace?.Commit());
        return StatusOf(result);
    }

    /// <summary>Limits the jobs of a traced run, because a run to the default precision would write gigabytes.</summary>
    private static RunOptions WithTraceBudget(RunOptions options, Model model, Terminal terminal)
    {
        if (options.FixesWork(model) || options.MaxJobs is not null)
            return options;
        terminal.Note(
            $"--trace writes a row for each visit, so this run stops at about {Digits.Count(TracedJobs)} jobs. "
            + "Pass --jobs for more.");
        return options with { Jobs = TracedJobs };
    }
}
