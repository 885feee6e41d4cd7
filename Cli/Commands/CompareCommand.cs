using System.CommandLine;

namespace Sojourn.Cli;

/// <summary><c>sojourn compare</c>.</summary>
internal sealed class CompareCommand(Command command) : Subcommand(command)
{
    private const int MostDesigns = 100;

    private readonly Option _vary = command.Values(
        "--vary", "KEY=A,B", "A design for each value: \"discipline=fcfs,ps\". Repeat it for all combinations.");
    private readonly Option _against =
        command.Values("--against", "KEY=VALUE,…", "One more design: the first, with these changes. Repeatable.");
    private readonly ModelOptions _model = new(command, many: true);
    private readonly SimulationOptions _simulation = new(command);
    private readonly OutputOptions _output = new(command);

    public override IReadOnlyList<string> Examples =>
    [
        "sojourn compare M/M/1 M/D/1 --arrival-rate 0.8 --service-rate 1",
        "sojourn compare M/M/c --arrival-rate 3 --service-rate 1 --vary \"servers=4,5\"",
        "sojourn compare M/M/2 --arrival-rate 1.5 --service-rate 1 --against \"servers=1,speed=2\"",
    ];

    public override ExitStatus Execute(Invocation call)
    {
        var designs = Designs(call);
        var options = _simulation.Read(call, designs[0].Model.InSeconds);
        var printer = _output.Read(call);
        var comparison = call.WithProgress("Comparing", options, run => designs.Compare(run));
        printer.Print(new ComparisonReport(comparison), comparison.ToJson, comparison.ToCsv);
        return StatusOf(comparison.Runs);
    }

    private List<Design> Designs(Invocation call)
    {
        var arguments = _model.Arguments(call);
        var drafts = arguments.Select(argument => new Draft(argument, [], _model.Open(call, argument))).ToList();
        var axes = call.ReadAll(_vary, text => Setting.Parse(text).ForEachValue());
        if (axes.Aggregate((double)drafts.Count, (count, axis) => count * axis.Count) is > MostDesigns and var many)
        {
            throw new ModelException(
                $"That makes {Digits.Of(many)} designs, and compare takes at most {MostDesigns}. Use sweep.");
        }

        foreach (var axis in axes)
            drafts = [.. drafts.SelectMany(draft => axis.Select(draft.With))];
        foreach (var settings in call.ReadAll(_against, Setting.ParseList))
            drafts.Add(settings.Aggregate(drafts[0], (draft, setting) => draft.With(setting)));
        if (drafts.Count < 2)
            throw new ModelException(
                "A comparison needs two designs or more. Give another model, or use --vary or --against.");
        return drafts.ConvertAll(draft => new Design(draft.Name(isOnlyModel: arguments.Count == 1), draft.Source.Build()));
    }

    private sealed record Draft(string Argument, Setting[] Changes, ModelSource Source)
    {
        public Draft With(Setting setting) => new(Argument, [.. Changes, setting], setting.ApplyTo(Source));

        /// <summary>Where all designs are of one model, each is named by its settings alone.</summary>
        public string Name(bool isOnlyModel) =>
            $"{(isOnlyModel && Changes.Length > 0 ? "" : Argument)} {string.Join(' ', Changes.AsEnumerable())}".Trim();
    }
}
