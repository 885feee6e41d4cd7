using System.CommandLine;

namespace Sojourn.Cli;

/// <summary><c>sojourn size</c>.</summary>
internal sealed class SizeCommand(Command command) : Subcommand(command)
{
    private readonly Option _vary =
        command.Value("--vary", "KEY", "servers, capacity, speed or arrival_rate; in a network, as web.servers.");
    private readonly Option _target = command.Values(
        "--target", "TARGET", "Such as \"wait_tail(20s) < 1%\" or \"wait at web for orders < 5ms\". Repeatable.");
    private readonly Option _byPeriod =
        command.Flag("--by-period", "Staff each period of a schedule. Implied if the station has shifts.");
    private readonly ModelOptions _model = new(command);
    private readonly SimulationOptions _simulation = new(command);
    private readonly OutputOptions _output = new(command);

    public override IReadOnlyList<string> Examples =>
    [
        "sojourn size M/M/c --arrival-rate 200/h --service \"exp(mean=3min)\" --vary servers "
        + "--target \"wait_tail(20s) < 20%\"",
        "sojourn size M/M/1/K --arrival-rate 125/s --service-rate 500/s --vary capacity --target \"p_block < 1e-6\"",
        "sojourn size M/D/1 --service-rate 1 --vary arrival_rate --target \"wait < 2\"",
    ];

    public override ExitStatus Execute(Invocation call)
    {
        var key = call.Text(_vary)
            ?? throw new ModelException("--vary is missing. Pass it servers, capacity, speed or arrival_rate.");
        var varied = VariedKey.Open(_model.Open(call), key);
        var model = varied.Model;
        var targets = call.ReadAll(_target, text => Target.Parse(text, model.InSeconds));
        var options = _simulation.Read(call, model.InSeconds);
        var printer = _output.Read(call);

        // A Kendall string is shown as it was typed, since the model's name has a placeholder for what is varied.
        var argument = _model.Arguments(call)[0];
        var name = (File.Exists(argument) ? model.Name : null) ?? argument;
        var (knob, isServers) = (varied.Knob, varied.Knob.Key == "servers");
        if (call.Has(_byPeriod) && !isServers)
            throw new ModelException($"--by-period plans servers, not {knob.Key}. Leave it out, or pass --vary servers.");
        if (isServers && (call.Has(_byPeriod) || model.Stations[model.IndexOf(knob.Owner!)].Shifts is not null))
        {
            var plan = call.WithProgress("Trying plans", options, run => model.Staff(targets, knob.Owner, run));
            printer.Print(new StaffingReport(plan) { ModelName = name }, plan.ToJson, plan.ToCsv);
            return StatusOf(plan.Answer.Result! with { Interrupted = plan.Interrupted });
        }

        if (isServers && model.Schedules.Any())
        {
            call.Terminal.Note(
                "This sizes one number of servers for the whole cycle, on average. Pass --by-period to staff each period.");
        }

        var sizing = call.WithProgress("Trying values", options, run => model.Size(knob, targets, run));
        printer.Print(new SizingReport(sizing, varied.SpeedUnit) { ModelName = name }, sizing.ToJson, sizing.ToCsv);
        return StatusOf(sizing.Answer.Result! with { Interrupted = sizing.Interrupted });
    }
}
