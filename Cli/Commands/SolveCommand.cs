using System.CommandLine;

namespace Sojourn.Cli;

/// <summary><c>sojourn solve</c>.</summary>
internal sealed class SolveCommand(Command command) : Subcommand(command)
{
    private readonly ModelOptions _model = new(command);
    private readonly QuestionOptions _question = new(command);
    private readonly OutputOptions _output = new(command);

    public override IReadOnlyList<string> Examples =>
    [
        "sojourn solve M/M/4/10 --arrival-rate 3 --service-rate 1",
        "sojourn solve M/M/14 --arrival-rate 200/h --service \"exp(mean=3min)\" --metric \"wait_tail(20s)\"",
        "sojourn solve M/M/1 --arrival-rate 0.9 --service-rate 1 --at-time 10",
    ];

    public override ExitStatus Execute(Invocation call)
    {
        var model = _model.Build(call);
        var question = _question.Read(call, model.InSeconds);
        var printer = _output.Read(call);
        question.Check();

        var solution = Judge.SolutionFor(model, question);
        var result = solution.ToResult(question.Metrics);

        // Throughput and utilization are known for almost any model, so they alone do not make a solution.
        var wanted = question.Metrics.Count > 0 ? question.Metrics : [Metric.InSystem];
        var known = result.Rows.Where(row => row.Exact is not null).Select(row => row.Metric);
        if (wanted.Except(known).FirstOrDefault() is { } unknown)
            throw new ModelException(solution.WhyNot(unknown));

        result = result with { Warnings = [.. result.Warnings, .. solution.Reasons] };
        printer.Print(new ResultReport(result), result.ToJson, result.ToCsv);
        return ExitStatus.Done;
    }
}
