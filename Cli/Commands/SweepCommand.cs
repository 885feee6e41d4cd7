using System.CommandLine;

namespace Sojourn.Cli;

/// <summary><c>sojourn sweep</c>.</summary>
internal sealed class SweepCommand(Command command, SlurmCommands? slurmCommands = null, TimeProvider? clock = null)
    : Subcommand(command)
{
    private readonly ModelOptions _model = new(command);
    private readonly Option _vary = command.Values(
        "--vary", "KEY=VALUES",
        "An axis: arrival_rate=0.1:0.9:0.1 or \"servers=1,2,4\". Repeatable. Runs over seed are pooled.");
    private readonly SimulationOptions _simulation = new(command);
    private readonly Option _out =
        command.Value("--out", "DIR", "Save each finished point here, and skip those that it already holds.");

    // The options so far say what the sweep is, so a cluster's tasks get them too.
    private readonly Option[] _definition = [.. command.Options];
    private readonly Option _shard = command.Value("--shard", "I/N", "Do only share I, from 0, of N into the --out folder.");
    private readonly SlurmOptions _slurm = new(command);
    private readonly OutputOptions _output = new(command);

    public override IReadOnlyList<string> Examples =>
    [
        "sojourn sweep M/M/1 --service-rate 1 --vary arrival_rate=0.1:0.9:0.1",
        "sojourn sweep M/M/c --arrival-rate 90/s --vary \"servers=2,4\" --vary \"service=exp(mean=5ms:20ms:5ms)\" "
        + "--format csv",
        "sojourn sweep M/D/1 --arrival-rate 0.8 --service-rate 1 --vary seed=1:8 --out runs --slurm 4 --time 10 --dry-run",
    ];

    public override ExitStatus Execute(Invocation call)
    {
        var (model, printer) = (_model.Arguments(call)[0], _output.Read(call));
        var (folder, shard) = (call.Text(_out), call.ReadAll(_shard, Shard.Parse).SingleOrDefault());
        var slurm = _slurm.Read(call);
        if (folder is null && (shard is not null || slurm is not null))
            throw new ModelException($"{(shard is null ? "--slurm" : "--shard")} needs a shared folder. Pass --out DIR.");
        if (shard is not null && slurm is not null)
            throw new ModelException("--slurm makes the shards itself. Leave out --shard.");
        if (Directory.Exists(model) && !_definition.Any(call.Has))
            return Show(call, printer, SweepResult.Load(model));

        var sweep = new Sweep(_model.Open(call), call.ReadAll(_vary, Axis.Parse));
        var options = _simulation.Read(call, sweep.FirstModel.InSeconds);
        if (sweep.Grid.HasSeedAxis && options.Seed != new RunOptions().Seed)
            throw new ModelException("--seed and --vary seed both set the seed. Pass just one.");
        if (slurm is null)
        {
            var result = call.WithProgress("Sweeping", options, run => sweep.Run(run, folder, shard));
            var status = Show(call, printer, result, sweep, folder);

            // A scheduler would run a shard again for any other status, though its points are saved.
            return shard is not null && result.IsComplete ? ExitStatus.Done : status;
        }

        string[] task = [Command.Name, model, .. _definition.SelectMany(option => Repeat(call, option))];
        var script = new BatchScript(slurm, task, options.Threads);
        if (slurm.IsDryRun)
        {
            call.Terminal.Out.Write(script.For([.. Enumerable.Range(0, Math.Min(slurm.Tasks, sweep.Grid.Count))]));
            return ExitStatus.Done;
        }

        var claimed = SweepFolder.Claim(folder!, Manifest.Of(sweep, options));
        var polling = new Polling(clock ?? TimeProvider.System, call.Cancellation);
        var merged = new SlurmSweep(call.Terminal, claimed, slurmCommands ?? new(), polling).Run(script);
        return Show(call, printer, merged, sweep, folder);
    }

    private static IEnumerable<string> Repeat(Invocation call, Option option) =>
        option.Arity.MaximumNumberOfValues == 0 && call.Has(option)
            ? [option.Name]
            : call.All(option).SelectMany(value => new[] { option.Name, value });

    private static ExitStatus Show(
        Invocation call, ResultPrinter printer, SweepResult result, Sweep? sweep = null, string? folder = null)
    {
        var remedy = folder is null
            ? "With --out DIR, a sweep can be resumed."
            : "Run the same command again to do the rest.";
        printer.Print(new SweepReport(result) { Source = sweep, Remedy = remedy }, result.ToJson, result.ToCsv);
        return !result.IsComplete && call.Cancellation.IsCancellationRequested ? ExitStatus.Interrupted
            : result.Verdict is Verdict.Disagrees ? ExitStatus.Disagrees
            : result.Points.All(point => point.Status is PointStatus.Done or PointStatus.Unstable)
                && result.Points.Any(point => point.Status is PointStatus.Done) ? ExitStatus.Done
            : ExitStatus.BadInput;
    }
}
