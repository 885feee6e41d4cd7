using System.CommandLine;

namespace Sojourn.Cli;

/// <summary><c>sojourn fit</c>.</summary>
internal sealed class FitCommand(Command command) : Subcommand(command)
{
    /// <summary>The options that are also keys of a replay in a model file, where underscores replace hyphens.</summary>
    private static readonly (string Key, string Value, string Help)[] LogKeyOptions =
    [
        ("arrival_column", "COLUMN", "The arrival times, by name or number. Obvious columns are guessed."),
        ("date_column", "COLUMN", "The dates, if the arrival times have none."),
        ("service_column", "COLUMN", "The durations, or the amounts of work."),
        ("start_column", "COLUMN", "The times at which service starts; with --end-column."),
        ("end_column", "COLUMN", "The times at which service ends."),
        ("unit", "UNIT", "Of the service column, such as s, ms or B."),
        ("time_unit", "UNIT", "Of times that are plain numbers. Default: as --unit."),
        ("dates", "ORDER", "day-first or month-first, where the dates do not show it."),
        ("decimal", "MARK", "point or comma, where the numbers do not show it."),
    ];

    private readonly Argument _log = command.Operand("LOG", "A CSV or TSV file with a row for each job.");
    private readonly Dictionary<string, Option> _logKeys = LogKeyOptions.ToDictionary(
        each => each.Key, each => command.Value($"--{each.Key.Replace('_', '-')}", each.Value, each.Help));
    private readonly Option _class = command.Value("--class-column", "COLUMN", "Fit a class for each value in this column.");
    private readonly Option _where = command.Values("--where", "COLUMN=VALUE", "Keep only these rows. Repeatable.");
    private readonly Option _speed =
        command.Value("--speed", "SPEED", "The work that a server does, such as 50/s or 64kbit/s.");
    private readonly Option _period =
        command.Value("--period", "T", "Take the rate as steady within this long. Default: 1h.");
    private readonly Option _servers =
        command.Value("--servers", "N", "For the model and its waits. Default: enough for the peak.");
    private readonly Option _out = command.Value("--out", "FILE.yaml", "Write the model file.");
    private readonly Option _replay = command.Flag("--replay", "Make that model replay the log's own jobs.");
    private readonly SeedOptions _seed = new(command);
    private readonly OutputOptions _output = new(command);

    public override IReadOnlyList<string> Examples =>
    [
        "sojourn fit Examples/Logs/calls.csv",
        "sojourn fit Examples/Logs/calls.csv --arrival-column arrived --service-column talk_s --where topic=billing",
    ];

    public override ExitStatus Execute(Invocation call)
    {
        var (path, printer) = (call.Text(_log)!, _output.Read(call));
        using var modelFile = OpenModelFile(call, path);
        var columns = LogKeys.OptionsOf(
            key => _logKeys.TryGetValue(key, out var option) ? call.Text(option) : null, LogKeys.Tests(call.All(_where)));
        var log = JobLog.Read(path, columns with { ClassColumn = call.Text(_class) });
        foreach (var note in log.Notes)
            call.Terminal.Note(note);
        var options = new FitOptions
        {
            PeriodLength = call.Read(_period, text => Quantity.Time(text, log.InSeconds)),
            Servers = call.Read(_servers, Quantity.SmallCount),
            Speed = call.Read(_speed, text => ReadSpeed(text, log)),
            Run = _seed.Read(call, new FitOptions().Run),
        };
        var fit = call.WithProgress("Fitting", options.Run, run => log.Fit(options with { Run = run }));
        printer.Print(new FitReport(fit, options.Run.Seed), fit.ToJson, fit.ToCsv, modelFile is null ? null : SaveModel);
        return ExitStatus.Done;

        void SaveModel()
        {
            modelFile.Commit(fit.ToModelFile(Path.GetDirectoryName(Path.GetFullPath(call.Text(_out)!))!, call.Has(_replay)));
            call.Terminal.Note($"Wrote {call.Text(_out)}, for run, size and compare.");
        }
    }

    private static double ReadSpeed(string text, JobLog log)
    {
        var speed = Quantity.Parse(text);
        var (suits, example) = log.WorkDimension switch
        {
            Dimension.Data => (speed.Dimension is Dimension.DataRate, "64kbit/s"),
            Dimension.None when log.InSeconds =>
                (speed.Dimension is Dimension.Rate or Dimension.None, "50/s, or pass --unit B for bytes"),
            _ => (speed.Dimension is Dimension.None, "a plain factor, such as 2"),
        };
        return suits
            ? speed.Value
            : throw new ModelException(
                $"{Quantity.Quote(text)} does not suit the unit of the service. Write it as {example}.");
    }

    private AtomicFile? OpenModelFile(Invocation call, string log)
    {
        if (call.Text(_out) is not { } path)
        {
            return call.Has(_replay)
                ? throw new ModelException("--replay changes the model that --out writes. Pass --out FILE.yaml too.")
                : null;
        }

        // A typing mistake must not overwrite the log.
        return Path.GetExtension(path).ToLowerInvariant() is ".yaml" or ".yml"
            && Path.GetFullPath(path) != Path.GetFullPath(log)
            ? AtomicFile.Create(path)
            : throw new ModelException($"--out is \"{path}\". Give a name that ends in .yaml, and is not the log's.");
    }
}
