using System.CommandLine;

namespace Sojourn.Cli;

/// <summary><c>sojourn demo</c>.</summary>
internal sealed class DemoCommand(Command command) : Subcommand(command)
{
    private readonly Argument _name =
        command.Operand("NAME", "The lesson. With none, they are listed.", ArgumentArity.ZeroOrOne);
    private readonly Option _load = command.Value(
        "--load", "LOAD", "The share of time that a server is busy, from 0.01 to 0.99. Default: the lesson's own.");
    private readonly SeedOptions _seed = new(command);
    private readonly OutputOptions _output = new(command);

    public override IReadOnlyList<string> Examples =>
        ["sojourn demo", "sojourn demo pasta", "sojourn demo insensitivity --load 0.5 --report insensitivity.html"];

    public override ExitStatus Execute(Invocation call)
    {
        var printer = _output.Read(call);
        if (call.Text(_name) is not { } name)
        {
            if (printer.HasReport || call.Has(_load))
                throw new ModelException("Name the lesson to run. Plain sojourn demo lists them.");
            printer.Print(() => List(call.Terminal), ListAsJson, ListAsCsv);
            return ExitStatus.Done;
        }

        var load = call.Read(_load, ReadLoad);
        var options = _seed.Read(call);
        var result = ProgressBar.While(call.Terminal, "Simulating", _ => Lessons.Run(name, load, options));
        printer.Print(new LessonReport(result), result.ToJson, result.ToCsv);
        return result.Warnings.Count > 0 ? ExitStatus.Disagrees : ExitStatus.Done;
    }

    private static double ReadLoad(string text) =>
        Quantity.Share(text) is >= Lesson.LeastLoad and <= Lesson.MostLoad and var load
            ? load
            : throw new ModelException($"{Quantity.Quote(text)} is out of range. {Lesson.LoadRange}");

    private static void List(Terminal terminal)
    {
        var table = new Table("lesson", "claim");
        foreach (var lesson in Lesson.All)
            table.Add(lesson.Name, lesson.Claim);
        terminal.Show(table);
        terminal.Say();
        terminal.Say("Run one with: sojourn demo NAME [--load 0.8] [--seed 2] [--report FILE.html]");
    }

    private static string ListAsJson() => Json.Document(json => json.Objects("lessons", Lesson.All, lesson =>
    {
        json.WriteString("lesson", lesson.Name);
        json.WriteString("title", lesson.Title);
        json.WriteString("claim", lesson.Claim);
    }));

    private static string ListAsCsv() =>
        Csv.Text([["lesson", "title", "claim"], .. Lesson.All.Select(each => new[] { each.Name, each.Title, each.Claim })]);
}
