using System.CommandLine;

namespace Sojourn.Cli;

/// <summary><c>sojourn validate</c>.</summary>
internal sealed class ValidateCommand(Command command) : Subcommand(command)
{
    private readonly Argument _filter =
        command.Operand("FILTER", "Run only the scenarios whose names hold this text.", ArgumentArity.ZeroOrOne);
    private readonly Option _thorough =
        command.Flag("--thorough", "Ten times the precision, as far as 100 million jobs a scenario give it.");
    private readonly Option _coverage =
        command.Flag("--coverage", "Instead, measure how often 95% intervals hold the exact value.");
    private readonly Option _seeds =
        command.Value("--seeds", "N", $"With --coverage, the runs of each scenario. Default: {CoverageStudy.UsualSeeds}.");
    private readonly Option _random =
        command.Value("--random", "N", "Instead, look for wrong answers among this many random models.");
    private readonly Option _first = command.Value("--first", "N", "With --random, the first model's number. Default: 1.");
    private readonly SeedOptions _seed = new(command);
    private readonly OutputOptions _output = new(command);

    public override IReadOnlyList<string> Examples =>
    [
        "sojourn validate priority",
        "sojourn validate M/D/1/LIFO --seed 7 --format json",
        "sojourn validate quantile --coverage --seeds 20",
        "sojourn validate --random 20",
    ];

    public override ExitStatus Execute(Invocation call)
    {
        var run = _seed.Read(call);
        run.Check();
        var options = new SuiteOptions
        {
            Filter = call.Text(_filter),
            Thorough = call.Has(_thorough),
            Seed = run.Seed,
            Threads = run.Threads,
            Cancellation = run.Cancellation,
        };
        if (call.Has(_coverage) ? options.Thorough : call.Has(_seeds))
            throw new ModelException("--seeds goes with --coverage, and --thorough without it. Leave one out.");
        if (call.Has(_random) ? call.Has(_coverage) : call.Has(_first))
            throw new ModelException("--first goes with --random, and --coverage without it. Leave one out.");
        var printer = _output.Read(call);
        var status = call.Has(_coverage) ? MeasureCoverage(call, options.WithStudies(), printer)
            : call.Read(_random, Quantity.SmallCount) is { } count ? SearchRandomModels(call, count, options, printer)
            : RunSuite(call, options, printer);
        return options.Cancellation.IsCancellationRequested ? ExitStatus.Interrupted : status;
    }

    private static List<T> Collect<T>(Invocation call, IReadOnlyList<string> names, IEnumerable<T> runs)
    {
        var done = ProgressBar.While(call.Terminal, "Validating", bar => runs.Select((each, index) =>
        {
            bar.Report(index + 1, names.Count);
            return each;
        }).ToList());
        if (done.Count < names.Count)
            call.Terminal.Warn($"Interrupted after {done.Count} of {Digits.Count(names.Count, "scenario")}.");
        return done;
    }

    private static ExitStatus RunSuite(Invocation call, SuiteOptions options, ResultPrinter printer)
    {
        var runs = Collect(call, AgreementSuite.Names(options), AgreementSuite.Run(options));
        printer.Print(new SuiteReport(runs), runs.ToJson, runs.ToCsv);
        return StatusOf([.. runs.Select(run => run.Result)]);
    }

    private ExitStatus MeasureCoverage(Invocation call, SuiteOptions options, ResultPrinter printer)
    {
        var seeds = call.Read(_seeds, Quantity.SmallCount) ?? CoverageStudy.UsualSeeds;
        var runs = Collect(call, CoverageStudy.Names(options), CoverageStudy.Run(seeds, options));
        printer.Print(new CoverageReport(runs, options.Seed), runs.ToJson, runs.ToCsv);
        return ExitStatus.Done;
    }

    private ExitStatus SearchRandomModels(Invocation call, int count, SuiteOptions options, ResultPrinter printer)
    {
        var first = call.Read(_first, Quantity.SmallCount) ?? 1;
        var models = ProgressBar.While(call.Terminal, "Validating", bar =>
            RandomModelSearch.Search(count, options, first, new() { Progress = bar.Report }));
        if (options.Cancellation.IsCancellationRequested)
            call.Terminal.Warn($"Interrupted after {Digits.Count(models.Count)} of {Digits.Count(count, "model")}.");
        printer.Print(new RandomModelsReport(models), models.ToJson, models.ToCsv);
        return models.Any(model => model.Failure is not null) ? ExitStatus.Disagrees : ExitStatus.Done;
    }
}
